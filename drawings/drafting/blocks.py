"""The text of a drawing that has a fixed place: requirements, the parameter table and the general roughness."""

import re
from collections.abc import Sequence

from detmash.calc.catalogue import LANGUAGES, Language, say, translations
from detmash.drawings.drafting.drawing import Drawing, Parameter
from detmash.drawings.drafting.forms import BLOCK_WIDTH, Paper, fitted, rules
from detmash.drawings.drafting.frames import roughness_marks, roughness_text
from detmash.drawings.drafting.lettering import HUGE, LARGE, NORMAL, SMALL, width, wrap
from detmash.drawings.drafting.marks import Box, Mark, Pen, Text, bounds
from detmash.drawings.drafting.signs import Roughness

STACK = "^"  # parts a value of the table from its upper deviation, and that from the lower
_LINE = 6.0
_ABOVE_BLOCK = 5.0  # besides the last line's own spacing
# GOST 2.316 puts the blank and its heat treatment first, then sizes and their limits, then finish and coating.
_HARDNESS = re.compile(r"\d ?H(B|RC|V)\b")
_OTHER = 4
_RANKS = {
    "require.casting": 1,
    "require.reference": 2,
    "require.casting_radii": 3,
    "require.general_tolerances": 3,
    "require.edges": 5,
    "require.paint": 6,
    "require.not_for_making": 7,
}


def fixed_blocks(drawing: Drawing, paper: Paper) -> list[list[Mark]]:
    frame = paper.frame
    right = paper.corner_box.left if paper.corner_box.height > 20 else frame.right
    blocks = (
        _text_column(drawing, complex(paper.block("1").left, paper.block("1").top)),
        _general_roughness(drawing, complex(right, frame.top)),
        _table(drawing.parameters, complex(right, frame.top - 20)),
    )
    return [block for block in blocks if block]


def _text_column(drawing: Drawing, corner: complex) -> list[Mark]:
    """Numbered items above the title block. They get headings only when there is a characteristic too."""
    texts: list[Mark] = []
    y = 0.0
    requirements = sorted(dict.fromkeys(drawing.requirements), key=lambda text: _rank(text, drawing.language))
    for heading, items in (("characteristic", drawing.characteristic), ("requirements", requirements)):
        if drawing.characteristic and items:
            title = say(f"sheet.{heading}", drawing.language)
            texts.append(Text(title, complex(BLOCK_WIDTH / 2, y - 6), LARGE, centred=True))
            y -= 14
        for number, item in enumerate(items, 1):
            prefix = f"{number}. " if len(items) > 1 else ""
            for row, line in enumerate(wrap(item, BLOCK_WIDTH - 9 - width(prefix))):
                texts.append(Text(line if row else prefix + line, complex(5 + (width(prefix) if row else 0), y)))
                y -= _LINE
    return [text.moved(corner + 1j * (_ABOVE_BLOCK - y)) for text in texts]


def _rank(requirement: str, language: Language) -> int:
    for phrase, rank in _RANKS.items():
        if requirement.startswith(translations(phrase)[LANGUAGES.index(language)].partition("{")[0]):
            return rank
    if requirement.startswith("*"):  # further footnotes follow the first
        return _RANKS["require.reference"]
    return 0 if _HARDNESS.search(requirement) else _OTHER


def _general_roughness(drawing: Drawing, corner: complex) -> list[Mark]:
    if drawing.roughness is None:
        return []
    text = "" if drawing.roughness == "as_cast" else roughness_text(drawing.roughness, drawing.language)
    marks = roughness_marks(0, 1, text, 1.43, as_cast=not text)
    if any(
        isinstance(annotation, Roughness) or getattr(annotation, "roughness", 0)
        for view in drawing.views
        for annotation in view.annotations
    ):
        start = bounds(marks).right + 2
        marks += [
            Text("(", start + 1.5j, HUGE),
            *roughness_marks(start + 6.5 + 0.5j, 1, ""),
            Text(")", start + 12 + 1.5j, HUGE),
        ]
    box = bounds(marks)
    return [mark.moved(corner - complex(box.right + 6, box.top + 6)) for mark in marks]


def _table(rows: Sequence[Parameter], corner: complex) -> list[Mark]:
    """110 mm wide, hung from its upper right corner (GOST 2.403)."""
    marks: list[Mark] = []
    top, names_end = 0.0, -45 if any(row.symbol for row in rows) else -35
    for index, row in enumerate(rows):
        value, *limits = row.value.split(STACK)
        lines = max(len(wrap(row.name, 63 / 0.75)), len(wrap(value, 33 / 0.75)))
        bottom = top - max(9 if limits else 7, 5.2 * lines + 1.5)
        marks += rules(Pen.FORM if row.opens or not index else Pen.FORM_THIN, [(top, -110, 0)])
        marks += fitted(row.name, Box(-109.5, bottom, names_end, top), centred=False)
        # All that follows a symbol's first letter is its index.
        marks += _indexed(row.symbol[:1], "", row.symbol[1:], Box(-45, bottom, -35, top))
        cell = Box(-35, bottom, 0, top)
        marks += _indexed(value, limits[0], limits[1], cell) if limits else fitted(value, cell)
        top = bottom
    if rows:
        marks += rules(Pen.FORM, [(top, -110, 0)], [(x, top, 0) for x in sorted({-110, names_end, -35, 0})])
    return [mark.moved(corner) for mark in marks]


def _indexed(text: str, upper: str, lower: str, cell: Box) -> list[Text]:
    """Write a text in the middle of a cell, followed by a raised and a lowered one in smaller letters."""
    if not upper and not lower:
        return fitted(text, cell)
    own, more = width(text) + 0.1, max(width(upper, SMALL), width(lower, SMALL))
    squeeze = min((cell.width - 1.2) / (own + more), 1)
    start = cell.middle - complex(squeeze * (own + more) / 2, 0.42 * NORMAL)
    pieces = ((text, 0j, NORMAL), (upper, squeeze * own + 2.3j, SMALL), (lower, squeeze * own - 1j, SMALL))
    return [Text(piece, start + shift, height, squeeze=squeeze) for piece, shift, height in pieces if piece]
