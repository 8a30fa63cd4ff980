"""Working drawings of the cup, the handle, its knob and the stop washer."""

import shapely
from build123d import Plane

from detmash.calc.catalogue import Language
from detmash.calc.screw_jack.dimensions import Jack
from detmash.calc.screw_jack.shapes import Cup
from detmash.calc.standards.fits import geometric_tolerance
from detmash.drawings.drafting.arcs import Angle
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.leaders import level, upright
from detmash.drawings.drafting.marks import Box, Curve, coordinates, heading
from detmash.drawings.drafting.picture import Patch, Picture, freehand
from detmash.drawings.drafting.projection import LYING, outside_view, section
from detmash.drawings.drafting.sided import Sided
from detmash.drawings.drafting.threads import TAPPED
from detmash.drawings.drafting.turned import Turned, counted
from detmash.drawings.elements import surfaces
from detmash.parts.tree import Component

_FROM_ABOVE = Plane(origin=(0, 0, 0), x_dir=(0, -1, 0), z_dir=(0, 0, 1))  # with x up, as a lying part has it


def cup(part: Component, jack: Jack, language: Language) -> Drawing:
    size = jack.cup
    drawing = Drawing(part, language, least_scale=min(200 / size.top_diameter, 4), roughness=6.3)
    view = drawing.view(section(part, LYING))
    _notches(drawing, drawing.sight(view, size.top, -1, outside_view(part, _FROM_ABOVE)), size)
    turned, end = Turned(view, size.outline(), language), -size.skirt_length
    runout = geometric_tolerance(size.recess_diameter or size.outer_diameter, 9, "axial")
    if jack.bearing:
        _recess(drawing, turned, jack, runout)
        turned.diameter(size.bore_diameter)
        view.add(_at_end(size.mouth_diameter, end))
        turned.length(end, 0)
    else:
        datum, bore = drawing.letter(), turned.cylinder(size.bore_diameter)
        surfaces.cylinder(view, "bearing_bore", bore, jack.spigot_fit.hole, letter=datum, on_seat=True)
        surfaces.mark(view, turned.face(0), 1.6, [Frame("runout", runout, datum)])
    view.add(_at_end(size.outer_diameter, end))
    for diameter in (size.top_diameter, size.dish_diameter):
        turned.diameter(diameter)
    turned.length(end, size.top)
    turned.between(turned.face(end), turned.face(size.bore_depth))
    turned.length(size.flare_top, size.top)
    turned.chamfers(largest=size.top, without=[size.flare_top - size.bore_depth])
    foot, rim = turned.at(size.bore_depth, -size.outer_diameter / 2), turned.at(size.flare_top, -size.top_diameter / 2)
    leg = (rim - foot) / 8
    view.add(Angle((foot, foot - abs(leg)), (foot, foot + leg)))
    mouth, half = complex(size.set_screw.level, size.outer_diameter / 2), size.set_screw.fastener.diameter / 2
    view.add(
        Sided(upright(mouth.real - half, mouth.imag), upright(mouth.real + half, mouth.imag), TAPPED),
        Sided(upright(mouth.real, mouth.imag), upright(end, mouth.imag)),
    )
    drawing.require("require.hardness", "require.edges", "require.general_tolerances", hardness="235...262 HB")
    return drawing


def _recess(drawing: Drawing, turned: Turned, jack: Jack, runout: float) -> None:
    """Size the bearing's seat. It is too shallow for its signs beside its diameter, so a detail takes them."""
    size = jack.cup
    depth, wall, sides = size.recess_depth, -size.recess_diameter / 2, turned.cylinder(size.recess_diameter)
    view = drawing.detail(turned.view, complex(-depth / 2, wall + 0.25 * depth), 0.95 * depth, size=75)
    datum = drawing.letter()
    turned.view.add(Length(sides[0], sides[1], Wording("Ø", jack.recess_fit.hole), datum=datum, on_seat=True))
    shoulder = upright(0, wall, min(wall + depth, -size.bore_diameter / 2), -1)
    need = surfaces.NEEDS["bearing_bore"].roughness
    surfaces.mark(view, sides[1:], need, surfaces.frames("bearing_bore", size.recess_diameter), on_seat=True)
    surfaces.mark(view, [shoulder], 1.6, [Frame("runout", runout, datum)], on_seat=True)
    view.add(Sided(upright(-depth, -size.mouth_diameter / 2), shoulder, side=-1j))


def _at_end(diameter: float, station: float) -> Length:
    return Sided(level(diameter / 2, station), level(-diameter / 2, station), Wording("Ø"), side=-1)


def _notches(drawing: Drawing, view: View, size: Cup) -> None:
    """Give their angular pitch in the view from above, and show one of them from outside."""
    view.size, view.may_shrink = 120, True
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
    notch.size, notch.is_turned = 40, True
    wording = Wording(below=counted("notches", count, drawing.language))
    notch.add(
        Angle((vee[2], vee[3]), (vee[2], vee[1])), Length(level(0, depth, 1.3 * depth), level(-depth, 0), wording)
    )


def handle(part: Component, jack: Jack, language: Language) -> Drawing:
    size = jack.handle
    drawing = Drawing(part, language, least_scale=min(24 / size.diameter, 4), roughness=6.3)
    view = drawing.view(outside_view(part, LYING).broken(2.5 * size.diameter, size.length - 2 * size.diameter))
    turned = Turned(view, size.outline(), language)
    turned.diameter(size.diameter, jack.handle_fit.shaft)
    end = size.knob.length
    turned.diameter(size.knob.fastener.diameter, near=-end, wording=Wording("M", suffix="-8g"))
    neck = turned.cylinder(size.neck_diameter, size.length)
    view.add(Length(neck[0], neck[1], Wording("Ø"), inside=True, on_seat=True))
    turned.length(-end, size.length + end)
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
