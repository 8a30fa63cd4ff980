"""The views of a drawing on paper: each at its scale, with its annotations, position numbers and heading."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from detmash.calc.catalogue import Language, format_number
from detmash.drawings.drafting.callouts import Callout, Gaze, PlaneTrace, turned_sign
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.lettering import HUGE
from detmash.drawings.drafting.marks import Box, Mark, Text, bounds
from detmash.drawings.drafting.placer import Annotation, is_faulty, place
from detmash.drawings.drafting.position_leaders import PositionLeaders
from detmash.drawings.drafting.positions import share_positions
from detmash.drawings.drafting.stage import Stage, curves_round_text
from detmash.parts.tree import Component, Unit

SCALES = (100, 50, 40, 20, 10, 5, 4, 2.5, 2, 1, *(1 / n for n in (2, 2.5, 4, 5, 10, 15, 20, 25, 40, 50, 75, 100)))
_LEAST_MARGIN, _SHELF_MARGIN = 14.0, 16.0  # that dimensions, and position numbers, add round a view
_LEAST_ENLARGEMENT = 1.5  # of a detail
_TRIES = 3
_SMALL_VIEW = 140.0  # up to this size on paper, a crowded view that has a scale of its own is enlarged


class Plan(NamedTuple):
    """A way to lay a drawing out: its scale, the views that leave the projection, and each view's sheet."""

    scale: float
    detached: tuple[View, ...] = ()
    sheet_of: Mapping[View, int] = {}


def scale_text(scale: float, language: Language) -> str:
    return f"{format_number(scale, language)}:1" if scale >= 1 else f"1:{format_number(1 / scale, language)}"


def _enlarged(scale: float) -> float:
    return min((option for option in SCALES if option >= _LEAST_ENLARGEMENT * scale), default=SCALES[0])


class Views:
    """Placing annotations is slow, so each view keeps what it has placed for every scale that is tried."""

    def __init__(self, drawing: Drawing, positions: Mapping[Component | Unit, int]) -> None:
        self.drawing, self._groups = drawing, share_positions(drawing, positions)
        self._stages: dict[object, Stage] = {}
        self._margins: dict[View, list[float]] = {}
        self._raised: dict[tuple[View, float], float] = {}  # the scales of those that were too crowded at their own
        self._spare_letters: dict[View, str] = {}
        # The view on which each lettered one is called out.
        self._parents = {
            view: parent
            for parent in drawing.views
            for annotation in parent.annotations
            if isinstance(annotation, Callout | Gaze | PlaneTrace)
            for view in drawing.views
            if view.letter == annotation.letter
        }

    def scale_of(self, view: View, scale: float) -> float:
        if view.size is None:
            return scale
        if (view, scale) in self._raised:
            return self._raised[view, scale]
        wanted = view.size / max(view.picture.box.width, view.picture.box.height)
        own = min(SCALES, key=lambda option: abs(math.log(option / wanted)))
        if view.is_detail and view in self._parents:
            return max(own, _enlarged(self.scale_of(self._parents[view], scale)))
        return own if view.may_shrink else max(scale, own)

    def expected_box(self, view: View, plan: Plan, share: float = 0.8) -> Box:
        """Annotations take about the same paper at any scale, so the last try tells which cannot fit.

        They are expected to take this share of what they took then.
        """
        beside = _LEAST_MARGIN + min(0.8 * len(view.annotations), 12) + _SHELF_MARGIN * (len(self._groups[view]) > 3)
        margins = [-beside, -_LEAST_MARGIN, beside, _LEAST_MARGIN]
        if view in self._margins:
            margins = [share * margin for margin in self._margins[view]]
        scale = self.scale_of(view, plan.scale)
        return Box(*(scale * side + margin for side, margin in zip(view.picture.box, margins, strict=True)))

    def stage(self, view: View, plan: Plan) -> Stage:
        """Return the view with all its annotations placed."""
        children = [each for each in self.drawing.views if self.parent(each, plan) is view]
        elsewhere = {
            self._letter(child): plan.sheet_of[child]
            for child in children
            if plan.sheet_of.get(child) != plan.sheet_of.get(view)
        }
        arrows = [self._arrow(view, child) for child in children if not child.title]

        def placed(scale: float) -> Stage:
            key = (view, scale, *elsewhere.items(), *arrows)
            if key not in self._stages:
                self._stages[key] = self._placed(view, scale, elsewhere, [*view.annotations, *arrows])
            return self._stages[key]

        stage = placed(self.scale_of(view, plan.scale))
        is_small = max(stage.box.width, stage.box.height) < _SMALL_VIEW
        if stage.faults and is_small and view.size and (view, plan.scale) not in self._raised:
            larger = placed(_enlarged(stage.scale))
            stage = larger if len(larger.faults) < len(stage.faults) else stage
            self._raised[view, plan.scale] = stage.scale
        return stage

    def _placed(self, view: View, scale: float, elsewhere: Mapping[str, int], annotations: list[Annotation]) -> Stage:
        """If some annotations find no good place, all is placed anew with those going first."""
        tries: list[Stage] = []
        for _ in range(_TRIES):
            first = [key for each in reversed(tries) for key in each.faults]
            stage = Stage(view.picture, scale, self.drawing.language, elsewhere, first=first)
            if groups := self._groups[view]:
                PositionLeaders(stage, groups).place_with(annotations)
            else:
                place(stage, annotations)
            stage.faults = [key for key in stage.placed if is_faulty(stage, key)]
            tries.append(stage)
            # What is at fault even when it goes first cannot be helped.
            if set(stage.faults) <= set(first):
                break
        return min(tries, key=lambda each: len(each.faults))

    def marks(self, view: View, plan: Plan) -> list[Mark]:
        stage, parent = self.stage(view, plan), self.parent(view, plan)
        marks = [*curves_round_text(stage), *(mark for option in stage.placed.values() for mark in option.marks)]
        if heading := view.title or (self._letter(view) if parent else ""):
            heading += f" ({scale_text(stage.scale, stage.language)})" if stage.scale != plan.scale else ""
            if parent and plan.sheet_of.get(parent) != plan.sheet_of.get(view):
                heading += f" ({plan.sheet_of[parent]})"
            marks.append(Text(heading, complex(stage.box.middle.real, bounds(marks).top + 5), HUGE, centred=True))
            marks += turned_sign(bounds(marks[-1:]).corners[2] - HUGE * 1j) if view.is_turned else []
        self._margins[view] = [outer - side for outer, side in zip(bounds(marks), stage.box, strict=True)]
        return marks

    def parent(self, view: View, plan: Plan) -> View | None:
        """Return the view on which this one is called out."""
        if view in plan.detached and not view.title:
            return next(each for each in self.drawing.views if each.slot == "main")
        return self._parents.get(view)

    def _letter(self, view: View) -> str:
        if not view.title and view not in self._spare_letters:
            self._spare_letters[view] = self.drawing.letter()
        return view.letter or self._spare_letters[view]

    def _arrow(self, main: View, detached: View) -> Gaze:
        """A view that has left its place is seen from the left or from above, as that place implies."""
        box = main.picture.box
        if detached.slot == "right":
            return Gaze(complex(box.left, box.middle.imag), 1, self._letter(detached))
        return Gaze(complex(box.middle.real, box.top), -1j, self._letter(detached))
