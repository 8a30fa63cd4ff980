"""Edges to point at, and leaders with shelves."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from detmash.calc.catalogue import Language
from detmash.drawings.drafting.frames import Frame, frames_in, frames_room, roughness_marks, roughness_text
from detmash.drawings.drafting.lettering import NORMAL, width
from detmash.drawings.drafting.marks import Box, Curve, Fill, Mark, Pen, Text, arrow, bounds, dot, heading
from detmash.drawings.drafting.obstacles import Option
from detmash.drawings.drafting.stage import Stage

_REACHES = (8, 12, 17, 23, 30, 38, 48, 60, 75, 95)
_FAR = 220.0  # the cost of a leader so long that the eye loses it
_SLOPES = (60, 120, 240, 300, 30, 150, 210, 330, 75, 105, 255, 285)


class Edge(NamedTuple):
    """A surface seen edge-on. `normal` points from it into the air."""

    start: complex
    end: complex
    normal: complex

    def at(self, share: float) -> complex:
        return self.start + (self.end - self.start) * share

    def on(self, stage: Stage) -> "Edge":
        return Edge(stage.at(self.start), stage.at(self.end), self.normal)


def upright(x: float, bottom: float, top: float | None = None, facing: int = 1) -> Edge:
    """An edge that runs up the sheet, facing right (1) or left (−1); with no top, a point."""
    return Edge(complex(x, bottom), complex(x, bottom if top is None else top), facing)


def level(y: float, left: float, right: float | None = None, facing: int = 1) -> Edge:
    """An edge that runs across the sheet, facing up (1) or down (−1); with no right end, a point."""
    return Edge(complex(left, y), complex(left if right is None else right, y), facing * 1j)


class Shelf(NamedTuple):
    """A leader from `tip` to `knee`, and from there a level shelf to `end`."""

    cost: float
    tip: complex
    knee: complex
    end: complex

    @property
    def middle(self) -> complex:
        return (self.knee + self.end) / 2

    @property
    def line(self) -> Curve:
        return Curve((self.tip, self.knee, self.end), Pen.LEADER)

    @property
    def room(self) -> Box:
        """What must stay clear, so that the shelf is not taken for another line."""
        return Box.around((self.knee + 1.5 * (self.end - self.knee) / abs(self.end - self.knee) - 1.6j, self.end + 1j))

    @property
    def arrow(self) -> Fill:
        return arrow(self.tip, (self.tip - self.knee) / abs(self.tip - self.knee), Pen.LEADER)


def shelves(rays: Sequence[tuple[complex, complex]], length: float) -> Iterator[Shelf]:
    """For each tip and direction, the shortest leaders first."""
    for reach in _REACHES:
        for tip, direction in rays:
            knee = tip + reach * direction
            yield Shelf(
                0.7 * reach + _FAR * (reach > 60), tip, knee, knee + (length if direction.real >= 0 else -length)
            )


def rays_from(edges: Sequence[Edge]) -> list[tuple[complex, complex]]:
    """Slanting ways off some edges, on their open side. An edge with no normal is open all round."""
    rays = []
    for edge in edges:
        size = abs(edge.end - edge.start)
        for share in (0.5, 0.25, 0.75, 0.1, 0.9)[: 1 if size < 4 else 3 if size < 25 else 5]:
            ways = map(heading, _SLOPES)
            rays += [(edge.at(share), way) for way in ways if not edge.normal or (way / edge.normal).real > 0.4]
    return rays


def rays_off_outline(stage: Stage, edges: Sequence[Edge]) -> list[tuple[complex, complex]]:
    """Return the ways off some edges on paper, but none from where a hole or a keyway has taken the surface away."""
    if not all(edge.normal for edge in edges):
        return rays_from(edges)
    graded = []
    for edge in edges:
        own = rays_from([edge])
        doubts = {tip: stage.doubt(tip, edge.normal) for tip in dict(own)}
        graded += [(doubts[ray[0]], ray) for ray in own]
    least = min(doubt for doubt, _ in graded)
    return [ray for doubt, ray in graded if doubt == least]


def shelf_signs(
    shelf: Shelf, frames: Sequence[Frame], roughness: float, has_text_below: bool, language: Language
) -> tuple[list[Mark], list[Box]]:
    """Draw a hole's roughness at the right end of its shelf, and hang its frames under it. Also return their boxes."""
    marks: list[Mark] = []
    rooms = [shelf.room]
    if roughness:
        tip = complex(max(shelf.knee.real, shelf.end.real) - roughness_room(roughness, language) + 2.5, shelf.end.imag)
        marks += roughness_marks(tip, 1, roughness_text(roughness, language))
        rooms.append(bounds(marks))
    if frames:
        corner = shelf.end + 1.5 * (shelf.end - shelf.knee) / abs(shelf.end - shelf.knee) * has_text_below
        foot = corner - 1j * (7.5 if has_text_below else 2.5)
        room = frames_room(frames, language, foot, -1j)
        # They slide back under the shelf, as far as the line still meets them.
        back = (room.width / 2 - 3) * (1 if shelf.knee.real > shelf.end.real else -1) * (len(frames) == 1)
        marks += [Curve(list(dict.fromkeys((shelf.end, corner, foot))), Pen.LEADER)]
        marks += frames_in(room.moved(back), frames, language)
        rooms.append(room.moved(back))
    return marks, rooms


def roughness_room(micrometres: float, language: Language) -> float:
    """Return how much of a shelf a sign of roughness takes."""
    return width(roughness_text(micrometres, language)) + 9 if micrometres else 0


@dataclass(frozen=True)
class Note:
    """Text on a shelf, whose leader may end on any of `edges`."""

    edges: Sequence[Edge]
    text: str
    below: str = ""
    tip: Literal["arrow", "dot", "plain"] = "arrow"
    height: float = NORMAL
    frames: Sequence[Frame] = ()  # of the holes that it names
    roughness: float = 0  # their Ra

    def rank(self, scale: float) -> float:
        return 3e6

    def options(self, stage: Stage) -> Iterator[Option]:
        beside = roughness_room(self.roughness, stage.language)
        length = max(width(self.text, self.height), width(self.below)) + 3 + beside
        for shelf in shelves(rays_off_outline(stage, [edge.on(stage) for edge in self.edges]), length):
            middle = shelf.middle - beside / 2
            above = Text(self.text, middle + (0.6 + 0.25 * self.height) * 1j, self.height, True, pen=Pen.SIGN)
            signs, rooms = shelf_signs(shelf, self.frames, self.roughness, bool(self.below), stage.language)
            marks: list[Mark] = [shelf.line, above, *signs]
            if self.below:
                marks.append(Text(self.below, middle - 4.6j, centred=True, pen=Pen.SIGN))
            if self.tip != "plain":
                marks.append(shelf.arrow if self.tip == "arrow" else dot(shelf.tip, Pen.LEADER))
            yield Option(shelf.cost, marks, rooms)
