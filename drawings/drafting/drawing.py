"""What a mechanism says about a drawing: its views, what to dimension in them, and its text."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import shapely

from detmash.calc.catalogue import Language, say
from detmash.drawings.drafting.callouts import Callout, Gaze, PlaneTrace
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.labels import size_text
from detmash.drawings.drafting.marks import Pen, arc
from detmash.drawings.drafting.picture import Picture
from detmash.drawings.drafting.placer import Annotation
from detmash.parts.tree import Component, Unit

Slot = Literal["main", "right", "below", "free"]


@dataclass(eq=False)
class View:
    """A picture with its annotations. Views `right` of and `below` the main one stay in projection with it."""

    picture: Picture
    slot: Slot = "main"
    title: str = ""
    size: float | None = None  # on paper, for a view that takes a scale of its own
    may_shrink: bool = False  # whether that scale may be below the sheet's
    is_turned: bool = False  # whether it is drawn at another angle than it is seen
    is_detail: bool = False  # whether it must be larger than the view on which it is ringed
    annotations: list[Annotation] = field(default_factory=list)

    @property
    def letter(self) -> str:
        """The letter by which another view calls it out, if it has one."""
        return self.title.partition(" ")[0].partition("–")[0]

    def add(self, *annotations: Annotation) -> None:
        """Two edges that happen to coincide in this design need no dimension between them."""
        self.annotations += [each for each in annotations if not isinstance(each, Length) or each.value > 1e-6]


class Parameter(NamedTuple):
    """A row of a toothed part's table. A thick line stands above each row that `opens` a group."""

    name: str
    symbol: str
    value: str
    opens: bool = False


def parameters(language: Language, *groups: Sequence[tuple[str, str, str | float]]) -> list[Parameter]:
    """A table from groups of rows: the name's phrase, the symbol and the value."""
    return [
        Parameter(
            say(f"parameter.{name}", language),
            symbol,
            value if isinstance(value, str) else size_text(value, language),
            not index,
        )
        for group in groups
        for index, (name, symbol, value) in enumerate(group)
    ]


@dataclass(eq=False)
class Drawing:
    item: Component | Unit
    language: Language
    least_scale: float  # below which its finer features could not be read
    roughness: float | Literal["as_cast"] | None = None  # Ra of the surfaces that carry no sign
    code: Literal["", "assembly", "general_view"] = ""
    views: list[View] = field(default_factory=list)
    characteristic: list[str] = field(default_factory=list)
    requirements: list[str] = field(default_factory=list)
    parameters: Sequence[Parameter] = ()
    _letters_used: int = 0

    def letter(self) -> str:
        """The next free letter; views take theirs before datums. After the alphabet come А1, Б1 and so on."""
        letters = say("sheet.letters", self.language)
        round_number, index = divmod(self._letters_used, len(letters))
        self._letters_used += 1
        return letters[index] + (str(round_number) if round_number else "")

    def view(self, picture: Picture, slot: Slot = "main", title: str = "", size: float | None = None) -> View:
        self.views.append(View(picture, slot, title, size))
        return self.views[-1]

    def detail(
        self, parent: View, centre: complex, radius: float, picture: Picture | None = None, size: float = 50
    ) -> View:
        """An enlarged detail: of `picture` if one is given, else of what lies in the ring on the parent view."""
        letter = self.letter()
        window = shapely.Point(centre.real, centre.imag).buffer(radius)
        middle = parent.picture.locate(centre)
        rings = [parent.picture.locate(each.centre) for each in parent.annotations if isinstance(each, Callout)]
        unringed = [curve for curve in parent.picture.curves if curve.pen is not Pen.THIN or curve.centre not in rings]
        enlarged = picture or replace(parent.picture, curves=unringed).within(window)
        parent.picture = parent.picture.plus(arc(middle, radius, pen=Pen.THIN))
        parent.add(Callout(centre, radius, letter))
        view = self.view(enlarged, "free", letter, size)
        view.is_detail = True
        return view

    def cut(
        self,
        parent: View,
        ends: tuple[complex, complex],
        sight: complex,
        picture: Picture,
        slot: Slot = "free",
        size: float | None = None,
        is_local: bool = False,
    ) -> View:
        """A lettered section. Its plane crosses the parent view between `ends`, and is looked at along `sight`."""
        letter, along = self.letter(), (ends[1] - ends[0]) / abs(ends[1] - ends[0])
        parent.add(
            PlaneTrace(ends[0], -along, sight, letter, is_local), PlaneTrace(ends[1], along, sight, letter, is_local)
        )
        return self.view(picture, slot, f"{letter}–{letter}", size)

    def sight(self, parent: View, start: complex, direction: complex, picture: Picture) -> View:
        """A lettered view out of projection. Its arrow looks at `start` of the parent view along `direction`."""
        letter = self.letter()
        parent.add(Gaze(start, direction, letter))
        return self.view(picture, "free", letter)

    def require(self, *phrases: str, **fields: object) -> None:
        self.requirements += [say(phrase, self.language, **fields) for phrase in phrases]
