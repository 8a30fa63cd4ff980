"""Small made-up sheets, bills and solids, with which to try the norm control."""

import csv
from io import StringIO

from detmash.calc.catalogue import Message
from detmash.calc.spec.model import Document
from detmash.drawings.drafting.blocks import fixed_blocks
from detmash.drawings.drafting.drawing import Drawing, Parameter
from detmash.drawings.drafting.dxf import dxf_file
from detmash.drawings.drafting.forms import A4, Sheet, Title, blank_sheet
from detmash.drawings.drafting.lettering import HUGE
from detmash.drawings.drafting.marks import Curve, Pen, Text, bounds
from detmash.drawings.drafting.picture import Picture, PlacedView
from detmash.drawings.drafting.placer import place
from detmash.drawings.drafting.stage import Stage
from detmash.parts.step import step_file
from detmash.parts.tree import Component

UNIT, PART, MATE = "ДМ 01.00.000", "ДМ 01.00.001", "ДМ 01.00.002"
ASSEMBLY = f"{UNIT} СБ"
_COLUMNS = ("assembly", "section", "position", "designation", "name", "quantity", "material", "note")


def turned(*corners):
    """Return the outline and axis of a shaft, from its upper corners given as station + i·radius."""
    ring = [*corners, *(corner.conjugate() for corner in corners[::-1]), corners[0]]
    lines = [Curve(ends) for ends in zip(ring, ring[1:], strict=False)]  # noqa: RUF007
    return [*lines, Curve((corners[0].real, corners[-1].real), Pen.CENTRE)]


def view(curves, *annotations, marks=(), title="", at=80 + 190j):
    """Return a view's marks: the annotations as the placer puts them, and `marks` as they are."""
    stage = Stage(Picture(curves), 1, "ru")
    place(stage, annotations)
    drawn = [*stage.curves, *(mark for option in stage.placed.values() for mark in option.marks), *marks]
    drawn += [Text(title, complex(stage.box.middle.real, bounds(drawn).top + 5), HUGE, True)] if title else []
    return [mark.moved(at) for mark in drawn]


def sheet(*views, name="part", designation=PART, paper=A4, roughness=6.3, notes=(), table=(), title=None):
    drawing = Drawing(None, "ru", 1, None if designation == ASSEMBLY else roughness, requirements=list(notes))
    drawing.parameters = [Parameter(*row) for row in table]
    marks, placed = blank_sheet(paper, "1", title or Title(Document(), designation, "Вал", scale="1:1")), []
    for own in views:
        placed.append(PlacedView(None, 1, 0, range(len(marks), len(marks) + len(own))))
        marks += own
    marks += [mark for block in fixed_blocks(drawing, paper) for mark in block]
    return {f"drawings/{name}.dxf": dxf_file(Sheet(name, paper, marks, views=placed))}


def assembly(*views, notes=()):
    return sheet(*views, name="assembly", designation=ASSEMBLY, notes=notes)


def part(designation=PART, name="Вал", quantity=1, note=""):
    return "Детали", designation, name, quantity, "Ст3 ГОСТ 380-2005", note


def bought(name, section="Стандартные изделия"):
    return section, "", name, 1, "", ""


def document(code):
    return "Документация", f"{UNIT} {code}", "", "", "", ""


def bill(*rows):
    stream = StringIO()
    writer = csv.writer(stream)
    writer.writerow(_COLUMNS)
    for position, (section, *cells) in enumerate(rows, 1):
        writer.writerow((UNIT, section, position if cells[2] else "", *cells))
    return {"bom.csv": stream.getvalue().encode("utf-8-sig")}


def solid(shape):
    component = Component("part", Message("item.own", name="part"), lambda _: shape, None)
    return {"step/part.step": step_file(component, "ru")}
