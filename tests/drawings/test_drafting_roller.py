import pytest

from detmash.calc.mechanism import calculate
from detmash.plugin.model import Model
from support.cases import MACHINES
from support.sheets import documents_of, leader_faults, position_faults, sheet_faults


@pytest.mark.parametrize(
    "name", [name if name == "spinning" else pytest.param(name, marks=pytest.mark.long) for name in MACHINES]
)
def test_sheets_are_clean(name):
    documents = documents_of(Model(calculate(MACHINES[name])))
    assert {"assembly", "loading-arm", "roller-link", "top-roller", "specification"} <= {
        sheet.name for sheet in documents.sheets
    }
    assert sheet_faults(documents) + position_faults(documents) + leader_faults(documents) == []
