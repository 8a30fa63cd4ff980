"""What a sheet is made of. A point is a complex number, x + iy, in millimetres."""

from __future__ import annotations

import cmath
import enum
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
import shapely

from detmash.drawings.drafting import lettering

Region = Any  # a shapely polygon, or several
ARROW = 3.5


class Pen(enum.Enum):
    """What a line means."""

    __hash__ = object.__hash__  # an enum's own is written in Python, and pens are looked up by the million

    OUTLINE = enum.auto()
    THIN = enum.auto()
    CENTRE = enum.auto()
    TRACE = enum.auto()
    DIMENSION = enum.auto()
    EXTENSION = enum.auto()
    LEADER = enum.auto()
    SIGN = enum.auto()
    POSITION = enum.auto()
    HATCH = enum.auto()
    TEXT = enum.auto()
    FORM = enum.auto()
    FORM_THIN = enum.auto()

    @property
    def weight(self) -> float:
        """In mm, by GOST 2.303."""
        return {Pen.OUTLINE: 0.6, Pen.FORM: 0.6, Pen.TRACE: 0.9}.get(self, 0.25)


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(points: Iterable[complex]) -> Box:
        listed = list(points)
        across, up = [point.real for point in listed], [point.imag for point in listed]
        return Box(min(across), min(up), max(across), max(up))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def area(self) -> float:
        return self.width * self.height

    @property
    def middle(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[complex, ...]:
        left, bottom, right, top = self
        return complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)

    def overlaps(self, other: Box) -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )

    def grown(self, margin: float) -> Box:
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def moved(self, shift: complex) -> Box:
        return Box(self.left + shift.real, self.bottom + shift.imag, self.right + shift.real, self.top + shift.imag)

    def outline(self, pen: Pen) -> Curve:
        return Curve((*self.corners, self.corners[0]), pen)


class Curve(NamedTuple):
    """A polyline. With a `centre`, its points lie on an arc and it is written as one."""

    points: Sequence[complex]
    pen: Pen = Pen.OUTLINE
    centre: complex | None = None

    def moved(self, shift: complex, scale: complex = 1) -> Curve:
        centre = None if self.centre is None else self.centre * scale + shift
        return Curve([point * scale + shift for point in self.points], self.pen, centre)

    def sweep(self) -> tuple[float, float, float]:
        """An arc's radius, its first angle, and how far it runs counter-clockwise, in degrees."""
        spokes = np.array(self.points) - self.centre
        angles = np.degrees(np.unwrap(np.angle(spokes)))
        return float(np.abs(spokes).max()), float(angles.min()), float(np.ptp(angles))


class Fill(NamedTuple):
    """A small black triangle."""

    points: Sequence[complex]
    pen: Pen

    def moved(self, shift: complex) -> Fill:
        return Fill([point + shift for point in self.points], self.pen)


class Text(NamedTuple):
    """One line, placed by the middle or the start of its base line, which runs along `direction`."""

    text: str
    at: complex
    height: float = lettering.NORMAL
    centred: bool = False
    direction: complex = 1
    squeeze: float = 1
    pen: Pen = Pen.TEXT

    @property
    def width(self) -> float:
        return lettering.width(self.text, self.height) * self.squeeze

    @property
    def points(self) -> tuple[complex, complex]:
        """Opposite corners."""
        start = complex(-self.width / 2 if self.centred else 0, -lettering.DESCENT * self.height)
        end = complex(start.real + self.width, self.height)
        return self.at + start * self.direction, self.at + end * self.direction

    def moved(self, shift: complex) -> Text:
        return self._replace(at=self.at + shift)


class Hatch(NamedTuple):
    """Parallel lines; with no spacing, solid black."""

    region: Region
    angle: float = 45
    spacing: float = 0
    crossed: bool = False
    pen: Pen = Pen.HATCH

    @property
    def points(self) -> tuple[complex, ...]:
        return Box(*self.region.bounds).corners

    def moved(self, shift: complex) -> Hatch:
        return self._replace(region=moved_region(self.region, shift))


class Dimension(NamedTuple):
    """A native dimension, with the marks that picture it.

    Its `anchors` are: for a length, the two measured points and the ends of its line; for a radius, the centre and
    the arrow's tip; for a diameter, its ends; for an angle, the vertex, a point on each leg and one on the arc.
    `<>` in `text` is the value.
    """

    kind: Literal["length", "radius", "diameter", "angle"]
    anchors: Sequence[complex]
    value: float
    text: str
    marks: Sequence[Curve | Fill | Text]
    is_exact: bool = False  # whether its number stands in a box

    @property
    def points(self) -> list[complex]:
        return [point for mark in self.marks for point in mark.points]

    def moved(self, shift: complex) -> Dimension:
        marks = [mark.moved(shift) for mark in self.marks]
        return self._replace(anchors=[anchor + shift for anchor in self.anchors], marks=marks)


Mark = Curve | Fill | Text | Hatch | Dimension


def flattened(marks: Iterable[Mark]) -> Iterator[Curve | Fill | Text | Hatch]:
    for mark in marks:
        yield from mark.marks if isinstance(mark, Dimension) else (mark,)


def bounds(marks: Iterable[Mark]) -> Box:
    return Box.around(point for mark in marks for point in mark.points)


def arc(centre: complex, radius: float, start: float = 0, sweep: float = 360, pen: Pen = Pen.OUTLINE) -> Curve:
    angles = np.radians(np.linspace(start, start + sweep, math.ceil(abs(sweep) / 5) + 2))
    return Curve((centre + radius * np.exp(1j * angles)).tolist(), pen, centre)


def arc_through(start: complex, middle: complex, end: complex) -> Curve:
    """The arc whose middle point is `middle`."""
    rise = (start + end) / 2 - middle
    radius = abs(start - middle) ** 2 / (2 * abs(rise))
    centre = middle + radius * rise / abs(rise)
    half = math.degrees(cmath.phase((middle - centre) / (start - centre)))
    return arc(centre, radius, math.degrees(cmath.phase(start - centre)), 2 * half)


def arrow(tip: complex, direction: complex, pen: Pen, length: float = ARROW) -> Fill:
    """An arrowhead that points along the unit `direction`."""
    tail = tip - length * direction
    return Fill((tip, tail + 0.16j * length * direction, tail - 0.16j * length * direction), pen)


def dot(at: complex, pen: Pen) -> Hatch:
    return Hatch(shapely.Point(at.real, at.imag).buffer(0.55, quad_segs=3), pen=pen)


def heading(degrees: float) -> complex:
    return cmath.rect(1, math.radians(degrees))


def coordinates(points: Sequence[complex]) -> Any:
    """Points as the rows of an array."""
    return np.array(points, dtype=complex).view(float).reshape(-1, 2)


def points_of(geometry: Any) -> list[complex]:
    return [complex(x, y) for x, y in shapely.get_coordinates(geometry).tolist()]


def moved_region(region: Region, shift: complex, scale: float = 1) -> Region:
    return shapely.transform(region, lambda points: points * scale + (shift.real, shift.imag))


def polygons(region: Region) -> list[Region]:
    """The separate pieces of a region, without the lines and points that clipping leaves."""
    return [piece for piece in shapely.get_parts(shapely.get_parts(region)) if piece.area > 1e-6]
