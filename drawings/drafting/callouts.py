"""What calls out another view: the trace of a cutting plane, an arrow, or the letter of a detail (GOST 2.305)."""

from collections.abc import Iterator
from dataclasses import dataclass

import shapely

from detmash.drawings.drafting.leaders import Edge, Note
from detmash.drawings.drafting.lettering import HUGE, width
from detmash.drawings.drafting.marks import Curve, Mark, Pen, Text, arc, arrow, bounds, coordinates, heading
from detmash.drawings.drafting.obstacles import Option
from detmash.drawings.drafting.picture import lines_of
from detmash.drawings.drafting.stage import Stage


@dataclass(frozen=True)
class PlaneTrace:
    """One end of a cutting plane's trace: it runs `outward` from `start`, and the arrow shows the line of sight."""

    start: complex
    outward: complex
    sight: complex
    letter: str
    is_local: bool = False  # whether it may stand on the part, for a section of one small place

    def rank(self, scale: float) -> float:
        # A local one must stay by its place, so the dimensions go round it.
        return -1 if self.is_local else 0.9e6

    def options(self, stage: Stage) -> Iterator[Option]:
        text = stage.lettered(self.letter)
        wider = (width(text, HUGE) - width(text[0], HUGE)) / 2
        spots = self._letter_spots(wider)
        is_square = abs((self.outward**2).imag) < 1e-6
        for gap in range(4, 400, 4):
            near = stage.at(self.start) + gap * self.outward
            if not self.is_local and gap < 100 and stage.covers(near, near + 9 * self.outward):
                continue
            tip = near + 6 * self.outward
            strokes = [Curve((near, near + 9 * self.outward), Pen.TRACE), Curve((tip - 10 * self.sight, tip), Pen.SIGN)]
            marks: list[Mark] = [*strokes, arrow(tip, self.sight, Pen.SIGN, 5)]
            for extra, spot in spots:
                letter = Text(text, tip + spot - 3.5j, HUGE, True, pen=Pen.SIGN)
                if any(bounds([letter]).overlaps(bounds([mark]).grown(0.3)) for mark in marks) and is_square:
                    continue
                if self.is_local:
                    # It may cross the outline, for it must stay by its place.
                    yield Option(4 * gap + extra, [*marks, letter], guards=strokes)
                else:
                    yield Option(0.6 * gap + extra, [*marks, letter], [bounds(marks)])

    def _letter_spots(self, wider: float) -> list[tuple[float, complex]]:
        """Return the costs and places of the letter from the arrow's tip. It may be `wider` than one letter."""
        out, back = wider * abs(self.outward.real), wider * abs(self.sight.real)
        spots: list[tuple[float, complex]] = [
            (0, (6.7 + out) * self.outward - (6.5 + back) * self.sight),
            (2, -(15 + back) * self.sight),
            (6, (10 + out) * self.outward),
            (9, (7 + back) * self.sight),
        ]
        around = [
            (12 + 2 * reach, (reach + wider) * heading(angle)) for reach in (13, 19) for angle in range(0, 360, 30)
        ]
        return [*spots, *around] if self.is_local else spots


@dataclass(frozen=True)
class Gaze:
    """The arrow of a view that is not in projection."""

    start: complex
    direction: complex
    letter: str

    def rank(self, scale: float) -> float:
        return 2.5e6

    def options(self, stage: Stage) -> Iterator[Option]:
        across = max(1j * self.direction, -1j * self.direction, key=lambda way: (round(way.imag, 6), way.real))
        text = stage.lettered(self.letter)
        wider = (width(text, HUGE) - width(text[0], HUGE)) / 2
        beside = (6 + 1.5 * abs((across**2).imag)) * across - 3.5j
        beside += wider * (across * abs(across.real) - self.direction * abs(self.direction.real))
        for gap in range(6, 120, 4):
            for aside in (0, 10j, -10j):
                tip = stage.at(self.start) - (gap + aside) * self.direction
                marks: list[Mark] = [
                    Curve((tip - 14 * self.direction, tip), Pen.SIGN),
                    arrow(tip, self.direction, Pen.SIGN, 5),
                    Text(text, tip - 9 * self.direction + beside, HUGE, True, pen=Pen.SIGN),
                ]
                yield Option(0.6 * gap + 0.1 * abs(aside), marks, [bounds(marks[:2]).grown(0.6)])


@dataclass(frozen=True)
class Callout:
    """The letter of a detail, on a leader from its ring."""

    centre: complex
    radius: float
    letter: str

    def rank(self, scale: float) -> float:
        return 3e6

    def options(self, stage: Stage) -> Iterator[Option]:
        spokes = [heading(angle) for angle in (60, 120, 240, 300, 30, 150, 210, 330)]
        edges = [Edge(self.centre + self.radius * spoke, self.centre + self.radius * spoke, spoke) for spoke in spokes]
        rings = [
            curve
            for curve in stage.curves
            if curve.pen is Pen.THIN and curve.centre is not None and abs(curve.centre - stage.at(self.centre)) > 0.1
            if curve.sweep()[2] > 359
        ]
        # A leader that passes close by another ring would seem to come from that one.
        others = shapely.multilinestrings(lines_of(rings))
        options = list(Note(edges, stage.lettered(self.letter), tip="plain", height=HUGE).options(stage))
        leaders = shapely.linestrings([coordinates(option.marks[0].points) for option in options])
        costs = 150 * shapely.dwithin(others, leaders, 2) if rings else [0] * len(options)
        charged = (option._replace(cost=option.cost + cost) for option, cost in zip(options, costs, strict=True))
        return iter(sorted(charged, key=lambda option: option.cost))


def turned_sign(start: complex) -> list[Mark]:
    """Draw the sign that follows the heading of a view which is turned (GOST 2.305), from a point of its base line."""
    middle = start + 3.5 + 3.2j
    barbs = [middle + 3j + 2.8 * heading(angle) for angle in (25, -55)]
    return [arc(middle, 3, pen=Pen.SIGN), Curve((barbs[0], middle + 3j, barbs[1]), Pen.SIGN)]
