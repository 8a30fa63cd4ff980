"""A flat picture at true size, and what a draughtsman does to one: details, local sections and breaks."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely

from detmash.drawings.drafting.marks import Box, Curve, Pen, Region, bounds, coordinates, moved_region, points_of
from detmash.parts.tree import Component, Unit


class Patch(NamedTuple):
    """Where a solid is seen. `path` leads down to it through the assembly tree."""

    region: Region
    path: tuple[Component | Unit, ...] = ()
    is_cut: bool = True


class Break(NamedTuple):
    """All that lies past `end` along the unit `direction` has been moved back by `shortening`."""

    direction: complex
    start: float
    end: float
    shortening: float


@dataclass(frozen=True)
class Picture:
    curves: Sequence[Curve]
    patches: Sequence[Patch] = ()
    breaks: Sequence[Break] = ()

    @cached_property
    def box(self) -> Box:
        return bounds(curve for curve in self.curves if curve.pen is not Pen.CENTRE)

    @cached_property
    def silhouette(self) -> Region:
        seam = 2e-4 * max(self.box.width, self.box.height)
        return shapely.union_all([patch.region.buffer(seam, quad_segs=1) for patch in self.patches])

    @cached_property
    def is_section(self) -> bool:
        """Whether so much of it is cut that it cannot pass for a view with local sections."""
        return bool(sum(patch.region.area for patch in self.patches if patch.is_cut) > 0.1 * self.silhouette.area)

    def locate(self, point: complex) -> complex:
        """Where a point of the unbroken picture lies in this one."""
        for direction, start, end, shortening in self.breaks:
            share = ((point / direction).real - start) / (end - start)
            point -= direction * shortening * min(max(share, 0), 1)
        return point

    def plus(self, *curves: Curve) -> Picture:
        return replace(self, curves=[*self.curves, *curves])

    def within(self, window: Region) -> Picture:
        """The part inside a window, with a thin line where the window's edge runs through a solid."""
        edge = window.boundary.intersection(self.silhouette)
        return self._clipped(window).plus(*curves_of(edge, Pen.THIN))

    def revealing(self, section: Picture, window: Region) -> Picture:
        """A local section: inside the window, `section` takes this picture's place."""
        outside = self._clipped(shapely.box(*self.box.grown(1e4)).difference(window), whole_axes=True)
        inside = section._clipped(window)
        cut_now, cut_before = (
            shapely.union_all([patch.region for patch in each.patches if patch.is_cut]) for each in (section, self)
        )
        edge = window.boundary.intersection(cut_now.difference(cut_before.buffer(0.01)))
        known = shapely.union_all([_line(curve) for curve in outside.curves if curve.pen is Pen.CENTRE]).buffer(1e-3)
        added = [curve for curve in inside.curves if curve.pen is not Pen.CENTRE or not known.covers(_line(curve))]
        return Picture([*outside.curves, *added, *curves_of(edge, Pen.THIN)], [*outside.patches, *inside.patches])

    def broken(self, start: float, end: float, direction: complex = 1) -> Picture:
        """With the stretch from `start` to `end` along x (1) or y (1j) left out. Break the far stretches first."""
        middle = direction * (start + end) / 2
        crossing = shapely.LineString(coordinates([middle - 1e5j * direction, middle + 1e5j * direction]))
        across = [(point / direction).imag for point in points_of(crossing.intersection(self.silhouette))]
        low, high = min(across), max(across)
        gap = min(0.15 * (high - low), 0.02 * max(self.box.width, self.box.height))
        if end - start <= 2 * gap:
            return self
        wave = 0.4 * gap * np.sin(np.linspace(0, 2 * np.pi, 17)) + 1j * np.linspace(low, high, 17)

        def side(station: float, far: float) -> Picture:
            edge = [station - 1e5j, *(station + wave), station + 1e5j, far + 1e5j, far - 1e5j]
            return self.within(shapely.Polygon(coordinates([point * direction for point in edge])))

        near, far, gone = side(start, -1e5), side(end, 1e5), Break(direction, start, end, end - start - gap)
        shift = -direction * gone.shortening
        curves = [*near.curves, *(curve.moved(shift) for curve in far.curves)]
        patches = [*near.patches, *(patch._replace(region=moved_region(patch.region, shift)) for patch in far.patches)]
        result = Picture([curve for curve in curves if not is_axis(curve)], patches, [*self.breaks, gone])
        closing = Picture((), (), [gone])
        axes = [
            Curve([closing.locate(end) for end in curve.points], Pen.CENTRE) for curve in self.curves if is_axis(curve)
        ]
        return result.plus(*axes)

    def _clipped(self, window: Region, whole_axes: bool = False) -> Picture:
        shapely.prepare(window)
        curves = [
            piece
            for curve in self.curves
            for piece in ([curve] if whole_axes and is_axis(curve) else clipped(curve, window))
        ]
        patches = (patch._replace(region=patch.region.intersection(window)) for patch in self.patches)
        return Picture(curves, [patch for patch in patches if patch.region.area > 1e-6], self.breaks)


class PlacedView(NamedTuple):
    """A picture on its sheet. `marks` are the indices of all that belongs to it among the sheet's marks."""

    picture: Picture
    scale: float
    shift: complex
    marks: range


def sketch(outline: Sequence[Curve], cut: Iterable[Region] = ()) -> Picture:
    """A picture that is drawn from numbers, such as an enlarged tooth."""
    return Picture(list(outline), [Patch(region) for region in cut])


def freehand(box: Box) -> Region:
    """A window round a box, whose edge looks drawn by hand."""
    size = min(box.width, box.height)
    ring = shapely.box(*box).buffer(0.12 * size).exterior
    count = 2 * min(max(round(ring.length / size), 3), 4)
    shares = np.linspace(0, 1, 12 * count, endpoint=False)
    points = np.array(points_of(shapely.line_interpolate_point(ring, shares, normalized=True)))
    along = np.roll(points, -1) - np.roll(points, 1)
    return shapely.Polygon(
        coordinates((points + 0.03j * size * np.sin(2 * np.pi * count * shares) * along / abs(along)).tolist())
    )


def clipped(curve: Curve, region: Region, shortest: float = 0) -> list[Curve]:
    line = _line(curve)
    if region.contains(line):
        return [curve]
    pieces = curves_of(line.intersection(region), curve.pen, curve.centre) if region.intersects(line) else []
    return [piece for piece in pieces if _line(piece).length > shortest]


def all_clipped(curves: Sequence[Curve], region: Region, shortest: float) -> list[Curve]:
    """Most lie wholly inside or wholly outside, which is found for all at once."""
    shapely.prepare(region)
    lines = lines_of(curves)
    tests = zip(curves, shapely.intersects(region, lines), shapely.contains(region, lines), strict=True)
    return [
        piece
        for curve, meets, is_inside in tests
        if meets
        for piece in ([curve] if is_inside else clipped(curve, region, shortest))
    ]


def lines_of(curves: Sequence[Curve]) -> Any:
    if not curves:
        return np.array([], dtype=object)
    owners = np.repeat(np.arange(len(curves)), [len(curve.points) for curve in curves])
    return shapely.linestrings(coordinates([point for curve in curves for point in curve.points]), indices=owners)


def is_axis(curve: Curve) -> bool:
    return curve.pen is Pen.CENTRE and curve.centre is None


def _line(curve: Curve) -> Region:
    return shapely.LineString(coordinates(curve.points))


def curves_of(lines: Region, pen: Pen, centre: complex | None = None) -> list[Curve]:
    pieces = [piece for piece in shapely.get_parts(lines) if piece.length > 1e-4]
    merged = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(pieces))) if pieces else []
    return [Curve(points_of(piece), pen, centre) for piece in merged]
