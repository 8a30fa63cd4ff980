"""Threads: the four forms, their series and their designations."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Literal

from detmash.calc.catalogue import Language, Message, format_number
from detmash.calc.spec.names import latinise
from detmash.calc.spec.units import BadValueError
from detmash.calc.tables import read_table, series

FormName = Literal["trapezoidal", "buttress", "square", "metric"]
Hand = Literal["right", "left"]
MOST_STARTS = 8
_TRADE_PITCH = 2  # of the lead screws that are sold for printers


@dataclass(frozen=True)
class ThreadForm:
    """A profile. The depths are diametral, in pitches, without the crest clearance."""

    prefix: str
    working_angle: float
    back_angle: float
    pitch_depth: float  # d − d2
    root_depth: float  # d − d3
    nut_depth: float  # d − D1
    round_root: bool
    screw_class: str
    nut_class: str
    standard: str


FORMS: dict[FormName, ThreadForm] = {
    "trapezoidal": ThreadForm("Tr", 15, 15, 0.5, 1, 1, False, "7e", "7H", "9484-81"),
    "buttress": ThreadForm("S", 3, 30, 0.75, 1.735534, 1.5, True, "7h", "7AZ", "10177-82"),
    "square": ThreadForm("Sq", 0, 0, 0.5, 1, 1, False, "", "", ""),
    "metric": ThreadForm("M", 30, 30, 0.6495, 1.2269, 1.0825, True, "8g", "7H", "24705-2004"),
}

_SIZE = r"(\d+(?:\.\d+)?)"
_DESIGNATION = re.compile(
    rf"(TPAП|TR|TP|SQ|S|YП|M){_SIZE}(?:X(?:PH)?{_SIZE})?(?:\(?P{_SIZE}\)?)?(LH|RH)?(?:\d[A-Z]{{1,2}}/?)*"
)
_PREFIXES: dict[str, FormName] = {form.prefix.upper(): name for name, form in FORMS.items()}
_PREFIXES |= {"TP": "trapezoidal", "TPAП": "trapezoidal", "YП": "buttress"}  # Тр, Трап and Уп of older Russian books


@dataclass(frozen=True)
class Thread:
    form_name: FormName
    diameter: float
    pitch: float
    starts: int = 1
    hand: Hand = "right"

    @property
    def form(self) -> ThreadForm:
        return FORMS[self.form_name]

    @property
    def lead(self) -> float:
        return self.starts * self.pitch

    @property
    def clearance(self) -> float:
        """The crest clearance ac of the trapezoidal standard, which the square form borrows."""
        if self.form_name not in ("trapezoidal", "square"):
            return 0
        rows = read_table("thread_trapezoidal_clearance")
        return float(next((row for row in rows if float(row["pitch_mm"]) >= self.pitch), rows[-1])["ac_mm"])

    @property
    def is_standard(self) -> bool:
        return (self.diameter, self.pitch) in sizes(self.form_name, first_row=False)

    @property
    def designation(self) -> str:
        """As a spec spells it.

        >>> Thread("trapezoidal", 100, 12, 2, "left").designation, Thread("metric", 36, 4).designation
        ('Tr100x24(P12)LH', 'M36')
        """
        coarse = self.form_name == "metric" and self.starts == 1 and self.is_standard
        lead = "" if coarse else f"x{self.lead:g}"
        pitch = f"(P{self.pitch:g})" if self.starts > 1 else ""
        return f"{self.form.prefix}{self.diameter:g}{lead}{pitch}{'LH' if self.hand == 'left' else ''}"

    def callout(self, language: Language, tolerance_class: str = "") -> str:
        """As a drawing spells it."""
        text = re.sub(r"\d+\.\d+", lambda number: format_number(float(number[0]), language), self.designation)
        return text.replace("x", "×") + (f"-{tolerance_class}" if tolerance_class else "")


@cache
def sizes(form: FormName, first_row: bool = True) -> tuple[tuple[float, float], ...]:
    """Standard diameters with their pitches: the smallest diameter first, and at it the finest pitch."""
    if form == "metric":
        rows = [row for row in read_table("thread_metric") if row["row"] == "1" or not first_row]
        return tuple((float(row["d_mm"]), float(row["pitch_mm"])) for row in rows)
    wanted = {row["d_mm"] for row in read_table("thread_trapezoidal_row") if row["row"] == "1" or not first_row}
    rows = [row for row in read_table("thread_trapezoidal") if row["d_mm"] in wanted]
    return tuple((float(row["d_mm"]), pitch) for row in rows for pitch in series(row["pitches_mm"]))


def parse_thread(designation: str) -> Thread:
    """Reads a designation in any spelling; a tolerance class after it is allowed and ignored.

    >>> parse_thread("tr 100х24 (Р12) lh").designation
    'Tr100x24(P12)LH'
    """
    examples = Message("advice.thread")
    text = re.sub(
        r"[-–—]\s*\d[A-Z]{1,2}(/\d[A-Z]{1,2})?", "", latinise(designation).replace(",", ".").replace("*", "X")
    )
    match = _DESIGNATION.fullmatch(re.sub(r"[\s_–—-]|(?<!\d)\.|\.(?!\d)", "", text))
    if not match:
        raise BadValueError(Message("problem.not_thread"), examples)
    form, diameter = _PREFIXES[match[1]], float(match[2])
    coarse = dict(sizes("metric", first_row=False)).get(diameter) if form == "metric" else None
    lead = float(match[3]) if match[3] else coarse
    if lead is None:
        raise BadValueError(Message("problem.no_pitch"), examples)
    hand: Hand = "left" if match[5] == "LH" else "right"
    pitch = float(match[4] or lead)
    starts = lead / pitch if pitch else 0
    if not 1 <= round(starts) <= MOST_STARTS or abs(starts - round(starts)) > 1e-6:
        raise BadValueError(Message("problem.lead", most=MOST_STARTS), examples)
    if not (0.25 <= pitch <= diameter / 2.5 and diameter <= 1000):
        way_out = Message("advice.thread_size")
        # The trade names a screw of several starts by its lead alone, as a printer's Tr8x8.
        pitches = [each for size, each in sizes(form, False) if size == diameter] + [_TRADE_PITCH]
        fitting = [each for each in pitches if each <= diameter / 2.5 and lead / each in range(2, MOST_STARTS + 1)]
        if fitting and not match[4]:
            meant = Thread(form, diameter, fitting[0], round(lead / fitting[0]), hand)
            way_out = Message("advice.lead_and_pitch", lead=lead, name=meant.designation)
        raise BadValueError(Message("problem.thread_size"), way_out)
    return Thread(form, diameter, pitch, round(starts), hand)
