import math
import random

import numpy as np
import pytest

from detmash.calc.errors import NoDesignError, SpecError
from detmash.calc.harmonic_drive import page
from detmash.calc.harmonic_drive.engagement import Spline, gaps
from detmash.calc.harmonic_drive.inspection import over_pins, pin_size
from detmash.calc.harmonic_drive.wave import MidLine
from detmash.calc.mechanism import calculate
from support.cases import AS_PRINTED, CASES, ROOT, failed, harmonic, misses, values

# The method's table: the least gap, the gaps at 0°, 10° ... 50° in µm, and the depth in mm.
GAPS = {
    "rear": (66, [93, 71, 68, 86, 119, 133], 0.93),
    "mid": (47, [57, 47, 57, 92, 143, 173], 1.00),
    "front": (19, [21, 23, 47, 98, 167, 213], 1.07),
}
FORMS = [{"tooth_form": "narrow"}, {"tooth_form": "wide"}, {"pressure_angle": 25}, {"pressure_angle": 30}]


def test_the_reference_cases():
    assert misses(calculate(ROOT / "examples" / "harmonic.toml").results(), "harmonic") == []
    assert misses(calculate(CASES / "harmonic-as-printed.toml").results(), "harmonic-as-printed") == []


@pytest.mark.parametrize("plane", GAPS)
def test_gaps_agree_with_the_methods_table(plane):
    trace, (least, tabled, depth) = calculate(harmonic(AS_PRINTED)).trace, GAPS[plane]
    shape = page.wave(trace), trace[f"{plane}.scale"].value, trace["flexspline.mid_radius"].value
    found = gaps(*shape, *page.splines(trace), with_ring_tips=False)  # the table is of the flexspline's tips
    assert np.interp(range(0, 60, 10), found.angles, 1000 * found.smaller) == pytest.approx(tabled, abs=3)
    assert 1000 * trace[f"{plane}.gap"].value == pytest.approx(least, abs=3)
    assert trace[f"{plane}.depth"].value == pytest.approx(depth, abs=0.006)


def test_the_wrong_sign_of_the_second_harmonic_is_interference():
    results = calculate(harmonic(AS_PRINTED | {"cam.second_factor": -0.057})).results()
    assert "interference" in failed(results) and values(results)["front.gap"] < -0.038


@pytest.mark.parametrize("generator", ["cam", "disc", "roller"])
def test_the_bent_rim_keeps_its_length(generator):
    trace = calculate(harmonic(ratio=120, generator=generator)).trace
    radius = trace["flexspline.mid_radius"].value
    points = MidLine(page.wave(trace), radius).parallel(2 * radius, 7200)
    assert np.abs(points - np.roll(points, 1)).sum() == pytest.approx(2 * math.pi * radius, rel=1e-6)


def test_the_output_shafts_worked_figures():
    accept = {"end_diameter": 25, "endurance_bending": 350, "endurance_torsion": 210}
    found = values(calculate(harmonic({f"output_shaft.{key}": value for key, value in accept.items()})).results())
    margins = [found[f"output_shaft.{name}"] for name in ("bending_safety", "torsion_safety", "safety")]
    assert margins == pytest.approx([7.116, 7.551, 5.179], rel=1e-3)


def test_the_output_turns_with_the_input_when_the_flexspline_is_fixed():
    found = values(calculate(harmonic(fixed="flexspline")).results())
    assert found["drive.ratio"] == found["circular_spline.teeth"] / 2


def test_the_loads_on_the_ends_default_to_the_usual_ones():
    found = values(calculate(harmonic(output_torque=100, ratio=100)).results())
    assert found["output_end_load"] == pytest.approx(2500)
    assert found["input_end_load"] == pytest.approx(125 * math.sqrt(found["drive.input_torque"]))


@pytest.mark.parametrize(("side", "load"), [("output", "6 kN"), ("input", "1500 N")])
def test_a_heavy_load_on_an_end_gets_a_thicker_shaft_and_stronger_bearings(side, load):
    usual, heavy = (calculate(harmonic(**given)) for given in ({}, {f"{side}_end_load": load}))
    assert not heavy.trace.failed
    for key in ("end_diameter", "bearing_rating"):
        assert heavy.trace[f"{side}_shaft.{key}"].value > usual.trace[f"{side}_shaft.{key}"].value


@pytest.mark.usefixtures("english_errors")
def test_a_load_that_no_shaft_carries_is_refused_by_name():
    with pytest.raises(NoDesignError, match="output_end_load"):
        calculate(harmonic(output_end_load="900 kN"))


def test_the_25_degree_tool_cuts_teeth_between_those_of_20_and_30():
    accept, duty = {"flexspline.module": 0.6}, {"output_torque": 150, "ratio": 100, "generator": "disc"}
    designs = [calculate(harmonic(accept, pressure_angle=angle, **duty)).trace for angle in (20, 25, 30)]
    assert not any(trace.failed for trace in designs)
    for key in ("flexspline.shift", "flexspline.bore"):
        assert designs[0][key].value > designs[1][key].value > designs[2][key].value
    assert designs[1]["flexspline.rim_thickness"].value == pytest.approx(0.01 * 200 * 0.6, abs=0.05)


def duties(seed, count, fastest):
    draw = random.Random(seed)
    for _ in range(count):
        torque = 10 * 250 ** draw.random()
        yield {"output_torque": torque, "ratio": draw.uniform(80, 250), "input_speed": draw.uniform(700, fastest)}


@pytest.mark.parametrize("count", [60, pytest.param(600, marks=pytest.mark.long)])
def test_nearly_every_usual_duty_has_a_design(count):
    passed = 0
    for duty in duties(6, count, 1500):
        try:
            passed += not calculate(harmonic(**duty)).trace.failed
        except NoDesignError:
            continue
    assert passed >= 0.95 * count


@pytest.mark.parametrize("count", [2, pytest.param(25, marks=pytest.mark.long)])
@pytest.mark.parametrize("form", FORMS, ids=str)
@pytest.mark.parametrize("generator", ["cam", "disc", "roller"])
@pytest.mark.usefixtures("english_errors")
def test_every_form_gives_a_design_or_names_what_blocks_it(generator, form, count):
    for duty in duties(generator + str(form), count, 3000):
        try:
            assert not calculate(harmonic(generator=generator, **form, **duty)).trace.failed
        except NoDesignError as refusal:
            assert "comes closest fails" in str(refusal)


def test_a_speed_past_the_bearings_is_refused_with_what_would_work():
    with pytest.raises(NoDesignError, match=r'flexible_bearing_speed.*generator = "disc"'):
        calculate(harmonic(output_torque=2000, ratio=150, input_speed=2900))


@pytest.mark.parametrize(
    "given",
    [
        {"tooth_form": "wide", "pressure_angle": 30},
        {"pressure_angle": 22},
        {"waves": 3, "generator": "disc"},
        {"ratio": 5},
    ],
    ids=str,
)
def test_contradictions_are_refused_by_name(given):
    with pytest.raises(SpecError, match=f"given.{list(given)[-1]}"):
        calculate(harmonic(**given))


@pytest.mark.parametrize(
    ("teeth", "is_internal"),
    [
        (Spline(0.4, 152, 4.52, 20, 64.73, 63.42), False),
        (Spline(0.4, 154, 4.629, 20, 64.51, 65.7), True),
        (Spline(1.25, 253, 5.53, 20, 331.07, 326.95), False),
        (Spline(0.2, 209, 5.183, 20, 43.48, 44.07), True),
        (Spline(0.4, 240, 0, 30, 96.64, 95.2), False),
    ],
)
def test_a_pin_lies_on_the_flanks_and_stands_out(teeth, is_internal):
    """The pin is put where the size says, and its distance from the flank's points is measured."""
    pin, size, limits = pin_size(teeth, is_internal)
    sign, exact = -1 if is_internal else 1, over_pins(teeth, pin, is_internal)
    centre = (exact - sign * pin) / 2 / math.cos(math.pi / 2 / teeth.count * (teeth.count % 2))
    flank = teeth.flank(np.linspace(teeth.root_diameter, teeth.tip_diameter, 2001) / 2)
    distances = np.abs(flank - centre * np.exp(0 if is_internal else 1j * math.pi / teeth.count))
    assert distances.min() == pytest.approx(pin / 2, abs=1e-5)
    assert 400 < distances.argmin() < 1600
    assert sign * (2 * centre + sign * pin - teeth.tip_diameter) > 0 and sign * (2 * centre - teeth.root_diameter) > pin
    assert all(sign * (size + limit - exact) <= 0 for limit in limits) and abs(size - exact) < 0.01
