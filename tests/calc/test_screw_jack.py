import csv
import math

import pytest

from detmash.calc.mechanism import calculate
from detmash.plugin import DetmashError, design
from detmash.plugin.model import Model
from support.cases import JACK, VARIANTS, failed, jack, misses, values

pytestmark = pytest.mark.usefixtures("english_errors")

with (VARIANTS).open(encoding="utf-8") as file:
    VARIANTS = list(csv.DictReader(file, delimiter=";"))


def test_reference_case():
    results = design(JACK).results
    assert misses(results, "jack-60kN") == []
    assert failed(results) == []


@pytest.mark.parametrize("row", VARIANTS, ids=lambda row: row["variant"])
def test_a_real_sheet_of_assignments(row):
    materials = {key: row[key] for key in ("screw_material", "nut_material")}
    spec = jack({"thread.fullness": row["thread.fullness"]}, load=f"{row['load, kN']} kN", lift=300, **materials)
    assert failed(design(spec).results) == []


@pytest.mark.parametrize(
    ("designation", "pitch_diameter", "minor_diameter"),
    [("Tr60x9", 55.5, 50), ("Tr24x5", 21.5, 18.5), ("S60x12", 51, 39.174), ("M36", 33.402, 31.093)],
)
def test_diameters_are_those_of_the_standards(designation, pitch_diameter, minor_diameter):
    found = values(design(jack({"thread.designation": designation})).results)
    assert found["thread.pitch_diameter"] == pytest.approx(pitch_diameter, abs=1e-3)
    assert found["thread.minor_diameter"] == pytest.approx(minor_diameter, abs=1e-3)


@pytest.mark.parametrize(("form", "flank"), [("trapezoidal", 15), ("buttress", 3), ("square", 0), ("metric", 30)])
@pytest.mark.parametrize("starts", [1, 3])
def test_torque_and_efficiency_by_the_inclined_plane(form, flank, starts):
    found = values(design(jack(load=8000, thread_form=form, starts=starts, self_locking=False)).results)
    turn, lead = math.pi * found["thread.pitch_diameter"], starts * found["thread.pitch"]
    friction = found["thread.friction"] / math.cos(math.radians(flank))
    torque = 8 * found["thread.pitch_diameter"] / 2 * (lead + friction * turn) / (turn - friction * lead)
    assert found["thread.raising_torque"] == pytest.approx(torque)
    assert found["thread.efficiency"] == pytest.approx(8 * lead / (2 * math.pi * torque))


def test_a_long_screw_is_sized_by_eulers_load():
    found = values(design(jack(lift=1200)).results)
    inertia = math.pi * found["thread.minor_diameter"] ** 4 / 64
    assert found["screw.critical_load"] == pytest.approx(
        math.pi**2 * 210e3 * inertia / (2 * found["screw.free_length"]) ** 2
    )
    assert found["thread.diameter"] > values(design(jack(lift=100)).results)["thread.diameter"]


def test_an_accepted_thread_is_kept_and_fails_its_checks():
    results = design(jack({"thread.designation": "Tr20x4"}, load=60_000)).results
    assert results["values"]["thread.designation"] == {"value": "Tr20x4", "unit": "", "origin": "accepted"}
    assert {"thread_pressure", "screw_strength"} <= set(failed(results))


@pytest.mark.parametrize(
    ("designation", "width"), [("Tr24x5", 8), ("Tr60x14", 20), ("Tr32x12(P6)", 18), ("S60x12", 18), ("M30", 8)]
)
def test_the_relief_is_the_standards_and_is_checked_at_its_own_diameter(designation, width):
    made = Model(calculate(jack({"thread.designation": designation}, load=5000, self_locking=False)))
    screw, trace = made.dimensions.screw, made.calculation.trace
    assert screw.groove_width == width > screw.helix.lead
    assert trace["screw.neck_diameter"].value == screw.helix.end_diameter < trace["thread.minor_diameter"].value
    assert trace["screw.neck_stress"].value > trace["screw.equivalent_stress"].value


def test_the_set_screw_grows_with_the_torque_that_the_flange_cannot_hold():
    usual, slippery = (values(design(jack(accept)).results) for accept in ({}, {"lock.friction": 0.001}))
    assert slippery["lock.force"] == pytest.approx(
        2000 * usual["thread.raising_torque"] / usual["nut.outer_diameter"], rel=0.02
    )
    assert slippery["lock.diameter"] > usual["lock.diameter"]


def test_a_steep_thread_does_not_lock():
    results = design(jack({"thread.designation": "Tr40x28(P7)"}, language="en")).results
    assert "self_locking" in failed(results)
    assert values(results)["thread.lowering_torque"] < 0
    assert any("brake" in warning for warning in results["warnings"])


def test_a_value_outside_its_range_is_used_with_a_warning():
    results = design(jack({"nut.height_factor": 1.0})).results
    assert values(results)["nut.height"] == math.ceil(values(results)["thread.pitch_diameter"])
    assert any("nut.height_factor" in warning for warning in results["warnings"])


def test_every_quantity_can_be_accepted():
    spec = jack()
    for key, entry in design(spec).results["values"].items():
        if entry["origin"] != "given":
            value = entry["value"] if isinstance(entry["value"], str) else entry["value"] * 1.01
            results = design(spec | {"accept": {key: round(value) if key == "handle.persons" else value}}).results
            assert results["values"][key]["origin"] == "accepted", key


def test_an_impossible_size_is_refused_before_any_solid():
    with pytest.raises(DetmashError, match=r"nut\.outer_diameter = 10.*at least"):
        _ = design(jack({"nut.outer_diameter": 10})).parts


@pytest.mark.parametrize("load", [1000, 8000, 60_000])
def test_the_seat_holds_most_of_the_bearings_tight_washer(load):
    made = Model(calculate(jack(load=load))).dimensions
    screw, bearing = made.screw, made.bearing
    foot = next(each for each in screw.outline() if each.x == bearing.bore / 2 and each.y > screw.head_bottom)
    assert foot.y == screw.head_top
    assert 0 < foot.fillet < bearing.chamfer < bearing.washer_height / 3
