"""Radii, the diameters of circles, and angles, by GOST 2.307."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from detmash.drawings.drafting.dimensions import OVERRUN
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import Label, Wording, angle_text
from detmash.drawings.drafting.leaders import roughness_room, shelf_signs, shelves
from detmash.drawings.drafting.marks import (
    ARROW,
    Box,
    Curve,
    Dimension,
    Fill,
    Pen,
    Text,
    arc,
    arrow,
    heading,
)
from detmash.drawings.drafting.obstacles import Option
from detmash.drawings.drafting.stage import Stage


@dataclass(frozen=True)
class Radius:
    """The radius of any of `arcs`, each given as its centre and its middle point; or the diameter, for a `circle`."""

    arcs: Sequence[tuple[complex, complex]]
    wording: Wording = Wording(prefix="R")
    kind: Literal["radius", "diameter"] = "radius"
    half_angle: float = 45  # how far an arc runs to each side of its middle; the arrow must stay on it
    frames: Sequence[Frame] = ()  # of the holes that it sizes
    roughness: float = 0  # their Ra

    @property
    def value(self) -> float:
        return abs(self.arcs[0][1] - self.arcs[0][0]) * (2 if self.kind == "diameter" else 1)

    def rank(self, scale: float) -> float:
        return 2e6

    def options(self, stage: Stage) -> Iterator[Option]:
        label, rays, spokes = Label(self.wording, self.value, stage.language), [], {}
        for centre, middle in self.arcs:
            for swing in (0, 18, -18, 32, -32):
                spoke = (middle - centre) * heading(swing * min(self.half_angle / 45, 1))
                tip, way = stage.at(centre + spoke), spoke / abs(spoke)
                spokes[tip] = way
                if min(abs(way.real), abs(way.imag)) > 0.15:
                    rays += [(tip, way), (tip, -way)] if self.kind == "radius" else [(tip, way)]
        beside = roughness_room(self.roughness, stage.language)
        for shelf in shelves(rays, label.width + 3 + beside):
            way = spokes[shelf.tip]
            start = shelf.tip - self.value * stage.scale * way
            marks: list[Curve | Fill | Text] = [
                shelf.line,
                shelf.arrow,
                *label.texts(shelf.middle - beside / 2, 1),
            ]
            if self.kind == "diameter" and abs(shelf.tip - start) > 12:
                marks[1:2] = (
                    Curve((start, shelf.tip), Pen.DIMENSION),
                    arrow(start, -way, Pen.LEADER),
                    arrow(shelf.tip, way, Pen.LEADER),
                )
            signs, rooms = shelf_signs(shelf, self.frames, self.roughness, bool(self.wording.below), stage.language)
            dimension = Dimension(
                self.kind, (start, shelf.tip), self.value, label.template, marks, self.wording.is_exact
            )
            yield Option(shelf.cost, [dimension, *signs], rooms)


def circle(
    centres: Sequence[complex],
    diameter: float,
    wording: Wording = Wording("Ø"),
    frames: Sequence[Frame] = (),
    roughness: float = 0,
) -> Radius:
    """The diameter of any of some equal circles."""
    # A thread's thin circle is open at its upper right, where no arrow may end.
    angles = (135, 315) if wording.prefix == "M" else (45, 135, 225, 315)
    arcs = [(centre, centre + diameter / 2 * heading(angle)) for centre in centres for angle in angles]
    return Radius(arcs, wording, "diameter", frames=frames, roughness=roughness)


@dataclass(frozen=True)
class Angle:
    """The angle that turns counter-clockwise from one leg to the other. Each leg runs away from the vertex."""

    first: tuple[complex, complex]
    second: tuple[complex, complex]
    limits: str = field(default="", kw_only=True)  # such as ±1°
    is_exact: bool = field(default=False, kw_only=True)  # whether it is boxed

    def rank(self, scale: float) -> float:
        return 1e5

    def options(self, stage: Stage) -> Iterator[Option]:
        legs = [(stage.at(near), stage.at(far)) for near, far in (self.first, self.second)]
        ways = [(far - near) / abs(far - near) for near, far in legs]
        vertex = legs[0][0] + ways[0] * ((legs[1][0] - legs[0][0]) / ways[1]).imag / (ways[0] / ways[1]).imag
        sweep = math.degrees(cmath.phase(ways[1] / ways[0])) % 360
        text = Text(angle_text(round(sweep, 2)) + self.limits, 0, centred=True, pen=Pen.DIMENSION)
        for step in range(10):
            radius = max(abs(far - vertex) for _, far in legs) + 7 + 5 * step
            tips = [vertex + radius * way for way in ways]
            inward = radius * math.radians(sweep) > 2 * ARROW + 1.5
            run_out = 0 if inward else math.degrees((ARROW + 2) / radius)
            start = math.degrees(cmath.phase(ways[0]))
            marks: list[Curve | Fill | Text] = [
                arc(vertex, radius, start - run_out, sweep + 2 * run_out, Pen.DIMENSION)
            ]
            for (_, far), tip, way, turn in zip(legs, tips, ways, (-1j, 1j), strict=True):
                marks.append(Curve((far, tip + OVERRUN * way), Pen.EXTENSION))
                marks.append(arrow(tip, way * turn * (1 if inward else -1), Pen.DIMENSION))
            # A leg may end at the vertex itself, where it would give a CAD system no direction.
            ends = [
                far if abs(far - vertex) > 1e-3 else far + 0.05 * way for (_, far), way in zip(legs, ways, strict=True)
            ]
            anchors = (vertex, *ends, vertex + radius * ways[0] * heading(sweep / 2))
            # The text of a narrow angle stands beside it, over the arc's run-out.
            beside = math.degrees((text.width / 2 + 1.5) / radius)
            fits = radius * math.radians(sweep) > text.width + 2
            for extra, swing in [(0, sweep / 2)] if fits else [(0, -beside - 1), (0.5, sweep + beside + 1)]:
                middle = ways[0] * heading(swing)
                for lift in (0, 2.5):
                    clearance = (
                        1 + 1.2 * self.is_exact + lift + abs(middle.real) * text.width / 2 + abs(middle.imag) * 2.7
                    )
                    placed = text.moved(vertex + (radius + clearance) * middle - 1.75j)
                    box = [Box.around(placed.points).grown(0.7).outline(Pen.SIGN)] if self.is_exact else []
                    dimension = Dimension("angle", anchors, sweep, text.text, [*marks, placed, *box], self.is_exact)
                    yield Option(2 * step + lift / 2 + extra, [dimension])
