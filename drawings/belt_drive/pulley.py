"""The working drawing of a pulley."""

import math
from dataclasses import replace

import shapely
from build123d import Plane

from detmash.calc.belt_drive.dimensions import PULLEY_FIT
from detmash.calc.belt_drive.shapes import Grooves, Pulley, Spokes
from detmash.calc.catalogue import Language
from detmash.calc.geometry.boundary import Run
from detmash.calc.standards.belts import allowed_imbalance, flank_runout
from detmash.calc.standards.fits import geometric_tolerance
from detmash.drawings.drafting.dimensions import Angle, Length, Radius
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import REFERENCE, Wording, angle_text
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen, coordinates
from detmash.drawings.drafting.picture import Picture, clipped, freehand
from detmash.drawings.drafting.projection import LYING, outside_view, section
from detmash.drawings.drafting.signs import Roughness, Tolerance
from detmash.drawings.drafting.teeth import bare_teeth
from detmash.drawings.drafting.turned import Turned
from detmash.drawings.elements import holes, surfaces
from detmash.drawings.elements.hubs import hole_circle, keyed_bore
from detmash.parts.tree import Component

_FROM_BEHIND = Plane(origin=(0, 0, 0), x_dir=(0, 1, 0), z_dir=(0, 0, -1))  # with the keyway up
_WORKING, _TURNED = 1.6, 6.3  # Ra


def pulley_sheet(part: Component, size: Pulley, belt_speed: float, language: Language) -> Drawing:
    is_cast = bool(size.web_thickness)  # a solid pulley is turned all over
    # A small bore needs room for its signs.
    scale = max(min(200 / size.outer_diameter, 1), min(22 / size.keyway.diameter, 400 / size.outer_diameter, 2))
    drawing = Drawing(part, language, scale, roughness=_TURNED)
    view = drawing.view(bare_spokes(section(part, LYING), part.name, size, 0, 1))
    # The grooves have a detail of their own.
    turned = Turned(view, replace(size, grooves=None, root_diameter=size.edge_diameter).outline(), language)
    detail, flanks = _groove_detail(drawing, view, size, size.grooves) if size.grooves else (None, [])
    if size.spokes:
        _spokes(drawing, view, part, size, size.spokes)
    datum = keyed_bore(drawing, turned, size.keyway, PULLEY_FIT.hole)
    if detail:
        runout = flank_runout(size.diameter, 60_000 * belt_speed / (math.pi * size.diameter))
        detail.add(Tolerance(flanks, "runout", runout, datum))
    _rim(turned, size, datum)
    for span in dict.fromkeys(((0, size.hub_length), (size.back, size.front))):
        turned.length(*span)
    if round(size.back, 6) % 0.5:
        # The rim's face lies at an odd distance, so its middle plane is placed instead.
        ends = [complex(size.rim_position, way * size.root_diameter / 2) for way in (1, -1)]
        view.picture = view.picture.plus(Curve(ends, Pen.CENTRE))
        turned.between(turned.face(0), [Edge(end, end, 1) for end in ends])
        turned.join(0, size.back)
    if size.web_thickness:
        turned.length(*size.web_span)
        turned.diameter(size.hub_diameter)
        turned.diameter(size.rim_bore)
    if size.screw:
        mouth = complex(size.screw.station, size.hub_diameter / 2)
        thread = holes.Hole(size.screw.bolt.fastener.diameter, is_tapped=True)
        holes.cut(view, language, thread, [mouth], -1j, size.hub_diameter / 2 - size.keyway.hub_reach)
        view.add(Length(turned.face(0)[0], Edge(mouth, mouth, 1)))
    surfaces.face(view, "hub_face", turned.face(0, near=0), size.hub_diameter, datum)
    if is_cast:
        turned.roughness(0, *(turned.face(station, size.rim_bore) for station in size.web_span))
    turned.finish()

    if is_cast:
        drawing.require(
            "require.casting", "require.casting_radii", radius=size.spoke_radius if size.spokes else size.fillet
        )
    for pattern in size.holes:
        hole_circle(drawing, turned, pattern, size.web_span)
    _requirements(drawing, size, belt_speed)
    return drawing


def bare_spokes(picture: Picture, name: str, size: Pulley, origin: complex, axis: complex) -> Picture:
    """Leave spokes that are cut along their length unhatched (GOST 2.305). The pulley's z runs along `axis`."""
    if not size.spokes:
        return picture
    (start, end), radii = size.web_span, size.window_radii

    def across(radius: float, margin: float = 0) -> tuple[complex, complex]:
        return origin + axis * complex(start - margin, radius), origin + axis * complex(end + margin, radius)

    zones = [
        shapely.Polygon(coordinates([*across(way * radii[0], 0.5), *across(way * radii[1], 0.5)[::-1]]))
        for way in (1, -1)
    ]
    ends = [Curve(across(way * radius)) for way in (1, -1) for radius in radii]
    # The kernel lets outlines of the windows' rounded corners show through the cut.
    seen = shapely.box(*picture.box.grown(1)).difference(shapely.union_all(zones).buffer(-0.6))
    curves = [
        each for curve in picture.curves for each in ([curve] if curve.pen is Pen.CENTRE else clipped(curve, seen))
    ]
    return bare_teeth(Picture(curves, picture.patches), name, shapely.union_all(zones), ends)


def _rim(turned: Turned, size: Pulley, datum: str) -> None:
    """Give the rim's diameters, and how true it must run."""
    view, radius = turned.view, size.diameter / 2
    if size.grooves:
        lines = [level(way * radius, size.back, size.front) for way in (1, -1)]
        land = (size.width / 2 + size.grooves.stations[0]) - size.grooves.half_width(size.outer_diameter / 2 - radius)
        spans = ((size.back, size.back + land), (size.front - land, size.front))
        surface = [level(way * size.outer_diameter / 2, *span, way) for span in spans for way in (1, -1)]
        turned.diameter(size.outer_diameter, "h12")
    else:
        middle = size.rim_position - 1, size.rim_position + 1
        lines = surface = [level(way * radius, *middle, way) for way in (1, -1)]
        turned.given.add(size.edge_diameter)
        view.add(Length(level(radius, size.rim_position), level(size.edge_diameter / 2, size.front)))
    runout = Frame("runout", geometric_tolerance(size.diameter, 9, "radial"), datum)
    view.add(
        Length(lines[0], lines[1], Wording("Ø", "h11")),
        Tolerance(turned.face(size.front), "runout", geometric_tolerance(size.diameter, 10, "axial"), datum),
    )
    if size.grooves:
        view.add(Tolerance(surface, runout.symbol, runout.value, datum))
    else:
        surfaces.mark(view, surface, _WORKING, [runout])


def _groove_detail(drawing: Drawing, view: View, size: Pulley, grooves: Grooves) -> tuple[View, list[Edge]]:
    """Show the first two grooves. The angle and the finish go on the last of them, and the widths on the first.

    Also return the flanks of the first.
    """
    top, pitch, root = size.outer_diameter / 2, size.diameter / 2, size.root_diameter / 2
    middles = [size.rim_position + station for station in grooves.stations[:2]]
    first, last = middles[0], middles[-1]
    lip, waist, floor = (grooves.half_width(radius - pitch) for radius in (top, pitch, root))
    window = Box(
        size.back - 2, root - 0.2 * (top - root), size.front + 2 if len(grooves.stations) < 3 else last + lip, top + 2
    )
    axes = [Curve((complex(middle, root), complex(middle, top)), Pen.CENTRE) for middle in middles]
    centre, reach = complex(window.left + window.right, window.bottom + window.top) / 2, window.width / 2 + 3
    detail = drawing.detail(view, centre, reach, view.picture.within(freehand(window)).plus(*axes), 40 + 40 * len(axes))

    def flank(way: int) -> tuple[complex, complex]:
        return complex(last + way * floor, root), complex(last + way * lip, top)

    tilt = math.radians(grooves.angle / 2)
    flanks = [Edge(*flank(way), complex(-way * math.cos(tilt), math.sin(tilt))) for way in (1, -1)]
    limit = grooves.section.angle_limit
    land = level(top, size.back, first - lip)
    detail.add(
        Angle(flank(1), flank(-1), limits=f"±{angle_text(limit).removeprefix('0°')}"),
        Length(upright(first - waist, pitch), upright(first + waist, pitch)),
        Length(upright(size.back, root, top, -1), upright(first, root, top)),
        Length(land, level(pitch, size.back, first - waist), REFERENCE),
        Length(land, level(root, first - floor, first + floor)),
        Roughness(flanks, _WORKING),
    )
    if last > first:
        limits = (grooves.section.spacing_limit, -grooves.section.spacing_limit)
        detail.add(Length(upright(first, root, top), upright(last, root, top), Wording(limits=limits)))
    return detail, [Edge(start + first - last, end + first - last, normal) for start, end, normal in flanks]


def _spokes(drawing: Drawing, view: View, part: Component, size: Pulley, spokes: Spokes) -> None:
    end = drawing.sight(view, complex(size.back, size.rim_bore / 3), 1, outside_view(part, _FROM_BEHIND))
    end.size, end.may_shrink = 200, True
    outer = size.window_radii[1]
    tip = math.sqrt(outer**2 - spokes.tip_width**2 / 4)
    # The part's x is up, and its y runs to the right.
    arcs = [
        (1j * run.centre.conjugate(), 1j * complex(*side.middle).conjugate())
        for side, run in ((side, Run.of(side)) for side in size.window(spokes))
        if side.middle
    ]
    end.add(Radius([(centre, middle) for centre, middle in arcs if abs(centre) > 1]))
    end.add(*(Radius([(0j, middle)], half_angle=10) for centre, middle in arcs if abs(centre) <= 1))
    for width, station in ((spokes.root_width, -spokes.root_station), (spokes.tip_width, tip)):
        end.add(Length(upright(-width / 2, station), upright(width / 2, station)))
    # The root's width is taken where the edges of two spokes would meet, so thin lines carry them on to there.
    root = complex(spokes.root_width / 2, spokes.root_station)
    way = complex(spokes.tip_width / 2, tip) - root
    corners = (complex(*side.start[::-1]) for side in size.window(spokes))
    foot = min((each for each in corners if abs(((each - root) / way).imag) < 1e-6), key=abs)
    end.picture = end.picture.plus(
        *(Curve([complex(side * each.real, -each.imag) for each in (root, foot)], Pen.THIN) for side in (1, -1))
    )
    end.add(Roughness([Edge(root + 0.4 * way, root + 0.8 * way, 1)], 0))


def _requirements(drawing: Drawing, size: Pulley, belt_speed: float) -> None:
    if size.grooves:
        drawing.require("require.reference")
        drawing.require("pulley.grooves", section=size.grooves.section.title, count=len(size.grooves.stations))
    else:
        drawing.require("pulley.crown")
    if imbalance := allowed_imbalance(belt_speed):
        drawing.require("pulley.balancing", value=imbalance)
    drawing.require("require.edges", "require.general_tolerances")
