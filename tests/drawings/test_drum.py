"""The sheets of the drum's unit."""

import pytest

from detmash.calc.catalogue import Message
from detmash.calc.mechanism import calculate
from detmash.drawings.documents import Documents
from detmash.drawings.stages.drum.sheets import drawings
from detmash.parts.stages.drum.assembly import placements
from detmash.parts.tree import Unit
from support.castings import odd_sizes
from support.sheets import leader_faults, sheet_faults

DUTIES = {
    "coupled": {"output_power": 0.6, "output_speed": 60, "stages": "coupling worm-reducer coupling"},
    "lifting": {"belt_force": 6000, "belt_speed": 0.5, "traction_pitch": 100, "traction_teeth": 9, "chain_incline": 80},
}


@pytest.mark.long
@pytest.mark.parametrize("duty", DUTIES)
def test_the_sheets_are_clean_however_the_shaft_is_turned(duty):
    calculation = calculate({"kind": "conveyor-drive", "given": DUTIES[duty] | {"life": 15000}})
    size = calculation.dimensions.drum
    product = Unit("assembly", Message("kind.conveyor-drive"), placements(size, 100))
    documents = Documents(calculation, calculation.dimensions, product, lambda own: drawings(own, size))
    assert sheet_faults(documents) + leader_faults(documents) == []
    notes = " ".join(documents.drawings[0][0].requirements)
    steps = ("шпонк", "втулк", "с манжетами", "Напрессовать подшипники", "стопорные кольца", "надвинуть корпуса")
    assert sorted(steps, key=notes.index) == list(steps)
    for drawing, _ in documents.drawings:
        if not drawing.item.name.endswith(("shaft", "sprocket")) and drawing.item.name != "drum":
            assert odd_sizes(drawing) == set(), drawing.item.name
    [spacer] = [drawing for drawing, _ in documents.drawings if drawing.item.name == "drum-spacer"]
    assert f"припуском {size.spacer_stock:g} мм" in " ".join(spacer.requirements)
