"""Specs as people type them, and the errors that they get."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from detmash.calc.mechanism import calculate
from detmash.calc.spec.units import parse_quantity
from detmash.plugin import DetmashError, design
from detmash.plugin.model import Model
from support.cases import JACK, MACHINES, chain_drive, jack, values, worm_pair

pytestmark = pytest.mark.usefixtures("english_errors")


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("60 kN", "N", 60_000),
        ("60кН", "N", 60_000),
        ("60 000 Н", "N", 60_000),
        ("60\u00a0000 H", "N", 60_000),
        ("60 KH", "N", 60_000),
        ("6 тс", "N", 6 * 9806.65),
        ("214,2 Н·м", "N·m", 214.2),
        ("214.2 N*m", "N·m", 214.2),
        ("0,3 м", "mm", 300),
        ("6 Н/мм²", "MPa", 6),
        ("30 об/мин", "rpm", 30),
        ("4°30′", "deg", 4.5),
        (12, "mm", 12),
    ],
)
def test_quantities(text, unit, expected):
    assert parse_quantity(text, unit) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("typed", "grade"), [("Сталь10", "Сталь 10"), ("ст. 5", "Ст5"), ("CT5", "Ст5"), ("40x", "40Х"), (45, "Сталь 45")]
)
def test_materials_in_any_spelling(typed, grade):
    assert values(design(jack(screw_material=typed)).results)["screw_material"] == grade


@pytest.mark.parametrize("typed", ["Tr60х14", "tr 60 x 14", "Тр60×14", "TR60X14-7e"])
def test_threads_in_any_spelling(typed):
    assert values(design(jack({"thread.designation": typed})).results)["thread.designation"] == "Tr60x14"


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("load = 60 kN", ["line 3", "load = 60 kN", "quotes"]),
        ("load = “60 kN”", ["line 3", "typographic quotes"]),
        ("load = «60 кН»", ["line 3", "typographic quotes"]),
        ("load\u00a0= 60000", ["line 3", "non-breaking"]),
        ("load = 60000,5", ["line 3", "decimal point"]),
        ("load = 5e4\nlift = 1e6", ["given.lift", "at most"]),
        pytest.param("load = 5e4\n#" + "x" * 1_000_000, ["over 1 MB"], id="too large"),
        ("lod = 5", ["given.lod = 5", "Did you mean load?"]),
        ('load = "60 mm"', ['given.load = "60 mm"', "kN"]),
        ("load = 0", ["given.load = 0", "above zero"]),
        ("load = -5", ["given.load = -5", "above zero"]),
        ("load = nan", ["given.load = nan", "finite"]),
        ("load = inf", ["given.load = inf", "finite"]),
        ("load = true", ["given.load = true"]),
        ("lift = 5", ["given.load", "missing"]),
        ('load = 5e4\nscrew_material = "12Х18Н10Т"', ["given.screw_material", "12Х18Н10Т", "screw.yield_strength"]),
        ('load = 5e4\nnut_material = "PTFE"', ["given.nut_material", "PTFE", "thread.allowable_pressure"]),
        ('load = "9000 kN"', ["given.load", "thread_pressure", "A thread passes with", "load = "]),
        ("load = 5e4\n[accept]\nthread.fricton = 0.1", ["accept.thread.fricton = 0.1", "thread.friction"]),
        ("load = 5e4\n[accept]\nlift = 100", ["accept.lift = 100", "[given]"]),
        ('load = 5e4\n[accept]\nthread.designation = "Tr60"', ["accept.thread.designation", "Tr60x14"]),
    ],
)
def test_errors_name_file_key_value_and_a_way_out(tmp_path, lines, words):
    path = tmp_path / "my jack.toml"
    path.write_text(f'kind = "screw-jack"\n[given]\n{lines}\n', encoding="utf-8")
    with pytest.raises(DetmashError) as error:
        design(path)
    assert [word for word in ["my jack.toml", *words] if word not in str(error.value)] == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_files_as_windows_saves_them(tmp_path, encoding):
    path = tmp_path / "jack.toml"
    path.write_text(JACK.read_text(encoding="utf-8"), encoding=encoding, newline="\r\n")
    assert design(path).results == design(JACK).results


@given(
    st.sampled_from(["load", "lift", "starts", "nut_material", "thread_form", "screw_speed", "self_locking"]),
    st.one_of(st.floats(), st.integers(), st.text(max_size=12), st.booleans(), st.lists(st.integers(), max_size=2)),
)
def test_any_value_gives_a_design_or_a_clear_error(key, value):
    try:
        results = design(jack(**{key: value})).results
    except DetmashError as error:
        assert "given." in str(error)
    else:
        assert all(math.isfinite(check["value"]) for check in results["checks"].values())


@pytest.mark.parametrize(
    ("spec", "words"),
    [
        (jack({"thread.designation": "Tr60x3"}, lift=4000), r"given\.lift = 4000.*at most 2929"),
        (chain_drive({"large_sprocket.teeth": 100_000}), "400"),
        (chain_drive({"chain.links": 100_000}), "3000"),
        (chain_drive({"chain.centre_pitches": 100_000}), "3000"),
        (worm_pair({"wheel.teeth": 100_000}), "400"),
        (MACHINES["roving"] | {"given": MACHINES["roving"]["given"] | {"links": 501}}, "500"),
    ],
    ids=range(6),
)
def test_a_size_past_the_limits_is_refused_before_any_solid_is_made(spec, words):
    with pytest.raises(DetmashError, match=words):
        _ = Model(calculate(spec)).dimensions
