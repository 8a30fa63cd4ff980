"""The drawings of a guard's band, sheets and legs. Each outline is given by its corners, from its left and its foot."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import shapely
from build123d import Plane

from detmash.calc.catalogue import Language, Message
from detmash.calc.drive.frame.backs import LUG, LUG_JOINT, Back
from detmash.calc.drive.frame.brackets import BOLT_STATION, FOOT, GUARD_BOLT, STRIP, Guard, blank_heights
from detmash.calc.drive.frame.covers import SHEET, Cover
from detmash.calc.stages.site import Span
from detmash.drawings.drafting.arcs import Radius, circle
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import REFERENCE, Wording, size_text
from detmash.drawings.drafting.leaders import Edge, Note, level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen, Region, coordinates, heading
from detmash.drawings.drafting.obstacles import Option
from detmash.drawings.drafting.picture import clipped
from detmash.drawings.drafting.projection import outside_view, section
from detmash.drawings.drafting.signs import Roughness
from detmash.drawings.drafting.stage import Stage
from detmash.drawings.drafting.turned import counted
from detmash.parts.drive.guards import back_name, band_name, leg_names, plate_name
from detmash.parts.standard import stock
from detmash.parts.tree import Component, Unit

_CUT = 25  # Ra of a sheared or drilled edge
_NOISE = 1e-6
_LONGEST_JOIN = 0.4  # of an outline's breadth
_STOCK_SHEET = (1250, 2500)  # the size that is commonly sold; a larger blank may be pieced together


@dataclass(frozen=True)
class _Ordinate(Length):
    """A size from a base to its second edge, which stands on that edge's side of the view."""

    def options(self, stage: Stage) -> Iterator[Option]:
        def across(point: complex) -> float:
            return ((point - stage.box.middle) / self.direction).imag

        side = across(self.second.on(stage).at(0.5))
        is_central = abs(side) < 0.1 * max(map(across, stage.box.corners))
        return (
            each for each in super().options(stage) if is_central or not each.line or across(each.line[0]) * side > 0
        )


def ordinate(bases: Iterable[Edge], edge: Edge, wording: Wording = Wording()) -> Length:
    """Place an edge from the nearer base."""
    return min((_Ordinate(base, edge, wording) for base in bases), key=lambda length: length.value)


def seam(guard: Guard) -> complex:
    """Return the corner at which a closed band's ends are welded: the farthest from its legs and lugs."""
    welds = [complex(leg.y, leg.tops[0]) for leg, _ in guard.brackets]
    welds += [lug.root for back in guard.backs for lug in back.lugs]
    return on_face(guard.cover, max(guard.cover.corners, key=lambda corner: min(abs(corner - at) for at in welds)))


def part_drawings(unit: Unit, guard: Guard, language: Language) -> Iterator[Drawing]:
    made, cover = unit.made_parts(), guard.cover
    yield _band(made[band_name(cover)], guard, language)
    if cover.front:
        yield _plate(made[plate_name(cover)], cover, language)
    for heights, name in leg_names(guard).items():
        yield _leg(made[name], heights, guard.leg_width, language)
    for number, back in enumerate(guard.backs, 1):
        yield _back(made[back_name(guard, number)], back, cover, language)


def face_planes(cover: Cover) -> tuple[Plane, Plane]:
    """Return the planes of a view from the closed side, and of the view to its right."""
    way = cover.front or 1
    return Plane((0, 0, 0), (0, way, 0), (way, 0, 0)), Plane((0, 0, 0), (way, 0, 0), (0, -way, 0))


def on_face(cover: Cover, point: complex) -> complex:
    return complex((cover.front or 1) * point.real, point.imag)


def legible_scale(points: Sequence[complex], room: float = 170) -> float:
    """Return the scale of an outline: a small one is `room` wide on paper, and only the largest fall below 1:5."""
    across, up = ([(point / way).real for point in points] for way in (1, 1j))
    width, height = max(across) - min(across), max(up) - min(up)
    return min(max(room * min(1 / width, 0.59 / height), 0.1 if width > 2900 or height > 1900 else 0.2), 0.4)


def stations(points: Iterable[complex], way: complex) -> list[Edge]:
    """Return one edge for each distance along `way`, in order. It runs between the outermost points there."""
    rows: dict[float, list[complex]] = {}
    for point in sorted(points, key=lambda point: (point / way).imag):
        rows.setdefault(round((point / way).real, 3), []).append(point)
    return [Edge(rows[station][0], rows[station][-1], way) for station in sorted(rows)]


def _ordinates(view: View, across: Sequence[complex], up: Sequence[complex], outline: Sequence[complex]) -> None:
    """Place points from the nearer of the two outermost ones. A thin line joins those that share a size.

    A line across much of the sheet would read as a bend, so points that far apart have a size each.
    """
    drawn, box = shapely.LineString(coordinates(outline)).buffer(0.01), Box.around(outline)

    def undrawn(start: complex, end: complex) -> Region:
        return shapely.LineString(coordinates([start, end])).buffer(0.005).difference(drawn)

    for points, way, breadth in ((across, 1, box.height), (up, 1j, box.width)):
        first, *between, last = stations(points, way)
        placed = []
        for edge in between:
            own = (point for point in points if abs(((point - edge.start) / way).real) < 1e-3)
            row = sorted(own, key=lambda point: (point / way).imag)
            placed.append(Edge(row[0], row[0], way))
            for one, other in pairwise(row):
                if undrawn(one, other).length / 2 > _LONGEST_JOIN * breadth:
                    placed.append(Edge(other, other, way))
                else:
                    placed[-1] = placed[-1]._replace(end=other)
        view.add(Length(first, last), *(ordinate((first, last), edge) for edge in placed))
        for start, end, _ in (first, *placed, last):
            if abs(end - start) > _NOISE:
                view.picture = view.picture.plus(*clipped(Curve((start, end), Pen.THIN), undrawn(start, end), 1))


def _arch(view: View, corners: Sequence[complex]) -> None:
    """Size a hood, which is alike on both sides of its axis."""
    foot, eave, ridge = corners[:3]
    axis = (foot + corners[-1]).real / 2
    view.picture = view.picture.plus(Curve((complex(axis, foot.imag), complex(axis, ridge.imag)), Pen.CENTRE))
    base, top = level(foot.imag, foot.real), level(ridge.imag, ridge.real, corners[3].real)
    view.add(
        Length(Edge(foot, eave, 1), Edge(corners[-1], corners[-2], 1)),
        Length(upright(ridge.real, ridge.imag), upright(corners[3].real, ridge.imag)),
        Length(base, top),
        Length(base, level(eave.imag, eave.real)),
    )


def _drawing(part: Component, language: Language, scale: float, blank: Message) -> Drawing:
    drawing = Drawing(part, language, scale, "as_cast")
    drawing.require("guards.blank", "require.reference", "require.general_tolerances", "require.edges", stock=blank)
    return drawing


def _allow_splices(drawing: Drawing, *sizes: float) -> None:
    if any(size > limit for size, limit in zip(sorted(sizes), _STOCK_SHEET, strict=True)):
        drawing.require("guards.splices")


def _band(part: Component, guard: Guard, language: Language) -> Drawing:
    cover = guard.cover
    corners, inner = ([on_face(cover, each) for each in own] for own in (cover.corners, cover.inner_corners))
    drawing = _drawing(part, language, legible_scale(corners), stock.sheet(SHEET))
    face, side = (outside_view(part, plane) for plane in face_planes(cover))
    main, beside = drawing.view(face), drawing.view(side, "right")
    if cover.is_hood:
        _arch(main, corners)
    else:
        _ordinates(main, corners, corners, [*corners, corners[0]] if cover.is_closed else corners)
    box = side.box
    edges = upright(box.left, box.bottom, box.top, -1), upright(box.right, box.bottom, box.top)
    beside.add(Length(*edges), *(Roughness([edge], _CUT) for edge in edges))

    # The thickness is given on an enlarged piece of the longest level or upright side.
    sides = list(zip(pairwise(corners), inner, strict=False))
    (start, end), inside = max(sides, key=lambda side: (_is_square(*side[0]), abs(side[0][1] - side[0][0])))
    middle, along = (start + end) / 2, (end - start) / abs(end - start)
    across = 1j * along * ((inside - start) / along).imag
    faces = (Edge(at - 6 * along, at + 6 * along, 1j * along) for at in (middle, middle + across))
    way = max(1j * along, -1j * along, key=lambda way: (round(way.real, 6), way.imag))
    drawing.detail(main, middle, 12, size=48).add(Length(next(faces), next(faces), REFERENCE, along=way))
    if cover.is_closed:
        main.add(Note([Edge(seam(guard), seam(guard), 0)], Message("guards.seam").text(language)))
    else:
        drawing.require("guards.ends", roughness=float(_CUT))
    drawing.require("guards.bends", "guards.developed", radius=SHEET, length=float(cover.developed_length))
    _allow_splices(drawing, cover.developed_length, box.width)
    return drawing


def _flat(
    part: Component, cover: Cover, outline: Sequence[complex], language: Language, scale: float
) -> tuple[Drawing, View]:
    """Draw a flat sheet in one view, with its thickness on a leader (GOST 2.307)."""
    drawing = _drawing(part, language, scale, stock.sheet(SHEET))
    view = drawing.view(outside_view(part, face_planes(cover)[0]))
    region = shapely.Polygon(coordinates(outline))
    core = region.buffer(-min(region.area / region.length / 2, 40))
    spots = [complex(*point) for point in shapely.get_coordinates(core)][:12]
    view.add(Note([Edge(at, at, 0) for at in spots], f"s{size_text(SHEET, language)}*", tip="dot"))
    turn = -1j if region.exterior.is_ccw else 1j
    edges = [Edge(start, end, turn * (end - start) / abs(end - start)) for start, end in pairwise(outline)]
    view.add(Roughness(sorted(edges, key=lambda edge: -abs(edge.end - edge.start))[:5], _CUT))
    drawing.require("guards.contour")
    _allow_splices(drawing, view.picture.box.width, view.picture.box.height)
    return drawing, view


def _plate(part: Component, cover: Cover, language: Language) -> Drawing:
    corners = [on_face(cover, each) for each in cover.corners]
    drawing, view = _flat(part, cover, corners, language, legible_scale(corners))
    _ordinates(view, corners, corners, [*corners, corners[0]])
    return drawing


def _back(part: Component, back: Back, cover: Cover, language: Language) -> Drawing:
    """A slanting edge is given by the band's corners, to which thin lines run on where a slot has cut them away."""
    outline, corners = ([on_face(cover, each) for each in own] for own in (back.outline, cover.corners))
    drawing, view = _flat(part, cover, outline, language, legible_scale(outline, room=330))
    edges = list(pairwise([*outline, outline[0]]))
    slanting = shapely.multipoints(coordinates([sum(edge) / 2 for edge in edges if not _is_square(*edge)] or [1e6]))
    sides = [
        side
        for side in pairwise([*corners, corners[0]])
        if shapely.LineString(coordinates(side)).distance(slanting) < 1e-3
    ]
    air = shapely.box(*Box.around([*outline, *(end for side in sides for end in side)]).grown(0.1))
    air = air.difference(shapely.Polygon(coordinates(outline)).buffer(0.01))
    # Both sides that meet in such a corner are drawn on.
    meeting = [side for side in pairwise([*corners, corners[0]]) if any(set(side) & set(each) for each in sides)]
    view.picture = view.picture.plus(*(piece for side in meeting for piece in clipped(Curve(side, Pen.THIN), air, 1)))
    across, up = (
        [
            *(end for side in sides for end in side),
            *(end for edge in edges if abs(((edge[1] - edge[0]) / way).real) < _NOISE for end in edge),
            *(on_face(cover, lug.hole) for lug in back.lugs if lug.measured == way),
        ]
        for way in (1, 1j)
    )
    _ordinates(view, across, up, [*outline, outline[0]])

    lug = max(back.lugs, key=lambda lug: abs((lug.outward**2).real))
    root, outward, hole = (on_face(cover, each) for each in (lug.root, lug.outward, lug.hole))
    along, ear = 1j * outward, drawing.detail(view, hole, 1.1 * LUG, size=2.2 * LUG)

    def length(first: tuple[complex, complex], second: tuple[complex, complex], way: complex) -> Length:
        readable = max(way, -way, key=lambda way: (round(way.real, 6), way.imag))
        return Length(Edge(*first, way), Edge(*second, way), along=readable)

    feet = [root + side * along * LUG / 2 for side in (-1, 1)]
    tips = [foot + LUG * outward for foot in feet]
    diameter = LUG_JOINT.fastener.clearance_hole
    ear.add(
        length((feet[0], tips[0]), (feet[1], tips[1]), along),
        length((feet[0], tips[0]), (hole, hole), along),
        length((feet[1], feet[1] + along * LUG / 4), (tips[0], tips[1]), outward),
        length((hole, hole), (tips[0], tips[1]), outward),
    )
    # The lugs are placed from these holes, which therefore need no tolerance of position.
    wording = Wording("Ø", suffix="**", below=counted("holes", len(back.lugs), language))
    ear.add(circle([hole], diameter, wording, roughness=_CUT))
    drawing.require("guards.matched_holes", "guards.ears", count=len(back.lugs))
    return drawing


def _leg(part: Component, heights: Span, width: float, language: Language) -> Drawing:
    """It lies on its back, with its foot rising at the left."""
    back, face = blank_heights(heights)
    drawing = _drawing(part, language, 1, stock.strip(STRIP, width))
    picture = section(part, Plane((0, 0, 0), (0, 0, 1), (-1, 0, 0)))
    if face - back > 2 * STRIP:  # a projection loses the very tip of so sharp a wedge
        picture = picture.plus(Curve((complex(back, 0), complex(face, STRIP), complex(back, STRIP))))
    if back > 20 + (shown := 60):
        picture = picture.broken(shown / 2, back - shown / 2)
    main = drawing.view(picture)
    end = drawing.view(outside_view(part, Plane((0, 0, 0), (-1, 0, 0), (0, 0, -1))), "right")
    sole, bend, half = upright(0, 2 * STRIP, FOOT, -1), 2 * STRIP * (1 + 1j), width / 2
    straight = min(back, face) - 15, min(back, face) - 1
    main.add(
        *(Length(sole, upright(x, y)) for x, y in {face: STRIP, back: 0}.items()),
        Length(level(0, *straight, -1), level(STRIP, *straight), REFERENCE),
        Radius([(bend, bend + STRIP * heading(225))]),
        Roughness([Edge(complex(back, 0), complex(face, STRIP), 1)], _CUT),
        Roughness([level(FOOT, 0, STRIP)], _CUT),
    )
    floor, hole = level(0, -half, half, -1), complex(0, BOLT_STATION)
    end.picture = end.picture.plus(Curve((0, complex(0, FOOT)), Pen.CENTRE))
    end.add(
        Length(upright(-half, 0, FOOT, -1), upright(half, 0, FOOT), REFERENCE),
        Length(floor, level(FOOT, -half, half)),
        Length(floor, level(BOLT_STATION, 0)),
        circle([hole], GUARD_BOLT.fastener.clearance_hole, roughness=_CUT),
    )
    if (back, face) != heights:
        drawing.require("guards.leg_stock")
    return drawing


def _is_square(start: complex, end: complex) -> bool:
    return min(abs((end - start).real), abs((end - start).imag)) < _NOISE
