"""The harmonic drive's parts. Its axis is z; the cup's diaphragm is on z = 0 and its teeth toward +z."""

import math
from dataclasses import dataclass
from functools import cached_property

from detmash.calc.elements.shaft import seat_chamfer
from detmash.calc.elements.shapes import Holes, Keyway, TurnedShape
from detmash.calc.geometry.outline import Corner
from detmash.calc.harmonic_drive.casing import Casting, Mounting, spigot_length
from detmash.calc.harmonic_drive.engagement import Spline
from detmash.calc.harmonic_drive.generators import Floating
from detmash.calc.harmonic_drive.nose import Nose
from detmash.calc.harmonic_drive.profile import period
from detmash.calc.harmonic_drive.wave import MidLine, Wave
from detmash.calc.standards.fasteners import ScrewedJoint
from detmash.calc.standards.materials import Material
from detmash.calc.trace.expression import ceiling

_LEAD_INS = (0.1, 0.2, 0.3, 0.5, 1, 1.6, 2)  # GOST 10948
_GREASE_DENSITY = 0.9e-6  # kg/mm³


def lead_in(most: float) -> float:
    """Return the largest standard chamfer or radius that is no larger than this."""
    return max((size for size in _LEAD_INS if size <= most), default=_LEAD_INS[0])


@dataclass(frozen=True)
class Flexspline:
    teeth: Spline
    fillet: float
    bore: float
    wall: float
    length: float
    width: float
    hub_bore: float
    hub_diameter: float
    hub_length: float
    keyway: Keyway | None
    holes: tuple[Holes, ...]
    wave: Wave
    mid_radius: float
    phase: float  # degrees from the generator's major axis to the keyway and the first tooth
    seat_length: float  # of the bore that the generator holds
    material: Material

    @cached_property
    def mid_line(self) -> MidLine:
        return MidLine(self.wave, self.mid_radius)

    @property
    def bend_radius(self) -> float:
        return ceiling(2 * self.wall, 0.5)

    @property
    def hub_fillet(self) -> float:
        return min(self.bend_radius, 2.5)

    @property
    def bevel(self) -> float:
        """Return the length over which the teeth's ends are bevelled."""
        return lead_in(1.25 * self.teeth.module)

    @property
    def bore_chamfer(self) -> float:
        return lead_in((self.teeth.root_diameter - self.bore) / 4)

    def cone(self, level: float) -> float:
        """The share of the wave at this level: the cup bends as a cone, from the diaphragm."""
        return level / (self.length - self.width / 2)

    @property
    def bottom(self) -> float:
        """Where the wall leaves the bend at the diaphragm."""
        return 2 * self.wall + self.bend_radius + 1

    def outline(self, tube: list[Corner] | None = None) -> list[Corner]:
        """`tube` runs up the wall's outside and down its bore; by default it is the cup as made."""
        inner, hub, bend, chamfer = self.bore / 2, self.hub_diameter / 2, self.bend_radius, seat_chamfer(self.hub_bore)
        return [
            Corner(self.hub_bore / 2, -self.hub_length, chamfer),
            Corner(hub, -self.hub_length, 0.5),
            Corner(hub, 0, fillet=self.hub_fillet),
            Corner(inner + self.wall, 0, fillet=bend + self.wall),
            *(tube or self.tube()),
            Corner(inner, self.wall, fillet=bend),
            Corner(self.hub_bore / 2, self.wall),
        ]

    def tube(self, spread: float = 0, has_bevel: bool = True) -> list[Corner]:
        """With its open end spread by so much, as it is on the major axis. A blank for true teeth has no bevel."""
        inner, tip, start = self.bore / 2, self.teeth.tip_diameter / 2 + spread, self.length - self.width
        outer, held = inner + self.wall, self.length - self.seat_length
        room = 0.8 * (self.teeth.root_diameter / 2 - outer)
        fillet = 0 if spread or room < _LEAD_INS[0] else lead_in(room)
        foot = abs(period(self.teeth, self.fillet)[1][0]) + spread
        teeth = [
            Corner(outer + spread, start, fillet=fillet),
            Corner(tip, start),
            *(
                [Corner(tip, self.length - self.bevel), Corner(foot, self.length)]
                if has_bevel
                else [Corner(tip, self.length)]
            ),
            Corner(inner + spread + self.bore_chamfer, self.length),
            Corner(inner + spread, self.length - self.bore_chamfer),
        ]
        if not spread:
            return teeth
        return [
            Corner(outer, self.bottom),
            Corner(outer + spread, held),
            *teeth,
            Corner(inner + spread, held),
            Corner(inner, self.bottom),
        ]


@dataclass(frozen=True)
class Ring:
    """The circular spline, on z = 0, with a space on the x axis. The flexspline enters from below."""

    teeth: Spline
    diameter: float
    width: float
    holes: Holes

    @property
    def bevel(self) -> float:
        return lead_in(1.7 * self.teeth.module)

    def outline(self, bore: float | None = None) -> list[Corner]:
        """Return its section, with the tips of the teeth or with a plain bore."""
        tip, outer = self.teeth.tip_diameter / 2, self.diameter / 2
        teeth = [Corner(tip, self.width), Corner(tip, self.bevel), Corner(self.teeth.root_diameter / 2, 0)]
        inside = [Corner(bore / 2, self.width), Corner(bore / 2, 0)] if bore else teeth
        return [Corner(outer, 0, 0.5), Corner(outer, self.width, 0.5), *inside]


@dataclass(frozen=True)
class End:
    """One casting with its shaft. From `level`, its own z runs `way` along the drive's."""

    nose: Nose
    casting: Casting
    level: float
    way: int

    def at(self, station: float) -> float:
        """Return the drive's z at a station of its own."""
        return self.level + self.way * station


@dataclass(frozen=True)
class Harmonic:
    """The housing holds the output shaft and has the mounting flange. The cover holds the input shaft."""

    flexspline: Flexspline
    ring: Ring
    floating: Floating
    angle: float  # of the generator, in degrees
    housing: End
    cover: End
    mounting: Mounting
    joint: ScrewedJoint  # of the cover; it clamps a fixed ring too
    cover_face: float  # under that joint's bolts, in the cover's frame
    carrier: TurnedShape | None  # of a ring that turns
    ring_joint: ScrewedJoint
    hub_joint: ScrewedJoint | None  # of a fixed cup

    @property
    def is_ring_fixed(self) -> bool:
        return self.carrier is None

    @property
    def housing_seat(self) -> tuple[float, float, float]:
        """Return the bore in which the housing centres a fixed cup's cover: its diameter, its mouth and its length."""
        mouth = min(self.housing.casting.shape.outline, key=lambda corner: (corner.y, corner.x))
        return 2 * mouth.x, mouth.y, spigot_length(2 * mouth.x)

    @property
    def generator_middle(self) -> float:
        """Return the level of the generator's middle plane, which is within half a millimetre of the teeth's."""
        return self.cover.at(self.cover.nose.shaft.seats[0].end - self.floating.middle)

    @property
    def ring_level(self) -> float:
        return self.flexspline.length - (self.flexspline.width + self.ring.width) / 2

    @property
    def grease_mass(self) -> float:
        """Return the kg that fill the teeth and the generator, coat the cup, and half fill the shafts' bearings.

        Rings and balls take two thirds of a bearing's section.
        """
        cup = self.flexspline
        volume = math.pi * cup.bore * (0.05 * cup.bore * cup.width + 0.01 * cup.bore * cup.length)
        for bearing in (self.housing.nose.bearing, self.cover.nose.bearing):
            volume += math.pi / 4 * (bearing.outer_diameter**2 - bearing.bore**2) * bearing.width / 3
        return ceiling(_GREASE_DENSITY * volume, 0.005)

    @property
    def grease_dose(self) -> float:
        """Return the grams that each nipple gets at a service: a tenth of the first filling."""
        return ceiling(100 * self.grease_mass)
