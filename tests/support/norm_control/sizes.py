"""Rules for dimensions: they end on something, stand once, are round and can be inspected."""

import re
from itertools import combinations

import numpy as np

from support.norm_control.ink import Stroke, numbers
from support.norm_control.rules import rule, sheet_rule

ON_LINE = 0.5  # about the width of an outline
THREAD_SLACK = 1.0  # a thread's thin line may be drawn away from its true place
ROUNDED_CORNER = 6  # how far from its edge the sharp corner that a size names may lie
FARTHEST_TEXT = 40
SMALL = 12  # below this, the standards' own grooves, holes and radii are in tenths
_DRAWN = ("OUTLINE", "THIN", "CENTRE")
_INSPECTED = (
    r"(по|между|між) ролик|(over|between) (the )?(pins|rollers)|наибольшая хорда|найбільша хорда"
    r"|(largest|longest) chord|толщина|товщина|thickness|общей нормали|спільної нормалі|base tangent"
    r"|окружности впадин|кола западин|root (circle|diam)"
)
_COARSE = {3: 0.5, 4: 0.7, 5: 0.8, 6: 1, 8: 1.25, 10: 1.5, 12: 1.75, 16: 2, 20: 2.5, 24: 3, 30: 3.5, 36: 4}  # GOST 8724


@sheet_rule("size to nothing")
def size_to_nothing(sheet):
    for size in sheet.each("sizes"):
        view, slack = size.view, THREAD_SLACK if size.thread else ON_LINE
        if size.kind == "length":
            loose = [foot for foot in size.feet if not _is_feature(view, foot, size.way, slack)]
            loose = [] if len(loose) == 1 and _crosses_a_key(size, loose[0]) else loose
            loose = [foot for foot in loose if not _prolongs_an_edge(size, foot)]
        else:
            feet = size.feet if size.kind == "angle" else size.feet[1:]
            loose = [foot for foot in feet if not _is_on_line(view, foot, slack, size.kind == "angle")]
        yield from ((f"{size.text} ends where no edge or axis is drawn", foot) for foot in loose)


def _crosses_a_key(size, foot):
    """Return whether this end of a diameter lies over a keyway: the axis is midway, and the surface runs on."""
    middle, view = sum(size.feet) / 2, size.view
    offsets, lows, highs = view.edges.along(foot, 1j * size.way)
    is_near = (abs(offsets) < 0.05) & (np.maximum(lows, -highs) < abs(size.feet[1] - size.feet[0]))
    return size.is_round and view.axes.touch(middle, 0.05) and (is_near.any() or view.edges.touch(foot))


def _prolongs_an_edge(size, foot):
    """Return whether the extension line itself leads from an edge to the corner that a large fillet has taken."""
    edges, tip = size.view.edges, size.tips[size.feet.index(foot)]
    beside, past = edges.seen_from(foot)
    is_across = (beside < ON_LINE) & (abs((edges.ways / size.way).imag) > 0.99) & (edges.lengths > ROUNDED_CORNER)
    return (is_across & (past < abs(tip - foot)) & (edges.distances(tip) < abs(tip - foot))).any()


def _is_on_line(view, point, slack, may_extend):
    beside, past = view.segments(*_DRAWN).seen_from(point)
    return ((beside < slack) & (past < (ROUNDED_CORNER if may_extend else slack))).any()


def _is_feature(view, foot, way, slack):
    """Return whether an edge or axis runs across the dimension here, or a corner, a crown or a centre lies here."""
    for lines, reach in ((view.segments("OUTLINE", "THIN"), ROUNDED_CORNER), (view.segments("CENTRE"), 12)):
        beside, past = lines.seen_from(foot)
        slope = abs((lines.ways / way).imag)
        if ((beside < slack) & (past < np.where(slope > 0.99, reach, slack)) & (slope > 0.17)).any():
            return True
    for stroke in view.of(Stroke, *_DRAWN):
        if stroke.layer == "OUTLINE" and not stroke.is_closed and abs(stroke.points[[0, -1]] - foot).min() < slack:
            return True
        if stroke.centre is not None and abs(stroke.centre - foot) < slack:
            return True
    # The tip of a sharp wedge, or a blunt corner.
    lines = view.segments("OUTLINE", "THIN")
    ends = np.minimum(abs(lines.starts - foot), abs(lines.starts + lines.ways * lines.lengths - foot))
    if any(
        abs((one / other).imag) > 0.05 for one, other in combinations(lines.ways[(ends < 0.1) & (lines.lengths > 3)], 2)
    ):
        return True
    # The corner in which two rounded edges would meet.
    beside, past = view.edges.seen_from(foot)
    ways = view.edges.ways[(beside < slack) & (past < 2.5 * ROUNDED_CORNER) & (view.edges.lengths > 2)]
    return any(abs((one / other).imag) > 0.17 for one, other in combinations(ways, 2))


@sheet_rule("doubled size")
def doubled_size(sheet):
    """A chain of sizes that closes. Diameters, chamfers and the fits of an assembly belong to no chain."""
    for way, side in ((1, 0), (1j, 1)):
        chains = {}
        for view in sheet.views:
            # Views in projection share their stations.
            links = chains.setdefault((view.scale, *view.bounds[side::2].round(1)), [])
            for size in view.lengths:
                is_link = not (size.is_reference or size.is_round or size.thread or "×45" in size.text)
                if is_link and len(size.classes) < 2 and abs((size.way / way).imag) < 1e-3:
                    ends = [(foot / way).real for foot in size.feet]
                    chain = _route(links, *ends)
                    if chain is None:
                        links.append((*ends, size))
                    elif len(chain) > 1 or (chain and _is_repeat(size, chain[0])):
                        yield f"{size.text} follows from {', '.join(each.text for each in chain)}", size.place


def _route(links, start, goal):
    if abs(start - goal) < 0.01:
        return []
    for link in links:
        for near, far in (link[:2], link[1::-1]):
            if abs(near - start) < 0.01:
                rest = _route([each for each in links if each is not link], far, goal)
                if rest is not None:
                    return [link[2], *rest]
    return None


def _is_repeat(size, other):
    """Two features may be equally long by chance. One feature has the same edges, or their mirror images."""
    view, across = size.view, 1j * size.way
    if other.view is not view:
        left, bottom, right, top = view.bounds
        overall = abs((complex(right - left, 0) / size.way).real) + abs((complex(0, top - bottom) / size.way).real)
        # A machined span and a cast one may both reach the overall size, each with its own tolerance.
        return abs(abs(size.tips[1] - size.tips[0]) - overall) < 0.1 and size.classes == other.classes
    for foot in size.feet:
        twin = min(other.feet, key=lambda each: abs(((each - foot) / size.way).real))
        low, high = view.segments(*_DRAWN).extent(foot, across)
        gap = ((twin - foot) / across).real
        # An axis of symmetry runs past the edge; a hole's short centre line may lie midway by chance.
        offsets, starts, ends = view.axes.along(foot, size.way)
        mirrors = offsets[(starts < 0.1) & (ends > -0.1)] * (1j * size.way / across).real
        if not any(low - 0.1 < each < high + 0.1 for each in (gap, *(2 * mirrors - gap))):
            return False
    return True


@sheet_rule("odd size")
def odd_size(sheet):
    """Free sizes are whole or half millimetres. Teeth are computed, so a toothed part's may be in tenths."""
    for size in sheet.each("sizes"):
        if size.kind == "angle" or size.is_reference or size.thread or _is_throat(sheet, size):
            continue
        if size.classes or size.has_limits:
            step = 0.01 if size.classes else 0.001
        else:
            coarse, fine = (0.1, 0.01) if sheet.drawing.parameters else (0.5, 0.05)
            step = fine if size.value < 1 else 0.1 if size.value < SMALL else coarse
        if abs(size.value / step - round(size.value / step)) > 1e-4:
            yield f"{size.text} is no multiple of {step:g}", size.place


def _is_throat(sheet, size):
    """The radius of a worm wheel's throat is not free: it is the centre distance less half of the tip diameter."""
    centres = [numbers(value)[0] for _, symbol, value, _ in sheet.drawing.parameters if symbol.replace(" ", "") == "aw"]
    tips = [each.value for each in sheet.each("sizes") if each.is_round]
    return size.kind == "radius" and any(abs(at - tip / 2 - size.value) < 1e-3 for at in centres for tip in tips)


@sheet_rule("no limits")
def no_limits(sheet):
    for name, _, value, place in sheet.parameters:
        if re.search(_INSPECTED, name, re.IGNORECASE) and not re.search(r"[±+\-−–…]|\.\.\.|\d ?[hH]\d", value):
            yield f"{name} {value}", place
    for size in sheet.each("sizes"):
        if sheet.drawing.is_machined and size.grade < 14 and not size.has_limits and not size.is_reference:
            yield f"{size.text} lacks its deviations", size.place


@rule("note missing")
def note_missing(folder):
    """A star refers to a note, and a part's free sizes have their general tolerances."""
    for drawing in folder.drawings:
        explained = {stars for note in drawing.notes for stars in re.findall(r"(?:^|\s)(\*+)", note)}
        starred = {stars: each for each in drawing.each("callouts") for stars in re.findall(r"\*+", each.text)}
        for stars in sorted(starred.keys() - explained):
            each = starred[stars]
            yield each.view.sheet.name, f"no note explains the star of {each.text}", each.place
        if not drawing.is_assembly and not drawing.says(r"IT\d|30893|2768"):
            yield drawing.name, "it gives no general tolerances"


@sheet_rule("text far from its size")
def text_far_from_its_size(sheet):
    for size in sheet.each("lengths"):
        corners = np.array([complex(*point) for word in size.words for point in word.shape.exterior.coords])
        stations = ((corners - size.tips[0]) / size.way).real
        gap = max(stations.min() - abs(size.tips[1] - size.tips[0]), -stations.max())
        if gap > FARTHEST_TEXT:
            yield f"{size.text} stands {gap:.0f} mm from its arrows", size.place


@rule("narrow relief")
def narrow_relief(folder):
    """The tool must run out between a thread and its shoulder (GOST 10549)."""
    for drawing in (drawing for drawing in folder.drawings if not drawing.is_assembly):
        for size in (size for size in drawing.each("lengths") if size.thread):
            pitch = size.thread[2] or _COARSE.get(size.thread[1], 0)
            for width, place in _reliefs(size, pitch * size.view.scale):
                if width / size.view.scale <= pitch:
                    detail = f"{size.text}: {width / size.view.scale:.3g} mm for a pitch of {pitch:g}"
                    yield size.view.sheet.name, detail, place


def _reliefs(size, pitch):
    """Yield the width on paper and the place of each groove between an outer thread's crests and a shoulder."""
    edges, foot = size.view.edges, size.feet[1]
    for way in (1j * size.way, -1j * size.way):
        low, high = edges.extent(foot, way)
        end, inward = foot + high * way, (-size.way / (1j * way)).real
        stations, lows, highs = edges.along(end, size.way)
        stations = stations * (1j * size.way / way).real
        walls = stations[(stations > 0.1) & (stations < 4 * pitch) & (lows < -0.1) & (highs > -0.1)]
        if high - low > pitch and walls.size:
            depths, starts, stops = edges.along(end, way)
            is_floor = (depths * inward > 0.3 * pitch) & (depths * inward < 1.5 * pitch)
            is_floor &= (starts > -0.1) & (stops < walls.min() + 0.1)
            if is_floor.any():
                start = min(starts[is_floor].min(), depths[is_floor][0] * inward)
                is_square = ((abs(stations) < 0.05) & (lows < -0.1)).any()
                yield walls.min() - (0 if is_square else start), end
