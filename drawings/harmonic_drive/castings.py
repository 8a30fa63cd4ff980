"""The working drawings of the housing and the cover."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from detmash.calc.catalogue import Language
from detmash.calc.elements.shapes import Holes
from detmash.calc.geometry.outline import Corner, Outline, sides
from detmash.calc.harmonic_drive import fits
from detmash.calc.harmonic_drive.casing import GREASE_WAY, NIPPLE, NIPPLE_SEAT, NIPPLE_SHANK, Casting, Nipple
from detmash.calc.harmonic_drive.shapes import End, Harmonic
from detmash.drawings.drafting.arcs import Angle, Radius
from detmash.drawings.drafting.dimensions import Chamfer, Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen, arc_through, heading
from detmash.drawings.drafting.picture import freehand
from detmash.drawings.drafting.projection import LYING, outside_view, section
from detmash.drawings.drafting.sided import Sided
from detmash.drawings.drafting.signs import Roughness
from detmash.drawings.drafting.turned import Turned, counted
from detmash.drawings.elements import holes, surfaces
from detmash.drawings.harmonic_drive.corners import Corners
from detmash.drawings.harmonic_drive.planes import across, hole_centres, lengthwise, seen, slanted
from detmash.parts.tree import Component

_ROUGH, _SEATING = 12.5, 6.3  # Ra of a face that is only cleaned up, and of one under a bolt's head or a nipple
_CROWDED = 1.2  # the scale below which the flanges have no room for their signs
_SHALLOW = 12  # degrees, of a bend that is hard to see
_LEAN, _SHORT = 0.5, 10  # mm; the general note on drafts covers a wall that leans no more and is no longer


class _Seat(NamedTuple):
    """A spigot or a recess, with the face that bears beside it."""

    diameter: float
    field: str
    face: float


def casting_sheet(part: Component, drive: Harmonic, end: End, language: Language) -> Drawing:
    size, nose = end.casting, end.nose
    shape, bore = size.shape, nose.bearing.outer_diameter
    drawing = Drawing(part, language, min(190 / shape.diameter, 2), roughness="as_cast")
    view = drawing.view(section(part, LYING))
    turned = Turned(view, shape.outline, language)
    ends = {
        sight: _end_view(drawing, view, part, size, sight) for sight in sorted({each.way for each in size.tappings})
    }
    for nipple in size.nipples:
        _nipple(drawing, turned, ends.get(1, view), part, nipple, nose.face)
    _cast_corners(turned, nose.face)
    is_small = drawing.least_scale < _CROWDED
    # Holes that are tapped beside a spigot crowd its signs at any scale.
    corners = Corners(drawing, view, size) if is_small or len(size.tappings) > 1 else None
    shoulder, lip = turned.face(nose.lip, bore), view
    if corners and is_small:
        shoulder = shoulder[1:]
        lip = corners.showing(shoulder[0])

    axis = drawing.letter()
    surfaces.cylinder(view, "bearing_bore", turned.cylinder(bore), fits.BEARING_BORE.hole, letter=axis)
    surfaces.face(lip, "shoulder", shoulder, bore, axis)
    surfaces.face(view, "boss_face", turned.face(nose.face), nose.cap.diameter, axis)
    turned.given.add(bore)
    turned.length(nose.lip, nose.face, Wording(limits=(0.1, -0.1)))
    done = [turned.cylinder(bore), turned.face(nose.lip, bore), turned.face(nose.face)]
    for diameter, field, station in _seats(drive, end):
        seat, face = turned.cylinder(diameter, station), turned.face(station, diameter + 1)
        if field == fits.MOUNTING.shaft and station == nose.face - drive.mounting.spigot_length:
            _mounting_spigot(view, seat, axis)
        else:
            surfaces.cylinder(view, "spigot", seat, field, axis)
        surfaces.face(view, "flange", face, diameter, axis)
        turned.given.add(diameter)
        turned.length(station, nose.face, Wording(limits=(0.1, -0.1)))
        done += [seat, face]
    _machined(turned, done, [each.circle for each in shape.holes])
    _radii(turned, size.radius)
    turned.largest_chamfer = 0
    turned.finish()
    _chamfers(turned)
    _holes(turned, size, ends, axis)
    if corners:
        corners.take_over()
    drawing.require("require.casting", "harmonic.aged", "require.casting_radii", radius=size.radius)
    drawing.require("harmonic.chamfers", "require.paint", "require.general_tolerances")
    return drawing


def _seats(drive: Harmonic, end: End) -> Iterator[_Seat]:
    """Yield what centres the casting, or is centred by it, apart from its bearings."""

    def own(level: float) -> float:
        return end.way * (level - end.level)

    is_housing, (bore, mouth, _) = end is drive.housing, drive.housing_seat
    if is_housing:
        yield _Seat(drive.mounting.spigot, fits.MOUNTING.shaft, end.nose.face - drive.mounting.spigot_length)
    if drive.is_ring_fixed:
        yield _Seat(drive.ring.diameter, fits.SPIGOT.hole, own(drive.ring_level + drive.ring.width * (not is_housing)))
    elif is_housing:
        yield _Seat(bore, fits.SPIGOT.hole, mouth)
    else:
        yield _Seat(bore, fits.SPIGOT.shaft, own(drive.housing.at(mouth)))
        yield _Seat(drive.flexspline.hub_diameter, fits.SPIGOT.hole, own(-drive.flexspline.hub_length))


def _mounting_spigot(view: View, seat: list[Edge], axis: str) -> None:
    """Size it beyond the end face. On the other side its fit would seem to belong to the cast barrel."""
    frames = surfaces.frames("spigot", Length(seat[0], seat[1]).value, axis)
    view.add(Sided(seat[0], seat[1], Wording("Ø", fits.MOUNTING.shaft), frames=frames, side=1))
    view.add(Roughness(seat, surfaces.NEEDS["spigot"].roughness))


def _pairs(outline: Outline) -> Iterator[tuple[Corner, Corner]]:
    return zip(outline, [*outline[1:], outline[0]], strict=True)


def _machined(turned: Turned, done: list[list[Edge]], bolt_circles: list[float]) -> None:
    """Give each other machined surface its Ra. What has a draft, or a fillet at both ends, stays as cast."""
    for one, other in _pairs(turned.outline):
        if one.x == other.x:
            edges = turned.cylinder(2 * one.x, (one.y + other.y) / 2)
        elif one.y == other.y != 0 and not (one.fillet and other.fillet):
            edges = turned.face(one.y, one.x + other.x)
        else:
            continue
        if edges not in done:
            is_seating = any(min(one.x, other.x) < circle / 2 < max(one.x, other.x) for circle in bolt_circles)
            turned.roughness(_SEATING if is_seating else _ROUGH, edges)


def _cast_corners(turned: Turned, base: float) -> None:
    """Size the corners of the sloping walls. Thin lines run to a corner that a fillet hides (GOST 2.307)."""
    outline, rim = turned.outline, min(corner.y for corner in turned.outline)
    on_cylinder = {one for pair in _pairs(outline) for one in pair if pair[0].x == pair[1].x}
    on_face = {one for pair in _pairs(outline) for one in pair if pair[0].y == pair[1].y}
    wide, long = set(on_cylinder), set(on_face)
    arcs = [side for side in turned.sides if side.middle]
    turned.given |= {2 * corner.x for corner in outline} - {2 * corner.x for corner in wide}
    for corner in sorted(outline, key=lambda each: bool(each.fillet)):
        index = outline.index(corner)
        around = (outline[index - 1], outline[(index + 1) % len(outline)])
        point, spans = complex(corner.y, corner.x), [abs(each.x - corner.x) for each in around]
        is_foot = any(each in wide and abs(each.y - corner.y) == span for each, span in zip(around, spans, strict=True))
        has_diameter = corner not in wide and not is_foot
        has_diameter &= not any(
            each in wide and span <= _LEAN and abs(each.y - corner.y) <= _SHORT
            for each, span in zip(around, spans, strict=True)
        )
        has_station = corner not in long and not (corner in on_cylinder and corner.fillet)
        has_station &= not any(each in long and abs(each.y - corner.y) <= 2 * _LEAN for each in around)
        has_station &= all(each.y != corner.y for each in long)
        if has_diameter:
            wide.add(corner)
            ends = level(corner.x, corner.y), level(-corner.x, corner.y)
            # Carried out past an end of the part, it could be taken for the size of a spigot there.
            stays = corner not in on_face or (not corner.fillet and rim + _SHORT < corner.y < base)
            turned.view.add(Length(*ends, Wording("Ø"), inside=corner.y != base, on_seat=stays))
        if has_station:
            long.add(corner)
            turned.between([upright(corner.y, way * corner.x) for way in (1, -1)], turned.face(base))
        if corner.fillet and (has_diameter or has_station):
            fillet = min(arcs, key=lambda side: math.dist(side.middle or side.start, corner[:2]))
            path = [complex(*fillet.start[::-1]), point, complex(*fillet.end[::-1])]
            lines = [Curve(path, Pen.THIN), Curve([each.conjugate() for each in path], Pen.THIN)]
            if has_station and abs(math.degrees(cmath.phase((path[2] - point) / (point - path[0])))) < _SHALLOW:
                lines.append(Curve((point, point.conjugate()), Pen.THIN))  # its line of transition
            turned.view.picture = turned.view.picture.plus(*lines)


def _radii(turned: Turned, usual: float) -> None:
    """Size each fillet that the note on radii does not cover, unless it hardly bends."""
    found: dict[float, list[tuple[float, complex, complex]]] = defaultdict(list)
    for side in turned.sides:
        if side.middle:
            start, middle, end = (complex(*point[::-1]) for point in (side.start, side.middle, side.end))
            fillet = arc_through(start, middle, end)
            radius, _, sweep = fillet.sweep()
            if sweep > _SHALLOW and abs(radius - usual) > 1e-3:
                found[round(radius, 3)].append((sweep, fillet.centre or 0j, middle))
    for fillets in found.values():
        sweep, centre, middle = max(fillets, key=lambda each: each[0])
        turned.view.add(Radius([(centre, middle), (centre.conjugate(), middle.conjugate())], half_angle=sweep / 2))
    turned.sides = [side for side in turned.sides if not side.middle]


def _chamfers(turned: Turned) -> None:
    """Size the chamfers, some of which break an edge with a drafted wall and so are not quite at 45°."""
    lines = [side for side in sides(turned.outline) if not side.middle]
    for size in sorted({corner.chamfer for corner in turned.outline} - {0}):
        corners, edges = [corner for corner in turned.outline if corner.chamfer == size], []
        for corner in corners:
            line = min(lines, key=lambda side: math.dist(side.start, corner[:2]) + math.dist(side.end, corner[:2]))
            start, end, tip = (complex(*point[1::-1]) for point in (line.start, line.end, corner))
            normal = (2 * tip - start - end) / abs(2 * tip - start - end)
            edges += [Edge(start, end, normal), Edge(start.conjugate(), end.conjugate(), normal.conjugate())]
        edges.sort(key=lambda edge: abs(abs((edge.end - edge.start).real) - size))
        turned.view.add(Chamfer(edges, below=counted("chamfers", len(corners), turned.language), on_shelf=True))


def _end_view(drawing: Drawing, parent: View, part: Component, size: Casting, sight: int) -> View:
    """Look at the rim (1) or at the nose (−1)."""
    station = size.shape.span[sight < 0]
    view = drawing.sight(parent, complex(station, size.shape.diameter / 8), sight, outside_view(part, across(0, sight)))
    view.size, view.may_shrink = 170, True
    return view


def _holes(turned: Turned, size: Casting, ends: dict[int, View], axis: str) -> None:
    """Give each pattern its circle in an end view, and its holes' sizes in the section."""
    view, language = turned.view, turned.language
    for pattern, hole, station, way in size.tappings:
        mouths = [complex(station, side * pattern.circle / 2) for side in (-1, 1)]
        holes.cut(view, language, holes.tapped(hole, pattern.count, _SEATING), mouths, way, datums=axis)
        holes.bolt_circle(ends[way], 0, hole_centres(pattern, way), sized=False)
        ends[way].add(slanted(pattern.circle, Wording("Ø", is_exact=True), -1))
    for pattern in size.shape.holes:
        centres = hole_centres(pattern, -1)
        for sight, end in ends.items():
            if sight < 0 or _is_seen_from_rim(size, pattern):
                holes.bolt_circle(end, 0, centres, sized=False)
        ends[-1].add(slanted(pattern.circle, Wording("Ø", is_exact=True), 1))
        holes.seen(ends[-1], language, holes.of_pattern(pattern)._replace(roughness=_ROUGH), centres, axis)


def _is_seen_from_rim(size: Casting, pattern: Holes) -> bool:
    start = (pattern.span or size.shape.span)[0]
    return all(2 * corner.x < pattern.circle for corner in size.shape.outline if corner.y < start)


def _nipple(drawing: Drawing, turned: Turned, rim_view: View, part: Component, nipple: Nipple, base: float) -> None:
    """Enlarge a grease way. One that the main section passes by is cut from the view of the rim."""
    station, seat, half = nipple.level, nipple.seat, NIPPLE_SEAT / 2
    if nipple.angle:
        window = Box(station - 2 * half, nipple.inside - 1, station + 2 * half + 2, seat + 3)
        picture = section(part, lengthwise(nipple.angle), window=window.grown(8)).within(freehand(window))
        spoke = seen(heading(nipple.angle), 1)
        rim_view.picture = rim_view.picture.plus(Curve((0, (seat + 1) * spoke), Pen.CENTRE))
        rim_view.add(Angle((0, seat * spoke), (0, 1j * seat)))
        ends = (window.bottom * spoke, (seat + 1) * spoke)
        view = drawing.cut(rim_view, ends, 1j * spoke, picture, size=max(70, 2.2 * window.height), is_local=True)
        view.is_turned = True
        outer = max(corner.x for corner in turned.outline if corner.y < station)
        rim = min(corner.y for corner in turned.outline)
        view.add(
            Length(upright(rim, outer - 1), upright(station, seat)),
            Length(level(outer, rim + 0.5, station - half), level(seat, station - half, station - NIPPLE.diameter / 2)),
        )
    else:
        radius = max(math.hypot((seat - nipple.inside) / 2 + 1, half + 1), 1.7 * half)
        view = drawing.detail(turned.view, complex(station, (seat + nipple.inside) / 2), radius, size=5.5 * radius)
        turned.between([upright(station, seat)], turned.face(base))
        turned.view.add(
            Length(level(seat, station - half, station + half), level(0, station - half, station + half), inside=True)
        )
    faces = [level(seat, station + way * NIPPLE.diameter / 2, station + way * half) for way in (1, -1)]
    hole = holes.Hole(NIPPLE.diameter, is_tapped=True, depth=NIPPLE_SHANK, roughness=_SEATING)
    holes.cut(view, drawing.language, hole, [complex(station, seat)], -1j)
    bottom = seat - NIPPLE_SHANK - 1
    way = [upright(station + side * GREASE_WAY / 2, bottom, bottom - 0.5, -side) for side in (1, -1)]
    view.add(
        Length(upright(station - half, seat), upright(station + half, seat), Wording("Ø")),
        Length(way[0], way[1], Wording("Ø")),
        Roughness(faces, _SEATING),
    )
