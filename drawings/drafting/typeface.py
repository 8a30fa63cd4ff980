"""Builds a TrueType font of slanted type B letters (GOST 2.304) from the strokes in letters.txt."""

import cmath
import math
import unicodedata
from functools import cache
from io import BytesIO
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

import shapely
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

NAME = "DetmashTypeB"
SLANT = math.tan(math.radians(15))
_UNITS = 73  # of the font's 1000 in a line's thickness, so that capitals are as high as the fallback's
_GAP, _SPACE = 2, 4  # between letters, and what a space adds to it, in line thicknesses
_DOT = 0.68  # its radius: a dot of the line's own thickness looks too faint
_SMALL_TOP, _CAPITAL_TOP = 6, 9
_ARC_STEPS = 6
_ACCENTED = (range(0xC0, 0x180), range(0x218, 0x21C), range(0x386, 0x3CF), range(0x400, 0x460))

Strokes = list[list[complex]]


class Letter(NamedTuple):
    strokes: Strokes
    width: float  # between the outermost centre lines


@cache
def letters() -> dict[str, Letter]:
    """Return every letter that the font has: those that are drawn, and those made of a letter and an accent."""
    drawn: dict[str, Letter] = {}
    accents: dict[str, Strokes] = {}
    for line in Path(__file__).with_name("letters.txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            names, _, text = line.partition(" ")
            strokes = [_stroke(each.split()) for each in text.split(";")]
            if names.startswith("◌"):
                accents[names[1]] = strokes
            else:
                drawn |= dict.fromkeys(names, Letter(strokes, max(point.real for point in chain(*strokes))))
    for letter in map(chr, chain(*_ACCENTED)):
        base, *marks = list(unicodedata.normalize("NFD", letter))
        if base in drawn and len(marks) == 1 and marks[0] in accents:
            drawn[letter] = _accented(drawn[base], accents[marks[0]])
    for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹"):
        strokes, width = drawn[str(digit)]
        drawn[raised] = Letter([[0.6 * point + 4.4j for point in stroke] for stroke in strokes], 0.6 * width)
    return drawn | dict.fromkeys(" \u00a0", Letter([], _SPACE - _GAP - 1))


def font_file() -> bytes:
    """Return the font. It holds no date, so its bytes are always the same."""
    named = {".notdef": letters()["□"]} | {f"uni{ord(letter):04X}": shape for letter, shape in letters().items()}
    builder = FontBuilder(1000, isTTF=True)
    builder.updateHead(created=0, modified=0)
    builder.setupGlyphOrder(list(named))
    builder.setupCharacterMap({ord(letter): f"uni{ord(letter):04X}" for letter in letters()})
    glyphs = {name: _glyph(letter.strokes) for name, letter in named.items()}
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(
        {
            name: (round(_UNITS * (letter.width + 1 + _GAP)), getattr(glyphs[name], "xMin", 0))
            for name, letter in named.items()
        }
    )
    ascent, descent = 10 * _UNITS, -3 * _UNITS
    builder.setupHorizontalHeader(ascent=ascent, descent=descent)
    builder.setupNameTable({"familyName": NAME, "styleName": "Regular", "psName": NAME})
    builder.setupOS2(sTypoAscender=ascent, sTypoDescender=descent, sCapHeight=ascent, fsType=0)
    builder.setupPost(italicAngle=-15)
    stream = BytesIO()
    builder.save(stream)
    return stream.getvalue()


def _stroke(words: list[str]) -> list[complex]:
    is_closed = words[-1] == "z"
    numbers = [[float(number) for number in word.split(",")] for word in words if word != "z"]
    corners = [complex(*each[:2]) for each in numbers]
    points = []
    for index, (corner, each) in enumerate(zip(corners, numbers, strict=True)):
        points += (
            _arc(corners[index - 1], corner, corners[(index + 1) % len(corners)], each[2]) if each[2:] else [corner]
        )
    return points + points[:1] if is_closed else points


def _arc(before: complex, corner: complex, after: complex, reach: float) -> list[complex]:
    """Return the circular arc that touches both sides of a corner at `reach` from it."""
    start, end = (corner + reach * (other - corner) / abs(other - corner) for other in (before, after))
    weight = math.cos(cmath.phase((after - corner) / (corner - before)) / 2)
    shares = (((1 - t) ** 2, 2 * t * (1 - t) * weight, t**2) for t in (n / _ARC_STEPS for n in range(_ARC_STEPS + 1)))
    return [(a * start + b * corner + c * end) / (a + b + c) for a, b, c in shares]


def _accented(base: Letter, accent: Strokes) -> Letter:
    if accent[0][0].imag < _SMALL_TOP:
        strokes, rise = base.strokes, 0
    else:
        strokes = [stroke for stroke in base.strokes if len(stroke) > 1]  # i loses its dot
        is_tall = max(point.imag for point in chain(*strokes)) > _SMALL_TOP + 1
        rise = _CAPITAL_TOP - _SMALL_TOP if is_tall else 0
    margin = 0.8 if base.width < 1 else 0  # the accent is wider than such a letter
    moved = [[point + complex(base.width / 2, rise) for point in stroke] for stroke in accent]
    return Letter([[point + margin for point in stroke] for stroke in strokes + moved], base.width + 2 * margin)


def _glyph(strokes: Strokes) -> Any:
    """Slant the centre lines about half a capital's height, and draw them with a round pen."""
    inked = []
    for stroke in strokes:
        points = [(at.real + (1 + _GAP) / 2 + SLANT * (at.imag - _CAPITAL_TOP / 2), at.imag + 0.5) for at in stroke]
        line, radius = (shapely.LineString(points), 0.5) if points[1:] else (shapely.Point(points[0]), _DOT)
        inked.append(line.buffer(radius, quad_segs=4))
    pen = TTGlyphPen(None)
    ink = shapely.orient_polygons(shapely.union_all(inked).simplify(0.008), exterior_cw=True)
    for ring in shapely.get_rings(shapely.get_parts(ink)):
        first, *others = (shapely.get_coordinates(ring)[:-1] * _UNITS).round().astype(int).tolist()
        pen.moveTo(tuple(first))
        for point in others:
            pen.lineTo(tuple(point))
        pen.closePath()
    return pen.glyph()
