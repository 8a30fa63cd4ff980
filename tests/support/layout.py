"""The layout check. It reads a finished DXF, and shares no code with the placer that made it."""

import math
from functools import cache
from io import StringIO
from typing import NamedTuple

import ezdxf
import shapely
from ezdxf.path import make_path
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextToPath
from shapely import affinity

_FONT = FontProperties(family="DejaVu Sans", size=100)


class Finding(NamedTuple):
    fault: str
    detail: str


def read_dxf(content):
    return ezdxf.read(StringIO(content.decode("utf-8")))


def drawn_size(document):
    """The width and height of the paper's edge, as it is drawn."""
    lines = document.modelspace().query("LWPOLYLINE[layer ? 'FORM.*']")
    return shapely.MultiPoint([point for line in lines for point in line.get_points("xy")]).bounds[2:]


def findings(document):
    """Text on text, text across a line, and anything outside the frame or over the title block."""
    texts, lines, others = [], [], []
    for owner in document.modelspace():
        for entity in owner.get_geometry_block() if owner.dxftype() == "DIMENSION" else [owner]:
            kind, layer = entity.dxftype(), owner.dxf.layer
            if kind == "TEXT":
                texts.append((_text_box(entity), layer, entity.dxf.text))
            elif kind == "HATCH":
                others += [
                    (shapely.MultiPoint([point[:2] for point in path.vertices]), layer, kind) for path in entity.paths
                ]
            else:
                points = [(point.x, point.y) for point in make_path(entity).flattening(0.02)]
                lines.append((shapely.LineString(points), layer, f"{kind} on {layer}"))
    found = []
    boxes = [box for box, _, _ in texts]
    for one, other in shapely.STRtree(boxes).query(boxes, predicate="intersects").T:
        found += [Finding("text on text", f"{texts[one][2]} / {texts[other][2]}")] if one < other else []
    for one, other in shapely.STRtree([line for line, _, _ in lines]).query(boxes, predicate="intersects").T:
        found.append(Finding("text across a line", f"{texts[one][2]} / {lines[other][2]}"))

    width, height = document.header["$LIMMAX"][:2]
    frame = shapely.box(20, 5, width - 5, height - 5).buffer(0.01)
    block_top = max(
        line.bounds[1]
        for line, layer, _ in lines
        if layer == "FORM" and line.bounds[1] == line.bounds[3] <= 60 and math.isclose(line.length, 185)
    )
    block = shapely.box(width - 190, 5, width - 5, block_top).buffer(-0.01)
    for shape, layer, name in (*texts, *lines, *others):
        if not layer.startswith("FORM"):
            found += [Finding("outside the frame", name)] if not frame.contains(shape) else []
            found += [Finding("over the title block", name)] if block.intersects(shape) else []
    return found


@cache
def _measure(text):
    """Advance and descent in heights of a capital, in DejaVu Sans, which is wider than any drawing font."""
    for code, sign in (("%%c", "Ø"), ("%%d", "°"), ("%%p", "±"), ("%%%", "%")):
        text = text.replace(code, sign)
    width, _, descent = TextToPath().get_text_width_height_descent(text, _FONT, ismath=False)
    return width / 72.9, descent / 72.9


def _text_box(entity):
    alignment, point, _ = entity.get_placement()
    advance, descent = _measure(entity.dxf.text)
    height, width = entity.dxf.height, advance * entity.dxf.height * entity.dxf.width
    left = point.x - (width / 2 if alignment.name == "CENTER" else 0)
    box = shapely.box(left, point.y - descent * height, left + width, point.y + height).buffer(-0.05)
    return affinity.rotate(box, entity.dxf.rotation, origin=(point.x, point.y))
