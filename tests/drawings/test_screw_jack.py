import re
from functools import cache

import pytest

from detmash.calc.mechanism import calculate
from detmash.drawings.drafting.dxf import dxf_file
from detmash.drawings.screw_jack.sheets import drawings
from detmash.plugin.model import Model
from support.cases import jack, quick_first
from support.castings import odd_sizes
from support.norm_control.ink import read_dxf
from support.sheets import documents_of, sheet_faults

SIZES = {
    5: {"load": "5 kN", "lift": 150},
    60: {"load": "60 kN", "lift": 300, "screw_material": "Ст5", "nut_material": "АЧВ-1"},
    300: {"load": "300 kN", "lift": 300, "nut_material": "БрО10Ф1"},
}
OPTIONS = [
    {"thread_form": "buttress", "nut_type": "split", "collar_type": "plain"},
    {"thread_form": "square", "starts": 2, "thread_hand": "left", "self_locking": False, "screw_hardened": True},
    {"thread_form": "metric", "load": 4000},
]


@cache
def documents(size, language):
    return documents_of(Model(calculate(jack(language=language, **SIZES[size]))))


def texts(size, language, name):
    sheet = next(sheet for sheet in documents(size, language).sheets if sheet.name == name)
    space = read_dxf(dxf_file(sheet)).modelspace()
    return [entity.dxf.text for entity in space.query("TEXT DIMENSION")]


@pytest.mark.parametrize(
    ("size", "language"),
    quick_first(
        3, [(size, ("ru", "uk", "en")[(place + turn) % 3]) for turn in range(3) for place, size in enumerate(SIZES)]
    ),
)
def test_sheets_are_clean(size, language):
    assert sheet_faults(documents(size, language)) == []


@pytest.mark.parametrize("options", quick_first(1, OPTIONS), ids=lambda options: options["thread_form"])
def test_sheets_of_other_forms_are_clean(options):
    made = documents_of(Model(calculate(jack(**options))))
    assert sheet_faults(made) == []


@pytest.mark.long
@pytest.mark.parametrize("size", SIZES)
def test_free_sizes_are_round(size):
    made = documents(size, ("ru", "uk", "en")[list(SIZES).index(size)])
    # Clearance holes of GOST 11284, and the fillets under a bearing's corner.
    standard = {3.4, 6.6, 0.3, 0.6}
    assert {drawing.item.name: odd for drawing in drawings(made) if (odd := odd_sizes(drawing) - standard)} == {}


def test_the_set_is_whole():
    names = [sheet.name for sheet in documents(60, "ru").sheets]
    drawn = ["assembly", "body", "screw", "nut", "cup", "handle", "handle-knob", "stop-washer"]
    assert names == [*drawn, "specification", "specification-2"]


def test_mating_parts_carry_the_fit_of_the_assembly():
    assert "%%c<>H8/h7" in texts(60, "ru", "assembly")
    assert any(text.startswith("%%c<>H8(") and "+0,054" in text for text in texts(60, "ru", "body"))
    assert any(text.startswith("%%c<>h7(") and "-0,035" in text for text in texts(60, "ru", "nut"))


def test_english_sheets_hold_no_russian_but_grades_and_designations():
    for sheet in documents(5, "en").sheets:
        foreign = [text for text in texts(5, "en", sheet.name) if re.search("[а-я]{3}", text)]
        assert foreign == []


@pytest.mark.long
@pytest.mark.parametrize("load", [1, 2, 10, 25, 40, 85, 150])
@pytest.mark.parametrize("lift", [40, 400, 1000])
def test_sheets_of_many_sizes_are_clean(load, lift):
    made = documents_of(Model(calculate(jack(load=1000 * load, lift=lift))))
    assert sheet_faults(made) == []
