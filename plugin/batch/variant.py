"""One variant of a table, and the spec that it makes of the base."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from detmash.calc.catalogue import Message
from detmash.calc.errors import ContradictionError, SpecError
from detmash.calc.mechanism import read_spec
from detmash.calc.spec.model import flatten
from detmash.plugin.batch.cells import Cell, Unreadable
from detmash.plugin.batch.headings import Heading

_BARE_NUMBER = re.compile(r"[+\-−]?[\d .,']+([eE][+-]?\d+)?π?")
_LOADS = "belt_force power input_torque output_power output_torque"
# For each given, the other forms of the same figure.
_RIVALS = dict.fromkeys(_LOADS.split(), _LOADS) | {
    "life": "service_years working_days year_use day_use shift_hours",
    "service_years": "life",
    "working_days": "year_use",
    "year_use": "working_days",
    "day_use": "shift_hours",
    "shift_hours": "day_use",
    "output_speed": "belt_speed",
    "belt_speed": "output_speed",
    "drum_diameter": "traction_pitch traction_teeth",
    "traction_pitch": "drum_diameter",
}


class Variant(NamedTuple):
    name: str  # as typed
    folder: str
    place: Message  # the file, and the row or column, for messages
    cells: dict[Heading, Cell]
    fault: SpecError | None = None

    def spec(self, base: Mapping[str, Any]) -> dict[str, Any]:
        """The base spec's tables, with this variant's cells in them. A cell's form of a figure displaces the base's."""
        if self.fault:
            raise self.fault
        tables = self._laid_over(base)
        given = base.get("given")
        keys = [heading.key for heading in self.cells if heading.table == "given"]
        if isinstance(given, Mapping) and ("service_years" in keys or _is_contradictory(tables)):
            rivals = {rival for key in keys for rival in _RIVALS.get(key, "").split()}
            return self._laid_over({**base, "given": {key: given[key] for key in given if key not in rivals}})
        return tables

    def _laid_over(self, base: Mapping[str, Any]) -> dict[str, Any]:
        tables = dict(base)
        for heading, cell in self.cells.items():
            if isinstance(cell, Unreadable):
                raise SpecError(f"{heading.table}.{heading.key}", *cell)
            table = tables.get(heading.table, {})
            if isinstance(table, Mapping):  # if not, the spec's reader will say so
                own = flatten(table) if heading.table in ("accept", "claimed") else table.items()
                tables[heading.table] = {**dict(own), heading.key: _with_unit(cell, heading.unit)}
        return tables


def _is_contradictory(tables: Mapping[str, Any]) -> bool:
    try:
        read_spec(tables)
    except SpecError as error:
        return isinstance(error, ContradictionError)
    return False


def _with_unit(cell: Cell, unit: str) -> Cell:
    """A cell's own unit wins over its heading's. A list takes the unit item by item."""
    if not unit:
        return cell
    items = re.split(r"[;/]|,\s", str(cell).strip("[]"))
    return "; ".join(f"{item.strip()} {unit}" for item in items) if all(map(is_bare, items)) else cell


def is_bare(cell: Cell) -> bool:
    return bool(_BARE_NUMBER.fullmatch(str(cell).strip()))
