"""Rules that hold a part's solid against its sheets. Drafted walls and fillets are left to the notes."""

import re
from collections import defaultdict

import numpy as np

from support.norm_control.ink import NUMBER, number, numbers
from support.norm_control.rules import rule
from support.norm_control.solid import place_text

LEAST_SWEEP = 170  # degrees; what goes less far round is a fillet or a tooth's root
SAME = 0.051  # a sheet may round a size to a tenth


def _parts(folder):
    for drawing in (drawing for drawing in folder.drawings if not drawing.is_assembly):
        if solid := folder.solid(drawing):
            yield drawing, solid


def _written(drawing):
    """Return the numbers of its dimensions, of the notes on shelves, and of its table."""
    values = [size.value for size in drawing.each("sizes") if size.kind != "angle"]
    for callout in drawing.each("callouts"):
        text = re.sub(
            rf"\(.*?\)|\d+ (?:отв|holes|фас|chamf)|{NUMBER}°|(?<=\d)[A-Za-z]{{1,2}}\d+|-\d[Hg]", " ", callout.text
        )
        values += numbers(text)
    return np.array(values + [each for _, _, value, _ in drawing.parameters for each in numbers(value)[:1]] + [np.inf])


def _is_thread(drawing, diameter):
    for _, major, pitch in (each.thread for each in drawing.each("callouts") if each.thread):
        if major - max(2 * pitch + 2 * (pitch > 2), 0.22 * major) <= diameter <= major + 2 * (pitch > 2) + SAME:
            return True
    return False


def _features(solid):
    """Return one cylinder of each diameter that goes at least half-way round."""
    whole = (each for each in solid.cylinders if each.sweep >= LEAST_SWEEP)
    return list({(each.diameter, each.is_hole): each for each in whole}.values())


@rule("no solid", needs="step")
def no_solid(folder):
    for drawing in folder.drawings:
        if not drawing.is_assembly and not folder.solid(drawing):
            yield drawing.name, f"step/{drawing.name}.step is missing"


@rule("diameter not given", needs="step")
def diameter_not_given(folder):
    for drawing, solid in _parts(folder):
        written, callouts = _written(drawing), drawing.each("callouts")
        radii = [
            number(each)
            for text in (*(c.text for c in callouts), *drawing.notes)
            for each in re.findall(rf"R({NUMBER})", text)
        ]
        # A groove is given in its detail by its depth, and a tooth's root by the table.
        depths = [size.value for size in drawing.each("lengths") if size.view.title and not size.is_round]
        diameters = np.array([each.value for each in callouts if each.is_round] + [np.inf])
        grooves = [diameters + way * 2 * depth for depth in depths for way in (1, -1)]
        known = np.concatenate([written, 2 * np.array(radii), *grooves])
        modules = [numbers(value)[0] for _, symbol, value, _ in drawing.parameters if symbol == "m"]
        for each in _features(solid):
            is_root = any((abs(abs(diameters - each.diameter) - 4.45 * m) < 0.11 * m).any() for m in modules)
            is_blend = each.sweep < 359 and drawing.says("радиус|радіус|radii")
            if abs(known - each.diameter).min() > SAME and not (
                _is_thread(drawing, each.diameter) or is_root or is_blend
            ):
                yield drawing.name, str(each)


@rule("hole not shown", needs="step")
def hole_not_shown(folder):
    for drawing, solid in _parts(folder):
        for hole in (each for each in _features(solid) if each.is_hole and each.sweep > 359):
            slack = 0.12 * hole.diameter if _is_thread(drawing, hole.diameter) else 0.03
            if not any(_shows(view, hole.diameter / 2, slack) for view in drawing.views):
                yield drawing.name, f"{hole} is neither cut nor seen as a circle"


def _shows(view, radius, slack):
    radius, slack = radius * view.scale, slack * view.scale + 0.02
    if any(abs(arc.radius - radius) < slack and arc.shape.length > radius for arc in view.arcs("OUTLINE")):
        return True
    for start, way, length in zip(view.axes.starts, view.axes.ways, view.axes.lengths, strict=True):
        offsets, lows, highs = view.cut_edges.along(start, way)
        if ((abs(abs(offsets) - radius) < slack) & (highs > 0) & (lows < length)).any():
            return True
    return False


@rule("place not given", needs="step")
def place_not_given(folder):
    """Each face that is square to an axis, and each hole, lies at a written distance from something else."""
    for drawing, solid in _parts(folder):
        written = _written(drawing)
        spokes = np.concatenate([written, written / 2])
        round_ones = [each for each in solid.cylinders if each.sweep >= LEAST_SWEEP or each.diameter > 20]
        is_toothed = bool(drawing.parameters)
        for index, name in enumerate("xyz"):
            faces = defaultdict(list)
            for plane in (plane for plane in solid.planes if abs(plane.normal[index]) > 1 - 1e-6):
                faces[round(plane.points[0, index], 3)].append(plane)
            across = [each for each in round_ones if abs(each.axis[index]) < 1e-6]
            marks = [each.origin[index] + way * each.diameter / 2 for each in across for way in (-1, 0, 1)]
            ends = solid.corners[:, index].min(), solid.corners[:, index].max()
            marks = np.array([*faces, *marks, *ends, sum(ends) / 2, 0])
            for station, planes in faces.items():
                gaps = abs(marks - station)
                # A face may be half of a width about the middle, or about an axis.
                if not _is_among(gaps[gaps > 1e-3], written) and not _is_among([2 * abs(station)], written):
                    if not (is_toothed and index < 2):
                        where = place_text(planes[0].points.mean(axis=0))
                        yield drawing.name, f"the face at {name} = {station + 0:g}, about {where} of the solid"
            for hole in (each for each in across if each.is_hole and each.sweep > 359):
                station, others = (
                    hole.origin[index],
                    [each for each in round_ones if abs(each.axis @ hole.axis) > 0.999],
                )
                radii = [np.linalg.norm(each.origin - hole.origin) for each in others] + [np.linalg.norm(hole.origin)]
                gaps = abs(marks - station)
                gaps = gaps[(gaps > 1e-3) & (abs(gaps - hole.diameter / 2) > 1e-3)]
                is_coaxial = any(
                    radius < 1e-3 and each.diameter > hole.diameter for radius, each in zip(radii, others, strict=False)
                )
                is_central = min(abs(station), abs(station - sum(ends) / 2)) < 1e-3
                if not (is_central or is_coaxial or _is_among(gaps, written) or _is_among(radii, spokes)):
                    yield drawing.name, f"{hole}, along {name}"


def _is_among(distances, written):
    return bool((abs(np.array(distances)[:, None] - written) < SAME).any())
