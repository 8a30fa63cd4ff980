"""The worm wheel's drawings: the rim and the centre as they are before pressing, and the unit with all the rest."""

import math
from itertools import product

import shapely

from detmash.calc.catalogue import Language, say
from detmash.calc.standards.worms import distance_deviation
from detmash.calc.worm_pair.dimensions import HUB_FIT, RIM_FIT, Pair, Teeth, Wheel
from detmash.drawings.drafting.arcs import Radius
from detmash.drawings.drafting.dimensions import Chamfer, Length
from detmash.drawings.drafting.drawing import Drawing, Parameter, View, parameters
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.marks import Curve, Pen
from detmash.drawings.drafting.outside import OutsideLength
from detmash.drawings.drafting.picture import Picture, clipped
from detmash.drawings.drafting.projection import LYING, section
from detmash.drawings.drafting.signs import Roughness
from detmash.drawings.drafting.turned import counted
from detmash.drawings.elements import holes, surfaces
from detmash.drawings.elements.hubs import bore_contour
from detmash.drawings.elements.turned import completed, turned_drawing
from detmash.drawings.elements.webs import web_thickness
from detmash.drawings.worm_pair.mesh import bare_rim
from detmash.parts.standard.turned import turned_part
from detmash.parts.tree import Component, Unit

_SMALL_CENTRE = 150  # mm; up to it, the collar and the recesses are too small for their signs at full size


def wheel_sheet(unit: Unit, pair: Pair, language: Language, worm: str) -> Drawing:
    """Draw the unit with all that is cut after pressing. `worm` is the designation of the worm's drawing."""
    size, teeth = pair.wheel, pair.wheel.teeth
    scale, table = min(200 / teeth.outer_diameter, 2), _wheel_table(pair, language, worm)
    drawing = Drawing(unit, language, scale, surfaces.HOLE_ROUGHNESS, code="assembly", parameters=table)
    view = drawing.view(bare_rim(section(unit, LYING), teeth))
    half, hub, bore = teeth.width / 2, size.centre.span[1], size.bore / 2
    outer, seat, circle = teeth.outer_diameter / 2, size.seat_diameter / 2, size.screws.circle / 2
    hole = holes.of_pattern(size.screws)
    view.picture = _with_screws(view.picture, size, hole.depth)
    screw = drawing.detail(
        view, complex(half - hole.drill_depth / 2, -circle), 0.6 * hole.drill_depth + 0.5 * hole.diameter, size=90
    )
    holes.cut(screw, language, hole, [complex(half, -circle)], -1)
    datum = drawing.letter()
    _bore(drawing, size, datum)
    span, corner = (size.shoulder_width - half, half - hole.drill_depth), outer - teeth.chamfer
    hub_faces = [upright(way * hub, -bore, -size.hub_diameter / 2, way) for way in (-1, 1)]
    deviation = round(0.75 * distance_deviation(pair.centre_distance, pair.accuracy_grade), 2)
    _teeth_sizes(view, teeth, datum, language)
    view.add(
        Length(level(seat, *span), level(-seat, *span), Wording("Ø", str(RIM_FIT)), inside=True),
        Length(upright(-half, -corner), upright(half, -corner), REFERENCE),
        Length(hub_faces[0], hub_faces[1], REFERENCE),
        Length(upright(0, -teeth.tip_diameter / 2), hub_faces[1], Wording(limits=(deviation, -deviation))),
    )
    if circle != seat:
        view.add(Length(level(circle, half), level(-circle, half), Wording("Ø")))
    view.picture = view.picture.plus(Curve((-1j * outer, 1j * outer), Pen.CENTRE))
    drawing.require("require.reference", "wheel.cut_assembled", "wheel.screws", "require.general_tolerances")
    return drawing


def _with_screws(picture: Picture, size: Wheel, depth: float) -> Picture:
    """Draw the spare thread under each screw down to this depth, and leave its slot empty."""
    face, thread = size.teeth.width / 2, size.screw.fastener
    start, radius = face - size.screw.length + thread.dog_length, thread.diameter / 2
    axes, curves = (size.screws.circle / 2, -size.screws.circle / 2), []
    for axis, way in product(axes, (1, -1)):
        # The dog point hides the middle of the line on which the thread ends.
        end, dog = (complex(face - depth, axis + way * each) for each in (radius, thread.dog_diameter / 2))
        curves += [Curve((complex(start, end.imag), end), Pen.THIN), Curve((end, dog))]
    # The centre's chamfer would be seen through the slot, and look like hatching.
    half, floor = 0.45 * thread.slot_width, face - 0.24 * thread.diameter
    slots = shapely.union_all([shapely.box(floor, axis - half, face - 0.01, axis + half) for axis in axes])
    seen = shapely.box(*picture.box.grown(1)).difference(slots)
    curves += [
        piece for each in picture.curves for piece in (clipped(each, seen) if each.pen is Pen.OUTLINE else [each])
    ]
    return Picture(curves, picture.patches)


def rim_sheet(part: Component, size: Wheel, language: Language, wheel: str) -> Drawing:
    """Draw the blank. `wheel` is the designation of the unit, whose drawing finishes it."""
    blank = turned_part(part.name, "part.wheel_rim", size.rim_blank(), None)
    step = size.shoulder_width - size.teeth.width / 2
    drawing, turned, _ = turned_drawing(blank, language, {size.seat_diameter: RIM_FIT.hole}, (step,))
    drawing.item = part
    is_known = size.casting in ("chill", "sand", "sand_or_chill", "centrifugal")
    drawing.require("require.casting")
    drawing.require("wheel.casting", casting=say(f"option.{size.casting}", language) if is_known else size.casting)
    drawing.require("wheel.finish_assembled", designation=wheel)
    return completed(drawing, turned)


def centre_sheet(part: Component, size: Wheel, language: Language, wheel: str) -> Drawing:
    fits = {size.bore: HUB_FIT.hole, size.seat_diameter: RIM_FIT.shaft}
    drawing, turned, axis = turned_drawing(part, language, fits, size.centre.span)
    back, step = -size.teeth.width / 2, size.shoulder_width - size.teeth.width / 2
    if size.shoulder_diameter <= _SMALL_CENTRE:
        drawing.least_scale = 2
    surfaces.collar(turned.view, turned.face(step)[:1], size.shoulder_diameter, axis)
    turned.length(back, step)
    turned.length(back, -back)
    if size.centre.span[0] < back:
        turned.length(size.centre.span[0], back)
    if size.web:
        web_thickness(turned, size.web, size.centre.holes[1:])
        # Below the axis, this size keeps clear of the collar's tolerance.
        turned.between(turned.face(size.centre.span[0])[1:], turned.face(size.web[0])[1:])
        turned.join(size.centre.span[0], size.web[0])
    drawing.require("wheel.holes_later", designation=wheel)
    return completed(drawing, turned)


def _bore(drawing: Drawing, size: Wheel, datum: str) -> None:
    """Give the sizes by which the wheel goes on its shaft."""
    if keyway := size.centre.keyway:
        view, radius, half = drawing.view(bore_contour(keyway), "right"), size.bore / 2, keyway.key.width / 2
        view.add(
            OutsideLength(
                upright(-radius, 0), upright(radius, 0), Wording("Ø", HUB_FIT.hole, suffix="*"), datum=datum, ways=[-1j]
            ),
            Length(upright(-half, keyway.hub_reach), upright(half, keyway.hub_reach), REFERENCE),
        )


def _teeth_sizes(view: View, teeth: Teeth, datum: str, language: Language) -> None:
    tip, outer, reach = teeth.tip_diameter / 2, teeth.outer_diameter / 2, teeth.width / 2 - teeth.chamfer
    pitch, throat = teeth.module * teeth.count / 2, math.degrees(math.asin(teeth.throat_reach / teeth.throat_radius))
    centres = [(1j * way * teeth.centre_distance, way) for way in (1, -1)]
    throats = [(centre, centre - 1j * way * teeth.throat_radius) for centre, way in centres]
    tops = [level(way * outer, side * teeth.throat_reach, side * reach, way) for side in (1, -1) for way in (1, -1)]
    chamfers = [
        Edge(
            complex(side * reach, way * outer),
            complex(side * teeth.width / 2, way * (outer - teeth.chamfer)),
            complex(side, way) / 2**0.5,
        )
        for side in (1, -1)
        for way in (1, -1)
    ]
    surfaces.cylinder(view, "rim", tops, "h11", datum, inside=False)
    view.add(
        Length(level(tip, 0), level(-tip, 0), Wording("Ø", "h9")),
        Radius(throats, half_angle=throat, roughness=surfaces.NEEDS["rim"].roughness),
        Chamfer(chamfers, below=counted("chamfers", 2, language), on_shelf=True),
        Roughness([Edge(1j * way * pitch, 1j * way * pitch, 0) for way in (1, -1)], 1.6),
    )


def _wheel_table(pair: Pair, language: Language, worm: str) -> list[Parameter]:
    teeth = pair.wheel.teeth
    return parameters(
        language,
        [
            ("module", "m", teeth.module),
            ("teeth", "z2", teeth.count),
            ("tooth_hand", "", say(f"option.{teeth.hand}", language)),
            ("shift", "x", teeth.shift),
            ("generating_worm", "", say("standard", language, number="19036-94")),
            ("accuracy", "", f"{pair.accuracy_grade}-B"),
        ],
        [
            ("centre_distance", "aw", teeth.centre_distance),
            ("pitch_diameter", "d2", teeth.module * teeth.count),
            ("mating_kind", "", "ZA"),
            ("mating_starts", "z1", teeth.starts),
            ("mating_worm", "", worm),
        ],
    )
