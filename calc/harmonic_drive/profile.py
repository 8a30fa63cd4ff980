"""One period of a spline's outline, from the middle of the tooth or space on the x axis to the middle of the next."""

import math

import numpy as np

from detmash.calc.harmonic_drive.engagement import Spline
from detmash.calc.room import NoShapeError

Piece = tuple[complex, ...]  # three points of an arc, or four of an involute


def period(spline: Spline, fillet: float = 0) -> list[Piece]:
    """Counter-clockwise round the tooth on the x axis, and on to the foot of the next. The last piece is the land."""
    inner, outer = sorted((spline.root_diameter / 2, spline.tip_diameter / 2))
    foot, rounding = _fillet(spline, inner, fillet) if fillet else (inner, None)
    flank = tuple(spline.flank(np.linspace(outer, foot, 4)).tolist())
    falling = [flank, rounding] if rounding else [flank]
    rising = [tuple(point.conjugate() for point in reversed(piece)) for piece in reversed(falling)]
    step, start = np.exp(2j * np.pi / spline.count), falling[-1][-1]
    if np.angle(start) >= math.pi / spline.count or flank[0].imag <= 0:
        raise NoShapeError("pointed")
    land = (start, inner * step**0.5, start.conjugate() * step)
    return [*rising, (flank[0].conjugate(), complex(outer), flank[0]), *falling, land]


def _fillet(spline: Spline, root: float, radius: float) -> tuple[float, Piece]:
    """The radius at which the flank ends, and the arc from there to the root. It shrinks if the space is narrow."""
    base = spline.base_radius
    while True:
        # The fillet's centre lies on the flank's normal, which touches the base circle.
        foot = math.hypot(base, math.sqrt((root + radius) ** 2 - base**2) - radius)
        touch = complex(spline.flank(foot))
        centre = touch + radius * touch / foot * np.exp(1j * math.asin(base / foot))
        if np.angle(centre) < 0.95 * math.pi / spline.count or radius < 0.02 * spline.module:
            break
        radius *= 0.9
    end = centre * root / abs(centre)
    chord = (touch + end) / 2 - centre
    return foot, (touch, complex(centre + radius * chord / abs(chord)), complex(end))
