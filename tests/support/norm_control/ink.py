"""The lines and words of a DXF file. A point is a complex number, in millimetres of paper."""

import re
from dataclasses import dataclass
from functools import cache, cached_property
from io import StringIO

import ezdxf
import numpy as np
import shapely
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextToPath
from shapely import affinity

_FONT = FontProperties(family="DejaVu Sans", size=100)
NUMBER = r"\d+(?:[.,]\d+)?"


def read_dxf(content):
    return ezdxf.read(StringIO(content.decode("utf-8")))


def drawn_size(document):
    """Return the width and height of the paper's edge, as it is drawn."""
    lines = document.modelspace().query("LWPOLYLINE[layer ? 'FORM.*']")
    return shapely.MultiPoint([point for line in lines for point in line.get_points("xy")]).bounds[2:]


def number(text):
    return float(text.replace(",", "."))


def numbers(text):
    return [number(each) for each in re.findall(NUMBER, text)]


def plain(text):
    for code, sign in (("%%c", "Ø"), ("%%d", "°"), ("%%p", "±"), ("%%%", "%")):
        text = text.replace(code, sign)
    return text


def spot(point):
    return shapely.Point(point.real, point.imag)


def path(*points):
    return shapely.LineString([(point.real, point.imag) for point in points])


def middle_of(shape):
    left, bottom, right, top = shape.bounds
    return complex(left + right, bottom + top) / 2


def unit(run):
    return run / abs(run)


@dataclass(eq=False)
class Stroke:
    layer: str
    points: np.ndarray
    centre: complex | None = None  # of an arc
    radius: float = 0

    @cached_property
    def shape(self):
        return shapely.linestrings(self.points.real, self.points.imag)

    @property
    def is_closed(self):
        return abs(self.points[0] - self.points[-1]) < 1e-4


@dataclass(eq=False)
class Word:
    layer: str
    text: str
    at: complex
    height: float
    shape: shapely.Polygon

    @cached_property
    def middle(self):
        return middle_of(self.shape)


@dataclass(eq=False)
class Patch:
    """A hatched or a black area."""

    layer: str
    rings: list
    angles: tuple  # of its lines, in degrees

    @cached_property
    def shape(self):
        return shapely.multipoints([(point.real, point.imag) for ring in self.rings for point in ring])


@dataclass(eq=False)
class Head:
    """An arrowhead, whose tip is its first point, or a datum's triangle."""

    layer: str
    points: np.ndarray

    @cached_property
    def shape(self):
        return path(*self.points, self.points[0])


def ink_of(entity, layer):
    """Return the stroke, word, patch or head that an entity draws."""
    kind, dxf = entity.dxftype(), entity.dxf
    if kind == "TEXT":
        return _word(entity, layer)
    if kind == "HATCH":
        rings = [_points(each.vertices) for each in entity.paths]
        return Patch(layer, rings, () if dxf.solid_fill else tuple(line.angle for line in entity.pattern.lines))
    if kind == "SOLID":
        return Head(layer, _points((dxf.vtx0, dxf.vtx1, dxf.vtx2)))
    if kind in ("CIRCLE", "ARC"):
        start, sweep = (0, 360) if kind == "CIRCLE" else (dxf.start_angle, (dxf.end_angle - dxf.start_angle) % 360)
        count = 3 + int(np.radians(sweep) * (dxf.radius / 0.16) ** 0.5)  # within 0.02 mm of the arc
        centre, angles = complex(dxf.center.x, dxf.center.y), np.radians(np.linspace(start, start + sweep, count))
        return Stroke(layer, centre + dxf.radius * np.exp(1j * angles), centre, dxf.radius)
    return Stroke(layer, _points((dxf.start, dxf.end) if kind == "LINE" else entity.get_points("xy")))


def _points(vertices):
    return np.array([complex(vertex[0], vertex[1]) for vertex in vertices])


@cache
def _measure(text):
    """Return the advance and descent in heights of a capital, in DejaVu Sans, which is wider than any drawing font."""
    width, _, descent = TextToPath().get_text_width_height_descent(text, _FONT, ismath=False)
    return width / 72.9, descent / 72.9


def _word(entity, layer):
    alignment, point, _ = entity.get_placement()
    text, height = plain(entity.dxf.text), entity.dxf.height
    advance, descent = _measure(text)
    width = advance * height * entity.dxf.width
    left = point.x - (width / 2 if alignment.name == "CENTER" else 0)
    box = shapely.box(left + 0.05, point.y - descent * height + 0.05, left + width - 0.05, point.y + height - 0.05)
    shape = affinity.rotate(box, entity.dxf.rotation, origin=(point.x, point.y)) if entity.dxf.rotation else box
    return Word(layer, text, complex(point.x, point.y), height, shape)


class Segments:
    """The straight pieces of some strokes, as arrays."""

    def __init__(self, runs):
        runs = list(runs) or [np.zeros(2, complex)]
        starts, ends = np.concatenate([run[:-1] for run in runs]), np.concatenate([run[1:] for run in runs])
        kept = abs(ends - starts) > 1e-6
        self.starts, self.ends = starts[kept], ends[kept]
        self.lengths = abs(self.ends - self.starts)
        self.ways = (self.ends - self.starts) / self.lengths

    def seen_from(self, point):
        """Return how far the point lies beside each piece's line, and how far past its nearer end."""
        local = (point - self.starts) / self.ways
        return abs(local.imag), np.maximum(np.maximum(-local.real, local.real - self.lengths), 0)

    def distances(self, point):
        return np.hypot(*self.seen_from(point))

    def touch(self, point, slack=0.3):
        return bool((self.distances(point) < slack).any())

    def along(self, origin, way, slack=0.02):
        """Return the pieces that are parallel to a line: their offsets from it, and their lower and upper ends."""
        kept = abs((self.ways / way).imag) < slack
        starts, ends = (self.starts[kept] - origin) / way, (self.ends[kept] - origin) / way
        return (starts.imag + ends.imag) / 2, np.minimum(starts.real, ends.real), np.maximum(starts.real, ends.real)

    def extent(self, origin, way):
        """Return how far the unbroken line through a point runs back and on along `way`."""
        offsets, lows, highs = self.along(origin, way)
        pieces = list(zip(lows[abs(offsets) < 0.05], highs[abs(offsets) < 0.05], strict=True))
        low = high = 0.0
        while more := [
            (one, other)
            for one, other in pieces
            if one < high + 0.1 and other > low - 0.1 and (one < low or other > high)
        ]:
            low, high = min(low, *(one for one, _ in more)), max(high, *(other for _, other in more))
        return low, high
