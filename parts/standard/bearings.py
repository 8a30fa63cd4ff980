"""Rolling bearings with their rings and rolling elements; cages are left out."""

import cmath
import math
from functools import cache

from build123d import Location, Part, Pos, Rot, Solid

from detmash.calc.catalogue import Message
from detmash.calc.geometry.outline import Corner, Side, sides
from detmash.calc.standards.bearings import RadialBearing, Rollers, Row, ThrustBearing, rollers, spherical_row
from detmash.parts.kernel.solids import cut, finished, revolved, turned
from detmash.parts.tree import Component, Placement, Unit

# A raceway is this much wider in radius than its ball, so that the two never cut into each other.
RACEWAY_GAP = 0.01


def thrust_bearing(size: ThrustBearing) -> Unit:
    """On z = 0, with the shaft's washer below."""
    name = f"bearing-{size.designation}"
    washers = [
        Component(f"{name}-{which}", Message(f"item.{which}"), _washer, (size, bore))
        for which, bore in (("shaft_washer", size.bore), ("housing_washer", size.housing_bore))
    ]
    placements = [
        Placement(washers[0], Location()),
        Placement(washers[1], Pos(0, 0, size.height) * Rot(180, 0, 0)),
        *balls(name, size.ball_diameter, size.ball_circle, size.ball_count, size.height / 2),
    ]
    return Unit(
        name,
        Message("item.bearing", designation=size.designation, number="7872-89"),
        placements,
        bought=True,
        role="bearing",
    )


def ball(bearing: str, diameter: float) -> Component:
    return Component(f"{bearing}-ball", Message("item.ball"), _ball, diameter, cut="never")


def balls(name: str, diameter: float, circle: float, count: int, level: float) -> list[Placement]:
    sphere = ball(name, diameter)
    angles = (2 * math.pi * index / count for index in range(count))
    return [
        Placement(sphere, Pos(circle / 2 * math.cos(angle), circle / 2 * math.sin(angle), level)) for angle in angles
    ]


def raceway(ball_diameter: float, circle: float, level: float) -> Solid:
    return Solid.make_torus(circle / 2, ball_diameter / 2 + RACEWAY_GAP).moved(Pos(0, 0, level))


def _ball(diameter: float) -> Part:
    return finished(Solid.make_sphere(diameter / 2))


def _washer(dimensions: tuple[ThrustBearing, float]) -> Part:
    size, bore = dimensions
    inner, outer, radius = bore / 2, size.outer_diameter / 2, size.chamfer
    section = [Corner(inner, 0, fillet=radius), Corner(outer, 0, fillet=radius)]
    blank = turned([*section, Corner(outer, size.washer_height), Corner(inner, size.washer_height)])
    return finished(cut(blank, raceway(size.ball_diameter, size.ball_circle, size.height / 2)))


@cache
def radial_bearing(size: RadialBearing) -> Unit:
    """From z = 0, the face of the inner ring that the shaft's shoulder presses."""
    name = f"bearing-{size.designation}"
    builder = _spherical_ring if size.is_spherical else _tapered_ring if size.is_tapered else _grooved_ring
    rings = [
        Component(f"{name}-{which}", Message(f"item.{which}"), builder, (size, which == "inner_ring"), is_ring=True)
        for which in ("inner_ring", "outer_ring")
    ]
    if size.is_tapered:
        inside = rollers(size)
        roller = Component(f"{name}-roller", Message("item.roller"), _roller, inside, cut="never")
        tilted = Pos(inside.centre.real, 0, inside.centre.imag) * Rot(0, -math.degrees(inside.lean), 0)
        rolling = [Placement(roller, Rot(0, 0, 360 * index / inside.count) * tilted) for index in range(inside.count)]
    elif size.is_spherical:
        rolling = _two_rows(name, size)
    else:
        rolling = balls(name, size.ball_diameter, size.ball_circle, size.ball_count, size.width / 2)
    title = Message("item.bearing", designation=size.designation, number=size.standard)
    return Unit(
        name,
        title,
        [*(Placement(ring, Location()) for ring in rings), *rolling],
        bought=True,
        role="bearing",
        is_inside=True,
    )


def _ring(size: RadialBearing, is_inner: bool, span: tuple[float, float], track: list[Corner]) -> Solid:
    """`track` runs back from the high end of the span to its low end."""
    seat = (size.bore if is_inner else size.outer_diameter) / 2
    # The narrow faces of a tapered bearing have room for a small radius only.
    sharp = [size.is_tapered and is_inner == bool(index) for index in (0, 1)]
    ends = [
        Corner(seat, level, fillet=0.5 if small else 0.8 * size.chamfer)
        for level, small in zip(span, sharp, strict=True)
    ]
    return turned([*ends, *track])


def _grooved_ring(dimensions: tuple[RadialBearing, bool]) -> Part:
    size, is_inner = dimensions
    land = size.ball_circle / 2 + 0.3 * size.ball_diameter * (-1 if is_inner else 1)
    blank = _ring(size, is_inner, (0, size.width), [Corner(land, size.width), Corner(land, 0)])
    return finished(cut(blank, raceway(size.ball_diameter, size.ball_circle, size.width / 2)))


def _tapered_ring(dimensions: tuple[RadialBearing, bool]) -> Part:
    size, is_inner = dimensions
    inside, side = rollers(size), -1 if is_inner else 1
    start, end = (inside.at(along, side) + side * RACEWAY_GAP for along in (0, 1))

    def on_track(level: float) -> Corner:
        return Corner((start + (end - start) * (level - start.imag) / (end - start).imag).real, level)

    if not is_inner:
        span = (size.width - size.cup_width, size.width)
        return finished(_ring(size, False, span, [on_track(span[1]), on_track(span[0])]))
    top, rib = size.inner_width, inside.at(-inside.length / 2 - 0.2, -0.3)
    track = [
        on_track(top),
        on_track(inside.at(-inside.length / 2 - 0.2, -1).imag),
        Corner(rib.real, rib.imag),
        Corner(rib.real, 0),
    ]
    return finished(_ring(size, True, (0, top), track))


def _roller(size: Rollers) -> Part:
    half = size.length / 2
    ends = [Corner(size.diameter / 2 - along * math.tan(size.taper), along) for along in (-half, half)]
    return finished(turned([Corner(0, -half), *ends, Corner(0, half)]))


def _two_rows(name: str, size: RadialBearing) -> list[Placement]:
    row, lean = spherical_row(size), 0.0
    if size.has_barrels:
        element = Component(f"{name}-roller", Message("item.roller"), _barrel, row, cut="never")
        lean = math.degrees(cmath.phase(row.centre))
    else:
        element = ball(name, row.diameter)
    firsts = [
        Pos(row.centre.real, 0, size.width / 2 + way * row.centre.imag) * Rot(0, -way * lean, 0) for way in (1, -1)
    ]
    turns = [Rot(0, 0, 360 * index / row.count) for index in range(row.count)]
    return [Placement(element, turn * first) for first in firsts for turn in turns]


def _barrel(row: Row) -> Part:
    half, end = row.length / 2, row.end_radius
    flank = Side((end, -half), (end, half), (row.diameter / 2, 0))
    return finished(
        revolved(_with_arcs([Corner(0, -half), Corner(end, -half), Corner(end, half), Corner(0, half)], [flank]))
    )


def _spherical_ring(dimensions: tuple[RadialBearing, bool]) -> Part:
    size, is_inner = dimensions
    row, half = spherical_row(size), size.width / 2
    if is_inner:
        near, middle, far = _inner_track(row, size.has_barrels)
        tracks = [(far, near, middle), (near.conjugate(), far.conjugate(), middle.conjugate())]
    else:
        edge = complex(math.sqrt((row.sphere + RACEWAY_GAP) ** 2 - half**2), half)
        tracks = [(edge, edge.conjugate(), complex(row.sphere + RACEWAY_GAP))]
    arcs = [Side(*((point.real, half + point.imag) for point in track)) for track in tracks]
    seat, land = (size.bore if is_inner else size.outer_diameter) / 2, arcs[0].start[0]
    outline = [
        *(Corner(seat, level, fillet=0.8 * size.chamfer) for level in (0, size.width)),
        Corner(land, size.width),
        *(Corner(*end) for arc in arcs for end in (arc.start, arc.end)),
        Corner(land, 0),
    ]
    return finished(revolved(_with_arcs(outline, arcs)))


def _inner_track(row: Row, has_barrels: bool) -> list[complex]:
    """Return the upper row's raceway on the inner ring: its end by the bearing's middle, its middle and its far end."""
    if not has_barrels:
        return [row.centre - cmath.rect(row.diameter / 2 + RACEWAY_GAP, angle) for angle in (0.9, 0, -0.9)]
    outward, end = row.centre / abs(row.centre), complex(row.end_radius, row.length / 2)
    return [row.centre - (point + RACEWAY_GAP) * outward for point in (end, row.diameter / 2, end.conjugate())]


def _with_arcs(outline: list[Corner], arcs: list[Side]) -> list[Side]:
    """Return the outline's sides, with each of these arcs in place of its chord."""
    return [
        next((arc for arc in arcs if math.dist(arc.start, side.start) + math.dist(arc.end, side.end) < 1e-9), side)
        for side in sides(outline)
    ]
