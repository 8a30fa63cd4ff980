"""Reference cases, and specs made for one test."""

import csv
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
CASES = ROOT / "tests" / "cases"
JACK = ROOT / "examples" / "jack-60kN.toml"
VARIANTS = ROOT / "examples" / "jack-variants.csv"
CONVEYOR = ROOT / "examples" / "conveyor.toml"


def quick_first(count, cases):
    """Return these cases as parameters, of which all but the first few run only with the long tests."""
    marked = (
        pytest.param(*case if isinstance(case, tuple) else [case], marks=pytest.mark.long) for case in cases[count:]
    )
    return [*cases[:count], *marked]


def jack(accept=None, language="ru", **given):
    given = {"load": 20_000, "lift": 100} | given
    return {"kind": "screw-jack", "document": {"language": language}, "given": given, "accept": accept or {}}


def values(results):
    return {key: entry["value"] for key, entry in results["values"].items()}


def failed(results):
    return [key for key, check in results["checks"].items() if not check["passed"]]


def misses(results, name):
    """The rows of a case's expected file that the results do not meet."""
    found = values(results) | {f"check:{key}": check["passed"] for key, check in results["checks"].items()}
    lists = {key: value for key, value in found.items() if isinstance(value, list)}
    found |= {f"{key}[{index}]": each for key, value in lists.items() for index, each in enumerate(value)}
    found["check:all"] = not failed(results)
    with (CASES / f"{name}.expected.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert rows

    def is_met(row):
        value = found.get(row["key"])
        if isinstance(value, bool | str):
            return str(value).lower() == {"pass": "true", "fail": "false"}.get(row["expected"], row["expected"].lower())
        return value == pytest.approx(float(row["expected"]), rel=float(row["tolerance_percent"] or 0) / 100)

    return [(row["key"], row["expected"], found.get(row["key"])) for row in rows if not is_met(row)]


def run(*arguments, encoding="utf-8", **environment):
    """The command line, in a process of its own."""
    command = [sys.executable, "-m", "detmash.plugin", *map(str, arguments)]
    environment = os.environ | {"PYTHONIOENCODING": encoding} | environment
    return subprocess.run(
        command, capture_output=True, encoding=encoding, errors="replace", env=environment, timeout=600
    )


def copy_of_package(folder):
    """Return a copy of the code, which takes the installed one's place when `folder` is on PYTHONPATH."""
    for name in ("calc", "parts", "drawings", "fea", "report", "plugin"):
        shutil.copytree(ROOT / name, folder / "detmash" / name, ignore=shutil.ignore_patterns("__pycache__"))
    return folder / "detmash"


def program(*names):
    """A program that pip cannot install. Without it the test is skipped, except in CI."""
    found = next(filter(None, map(shutil.which, names)), None)
    if not found:
        (pytest.fail if os.environ.get("DETMASH_REQUIRE_PROGRAMS") else pytest.skip)(f"{names[0]} is not installed")
    return found


def conveyor(accept=None, language="ru", **given):
    given = {"output_power": 3, "output_speed": 35, "life": 15_000} | given
    given = {key: value for key, value in given.items() if value is not None}
    return {"kind": "conveyor-drive", "document": {"language": language}, "given": given, "accept": accept or {}}


def worm_pair(accept=None, **given):
    given = {"output_torque": 400, "input_speed": 1440, "ratio": 20, "life": 15_000} | given
    return {"kind": "worm-pair", "given": given, "accept": accept or {}}


def chain_drive(accept=None, **given):
    given = {"power": 3, "input_speed": 140, "ratio": 3, "life": 15_000} | given
    return {"kind": "chain-drive", "given": given, "accept": accept or {}}


def belt_drive(accept=None, **given):
    given = {"power": 5, "input_speed": 1445, "ratio": 2.5, "duty": "medium", "shifts": 2} | given
    given = {key: value for key, value in given.items() if value is not None}
    return {"kind": "belt-drive", "given": given, "accept": accept or {}}


_TRACTION = {"output_power": None, "output_speed": None, "belt_force": 6000, "belt_speed": 0.5}
# The reference, and duties that span the sweep of assignments, with each option of the model among them.
DUTIES = {
    "reference": tomllib.loads(CONVEYOR.read_text(encoding="utf-8")),
    "smallest": conveyor(output_power=1, output_speed=60, life=3000),
    "largest": conveyor(output_power=6, output_speed=15, life=30_000, shifts=3),
    "slow": conveyor(output_power=1, output_speed=15),
    "fast": conveyor(output_power=6, output_speed=60, life=20_000),
    "traction": conveyor(
        {"heat.fan": True},
        **_TRACTION,
        traction_pitch=100,
        traction_teeth=9,
        chain_incline=30,
        worm_hand="left",
        motor_series="АИР",
    ),
    "belt-chain": conveyor(stages=["v-belt", "worm-reducer", "chain"], output_power=2, output_speed=20),
    "belt-coupling": conveyor(stages=["flat-belt", "worm-reducer", "coupling"], output_power=1.5, output_speed=45),
    "couplings": conveyor(stages=["coupling", "worm-reducer", "coupling"], output_power=4, output_speed=50),
    "upright": conveyor({"wheel_shaft.bearing": "311"}, output_speed=55, chain_incline=90, chain_adjustable=False),
}
EACH_DUTY = [name if name == "reference" else pytest.param(name, marks=pytest.mark.long) for name in DUTIES]


def harmonic(accept=None, **given):
    given = {"output_torque": 24.25, "ratio": 78, "input_speed": 1150, "reversing": True} | given
    return {"kind": "harmonic-drive", "given": given, "accept": accept or {}}


AS_PRINTED = {"bearing.designation": "815", "flexspline.module": 0.8, "flexspline.length": 90}
HARMONICS = {
    "reference": harmonic(),
    "small": harmonic(output_torque=10, ratio=100, input_speed=700, life=2000),
    "large": harmonic(output_torque=2500, ratio=125, input_speed=960),
    "three waves": harmonic(output_torque=300, ratio=130, waves=3, tooth_form="wide"),
    "discs": harmonic(output_torque=200, ratio=100, generator="disc", fixed="flexspline"),
    "rollers": harmonic(output_torque=100, ratio=120, generator="roller", pressure_angle=30),
}


ROLLER = ROOT / "examples" / "roller-line.toml"


def roller(accept=None, **given):
    given = {
        "links": 12,
        "front_roller_speed": 200,
        "diameters": [25, 25, 25],
        "drafts": [20, 1.5],
        "top_roller_loads": [100, 70, 80],
    } | given
    return {"kind": "drafting-roller", "given": given, "accept": accept or {}}


MACHINES = {
    "spinning": tomllib.loads(ROLLER.read_text(encoding="utf-8")),
    "roving": roller(
        machine="roving",
        gauge=130,
        bosses_per_link=4,
        diameters=[32, 28, 28, 32],
        drafts=[1.05, 5, 1.3],
        top_roller_loads=[150, 120, 120, 150],
        inclination=25,
        fluting="helical",
        bearing="rolling",
        line=2,
    ),
    "draw-frame": roller(
        machine="draw-frame",
        gauge=170,
        bosses_per_link=3,
        links=4,
        diameters=[50, 38],
        drafts=[6],
        top_roller_loads=[400, 300],
        inclination=0,
        front_roller_speed=1500,
        model="line",
    ),
    "small": roller(
        {"link.material": "15", "link.thread_hand": "left"},
        gauge=50,
        bosses_per_link=1,
        links=2,
        diameters=[22, 22],
        drafts=[30],
        top_roller_loads=[60, 60],
        settings=[26],
        inclination=60,
    ),
}


def case(path):
    return tomllib.loads(path.read_text(encoding="utf-8"))


# Duties of every kind, from the smallest to the largest.
SPREAD = {
    **{f"conveyor-{name}": spec for name, spec in DUTIES.items()},
    **{f"harmonic-{name.replace(' ', '-')}": spec for name, spec in HARMONICS.items()},
    **{f"roller-{name}": spec for name, spec in MACHINES.items()},
    **{name: case(CASES / f"{name}.toml") for name in ("conveyor-as-printed", "harmonic-as-printed", "worm-pair")},
    "conveyor-hot": conveyor(output_power=9, output_speed=25, life=25_000, chain_incline=45),
    "worm-pair-slow": worm_pair(output_torque=150, input_speed=300, ratio=50, reversing=True),
    "worm-pair-heavy": worm_pair(output_torque=3000, ratio=10, load_steps=[[1, 0.3], [0.6, 0.7]]),
    "chain-plain": chain_drive(),
    "chain-fast": chain_drive(power=4, input_speed=950, ratio=2, life=5000),
    "chain-hard": chain_drive(power=7, ratio=5.5, shifts=2, chain_incline=70, chain_lubrication="periodic"),
    "belt-reference": belt_drive(),
    "belt-small": belt_drive(power=0.37, input_speed=2800, ratio=1.6, duty=None, shifts=1),
    "belt-large": belt_drive(power=45, input_speed=730, ratio=3.2, duty=None, start_overload=1.8, centre_distance=1500),
    "belt-flat": belt_drive(belt_type="flat", belt_incline=70),
    "jack-reference": case(JACK),
    "jack-small": jack(load=4000, thread_form="metric", collar_type="plain", nut_material="СЧ20"),
    "jack-long": jack(lift=1200, thread_form="square", orientation="horizontal"),
    "jack-heavy": jack(load=120_000, thread_form="buttress", nut_type="split", screw_hardened=True),
    "jack-fast": jack(starts=3, self_locking=False, screw_speed=100),
}


# Each of these takes every choice over, so that there is nothing to search.
PAIR = {"worm.module": 6.3, "worm.diameter_factor": 10, "worm.centre_distance": 160, "wheel.material": "БрО10Ф1"}
CHAIN = {"chain.designation": "ПР-31,75-8850", "small_sprocket.teeth": 27}
SHAFTS = {"worm_shaft.end_diameter": 28, "wheel_shaft.end_diameter": 50, "drum_shaft.end_diameter": 63}
BEARINGS = {"worm_shaft.bearing": "7608", "wheel_shaft.bearing": "7212", "drum_shaft.bearing": "1215"}
DRIVE = PAIR | CHAIN | SHAFTS | BEARINGS | {"motor.designation": "4А100L4", "worm.ratio": 20, "heat.fan": "no"}
DRIVE |= {"coupling.rated_torque": 125, "housing.fins": 8}


def drive(accept=None, **given):
    return conveyor(DRIVE | (accept or {}), **{"output_power": 2.5, "output_speed": 32} | given)


def belted(accept=None, first="v-belt", **given):
    """Return a drive with a belt and an output coupling, in which every choice is taken over."""
    own = {key: value for key, value in DRIVE.items() if not key.startswith(("chain", "small_", "coupling", "drum"))}
    own |= {"drive_belt.section": "A", "small_pulley.diameter": 125, "large_pulley.diameter": 250}
    own |= {"output_coupling.rated_torque": 1000, "drum_shaft.end_diameter": 55, "motor.designation": "4А90L4"}
    duty = {"stages": [first, "worm-reducer", "coupling"], "output_power": 1.4, "output_speed": 35}
    return conveyor(own | (accept or {}), **duty | given)


# What the norm control reads: a small, the example and a large design of every kind and scheme, and each option
# that changes a sheet.
_BELT_CHAIN, _BELT_COUPLING = ["v-belt", "worm-reducer", "chain"], ["flat-belt", "worm-reducer", "coupling"]
_COUPLINGS = ["coupling", "worm-reducer", "coupling"]
SHEET_DESIGNS = {
    "jack-small": jack(load=8000, lift=80),
    "jack": case(JACK),
    "jack-large": jack(load=90_000, lift=350),
    "jack-split": jack(load=40_000, thread_form="buttress", nut_type="split", collar_type="plain"),
    "jack-square": jack(thread_form="square", language="uk"),
    "jack-metric": jack(load=4000, thread_form="metric", collar_type="plain", nut_material="СЧ20", language="en"),
    "conveyor-small": DUTIES["smallest"],
    "conveyor": DUTIES["reference"],
    "conveyor-large": DUTIES["largest"],
    "traction": DUTIES["traction"],
    "upright": DUTIES["upright"],
    "belt-chain-small": conveyor(stages=_BELT_CHAIN, output_power=0.8, output_speed=25, life=5000),
    "belt-chain": DUTIES["belt-chain"],
    "belt-chain-large": conveyor(stages=_BELT_CHAIN, output_power=5, output_speed=12),
    "belt-coupling-small": conveyor(stages=_BELT_COUPLING, output_power=0.8, output_speed=55, life=5000),
    "belt-coupling": DUTIES["belt-coupling"],
    "belt-coupling-large": conveyor(stages=["v-belt", "worm-reducer", "coupling"], output_power=5, output_speed=30),
    "couplings-small": conveyor(stages=_COUPLINGS, output_power=0.8, output_speed=70, life=5000),
    "couplings": DUTIES["couplings"],
    "couplings-large": conveyor(stages=_COUPLINGS, output_power=7, output_speed=40),
    "harmonic-small": HARMONICS["small"],
    "harmonic": case(ROOT / "examples" / "harmonic.toml"),
    "harmonic-large": HARMONICS["large"],
    **{f"harmonic-{name.replace(' ', '-')}": HARMONICS[name] for name in ("discs", "rollers", "three waves")},
    "roller-small": MACHINES["small"],
    "roller": MACHINES["spinning"],
    "roller-large": MACHINES["draw-frame"],
    "roller-roving": MACHINES["roving"],
    "worm-small": worm_pair(output_torque=40, ratio=10),
    "worm": worm_pair(),
    "worm-large": worm_pair(output_torque=3000, ratio=40),
    "chain-small": chain_drive(power=0.4, input_speed=300, ratio=2),
    "chain": chain_drive(),
    "chain-large": chain_drive(power=12, input_speed=80, ratio=3),
    "belt-small": belt_drive(power=0.55, ratio=2),
    "belt": belt_drive(),
    "belt-large": belt_drive(power=30, input_speed=980, ratio=3),
    "belt-flat": belt_drive(belt_type="flat"),
}
