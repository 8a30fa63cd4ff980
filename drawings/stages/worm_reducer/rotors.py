"""The sheets of the small parts that the shafts carry: the rings, the spacer, and the fan with its guard."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from build123d import Plane

from detmash.calc.catalogue import Language, say
from detmash.calc.elements.shapes import TurnedShape
from detmash.calc.stages.worm_reducer.dimensions import WormReducer
from detmash.calc.stages.worm_reducer.fittings import (
    BLADE_MARGIN,
    FAN_FIELD,
    GUARD_THICKNESS,
    RING_FIELD,
    SPLASH_FIELD,
    SPLASH_LENGTH_FIELD,
    Fan,
)
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.arcs import Angle, Radius
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import Edge, Note, level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen, heading
from detmash.drawings.drafting.projection import outside_view, section
from detmash.drawings.elements import holes
from detmash.drawings.elements.cast_holes import paper_size
from detmash.drawings.elements.turned import completed, turned_drawing, turned_sheet
from detmash.parts.tree import Component


def drawings(documents: Documents[Any], size: WormReducer) -> Iterator[Drawing]:
    made, language, bore = documents.product.made_parts(), documents.language, size.housing.wheel.bearing.bore
    yield _grease_ring(made["grease-ring"], bore, language)
    yield turned_sheet(made["spacer"], language, {bore: RING_FIELD}, size.spacer.span)
    for name in ("splash-ring", "far-splash-ring"):
        if name in made:
            yield _splash_ring(made[name], size.housing.worm.bearing.bore, language)
    if size.fan:
        yield _impeller(made["fan"], size.fan, language)
        yield _guard(made["fan-guard"], size.fan, language)


def _ring_scale(shape: TurnedShape) -> float:
    """A thin ring is enlarged if an A3 sheet can hold it."""
    return 2 if shape.diameter <= 100 else 1


def _grease_ring(part: Component, bore: float, language: Language) -> Drawing:
    shape: TurnedShape = part.dimensions
    drawing, turned, _ = turned_drawing(part, language, {bore: RING_FIELD, shape.diameter: ("h11", "rim")}, shape.span)
    drawing.least_scale, rim = _ring_scale(shape), shape.diameter / 2
    crests = sorted(corner.y for corner in shape.outline if corner.x == rim)
    floor = max(corner.x for corner in shape.outline if corner.x < rim)
    roots = [complex(corner.y, floor) for corner in shape.outline if corner.x == floor]
    turned.detailed.append(2 * floor)
    width = crests[-1] - crests[0]
    view = drawing.detail(turned.view, complex(crests[0] + width / 2, floor), 0.6 * width + 1, size=55)
    view.add(
        *(Length(upright(start, rim), upright(end, rim)) for start, end in (crests[:2], crests[-2:])),
        Length(Edge(roots[-1], roots[-1], 1j), Edge(complex(crests[-2], rim), complex(crests[-1], rim), 1j)),
        Note([Edge(root, root, 1j) for root in roots], say("reducer.grooves", language, count=len(roots))),
    )
    turned.length(crests[0], crests[-1])
    drawing.require("reducer.ring_grooves")
    return completed(drawing, turned)


def _splash_ring(part: Component, bore: float, language: Language) -> Drawing:
    shape: TurnedShape = part.dimensions
    start, bend, edge, lip, back, root, *_ = (complex(corner.y, corner.x) for corner in shape.outline)
    drawing, turned, _ = turned_drawing(part, language, {bore: SPLASH_FIELD}, (start.real, shape.span[1]))
    drawing.least_scale, view = _ring_scale(shape), turned.view
    # The only length so far is that between the two seats.
    view.annotations = [
        replace(each, wording=Wording(fit=SPLASH_LENGTH_FIELD))
        if isinstance(each, Length) and each.direction == 1
        else each
        for each in view.annotations
    ]
    turned.detailed.append(2 * bend.imag)
    turned.diameter(2 * bend.imag)
    turned.join(start.real, lip.real)
    turned.join(start.real, root.real)
    rim = drawing.detail(view, complex(start.real, bend.imag), 7, size=70)
    faces = [upright(each.real, bend.imag - 3, bend.imag) for each in (bend, root)]
    rim.add(
        Length(faces[0], faces[1]),
        Length(upright(lip.real, edge.imag, lip.imag), faces[0]),
        Length(upright(lip.real, lip.imag), upright(back.real, back.imag)),
        Angle((bend, edge), (bend, bend - 0.01)),
        Angle((root, root + 0.01j), (root, back)),
    )
    return completed(drawing, turned)


def _impeller(part: Component, fan: Fan, language: Language) -> Drawing:
    bore, hub, middle, radius = fan.hub.outline[0].x, fan.hub.diameter / 2, fan.width / 2, fan.diameter / 2
    drawing, turned, _ = turned_drawing(part, language, {2 * bore: FAN_FIELD}, shape=fan.hub)
    drawing.least_scale = 1 if fan.diameter < 330 else 0.5
    end = drawing.view(outside_view(part, Plane((0, 0, 0), x_dir=(0, 1, 0), z_dir=(0, 0, -1))), "right")
    tips = [(0j, radius * heading(90 + 360 * (index + 0.5) / fan.blades)) for index in range(fan.blades)]
    end.picture = end.picture.plus(*(Curve(tip, Pen.CENTRE) for tip in tips))
    end.add(
        Radius(tips, Wording("Ø", below=say("reducer.blades", language, count=fan.blades)), "diameter", 3),
        Angle((0j, 1j * hub), tips[0]),
    )
    screw = holes.Hole(fan.set_screw.fastener.diameter, is_tapped=True, is_located=False)
    holes.cut(turned.view, language, screw, [complex(middle, hub)], -1j, hub - bore)
    turned.view.add(
        Length(upright(0, hub), upright(middle, hub)), Length(upright(0, -hub), upright(BLADE_MARGIN, -hub - 2))
    )

    station, half, chord = (hub + 3 * radius) / 4, fan.blade_thickness / 2, heading(-fan.blade_angle)
    plane = Plane(origin=(0, station, 0), x_dir=(0, 0, 1), z_dir=(0, 1, 0))
    blade = section(part, plane, depth=1, window=Box(0, -middle, fan.width, middle))
    blade = blade.plus(Curve((0, fan.width), Pen.CENTRE))
    trace = complex(station, -middle), complex(station, middle)
    cut = drawing.cut(end, trace, -1, blade, size=paper_size(blade, 4), is_local=True)
    reach = (middle - BLADE_MARGIN) / chord.real
    faces = [
        Edge(centre - 0.7 * reach * chord, centre + 0.7 * reach * chord, way * 1j * chord)
        for way in (1, -1)
        for centre in [middle + way * half * 1j * chord]
    ]
    edges = [upright(middle + way * reach * chord.real, way * reach * chord.imag) for way in (-1, 1)]
    cut.add(
        Length(faces[0], faces[1], along=1j * chord), Length(edges[0], edges[1]), Angle(faces[1][:2], (0, fan.width))
    )
    drawing.require("reducer.balance", "reducer.welded_fan")
    return completed(drawing, turned)


def _guard(part: Component, fan: Fan, language: Language) -> Drawing:
    # The section runs through the vents, for the set screw's hole lies in their plane.
    shape = replace(fan.guard, holes=fan.guard.holes[::-1])
    drawing, turned, _ = turned_drawing(part, language, {}, shape=shape)
    drawing.roughness, rim, station = 12.5, shape.diameter / 2, fan.access_station
    holes.cut(
        turned.view, language, holes.Hole(fan.access, is_located=False), [complex(station, rim)], -1j, GUARD_THICKNESS
    )
    turned.view.add(Length(upright(0, rim), upright(station, rim)))
    turned.join(0, GUARD_THICKNESS)
    corner, inner = drawing.detail(turned.view, complex(2, 2 - rim), 7, size=70), GUARD_THICKNESS - rim
    corner.add(
        Length(upright(0, -rim), upright(GUARD_THICKNESS, inner), REFERENCE),
        Length(level(-rim, 3, 7), level(inner, 3, 7), REFERENCE),
    )
    turned.given.add(-2 * inner)
    drawing.require("reducer.guard", "require.reference", "reducer.enamel", thickness=GUARD_THICKNESS)
    return completed(drawing, turned)
