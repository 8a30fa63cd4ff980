"""What an annotation occupies on the paper, and what it is charged for touching other things."""

from collections.abc import Callable, Iterator, Sequence
from math import copysign
from typing import Any, NamedTuple

import numpy as np
import shapely

from detmash.drawings.drafting.marks import Box, Curve, Fill, Mark, Pen, Text, flattened

FORBIDDEN = 1000.0
TEXT_MARGIN, _SIGN_MARGIN = 0.45, 0.6 + 0.6j
_LINE_SPACING = 6.4  # between parallel dimension lines, which GOST 2.307 puts at 7

# What can stand in the way. The last two are beside and under a dimension line, and mind only parallel lines.
_OUTLINE, _THIN, _AXIS, DIMENSION, EXTENSION, LEADER, POSITION, _ARROW, _TIP, TEXT, _STRIP, _ROW = range(12)
_ROLES = {
    Pen.OUTLINE: _OUTLINE,
    Pen.DIMENSION: DIMENSION,
    Pen.EXTENSION: EXTENSION,
    Pen.LEADER: LEADER,
    Pen.POSITION: POSITION,
    Pen.THIN: _THIN,
    Pen.CENTRE: _THIN,
}
_CHARGES = np.array(
    [
        # outline, thin, axis, dimension, extension, leader, position, arrow, tip, text, strip, row
        [0, 0, 0, 12, 4, 5, 0, 6, 0, FORBIDDEN, 35, FORBIDDEN],
        [0, 0, 0, 5, 0, 2, 0, 0, 0, FORBIDDEN, 6, 60],
        [0, 0, 0, 0, 0, 1, 0, 0, 0, 45, 6, 120],  # a straight centre line can stop for a text
        [12, 5, 0, 60, 22, 450, 600, 4, 0, FORBIDDEN, 150, 300],
        [4, 0, 0, 22, 0.5, 10, 3, 12, 0, FORBIDDEN, 16, 300],
        [5, 2, 1, 450, 10, 500, 600, 90, 400, FORBIDDEN, 3, 100],
        [0, 0, 0, 600, 3, 600, 600, 60, 500, FORBIDDEN, 12, 100],
        [6, 0, 0, 4, 12, 90, 60, 120, 0, FORBIDDEN, 0, 0],
        [0, 0, 0, 0, 0, 400, 500, 0, 0, 0, 0, 0],  # the very end of a line, which is left off the line itself
        [FORBIDDEN, FORBIDDEN, 45, *[FORBIDDEN] * 5, 0, FORBIDDEN, 0, 0],
        [35, 6, 6, 150, 16, 3, 12, 0, 0, 0, 0, 0],
        [FORBIDDEN, 60, 120, 300, 300, 100, 100, 0, 0, 0, 0, 0],
    ]
)


class Option(NamedTuple):
    """One form of an annotation. `signs` are boxes to keep as clear as text; `line` is a straight dimension line.

    An option with `completions` is only what those forms share, so that all of them can be ruled out at once.
    """

    cost: float
    marks: Sequence[Mark]
    signs: Sequence[Box] = ()
    line: tuple[complex, complex] | None = None
    may_cross_part: bool = True
    completions: Callable[[], Iterator["Option"]] | None = None
    filling: Callable[[], Sequence[Mark]] | None = None  # draws what lies inside its signs, once it is chosen
    guards: Sequence[Curve] = ()  # those of its marks that count as leaders, though their pens do not


class Shapes(NamedTuple):
    geometries: Any
    roles: Any
    bearings: Any  # 1 along x, 2 along y, else 0
    owners: Any
    starts: Any  # of each line's first segment
    runs: Any

    @property
    def fill_their_boxes(self) -> Any:
        return (self.bearings > 0) | (self.roles >= _TIP)


class Obstacles:
    def __init__(self, shapes: Shapes) -> None:
        self.shapes = shapes
        self.tree, self._fill_their_boxes = shapely.STRtree(shapes.geometries), shapes.fill_their_boxes
        shapely.prepare(shapes.geometries)

    def charges(self, shapes: Shapes) -> Any:
        new, old = self.tree.query(shapes.geometries)
        one, other = shapes.roles[new], self.shapes.roles[old]
        counts = ((one < _STRIP) & (other < _STRIP)) | (shapes.bearings[new] == self.shapes.bearings[old])
        charges = _CHARGES[one, other] * counts
        # The tree has compared bounding boxes, which settles it for those that fill theirs.
        doubtful = (charges > 0) & ~(shapes.fill_their_boxes[new] & self._fill_their_boxes[old])
        charges[doubtful] *= shapely.intersects(self.shapes.geometries[old[doubtful]], shapes.geometries[new[doubtful]])
        return np.bincount(new, charges, len(shapes.roles)).astype(float)


def shapes_of(options: Sequence[Option], shorten: bool = True) -> Shapes:
    """Lines stop short of their ends, so that meeting something is not crossing it."""
    points: list[complex] = []
    corners: list[complex] = []  # two opposite ones for each box
    counts: list[int] = []
    line_tags: list[int] = []  # a role, a bearing and an owner for each
    box_tags: list[int] = []
    for owner, option in enumerate(options):
        for left, bottom, right, top in option.signs:
            corners += complex(left, bottom) - _SIGN_MARGIN, complex(right, top) + _SIGN_MARGIN
            box_tags += TEXT, 0, owner
        for guard in option.guards:
            points += guard.points
            counts.append(len(guard.points))
            line_tags += LEADER, 0, owner
        for mark in flattened(option.marks):
            if isinstance(mark, Curve):
                if (role := _ROLES.get(mark.pen)) is not None:
                    role = _AXIS if mark.pen is Pen.CENTRE and mark.centre is None else role
                    points += _shortened(mark.points) if shorten and role != POSITION else mark.points
                    counts.append(len(mark.points))
                    line_tags += role, _bearing(mark.points[1] - mark.points[0]) if counts[-1] == 2 else 0, owner
                if role in (DIMENSION, LEADER) and mark.centre is None:
                    for end in (mark.points[0], mark.points[-1])[: 1 + (role == DIMENSION)]:
                        corners += end - 0.45 - 0.45j, end + 0.45 + 0.45j
                        box_tags += _TIP, 0, owner
                if role == POSITION and counts[-1] == 3:
                    # Nothing may run through its dot.
                    corners += mark.points[0] - 0.7 - 0.7j, mark.points[0] + 0.7 + 0.7j
                    box_tags += POSITION, 0, owner
                if role == LEADER and not option.line and (bearing := _bearing(run := mark.points[1] - mark.points[0])):
                    # A frame's leader must not run along a line, nor seem to continue a dimension.
                    way = run / abs(run)
                    corners += mark.points[0] - (2 + 1j) * way, mark.points[1] + 1j * way
                    box_tags += _ROW, bearing, owner
            elif isinstance(mark, Fill):
                tip, one, other = mark.points
                points += tip + (one - tip) * 0.3, one, other, tip + (other - tip) * 0.3
                counts.append(4)
                line_tags += _ARROW, 0, owner
            elif isinstance(mark, Text):
                one, other = mark.points
                margin = complex(
                    copysign(TEXT_MARGIN, other.real - one.real), copysign(TEXT_MARGIN, other.imag - one.imag)
                )
                corners += one - margin, other + margin
                box_tags += TEXT, 0, owner
        if option.line:
            start, stop = option.line
            along = (stop - start) / abs(stop - start)
            inset, side, bearing = min(0.6, abs(stop - start) / 3) * along, 1j * along, _bearing(along)
            start, stop = start + inset, stop - inset
            clear = 0.9 if option.may_cross_part else 2.0  # a diameter has less choice of place than a length
            corners += start + clear * side, stop - clear * side
            # Two strips, so that a line in the same row is not charged.
            corners += (
                start + 0.05 * side,
                stop + _LINE_SPACING * side,
                start - 0.05 * side,
                stop - _LINE_SPACING * side,
            )
            box_tags += _ROW, bearing, owner, _STRIP, bearing, owner, _STRIP, bearing, owner
    joined, sizes = np.array(points, dtype=complex), np.array(counts, dtype=int)
    owning = np.repeat(np.arange(len(sizes)), sizes)
    strokes = shapely.linestrings(joined.view(float).reshape(-1, 2), indices=owning) if counts else []
    boxes = shapely.box(*np.array(corners, dtype=complex).view(float).reshape(-1, 4).T)
    firsts, none = sizes.cumsum() - sizes, np.zeros(len(boxes))
    starts, runs = (np.concatenate([part, none]) for part in (joined[firsts], joined[firsts + 1] - joined[firsts]))
    roles, bearings, owners = np.array(line_tags + box_tags, dtype=int).reshape(-1, 3).T
    return Shapes(np.concatenate([strokes, boxes]), roles, bearings, owners, starts, runs)


def _shortened(points: Sequence[complex]) -> list[complex]:
    run = list(points)
    for end, inner in ((0, 1), (-1, -2)):
        step = run[inner] - run[end]
        run[end] += step * min(0.4 / (abs(step) + 1e-9), 0.4)
    return run


def _bearing(chord: complex) -> int:
    return 1 if abs(chord.imag) < 1e-3 * abs(chord) else 2 if abs(chord.real) < 1e-3 * abs(chord) else 0
