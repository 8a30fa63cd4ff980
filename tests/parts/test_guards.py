"""How firmly a chain's guard stands, and how large its flat panels are."""

from functools import cache

import numpy as np
import pytest

from detmash.calc.mechanism import calculate
from support.cases import DUTIES

NAMES = ["reference", pytest.param("largest", marks=pytest.mark.long)]
PUSH = 300  # N, as of someone who leans on it
PRELOAD = 4000  # N, which is a quarter of the yield load of an M8 bolt of class 5.8


@cache
def chain_guard(name):
    (guard,) = (each for each in calculate(DUTIES[name]).dimensions.base.guards if not each.cover.is_hood)
    return guard


@pytest.mark.parametrize("name", NAMES)
def test_a_push_on_the_top_of_a_guard_does_not_tip_its_feet(name):
    guard = chain_guard(name)
    legs = [leg for leg, _ in guard.brackets]
    lever = max(corner.imag for corner in guard.cover.corners) - min(leg.bottom for leg in legs)
    assert PUSH * lever <= sum(PRELOAD * np.ptp(leg.block.x) / 2 for leg in legs)


@pytest.mark.parametrize("name", NAMES)
def test_ribs_divide_a_large_front_sheet_into_panels_of_600_mm_at_most(name):
    guard = chain_guard(name)
    across = [corner.real for corner in guard.cover.corners]
    assert np.diff(sorted([min(across), max(across), *(rib.y[0] for rib in guard.ribs)])).max() <= 600
