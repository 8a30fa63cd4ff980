"""Roughness, datums and tolerances that stand on a surface (GOST 2.308, 2.309)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from heapq import merge

from detmash.drawings.drafting.frames import (
    CELL,
    Frame,
    Symbol,
    frames_in,
    frames_room,
    roughness_marks,
    roughness_text,
)
from detmash.drawings.drafting.leaders import Edge, rays_from, rays_off_outline, shelves
from detmash.drawings.drafting.lettering import width
from detmash.drawings.drafting.marks import Box, Curve, Fill, Mark, Pen, Text, arrow
from detmash.drawings.drafting.obstacles import Option
from detmash.drawings.drafting.stage import Stage

_DOUBTS = (0, 12, 70)  # what it costs to point at a corner or the mouth of a hole, and into the air


@dataclass(frozen=True)
class Roughness:
    """Ra of a surface, shown on any of `edges`: on the edge itself if it faces up or left, else on a shelf.

    With no `micrometres`, the sign says that the surface is not machined.
    """

    edges: Sequence[Edge]
    micrometres: float

    def rank(self, scale: float) -> float:
        return 4e6

    def options(self, stage: Stage) -> Iterator[Option]:
        text = roughness_text(self.micrometres, stage.language) if self.micrometres else ""
        edges = [edge.on(stage) for edge in self.edges]
        extended = [
            self._shelved(rays_from([Edge(foot, foot, edge.normal)]), text, cost + 6, extension)
            for edge, foot, extension, cost in _feet(self.edges, stage)
            if extension and cost < 12
        ]
        shelved = self._shelved(rays_off_outline(stage, edges), text)
        forms = self._direct(stage, edges, text), shelved, *extended
        return merge(*forms, key=lambda option: option.cost)

    @staticmethod
    def _option(cost: float, tip: complex, direction: complex, text: str, *lines: Mark) -> Option:
        marks = roughness_marks(tip, direction, text, as_cast=not text)
        room = Box.around((tip + (-2.4 + 1j) * direction, tip + (6 + width(text) + 9.2j) * direction))
        return Option(cost, [*marks, *lines], [room])

    def _direct(self, stage: Stage, edges: list[Edge], text: str) -> Iterator[Option]:
        standing = [edge for edge in edges if abs(edge.normal - 1j) < 1e-6 or abs(edge.normal + 1) < 1e-6]
        for edge in standing:
            size = abs(edge.end - edge.start)
            for share in (0.4, 0.25, 0.6, 0.12, 0.75, 0.88)[: 6 if size > 8 else size > 2]:
                if stage.doubt(edge.at(share), edge.normal) < 2:
                    yield self._option(0, edge.at(share), edge.normal / 1j, text)
        for reach in (6, 12, 20, 28):
            for edge in standing:
                along = edge.normal / 1j
                first, last = sorted(edge[:2], key=lambda point: (point / along).real)
                for foot, way in ((last, along), (first, -along)):
                    if not stage.covers(foot + 2 * way, foot + reach * way):
                        extension = Curve((foot, foot + (reach + 3) * way), Pen.EXTENSION)
                        yield self._option(6 + 0.6 * reach, foot + reach * way, along, text, extension)

    def _shelved(
        self, rays: Sequence[tuple[complex, complex]], text: str, cost: float = 0, lines: Sequence[Curve] = ()
    ) -> Iterator[Option]:
        length = width(text) + 10
        for shelf in shelves(rays, length):
            option = self._option(
                8 + cost + shelf.cost, shelf.middle - length / 2 + 3.5, 1, text, shelf.line, shelf.arrow, *lines
            )
            yield option._replace(signs=[*option.signs, shelf.room])


def datum_marks(foot: complex, direction: complex, letter: str, reach: float) -> tuple[list[Mark], Box]:
    """A black triangle on a line, joined to a framed letter; and that frame."""
    middle = foot + (reach + CELL / 2) * direction
    frame = Box.around([middle]).grown(CELL / 2)
    return [
        Fill((foot + 3 * direction, foot + 1.75j * direction, foot - 1.75j * direction), Pen.SIGN),
        Curve((foot + 3 * direction, foot + reach * direction), Pen.LEADER),
        frame.outline(Pen.SIGN),
        Text(letter, middle - 1.7j, centred=True, pen=Pen.SIGN),
    ], frame.grown(0.4)


@dataclass(frozen=True)
class Datum:
    """A surface as a datum. An axis is named through the `Length` of its diameter instead."""

    edges: Sequence[Edge]
    letter: str

    def rank(self, scale: float) -> float:
        return 1e6

    def options(self, stage: Stage) -> Iterator[Option]:
        choices = [(reach, *foot) for foot in _feet(self.edges, stage) for reach in (6, 10, 15, 22, 30, 40, 55)]
        for reach, edge, foot, extension, cost in sorted(choices, key=lambda choice: 0.7 * choice[0] + choice[-1]):
            marks, frame = datum_marks(foot, edge.normal, self.letter, reach)
            yield Option(0.7 * reach + cost, [*marks, *extension], [frame])


@dataclass(frozen=True)
class Tolerance:
    """A tolerance of a surface, whose arrow meets any of `edges` squarely. `more` frames stand under its own.

    That of an axis or a mid-plane belongs to the `Length` of its diameter or width instead.
    """

    edges: Sequence[Edge]
    symbol: Symbol
    value: float
    datums: str = ""
    more: Sequence[Frame] = ()
    per: float = 0

    def rank(self, scale: float) -> float:
        return 1.5e6

    def options(self, stage: Stage) -> Iterator[Option]:
        frames = [Frame(self.symbol, self.value, self.datums, per=self.per), *self.more]
        choices = []
        for edge, foot, extension, cost in _feet(self.edges, stage):
            for reach in (7, 12, 18, 25, 33, 43, 55, 66):
                knee = foot + reach * edge.normal
                own = cost + 0.6 * reach + 1.5 * max(reach - 25, 0)
                choices.append((own, [foot, knee], edge.normal, extension))
                for way in (1j * edge.normal, -1j * edge.normal):
                    choices += [
                        (own + 0.6 * arm + 2, [foot, knee, knee + arm * way], way, extension) for arm in (4, 14, 28, 45)
                    ]
        for cost, path, way, extension in sorted(choices, key=lambda choice: choice[0]):
            pointer = arrow(path[0], (path[0] - path[1]) / abs(path[0] - path[1]), Pen.LEADER)
            room = frames_room(frames, stage.language, path[-1], way)
            filling = partial(frames_in, room, frames, stage.language)
            yield Option(cost, [Curve(path, Pen.LEADER), pointer, *extension], [room], filling=filling)


def _feet(edges: Sequence[Edge], stage: Stage) -> Iterator[tuple[Edge, complex, list[Curve], float]]:
    """Points on the edges, or on extension lines from their ends; with those lines and their cost."""
    for edge in (edge.on(stage) for edge in edges):
        size = abs(edge.end - edge.start)
        for share in (0.5, 0.25, 0.75, 0.1, 0.9)[: 5 if size > 25 else 3 if size > 8 else 1]:
            yield edge, edge.at(share), [], 60 * (size <= 2.5) + _DOUBTS[stage.doubt(edge.at(share), edge.normal)]
        for end, other in ((edge.start, edge.end), (edge.end, edge.start)) if size else ():
            way = (end - other) / size
            for reach in (reach for reach in (5, 11, 19, 30) if not stage.covers(end + reach * way)):
                # Close beside another step, the arrow would seem to mean that one.
                cost = 4 + 0.3 * reach + 250 * stage.is_near_outline(end + reach * way, 3.1)
                cost += 40 * stage.covers(end + reach * way / 2)
                yield edge, end + reach * way, [Curve((end, end + (reach + 2.5) * way), Pen.EXTENSION)], cost
