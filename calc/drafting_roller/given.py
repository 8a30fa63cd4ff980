"""The drafting unit's assignment. Its lists run from the front line to the back one."""

from collections.abc import Mapping
from typing import Annotated, Literal

from detmash.calc.catalogue import Message
from detmash.calc.errors import SpecError
from detmash.calc.spec.model import Given
from detmash.calc.spec.units import BadValueError
from detmash.calc.spec.values import Reader, amount, flag, listed, measured, one_of, read_number
from detmash.calc.standards.flutes import standard_flutes
from detmash.calc.trace.record import Trace

MOST_LINES, _LEAST_GAUGE = 6, 50


def _offsets(value: object) -> list[list[float]]:
    """A table of supports and their offsets; a spreadsheet's cell reads `4: 0.1; 7: -0.05`."""
    if isinstance(value, str):
        value = {
            number: offset
            for number, _, offset in (
                pair.replace("=", ":").partition(":") for pair in value.strip("{} ").split(";") if pair.strip()
            )
        }
    if not isinstance(value, Mapping):
        raise BadValueError(Message("problem.not_offsets"), Message("advice.write", what="{ 4 = 0.1, 7 = -0.05 }"))
    return sorted(
        [read_number(number, "", "any"), read_number(offset, "mm", "any", 10)] for number, offset in value.items()
    )


class RollerGiven(Given):
    machine: Annotated[Literal["spinning", "roving", "draw-frame"], one_of("spinning", "roving", "draw-frame")] = (
        "spinning"
    )
    gauge: Annotated[float, measured("mm", at_most=600, usual=(_LEAST_GAUGE, 600))] = 76
    bosses_per_link: Annotated[int, measured("", "count", at_most=12)] = 6
    links: Annotated[int, measured("", "count", at_most=500)]
    inclination: Annotated[float, measured("deg", "upright", at_most=60)] = 45
    front_roller_speed: Annotated[float, measured("rpm", usual=(25, 6000))]
    diameters: Annotated[list[float], listed("mm", (15, 100))]
    drafts: Annotated[list[float], listed("", (1, 100), at_most=1000)]
    settings: Annotated[list[float] | None, listed("mm", (20, 500), at_most=500)] = None
    top_roller_loads: Annotated[list[float], listed("N", (20, 2000))]
    motor_power: Annotated[float | None, measured("kW", usual=(0.1, 100))] = None
    head_overhang: Annotated[float, measured("mm", at_most=1000, usual=(15, 1000))] = 60
    head_span: Annotated[float, measured("mm", at_most=2000, usual=(40, 2000))] = 150
    support_offsets: Annotated[
        list[list[float]] | None, Reader(_offsets, "a table of supports and their offsets", ("object", "string"))
    ] = None
    lift_off: Annotated[bool, flag] = True
    fluting: Annotated[Literal["straight", "helical"], one_of("straight", "helical")] = "straight"
    bearing: Annotated[Literal["plain", "rolling"], one_of("plain", "rolling needle", key="bearing")] = "plain"
    line: Annotated[int, measured("", "count")] = 1
    model: Annotated[Literal["section", "line"], one_of("section", "line whole")] = "section"

    def record(self, trace: Trace) -> None:
        super().record(trace)
        for number, (diameter, load) in enumerate(zip(self.diameters, self.top_roller_loads, strict=True), 1):
            trace.given(f"roller_{number}.diameter", diameter)
            trace.given(f"roller_{number}.top_load", load)
        for number, draft in enumerate(self.drafts, 1):
            trace.given(f"zone_{number}.draft", draft)

    def refuse_contradictions(self) -> None:
        lines = len(self.diameters)
        if not 2 <= lines <= MOST_LINES:
            raise SpecError(
                "given.diameters", self.diameters, Message("problem.lines"), Message("advice.lines", most=MOST_LINES)
            )
        for key, count, each in (
            ("top_roller_loads", lines, "line"),
            ("drafts", lines - 1, "zone"),
            ("settings", lines - 1, "zone"),
        ):
            if (found := getattr(self, key)) is not None and len(found) != count:
                raise SpecError(
                    f"given.{key}",
                    found,
                    Message("problem.list_length", lines=lines),
                    Message(f"advice.one_per_{each}", count=count),
                )
        for diameter in self.diameters:
            refuse_unknown("given.diameters", diameter, self.machine)
        if min(self.drafts) < 1:
            raise SpecError(
                "given.drafts",
                self.drafts,
                Message("problem.draft"),
                Message("advice.draft"),
            )
        if self.line > lines:
            raise SpecError("given.line", self.line, Message("problem.no_line"), Message("advice.line", lines=lines))
        if self.gauge < _LEAST_GAUGE:
            raise SpecError(
                "given.gauge",
                self.gauge,
                Message("problem.gauge"),
                Message("advice.give", what=Message("bound.least", value=amount(_LEAST_GAUGE, "mm"))),
            )
        for number, offset in self.support_offsets or []:
            if number not in range(self.links + 2):
                raise SpecError(
                    f"given.support_offsets.{number:g}",
                    offset,
                    Message("problem.no_support"),
                    Message("advice.supports", links=self.links, last=self.links + 1),
                )


def refuse_unknown(key: str, diameter: float, machine: str) -> None:
    if diameter not in standard_flutes(machine):
        nearest = sorted(sorted(standard_flutes(machine), key=lambda each: abs(each - diameter))[:2])
        raise SpecError(
            key,
            diameter,
            Message("problem.no_roller", machine=machine),
            Message("advice.nearest_two", first=f"{nearest[0]:g}", second=f"{nearest[1]:g}"),
        )
