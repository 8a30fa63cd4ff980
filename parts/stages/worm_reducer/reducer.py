"""The reducer as an assembly. Its feet stand on z = 0."""

from dataclasses import replace

from build123d import Location, Part, Pos, Rot, Solid

from detmash.calc.catalogue import Message
from detmash.calc.elements.shaft import SHAFT_STEEL
from detmash.calc.elements.shapes import TurnedShape
from detmash.calc.geometry.outline import Point, rectangle
from detmash.calc.stages.worm_reducer import fittings
from detmash.calc.stages.worm_reducer import housing as sizes
from detmash.calc.stages.worm_reducer.dimensions import WormReducer
from detmash.calc.stages.worm_reducer.fittings import Fan
from detmash.calc.stages.worm_reducer.housing import GASKET, LID_THICKNESS, SPOT_DEPTH, Housing
from detmash.calc.standards.fasteners import FlangeBolt, fastener
from detmash.calc.standards.materials import material
from detmash.parts.kernel.solids import Form, box, common, cut, finished, fuse, hexagon, pointing, prism, rod, turned
from detmash.parts.stages.protocol import ReducerParts
from detmash.parts.stages.worm_reducer import castings
from detmash.parts.stages.worm_reducer.castings import DOWN, UP
from detmash.parts.standard import stock
from detmash.parts.standard.fasteners import bolt, bolted, screwed, set_screw, tapped_hole
from detmash.parts.standard.supports import supports
from detmash.parts.standard.turned import drilled, keys, shaft_part, turned_part
from detmash.parts.tree import DARK_STEEL, PAINT, RUBBER, Component, Convention, Hexagon, Joint, Placement, Supply, Unit
from detmash.parts.worm_pair.assembly import in_mesh
from detmash.parts.worm_pair.motion import ratio


def reducer(size: WormReducer) -> Unit:
    case, steel = size.housing, material("Ст3")
    joint = Pos(0, 0, case.wheel_height)
    worm_sides = castings.worm_sides(case)
    wheel_sides = castings.wheel_sides(case.wheel_height)
    worm, wheel = in_mesh(size.pair, case.worm_height)
    grease_ring = turned_part(
        "grease-ring",
        "part.grease_ring",
        case.wheel.grease_ring(size.shaft.seat("collar").end),
        steel,
        role="rotor",
        is_inside=True,
    )
    plug = Component(
        "plug",
        Message("part.plug"),
        _plug,
        None,
        steel,
        cut="across",
        conventions=[
            Convention("axis", sizes.PLUG_PAD, -fittings.SCREWED_LENGTH, fittings.PLUG_HEAD),
            Convention("root", sizes.PLUG_THREAD - 1.1 * sizes.PLUG_PITCH, -fittings.SCREWED_LENGTH, -fittings.RUN_OUT),
        ],
        hexagon=Hexagon(fittings.PLUG_FLATS, 3, fittings.PLUG_HEAD),
    )
    pin_title = Message("item.pin", diameter=case.pin_size[0], length=case.pin_size[1])
    pin = Component(
        "pin",
        pin_title,
        lambda size: finished(castings.taper_pin(size, 0.5)),
        case.pin_size,
        colour=DARK_STEEL,
        cut="across",
        role="shim",
        joint=Joint("seat", "housing"),
    )
    hatch, jack = joint * Pos(0, 0, case.hatch_level), case.jacking_screw
    placements = [
        wheel,
        Placement(_lid(case), hatch * Pos(0, 0, GASKET)),
        Placement(_dipstick(case), joint * Pos(*case.dipstick_place, case.dipstick_level)),
        Placement(_housing(case), Location()),
        Placement(_cover(case), joint),
        worm,
        Placement(shaft_part("wheel-shaft", "part.wheel_shaft", size.shaft, material(SHAFT_STEEL)), wheel_sides[0]),
        *(Placement(grease_ring, side) for side in wheel_sides),
        Placement(
            turned_part("spacer", "part.spacer", size.spacer, steel, role="rotor", is_inside=True), wheel_sides[1]
        ),
        *_splash_rings(size.splash_rings, worm_sides),
        *supports("worm", case.worm, worm_sides, size.cartridge),
        *supports("wheel", case.wheel, wheel_sides),
        Placement(
            _gasket(
                Component("lid-gasket", Message("part.gasket"), _lid_gasket, case, conventions=_lid_axes(case, GASKET))
            ),
            hatch,
        ),
        Placement(plug, castings.plug_place(case) * Pos(0, 0, GASKET)),
        Placement(_plug_gasket(), castings.plug_place(case)),
        *(_fan(size.fan, worm_sides[0], case.worm.cap_face) if size.fan else ()),
        *keys(size.pair.worm.shaft.keyways, worm_sides[0]),
        *keys(size.shaft.keyways, wheel_sides[0]),
        *(Placement(pin, joint * Pos(x, y, 0)) for x, y in case.pin_holes),
        *(Placement(bolt(jack), joint * Pos(x, y, jack.length)) for x, y in case.jacking_holes),
    ]
    for holes, bolts in ((case.bearing_holes, case.bearing_joint), (case.end_holes, case.end_joint)):
        placements += [each for x, y in holes for each in bolted(bolts, joint * Pos(x, y, bolts.grip / 2))]
    for x, y in case.hatch_holes:
        placements += screwed(case.hatch_joint, hatch * Pos(x, y, case.hatch_joint.grip))
    supplies = [
        Supply(size.oil, size.oil_volume, "L"),
        Supply(size.grease, size.grease_mass, "kg"),
    ]
    return Unit("reducer", Message("part.reducer"), placements, supplies=supplies)


def _housing(size: Housing) -> Component:
    worm, top = size.worm, size.wheel_height
    conventions = [
        *_joint_axes(size, top, -1),
        Convention("axis", worm.boss_diameter, -worm.boss_face, worm.boss_face, castings.worm_sides(size)[0]),
        Convention("axis", sizes.PLUG_PAD, -size.wall - sizes.PAD_HEIGHT, 0, castings.plug_place(size)),
        Convention("tapped", sizes.PLUG_THREAD, -size.wall - sizes.PAD_HEIGHT, 0, castings.plug_place(size)),
        *(
            each
            for place in castings.cap_holes(worm, castings.worm_sides(size))
            for each in tapped_hole(worm.hole, place)
        ),
        *_axes(size.foundation_holes, size.foundation.spot_face, 0, size.foot_thickness),
    ]
    return Component(
        "housing",
        Message("part.housing"),
        castings.make_housing,
        size,
        material("СЧ15"),
        PAINT,
        has_forms=True,
        conventions=conventions,
    )


def _cover(size: Housing) -> Component:
    (eye, eye_diameter), level = size.lug_eye, size.dipstick_level
    conventions = [
        *_joint_axes(size, 0, 1),
        *(
            Convention("hole", eye_diameter, -size.wall, size.wall, pointing((way * eye.real, 0, eye.imag), (0, 1, 0)))
            for way in (1, -1)
        ),
        *(each for x, y in size.hatch_holes for each in _hatch_hole(size, pointing((x, y, size.hatch_level), DOWN))),
        *_axes([size.dipstick_place], sizes.DIPSTICK_BOSS, level - 2 * size.wall, level),
        Convention("tapped", sizes.DIPSTICK_THREAD, 0, level, Pos(*size.dipstick_place, 0)),
        *(
            Convention(kind, size.jacking_screw.fastener.diameter, 0, size.flange_thickness, Pos(x, y, 0))
            for x, y in size.jacking_holes
            for kind in ("hole", "tapped")
        ),
    ]
    return Component(
        "cover",
        Message("part.cover"),
        castings.make_cover,
        size,
        material("СЧ15"),
        PAINT,
        has_forms=True,
        conventions=conventions,
    )


def _joint_axes(size: Housing, level: float, way: int) -> list[Convention]:
    wheel = size.wheel

    def seen(bolt: FlangeBolt) -> float:
        """Return the diameter that shows from above: the cover's spot face, or the housing's hole."""
        return bolt.spot_face if way > 0 else fastener(bolt.diameter).clearance_hole

    return [
        Convention("axis", wheel.boss_diameter, -wheel.boss_face, wheel.boss_face, castings.wheel_sides(level)[0]),
        *(each for place in castings.split_holes(size, level, way) for each in tapped_hole(wheel.hole, place)),
        *_axes(size.bearing_holes, seen(size.at_bearings), level, level + way * (size.platform_height - SPOT_DEPTH)),
        *_axes(size.end_holes, seen(size.at_ends), level, level + way * size.flange_thickness),
        *_axes(size.pin_holes, size.pin_size[0] + 1, level, level + way * size.flange_thickness),
    ]


def _hatch_hole(size: Housing, place: Location) -> list[Convention]:
    """A hole that is drilled through is tapped through."""
    if not size.is_hatch_drilled_through:
        return tapped_hole(size.hatch_joint.hole, place)
    diameter, depth = size.hatch_joint.fastener.diameter, size.hatch_level - size.inner_length / 2
    return [Convention("hole", diameter, 0, depth, place), Convention("tapped", diameter, 0, depth, place)]


def _axes(points: list[Point], diameter: float, start: float, end: float) -> list[Convention]:
    return [Convention("hole", diameter, start, end, Pos(x, y, 0)) for x, y in points]


def _gasket(part: Component) -> Component:
    return replace(part, material=material("Паронит"), colour=RUBBER, hatch="other", role="shim")


def _plug_gasket() -> Component:
    shape = fittings.PLUG_GASKET
    sizes_given = stock.cut_from(stock.gasket(GASKET), stock.ring(shape.diameter, sizes.PLUG_THREAD))
    return replace(_gasket(turned_part("plug-gasket", "part.gasket", shape, None)), stock=sizes_given)


def _lid_axes(size: Housing, thickness: float) -> list[Convention]:
    return _axes(size.hatch_holes, size.hatch_joint.fastener.clearance_hole, 0, thickness)


def _lid(size: Housing) -> Unit:
    steel = material("Ст3")
    plate = Component(
        "lid-plate", Message("part.plate"), _lid_plate, size, steel, PAINT, conventions=_lid_axes(size, LID_THICKNESS)
    )
    breather = replace(
        turned_part("breather", "part.breather", fittings.BREATHER, steel), builder=_breather, is_ring=False
    )
    across, stem = pointing((0, 0, fittings.VENT_LEVEL), (1, 0, 0)), fittings.VENT_STEM / 2
    breather.conventions = [*breather.conventions, Convention("hole", fittings.VENT_DIAMETER, -stem, stem, across)]
    placements = [Placement(plate, Location()), Placement(breather, Pos(0, 0, LID_THICKNESS))]
    return Unit("lid", Message("part.lid"), placements, joint=Joint("weld"))


def _dipstick(size: Housing) -> Unit:
    steel = material("Ст3")
    knob = turned_part("dipstick-knob", "part.knob", fittings.DIPSTICK_KNOB, steel, DARK_STEEL)
    stick = replace(
        turned_part("dipstick-rod", "part.rod", fittings.dipstick_rod(size), steel), cut="across", is_inside=True
    )
    thread = Convention(
        "root", fastener(sizes.DIPSTICK_THREAD).minor_diameter, -fittings.SCREWED_LENGTH, -fittings.RUN_OUT
    )
    knob = replace(knob, conventions=[*knob.conventions, thread])
    placements = [Placement(knob, Location()), Placement(stick, Location())]
    return Unit("dipstick", Message("part.dipstick"), placements, joint=Joint("bond"))


def _splash_rings(shapes: tuple[TurnedShape, ...], sides: list[Location]) -> list[Placement]:
    """Return the rings on both sides. They are one part where the supports are alike."""
    parts: dict[TurnedShape, Component] = {}
    names = ("splash-ring", "part.splash_ring"), ("far-splash-ring", "part.far_splash_ring")
    for shape, (name, title) in zip(shapes, names, strict=False):
        parts.setdefault(shape, turned_part(name, title, shape, material("Ст3"), role="rotor", is_inside=True))
    return [Placement(parts[shape], side) for shape, side in zip(shapes, sides, strict=False)]


def _fan(size: Fan, shaft: Location, cap_face: float) -> list[Placement]:
    place, steel, thread = shaft * Pos(0, 0, size.station), material("Ст3"), size.set_screw.fastener.diameter
    radial = pointing((0, 0, size.width / 2), (1, 0, 0))
    conventions = [
        Convention("axis", size.diameter, 0, size.width),
        Convention("tapped", thread, size.hub.outline[0].x, size.hub.diameter / 2, radial),
        Convention("hole", thread, size.hub.outline[0].x, size.hub.diameter / 2, radial),
    ]
    impeller = Component(
        "fan", Message("part.fan"), _impeller, size, steel, has_forms=True, conventions=conventions, role="rotor"
    )
    guard = turned_part("fan-guard", "part.fan_guard", size.guard, steel, PAINT)
    rim, access = size.guard.diameter / 2, pointing((0, 0, size.access_station), (1, 0, 0))
    guard.conventions = [
        *guard.conventions,
        Convention("hole", size.access, rim - fittings.GUARD_THICKNESS, rim, access),
    ]
    return [
        Placement(impeller, place),
        Placement(replace(guard, builder=_guard, dimensions=size), shaft * Pos(0, 0, cap_face)),
        Placement(set_screw(size.set_screw), place * radial * Pos(0, 0, size.dimple.floor)),
    ]


def _impeller(size: Fan, form: Form = Form.TRUE) -> Part:
    hub, half, chord, margin = size.hub.diameter / 2, size.blade_thickness / 2, size.width, fittings.BLADE_MARGIN
    blade = box((hub - 6, size.diameter), (-chord, chord), (-half, half)).moved(
        Pos(0, 0, size.width / 2) * Rot(90 - size.blade_angle, 0, 0)
    )
    blade = common(blade, rod(size.diameter, (0, 0, margin), UP, size.width - 2 * margin))
    blades = [blade.moved(Rot(0, 0, 360 * (index + 0.5) / size.blades)) for index in range(size.blades)]
    thread = size.set_screw.fastener
    screw = rod(
        thread.minor_diameter if form is Form.ALONE else thread.diameter, (0, 0, size.width / 2), (1, 0, 0), hub + 1
    )
    return finished(cut(fuse(turned(size.hub.outline), *blades), screw), axis=Location())


def _guard(size: Fan) -> Part:
    """Return the fan's guard, with a hole on top through which the fan's set screw goes in."""
    start, reach = (0, 0, size.access_station), size.guard.diameter
    hole = rod(size.access, start, (1, 0, 0), reach)
    return finished(cut(drilled(turned(size.guard.outline), size.guard.holes), hole), axis=Location())


def _lid_plate(size: Housing) -> Part:
    vent = rod(fittings.VENT_NECK, (0, 0, -1), UP, 10)
    return finished(
        cut(prism(rectangle(size.hatch_size, sizes.HATCH_RADIUS), 0, LID_THICKNESS), vent, *_lid_holes(size)),
        seat=Location(),
    )


def _lid_gasket(size: Housing) -> Part:
    opening = prism(rectangle(size.hatch_opening, sizes.OPENING_RADIUS), -1, 5)
    return finished(
        cut(prism(rectangle(size.hatch_size, sizes.HATCH_RADIUS), 0, GASKET), opening, *_lid_holes(size)),
        seat=Location(),
    )


def _lid_holes(size: Housing) -> list[Solid]:
    return [rod(size.hatch_joint.fastener.clearance_hole, (x, y, -1), UP, 10) for x, y in size.hatch_holes]


def _breather(shape: TurnedShape) -> Part:
    vent = rod(fittings.VENT_DIAMETER, (-shape.diameter, 0, fittings.VENT_LEVEL), (1, 0, 0), 2 * shape.diameter)
    return finished(cut(turned(shape.outline), vent), seat=Location())


def _plug(_: None) -> Part:
    return finished(fuse(turned(fittings.PLUG), hexagon(fittings.PLUG_FLATS, 3, fittings.PLUG_HEAD)), seat=Location())


PARTS = ReducerParts[WormReducer](reducer, lambda size: ratio(size.pair))
