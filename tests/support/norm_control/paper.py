"""Rules for the sheet as a whole: its size, its use, and text that can be read."""

import numpy as np
import shapely

from support.norm_control.ink import Head, Stroke, Word, middle_of
from support.norm_control.rules import rule, sheet_rule

LEAST_USE = 0.3  # of the frame's area
_LONG_SIDES = {"A1": 841, "A0": 1189}


def _words(sheet):
    words = [each for each in sheet.all_ink if isinstance(each, Word)]
    return words, [word.shape for word in words]


def _name(ink):
    return ink.text if isinstance(ink, Word) else f"a line on {ink.layer}"


@sheet_rule("text on text")
def text_on_text(sheet):
    words, boxes = _words(sheet)
    for one, other in shapely.STRtree(boxes).query(boxes, predicate="intersects").T:
        if one < other:
            yield f"{words[one].text} / {words[other].text}", words[one].middle


@sheet_rule("text across a line")
def text_across_a_line(sheet):
    words, boxes = _words(sheet)
    lines = [each for each in sheet.all_ink if isinstance(each, Stroke | Head)]
    for one, other in shapely.STRtree([line.shape for line in lines]).query(boxes, predicate="intersects").T:
        yield f"{words[one].text} / {_name(lines[other])}", words[one].middle


def _drawn(sheet):
    ink = np.array([each for each in sheet.all_ink if not each.layer.startswith("FORM")], object)
    return ink, np.array([each.shape for each in ink], object)


@sheet_rule("outside the frame")
def outside_the_frame(sheet):
    ink, shapes = _drawn(sheet)
    left, bottom, right, top = shapely.bounds(shapes).reshape(-1, 4).T
    for each in ink[(left < 19.99) | (bottom < 4.99) | (right > sheet.width - 4.99) | (top > sheet.height - 4.99)]:
        yield _name(each), middle_of(each.shape)


@sheet_rule("over the title block")
def over_the_title_block(sheet):
    ink, shapes = _drawn(sheet)
    block = shapely.box(sheet.width - 189.99, 5.01, sheet.width - 5.01, sheet.block_top - 0.01)
    for each in ink[shapely.intersects(block, shapes)]:
        yield _name(each), middle_of(each.shape)


@rule("sheet too large")
def sheet_too_large(folder):
    for sheet in folder.sheets:
        if max(sheet.width, sheet.height) > _LONG_SIDES[folder.largest_sheet]:
            yield sheet.name, f"{sheet.width:g}×{sheet.height:g} is larger than {folder.largest_sheet}"


@sheet_rule("sheet ill used")
def sheet_ill_used(sheet):
    """A4 is the smallest sheet, so it may be as empty as it likes."""
    if sheet.views and sheet.width * sheet.height > 210 * 297:
        groups = [[each for owner in (view, *view.sizes) for each in owner.ink] for view in sheet.views]
        boxes = [shapely.box(*shapely.total_bounds([each.shape for each in group])) for group in groups]
        boxes = [box.buffer(5, join_style="mitre") for box in boxes]  # views must stand apart
        boxes += [word.shape.buffer(3, join_style="mitre") for word in sheet.of(Word, "TEXT")]
        boxes.append(shapely.box(sheet.width - 190, 5, sheet.width - 5, sheet.block_top))
        share = shapely.union_all(boxes).area / ((sheet.width - 25) * (sheet.height - 10))
        if share < LEAST_USE:
            yield f"views and text fill {share:.0%} of it, under {LEAST_USE:.0%}", None
