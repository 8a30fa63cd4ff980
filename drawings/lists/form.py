"""A specification on the forms 1 and 1a of GOST 2.106."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from detmash.calc.catalogue import Language, format_number, say
from detmash.drawings.drafting.forms import A4, BlockForm, Sheet, Title, blank_sheet, fitted, rules
from detmash.drawings.drafting.lettering import NORMAL, width, wrap
from detmash.drawings.drafting.marks import Box, Mark, Pen
from detmash.drawings.lists.bill import SECTIONS, SEVERAL_FORMATS, SPARE_POSITIONS, Line

COLUMN_WIDTHS = (6, 6, 8, 70, 63, 10, 22)
HEADER_HEIGHT, ROW_HEIGHT = 15, 8
NAME_COLUMN = 4
LEFT_ALIGNED = (3, 4, 6)
_SQUEEZE = 0.8  # a name is narrowed this far before it runs on to the next row


class Row(NamedTuple):
    cells: tuple[str, ...] = ("",) * len(COLUMN_WIDTHS)
    is_heading: bool = False


def row_groups(lines: Sequence[Line], language: Language) -> list[list[Row]]:
    """The form's rows, in groups that must stay on one sheet."""
    groups: list[list[Row]] = []
    spare = 0
    for section in SECTIONS:
        heading = Row(("", "", "", "", say(f"list.{section}", language), "", ""), is_heading=True)
        own = [_rows(line, language) for line in lines if line.section == section]
        if own:
            groups += [*([Row()] for _ in range(spare)), [Row(), heading, Row(), *own[0]], *own[1:]]
            spare = 0 if section == "documents" else SPARE_POSITIONS
    return groups


def specification_sheets(name: str, lines: Sequence[Line], title: Title, notice: str = "") -> list[Sheet]:
    language = title.document.language
    opening = [Row(("", "", "", text, "", "", "")) for text in wrap(notice, COLUMN_WIDTHS[3] - 2) if text][:6]
    opening += [Row()] if opening else []
    pages = [list(opening)]
    for group in row_groups(lines, language):
        if len(pages[-1]) + len(group) > _capacity("2" if len(pages) == 1 else "2a"):
            pages.append(list(opening))
        pages[-1] += group
    sheets = []
    for number, rows in enumerate(pages, 1):
        form: BlockForm = "2" if number == 1 else "2a"
        marks = blank_sheet(A4, form, replace(title, sheet=number, sheets=len(pages)), is_text=True)
        marks += _table(rows, form, language)
        sheets.append(Sheet(name if number == 1 else f"{name}-{number}", A4, marks, language=language))
    return sheets


def _rows(line: Line, language: Language) -> list[Row]:
    """A long name runs on to the next row, with a note that its own cell cannot hold. The quantity is on the last."""
    texts, note = [line.name, *line.details], line.note
    if line.details and line.item:
        texts += [note] if note else []
        note = say("list.mass", language, mass=format_number(max(line.item.mass, 0.001), language, 2))
    elif width(note) > (COLUMN_WIDTHS[-1] - 2) / _SQUEEZE and line.paper != SEVERAL_FORMATS:
        texts, note = [*texts, note], ""
    names = [row for text in texts for row in wrap(text, (COLUMN_WIDTHS[NAME_COLUMN] - 2) / _SQUEEZE)]
    notes = wrap(note, (COLUMN_WIDTHS[-1] - 2) / _SQUEEZE)
    table = [[""] * len(COLUMN_WIDTHS) for _ in range(max(len(names), len(notes)))]
    table[0][:NAME_COLUMN] = line.paper, "", str(line.position or ""), line.designation
    for row, name in zip(table, names, strict=False):
        row[NAME_COLUMN] = name
    for row, note in zip(table[-len(notes) :], notes, strict=True):
        row[-1] = note
    table[len(names) - 1][-2] = "" if line.quantity is None else format_number(line.quantity, language)
    return [Row(tuple(row)) for row in table]


def _capacity(form: BlockForm) -> int:
    return int((A4.frame.top - HEADER_HEIGHT - A4.block(form).top) // ROW_HEIGHT)


def _table(rows: Sequence[Row], form: BlockForm, language: Language) -> list[Mark]:
    frame, top = A4.frame, A4.frame.top - HEADER_HEIGHT
    edges = list(accumulate(COLUMN_WIDTHS, initial=frame.left))
    marks = rules(Pen.FORM, [(top, frame.left, frame.right)], [(x, A4.block(form).top, frame.top) for x in edges[1:-1]])
    marks += rules(
        Pen.FORM_THIN, [(top - ROW_HEIGHT * row, frame.left, frame.right) for row in range(1, _capacity(form))]
    )
    for (left, right), caption in zip(pairwise(edges), say("list.columns", language).split(";"), strict=True):
        marks += fitted(caption, Box(left, top, right, frame.top), direction=1j if right - left <= 10 else 1)
    for index, row in enumerate(rows):
        high = top - ROW_HEIGHT * index
        for column, ((left, right), cell) in enumerate(zip(pairwise(edges), row.cells, strict=True)):
            texts = fitted(
                cell,
                Box(left, high - ROW_HEIGHT, right, high),
                NORMAL,
                centred=row.is_heading or column not in LEFT_ALIGNED,
            )
            marks += texts
            if row.is_heading and texts:
                start, end = texts[0].points
                marks += rules(Pen.FORM_THIN, [(start.imag - 0.3, start.real, end.real)])
    return marks
