"""A sheet as an editable DXF file.

Model space holds the sheet in paper millimetres. DIMLFAC undoes the scale, so dimensions measure true size, and so
does any that the user adds to a main view. A dimension in an enlarged detail or across a break has a factor of its own.
Each kind of line has its layer, and each view is a group, VIEW-1 and so on, with its dimensions and signs.
"""

import cmath
import math
import re
from io import StringIO
from typing import Any

import ezdxf
from ezdxf import options  # type: ignore[attr-defined]
from ezdxf.enums import TextEntityAlignment

from detmash.drawings.drafting.dxf_page import set_page
from detmash.drawings.drafting.forms import Sheet
from detmash.drawings.drafting.labels import DECIMALS, decimals, size_text
from detmash.drawings.drafting.lettering import NARROWING, NORMAL
from detmash.drawings.drafting.marks import ARROW, Curve, Dimension, Fill, Hatch, Pen, Text, bounds, points_of, polygons

CHAIN = (12.0, 1.5, 1.0, 1.5)  # dash, gap, dot, gap
# AutoCAD finds the font by its file, ISO 3098 with Cyrillic; LibreCAD finds one of its own by the style's name.
_STYLE, _FONT, _DIMENSION_STYLE = "OpenGostTypeA-Regular", "isocpeur.ttf", "ESKD"
_TYPES = {"length": 0, "diameter": 3, "radius": 4, "angle": 2}
_OWN_BLOCK, _OWN_TEXT_PLACE = 32, 128
# Level text on a shelf, with no centre mark. In the style itself these would turn the text of upright lengths too.
_SHELF = {"dimtih": 1, "dimtoh": 1, "dimcen": 0}
_OVERRIDES = {"diameter": _SHELF, "radius": _SHELF | {"dimtofl": 0}}


def dxf_file(sheet: Sheet) -> bytes:
    """The same sheet gives the same bytes: there is no clock's time in it, and no random number."""
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:
        document, stream = _document(sheet), StringIO()
        for name in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(name)
        document.write(stream)
    finally:
        options.write_fixed_meta_data_for_testing = before
    return stream.getvalue().encode("utf-8")


def _document(sheet: Sheet) -> Any:
    document = ezdxf.new("R2010", units=4)  # type: ignore[attr-defined]
    document.styles.add(_STYLE, font=_FONT).dxf.width = NARROWING
    document.linetypes.add("CENTER", [sum(CHAIN), CHAIN[0], -CHAIN[1], CHAIN[2], -CHAIN[3]], description="Chain line")
    for pen in Pen:
        linetype = "CENTER" if pen is Pen.CENTRE else "Continuous"
        document.layers.add(pen.name, linetype=linetype, lineweight=round(100 * pen.weight))
    style = {
        "dimlfac": 1 / sheet.scale,
        "dimscale": 1,
        "dimtxt": NORMAL,
        "dimasz": ARROW,
        "dimexe": 2,
        "dimexo": 0,
        "dimgap": 1,
        "dimtad": 1,
        "dimtih": 0,
        "dimtoh": 0,
        "dimtofl": 1,
        "dimdec": DECIMALS,
        "dimrnd": 10**-DECIMALS,  # ezdxf takes the default, 0, for rounding to whole millimetres
        "dimzin": 8,
        "dimdsep": ord("." if sheet.language == "en" else ","),
        "dimtxsty": _STYLE,
    }
    document.dimstyles.new(_DIMENSION_STYLE, dxfattribs=dict(style))
    # LibreCAD reads the header, not the style.
    header = {f"${name.upper()}": value for name, value in style.items()}
    for name, value in (header | {"$DIMSTYLE": _DIMENSION_STYLE, "$TEXTSTYLE": _STYLE, "$LWDISPLAY": 1}).items():
        document.header[name] = value
    set_page(document, sheet.paper)
    space = document.modelspace()
    for mark in sheet.marks:
        if isinstance(mark, Dimension):
            _add_dimension(space, mark, sheet)
        else:
            _add(space, mark, mark.pen.name)
    entities = list(space)
    for number, view in enumerate(sheet.views, 1):
        # Picking one of its lines picks that line alone; the group is there to move the whole view by its name.
        group = document.groups.new(f"VIEW-{number}", selectable=False)
        group.set_data([entities[index] for index in view.marks])
    return document


def escape(text: str) -> str:
    r"""Text that a CAD system will show as typed, though it reads `%%`, `^` and `\U+` as codes.

    >>> escape("5%%d"), escape(r"\U+0041")
    ('5%%%%%%d', '\\U+005CU+0041')
    """
    text = re.sub(r"%{2,}|%(?=[<Ø±°])", lambda run: "%%%" * len(run[0]), text).replace("^", "^ ")
    return _signs(re.sub(r"\\(?=[UMum]\+)", r"\\U+005C", text))


def _signs(text: str) -> str:
    return text.replace("Ø", "%%c").replace("°", "%%d").replace("±", "%%p")


def _xy(point: complex) -> tuple[float, float]:
    return round(point.real, 7), round(point.imag, 7)


def _add(space: Any, mark: Curve | Fill | Text | Hatch, layer: str) -> None:
    attributes: dict[str, Any] = {"layer": layer}
    if isinstance(mark, Text):
        attributes |= {"style": _STYLE, "width": NARROWING * mark.squeeze}
        entity = space.add_text(
            escape(mark.text),
            height=mark.height,
            rotation=math.degrees(cmath.phase(mark.direction)),
            dxfattribs=attributes,
        )
        entity.set_placement(
            _xy(mark.at), align=TextEntityAlignment.CENTER if mark.centred else TextEntityAlignment.LEFT
        )
    elif isinstance(mark, Fill):
        space.add_solid([_xy(point) for point in mark.points], dxfattribs=attributes)
    elif isinstance(mark, Hatch):
        _add_hatch(space.add_hatch(color=256, dxfattribs=attributes), mark)
    elif mark.centre is not None:
        radius, start, sweep = mark.sweep()
        if sweep > 359.9:
            space.add_circle(_xy(mark.centre), radius, dxfattribs=attributes)
        else:
            space.add_arc(_xy(mark.centre), radius, start % 360, (start + sweep) % 360, dxfattribs=attributes)
    elif len(mark.points) == 2:
        space.add_line(*map(_xy, mark.points), dxfattribs=attributes)
    else:
        space.add_lwpolyline([_xy(point) for point in mark.points], dxfattribs=attributes)


def _add_hatch(entity: Any, hatch: Hatch) -> None:
    if hatch.spacing:
        # Both patterns are lines at 45°, 3.175 mm apart.
        entity.set_pattern_fill("ANSI37" if hatch.crossed else "ANSI31", 256, hatch.angle - 45, hatch.spacing / 3.175)
    for polygon in polygons(hatch.region):
        for flags, ring in ((1, polygon.exterior), *((0, ring) for ring in polygon.interiors)):
            entity.paths.add_polyline_path([_xy(point) for point in points_of(ring)[:-1]], is_closed=True, flags=flags)


def _add_dimension(space: Any, dimension: Dimension, sheet: Sheet) -> None:
    anchors, factor, text = dimension.anchors, 1 / sheet.scale, dimension.text
    attributes: dict[str, Any]
    if dimension.kind == "length":
        line = anchors[3] - anchors[2]
        factor = dimension.value / abs(line)
        points = {"defpoint": anchors[3], "defpoint2": anchors[0], "defpoint3": anchors[1]}
    elif dimension.kind != "angle":
        factor = dimension.value / abs(anchors[1] - anchors[0])
        points = {"defpoint": anchors[0], "defpoint4": anchors[1]}
    else:
        points = {"defpoint2": anchors[0], "defpoint3": anchors[1], "defpoint4": anchors[0], "defpoint": anchors[2]}
        points["defpoint5"] = anchors[3]
    has_own_factor, places = abs(factor * sheet.scale - 1) > 1e-6, decimals(dimension.value, text)
    # The number is written out where readers differ: in honouring one dimension's own factor, in rounding a half,
    # and in whether `<>` holds the sign R or Ø.
    is_halfway = abs(dimension.value * 10**places % 1 - 0.5) < 0.01
    if has_own_factor or is_halfway or dimension.kind in ("radius", "diameter"):
        text = text.replace("<>", size_text(round(dimension.value, places), sheet.language))
    block = space.doc.blocks.new_anonymous_block("D")
    for mark in dimension.marks:
        _add(block, mark, "0")
    points["text_midpoint"] = bounds(mark for mark in dimension.marks if isinstance(mark, Text)).middle
    attributes = {name: _xy(point) for name, point in points.items()} | {
        "layer": Pen.DIMENSION.name,
        "dimstyle": _DIMENSION_STYLE,
        "dimtype": _TYPES[dimension.kind] | _OWN_BLOCK | _OWN_TEXT_PLACE,
        "geometry": block.name,
        "text": _signs(text),
    }
    if dimension.kind == "length":
        attributes["angle"] = round(math.degrees(cmath.phase(line)), 6)
    entity = space.new_entity("DIMENSION", attributes)
    own_scale = {"dimlfac": factor, "dimdec": places} if has_own_factor or places != DECIMALS else {}
    own_scale |= {"dimgap": -1} if dimension.is_exact else {}  # a negative gap draws the box
    if overrides := _OVERRIDES.get(dimension.kind, {}) | own_scale:
        override = entity.override()
        override.update(overrides)
        override.commit()
