"""The designations of welds (GOST 2.312). Their signs are drawn as lines, because the usual fonts lack them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from detmash.calc.catalogue import Language, format_number, say
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.leaders import Edge, Shelf, rays_from, shelves
from detmash.drawings.drafting.lettering import NORMAL, width
from detmash.drawings.drafting.marks import ARROW, Box, Curve, Fill, Mark, Pen, Text, arc
from detmash.drawings.drafting.obstacles import Option
from detmash.drawings.drafting.stage import Stage

Joint = Literal[
    "tee",
    "double_tee",
    "bevelled_tee",
    "lap",
    "double_lap",
    "corner",
    "double_corner",
    "bevelled_corner",
    "butt",
    "bevelled_butt",
    "vee_butt",
]
# The kind and number of each joint in GOST 5264. A double one is welded from both sides.
_TYPES: dict[Joint, tuple[str, int]] = {
    "tee": ("tee", 1),
    "double_tee": ("tee", 3),
    "bevelled_tee": ("tee", 6),
    "lap": ("lap", 1),
    "double_lap": ("lap", 2),
    "corner": ("corner", 4),
    "double_corner": ("corner", 5),
    "bevelled_corner": ("corner", 6),
    "butt": ("butt", 2),
    "bevelled_butt": ("butt", 8),
    "vee_butt": ("butt", 17),
}
_MARGIN = 3.0  # at each end of the shelf, which leaves room for the ring
_SIGN = NORMAL + 1.5  # the room that a sign takes in the line
_LEG = [Curve((0, NORMAL, NORMAL * 1j, 0), Pen.SIGN)]
_OPEN = [Curve((0, NORMAL, NORMAL + 0.7j * NORMAL, 0.7j * NORMAL), Pen.SIGN)]
_FLUSH = [Curve((0, NORMAL), Pen.SIGN), arc(NORMAL / 2 + 1.3j, 1.3, pen=Pen.SIGN)]


class Stitches(NamedTuple):
    """An intermittent weld: the length of each run, and the pitch of the runs."""

    length: float
    pitch: float
    is_staggered: bool = False


@dataclass(frozen=True)
class Weld:
    """A weld whose leader may end on any of `edges`. Put it on a drawing with `mark_welds`."""

    edges: Sequence[Edge]
    joint: Joint
    leg: float = 0  # a bevelled or a butt weld has none
    is_all_round: bool = True
    is_open: bool = False  # whether it follows a contour that does not close
    stitches: Stitches | None = None
    is_flush: bool = False  # whether its reinforcement is ground off
    is_hidden: bool = False  # whether the leader ends on its reverse side, which puts the text under the shelf
    count: int = 1  # of the welds that this leader stands for
    number: int = 0  # that it shares with the welds that are alike
    is_repeat: bool = False  # whether another leader gives its designation

    def rank(self, scale: float) -> float:
        return 1.8e6  # before the other shelves, for its leader may carry text

    def options(self, stage: Stage) -> Iterator[Option]:
        number = say("weld.number", stage.language, number=self.number) if self.number else ""
        words, length = _in_line([number] if self.is_repeat else self._designation(stage.language))
        tally = f"{self.count} {number}" if number and not self.is_repeat else ""
        rays = [ray for edge in self.edges for ray in _rays(edge.on(stage))]
        for shelf in shelves(rays, length + 2 * _MARGIN):
            reach = abs(shelf.knee - shelf.tip)
            if tally and reach < width(tally) + 12:
                continue
            start, back = (
                shelf.middle - length / 2 + (-5j if self.is_hidden else 1.5j),
                (shelf.knee - shelf.tip) / reach,
            )
            marks: list[Mark] = [
                shelf.line,
                Fill((shelf.tip, shelf.tip + ARROW * back, shelf.tip + (ARROW + 0.9j) * back), Pen.LEADER),
                *(word.moved(start) for word in words),
            ]
            if self.is_all_round and not self.is_open and not self.is_repeat:
                marks.append(arc(shelf.knee, 1.5, pen=Pen.SIGN))
            for texts in _on_leader(shelf, tally):
                yield Option(
                    shelf.cost, [*marks, *texts], [shelf.room, *(box for text in texts for box in _cover(text))]
                )

    def _designation(self, language: Language) -> list[str | list[Curve]]:
        kind, number = _TYPES[self.joint]
        pieces: list[str | list[Curve]] = [say(f"weld.{kind}", language, number=number) + "-" * bool(self.leg)]
        if self.leg:
            pieces += [_LEG, format_number(self.leg, language)]
        if self.stitches:
            length, pitch, is_staggered = self.stitches
            pieces.append(f"-{length:g}{'Z' if is_staggered else '/'}{pitch:g}")
        return [*pieces, *[_FLUSH] * self.is_flush, *[_OPEN] * self.is_open]


def mark_welds(drawing: Drawing, welds: Sequence[tuple[View, Weld]]) -> None:
    """Put all of a drawing's welds on their views, and name their standard in its requirements.

    Welds that are alike share a number. The first of them gives the designation and the count of all.
    """
    groups: dict[Weld, list[tuple[View, Weld]]] = {}
    for view, weld in welds:
        groups.setdefault(replace(weld, edges=(), count=1, is_hidden=False), []).append((view, weld))
    number = 0
    for group in groups.values():
        count = sum(weld.count for _, weld in group)
        number += count > 1
        for index, (view, weld) in enumerate(group):
            view.add(replace(weld, count=count, number=number if count > 1 else 0, is_repeat=index > 0))
    drawing.require("weld.standard")


def _rays(edge: Edge) -> list[tuple[complex, complex]]:
    """Return the ways off a weld. Where its normal halves a corner, they stay between that corner's faces."""
    is_corner = abs(edge.normal.real * edge.normal.imag) > 0.1
    return [(tip, way) for tip, way in rays_from([edge]) if not is_corner or (way / edge.normal).real > 0.8]


def _in_line(pieces: Sequence[str | list[Curve]]) -> tuple[list[Curve | Text], float]:
    """Set words and signs in a line from the origin. Also return its length."""
    marks: list[Curve | Text] = []
    station = 0.0
    for piece in pieces:
        if isinstance(piece, str):
            marks.append(Text(piece, station, pen=Pen.SIGN))
            station += width(piece) + 0.8
        else:
            marks += [curve.moved(station + 0.3) for curve in piece]
            station += _SIGN
    return marks, station - 0.8


def _on_leader(shelf: Shelf, text: str) -> list[list[Text]]:
    """Return the ways to write a text along the leader: by its knee, in its middle, and by its arrow."""
    if not text:
        return [[]]
    reach, half = abs(shelf.knee - shelf.tip), width(text) / 2
    back = (shelf.knee - shelf.tip) / reach
    along, first, last = back if back.real > 0 else -back, reach - half - (8 if back.imag < 0 else 3), half + ARROW + 1
    return [
        [Text(text, shelf.tip + station * back + 1.2j * along, centred=True, direction=along, pen=Pen.SIGN)]
        for station in ((first, (first + last) / 2, last) if first > last + 4 else (first,))
    ]


def _cover(text: Text) -> list[Box]:
    """Return a row of upright boxes that covers a slanting text, which one box would fit badly."""
    middle, reach = text.at + 0.5j * text.height * text.direction, (text.width - text.height) / 2
    return [
        Box.around([middle + share * reach * text.direction]).grown(0.85 * text.height)
        for share in (-1, -0.33, 0.33, 1)
    ]
