"""A table's headings: a key, its name in any language or its symbol, with an optional unit."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from detmash.calc.catalogue import Message, joined
from detmash.calc.errors import SpecError, as_typed, suggest
from detmash.calc.mechanism import Mechanism
from detmash.calc.spec.keys import key_names, meant_key
from detmash.calc.spec.model import key_homes
from detmash.calc.spec.names import fold
from detmash.calc.spec.units import BadValueError, is_per_second, measures, parse_quantity
from detmash.plugin.batch.cells import Cell

_VARIANT_WORDS = (
    "variant",
    "variant no",
    "no",
    "вариант",
    "№ варианта",
    "номер варианта",
    "вар",
    "№ вар",
    "№ п/п",
    "№ з/п",
    "№ задания",
    "№ завдання",
    "варианты",
    "варіанти",
    "variants",
    # These stand in the corner of a table whose variants are in columns.
    "параметр",
    "параметры",
    "параметри",
    "величина",
    "величины",
    "величини",
    "parameter",
    "quantity",
    "варіант",
    "№ варіанта",
    "номер варіанта",
)
_REMARK_WORDS = (
    "remark",
    "remarks",
    "note",
    "notes",
    "comment",
    "comments",
    "примечание",
    "примечания",
    "примітка",
    "примітки",
)
_LONGEST_SYMBOL = 4
_UNIT_WORDS = ("", "unit", "units", "ед. изм.", "единица", "од. вим.", "одиниця")
# The symbols that sheets use for a given, beside the one that we print.
_SYMBOLS = {
    "load": "Q P Fa G",
    "lift": "H h l",
    "belt_force": "Ft P Fл Fц",
    "belt_speed": "v vл vц",
    "drum_diameter": "D Dб d",
    "traction_pitch": "p t pт",
    "traction_teeth": "z",
    "power": "P N P1 N1",
    "input_torque": "T1 M1 Tвх",
    "output_power": "P N P2 N2 P3 N3 Pвых Nвых Pвих",
    "output_torque": "T M T2 M2 T3 M3 Tвых Mвых Tвих",
    "input_speed": "n n1 nвх ω ω1 w",
    "output_speed": "n n2 n3 nвых nвих ω ω2 ω3 w",
    "ratio": "u U i",
    "front_roller_speed": "n n1",
    "life": "L Lh t T tΣ",
    "service_years": "L Lг Lр Lh t T",
    "year_use": "Kг Kгод Kр Kріч",
    "day_use": "Kс Kсут Kд Kдоб",
    "chain_incline": "θ α",
}
_WITH_UNIT = re.compile(r"(.+?)\s*(?:,\s*([^,]+)|\[(.+)\]|\(([^()]+)\))")


class Heading(NamedTuple):
    table: str  # of the spec
    key: str
    unit: str = ""  # as typed
    symbol: str = ""  # the whole heading, if the key was told only by its symbol


VARIANT, REMARK = Heading("", "variant"), Heading("", "remark")


class Headings:
    """Those that one kind of mechanism can have."""

    def __init__(self, mechanism: Mechanism[Any, Any]) -> None:
        self._quantities = mechanism.quantities
        keys = {
            key: Heading(table, key.removeprefix("fea.") if table == "fea" else key)
            for key, table in key_homes(mechanism.given, self._quantities).items()
        }
        self._keys = [VARIANT.key, *keys]
        self._exact = keys | {f"{heading.table}.{heading.key}": heading for heading in keys.values()}
        self._exact |= {
            f"claimed.{key}": Heading("claimed", key) for key, heading in keys.items() if heading.table == "accept"
        }
        self._folded = dict.fromkeys(map(fold, _VARIANT_WORDS), VARIANT) | dict.fromkeys(
            map(fold, _REMARK_WORDS), REMARK
        )
        self._folded |= {fold(key): heading for key, heading in keys.items()}
        self._names: dict[str, list[Heading]] = {}
        for key, heading in keys.items():
            for name in dict.fromkeys(map(fold, key_names(key, self._quantities))):
                self._names.setdefault(name, []).append(heading)
        self.numeric = {key for key, quantity in self._quantities.items() if quantity.domain != "text"}
        self._symbols = {
            heading: [self._quantities[key].plain_symbol, *_SYMBOLS.get(key, "").split()]
            for key, heading in keys.items()
            if heading.table == "given"
        }

    def find(self, cell: Cell) -> Heading | None:
        return next(iter(self._meanings(cell)), None)

    def read(self, header: Sequence[Cell], units: Sequence[Cell]) -> list[Heading | None]:
        """Refuses the whole table for a heading that no row could be right with."""
        headings: list[Heading | None] = []
        for cell, below in zip_longest(header, units[: len(header)], fillvalue=""):
            heading = self._only_meaning(cell, str(below).strip("-–—"))
            if heading and heading.table:
                heading = heading._replace(unit=heading.unit or str(below).strip("-–—"))
                self._check_unit(heading, cell)
            if heading and heading != REMARK and any(other and other[:2] == heading[:2] for other in headings):
                raise SpecError("", None, _about(cell, Message("problem.twice")), Message("advice.keep_one"))
            headings.append(heading)
        return headings

    def are_units(self, header: Sequence[Cell], line: Sequence[Cell]) -> bool:
        """Whether the line after the headings holds their units, and no variant."""
        pairs = [
            (self.find(above), str(cell))
            for above, cell in zip(header, line, strict=False)
            if cell not in ("", "-", "–", "—")
        ]
        try:
            for heading, text in pairs:
                if not heading or text[0].isdigit() or (heading == VARIANT and text.lower() not in _UNIT_WORDS):
                    return False
                if heading.table:
                    self._check_unit(heading._replace(unit=text), text)
        except SpecError:
            return False
        return bool(pairs)

    def _only_meaning(self, cell: Cell, unit_below: str) -> Heading | None:
        found = self._meanings(cell)
        found = self._fitting(found, unit_below) or found
        if cell != "" and not found:
            word = str(cell).partition(",")[0]
            way_out = suggest(meant_key(word, self._keys, self._quantities) or word, self._keys)
            raise SpecError(
                "", None, _about(cell, Message("problem.unknown_key")), joined([way_out, Message("advice.pass_over")])
            )
        if found[1:] and found[0].key != "life":
            problem = Message("problem.several_keys", keys=", ".join(heading.key for heading in found))
            raise SpecError("", None, _about(cell, problem), Message("advice.name_key"))
        return found[0] if found else None

    def _meanings(self, cell: Cell) -> list[Heading]:
        """Return each key that a cell may name. Its unit tells those apart that share a name or a symbol."""
        if cell == "#":
            return [VARIANT]
        if not isinstance(cell, str) or not any(map(str.isalpha, cell.replace("№", "No")[:200])):
            return []
        if cell.startswith("#"):
            return [REMARK]
        text, unit = cell[:200], ""
        if not self._named(text) and (split := _WITH_UNIT.fullmatch(text)):
            text, unit = split[1], next(filter(None, split.groups()[1:]))
        name, _, symbol = text.replace(",", " ").rpartition(" ")
        by_symbol = self._by_symbol(symbol, unit)
        if named := self._named(text) or (self._named(name) if len(symbol) <= _LONGEST_SYMBOL else []):
            found = self._fitting(named, unit) or named[:1]
            found = [each for each in found if each in by_symbol] or found
        else:
            found = [each._replace(symbol=cell) for each in by_symbol if not name or self._begins_alike(name, each)]
        if is_per_second(unit) and symbol.startswith(("ω", "w")):
            unit = "rad/s"
        return [heading._replace(unit=unit) for heading in found]

    def _named(self, text: str) -> list[Heading]:
        """A name that several keys share means the given ones, or none."""
        if key := self._exact.get(text.lower()) or self._folded.get(fold(text)):
            return [key]
        sharing = self._names.get(fold(text), [])
        return sharing if len(sharing) == 1 else [heading for heading in sharing if heading.table == "given"]

    def _by_symbol(self, symbol: str, unit: str) -> list[Heading]:
        """Letter case tells N from n, unless the unit does."""
        fitting = self._fitting(list(self._symbols), unit)
        alike = [each for each in fitting if fold(symbol) and fold(symbol) in map(fold, self._symbols[each])]
        same_case = [
            each
            for each in alike
            if any(fold(own) == fold(symbol) and own[0].isupper() == symbol[0].isupper() for own in self._symbols[each])
        ]
        return same_case or (alike if unit else [])

    def _begins_alike(self, name: str, heading: Heading) -> bool:
        """Return whether a name that we do not know begins with the same word as one of the key's own."""
        return fold(name.split()[0]) in (fold(own.split()[0]) for own in key_names(heading.key, self._quantities))

    def _fitting(self, headings: Sequence[Heading], unit: str) -> list[Heading]:
        return [heading for heading in headings if not unit or measures(unit, self._unit_of(heading))]

    def _unit_of(self, heading: Heading) -> str:
        return self._quantities[heading.key].unit if heading.key in self._quantities else ""

    def _check_unit(self, heading: Heading, cell: Cell) -> None:
        try:
            parse_quantity(f"1 {heading.unit}", self._unit_of(heading))
        except BadValueError as error:
            raise SpecError("", None, _about(cell, error.problem), error.way_out) from None


def _about(cell: Cell, problem: Message) -> Message:
    return Message("batch.heading", heading=as_typed(cell), problem=problem)
