"""Rules that hold a part's solid against its sheets. Drafted walls and fillets are left to the notes."""

import re

import numpy as np

from support.norm_control.ink import NUMBER, Stroke, number, numbers
from support.norm_control.rules import rule
from support.norm_control.sheet import Drawing
from support.norm_control.solid import place_text

LEAST_SWEEP = 170  # degrees; what goes less far round is a fillet or a tooth's root
SAME = 0.051  # a sheet may round a size to a tenth
_NO_SIZE = rf"\(.*?\)|\d+ (?:отв|holes|фас|chamf)|{NUMBER}°|(?<=\d)[A-Za-z]{{1,2}}\d+|-\d[Hg]"


class _Part:
    """A solid with the sheets that make it: its own, and its unit's if that is machined or drilled after joining."""

    def __init__(self, folder, drawing, solid):
        parents = filter(None, map(folder.drawing_of, folder.parents(drawing.designation)[:1]))
        later = [
            each
            for each in parents
            if each.is_machined or each.says("сверл|свердл|drill") or drawing.says(re.escape(each.designation))
        ]
        self.name, self.solid, self._drawings = drawing.name, solid, [drawing, *later]
        self.views = [view for each in self._drawings for view in each.views]
        self.notes = [note for each in self._drawings for note in each.notes]
        self.parameters = [row for each in self._drawings for row in each.parameters]
        self.callouts = self.each("callouts")
        values = [size.value for size in self.each("sizes") if size.kind != "angle"]
        values += [value for each in self.callouts for value in numbers(re.sub(_NO_SIZE, " ", each.text))]
        values += [value for _, _, text, _ in self.parameters for value in numbers(text)[:1]]
        self.written = np.array([*values, np.inf])
        # One cylinder of each diameter that goes at least half-way round.
        whole = (each for each in solid.cylinders if each.sweep >= LEAST_SWEEP)
        self.cylinders = list({(each.diameter, each.is_hole): each for each in whole}.values())

    each, says = Drawing.each, Drawing.says

    def thread_of(self, diameter):
        """Return the major diameter of a named thread whose crest or root has this diameter, or 0."""
        for _, major, pitch in (each.thread for each in self.callouts if each.thread):
            clearance = 2 if pitch >= 2 else 0.25  # roots stand clear of the mate's crests
            if major - max(2 * pitch + clearance, 0.22 * major) <= diameter <= major + clearance + SAME:
                return major
        return 0


def _parts(folder):
    for drawing in (drawing for drawing in folder.drawings if not drawing.is_assembly):
        if solid := folder.solid(drawing):
            yield _Part(folder, drawing, solid)


def _is_among(distances, written):
    return bool((abs(np.array(distances)[:, None] - written) < SAME).any())


@rule("no solid", needs="step")
def no_solid(folder):
    for drawing in folder.drawings:
        if not drawing.is_assembly and not folder.solid(drawing):
            yield drawing.name, f"step/{drawing.name}.step is missing"


@rule("diameter not given", needs="step")
def diameter_not_given(folder):
    for part in _parts(folder):
        text = " ".join((*(each.text for each in part.callouts), *part.notes))
        radii = np.array([number(each) for each in re.findall(rf"R({NUMBER})", text)])
        # A groove is given in its detail by its depth, and the roots of teeth by the module.
        depths = [size.value for size in part.each("lengths") if size.view.title and not size.is_round]
        diameters = np.array([each.value for each in part.callouts if each.is_round] + [np.inf])
        grooves = [diameters + way * 2 * depth for depth in depths for way in (1, -1)]
        known = np.concatenate([part.written, 2 * radii, *grooves])
        modules = [numbers(value)[0] for _, symbol, value, _ in part.parameters if symbol == "m"]
        for each in part.cylinders:
            is_root = any((abs(abs(diameters - each.diameter) - 4.45 * m) < 0.11 * m).any() for m in modules)
            # The table of a sprocket names the standard of the seats between its teeth.
            is_root |= each.sweep < 359 and any("591" in name for name, *_ in part.parameters)
            is_blend = each.sweep < 359 and part.says("радиус|радіус|radii")
            if not (_is_among([each.diameter], known) or part.thread_of(each.diameter) or is_root or is_blend):
                yield part.name, str(each)


@rule("hole not shown", needs="step")
def hole_not_shown(folder):
    for part in _parts(folder):
        for hole in (each for each in part.cylinders if each.is_hole and each.sweep > 359):
            major = part.thread_of(hole.diameter)
            # A thread is drawn as its bore, whose roots are thin lines.
            slack = 0.15 * major + 0.03
            if not any(_shows(view, hole.diameter / 2 - slack / 2 * bool(major), slack) for view in part.views):
                yield part.name, f"{hole} is neither cut nor seen as a circle"


def _shows(view, radius, slack):
    radius, slack = radius * view.scale, slack * view.scale + 0.02
    if any(abs(arc.radius - radius) < slack and arc.shape.length > radius for arc in view.arcs("OUTLINE")):
        return True
    # Where a hole breaks through a curved face, its rim is a free curve that still looks round.
    for points in (stroke.points for stroke in view.of(Stroke, "OUTLINE") if len(stroke.points) > 5):
        rows = np.column_stack([2 * points.real, 2 * points.imag, np.ones(len(points))])
        x, y, _ = np.linalg.lstsq(rows, abs(points) ** 2, rcond=None)[0]
        if abs(abs(points - complex(x, y)) - radius).max() < slack + 0.1 and abs(np.diff(points)).sum() > radius:
            return True
    walls = (view.cut_edges, view.straight("THIN")) if view.cut_edges.lengths.size else ()
    for start, way, length in zip(view.axes.starts, view.axes.ways, view.axes.lengths, strict=True):
        for offsets, lows, highs in (each.along(start, way) for each in walls):
            if ((abs(abs(offsets) - radius) < slack) & (highs > 0) & (lows < length)).any():
                return True
    return False


@rule("place not given", needs="step")
def place_not_given(folder):
    """Each face that is square to an axis, and each hole, lies at a written distance from something else."""
    for part in _parts(folder):
        solid = part.solid
        round_ones = [each for each in solid.cylinders if each.sweep >= LEAST_SWEEP or each.diameter > 20]
        threads = [(each, major) for each in solid.cylinders if (major := part.thread_of(each.diameter))]
        for index, name in enumerate("xyz"):
            planes = [plane for plane in solid.planes if abs(plane.normal[index]) > 1 - 1e-6]
            faces = {round(plane.points[0, index], 3): plane for plane in planes if not _ends_thread(plane, threads)}
            across = [each for each in round_ones if abs(each.axis[index]) < 1e-6]
            rims = [each.origin[index] + way * each.diameter / 2 for each in across for way in (-1, 0, 1)]
            ends = solid.corners[:, index].min(), solid.corners[:, index].max()
            marks = np.array([*faces, *rims, *ends, sum(ends) / 2, 0, *_corners(solid, index)])
            marks = np.append(marks, _lost_corners(part, index))
            tied = _tied(np.append(marks, solid.corners[:, index]), ends, part.written)
            # The table gives the flanks of teeth.
            for station, plane in faces.items() if index == 2 or not part.parameters else ():
                gaps = abs(marks - station)
                if not _is_among(gaps[gaps > 1e-3], part.written) or not _is_among([station], tied):
                    where = place_text(plane.points.mean(axis=0))
                    yield part.name, f"the face at {name} = {station + 0:g}, about {where} of the solid"
            for hole in (each for each in across if each.is_hole and each.sweep > 359):
                if not _is_located(part, hole, abs(marks - hole.origin[index]), round_ones) and (
                    min(abs(hole.origin[index] - each) for each in (0, sum(ends) / 2)) > 1e-3
                ):
                    yield part.name, f"{hole}, along {name}"


def _corners(solid, index):
    """Return the stations of a plate's corners, from which it may be measured."""
    extents = np.ptp(solid.corners, axis=0)
    thickness, width, _ = np.sort(extents)
    return solid.corners[:, index] if width > 20 * thickness and extents[index] > thickness else []


def _lost_corners(part, index):
    """Return where a plate's corners may lie that are cut away: its sheet draws thin lines to them, and sizes them."""
    corners = np.unique(np.round(_corners(part.solid, index), 2))
    to_lost = [
        size.value
        for size in part.each("lengths")
        if any(size.view.segments("THIN").touch(foot, 0.1) and not size.view.edges.touch(foot) for foot in size.feet)
    ]
    if not corners.size or not to_lost:
        return []
    return [corner + way * size for corner in corners for size in to_lost for way in (1, -1)]


def _tied(stations, ends, written):
    """Return the stations to which some chain of written sizes leads from the part's ends or from its middle."""
    stations, sizes = np.unique(stations.round(2)), np.sort(written)
    spans = abs(stations[:, None] - stations)
    spans *= _match(spans, sizes)
    # The longest written size may stop short of the ends, as where ears stand out from a plate.
    tied = np.append(ends, stations[(spans == spans.max()).any(axis=1)] if spans.any() else [])
    for middle in (0, sum(ends) / 2):
        tied = new = np.append(tied, stations[_match(2 * abs(stations - middle), sizes)])
    while new.size:
        stations = stations[~np.isin(stations, new)]
        new = stations[_match(abs(stations[:, None] - new), sizes).any(axis=1)]
        tied = np.append(tied, new)
    return tied


def _match(distances, sizes):
    return sizes[np.searchsorted(sizes, distances - SAME)] < distances + SAME


def _ends_thread(plane, threads):
    """Return whether a face only closes the groove of a thread."""
    for cylinder, major in threads:
        radii = np.linalg.norm(np.cross(plane.points - cylinder.origin, cylinder.axis), axis=1)
        size = np.linalg.norm(np.ptp(plane.points, axis=0))
        if radii.max() < 0.53 * major and radii.min() > 0.35 * major and (size < 0.2 * major or cylinder.is_hole):
            return True
    return False


def _is_located(part, hole, gaps, cylinders):
    """Return whether a hole lies at a written distance, on a written circle, or in a larger hole or boss."""
    others = [each for each in cylinders if abs(each.axis @ hole.axis) > 0.999]
    radii = np.array([np.linalg.norm(each.origin - hole.origin) for each in others])
    if any(radius < 1e-3 and each.diameter > hole.diameter for radius, each in zip(radii, others, strict=True)):
        return True
    radii = np.append(radii[radii > 1e-3], np.linalg.norm(hole.origin))
    gaps = gaps[(gaps > 1e-3) & (abs(gaps - hole.diameter / 2) > 1e-3)]
    slanted = (each for each in part.solid.planes if abs(each.normal).max() < 1 - 1e-6)
    walls = (each for each in slanted if abs(each.normal @ hole.axis) < 1e-6)
    edges = [abs((hole.origin - each.points[0]) @ each.normal) for each in walls]
    return _is_among([*gaps, *edges, *radii, *(2 * radii)], part.written)
