"""From a drawing to its sheets: the smallest paper that it fills well, at the largest standard scale that fits.

A drawing that does not fit the largest paper at a legible scale runs on to further sheets.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from detmash.calc.catalogue import Message
from detmash.drawings.drafting.blocks import fixed_blocks
from detmash.drawings.drafting.drawing import Drawing, Slot, View
from detmash.drawings.drafting.forms import PAPERS, Paper, Sheet, Title, blank_sheet
from detmash.drawings.drafting.hatching import choose_patterns, hatches
from detmash.drawings.drafting.marks import Box, Mark, bounds
from detmash.drawings.drafting.packing import arrange
from detmash.drawings.drafting.picture import PlacedView
from detmash.drawings.drafting.stage import hatch_gaps
from detmash.drawings.drafting.views import SCALES, Plan, Views, scale_text
from detmash.parts.tree import Component, GeometryError, Unit

_MOST_ENLARGEMENT = 3.6  # past the least legible scale
_RUN_ON_ENLARGEMENT = 1.3  # the same, where a larger scale would only take more sheets


class _Page(NamedTuple):
    paper: Paper
    views: list[View]


class _Result(NamedTuple):
    sheets: list[Sheet]
    faults: int


def lay_out(drawing: Drawing, title: Title, positions: Mapping[Component | Unit, int]) -> list[Sheet]:
    largest = max(paper.width for paper in PAPERS if paper.name == title.document.largest_sheet)
    papers = [paper for paper in PAPERS if max(paper.width, paper.height) <= largest]
    layout, least = _Layout(drawing, title, Views(drawing, positions), papers), min(drawing.least_scale, 2.5)
    usable = [scale for scale in SCALES if scale <= max(_MOST_ENLARGEMENT * least, 1)]
    legible = [scale for scale in usable if scale >= least - 1e-9]
    # A crowded sheet is kept only if no larger scale does better.
    best: _Result | None = None
    for name in dict.fromkeys(paper.name for paper in papers):
        for scale in (scale for scale in legible if not (best and scale <= best.sheets[0].scale)):
            tried = (layout.on_one_sheet(paper, scale) for paper in papers if paper.name == name)
            if result := next(filter(None, tried), None):
                best = result if not best or result.faults < best.faults else best
                break
        if best and not best.faults:
            break
    if best:
        return best.sheets
    # The scale is reduced only when the main view does not fit a sheet of its own.
    for scale in [*(each for each in legible[:-1] if each <= _RUN_ON_ENLARGEMENT * least), *usable[len(legible) - 1 :]]:
        for detached in _detachable(drawing) if scale <= legible[-1] else [()]:
            if detached and scale < legible[-1] and any(view.slot == "below" for view in detached):
                continue
            if result := layout.run_on(scale, detached):
                return result.sheets
    raise GeometryError(Message("problem.no_sheet", name=drawing.item.name))


def _detachable(drawing: Drawing) -> Iterator[tuple[View, ...]]:
    """Yield the sets of views that may leave the projection, the least harmful first."""
    right, below = (
        tuple(view for view in drawing.views if view.slot == slot and (view.title or not view.picture.is_section))
        for slot in ("right", "below")
    )
    yield from dict.fromkeys([(), right, below, right + below])


class _Layout:
    def __init__(self, drawing: Drawing, title: Title, views: Views, papers: Sequence[Paper]) -> None:
        self.drawing, self.title, self.views, self.papers = drawing, title, views, papers
        self._blocks = cache(lambda paper: fixed_blocks(drawing, paper))

    def on_one_sheet(self, paper: Paper, scale: float) -> _Result | None:
        page, plan = _Page(paper, self.drawing.views), Plan(scale)
        expected = {view: self.views.expected_box(view, plan) for view in page.views}
        return self._sheets([page], plan) if self._shifts(page, expected, plan, is_first=True) else None

    def run_on(self, scale: float, detached: tuple[View, ...]) -> _Result | None:
        """References to other sheets change the views' sizes, so the views are shared out until they fit."""
        plan = Plan(scale, detached)
        boxes = {view: self.views.expected_box(view, plan, share=1) for view in self.drawing.views}
        for attempt in range(4):
            if not (pages := self._shared_out(boxes, plan)):
                return None
            plan = plan._replace(sheet_of={view: number for number, page in enumerate(pages, 1) for view in page.views})
            if result := self._sheets(pages, plan):
                return result
            for view, box in boxes.items():
                found = bounds(self.views.marks(view, plan))
                boxes[view] = Box.around([*found.corners, *(box.corners if attempt else ())])
        return None

    def _shared_out(self, boxes: Mapping[View, Box], plan: Plan) -> list[_Page] | None:
        """The first sheet takes the views in projection, and each sheet as many of the others as it holds."""
        pages: list[_Page] = []
        left = list(self.drawing.views)
        while left:
            is_first = not pages
            for paper in self.papers[-2:] if is_first else self.papers:
                if self._shifts(_Page(paper, left), boxes, plan, is_first):
                    return [*pages, _Page(paper, left)]
            fixed = [view for view in left if _slot(view, plan) != "free"]
            filled = []
            for paper in self.papers[-2:]:
                if not fixed or self._shifts(_Page(paper, fixed), boxes, plan, is_first):
                    held = fixed
                    for view in sorted(left, key=lambda view: view not in plan.detached):
                        more = [each for each in left if each in held or each is view]
                        # No view comes on an earlier sheet than the one that calls it out.
                        is_due = self.views.parent(view, plan) not in set(left) - set(more)
                        if view not in held and is_due and self._shifts(_Page(paper, more), boxes, plan, is_first):
                            held = more
                    filled += [_Page(paper, held)] if held else []
            if not filled:
                return None
            pages.append(filled[0])
            left = [view for view in left if view not in filled[0].views]
        return pages

    def _shifts(
        self, page: _Page, boxes: Mapping[View, Box], plan: Plan, is_first: bool, spread: bool = False
    ) -> list[complex] | None:
        paper = page.paper
        taken = [paper.block("1"), *map(bounds, self._blocks(paper))] if is_first else [paper.block("2a")]
        slots = [_slot(view, plan) for view in page.views]
        return arrange(slots, [boxes[view] for view in page.views], paper.frame, [*taken, paper.corner_box], spread)

    def _sheets(self, pages: Sequence[_Page], plan: Plan) -> _Result | None:
        drawing, views = self.drawing, self.views
        pictures = {view: views.marks(view, plan) for view in drawing.views}
        boxes = {view: bounds(marks) for view, marks in pictures.items()}
        all_shifts = [self._shifts(page, boxes, plan, page is pages[0], spread=True) for page in pages]
        if None in all_shifts:
            return None
        patterns = choose_patterns([(view.picture, views.scale_of(view, plan.scale)) for view in drawing.views])
        title = replace(self.title, scale=scale_text(plan.scale, drawing.language), sheets=len(pages))
        sheets = []
        for number, (page, shifts) in enumerate(zip(pages, all_shifts, strict=True), 1):
            marks: list[Mark] = blank_sheet(page.paper, "1" if number == 1 else "2a", replace(title, sheet=number))
            placed = []
            for view, shift in zip(page.views, shifts or (), strict=True):
                stage = views.stage(view, plan)
                own = (*hatches(view.picture, stage.scale, patterns, hatch_gaps(stage)), *pictures[view])
                placed.append(PlacedView(view.picture, stage.scale, shift, range(len(marks), len(marks) + len(own))))
                marks += [mark.moved(shift) for mark in own]
            marks += [mark for block in self._blocks(page.paper) for mark in block] if number == 1 else []
            name = drawing.item.name + (f"-{number}" if number > 1 else "")
            sheets.append(Sheet(name, page.paper, marks, plan.scale, drawing.language, placed))
        return _Result(sheets, sum(len(views.stage(view, plan).faults) for view in drawing.views))


def _slot(view: View, plan: Plan) -> Slot:
    return "free" if view in plan.detached else view.slot
