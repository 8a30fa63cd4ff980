"""Lengths, the diameters of surfaces seen from the side, and chamfers, by GOST 2.307."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from heapq import merge

from detmash.calc.catalogue import Language
from detmash.drawings.drafting.frames import Frame, frames_in, frames_room
from detmash.drawings.drafting.labels import Label, Wording, size_text
from detmash.drawings.drafting.leaders import Edge, Note
from detmash.drawings.drafting.marks import (
    ARROW,
    Curve,
    Dimension,
    Fill,
    Mark,
    Pen,
    Text,
    arrow,
    bounds,
    flattened,
)
from detmash.drawings.drafting.obstacles import Option
from detmash.drawings.drafting.signs import datum_marks
from detmash.drawings.drafting.stage import Stage

OVERRUN = 2.0  # of an extension line past its arrow
_FIRST_ROW, _ROW = 10.0, 8.0
_ASTRAY = 120.0  # the cost of a diameter that stands over another step, to which it seems to belong


@dataclass(frozen=True)
class Length:
    """The distance between two parallel edges. `twin` is the same pair across an axis, which would do as well."""

    first: Edge
    second: Edge
    wording: Wording = Wording()
    inside: bool = False  # whether its line may run over the part, as a diameter's does
    datum: str = ""  # the letter of the axis or mid-plane that it defines
    twin: tuple[Edge, Edge] | None = None
    on_seat: bool = False  # a fit in an assembly must cross the very surfaces that it names
    along: complex = 0  # for one that is neither level nor upright
    frames: Sequence[Frame] = ()  # tolerances of its axis or mid-plane, which stand in line with it (GOST 2.308)

    @property
    def direction(self) -> complex:
        return self.along or (1 if abs(self.first.normal.real) > 0.5 else 1j)

    @property
    def value(self) -> float:
        return abs(((self.second.start - self.first.start) / self.direction).real)

    def rank(self, scale: float) -> float:
        return self.value - 1e5 * self.on_seat

    def options(self, stage: Stage) -> Iterator[Option]:
        label, choices = Label(self.wording, self.value, stage.language), []
        # No dimension line runs along a break.
        gaps = [
            sorted((stage.at(gap.direction * station) / self.direction).imag for station in (gap.start, gap.end))
            for gap in stage.picture.breaks
            if gap.direction != self.direction
        ]
        gaps = [[start - 0.5 * (end - start) - 6, end + 0.5 * (end - start)] for start, end in gaps]
        for pair in [(self.first, self.second), *([self.twin] if self.twin else [])]:
            # In this frame the dimension runs along x, whichever way it lies on the sheet.
            ends = sorted(
                ([point / self.direction for point in edge.on(stage)[:2]] for edge in pair), key=lambda end: end[0].real
            )
            low, high = ends[0][0].real, ends[1][0].real
            spans = [sorted(point.imag for point in end) for end in ends]
            # An extension line starts where a centre line ends, so that the two do not add up to a solid line.
            reaches = [self._along_axes(stage, x, span) for x, span in zip((low, high), spans, strict=True)]
            for row, cost in self._rows(stage, spans):
                if not any(start < row < end + 2 for start, end in gaps):
                    feet = [
                        complex(x, min(max(row, span[0]), span[1]))
                        for x, span in zip((low, high), reaches, strict=True)
                    ]
                    apart = sum(max(span[0] - row, row - span[1], 0) for span in spans)
                    choices.append(
                        (cost + self._distance_cost(stage, complex((low + high) / 2, row), apart), row, feet)
                    )
        choices.sort(key=lambda choice: choice[0])
        return (self._lines(label, stage.language, *choice) for choice in choices)

    def _distance_cost(self, stage: Stage, middle: complex, apart: float) -> float:
        """Return the cost of a line whose two ends lie this far from their edges in all."""
        cost = (0.22 + 7 * self.on_seat) * apart
        if not apart or self.wording.prefix != "Ø":
            return cost
        # Over another step, a diameter seems to belong to that one. In a cavity it may stand near its edge.
        is_astray = stage.covers(middle * self.direction) and (apart > 30 or not stage.picture.is_section)
        return cost + max(apart - 110, 0) + _ASTRAY * is_astray * (1 + 3 * self.on_seat)

    def _along_axes(self, stage: Stage, station: float, span: list[float]) -> list[float]:
        """Lengthen an edge's span by the centre lines that continue it."""
        for axis in stage.axes:
            first, last = axis[0] / self.direction, axis[-1] / self.direction
            low, high = sorted((first.imag, last.imag))
            if max(abs(first.real - station), abs(last.real - station)) < 0.02 and low <= span[1] and span[0] <= high:
                span = [min(low, span[0]), max(high, span[1])]
        return span

    def _rows(self, stage: Stage, spans: list[list[float]]) -> Iterator[tuple[float, float]]:
        """Where the dimension line may lie, and at what cost."""
        bottom, top = min(span[0] for span in spans), max(span[1] for span in spans)
        if self.inside or self.on_seat:
            count = min(max(int((top - bottom) / 2.5), 4 * self.on_seat), 24)
            for step in range(1, count):
                yield bottom + (top - bottom) * step / count, 2 + 4 * abs(step / count - 0.5)
            # A diameter of a mere edge has no surface to stand on.
            yield from ((top + reach, 8) for reach in (0, 3, -3, 6, -6) if top - bottom < 1e-6)
        # Only where its seat has no room for it does a fit go outside.
        away = 150 * self.on_seat
        sides = sorted((corner / self.direction).imag for corner in stage.box.corners)
        for step in range(16):
            yield from (
                (row, away) for row in (sides[0] - _FIRST_ROW - step * _ROW, sides[-1] + _FIRST_ROW + step * _ROW)
            )
        for step in range(14):
            reach = _FIRST_ROW + step * _ROW / 2
            yield from (
                (row, away + 3)
                for row in (bottom - reach, top + reach)
                if sides[0] - _FIRST_ROW < row < sides[-1] + _FIRST_ROW
            )

    def _lines(self, label: Label, language: Language, cost: float, row: float, feet: list[complex]) -> Option:
        """The lines and arrows of one row; the text's place completes it."""
        turn, (low, high) = self.direction, (foot.real for foot in feet)
        tips = [complex(x, row) * turn for x in (low, high)]
        inward = high - low >= 2 * ARROW + 1.5
        marks: list[Curve | Fill | Text] = []
        for index, (foot, tip) in enumerate(zip(feet, tips, strict=True)):
            marks.append(arrow(tip, turn * (1 if bool(index) == inward else -1), Pen.DIMENSION))
            if abs(row - foot.imag) > 1e-6:
                overrun = 1j * math.copysign(OVERRUN + bool(self.datum), row - foot.imag)
                marks.append(Curve((foot * turn, tip + overrun * turn), Pen.EXTENSION))
        anchors, reach = [*(foot * turn for foot in feet), *tips], 0 if inward else ARROW + 2
        may_cross_part = self.inside or self.on_seat

        def completions() -> Iterator[Option]:
            for extra, station, end in sorted(_stations(low, high, label.width, bool(self.datum or self.frames))):
                start = min(low - reach, station - label.width / 2)
                finish = max(high + reach, station + label.width / 2)
                line = (complex(start, row) * turn, complex(finish, row) * turn)
                pictured = [Curve(line, Pen.DIMENSION), *marks]
                pictured += label.texts(complex(station, row) * turn, turn)
                drawn: list[Mark] = [
                    Dimension("length", anchors, self.value, label.template, pictured, self.wording.is_exact)
                ]
                rooms = []
                if self.datum:
                    sign, room = datum_marks(tips[end], turn * (1 if end else -1), self.datum, 5)
                    drawn, rooms = [*drawn, *sign], [room]
                if not self.frames:
                    yield Option(cost + extra, drawn, rooms, line, may_cross_part)
                    continue
                side = 1 - end if self.datum else end
                # Its arrow meets the dimension's own, unless that one already points inward.
                drawn += [arrow(tips[side], turn * (-1 if side else 1), Pen.LEADER)] if inward else []
                bare = Option(cost + extra, drawn, rooms, line, may_cross_part)
                framed = partial(_in_line, bare, self.frames, language, line[side], turn * (1 if side else -1))
                yield bare._replace(completions=framed)

        return Option(cost, [Curve(tips, Pen.DIMENSION), *marks], (), (tips[0], tips[1]), may_cross_part, completions)


def _in_line(
    bare: Option, frames: Sequence[Frame], language: Language, start: complex, way: complex
) -> Iterator[Option]:
    """Yield the ways in which a dimension line can run on from `start` to its frames."""
    own = [bounds([mark]).grown(0.6) for mark in flattened(bare.marks)][1:]
    for reach in (6, 10, 16, 26, 42):
        knee = start + reach * way
        for last, arm in ((way, 0), (1j * way, 4), (-1j * way, 4)):
            room = frames_room(frames, language, knee + arm * last, last)
            if not any(map(room.overlaps, own)):
                leader = Curve((start, knee, knee + arm * last) if arm else (start, knee), Pen.LEADER)
                yield bare._replace(
                    cost=bare.cost + 0.5 * (reach + arm),
                    marks=[*bare.marks, leader],
                    signs=[*bare.signs, room],
                    filling=partial(frames_in, room, frames, language),
                )


def _stations(low: float, high: float, width: float, has_datum: bool) -> list[tuple[float, float, int]]:
    """Where the text's middle may lie along the line, its cost, and the end that is left free for a datum."""
    middle, spare, found = (low + high) / 2, (high - low - width) / 2, []
    if spare >= 0.8:
        shifts = {
            0.0,
            *(min(shift, spare - 0.8) for shift in (width / 2 + 1.5, width / 2 + 9, spare / 2, spare - 4) if shift > 0),
        }
        for shift in sorted(shifts):
            cost = 2 * bool(shift) + 4 * shift / (high - low)
            found += [
                (cost, middle + way * shift, end) for way in {1, -1 if shift else 1} for end in range(1 + has_datum)
            ]
    for gap in (ARROW + 2, 11, 18, 27, 38, 52, 70, 95):
        cost = 0.8 * gap + 250 * (gap > 40) + (14 if found and spare >= 0.8 else 0)
        found += [(cost, high + gap + width / 2, 0), (cost + 0.5, low - gap - width / 2, 1)]
    return found


@dataclass(frozen=True)
class Chamfer:
    """A 45° chamfer, on any of `edges`. One that is too small on paper for a dimension gets a shelf."""

    edges: Sequence[Edge]
    axis: complex = 1
    below: str = ""
    on_shelf: bool = False

    @property
    def value(self) -> float:
        return abs((self.edges[0].end - self.edges[0].start).real)

    def rank(self, scale: float) -> float:
        return 3e6 if self._is_shelved(scale) else self.value

    def _is_shelved(self, scale: float) -> bool:
        return self.on_shelf or self.value * scale < 1.01

    def options(self, stage: Stage) -> Iterator[Option]:
        if self._is_shelved(stage.scale):
            return Note(self.edges, f"{size_text(self.value, stage.language)}×45°", self.below).options(stage)
        wording = Wording(suffix="×45°", below=self.below)
        drawn = [edge for edge in self.edges if stage.is_near_outline(stage.at(edge.at(0.5)), 0.1)] or self.edges
        pairs = [(Edge(start, start, self.axis), Edge(end, end, self.axis)) for start, end, _ in drawn]
        lengths = [Length(first, second, wording, inside=True).options(stage) for first, second in pairs]
        return merge(*lengths, key=lambda option: option.cost)
