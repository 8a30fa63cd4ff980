"""Inputs that passed wrongly, or were refused for the wrong reason, and others of their kind."""

import re

import pytest

from detmash.calc.errors import NoDesignError
from detmash.calc.mechanism import calculate
from detmash.calc.standards.flutes import standard_flutes
from detmash.calc.tables import read_table
from detmash.calc.trace.expression import lift, sqrt
from detmash.calc.trace.record import Check, advice
from detmash.calc.trace.selection import Trials
from detmash.plugin import DetmashError, design
from support.cases import CASES, case, chain_drive, conveyor, failed, harmonic, jack, roller, run, values, worm_pair
from witnesses.chain_drive import wrapped_length

pytestmark = pytest.mark.usefixtures("english_errors")

ENGLISH = {"document": {"language": "en"}}
# The course's greatest outer diameter, on a wheel with few teeth and a full shift.
POINTED = {"worm.module": 10, "worm.diameter_factor": 8, "worm.shift": 1, "worm.starts": 1, "wheel.outer_diameter": 340}


def faulty(name, **given):
    spec = case(CASES / "faulty" / f"{name}.toml")
    return spec | ENGLISH | {"given": spec["given"] | given}


def warned(spec, *words):
    return any(all(word in text for word in words) for text in design(spec | ENGLISH).results["warnings"])


def advised(spec):
    """Return the refusal's text, and each set of changes that it proposes."""
    with pytest.raises(NoDesignError) as refusal:
        design(spec)
    assert refusal.value.__cause__ is None
    ways = re.split(r", or with |\. ", refusal.value.way_out.text("en"))
    found = [re.findall(r'(\w+) = ("[^"]*"|true|false|[\d.]*\d)', way) for way in ways]
    return str(refusal.value), [{key: value.strip('"') for key, value in way} for way in found if way]


@pytest.mark.parametrize(
    ("ratio", "shift", "modules"),
    [(20, 0, 13.4), (20, 0.4, 15), (20, 1, 16), (20, -0.5, 10.4), (20, -0.8, 12.5), (10, 0.3, 16.5), (10, -1, 14.5)],
)
def test_the_worms_thread_is_at_full_height_over_the_standards_length(ratio, shift, modules):
    """With 40 teeth and a module of 6.3."""
    calculation = calculate(
        worm_pair({"worm.module": 6.3, "worm.diameter_factor": 10, "worm.shift": shift}, ratio=ratio)
    )
    assert calculation.trace["worm.min_length"].value == pytest.approx(modules * 6.3 + 25)
    worm = calculation.dimensions.worm
    crest = [corner.y for corner in worm.outline() if corner.x == pytest.approx(75.6 / 2)]
    assert modules * 6.3 <= max(crest) - min(crest) < modules * 6.3 + 1


@pytest.mark.parametrize(
    ("pitch", "rows", "name", "load"),
    [
        (12.7, 2, "2ПР-12,7-3180", 31_800),
        (12.7, 3, "3ПР-12,7-4540", 45_400),
        (19.05, 2, "2ПР-19,05-7200", 72_000),
        (19.05, 3, "3ПР-19,05-10800", 108_000),
        (25.4, 2, "2ПР-25,4-11340", 113_400),
        (31.75, 3, "3ПР-31,75-26550", 265_500),
    ],
)
def test_chains_of_several_rows_are_those_of_the_standard(pitch, rows, name, load):
    for accept in ({"chain.pitch": pitch, "chain.rows": rows}, {"chain.designation": f"{rows}ПР-{pitch}"}):
        found = values(design(chain_drive(accept, power=0.5)).results)
        assert (found["chain.designation"], found["chain.breaking_load"]) == (name, load)
    assert not warned(chain_drive({"chain.designation": name}), "breaking load")


def test_a_chain_that_the_standard_lacks_is_never_chosen_and_never_taken_in_silence():
    assert values(design(chain_drive({"chain.pitch": 9.525}, power=0.5)).results)["chain.rows"] == 1
    assert warned(chain_drive({"chain.designation": "2ПР-12,7-3640"}, power=0.5), "36.4", "2ПР-12,7-3180")


@pytest.mark.parametrize(
    "spec",
    [
        faulty("chain-too-short"),
        *(
            chain_drive({"chain.centre_pitches": pitches, "small_sprocket.teeth": 20}, power=1, ratio=6)
            for pitches in (30, 32)
        ),
    ],
    ids=range(3),
)
def test_a_short_steep_chain_closes_with_a_little_slack(spec):
    calculation = calculate(spec)
    found = values(calculation.results())
    assert not calculation.trace.failed and len(calculation.dimensions.hinges) == found["chain.links"]
    pitches = found["chain.mounted_distance"] / found["chain.pitch"]
    taut = wrapped_length(found["small_sprocket.teeth"], found["large_sprocket.teeth"], pitches)
    assert 0.002 < (found["chain.links"] - taut) / (2 * pitches) < 0.0031


@pytest.mark.parametrize(
    ("spec", "key"),
    [
        (faulty("worm-length"), "accept.worm.length"),
        (roller({"link.flutes": 1_000_000}), "accept.link.flutes"),
        (roller(head_overhang=20), "given.head_overhang"),
        (chain_drive({"chain.links": 141}), "accept.chain.links"),
        (chain_drive({"chain.efficiency": 0.95, "chain.centre_pitches": 2000}), "accept.chain.centre_pitches"),
        (chain_drive({"chain.mounting_factor": 0.8, "chain.efficiency": 0.95}), "accept.chain.mounting_factor"),
        (chain_drive({"chain.seat_radius": 4, "chain.efficiency": 0.95}), "accept.chain.seat_radius"),
        (chain_drive({"small_sprocket.hub_diameter": 236}), "accept.small_sprocket.hub_diameter"),
        (chain_drive({"large_sprocket.max_hub_diameter": 600}), "accept.large_sprocket.max_hub_diameter"),
        (worm_pair({"wheel.seat_diameter": 293}), "accept.wheel.seat_diameter"),
        (worm_pair({"worm.diameter_factor": 3}), "accept.worm.diameter_factor"),
        (worm_pair(POINTED, ratio=28), "accept.wheel.outer_diameter"),
        (harmonic({"output_shaft.end_diameter": 88}), "accept.output_shaft.end_diameter"),
        (conveyor({"worm.length": 500}), "accept.worm.length"),
        (conveyor(drum_diameter=100), "given.drum_diameter"),
        (conveyor(belt_speed=0.15), "given.belt_speed"),
        (jack({"thread.designation": "Tr60x3"}, lift=4000), "given.lift"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_what_cannot_be_built_fails_in_calc_and_names_the_users_own_key(spec, key):
    calculation, name = calculate(spec), key.partition(".")[2]
    check = calculation.trace.checks["buildable"]
    assert not check.passed and check.increase + check.decrease + check.change == name and warned(spec, name)
    with pytest.raises(DetmashError, match=re.escape(f"spec: {key} = ")):
        _ = design(spec).parts


def test_calc_exits_with_1_for_what_cannot_be_built():
    finished = run("calc", CASES / "faulty" / "worm-length.toml")
    assert finished.returncode == 1 and "не более 6300" in finished.stdout


def test_a_motor_that_cannot_turn_the_line_fails():
    results = design(faulty("roller-motor-too-weak")).results
    found = values(results)
    assert "motor_power" in failed(results) and found["line.power"] >= found["roller_1.power"] > 1
    assert design(faulty("roller-motor-too-weak", links=24, motor_power=10)).passed
    assert warned(faulty("roller-motor-too-weak", links=24, motor_power=3), "draft.friction_power", "motor_power")


def test_the_flutes_count_as_checked():
    assert {row["basis"] for row in read_table("flute")} == {"checked"}
    assert standard_flutes("spinning")[25][:5] == (25, 49, 0.5, 0.35, 0.53)


@pytest.mark.parametrize("speed", [2850, 1450])
def test_a_harmonic_refusal_names_its_check_and_changes_that_work(speed):
    text, ways = advised(faulty("harmonic-domain-error", input_speed=speed))
    assert "comes closest fails" in text and "units" not in text and len(ways) >= 2
    for way in ways:
        assert design(faulty("harmonic-domain-error", **{"input_speed": speed} | way)).passed


@pytest.mark.parametrize("angle", [20, 22])
def test_a_profile_angle_that_blocks_the_design_is_named_with_the_least_that_works(angle):
    text, [way] = advised(faulty("harmonic-profile-angle", mean_profile_angle=angle))
    assert f"given.mean_profile_angle = {angle}" in text and "least" in text
    least = float(way["mean_profile_angle"])
    assert design(faulty("harmonic-profile-angle", mean_profile_angle=least)).passed
    advised(faulty("harmonic-profile-angle", mean_profile_angle=least - 0.5))


def test_a_candidate_whose_formula_has_no_value_is_skipped():
    trials = Trials({})
    option, trace = trials.first(trials.begin(), lambda trace, size: trace.compute("root", sqrt(size)), [-1, 4])
    assert (option, trace["root"].value) == (4, 2) and trials.lost("−1").text("en") == "−1: cannot be calculated"


def test_an_accepted_value_that_leaves_a_formula_without_one_is_named():
    with pytest.raises(DetmashError, match=r"accept\.wheel\.outer_diameter = 7000: this leads to a root"):
        design(worm_pair({"worm.peak_factor": 2, "wheel.outer_diameter": 7000, "wheel.hub_length": 90}))


@pytest.mark.parametrize("load", ["17 kN", "300 kN"])
def test_a_metric_jack_is_refused_by_its_thread_form(load):
    text, ways = advised(faulty("jack-metric", load=load))
    assert 'given.thread_form = "metric"' in text and ways[0] == {"thread_form": "trapezoidal"}
    assert "increase" not in text and "decrease" not in text
    for way in ways:
        assert set(failed(design(faulty("jack-metric", **{"load": load} | way)).results)) <= {"handle_reach"}


def test_failed_checks_never_advise_one_key_both_ways():
    low = Check("low", lift(2) <= 1, "", increase="height width")
    high = Check("high", lift(2) <= 1, "", decrease="height")
    assert advice(low, [low]) == {"increase": ["height", "width"]}
    assert [advice(check, [low, high]) for check in (low, high)] == [{"increase": ["width"]}, {"change": ["height"]}]


def test_a_handle_past_any_reach_fails_and_a_long_one_draws_a_warning():
    assert failed(design(faulty("jack-long-handle")).results) == ["handle_reach"]
    assert design(jack(load=130_000)).passed and warned(jack(load=130_000), "handle.length", "1200")
    assert not warned(jack(), "handle.length")


def test_a_thread_far_thicker_than_wear_asks_for_names_its_cause():
    assert warned(jack(load=2000, lift=2500), "thread.pitch_diameter", "lift") and not warned(jack(), "thread")


def test_an_oversized_cup_names_its_cause():
    assert warned(faulty("harmonic-oversized"), "flexspline.bore", "multiplicity", "ratio")
    assert not warned(harmonic(output_torque=200, ratio=100), "flexspline.bore")


def test_a_huge_sprocket_names_each_broken_preference_and_its_causes():
    causes = "belt_force", "shifts", "chain_incline", "chain_lubrication", "chain_adjustable"
    spec = faulty("conveyor-huge-sprocket")
    assert warned(spec, "over Ø700", *causes) and warned(spec, "over two rows", *causes)
    assert warned(chain_drive({"small_sprocket.teeth": 33}, power=6, ratio=3.6), "over Ø700", "small_sprocket.teeth")


def test_a_fan_is_taken_before_a_reducer_of_twice_the_mass():
    spec = conveyor(output_power=9, output_speed=25, life=25_000, chain_incline=45)
    found, fanless = (values(design(spec | {"accept": accept}).results) for accept in ({}, {"heat.fan": False}))
    assert (found["heat.fan"], found["worm.centre_distance"]) == ("yes", 250) and warned(spec, "fan", "output_power")
    assert fanless["worm.centre_distance"] > 250


def test_an_accepted_efficiency_above_the_true_one_draws_a_warning():
    assert warned(conveyor({"drive.worm_efficiency": 0.99}), "drive.worm_efficiency", "reaches only")
