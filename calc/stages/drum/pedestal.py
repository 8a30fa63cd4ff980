"""Every dimension of a bearing housing, and of the sole plate on which it is moved.

Both have the shaft along x and are symmetric in y. These sizes are plain arithmetic, so any trace has them.
"""

from dataclasses import dataclass
from typing import NamedTuple

from detmash.calc.elements.shapes import Holes
from detmash.calc.elements.supports import SHIM
from detmash.calc.stages.drum.supports import is_lifted
from detmash.calc.stages.site import Travel
from detmash.calc.standards.fasteners import Bolt, Fastener, fastener, standard_length
from detmash.calc.trace.expression import ceiling, next_in
from detmash.calc.trace.record import Trace

GREASE_WAY, GREASE_STATION = 4, 5  # mm: the bore of the way for the grease, and from the inner cap's nose to it
LEDGE, VALLEY = 4, 8  # mm from a housing's boss to the outside of its ring, and from there to a bolt's seat
_STOP_GAP, _GUIDE_GAP = 3, 0.5  # mm from a foot at the end of its travel to a stop, and to a stop that guides it
PINS = (6, 8, 10, 12, 16, 20, 25, 30)  # mm, the diameters of GOST 3128
_PIN_LENGTHS = (*range(30, 75, 5), 80, 90, 100, 110, 120, 140, 160)
_SHIMS = 3  # mm between a sole and the frame's pad, at most


class Dowels(NamedTuple):
    """The two pins of a support. They stand beyond its bolts to the frame, where a drill reaches from above."""

    diameter: float
    station: float
    length: float

    @property
    def reach(self) -> float:
        """Return how far from the middle the sole must reach."""
        return self.station + ceiling(1.5 * self.diameter)


def _dowels(diameter: float, bolt: Fastener, bolt_station: float, thickness: float) -> Dowels:
    station = bolt_station + ceiling(1.2 * bolt.diameter + diameter / 2)
    return Dowels(diameter, station, next_in(_PIN_LENGTHS, thickness + _SHIMS + 1.25 * diameter))


class BoltedJoint(NamedTuple):
    height: float  # of the shaft's axis above it
    spacing: float  # of its two bolts


class Nipple(NamedTuple):
    """The grease nipple 1.1 of GOST 19853."""

    thread: float = 6
    minor_diameter: float = 5
    shank: float = 5
    hexagon: float = 3  # its height
    across_flats: float = 8
    height: float = 8


NIPPLE = Nipple()
NIPPLE_DEPTH = NIPPLE.shank + 2  # of its tapped hole


@dataclass(frozen=True)
class Pedestal:
    """A one-piece housing that is bored right through. Its origin is the middle of the bore, and +x is outboard."""

    bore: float
    boss_diameter: float
    length: float
    cap_holes: Holes
    cap_fastener: Fastener
    nipple_station: float
    fastener: Fastener
    slot: float  # the travel that each hole in the foot allows
    has_jacks: bool
    pin: float | None  # its diameter, if the foot stands straight on the frame

    @property
    def height(self) -> float:
        """Return the height of the axis above the sole."""
        return ceiling(self.boss_diameter / 2 + 10, 5)

    @property
    def foot_thickness(self) -> float:
        return 2 * self.fastener.diameter

    @property
    def radius(self) -> float:
        """Return the outer radius of the ring round the bore."""
        return self.boss_diameter / 2 + LEDGE

    @property
    def bolt_station(self) -> float:
        return ceiling(self.radius + VALLEY + self.slot / 2 + 1.1 * self.fastener.diameter)

    @property
    def jack_station(self) -> float:
        return self.bolt_station + ceiling(2.5 * self.fastener.diameter)

    @property
    def dowels(self) -> Dowels | None:
        return _dowels(self.pin, self.fastener, self.bolt_station, self.foot_thickness) if self.pin else None

    @property
    def foot_length(self) -> float:
        if self.dowels:
            return 2 * self.dowels.reach
        last = self.jack_station if self.has_jacks else self.bolt_station + self.slot / 2
        return 2 * ceiling(last + 1.25 * self.fastener.diameter)


@dataclass(frozen=True)
class SolePlate:
    """A plate with a stop at each end, whose origin is the middle of its underside.

    A housing either slides between two screws in the stops, or rises between the stops on two jacking screws and is
    then packed up. The heads of its two holding bolts lie in pockets underneath, which keep them from turning.
    """

    pedestal: Pedestal
    closer: float
    apart: float
    away: int  # the way along y in which a sliding housing moves apart
    thickness: float
    pin: float
    pocket_radius: float = 5

    @property
    def is_lifting(self) -> bool:
        return self.pedestal.has_jacks

    @property
    def stroke(self) -> float:
        return self.closer + self.apart

    @property
    def middle(self) -> float:
        """Return the y of the plate's middle, when the shaft stands at y = 0."""
        return 0 if self.is_lifting else self.away * (self.apart - self.closer) / 2

    @property
    def seat_level(self) -> float:
        """Return the level of the housing's sole, which a lifting plate's packing raises."""
        return self.thickness + (self.closer if self.is_lifting else 0)

    @property
    def pocket_depth(self) -> float:
        return ceiling(self.pedestal.fastener.head_height + 0.5)

    @property
    def pocket_size(self) -> tuple[float, float]:
        """Return its width, within which a head of the least size cannot turn, and its length."""
        size = self.pedestal.fastener
        return size.across_flats + 0.5, ceiling(size.across_corners + 4, 2)

    @property
    def stop_face(self) -> float:
        play = _GUIDE_GAP if self.is_lifting else ceiling(self.stroke / 2) + _STOP_GAP
        return self.pedestal.foot_length / 2 + play

    @property
    def stop_back(self) -> float:
        return self.stop_face + (max(2 * self._diameter, self.thickness) if self.is_lifting else 1.5 * self._diameter)

    @property
    def stop_top(self) -> float:
        return self.thickness + self.stroke + self._diameter if self.is_lifting else self.screw_level + self._diameter

    @property
    def screw_level(self) -> float:
        return self.thickness + ceiling(1.2 * self._diameter)

    @property
    def screw(self) -> Bolt:
        """Return an adjusting screw, whose lock nut is still on full thread when the screw is right in."""
        size, foot = self.pedestal.fastener, self.pedestal
        held = foot.foot_thickness if self.is_lifting else self.stop_back - foot.foot_length / 2 - self.stroke / 2
        return Bolt(
            size, standard_length(self.stroke + held + size.nut_height + 3 * size.pitch), is_fully_threaded=True
        )

    @property
    def bolt(self) -> Bolt:
        """Return a holding bolt, which has thread wherever its nut may stand."""
        size, lift = self.pedestal.fastener, self.stroke if self.is_lifting else 0
        grip = self.thickness - self.pocket_depth + lift + self.pedestal.foot_thickness
        above = size.plain_washer_thickness + size.washer_thickness + size.nut_height + 1.5 * size.pitch
        return Bolt(size, standard_length(grip + above), is_fully_threaded=self.is_lifting)

    @property
    def reach(self) -> float:
        """Return how far from the middle the stops and the screws ever reach."""
        if self.is_lifting:
            return self.stop_back
        return (self.pedestal.foot_length + self.stroke) / 2 + self.screw.length + self.pedestal.fastener.head_height

    @property
    def top(self) -> float:
        """Return the level that the bolts and the screws ever reach."""
        jack = self.thickness + self.screw.length + self.pedestal.fastener.head_height if self.is_lifting else 0
        return max(jack, self.pocket_depth + self.bolt.length, self.stop_top)

    @property
    def hole_station(self) -> float:
        """Return the y of a bolt to the frame, which a spanner reaches from above."""
        return ceiling(self.reach + 1.3 * self._diameter)

    @property
    def dowels(self) -> Dowels:
        return _dowels(self.pin, self.pedestal.fastener, self.hole_station, self.thickness)

    @property
    def length(self) -> float:
        return 2 * self.dowels.reach

    @property
    def packing_length(self) -> float:
        """Return the length of the packing, which ends short of the jacking screws."""
        return 2 * (self.pedestal.jack_station - self._diameter)

    @property
    def _diameter(self) -> float:
        return self.pedestal.fastener.diameter


@dataclass(frozen=True)
class Mounting:
    """How both housings stand. Without a plate they are bolted straight to the frame."""

    pedestal: Pedestal
    plate: SolePlate | None
    station: float  # of each housing's middle

    @property
    def axis_level(self) -> float:
        return self.pedestal.height + (self.plate.seat_level if self.plate else 0)

    @property
    def dowels(self) -> Dowels:
        dowels = self.plate.dowels if self.plate else self.pedestal.dowels
        assert dowels is not None  # a foot without a plate has its own
        return dowels

    @property
    def tipping_joint(self) -> BoltedJoint:
        """Return the joint that a level load tips the more: that under the foot, or that under the plate."""
        joints = [BoltedJoint(self.pedestal.height, 2 * self.pedestal.bolt_station)]
        if self.plate:
            joints.append(BoltedJoint(self.axis_level + self.shift(self.plate.apart).imag, 2 * self.plate.hole_station))
        return max(joints, key=lambda joint: joint.height / joint.spacing)

    @property
    def shifts(self) -> tuple[complex, complex]:
        """Return where the shaft stands at the two ends of its travel, as y + iz: closer, and then apart."""
        return (self.shift(-self.plate.closer), self.shift(self.plate.apart)) if self.plate else (0, 0)

    def shift(self, travel: float) -> complex:
        """Return where the shaft stands, as y + iz, when it has moved this far apart."""
        return travel * (1j if self.plate.is_lifting else self.plate.away) if self.plate else 0


def mounting(trace: Trace, travel: Travel | None, away: int) -> Mounting:
    def size(name: str) -> float:
        return trace[f"drum_shaft.{name}"].value

    closer, apart = (trace[f"drum.travel_{way}"].value if travel else 0 for way in ("closer", "apart"))
    has_jacks, pin = travel is not None and is_lifted(travel), trace["drum.pin"].value
    inner, outer, cap_bolt = size("boss_inner"), size("boss_face"), fastener(size("cap_bolt"))
    # No bolt stands at the top, where the nipple is.
    count = 4 if size("seat_diameter") <= 95 else 6
    pedestal = Pedestal(
        bore=size("bearing_outer_diameter"),
        boss_diameter=size("boss_diameter"),
        length=outer - inner,
        cap_holes=Holes(count, cap_bolt.clearance_hole, size("bolt_circle"), 180 / count),
        cap_fastener=cap_bolt,
        nipple_station=size("bearing_position") - size("float_gap") - GREASE_STATION - (inner + outer) / 2,
        fastener=fastener(trace["drum.screw"].value),
        slot=0 if has_jacks else closer + apart,
        has_jacks=has_jacks,
        pin=None if travel else pin,
    )
    plate = SolePlate(pedestal, closer, apart, away, trace["drum.plate_thickness"].value, pin) if travel else None
    return Mounting(pedestal, plate, (inner + outer) / 2)


def cap_reach(trace: Trace) -> tuple[float, float]:
    """Return the stations between which a housing lies with its caps and their bolts."""
    inner, outer, flange, thickness, bolt = (
        trace[f"drum_shaft.{name}"].value
        for name in ("boss_inner", "boss_face", "inner_cap_thickness", "cap_thickness", "cap_bolt")
    )
    return inner - SHIM - flange - bolt, outer + SHIM + thickness + bolt
