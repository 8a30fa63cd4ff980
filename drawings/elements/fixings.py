"""The working drawings of what holds a hub on a shaft's end: the washer and the lock plate."""

from collections.abc import Iterator
from typing import Any

from build123d import Plane

from detmash.calc.catalogue import Language
from detmash.calc.elements.shapes import EndLock
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.drafting.labels import Wording, size_text
from detmash.drawings.drafting.leaders import Edge, Note, level, upright
from detmash.drawings.drafting.marks import Curve, Pen
from detmash.drawings.drafting.projection import outside_view
from detmash.drawings.elements import holes
from detmash.drawings.elements.turned import turned_sheet
from detmash.parts.tree import Component

_FLAT = Plane(origin=(0, 0, 0), x_dir=(0, 1, 0), z_dir=(0, 0, 1))


def fixings(documents: Documents[Any]) -> Iterator[Drawing]:
    """Yield a sheet for each end washer and lock plate, at any depth of the product."""
    made = documents.product.made_parts().values()
    for plate in (part for part in made if isinstance(part.dimensions, EndLock)):
        washer = next(part for part in made if part.dimensions == plate.dimensions.washer)
        yield turned_sheet(washer, documents.language, {})
        yield _lock_plate(plate, documents.language)


def _lock_plate(part: Component, language: Language) -> Drawing:
    lock: EndLock = part.dimensions
    half, reach, middle = lock.plate_width / 2, (lock.spacing + lock.plate_width) / 2, lock.spacing / 2
    drawing = Drawing(part, language, min(35 / reach, 2), roughness=12.5)
    view = drawing.view(
        outside_view(part, _FLAT).plus(Curve((-reach, reach), Pen.CENTRE), Curve((-1j * half, 1j * half), Pen.CENTRE))
    )
    spot = complex(-middle - 0.6 * half, 0.75 * half)
    view.add(
        Length(upright(-reach, -half, half), upright(reach, -half, half)),
        Length(level(-half, -reach, reach), level(half, -reach, reach)),
        Length(upright(-middle, 0), upright(middle, 0), Wording(is_exact=True)),
        Note([Edge(spot, spot, 0)], f"s{size_text(lock.plate_thickness, language)}", tip="dot"),
    )
    holes.seen(view, language, holes.of_pattern(lock.washer.holes[0]), [-middle, middle])
    drawing.require("lock.bend", "require.edges", "require.general_tolerances")
    return drawing
