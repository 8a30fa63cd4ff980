"""Foot-mounted induction motors."""

import re
from dataclasses import dataclass
from functools import cache

from detmash.calc.catalogue import Message, joined
from detmash.calc.errors import SpecError, suggest
from detmash.calc.spec.names import fold
from detmash.calc.tables import numbers, read_table


@dataclass(frozen=True)
class Motor:
    designation: str
    series: str
    power: float
    synchronous_speed: float
    speed: float
    start_ratio: float
    peak_ratio: float
    shaft_diameter: float
    shaft_length: float
    axis_height: float
    holes_across: float
    holes_along: float
    first_hole: float  # from the shaft's shoulder
    hole_diameter: float
    length: float  # with the shaft
    height: float
    body_diameter: float

    @property
    def mass(self) -> float:
        """An estimate in kg from the frame's size, for the catalogue has no masses."""
        return 1.15e-5 * self.axis_height**2 * (self.length - self.shaft_length)


@cache
def motors() -> tuple[Motor, ...]:
    """Within each series and synchronous speed, by rising power."""
    return tuple(Motor(row["type"], row["series"], *numbers(row, *list(row)[2:-1])) for row in read_table("motor"))


def find_motor(designation: str, series: str) -> Motor:
    """Find a motor. One that is named without a series is sought in `series` first.

    The climate mark (У3), the M of the modernised series (4АМ) and a speed after a slash are passed over.

    >>> find_motor("112M4/1445", "4А").designation, find_motor("100 L4", "АИР").designation
    ('4А112М4', 'АИР100L4')
    """
    typed = re.sub("^(AIR|АІР)", "АИР", designation.upper().partition("/")[0].strip())
    wanted = re.sub("(Y|YXЛ|U)[1-4]$", "", fold(typed)).replace("4AM", "4A", 1)
    for motor in sorted(motors(), key=lambda motor: motor.series != series):
        names = motor.designation, motor.designation.replace("АИР80М", "АИР80")
        if wanted in (fold(each) for name in names for each in (name, name.removeprefix(motor.series))):
            return motor
    example = Message("advice.motor_example")
    way_out = joined(
        [suggest(designation, [motor.designation for motor in motors()], example), Message("advice.own_motor")]
    )
    raise SpecError("accept.motor.designation", designation, Message("problem.no_motor"), way_out)
