"""Rolling bearings."""

import cmath
import math
from dataclasses import KW_ONLY, dataclass, replace
from functools import cache
from typing import NamedTuple

from detmash.calc.catalogue import Message
from detmash.calc.errors import SpecError, suggest
from detmash.calc.spec.names import fold
from detmash.calc.tables import numbers, read_table

ROLLER_SHARE = 0.22  # a tapered roller's diameter over the difference of its bearing's diameters
_TAPERED_PLAY = ((30, (0.04, 0.07)), (50, (0.05, 0.1)), (80, (0.08, 0.15)), (math.inf, (0.12, 0.2)))  # up to each bore


@dataclass(frozen=True)
class ThrustBearing:
    """A single-direction thrust ball bearing of GOST 7872. The inner proportions are a draughtsman's, not a maker's."""

    designation: str
    bore: float
    outer_diameter: float
    height: float
    housing_bore: float
    chamfer: float
    static_rating: float  # N

    @property
    def ball_circle(self) -> float:
        return (self.bore + self.outer_diameter) / 2

    @property
    def ball_diameter(self) -> float:
        return min(0.5 * self.height, 0.35 * (self.outer_diameter - self.bore))

    @property
    def ball_count(self) -> int:
        """Even, so that an axial section passes through two balls."""
        return 2 * int(math.pi * self.ball_circle / (2.7 * self.ball_diameter))

    @property
    def washer_height(self) -> float:
        return self.height / 2 - 0.35 * self.ball_diameter

    @property
    def seat_radius(self) -> float:
        """Return the fillet of a shaft's shoulder that the washer's corner clears."""
        return max(radius for radius in (0.2, 0.3, 0.6, 1.0) if radius < 0.7 * self.chamfer)


@cache
def thrust_bearings() -> tuple[ThrustBearing, ...]:
    """The smallest outer diameter first."""
    sizes = ("bore_mm", "outer_dia_mm", "height_mm", "housing_washer_bore_mm", "chamfer_r_mm")
    found = []
    for row in read_table("bearing_thrust_ball"):
        bore, outer, height, housing_bore, chamfer = numbers(row, *sizes)
        rating = 1000 * float(row["c0_iso_catalogue_kn"])
        found.append(ThrustBearing(row["designation"], bore, outer, height, housing_bore, chamfer, rating))
    return tuple(sorted(found, key=lambda bearing: (bearing.outer_diameter, bearing.height)))


@dataclass(frozen=True)
class RadialBearing:
    """A ball bearing of GOST 8338, a tapered roller bearing of GOST 333, or a double-row self-aligning one."""

    designation: str
    bore: float
    outer_diameter: float
    width: float  # overall
    chamfer: float
    rating: float  # N
    static_rating: float
    cone_width: float = 0
    cup_width: float = 0
    limit_ratio: float = 0  # e
    axial_factor: float = 0  # Y
    _: KW_ONLY
    is_spherical: bool = False  # whether its outer raceway is a sphere, in which the shaft can tilt
    has_barrels: bool = False  # whether a spherical one runs on rollers

    @property
    def has_rollers(self) -> bool:
        return self.is_tapered or self.has_barrels

    @property
    def inner_width(self) -> float:
        """Return the width of the inner ring. A cone ends a little short of its cup."""
        return min(self.cone_width, self.width - 0.25) if self.is_tapered else self.width

    @property
    def is_tapered(self) -> bool:
        return bool(self.cup_width)

    @property
    def ball_circle(self) -> float:
        return (self.bore + self.outer_diameter) / 2

    @property
    def ball_diameter(self) -> float:
        return min(0.3 * (self.outer_diameter - self.bore), 0.7 * self.width)

    @property
    def ball_count(self) -> int:
        """Even, so that an axial section passes through two balls."""
        return 2 * int(math.pi * self.ball_circle / (3.2 * self.ball_diameter))

    @property
    def table(self) -> str:
        if self.is_spherical:
            return "bearing_spherical"
        return "bearing_tapered" if self.is_tapered else "bearing_ball_radial"

    @property
    def standard(self) -> str:
        if self.is_spherical:
            return "5721-75" if self.has_barrels else "28428-90"
        return "333-79" if self.is_tapered else "8338-75"


@cache
def radial_bearings() -> tuple[RadialBearing, ...]:
    """By bore, and at one bore the lightest first."""
    found = []
    for row in (*read_table("bearing_ball_radial"), *read_table("bearing_tapered")):
        bore, outer, chamfer, rating, static = numbers(row, "bore_mm", "outer_dia_mm", "chamfer_r_mm", "c_kn", "c0_kn")
        width = float(row.get("width_mm") or row["total_width_t_mm"])
        taper = numbers(row, "inner_width_b_mm", "cup_width_mm", "e", "y") if "e" in row else []
        found.append(RadialBearing(row["designation"], bore, outer, width, chamfer, 1e3 * rating, 1e3 * static, *taper))
    return tuple(sorted(found, key=lambda bearing: (bearing.bore, bearing.outer_diameter, bearing.width)))


@cache
def spherical_bearings() -> tuple[RadialBearing, ...]:
    """Return the self-aligning bearings by bore, and at one bore the weakest first."""
    found = []
    for row in read_table("bearing_spherical"):
        bore, outer, width, chamfer, rating, static = numbers(row, *list(row)[2:-1])
        bearing = RadialBearing(row["designation"], bore, outer, width, chamfer, 1e3 * rating, 1e3 * static)
        found.append(replace(bearing, is_spherical=True, has_barrels=row["rolls_on"] == "rollers"))
    return tuple(sorted(found, key=lambda bearing: (bearing.bore, bearing.rating)))


def find_radial_bearing(key: str, designation: str, *, may_align: bool = False) -> RadialBearing:
    """Return the bearing of this number. A self-aligning one is found only for a support that `may_align`."""
    listed = (*radial_bearings(), *spherical_bearings()) if may_align else radial_bearings()
    known = {bearing.designation: bearing for bearing in listed}
    if fold(designation).removesuffix("A") not in known:
        example = Message("advice.bearing_number")
        way_out = suggest(designation, known, example) if designation.isdecimal() else example
        standards = "333, 5721, 8338, 28428" if may_align else "333, 8338"
        raise SpecError(f"accept.{key}", designation, Message("problem.no_bearing", standard=standards), way_out)
    return known[fold(designation).removesuffix("A")]


def ball_bearing_like(bearing: RadialBearing) -> RadialBearing:
    """Return the ball bearing that has this one's bore and outer diameter."""
    same = (
        each for each in radial_bearings() if (each.bore, each.outer_diameter) == (bearing.bore, bearing.outer_diameter)
    )
    return next(each for each in same if not each.is_tapered)


def axial_play(bearing: RadialBearing) -> tuple[float, float]:
    """Return the least and the most end play, in mm, of a shaft between two of these bearings. From memory.

    A ball bearing needs no adjusting, so it is simply given a gap at its cap.
    """
    if not bearing.is_tapered:
        return 0.2, 0.5
    return next(play for bore, play in _TAPERED_PLAY if bearing.bore <= bore)


class Rollers(NamedTuple):
    """The inside of a tapered bearing whose cone's back face is z = 0. The proportions are a draughtsman's."""

    count: int  # type: ignore[assignment]
    centre: complex  # radius and level
    lean: float  # of a roller's axis toward the bearing's, in radians
    taper: float  # half of a roller's own cone
    diameter: float
    length: float

    def at(self, along: float, side: float) -> complex:
        """A point of a roller's outer (`side` 1) or inner (−1) line, `along` its axis from its middle."""
        radius = self.diameter / 2 - along * math.tan(self.taper)
        return self.centre + complex(side * radius, along) * cmath.rect(1, self.lean)


def rollers(bearing: RadialBearing) -> Rollers:
    """All the cones meet in one point of the axis, so the rollers roll true."""
    radius, diameter = (
        (bearing.bore + bearing.outer_diameter) / 4,
        ROLLER_SHARE * (bearing.outer_diameter - bearing.bore),
    )
    contact = math.atan(bearing.limit_ratio / 1.5)
    taper = math.atan(math.sin(contact) / (2 * radius / diameter + math.cos(contact)))
    low, high = bearing.width - bearing.cup_width, bearing.inner_width
    count = 4 * int(math.pi * radius / (2.3 * diameter))
    return Rollers(count, complex(radius, (low + high) / 2), contact - taper, taper, diameter, 0.78 * (high - low))


class Row(NamedTuple):
    """One of a self-aligning bearing's two rows, about the bearing's middle. The proportions are a draughtsman's."""

    count: int  # type: ignore[assignment]
    centre: complex  # radius and level
    diameter: float
    length: float  # of a roller

    @property
    def sphere(self) -> float:
        """Return the radius of the outer raceway, which is also that of a roller's profile."""
        return abs(self.centre) + self.diameter / 2

    @property
    def end_radius(self) -> float:
        return math.sqrt(self.sphere**2 - self.length**2 / 4) - abs(self.centre)


def spherical_row(bearing: RadialBearing) -> Row:
    radius, diameter = (bearing.bore + bearing.outer_diameter) / 4, 0.24 * (bearing.outer_diameter - bearing.bore)
    if not bearing.has_barrels:
        diameter = min(diameter, 0.44 * bearing.width)
    count = 2 * int(math.pi * radius / (1.35 * diameter))
    return Row(count, complex(radius, 0.24 * bearing.width), diameter, 0.34 * bearing.width)


class FlexibleBearing(NamedTuple):
    designation: str
    bore: float
    outer_diameter: float
    width: float
    max_speed: float
    ball_diameter: float
    ball_count: float


@cache
def flexible_bearings() -> tuple[FlexibleBearing, ...]:
    """The smallest first."""
    return tuple(
        FlexibleBearing(row["designation"], *numbers(row, *list(row)[1:-1])) for row in read_table("bearing_flexible")
    )
