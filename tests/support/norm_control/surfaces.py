"""Which signs belong to which surface, and the rules for roughness."""

import re

import numpy as np

from support.norm_control.ink import NUMBER, number, unit
from support.norm_control.rules import rule
from support.norm_control.signs import Size

FINE_GRADE, FINE_ROUGHNESS = 8, 1.6
SMALLEST_CORED = 25  # a smaller hole in a casting is drilled


def is_on(callout, view, point):
    """Return whether a point of some view lies on a surface that a callout sizes, or on its extension."""
    return any(_is_on(callout, *image) for image in view.sheet.drawing.images(view, point))


def _is_on(callout, view, point):
    if callout.thread and view is callout.view and callout in view.lengths:
        # A thread's sign may stand on its crests or on its roots.
        offset = abs(((point - sum(callout.feet) / 2) / callout.way).real)
        return 0.3 < offset / abs(callout.tips[1] - callout.tips[0]) < 0.6
    if view is callout.view and isinstance(callout, Size) and callout.kind == "length":
        if min(abs(((point - foot) / callout.way).real) for foot in callout.feet) > 0.1:
            return False
        twins = [
            each
            for each in view.lengths
            if each.is_round == callout.is_round
            and all(min(abs(((one - other) / callout.way).real) for other in each.feet) < 0.1 for one in callout.feet)
            and abs((each.way / callout.way).imag) < 0.01
        ]
        return _gap(callout, point) <= min(_gap(each, point) for each in twins) + 0.1
    radius = callout.value * view.scale / 2
    if callout.is_round and any(
        abs(arc.radius - radius) < 0.05 and abs(abs(point - arc.centre) - radius) < 0.1 for arc in view.arcs("OUTLINE")
    ):
        return True
    beside, past = view.axes.seen_from(point)
    lines = view.segments("OUTLINE", "EXTENSION")
    ways = lines.ways[lines.distances(point) < 0.1]
    axes = view.axes.ways[(abs(beside - radius) < 0.05) & (past < 30)]
    return bool((abs((axes[:, None] / ways).imag) < 0.02).any())


def _gap(size, point):
    """Return how far along a surface a point lies beyond the stretch that a size stands on."""
    gaps = []
    for foot in size.feet:
        low, high = size.view.edges.extent(foot, 1j * size.way)
        station = ((point - foot) / (1j * size.way)).real
        gaps.append(max(low - station, station - high, 0))
    return min(gaps)


def own_roughness(drawing, callout):
    """Return the finest Ra that a surface's own signs give it, or None."""
    ticks = drawing.each("ticks")
    values = [tick.value for tick in ticks if tick.owner is callout or is_on(callout, tick.view, tick.foot)]
    return min(values + [number(each) for each in re.findall(rf"Ra ?({NUMBER})", callout.text)], default=None)


def roughness(drawing, callout):
    return own_roughness(drawing, callout) or drawing.roughness or np.inf


def symbols(drawing, callout):
    """Return the kinds of tolerance that a surface, or its axis, has."""
    pointed = (frame for frame in drawing.each("frames") if frame.pointer)
    frames = [*callout.frames, *(frame for frame in pointed if is_on(callout, frame.view, frame.pointer.place))]
    return {frame.symbol for frame in frames}


def face_roughness(drawing, frame):
    """Return Ra of the surface at which a frame points."""
    way, values = unit(frame.pointer.line[1] - frame.pointer.place), []
    for view, tip in drawing.images(frame.view, frame.pointer.place):
        levels = np.append(0, -2 * view.axes.along(tip, 1j * way)[0])  # a cylinder's other side is the same surface
        circles = [arc for arc in view.arcs("OUTLINE") if abs(abs(tip - arc.centre) - arc.radius) < 0.1]
        for tick in drawing.each("ticks"):
            for foot in (foot for seen, foot in drawing.images(tick.view, tick.foot) if seen is view):
                is_level = abs(((foot - tip) / way).real - levels).min() < 0.1
                if is_level or any(abs(abs(foot - arc.centre) - arc.radius) < 0.1 for arc in circles):
                    values.append(tick.value)
    return min(values, default=drawing.roughness or np.inf)


def ra_text(value):
    return "no Ra" if np.isinf(value) else f"Ra {value:g}"


@rule("rough fit")
def rough_fit(folder):
    for drawing in (drawing for drawing in folder.drawings if drawing.is_machined):
        for callout in (each for each in drawing.each("callouts") if each.grade <= FINE_GRADE):
            if not callout.is_reference and (value := roughness(drawing, callout)) > FINE_ROUGHNESS:
                yield callout.view.sheet.name, f"{callout.text} has {ra_text(value)}", callout.place


@rule("no roughness")
def no_roughness(folder):
    """A part has a general sign. If that says "not machined", each fit, hole and toleranced face has its own."""
    for drawing in (drawing for drawing in folder.drawings if not drawing.is_assembly):
        if drawing.roughness is None:
            yield drawing.name, "it has no general sign"
        elif np.isinf(drawing.roughness):
            has_note = drawing.says(r"(отв|hole).*Ra|Ra.*(отв|hole)")
            for each in (each for each in drawing.each("callouts") if not each.is_reference):
                is_drilled = (each.thread or (each.holes and each.value < SMALLEST_CORED)) and not has_note
                is_fit = each.is_round and FINE_GRADE < each.grade < 14
                if (is_drilled or is_fit) and not own_roughness(drawing, each):
                    yield each.view.sheet.name, f"{each.text} falls under the sign «not machined»", each.place
            for frame in (frame for frame in drawing.each("frames") if frame.pointer and frame.symbol != "position"):
                if frame.view.edges.touch(frame.pointer.place, 0.1) and np.isinf(face_roughness(drawing, frame)):
                    detail = f"the surface of {frame} falls under the sign «not machined»"
                    yield frame.view.sheet.name, detail, frame.pointer.place
