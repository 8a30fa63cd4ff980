"""CadQuery's view of the parts. Both libraries wrap the same kernel, so a solid only changes its wrapper."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any

from detmash.calc.catalogue import Language, Message
from detmash.calc.errors import DetmashError
from detmash.plugin.standalone import PARTS

if TYPE_CHECKING:
    from build123d import Part

    from detmash.parts.tree import Component, Unit


def register() -> None:
    for make in PARTS:
        setattr(_cadquery().Workplane, make.__name__, _method(make))


def assembly(product: Unit, language: Language) -> Any:
    """Siblings must differ in name, so a part that repeats is numbered."""
    cadquery = _cadquery()
    from build123d import Color

    from detmash.parts.tree import Unit

    solids = {component: _solid(component.installed) for component in product.components()}

    def node(item: Component | Unit, name: str, location: Any) -> Any:
        if not isinstance(item, Unit):
            return cadquery.Assembly(solids[item], location, name, cadquery.Color(*Color(item.colour)))
        branch = cadquery.Assembly(loc=location, name=name)
        seen: Counter[str] = Counter()
        for child, place in item.placements:
            title = child.title.text(language).replace("/", "∕")  # a slash divides CadQuery's paths
            seen[title] += 1
            branch.add(
                node(child, f"{title} ({seen[title]})" if seen[title] > 1 else title, cadquery.Location(place.wrapped))
            )
        return branch

    return node(product, product.title.text(language), None)


def _method(make: Callable[..., Part]) -> Callable[..., Any]:
    @wraps(make, assigned=("__name__", "__doc__"))
    def method(self: Any, *arguments: Any, combine: bool | str = True, clean: bool = False, **keywords: Any) -> Any:
        solid = _solid(make(*arguments, **keywords))
        return self.eachpoint(solid.moved, True, combine, clean)

    del method.__wrapped__  # or its help would lack `self`, `combine` and `clean`
    return method


def _solid(part: Part) -> Any:
    return _cadquery().Shape.cast(part.solids()[0].wrapped)


def _cadquery() -> Any:
    try:
        import cadquery
    except ImportError as error:
        raise DetmashError(Message("problem.no_cadquery", reason=str(error))) from error
    return cadquery
