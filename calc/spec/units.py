"""Numbers with units, as people type them."""

import math
import re
import unicodedata
from collections.abc import Callable

from detmash.calc.catalogue import Message, joined
from detmash.calc.spec.names import latinise

_GRAVITY = 9.80665

# For each unit of the results, the factor of each spelling. The first spelling names the phrase `unit.<spelling>`.
UNITS: dict[str, dict[str, float]] = {
    "": {},
    "%": {"%": 1},
    "mm": {"mm мм": 1, "cm см": 10, "m м метр метра метров метри метрів": 1000, "µm um мкм": 0.001},
    "mm²": {"mm² мм²": 1, "cm² см²": 100, "m² м²": 1e6},
    "m²": {"m² м²": 1, "cm² см²": 1e-4, "mm² мм²": 1e-6},
    "mm⁴": {"mm⁴ мм⁴": 1, "cm⁴ см⁴": 1e4},
    "kg": {"kg кг": 1, "t т": 1e3},
    # A load that is given as a mass is its weight: jacks are rated in tonnes.
    "N": {
        "N Н": 1,
        "kN кН": 1e3,
        "MN МН": 1e6,
        "mN мН": 1e-3,
        "daN даН": 10,
        "kgf кгс kg кг": _GRAVITY,
        "tf тс t т tonne tonnes тонна тонны тонн тонни тони тон": 1e3 * _GRAVITY,
    },
    "N·m": {
        "N·m Н·м": 1,
        "kN·m кН·м": 1e3,
        "N·mm Н·мм": 1e-3,
        "N·cm Н·см": 1e-2,
        "kgf·m кгс·м kg·m кг·м": _GRAVITY,
        "kgf·cm кгс·см kg·cm кг·см": _GRAVITY / 100,
    },
    "N·m/rad": {"N·m/rad Н·м/рад": 1},
    "N/mm": {"N/mm Н/мм kN/m кН/м": 1, "N/m Н/м": 1e-3, "N/cm Н/см": 0.1},
    "MPa": {
        "MPa МПа N/mm² Н/мм²": 1,
        "GPa ГПа": 1e3,
        "kPa кПа": 1e-3,
        "Pa Па": 1e-6,
        "kgf/mm² кгс/мм² кг/мм²": _GRAVITY,
        "kgf/cm² кгс/см² кг/см²": _GRAVITY / 100,
    },
    "kW": {"kW кВт": 1, "hp л.с. к.с.": 0.73549875, "W Вт": 1e-3},  # the metric horsepower
    "rpm": {
        "rpm об/мин об/хв r/min rev/min 1/min 1/мин 1/хв min-1 мин-1 хв-1": 1,
        "rev/s об/с об/сек": 60,
        "rad/s рад/с рад/сек": 30 / math.pi,
    },
    "m/s": {"m/s м/с м/сек": 1, "m/min м/мин м/хв": 1 / 60, "mm/s мм/с": 1e-3, "km/h км/ч км/год": 1 / 3.6},
    "deg": {"deg ° degree degrees град градус градуса градусов градусів": 1, "rad рад": 180 / math.pi},
    # "год" is an hour in Ukrainian and a year in Russian. The key's own unit decides, and doubts.py watches over it.
    "h": {
        "h hr hour hours ч час часа часов год година годин години": 1,
        "kh thousand.h тыс.ч тыс.час тыс.часов тис.год тис.годин": 1e3,
        "min мин хв минут хвилин": 1 / 60,
        "s sec с сек секунд": 1 / 3600,
    },
    "years": {"years year yr г год года лет р рік роки років": 1},
    "days": {"days day d дн день дня дней дні днів сут суток діб": 1},
    "°C": {"°C": 1},
    "kg/m": {"kg/m кг/м": 1},
    "kg/m³": {"kg/m³ кг/м³": 1, "g/cm³ г/см³": 1e3},
    "L": {"L л dm³ дм³": 1},
    "L/kW": {"L/kW л/кВт": 1},
    "cSt": {"cSt сСт mm²/s мм²/с": 1},
    "W/(m²·K)": {"W/(m²·K) Вт/(м²·К) W/(m²·°C) Вт/(м²·°C)": 1},
}
_PER_SECOND = ("1/s", "1/с", "1/сек", "s-1", "с-1", "сек-1")

_NUMBER = re.compile(
    r"([+-]?(?:\d{1,3}(?:[ ']\d{3}(?!\d))+|\d+|(?=[.,]\d))(?:[.,]\d*)?(?:[eEеЕ][+-]?\d+)?)\s*(.*)", re.S
)
_DEGREES_AND_MINUTES = re.compile(r"(\d+)\s*°\s*(\d+(?:[.,]\d+)?)\s*['′’](?:\s*(\d+)\s*(?:\"|′′|''))?")
_POWER_OF_TEN = re.compile(r"\s*[·*×xх⋅]\s*10(?:\^([+-]?\d+)|([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+))")
_TIMES_PI = re.compile(r"[·*×⋅]?\s*π\s*(?=\S)")
_MAYBE_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")


class BadValueError(ValueError):
    """What is wrong with a value, and the way out. The caller knows its key."""

    def __init__(self, problem: Message, way_out: Message) -> None:
        super().__init__(problem, way_out)
        self.problem = problem
        self.way_out = way_out


def parse_quantity(value: object, unit: str) -> float:
    """Return a bare number, or text with any known unit of the same dimension, in `unit`.

    >>> parse_quantity("60 000 Н", "N"), parse_quantity("214,2 Н·м", "N·m"), parse_quantity("4°30′", "deg")
    (60000.0, 214.2, 4.5)
    """
    number, spelling = split_quantity(value, unit)
    return number if not spelling else float(f"{number * _factor(number, spelling, unit):.15g}")


def split_quantity(value: object, unit: str) -> tuple[float, str]:
    """Return the number as it is typed, and the spelling of its unit, if it has one."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value) if abs(value) < 1e300 else math.inf, ""
    no_number = BadValueError(Message("problem.not_a_number"), _how_to_write(unit))
    if not isinstance(value, str):
        raise no_number
    text = _POWER_OF_TEN.sub(lambda power: "e" + (power[1] or power[2]), value)
    text = " ".join(re.sub("[−–—]", "-", unicodedata.normalize("NFKC", text)).split())
    if unit == "deg" and (angle := _DEGREES_AND_MINUTES.fullmatch(text)):
        return int(angle[1]) + float(angle[2].replace(",", ".")) / 60 + int(angle[3] or 0) / 3600, "deg"
    match = _NUMBER.fullmatch(text)
    if not match or re.match(r"[.,]?\d(?!/)|[-:]\s*\d", match[2]):
        raise no_number
    digits, spelling = match.groups()
    number = float(re.sub("[еЕ]", "e", re.sub("[ ']", "", digits).replace(",", ".")))
    if pi := _TIMES_PI.match(spelling):
        return number * math.pi, spelling[pi.end() :]
    if _MAYBE_THOUSANDS.fullmatch(digits) and unit:
        is_own_unit = not spelling or _factors(spelling, unit) == {1}
        if digits[-1] == "0" or (is_own_unit and unit in ("N", "h", "rpm")):
            first, second = (digits.replace(",", mark) for mark in ("", "."))
            first, second = (f'"{each} {spelling}"' if spelling else each for each in (first, second))
            way_out = Message("advice.either", first=first, second=second)
            raise BadValueError(Message("problem.comma"), way_out)
    return number, spelling


def measures(spelling: str, unit: str) -> bool:
    """Return whether a spelling is that of a unit of the same dimension as `unit`."""
    return (
        bool(_factors(spelling, unit)) or (unit == "rpm" and is_per_second(spelling)) or (spelling, unit) == ("%", "")
    )


def is_per_second(spelling: str) -> bool:
    return latinise(_compact(spelling)) in map(latinise, _PER_SECOND)


def factor_of(name: str, unit: str) -> float:
    """Return how many of `unit` there are in the unit of this name."""
    return _factor(1, name, unit)


def in_quotes(number: float, name: str) -> Message:
    """Return a number with its unit, as a spec would have it."""
    return Message("quantity.quoted", number=f"{number:.6g}", unit=Message(f"unit.{name}"))


def _factor(number: float, spelling: str, unit: str) -> float:
    if not unit and spelling == "%":
        return 0.01
    factors = _factors(spelling, unit)
    if len(factors) == 1:
        return factors.pop()
    if factors:
        raise BadValueError(Message("problem.unit_case", unit=spelling), _how_to_write(unit))
    if unit == "rpm" and is_per_second(spelling):
        way_out = Message("advice.either", first=in_quotes(number, "rad/s"), second=in_quotes(number, "rev/s"))
        raise BadValueError(Message("problem.per_second", unit=spelling), way_out)
    for other in UNITS:
        if _factors(spelling, other):
            dimensions = {"typed": Message(f"measure.{other}"), "wanted": Message(f"measure.{unit}")}
            raise BadValueError(Message("problem.other_dimension", unit=spelling, **dimensions), _how_to_write(unit))
    raise BadValueError(Message("problem.unknown_unit", unit=spelling), _how_to_write(unit))


def _factors(spelling: str, unit: str) -> set[float]:
    """Return the factors that a spelling may mean: by its exact letters if they fit, else by their looks."""
    known = [(name, factor) for names, factor in UNITS[unit].items() for name in names.split()]
    forms: list[Callable[[str], str]] = [
        lambda name: _compact(name, "·"),
        _compact,
        lambda name: latinise(_compact(name)),
    ]
    for form in forms:  # the first tells кгс·м from кг·см
        if factors := {factor for name, factor in known if form(name) == form(spelling)}:
            return factors
    return set()


def _compact(spelling: str, between: str = "") -> str:
    plain = unicodedata.normalize("NFKC", spelling).replace("−", "-")
    return re.sub(r"([\s·⋅∙•*×xх.^()]|-(?!\d))+", between, plain)


def _how_to_write(unit: str) -> Message:
    if not unit:
        return Message("advice.plain_number")
    spellings = joined((Message(f"unit.{names.split()[0]}") for names in UNITS[unit]), "comma")
    return Message("advice.with_unit", unit=Message(f"unit.{unit}"), example=in_quotes(12, unit), units=spellings)
