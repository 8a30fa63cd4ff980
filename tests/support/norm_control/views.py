"""Rules for views, sections and details (GOST 2.305)."""

import re
from itertools import product

import numpy as np

from support.norm_control.ink import Stroke, Word
from support.norm_control.rules import rule, sheet_rule


@sheet_rule("view out of projection")
def view_out_of_projection(sheet):
    """A view with no title lines up with the main view, or with one that does."""
    is_first = sheet.views and sheet is sheet.drawing.sheets[0]
    placed = [view for view in sheet.views if view.title or (is_first and view is sheet.views[0])]
    loose = [view for view in sheet.views if view not in placed]
    while more := [view for view in loose if any(_are_aligned(view, other) for other in placed)]:
        placed, loose = placed + more, [view for view in loose if view not in more]
    yield from (("it has no title, and lines up with no other view", view.place) for view in loose)


def _are_aligned(one, other):
    for side, way in ((0, 1j), (1, 1)):
        ends = [view.bounds[side::2] for view in (one, other)]
        if max(ends[0][0], ends[1][0]) < min(ends[0][1], ends[1][1]):
            axes = [view.axes.along(0, way)[0] for view in (one, other)]
            if abs(ends[0] - ends[1]).min() < 0.3 or any(abs(a - b) < 0.05 for a, b in product(*axes)):
                return True
    return False


def _letters(drawing):
    """Yield each large letter that calls for a view, with the view on which it stands."""
    for view in drawing.views:
        for word in view.of(Word, "SIGN"):
            if (
                word.height > 4.9
                and word.text.isupper()
                and (found := re.fullmatch(r"([^\W\d]\d?)(?: ?\(\d+\))?", word.text))
            ):
                yield found[1], view, word


@rule("view's letter")
def letters(folder):
    for drawing in folder.drawings:
        called, titled = list(_letters(drawing)), [view.letter for view in drawing.views]
        for view in (view for view in drawing.views if view.letter):
            parents = [parent for letter, parent, _ in called if letter == view.letter]
            if re.match(r"\w+[–-]", view.title) and not any(parent.of(Stroke, "TRACE") for parent in parents):
                yield view.sheet.name, f"{view.title} has no cutting plane", view.place
            elif not parents:
                yield view.sheet.name, f"no arrow or ring calls for {view.title}", view.place
            elif titled.count(view.letter) > 1 or view.letter in dict(drawing.each("datums")):
                yield view.sheet.name, f"{view.letter} names two things", view.place
        for letter, view, word in called:
            # A requirement may name a surface by its letter.
            if letter not in titled and not any(re.search(rf"\b{letter}\b", note) for note in drawing.notes):
                yield view.sheet.name, f"{letter} has no view", word.middle


def _details(folder):
    return [each[:3] for drawing in folder.drawings for each in drawing.details]


@rule("detail not enlarged")
def detail_not_enlarged(folder):
    for detail, parent, _ in _details(folder):
        if detail.scale <= parent.scale:
            yield detail.sheet.name, f"{detail.title} is no larger than its parent", detail.place


@rule("detail turned")
def detail_turned(folder):
    """A detail has the straight lines that cross its ring, and no pitch circle where its parent has a pitch line."""
    for detail, parent, ring in _details(folder):
        lines = parent.straight("OUTLINE")
        local = (ring.centre - lines.starts) / lines.ways
        half = np.sqrt(np.maximum(ring.radius**2 - local.imag**2, 0))
        inside = np.minimum(local.real + half, lines.lengths) - np.maximum(local.real - half, 0)
        has_arc = any(abs(arc.points - ring.centre).min() < ring.radius for arc in parent.arcs("CENTRE", "OUTLINE"))
        own = detail.straight("OUTLINE", "CENTRE")
        if detail.arcs("CENTRE") and not has_arc and parent.axes.touch(ring.centre, ring.radius):
            yield detail.sheet.name, f"{detail.title} looks along the axis, and its parent across it", detail.place
        elif inside.size and inside.max() > ring.radius and not has_arc:
            kept, _, _ = own.along(0, lines.ways[inside.argmax()], 0.1)
            if not kept.size:
                yield detail.sheet.name, f"{detail.title} is turned against its parent", detail.place
