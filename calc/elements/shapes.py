"""The shapes that shafts and the parts on them share. Each has its own axis z, with its keyway toward +x."""

from dataclasses import KW_ONLY, dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

from detmash.calc.elements.shaft import ABUTMENT, LEAD_IN, LEAD_IN_LENGTH, seat_chamfer, step_fillet
from detmash.calc.geometry.outline import Corner
from detmash.calc.standards.fasteners import Bolt, Fastener, TappedHole, fasteners, standard_length
from detmash.calc.standards.retaining_rings import RetainingRing
from detmash.calc.standards.shaft_parts import groove, key_section
from detmash.calc.trace.expression import ceiling
from detmash.calc.trace.record import Trace

# By the largest width of key.
_KEYWAY_RADII = {4: (0.08, 0.16), 8: (0.16, 0.25), 18: (0.25, 0.4), 32: (0.4, 0.6), 50: (0.7, 1), 70: (1.2, 1.6)}


class Key(NamedTuple):
    width: float
    height: float
    length: float

    @property
    def depth_tolerance(self) -> float:
        """Return how much deeper its keyways may be, by GOST 23360."""
        return 0.1 if self.height <= 6 else 0.2 if self.height <= 18 else 0.3

    @property
    def keyway_radii(self) -> tuple[float, float]:
        """Return the least and the largest radius in the corners of its keyways, by GOST 23360."""
        return next((radii for width, radii in _KEYWAY_RADII.items() if self.width <= width), (2, 2.5))


class Keyway(NamedTuple):
    key: Key
    diameter: float  # of the shaft
    depth: float  # in the shaft
    station: float = 0  # of its middle

    @property
    def floor(self) -> float:
        """From the axis."""
        return self.diameter / 2 - self.depth

    @property
    def hub_reach(self) -> float:
        """From the axis to the top of the hub's groove."""
        return self.diameter / 2 + key_section(self.diameter).hub_depth


class Holes(NamedTuple):
    """Equal holes on a circle, parallel to the axis."""

    count: int  # type: ignore[assignment]
    diameter: float
    circle: float
    first_angle: float = 0
    span: tuple[float, float] | None = None  # along z, if they do not go right through
    is_tapped: bool = False
    # Only bolts' holes must meet those of another part. Holes that are drilled in assembly are not on the part's sheet.
    purpose: Literal["bolts", "jacking", "punch", "free", "in_assembly"] = "bolts"
    blind: TappedHole | None = None  # their reserves of thread and drilling, if they are tapped downward to `span`

    @property
    def angles(self) -> list[float]:
        return [self.first_angle + 360 * index / self.count for index in range(self.count)]


@dataclass(frozen=True)
class TurnedShape:
    """A turned part, with what is drilled and broached in it."""

    outline: tuple[Corner, ...]
    holes: tuple[Holes, ...] = ()
    keyway: Keyway | None = None

    @property
    def diameter(self) -> float:
        return 2 * max(corner.x for corner in self.outline)

    @property
    def span(self) -> tuple[float, float]:
        return min(corner.y for corner in self.outline), max(corner.y for corner in self.outline)


class Seat(NamedTuple):
    """One step of a shaft."""

    role: str
    diameter: float
    start: float
    end: float
    field: str = ""  # its tolerance class

    @property
    def is_ground(self) -> bool:
        return self.role in ("bearing", "hub")


@dataclass(frozen=True)
class EndLock:
    """What holds a hub on a shaft's end: a washer, two bolts, and a plate that is bent up to lock them."""

    washer: TurnedShape
    bolt: Bolt
    spacing: float
    hole: TappedHole
    gap: float = 2  # from the shaft's end to the washer
    plate_thickness: float = 1

    @property
    def plate_width(self) -> float:
        return ceiling(self.bolt.fastener.across_corners + 1.5)


class RingGroove(NamedTuple):
    """A groove from `start` on along z, for the ring that holds a bearing."""

    ring: RetainingRing
    start: float

    @property
    def end(self) -> float:
        return self.start + self.ring.groove_width

    def corners(self) -> list[Corner]:
        seat, floor = self.ring.shaft / 2, self.ring.groove_diameter / 2
        return [Corner(seat, self.start), Corner(floor, self.start), Corner(floor, self.end), Corner(seat, self.end)]


class Dimple(NamedTuple):
    """A flat-bottomed hole on the +x side, for a set screw's point."""

    diameter: float
    floor: float  # from the axis
    station: float


@dataclass(frozen=True)
class Shaft:
    seats: tuple[Seat, ...]
    keyways: tuple[Keyway, ...] = ()
    lock: EndLock | None = None
    _: KW_ONLY
    far_lock: EndLock | None = None  # on the face where the shaft starts
    ring_groove: RingGroove | None = None
    dimple: Dimple | None = None

    def seat(self, role: str) -> Seat:
        """Of two alike, the one nearer to the end."""
        return next(seat for seat in reversed(self.seats) if seat.role == role)

    def outline(self) -> list[Corner]:
        first, last = self.seats[0], self.seats[-1]
        corners = [Corner(0, first.start), Corner(first.diameter / 2, first.start, seat_chamfer(first.diameter))]
        for before, after in pairwise(self.seats):
            if after.diameter > before.diameter:
                corners += _shoulder(before, after, before.end, -1)
            elif after.diameter < before.diameter:
                corners += reversed(_shoulder(after, before, before.end, 1))
        corners += [Corner(last.diameter / 2, last.end, seat_chamfer(last.diameter)), Corner(0, last.end)]
        if self.ring_groove:
            index = next(index for index, corner in enumerate(corners) if corner.y > self.ring_groove.start)
            corners[index:index] = self.ring_groove.corners()
        return corners


def keyway(trace: Trace, key: str, diameter: float, station: float = 0) -> Keyway:
    width, height, length, depth = (
        trace[f"{key}.{name}"].value for name in ("width", "height", "length", "shaft_depth")
    )
    return Keyway(Key(width, height, length), diameter, depth, station)


def driven_end(trace: Trace, shaft: str, field: str) -> tuple[list[Seat], Keyway]:
    """From the near bearing's outer face to the end."""
    own = {
        name: trace[f"{shaft}.{name}"].value for name in ("end_position", "end_length", "end_diameter", "seal_diameter")
    }
    start = trace[f"{shaft}.bearing_position"].value + trace[f"{shaft}.bearing_width"].value
    end = Seat("end", own["end_diameter"], own["end_position"], own["end_position"] + own["end_length"], field)
    seats = [Seat("seal", own["seal_diameter"], ceiling(start), end.start, "h11"), end]
    return seats, keyway(trace, f"{shaft}.end_key", end.diameter, (end.start + end.end) / 2)


def end_lock(diameter: float) -> EndLock:
    spacing = round(0.56 * diameter)
    # A socket on one head must pass the other.
    fitting = [
        size
        for size in fasteners().values()
        if size.socket + size.across_corners <= 2 * spacing and size.diameter <= 16
    ]
    size: Fastener = max(fitting, key=lambda size: size.diameter, default=fasteners()[3])
    thickness, radius = ceiling(0.06 * diameter + 3), ceiling(0.62 * diameter + 2)
    outline = (Corner(0, 0), Corner(radius, 0), Corner(radius, thickness, 1), Corner(0, thickness))
    stack = thickness + EndLock.gap + EndLock.plate_thickness
    bolt = Bolt(size, standard_length(stack + 1.25 * size.diameter))
    washer = TurnedShape(outline, (Holes(2, size.clearance_hole, spacing, 90),))
    return EndLock(washer, bolt, spacing, TappedHole(size, bolt.length - stack))


def relief_holes(inner: float, outer: float) -> tuple[Holes, ...]:
    """In a disc between these diameters, if it is wide enough. The first lies opposite the keyway."""
    circle = round((inner + outer) / 2)
    diameter = 5 * int(min(0.25 * (outer - inner), 0.3 * circle) / 5)
    return (Holes(6, diameter, circle, purpose="free"),) if diameter >= 15 else ()


def _shoulder(thin: Seat, thick: Seat, station: float, away: int) -> list[Corner]:
    """From the thin step to the thick one. `away` points along z from the shoulder into the thin step."""
    radius, height = thin.diameter / 2, (thick.diameter - thin.diameter) / 2
    relief = groove(thin.diameter)
    if thin.is_ground and height >= relief.radius + 0.3:
        floor, rise = radius - relief.depth, relief.radius - relief.depth
        corners = [
            Corner(radius, station + away * relief.width),
            Corner(floor, station + away * (relief.width - relief.depth)),
            Corner(floor, station, fillet=relief.radius),
        ]
    else:
        rise = min(step_fillet(thin.diameter, thick.diameter), 0.6 * height)
        corners = [Corner(radius, station, fillet=rise)]
    top = thick.diameter / 2
    if thick.role == "seal" and height > rise + LEAD_IN:
        return [*corners, Corner(top - LEAD_IN, station), Corner(top, station - away * LEAD_IN_LENGTH)]
    # What bears on a collar has a chamfer of its own, and must still find its flat ring.
    room = height - seat_chamfer(thin.diameter) - ABUTMENT if thick.role == "collar" else (height - rise) / 2
    # Nothing bears on this step, so all of it may lead in the part that is pressed on.
    if thick.role == "hub" or (thick.role == "bearing" and thin.role in ("seal", "neck")):
        room = height - rise - 0.1
    chamfers = [size for size in (0.3, 0.5, 1, 1.6) if size <= min(room, seat_chamfer(thick.diameter))]
    return [*corners, Corner(top, station, max(chamfers, default=0))]
