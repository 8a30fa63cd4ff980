"""Sheet formats, frames and title blocks (GOST 2.301, 2.104)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

from detmash.calc.catalogue import Language, say
from detmash.calc.spec.model import Document
from detmash.drawings.drafting.lettering import HUGE, LARGE, NORMAL, SMALL, width, wrap
from detmash.drawings.drafting.marks import Box, Curve, Mark, Pen, Text
from detmash.drawings.drafting.picture import PlacedView

BLOCK_WIDTH = 185
BlockForm = Literal["1", "2", "2a"]
BLOCK_HEIGHTS: dict[BlockForm, int] = {"1": 55, "2": 40, "2a": 15}
_MOST_SQUEEZE = 0.72


class Paper(NamedTuple):
    name: str
    width: float
    height: float

    @property
    def frame(self) -> Box:
        return Box(20, 5, self.width - 5, self.height - 5)

    def block(self, form: BlockForm) -> Box:
        return Box(self.frame.right - BLOCK_WIDTH, 5, self.frame.right, 5 + BLOCK_HEIGHTS[form])

    @property
    def corner_box(self) -> Box:
        """Where the designation is repeated: along the long side of the sheet, but at the top of A4."""
        frame = self.frame
        if self.height > self.width and self.name != "A4":
            return Box(frame.right - 14, frame.top - 70, frame.right, frame.top)
        return Box(frame.left, frame.top - 14, frame.left + 70, frame.top)


A4 = Paper("A4", 210, 297)
PAPERS = (
    A4,
    *(
        Paper(name, *size)
        for name, long, short in (("A3", 420, 297), ("A2", 594, 420), ("A1", 841, 594), ("A0", 1189, 841))
        for size in ((long, short), (short, long))
    ),
)


@dataclass(frozen=True)
class Title:
    """What a title block says."""

    document: Document
    designation: str
    name: str
    kind: str = ""  # of document, under the name
    material: str = ""
    mass: str = ""
    scale: str = ""
    sheet: int = 1
    sheets: int = 1
    used_in: str = ""


@dataclass(frozen=True)
class Sheet:
    """A finished sheet in paper millimetres. `scale` is that of its main view."""

    name: str
    paper: Paper
    marks: list[Mark]
    scale: float = 1
    language: Language = "ru"
    views: Sequence[PlacedView] = ()


def fitted(text: str, cell: Box, height: float = NORMAL, *, centred: bool = True, direction: complex = 1) -> list[Text]:
    """Text in a cell: narrowed, wrapped or made smaller until it fits."""
    if not text:
        return []
    room, depth = (cell.height, cell.width) if direction.imag else (cell.width, cell.height)
    room -= 2.4 if room > 20 else 1.2
    for size in (size for size in (HUGE, LARGE, NORMAL, SMALL, 1.8, 1.4) if size <= height):
        words_fit = all(width(word, size) <= room / _MOST_SQUEEZE for word in text.split())
        lines = wrap(text, room / _MOST_SQUEEZE, size) if words_fit or size < NORMAL else []
        if lines and (1.45 * len(lines) - 0.05) * size <= depth:
            break
    else:
        lines = wrap(text, width(text, size) / max(int(depth / (1.45 * size)) - 0.3, 1), size)[
            : int(depth / (1.45 * size))
        ]
    placed = []
    for row, line in enumerate(lines):
        offset = complex(0 if centred else -room / 2, size * (1.45 * ((len(lines) - 1) / 2 - row) - 0.42))
        squeeze = min(room / width(line, size), 1)
        placed.append(Text(line, cell.middle + offset * direction, size, centred, direction, squeeze))
    return placed


def blank_sheet(paper: Paper, form: BlockForm, title: Title, *, is_text: bool = False) -> list[Mark]:
    """The frame, the title block and the boxes round them. Only a drawing repeats its designation in the corner."""
    language, block = title.document.language, paper.block(form)
    marks: list[Mark] = [Box(0, 0, paper.width, paper.height).outline(Pen.FORM_THIN), paper.frame.outline(Pen.FORM)]
    marks += [mark.moved(complex(block.left, block.bottom)) for mark in _BLOCKS[form](title)]
    marks += _strip(5, (25, 35, 25, 25, 35), say("sheet.lower_strip", language).split(";"))
    if form != "2a":
        marks += _strip(172, (60, 60), say("sheet.upper_strip", language).split(";"))
        marks += fitted(title.used_in, Box(13, 232, 20, 292), direction=1j)
    if not is_text:
        corner = paper.corner_box
        marks += [
            corner.outline(Pen.FORM),
            *fitted(title.designation, corner, LARGE, direction=-1 if corner.width > 20 else 1j),
        ]
    footer = Box(block.left + 135, 0.4, block.right, 4.6)
    marks += fitted(say("sheet.format", language, name=paper.name), footer, SMALL)
    return [mark._replace(pen=Pen.FORM_THIN) if isinstance(mark, Text) else mark for mark in marks]


def rules(
    pen: Pen, level: Iterable[tuple[float, float, float]] = (), upright: Iterable[tuple[float, float, float]] = ()
) -> list[Mark]:
    """Level lines as (y, from, to), and upright ones as (x, from, to)."""
    lines: list[Mark] = [Curve((complex(start, y), complex(end, y)), pen) for y, start, end in level]
    return [*lines, *(Curve((complex(x, start), complex(x, end)), pen) for x, start, end in upright)]


def _strip(bottom: float, heights: tuple[int, ...], captions: list[str]) -> list[Mark]:
    levels = list(accumulate(heights, initial=bottom))
    marks = rules(Pen.FORM, [(y, 8, 20) for y in levels], [(x, bottom, levels[-1]) for x in (8, 13)])
    for (low, high), caption in zip(pairwise(levels), captions, strict=True):
        marks += fitted(caption, Box(8, low, 13, high), SMALL, direction=1j)
    return marks


def _signatures(title: Title, height: float, roles: list[str]) -> list[Mark]:
    """The left 65 mm of every form: changes above, and a row for each role below."""
    document, captions = title.document, 5 * len(roles)
    marks = rules(
        Pen.FORM,
        [(height, 0, BLOCK_WIDTH), (captions, 0, 65), (captions + 5, 0, 65)],
        [*((x, 0, height) for x in (0, 17, 40, 55, 65)), (7, captions, height)],
    )
    marks += rules(Pen.FORM_THIN, [(y, 0, 65) for y in range(5, int(height), 5) if y not in (captions, captions + 5)])
    for (left, right), caption in zip(
        pairwise((0, 7, 17, 40, 55, 65)), say("sheet.changes", document.language).split(";"), strict=True
    ):
        marks += fitted(caption, Box(left, captions, right, captions + 5), SMALL)
    for row, (role, person) in enumerate(zip(roles, (document.author, document.checker, "", "", "", ""), strict=False)):
        top = captions - 5 * row
        marks += fitted(role, Box(0, top - 5, 17, top), SMALL, centred=False)
        marks += fitted(person, Box(17, top - 5, 40, top), SMALL, centred=False)
    return marks


def _named(title: Title, cell: Box) -> list[Text]:
    if not title.kind:
        return fitted(title.name, cell, HUGE if len(title.name) < 14 else LARGE)
    return [
        *fitted(title.name, cell._replace(bottom=cell.bottom + 7), LARGE),
        *fitted(title.kind, cell._replace(top=cell.bottom + 8)),
    ]


def _form_1(title: Title) -> list[Mark]:
    language = title.document.language
    marks = _signatures(title, 55, say("sheet.roles", language).split(";"))
    marks += rules(
        Pen.FORM,
        [(40, 65, 185), (35, 135, 185), (20, 135, 185), (15, 65, 185)],
        [(135, 0, 40), (150, 20, 40), (167, 20, 40), (155, 15, 20)],
    )
    marks += rules(Pen.FORM_THIN, upright=[(140, 20, 35), (145, 20, 35)])
    marks += _named(title, Box(65, 15, 135, 40))
    for text, cell, height in (
        (title.designation, Box(65, 40, 185, 55), HUGE),
        (title.material, Box(65, 0, 135, 15), NORMAL),
        (title.document.organisation, Box(135, 0, 185, 15), LARGE),
        (say("sheet.stage", language), Box(135, 35, 150, 40), SMALL),
        (say("sheet.mass", language), Box(150, 35, 167, 40), SMALL),
        (say("sheet.scale", language), Box(167, 35, 185, 40), SMALL),
        (title.mass, Box(150, 20, 167, 35), LARGE),
        (title.scale, Box(167, 20, 185, 35), LARGE),
        (say("sheet.sheet", language) + (f" {title.sheet}" if title.sheets > 1 else ""), Box(135, 15, 155, 20), SMALL),
        (f"{say('sheet.sheets', language)} {title.sheets}", Box(155, 15, 185, 20), SMALL),
    ):
        marks += fitted(text, cell, height)
    return marks


def _form_2(title: Title) -> list[Mark]:
    language = title.document.language
    roles = say("sheet.roles", language).split(";")
    marks = _signatures(title, 40, roles[:2] + roles[3:])
    marks += rules(
        Pen.FORM, [(25, 65, 185), (20, 135, 185), (15, 135, 185)], [(135, 0, 25), (150, 15, 25), (165, 15, 25)]
    )
    marks += rules(Pen.FORM_THIN, upright=[(140, 15, 20), (145, 15, 20)])
    marks += _named(title, Box(65, 0, 135, 25))
    for text, cell, height in (
        (title.designation, Box(65, 25, 185, 40), HUGE),
        (title.document.organisation, Box(135, 0, 185, 15), LARGE),
        (say("sheet.stage", language), Box(135, 20, 150, 25), SMALL),
        (say("sheet.sheet", language), Box(150, 20, 165, 25), SMALL),
        (say("sheet.sheets", language), Box(165, 20, 185, 25), SMALL),
        (str(title.sheet) if title.sheets > 1 else "", Box(150, 15, 165, 20), SMALL),
        (str(title.sheets), Box(165, 15, 185, 20), SMALL),
    ):
        marks += fitted(text, cell, height)
    return marks


def _form_2a(title: Title) -> list[Mark]:
    return [
        *_signatures(title, 15, []),
        *rules(Pen.FORM, [(8, 175, 185)], [(175, 0, 15)]),
        *fitted(title.designation, Box(65, 0, 175, 15), HUGE),
        *fitted(say("sheet.sheet", title.document.language), Box(175, 8, 185, 15), SMALL),
        *fitted(str(title.sheet), Box(175, 0, 185, 8)),
    ]


_BLOCKS = {"1": _form_1, "2": _form_2, "2a": _form_2a}
