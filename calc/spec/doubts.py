"""Givens that lie outside their plausible range, and the unit that was probably meant."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

from pydantic import BaseModel

from detmash.calc.catalogue import Language, Message, Quantity, joined
from detmash.calc.errors import ContradictionError, NoDesignError, SpecError, as_typed
from detmash.calc.spec.units import BadValueError, factor_of, in_quotes, measures, parse_quantity, split_quantity
from detmash.calc.spec.values import Range, amount, items, reader

# For each unit, those that assignments are set in, the commonest first.
_SHEET_UNITS = {
    "": ("%",),
    "mm": ("mm", "m", "cm"),
    "N": ("N", "kN", "tf", "kgf"),
    "N·m": ("N·m", "kN·m", "N·mm"),
    "kW": ("kW", "W"),
    "rpm": ("rpm", "rad/s", "rev/s"),
    "m/s": ("m/s", "m/min", "mm/s"),
    "deg": ("deg", "rad"),
    "h": ("h", "kh"),
}
_MOST_GUESSES = 2
_NEAR = 10  # times
_MOST_YEARS = 100  # a life of a larger number is surely in hours
# A number within these bounds may be another key's, or the same key's once it is divided.
_MISTAKEN_FOR = {
    "life": ("service_years", 0, _MOST_YEARS, 1),
    "service_years": ("life", _MOST_YEARS, 1e6, 1),
    "year_use": ("working_days", 100, 366, 1),
    "day_use": ("day_use", 1, 24, 24),
}


class Doubt(NamedTuple):
    key: str
    value: object  # as typed
    problem: Message
    way_out: Message
    is_likely: bool  # the number is bare, and another unit makes it plausible
    is_near: bool = False  # so near to its range that it may be meant

    @property
    def warning(self) -> Message:
        fields = {"key": self.key, "value": as_typed(self.value), "problem": self.problem, "way_out": self.way_out}
        return Message("warning.doubt", **fields)


def find_doubts(
    table: Mapping[str, Any], model: type[BaseModel], quantities: Mapping[str, Quantity], language: Language
) -> tuple[Doubt, ...]:
    """Return the doubts about a `[given]` table. Years of life in place of hours are refused."""
    found = []
    for key, field in model.model_fields.items():
        if key in table and (usual := reader(field).usual):
            with suppress(BadValueError):  # the key's own reader will say what is wrong
                found.append(_doubt(key, table[key], quantities[key], usual, language))
    return tuple(doubt for doubt in found if doubt)


@contextmanager
def doubting(doubts: Sequence[Doubt]) -> Iterator[None]:
    """Blame a forgotten unit for a refusal that it may have caused, and not the key that happened to fail."""
    try:
        yield
    except SpecError as error:
        is_general = isinstance(error, NoDesignError | ContradictionError)
        causes = [doubt for doubt in doubts if is_general or error.key == f"given.{doubt.key}"]
        likely = next((doubt for doubt in causes if doubt.is_likely), None)
        if likely:
            others = (doubt.warning for doubt in doubts if doubt is not likely)
            way_out = joined([likely.way_out, *others])
            if isinstance(error, NoDesignError) and (likely.is_near or error.key == f"given.{likely.key}"):
                way_out = joined([way_out, Message("advice.if_meant", problem=error.problem, way_out=error.way_out)])
            raise type(error)(f"given.{likely.key}", likely.value, likely.problem, way_out) from None
        error.way_out = joined([error.way_out, *(doubt.warning for doubt in causes if is_general)])
        raise


def _doubt(key: str, value: object, quantity: Quantity, usual: Range, language: Language) -> Doubt | None:
    unit, (low, high) = quantity.unit, usual
    members = items(value) if quantity.domain == "list" else [value]
    if key == "life" and (doubt := _years_for_hours(value, language)):
        return doubt
    if key == "service_years" and language == "uk" and measures(split_quantity(value, unit)[1], "h"):
        way_out = Message("advice.years_or_hours")
        return Doubt(key, value, Message("problem.read_as_years"), way_out, False)
    odd = next((each for each in members if not low <= parse_quantity(each, unit) <= high), None)
    if odd is None or not 0 < parse_quantity(odd, unit) < 1e12:
        return None
    (number, spelling), meant = split_quantity(odd, unit), parse_quantity(odd, unit)
    fields = {"value": amount(meant, unit), "low": float(low), "high": amount(float(high), unit)}
    problem = Message("problem.very_small", **fields) if meant < low else Message("problem.very_large", **fields)
    units = [name for name in _SHEET_UNITS.get(unit, ()) if low <= number * factor_of(name, unit) <= high]
    guesses = [in_quotes(number, name) for name in units[:_MOST_GUESSES]]
    if key in _MISTAKEN_FOR:
        other, least, most, divisor = _MISTAKEN_FOR[key]
        guesses += [Message("typed", text=f"{other} = {number / divisor:.5g}")] if least < number <= most else []
    is_near = low / _NEAR < meant < high * _NEAR
    if not guesses:
        return Doubt(key, value, problem, Message("advice.check_unit"), False)
    return Doubt(key, value, problem, Message("advice.did_you_mean", name=joined(guesses, "or")), not spelling, is_near)


def _years_for_hours(value: object, language: Language) -> Doubt | None:
    """Refuse a life in years. Only "год" is in doubt, for it is a year in Russian and an hour in Ukrainian."""
    number, spelling = split_quantity(value, "h")
    if not measures(spelling, "years"):
        return None
    way_out = Message("advice.years", years=f"{number:g}", hours=in_quotes(15_000, "h"))
    if not measures(spelling, "h"):
        raise SpecError("given.life", value, Message("problem.years"), way_out)
    if language != "uk" and number < _MOST_YEARS:
        raise SpecError("given.life", value, Message("problem.year_or_hour"), way_out)
    if language == "ru":
        way_out = Message("advice.write", what=in_quotes(number, "h"))
        return Doubt("life", value, Message("problem.read_as_hours"), way_out, False)
    return None
