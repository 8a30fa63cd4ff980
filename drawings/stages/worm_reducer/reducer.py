"""The reducer's assembly drawing."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from build123d import Plane

from detmash.calc.catalogue import Language, format_number, say
from detmash.calc.elements.supports import Support
from detmash.calc.stages.worm_reducer import housing as sizes
from detmash.calc.stages.worm_reducer.dimensions import WormReducer
from detmash.calc.stages.worm_reducer.fittings import FAN_FIELD, RING_FIELD, SPLASH_FIELD
from detmash.calc.stages.worm_reducer.housing import Housing
from detmash.calc.standards.bearings import axial_play
from detmash.calc.trace.record import Trace
from detmash.calc.worm_pair.dimensions import HUB_FIT
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import REFERENCE, Wording, size_text
from detmash.drawings.drafting.leaders import Edge, Note, level, upright
from detmash.drawings.drafting.marks import Curve, Pen, arc
from detmash.drawings.drafting.picture import Picture
from detmash.drawings.drafting.projection import FRONT, LEFT, TOP, outside_view, section
from detmash.drawings.drafting.teeth import bare_teeth, disc
from detmash.drawings.drafting.turned import counted
from detmash.drawings.elements import cast_holes
from detmash.drawings.elements.cast_holes import across, along, plan_section, walls
from detmash.drawings.elements.housings import tall, wide, with_axes
from detmash.drawings.stages.worm_reducer.castings import bare_lugs
from detmash.drawings.stages.worm_reducer.fits import Axle, end_section, support_fits
from detmash.drawings.stages.worm_reducer.screwed import plug_thread
from detmash.drawings.worm_pair.mesh import cutaway
from detmash.drawings.worm_pair.sheets import centre_distance, characteristic, meshing
from detmash.parts.tree import Leaf, Unit

_ROOM = 620  # mm of an A1 sheet's width that the two main sections may take, beside their sizes and positions


def reducer(unit: Unit, size: WormReducer, documents: Documents[Any]) -> Drawing:
    case, pair, language = size.housing, size.pair, documents.language
    front = _mesh_section(bare_lugs(section(unit, FRONT, _not_behind(case)), case, case.wheel_height), size)
    left = meshing(section(unit, LEFT, _not_behind(case, 0)), pair, case.worm_height)
    scale = next((each for each in (1, 0.5, 0.4) if each * (front.box.width + left.box.width) <= _ROOM), 0.25)
    drawing = Drawing(unit, language, scale, code="assembly")
    main = drawing.view(front)
    side = drawing.cut(main, (0j, 1j * (case.wheel_height + case.hatch_level)), 1, left, "right")
    worm = Axle(main, case.worm, pair.worm.shaft, case.worm_height, 1)
    wheel = Axle(side, case.wheel, size.shaft, case.wheel_height, -1)
    above = _top_view(unit)
    plan = drawing.sight(main, complex(case.length / 4, front.box.top), -1j, above)
    _fits(drawing, size, worm, wheel)
    _feet(drawing, main, case)
    _joint(drawing, plan, case)
    _oil(drawing, main, side, plan, size)
    # Seen from behind its end, the wheel's shaft turns the same way as a right-hand worm.
    for axle, plane, turning in ((worm, across, 1), (wheel, along, 1 if pair.wheel.teeth.hand == "right" else -1)):
        keyway = axle.shaft.keyways[-1]
        end_section(drawing, axle, plane(keyway.station), keyway, turning)
    centre_distance(side, pair, case.worm_height)
    _overall(main, plan, size)

    drawing.characteristic = _characteristic(documents.calculation.trace, size, language)
    oil, grease = documents.bill.of(unit).supply_positions
    plays = {"worm": _play(case.worm, language), "wheel": _play(case.wheel, language)}
    drawing.require("require.reference", "reducer.turning", "reducer.joint", "reducer.play", **plays)
    if case.worm.fixed:
        drawing.require("reducer.lock_plate")
    drawing.require("reducer.contact", backlash=pair.backlash)
    drawing.require("reducer.oil", "reducer.paint", "reducer.run_in", oil=oil, grease=grease)
    return drawing


def _top_view(unit: Unit) -> Picture:
    """The chain lines that cross its middle are those of the hidden worm, and are left out."""
    picture = outside_view(unit, TOP, _is_outside)
    curves = [
        each for each in picture.curves if each.pen is not Pen.CENTRE or each.points[0].real * each.points[-1].real > -1
    ]
    return with_axes(replace(picture, curves=curves), 1, 1j)


def _mesh_section(picture: Picture, size: WormReducer) -> Picture:
    """Leave the wheel's teeth unhatched, and break the worm open where it meshes (GOST 2.402)."""
    case = size.housing
    axis, root = 1j * case.wheel_height, size.pair.wheel.teeth.root_diameter / 2
    picture = bare_teeth(picture, "wheel-rim", disc(axis, 2 * root).difference(disc(axis, root)), [arc(axis, root)])
    return cutaway(picture, size.pair, case.worm_height)


def _fits(drawing: Drawing, size: WormReducer, worm: Axle, wheel: Axle) -> None:
    """Give every fit. Where the sections are reduced, those of the supports stand on details at full size."""
    case, scale = size.housing, 1 if drawing.least_scale > 0.25 else 0.5
    collar, hub = size.shaft.seat("collar").end, size.shaft.seat("hub")
    rings = [ring.span for ring in size.splash_rings]
    near, far, output = worm.view, worm.view, wheel.view
    if drawing.least_scale < 1:
        start = min([case.worm_boss_inner, *(span[0] for span in rings)])
        far = worm.detail(drawing, -1, start, scale) if case.worm.fixed else far
        near, output = worm.detail(drawing, 1, start, scale), wheel.detail(drawing, 1, collar, scale)
    support_fits(worm, near, far)
    support_fits(wheel, output, wheel.view)
    wheel.fit(wheel.view, hub.diameter, (hub.start, hub.end - 6), str(HUB_FIT))
    keyway = size.shaft.keyways[0]
    floor = case.wheel_height + keyway.floor
    flanks = walls(0, keyway.key.width, floor, floor + keyway.key.height)
    worm.view.add(Length(flanks[0], flanks[1], Wording(fit="N9/h9"), inside=True))
    ring = f"{RING_FIELD}/{size.shaft.seat('bearing').field}"
    wheel.fit(wheel.view, case.wheel.bearing.bore, (-collar, -hub.end - 2), ring)
    if rings:
        span = -rings[1][1], worm.shaft.seats[0].end
        worm.fit(far, case.worm.bearing.bore, span, f"{SPLASH_FIELD}/{worm.shaft.seat('bearing').field}")
    if fan := size.fan:
        land = worm.shaft.seat("seal")
        worm.fit(worm.view, land.diameter, (fan.station, fan.station + fan.width), f"{FAN_FIELD}/{land.field}")


def _feet(drawing: Drawing, main: View, case: Housing) -> None:
    """Show the feet from just above, for the flange hides them in the top view."""
    (x, y), foot = case.foundation_holes[0], case.foot_width / 2
    height = max(case.foot_thickness + case.hollow_radius, case.plug_height + sizes.PLUG_PAD / 2 + case.fillet) + 1
    picture = section(
        drawing.item,
        Plane.XY.offset(height),
        lambda leaf: _castings(leaf) or leaf.has_role("shim") or leaf.path[0].name == "plug",
    )
    trace = complex(-case.length / 2, height), complex(case.length / 2, height)
    view = drawing.cut(main, trace, -1j, with_axes(picture, 1, 1j))
    view.add(
        wide(x, -y, wording=REFERENCE),
        tall(y, -x, wording=REFERENCE),
        wide(case.foot_length / 2, -foot, wording=REFERENCE),
        tall(foot, case.foot_length / 2, wording=REFERENCE),
    )
    spot, seat = case.foundation.spot_face, case.foot_thickness - sizes.SPOT_DEPTH
    levels = -2, case.foot_thickness + 8
    cut = plan_section(drawing, view, x, (case.width / 2 - 3, foot + 1), levels, spot / 2 + 1, _castings)
    hole, count = walls(-y, case.foundation_fastener.clearance_hole, 0, seat), len(case.foundation_holes)
    cut.add(
        Length(hole[0], hole[1], Wording("Ø", suffix="*", below=counted("holes", count, drawing.language))),
        Length(upright(-y - spot / 2, seat), upright(spot / 2 - y, seat), Wording("Ø", suffix="*")),
        Length(level(0, -foot), level(seat, -y - spot / 2), REFERENCE),
    )


def _joint(drawing: Drawing, plan: View, case: Housing) -> None:
    """Cut a bolt by a bearing, and one end of the flange with its bolts, its pin and its jacking screw."""
    height, (x, y), (end_x, end_y) = case.wheel_height, case.bearing_holes[0], case.end_holes[0]

    def standing_at(station: float) -> Callable[[Leaf], bool]:
        def shown(leaf: Leaf) -> bool:
            at = leaf.location.position
            return _castings(leaf) or (abs(at.X - station) < 1e-6 and abs(at.Z - height) < 2 * case.platform_height)

        return shown

    bolt, reach = case.at_bearings, case.platform_height
    levels = height - reach - 2.2 * bolt.diameter, height + reach + bolt.diameter
    span = y - bolt.offset, case.flange_size[1] / 2 + 1
    plan_section(drawing, plan, x, span, levels, 1.2 * bolt.diameter, standing_at(x))
    bolt = case.at_ends
    levels = height - case.flange_thickness - 2.2 * bolt.diameter, height + case.jacking_screw.length + bolt.diameter
    span = case.pin_holes[0][1] - 1.5 * bolt.diameter, end_y + bolt.spot_face
    cast_holes.end_section(drawing, plan, end_x, span, levels, bolt.width, standing_at(end_x))


def _oil(drawing: Drawing, main: View, side: View, plan: View, size: WormReducer) -> None:
    """Show the oil's two levels, the dipstick's seat and the drain plug."""
    case, language = size.housing, drawing.language
    for height, way, phrase in ((case.oil_level, 1, "oil_level"), (case.upper_oil_level, -1, "upper_oil_level")):
        surface = _oil_level(size, height, way)
        side.picture = side.picture.plus(Curve(surface[:2], Pen.THIN))
        # In two lines the note fits the sump, where no wall or rib strikes it.
        which, _, what = say(f"reducer.{phrase}", language).partition(" ")
        side.add(
            Note([surface._replace(normal=0)], which, what),
            Length(level(0, way * case.foot_width / 2), surface, REFERENCE),
        )
    (x, y), seat = case.dipstick_place, case.wheel_height + case.dipstick_level
    levels = case.wheel_height + case.roof(-x, case.wall) - 10, seat + 26
    cut = plan_section(
        drawing,
        plan,
        x,
        (y - 18, case.width / 2 + 1),
        levels,
        -x,
        lambda leaf: leaf.path[0].name in ("cover", "dipstick"),
    )
    thread = walls(-y, sizes.DIPSTICK_THREAD, seat - 11, seat - 3)
    cut.add(Length(thread[0], thread[1], Wording("M", suffix="-7H/8g")))
    face = -case.length / 2 - sizes.PAD_HEIGHT
    plug = drawing.detail(main, complex(face + 2, case.plug_height), 21, size=84)
    sides = [level(case.plug_height + way * sizes.PLUG_THREAD / 2, face + 1, face + 9) for way in (1, -1)]
    plug.add(Length(sides[0], sides[1], plug_thread(language, "7H/8g")))


def _overall(main: View, plan: View, size: WormReducer) -> None:
    case, box = size.housing, plan.picture.box
    sole = level(0, -case.foot_length / 2, case.foot_length / 2)
    worm_end, wheel_end = size.pair.worm.shaft.seats[-1].end, size.shaft.seats[-1].end
    main.add(
        Length(sole, level(case.worm_height, worm_end), REFERENCE),
        Length(sole, level(case.wheel_height, case.flange_size[0] / 2), REFERENCE),
        Length(sole, level(main.picture.box.top, 0), REFERENCE),
    )
    left, bottom = (_farthest(plan.picture, way) for way in (-1, -1j))
    plan.add(
        Length(upright(0, box.bottom), upright(worm_end, 0), REFERENCE),
        Length(upright(left.real, left.imag), upright(worm_end, 0), REFERENCE),
        Length(level(0, box.left), level(wheel_end, 0), REFERENCE),
        Length(level(bottom.imag, bottom.real), level(wheel_end, 0), REFERENCE),
    )


def _farthest(picture: Picture, way: complex) -> complex:
    points = (point for curve in picture.curves if curve.pen is Pen.OUTLINE for point in curve.points)
    return max(points, key=lambda point: (point / way).real)


def _characteristic(trace: Trace, size: WormReducer, language: Language) -> list[str]:
    lines, pair = characteristic(trace, language), size.pair
    speed = say("reducer.output_speed", language, value=format_number(trace["wheel.speed"].value, language, 3))
    hand, temperature = say(f"option.{pair.wheel.teeth.hand}", language), round(trace["heat.oil_temperature"].value)
    return [
        *lines[:3],
        speed,
        *lines[3:],
        say("reducer.accuracy", language, grade=pair.accuracy_grade, hand=hand),
        say("reducer.bath", language, volume=size.oil_volume, temperature=temperature),
        say("reducer.life", language, value=format_number(trace["drive.life"].value, language, 3)),
    ]


def _oil_level(size: WormReducer, height: float, way: int) -> Edge:
    """Return the oil's surface on one side, from the worm to the wall."""
    case = size.housing
    tip = math.sqrt(max(size.pair.worm.helix.crest_diameter**2 / 4 - (case.worm_height - height) ** 2, 0))
    return level(height, way * tip, way * case.inner_width / 2)


def _play(support: Support, language: Language) -> str:
    """Return the range of the end play. A pair needs no room to grow, so it is set to half as much."""
    return "...".join(size_text(play / (2 if support.fixed else 1), language) for play in axial_play(support.bearing))


def _is_outside(leaf: Leaf) -> bool:
    return not leaf.is_inside and leaf.path[0].name != "wheel"


def _castings(leaf: Leaf) -> bool:
    return leaf.path[0].name in ("housing", "cover")


def _not_behind(case: Housing, axis: int = 1) -> Callable[[Leaf], bool]:
    """Leaves out the supports of the other shaft, which lie hidden behind the section."""
    reach = case.inner_width / 2 + 1 if axis else case.worm_boss_inner

    def shown(leaf: Leaf) -> bool:
        depth = tuple(leaf.location.position)[axis]
        return not (leaf.has_role("bearing", "seal") and abs(depth) > reach)

    return shown
