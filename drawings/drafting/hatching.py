"""Hatch patterns (GOST 2.306): one for a part in every view of a drawing, and never the same as its neighbour's."""

from collections import defaultdict
from collections.abc import Hashable, Sequence

import numpy as np
import shapely

from detmash.drawings.drafting.marks import Hatch, Region, moved_region, points_of, polygons
from detmash.drawings.drafting.picture import Patch, Picture
from detmash.parts.tree import Component, Unit

_LONG_EDGE, _LEAST_ANGLE = 6.0, 11.0
_NARROWEST = 1.3  # a section that is narrower on paper is filled black
Patterns = dict[Hashable, tuple[float, float]]


def choose_patterns(pictures: Sequence[tuple[Picture, float]]) -> Patterns:
    """Choose an angle and a spacing for each part in these pictures, each at its scale. The largest parts go first."""
    areas: dict[Hashable, float] = defaultdict(float)
    borders: dict[Hashable, dict[Hashable, float]] = defaultdict(lambda: defaultdict(float))
    slopes: dict[Hashable, list[tuple[float, float]]] = defaultdict(list)
    for picture, scale in pictures:
        patches = [patch for patch in picture.patches if patch.is_cut]
        regions = [patch.region for patch in patches]
        for patch in patches:
            areas[_owner(patch)] = max(areas[_owner(patch)], patch.region.area * pictures[0][1] ** 2)
            slopes[_owner(patch)] += _slanting_edges(patch.region, scale)
        if len(patches) > 1:
            for one, other in shapely.STRtree(regions).query(regions, predicate="dwithin", distance=1 / scale).T:
                borders[_owner(patches[one])][_owner(patches[other])] += 1
    if () in areas and len(areas) > 1:
        # A sketched detail has no part of its own, and takes the pattern of the largest one.
        del areas[()]
        slopes[max(areas, key=lambda owner: areas[owner])] += slopes[()]
    patterns: Patterns = {}
    for owner in sorted(areas, key=lambda owner: -areas[owner]):
        natural = 3.0 if areas[owner] > 2500 else 2.2 if areas[owner] > 250 else 1.5
        taken = [patterns[other] for other in borders[owner] if other in patterns]
        angles = _angles(slopes[owner])
        choices = [(angle, spacing) for spacing in (natural, 0.7 * natural, 1.4 * natural) for angle in angles]

        def likeness(choice: tuple[float, float], taken: list[tuple[float, float]] = taken) -> float:
            return sum(
                10 if abs(other[1] / choice[1] - 1) < 0.2 else 1 for other in taken if abs(other[0] - choice[0]) < 20
            )

        patterns[owner] = min(choices, key=likeness)
    return patterns


def _slanting_edges(region: Region, scale: float) -> list[tuple[float, float]]:
    """Return the direction, in degrees, and the length of each long straight edge."""
    rings = shapely.get_rings(polygons(region.simplify(0.004)))
    runs = [np.diff(points_of(ring)) * scale for ring in rings]
    return [(np.degrees(np.angle(run)) % 180, abs(run)) for each in runs for run in each[abs(each) > _LONG_EDGE]]


def _angles(edges: Sequence[tuple[float, float]]) -> Sequence[float]:
    """Return the angles at which hatching runs along none of these edges: 45° if it can, else 30° or 60°."""
    along = {
        angle: sum(length for slope, length in edges if abs(slope - angle) < _LEAST_ANGLE)
        for angle in (45.0, 135.0, 30.0, 150.0, 60.0, 120.0)
    }
    best = [angle for angle, length in along.items() if length <= min(along.values())]
    return [angle for angle in best if angle % 45 == 0] or best


def hatches(picture: Picture, scale: float, patterns: Patterns, gaps: Region) -> list[Hatch]:
    found = []
    for patch in (patch for patch in picture.patches if patch.is_cut):
        region = moved_region(patch.region, 0, scale)
        part = patch.path[-1] if patch.path else None
        # The corners of a thin wall are wider than the wall, but must not decide for it.
        if region.buffer(-_NARROWEST / 2).buffer(_NARROWEST / 2).area < 0.3 * region.area:
            found.append(Hatch(region))
        elif polygons(left := region.difference(gaps)):
            angle, spacing = patterns[_owner(patch)] if part else next(iter(patterns.values()))
            found.append(Hatch(left, angle, spacing, isinstance(part, Component) and part.hatch == "other"))
    return found


def _owner(patch: Patch) -> Hashable:
    """A bought unit, such as a bearing, is hatched as one piece, and so is a weldment among other parts."""
    wholes = [
        item
        for item in patch.path
        if isinstance(item, Unit) and (item.bought or (item.joint and item.joint.kind == "weld"))
    ]
    return wholes[0] if wholes else patch.path[-1:]
