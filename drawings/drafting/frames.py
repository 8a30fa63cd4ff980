"""The frames that hold tolerances of form and position (GOST 2.308), and the tick of roughness (GOST 2.309).

Their signs are drawn as lines, because the usual fonts lack them.
"""

from collections.abc import Sequence
from functools import cache
from typing import Literal, NamedTuple

from detmash.calc.catalogue import Language, format_number
from detmash.drawings.drafting.lettering import NORMAL, width
from detmash.drawings.drafting.marks import Box, Curve, Mark, Pen, Text, arc

Symbol = Literal[
    "runout",
    "cylindricity",
    "roundness",
    "flatness",
    "straightness",
    "square",
    "parallel",
    "symmetry",
    "coaxial",
    "position",
    "crossing",
    "profile",
]
CELL, _MARGIN = 7.0, 0.4


class Frame(NamedTuple):
    """One tolerance. `datums` are letters: run together for a common datum, or parted by spaces for a cell each."""

    symbol: Symbol
    value: float
    datums: str = ""
    zone: Literal["", "Ø", "T"] = ""  # a diameter or a full width, where the value could be taken for half of one
    per: float = 0  # the length over which it holds, if that is not the whole surface

    def texts(self, language: Language) -> list[str]:
        per = f"/{format_number(self.per, language)}" if self.per else ""
        return [f"{self.zone}{format_number(self.value, language)}{per}", *self.datums.split()]


@cache
def _cells(frame: Frame, language: Language) -> tuple[list[tuple[str, float]], float]:
    """Return a frame's texts, each with the width of its cell, and the whole width."""
    cells = [(text, max(width(text) + 3, CELL)) for text in frame.texts(language)]
    return cells, CELL + sum(cell for _, cell in cells)


def frames_room(frames: Sequence[Frame], language: Language, at: complex, way: complex) -> Box:
    """Return the box of frames that stand one under another, where a line that runs along `way` meets them at `at`."""
    widths, height = [_cells(frame, language)[1] for frame in frames], CELL * len(frames)
    if abs(way.real) > 0.5:
        # The line meets the widest frame, which is the only one that reaches the right side.
        left = at.real if way.real > 0 else at.real - max(widths)
        top = at.imag + CELL * (widths.index(max(widths)) + 0.5)
    else:
        left, top = at.real - min(widths) / 2, at.imag + height * (way.imag > 0)
    return Box(left, top - height, left + max(widths), top).grown(_MARGIN)


def frames_in(room: Box, frames: Sequence[Frame], language: Language) -> list[Mark]:
    left, top = room.left + _MARGIN, room.top - _MARGIN
    marks: list[Mark] = []
    for index, frame in enumerate(frames):
        row, length = _cells(frame, language)
        box = Box(left, top - CELL * (index + 1), left + length, top - CELL * index)
        x, middle = left + CELL, box.middle.imag
        marks += [
            box.outline(Pen.SIGN),
            *(curve.moved(complex(x - CELL / 2, middle)) for curve in _SYMBOLS[frame.symbol]),
        ]
        for text, cell in row:
            marks.append(Curve((complex(x, box.bottom), complex(x, box.top)), Pen.SIGN))
            marks.append(Text(text, complex(x + cell / 2, middle - 1.7), centred=True, pen=Pen.SIGN))
            x += cell
    return marks


def roughness_marks(tip: complex, direction: complex, text: str, size: float = 1, as_cast: bool = False) -> list[Mark]:
    """The tick with its shelf, standing on a line that runs along `direction`."""
    turn = direction * size
    stroke = [-2 + 3.5j, 0, 4.6 + 8j, *([5.6 + width(text) + 8j] if text else [])]
    marks: list[Mark] = [Curve([tip + point * turn for point in stroke], Pen.SIGN)]
    if text:
        marks.append(Text(text, tip + (5.1 + 3.4j) * turn, NORMAL * size, direction=direction, pen=Pen.SIGN))
    return [*marks, arc(tip + 2.6j * turn, 1.3 * size, pen=Pen.SIGN)] if as_cast else marks


def roughness_text(micrometres: float, language: Language) -> str:
    return f"Ra {format_number(micrometres, language)}"


def _strokes(*runs: Sequence[complex]) -> list[Curve]:
    return [Curve(run, Pen.SIGN) for run in runs]


_SYMBOLS: dict[Symbol, list[Curve]] = {
    "runout": _strokes((-1.7 - 2.3j, 1.7 + 2.3j), (-0.1 + 1j, 1.7 + 2.3j, 1 + 0.2j, -0.1 + 1j)),
    "cylindricity": [arc(0, 1.4, pen=Pen.SIGN), *_strokes((-2.7 - 2.1j, -0.5 + 2.1j), (0.5 - 2.1j, 2.7 + 2.1j))],
    "roundness": [arc(0, 2, pen=Pen.SIGN)],
    "flatness": _strokes((-2.6 - 1.3j, 1.3 - 1.3j, 2.6 + 1.3j, -1.3 + 1.3j, -2.6 - 1.3j)),
    "straightness": _strokes((-2.4, 2.4)),
    "crossing": _strokes((-2 - 2j, 2 + 2j), (-2 + 2j, 2 - 2j)),
    "profile": [arc(-1j, 2.3, 0, 180, Pen.SIGN)],
    "square": _strokes((-2.2 - 2j, 2.2 - 2j), (-2j, 2.2j)),
    "parallel": _strokes((-2 - 2j, 2j), (-2j, 2 + 2j)),
    "symmetry": _strokes((-2.4, 2.4), (-1.3 + 1.3j, 1.3 + 1.3j), (-1.3 - 1.3j, 1.3 - 1.3j)),
    "coaxial": [arc(0, 1.2, pen=Pen.SIGN), arc(0, 2.2, pen=Pen.SIGN)],
    "position": [arc(0, 1.5, pen=Pen.SIGN), *_strokes((-2.5, 2.5), (-2.5j, 2.5j))],
}
