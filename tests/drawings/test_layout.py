"""What the drafting layer does for every drawing, shown on made-up ones."""

import math
from dataclasses import replace

import pytest
import shapely
from build123d import Plane, Pos, Rot

from detmash.calc.catalogue import Message
from detmash.calc.elements.shapes import TurnedShape
from detmash.calc.errors import DetmashError
from detmash.calc.geometry.outline import ring
from detmash.calc.mechanism import calculate
from detmash.calc.spec.model import Document
from detmash.calc.standards.fasteners import Bolt, fastener
from detmash.calc.standards.materials import material
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.drafting.forms import Title
from detmash.drawings.drafting.layout import lay_out
from detmash.drawings.drafting.marks import Box, Curve, Hatch, Pen, Text, arc
from detmash.drawings.drafting.picture import sketch
from detmash.drawings.drafting.projection import FRONT, section
from detmash.drawings.drafting.thin_lines import on_paper
from detmash.parts.standard.fasteners import bolt, nut, plain_washer
from detmash.parts.standard.turned import turned_part
from detmash.parts.tree import Placement, Unit
from support.cases import jack

PART = turned_part("plate", "part.end_washer", TurnedShape(ring(11, 80, 0, 20)), material("Ст3"))


def plate(width, height):
    return sketch([Box(0, 0, width, height).outline(Pen.OUTLINE)])


def sheets_of(drawing, positions=None, **document):
    return lay_out(drawing, Title(Document(**document), "ДМ 01.00.001", "Плита"), positions or {})


def texts(sheet):
    return [mark.text for mark in sheet.marks if isinstance(mark, Text) and mark.height == 7]


def with_a_section():
    drawing = Drawing(PART, "ru", least_scale=1)
    drawing.cut(drawing.view(plate(600, 400)), (300, 300 + 400j), 1, plate(300, 220))
    return drawing


def test_a_large_drawing_runs_on_and_its_letters_name_the_other_sheet():
    first, second = sheets_of(with_a_section())
    assert [(sheet.name, sheet.paper.name, sheet.scale) for sheet in (first, second)] == [
        ("plate", "A1", 1),
        ("plate-2", "A3", 1),
    ]
    assert texts(first).count("А(2)") == 2 and "А–А (1)" in texts(second)
    assert "Листов 2" in [mark.text for mark in first.marks if isinstance(mark, Text)]


def test_a0_is_used_only_where_it_is_allowed():
    (sheet,) = sheets_of(with_a_section(), largest_sheet="A0")
    assert sheet.paper.name == "A0" and "А–А" in texts(sheet)


@pytest.mark.parametrize(("typed", "read"), [("A0", "A0"), ("а0", "A0"), ("a1", "A1"), ("А1", "A1")])
def test_the_largest_sheet_may_be_typed_in_either_alphabet(typed, read):
    assert calculate(jack() | {"document": {"largest_sheet": typed}}).spec.document.largest_sheet == read


def test_another_largest_sheet_is_refused():
    with pytest.raises(DetmashError, match=r"(?s)largest_sheet.*A3.*A1.*A0"):
        calculate(jack() | {"document": {"largest_sheet": "A3"}})


def test_a_view_that_leaves_the_projection_gets_an_arrow_and_a_letter():
    drawing = Drawing(PART, "ru", least_scale=1)
    drawing.view(plate(600, 400))
    drawing.view(plate(450, 400), "right")
    first, second = sheets_of(drawing)
    assert first.scale == 1 and "А(2)" in texts(first) and "А (1)" in texts(second)


def test_the_scale_is_reduced_when_the_main_view_fits_no_sheet():
    drawing = Drawing(PART, "ru", least_scale=1)
    drawing.view(plate(1200, 400))
    assert [(sheet.paper.name, sheet.scale) for sheet in sheets_of(drawing)] == [("A1", 0.5)]


def test_a_detail_is_always_enlarged():
    drawing = Drawing(PART, "ru", least_scale=1)
    drawing.detail(drawing.view(plate(330, 200)), 0, 25, plate(50, 50), size=50)
    assert "А (2:1)" in texts(sheets_of(drawing)[0])


@pytest.mark.parametrize(("scale", "radii"), [(2, [8.376]), (0.5, [1.65]), (0.2, [])])
def test_the_root_of_an_m10_thread_keeps_clear_of_its_crest_or_is_left_out(scale, radii):
    sides = [Curve((5j, 30 + 5j)), Curve((-5j, 30 - 5j)), Curve((0, 30), Pen.CENTRE)]
    thin = [each for each in on_paper([*sides, Curve((4.188j, 20 + 4.188j), Pen.THIN)], scale) if each.pen is Pen.THIN]
    assert [each.points[0].imag for each in thin] == pytest.approx(radii)
    thin = on_paper([arc(7, 5), arc(7, 4.188, 100, 270, Pen.THIN)], scale)[1:]
    assert [abs(each.points[0] - 7 * scale) for each in thin] == pytest.approx(radii)


@pytest.mark.parametrize(("turn", "angles"), [(0, {45, 135}), (45, {30, 60, 120, 150})])
def test_hatching_runs_along_no_long_edge(turn, angles):
    region = shapely.affinity.rotate(shapely.box(0, 0, 60, 40), turn)
    drawing = Drawing(PART, "ru", least_scale=1)
    drawing.view(sketch([Curve([complex(*point) for point in region.exterior.coords])], [region]))
    (hatch,) = (mark for mark in sheets_of(drawing)[0].marks if isinstance(mark, Hatch))
    assert hatch.angle in angles


def test_a_bolt_shares_its_leader_with_its_washer_and_nut():
    thread = fastener(10)
    items = [PART, bolt(Bolt(thread, 40)), plain_washer(thread), nut(thread), replace(nut(thread), name="spare")]
    below = Rot(180, 0, 0)
    places = [Pos(), Pos(0, 0, 20), below, Pos(0, 0, -thread.plain_washer_thickness) * below, Pos(28, 0, 20)]
    unit = Unit("joint", Message("part.end_washer"), list(map(Placement, items, places)))
    drawing = Drawing(unit, "ru", least_scale=1, code="assembly")
    drawing.view(section(unit, FRONT))
    (sheet,) = sheets_of(drawing, {item: number for number, item in enumerate(items, 1)})
    own = [mark for mark in sheet.marks if getattr(mark, "pen", None) is Pen.POSITION]
    at = {int(mark.text): mark.at for mark in own if isinstance(mark, Text)}
    assert sorted(at) == [1, 2, 3, 4, 5] and sum(isinstance(mark, Curve) and len(mark.points) == 3 for mark in own) == 3
    assert math.isclose(at[2].real, at[3].real) and math.isclose(at[2].real, at[4].real)
    assert at[2].imag > at[3].imag > at[4].imag


@pytest.mark.parametrize(("level", "way", "arcs"), [(-50, 1, 1), (-10, 1, 0), (-10, -1, 0), (-50, -1, 1)])
def test_a_cut_across_a_bolt_shows_its_thread_only_where_it_has_one(level, way, arcs):
    plane = Plane((0, 0, level), (1, 0, 0), (0, 0, way))
    curves = section(bolt(Bolt(fastener(10), 60)), plane).curves  # its last 26 mm are threaded
    assert sum(curve.pen is Pen.THIN for curve in curves) == arcs
