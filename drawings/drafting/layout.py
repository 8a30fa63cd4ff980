"""From a drawing to a sheet: the smallest paper that it fills well, at the largest standard scale that fits."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
import shapely

from detmash.calc.catalogue import Language, Message, format_number
from detmash.drawings.drafting.blocks import fixed_blocks
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.forms import PAPERS, Paper, Sheet, Title, blank_sheet
from detmash.drawings.drafting.hatching import choose_patterns, hatches
from detmash.drawings.drafting.lettering import HUGE
from detmash.drawings.drafting.marks import Box, Mark, Region, Text, bounds
from detmash.drawings.drafting.placer import Stage, curves_round_text, hatch_gaps, place
from detmash.drawings.drafting.positions import position_marks, widest_spots
from detmash.parts.tree import Component, GeometryError, Unit

SCALES = (100, 50, 40, 20, 10, 5, 4, 2.5, 2, 1, *(1 / n for n in (2, 2.5, 4, 5, 10, 15, 20, 25, 40, 50, 75, 100)))
_CLEARANCE = 4.0
_LEAST_MARGIN, _SHELF_MARGIN = 14.0, 16.0  # that dimensions, and position numbers, add round a view
_MOST_ENLARGEMENT = 3.6  # past the least legible scale


def scale_text(scale: float, language: Language) -> str:
    return f"{format_number(scale, language)}:1" if scale >= 1 else f"1:{format_number(1 / scale, language)}"


def lay_out(drawing: Drawing, title: Title, positions: Mapping[Component | Unit, int]) -> list[Sheet]:
    numbers = _share_positions(drawing, positions)

    def own_scale(view: View, scale: float) -> float:
        if view.size is None:
            return scale
        wanted = view.size / max(view.picture.box.width, view.picture.box.height)
        own = min(SCALES, key=lambda option: abs(math.log(option / wanted)))
        return own if view.may_shrink else max(scale, own)

    @cache
    def annotated(view: View, scale: float) -> tuple[Stage, list[Mark]]:
        stage = Stage(view.picture, scale, drawing.language)
        place(stage, view.annotations)
        marks = [*curves_round_text(stage), *(mark for option in stage.placed.values() for mark in option.marks)]
        return stage, [*marks, *position_marks(stage, numbers[view])]

    def titled(view: View, scale: float) -> list[Mark]:
        own = own_scale(view, scale)
        stage, marks = annotated(view, own)
        heading = view.title + (f" ({scale_text(own, drawing.language)})" if own != scale else "")
        at = complex(stage.box.middle.real, bounds(marks).top + 5)
        return [*marks, Text(heading, at, HUGE, centred=True)] if view.title else marks

    # Annotations take about the same paper at any scale, so the last try spares those that cannot fit.
    margins: dict[View, list[float]] = {}

    def expected(view: View, scale: float) -> Box:
        least = _LEAST_MARGIN + min(0.8 * len(view.annotations), 12)
        beside = least + _SHELF_MARGIN * (len(numbers[view]) > 3)
        known = margins.get(view, (-beside, -_LEAST_MARGIN, beside, _LEAST_MARGIN))
        return Box(*(scale * side + margin for side, margin in zip(view.picture.box, known, strict=True)))

    def attempt(paper: Paper, scale: float) -> Sheet | None:
        blocks = fixed_blocks(drawing, paper)
        taken = [paper.block("1"), paper.corner_box, *map(bounds, blocks)]
        bare = [expected(view, own_scale(view, scale)) for view in drawing.views]
        if _arrange(drawing.views, bare, paper.frame, taken, spread=False) is None:
            return None
        pictures = [titled(view, scale) for view in drawing.views]
        for view, picture in zip(drawing.views, pictures, strict=True):
            own = own_scale(view, scale)
            margins[view] = [
                0.8 * (outer - own * side) for outer, side in zip(bounds(picture), view.picture.box, strict=True)
            ]
        shifts = _arrange(drawing.views, [bounds(marks) for marks in pictures], paper.frame, taken)
        if shifts is None:
            return None
        patterns = choose_patterns([view.picture for view in drawing.views], scale)
        marks = blank_sheet(paper, "1", replace(title, scale=scale_text(scale, drawing.language)))
        for view, picture, shift in zip(drawing.views, pictures, shifts, strict=True):
            stage, _ = annotated(view, own_scale(view, scale))
            marks += [
                mark.moved(shift)
                for mark in (*hatches(view.picture, stage.scale, patterns, hatch_gaps(stage)), *picture)
            ]
        marks += [mark for block in blocks for mark in block]
        placed = [
            (view.picture, own_scale(view, scale), shift) for view, shift in zip(drawing.views, shifts, strict=True)
        ]
        return Sheet(drawing.item.name, paper, marks, scale, drawing.language, placed)

    least = min(drawing.least_scale, 2.5)
    usable = [scale for scale in SCALES if scale <= max(_MOST_ENLARGEMENT * least, 1)]
    legible = [scale for scale in usable if scale >= least - 1e-9]
    for name in dict.fromkeys(paper.name for paper in PAPERS):
        # The largest paper takes a smaller scale, if it must.
        for scale in legible if name != "A0" else usable:
            for paper in (paper for paper in PAPERS if paper.name == name):
                if sheet := attempt(paper, scale):
                    return [sheet]
    raise GeometryError(Message("problem.no_sheet", name=drawing.item.name))


def _share_positions(drawing: Drawing, positions: Mapping[Component | Unit, int]) -> dict[View, dict[int, Region]]:
    """Each number goes to the first view that shows its item well."""
    views = drawing.views
    scales = [
        max(drawing.least_scale, (view.size or 0) / max(view.picture.box.width, view.picture.box.height))
        for view in views
    ]
    shares: dict[View, dict[int, Region]] = {view: {} for view in views}
    for item, number in positions.items():
        sights = []
        for order, view in enumerate(views):
            for is_cut in (True, False):
                regions = [
                    patch.region
                    for patch in view.picture.patches
                    if patch.path[:1] == (item,) and patch.is_cut == is_cut
                ]
                if spots := widest_spots(region := shapely.union_all(regions)):
                    # Once a part is this wide on paper it is plain enough, and the earlier view wins.
                    clarity = (
                        min(spots[0][0] * scales[order] * (3 if is_cut else 1), 4) * 0.9**order * (1 + 0.05 * is_cut)
                    )
                    sights.append((clarity, view, region))
        if not sights:
            raise GeometryError(Message("problem.no_view", name=item.name, number=number))
        _, view, shares_region = max(sights, key=lambda sight: sight[0])
        shares[view][number] = shares_region
    return shares


def _arrange(
    views: Sequence[View], boxes: Sequence[Box], frame: Box, taken: Sequence[Box], spread: bool = True
) -> list[complex] | None:
    """How far to move each view. Those in projection move as one group, with a wide gap if there is room."""
    main = next(box for view, box in zip(views, boxes, strict=True) if view.slot == "main")
    linked = [index for index, view in enumerate(views) if view.slot != "free"]
    groups = [linked, *([index] for index in range(len(views)) if index not in linked)]
    for gap in (30, 8) if spread and len(linked) > 1 else (8,):
        offsets = [
            {"right": main.right + gap - box.left, "below": 1j * (main.bottom - gap - box.top)}.get(view.slot, 0j)
            for view, box in zip(views, boxes, strict=True)
        ]
        shifts = _pack(
            [[boxes[index].moved(offsets[index]) for index in group] for group in groups], frame, taken, spread
        )
        if shifts:
            moves = {
                index: offsets[index] + shift for group, shift in zip(groups, shifts, strict=True) for index in group
            }
            return [moves[index] for index in range(len(views))]
    return None


def _pack(groups: list[list[Box]], frame: Box, taken: Sequence[Box], spread: bool) -> list[complex] | None:
    """Packs the groups from the upper left corner, then lets each drift to where it has most room."""
    shifts: list[complex] = []

    def survey(index: int) -> tuple[Any, Any]:
        """The shifts that keep a group in the frame, and its clearance at each."""
        hull = Box.around(corner for box in groups[index] for corner in box.corners)
        x = np.arange(frame.left - hull.left + _CLEARANCE, frame.right - hull.right, 2.0)[:, None]
        y = np.arange(frame.top - hull.top - _CLEARANCE, frame.bottom - hull.bottom, -2.0)[None, :]
        across = np.minimum(x + hull.left - frame.left, frame.right - hull.right - x)
        room = np.minimum(across, np.minimum(y + hull.bottom - frame.bottom, frame.top - hull.top - y))
        others = [box.moved(shift) for other, shift in enumerate(shifts) if other != index for box in groups[other]]
        for other in (*taken, *others):
            for box in groups[index]:
                apart = np.maximum(other.left - box.right - x, box.left + x - other.right)
                room = np.minimum(
                    room, np.maximum(apart, np.maximum(other.bottom - box.top - y, box.bottom + y - other.top))
                )
        return (x + 1j * y).ravel(), room.ravel()

    for index in range(len(groups)):
        places, room = survey(index)
        places = places[room >= _CLEARANCE - 1e-6]
        if not places.size:
            return None
        shifts.append(complex(places[(places.real - 1.5 * places.imag).argmin()]))
    for _ in range(4 if spread else 0):
        for index in reversed(range(len(groups))):
            places, room = survey(index)
            best = places[room >= max(room.max() - 1, _CLEARANCE - 1e-6)]
            shifts[index] = complex(best[abs(best - best.mean()).argmin()])
    return shifts
