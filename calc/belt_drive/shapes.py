"""The shapes of a pulley and of a belt. A pulley's axis is z, its hub's back face is z = 0, and its keyway is on +x."""

import cmath
import math
from dataclasses import dataclass
from typing import NamedTuple

from detmash.calc.catalogue import Message
from detmash.calc.elements.casting import casting_radius, draft
from detmash.calc.elements.set_screws import SetScrew
from detmash.calc.elements.shaft import seat_chamfer
from detmash.calc.elements.shapes import Holes, Keyway, relief_holes
from detmash.calc.geometry.boundary import Run, path, rounded
from detmash.calc.geometry.outline import Corner, Side, sides
from detmash.calc.standards.belts import BeltSection

_SPOKE_TAPER = 0.8  # its width at the rim over that at its root
WINDOW_RADIUS, _LARGEST_FILLET = 10, 5  # mm: in the corners between two spokes, and at the web
_SHALLOWEST_DRAFTED, _MOST_DRAFT = 10, 4  # mm; a shallower wall is little but its fillet
_NOISE = 1e-6


class Grooves(NamedTuple):
    section: BeltSection
    stations: tuple[float, ...]  # the middle of each, from the rim's middle
    angle: float

    def half_width(self, height: float) -> float:
        """Return half of a groove's width at this height above the pitch line."""
        return self.section.groove.pitch_width / 2 + height * math.tan(math.radians(self.angle / 2))


class Spokes(NamedTuple):
    """Flat and tapered. The first runs along +x, over the keyway."""

    number: int
    root_width: float  # on the windows' inner arc, as its tip's width is on their outer one

    @property
    def tip_width(self) -> float:
        return round(_SPOKE_TAPER * self.root_width)

    @property
    def least_radius(self) -> float:
        """Of the windows' inner arc, which must hold two rounded corners and a stretch between them."""
        return (self.root_width / 2 + 2 * WINDOW_RADIUS) / math.sin(math.pi / self.number)


@dataclass(frozen=True)
class Pulley:
    """A rim with no grooves is crowned: its outer diameter is in the middle, and its root diameter at the faces.

    A pulley with a web is cast. Its hub's diameter and its rim's bore are those at their faces, where the drafts end.
    """

    diameter: float
    outer_diameter: float
    root_diameter: float
    width: float
    grooves: Grooves | None
    rim_bore: float
    rim_position: float  # of its middle plane
    hub_diameter: float
    hub_length: float
    keyway: Keyway  # its diameter is the bore
    web_thickness: float = 0  # of the disc or the spokes; a solid pulley has none
    spokes: Spokes | None = None
    screw: SetScrew | None = None
    is_keyed: bool = True

    @property
    def back(self) -> float:
        return self.rim_position - self.width / 2

    @property
    def front(self) -> float:
        return self.rim_position + self.width / 2

    @property
    def length(self) -> float:
        return max(self.front, self.hub_length)

    @property
    def edge_diameter(self) -> float:
        """Diameter of the rim at its faces."""
        return self.outer_diameter if self.grooves else self.root_diameter

    @property
    def web_span(self) -> tuple[float, float]:
        """The web's faces. It stands in the middle of the stretch that the hub and the rim share."""
        middle = (self.back + min(self.front, self.hub_length)) / 2
        start = math.floor(2 * middle - self.web_thickness + _NOISE) / 2
        return start, start + self.web_thickness

    @property
    def holes(self) -> tuple[Holes, ...]:
        return relief_holes(self.hub_diameter, self.rim_bore) if self.web_thickness and not self.spokes else ()

    @property
    def fillet(self) -> float:
        """Return the radius with which the web joins the hub and the rim."""
        start, end = self.web_span
        room = min(start - self.back, min(self.front, self.hub_length) - end)
        return casting_radius(min(2 * room - 0.5, self.web_thickness, 2 * _LARGEST_FILLET))

    @property
    def spoke_radius(self) -> float:
        return casting_radius(min(self.web_thickness - 1, 2 * _LARGEST_FILLET))

    @property
    def window_radii(self) -> tuple[float, float]:
        """Return the radii between which the web may be open. The rib outside them carries the fillets."""
        (start, end), rib = self.web_span, self.fillet + self.spoke_radius + self._spoke_draft + 1.5
        at_hub, at_rim = max(start, self.hub_length - end), max(start - self.back, self.front - end)
        inner, outer = self.hub_diameter / 2 + _draft(at_hub) + rib, self.rim_bore / 2 - _draft(at_rim) - rib
        return math.ceil(max(inner, self.spokes.least_radius if self.spokes else 0) - _NOISE), math.floor(outer)

    @property
    def _spoke_draft(self) -> float:
        return _draft(self.web_thickness / 2)

    def spoke_edge(self, spokes: Spokes) -> tuple[complex, complex]:
        """Return where an edge of the first spoke meets the windows' inner arc, and their outer one."""
        root, tip = (
            complex(math.sqrt(radius**2 - width**2 / 4), width / 2)
            for radius, width in zip(self.window_radii, (spokes.root_width, spokes.tip_width), strict=True)
        )
        return root, tip

    def outline(self) -> list[Corner]:
        """Return the half section, with spokes as if they were a disc, and a crown cut off at the rim's faces."""
        bore, hub, inside = self.keyway.diameter / 2, self.hub_diameter / 2, self.rim_bore / 2
        chamfer = seat_chamfer(self.keyway.diameter)
        if self.web_thickness:
            (start, end), fillet = self.web_span, self.fillet
            behind = [
                *(Corner(bore, 0, chamfer), Corner(hub, 0), Corner(hub + _draft(start), start, fillet=fillet)),
                *(Corner(inside - _draft(start - self.back), start, fillet=fillet), Corner(inside, self.back)),
            ]
            before = [
                *(Corner(inside, self.front), Corner(inside - _draft(self.front - end), end, fillet=fillet)),
                *(Corner(hub + _draft(self.hub_length - end), end, fillet=fillet), Corner(hub, self.hub_length)),
            ]
            return [*behind, *self.surface(), *before, Corner(bore, self.hub_length, chamfer)]

        def neck(face: float, rim: float) -> list[Corner]:
            reach = abs(face - rim)
            return [Corner(hub, face, 1 if reach >= 2 else 0), Corner(hub, rim)] if reach > _NOISE else []

        if self.hub_length < self.front - _NOISE:
            before = [Corner(inside, self.front), Corner(inside, self.hub_length)]
        else:
            before = neck(self.hub_length, self.front)[::-1]
        behind = [Corner(bore, 0, chamfer), *neck(0, self.back)]
        return [*behind, *self.surface(), *before, Corner(bore, self.hub_length, chamfer)]

    def surface(self) -> list[Corner]:
        """Return the rim's working surface, from its back face to its front."""
        edge, root, pitch = self.edge_diameter / 2, self.root_diameter / 2, self.diameter / 2
        corners = [Corner(edge, self.back)]
        if self.grooves:
            top, bottom = self.grooves.half_width(edge - pitch), self.grooves.half_width(root - pitch)
            for station in self.grooves.stations:
                profile = ((edge, -top), (root, -bottom), (root, bottom), (edge, top))
                corners += [Corner(radius, self.rim_position + station + across) for radius, across in profile]
        return [*corners, Corner(edge, self.front)]

    def crowned(self, outline: list[Corner]) -> list[Side]:
        """Return the sides of an outline, with the arc of the crown if the rim has one."""
        chord = Side((self.edge_diameter / 2, self.back), (self.edge_diameter / 2, self.front))
        crown = chord._replace(middle=(self.outer_diameter / 2, self.rim_position))
        return [crown if side == chord and not self.grooves else side for side in sides(outline)]

    def window(self, spokes: Spokes) -> list[Side]:
        """Return the opening between the first two spokes."""
        (root, tip), turn = self.spoke_edge(spokes), cmath.rect(1, 2 * math.pi / spokes.number)
        rim, hub = Run(tip, tip.conjugate() * turn, 0j, 1), Run(root.conjugate() * turn, root, 0j, -1)
        return rounded(path(rim, hub), WINDOW_RADIUS, WINDOW_RADIUS)

    def window_wall(self) -> list[Corner]:
        """Return the edge of a spoke in section: how far it lies outside the window's boundary, at each station."""
        (start, end), edge = self.web_span, self.spoke_radius
        lean = self._spoke_draft
        ridge = [Corner(0, (start + end) / 2)] if lean else []
        low, high = (
            [Corner(lean + edge + 0.5, face + way), Corner(lean + edge + 0.5, face), Corner(lean, face, fillet=edge)]
            for face, way in ((start, -1), (end, 1))
        )
        return [*low, *ridge, *reversed(high)]


def _draft(depth: float) -> float:
    return min(draft(depth), _MOST_DRAFT) if depth >= _SHALLOWEST_DRAFTED else 0


@dataclass(frozen=True)
class Belt:
    """One closed belt about its middle plane z = 0, round a pulley at the origin and another on +x."""

    profile: tuple[Corner, ...]  # x is the height above the line that the radii give
    small_radius: float
    large_radius: float
    centre_distance: float
    mass: float  # kg

    @property
    def departure(self) -> float:
        """Degrees from +x to the radii at which the upper strand touches both pulleys."""
        return math.degrees(math.acos((self.small_radius - self.large_radius) / self.centre_distance))

    @property
    def height(self) -> float:
        """How far its back stands above the line that the radii give."""
        return max(corner.x for corner in self.profile)


@dataclass(frozen=True)
class BeltDrive:
    small: Pulley
    large: Pulley
    belt: Belt
    designation: Message  # of one belt
    cut_length: float  # of a flat belt, with its joint; 0 for V-belts
    speed: float  # of the belt, m/s
    preload: float  # N in each strand of one belt
    incline: float = 0  # degrees of the line of centres

    @property
    def centre_distance(self) -> float:
        return self.belt.centre_distance

    @property
    def stations(self) -> tuple[float, ...]:
        """The middle plane of each belt."""
        return self.small.grooves.stations if self.small.grooves else (0,)

    @property
    def reaches(self) -> tuple[float, float]:
        """The radii within which each pulley and the belt on it turn."""
        belt = self.belt
        return (
            max(self.small.outer_diameter / 2, belt.small_radius + belt.height),
            max(self.large.outer_diameter / 2, belt.large_radius + belt.height),
        )
