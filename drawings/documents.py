"""The set of documents of one design: its drawings, then its specifications."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Generic, TypeVar

from detmash.calc.catalogue import format_number, say
from detmash.calc.mechanism import Calculation
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.drafting.forms import A4, Sheet, Title
from detmash.drawings.drafting.layout import lay_out
from detmash.drawings.lists.bill import SEVERAL_FORMATS, Bill, Line, Specification
from detmash.drawings.lists.form import specification_sheets
from detmash.parts.tree import Component, Unit

DimensionsT = TypeVar("DimensionsT")


class Documents(Generic[DimensionsT]):
    """The mechanism's own function `draw` is given this, and yields what to draw."""

    def __init__(
        self,
        calculation: Calculation,
        dimensions: DimensionsT,
        product: Unit,
        draw: "Draw[DimensionsT]",
        report: Callable[[str], object] = str,
    ) -> None:
        self.calculation, self.dimensions, self.product = calculation, dimensions, product
        self.document = calculation.spec.document
        self.language = self.document.language
        self.bill = Bill(product, self.document.designation, self.language)
        self._draw, self._report = draw, report

    @cached_property
    def drawings(self) -> list[tuple[Drawing, Sheet]]:
        """Each sheet with its drawing. A drawing that runs on to further sheets stands once for each."""
        return [(drawing, sheet) for drawing in self._draw(self) for sheet in self._sheets(drawing)]

    @cached_property
    def specifications(self) -> list[Specification]:
        """The bill's, with the documents and the formats of the drawings that exist."""
        return [replace(each, lines=list(self._completed(each))) for each in self.bill.specifications]

    @cached_property
    def sheets(self) -> list[Sheet]:
        sheets = [sheet for _, sheet in self.drawings]
        for each in self.specifications:
            name = "specification" if each.unit is self.product else f"specification-{each.unit.name}"
            sheets += specification_sheets(name, each.lines, self._title(each.unit), self.calculation.notice)
        return sheets

    def say(self, phrase: str) -> str:
        return say(phrase, self.language)

    def _title(self, item: Component | Unit) -> Title:
        designation, used_in = self.bill.designations[item], self.bill.used_in.get(item, "")
        return Title(self.document, designation, item.title.text(self.language), used_in=used_in)

    def _code(self, drawing: Drawing) -> tuple[str, str]:
        """An assembly drawing's designation, and the name of its kind."""
        designation = f"{self.bill.designations[drawing.item]} {say(f'code.{drawing.code}', self.language)}"
        return designation, say(f"document.{drawing.code}", self.language)

    def _sheets(self, drawing: Drawing) -> list[Sheet]:
        item = drawing.item
        self._report(item.title.text(self.language))
        if self.calculation.notice:
            drawing.requirements.append(self.calculation.notice)
        title = replace(self._title(item), mass=format_number(item.mass, self.language, 3 if item.mass > 1 else 2))
        if isinstance(item, Component):
            return lay_out(
                drawing, replace(title, material=item.material.title(self.language) if item.material else ""), {}
            )
        designation, kind = self._code(drawing)
        title = replace(title, designation=designation, kind=kind)
        return lay_out(drawing, title, self.bill.of(item).positions)

    def _completed(self, specification: Specification) -> Iterator[Line]:
        unit = specification.unit
        for drawing in {id(drawing): drawing for drawing, _ in self.drawings if drawing.item is unit}.values():
            papers = [sheet.paper.name for each, sheet in self.drawings if each is drawing]
            yield _with_formats(Line("documents", None, *self._code(drawing), None), papers)
        if unit is self.product:
            designation = f"{specification.designation} {self.say('code.note')}"
            yield Line("documents", None, designation, self.say("document.note"), None, paper=A4.name)
        for line in specification.lines:
            papers = [sheet.paper.name for drawing, sheet in self.drawings if drawing.item is line.item]
            # A unit's own document is its specification.
            yield _with_formats(line, [A4.name] if line.section == "units" else papers)


def _with_formats(line: Line, papers: list[str]) -> Line:
    """Sheets of several formats get an asterisk, and are listed in the note from the smallest (GOST 2.106)."""
    names = sorted(set(papers), reverse=True)
    if len(names) > 1:
        return line._replace(
            paper=SEVERAL_FORMATS,
            note="; ".join(filter(None, (f"{SEVERAL_FORMATS} {', '.join(names)}", line.note))),
            details=(),
        )
    return line._replace(paper=names[0], details=()) if names else line


Draw = Callable[[Documents[DimensionsT]], Iterable[Drawing]]
