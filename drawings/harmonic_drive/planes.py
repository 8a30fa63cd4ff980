"""How the harmonic drive is looked at. Its x axis points up, unless a view names another spoke."""

import cmath
import math
from dataclasses import replace

from build123d import Plane

from detmash.calc.elements.shapes import Holes
from detmash.drawings.drafting.arcs import Radius, circle
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.marks import Curve, Pen, arc


def across(station: float, sight: int, angle: float = 0) -> Plane:
    """Return the plane at this station, looked at along z (1) or against it (−1), with the spoke at `angle` up."""
    right = cmath.rect(sight, math.radians(angle + 90))
    return Plane(origin=(0, 0, station), x_dir=(right.real, right.imag, 0), z_dir=(0, 0, -sight))


def lengthwise(angle: float) -> Plane:
    """Return the plane through the axis in which z runs to the right, and the spoke at this angle from x runs up."""
    spoke = cmath.rect(1, math.radians(angle))
    return Plane(origin=(0, 0, 0), x_dir=(0, 0, 1), z_dir=(-spoke.imag, spoke.real, 0))


def seen(point: complex, sight: int) -> complex:
    """Return where the point x + iy lies in a view across the axis."""
    return complex(sight * point.imag, point.real)


def centre_lines(radius: float, centre: complex = 0) -> list[Curve]:
    return [Curve((centre - radius * way, centre + radius * way), Pen.CENTRE) for way in (1, 1j)]


def pitch_circle(holes: Holes) -> Curve:
    return arc(0, holes.circle / 2, pen=Pen.CENTRE)


def hole_centres(holes: Holes, sight: int) -> list[complex]:
    return [seen(cmath.rect(holes.circle / 2, math.radians(angle)), sight) for angle in holes.angles]


def slanted(diameter: float, wording: Wording, slope: int) -> Radius:
    """Return a circle's diameter on a rising (1) or a falling (−1) line, so that two circles do not share a line."""
    size = circle([0], diameter, wording)
    return replace(size, arcs=size.arcs[slope < 0 :: 2])
