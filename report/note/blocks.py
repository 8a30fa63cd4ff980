"""What a note is made of, apart from any file format."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from detmash.calc.catalogue import Language
from detmash.report.figures import Picture


class Atom(NamedTuple):
    """A `variable` slants; a `word`, such as a unit, is upright; a `sign` has room on both sides."""

    kind: Literal["variable", "number", "word", "sign"]
    text: str


class Group(NamedTuple):
    """`parts` are: of a fraction, its top and bottom; of a script, its base, lower and upper index; else one."""

    kind: Literal["fraction", "script", "root", "cube_root", "fence"]
    parts: tuple[Row, ...]
    brackets: str = "()"


Row = Sequence[Atom | Group]


class Math(NamedTuple):
    row: Row


class Strong(NamedTuple):
    text: str


class Reference(NamedTuple):
    """The number of a figure or a table, where the text mentions it."""

    kind: Literal["figure", "table"]
    number: int


Run = str | Math | Strong | Reference
Runs = Sequence[Run]


class Heading(NamedTuple):
    text: str
    number: int = 0  # none, for the conclusion and the list of standards


class Paragraph(NamedTuple):
    runs: Runs
    style: Literal["body", "lead", "where", "where_more"] = "body"  # a lead stays with what follows it


class Equation(NamedTuple):
    lines: Sequence[Row]
    number: int


class Table(NamedTuple):
    number: int
    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[Runs]]
    widths: Sequence[float]  # mm


class Illustration(NamedTuple):
    number: int
    caption: str
    picture: Picture
    width: float  # mm


Block = Heading | Paragraph | Equation | Table | Illustration


class Lettering(NamedTuple):
    """A line of a title block, by the middle of its capitals. `field` marks a number that the page fills in."""

    text: str
    middle: complex
    height: float
    width: float
    is_centred: bool
    is_upright: bool
    field: Literal["", "page", "pages"] = ""


class Form(NamedTuple):
    """A page's frame and title block, in mm from its lower left corner."""

    lines: Sequence[tuple[complex, complex, float]]  # each with its weight
    letterings: Sequence[Lettering]


@dataclass(frozen=True)
class Note:
    language: Language
    title: str
    author: str
    title_page: Sequence[tuple[str, float, float, bool]]  # each line's text, size in points, mm above it, and centring
    blocks: Sequence[Block]
    forms: tuple[Form, Form, Form]  # of the title page, the first sheet and the others

    @property
    def headings(self) -> list[Heading]:
        return [block for block in self.blocks if isinstance(block, Heading)]


# Of both formats: the text's size in points, and the margins in mm, which keep it 5 to 10 mm inside the frame.
TEXT_SIZE = 12
LEFT, RIGHT, TOP, BOTTOM, FIRST_BOTTOM, INDENT = 25, 10, 15, 28, 52, 12.5
TEXT_WIDTH = 210 - LEFT - RIGHT
