import pytest

from detmash.calc.elements.shapes import Holes, Key, Seat, Shaft, TurnedShape
from detmash.calc.geometry.outline import Corner, ring
from detmash.calc.mechanism import calculate
from detmash.calc.standards.materials import material
from detmash.calc.worm_pair.dimensions import dimension
from detmash.drawings.drafting.arcs import Angle, Radius
from detmash.drawings.drafting.dimensions import Chamfer, Length
from detmash.drawings.drafting.drawing import View
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.leaders import upright
from detmash.drawings.drafting.picture import sketch
from detmash.drawings.drafting.turned import Turned
from detmash.drawings.elements import shafts, surfaces
from detmash.drawings.elements.turned import turned_sheet
from detmash.parts.standard.turned import turned_part
from detmash.parts.worm_pair.assembly import in_mesh
from support.cases import worm_pair


def sheet_of(*patterns):
    shape = TurnedShape(tuple(ring(40, 100, 0, 10)), patterns)
    return turned_sheet(turned_part("ring", "part.shim", shape, material("45")), "en", {40: "H7"}, (0, 10))


def test_a_keyway_takes_its_tolerances_from_its_width():
    view = View(sketch([]))
    surfaces.keyway(view, [upright(-7, 0, 5), upright(7, 0, 5, -1)], "N9", "A")
    # IT9 of 14 mm is 0.043, so half of it is 0.0215 and twice it 0.086.
    assert view.annotations[0].frames == [Frame("parallel", 0.02, "A"), Frame("symmetry", 0.08, "A", "T")]


def test_a_section_is_enough_for_holes_that_lie_in_it():
    assert len(sheet_of(Holes(4, 9, 70, 45)).views) == 1


def test_holes_off_the_section_get_an_end_view_with_their_angle():
    section, end = sheet_of(Holes(6, 9, 70), Holes(2, 8, 70, 30, is_tapped=True, purpose="jacking")).views
    (callout,) = [each for each in end.annotations if isinstance(each, Radius)]
    (angle,) = [each for each in end.annotations if isinstance(each, Angle)]
    assert (callout.wording.prefix, callout.value, callout.frames) == ("M", pytest.approx(8), [])
    assert (angle.second[1] / angle.first[1]).imag == pytest.approx(0.5)
    assert [each.value for each in section.annotations if isinstance(each, Length)].count(70) == 1


def test_a_shifted_worm_touches_its_wheel_at_the_operating_diameter():
    calculation = calculate(worm_pair())
    module, factor, shift = (calculation.trace[f"worm.{key}"].value for key in ("module", "diameter_factor", "shift"))
    worm = in_mesh(dimension(calculation), 0)[0].item
    assert shift != 0
    drawn = [each.diameter for each in worm.conventions if each.kind == "pitch"]
    assert drawn == [pytest.approx(module * (factor + 2 * shift), abs=0.01)]


@pytest.mark.parametrize(
    ("width", "height", "tolerance"), [(4, 4, 0.1), (6, 6, 0.1), (8, 7, 0.2), (32, 18, 0.2), (36, 20, 0.3)]
)
def test_a_keyways_depth_has_the_tolerance_of_its_key(width, height, tolerance):
    assert Key(width, height, 50).depth_tolerance == tolerance


def test_the_collar_between_two_bearings_is_no_closing_link():
    shaft = Shaft((Seat("bearing", 20, 0, 36, "k6"), Seat("collar", 26, 36, 50), Seat("bearing", 20, 50, 98, "k6")))
    part = turned_part("shaft", "part.shim", TurnedShape(tuple(shaft.outline())), material("45"))
    drawing, turned, _ = shafts.shaft_sheet(part, shaft, shaft.outline(), "en")
    sizes = shafts.finished(drawing, turned).views[0].annotations
    lengths = {each.value: each.wording.fit for each in sizes if isinstance(each, Length) and each.direction == 1}
    assert lengths == {14: "h11", 36: "", 98: ""}


def test_a_chamfer_that_is_level_with_a_far_groove_keeps_its_size():
    corners = [(0, 0), (19, 0), (20, 1), (20, 30), (19, 30), (19, 33), (25, 33), (25, 40), (0, 40)]
    turned = Turned(View(sketch([])), [Corner(*each) for each in corners], "en")
    turned.relieved.append(38)
    turned.chamfers()
    assert [each.value for each in turned.view.annotations if isinstance(each, Chamfer)] == [1]
