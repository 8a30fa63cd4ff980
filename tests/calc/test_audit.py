import json
from dataclasses import replace
from functools import cache

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from detmash.calc.audit.page import audit
from detmash.calc.mechanism import calculate, read_spec
from detmash.calc.trace.record import Step, Trace
from detmash.plugin import DetmashError
from support.cases import CASES, CHAIN, PAIR, chain_drive, conveyor, harmonic, jack, run, worm_pair

pytestmark = pytest.mark.usefixtures("english_errors")

SPECS = {
    "jack": jack(),
    "conveyor": conveyor(load_steps=[[1, 0.6], [0.6, 0.4]]),
    "worm": worm_pair(),
    "chain": chain_drive(),
    "harmonic": harmonic(),
}


@cache
def correct(name):
    return calculate(SPECS[name])


def audited(spec, **claimed):
    return audit(
        read_spec(spec | {"claimed": {key.replace("__", "."): value for key, value in claimed.items()}}), "spec"
    )


def test_the_reference_hand_calculation():
    finished = run("audit", CASES / "conveyor-audit.toml", "--json")
    found = json.loads(finished.stdout)
    expected = (CASES / "conveyor-audit.slips.txt").read_text(encoding="utf-8").split()
    assert finished.returncode == 1 and sorted(slip["key"] for slip in found["slips"]) == sorted(expected)
    assert [(hint["key"], hint["value"], len(hint["slips"])) for hint in found["hints"]] == [
        ("large_sprocket.teeth", 110, 5)
    ]
    assert {"motor_power", "rim_material", "chain_life"} <= set(found["failed_checks"])


def test_a_slip_is_printed_with_its_numbers():
    printed = run("audit", CASES / "conveyor-audit.toml").stdout
    assert "df1 = d1 − 2,4·m = 63 − 2,4·6,3 = 47,88 мм" in printed and "110 зубьев" in printed


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.long] * (name == "conveyor")) for name in SPECS]
)
@settings(max_examples=25, derandomize=True, deadline=None, database=None)
@given(data=st.data(), factor=st.sampled_from([0.8, 0.95, 1.03, 1.2]))
def test_one_slip_carried_forward_is_found_alone(name, data, factor):
    calculation = correct(name)
    steps = [
        step for step in calculation.trace.entries.values() if isinstance(step, Step) and step.formula and step.value
    ]
    wrong = data.draw(st.sampled_from(steps))
    # The slip is made by accepting a wrong value, which shares no code with the audit's carrying.
    page = Trace({wrong.key: wrong.value * factor})
    try:
        calculation.mechanism.calculate(page, calculation.spec.given, calculation.found.choice)
    except ValueError:
        assume(False)
    claimed = {
        key: entry.value
        for key, entry in page.entries.items()
        if entry.origin != "given" and not isinstance(entry.value, list)
    }
    found = audit(replace(calculation.spec, claimed=claimed), "spec")
    assert [each.key for each in (*found.slips, *found.differences)] == [wrong.key]
    if wrong.basis == "table":
        assert found.slips == []
    elif wrong.basis == "exact" and not wrong.others and abs(factor - 1) > 0.1:
        assert found.differences == []


@pytest.mark.parametrize("name", SPECS)
def test_a_right_calculation_rounded_as_by_hand_has_no_slip(name):
    calculation = correct(name)
    digits = 6 if name == "harmonic" else 4  # a backlash of microns is a difference of whole diameters
    claimed = {
        key: float(f"{step.value:.{digits}g}")
        for key, step in calculation.trace.entries.items()
        if isinstance(step, Step) and step.origin != "given"
    }
    assert audit(replace(calculation.spec, claimed=claimed), "spec").slips == []


def test_the_authors_own_choice_is_no_slip():
    found = audited(jack(), thread__designation="Tr40x7", thread__pitch_diameter=36.5, thread__minor_diameter=35)
    assert found.choices == ["thread.designation"]
    assert [slip[:3] for slip in found.slips] == [("thread.minor_diameter", 35, 32)]


def test_a_claim_that_breaks_later_formulas_is_still_reported():
    found = audited(chain_drive(), chain__speed=0, chain__links=3)
    assert [slip.key for slip in found.slips] == ["chain.speed", "chain.links"]


def test_what_cannot_be_checked_is_said():
    assert audited(jack(), thread__sliding_speed=1).unchecked == ["thread.sliding_speed"]
    with pytest.raises(DetmashError, match="nothing to audit"):
        audited(jack())
    with pytest.raises(DetmashError, match=r"claimed\.motor\.designation"):
        audited(conveyor(), motor__designation="4А999")


WORM_DIFFERENCES = "wheel.allowable_contact wheel.allowable_bending worm.speed_estimate worm.friction_angle"
WORM_DIFFERENCES += " wheel.dynamic_factor worm.min_length worm.length worm.min_centre_distance wheel.bending_stress"
JACK_DIFFERENCES = "screw.head_diameter screw.head_height collar.inner_diameter handle.length handle.diameter"


@pytest.mark.parametrize(
    ("name", "slips", "differences"),
    [
        ("worm-1201Nm-u11", "", f"{WORM_DIFFERENCES} worm.input_torque"),
        ("chain-172rpm-u1", "chain.centre_distance small_sprocket.pitch_diameter", "chain.max_speed"),
        ("jack-50kN-square", "", f"{JACK_DIFFERENCES} nut.flange_diameter"),
        (
            "puller-17kN",
            "thread.friction_angle thread.raising_torque",
            "screw.allowable_stress collar.torque thread.minor_diameter",
        ),
    ],
)
def test_real_hand_calculations(name, slips, differences):
    found = audit(read_spec(CASES / "audits" / f"{name}.toml"), name)
    assert {each.key for each in found.slips} == set(slips.split())
    assert {each.key for each in found.differences} == set(differences.split())


def test_differences_are_listed_with_both_values_and_exit_with_0():
    path = CASES / "audits" / "worm-1201Nm-u11.toml"
    finished, printed = run("audit", path, "--json"), run("audit", path).stdout
    found = json.loads(finished.stdout)
    assert finished.returncode == 0 and found["slips"] == found["failed_checks"] == []
    assert {"key": "wheel.dynamic_factor", "claimed": 1.1, "computed": pytest.approx(0.3 + 0.8 + 0.02 * 3.28)} in found[
        "differences"
    ]
    assert "218 МПа" in printed and "Расхождений: 10" in printed


def verdicts(found):
    return {each.key: each.reason for each in found.slips}, {each.key: each.reason for each in found.differences}


THREAD = {"thread.designation": "Tr40x7"}
# With Tr40x7 and 20 kN: d2 = 36.5, γ = 3.493°, and f = 0.1 gives ρ′ = 5.911° and T = 60.45 N·m; f = 0.12 gives 68.2.


@pytest.mark.parametrize(
    ("accept", "claimed", "slips", "differences"),
    [
        ({}, {"thread.raising_torque": 68.2}, {}, {"thread.raising_torque": "unstated"}),
        ({"thread.friction": 0.1}, {"thread.raising_torque": 68.2}, {"thread.raising_torque": "wrong"}, {}),
        ({}, {"thread.friction": 0.12, "thread.raising_torque": 68.2}, {}, {"thread.friction": "table"}),
        ({}, {"thread.raising_torque": 120.9}, {"thread.raising_torque": "wrong"}, {}),
        ({}, {"thread.lead_angle": 3.4}, {}, {"thread.lead_angle": "rounding"}),
        ({}, {"thread.lead_angle": 3.19}, {"thread.lead_angle": "wrong"}, {}),  # with d in place of d2
        ({"thread.friction": 0.1}, {"thread.friction_angle": 5.71}, {}, {"thread.friction_angle": "form"}),
        ({}, {"thread.minor_diameter": 33}, {}, {"thread.minor_diameter": "form"}),
        ({}, {"nut.min_outer_diameter": 49.3, "nut.outer_diameter": 46}, {"nut.outer_diameter": "below_least"}, {}),
        ({}, {"nut.min_outer_diameter": 49.3, "nut.outer_diameter": 52}, {}, {"nut.outer_diameter": "size"}),
        (
            {"collar.friction": 0.01, "collar.bearing": "8204"},
            {
                "collar.inner_diameter": 20,
                "collar.outer_diameter": 40,
                "collar.torque": 1.5,
            },  # 0.01 · 20000 · 0.015 = 3
            {"collar.torque": "wrong"},
            {},
        ),
        ({"thread.friction": 0.1}, {"handle.min_length": 127}, {}, {"handle.min_length": "unstated"}),  # two people
        ({}, {"collar.torque": -3}, {"collar.torque": "wrong"}, {}),
    ],
)
def test_a_slip_is_wrong_by_every_book(accept, claimed, slips, differences):
    assert verdicts(audited(jack(THREAD | accept), **claimed)) == (slips, differences)


def test_a_size_that_is_too_weak_fails_its_check():
    found = audited(jack(THREAD), handle__diameter=12)  # 32 T/(π d³) is over 350 MPa
    assert found.slips == [] and found.results()["failed_checks"] == ["handle_bending"]


def test_an_empirical_result_is_a_slip_only_where_it_hides_a_failed_check():
    ours = calculate(worm_pair(PAIR)).trace
    stress, allowable = ours["wheel.contact_stress"].value, ours["wheel.allowable_contact"].value
    assert stress < allowable
    assert verdicts(audited(worm_pair(PAIR), wheel__contact_stress=0.8 * stress))[0] == {}
    hidden = audited(worm_pair(PAIR), wheel__allowable_contact=0.9 * stress, wheel__contact_stress=0.8 * stress)
    assert verdicts(hidden) == ({"wheel.contact_stress": "passes_check"}, {"wheel.allowable_contact": "table"})
    assert hidden.results()["failed_checks"] == ["wheel_contact"]


def test_a_worm_shorter_than_the_standards_least_is_a_slip():
    assert verdicts(audited(worm_pair(PAIR), worm__length=70))[0] == {
        "worm.length": "below_least"
    }  # (11 + 4) 6.3 = 94.5


def test_a_pressure_that_includes_the_service_factor_does_not_get_it_twice():
    spec = chain_drive(CHAIN, shifts=2, chain_adjustable=False)
    ours = calculate(spec).trace
    found = audited(spec, chain__pressure=1.25 * 1.25 * ours["chain.pressure"].value)
    assert verdicts(found) == ({}, {"chain.pressure": "form"})
    for key in ("chain_pressure", "chain_life"):
        assert found.corrected.trace.checks[key].condition.left.value == pytest.approx(
            ours.checks[key].condition.left.value
        )


def test_a_part_that_the_author_does_not_reach_fails_no_check():
    ours, reached = (audited(jack(accept), thread__friction=0.9) for accept in ({}, THREAD))
    assert "screw_strength" not in ours.results()["failed_checks"]
    assert "screw_strength" in reached.results()["failed_checks"]
