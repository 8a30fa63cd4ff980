"""Roller chains ПР of GOST 13568."""

import re
from dataclasses import dataclass, replace
from functools import cache

from detmash.calc.catalogue import Message
from detmash.calc.errors import SpecError
from detmash.calc.spec.names import latinise
from detmash.calc.tables import Points, curve, nearest, numbers, read_table, series

ROW_FACTORS = {1: 1.0, 2: 1.7, 3: 2.5}
_INCH = 25.4


@dataclass(frozen=True)
class Chain:
    """The figures of one row, and how many rows there are."""

    pitch: float
    inner_width: float
    pin_diameter: float
    roller_diameter: float
    plate_height: float
    single_width: float  # over the joining pin
    row_spacing: float
    row_mass: float  # kg/m
    hinge_area: float
    listed_loads: tuple[float, ...]  # the standard's breaking loads in kN, for one row and for each count that it has
    suffix: str = ""
    rows: int = 1
    own_load: float = 0  # one that the user's designation states

    @property
    def standard_load(self) -> float:
        """Return the standard's breaking load in kN; for rows that it does not list, so many times one row's."""
        is_listed = self.rows <= len(self.listed_loads)
        return self.listed_loads[self.rows - 1] if is_listed else self.rows * self.listed_loads[0]

    @property
    def breaking_load(self) -> float:
        return self.own_load or self.standard_load

    @property
    def designation(self) -> str:
        count, suffix = (str(self.rows), "") if self.rows > 1 else ("", self.suffix)
        return f"{count}ПР-{self.pitch:g}-{100 * self.breaking_load:.0f}{suffix}".replace(".", ",")

    @property
    def width(self) -> float:
        return self.single_width + (self.rows - 1) * self.row_spacing


@cache
def chains() -> tuple[Chain, ...]:
    """Return the single-row chains by rising pitch."""
    found = []
    for row in read_table("chain_roller"):
        loads = [column for column in row if column.startswith("breaking_load")]
        sizes = numbers(row, *(column for column in list(row)[1:-1] if column not in loads))
        listed = tuple(float(row[column]) for column in loads if row[column])
        found.append(Chain(*sizes, listed, "-2" if row["designation"].endswith("-2") else ""))  # type: ignore[arg-type, call-arg]
    return tuple(found)


def find_chain(designation: str) -> Chain:
    """A chain of a standard pitch, with the breaking load that its designation states, in daN or in kN.

    >>> find_chain("2пр-25.4-120").designation
    '2ПР-25,4-12000'
    """
    text = re.split("Г0CT|ГOCT|GOST", latinise(designation))[0].strip().replace(",", ".")
    match = re.fullmatch(r"([123]?)\W*(?:ПP|PR)\W*(\d+(?:\.\d+)?)(?:[^\w.]+(\d+(?:\.\d+)?))?(?:\W+2)?", text)
    pitches = [chain.pitch for chain in chains()]
    if not match or abs(nearest(pitches, float(match[2])) - float(match[2])) > 0.06 or float(match[3] or 1) == 0:
        listed = ", ".join(f"{pitch:g}" for pitch in pitches)
        way_out = Message("advice.chain", pitches=listed)
        raise SpecError(
            "accept.chain.designation", designation, Message("problem.no_chain"), _nearest_to_foreign(text) or way_out
        )
    chain = replace(chain_of_pitch(float(match[2])), rows=int(match[1] or 1))
    load = float(match[3] or 0)
    return replace(chain, own_load=load / 100 if load > 10 * chain.standard_load else load)


def _nearest_to_foreign(text: str) -> Message | None:
    """Name our chain for one of ISO 606, whose number is its pitch in sixteenths of an inch, or of ANSI B29.1."""
    foreign = re.fullmatch(r"(?:ISO|DIN)?\W*(\d\d)[AB](?:\W*([123]))?|(?:ANSI|#)\W*(\d\d?)[015](?:\W+([123]))?", text)
    if not foreign:
        return None
    pitch = _INCH * (int(foreign[1]) / 16 if foreign[1] else int(foreign[3]) / 8)
    ours = replace(chain_of_pitch(pitch), rows=int(foreign[2] or foreign[4] or 1))
    return Message("advice.foreign_chain", name=ours.designation)


def chain_of_pitch(pitch: float) -> Chain:
    return min(chains(), key=lambda chain: abs(chain.pitch - pitch))


@cache
def allowable_pressures(pitch: float) -> Points:
    """By the small sprocket's speed."""
    groups = [row["pitch_range_mm"] for row in read_table("chain_allowable_pressure")]
    group = next((group for group in groups if pitch <= series(group.replace("-", " "))[1]), groups[-1])
    return curve("chain_allowable_pressure", "n1_rpm", "allowable_pressure_mpa", pitch_range_mm=group)


@cache
def least_safety_factors(pitch: float) -> Points:
    """By the small sprocket's speed."""
    listed = nearest((float(row["pitch_mm"]) for row in read_table("chain_safety_factor")), pitch)
    return curve("chain_safety_factor", "n1_rpm", "allowable_safety_factor", pitch_mm=f"{listed:g}")
