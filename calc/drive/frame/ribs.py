"""The upright strips that stiffen a guard's large front sheet. They stand on edge outside it, in its cover's frame."""

import math
from collections.abc import Sequence

from detmash.calc.drive.frame.blocks import about, extent, is_free, ordered
from detmash.calc.drive.frame.covers import Cover
from detmash.calc.stages.site import Block

RIB_THICKNESS, RIB_HEIGHT = 5, 25
_WIDEST_PANEL = 600  # mm of flat sheet that is left without a rib
_END_GAP = 15  # mm from a rib's end to the sheet's edge, which leaves room for the band's weld
_LENGTH_STEP = 10


def ribs(cover: Cover, obstacles: Sequence[Block]) -> tuple[Block, ...]:
    """Return ribs at an even pitch, but for any that has no room."""
    _, across, up = cover.block.moved(cover.place.inverse())
    if not cover.front or min(extent(across), extent(up)) <= _WIDEST_PANEL:
        return ()
    face, panels = cover.x[cover.front > 0], math.ceil(extent(across) / _WIDEST_PANEL)
    edges = [*cover.sides, (cover.corners[-1], cover.corners[0])]
    found = []
    for index in range(1, panels):
        start = round(across[0] + extent(across) * index / panels)
        y = start + RIB_THICKNESS / 2
        crossed = [
            one.imag + (other - one).imag * (y - one.real) / (other - one).real
            for one, other in edges
            if (one.real - y) * (other.real - y) < 0
        ]
        length = (max(crossed) - min(crossed) - 2 * _END_GAP) // _LENGTH_STEP * _LENGTH_STEP
        x = ordered(face, face + cover.front * RIB_HEIGHT)
        found.append(Block(x, about(y, RIB_THICKNESS), about(round((min(crossed) + max(crossed)) / 2), length)))
    return tuple(rib for rib in found if is_free(rib.moved(cover.place), obstacles))
