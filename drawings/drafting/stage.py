"""A view on paper while its annotations are placed: what is in the way, and what touching it costs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

from detmash.calc.catalogue import Language
from detmash.drawings.drafting.marks import Box, Curve, Mark, Pen, Region, Text, flattened, moved_region
from detmash.drawings.drafting.obstacles import (
    DIMENSION,
    EXTENSION,
    LEADER,
    POSITION,
    TEXT,
    TEXT_MARGIN,
    Obstacles,
    Option,
    Shapes,
    shapes_of,
)
from detmash.drawings.drafting.picture import Picture, is_axis, lines_of
from detmash.drawings.drafting.thin_lines import on_paper

_SAMPLES = (np.arange(10) + 0.5) / 10


@dataclass
class Stage:
    """A picture at its scale, with the annotations placed so far."""

    picture: Picture
    scale: float
    language: Language
    elsewhere: Mapping[str, int] = field(default_factory=dict)  # the sheets of lettered views that are not on its own
    curves: list[Curve] = field(init=False)
    placed: dict[int, Option] = field(default_factory=dict)
    first: Sequence[int] = ()  # the annotations that go before all others
    faults: Sequence[int] = ()  # those that found no good place

    def __post_init__(self) -> None:
        self.curves = on_paper(self.picture.curves, self.scale)
        self.axes = [curve.points for curve in self.curves if is_axis(curve)]
        self.box = Box(*(side * self.scale for side in self.picture.box))
        self.silhouette = moved_region(self.picture.silhouette, 0, self.scale).buffer(-0.3, quad_segs=1)
        cut = shapely.union_all([patch.region for patch in self.picture.patches if patch.is_cut])
        self.hatched = moved_region(cut, 0, self.scale).buffer(-0.2, quad_segs=1)
        shapely.prepare([self.silhouette, self.hatched])
        # A sign that is part of the picture, such as an arrow of rotation, is in the way as any thin line is.
        lines = [curve._replace(pen=Pen.THIN) if curve.pen is Pen.SIGN else curve for curve in self.curves]
        self._fixed = Obstacles(shapes_of([Option(0, lines)], shorten=False))
        self._outline = shapely.STRtree(lines_of([curve for curve in self.curves if curve.pen is Pen.OUTLINE]))
        self.shapes: dict[int, Shapes] = {}
        self.paid: dict[int, float] = {}  # what each annotation cost when it was placed

    def at(self, point: complex) -> complex:
        """A point of the part, on paper."""
        return self.picture.locate(point) * self.scale

    def lettered(self, letter: str) -> str:
        """Return a view's letter, with the number of its sheet if that is another one (GOST 2.316)."""
        return f"{letter}({self.elsewhere[letter]})" if letter in self.elsewhere else letter

    def covers(self, *points: complex) -> bool:
        """Whether any of these points of the paper lies on the part."""
        return any(shapely.contains_xy(self.silhouette, point.real, point.imag) for point in points)

    def is_near_outline(self, point: complex, distance: float) -> bool:
        return bool(self._outline.query(shapely.Point(point.real, point.imag), "dwithin", distance).size)

    def doubt(self, point: complex, normal: complex) -> int:
        """Return how doubtful an arrow is at this point of a surface: 2 in the air, 1 at a corner or a hole, else 0."""
        if not self.is_near_outline(point, 0.3):
            return 2
        behind = point - normal
        is_hollow = self.picture.is_section and not shapely.contains_xy(self.hatched, behind.real, behind.imag)
        return int(is_hollow or self.is_near_outline(behind, 0.8))

    def put(self, key: int, option: Option) -> None:
        if option.filling:
            option = option._replace(marks=[*option.marks, *option.filling()], filling=None)
        self.placed[key], self.shapes[key] = option, shapes_of([option])

    def remove(self, key: int) -> None:
        del self.placed[key], self.shapes[key]

    def touched_by(self, option: Option, least: float) -> list[int]:
        """Return the annotations that would be charged at least this much for touching an option."""
        obstacle = Obstacles(shapes_of([option]))
        return [key for key, shapes in self.shapes.items() if obstacle.charges(shapes).sum() >= least]

    def obstacles(self, without: Sequence[int] = ()) -> list[Obstacles]:
        others = [shapes for key, shapes in self.shapes.items() if key not in without]
        return [
            self._fixed,
            *([Obstacles(Shapes(*map(np.concatenate, zip(*others, strict=True))))] if others else []),
        ]

    def leader_charges(self, starts: Any, runs: Any, obstacles: Sequence[Obstacles]) -> tuple[Any, Any]:
        """Many straight leaders, and what each pays for the annotations and the hatching that it crosses."""
        behind = starts - runs / abs(runs)  # so that its dot counts too
        lines = shapely.linestrings(np.stack([behind, starts + runs], axis=1).view(float).reshape(-1, 2, 2))
        none, samples = np.zeros(len(starts), dtype=int), starts[:, None] + runs[:, None] * _SAMPLES
        shapes = Shapes(lines, none + POSITION, none, none, starts, runs)
        hatched = shapely.contains_xy(self.hatched, samples.real, samples.imag).mean(axis=1)
        return lines, 0.2 * abs(runs) * hatched + sum(obstacle.charges(shapes) for obstacle in obstacles)

    def room_charges(self, boxes: Any, obstacles: Sequence[Obstacles]) -> Any:
        """Return what each of many boxes of text pays for the things that it touches."""
        none = np.zeros(len(boxes), dtype=int)
        return sum(obstacle.charges(Shapes(boxes, none + TEXT, none, none, none, none)) for obstacle in obstacles)

    def charges(self, options: Sequence[Option], obstacles: list[Obstacles]) -> Any:
        """What each option pays for the things that it touches."""
        shapes = shapes_of(options)
        charges = np.sum([obstacle.charges(shapes) for obstacle in obstacles], axis=0)
        in_open = np.array([not option.may_cross_part for option in options])[shapes.owners]
        for region, roles, charge in (
            (self.hatched, shapes.roles == TEXT, 120),
            (self.silhouette, (shapes.roles == DIMENSION) & in_open, 110),
            (self.silhouette, shapes.roles == TEXT, 8),
        ):
            charges[roles] += charge * shapely.intersects(region, shapes.geometries[roles])
        for region, role, per_millimetre in (
            (self.hatched, DIMENSION, 1.3),
            (self.hatched, EXTENSION, 1.1),
            (self.silhouette, EXTENSION, 0.6),
            (self.hatched, LEADER, 1.2),
            (self.silhouette, LEADER, 0.4),
        ):
            starts, runs = shapes.starts[shapes.roles == role], shapes.runs[shapes.roles == role]
            samples = starts[:, None] + runs[:, None] * _SAMPLES
            covered = shapely.contains_xy(region, samples.real, samples.imag).mean(axis=1)
            charges[shapes.roles == role] += per_millimetre * abs(runs) * covered
        return np.bincount(shapes.owners, charges, len(options))


def hatch_gaps(stage: Stage) -> Region:
    """Return where hatching must stop: at texts, and at the frames of tolerances and datums."""
    marks = [mark for option in stage.placed.values() for mark in flattened(option.marks)]
    texts = [mark for mark in marks if isinstance(mark, Text) or _is_frame(mark)]
    return shapely.union_all([shapely.box(*Box.around(text.points).grown(TEXT_MARGIN)) for text in texts])


def _is_frame(mark: Mark) -> bool:
    return (
        isinstance(mark, Curve) and mark.pen is Pen.SIGN and len(mark.points) == 5 and mark.points[0] == mark.points[-1]
    )


def curves_round_text(stage: Stage) -> Iterator[Curve]:
    """Yield the picture's curves. Where a text found no other place, a centre line stops for it."""
    gaps = hatch_gaps(stage)
    for curve in stage.curves:
        if is_axis(curve) and (
            line := shapely.LineString([(each.real, each.imag) for each in curve.points])
        ).intersects(gaps):
            pieces = (piece for piece in shapely.get_parts(line.difference(gaps)) if not piece.is_empty)
            yield from (Curve([complex(*point) for point in piece.coords], Pen.CENTRE) for piece in pieces)
        else:
            yield curve
