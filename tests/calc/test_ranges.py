"""The recommended ranges and standard series, as the method lists them. A value outside one draws a warning."""

import pytest

from detmash.calc.harmonic_drive.page import FIRST_MODULES, SECOND_MODULES
from detmash.calc.mechanism import calculate
from support.cases import chain_drive, conveyor, harmonic, jack, roller, values, worm_pair

BRONZE = {"nut.allowable_shear": (25, 30), "nut.allowable_tension": (35, 45), "nut.allowable_bearing": (35, 45)}
RANGES = {
    "jack": (
        jack({"thread.designation": "Tr40x7"}),
        BRONZE
        | {"thread.allowable_pressure": (8, 10), "screw.stress_factor": (0.2, 0.3), "nut.height_factor": (1.2, 2.5)}
        | {"screw.length_factor": (0.5, 2), "screw.required_buckling_margin": (2.5, 4), "handle.force": (150, 300)}
        | {
            "collar.friction": (0.005, 0.02),
            "body.allowable_stress": (60, 80),
            "body.allowable_ground_pressure": (3, 5),
        },
    ),
    "other jack": (
        jack(
            {"thread.designation": "Tr40x7"},
            screw_hardened=True,
            nut_type="split",
            orientation="horizontal",
            collar_type="plain",
        ),
        {"thread.allowable_pressure": (11, 13), "nut.height_factor": (2.5, 3.5), "collar.friction": (0.1, 0.15)}
        | {"screw.required_buckling_margin": (3.5, 5), "collar.allowable_pressure": (20, 40)},
    ),
    "worm-pair": (
        worm_pair(),
        {"worm.peak_factor": (1, 3), "worm.accuracy_grade": (7, 9), "worm_shaft.allowable_torsion": (10, 30)},
    ),
    "chain-drive": (
        chain_drive(),
        {"chain.centre_pitches": (30, 50), "chain.allowable_stretch": (2, 3), "chain.shaft_factor": (1.15, 1.2)}
        | {"chain.tip_factor": (0.48, 0.575), "chain.mounting_factor": (0.996, 0.998), "chain.efficiency": (0.9, 0.96)},
    ),
    "conveyor-drive": (
        conveyor(output_power=1),
        {"coupling.efficiency": (0.98, 1), "drive.bearing_efficiency": (0.98, 0.995), "drum.tension_factor": (1.1, 3)}
        | {"coupling.service_factor": (1.5, 2.5), "oil.volume_per_power": (0.35, 0.7), "heat.air_temperature": (0, 40)}
        | {"heat.allowable_temperature": (60, 90), "worm_shaft.required_safety": (1.5, 2.5)}
        | {"worm_shaft.load_factor": (1, 1.8), "worm_shaft.temperature_factor": (1, 1.4)},
    ),
    "drafting-roller": (
        roller(motor_power=5, fluting="helical"),
        {"link.helix_angle": (3, 10), "draft.gear_module": (1.5, 2.5), "draft.motor_share": (0.15, 0.25)}
        | {"line.torque_weight": (0.75, 1)},
    ),
    "harmonic-drive": (
        harmonic(ratio=120, generator="roller"),
        {"drive.loss_factor": (0.001, 0.003), "flexspline.allowable_crushing": (10, 20), "roller.angle": (0, 35)}
        | {"flexspline.required_safety": (1.5, 1.8), "output_shaft.required_safety": (1.5, 3)},
    ),
}


def warned_ranges(spec):
    fields = (each.fields for each in calculate(spec).trace.warnings if each.phrase == "warning.outside_range")
    return {each["key"]: pytest.approx((each["low"], each["high"])) for each in fields}


@pytest.mark.parametrize("name", RANGES)
def test_an_accepted_value_just_outside_its_range_is_told_the_range(name):
    spec, ranges = RANGES[name]
    outside = {key: 0.99 * low or 1.01 * high for key, (low, high) in ranges.items()} | {"worm.accuracy_grade": 6}
    warned = warned_ranges(spec | {"accept": spec["accept"] | {key: outside[key] for key in ranges}})
    assert {key: warned.get(key) for key in ranges} == ranges and not warned_ranges(spec).keys() & ranges.keys()


@pytest.mark.parametrize(
    ("spec", "key", "bounds"),
    [
        (worm_pair({"worm.diameter_factor": 20}), "worm.diameter_factor", (0.21 * 40, 0.4 * 40)),
        (chain_drive(ratio=1.5), "chain.ratio", (2, 6)),
        (roller(inclination=50), "inclination", (25, 45)),
        (harmonic(ratio=78), "ratio", (80, 360)),
        (harmonic({"bearing.designation": "815", "flexspline.length": 70}), "flexspline.length", (79.5, 100.5)),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_size_outside_its_usual_range_is_told_the_range(spec, key, bounds):
    assert warned_ranges(spec)[key] == bounds


def test_the_harmonic_drives_modules():
    assert FIRST_MODULES == (0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2)
    assert SECOND_MODULES == (0.18, 0.22, 0.28, 0.35, 0.45, 0.55, 0.7, 0.9, 1.125, 1.375, 1.75)


def test_a_module_of_the_second_row_is_taken_before_an_oversized_cup():
    """About 700 teeth fit the bearing of Ø150 with a module of 0.22. The first row needs one of Ø420."""
    found = values(calculate(harmonic(output_torque=30, ratio=350, input_speed=500, life=1000)).results())
    assert (found["flexspline.module"], found["flexspline.bore"]) == (0.22, 150)


@pytest.mark.parametrize(
    ("spec", "speeds", "grade"),
    [
        (worm_pair(output_torque=3000, ratio=40), (10, 15), 6),
        (worm_pair(output_torque=500), (5, 10), 7),
        (worm_pair(input_speed=300), (0, 5), 8),
        (worm_pair({"worm.accuracy_grade": 9}, output_torque=500), (5, 10), 9),
    ],
)
def test_a_fast_worm_is_cut_to_a_finer_grade_unless_the_user_names_one(spec, speeds, grade):
    trace = calculate(spec).trace
    assert speeds[0] < trace["worm.sliding_speed"].value < speeds[1] and trace["worm.cutting_grade"].value == grade
