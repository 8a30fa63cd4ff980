"""Finds the headings, the variants and the remarks of a table."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, zip_longest
from pathlib import Path
from typing import NamedTuple

from detmash.calc.catalogue import Message, translations
from detmash.calc.errors import SpecError
from detmash.calc.mechanism import naming
from detmash.calc.spec.names import fold
from detmash.plugin.batch.cells import MOST_VARIANTS, Cell, Unreadable, grids
from detmash.plugin.batch.headings import REMARK, VARIANT, Heading, Headings
from detmash.plugin.batch.variant import Variant, is_bare

SUMMARY = "summary.csv"
_BLANKS = ("", "-", "–", "—")
_MOST_TITLE_LINES, _LONGEST_NAME = 50, 60
_DEVICES = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$) *(\..*)?", re.I)


class Table(NamedTuple):
    variants: list[Variant]
    headings: list[Heading]
    remarks: list[Message]


class _Layout(NamedTuple):
    """A reading of the file, turned so that each variant is a line."""

    score: tuple[int, int]
    lines: list[list[Cell]]
    header: int
    in_columns: bool
    delimiter: str


def read_table(path: Path, known: Headings) -> Table:
    with naming(str(path)):
        layout = max(_layouts(path, known), key=lambda layout: layout.score, default=None)
        if not layout or not layout.score[0]:
            raise SpecError("", None, Message("problem.no_headings"), Message("advice.headings"))
        header = layout.lines[layout.header]
        lines = [
            (number, line)
            for number, line in enumerate(layout.lines, 1)
            if number > layout.header + 1 and any(cell not in _BLANKS for cell in line) and line != header
        ]
        units = lines.pop(0)[1] if lines and known.are_units(header, lines[0][1]) else []
        if layout.in_columns and known.find(header[0]) == VARIANT and header[1:2] in ([""], header[:1]):
            header = ["remark", header[0], *header[2:]]  # the variants' numbers stand under a line that only says so
        headings = known.read(header, units)
        footer = _footer(lines, headings, known)
        if not 1 <= footer <= MOST_VARIANTS:
            raise SpecError(
                "",
                None,
                Message("problem.variant_count", count=footer),
                Message("advice.variant_count", most=MOST_VARIANTS),
            )
    variants: list[Variant] = []
    remarks = [
        Message("batch.symbol", file=path, heading=each.symbol, key=each.key)
        for each in headings
        if each and each.symbol
    ]
    for index, (number, line) in enumerate(lines):
        place = (
            Message("batch.column", file=path, letters=_letters(number), number=number)
            if layout.in_columns
            else Message("batch.row", file=path, number=number)
        )
        if index >= footer or _is_sentence(line):
            remarks.append(Message("batch.remark", place=place, text=_joined(dict.fromkeys(filter(None, line)))))
        else:
            variants.append(
                _variant(line, headings, place, len(variants) + 1, layout.delimiter == "," and not layout.in_columns)
            )
    folders = folder_names([variant.name for variant in variants])
    named = [variant._replace(folder=folder) for variant, folder in zip(variants, folders, strict=True)]
    return Table(named, [heading for heading in headings if heading and heading.table], remarks)


def folder_names(names: Sequence[str]) -> list[str]:
    """Safe on Windows too, and different even to a disk that ignores letter case.

    >>> folder_names(["7", "7", "7-2", "../up", "CON", "Ivanov", "IVANOV"])
    ['7', '7-3', '7-2', '_up', '_CON', 'Ivanov', 'IVANOV-2']
    """

    def safe(name: str) -> str:
        text = "".join(
            letter if letter.isprintable() and letter not in '<>:"/\\|?*' else "_"
            for letter in unicodedata.normalize("NFC", name)
        )
        text = text.lstrip(". ")[:_LONGEST_NAME].rstrip(". ")
        return f"_{text}" if not text or _DEVICES.fullmatch(text) or text.casefold().startswith("summary.") else text

    wanted = list(map(safe, names))
    # A name that needs no change has the first claim to its folder.
    owners = {
        own.casefold(): index
        for index, own in sorted(enumerate(wanted), key=lambda each: (each[1] == names[each[0]], -each[0]))
    }
    for index, name in enumerate(wanted):
        if owners[name.casefold()] != index:
            wanted[index] = next(free for number in count(2) if (free := f"{name}-{number}").casefold() not in owners)
            owners[wanted[index].casefold()] = index
    return wanted


def _layouts(path: Path, known: Headings) -> Iterator[_Layout]:
    """The header is the line with the most keys; between equals, the one with the fewest numbers."""
    for rows, delimiter in grids(path):
        yield from _headers(rows, False, delimiter, known)
        width = max(map(len, rows), default=0)
        if width * len(rows) <= 100 * MOST_VARIANTS:
            yield from _headers([list(column) for column in zip_longest(*rows, fillvalue="")], True, delimiter, known)


def _headers(lines: list[list[Cell]], in_columns: bool, delimiter: str, known: Headings) -> Iterator[_Layout]:
    for index, line in enumerate(lines[:_MOST_TITLE_LINES]):
        keys = [known.find(cell) for cell in line]
        first = next((position for position, key in enumerate(keys) if key), 0)
        # With variants in columns, a title stands above the first heading.
        own = [[*each[first:]] for each in lines] if in_columns and first and _is_title(lines, first) else lines
        yield _Layout((len(set(keys) - {None, REMARK}), -sum(map(is_bare, line))), own, index, in_columns, delimiter)


def _is_title(columns: list[list[Cell]], height: int) -> bool:
    rows = [{column[row] for column in columns} - {""} for row in range(height)]
    return all(len(row) <= 2 and not any(map(is_bare, row)) for row in rows)


def _variant(
    line: list[Cell], headings: Sequence[Heading | None], place: Message, order: int, has_commas: bool
) -> Variant:
    pairs = list(zip(headings, line, strict=False))
    cells = {heading: cell for heading, cell in pairs if heading and heading != REMARK and cell not in _BLANKS}
    typed = cells.pop(VARIANT, order)
    variant = Variant(typed.shown if isinstance(typed, Unreadable) else str(typed), "", place, cells)
    strays = [
        cell for cell in (*(cell for heading, cell in pairs if not heading), *line[len(headings) :]) if cell != ""
    ]
    if strays or (has_commas and len(line) > len(headings)):
        way_out = Message("advice.quote_comma") if has_commas else Message("advice.head_it")
        return variant._replace(
            fault=SpecError("", None, Message("problem.stray_cell", cells=_joined(strays) or '""'), way_out)
        )
    return variant


def _footer(lines: Sequence[tuple[int, list[Cell]]], headings: Sequence[Heading | None], known: Headings) -> int:
    """Return where the signatures, totals and notes below the variants begin."""
    named = headings.index(VARIANT) if VARIANT in headings else 0
    is_numbered = bool(lines) and _has_digit(lines[0][1][named : named + 1])

    def is_signed(line: list[Cell]) -> bool:
        first = next(str(cell) for cell in line if cell not in _BLANKS)
        return fold(re.split(r"[\s:.,_]", first)[0]) in map(fold, " ".join(translations("also.footer")).split())

    def gives_nothing(line: list[Cell]) -> bool:
        cells = [(each.key, cell) for each, cell in zip(headings, line, strict=False) if each and each.table]
        is_nameless = VARIANT not in headings or (is_numbered and not _has_digit(line[named : named + 1]))
        return is_nameless and all(
            cell in _BLANKS or (key in known.numeric and not _has_digit([cell])) for key, cell in cells
        )

    start = len(lines)
    while start and (is_signed(line := lines[start - 1][1]) or _is_sentence(line) or gives_nothing(line)):
        start -= 1
    return start


def _is_sentence(line: list[Cell]) -> bool:
    """Return whether a sentence stands alone on this line."""
    texts = set(line) - {""}
    return len(texts) == 1 and isinstance(text := texts.pop(), str) and len(text.split()) > 3


def _has_digit(cells: Iterable[Cell]) -> bool:
    return any(letter.isdigit() for cell in cells for letter in str(cell))


def _joined(cells: Iterable[Cell]) -> str:
    return ", ".join(map(str, cells))[:80]


def _letters(number: int) -> str:
    """A column as a spreadsheet names it."""
    return _letters((number - 1) // 26) + chr(ord("A") + (number - 1) % 26) if number else ""
