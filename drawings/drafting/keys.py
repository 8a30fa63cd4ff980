"""Keys in a shaft that is not cut: a local section round one seen from the side (GOST 2.305), or its plan."""

from itertools import pairwise

import shapely

from detmash.drawings.drafting.marks import Box, Curve, Pen, arc, coordinates, points_of
from detmash.drawings.drafting.picture import Patch, Picture, all_clipped, curves_of, freehand, is_axis, lines_of
from detmash.parts.tree import Leaf

_SEAM = 0.12  # by which the regions of a picture overlap its outlines


def with_key_revealed(picture: Picture, key: Leaf, floor: complex, along: complex, up: complex) -> Picture:
    """Break the shaft out round a key that lies in the cutting plane. `floor` is the middle of its lower face."""
    size = key.component.dimensions
    half, height, below = size.length / 2, size.height, floor - 0.3 * size.height * up
    shafts = [patch for patch in picture.patches if shapely.contains_xy(patch.region, below.real, below.imag)]
    if not shafts or shafts[0].is_cut:
        return picture

    def placed(points: list[complex]) -> list[complex]:
        return [floor + point.real * along + point.imag * up for point in points]

    outline = placed([-half, half, complex(half, height), complex(-half, height), -half])
    body = shapely.Polygon(coordinates(outline))
    reach = half + 0.3 * height
    window = shapely.Polygon(coordinates(placed(points_of(freehand(Box(-reach, -0.3 * height, reach, 2.2 * height))))))
    metal = shafts[0].region.buffer(_SEAM).buffer(-_SEAM).intersection(window).difference(body)
    opened = shafts[0].region.union(body).buffer(_SEAM).buffer(-2 * _SEAM).intersection(window)
    kept = shapely.box(*picture.box.grown(1e3)).difference(opened)
    curves = [
        *(curve for curve in picture.curves if is_axis(curve)),
        *all_clipped([curve for curve in picture.curves if not is_axis(curve)], kept, shortest=2 * _SEAM),
        *(Curve(side) for side in pairwise(outline)),
        *curves_of(window.boundary.intersection(shafts[0].region), Pen.THIN),
    ]
    patches = [
        patch._replace(region=patch.region.difference(window.union(body))) if patch is shafts[0] else patch
        for patch in picture.patches
    ]
    return Picture(curves, [*patches, Patch(metal, shafts[0].path), Patch(body, key.path, False)])


def with_keyway_rounded(picture: Picture, key: Leaf, middle: complex, along: complex) -> Picture:
    """Give its round ends to a keyway that faces the viewer. The plain form of a shaft has square ones."""
    size = key.component.dimensions
    half, radius = size.length / 2, size.width / 2
    corners = [middle + complex(x * half, y * radius) * along for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    plan = shapely.Polygon(coordinates(corners))
    inside = plan.buffer(-2 * _SEAM)
    seen = [patch for patch in picture.patches if patch.region.intersects(inside)]
    rims = shapely.multilinestrings(lines_of([curve for curve in picture.curves if curve.pen is Pen.OUTLINE]))
    if (
        any(patch.is_cut for patch in seen)
        or rims.intersection(plan.exterior.buffer(_SEAM)).length < 0.95 * plan.length
    ):
        return picture
    kept = shapely.box(*picture.box.grown(1e3)).difference(plan.buffer(_SEAM))
    ends = [arc(way * (half - radius), radius, -90 * way, 180).moved(middle, along) for way in (1, -1)]
    curves = [
        *(curve for curve in picture.curves if is_axis(curve)),
        *all_clipped([curve for curve in picture.curves if not is_axis(curve)], kept, shortest=2 * _SEAM),
        *ends,
        *(Curve((one.points[-1], other.points[0])) for one, other in (ends, ends[::-1])),
    ]
    return Picture(curves, picture.patches)
