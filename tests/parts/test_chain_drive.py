import cmath
import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from detmash.calc.chain_drive.chain import length
from detmash.calc.chain_drive.path import chain_path
from detmash.calc.chain_drive.tooth import roller_tooth
from detmash.calc.mechanism import calculate
from detmash.calc.standards.chains import chains
from detmash.calc.trace.record import Trace
from detmash.plugin.model import Model
from support.cases import chain_drive, values
from support.solids import floating, manifold, overlaps, placed


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(small=st.integers(11, 33), ratio=st.floats(1, 6), pitches=st.integers(30, 50), phase=st.floats(0, 7))
def test_a_chain_closes_with_equal_links_and_no_kink(small, ratio, pitches, phase):
    trace, large = Trace({}), min(round(small * ratio), 120)
    for key, value in {
        "small_sprocket.teeth": small,
        "large_sprocket.teeth": large,
        "chain.centre_pitches": pitches,
    }.items():
        trace.given(key, value)
    trace.given("chain.pitch", 25.4)
    length(trace)
    links, distance = round(trace["chain.links"].value), trace["chain.mounted_distance"].value / 25.4
    hinges = chain_path(1, links, (small, large), distance, phase).hinges
    chords = [after - before for before, after in pairwise([*hinges, hinges[0]])]
    turns = [-cmath.phase(after / before) for before, after in pairwise([*chords, chords[0]])]
    assert len(hinges) == links and np.abs(chords) == pytest.approx(1, abs=1e-7)
    assert min(turns) > -0.01 and max(turns) < 2 * math.pi / small + 0.01


@pytest.mark.parametrize("chain", chains(), ids=lambda chain: chain.designation)
@pytest.mark.parametrize("count", [9, 19, 120])
def test_the_tooth_has_the_standards_straight_and_reaches_the_tip_circle(chain, count):
    roller, diameter = chain.roller_diameter, chain.pitch / math.sin(math.pi / count)
    profile = roller_tooth(count, diameter, roller, 0.5025 * roller + 0.05)
    straight = roller * (1.24 * math.sin(math.radians(17 - 64 / count)) - 0.8 * math.sin(math.radians(18 - 56 / count)))
    assert math.dist(profile[2].start, profile[2].end) == pytest.approx(straight, abs=1e-6)
    assert 2 * math.hypot(*profile[3].end) > chain.pitch * (0.5 + 1 / math.tan(math.pi / count)) + 0.02


@pytest.mark.parametrize("designation", ["ПР-25,4", pytest.param("3ПР-12,7", marks=pytest.mark.long)])
def test_the_chain_sits_in_its_sprockets(designation):
    model = Model(
        calculate(chain_drive({"chain.designation": designation, "small_sprocket.teeth": 17}, power=0.5, ratio=2))
    )
    found, solids = values(model.calculation.results()), placed(model.product)
    assert overlaps(solids) == [] and floating(solids, 0.15) == []
    names = [name for name, _ in solids]
    assert names.count("outer-link") == found["chain.links"] / 2 == names.count("inner-link") / found["chain.rows"]
    for name, part in model.product.made_parts().items():
        outline = max(manifold(part.solid(), 0.003).slice(0).to_polygons(), key=len)
        radii, key = np.hypot(*outline.T), name.replace("-", "_")
        assert (2 * radii.min(), 2 * radii.max()) == pytest.approx(
            (found[f"{key}.root_diameter"], np.floor(10 * found[f"{key}.tip_diameter"]) / 10), abs=0.02
        )


def test_a_wider_web_is_thicker():
    sprocket = Model(calculate(chain_drive(power=3, input_speed=20, ratio=3))).dimensions.large
    wide = replace(sprocket, groove_diameter=1500, tooth_width=24, rows=(0,))
    assert wide.disc[1] >= 1.4 * replace(wide, groove_diameter=500).disc[1]
