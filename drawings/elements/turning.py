"""Arrows that show which way a shaft turns, and which way a strand runs."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from detmash.drawings.drafting.marks import Curve, Mark, Pen, arc, arrow, bounds, heading
from detmash.drawings.drafting.obstacles import Option
from detmash.drawings.drafting.stage import Stage

_ARROW, _HEAD = 18, 5  # mm on paper


@dataclass(frozen=True)
class Turning:
    """A bent arrow round a shaft that is seen end-on, outside `radius`. A `sense` of 1 is counter-clockwise."""

    centre: complex
    radius: float
    sense: int

    def rank(self, scale: float) -> float:
        return 0.8e6

    def options(self, stage: Stage) -> Iterator[Option]:
        centre = stage.at(self.centre)
        for step in range(12):
            radius = max(self.radius * stage.scale, 8) + 3 + 2.5 * step
            sweep = math.degrees(_ARROW / radius)
            for middle in (90, 60, 120, 30, 150, 330, 210, 300, 240, 270):
                spoke = heading(middle + self.sense * sweep / 2)
                way = 1j * self.sense * spoke * heading(self.sense * math.degrees(_HEAD / 2 / radius))
                bend = arc(centre, radius, middle - sweep / 2, sweep, Pen.SIGN)
                head = arrow(centre + radius * spoke + _HEAD * way, way, Pen.SIGN, _HEAD)
                yield Option(2 * step, [bend, head], [bounds([head]).grown(0.5)], guards=[bend])


@dataclass(frozen=True)
class Moving:
    """A straight arrow over a level strand, which runs from `start` to `end`."""

    start: complex
    end: complex

    def rank(self, scale: float) -> float:
        return 0.8e6

    def options(self, stage: Stage) -> Iterator[Option]:
        start, way = stage.at(self.start), (self.end - self.start) / abs(self.end - self.start)
        for shift in range(0, 40, 4):
            for lift in (3j, -3j):
                tail = start + shift * way + lift
                marks: list[Mark] = [
                    Curve((tail, tail + _ARROW * way), Pen.SIGN),
                    arrow(tail + _ARROW * way, way, Pen.SIGN, _HEAD),
                ]
                yield Option(0.5 * shift, marks, [bounds(marks).grown(0.5)])
