"""The drawing of a bearing housing, which is a casting."""

import cmath
import math

from build123d import Plane

from detmash.calc.catalogue import Language, say
from detmash.calc.elements.supports import HOUSING_FIELD
from detmash.calc.stages.drum.casting import (
    BOSS_RADIUS,
    EDGE_RADIUS,
    NIPPLE_PAD,
    RELIEF,
    RISE,
    RISE_RADIUS,
    ROOT_RADIUS,
    HousingCasting,
    Rib,
)
from detmash.calc.stages.drum.pedestal import GREASE_WAY, NIPPLE, NIPPLE_DEPTH, Dowels, Pedestal
from detmash.drawings.drafting.arcs import Radius, circle
from detmash.drawings.drafting.dimensions import Chamfer, Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.leaders import Edge, Note, level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen, heading
from detmash.drawings.drafting.picture import freehand
from detmash.drawings.drafting.projection import LEFT, outside_view, section
from detmash.drawings.drafting.signs import Roughness
from detmash.drawings.drafting.turned import counted
from detmash.drawings.elements import holes, surfaces
from detmash.parts.tree import Component

# The main view looks outboard along the shaft. These two stay in projection with it.
_SIDE = Plane(origin=(0, 0, 0), x_dir=(-1, 0, 0), z_dir=(0, 1, 0))
PLAN = Plane(origin=(0, 0, 0), x_dir=(0, -1, 0), z_dir=(0, 0, 1))
_ROUGH = 12.5  # Ra of a machined surface on which nothing is located
_REAMING_STOCK = 2  # mm on the diameter of a pin's hole


def pedestal(part: Component, size: Pedestal, language: Language) -> Drawing:
    drawing = Drawing(part, language, min(150 / size.foot_length, 1), roughness="as_cast")
    cast, pattern = HousingCasting(size), size.cap_holes
    ring, bore, half, toe = size.radius, size.bore / 2, size.length / 2, size.foot_length / 2
    sole, instep, seat = -size.height, cast.instep, cast.nipple_seat
    window = freehand(Box(cast.seat_start + 3, sole - 10, toe + 20, instep + 20))
    front = outside_view(part, LEFT).revealing(section(part, LEFT), window)
    axes = [Curve((complex(-x, sole), complex(-x, instep)), Pen.CENTRE) for x in _stations(size)]
    main = drawing.view(front.plus(*axes))
    centres = [pattern.circle / 2 * heading(90 + angle) for angle in pattern.angles]
    side = drawing.cut(main, (1j * sole, 1j * seat), 1, section(part, _SIDE), "right")
    is_hole_cut = False
    if rib := cast.rib:
        # The plane either passes through the axes of the lowest holes for the cap, or misses them.
        height, lowest = rib.centre.imag + 1, min(centre.imag for centre in centres)
        if abs(height - lowest) < size.cap_fastener.diameter / 2 + 1:
            height = (
                lowest if lowest > max(instep, rib.centre.imag - 2) else lowest + size.cap_fastener.diameter / 2 + 1
            )
        is_hole_cut, ends = height == lowest, (complex(-ring, height), complex(ring, height))
        plan = drawing.cut(main, ends, -1j, section(part, PLAN.offset(height)), "below")
        _rib_sizes(main, plan, cast, rib, height)
    else:
        plan = drawing.view(outside_view(part, PLAN), "below")
    plan.picture = plan.picture.plus(Curve((-toe, toe), Pen.CENTRE))
    _nipple_hole(drawing, side, cast)
    if not is_hole_cut:
        _cap_hole(drawing, main, part, size, max(centres, key=lambda centre: (round(centre.imag, 6), centre.real)))
    datum = drawing.letter()
    base, top = level(sole, -toe, -cast.relief_length / 2, -1), level(instep, -toe, -cast.seat_start)
    main.add(
        Length(base, level(0, -ring), Wording(fit="js11")),
        Length(base, top),
        Length(upright(-toe, sole), upright(toe, sole)),
        Roughness([top], _ROUGH),
        Roughness([level(instep, cast.seat_start, toe)], _ROUGH),
        *(Roughness([upright(way * toe, sole, instep, way)], _ROUGH) for way in (1, -1)),
    )
    surfaces.face(main, "sole", [base], size.foot_length, datum)
    holes.bolt_circle(main, 0, centres, 1j)
    tapped = holes.Hole(size.cap_fastener.diameter, pattern.count, True, roughness=surfaces.HOLE_ROUGHNESS)
    holes.seen(main, language, tapped, centres, datum)
    _cast_sizes(main, side, cast)

    walls = [level(way * bore, 1 - half, half - 1, -way) for way in (1, -1)]
    spans = (bore + 1, size.boss_diameter / 2), (-size.boss_diameter / 2, -bore - 1)
    faces = [[upright(way * half, low, high, way) for low, high in spans] for way in (-1, 1)]
    surfaces.cylinder(side, "bearing_bore", walls, HOUSING_FIELD, letter=datum, inside=False)
    for edges in faces:
        surfaces.face(side, "boss_face", edges, size.boss_diameter, datum)
    side.add(
        Length(faces[0][1], faces[1][1], Wording(fit="h11")),
        Length(level(0, -half), level(seat, -cast.width / 2, 0)),
        Chamfer(
            [Edge(complex(way * half, -bore - 1), complex(way * (half - 1), -bore), 1j) for way in (1, -1)],
            1,
            counted("chamfers", 2, language),
        ),
        Roughness([level(seat, -cast.width / 2, 0)], _ROUGH),
    )
    _foot_holes(drawing, plan, size, datum)
    radii = {"edge": EDGE_RADIUS, "boss": BOSS_RADIUS, "rest": RISE_RADIUS}
    drawing.require("require.casting", "drum.casting_radii", "drum.drafts", **radii, draft=cast.draft)
    if rib:
        drawing.require("drum.rib_radius", radius=rib.radius)
    drawing.require("require.general_tolerances", "require.paint")
    return drawing


def _cap_hole(drawing: Drawing, main: View, part: Component, size: Pedestal, centre: complex) -> None:
    """Cut along one of the holes for the caps, to show that it is tapped right through."""
    bottom, top = (math.sqrt(max(radius**2 - centre.real**2, 0)) for radius in (size.bore / 2, size.radius))
    window = Box(-size.length, bottom / 2, size.length, size.radius + 10)
    picture = section(part, _SIDE.offset(-centre.real), depth=0.5, window=window.grown(10)).within(freehand(window))
    drawing.cut(main, (complex(centre.real, bottom), complex(centre.real, top)), 1, picture, is_local=True)


def _nipple_hole(drawing: Drawing, side: View, cast: HousingCasting) -> None:
    """Enlarge the nipple's tapped hole, which goes on to the bore as a narrower way."""
    size, seat = cast.size, cast.nipple_seat
    axis, half, bottom = -size.nipple_station, size.length / 2, seat - NIPPLE_DEPTH
    view = drawing.detail(side, complex(axis, seat - NIPPLE_DEPTH), max(half - axis, NIPPLE_DEPTH) + 7, size=70)

    def walls(diameter: float, low: float, high: float) -> list[Edge]:
        return [upright(axis + way * diameter / 2, low, high, -way) for way in (-1, 1)]

    thread, way = walls(NIPPLE.thread, bottom, seat), walls(GREASE_WAY, bottom - 6, bottom)
    view.add(
        Note(thread, f"M{NIPPLE.thread:g}×1-7H", roughness=surfaces.HOLE_ROUGHNESS),
        Length(level(seat, axis - NIPPLE.thread / 2), level(bottom, axis - NIPPLE.minor_diameter / 2)),
        Length(upright(axis, seat), upright(half, size.boss_diameter / 2)),
        Note(way, f"Ø{GREASE_WAY}", roughness=_ROUGH),
    )


def _foot_holes(drawing: Drawing, plan: View, size: Pedestal, datum: str) -> None:
    width, station, language = size.fastener.clearance_hole, size.bolt_station, drawing.language
    pitch = Wording(is_exact=not size.slot)
    plan.add(Length(upright(-station, 0), upright(station, 0), pitch))
    plan.add(*(Length(upright(-x, 0), upright(x, 0)) for x in _stations(size)[1:]))
    if size.slot:
        reach = (size.slot + width) / 2
        axes = (Curve((complex(x, -width / 2), complex(x, width / 2)), Pen.CENTRE) for x in (station, -station))
        plan.picture = plan.picture.plus(*axes)
        near, far = (level(way * width / 2, station - size.slot / 2, station + size.slot / 2, -way) for way in (1, -1))
        plan.add(
            Length(
                upright(station - reach, 0), upright(station + reach, 0), Wording(below=say("drum.two_slots", language))
            ),
            Length(near, far, inside=True),
            Roughness([near, far], _ROUGH),
        )
    else:
        holes.seen(plan, language, holes.Hole(width, 2, roughness=_ROUGH), [station, -station], datum)
    if size.has_jacks:
        jacks = holes.Hole(size.fastener.diameter, 2, True, roughness=surfaces.HOLE_ROUGHNESS, is_located=False)
        holes.seen(plan, language, jacks, [size.jack_station, -size.jack_station])
    if size.dowels:
        pin_holes(drawing, plan, size.dowels)


def _cast_sizes(main: View, side: View, cast: HousingCasting) -> None:
    """Give what the pattern maker needs. The outline's sizes are those where the mould parts, as the view shows it."""
    size, sole, draft, valley = cast.size, -cast.size.height, cast.draft, cast.instep - RISE
    boss, width = size.boss_diameter / 2, cast.width / 2

    def between(half: float, height: float) -> Length:
        return Length(upright(-half, height), upright(half, height))

    root = complex(size.radius + ROOT_RADIUS, valley + ROOT_RADIUS)
    # Beside a rib the valley runs into a pocket's floor, and one height does for both.
    floor, station = (cast.pocket_floor, cast.rib.centre.real) if cast.rib else (valley + draft, root.real)
    main.add(
        Radius([(0, (size.radius + draft) * heading(angle)) for angle in (45, 135)]),
        _radius(root, root - (ROOT_RADIUS - draft) * heading(55), 30),
        between(cast.relief_length / 2 - draft, sole),
        between(cast.seat_start - draft, cast.instep),
        between(NIPPLE_PAD / 2 + draft, cast.nipple_seat),
        Length(level(sole, -size.foot_length / 2, -station), level(floor, -station), inside=True),
        Length(level(sole, draft - cast.relief_length / 2), level(sole + RELIEF - draft, -cast.relief_length / 4, 0)),
    )
    side.add(
        Length(level(boss, size.length / 2), level(-boss, size.length / 2), Wording("Ø")),
        between(width, sole),
    )


def _rib_sizes(main: View, plan: View, cast: HousingCasting, rib: Rib, height: float) -> None:
    size, half = cast.size, rib.thickness / 2
    main.add(
        _radius(0j, cmath.rect(cast.pocket_arc, 0.85 * cmath.phase(rib.centre)), 3),
        _radius(rib.centre, rib.centre - rib.hollow * heading(45), 45),
    )
    start = math.sqrt(cast.pocket_arc**2 - height**2) + rib.radius
    plan.add(Length(level(-half, start, size.radius), level(half, start, size.radius), inside=True))


def _radius(centre: complex, middle: complex, half_angle: float) -> Radius:
    """Return the radius of an arc on the right of the main view, or of its twin on the left."""
    return Radius([(centre, middle), (-centre.conjugate(), -middle.conjugate())], half_angle=half_angle)


def _stations(size: Pedestal) -> list[float]:
    """Return how far each pair of holes in the foot lies from the middle."""
    if size.dowels:
        return [size.bolt_station, size.dowels.station]
    return [size.bolt_station, size.jack_station] if size.has_jacks else [size.bolt_station]


def pin_holes(drawing: Drawing, view: View, size: Dowels) -> None:
    wording = Wording("Ø", "H7", suffix="*", below=counted("holes", 2, drawing.language))
    view.add(circle([size.station, -size.station], size.diameter, wording, roughness=surfaces.PIN_ROUGHNESS))
    drawing.require("drum.pin_holes", pilot=size.diameter - _REAMING_STOCK)
