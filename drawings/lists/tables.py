"""The bill of materials as CSV for programs, and as XLSX with the forms and the same plain table."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO, StringIO
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, Side

from detmash.calc.catalogue import Language, say
from detmash.calc.spec.names import inert
from detmash.drawings.lists.bill import Specification
from detmash.drawings.lists.form import COLUMN_WIDTHS, HEADER_HEIGHT, LEFT_ALIGNED, ROW_HEIGHT, row_groups
from detmash.parts.tree import Component

_HEADINGS = ("assembly", "section", "position", "designation", "name", "quantity", "material", "mass_kg", "note")
_NUMBERS = ("position", "quantity", "mass_kg")
_WIDEST = 60  # letters in a column of the plain table
_POINTS_PER_MM, _LETTERS_PER_MM = 72 / 25.4, 0.52


def csv_file(specifications: Sequence[Specification], language: Language, notice: str = "") -> bytes:
    """UTF-8 with a byte-order mark, and with commas and decimal points in every language."""
    stream = StringIO()
    writer = csv.writer(stream)
    writer.writerow(_HEADINGS)
    writer.writerows(map(inert, row) for row in _rows(specifications, language, notice))
    return stream.getvalue().encode("utf-8-sig")


def xlsx_file(specifications: Sequence[Specification], language: Language, notice: str = "") -> bytes:
    book = Workbook()
    book.remove(book.active)
    thick, thin = Side("medium"), Side("thin")
    for number, specification in enumerate(specifications, 1):
        name = specification.unit.title.text(language)
        page = book.create_sheet(re.sub(r"[\\/*?:\[\]']", " ", f"{number} {name}")[:31].strip())
        captions = say("list.columns", language).split(";")
        rows = [row for group in row_groups(specification.lines, language) for row in group]
        for index, cells in enumerate([captions, *(row.cells for row in rows)], 1):
            is_heading = index > 1 and rows[index - 2].is_heading
            page.row_dimensions[index].height = _POINTS_PER_MM * (ROW_HEIGHT if index > 1 else HEADER_HEIGHT)
            for column, text in enumerate(cells):
                cell = page.cell(index, column + 1, text or None)
                if column in (2, 5) and index > 1 and text:
                    cell.value = float(text.replace(",", "."))
                elif text:
                    cell.data_type = "s"
                cell.font = Font(name="Arial", size=9, underline="single" if is_heading and text else None)
                cell.border = Border(left=thick, right=thick, top=thick if index <= 2 else thin, bottom=thin)
                side = "left" if column in LEFT_ALIGNED and index > 1 and not is_heading else "center"
                turn = 90 if index == 1 and COLUMN_WIDTHS[column] <= 10 else 0
                cell.alignment = Alignment(side, "center", text_rotation=turn, shrink_to_fit=True)
        for offset, text in enumerate((f"{specification.designation}  {name}", notice), 3):
            page.cell(len(rows) + offset, 1, text or None).data_type = "s"
        for letter, millimetres in zip("ABCDEFG", COLUMN_WIDTHS, strict=True):
            page.column_dimensions[letter].width = _LETTERS_PER_MM * millimetres
        page.print_title_rows, page.freeze_panes = "1:1", "A2"
        page.page_setup.paperSize, page.page_setup.fitToHeight = page.PAPERSIZE_A4, 0
        page.sheet_properties.pageSetUpPr.fitToPage = True
    _fill_table(book.create_sheet(say("list.table", language)), _rows(specifications, language, notice))
    stream = BytesIO()
    book.save(stream)
    return stream.getvalue()


def _rows(specifications: Sequence[Specification], language: Language, notice: str) -> Iterator[tuple[str, ...]]:
    """Yield the cells under `_HEADINGS`. The mass is that of one piece."""
    for specification in specifications:
        for section, position, designation, name, quantity, note, item, paper, details in specification.lines:
            material = item.material.title(language) if isinstance(item, Component) and item.material else ""
            amount, mass = "" if quantity is None else f"{quantity:g}", f"{item.mass:.4g}" if item else ""
            if details:
                note = "; ".join(filter(None, (paper, *(each for each in details if each != material), note)))
            note = notice if section == "documents" else note
            cells = (specification.designation, say(f"list.{section}", language), str(position or ""), designation)
            yield (*cells, name, amount, material, mass, note)


def _fill_table(page: Any, rows: Iterable[tuple[str, ...]]) -> None:
    """Write the CSV's table, which Excel cannot open where the decimal sign is a comma."""
    page.append(_HEADINGS)
    for index, row in enumerate(rows, 2):
        for column, (heading, text) in enumerate(zip(_HEADINGS, row, strict=True), 1):
            if text and heading in _NUMBERS:
                page.cell(index, column, float(text))
            elif text:
                cell = page.cell(index, column, text)
                cell.data_type, cell.quotePrefix = "s", True  # it stays text when it is edited, too
    for cells in page.columns:
        cells[0].font = Font(name="Calibri", size=11, bold=True)
        longest = max(len(str(cell.value or "")) for cell in cells)
        page.column_dimensions[cells[0].column_letter].width = min(longest + 4, _WIDEST)
    page.freeze_panes, page.auto_filter.ref = "A2", page.dimensions
