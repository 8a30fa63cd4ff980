"""The housing and the cover as they are cast. They part in the upright plane through the worm's axis.

Both are made with z running away from the joint, from the wheel's axis; the housing is then turned over.
"""

from build123d import Plane, Pos, Rot, Solid

from detmash.calc.elements.casting import draft
from detmash.calc.geometry.boundary import circle
from detmash.calc.geometry.outline import Corner, Side, rectangle, sides
from detmash.calc.stages.worm_reducer import relief
from detmash.calc.stages.worm_reducer.housing import (
    DIPSTICK_BOSS,
    FACING_RADIUS,
    HATCH_RADIUS,
    PAD_HEIGHT,
    PLUG_PAD,
    Housing,
)
from detmash.calc.stages.worm_reducer.layout import FLOOR_RELIEF
from detmash.parts.kernel.casting import blended, pad, pocket, swept
from detmash.parts.kernel.solids import box, common, cut, extruded, fuse, pointing, prism

_REACH = 3000
_TURNED = Rot(0, 0, 180)


def housing(size: Housing) -> Solid:
    depth, flat = size.wheel_height - FLOOR_RELIEF, size.foot_length / 2
    side = prism(relief.housing_side(size), -flat, flat, Plane.YZ).moved(_TURNED)
    between, beside = (_pocket(size, mouth) for mouth in relief.housing_pockets(size))
    side = cut(side, between, beside, beside.mirror(Plane.YZ))
    inner, wall = size.width / 2 - 2 * size.wall, size.width / 2 - 1
    toe = [Corner(inner - FLOOR_RELIEF, depth - 1), Corner(inner - FLOOR_RELIEF, depth), Corner(inner, depth, fillet=2)]
    sole = prism(
        [*toe, Corner(inner, size.wheel_height), Corner(wall, size.wheel_height), Corner(wall, depth - 1)],
        -flat,
        flat,
        Plane.YZ,
    )
    body = prism(rectangle((size.length, size.width), size.outer_radius), 0, depth)
    solid = fuse(body, *_both(side), *_both(sole), *_joint(size))
    floor = Corner(0, size.wheel_height - size.floor, fillet=size.fillet)
    cavity = swept(sides(rectangle((size.inner_length, size.inner_width), size.inner_radius)), [Corner(0, -1), floor])
    solid = cut(solid, cavity).moved(Pos(0, 0, size.wheel_height) * Rot(0, 180, 0))
    return fuse(solid, *_end_pads(size))


def cover(size: Housing) -> Solid:
    flat = extruded(relief.arch(size, size.outer_radius, 0), size.width / 2 - 1, size.flange_size[1] / 2, Plane.XZ)
    side = cut(flat, _pocket(size, relief.cover_pocket(size)))
    solid = _above(_dome(size, 0))
    lug = _lug(size)
    for addition in (lug, lug.moved(_TURNED), _dipstick_boss(size)):
        solid = blended(solid, addition, size.fillet)
    roof = Plane.XY.offset(size.length / 2)
    hatch = pad(
        sides(rectangle(size.hatch_size, HATCH_RADIUS)), size.hatch_level - size.length / 2, size.fillet, 0.5, roof
    )
    return cut(fuse(solid, hatch, *_both(side), *_joint(size)), _dome(size, size.wall))


def _joint(size: Housing) -> list[Solid]:
    """Return the flanges at both ends, and the machined rings on both bosses."""
    reach, plan = 2 * size.at_bearings.width, sides(rectangle((size.length, size.width), size.outer_radius))
    root = relief.flange_back(size, 0)
    back = [Corner(reach, relief.flange_back(size, reach)), Corner(0, root, fillet=size.fillet)]
    belt = swept(plan, [Corner(reach, 0), *back, Corner(0, root + size.fillet + 1)])
    (length, width), flat, radius = size.flange_size, size.foot_length / 2, size.at_ends.width
    edge = [Corner(length / 2, way * width / 2, fillet=radius) for way in (-1, 1)]
    end = common(belt, prism([Corner(flat, -width / 2), *edge, Corner(flat, width / 2)], -1, _REACH))
    height = size.wheel.boss_face - width / 2
    ring = pad(circle(size.facing_diameter), height, FACING_RADIUS, draft(height), Plane.XZ.offset(width / 2))
    return [*_both(end), *_both(_above(ring))]


def _end_pads(size: Housing) -> list[Solid]:
    """Return the worm's bosses, outside and inside, and the drain plug's pad, in the housing's own frame."""

    def on_wall(diameter: float, station: float, face: float, level: float) -> Solid:
        height, plane = abs(face - station), Plane(pointing((station, 0, level), (face - station, 0, 0)))
        return pad(circle(diameter), height, min(size.fillet, height - 1), draft(height), plane)

    outer, inner = size.length / 2, size.inner_length / 2
    pads = [*_both(on_wall(size.worm.boss_diameter, outer, size.worm.boss_face, size.worm_height))]
    if size.worm_boss_inner < inner:
        pads += _both(on_wall(size.inner_boss, inner, size.worm_boss_inner, size.worm_height))
    return [*pads, _above(on_wall(PLUG_PAD, -outer, -outer - PAD_HEIGHT, size.plug_height), FLOOR_RELIEF)]


def _dome(size: Housing, inset: float) -> Solid:
    """Return the cover's arch, or what lies this far inside it. It runs on below the joint."""
    half, radius = size.width / 2 - inset, size.outer_radius - inset
    outline = relief.arch(size, inset, -3 * size.outer_radius)
    return swept(outline, [Corner(0, way * half, fillet=radius) for way in (-1, 1)], Plane.XZ)


def _lug(size: Housing) -> Solid:
    """Return a plate with a rounded rim, which runs from the lug's eye into the arch."""
    (eye, _), radius, half = size.lug_eye, size.lug_radius, size.lug_thickness / 2
    depth = abs(eye - complex(size.shoulder, size.shoulder)) - size.arch_radius / 2
    outline = sides(rectangle((depth + 2 * radius, 2 * radius), radius))
    plate = swept(outline, [Corner(0, way * half, fillet=size.fillet) for way in (-1, 1)], Plane.XZ)
    return plate.moved(Pos(eye.real, 0, eye.imag) * Rot(0, -45, 0) * Pos(-depth / 2, 0, 0))


def _dipstick_boss(size: Housing) -> Solid:
    (x, y), top = size.dipstick_place, size.dipstick_level
    bottom = size.roof(DIPSTICK_BOSS / 2 + 2 - x) - 2
    cone = swept(circle(DIPSTICK_BOSS), [Corner(draft(top - bottom), bottom), Corner(0, top)])
    # A seam that lay on its outline would be left out of the views, as a smooth edge is.
    return cone.moved(Pos(x, y, 0) * Rot(0, 0, 45))


def _pocket(size: Housing, mouth: list[Side]) -> Solid:
    return pocket(mouth, size.foundation.width, size.fillet, size.side_draft, Plane.XZ.offset(size.width / 2))


def _both(solid: Solid) -> list[Solid]:
    return [solid, solid.moved(_TURNED)]


def _above(solid: Solid, level: float = 0) -> Solid:
    return common(solid, box((-_REACH, _REACH), (-_REACH, _REACH), (level, _REACH)))
