"""From a CSV or XLSX file, however it was saved, to grids of cells."""

import csv
import re
import warnings
from collections.abc import Iterator
from datetime import date, time, timedelta
from io import BytesIO, StringIO
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import ZipFile

from detmash.calc.catalogue import Message
from detmash.calc.errors import SpecError
from detmash.calc.mechanism import plain
from detmash.calc.spec.file import decode, read_bytes

MOST_VARIANTS = 1000
_LARGEST_FILE, _LARGEST_CELLS, _MOST_CELLS = 10_000_000, 2_000_000, 300_000
_SPLIT = Message("advice.split", most=MOST_VARIANTS)


class Unreadable(NamedTuple):
    """A cell whose value the spreadsheet has lost."""

    shown: str
    problem: Message
    way_out: Message


Cell = str | float | bool | Unreadable  # an empty one is ""


class Grid(NamedTuple):
    rows: list[list[Cell]]
    delimiter: str = ""


def grids(path: Path) -> Iterator[Grid]:
    """Every reading of the file: each sheet of a workbook, the open one first, or the text cut at each delimiter."""
    content = read_bytes(path, _LARGEST_FILE, _SPLIT)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise SpecError("", None, Message("problem.old_excel"), Message("advice.save_table"))
    return _sheets(content) if content.startswith(b"PK\x03\x04") else _texts(content)


def _texts(content: bytes) -> Iterator[Grid]:
    if len(content) > _LARGEST_CELLS:
        raise SpecError("", None, Message("problem.much_text", size=_LARGEST_CELLS / 1e6), _SPLIT)
    text = decode(content).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    if sum(map(text.count, "\n;,\t")) > _MOST_CELLS:
        raise SpecError("", None, Message("problem.many_cells", most=_MOST_CELLS), _SPLIT)
    declared = re.match(r'"?sep=(.)', text, re.I)
    for delimiter in declared[1] if declared else ";\t,|":
        try:
            rows = list(csv.reader(StringIO(text), delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            raise SpecError("", None, Message("problem.not_csv"), Message("advice.open_quote")) from None
        yield Grid([list(map(_tidy, row)) for row in rows], delimiter)


def _sheets(content: bytes) -> Iterator[Grid]:
    from openpyxl import load_workbook

    try:
        parts = ZipFile(BytesIO(content)).infolist()
        if sum(part.file_size for part in parts if part.filename.endswith(".xml")) > _LARGEST_CELLS:
            raise SpecError("", None, Message("problem.much_text", size=_LARGEST_CELLS / 1e6), _SPLIT)
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (load_workbook(BytesIO(content), data_only=only) for only in (True, False))
    except SpecError:
        raise
    except Exception:  # a damaged workbook may raise anything
        raise SpecError("", None, Message("problem.not_xlsx"), Message("advice.save_table")) from None
    for sheet in sorted(values.worksheets, key=lambda sheet: sheet is not values.active):
        if sheet.sheet_state == "visible":
            yield Grid(_rows(sheet, formulas[sheet.title]))


def _rows(sheet: Any, formulas: Any) -> list[list[Cell]]:
    # Not by the sheet's own size, which one formatted cell far away makes huge.
    filled = {
        place: _cell(sheet.cell(*place), cell) for place, cell in formulas._cells.items() if cell.value is not None
    }
    height, width = (max((place[axis] for place in filled), default=0) for axis in (0, 1))
    if height * width > _MOST_CELLS:
        raise SpecError("", None, Message("problem.large_sheet", height=height, width=width), _SPLIT)
    for merged in sheet.merged_cells.ranges:
        filled |= dict.fromkeys(merged.cells, filled.get((merged.min_row, merged.min_col), ""))
    return [[filled.get((row + 1, column + 1), "") for column in range(width)] for row in range(height)]


def _cell(cell: Any, formula: Any) -> Cell:
    value = cell.value
    if isinstance(value, date | time | timedelta):
        return Unreadable(str(value), Message("problem.date"), Message("advice.as_text"))
    if cell.data_type == "e":
        return Unreadable(value, Message("problem.bad_formula"), Message("advice.mend_formula"))
    if value is None and formula.data_type == "f" and cell.data_type not in ("s", "str"):
        return Unreadable(str(formula.value), Message("problem.uncomputed"), Message("advice.compute"))
    return plain(value) if isinstance(value, int | float) else _tidy(value or "")  # type: ignore[return-value]


def _tidy(text: str) -> str:
    return " ".join(re.sub("[\u200b\ufeff\u00ad]", "", text).split())
