"""The working drawing of a pulley."""

import math
from dataclasses import replace

from detmash.calc.belt_drive.dimensions import PULLEY_FIT
from detmash.calc.belt_drive.shapes import Grooves, Pulley
from detmash.calc.catalogue import Language
from detmash.calc.standards.belts import allowed_imbalance, flank_runout
from detmash.calc.standards.fits import geometric_tolerance
from detmash.drawings.belt_drive.spokes import bare_spokes, spoke_views
from detmash.drawings.drafting.arcs import Angle
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import REFERENCE, Wording, angle_text
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen
from detmash.drawings.drafting.picture import freehand
from detmash.drawings.drafting.projection import LYING, section
from detmash.drawings.drafting.signs import Roughness, Tolerance
from detmash.drawings.drafting.turned import Turned
from detmash.drawings.elements import holes, surfaces
from detmash.drawings.elements.hubs import hole_circle, keyed_bore
from detmash.drawings.elements.webs import web_faces, web_thickness
from detmash.parts.tree import Component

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
        spoke_views(drawing, view, part, size, size.spokes)
    datum = keyed_bore(drawing, turned, size.keyway, PULLEY_FIT.hole)
    if detail:
        runout = flank_runout(size.diameter, 60_000 * belt_speed / (math.pi * size.diameter))
        detail.add(Tolerance(flanks, "runout", runout, datum))
    _rim(turned, size, datum, detail)
    turned.length(size.back, size.front)
    if (size.back, size.front) != (0, size.hub_length):
        # A hub that ends within the rim is measured across its bore, for beyond the rim it would seem a groove's size.
        hub, is_sunk = size.hub_diameter / 2, size.hub_length < size.front
        faces = [
            [upright(station, -hub, hub)] if is_sunk else turned.face(station, 0) for station in (0, size.hub_length)
        ]
        turned.between(faces[0], faces[1], inside=is_sunk)
        turned.join(0, size.hub_length)
    is_centred = bool(round(size.back, 6) % 0.5)
    if is_centred:
        # The rim's face lies at an odd distance, so its middle plane is placed instead.
        ends = [complex(size.rim_position, way * size.root_diameter / 2) for way in (1, -1)]
        view.picture = view.picture.plus(Curve(ends, Pen.CENTRE))
        turned.between(turned.face(0), [Edge(end, end, 1) for end in ends])
        turned.join(0, size.back)
    if size.web_thickness:
        web_thickness(turned, size.web_span, size.holes)
        start = size.web_span[0]
        if not is_centred or abs(sum(size.web_span) / 2 - size.rim_position) > 1e-6:
            turned.between(turned.face(0, 0), turned.face(start), inside=True)
        turned.join(0, start)
        for diameter in (size.hub_diameter, size.rim_bore):
            # A drafted wall has its diameter only at its edge, so the size stays outside.
            upper, lower = turned.cylinder(diameter)
            view.add(Length(upper, lower, Wording("Ø")))
            turned.given.add(diameter)
    if size.screw:
        mouth = complex(size.screw.station, size.hub_diameter / 2)
        thread = holes.Hole(size.screw.bolt.fastener.diameter, is_tapped=True)
        holes.cut(view, language, thread, [mouth], -1j, size.hub_diameter / 2 - size.keyway.hub_reach)
        view.add(Length(turned.face(0)[0], Edge(mouth, mouth, 1)))
    # On an extension line, the arrow would seem to mean the rim's face, which may lie close by.
    needed, roughness = surfaces.frames("hub_face", size.hub_diameter, datum), surfaces.NEEDS["hub_face"].roughness
    surfaces.mark(view, turned.face(0, near=0), roughness, needed, on_seat=size.back > 0)
    if is_cast:
        turned.roughness(0, *web_faces(turned, size.web_span, size.holes))
    turned.finish()

    if is_cast:
        drawing.require("pulley.recesses")
        drawing.require(
            "require.casting", "require.casting_radii", radius=size.spoke_radius if size.spokes else size.fillet
        )
    for pattern in size.holes:
        hole_circle(drawing, turned, pattern, size.web_span)
    _requirements(drawing, size, belt_speed)
    return drawing


def _rim(turned: Turned, size: Pulley, datum: str, detail: View | None) -> None:
    """Give the rim's diameters, and how true it must run."""
    view, radius = turned.view, size.diameter / 2
    if size.grooves:
        lines = [level(way * radius, size.back, size.front) for way in (1, -1)]
        land = (size.width / 2 + size.grooves.stations[0]) - size.grooves.half_width(size.outer_diameter / 2 - radius)
        surface = [level(size.outer_diameter / 2, size.back, size.back + land)]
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
    if detail:
        # Only there is the land wide enough for an arrow.
        detail.add(Tolerance(surface, runout.symbol, runout.value, datum))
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
    foot = freehand(window).bounds[1]  # the axes run on to the break, so that their spacing can stand under it
    axes = [Curve((complex(middle, foot), complex(middle, top)), Pen.CENTRE) for middle in middles]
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
        detail.add(Length(upright(first, foot), upright(last, foot), Wording(limits=limits)))
    return detail, [Edge(start + first - last, end + first - last, normal) for start, end, normal in flanks]


def _requirements(drawing: Drawing, size: Pulley, belt_speed: float) -> None:
    if size.grooves:
        drawing.require("require.reference", "pulley.flanks")
        drawing.require("pulley.grooves", section=size.grooves.section.title, count=len(size.grooves.stations))
    else:
        drawing.require("pulley.crown", *(["require.reference"] if size.spokes else []))
    if imbalance := allowed_imbalance(belt_speed):
        drawing.require("pulley.balancing", value=imbalance)
    drawing.require("require.edges", "require.general_tolerances")
