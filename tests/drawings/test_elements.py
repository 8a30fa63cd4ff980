import pytest

from detmash.calc.elements.shapes import Holes, TurnedShape
from detmash.calc.geometry.outline import ring
from detmash.calc.mechanism import calculate
from detmash.calc.standards.materials import material
from detmash.calc.worm_pair.dimensions import dimension
from detmash.drawings.drafting.dimensions import Angle, Length, Radius
from detmash.drawings.drafting.drawing import View
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.leaders import upright
from detmash.drawings.drafting.picture import sketch
from detmash.drawings.elements import surfaces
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
