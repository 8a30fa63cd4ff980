"""The cast housing and its cover. The worm runs along x, the wheel's shaft along y, and the feet stand on z = 0."""

import math
from dataclasses import dataclass
from itertools import product

from detmash.calc.elements.casting import draft
from detmash.calc.elements.supports import Support
from detmash.calc.geometry.outline import Point
from detmash.calc.stages.worm_reducer.layout import FLOOR_RELIEF
from detmash.calc.standards.fasteners import (
    Bolt,
    BoltedJoint,
    Fastener,
    FlangeBolt,
    ScrewedJoint,
    fastener,
    flange_bolts,
    standard_length,
)
from detmash.calc.trace.expression import ceiling
from detmash.calc.trace.record import Trace

SPOT_DEPTH = 1
PIN_TAPER = 1 / 50
PLUG_THREAD, PLUG_PITCH, PLUG_PAD = 16, 1.5, 26
DIPSTICK_THREAD, DIPSTICK_BOSS = 10, 20
LID_THICKNESS, GASKET = 3, 1.5
PAD_HEIGHT = 6  # of the plug's pad and of the hatch's, above their walls
HATCH_RADIUS, OPENING_RADIUS = 8, 5  # the corners of the hatch's pad, and of its opening
FACING_RADIUS = 2  # round the machined ring on a wheel's boss


@dataclass(frozen=True)
class Housing:
    wall: float
    fillet: float
    inner_length: float
    inner_width: float
    worm_height: float
    wheel_height: float
    flange_thickness: float
    foot_thickness: float
    foundation: FlangeBolt
    foot_length: float
    foundation_length: float
    at_bearings: FlangeBolt
    at_ends: FlangeBolt
    bolt_spacing: float
    platform_length: float
    platform_height: float
    fins: int
    fin_pitch: float
    fin_thickness: float
    fin_height: float
    worm_boss_inner: float
    inner_boss: float
    worm: Support
    wheel: Support
    oil_level: float  # the lower one, above z = 0
    upper_oil_level: float

    @property
    def length(self) -> float:
        return self.inner_length + 2 * self.wall

    @property
    def width(self) -> float:
        return self.inner_width + 2 * self.wall

    @property
    def inner_radius(self) -> float:
        """Return the radius of the cavity's corners."""
        return (self.inner_length - self.foot_length) / 2

    @property
    def outer_radius(self) -> float:
        return self.inner_radius + self.wall

    @property
    def side_draft(self) -> float:
        """Return the draft of all that stands on a side wall, over the width of a foot."""
        return draft(self.foundation.width)

    @property
    def hollow_radius(self) -> float:
        """Return the radius between two things that stand on a side wall, such as a fin and the foot."""
        return ceiling(self.fillet + self.side_draft + 0.5)

    @property
    def platform_end(self) -> float:
        """Return where the platforms end. If that leaves no room for their fillet, they fill the wall's flat."""
        end, flat = self.platform_length / 2, self.foot_length / 2
        return end if end + self.hollow_radius + 1 <= flat else flat

    @property
    def facing_diameter(self) -> float:
        """Return the diameter of the machined ring on a wheel's boss."""
        return self.wheel.boss_diameter - 2 * (FACING_RADIUS + 1)

    @property
    def floor(self) -> float:
        return self.wall + FLOOR_RELIEF

    @property
    def foot_width(self) -> float:
        return self.width + 2 * self.foundation.width

    @property
    def flange_size(self) -> Point:
        return self.length + 2 * self.at_ends.width, self.width + 2 * self.at_bearings.width

    @property
    def foundation_holes(self) -> list[Point]:
        return _four(self.foundation_length / 2, self.width / 2 + self.foundation.offset)

    @property
    def bearing_holes(self) -> list[Point]:
        return _four(self.bolt_spacing / 2, self.width / 2 + self.at_bearings.offset)

    @property
    def end_holes(self) -> list[Point]:
        return _four(self.length / 2 + self.at_ends.offset, self.inner_width / 2)

    @property
    def bearing_joint(self) -> BoltedJoint:
        return BoltedJoint(fastener(self.at_bearings.diameter), 2 * (self.platform_height - SPOT_DEPTH))

    @property
    def end_joint(self) -> BoltedJoint:
        return BoltedJoint(fastener(self.at_ends.diameter), 2 * (self.flange_thickness - SPOT_DEPTH))

    @property
    def pin_holes(self) -> list[Point]:
        """On a diagonal."""
        x, y = self.length / 2 + self.at_ends.offset, self.inner_width / 2 - ceiling(2.6 * self.at_ends.diameter)
        return [(x, y), (-x, -y)]

    @property
    def jacking_holes(self) -> list[Point]:
        """Return where two screws lift the cover off its sealant: on the other diagonal."""
        return [(x, -y) for x, y in self.pin_holes]

    @property
    def jacking_screw(self) -> Bolt:
        size = fastener(self.at_ends.diameter)
        return Bolt(
            size, standard_length(self.flange_thickness + size.diameter + 3 * size.pitch), is_fully_threaded=True
        )

    @property
    def pin_size(self) -> Point:
        """The diameter of a taper pin's thin end, and its length."""
        return 6 if self.at_ends.diameter <= 8 else 8 if self.at_ends.diameter <= 12 else 10, standard_length(
            2 * self.flange_thickness + 2
        )

    @property
    def fin_stations(self) -> list[float]:
        """The two in the middle rise to the wheel shaft's boss as its ribs."""
        return [self.fin_pitch * (index - (self.fins - 1) / 2) for index in range(self.fins)]

    @property
    def plug_height(self) -> float:
        """Its hole dips just below the floor, so that all the oil runs out."""
        return self.floor + PLUG_THREAD / 2 - 1

    @property
    def hatch_size(self) -> Point:
        """Over its pad."""
        half = min(0.15 * self.length, -self.dipstick_place[0] - DIPSTICK_BOSS / 2 - 2 * self.fillet - 3)
        return 2 * max(int(half), 28), ceiling(max(self.inner_width - 42, 44), 2)

    @property
    def hatch_opening(self) -> Point:
        return self.hatch_size[0] - 30, self.hatch_size[1] - 22

    @property
    def hatch_level(self) -> float:
        """Above the wheel's axis."""
        return self.length / 2 + max(PAD_HEIGHT, self.fillet + 2)

    @property
    def hatch_holes(self) -> list[Point]:
        return _four(self.hatch_size[0] / 2 - 8, self.hatch_size[1] / 2 - 8)

    @property
    def hatch_joint(self) -> ScrewedJoint:
        return ScrewedJoint(fastener(6), LID_THICKNESS + GASKET)

    @property
    def is_hatch_drilled_through(self) -> bool:
        """Return whether the pad is too thin to leave a floor under the lid's bolts."""
        return self.hatch_level - self.inner_length / 2 < self.hatch_joint.hole.drill_depth + 3

    @property
    def shoulder(self) -> float:
        """Return the height of the cover's upright ends, and half the length of its flat top."""
        return max(self.platform_height + self.hollow_radius, self.hatch_size[0] / 2 + self.fillet) + 2

    @property
    def arch_radius(self) -> float:
        """Return the radius that joins the cover's ends to its top."""
        return self.length / 2 - self.shoulder

    @property
    def dipstick_place(self) -> Point:
        """Return a place by a side wall, where the rod passes the wheel, the worm and the worm's boss."""
        aside = self.inner_radius + self.fillet + DIPSTICK_BOSS / 2 + 1
        return -min(self.worm_boss_inner - 5, ceiling(0.36 * self.inner_length)), self.inner_width / 2 - aside

    @property
    def dipstick_level(self) -> float:
        """Return the height of the dipstick's boss above the wheel's axis."""
        return ceiling(self.roof(-self.dipstick_place[0] - DIPSTICK_BOSS / 2) + self.fillet + 2)

    def roof(self, x: float, below: float = 0) -> float:
        """Return the cover's height at this distance from its middle, or that of a surface so far `below` it."""
        radius = self.arch_radius - below
        return self.shoulder + math.sqrt(max(radius**2 - max(x - self.shoulder, 0) ** 2, 0))

    @property
    def lug_eye(self) -> tuple[complex, float]:
        """Return the centre (x, z) of the +x lug's hole from the wheel's axis, and its diameter."""
        station = self.shoulder + round((self.arch_radius + 1.8 * self.wall) * math.sqrt(0.5))
        return complex(station, station), 2 * self.wall

    @property
    def lug_radius(self) -> float:
        return 2 * self.wall

    @property
    def lug_thickness(self) -> float:
        return ceiling(1.5 * self.wall, 2)

    @property
    def foundation_fastener(self) -> Fastener:
        return fastener(self.foundation.diameter)


def housing(trace: Trace, worm: Support, wheel: Support) -> Housing:
    plain = "wall fillet foot_length inner_boss inner_length inner_width worm_height wheel_height flange_thickness"
    plain += " foot_thickness foundation_length bolt_spacing platform_length platform_height fin_pitch fin_height"
    foundation, at_bearings, at_ends = (
        flange_bolts(trace[f"housing.{name}_bolt"].value)._replace(width=trace[f"housing.{name}_flange"].value)
        for name in ("foundation", "bearing", "joint")
    )
    return Housing(
        **{name: trace[f"housing.{name}"].value for name in plain.split()},
        foundation=foundation,
        at_bearings=at_bearings,
        at_ends=at_ends,
        fins=round(trace["housing.fins"].value),
        fin_thickness=trace["housing.rib_thickness"].value,
        worm_boss_inner=trace["worm_shaft.boss_inner"].value,
        worm=worm,
        wheel=wheel,
        oil_level=trace["housing.worm_height"].value - trace["oil.below_axis"].value,
        upper_oil_level=trace["housing.worm_height"].value - trace["oil.upper_below_axis"].value,
    )


def _four(x: float, y: float) -> list[Point]:
    return list(product((x, -x), (y, -y)))
