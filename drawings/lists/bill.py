"""The bill of materials. It is read from the assembly tree, so positions, quantities and masses are the model's."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from detmash.calc.catalogue import Language, say, unit_name
from detmash.parts.tree import Component, Role, Unit

Section = Literal["documents", "units", "parts", "standard", "other", "materials"]
SECTIONS: tuple[Section, ...] = ("documents", "units", "parts", "standard", "other", "materials")
SPARE_POSITIONS = 2  # after each section, for what is added later (GOST 2.106)
SEVERAL_FORMATS = "*)"
_STANDARD = re.compile(r"\b(?:ГОСТ|GOST|ДСТУ|ISO)\D*(\d+)")
# Bought items go by what they do: fasteners and other hardware, then these, and last whole machines such as a motor.
_GROUPS: tuple[Role, ...] = ("bearing", "seal", "strand")


class Line(NamedTuple):
    section: Section
    position: int | None
    designation: str
    name: str
    quantity: float | None
    note: str = ""
    item: Component | Unit | None = None
    paper: str = ""  # the format of its drawing
    details: tuple[str, ...] = ()  # each starts a row under the name: the stock, material and sizes of an undrawn part


@dataclass(frozen=True)
class Specification:
    """The lines of one assembly."""

    unit: Unit
    designation: str
    lines: list[Line]

    @property
    def positions(self) -> dict[Component | Unit, int]:
        return {line.item: line.position for line in self.lines if line.item and line.position}

    @property
    def supply_positions(self) -> list[int]:
        """Return the positions of the unit's oils and greases, in the order of its supplies."""
        return [line.position for line in self.lines if line.section == "materials" and line.position]


class Bill:
    """A specification for the product and for each of its units, the product's first."""

    def __init__(self, product: Unit, prefix: str, language: Language) -> None:
        self.language = language
        self.designations: dict[Component | Unit, str] = {product: f"{prefix}.00.000"}
        self.used_in: dict[Component | Unit, str] = {}
        self._prefix = prefix
        self.specifications = list(self._specify(product, 0, 1000))

    def of(self, unit: Unit) -> Specification:
        return next(specification for specification in self.specifications if specification.unit is unit)

    def _specify(self, unit: Unit, number: int, step: int) -> Iterator[Specification]:
        """`number` is the unit's five digits. Its units count on from it in `step`s, and its parts in ones."""
        counts = Counter(item for item, _ in unit.placements)
        lines: list[Line] = []
        below: list[Specification] = []
        for section in ("units", "parts"):
            items = [item for item in counts if item.section == section]
            for index, item in enumerate([item for item in items if item not in self.designations], 1):
                own = number + index * (step if isinstance(item, Unit) else 1)
                self.designations[item] = f"{self._prefix}.{own // 1000:02}.{own % 1000:03}"
                self.used_in[item] = self.designations[unit]
                if isinstance(item, Unit):
                    below += self._specify(item, own, step // 10)
            lines += [self._line(item, counts[item]) for item in items]
        bought = sorted((item for item in counts if item.section == "standard"), key=self._order)
        lines += [self._line(item, counts[item]) for item in bought]
        lines += [
            Line("materials", None, "", title.text(self.language), amount, unit_name(measure, self.language))
            for title, amount, measure in unit.supplies
        ]
        if unit.whole:  # a weldment as one solid is the same product as its unit
            self.designations[unit.whole] = self.designations[unit]
        yield Specification(unit, self.designations[unit], list(_numbered(lines)))
        yield from below

    def _order(self, item: Component | Unit) -> tuple[int, str, int, list[tuple[str, float]]]:
        """Rank a bought item by its group, its name, the number of its standard and its size (GOST 2.106)."""
        name = item.title.text(self.language)
        if item.role in _GROUPS:
            group = 1 + _GROUPS.index(item.role)
        else:
            group = 0 if isinstance(item, Component) else len(_GROUPS) + (item.role != "rotor")
        standard = _STANDARD.search(name)
        return group, name.partition(" ")[0], int(standard[1]) if standard else 0, _natural(name)

    def _line(self, item: Component | Unit, quantity: int) -> Line:
        language = self.language
        name, note = item.title.text(language), item.note.text(language) if item.note else ""
        section: Section = "other" if item.section == "standard" and not _STANDARD.search(name) else item.section
        line = Line(section, None, self.designations.get(item, ""), name, quantity, note, item)
        if not (isinstance(item, Component) and item.stock and item.material):
            return line
        stock, *sizes = item.stock.text(language).split("; ")
        # Paronite, rubber and felt are named by their stock.
        grade = [] if item.material.family in ("gasket", "rubber", "felt") else [item.material.title(language)]
        return line._replace(paper=say("list.no_drawing", language), details=(stock, *grade, *sizes))


def _numbered(lines: list[Line]) -> Iterator[Line]:
    position = 0
    for section in SECTIONS:
        own = [line for line in lines if line.section == section]
        yield from (line._replace(position=position + index) for index, line in enumerate(own, 1))
        position += len(own) + SPARE_POSITIONS if own else 0


def _natural(name: str) -> list[tuple[str, float]]:
    """Alphabetical, with M8 before M10."""
    return [
        (text, float(number.replace(",", ".") or 0)) for text, number in re.findall(r"(\D*)(\d+(?:[.,]\d+)?|$)", name)
    ]
