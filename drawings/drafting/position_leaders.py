"""The leaders of position numbers: short, and crossing neither one another nor a dimension line (GOST 2.109, 2.316).

They are placed after the fits, which must stay on their seats, but before the other dimensions, which go round them.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from scipy.optimize import linear_sum_assignment

from detmash.drawings.drafting.callouts import PlaneTrace
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.lettering import HUGE
from detmash.drawings.drafting.marks import Box, Curve, Mark, Pen, Region, Text, dot, moved_region, points_of, polygons
from detmash.drawings.drafting.obstacles import FORBIDDEN, Option
from detmash.drawings.drafting.placer import Annotation, improve, place
from detmash.drawings.drafting.position_slots import SHELF, STEP, slots_round
from detmash.drawings.drafting.positions import Group, widest_spots
from detmash.drawings.drafting.stage import Stage

_CLEAR = 0.9  # between two leaders
_LONGEST_DETOUR = 105.0  # by which a leader may exceed the shortest way out of its view
_KEY = -1  # of all the leaders among a stage's annotations


class PositionLeaders:
    """Each group picks one of its tips and one slot. The arrays of a group are indexed by tip and by slot."""

    def __init__(self, stage: Stage, groups: Sequence[Group]) -> None:
        self.stage, self.groups = stage, groups
        self.slots = slots_round(stage, sum(len(group.numbers) for group in groups))
        self.knees, ways, growths = (np.array(column) for column in zip(*self.slots, strict=True))
        self.tips = [np.array(_tips(moved_region(group.region, 0, stage.scale)))[:, None] for group in groups]
        self.boxes, self.own_costs = [], []
        for group, tips in zip(groups, self.tips, strict=True):
            far = self.knees + ways * SHELF + 1j * growths * STEP * (len(group.numbers) - 1)
            low, high = (pick(self.knees.real, far.real) + 1j * pick(self.knees.imag, far.imag) for pick in _ENDS)
            # A stack keeps apart from its neighbours, which would seem to belong to it.
            spare = 0.3 + 3j * (len(group.numbers) > 1)
            self.boxes.append((low - spare - 0.4j, high + spare + (HUGE + 2.6) * 1j))
            left, bottom, right, top = stage.box
            way_out = np.min([tips.real - left, right - tips.real, tips.imag - bottom, top - tips.imag], axis=0)
            costs = _leader_costs(self.knees - tips, ways, growths * (len(group.numbers) > 1))
            self.own_costs.append(costs + 0.3 * FORBIDDEN * (abs(self.knees - tips) > way_out + _LONGEST_DETOUR))
        self.costs = self.own_costs
        self.picks: list[tuple[int, int]] = []
        self.troubled: list[int] = []

    def place_with(self, annotations: Sequence[Annotation]) -> None:
        place(self.stage, annotations, _is_tied)
        self._price(self._lanes(annotations))
        _, slots = linear_sum_assignment([cost.min(axis=0) for cost in self.costs])
        self.picks = [(int(cost[:, slot].argmin()), int(slot)) for cost, slot in zip(self.costs, slots, strict=True)]
        self._settle()
        place(self.stage, annotations)
        for _ in range(3):
            before, was_troubled = list(self.picks), set(self.troubled)
            self._price(None)
            self._settle()
            if self.picks == before and set(self.troubled) <= was_troubled:
                break
            improve(self.stage, annotations)

    def _lanes(self, annotations: Sequence[Annotation]) -> tuple[list[Region], list[Region]]:
        """Return the lines that extension lines and traces may need, and those of the diameters."""
        lanes, seats = [], []
        for each in (each for each in annotations if not _is_tied(each)):
            if isinstance(each, PlaneTrace):
                start = self.stage.at(each.start)
                lanes.append(_line(start, start + 1e4 * each.outward).buffer(9))
            elif isinstance(each, Length):
                first, second = (edge.on(self.stage).at(0.5) for edge in (each.first, each.second))
                if each.inside:
                    beyond = 22 * (second - first) / abs(second - first)
                    seats.append(_line(first - beyond, second + beyond))
                else:
                    lanes += [_line(at - 1e4j * each.direction, at + 1e4j * each.direction) for at in (first, second)]
        return lanes, seats

    def _price(self, reserved: tuple[list[Region], list[Region]] | None) -> None:
        """Charge each choice for the room that is reserved for annotations, or else for those that are placed."""
        self.costs, obstacles = [], self.stage.obstacles(without=[_KEY])
        for item, (tips, (low, high), own) in enumerate(zip(self.tips, self.boxes, self.own_costs, strict=True)):
            starts, runs = np.broadcast_to(tips, own.shape).ravel(), (self.knees - tips).ravel()
            # Most choices are too long to be worth a look, unless no short one is free.
            spare = 400 if item in self.troubled else 130
            worth = np.flatnonzero(own.ravel() < own.min() + spare + 0.5 * min(own.min(), 200))
            lines, charges = self.stage.leader_charges(starts[worth], runs[worth], obstacles[1:])
            boxes = shapely.box(low.real, low.imag, high.real, high.imag)
            shelves = self.stage.room_charges(boxes, obstacles)
            if reserved:
                shelves += 45 * _meetings(boxes, reserved[0])
                charges += 30 * _meetings(lines, reserved[1])
            extra = np.full(own.size, 1.5 * FORBIDDEN)
            extra[worth] = charges
            self.costs.append(own + extra.reshape(own.shape) + shelves)

    def _prices(self, item: int, ignored: Sequence[int] = ()) -> Any:
        """Return the cost of each choice of a group, with what it would touch of the others."""
        others = [other for other in range(len(self.picks)) if other != item and other not in ignored]
        if not others:
            return self.costs[item]
        starts, ends, lows, highs = self._shapes(others)
        low, high = (corner[:, None] for corner in self.boxes[item])
        overlaps = _overlap(low, high, lows, highs)
        prices = self.costs[item] + 3 * FORBIDDEN * (overlaps | _pierces(starts, ends, low, high)).sum(axis=1)
        tip, slot = np.nonzero(prices < prices.min() + 3 * FORBIDDEN)
        tips, knees = self.tips[item][tip], self.knees[slot, None]
        touched = _crowds(tips, knees, starts, ends) | _pierces(tips, knees, lows, highs)
        crossings = np.full(prices.shape, 3)
        crossings[tip, slot] = touched.sum(axis=1)
        return prices + 2 * FORBIDDEN * crossings

    def _pick(self, item: int, ignored: Sequence[int] = (), slot: int | None = None) -> float:
        prices = self._prices(item, ignored)
        best = divmod(int(prices.argmin()), prices.shape[1]) if slot is None else (int(prices[:, slot].argmin()), slot)
        self.picks[item] = best
        return float(prices[best])

    def _settle(self) -> None:
        """Move each leader to its best place. One that still touches something is placed anew with its neighbours."""
        items, chance = range(len(self.picks)), np.random.default_rng(0)
        for round_number in range(8):
            troubled = [item for item in items if self._pick(item) - self.own_costs[item].min() > 0.25 * FORBIDDEN]
            if not troubled and round_number:
                break
            for item in troubled:
                knees = self.knees[[slot for _, slot in self.picks]]
                nearest = np.argsort(abs(knees - knees[item]), kind="stable")[: 2 + round_number // 2]
                some = list(dict.fromkeys([item, *chance.permutation(nearest).tolist()]))
                self._retry(some, self.picks[some[min(1, len(some) - 1)]][1] if round_number % 2 == 0 else None)
            for item in troubled if round_number in (2, 5) else ():
                self._force(item)
        self.troubled = troubled
        self.stage.put(_KEY, self._option())

    def _force(self, item: int) -> None:
        """Try the slots that would suit a group if it were alone, and place anew the others that are in the way."""
        others = [other for other in range(len(self.picks)) if other != item]
        for slot in self.costs[item].min(axis=0).argsort(kind="stable")[:10].tolist():
            pick = int(self.costs[item][:, slot].argmin()), slot
            if self.costs[item][pick] > self._prices(item)[self.picks[item]] - 0.2 * FORBIDDEN or not others:
                break
            starts, ends, lows, highs = self._shapes(others)
            tip, knee, (low, high) = (
                self.tips[item][pick[0]],
                self.knees[[slot]],
                (each[slot] for each in self.boxes[item]),
            )
            touched = _crowds(tip, knee, starts, ends) | _pierces(tip, knee, lows, highs)
            touched |= _overlap(low, high, lows, highs) | _pierces(starts, ends, low, high)
            self._retry([item, *(others[index] for index in np.flatnonzero(touched))], slot)

    def _shapes(self, items: Sequence[int]) -> tuple[Any, Any, Any, Any]:
        """Return the two ends of some groups' leaders, and two corners of the boxes of their numbers."""
        starts = np.array([self.tips[item][self.picks[item][0], 0] for item in items])
        lows, highs = (np.array([self.boxes[item][end][self.picks[item][1]] for item in items]) for end in (0, 1))
        return starts, self.knees[[self.picks[item][1] for item in items]], lows, highs

    def _retry(self, some: list[int], slot: int | None) -> None:
        """Place some groups again in turn, and keep the result if it is cheaper. The first may be given a slot."""
        before = list(self.picks)
        old = sum(self._prices(item, some[index + 1 :])[before[item]] for index, item in enumerate(some))
        new = sum(self._pick(item, some[index + 1 :], None if index else slot) for index, item in enumerate(some))
        self.picks = self.picks if new < old else before

    def _option(self) -> Option:
        marks: list[Mark] = []
        rooms = []
        for group, tips, (tip, slot) in zip(self.groups, self.tips, self.picks, strict=True):
            (knee, way, growth), start = self.slots[slot], complex(tips[tip, 0])
            # The number of the part on which the leader ends stands on top.
            levels = sorted(
                (knee + 1j * growth * STEP * row for row in range(len(group.numbers))), key=lambda at: -at.imag
            )
            marks += [Curve((start, knee, knee + way * SHELF), Pen.POSITION), dot(start, Pen.POSITION)]
            marks += [Curve((at, at + way * SHELF), Pen.POSITION) for at in levels if at != knee]
            marks += [Curve((levels[0], levels[-1]), Pen.POSITION)] if len(levels) > 1 else []
            marks += [
                Text(str(number), at + way * SHELF / 2 + 1.7j, HUGE, True, pen=Pen.POSITION)
                for number, at in zip(group.numbers, levels, strict=True)
            ]
            rooms.append(Box.around((levels[-1] - 1.4j, levels[0] + way * SHELF + (HUGE + 2.6) * 1j)))
        return Option(0, marks, rooms)


_ENDS = (np.minimum, np.maximum)


def _is_tied(annotation: Annotation) -> bool:
    """Return whether an annotation has so little choice of place that it goes before the leaders."""
    return (isinstance(annotation, Length) and annotation.on_seat) or (
        isinstance(annotation, PlaneTrace) and annotation.is_local
    )


def _leader_costs(runs: Any, ways: Any, growths: Any) -> Any:
    slope = np.degrees(np.angle(runs)) % 90
    # A leader should not look like an outline or a hatch line.
    square, diagonal = np.minimum(slope, 90 - slope) < 6, abs(slope - 45) < 4
    # Nor come down through its own number, fold back under its shelf, or run along its stack.
    folded = -runs.real * ways > np.where(runs.imag < 0, 0.25, 0.6) * runs.imag
    folded |= (runs.imag * growths < 0) & (runs.real * ways < 0.3 * abs(runs.imag))
    return 0.35 * abs(runs) + 0.003 * abs(runs) ** 2 + 40 * square + 8 * diagonal + 3 * FORBIDDEN * folded


def _tips(region: Region) -> list[complex]:
    spots = widest_spots(region, 8)
    tips = [centre for radius, centre in spots if radius >= min(0.7 * spots[0][0], 1.2)]
    # The outline is simplified by less than it is drawn in, or a tip could fall on its edge.
    radius = spots[0][0]
    # A narrow part may have a dimension line along its middle, so its tips go nearer to its edge.
    inset = min(0.8 * radius, 4) if radius > 5 or radius < 1.2 else max(0.4 * radius, 0.95)
    core = region.simplify(min(0.1 * radius, 1)).buffer(-inset, quad_segs=1)
    for piece in sorted(polygons(core), key=lambda piece: -piece.area)[:4]:
        count = min(max(round(piece.exterior.length / 6), 3), 8)
        tips += points_of(shapely.line_interpolate_point(piece.exterior, np.arange(count) / count, normalized=True))
    return tips


def _line(start: complex, end: complex) -> Region:
    return shapely.LineString([(start.real, start.imag), (end.real, end.imag)])


def _meetings(shapes: Any, others: list[Region]) -> Any:
    met = shapely.STRtree(others).query(shapes, "intersects")[0] if others else []
    return np.bincount(met, minlength=len(shapes))


def _crowds(start: Any, end: Any, first: Any, last: Any) -> Any:
    """Return whether two straight lines cross, or one starts close beside the other."""
    crowded, straddles = False, True
    for origin, run, tip, knee in ((start, end - start, first, last), (first, last - first, start, end)):
        back = run.conjugate() / abs(run)
        tip, knee = (tip - origin) * back, (knee - origin) * back
        straddles &= tip.imag * knee.imag <= 0
        crowded |= (abs(tip.imag) < _CLEAR) & (tip.real > -_CLEAR) & (tip.real < abs(run))
    return crowded | straddles


def _overlap(low: Any, high: Any, lows: Any, highs: Any) -> Any:
    return (low.real < highs.real) & (lows.real < high.real) & (low.imag < highs.imag) & (lows.imag < high.imag)


def _pierces(start: Any, end: Any, low: Any, high: Any) -> Any:
    """Return whether a straight line meets a box."""
    half, apart, run = (high - low) / 2, (start + end - high - low) / 2, (end - start) / 2
    across, up = abs(run.real), abs(run.imag)
    is_near = (abs(apart.real) < half.real + across) & (abs(apart.imag) < half.imag + up)
    return is_near & (abs((apart * run.conjugate()).imag) < half.real * up + half.imag * across)
