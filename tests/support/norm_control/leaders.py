"""Rules for leaders (GOST 2.316), and for the symbols of welds (GOST 2.312)."""

import re

import shapely

from support.norm_control.ink import Segments, Stroke, middle_of, path
from support.norm_control.rules import rule, sheet_rule
from support.norm_control.sizes import ON_LINE, THREAD_SLACK

LONGEST = {"POSITION": 110, "LEADER": 70, "DIMENSION": 70}  # beyond the shortest way out of the view
_WELDED = r"свар[нкиео]|звар[нюие]|\bweld"


def _leaders(view):
    return [*view.leaders, *(size for size in view.sizes if size.kind in ("radius", "diameter"))]


def _name(leader):
    return "the leader of " + (leader.text or ", ".join(map(str, leader.frames)) or "a sign")


def _trimmed(line):
    """Return a leader without its very ends, at which it may meet other lines."""
    points = line.copy()
    for end, inner in ((0, 1), (-1, -2)):
        run = line[inner] - line[end]
        points[end] += run * min(0.3 / max(abs(run), 1e-9), 0.4)
    return path(*points)


@sheet_rule("leader to nothing")
def leader_to_nothing(sheet):
    for leader in (leader for leader in sheet.each("leaders") if leader.end in ("arrow", "half") and not leader.frames):
        view, tip = leader.view, leader.place
        lines = view.segments("OUTLINE", "THIN", "CENTRE", "EXTENSION")
        if not lines.touch(tip, THREAD_SLACK if leader.thread else ON_LINE):
            yield f"{_name(leader)} ends on no line", tip
        elif leader.holes:
            diameters = [float(each.replace(",", ".")) for each in re.findall(r"[ØMМ](\d+(?:[.,]\d+)?)", leader.text)]
            if diameters and not view.segments("CENTRE").touch(tip, max(diameters) * view.scale / 2 + 2):
                yield f"{_name(leader)} ends where no hole is drawn", tip


@sheet_rule("leader across a dimension")
def leader_across_a_dimension(sheet):
    for view in sheet.views:
        leaders, lines = _leaders(view), [path(*size.tips) for size in view.lengths]
        if leaders and lines:
            for one, other in shapely.STRtree(lines).query([_trimmed(each.line) for each in leaders], "crosses").T:
                place = middle_of(lines[other].intersection(path(*leaders[one].line)))
                yield f"{_name(leaders[one])} / {view.lengths[other].text}", place


@sheet_rule("leaders cross")
def leaders_cross(sheet):
    leaders = [leader for view in sheet.views for leader in _leaders(view)]
    lines = [_trimmed(leader.line) for leader in leaders]
    for one, other in shapely.STRtree(lines).query(lines, "crosses").T if lines else ():
        # The shelves of one stack of positions are joined by a line.
        is_joined = abs(leaders[one].line[:, None] - leaders[other].line).min() < 0.01
        if one < other and not is_joined:
            yield f"{_name(leaders[one])} / {_name(leaders[other])}", middle_of(lines[one].intersection(lines[other]))


@sheet_rule("leader along an outline")
def leader_along_an_outline(sheet):
    for view in sheet.views:
        for leader in _leaders(view):
            legs = Segments([leader.line])
            for start, way, length in zip(legs.starts, legs.ways, legs.lengths, strict=True):
                offsets, lows, highs = view.edges.along(start, way, 0.05)
                shared = (highs.clip(0, length) - lows.clip(0, length))[abs(offsets) < 0.5].sum()
                if shared > 3:
                    yield f"{_name(leader)}, for {shared:.0f} mm", start


@sheet_rule("long leader")
def long_leader(sheet):
    for view in sheet.views:
        left, bottom, right, top = view.bounds
        for leader in _leaders(view):
            tip, length = leader.line[0], abs(leader.line[1] - leader.line[0])
            way_out = max(min(tip.real - left, right - tip.real, tip.imag - bottom, top - tip.imag), 0)
            limit = way_out + LONGEST[getattr(leader, "layer", "DIMENSION")]
            if length > limit:
                yield f"{_name(leader)} is {length:.0f} mm long, over {limit:.0f}", tip


@rule("weldment")
def weldment(folder):
    """A welded unit shows its welds by their symbols, and its members in a section."""
    for drawing in (drawing for drawing in folder.drawings if drawing.is_assembly):
        has_symbol = any(leader.end == "half" and leader.text for leader in drawing.each("leaders"))
        is_welded = re.search(_WELDED, drawing.title, re.IGNORECASE) or drawing.says(_WELDED)
        rows = [row for row in folder.rows_of(drawing.designation) if row.position]
        # Nothing else could hold together members that are all cut from stock.
        is_welded = is_welded or (rows and all(re.search("Лист|Труба|Полоса|Швеллер", r.name + r.note) for r in rows))
        if is_welded and not has_symbol:
            yield drawing.name, "it has no weld symbol"
        if has_symbol and not any(view.cut_edges.lengths.size or view.of(Stroke, "TRACE") for view in drawing.views):
            yield drawing.name, "it has no section"
