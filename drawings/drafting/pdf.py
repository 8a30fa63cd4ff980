"""Sheets as one PDF: each page at its true paper size, with text that can be searched."""

import cmath
import math
from collections.abc import Sequence
from io import BytesIO
from itertools import groupby
from typing import Any
from unicodedata import normalize

from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from detmash.drawings.drafting.dxf import CHAIN
from detmash.drawings.drafting.forms import Sheet
from detmash.drawings.drafting.lettering import CAPITAL, drawing_font, fallback_font
from detmash.drawings.drafting.marks import Box, Curve, Fill, Hatch, Pen, Text, flattened, heading, points_of, polygons
from detmash.drawings.drafting.typeface import SLANT, letters

_STROKE, _FILL, _CLIP = "S", "f*", "W* n"  # the last two by the even-odd rule
_MOST_STRETCH = 1.1


def pdf_file(sheets: Sequence[Sheet], title: str, author: str) -> bytes:
    stream = BytesIO()
    canvas = Canvas(stream, invariant=True, initialFontName=drawing_font().fontName)
    canvas.setTitle(title)
    canvas.setAuthor(author)
    canvas.setCreator("detmash")
    for number, sheet in enumerate(sheets):
        canvas.setPageSize((sheet.paper.width * mm, sheet.paper.height * mm))
        canvas.bookmarkPage(str(number))
        canvas.addOutlineEntry(sheet.name, str(number))
        canvas.scale(mm, mm)
        canvas.setLineCap(1)
        canvas.setLineJoin(1)
        for mark in flattened(sheet.marks):
            if isinstance(mark, Text):
                _write(canvas, mark)
            elif isinstance(mark, Hatch):
                _hatch(canvas, mark)
            elif isinstance(mark, Fill):
                canvas.addLiteral(f"{_path([mark.points])} {_FILL}")
            else:
                _stroke(canvas, mark)
        canvas.showPage()
    canvas.save()
    return stream.getvalue()


def _path(runs: Sequence[Sequence[complex]]) -> str:
    """PDF's own operators, for the library formats each number ten times slower."""
    return " ".join(
        " ".join(f"{point.real:.3f} {point.imag:.3f} {'l' if index else 'm'}" for index, point in enumerate(run))
        for run in runs
    )


def _stroke(canvas: Any, curve: Curve) -> None:
    canvas.addLiteral(f"{curve.pen.weight} w")
    if curve.pen is Pen.CENTRE:
        # Stretched so that the line starts and ends with a dash.
        length = sum(abs(other - one) for one, other in zip(curve.points, curve.points[1:], strict=False))
        repeats = round((length - CHAIN[0]) / sum(CHAIN))
        stretch = length / (repeats * sum(CHAIN) + CHAIN[0])
        canvas.setDash([part * stretch for part in CHAIN] if repeats > 0 else [])
    if curve.centre is None:
        canvas.addLiteral(f"{_path([curve.points])} {_STROKE}")
    else:
        radius, start, sweep = curve.sweep()
        canvas.arc(*Box.around([curve.centre]).grown(radius), start, sweep)
    if curve.pen is Pen.CENTRE:
        canvas.setDash([])


def _hatch(canvas: Any, hatch: Hatch) -> None:
    rings = [points_of(ring) for polygon in polygons(hatch.region) for ring in (polygon.exterior, *polygon.interiors)]
    if not hatch.spacing:
        canvas.addLiteral(f"{_path(rings)} {_FILL}")
        return
    canvas.saveState()
    canvas.addLiteral(f"{_path(rings)} {_CLIP}")
    canvas.setLineWidth(hatch.pen.weight)
    for way in map(heading, (hatch.angle, hatch.angle + 90)[: 1 + hatch.crossed]):
        box = Box.around(corner / way for corner in hatch.points)
        rows = range(math.floor(box.bottom / hatch.spacing), math.ceil(box.top / hatch.spacing))
        lines = [[complex(x, row * hatch.spacing) * way for x in (box.left, box.right)] for row in rows]
        canvas.addLiteral(f"{_path(lines)} {_STROKE}")
    canvas.restoreState()


def _write(canvas: Any, text: Text) -> None:
    """Letter a text. What the drawing font lacks is set in the fallback, at the same slant."""
    size = text.height / CAPITAL
    runs = [
        (drawing_font() if is_known else fallback_font(), "".join(run))
        for is_known, run in groupby(normalize("NFC", text.text), letters().__contains__)
    ]
    natural = sum(font.stringWidth(run, size) for font, run in runs)
    # A size is set in pieces, so each fills its room and leaves no gap before its deviations.
    widest = _MOST_STRETCH if text.pen is Pen.DIMENSION and not text.centred else 1
    narrowing = min(text.width / natural, widest) if natural else 1
    start = text.at - (natural * narrowing / 2 * text.direction if text.centred else 0)
    canvas.saveState()
    canvas.translate(start.real, start.imag)
    canvas.rotate(math.degrees(cmath.phase(text.direction)))
    canvas.scale(narrowing, 1)
    line, along = canvas.beginText(), 0.0
    for font, run in runs:
        slant = 0 if font is drawing_font() else SLANT
        line.setTextTransform(1, 0, slant, 1, along, 0)
        line.setFont(font.fontName, size)
        line.textOut(run)
        along += font.stringWidth(run, size)
    canvas.drawText(line)
    canvas.restoreState()
