"""The norm control finds nothing on the sheets of any kind, scheme or size."""

import pytest

from detmash.calc.mechanism import calculate
from detmash.parts.step import step_file
from detmash.plugin.model import Model
from support.cases import SHEET_DESIGNS
from support.norm_control import findings
from support.sheets import documents_of, file_faults, folder_of, leader_faults

QUICK = ("belt-small",)


@pytest.mark.parametrize(
    "name", [name if name in QUICK else pytest.param(name, marks=pytest.mark.long) for name in SHEET_DESIGNS]
)
def test_the_norm_control_finds_nothing(name):
    spec = SHEET_DESIGNS[name]
    model = Model(calculate(spec))
    documents, parts = documents_of(model), model.product.made_parts()
    drawn = {drawing.item.name for drawing, _ in documents.drawings if not drawing.code}
    folder = folder_of(documents, {f"step/{each}.step": step_file(parts[each], model.language) for each in drawn})
    found = findings(folder)
    if spec["kind"] == "drafting-roller":
        # Most of its made parts have no sheets yet.
        found = [each for each in found if each.rule != "no drawing"]
    assert "\n".join(map(str, [*found, *leader_faults(documents), *file_faults(folder)])) == ""
