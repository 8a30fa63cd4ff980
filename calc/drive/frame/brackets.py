"""What holds a guard: bent legs, each bolted to a shelf that is welded to the frame."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from detmash.calc.drive.frame.backs import Back
from detmash.calc.drive.frame.blocks import (
    about,
    around,
    extent,
    is_free,
    lying,
    meet,
    middle,
    ordered,
    to_half,
    widened,
)
from detmash.calc.drive.frame.covers import Cover
from detmash.calc.drive.frame.members import Member, Plate
from detmash.calc.drive.frame.sections import Tube
from detmash.calc.room import NoShapeError
from detmash.calc.stages.site import Block, Place, Span
from detmash.calc.standards.fasteners import Bolt, fastener

STRIP, FOOT = 5, 40  # the thickness of a leg, and the length of its foot
# The m² of sheet above which a guard has legs of each width. Their feet are all that keeps it from leaning sideways.
_LEG_WIDTHS = {4: 80, 1: 50, 0: 25}
_AREA_PER_LEG = 2  # m² of sheet for each leg beyond the first two
_LEAST_PITCH = 200  # mm from such a leg to the next
_COST_WIDTH = 25  # of a leg that is as clumsy as a shelf of the same area
SHELF = 10
GUARD_BOLT = Bolt(fastener(8), 16)  # with a spring washer, it ends within the shelf
BOLT_STATION = 24  # from the leg's back
_SHORTEST_LEG = 35  # in which the bolt can still be put in
_LAP = 25
_LONGEST_SHELF, _LONGEST_OFFSET = 400, 120
_TRIED_SHELVES = 8
_OVERHANG = 3  # mm between two legs that are worth one by which a leg stands off the cover's middle
_STEP = 20  # mm between the places that are tried for a leg


class Leg(NamedTuple):
    """A bent strip in its cover's frame. Its back stands at `y`, and its foot points along `way`."""

    x: float  # of its middle
    y: float
    way: int
    bottom: float
    tops: Span  # the heights of its back and of its face
    width: float
    is_lapped: bool = False  # whether it lies against the band's side, and not under it

    @property
    def height(self) -> float:
        return max(self.tops) - self.bottom

    @property
    def heights(self) -> Span:
        """Return the heights of its back and of its face above its sole, once it is fitted to the band."""
        back, face = (round(top - self.bottom, 6) for top in self.tops)
        return back, face

    @property
    def seat(self) -> Place:
        """Return the point of the shelf that the bolt enters."""
        return Place(self.x, self.y + self.way * BOLT_STATION, self.bottom)

    @property
    def block(self) -> Block:
        across = ordered(self.y, self.y + self.way * FOOT)
        return Block(about(self.x, self.width), across, (self.bottom, max(self.tops)))


class Bracket(NamedTuple):
    leg: Leg
    shelf: Plate


class Guard(NamedTuple):
    cover: Cover
    brackets: tuple[Bracket, ...]
    backs: tuple[Back, ...] = ()
    ribs: tuple[Block, ...] = ()

    @property
    def leg_width(self) -> float:
        return self.brackets[0].leg.width

    @property
    def taken(self) -> list[Block]:
        return [block for leg, shelf in self.brackets for block in (leg.block.moved(self.cover.place), shelf.block)]


def blank_heights(heights: Span) -> Span:
    """Return the heights to which a leg is made. A slanting end is then filed down to the band."""
    back, face = heights
    return math.ceil(back), math.ceil(face)


def guard(cover: Cover, tube: Tube, members: Sequence[Member], obstacles: Sequence[Block]) -> Guard:
    """Return the cover on the widest legs that its size calls for and that have room."""
    solid = [*obstacles, *(each.block for each in members)]
    reach = around([cover.block, cover.block._replace(z=(0, 0))])
    solid = [block for block in solid if block.gap(reach) < _LONGEST_SHELF]
    area = cover.area / 1e6
    for least, width in _LEG_WIDTHS.items():
        if not least or (area > least and width + 2 * STRIP <= extent(cover.band_span)):
            legs = _legs(cover, width, tube, members)
            found = [each for leg in legs if (each := _bracket(cover, leg, tube, members, solid))]
            if pair := _best_pair(cover, found):
                return _propped(Guard(cover, pair), found, math.floor(area / _AREA_PER_LEG))
    raise NoShapeError("frame_bracket")


def _propped(held: Guard, found: Sequence[Bracket], count: int) -> Guard:
    """Add up to so many brackets, each where it is short and far from the others."""

    def distance(bracket: Bracket) -> float:
        return min(math.dist(bracket.leg.seat, leg.seat) for leg, _ in held.brackets)

    for _ in range(count):
        apart, taken = (each for each in found if distance(each) >= _LEAST_PITCH), held.taken
        free = [each for each in apart if all(is_free(block, taken) for block in Guard(held.cover, (each,)).taken)]
        if free:
            best = max(free, key=lambda each: distance(each) - each.leg.height - _cost(each.shelf.block) / 2)
            held = held._replace(brackets=(*held.brackets, best))
    return held


def _best_pair(cover: Cover, found: Sequence[Bracket]) -> tuple[Bracket, ...]:
    """Return the two brackets that are shortest, farthest apart and nearest to the cover's middle, if two have room."""

    def worth(pair: tuple[Bracket, Bracket]) -> float:
        one, other = (each.leg for each in pair)
        shelves = sum(_cost(each.shelf.block) for each in pair)
        aside = sum(abs(leg.x - middle(cover.x)) for leg in (one, other))
        return abs(one.y - other.y) - (one.height + other.height + shelves) / 2 - _OVERHANG * aside

    # Only the best in each stretch can be one of the best pair.
    found = sorted(found, key=lambda each: each.leg.height + _cost(each.shelf.block))
    found = list({(round(each.leg.y / FOOT), each.leg.x): each for each in reversed(found)}.values())
    pairs = [(one, other) for one, other in combinations(found, 2) if math.dist(one.leg.seat, other.leg.seat) > FOOT]
    for pair in sorted(pairs, key=worth, reverse=True):
        one, other = (Guard(cover, (each,)).taken for each in pair)
        if all(is_free(block, other) for block in one):
            return pair
    return ()


def _legs(cover: Cover, width: float, tube: Tube, members: Sequence[Member]) -> Iterator[Leg]:
    """Yield the legs that could stand on a shelf on top of the floor's tubes, or beside any member."""
    floor, x = tube.deck + SHELF - cover.place.z, to_half(middle(cover.band_span))
    under = min(corner.imag for corner in cover.corners)  # a shelf at this level can pass under the guard
    lowest = tube.foot + tube.radius + SHELF - cover.place.z
    spare = max(math.floor((extent(cover.band_span) - width) / 2 / _STEP), 0) if cover.is_hood else 0
    near = [each.block.moved(cover.place.inverse()) for each in members if not each.rise]
    near = [block for block in near if meet(widened(block.x, _LONGEST_SHELF), cover.x)]
    posts = [block for block in near if extent(block.y) == tube.side]

    def bottoms(y: float, way: int, highest: float) -> list[float]:
        beside = (block for block in near if meet(widened(block.y, _LONGEST_OFFSET), ordered(y, y + way * FOOT)))
        levels = {floor, under, *(min(math.floor(highest), math.floor(block.z[1] - tube.radius)) for block in beside)}
        return sorted(level for level in levels if lowest <= level <= highest)

    for start, end in cover.sides:
        run = end - start
        if not run.real and abs(run) >= _LAP:  # a leg laps an upright side
            way, (low, high) = 1 if run.imag > 0 else -1, ordered(start.imag, end.imag)
            for bottom in bottoms(start.real, way, high - _SHORTEST_LEG):
                top = max(low + _LAP, bottom + _SHORTEST_LEG)
                for step in range(-spare, spare + 1):
                    yield Leg(x + step * _STEP, start.real, way, bottom, (top, top), width, is_lapped=True)
        elif run.real > STRIP:  # or it stands under the band, with its foot where the band rises
            slope = run.imag / run.real
            way = 1 if slope >= 0 else -1
            stations = range(math.ceil(start.real + STRIP), math.floor(end.real - STRIP), _STEP)
            for y in (*stations, *sorted({middle(block.y) - way * FOOT / 2 for block in posts})):
                if _holds((start.real, end.real), ordered(y, y + way * STRIP)):
                    back, face = (start.imag + slope * (at - start.real) for at in (y, y + way * STRIP))
                    for bottom in bottoms(y, way, back - _SHORTEST_LEG):
                        yield Leg(x, y, way, bottom, (back, face), width)


def _holds(outer: Span, inner: Span) -> bool:
    return outer[0] - 1e-6 <= inner[0] and inner[1] <= outer[1] + 1e-6


def _reaching(span: Span, target: Span, lap: float) -> Span:
    """Return the span, lengthened if need be until it laps the target by so much."""
    return min(span[0], target[1] - lap), max(span[1], target[0] + lap)


def _shelves(standing: Block, tube: Tube, members: Sequence[Member]) -> Iterator[Block]:
    """Yield the shelves from under a leg to each member within reach: on top of it, or against its flat side."""
    level = standing.z[0] - SHELF, standing.z[0]
    is_on_deck = abs(level[0] - tube.deck) < 1e-6
    for member in (each for each in members if not each.rise):
        block = member.block
        is_on_top = is_on_deck and abs(block.z[1] - level[0]) < 1e-6
        flat = block.z if member.axis == 2 else widened(block.z, -tube.radius)
        if not is_on_top and not _holds(flat, level):
            continue
        for axis in (0, 1):
            # A tube's open end has nothing to weld to.
            if not is_on_top and (axis == member.axis or meet(block[axis], standing[axis])):
                continue
            # It laps less than half of a tube, so that another can lap it from the other side.
            along = _reaching(standing[axis], block[axis], tube.side / 2 - 2 if is_on_top else 0)
            # A post's rounded corners take no weld, and nor does the very end of a rail.
            face = widened(block[1 - axis], -tube.radius) if member.axis == 2 or not is_on_top else block[1 - axis]
            across = _reaching(standing[1 - axis], face, min(FOOT, extent(face)) if member.axis == 2 else _LAP)
            if extent(along) <= _LONGEST_SHELF and extent(across) <= FOOT + _LONGEST_OFFSET:
                yield lying(axis, along, across, level)


def _bracket(cover: Cover, leg: Leg, tube: Tube, members: Sequence[Member], solid: Sequence[Block]) -> Bracket | None:
    """Return the leg on the smallest shelf that reaches a member, if there is room for both."""
    standing, seat, thread = leg.block.moved(cover.place), cover.place @ leg.seat, GUARD_BOLT.fastener
    if not is_free(standing, solid):
        return None
    for shelf in sorted(_shelves(standing, tube, members), key=_cost)[:_TRIED_SHELVES]:
        if is_free(shelf, solid) and not cover.meets(shelf):
            return Bracket(leg, Plate("shelf", shelf, (complex(seat.x, seat.y),), thread.diameter, thread))
    return None


def _cost(shelf: Block) -> float:
    """Return how long a leg would be as clumsy as this shelf."""
    return extent(shelf.x) * extent(shelf.y) / _COST_WIDTH
