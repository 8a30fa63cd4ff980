"""Bolts, nuts, washers and set screws with coarse metric threads."""

import math
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from detmash.calc.standards.sizes import CHAMFERS
from detmash.calc.standards.threads import FORMS, sizes
from detmash.calc.tables import numbers, read_table
from detmash.calc.trace.expression import ceiling, next_in

LENGTHS = (4, 5, 6, 8, 10, 12, 14, 16, 20, *range(25, 81, 5), *range(90, 201, 10), *range(220, 501, 20))
USUAL_GRADE = "5.8"  # the property class of bolts and studs
_RUN_OUT = 3  # pitches of incomplete thread under a fully threaded screw's head


@dataclass(frozen=True)
class Fastener:
    """Everything that goes with one nominal diameter."""

    diameter: float
    across_flats: float
    head_height: float
    nut_height: float
    washer_thickness: float  # a spring washer's section is square
    clearance_hole: float
    dog_diameter: float
    dog_length: float
    slot_width: float
    plain_washer_bore: float
    plain_washer_diameter: float
    plain_washer_thickness: float

    @property
    def pitch(self) -> float:
        return dict(sizes("metric", first_row=False))[self.diameter]

    @property
    def minor_diameter(self) -> float:
        """Of the tapped hole."""
        return round(self.diameter - FORMS["metric"].nut_depth * self.pitch, 1)

    @property
    def across_corners(self) -> float:
        return self.across_flats * 2 / math.sqrt(3)

    @property
    def socket(self) -> float:
        """Return the outer diameter of its socket spanner."""
        return 1.45 * self.across_flats + 1


@dataclass(frozen=True)
class TappedHole:
    """A blind hole for a bolt that enters `engaged` mm, with the usual reserves of thread and drilling."""

    fastener: Fastener
    engaged: float

    @property
    def chamfer(self) -> float:
        return next_in(CHAMFERS, (self.fastener.diameter - self.fastener.minor_diameter) / 2)

    @property
    def thread_depth(self) -> float:
        return ceiling(self.engaged + 2 * self.fastener.pitch)

    @property
    def drill_depth(self) -> float:
        return ceiling(self.thread_depth + 3 * self.fastener.pitch)


@dataclass(frozen=True)
class Bolt:
    fastener: Fastener
    length: float
    is_fully_threaded: bool = False  # a hexagon screw of GOST R ISO 4017, which can be set anywhere along its length
    grade: str = USUAL_GRADE

    @property
    def thread_length(self) -> float:
        if self.is_fully_threaded:
            return self.length - _RUN_OUT * self.fastener.pitch
        return min(self.length, 2 * self.fastener.diameter + (6 if self.length <= 125 else 12))


@cache
def fasteners() -> dict[float, Fastener]:
    rows = read_table("fastener")
    return {float(row["d_mm"]): Fastener(*numbers(row, *list(row)[:-1])) for row in rows}


def fastener_diameters() -> list[float]:
    return list(fasteners())


def fastener(least_diameter: float) -> Fastener:
    """The first standard size that is not thinner."""
    return fasteners()[next_in(fastener_diameters(), least_diameter)]


def standard_length(least: float) -> float:
    return next_in(LENGTHS, least)


class FlangeBolt(NamedTuple):
    """The room that a bolt and its spanner need on a cast flange."""

    diameter: float
    width: float
    offset: float  # of the bolt from the wall
    spot_face: float


@cache
def flange_bolts(diameter: float) -> FlangeBolt:
    """For the nearest standard diameter."""
    rows = (FlangeBolt(*numbers(row, *list(row)[:-1])) for row in read_table("bolt_flange"))
    return min(rows, key=lambda row: abs(row.diameter - diameter))


class BoltedJoint(NamedTuple):
    """A bolt through `grip` mm, with a spring washer and a nut."""

    fastener: Fastener
    grip: float

    @property
    def bolt(self) -> Bolt:
        size = self.fastener
        return Bolt(size, standard_length(self.grip + size.washer_thickness + size.nut_height + 1.5 * size.pitch))


class ScrewedJoint(NamedTuple):
    """A bolt with a spring washer under its head, through `grip` mm into cast iron."""

    fastener: Fastener
    grip: float
    grade: str = USUAL_GRADE

    @property
    def bolt(self) -> Bolt:
        size = self.fastener
        return Bolt(size, standard_length(self.grip + size.washer_thickness + 1.25 * size.diameter), grade=self.grade)

    @property
    def hole(self) -> TappedHole:
        return TappedHole(self.fastener, self.bolt.length - self.grip - self.fastener.washer_thickness)


class Stud(NamedTuple):
    """A stud of GOST 22032. It stands out by its length, and is screwed in by its diameter."""

    fastener: Fastener
    length: float
