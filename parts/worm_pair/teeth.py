"""One tooth and one space of a worm wheel, as faces that share their edges.

A flank is one spline surface. Its first parameter rises from the root as the square root of the height, which makes the
root fillet smooth in it; its second runs across the wheel. The tooth's top trims it.
"""

import math
from collections.abc import Callable, Hashable
from itertools import pairwise
from typing import Any

import numpy as np
from OCP.Geom import Geom_ConicalSurface, Geom_CylindricalSurface, Geom_ToroidalSurface
from OCP.gp import gp_Ax3, gp_Dir, gp_Pnt

from detmash.calc.room import NoShapeError
from detmash.calc.worm_pair.dimensions import Teeth
from detmash.calc.worm_pair.envelope import flank_angle, root_radius
from detmash.parts.kernel.skin import Skin, Stroke, around, backward
from detmash.parts.kernel.splines import SAMPLES, Array, Sheet, between

Chart = Callable[[Array, Array], Array]  # a surface's second parameter, from the level and the radius


def tolerance(teeth: Teeth) -> float:
    return 4e-4 * max(teeth.module, 2)


def period(teeth: Teeth) -> Any:
    """The shell of the space about +x and of the tooth that follows it."""
    return _Period(teeth).skin.shell


class _Period:
    def __init__(self, teeth: Teeth) -> None:
        self.teeth, self.skin = teeth, Skin(tolerance(teeth))
        self.step, self.half = 2 * math.pi / teeth.count, teeth.width / 2
        corner = self.half - teeth.chamfer
        self.levels = [-self.half, -corner, -teeth.throat_reach, teeth.throat_reach, corner, self.half]
        self.ceiling = teeth.outer_diameter / 2 + 0.01 * teeth.module

        rise, level = np.meshgrid(SAMPLES, between(-self.half, self.half), indexing="ij")
        radius = self._radius(rise, level)
        # A spline cannot follow the crease of an undercut, so it errs only toward a wider space.
        self.flanks = {
            side: Sheet.over(
                side * flank_angle(teeth, side, level, radius), radius <= self._top(level) + 0.1 * teeth.module
            )
            for side in (-1, 1)
        }
        for side in (-1, 1):
            self._add_flank(side, Sheet.surface(around(radius, side * self.flanks[side].values, level)))
        self._add_root()
        for index in range(5):
            self._add_top(index)

    def _radius(self, rise: Any, level: Any) -> Array:
        root = root_radius(self.teeth, level)
        return np.asarray(root + (self.ceiling - root) * rise**2)

    def _top(self, level: Array) -> Array:
        teeth, outer = self.teeth, self.teeth.outer_diameter / 2
        throat = teeth.centre_distance - np.sqrt(np.maximum(teeth.throat_radius**2 - level**2, 0))
        return np.minimum(np.minimum(throat, outer), outer + self.half - teeth.chamfer - np.abs(level))

    def _top_rise(self, level: Array) -> Array:
        root = root_radius(self.teeth, level)
        return np.sqrt((self._top(level) - root) / (self.ceiling - root))

    def _on_flank(self, side: int, rise: Any, level: Any) -> tuple[Array, Array, Array]:
        """Radius, angle and level. Side 2 is the next space's near flank."""
        rise, level = np.broadcast_arrays(rise, level)
        own = -1 if side == 2 else side
        angle = own * self.flanks[own].at(rise, level / (2 * self.half) + 0.5)
        return self._radius(rise, level), angle + self.step * (side == 2), level

    def _add_flank(self, side: int, surface: Any) -> None:
        def stroke(start: Hashable, end: Hashable, rise: Any, level: Any) -> Stroke:
            chart = np.stack(np.broadcast_arrays(rise, level / (2 * self.half) + 0.5), axis=1)
            return Stroke((side, start), (side, end), around(*self._on_flank(side, rise, level)), chart)

        runs = [between(low, high) for low, high in pairwise(self.levels)]
        end_rise = self._top_rise(np.array(self.half))
        boundary = [
            stroke("low", 0, SAMPLES * end_rise, -self.half),
            *(stroke(index, index + 1, self._top_rise(run), run) for index, run in enumerate(runs)),
            stroke(5, "high", SAMPLES[::-1] * end_rise, self.half),
            stroke("high", "low", 0, between(self.half, -self.half)),
        ]
        self.skin.add_face(surface, backward(boundary) if side == -1 else boundary)

    def _add_root(self) -> None:
        surface, chart = self._torus(self.teeth.hob_radius)
        run = between(-self.half, self.half)
        self._add_band(surface, chart, ("low", "high"), {side: self._on_flank(side, 0, run) for side in (-1, 1)})

    def _add_top(self, index: int) -> None:
        run, outer = between(*self.levels[index : index + 2]), self.teeth.outer_diameter / 2
        chart: Chart
        if index == 2:
            surface, chart = self._torus(self.teeth.throat_radius)
        elif index in (1, 3):
            surface, chart = Geom_CylindricalSurface(self._axes(), outer), lambda level, _: level
        else:
            corner, lean = (self.levels[1], 1) if index == 0 else (self.levels[4], -1)
            surface = Geom_ConicalSurface(self._axes(corner), lean * math.pi / 4, outer)
            chart = lambda level, _: (level - corner) * math.sqrt(2)  # noqa: E731
        edges = {side: self._on_flank(side, self._top_rise(run), run) for side in (1, 2)}
        if (edges[2][1] - edges[1][1]).min() * outer < 0.01 * self.teeth.module:
            raise NoShapeError("pointed")
        self._add_band(surface, chart, (index, index + 1), edges)

    def _add_band(
        self, surface: Any, chart: Chart, ends: tuple[Hashable, Hashable], edges: dict[int, tuple[Array, Array, Array]]
    ) -> None:
        """A turned face between two flanks' edges, of which the first has the smaller angle."""

        def stroke(start: Hashable, end: Hashable, radius: Any, angle: Any, level: Any) -> Stroke:
            radius, angle, level = np.broadcast_arrays(radius, angle, level)
            return Stroke(
                start, end, around(radius, angle, level), np.stack([angle + math.pi, chart(level, radius)], axis=1)
            )

        (near, one), (far, other) = edges.items()
        low, high = (
            stroke((near, end), (far, end), one[0][at], between(one[1][at], other[1][at]), one[2][at])
            for end, at in zip(ends, (0, -1), strict=True)
        )
        sides = [stroke((side, ends[0]), (side, ends[1]), *edge) for side, edge in edges.items()]
        self.skin.add_face(surface, [low, sides[1], *backward([sides[0], high])])

    def _torus(self, radius: float) -> tuple[Any, Chart]:
        """About the worm's axis as it goes round the wheel."""
        distance = self.teeth.centre_distance
        return Geom_ToroidalSurface(
            self._axes(), distance, radius
        ), lambda level, at: math.pi - np.arctan2(level, distance - at)

    @staticmethod
    def _axes(level: float = 0) -> Any:
        """With the seam on the far side."""
        return gp_Ax3(gp_Pnt(0, 0, level), gp_Dir(0, 0, 1), gp_Dir(-1, 0, 0))
