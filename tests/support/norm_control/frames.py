"""Rules for the places of tolerance frames, and for their datums (GOST 2.308)."""

import re

from support.norm_control.ink import Stroke, spot, unit
from support.norm_control.rules import rule, sheet_rule
from support.norm_control.signs import Size
from support.norm_control.sizes import ON_LINE

MISTAKEN = 3  # an outline this near to an arrow is taken for its surface
_OF_AXES = ("symmetry", "coaxial", "position", "crossing")
_OF_SURFACES = ("cylindricity", "roundness", "flatness", "runout", "profile")
_OF_FORM = ("cylindricity", "roundness", "flatness", "straightness", "profile", "position")  # these need no datum


@sheet_rule("frame's place")
def frames_place(sheet):
    for frame in sheet.each("frames"):
        if fault := _fault(frame):
            yield f"{frame} {fault}", frame.pointer.place if frame.pointer else frame.place


def _fault(frame):
    view, owner = frame.view, frame.owner
    if owner:
        is_in_line = isinstance(owner, Size) and owner.kind == "length"
        is_wrong = is_in_line and frame.symbol in _OF_SURFACES
        return is_wrong and f"is of a surface, but stands in line with {owner.text}, which means its axis"
    if not frame.pointer:
        return "is attached to nothing"
    tip, way = frame.pointer.place, unit(frame.pointer.line[1] - frame.pointer.place)

    def meets(lines):
        return ((lines.distances(tip) < ON_LINE) & (abs((lines.ways / way).real) < 0.26)).any()

    if frame.symbol in _OF_AXES:
        return not meets(view.segments("CENTRE")) and "is of an axis or mid-plane, but is in line with no dimension"
    if meets(view.segments("OUTLINE", "CENTRE")):
        return None
    for line in view.of(Stroke, "EXTENSION"):
        if line.shape.distance(spot(tip)) < ON_LINE:
            start = line.points[0]
            if not view.edges.touch(start, 1):
                return "points at an extension line that starts on no edge"
            offsets, lows, highs = view.edges.along(tip, 1j * way)
            is_over = ((abs(offsets) < MISTAKEN) & (lows < 0) & (highs > 0)).any()
            return is_over and "points at an extension line, but seems to mean the step that lies by it"
    return "does not meet a surface squarely"


@rule("datum")
def datums(folder):
    for drawing in folder.drawings:
        defined, frames = [letter for letter, _ in drawing.each("datums")], drawing.each("frames")
        for frame in frames:
            for letter in re.findall(r"[^\W\d]", frame.datums):
                if letter not in defined:
                    yield frame.view.sheet.name, f"{letter} of {frame} is not defined", frame.place
            if not frame.datums and frame.symbol not in _OF_FORM:
                yield frame.view.sheet.name, f"{frame} names no datum", frame.place
        for view in drawing.views:
            for letter, place in view.datums:
                is_named = any(re.search(rf"\b{letter}\b", note) for note in drawing.notes)
                if defined.count(letter) > 1:
                    yield view.sheet.name, f"{letter} is defined twice", place
                elif not is_named and not any(letter in frame.datums for frame in frames):
                    yield view.sheet.name, f"{letter} is not used", place
