import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from detmash.calc.elements.continuous import Span, solve
from detmash.plugin import DetmashError, design
from support.cases import MACHINES, ROLLER, failed, misses, roller, values
from witnesses.stiffness import by_stiffness

pytestmark = pytest.mark.usefixtures("english_errors")


def test_the_reference_case():
    results = design(ROLLER).results
    assert misses(results, "roller-line") == [] and failed(results) == []


def test_the_published_three_spans():
    spans = [Span(4, couples=((2, 8000),)), Span(4, 2000), Span(3, forces=((1, 6000),))]
    assert solve(spans, 1, [0] * 4).moments == pytest.approx([0, -1692.3, -3230.8, 0], abs=0.05)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(st.floats(80, 600), st.floats(0.2, 4), st.floats(-1, 1)), min_size=1, max_size=12),
    st.floats(20, 120),
    st.floats(0, 1500),
    st.booleans(),
)
def test_the_beam_agrees_with_direct_stiffness(rows, overhang, force, may_lift):
    lengths, loads, offsets = zip(*rows, strict=True)
    offsets = np.array([0, *offsets])
    found = solve([Span(*each) for each in zip(lengths, loads, strict=True)], 4e9, offsets, (overhang, force), may_lift)
    reactions, moments, sags = by_stiffness(lengths, loads, offsets, overhang, force, 4e9, list(found.lifted))
    assert found.reactions == pytest.approx(reactions, rel=1e-5, abs=0.01)
    assert found.moments == pytest.approx(moments, rel=1e-5, abs=1)
    assert [found.within(index, 0.5).deflection for index in range(len(rows))] == pytest.approx(
        sags[2::2], rel=1e-5, abs=1e-6
    )
    stations = np.cumsum([0, *lengths])
    tips_over = force * overhang > np.multiply(lengths, loads) @ (stations[1:] + stations[:-1]) / 2
    if may_lift and not tips_over:
        assert reactions.min() > -0.01 and (sags[1::2] < offsets + 1e-5).all()


def test_a_low_stand_carries_nothing():
    found = values(design(roller(support_offsets={"6": 3}, accept={"line.gear_force": 200})).results)
    assert found["line.lifted_supports"] == [6] and found["line.reactions"][6] == 0
    assert sum(found["line.reactions"]) == pytest.approx(200 + 12 * 456 * found["line.load_per_length"], rel=1e-6)
    held = values(design(roller(support_offsets={"6": 3}, lift_off=False)).results)
    assert held["line.reactions"][6] < 0


@pytest.mark.parametrize("name", MACHINES)
def test_the_gears_give_the_draft_that_is_reported(name):
    results = design(MACHINES[name]).results
    found, ratio = values(results), 1
    for zone in range(1, len(found["drafts"]) + 1):
        first, second, third, fourth = (
            found[f"zone_{zone}.{pair}_{gear}"] for pair in ("first", "second") for gear in ("driver", "driven")
        )
        ratio *= second * fourth / (first * third)
    assert found["draft.actual"] == pytest.approx(ratio * found["diameters"][0] / found["diameters"][-1])
    assert found["draft.actual"] == pytest.approx(math.prod(found["drafts"]), rel=0.006) and failed(results) == []


@pytest.mark.parametrize("draft", [1.037, 2.71, 13.3, 47.7, 60.1])
def test_the_gears_come_within_a_fifth_of_a_percent_wherever_any_train_does(draft):
    found = values(design(roller(drafts=[draft, 1.5])).results)
    teeth = [found[f"zone_1.{pair}_{gear}"] for pair in ("first", "second") for gear in ("driver", "driven")]
    pairs = np.unique(np.arange(17, 141)[:, None] / np.arange(17, 46))
    best = 100 * abs(np.outer(pairs, pairs) / draft - 1).min()
    assert 17 <= min(teeth) <= max(teeth) <= 140 and found["zone_1.draft_error"] <= max(best + 1e-9, 0.2)


def test_every_usual_draft_is_met_within_a_fifth_of_a_percent():
    for draft in np.linspace(1.1, 30, 25):
        assert values(design(roller(drafts=[float(draft), 1.5], links=1)).results)["zone_1.draft_error"] <= 0.2


def test_a_line_over_twenty_metres_draws_a_warning():
    warned = ["line.length" in str(design(roller(links=links)).results["warnings"]) for links in (43, 44)]
    assert warned == [False, True]


def test_torques_from_given_friction():
    accepted = {
        "roller_1.weight": 300,
        "top_roller.weight": 100,
        "friction.fibre_roller": 0.02,
        "friction.fibre_cover": 0.03,
    }
    found = values(design(roller(accepted, inclination=60)).results)
    friction = ((200 + 7200) * 0.08 * 8 + (50 + 7200) * (0.01 * 3 + 0.1)) / 1000
    assert found["roller_1.friction_torque"] == pytest.approx(friction)
    assert found["line.torque"] == pytest.approx(friction + 72 * 70 * 0.05 * 0.0125)


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"gauge": 90}, "link_length"),
        ({"settings": [25, 45]}, "zone_1.setting"),
        ({"motor_power": 30}, "journal_stress"),
        ({"drafts": [90, 1.5]}, "zone_1.draft_error"),
        ({"links": 1, "motor_power": 60}, "line_rests"),
    ],
)
def test_checks_can_fail(changes, check):
    assert check in failed(design(roller(**changes)).results)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"diameters": [25, 24, 25]}, "diameters = 24.*22 and 25"),
        ({"drafts": [20]}, "given.drafts.*List 2"),
        ({"settings": [45]}, "given.settings"),
        ({"top_roller_loads": [1] * 4}, "given.top_roller_loads"),
        ({"support_offsets": {"14": 0.1}}, "support_offsets.14.*0 to 13"),
        ({"line": 4}, "given.line"),
        ({"inclination": 70}, "at most 60"),
        ({"links": 10**6}, "at most 500"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(DetmashError, match=words):
        design(roller(**changes))
