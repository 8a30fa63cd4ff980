"""The assembly tree. The STEP file, the drawings' positions and the bill of materials are all read from it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from build123d import Color, Compound, Location, Part, RigidJoint
from OCP.Standard import Standard_Failure
from OCP.TopoDS import TopoDS

from detmash.calc.catalogue import Language, Message
from detmash.calc.errors import DetmashError
from detmash.calc.room import NoShapeError
from detmash.calc.standards.materials import STEEL_DENSITY, Material
from detmash.parts.kernel.solids import Form
from detmash.parts.kernel.volume import volume
from detmash.parts.notebook import PicturedAssembly, PicturedPart

Section = Literal["units", "parts", "standard"]
# What an item does, for the motion and for the views that leave some items out. A `rotor` turns with the shaft on
# whose axis it stands, a `fixing` does so if it lies within that shaft, and a `strand` is a chain or a belt. A `shim`
# is too thin to be seen in a general view, and a `support` holds a bearing.
Role = Literal["body", "rotor", "fixing", "strand", "bearing", "seal", "shim", "guard", "support"]
# What the mechanism lets an item do about or along its own z axis. A slide must still end at a stop.
Freedom = Literal["turn", "slide"]

STEEL, DARK_STEEL, BRONZE, IRON, PAINT, RUBBER = "#b4bcc6", "#69717c", "#cf9440", "#8b8f86", "#4f7fa8", "#33302e"


class GeometryError(DetmashError):
    """A part could not be built. Nothing simpler is ever put in its place."""


class Convention(NamedTuple):
    """A cylinder that drawings show although the plain solid lacks it. It lies about the z axis of `place`.

    An `axis` is a centre line, and a `hole` one that is left out where the hole is hidden; a `root` is the thin line of
    an outer thread; a `tapped` hole shows its major diameter; `pitch` is a chain line, and a `circle` one that only an
    end view shows; a `limit` is the thick line at `start`, where a thread ends.
    """

    kind: Literal["axis", "hole", "root", "tapped", "pitch", "circle", "limit"]
    diameter: float
    start: float
    end: float
    place: Location = Location()


class Joint(NamedTuple):
    """What holds an item where no neighbour's shape does. Threads need none, for the conventions declare them.

    A `weld` or a `bond` makes one body of two, or of a whole unit. A `press` fit carries a load, so it names its
    check. A `seat` is the standard's own fit of a bought item, such as a seal or a taper pin. A `set_screw` bites into
    what its point touches, and holds its hub along the shaft only. What is `grouted` is set in the floor.
    """

    kind: Literal["weld", "bond", "press", "seat", "set_screw", "grouted"]
    to: str = ""  # the other part's name; without it, the neighbour that is touched most widely
    check: str = ""


class Hexagon(NamedTuple):
    """Where a spanner grips a part: between these levels of its z axis, coming from above."""

    across_flats: float
    bottom: float
    top: float


@dataclass(eq=False)
class Component:
    """One solid, built once for each form however often it is used."""

    name: str  # of its files
    title: Message
    builder: Callable[..., Part]
    dimensions: Any
    material: Material | None = None  # a bought item has none
    colour: str = STEEL
    cut: Literal["always", "across", "never"] = "always"  # in sections: shafts and bolts across, balls never
    has_forms: bool = False  # whether its builder takes a Form
    note: Message | None = None
    conventions: Sequence[Convention] = ()
    hatch: Literal["metal", "other"] = "metal"
    is_ring: bool = False  # turned about z, with no other feature, which makes its section quick to draw
    stated_mass: float = 0  # kg, of a bought item that is modelled solid
    installer: Callable[[Any], Part] | None = None  # builds a part that is bent when it is put in
    role: Role = "body"
    is_inside: bool = False  # whether its neighbours hide it from every side
    joint: Joint | None = None
    freedoms: tuple[Freedom, ...] = ()
    hexagon: Hexagon | None = None
    stock: Message | None = None  # the stock and every size of a plain part that has no drawing (БЧ)
    _solids: dict[Form, Part] = field(default_factory=dict, init=False, repr=False)

    @property
    def section(self) -> Section:
        return "parts" if self.material else "standard"

    def solid(self, form: Form = Form.TRUE) -> Part:
        form = form if self.has_forms else Form.TRUE
        if form not in self._solids:
            arguments = (self.dimensions, form) if self.has_forms else (self.dimensions,)
            self._solids[form] = self._built(self.builder, arguments, form is Form.TRUE)
        return self._solids[form]

    @cached_property
    def installed(self) -> Part:
        """As it stands in its assembly."""
        return self._built(self.installer, (self.dimensions,), True) if self.installer else self.solid()

    def _built(self, builder: Callable[..., Part], arguments: tuple[Any, ...], is_checked: bool) -> Part:
        try:
            part = builder(*arguments)
            if is_checked and not part.is_valid:
                raise ValueError("its solid is not valid")
        except (ValueError, RuntimeError, Standard_Failure) as error:
            raise GeometryError(
                Message(
                    "problem.no_solid",
                    name=self.name,
                    reason=error.reason if isinstance(error, NoShapeError) else str(error),
                )
            ) from error
        return part

    def take_over(self, earlier: Component) -> None:
        """Shares the solids of an earlier design's part, if it is the same one."""
        # A lambda is a new object in each assembly, but its code is the same.
        if _recipe(self.builder) == _recipe(earlier.builder) and self.dimensions == earlier.dimensions:
            self._solids = earlier._solids
            if "installed" in vars(earlier):
                self.installed = earlier.installed

    @property
    def is_built(self) -> bool:
        return Form.TRUE in self._solids or "installed" in vars(self)

    @cached_property
    def mass(self) -> float:
        """In kg, from the true solid."""
        return self.stated_mass or volume(self.solid().solids()[0]) * 1e-9 * (
            self.material.density if self.material else STEEL_DENSITY
        )

    def shape(self, language: Language, location: Location | None = None) -> Part:
        """A named, coloured part of the caller's own, which shares its geometry with the other instances."""
        original = self.solid() if location is None else self.installed
        part = PicturedPart(TopoDS.Compound(original.wrapped.Moved((location or Location()).wrapped)))
        part.label, part.color = self.title.text(language), Color(self.colour)
        for name, joint in original.joints.items():
            RigidJoint(name, part, (location or Location()) * joint.location)
        return part


def _recipe(builder: Callable[..., Part]) -> object:
    return builder if getattr(builder, "__closure__", None) else getattr(builder, "__code__", builder)


class Placement(NamedTuple):
    item: Component | Unit
    location: Location


class Supply(NamedTuple):
    """Oil or grease: a line of the specification with no solid."""

    title: Message
    amount: float
    unit: str


class Leaf(NamedTuple):
    """A solid where it stands, with the items that lead down to it from the top."""

    component: Component
    location: Location
    path: tuple[Component | Unit, ...]

    def has_role(self, *roles: Role) -> bool:
        """Return whether the solid, or an assembly that it lies in, has one of these roles."""
        return any(item.role in roles for item in self.path)

    @property
    def is_inside(self) -> bool:
        return any(item.is_inside for item in self.path)


@dataclass(eq=False)
class Unit:
    """An assembly. A bought one, such as a bearing, is a single line of its parent's specification."""

    name: str
    title: Message
    placements: Sequence[Placement]
    bought: bool = False
    supplies: Sequence[Supply] = ()
    note: Message | None = None
    is_fitted: bool = False  # whether a bought one takes its shape from this design, as a chain does
    role: Role = "body"
    is_inside: bool = False
    whole: Component | None = None  # a weldment as one solid, which is offered among the made parts
    joint: Joint | None = None  # between all its own parts

    @property
    def section(self) -> Section:
        return "standard" if self.bought else "units"

    @property
    def mass(self) -> float:
        return sum(leaf.component.mass for leaf in self.leaves())

    def leaves(self) -> Iterator[Leaf]:
        for item, location in self.placements:
            if isinstance(item, Component):
                yield Leaf(item, location, (item,))
            else:
                for leaf in item.leaves():
                    yield Leaf(leaf.component, location * leaf.location, (item, *leaf.path))

    def components(self) -> list[Component]:
        return list(dict.fromkeys(leaf.component for leaf in self.leaves()))

    def unit(self, name: str) -> Unit:
        """The assembly of this name, at any depth."""
        return next(
            item for leaf in self.leaves() for item in leaf.path if isinstance(item, Unit) and item.name == name
        )

    def take_over(self, earlier: Unit) -> None:
        known = {component.name: component for component in (*earlier.components(), *earlier.weldments())}
        for component in (*self.components(), *self.weldments()):
            if component.name in known:
                component.take_over(known[component.name])

    def weldments(self) -> list[Component]:
        """Return the one solid of each welded unit in this assembly that offers one."""
        units = dict.fromkeys(item for leaf in self.leaves() for item in leaf.path if isinstance(item, Unit))
        return [unit.whole for unit in units if unit.whole]

    def made_parts(self) -> dict[str, Component]:
        components = (*self.components(), *self.weldments())
        return {component.name: component for component in components if component.section == "parts"}

    def shape(self, language: Language, location: Location | None = None) -> Compound:
        """The tree as a build123d assembly."""
        children = [item.shape(language, place) for item, place in self.placements]
        assembly = PicturedAssembly(label=self.title.text(language), children=children)
        return assembly.locate(location) if location else assembly
