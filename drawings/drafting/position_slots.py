"""Where the shelves of position numbers may stand: in columns and rows that follow a view's outline."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely

from detmash.drawings.drafting.marks import Pen
from detmash.drawings.drafting.picture import lines_of
from detmash.drawings.drafting.stage import Stage

SHELF, STEP = 12.0, 10.5  # a shelf's length, and the distance between two in a column
_ROW_STEP, _GAP = 16.0, 11.0
_RECESS = 40.0  # how far the outline must step back to get a column or row of its own


class Slot(NamedTuple):
    """A shelf runs right (1) or left (−1) from its `knee`. A stack of shelves grows up (1) or down (−1) from it."""

    knee: complex
    way: int
    growth: int


def slots_round(stage: Stage, count: int) -> list[Slot]:
    """Return places for at least `count` shelves."""
    box = stage.box
    lines = lines_of([curve for curve in stage.curves if curve.pen is not Pen.CENTRE])
    points = shapely.get_coordinates(shapely.segmentize(lines, 4))
    half = max(box.height / 2, STEP * count / 4, STEP)
    heights = box.middle.imag - 4 + STEP * np.arange(-(half // STEP), half // STEP + 1)
    slots = [
        Slot(complex(way * (reach + _GAP), y), way, 1 if y > box.middle.imag else -1)
        for way in (-1, 1)
        for y, reach in zip(heights, _stepped(_reaches(points[:, 1], way * points[:, 0], heights + 4, 16)), strict=True)
    ]
    offsets = np.arange(_ROW_STEP / 8, box.width / 2 - 4, _ROW_STEP)
    across = box.middle.real + np.concatenate([-offsets[::-1], offsets])
    ways = np.sign(across - box.middle.real).astype(int)
    for side in (1, -1) if offsets.size else ():
        reaches = _stepped(_reaches(points[:, 0], side * points[:, 1], across + ways * SHELF / 2, 16))
        slots += [
            Slot(complex(x, side * (reach + _GAP) - 8 * (side < 0)), way, side)
            for x, way, reach in zip(across, ways.tolist(), reaches, strict=True)
        ]
    return slots


def _reaches(along: Any, outward: Any, stations: Any, half: float) -> Any:
    """Return how far the outline reaches outward near each station."""
    is_near = abs(along[None, :] - stations[:, None]) < half
    reaches = np.where(is_near, outward[None, :], -np.inf).max(axis=1)
    is_beside = np.isfinite(reaches)
    return np.interp(stations, stations[is_beside], reaches[is_beside])


def _stepped(reaches: Any) -> Any:
    """Level the reaches into a few straight lines."""
    levels = np.full(len(reaches), reaches.max())
    for start, end in _runs(reaches < reaches.max() - _RECESS):
        if end - start >= 4:
            levels[start:end] = _stepped(reaches[start:end])
    return levels


def _runs(flags: Any) -> Iterator[tuple[int, int]]:
    edges = np.flatnonzero(np.diff(np.concatenate([[0], flags, [0]]))).tolist()
    return zip(edges[::2], edges[1::2], strict=True)
