from functools import cache

import pytest
import shapely

from detmash.calc.mechanism import calculate
from detmash.calc.standards.fits import deviations
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.picture import Patch, Picture
from detmash.drawings.stages.worm_reducer.castings import bare_lugs
from detmash.drawings.stages.worm_reducer.reducer import reducer
from detmash.drawings.stages.worm_reducer.rotors import _splash_ring
from detmash.plugin.model import Model
from support.cases import DUTIES
from support.sheets import documents_of


@cache
def model(duty):
    return Model(calculate(DUTIES[duty]))


def test_a_lug_is_left_unhatched_and_the_wall_under_it_is_not():
    case, cover = model("reference").dimensions.reducer.housing, model("reference").product.made_parts()["cover"]
    block = shapely.box(-case.length, 0, case.length, case.length)
    picture = bare_lugs(Picture([], [Patch(block, (cover,))]), case, 0)
    hatched = shapely.union_all([patch.region for patch in picture.patches if patch.is_cut])
    eye, _ = case.lug_eye
    x = case.shoulder + 0.7 * case.arch_radius
    for way in (1, -1):
        assert not shapely.contains_xy(hatched, way * eye.real, eye.imag)
        assert shapely.contains_xy(hatched, way * x, case.roof(x, case.wall / 2))


def test_any_good_splash_ring_lets_the_retaining_ring_in_and_adds_little_play():
    held, part = (
        model("reference").dimensions.reducer.housing.worm,
        model("reference").product.made_parts()["splash-ring"],
    )
    view = _splash_ring(part, held.bearing.bore, "ru").views[0]
    length = max(
        (each for each in view.annotations if isinstance(each, Length) and each.direction == 1),
        key=lambda each: each.value,
    )
    room = held.fixed.groove.start - part.dimensions.outline[0].y - held.fixed.floating.width
    plays = [room - length.value - limit for limit in deviations(length.value, length.wording.fit)]
    assert 0 <= min(plays) < max(plays) <= 0.1


@pytest.mark.long
@pytest.mark.parametrize("duty", ["smallest", "reference", "largest", "traction"])
def test_each_section_through_the_joint_cuts_both_castings(duty):
    """The kernel can return nothing from a cut, and say nothing."""
    made = documents_of(model(duty))
    drawing = reducer(made.product.unit("reducer"), made.dimensions.reducer, made)
    cut = [{patch.path[0].name for patch in view.picture.patches if patch.is_cut} for view in drawing.views]
    of_joint = [names for view, names in zip(drawing.views, cut, strict=True) if _shows_a_nut(view)]
    assert len(of_joint) >= 3
    assert all({"housing", "cover"} <= names for names in (*cut[:2], *of_joint) if names)


def _shows_a_nut(view):
    return any(patch.path[0].name.startswith("nut") for patch in view.picture.patches)
