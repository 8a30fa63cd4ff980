"""The sheets that close a guard toward its machines, in the frame of its cover.

A sheet is bolted to lugs outside the band. Its slots for the shafts and machines all open to one side, so it is drawn
out to the other, and the guard then comes off along the shafts.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from detmash.calc.drive.frame.blocks import about, is_free, meet, middle, ordered, widened
from detmash.calc.drive.frame.covers import SHEET, Cover
from detmash.calc.drive.layout import Passage
from detmash.calc.stages.site import STEEPEST_SLIDE, Block, Span
from detmash.calc.standards.fasteners import BoltedJoint, fastener
from detmash.calc.trace.expression import lift

LUG, LUG_THICKNESS = 25, 5  # a lug is square
LUG_JOINT = BoltedJoint(fastener(8), LUG_THICKNESS + SHEET)
_HUB_RADIUS, _HUB_GAP = 0.9, 10  # a slot's half width: so many diameters of the shaft, and mm
_GAP = 3  # mm to whatever stands still
_NARROWEST = 20  # mm of sheet that is left beside a slot
_NUT_ROOM, _BOLT_ROOM = 18, 35  # mm behind and before a lug
_STEP, _PITCH = 40, 350  # mm between the places that are tried for a lug, and the least between further lugs
_NOISE = 1e-6


class Lug(NamedTuple):
    root: complex  # the middle of the edge that is welded to the band
    outward: complex

    @property
    def hole(self) -> complex:
        return self.root + self.outward * LUG / 2

    @property
    def measured(self) -> complex:
        """Return whether its place on the band is given across (1) or upward (i)."""
        return 1 if abs(self.outward.imag) > abs(self.outward.real) - _NOISE else 1j

    @property
    def rounded(self) -> "Lug":
        """Return it moved along the band, until the size that places its hole is whole."""
        station, along = (self.hole / self.measured).real, 1j * self.outward
        return self._replace(root=self.root + along * (round(station) - station) / (along / self.measured).real)

    @property
    def corners(self) -> list[complex]:
        """Return its corners, counter-clockwise."""
        half = 0.5j * LUG
        return [self.root + self.outward * each for each in (-half, LUG - half, LUG + half, half)]


class Back(NamedTuple):
    face: float  # the x of the band's edge, on which it lies
    side: int  # 1 or −1 for the way along x in which it faces out
    outline: tuple[complex, ...]  # counter-clockwise, without its ears
    lugs: tuple[Lug, ...]
    opening: complex  # the way to which its slots open, and in which it is pushed home

    @property
    def x(self) -> Span:
        return ordered(self.face, self.face + self.side * SHEET)

    @property
    def corners(self) -> list[complex]:
        """Return its outline with an ear for each lug."""
        found = []
        for start, end in _edges(self.outline):
            own = sorted((lug for lug in self.lugs if _lies(lug.root, start, end)), key=lambda at: abs(at.root - start))
            found += [start, *(corner for lug in own for corner in lug.corners)]
        return found

    def room(self, lug: Lug) -> Block:
        """Return the room that a lug and its bolt need."""
        x = ordered(self.face + self.side * _NUT_ROOM, self.face - self.side * _BOLT_ROOM)
        width = LUG * (abs(lug.outward.real) + abs(lug.outward.imag))
        return Block(x, about(lug.hole.real, width), about(lug.hole.imag, width))


class _Slot(NamedTuple):
    """What is cut from a sheet that is turned so that its slots open downward."""

    span: Span
    top: float


def backs(cover: Cover, passage: Passage, obstacles: Sequence[Block]) -> tuple[Back, ...]:
    """Return the sheets for each side of a cover that has no plate. A hood runs from machine to machine."""
    if cover.is_hood:
        return ()
    found, end = list[Back](), passage.join.far
    is_steep = math.degrees(math.atan2(abs(end.z), abs(end.y))) > STEEPEST_SLIDE + _NOISE
    own = [block.moved(cover.place.inverse()) for block in obstacles]
    for side, face in zip((-1, 1), cover.x, strict=True):
        if side == cover.front:
            continue
        slab = cover._replace(x=ordered(face, face + side * (SHEET + _GAP)))
        met = [near for near, block in zip(own, obstacles, strict=True) if slab.meets(block)]
        cut = [*hubs(passage, is_steep), *(Block(x, widened(y, _GAP), widened(z, _GAP)) for x, y, z in met)]
        taken = [*own, *(back.room(lug) for back in found for lug in back.lugs)]
        if is_steep:  # the sheet may have to go down with its machine, so no ear may lie under a shelf
            heights = cover.block.moved(cover.place.inverse()).z
            beside = (block for block in own if block not in met and meet(block.x, slab.x) and meet(block.z, heights))
            taken += [block._replace(z=(heights[0] - LUG, block.z[1])) for block in beside]
        ways = (
            [
                each
                for outline in _pieces(cover, cut, turn)
                if (each := _held(Back(face, side, outline, (), -1j * turn), cover, taken))
            ]
            for turn in ((1j, -1j) if is_steep else (1,))
        )
        found += max(ways, key=lambda pieces: sum(_area(each.outline) for each in pieces))
    return tuple(found)


def hubs(passage: Passage, is_steep: bool) -> list[Block]:
    """Return the room of the two shafts with their hubs, over the whole travel."""
    far, (near_end, far_end) = complex(passage.join.far.y, passage.join.far.z), passage.end_diameters
    # A machine slides level or is lifted upright, so it goes farther than the line of centres grows.
    way = 1j if is_steep else 1
    places = [far]
    if travel := passage.travel:
        stroke = way * abs(far) / (far / way).real
        places = [far - stroke * lift(travel.closer).value, far + stroke * lift(travel.apart).value]
    found = []
    for diameter, centres in ((near_end, [0j]), (far_end, places)):
        across, up = [each.real for each in centres], [each.imag for each in centres]
        spans = (widened((min(each), max(each)), _HUB_RADIUS * diameter + _HUB_GAP) for each in (across, up))
        found.append(Block(passage.join.sweep.x, *spans))
    return found


def _pieces(cover: Cover, cut: Sequence[Block], turn: complex) -> Iterator[tuple[complex, ...]]:
    """Yield what the slots leave of a cover's outline. They open toward −i times `turn`."""
    corners, slots = [each / turn for each in cover.corners], []
    for block in cut:
        one, other = (complex(*corner) / turn for corner in zip(block.y, block.z, strict=True))
        low, high = ordered(one.real, other.real)
        slots.append(_Slot((math.floor(low), math.ceil(high)), math.ceil(max(one.imag, other.imag))))
    edges = [(start, end) for start, end in _edges(corners) if abs((end - start).real) > _NOISE]

    def heights(at: float) -> Span:
        crossed = [
            start.imag + (end - start).imag * (at - start.real) / (end - start).real
            for start, end in edges
            if (start.real - at) * (end.real - at) <= _NOISE
        ]
        return min(crossed), max(crossed)

    first, last = min(each.real for each in corners), max(each.real for each in corners)
    stations = {each.real for each in corners} | {at for slot in slots for at in slot.span if first < at < last}
    for slot in slots:
        for start, end in edges:
            # An edge below meets the slot's top, and one above leaves too little sheet over it.
            level = slot.top if end.real > start.real else slot.top + _NARROWEST
            if (start.imag - level) * (end.imag - level) < 0:
                at = start.real + (end - start).real * (level - start.imag) / (end - start).imag
                stations |= {at if end.real > start.real else round(at)}
    runs: list[list[tuple[complex, complex]]] = [[]]
    for stretch in pairwise(sorted(stations)):
        floor = max((slot.top for slot in slots if slot.span[0] < middle(stretch) < slot.span[1]), default=-math.inf)
        if heights(middle(stretch))[1] < floor + _NARROWEST:
            runs.append([])
            continue
        for at in stretch:
            low, high = heights(at)
            runs[-1].append((complex(at, max(low, floor)), complex(at, high)))
    for run in filter(None, runs):
        lower, upper = zip(*run, strict=True)
        yield tuple(each * turn for each in _straightened([*lower, *reversed(upper)]))


def _held(back: Back, cover: Cover, taken: Sequence[Block]) -> Back | None:
    """Return the sheet on lugs that lie far apart, or nothing if there is no room for two."""
    free = []
    for start, end in _edges(back.outline):
        spare, way = abs(end - start) - LUG - 2 * _GAP, (end - start) / abs(end - start)
        if spare >= 0 and any(_lies(start, *side) and _lies(end, *side) for side in cover.sides):
            count = int(spare / 2 / _STEP)
            lugs = (Lug((start + end) / 2 + way * _STEP * step, -1j * way).rounded for step in range(-count, count + 1))
            free += [lug for lug in lugs if is_free(back.room(lug), taken)]
    pair = max(combinations(free, 2), key=lambda pair: abs(pair[0].hole - pair[1].hole), default=())
    if not pair or abs(pair[0].hole - pair[1].hole) < 2 * LUG:
        return None
    chosen = list(pair)

    def distance(lug: Lug) -> float:
        return min(abs(lug.hole - other.hole) for other in chosen)

    # A third lug keeps the sheet from flapping about the line of the first two.
    while distance(farthest := max(free, key=distance)) > (_PITCH if chosen[2:] else _PITCH / 4):
        chosen.append(farthest)
    return back._replace(lugs=tuple(chosen))


def _edges(points: Sequence[complex]) -> list[tuple[complex, complex]]:
    return list(pairwise((*points, points[0])))


def _lies(point: complex, start: complex, end: complex) -> bool:
    share = (point - start) / (end - start)
    return abs(share.imag) < _NOISE and -_NOISE < share.real < 1 + _NOISE


def _straightened(points: Sequence[complex]) -> list[complex]:
    """Return a polygon without the points at which it does not turn."""
    kept = [end for start, end in _edges(points) if abs(end - start) > _NOISE]
    triples = zip((kept[-1], *kept[:-1]), kept, (*kept[1:], kept[0]), strict=True)
    return [at for before, at, after in triples if abs(((after - at) / (at - before)).imag) > _NOISE]


def _area(points: Sequence[complex]) -> float:
    return sum((start.conjugate() * end).imag for start, end in _edges(points)) / 2
