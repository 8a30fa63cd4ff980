"""Places the boxes of some views on one sheet."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from detmash.drawings.drafting.drawing import Slot
from detmash.drawings.drafting.marks import Box

_CLEARANCE = 4.0


def arrange(
    slots: Sequence[Slot], boxes: Sequence[Box], frame: Box, taken: Sequence[Box], spread: bool = True
) -> list[complex] | None:
    """Return how far to move each view, or nothing if they do not fit.

    Those in projection move as one group, with a wide gap if there is room.
    """
    main = boxes[slots.index("main") if "main" in slots else 0]
    linked = [index for index, slot in enumerate(slots) if slot != "free"]
    groups = [*([linked] if linked else []), *([index] for index in range(len(slots)) if index not in linked)]
    for gap in (30, 8) if spread and len(linked) > 1 else (8,):
        offsets = [
            {"right": main.right + gap - box.left, "below": 1j * (main.bottom - gap - box.top)}.get(slot, 0j)
            for slot, box in zip(slots, boxes, strict=True)
        ]
        # The order of the letters reads best, but the largest first pack tighter.
        by_size = sorted(groups, key=lambda group: -np.inf if group is linked else -boxes[group[0]].area)
        for order in (groups, by_size)[: 1 + (by_size != groups and gap < 30)]:
            moved = [[boxes[index].moved(offsets[index]) for index in group] for group in order]
            if shifts := _pack(moved, frame, taken, spread):
                moves = {index: shift for group, shift in zip(order, shifts, strict=True) for index in group}
                return [offsets[index] + moves[index] for index in range(len(slots))]
    return None


def _pack(groups: list[list[Box]], frame: Box, taken: Sequence[Box], spread: bool) -> list[complex] | None:
    """Packs the groups from the upper left corner, then lets each drift to where it has most room."""
    shifts: list[complex] = []

    def survey(index: int) -> tuple[Any, Any]:
        """The shifts that keep a group in the frame, and its clearance at each."""
        hull = Box.around(corner for box in groups[index] for corner in box.corners)
        x = np.arange(frame.left - hull.left + _CLEARANCE, frame.right - hull.right, 2.0)[:, None]
        y = np.arange(frame.top - hull.top - _CLEARANCE, frame.bottom - hull.bottom, -2.0)[None, :]
        across = np.minimum(x + hull.left - frame.left, frame.right - hull.right - x)
        room = np.minimum(across, np.minimum(y + hull.bottom - frame.bottom, frame.top - hull.top - y))
        others = [box.moved(shift) for other, shift in enumerate(shifts) if other != index for box in groups[other]]
        for other in (*taken, *others):
            for box in groups[index]:
                apart = np.maximum(other.left - box.right - x, box.left + x - other.right)
                room = np.minimum(
                    room, np.maximum(apart, np.maximum(other.bottom - box.top - y, box.bottom + y - other.top))
                )
        return (x + 1j * y).ravel(), room.ravel()

    for index in range(len(groups)):
        places, room = survey(index)
        places = places[room >= _CLEARANCE - 1e-6]
        if not places.size:
            return None
        shifts.append(complex(places[(places.real - 1.5 * places.imag).argmin()]))
    for _ in range(4 if spread else 0):
        for index in reversed(range(len(groups))):
            places, room = survey(index)
            best = places[room >= max(room.max() - 1, _CLEARANCE - 1e-6)]
            shifts[index] = complex(best[abs(best - best.mean()).argmin()])
    return shifts
