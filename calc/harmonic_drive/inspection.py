"""The size over two pins, or between them, by which a spline's teeth are inspected."""

import math
from typing import NamedTuple

from detmash.calc.harmonic_drive.engagement import Spline
from detmash.calc.standards.fits import LARGEST_SIZE, deviations
from detmash.calc.tables import read_table
from detmash.calc.trace.expression import ceiling


class PinSize(NamedTuple):
    """The limits lie on the side of thinner teeth, so the backlash is never less than was computed."""

    pin: float
    size: float
    limits: tuple[float, float]  # upper and lower deviation


def pin_size(spline: Spline, is_internal: bool) -> PinSize:
    """Choose the standard pin that touches the flanks nearest to half their height, and give the size its limits.

    A pin that stands out of the space and clears its floor comes first. The tolerance is about IT8, our own estimate.
    """
    sign, tip, root = -1 if is_internal else 1, spline.tip_diameter / 2, spline.root_diameter / 2

    def rank(pin: float) -> tuple[bool, bool, float]:
        angle = _pressure_angle(spline, pin, is_internal)
        centre = spline.base_radius / math.cos(angle)
        contact = math.hypot(spline.base_radius, spline.base_radius * math.tan(angle) - sign * pin / 2)
        miss = abs(contact - (tip + root) / 2)
        is_seated = miss < abs(tip - root) / 2 and sign * (centre - root) > pin / 2
        return not is_seated, sign * (tip - centre) > pin / 2, miss

    pins = [float(row["diameter_mm"]) for row in read_table("measuring_pin")]
    pin = min((each for each in pins if _involute(spline, each, is_internal) > 0), key=rank)
    nominal = -sign * ceiling(-sign * over_pins(spline, pin, is_internal), 0.01)
    tolerance = round(deviations(min(nominal, LARGEST_SIZE), "H8")[0], 2)
    return PinSize(pin, round(nominal, 2), (tolerance, 0) if is_internal else (0, -tolerance))


def over_pins(spline: Spline, pin: float, is_internal: bool) -> float:
    """Return the size over two pins of this diameter, or between them, for teeth of the full thickness."""
    centres = 2 * spline.base_radius / math.cos(_pressure_angle(spline, pin, is_internal))
    return centres * math.cos(math.pi / 2 / spline.count * (spline.count % 2)) + (-pin if is_internal else pin)


def _involute(spline: Spline, pin: float, is_internal: bool) -> float:
    """Return the involute of the pressure angle at a pin's centre."""
    half, own = float(spline.half_angle(spline.base_radius)), pin / (2 * spline.base_radius)
    return half - own if is_internal else half + own - math.pi / spline.count


def _pressure_angle(spline: Spline, pin: float, is_internal: bool) -> float:
    involute = _involute(spline, pin, is_internal)
    angle: float = (3 * involute) ** (1 / 3)
    for _ in range(12):
        angle -= (math.tan(angle) - angle - involute) / math.tan(angle) ** 2
    return angle
