"""The teeth of a worm pair in section (GOST 2.402)."""

import math

import numpy as np
import shapely

from detmash.calc.worm_pair.dimensions import Pair, Teeth
from detmash.calc.worm_pair.mesh import PROFILE_ANGLE
from detmash.drawings.drafting.marks import Box, Curve, Pen, Region, arc, coordinates, points_of, polygons
from detmash.drawings.drafting.picture import Patch, Picture, clipped, freehand
from detmash.drawings.drafting.teeth import bare_teeth, disc


def bare_rim(picture: Picture, teeth: Teeth, height: float = 0) -> Picture:
    """Leave the teeth unhatched in a section through the wheel's axis, which is level at this height."""
    centres = [1j * (height + way * teeth.centre_distance) for way in (1, -1)]
    zone = shapely.union_all([disc(centre, teeth.hob_radius) for centre in centres])
    pitch = teeth.centre_distance - teeth.module * teeth.count / 2
    near = shapely.box(
        -teeth.width / 2, height - teeth.outer_diameter / 2 - 2, teeth.width / 2, height + teeth.outer_diameter / 2 + 2
    )
    lines = [piece for centre in centres for piece in clipped(arc(centre, pitch, pen=Pen.CENTRE), near)]
    return bare_teeth(picture, "wheel-rim", zone, [arc(centre, teeth.hob_radius) for centre in centres]).plus(*lines)


def cutaway(picture: Picture, pair: Pair, height: float) -> Picture:
    """Open a view along the wheel's axis at the mesh, to show the threads between the teeth.

    The worm's axis is level at this height, and the wheel stands over x = 0.
    """
    teeth, profile = pair.wheel.teeth, pair.worm.helix.profile
    centre, reach = 1j * (height + pair.centre_distance), 1.5 * profile.pitch
    bottom = height + max(profile.inner_diameter / 2 - teeth.module, 0.25 * profile.inner_diameter)
    top = centre.imag - teeth.root_diameter / 2 + 0.1 * (teeth.root_diameter - pair.wheel.seat_diameter)
    window = freehand(Box(-reach, bottom, reach, top))
    threads = _threads(pair, height)
    regions = {"worm": threads, "wheel-rim": _teeth(teeth, centre).difference(threads)}
    paths = {patch.path[-1].name: patch.path for patch in picture.patches if patch.path}
    curves = [Curve(points_of(each.exterior)) for region in regions.values() for each in polygons(region)]
    curves.append(arc(centre, teeth.module * teeth.count / 2, pen=Pen.CENTRE))
    patches = [Patch(region, paths[name]) for name, region in regions.items()]
    opened = picture.revealing(Picture(curves, patches), window)
    # The break must also close the gaps between the teeth, and part the cut teeth from the unhatched ones.
    drawn = shapely.union_all(
        [shapely.LineString(coordinates(each.points)) for each in opened.curves if each.pen is Pen.THIN]
    )
    rest = clipped(Curve(points_of(window.exterior), Pen.THIN), window.buffer(1).difference(drawn.buffer(0.01)), 0.05)
    return opened.plus(*rest)


def _threads(pair: Pair, height: float) -> Region:
    """Return the upper half of the worm's axial section, with a ridge at x = 0. Its flanks are straight."""
    profile, slope = pair.worm.helix.profile, math.tan(math.radians(PROFILE_ANGLE))
    root, tip = profile.inner_diameter / 2, profile.outer_diameter / 2
    points = [
        complex(
            index * profile.pitch + way * (profile.thickness / 2 + (profile.pitch_diameter / 2 - radius) * slope),
            height + radius,
        )
        for index in range(-3, 4)
        for way, radius in ((-1, root), (-1, tip), (1, tip), (1, root))
    ]
    ends = [complex(point.real, height - root) for point in (points[-1], points[0])]
    return shapely.Polygon(coordinates([*points, *ends]))


def _teeth(teeth: Teeth, centre: complex) -> Region:
    """Return the lowest teeth in the wheel's middle plane, where they are involutes, with a space at the bottom."""
    angle, pitch = math.radians(PROFILE_ANGLE), teeth.module * teeth.count / 2
    radii = np.linspace(teeth.root_diameter / 2, teeth.tip_diameter / 2, 9)
    pressure = np.arccos(np.minimum(pitch * math.cos(angle) / radii, 1))
    half = (math.pi / 2 + 2 * teeth.shift * math.tan(angle)) / teeth.count + math.tan(angle) - angle
    flank = radii * np.exp(-1j * np.maximum(half - np.tan(pressure) + pressure, 0))
    tooth = np.concatenate([flank, flank[::-1].conjugate()])
    turns = -1j * np.exp(2j * np.pi * (np.arange(-4, 4) + 0.5) / teeth.count)
    return shapely.Polygon(coordinates([centre, *(centre + np.outer(turns, tooth).ravel()).tolist()])).buffer(0)
