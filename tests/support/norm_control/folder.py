"""A built folder: its sheets, its bill and its solids."""

import csv
import re
from collections import defaultdict
from io import StringIO
from pathlib import Path
from typing import NamedTuple

from support.norm_control.ink import read_dxf
from support.norm_control.sheet import Drawing, Sheet
from support.norm_control.solid import Solid

_SECTIONS = {
    "documents": "Documents|Документация|Документація",
    "units": "Assembly units|Сборочные единицы|Складальні одиниці",
    "parts": "Parts|Детали|Деталі",
    "standard": "Standard items|Стандартные изделия|Стандартні вироби",
    "materials": "Materials|Материалы|Матеріали",
}


class Row(NamedTuple):
    assembly: str
    section: str
    position: str
    designation: str
    name: str
    quantity: str
    material: str
    note: str

    def __str__(self):
        return f"item {self.position} of {self.assembly}, {self.name}"


class Folder:
    """`files` maps each path in the folder to its content, or to a file that is read when it is needed."""

    def __init__(self, files, largest_sheet="A1"):
        self._files, self._solids, self.largest_sheet = files, {}, largest_sheet
        names = sorted(name for name in files if re.fullmatch(r"drawings/.*\.dxf", name))
        self.documents = {Path(name).stem: read_dxf(self._read(name)) for name in names}
        self.sheets = [Sheet(name, document) for name, document in self.documents.items()]
        groups = defaultdict(list)
        for sheet in (sheet for sheet in self.sheets if sheet.views):
            groups[sheet.designation].append(sheet)
        self.drawings = [Drawing(sheets) for sheets in groups.values()]
        self.rows = []
        if "bom.csv" in files:
            for cells in csv.DictReader(StringIO(self._read("bom.csv").decode("utf-8-sig"))):
                section = next((key for key, words in _SECTIONS.items() if re.fullmatch(words, cells["section"])), "")
                cells = {name: cells[name].removeprefix("'") for name in Row._fields}
                self.rows.append(Row(**cells | {"section": section or "other"}))

    @classmethod
    def at(cls, path, sheets=".*", largest_sheet="A1"):
        files = [*path.glob("bom.csv"), *path.glob("step/*.step")]
        files += [file for file in path.glob("drawings/*.dxf") if re.fullmatch(rf"(?:{sheets})(-\d+)?", file.stem)]
        return cls({file.relative_to(path).as_posix(): file for file in files}, largest_sheet)

    def _read(self, name):
        content = self._files[name]
        return content.read_bytes() if isinstance(content, Path) else content

    def solid(self, drawing):
        """Return the solid of a part's drawing, or None if the folder lacks it."""
        name = f"step/{drawing.name}.step"
        if name not in self._solids:
            self._solids[name] = Solid(self._read(name).decode("latin-1")) if name in self._files else None
        return self._solids[name]

    def drawing_of(self, designation):
        return next((drawing for drawing in self.drawings if drawing.designation == designation), None)

    def rows_of(self, assembly, deep=False):
        rows = [row for row in self.rows if row.assembly == assembly]
        units = [row.designation for row in rows if deep and row.section == "units"]
        return rows + [row for unit in units for row in self.rows_of(unit, deep)]

    def parents(self, designation):
        """Return the assemblies that hold an item, the nearest first."""
        near = [row.assembly for row in self.rows if row.designation == designation and row.section != "documents"]
        return near + [far for each in near for far in self.parents(each)]
