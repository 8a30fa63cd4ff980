"""Fonts, and how much room a text takes.

The PDF has its own letters, but a DXF is shown in whatever font its reader has. So a sheet is laid out for the widest
one that it may meet: DejaVu Sans, which comes with matplotlib, narrowed by `NARROWING`. ISO 3098 and GOST fonts and
Arial all fit in that room.
"""

from functools import cache
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from typing import Any

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from detmash.drawings.drafting import typeface

SMALL, NORMAL, LARGE, HUGE = 2.5, 3.5, 5.0, 7.0  # heights of capitals, GOST 2.304
NARROWING = 0.85
CAPITAL = 0.73  # of the font's size, in the drawing font and the fallback alike
DESCENT = 0.25  # of the capitals' height
_BEFORE_NUMBER = ("ГОСТ", "GOST", "ГОСТ Р", "ДСТУ", "ИСО", "ISO", "поз.", "pos.", "Ra")


@cache
def fallback_font() -> Any:
    package = find_spec("matplotlib")
    folder = Path(package.origin).parent if package and package.origin else Path()
    return _registered("DejaVuSans", str(folder / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf"))


@cache
def drawing_font() -> Any:
    return _registered(typeface.NAME, BytesIO(typeface.font_file()))


def width(text: str, height: float = NORMAL) -> float:
    return _unit_width(text) * height


def wrap(text: str, room: float, height: float = NORMAL) -> list[str]:
    """Lines that fit in `room`. A standard and a unit stay with their number; a word that is too long is divided."""
    words: list[str] = []
    for word in text.split(" "):
        if words and (words[-1].endswith(_BEFORE_NUMBER) or word.rstrip(".,;") in ("mm", "мм", "%")):
            words[-1] += f" {word}"
        else:
            words.append(word)
    lines: list[str] = []
    for word in words:
        if lines and width(f"{lines[-1]} {word}", height) <= room:
            lines[-1] += f" {word}"
            continue
        while width(word, height) > room and len(word) > 1:
            count = next((count for count in range(len(word), 1, -1) if width(word[:count], height) <= room), 1)
            lines.append(word[:count])
            word = word[count:]
        lines.append(word)
    return lines


@cache
def _unit_width(text: str) -> float:
    return float(fallback_font().stringWidth(text, NARROWING / CAPITAL))


def _registered(name: str, file: str | BytesIO) -> Any:
    font = TTFont(name, file)
    pdfmetrics.registerFont(font)
    return font
