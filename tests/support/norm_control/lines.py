"""Rules for the conventions of lines: thin lines, centre lines, pitch lines and hatching."""

import re

import numpy as np
import shapely

from support.norm_control.ink import Segments, Stroke, numbers
from support.norm_control.rules import rule, sheet_rule

LEAST_GAP = 0.8  # GOST 2.303, 2.311
LEAST_ANGLE = 10  # between hatching and a long edge, degrees
LONG_EDGE, LONG_SHARE = 8, 0.3  # mm, and their share of the area's boundary
SMALLEST_CENTRED = 3  # the diameter on paper from which a circle needs its centre lines


@sheet_rule("merged lines")
def merged_lines(sheet):
    for view in sheet.views:
        thin = Segments(stroke.points for stroke in view.of(Stroke, "THIN") if len(stroke.points) == 2)
        thick = view.straight("OUTLINE")
        for start, way, length in zip(thin.starts, thin.ways, thin.lengths, strict=True):
            offsets, lows, highs = thick.along(start, way)
            is_near = (abs(offsets) < LEAST_GAP - 0.02) & (abs(offsets) > 0.02)
            if (highs.clip(0, length) - lows.clip(0, length))[is_near].sum() > max(2, length / 2):
                yield f"a thin line is {abs(offsets[is_near]).min():.2f} mm from an outline", start + way * length / 2
        circles = view.arcs("OUTLINE")
        centres, radii = np.array([each.centre for each in circles]), np.array([each.radius for each in circles])
        for arc in (arc for arc in view.arcs("THIN") if circles):
            gaps = abs(radii - arc.radius)[abs(centres - arc.centre) < 0.05]
            if (gaps := gaps[(gaps > 0.02) & (gaps < LEAST_GAP - 0.02)]).size:
                yield f"a thin arc is {gaps.min():.2f} mm from an outline", arc.centre


@sheet_rule("no centre line")
def no_centre_line(sheet):
    for view in sheet.views if sheet.views and not sheet.drawing.is_assembly else ():
        for circle in view.arcs("OUTLINE"):
            is_large = circle.is_closed and 2 * circle.radius >= SMALLEST_CENTRED
            beside, past = view.axes.seen_from(circle.centre)
            if is_large and not ((beside < 0.2) & (past < circle.radius)).any():
                yield f"the circle Ø{2 * circle.radius / view.scale:.4g}", circle.centre


@sheet_rule("hatching along an edge")
def hatching_along_an_edge(sheet):
    for patch in (patch for patch in sheet.each("patches") if patch.angles):
        for ring in patch.rings:
            sides = Segments([np.append(ring, ring[0])])
            for angle in patch.angles:
                is_parallel = abs((sides.ways * np.exp(-1j * np.radians(angle))).imag) < np.sin(np.radians(LEAST_ANGLE))
                is_parallel &= sides.lengths > LONG_EDGE
                if sides.lengths[is_parallel].sum() > LONG_SHARE * sides.lengths.sum():
                    yield f"lines at {angle % 180:.0f}°", sides.starts[is_parallel][0]


@rule("pitch lines apart")
def pitch_lines_apart(folder):
    """An assembly shows the operating pitch lines, which touch (GOST 2.402). The parts' tables say which they are."""
    gears = []
    for drawing in folder.drawings:
        values = [(symbol, numbers(value)[0]) for _, symbol, value, _ in drawing.parameters if numbers(value)]
        modules = [value for symbol, value in values if symbol == "m"]
        gears += [(m, value) for m in modules for symbol, value in values if re.fullmatch(r"d ?[12₁₂]?", symbol)]
    for view in (view for drawing in folder.drawings if drawing.is_assembly for view in drawing.views):
        circles = view.arcs("CENTRE")
        for circle in circles:
            near = [m for m, diameter in gears if abs(2 * circle.radius / view.scale - diameter) < 2.1 * m]
            beside, past = view.axes.seen_from(circle.centre)
            # An arc has no mate on the side where it is not drawn.
            across = 1j * view.axes.ways * ((view.axes.starts - circle.centre) / view.axes.ways).imag
            nearest = circle.centre + circle.radius * across / np.maximum(abs(across), 1e-9)
            is_faced = shapely.dwithin(circle.shape, shapely.points(nearest.real, nearest.imag), 0.5)
            gaps = list(abs(beside[(past == 0) & (beside > 0.1) & is_faced] - circle.radius))
            gaps += [abs(abs(each.centre - circle.centre) - each.radius - circle.radius) for each in circles]
            if near and 0.05 < min(gaps) < 1.1 * max(near) * view.scale:
                detail = f"Ø{2 * circle.radius / view.scale:.5g} misses its mate by {min(gaps) / view.scale:.2g} mm"
                yield view.sheet.name, detail, circle.centre
