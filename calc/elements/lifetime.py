"""The required life, in hours or by the calendar."""

from typing import Annotated

from detmash.calc.catalogue import Message
from detmash.calc.errors import SpecError
from detmash.calc.spec.forms import agree
from detmash.calc.spec.model import Given
from detmash.calc.spec.values import measured
from detmash.calc.trace.expression import Expression, Operand, lift
from detmash.calc.trace.record import Trace

HOURS_A_DAY, DAYS_A_YEAR, HOURS_A_SHIFT = 24, 365, 8
LIFE = measured("h", usual=(100, 200_000))
SHIFTS = measured("", "count", at_most=3)
_CALENDAR = ("year_use", "working_days", "day_use", "shifts", "shift_hours")


class Lifetime(Given):
    life: Annotated[float | None, LIFE] = None
    service_years: Annotated[float | None, measured("years", usual=(0.25, 40))] = None
    year_use: Annotated[float | None, measured("", "share", usual=(0.02, 1))] = None
    day_use: Annotated[float | None, measured("", "share", usual=(0.02, 1))] = None
    working_days: Annotated[float | None, measured("days", at_most=366, usual=(30, 366))] = None
    shifts: Annotated[int | None, SHIFTS] = None
    shift_hours: Annotated[float | None, measured("h", at_most=HOURS_A_DAY, usual=(1, HOURS_A_DAY))] = None

    @property
    def life_key(self) -> str:
        """Return the key by which this spec gives its life. Hours prevail over years, and years over a default."""
        return "service_years" if self.service_years and "life" not in self.model_fields_set else "life"

    def record(self, trace: Trace) -> None:
        Given.record(self if self.life_key == "life" else self.model_copy(update={"life": None}), trace)
        unused = [key for key in ("service_years", "working_days", "year_use", "shift_hours") if getattr(self, key)]
        if unused and self.life_key == "life" and not self._has_whole_calendar:
            trace.warn("calendar_unused", keys=", ".join(unused), hours=self.life)

    @property
    def _has_whole_calendar(self) -> bool:
        return bool(self.service_years and (self.working_days or (self.year_use and self.day_use)))

    def refuse_contradictions(self) -> None:
        super().refuse_contradictions()
        calendar = [key for key in _CALENDAR if key in self.model_fields_set]
        way_out = Message("advice.life")
        if not self.life and not self.service_years:
            key = "service_years" if set(calendar) - {"shifts"} else "life"
            raise SpecError(f"given.{key}", None, Message("problem.missing"), way_out)
        if self.life_key == "service_years" and not calendar:
            raise SpecError("given.service_years", self.service_years, Message("problem.years"), way_out)
        if (self.shifts or 1) * (self.shift_hours or 0) > HOURS_A_DAY:
            most = Message("bound.most", value=HOURS_A_DAY // (self.shifts or 1))
            raise SpecError(
                "given.shift_hours", self.shift_hours, Message("problem.long_day"), Message("advice.give", what=most)
            )
        if self.year_use:
            agree(self, "working_days", DAYS_A_YEAR * self.year_use, "year_use")
        if self.day_use:
            agree(self, "shift_hours", HOURS_A_DAY * self.day_use / (self.shifts or 1), "day_use", "shifts")
        # Beside hours, a part of the calendar only draws a warning. A whole one must agree with them.
        if self.life_key == "life" and self._has_whole_calendar:
            trace = Trace({})
            self.record(trace)
            agree(self, "life", _by_calendar(trace, self).value, "service_years", *calendar)


def hours_of_work(trace: Trace, given: Lifetime) -> Expression:
    """Return the required life. With a use factor alone, the other one counts as 1."""
    if given.life_key == "life":
        return trace["life"]
    if _is_round_the_clock(given):
        trace.warn("round_the_clock")
    return _by_calendar(trace, given)


def _by_calendar(trace: Trace, given: Lifetime) -> Expression:
    hours: Operand = HOURS_A_DAY
    if given.day_use:
        hours = HOURS_A_DAY * trace["day_use"]
    elif not _is_round_the_clock(given):
        hours = trace["shift_hours"] if given.shift_hours else HOURS_A_SHIFT
        hours = trace["shifts"] * hours if given.shifts else hours
    if given.working_days:
        return hours * trace["working_days"] * trace["service_years"]
    days = lift(hours) * DAYS_A_YEAR
    return (days * trace["year_use"] if given.year_use else days) * trace["service_years"]


def _is_round_the_clock(given: Lifetime) -> bool:
    return given.model_fields_set & set(_CALENDAR) == {"year_use"}
