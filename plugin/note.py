"""Gives the note the frames and title blocks of the drawings, which `report` may not import."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from detmash.calc.catalogue import say
from detmash.calc.mechanism import Calculation
from detmash.drawings.drafting.forms import A4, BlockForm, Title, blank_sheet
from detmash.drawings.drafting.marks import Curve, Pen, Text
from detmash.report.figures import Picture
from detmash.report.note.blocks import Form, Lettering, Note
from detmash.report.note.outline import compose

# Stand-ins, by which the cells of the page's number and of the count of pages are found.
_PAGE, _PAGES = 998, 999


def note(calculation: Calculation, pictures: Sequence[Picture], designation: str) -> Note:
    document = calculation.spec.document
    language, coded = document.language, f"{designation} {say('code.note', document.language)}"
    title = Title(document, coded, say(f"kind.{calculation.spec.kind}", language), say("document.note", language))
    title = replace(title, sheet=_PAGE, sheets=_PAGES)
    frame = Form([(start, end, Pen.FORM.weight) for start, end in pairwise(A4.frame.outline(Pen.FORM).points)], [])
    return compose(calculation, pictures, coded, (frame, _form("2", title), _form("2a", title)))


def _form(form: BlockForm, title: Title) -> Form:
    marks = blank_sheet(A4, form, title, is_text=True)[1:]  # without the paper's edge
    lines = [
        (start, end, mark.pen.weight)
        for mark in marks
        if isinstance(mark, Curve)
        for start, end in pairwise(mark.points)
    ]
    return Form(lines, [_lettering(mark) for mark in marks if isinstance(mark, Text)])


def _lettering(mark: Text) -> Lettering:
    middle = mark.at + mark.direction * complex(0 if mark.centred else mark.width / 2, mark.height / 2)
    plain = Lettering(mark.text, middle, mark.height, mark.width, mark.centred, bool(mark.direction.imag))
    if middle.real > 170 and mark.text in (str(_PAGE), str(_PAGES)):
        return plain._replace(field="page" if mark.text == str(_PAGE) else "pages")
    return plain
