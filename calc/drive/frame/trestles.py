"""How high the drive stands, and the trestle under each machine. The floor is z = 0.

A trestle is a rectangle of tubes on four feet. Each row of a machine's bolts enters a pad on one of its sills or, if
the machine stands higher, on a rail that two posts hold above that sill.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from detmash.calc.drive.frame.blocks import (
    EVERYWHERE,
    about,
    around,
    extent,
    lying,
    meet,
    middle,
    shared,
    to_half,
    widened,
)
from detmash.calc.drive.frame.covers import Cover, covers, lowest
from detmash.calc.drive.frame.sections import Tube
from detmash.calc.drive.layout import Layout, Stand
from detmash.calc.stages.site import Block, Footing, Place, Span
from detmash.calc.trace.expression import ceiling, next_in

CLEARANCE = 15  # mm under whatever hangs over a member
_SAG, _LEAST_SAG = 1 / 8, 30  # the room for the return strand to hang, in diameters of the drum and in mm
_SIDE_CLEARANCE = 3  # mm beside a rail
_LEAST_OPENING = 20  # mm between two parallel tubes, for an electrode; also the shortest post
_LEAST_SHIM = 2
_PLATES = (10, 12, 16, 20, 25, 30, 36, 40)
_THICKEST_PAD = 45
_LEAST_BEARING, _LEAST_EDGE = 0.7, 1.2  # a narrowed pad keeps this share of its sole, and bolt diameters beside a hole
_SLENDERNESS = 2.2  # a trestle is lengthened until it is no more than so many times as high as long
_BRACED_FROM, _TIED_FROM, _NARROWEST_PANEL = 5, 3, 1.5  # openings, in sides of the tube
_FLATTEST_BRACE = 0.3  # an opening's height over its width


class Conveyor(NamedTuple):
    """The size of the drum that the conveyor's strands leave."""

    diameter: float
    width: float


class Seat(NamedTuple):
    """One sole in its place. Its block is its pad, and a hole is x + iy."""

    block: Block
    holes: tuple[complex, ...]
    pins: tuple[complex, ...] = ()


class Trestle(NamedTuple):
    name: str
    tube: Tube
    footing: Footing
    axis: int  # along which its sills run
    span: Span  # of its sills
    lines: tuple[float, ...]  # the axes of its sills, rising
    seats: tuple[Seat, ...]
    sole: float  # the height of the machine's soles
    headroom: float  # the height below which a tie may cross it
    is_cramped: bool  # whether a rail has no room under its bolts

    @property
    def pad(self) -> Span:
        return self.seats[0].block.z

    @property
    def has_flare_welds(self) -> bool:
        """Return whether a pad leaves no ledge beside it, and so is welded in the groove of the tube's corner."""
        spans = (seat.block[1 - self.axis] for seat in self.seats)
        flats = [about(line, self.tube.seat) for line in self.lines]
        return any(all(shared(span, flat) != span for flat in flats) for span in spans)

    @property
    def post_length(self) -> float:
        """Return the length of its posts, or 0 if the pads lie on the sills."""
        return max(self.pad[0] - self.tube.side - self.tube.deck, 0)

    @property
    def stations(self) -> Span:
        """Return the axes of its posts and ties along the sills."""
        return widened(self.span, -self.tube.side / 2)

    @property
    def posts(self) -> Block:
        """Return the block whose upright edges are the axes of its corner posts."""
        return lying(self.axis, self.stations, (self.lines[0], self.lines[-1]), (0, self.pad[0]))

    @property
    def block(self) -> Block:
        x, y, z = self.posts
        return Block(widened(x, self.tube.side / 2), widened(y, self.tube.side / 2), z)

    @property
    def upper_tie(self) -> float | None:
        """Return the height of the underside of the ties between its posts, if it is tall enough to have them."""
        side, deck = self.tube.side, self.tube.deck
        under = min(deck + self.post_length, math.floor(self.headroom)) - side
        return under if under - deck >= _TIED_FROM * side else None

    @property
    def overhang(self) -> float:
        """Return the greatest distance along a rail from a post to the outermost bolt at that end."""
        holes = [hole.imag if self.axis else hole.real for seat in self.seats for hole in seat.holes]
        first, last = self.stations
        return max(abs(min(holes) - first), abs(max(holes) - last))

    def opening(self, axis: int) -> Span:
        """Return the heights between which the posts are free, in the sides that run along this axis."""
        deck = self.tube.deck
        return deck, (deck + self.post_length if axis == self.axis else self.upper_tie or deck)

    def is_braced(self, axis: int) -> bool:
        side, height = self.tube.side, extent(self.opening(axis))
        width = extent(self.posts[axis]) / (1 if axis == self.axis else len(self.lines) - 1) - side
        return height >= max(_BRACED_FROM * side, _FLATTEST_BRACE * width) and width >= _NARROWEST_PANEL * side


class Plan(NamedTuple):
    """What both the calculation and the dimensions start from. Its layout is lifted to stand on the frame."""

    level: float
    layout: Layout
    trestles: tuple[Trestle, ...]  # in the order of the layout's stands
    covers: tuple[tuple[Cover, ...], ...]  # of each passage
    strands: Block

    @property
    def tube(self) -> Tube:
        return self.trestles[0].tube


def plan_of(layout: Layout, conveyor: Conveyor, tube: Tube) -> Plan:
    level = _level(layout, _strands(layout, conveyor), tube)
    lift = Place(z=level)
    reducer, motor, drum = (each._replace(place=lift @ each.place) for each in layout.stands)
    first, last = (each._replace(place=lift @ each.place) for each in layout.passages)
    layout = Layout(motor, first, reducer, last, drum)
    strands, stands = _strands(layout, conveyor), layout.stands
    seats = [_seats(stand, tube) for stand in stands]
    bodies = [stand.blocks for stand in stands]
    columns = [around(seat.block for seat in each) for each in seats]
    columns = [each._replace(z=(0, each.z[1])) for each in columns]

    def room(index: int, margin: float) -> list[Block]:
        x, y, z = columns[index]
        return [*bodies[index], Block(widened(x, margin), widened(y, margin), z)]

    guards, fixed = [], list[Block]()
    for far, passage in enumerate(layout.passages, 1):
        margin = tube.side / 2 if passage.join.pull else 0
        neighbours = [*room(len(stands) - far, 0), *(fixed or last.blocks)]
        guards.append(tuple(covers(passage, room(0, margin), room(far, margin), neighbours)))
        fixed += [block for cover in guards[-1] for block in cover.blocks]
    trestles: list[Trestle] = []
    for index, stand in enumerate(stands):
        taken = [*(each.block for each in trestles), *columns[index + 1 :]]
        apart = [Block(widened(x, _LEAST_OPENING), widened(y, _LEAST_OPENING), EVERYWHERE) for x, y, _ in taken]
        foreign = [block for other, blocks in enumerate(bodies) if other != index for block in blocks]
        own, others = (
            ([*bodies[index], strands], [*fixed, *foreign])
            if stand is drum
            else (bodies[index], [*fixed, *foreign, strands])
        )
        trestles.append(_trestle(stand, seats[index], tube, own, [*others, *apart]))
    return Plan(level, layout, tuple(trestles), tuple(guards), strands)


def _strands(layout: Layout, conveyor: Conveyor) -> Block:
    """Return the room between and within the conveyor's two strands, of which the lower one sags."""
    way, drum = layout.conveyor, layout.drum.place
    start, aside = (drum.x, drum.y) if way.real else (drum.y, drum.x)
    along = (start, EVERYWHERE[1]) if way.real + way.imag > 0 else (EVERYWHERE[0], start)
    low, high = about(layout.last.far.z, conveyor.diameter)
    sag = max(_SAG * conveyor.diameter, _LEAST_SAG)
    return lying(0 if way.real else 1, along, about(aside, conveyor.width), (low - sag, high))


def _pad(stand: Stand, tube: Tube, level: float = 0) -> Span:
    """Return the heights of a pad. It is at least as thick as the bolt that it is tapped for."""
    footing, sole = stand.site.footing, stand.place.z + level
    top = math.floor(sole - _LEAST_SHIM + 1e-6) if footing.is_shimmed else sole
    thickness = next_in(_PLATES, footing.fastener.diameter)
    return (tube.deck if thickness <= top - tube.deck <= _THICKEST_PAD else top - thickness), top


def _level(layout: Layout, strands: Block, tube: Tube) -> float:
    """Return the least height of the reducer's soles at which all clears the floor and no post is a mere sliver."""
    dips = [block.z[0] for stand in layout.stands for block in stand.blocks if block.z[0] < stand.place.z]
    low = min(strands.z[0], *dips, *map(lowest, layout.passages))
    level = ceiling(max(tube.deck + CLEARANCE - low, *(tube.deck - each.place.z for each in layout.stands)))
    raised = tube.deck + _LEAST_OPENING + tube.side
    while any(tube.deck != _pad(stand, tube, level)[0] < raised for stand in layout.stands):
        level += 1
    return level


def _seats(stand: Stand, tube: Tube) -> tuple[Seat, ...]:
    # The clearance round a bolt takes up the rounding.
    place, pad = Place(to_half(stand.place.x), to_half(stand.place.y), 0, stand.place.turn), _pad(stand, tube)
    seats = []
    for sole in stand.site.footing.soles:
        x, y, _ = Block(sole.x, sole.y, pad).moved(place)
        x, y = (about(to_half(middle(span)), ceiling(extent(span))) for span in (x, y))
        holes = (place @ Place(*hole) for hole in sole.holes)
        bolts = tuple(complex(to_half(each.x), to_half(each.y)) for each in holes)
        pins = (stand.place @ Place(*pin) for pin in sole.pins)  # drilled where the machine really stands
        seats.append(Seat(Block(x, y, pad), bolts, tuple(complex(each.x, each.y) for each in pins)))
    return tuple(seats)


def _trestle(
    stand: Stand, seats: tuple[Seat, ...], tube: Tube, own: Sequence[Block], others: Sequence[Block]
) -> Trestle:
    """Return a trestle that keeps clear of these blocks. Those that are its `own` may hang between its rails."""
    row = seats[0].holes[-1] - seats[0].holes[0]
    axis, side, top = int(abs(row.imag) > abs(row.real)), tube.side, seats[0].block.z[1]
    span = around(seat.block for seat in seats)[axis]
    hanging, others = ([block for block in each if block.z[0] < top] for each in (own, others))
    rows = sorted({seat.holes[0].real if axis else seat.holes[0].imag for seat in seats})

    beside = [block[1 - axis] for block in (*hanging, *others) if meet(block[axis], span)]
    lines, is_cramped = _lines(rows, beside, side, tube.play(stand.site.footing.fastener))
    across = widened((lines[0], lines[-1]), side / 2)
    low, high = _free(middle(span), [block[axis] for block in others if meet(block[1 - axis], across)])
    wanted = max(2 * side + _LEAST_OPENING, side + top / _SLENDERNESS)
    lack = ceiling(max(wanted - extent(span), 0), 10)
    behind, ahead = max(math.floor(span[0] - low), 0), max(math.floor(high - span[1]), 0)
    before = min(max(lack / 2, lack - ahead), behind)
    span = span[0] - before, span[1] + min(lack - before, ahead)
    is_cramped |= extent(span) < 2 * side + _LEAST_OPENING / 2

    headroom = min((block.z[0] - CLEARANCE for block in hanging), default=top)
    site = stand.site
    seats = tuple(_narrowed(seat, axis, lines, tube, site.footing.fastener.diameter) for seat in seats)
    return Trestle(site.name, tube, site.footing, axis, span, tuple(lines), seats, stand.place.z, headroom, is_cramped)


def _narrowed(seat: Seat, axis: int, lines: Sequence[float], tube: Tube, bolt: float) -> Seat:
    """Return the seat with a ledge for a weld on each side of its pad, if the sole and its bolts can spare it."""
    whole, row = seat.block[1 - axis], seat.holes[0].real if axis else seat.holes[0].imag
    low, high = kept = shared(whole, about(min(lines, key=lambda line: abs(line - row)), tube.seat))
    edge = min(row - low if low > whole[0] else math.inf, high - row if high < whole[1] else math.inf)
    if extent(kept) < _LEAST_BEARING * extent(whole) or edge < _LEAST_EDGE * bolt:
        return seat
    return seat._replace(block=lying(axis, seat.block[axis], kept, seat.block.z))


def _lines(rows: Sequence[float], taken: Sequence[Span], side: float, play: float) -> tuple[list[float], bool]:
    """Return the rails' axes, as near to their rows of bolts as there is room for, and whether room is lacking."""
    pitch, limits = side + _LEAST_OPENING, []
    for row in rows:
        low, high = _free(row, taken)
        limits.append((max(math.ceil(low + side / 2), row - play), min(math.floor(high - side / 2), row + play)))
    spread = max(pitch - min(other - one for one, other in pairwise(rows)), 0)
    lines = [
        min(max(to_half(row + spread * (index - (len(rows) - 1) / 2)), low), high)
        for index, (row, (low, high)) in enumerate(zip(rows, limits, strict=True))
    ]
    # A rail that has been pushed toward its neighbour pushes that one on.
    for index in range(1, len(lines)):
        lines[index] = min(max(lines[index], lines[index - 1] + pitch), limits[index][1])
    for index in reversed(range(len(lines) - 1)):
        lines[index] = min(lines[index], lines[index + 1] - pitch)
    return lines, any(line < low for line, (low, _) in zip(lines, limits, strict=True))


def _free(station: float, taken: Sequence[Span]) -> Span:
    """Return the free stretch about a station."""
    low = max((span[1] for span in taken if middle(span) < station), default=EVERYWHERE[0])
    high = min((span[0] for span in taken if middle(span) >= station), default=EVERYWHERE[1])
    return low + _SIDE_CLEARANCE, high - _SIDE_CLEARANCE
