"""Papers and numbers that the examples' sheets do not reach, and that the checks of a DXF can fail."""

import pytest

from detmash.calc.spec.model import Document
from detmash.drawings.drafting.dxf import dxf_file
from detmash.drawings.drafting.forms import A4, PAPERS, Sheet, Title, blank_sheet
from detmash.drawings.drafting.labels import REFERENCE, Label, Wording
from detmash.drawings.drafting.marks import Dimension
from support.norm_control.ink import read_dxf
from support.sheets import page_faults, regeneration_faults


def drawn(paper=A4, marks=()):
    form = blank_sheet(paper, "1", Title(Document(), "ДМ", "Вал"))
    return read_dxf(dxf_file(Sheet("sheet", paper, [*form, *marks])))


def dimensioned(kind, value, wording):
    label = Label(wording, value, "ru")
    anchors = (0j, value, 10j, value + 10j) if kind == "length" else (0j, value * (0.6 + 0.8j))
    return drawn(marks=[Dimension(kind, anchors, value, label.template, label.texts(10j, 1))])


@pytest.mark.parametrize("paper", PAPERS, ids=lambda paper: f"{paper.width}x{paper.height}")
def test_each_paper_is_plotted_whole_at_full_size(paper):
    assert page_faults(drawn(paper)) == []


def test_a_wrong_orientation_is_found():
    document = drawn()
    document.modelspace().dxf.plot_rotation = 1
    assert page_faults(document) == [("Model", "paper", (297, 210), (210, 297))]


@pytest.mark.parametrize(
    ("kind", "value", "wording", "text"),
    [
        ("radius", 80.5, Wording("R"), "R80,5"),
        ("diameter", 20, Wording("Ø", below="2 отв."), r"%%c20\P2 отв."),
        ("length", 62.85, Wording("Ø"), "%%c<>"),
        ("length", 402.5, REFERENCE, "<>*"),  # an exact half is not rounded, so every reader agrees
        ("length", 0.0625, Wording(), "0,062"),
    ],
)
def test_a_number_is_written_out_only_where_readers_differ(kind, value, wording, text):
    document = dimensioned(kind, value, wording)
    assert document.modelspace().query("DIMENSION")[0].dxf.text == text and regeneration_faults(document) == []


def test_a_doubled_sign_and_a_lost_shelf_are_found():
    document = dimensioned("radius", 184, Wording("R"))
    (dimension,) = document.modelspace().query("DIMENSION")
    dimension.dxf.text = "R<>"
    dimension.discard_xdata("ACAD")
    assert regeneration_faults(document) == [("regenerated", "R184", "RR184"), ("off its shelf", "R184")]
