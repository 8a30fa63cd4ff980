"""Working drawings of the body, the cup, the handle, its knob and the stop washer."""

from collections.abc import Iterator

import shapely
from build123d import Plane

from detmash.calc.catalogue import Language
from detmash.calc.screw_jack.dimensions import Jack
from detmash.calc.screw_jack.shapes import Body, Cup
from detmash.calc.standards.fits import geometric_tolerance
from detmash.drawings.drafting.dimensions import Angle, Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import Wording, size_text
from detmash.drawings.drafting.leaders import Edge, Note, level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen, coordinates, heading
from detmash.drawings.drafting.picture import Patch, Picture, freehand
from detmash.drawings.drafting.projection import FRONT, LYING, outside_view, section
from detmash.drawings.drafting.signs import Roughness
from detmash.drawings.drafting.threads import TAPPED, radial_hole
from detmash.drawings.drafting.turned import Turned, counted
from detmash.drawings.elements import holes, surfaces
from detmash.parts.tree import Component

_FROM_ABOVE = Plane(origin=(0, 0, 0), x_dir=(0, -1, 0), z_dir=(0, 0, 1))  # with x up, as a lying part has it


def body(part: Component, jack: Jack, language: Language) -> Drawing:
    size = jack.body
    drawing = Drawing(
        part, language, least_scale=min(45 / size.bore_diameter, 500 / size.height, 1), roughness="as_cast"
    )
    view = drawing.view(section(part, FRONT).plus(*_sharp_corners(size)))
    mouth = complex(size.boss.reach if size.boss else size.neck_diameter / 2, size.set_screw.level)
    _locking_hole(drawing, view, size, mouth)
    turned, datum = Turned(view, size.outline(), language, axis=1j), drawing.letter()
    surfaces.cylinder(view, "spigot", turned.cylinder(size.bore_diameter), jack.nut_fit.hole, letter=datum)
    # The neck is drafted, so this diameter holds only at its top.
    view.add(Length(*(upright(way * size.neck_diameter / 2, size.height) for way in (-1, 1)), Wording("Ø")))
    for diameter in (
        size.cavity_diameter,
        size.opening_diameter,
        size.skirt_diameter,
        size.foot_diameter,
    ):
        turned.diameter(diameter)
    turned.length(0, size.height)
    turned.length(size.neck_bottom, size.height)
    turned.length(size.cavity_top, size.height)
    turned.length(0, size.foot_height)
    turned.length(0, size.rim_height)
    rim = complex(size.bore_diameter / 2 + size.chamfer, size.height)
    throat = rim - size.chamfer * (1 + 1j)
    cones = [Edge(rim, throat, 0), Edge(-rim.conjugate(), -throat.conjugate(), 0)]
    view.add(Note(cones, f"{size_text(size.chamfer, language)}×45°", roughness=surfaces.HOLE_ROUGHNESS))
    if size.boss:
        half = size.boss.diameter / 2
        view.add(Length(upright(0, mouth.imag), upright(mouth.real, mouth.imag - half, mouth.imag + half), inside=True))
    turned.between([Edge(mouth, mouth, 1j)], turned.face(size.height)[1:])

    top, foot = turned.face(size.height), turned.face(0)
    surfaces.mark(view, top, 3.2, [Frame("square", geometric_tolerance(size.neck_diameter, 9, "axial"), datum)])
    surfaces.mark(view, foot, 12.5, [Frame("square", geometric_tolerance(size.foot_diameter, 11, "axial"), datum)])
    drawing.require(
        "require.casting",
        "require.casting_radii",
        "require.general_tolerances",
        "require.paint",
        radius=size.casting_radius,
    )
    if size.boss and size.boss.radius != size.casting_radius:
        drawing.require("jack.boss_radius", radius=size.boss.radius)
    return drawing


def _sharp_corners(size: Body) -> Iterator[Curve]:
    """Yield thin lines to where the brim's sides would meet without their fillets, for its sizes run to there."""
    corners = [complex(corner.x, corner.y) for corner in size.outline()]
    for before, corner, after in (corners[1:4], corners[2:5]):
        ways = [(other - corner) / abs(other - corner) for other in (before, after)]
        reach = size.casting_radius * abs(ways[0] + ways[1]) / abs(ways[0] - ways[1])
        points = (corner + reach * ways[0], corner, corner + reach * ways[1])
        yield from (Curve(points, Pen.THIN), Curve([-point.conjugate() for point in points], Pen.THIN))


def _locking_hole(drawing: Drawing, parent: View, size: Body, mouth: complex) -> None:
    """Enlarge the set screw's tapped hole with its boss."""
    thread, wall = size.set_screw.fastener.diameter, mouth.real - size.bore_diameter / 2
    half = size.boss.diameter / 2 + size.boss.radius if size.boss else thread
    view = drawing.detail(parent, mouth - wall / 2, 1.1 * abs(complex(wall / 2, half)), size=70)
    hole = holes.Hole(thread, is_tapped=True, roughness=surfaces.HOLE_ROUGHNESS)
    holes.cut(view, drawing.language, hole, [mouth], -1, wall)
    if size.boss:
        low, high = (mouth.imag + way * size.boss.diameter / 2 for way in (-1, 1))
        rims = [upright(mouth.real, low, mouth.imag - thread / 2), upright(mouth.real, mouth.imag + thread / 2, high)]
        view.add(Length(level(low, mouth.real), level(high, mouth.real), Wording("Ø")), Roughness(rims, 12.5))


def cup(part: Component, jack: Jack, language: Language) -> Drawing:
    size = jack.cup
    drawing = Drawing(part, language, least_scale=120 / size.top_diameter, roughness=6.3)
    view = drawing.view(section(part, LYING))
    _notches(drawing, drawing.sight(view, size.top, -1, outside_view(part, _FROM_ABOVE)), size)
    turned, datum, end = Turned(view, size.outline(), language), drawing.letter(), -size.skirt_length
    seat, fit = (size.recess_diameter, jack.recess_fit) if jack.bearing else (size.bore_diameter, jack.spigot_fit)
    surfaces.cylinder(view, "bearing_bore", turned.cylinder(seat), fit.hole, letter=datum)
    if jack.bearing:
        turned.diameter(size.bore_diameter)
        turned.diameter(size.mouth_diameter)
        turned.length(end, 0)
        turned.length(-size.recess_depth, 0)
    for diameter in (size.outer_diameter, size.top_diameter, size.dish_diameter):
        turned.diameter(diameter)
    turned.length(end, size.top)
    turned.between(turned.face(end), turned.face(size.bore_depth))
    turned.length(size.flare_top, size.top)
    turned.chamfers(largest=size.top, without=[size.flare_top - size.bore_depth])
    foot, rim = turned.at(size.bore_depth, -size.outer_diameter / 2), turned.at(size.flare_top, -size.top_diameter / 2)
    view.add(Angle((foot, foot - size.bore_depth / 4), (foot, (3 * foot + rim) / 4)))
    hole = radial_hole(view, size.set_screw.fastener, complex(size.set_screw.level, size.outer_diameter / 2), 1j)
    turned.between(hole, turned.face(end)[:1])
    runout = geometric_tolerance(size.recess_diameter or size.outer_diameter, 9, "axial")
    # In a recess, the arrow must meet the face itself: an extension line would run through the skirt.
    faces = [upright(0, way * size.bore_diameter / 2, way * (size.bore_diameter + seat) / 4, -1) for way in (1, -1)]
    surfaces.mark(view, faces if jack.bearing else turned.face(0), 1.6, [Frame("runout", runout, datum)])
    drawing.require("require.hardness", "require.edges", "require.general_tolerances", hardness="235...262 HB")
    return drawing


def _notches(drawing: Drawing, view: View, size: Cup) -> None:
    """Give their angular pitch in the view from above, and show one of them from outside."""
    radius, depth, count = size.top_diameter / 2, size.notch_depth, len(size.notch_angles)
    inner, step = size.dish_diameter / 2 + size.dish_depth, 360 / count
    legs = [(inner * way, radius * way) for way in (heading(90 - step / 2), heading(90 + step / 2))]
    view.add(Angle(*legs))
    vee = [complex(x, y) * depth for x, y in ((-1.9, 0), (-1, 0), (0, -1), (1, 0), (1.9, 0))]
    metal = shapely.Polygon(coordinates([*vee, vee[-1] - 4j * depth, vee[0] - 4j * depth]))
    picture = Picture([Curve(vee)], [Patch(metal, is_cut=False)])
    way = heading(270 - step / 2)
    notch = drawing.sight(
        view, radius * way, -way, picture.within(freehand(Box(-1.4 * depth, -1.7 * depth, 1.4 * depth, depth)))
    )
    notch.size = 40
    wording = Wording(below=counted("notches", count, drawing.language))
    notch.add(
        Angle((vee[2], vee[3]), (vee[2], vee[1])), Length(level(0, depth, 1.3 * depth), level(-depth, 0), wording)
    )


def handle(part: Component, jack: Jack, language: Language) -> Drawing:
    size = jack.handle
    drawing = Drawing(part, language, least_scale=min(24 / size.diameter, 4), roughness=6.3)
    view = drawing.view(outside_view(part, LYING).broken(2 * size.diameter, size.length - 1.5 * size.diameter))
    turned = Turned(view, size.outline(), language)
    turned.diameter(size.diameter, jack.handle_fit.shaft)
    end = size.knob.length
    turned.diameter(size.knob.fastener.diameter, near=-end, wording=Wording("M", suffix="-8g"))
    turned.diameter(size.neck_diameter, near=size.length)
    turned.length(-end, size.length + end)
    turned.length(-end, 0)
    turned.length(size.length, size.length + end)
    turned.length(size.length, size.length + size.relief.width)
    turned.chamfers()
    turned.fillets()
    turned.roughness(3.2, turned.cylinder(size.diameter))
    drawing.require("jack.ends_alike", "require.edges", "require.general_tolerances")
    return drawing


def knob(part: Component, jack: Jack, language: Language) -> Drawing:
    size = jack.handle.knob
    drawing = Drawing(part, language, least_scale=40 / size.diameter, roughness=6.3)
    view = drawing.view(section(part, LYING))
    turned, thread = Turned(view, size.outline(), language), size.fastener.diameter / 2
    span = (size.chamfer, size.length - size.chamfer)
    view.add(Length(level(thread, *span), level(-thread, *span), TAPPED, inside=True))
    turned.diameter(size.diameter)
    turned.length(0, size.length)
    turned.chamfers()
    turned.fillets()
    drawing.require("require.general_tolerances")
    return drawing


def stop_washer(part: Component, jack: Jack, language: Language) -> Drawing:
    size = jack.stop_washer
    drawing = Drawing(part, language, least_scale=40 / size.diameter, roughness=6.3)
    turned = Turned(drawing.view(section(part, LYING)), size.outline(), language)
    turned.diameter(size.diameter)
    turned.diameter(size.hole)
    turned.length(0, size.thickness)
    drawing.require("require.edges", "require.general_tolerances")
    return drawing
