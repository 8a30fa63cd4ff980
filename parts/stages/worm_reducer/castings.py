"""The reducer's housing and cover as they are machined. The cover's origin lies on the wheel's axis."""

from collections.abc import Iterable
from functools import lru_cache

from build123d import Location, Part, Pos, Rot, Solid

from detmash.calc.elements.supports import Support
from detmash.calc.geometry.outline import Corner, Point, rectangle
from detmash.calc.stages.worm_reducer import housing as sizes
from detmash.calc.stages.worm_reducer.housing import PAD_HEIGHT, SPOT_DEPTH, Housing
from detmash.calc.standards.fasteners import FlangeBolt, fastener
from detmash.parts.kernel.solids import Form, cut, finished, pointing, prism, rod, tapped, turned
from detmash.parts.stages.worm_reducer import blanks
from detmash.parts.standard.turned import places

UP, DOWN = (0, 0, 1), (0, 0, -1)
_REACH = 3000


def worm_sides(size: Housing) -> list[Location]:
    """The frames of the worm's two supports, the driven one first."""
    return [pointing((0, 0, size.worm_height), (way, 0, 0)) for way in (1, -1)]


def wheel_sides(level: float) -> list[Location]:
    return [pointing((0, 0, level), (0, way, 0)) for way in (1, -1)]


def cap_holes(support: Support, sides: Iterable[Location]) -> list[Location]:
    """Each on the boss's face, pointing into it."""
    return [
        side * place * Pos(0, 0, support.boss_face) * Rot(180, 0, 0)
        for side in sides
        for place in places(support.blind_cap.holes)
    ]


def split_holes(size: Housing, level: float, way: int) -> list[Location]:
    """The wheel caps' holes above (1) or below (−1) the joint at this level."""
    return [hole for hole in cap_holes(size.wheel, wheel_sides(level)) if way * (hole.position.Z - level) > 0]


def plug_place(size: Housing) -> Location:
    return pointing((-size.length / 2 - PAD_HEIGHT, 0, size.plug_height), (-1, 0, 0))


def make_housing(size: Housing, form: Form = Form.TRUE) -> Part:
    return finished(_housing(size, form is Form.ALONE), sole=Location(), joint=Pos(0, 0, size.wheel_height))


def make_cover(size: Housing, form: Form = Form.TRUE) -> Part:
    return finished(_cover(size, form is Form.ALONE), joint=Location())


@lru_cache(2)
def _housing(size: Housing, is_alone: bool) -> Solid:
    form = Form.ALONE if is_alone else Form.TRUE
    holes = [tapped(size.worm.hole, form).moved(place) for place in cap_holes(size.worm, worm_sides(size))]
    holes += [tapped(size.wheel.hole, form).moved(place) for place in split_holes(size, size.wheel_height, -1)]
    plug = sizes.PLUG_THREAD - 1.1 * sizes.PLUG_PITCH * is_alone
    return cut(
        _bored_housing(size), *holes, rod(plug, plug_place(size).position, (1, 0, 0), PAD_HEIGHT + size.wall + 10)
    )


@lru_cache(2)
def _cover(size: Housing, is_alone: bool) -> Solid:
    form = Form.ALONE if is_alone else Form.TRUE
    holes = [tapped(size.wheel.hole, form).moved(place) for place in split_holes(size, 0, 1)]
    holes += [
        tapped(size.hatch_joint.hole, form).moved(pointing((x, y, size.hatch_level), DOWN)) for x, y in size.hatch_holes
    ]
    if size.is_hatch_drilled_through:
        bore = size.hatch_joint.fastener.minor_diameter
        holes += [rod(bore, (x, y, size.inner_length / 2 - 1), UP, size.wall) for x, y in size.hatch_holes]
    thread = fastener(sizes.DIPSTICK_THREAD)
    (x, y), level = size.dipstick_place, size.dipstick_level
    inside = size.roof(thread.diameter / 2 - x, size.wall) - 1
    holes.append(rod(thread.minor_diameter if is_alone else thread.diameter, (x, y, inside), UP, level - inside + 1))
    jack = size.jacking_screw.fastener
    drill = jack.minor_diameter if is_alone else jack.diameter
    holes += [rod(drill, (x, y, -1), UP, size.flange_thickness + size.fillet + 2) for x, y in size.jacking_holes]
    return cut(_bored_cover(size), *holes)


@lru_cache(1)
def _bored_housing(size: Housing) -> Solid:
    """Return the housing with all but its threaded holes."""
    tools = [
        rod(size.worm.seat_diameter, (-_REACH, 0, size.worm_height), (1, 0, 0), 2 * _REACH),
        *(each.moved(Pos(0, 0, size.wheel_height)) for each in _joint_holes(size, -1)),
        *_spot_faced(size, size.foundation, size.foundation_holes, size.foot_thickness, 1),
    ]
    return cut(blanks.housing(size), *tools)


@lru_cache(1)
def _bored_cover(size: Housing) -> Solid:
    (eye, eye_diameter), reach = size.lug_eye, size.lug_thickness
    tools = [
        *_joint_holes(size, 1),
        prism(rectangle(size.hatch_opening, sizes.OPENING_RADIUS), size.inner_length / 2 - 1, size.hatch_level + 1),
        *(rod(eye_diameter, (way * eye.real, -reach, eye.imag), (0, 1, 0), 2 * reach) for way in (1, -1)),
    ]
    return cut(blanks.cover(size), *tools)


def _joint_holes(size: Housing, way: int) -> list[Solid]:
    """The bearings' bore and the holes of the bolts and pins, for the half above (1) or below (−1) the joint."""
    return [
        rod(size.wheel.seat_diameter, (0, -_REACH, 0), (0, 1, 0), 2 * _REACH),
        *_spot_faced(size, size.at_bearings, size.bearing_holes, size.platform_height, way),
        *_spot_faced(size, size.at_ends, size.end_holes, size.flange_thickness, way),
        *(taper_pin(size.pin_size, 0).moved(Pos(x, y, 0)) for x, y in size.pin_holes),
    ]


def taper_pin(size: Point, chamfer: float) -> Solid:
    """About its middle, with its thin end down."""
    diameter, length = size
    ends = [Corner((diameter + sizes.PIN_TAPER * rise) / 2, rise - length / 2, chamfer) for rise in (0, length)]
    return turned([Corner(0, -length / 2), *ends, Corner(0, length / 2)])


def _spot_faced(size: Housing, bolt: FlangeBolt, holes: Iterable[Point], thickness: float, way: int) -> list[Solid]:
    hole, spot, seat = fastener(bolt.diameter).clearance_hole / 2, bolt.spot_face / 2, thickness - SPOT_DEPTH
    top = thickness + size.hollow_radius + 2  # above any fillet that the cutter meets
    outline = [(0, -1), (hole, -1), (hole, seat), (spot, seat), (spot, top), (0, top)]
    tool = turned([Corner(radius, way * level) for radius, level in outline])
    return [tool.moved(Pos(x, y, 0)) for x, y in holes]
