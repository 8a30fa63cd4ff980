"""Limit deviations of ISO 286."""

import re
from typing import Literal, NamedTuple

from detmash.calc.tables import Row, read_table

LARGEST_SIZE = 3150
_LARGEST_MEDIUM = 500  # above it, every hole mirrors its shaft


class Fit(NamedTuple):
    """The tolerance classes of a hole and of the shaft in it. L0 and l0 are a rolling bearing's own."""

    hole: str
    shaft: str

    def __str__(self) -> str:
        return f"{self.hole}/{self.shaft}"


def geometric_tolerance(size: float, grade: int, kind: Literal["radial", "axial", "form"]) -> float:
    """In mm, by GOST 24643-81: of radial run-out; of axial run-out, squareness and parallelism; of roundness.

    The standard's values are the R10 series, two places for a grade and one for a range of sizes.

    >>> geometric_tolerance(50, 7, "radial"), geometric_tolerance(100, 8, "axial"), geometric_tolerance(50, 6, "form")
    (0.03, 0.03, 0.008)
    """
    turned = (3, 10, 18, 30, 50, 120, 250, 400, 630, 1000, 1600)
    flat = (10, 16, 25, 40, 63, 100, 160, 250, 400, 630, 1000, 1600)
    first = {"radial": -1, "axial": -4, "form": -5}[kind]
    place = first + 2 * (grade - 1) + sum(size > limit for limit in (flat if kind == "axial" else turned))
    return round((1, 1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8)[place % 10] * 10.0 ** (place // 10 - 3), 6)


def deviations(size: float, field: str) -> tuple[float, float]:
    """The upper and lower deviation in mm of a tolerance class, for sizes up to 3150 mm.

    An odd tolerance of js7 to js11 is rounded down, as the standard allows, to give whole micrometres.

    >>> deviations(50, "k6"), deviations(90, "H8")
    ((0.018, 0.002), (0.054, 0.0))
    """
    match = re.fullmatch(r"([A-Za-z]{1,2})(\d{1,2})", field)
    size = round(size, 6)  # a size measured on a view may lie a hair past the end of its range
    if not match or not 0 < size <= LARGEST_SIZE:
        raise ValueError(f"ISO 286 has no class {field} for a size of {size:g} mm")
    letter, grade = match[1], int(match[2])
    tolerance = float(_row("iso286_it_grades", size)[f"it{grade}_um"])
    if letter.lower() == "js":
        tolerance -= tolerance % 2 if 7 <= grade <= 11 else 0
        upper = tolerance / 2
    elif letter.islower():
        fundamental = 0 if letter == "k" and not 4 <= grade <= 7 else _shaft_deviation(size, letter)
        upper = fundamental if letter <= "h" else fundamental + tolerance
    elif letter <= "H":
        upper = tolerance - _shaft_deviation(size, letter.lower())
    else:
        upper = _tight_hole_deviation(size, letter, grade)
    return round(upper / 1000, 6) + 0.0, round((upper - tolerance) / 1000, 6) + 0.0


def _tight_hole_deviation(size: float, letter: str, grade: int) -> float:
    mirrored = -_shaft_deviation(size, letter.lower())
    if size > _LARGEST_MEDIUM:
        return mirrored
    if grade <= (8 if letter in "KMN" else 7):
        return mirrored + float(_row("iso286_hole_delta", size)[f"delta_it{grade}_um"])
    return 0 if letter == "K" or (letter == "N" and size > 3) else mirrored


def _shaft_deviation(size: float, letter: str) -> float:
    return float(_row("iso286_shaft_deviations", size)[f"{letter}_{'es' if letter <= 'h' else 'ei'}_um"])


def _row(table: str, size: float) -> Row:
    return next(row for row in read_table(table) if float(row["over_mm"]) < size <= float(row["to_mm"]))
