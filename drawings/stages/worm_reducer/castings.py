"""Working drawings of the reducer's housing and cover."""

import shapely
from build123d import Plane

from detmash.calc.catalogue import Language, say
from detmash.calc.elements.supports import HOUSING_FIELD
from detmash.calc.stages.worm_reducer import housing as sizes
from detmash.calc.stages.worm_reducer import relief
from detmash.calc.stages.worm_reducer.dimensions import WormReducer
from detmash.calc.stages.worm_reducer.housing import PAD_HEIGHT, SPOT_DEPTH, Housing
from detmash.calc.stages.worm_reducer.layout import FLOOR_RELIEF
from detmash.calc.standards.fasteners import fastener
from detmash.calc.standards.fits import geometric_tolerance
from detmash.drawings.drafting.arcs import Radius, circle
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import REFERENCE, Wording, size_text
from detmash.drawings.drafting.leaders import Note, level, upright
from detmash.drawings.drafting.marks import Box, arc, heading
from detmash.drawings.drafting.picture import Picture
from detmash.drawings.drafting.projection import FRONT, LEFT, TOP, outside_view, section
from detmash.drawings.drafting.signs import Roughness
from detmash.drawings.drafting.teeth import bare_teeth, disc
from detmash.drawings.drafting.turned import counted
from detmash.drawings.elements import housings, surfaces
from detmash.drawings.elements.cast_holes import (
    across,
    along,
    blind_tapped,
    local_section,
    plan_section,
    spot_faced,
    walls,
)
from detmash.drawings.elements.housings import EXACT, Half, corner_radius, tall, wide, with_axes
from detmash.drawings.worm_pair.sheets import centre_distance
from detmash.parts.tree import Component

_SMALL = 260  # mm; a housing up to this length is drawn at full size


def housing(part: Component, reducer: WormReducer, language: Language, mate: str) -> Drawing:
    size = reducer.housing
    drawing = Drawing(part, language, _least_scale(size) if size.length > _SMALL else 1, "as_cast")
    half = Half(size.wheel_height, -1)
    top, height, worm, foot = size.wheel_height, size.worm_height, size.worm, size.foot_width / 2
    main = drawing.view(with_axes(section(part, FRONT), 1j))
    plan = drawing.view(with_axes(outside_view(part, TOP), 1, 1j), "below")
    side = drawing.cut(main, (0j, 1j * top), 1, with_axes(section(part, LEFT), 1j), "right")
    outer = drawing.sight(side, complex(foot, top / 2), -1, with_axes(outside_view(part, FRONT), 1j))
    trace = complex(-worm.boss_face, height), complex(worm.boss_face, height)
    feet = drawing.cut(outer, trace, -1j, with_axes(section(part, Plane.XY.offset(height)), 1, 1j))
    end = drawing.sight(main, trace[0], 1, with_axes(outside_view(part, LEFT), 1j))
    flange = housings.flange_sections(drawing, plan, size, half)
    (x, y), spot = size.foundation_holes[0], size.foundation.spot_face
    foot_hole = plan_section(
        drawing, feet, x, (size.width / 2 - 3, foot + 1), (-2, size.foot_thickness + 8), spot / 2 + 1
    )
    wheel_holes = housings.cap_pattern(outer, size.wheel, 1j * top, -1)
    worm_holes = housings.cap_pattern(end, worm, 1j * height)
    wheel_hole = housings.cap_hole_section(drawing, outer, size.wheel, wheel_holes[-1], is_front=True)
    worm_hole = housings.cap_hole_section(drawing, end, worm, worm_holes[-1], is_front=False)
    _drain(drawing, main, end, size)
    joint, sole, worm_axis, wheel_axis = (drawing.letter() for _ in range(4))

    centre_distance(side, reducer.pair, height)
    _worm_bores(drawing, main, size, worm_axis)
    _walls(main, side, plan, size, joint, sole)
    _fins(drawing, outer, side, size)
    span = 2 * size.wheel.boss_face
    crossing = Frame("square", geometric_tolerance(span, 7, "axial"), worm_axis, per=span)
    _wheel_bores(drawing, outer, side, flange[0], size, half, wheel_axis, crossing)
    housings.flange_sizes(drawing, plan, flange, size, half, f"{joint} {wheel_axis}")
    housings.cap_holes(drawing, wheel_hole, size.wheel, 2 * len(wheel_holes), wheel_axis)
    housings.cap_holes(drawing, worm_hole, worm, 2 * len(worm_holes), worm_axis)
    levels = 0, size.foot_thickness - SPOT_DEPTH
    spot_faced(drawing, foot_hole, size.foundation, -y, levels, len(size.foundation_holes), f"{sole} {worm_axis}")
    feet.add(
        wide(x, -y, wording=EXACT),
        tall(y, -x, wording=EXACT),
        wide(size.foot_length / 2, -foot),
        tall(foot, size.foot_length / 2),
    )
    feet.add(corner_radius((size.length, size.width), size.outer_radius))
    feet.add(tall(worm.boss_diameter / 2, -worm.boss_face, wording=Wording("Ø")))
    _requirements(drawing, size, "casting.hollows", mate, worm_axis, wheel_axis)
    return drawing


def cover(part: Component, size: Housing, language: Language, mate: str) -> Drawing:
    drawing, half, radius = Drawing(part, language, _least_scale(size), "as_cast"), Half(0, 1), size.length / 2
    main = drawing.view(with_axes(bare_lugs(section(part, FRONT), size, 0), 1j))
    side = drawing.cut(main, (0j, 1j * size.hatch_level), 1, with_axes(section(part, LEFT), 1j), "right")
    outer = drawing.sight(side, complex(size.wheel.boss_face, radius / 2), -1, with_axes(outside_view(part, FRONT), 1j))
    plan = drawing.view(with_axes(outside_view(part, TOP), 1, 1j), "below")
    flange = housings.flange_sections(drawing, plan, size, half)
    holes = housings.cap_pattern(outer, size.wheel, 0j, 1)
    cap_hole = housings.cap_hole_section(drawing, outer, size.wheel, holes[-1], is_front=True)
    _jacking_holes(drawing, flange[1], size)
    _dipstick_boss(drawing, plan, outer, size)
    (x, y), hole, top = size.hatch_holes[1], size.hatch_joint.hole, size.hatch_level
    window = Box(x - 8, size.inner_length / 2 - 4, x + 12, top + 2)
    lid_hole = local_section(drawing, plan, (complex(x + 12, y), complex(-x - 12, y)), along(y), window, 4)
    joint, axis, pad = (drawing.letter() for _ in range(3))

    _arch(drawing, main, side, plan, size, joint)
    _hatch(main, plan, size, pad)
    _wheel_bores(drawing, outer, side, flange[0], size, half, axis)
    housings.flange_sizes(drawing, plan, flange, size, half, f"{joint} {axis}")
    housings.cap_holes(drawing, cap_hole, size.wheel, 2 * len(holes), axis)
    blind_tapped(
        drawing, lid_hole, hole, complex(x, top), -1j, len(size.hatch_holes), pad, size.is_hatch_drilled_through
    )
    _requirements(drawing, size, "casting.boss_hollows", mate, axis)
    return drawing


def bare_lugs(picture: Picture, size: Housing, joint: float) -> Picture:
    """Leave the cover's lugs unhatched in the section along them, as ribs are (GOST 2.305)."""
    radius, zones, roots = size.arch_radius + 0.05, [], []
    for way in (1, -1):
        centre = complex(way * size.shoulder, joint + size.shoulder)
        quarter = shapely.box(*Box.around((centre, centre + complex(way, 1) * 2 * size.length)))
        zones.append(quarter.difference(disc(centre, radius)))
        roots.append(arc(centre, radius, 0 if way > 0 else 90, 90))
    return bare_teeth(picture, "cover", shapely.union_all(zones), roots)


def _least_scale(size: Housing) -> float:
    """Return the scale at which a wall is still wide enough to be hatched."""
    return min(5 / size.wall, 0.5)


def _height(first: complex, second: complex) -> Length:
    """Return the height between two points of a symmetric view. It may stand on either side."""
    right, left = ((level(first.imag, way * first.real), level(second.imag, way * second.real)) for way in (1, -1))
    return Length(*right, twin=left)


def _worm_bores(drawing: Drawing, main: View, size: Housing, datum: str) -> None:
    worm, height, start = size.worm, size.worm_height, size.worm_boss_inner
    radius = worm.seat_diameter / 2
    bore = [level(height + way * radius, start, worm.boss_face, -way) for way in (1, -1)]
    far = level(height - radius, -worm.boss_face, -start)
    faces = [upright(way * worm.boss_face, height + radius, height + worm.boss_diameter / 2, way) for way in (1, -1)]
    wording = Wording("Ø", HOUSING_FIELD, below=counted("holes", 2, drawing.language))
    main.add(Length(bore[0], bore[1], wording, inside=True, datum=datum, frames=[housings.coaxial(worm, datum)]))
    housings.bore_surfaces(main, worm, [bore[1], far], faces, datum)
    if start < size.inner_length / 2:
        rims = [level(height + way * size.inner_boss / 2, -start) for way in (1, -1)]
        main.add(wide(start, height + size.inner_boss / 2), Length(rims[0], rims[1], Wording("Ø"), inside=True))


def _wheel_bores(
    drawing: Drawing, outer: View, side: View, platform: View, size: Housing, half: Half, datum: str, *frames: Frame
) -> None:
    """Size what both halves have on their side walls: the bores, their bosses and the bolts' platforms."""
    inner, height = size.inner_width / 2, size.platform_height
    housings.split_bore(drawing, outer, side, size.wheel, half, 0, (inner, size.facing_diameter / 2), datum, frames)
    flange_end = -size.flange_size[0] / 2
    outer.add(
        wide(size.platform_end, half.at(height - size.fillet)),
        Length(level(half.joint, flange_end), level(half.at(size.flange_thickness), flange_end)),
    )
    edge = -size.flange_size[1] / 2
    platform.add(Length(level(half.joint, edge), level(half.at(height), edge)))
    start = half.at(size.wheel.boss_diameter / 2 + 1.5 * size.wall)
    wall = start, start + half.way * 2.5 * size.wall
    side.add(wide(inner, half.joint), Length(upright(inner, *wall), upright(size.width / 2, *wall), inside=True))


def _walls(main: View, side: View, plan: View, size: Housing, joint: str, sole: str) -> None:
    top, inner, foot = size.wheel_height, size.width / 2 - 2 * size.wall, size.foot_width / 2
    wall = size.floor + size.fillet, size.worm_height - size.worm.boss_diameter / 2 - size.fillet - 1
    base = level(0, -size.foot_length / 2, size.foot_length / 2, -1)
    faces = [level(top, way * size.inner_length / 2, way * size.flange_size[0] / 2) for way in (1, -1)]
    soles = [level(0, way * inner, way * foot, -1) for way in (1, -1)]
    surfaces.face(main, "joint_face", faces, size.flange_size[0], sole, joint)
    surfaces.face(side, "sole", soles, size.foot_length, letter=sole)
    main.add(
        Length(base, faces[1], Wording(limits=(0, -0.5))),
        wide(size.inner_length / 2, top),
        Length(upright(size.inner_length / 2, *wall), upright(size.length / 2, *wall), inside=True),
        Length(base, level(size.floor, 0, size.inner_length / 2 - size.fillet)),
        Length(base, level(size.plug_height, -size.length / 2 - PAD_HEIGHT)),
        Length(base, level(size.worm_height, size.worm.boss_face), REFERENCE),
    )
    side.add(
        wide(inner, 0),
        Length(soles[0], level(size.foot_thickness, foot)),
        Length(soles[1], level(FLOOR_RELIEF, -size.width / 4, 0)),
    )
    plan.add(corner_radius((size.inner_length, size.inner_width), size.inner_radius))


def _fins(drawing: Drawing, outer: View, side: View, size: Housing) -> None:
    fins, top, half = size.fin_stations, size.foot_thickness + size.fin_height, size.fin_thickness / 2
    span = size.foot_thickness + size.hollow_radius, min(top - half, size.worm_height)
    pitches = f"{size.fins - 1}×{size_text(size.fin_pitch, drawing.language)}=" * (size.fins > 2)
    flanks = [upright(fins[-1] + way * half, *span) for way in (-1, 1)]
    outer.add(
        Length(upright(fins[0] - half, span[0]), upright(fins[-1] - half, span[0]), Wording(prefix=pitches)),
        Length(flanks[0], flanks[1], inside=True),
    )
    # The ribs are as wide as the flange by the boss, and widen to the foot's edge.
    _, _, bend, tips, *_ = relief.housing_side(size)
    tip = size.wheel_height - tips.y
    side.add(
        _height(complex(size.wheel.boss_face, size.wheel_height), complex(bend.x, size.wheel_height - bend.y)),
        _height(complex(tips.x, 0), complex(tips.x, tip)),
    )
    if size.fins > 2 and top != tip:
        outer.add(Length(level(0, size.foot_length / 2), level(top, fins[-1])))


def _drain(drawing: Drawing, main: View, end: View, size: Housing) -> None:
    height, wall, radius = size.plug_height, -size.length / 2, sizes.PLUG_THREAD / 2
    face = wall - PAD_HEIGHT
    view = drawing.detail(main, complex(wall + 3, height), 22, size=90)
    thread = [level(height + way * radius, face, wall, -way) for way in (1, -1)]
    seat = upright(face, height + radius, height + sizes.PLUG_PAD / 2, -1)
    view.add(
        Length(thread[0], thread[1], Wording("M", suffix=f"×{size_text(sizes.PLUG_PITCH, drawing.language)}-7H")),
        Length(seat, upright(wall, height + sizes.PLUG_PAD / 2 + size.fillet + 1)),
        Roughness(thread, surfaces.HOLE_ROUGHNESS),
    )
    surfaces.face(view, "sealing_face", [seat], sizes.PLUG_PAD)
    end.add(circle([1j * height], sizes.PLUG_PAD))


def _arch(drawing: Drawing, main: View, side: View, plan: View, size: Housing, datum: str) -> None:
    radius, (eye, eye_diameter), bend = size.length / 2, size.lug_eye, complex(-size.shoulder, size.shoulder)
    joint = [level(0, way * size.inner_length / 2, way * size.flange_size[0] / 2, -1) for way in (1, -1)]
    surfaces.face(main, "joint_face", joint, size.flange_size[0], letter=datum)
    main.add(
        Radius([(bend, bend + size.arch_radius * heading(170))], half_angle=8),
        Radius([(bend, bend + (size.arch_radius - size.wall) * heading(150))], Wording("R", suffix="*"), half_angle=20),
        wide(radius, size.shoulder),
        wide(size.inner_length / 2, 0),
        Length(joint[0], level(size.inner_length / 2, size.shoulder)),
        Radius([(eye, eye + size.lug_radius * heading(40))]),
        Length(joint[0], level(size.hatch_level, size.hatch_size[0] / 2)),
        Length(joint[0], level(eye.imag, eye.real)),
        wide(eye.real, eye.imag),
        circle(
            [-eye.conjugate()], eye_diameter, Wording("Ø", below=counted("holes", 2, drawing.language)), roughness=12.5
        ),
    )
    if (top := eye.imag + size.lug_radius) > size.hatch_level:
        main.add(Length(joint[0], level(top, eye.real), REFERENCE))
    edge = complex(size.width / 2, radius) - (1 + 1j) * size.outer_radius
    side.add(
        _height(complex(size.width / 2, 0), complex(edge.real, radius)),
        Radius([(edge, edge + size.outer_radius * heading(45))]),
        wide(size.width / 2, edge.imag, wording=REFERENCE),
    )
    plan.add(tall(size.lug_thickness / 2, eye.real))


def _hatch(main: View, plan: View, size: Housing, datum: str) -> None:
    (length, width), (x, y), opening = size.hatch_size, size.hatch_holes[0], size.hatch_opening
    pad = [level(size.hatch_level, way * opening[0] / 2, way * length / 2) for way in (1, -1)]
    surfaces.face(main, "sealing_face", pad, max(length, width), letter=datum)
    main.add(wide(opening[0] / 2, size.hatch_level))
    plan.add(
        wide(length / 2, width / 2 - sizes.HATCH_RADIUS),
        tall(width / 2, length / 2 - sizes.HATCH_RADIUS),
        wide(x, y, wording=EXACT),
        tall(y, -x, wording=EXACT),
        Length(
            level(-opening[1] / 2, -opening[0] / 4, opening[0] / 4),
            level(opening[1] / 2, -opening[0] / 4, opening[0] / 4),
            inside=True,
        ),
        corner_radius(size.hatch_size, sizes.HATCH_RADIUS),
        corner_radius(opening, sizes.OPENING_RADIUS),
    )


def _jacking_holes(drawing: Drawing, view: View, size: Housing) -> None:
    """Size the threaded holes in the section across the flange's end."""
    (_, y), screw, top = size.jacking_holes[0], size.jacking_screw.fastener, size.flange_thickness
    text, count = f"M{size_text(screw.diameter, drawing.language)}-7H", len(size.jacking_holes)
    view.add(
        Note(walls(-y, screw.diameter, 0, top), text, counted("holes", count, drawing.language), roughness=6.3),
        Length(upright(-y, 0), upright(size.end_holes[0][1], 0)),
    )


def _dipstick_boss(drawing: Drawing, plan: View, outer: View, size: Housing) -> None:
    (x, y), top, half = size.dipstick_place, size.dipstick_level, sizes.DIPSTICK_BOSS / 2
    screw, bottom = fastener(sizes.DIPSTICK_THREAD), size.roof(-x, size.wall)
    window = Box(-size.width / 2 - 1, bottom - size.outer_radius, half + size.fillet + 3 - y, top + 3)
    view = local_section(drawing, outer, (complex(x, bottom), complex(x, top)), across(x), window, -x)
    thread = walls(-y, screw.diameter, bottom, top)
    view.add(
        Length(thread[0], thread[1], Wording("M", suffix="-7H")),
        Length(upright(-y - half, top), upright(half - y, top), Wording("Ø")),
        Roughness(thread, surfaces.HOLE_ROUGHNESS),
    )
    seat = [level(top, way * screw.diameter / 2 - y, way * half - y) for way in (1, -1)]
    surfaces.face(view, "sealing_face", seat, 2 * half)
    outer.add(Length(level(0, -size.flange_size[0] / 2), level(top, x - half)))
    plan.add(Length(upright(x, y), upright(0, y)), Length(level(0, x), level(y, x)))


def _requirements(drawing: Drawing, size: Housing, hollows: str, mate: str, *axes: str) -> None:
    housings.casting_requirements(drawing, size.fillet, mate, axes)
    drawing.requirements.insert(3, say(hollows, drawing.language, radius=float(size.hollow_radius)))
