"""The reducer's small parts: drain plug, dipstick, breather, splash rings and fan."""

from dataclasses import dataclass

from detmash.calc.elements.shaft import seat_chamfer
from detmash.calc.elements.shapes import Dimple, Holes, TurnedShape
from detmash.calc.geometry.outline import Corner, ring
from detmash.calc.stages.worm_reducer.housing import (
    DIPSTICK_BOSS,
    DIPSTICK_THREAD,
    GASKET,
    LID_THICKNESS,
    PLUG_PAD,
    PLUG_THREAD,
    Housing,
)
from detmash.calc.stages.worm_reducer.layout import SPLASH_ROOM
from detmash.calc.standards.fasteners import Bolt, fastener, standard_length
from detmash.calc.standards.fits import Fit
from detmash.calc.trace.expression import ceiling

PLUG_FLATS, PLUG_HEAD = 17, 11
ROD_DIAMETER, NECK_DIAMETER, KNOB_WAIST = 6, 4, 12
VENT_NECK, VENT_STEM = 12, 18
SOCKET_END, VENT_END = 3, 16  # where the bores of the knob and of the breather end, above their seats
SCREWED_LENGTH = 12  # of the plug and of the dipstick's knob
GUARD_THICKNESS = 1.5
RUN_OUT, RUN_OUT_DEPTH = 2.5, 1.25  # the groove that lets a thread screw home
BLADE_MARGIN = 2  # mm that a blade is narrower than its hub on each side
RING_FIELD = "D9"  # of the rings that slide on a bearing's seat, and are clamped by their faces
SPLASH_FIELD = "K7"  # a light press, for nothing clamps the ring beside a floating bearing
# A splash ring's length. No shim takes up its error where a retaining ring holds the bearing against it.
SPLASH_LENGTH_FIELD = "h9"
FAN_FIELD = "H9"  # on the seal's step, where a set screw holds it
ROD_FIT, VENT_FIT = Fit("H9", "d9"), Fit("H11", "d11")  # the first leaves a gap that the brass can run into
_DISH = 4  # mm of a splash ring's rim, which lean at 45°
_LAND = 1  # mm of flat on that rim, which would else be a knife's edge
_DRILL_POINT = 0.3  # of the drill's diameter


def _threaded(diameter: float) -> list[Corner]:
    """Return a thread that runs from its chamfer up to a groove under the seat on z = 0."""
    crest, floor = diameter / 2, diameter / 2 - RUN_OUT_DEPTH
    return [Corner(crest, -SCREWED_LENGTH, 1), Corner(crest, -RUN_OUT), Corner(floor, -RUN_OUT), Corner(floor, 0)]


# Each stands on z = 0 where it is seated, and rises outward.
PLUG_GASKET = TurnedShape(tuple(ring(PLUG_THREAD, PLUG_PAD - 2, 0, GASKET)))
PLUG = (
    Corner(0, -SCREWED_LENGTH),
    *_threaded(PLUG_THREAD),
    Corner(PLUG_PAD / 2 - 1, 0),
    Corner(PLUG_PAD / 2 - 1, 3),
    Corner(0, 3),
)
DIPSTICK_KNOB = TurnedShape(
    (
        Corner(NECK_DIAMETER / 2, -SCREWED_LENGTH),
        *_threaded(DIPSTICK_THREAD),
        Corner(DIPSTICK_BOSS / 2 - 1, 0),
        Corner(DIPSTICK_BOSS / 2 - 1, 4),
        Corner(KNOB_WAIST / 2, 4, fillet=2),
        Corner(KNOB_WAIST / 2, 16, fillet=2),
        Corner(DIPSTICK_BOSS / 2, 16, 1),
        Corner(DIPSTICK_BOSS / 2, 24, 1),
        Corner(0, 24),
        Corner(0, SOCKET_END + _DRILL_POINT * NECK_DIAMETER),
        Corner(NECK_DIAMETER / 2, SOCKET_END),
    )
)
# A knob with a bore, which a cross hole opens to the air.
BREATHER = TurnedShape(
    (
        Corner(2.5, -LID_THICKNESS),
        Corner(VENT_NECK / 2, -LID_THICKNESS),
        Corner(VENT_NECK / 2, 0),
        Corner(VENT_STEM / 2, 0),
        Corner(VENT_STEM / 2, 20),
        Corner(15, 20, 1),
        Corner(15, 28, 2),
        Corner(0, 28),
        Corner(0, VENT_END + _DRILL_POINT * 5),
        Corner(2.5, VENT_END),
    )
)
VENT_DIAMETER, VENT_LEVEL = 4, 12


@dataclass(frozen=True)
class Fan:
    """An axial impeller on the worm's seal step, from z = 0, in a guard that the cap's bolts hold."""

    station: float
    width: float
    diameter: float
    hub: TurnedShape
    set_screw: Bolt
    dimple: Dimple
    guard: TurnedShape  # from the cap's face
    access_station: float  # of the guard's hole for the set screw, from the cap's face
    blades: int = 6
    blade_thickness: float = 3
    blade_angle: float = 35  # to the axis

    @property
    def access(self) -> float:
        """Return the diameter of the hole in the guard through which the set screw goes in."""
        return self.set_screw.fastener.diameter + 2


def dipstick_rod(housing: Housing) -> TurnedShape:
    """Return the rod, from its seat on z = 0. It has a neck, and the oil must stand between that neck's ends."""
    seat, rod, neck = housing.wheel_height + housing.dipstick_level, ROD_DIAMETER / 2, NECK_DIAMETER / 2
    lower, upper = housing.oil_level - seat, housing.upper_oil_level - seat
    tip = max(lower - 10, housing.floor + 2 - seat)
    marks = [Corner(rod, lower), Corner(neck, lower), Corner(neck, upper), Corner(rod, upper)]
    # Its shoulder bears on the knob's end, which fixes the marks' depth.
    shank = [Corner(rod, -SCREWED_LENGTH), Corner(neck, -SCREWED_LENGTH), Corner(neck, 2, 0.5), Corner(0, 2)]
    return TurnedShape((Corner(0, tip), Corner(rod, tip, 0.5), *marks, *shank))


def splash_ring(diameter: float, bore: float, hub: float, span: tuple[float, float]) -> TurnedShape:
    """Return a sleeve between a collar and a bearing, with a disc at the collar.

    The disc's rim is dished, so that it throws the oil toward the mesh and not merely upward.
    """
    (start, end), disc, rim = span, span[0] + SPLASH_ROOM / 2, diameter / 2
    bend = max(rim - _DISH, hub / 2 + 1)
    edge = rim - min(_LAND, (rim - bend) / 2)
    front = start - edge + bend
    lip = [
        Corner(bend, start),
        Corner(edge, front),
        Corner(rim, front),
        Corner(rim, disc - rim + bend),
        Corner(bend, disc),
    ]
    sleeve = [Corner(hub / 2, disc), Corner(hub / 2, end), Corner(bore / 2, end)]
    return TurnedShape((Corner(bore / 2, start, seat_chamfer(bore)), *lip, *sleeve))


def fan(housing: Housing, seat: float, width: float, end_position: float) -> Fan:
    cap, screw = housing.worm.through_cap, fastener(6)
    headroom = housing.wheel_height - housing.worm_height - housing.flange_thickness - 3 * housing.at_ends.diameter
    grip, station = cap.diameter / 2, end_position - width - 5
    radius = max(int(min(1.4 * grip, housing.worm_height - 8, headroom - 4)), ceiling(grip + 12))
    length, outer = ceiling(station + width + 3 - housing.worm.cap_face), radius + GUARD_THICKNESS
    opening = cap.holes.circle / 2 - 1.5 * cap.holes.diameter // 1
    outline = (
        *(Corner(opening, 0), Corner(outer, 0), Corner(outer, length), Corner(radius, length)),
        *(Corner(radius, GUARD_THICKNESS), Corner(opening, GUARD_THICKNESS)),
    )
    # The air leaves through holes round the cap, and so runs along the housing.
    vent = int(radius - grip - 4)
    vents = Holes(2 * int(1.5 * (radius + grip) / (vent + 4)), vent, radius + grip, purpose="free")
    bolt = Bolt(screw, standard_length(12))
    dimple = Dimple(screw.dog_diameter, seat / 2 - screw.dog_length, station + width / 2)
    hub = TurnedShape(tuple(ring(seat, seat + 2 * bolt.length - 2, 0, width, 1)))
    guard, access = TurnedShape(outline, (cap.holes, vents)), ceiling(dimple.station - housing.worm.cap_face, 0.5)
    return Fan(station, width, 2 * radius - 6, hub, bolt, dimple, guard, access)
