"""The drawings of the welded drum and of a traction sprocket."""

import cmath
import math
from collections.abc import Iterator
from itertools import product

from detmash.calc.catalogue import Language, say
from detmash.calc.chain_drive.dimensions import Sprocket
from detmash.calc.elements.shaft import seat_chamfer
from detmash.calc.geometry.outline import Side
from detmash.calc.stages.drum.carriers import WeldedDrum
from detmash.calc.stages.drum.dimensions import HUB_FIT
from detmash.calc.standards.fits import geometric_tolerance
from detmash.drawings.chain_drive.sprocket import axial_section, inspection_rows, tooth_requirements
from detmash.drawings.drafting.arcs import Angle, Radius
from detmash.drawings.drafting.dimensions import Chamfer, Length
from detmash.drawings.drafting.drawing import Drawing, View, parameters
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.marks import Curve, Pen, arc, arc_through
from detmash.drawings.drafting.picture import clipped, sketch
from detmash.drawings.drafting.projection import LYING, section
from detmash.drawings.drafting.signs import Roughness, Tolerance
from detmash.drawings.drafting.teeth import disc
from detmash.drawings.drafting.turned import Turned, counted
from detmash.drawings.drafting.welds import Weld, mark_welds
from detmash.drawings.elements import surfaces
from detmash.drawings.elements.hubs import hole_circle, keyed_bore
from detmash.parts.tree import Component, Unit

_HALF_ON_PAPER = 105  # mm that each end of the drum may take
_REFERENCE_DIAMETER = Wording("Ø", suffix="*")


def drum(unit: Unit, size: WeldedDrum, language: Language) -> Drawing:
    """Return the weldment's drawing, which also gives every size of its pieces."""
    drawing = Drawing(unit, language, min(240 / size.diameter, 1), roughness=12.5, code="assembly")
    view, station, half = drawing.view(section(unit, LYING)), size.hub_station, size.hub_length / 2
    shell = Turned(view, size.shell.outline, language)
    near, far = (
        Turned(view, hub.outline, language, origin=way * station) for hub, way in zip(size.hubs, (1, -1), strict=True)
    )
    axis = keyed_bore(drawing, near, size.keyway, HUB_FIT.hole)
    letter = drawing.letter()
    both = axis + letter
    surfaces.cylinder(view, "hub_bore", far.cylinder(size.far_bore), HUB_FIT.hole, letter=letter, on_seat=True)
    far.diameter(size.hub_diameter, wording=_REFERENCE_DIAMETER)
    # A long drum is broken between its hubs, so nothing may point there.
    gap = min(size.length / 2 - _HALF_ON_PAPER / drawing.least_scale, station - 2 * half)
    start, end = max(gap, 0) + 0.2 * half, size.length / 2 - 2
    rim = [level(way * size.diameter / 2, start, end, way) for way in (1, -1)]
    shell.diameter(size.diameter)
    shell.diameter(size.inner_diameter, wording=_REFERENCE_DIAMETER)
    shell.length(-size.length / 2, size.length / 2)
    shell.roughness(6.3, rim)
    shell.chamfers()
    inside, hub_radius = size.inner_diameter / 2, size.hub_diameter / 2
    for hub, way in ((near, 1), (far, -1)):
        hub.length(-half, half)
        surfaces.face(view, "hub_face", hub.face(way * half), size.hub_diameter, both)
        outer, inner = (upright(way * (station + side * size.wall / 2), -inside, -hub_radius) for side in (1, -1))
        view.add(Length(shell.face(way * size.length / 2)[1], outer))
        view.add(*([Length(outer, inner, REFERENCE, inside=True)] if hub is far else []))
    if seat_chamfer(size.far_bore) == seat_chamfer(size.keyway.diameter):
        chamfer, radius = seat_chamfer(size.far_bore), size.far_bore / 2
        cones = [
            Edge(far.at(way * half, side * (radius + chamfer)), far.at(way * (half - chamfer), side * radius), normal)
            for way, side in product((1, -1), repeat=2)
            for normal in [complex(way, -side) / math.sqrt(2)]
        ]
        view.add(Chamfer(cones, below=counted("chamfers", 4, language)))
    else:
        near.chamfers()
        far.chamfers()
    view.add(Tolerance(rim, "runout", geometric_tolerance(size.diameter, 11, "radial"), both))
    drawing.require("require.reference")
    mark_welds(drawing, [(view, weld) for weld in _welds(view, size, start)])
    view.picture = view.picture.broken(-gap, gap) if gap > half and size.length > 1.2 * size.diameter else view.picture
    drawing.require("drum.flush_hubs", "drum.machining", "drum.as_rolled", "require.general_tolerances")
    return drawing


def _welds(view: View, size: WeldedDrum, start: float) -> Iterator[Weld]:
    """Yield the welds of both discs, and draw the shell's own seam on the far wall, where they do not hide it."""
    inside, hub, face = size.inner_diameter / 2, size.hub_diameter / 2, size.hub_station + size.wall / 2
    for way, (radius, opening) in product((1, -1), ((hub, 1), (inside, -1))):
        corners = [
            Edge(at, at, complex(way, side * opening) / math.sqrt(2))
            for side in (1, -1)
            for at in [complex(way * face, side * radius)]
        ]
        yield Weld(corners, "double_tee" if radius == hub else "tee", size.weld_leg)
    height, reach = (hub + 3 * inside) / 4, face - size.wall
    spans = (-size.length / 2, -face), (-reach, reach), (face, size.length / 2)
    view.picture = view.picture.plus(*(Curve((complex(low, height), complex(high, height))) for low, high in spans))
    # It is welded from outside, so this view sees its root.
    yield Weld([level(height, -reach, -start, -1)], "vee_butt", is_all_round=False, is_hidden=True)


def traction_sprocket(part: Component, size: Sprocket, pitch: float, language: Language) -> Drawing:
    drawing = Drawing(part, language, min(150 / size.tip_diameter, 1), roughness=6.3)
    tip, half = size.tip_diameter / 2, size.tooth_width / 2
    view = drawing.view(axial_section(part, size))
    turned, edge, rounding = Turned(view, size.outline(), language), tip - size.side_depth, size.tooth_sides(0)[-1]
    middle = complex(*(rounding.middle or rounding.end)[::-1])
    datum = keyed_bore(drawing, turned, size.keyway, HUB_FIT.hole)
    turned.given.add(2 * edge)
    turned.length(-half, half, Wording(fit="h12"))
    turned.length(-size.hub_length / 2, size.hub_length / 2, Wording(fit="h11"))
    view.add(
        Length(level(tip, 0), level(-tip, 0), Wording("Ø", "h12")),
        Length(level(tip, 0), level(edge, half)),
        Radius([(complex(half - size.side_radius, edge), middle)], half_angle=5),
        Tolerance(turned.face(half), "runout", geometric_tolerance(size.tip_diameter, 11, "axial"), datum),
    )
    for way in (1, -1):
        surfaces.face(view, "hub_face", turned.face(way * size.hub_length / 2), size.hub_diameter, datum)
    turned.finish()
    for holes in size.holes:
        hole_circle(drawing, turned, holes, turned.span_at(holes.circle))
    _tooth_space(drawing, size)
    drawing.parameters = parameters(
        language,
        [
            ("teeth", "z", size.count),
            ("chain_pitch", "t", pitch),
            ("roller", say("symbol.roller", language), size.roller),
        ],
        inspection_rows(size, language),
        [("pitch_circle", say("symbol.pitch_circle", language), round(size.pitch_diameter, 2))],
    )
    tooth_requirements(drawing, size, datum, "drum.keyway_under_tooth", "drum.traction_roller")
    return drawing


def _tooth_space(drawing: Drawing, size: Sprocket) -> None:
    """Add the space between two teeth, whose profile no standard gives."""
    upward, tip = cmath.rect(1, math.pi / 2 + math.pi / size.count), size.tip_diameter / 2

    def points(side: Side) -> list[complex]:
        return [complex(*point) * upward for point in (side.start, side.middle, side.end) if point]

    seat, (low, high) = arc_through(*points(size.profile[0])), points(size.profile[1])
    flank = clipped(Curve((low, high)), disc(0, tip))[0].points
    top = max(flank, key=abs)
    start, land = math.degrees(cmath.phase(top)), math.degrees(0.8 * size.roller / tip)
    curves = [
        seat,
        *(Curve(line) for line in ((low, top), (-low.conjugate(), -top.conjugate()))),
        *(arc(0, tip, first, land) for first in (start, 180 - start - land)),
        arc(0, size.pitch_diameter / 2, 180 - start - land, 2 * (start + land - 90), Pen.CENTRE),
        Curve((0.5j * size.root_diameter, 1j * tip), Pen.CENTRE),
    ]
    view = drawing.view(sketch(curves), "free", say("drum.tooth_space", drawing.language), 70)
    bottom = 0.5j * size.root_diameter
    view.add(
        Radius([(0.5j * size.pitch_diameter, bottom)]),
        Angle((-low.conjugate(), -top.conjugate()), (low, top)),
        Roughness([Edge(bottom, bottom, 1j)], 3.2),
    )
