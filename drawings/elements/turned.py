"""The whole working drawing of a turned part: its fits, its faces and every pattern of its holes."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from build123d import Plane

from detmash.calc.catalogue import Language
from detmash.calc.elements.shapes import Holes, TurnedShape
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.marks import heading
from detmash.drawings.drafting.projection import outside_view, section
from detmash.drawings.drafting.turned import Turned
from detmash.drawings.elements import holes, surfaces
from detmash.drawings.elements.hubs import keyed_bore
from detmash.parts.standard.turned import turned_part
from detmash.parts.tree import Component

# A diameter's tolerance class, alone or with what the surface does.
Fits = Mapping[float, str | tuple[str, surfaces.Round]]


def turned_sheet(part: Component, language: Language, fits: Fits, seats: Sequence[float] = ()) -> Drawing:
    """Draw a section with every size. See `turned_drawing`."""
    drawing, turned, _ = turned_drawing(part, language, fits, seats)
    return completed(drawing, turned)


def turned_drawing(
    part: Component, language: Language, fits: Fits, seats: Sequence[float] = (), shape: TurnedShape | None = None
) -> tuple[Drawing, Turned, str]:
    """Start a sheet, to which the caller may add before it is `completed`. Also return the letter of the axis.

    The first fit is the datum. `seats` are the stations of the faces that bear on other parts. On a hub they run true
    to the bore; on any other part the first is a datum, and the rest are parallel to it.
    """
    shape = shape or part.dimensions
    drawing = Drawing(part, language, _least_scale(shape), roughness=6.3)
    patterns = [each for each in shape.holes if each.purpose != "in_assembly"]
    angle = patterns[0].first_angle if patterns and not shape.keyway else 0
    if len(patterns) < len(shape.holes):
        part = turned_part(part.name, "", replace(shape, holes=tuple(patterns)), part.material)
    turned = Turned(drawing.view(section(part, _plane(angle))), shape.outline, language)
    turned.keeps_section_clear = True
    # A section shows a pattern whole only if two opposite holes lie in it.
    unseen = [each for each in patterns if len(_in_section(each, angle)) < 2]
    ends = {
        side: _end_view(drawing, part, shape, angle, side) for side in sorted({_side(turned, each) for each in unseen})
    }
    is_located = any(each.purpose == "bolts" for each in patterns)
    axis = _fits(drawing, turned, shape, fits, bool(seats), is_located, ends.get(-1))
    _seats(drawing, turned, shape, seats, axis if fits and _kind(*next(iter(fits.items()))[1:]) != "loose" else "")
    for pattern in patterns:
        _pattern(drawing, turned, pattern, angle, ends.get(_side(turned, pattern)), axis)
    # A bolt circle must not hide a surface of the same diameter from `finish`.
    turned.given -= {pattern.circle for pattern in patterns} - set(fits)
    if part.material and part.material.family == "iron":
        drawing.require("require.casting", *(["require.drafts", "turned.as_cast"] if turned.drafted_walls() else []))
        turned.roughness(0, *(_clear_of(patterns, edges) for edges in turned.cast_surfaces()))
    if not ends and any(len(pattern.angles) > 2 for pattern in patterns):
        drawing.require("require.equal_spacing")
    for pattern in patterns:
        if pattern.purpose in ("jacking", "punch"):
            drawing.require(f"require.{pattern.purpose}_purpose", diameter=float(pattern.diameter))
    return drawing, turned, axis


def completed(drawing: Drawing, turned: Turned) -> Drawing:
    """Give the sizes that are still missing, and the requirements that every such part has."""
    turned.finish()
    drawing.require("require.edges", "require.general_tolerances")
    return drawing


def _clear_of(patterns: Sequence[Holes], faces: Sequence[Edge]) -> list[Edge]:
    """Return what holes leave of upright faces, so that a sign stands on metal."""
    pieces = []
    for face in faces:
        way, (low, high) = 1 if (face.start + face.end).imag > 0 else -1, sorted(abs(end.imag) for end in face[:2])
        spans = [(low, high)]
        for pattern in patterns:
            inner, outer = ((pattern.circle + side * pattern.diameter) / 2 for side in (-1, 1))
            halves = [half for start, end in spans for half in ((start, min(end, inner)), (max(start, outer), end))]
            spans = [(start, end) for start, end in halves if end > start]
        pieces += [
            upright(face.start.real, way * start, way * end)._replace(normal=face.normal) for start, end in spans
        ]
    return pieces or list(faces)


def _least_scale(shape: TurnedShape) -> float:
    """Small parts are enlarged, and a large plain ring is legible at half size."""
    size = max(shape.diameter, shape.span[1] - shape.span[0])
    if size <= 100:
        return min(70 / size, 2)
    is_plain = not shape.holes and not shape.keyway
    return 1 if size < (160 if is_plain else 330) else min(max(170 / size, 0.2), 0.4 if is_plain else 0.5)


def _plane(angle: float) -> Plane:
    """Return the plane through the axis in which this direction points up."""
    up = heading(angle)
    return Plane(origin=(0, 0, 0), x_dir=(0, 0, 1), z_dir=(-up.imag, up.real, 0))


def _end_view(drawing: Drawing, part: Component, shape: TurnedShape, angle: float, side: int) -> View:
    """Look at the left (−1) face, in projection, or at the right (1) one along an arrow."""
    up = heading(angle)
    picture = outside_view(part, Plane((0, 0, 0), x_dir=(side * up.imag, -side * up.real, 0), z_dir=(0, 0, side)))
    if side < 0:
        return drawing.view(picture, "right")
    return drawing.sight(drawing.views[0], complex(shape.span[1], shape.diameter / 4), -1, picture)


def _kind(fit: str | tuple[str, surfaces.Round]) -> surfaces.Round:
    if not isinstance(fit, str):
        return fit[1]
    return "spigot" if int(re.sub(r"\D", "", fit)) <= 8 else "loose"


def _fits(
    drawing: Drawing,
    turned: Turned,
    shape: TurnedShape,
    fits: Fits,
    has_seats: bool,
    has_bolts: bool,
    end_view: View | None,
) -> str:
    """Size the fitted diameters. The first gets a letter, if any tolerance will refer to it."""
    kinds, axis = [_kind(fit) for fit in fits.values()], ""
    is_used = has_bolts or any(kind != "loose" for kind in kinds[1:]) or (has_seats and kinds[:1] != ["loose"])
    for (diameter, fit), kind in zip(fits.items(), kinds, strict=True):
        field = fit if isinstance(fit, str) else fit[0]
        if shape.keyway and diameter == shape.keyway.diameter:
            letter = keyed_bore(drawing, turned, shape.keyway, field, end_view)
        else:
            letter = drawing.letter() if is_used and not axis else ""
            sides = turned.cylinder(diameter)
            inside, ways = turned.room(sides[0])
            surfaces.cylinder(turned.view, kind, sides, field, axis, letter, inside, ways=ways)
            turned.given.add(diameter)
        axis = axis or letter
    return axis


def _seats(drawing: Drawing, turned: Turned, shape: TurnedShape, seats: Sequence[float], axis: str) -> None:
    base = drawing.letter() if len(seats) > 1 and not shape.keyway else ""
    for index, station in enumerate(seats):
        edges = turned.face(station)
        diameter = 2 * max(abs(point.imag) for point in edges[0][:2])
        if shape.keyway:
            surfaces.face(turned.view, "hub_face", edges, diameter, axis)
        elif index:
            surfaces.face(turned.view, "clamped_face", edges, diameter, base)
        else:
            surfaces.face(turned.view, "flange", edges, diameter, axis, base)
        if index:
            turned.link(seats[0], station)
            # A recess whose floor is level with the flange is another surface, and has a depth of its own.
            flange, floor = turned.face(seats[0]), turned.face(seats[0], 0)
            if floor != flange and floor[0].normal == flange[0].normal:
                radius = min(abs(point.imag) for point in floor[0][:2]) or abs(floor[0].at(0.5).imag)
                rims = [upright(each, 0.3 * radius, 0.8 * radius) for each in (station, seats[0])]
                turned.view.add(Length(rims[0], rims[1], on_seat=True))


def _in_section(pattern: Holes, angle: float) -> list[int]:
    """Return the sides of the axis, above (1) and below (−1), on which the section cuts a hole."""
    turns = [heading(each - angle) for each in pattern.angles]
    return [way for way in (1, -1) if any(abs(turn - way) < 1e-6 for turn in turns)]


def _reach(turned: Turned, pattern: Holes) -> tuple[float, float, int]:
    """Return the stations between which a hole runs, and the side on which it is open if it is blind."""
    start, end = turned.span_at(pattern.circle)
    low, high = pattern.span or (start, end)
    return max(low, start), min(high, end), (low > start) - (high < end)


def _side(turned: Turned, pattern: Holes) -> int:
    return _reach(turned, pattern)[2] or -1


def _pattern(drawing: Drawing, turned: Turned, pattern: Holes, angle: float, end_view: View | None, axis: str) -> None:
    start, end, opening = _reach(turned, pattern)
    ways, radius, side = _in_section(pattern, angle), pattern.circle / 2, opening or -1
    hole = holes.of_pattern(pattern, (end - start) * abs(opening))
    centres = [radius * heading(90 + side * (each - angle)) for each in pattern.angles]
    # Two patterns may share a circle.
    is_new = pattern.circle not in turned.given
    turned.given.add(pattern.circle)
    if end_view:
        holes.bolt_circle(end_view, 0, centres, 1j, len(ways) < 2 and is_new, hole.is_located)
    if len(ways) == 2 and is_new:
        turned.view.add(
            Length(level(radius, start, end), level(-radius, start, end), Wording("Ø", is_exact=hole.is_located))
        )
    if ways:
        mouths = [complex(end if side > 0 else start, way * radius) for way in ways]
        holes.cut(turned.view, drawing.language, hole, mouths, -side, end - start, axis)
    elif end_view:
        holes.seen(end_view, drawing.language, hole, centres, axis)
