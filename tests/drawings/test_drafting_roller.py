from detmash.calc.mechanism import calculate
from detmash.plugin.model import Model
from support.cases import MACHINES
from support.sheets import documents_of, leader_faults, sheet_faults


def test_each_unit_is_drawn_and_the_assembly_says_that_it_is_one_section():
    documents = documents_of(Model(calculate(MACHINES["spinning"])))
    drawings = {drawing.item.name: drawing for drawing, _ in documents.drawings}
    assert set(drawings) == {"assembly", "loading-arm", "top-roller", "roller-link"}
    assert "2 из 24" in " ".join(drawings["assembly"].requirements)
    assert sheet_faults(documents) + leader_faults(documents) == []
