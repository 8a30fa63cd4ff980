import pytest

from detmash.calc.mechanism import calculate
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.arcs import Angle
from detmash.drawings.drafting.dimensions import Length
from detmash.parts.belt_drive.assembly import assemble
from detmash.plugin.model import Model
from support import belts
from support.cases import SPREAD
from support.sheets import documents_of, leader_faults, sheet_faults

OTHERS = [pytest.param(name, marks=pytest.mark.long) for name in ("belt-small", "belt-large", "belt-flat")]


@pytest.mark.long
@pytest.mark.parametrize("belt_type", ["v", "flat"])
@pytest.mark.parametrize("motor", belts.MOTORS[::2], ids=str)
def test_a_motors_pulley_gives_its_set_screw(motor, belt_type):
    model, size = Model(calculate(SPREAD["belt-reference"])), belts.sized(motor, belt_type)
    documents = Documents(model.calculation, size, assemble(size), model.kind.drawings())
    assert sheet_faults(documents) == []
    lengths = [each for each in documents.drawings[1][0].views[0].annotations if isinstance(each, Length)]
    threads = [each.value for each in lengths if each.wording.prefix == "M"]
    assert threads == [size.small.screw.bolt.fastener.diameter]
    assert size.small.screw.station in [each.value for each in lengths]


@pytest.mark.parametrize("name", ["belt-reference", *OTHERS])
def test_the_sheets_are_clean_and_give_every_size(name):
    documents = documents_of(Model(calculate(SPREAD[name])))
    assert sheet_faults(documents) == leader_faults(documents) == []
    for drawing, _ in documents.drawings[1:]:
        size, notes = drawing.item.dimensions, [each for view in drawing.views for each in view.annotations]
        if size.grooves:
            depth = pytest.approx((size.outer_diameter - size.root_diameter) / 2)
            assert depth in [each.value for each in notes if isinstance(each, Length)]
            limits = "±30'" if size.grooves.section.name in "CD" else "±1°"
            assert [each.limits for each in notes if isinstance(each, Angle)] == [limits]
        assert any("Балансировать" in line for line in drawing.requirements)


def test_a_spoke_has_its_stated_widths_on_the_windows_arcs():
    pulley = Model(calculate(SPREAD["belt-large"])).dimensions.large
    middles = [abs(complex(*side.middle)) for side in pulley.window(pulley.spokes) if side.middle]
    assert (min(middles), max(middles)) == pytest.approx(pulley.window_radii)
    widths = [2 * point.imag for point in pulley.spoke_edge(pulley.spokes)]
    assert widths == [pulley.spokes.root_width, pulley.spokes.tip_width]
    assert min(corner.x for corner in pulley.window_wall()) == 0
