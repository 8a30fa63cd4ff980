"""The sheet steel of the guards. Each is in the frame of its link: x runs along the shaft, and a corner is y + iz."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from detmash.calc.drive.frame.blocks import extent, is_free, meet, middle
from detmash.calc.drive.layout import Passage
from detmash.calc.stages.site import Block, Place, Span, Sweep

SHEET = 1.5
_GAP = 12  # mm from all that moves to the outside of the band
_BEHIND = 4  # mm that a band reaches past the sweep toward a machine
_END_ROOM = 35  # mm past a shaft's end, for the washer and bolts that hold its hub
_SHORTEST_SIDE = 25
_SLICES = 8
_BRACKET_ROOM = 16


class Cover(NamedTuple):
    """A bent band, with a plate over one of its sides if there is room for one."""

    name: str
    place: Place
    x: Span
    corners: tuple[complex, ...]  # of the band's outside, counter-clockwise
    is_closed: bool  # whether the band runs on from its last corner to its first
    front: int  # 1 or −1 for the side of x that the plate closes, and 0 for no plate
    is_hood: bool = False  # whether it is open below, and so is held by its sides

    @property
    def block(self) -> Block:
        across, up = [each.real for each in self.corners], [each.imag for each in self.corners]
        return Block(self.x, (min(across), max(across)), (min(up), max(up))).moved(self.place)

    @property
    def blocks(self) -> list[Block]:
        """Return it in upright slices, which follow a slanting guard more closely than its one block."""
        edges = list(pairwise((*self.corners, self.corners[0])))
        low, high = min(each.real for each in self.corners), max(each.real for each in self.corners)
        count = 1 if self.is_hood else _SLICES
        stations = [low + (high - low) * index / count for index in range(count + 1)]
        slices = []
        for left, right in pairwise(stations):
            up = [each.imag for each in self.corners if left - 1e-6 <= each.real <= right + 1e-6]
            up += [
                start.imag + (end - start).imag * (y - start.real) / (end - start).real
                for start, end in edges
                for y in (left, right)
                if (start.real - y) * (end.real - y) < 0
            ]
            slices.append(Block(self.x, (left, right), (min(up), max(up))).moved(self.place))
        return slices

    def meets(self, block: Block) -> bool:
        """Return whether a block of the drive enters the room that it encloses."""
        x, y, z = block.moved(self.place.inverse())
        points = [complex(across, up) for across in y for up in z]
        is_outside = any(
            all(((point - start) / (end - start)).imag <= 1e-9 for point in points)
            for start, end in pairwise((*self.corners, self.corners[0]))
        )
        return meet(x, self.x) and not is_outside and not is_free(block, [self.block])

    @property
    def area(self) -> float:
        """Return about how much sheet it has, in its band and in a wall on each side."""
        walls = sum((start.conjugate() * end).imag for start, end in pairwise((*self.corners, self.corners[0])))
        return self.developed_length * extent(self.x) + (0 if self.is_hood else walls)

    @property
    def band_span(self) -> Span:
        low, high = self.x
        return low + (SHEET if self.front < 0 else 0), high - (SHEET if self.front > 0 else 0)

    @property
    def sides(self) -> list[tuple[complex, complex]]:
        return list(pairwise((*self.corners, self.corners[0]) if self.is_closed else self.corners))

    @property
    def developed_length(self) -> float:
        """Return the length of the band before it is bent, which is that of its middle layer."""
        layer = [(outer + inner) / 2 for outer, inner in zip(self.corners, self.inner_corners, strict=True)]
        return round(sum(abs(end - start) for start, end in self._replace(corners=tuple(layer)).sides))

    @property
    def inner_corners(self) -> list[complex]:
        normals = [1j * (end - start) / abs(end - start) for start, end in self.sides]
        before = [normals[-1], *normals[:-1]] if self.is_closed else [normals[0], *normals]
        after = normals if self.is_closed else [*normals, normals[-1]]
        return [
            corner + SHEET * (one + other) / (1 + (one / other).real)
            for corner, one, other in zip(self.corners, before, after, strict=True)
        ]


def lowest(passage: Passage) -> float:
    """Return the height of the lowest point of a link's guard, less the room that a bracket needs under it."""
    return passage.block.z[0] - _GAP - (_BRACKET_ROOM if passage.join.pull else 1)


def covers(passage: Passage, near: Sequence[Block], far: Sequence[Block], foreign: Sequence[Block]) -> list[Cover]:
    """Return the covers of a link.

    `near` and `far` are the room that its two machines and their trestles take, and `foreign` is all else.
    """
    sweep, end, name = passage.join.sweep, passage.join.far, f"{passage.name.replace('_', '-')}-guard"
    if len(sweep.circles) == 1:
        return [_hood(name, passage, [*near, *far])]
    corners, (low, high) = _outline(sweep, complex(end.y, end.z)), sweep.x
    faces = [face for block in (*near, *far) for face in block.moved(passage.place.inverse()).x]
    back = math.ceil(max([low - _BEHIND, *(face + 1 for face in faces if face <= low)]))
    front = math.floor(min([high + _BEHIND, *(face - 1 for face in faces if face >= high)]))
    # Each hub is as long beyond the middle of the sweep as it is before it.
    near_tip, far_tip = 2 * middle(sweep.x), 2 * middle(sweep.x) - end.x

    def fitted(cover: Cover, others: Sequence[Block]) -> Cover:
        """Where a machine stands right before the hubs, it takes the plate's place."""
        has_room = is_free(cover.block, others, _BEHIND) or all(is_free(each, others, _BEHIND) for each in cover.blocks)
        return cover if has_room else cover._replace(x=(back, front), front=0)

    if end.heading.real > 0:
        reach = math.ceil(max(front, near_tip + _END_ROOM, far_tip + _END_ROOM))
        return [fitted(Cover(name, passage.place, (back, reach), corners, is_closed=True, front=1), foreign)]

    # With a machine on each side, one guard could not be taken off. Each half is drawn away from its own machine.
    centre = complex(end.y, end.z)
    way = max((1, -1, 1j, -1j), key=lambda way: (centre / way).real)
    small, large = (min(sweep.circles, key=lambda circle: abs(circle[0] - at))[1] for at in (0, centre))
    distance = (centre / way).real
    joint = round(min(max((small + distance - large) / 2, small), distance))
    halves = []
    for suffix, kept, span, side, others in (
        ("near", _clipped(corners, way, joint - 1), (back, math.ceil(max(front, near_tip + _END_ROOM))), 1, far),
        ("far", _clipped(corners, -way, -joint - 1), (math.floor(min(back, far_tip - _END_ROOM)), front), -1, near),
    ):
        half = Cover(f"{name}-{suffix}", passage.place, span, kept, is_closed=False, front=side)
        halves.append(fitted(half, [*others, *foreign]))
    return halves


def _hood(name: str, passage: Passage, machines: Sequence[Block]) -> Cover:
    """Return an arch over a coupling, which reaches from one machine to the other."""
    sweep = passage.join.sweep
    ((centre, radius),) = sweep.circles
    half, low, high = math.floor(radius + _GAP), 0.0, passage.join.far.x
    bevel = math.floor((2 - math.sqrt(2)) * half)
    right = [complex(half, -half), complex(half, half - bevel), complex(half - bevel, half)]
    corners = tuple(centre + each for each in (*right, *(-each.conjugate() for each in reversed(right))))
    own = Block(sweep.x, (centre.real - half, centre.real + half), (centre.imag - half, centre.imag + half))
    for block in (each.moved(passage.place.inverse()) for each in machines):
        if meet(block.y, own.y) and meet(block.z, own.z):
            if block.x[1] < middle(sweep.x):
                low = max(low, block.x[1])
            elif block.x[0] > middle(sweep.x):
                high = min(high, block.x[0])
    span = math.ceil(low + _BEHIND), math.floor(high - _BEHIND)
    return Cover(name, passage.place, span, corners, is_closed=False, front=0, is_hood=True)


def _outline(sweep: Sweep, centre: complex) -> tuple[complex, ...]:
    """Return a polygon round the sweep. Its sides are level, upright, at 45°, or along the two strands."""

    def reach(normal: complex) -> float:
        return max((at / normal).real + radius for at, radius in sweep.circles) + _GAP

    def corner(one: complex, other: complex) -> complex:
        turn = other / one
        return one * complex(reach(one), (reach(other) - reach(one) * turn.real) / turn.imag)

    small, large = (min(sweep.circles, key=lambda circle: abs(circle[0] - at))[1] for at in (0, centre))
    spread = math.acos(min(max((small - large) / abs(centre), -1), 1))
    square = [1 + 0j, 1j, -1 + 0j, -1j]
    slanting = [cmath.rect(1, cmath.phase(centre) + way * spread) for way in (1, -1)]
    normals = list(square)
    for normal in (*slanting, *(each * cmath.rect(1, math.pi / 4) for each in square)):
        if all(abs(normal - other) > 0.1 for other in normals):
            tried = sorted([*normals, normal], key=cmath.phase)
            points = [corner(one, other) for one, other in pairwise([*tried, tried[0]])]
            if all(abs(one - other) > _SHORTEST_SIDE for one, other in pairwise([*points, points[0]])):
                normals = tried
    normals.sort(key=cmath.phase)
    points = [corner(one, other) for one, other in pairwise([*normals, normals[0]])]
    return tuple(complex(round(each.real + 1e-6), round(each.imag + 1e-6)) for each in points)


def _clipped(corners: Sequence[complex], way: complex, limit: float) -> tuple[complex, ...]:
    """Return the run of a polygon's sides that lies no farther than `limit` along `way`."""

    def past(point: complex) -> float:
        return (point / way).real - limit

    def crossing(inside: complex, outside: complex) -> complex:
        point = inside + (outside - inside) * past(inside) / (past(inside) - past(outside))
        return complex(round(point.real), round(point.imag))

    # A corner just short of the joint is dropped, for no one could bend so short a side.
    is_kept = [past(each) < -2 * SHEET - 1 for each in corners]
    first = next(index for index, kept in enumerate(is_kept) if kept and not is_kept[index - 1])
    turned = [*corners[first:], *corners[:first]]
    count = sum(is_kept)
    kept = turned[:count]
    return crossing(kept[0], turned[-1]), *kept, crossing(kept[-1], turned[count])
