"""The solids of the drum's unit that are not plain turned parts."""

from functools import lru_cache

from build123d import Location, Part, Plane, Pos, Rot, Solid

from detmash.calc.elements.casting import draft
from detmash.calc.elements.shapes import TurnedShape
from detmash.calc.geometry.boundary import circle
from detmash.calc.geometry.outline import Corner, rectangle
from detmash.calc.stages.drum.carriers import WeldedDrum
from detmash.calc.stages.drum.casting import BOSS, BOSS_RADIUS, EDGE_RADIUS, STOCK, HousingCasting
from detmash.calc.stages.drum.pedestal import (
    GREASE_STATION,
    GREASE_WAY,
    NIPPLE,
    NIPPLE_DEPTH,
    Nipple,
    Pedestal,
    SolePlate,
)
from detmash.calc.standards.fasteners import Fastener
from detmash.parts.kernel.casting import pad, pocket, swept
from detmash.parts.kernel.solids import (
    Form,
    box,
    common,
    cut,
    finished,
    fuse,
    pointing,
    prism,
    rod,
    turned,
)
from detmash.parts.standard.nipples import nipple_solid
from detmash.parts.standard.turned import drilled, places

_UP, _ALONG = (0, 0, 1), (1, 0, 0)
_TURNED = Rot(0, 0, 180)


def cap_hole_places(size: Pedestal) -> list[Location]:
    """Return where the tapped holes start, on the housing's inner face."""
    return [pointing((-size.length / 2, 0, 0), _ALONG) * place for place in places(size.cap_holes)]


def make_pedestal(size: Pedestal, form: Form = Form.TRUE) -> Part:
    half, sole, bore = size.length / 2, -size.height, size.bore / 2
    instep = sole + size.foot_thickness
    mouths = [Corner(bore + 1, -half), Corner(bore, 1 - half), Corner(bore, half - 1), Corner(bore + 1, half)]
    tools = [turned([Corner(0, -half), *mouths, Corner(0, half)]).moved(pointing((0, 0, 0), _ALONG) * Rot(0, 0, 180))]
    drill = rod(_tapped(size.cap_fastener, form), (0, 0, -1), _UP, size.length + 2)
    tools += [drill.moved(place) for place in cap_hole_places(size)]
    width = size.fastener.clearance_hole
    slot = prism(rectangle((width, width + size.slot), width / 2), sole - 1, instep + 1) if size.slot else None
    for way in (1, -1):
        hole = slot or rod(width, (0, 0, sole - 1), _UP, size.foot_thickness + 2)
        tools.append(hole.moved(Pos(0, way * size.bolt_station, 0)))
        if size.has_jacks:
            start = (0, way * size.jack_station, sole - 1)
            tools.append(rod(_tapped(size.fastener, form), start, _UP, size.foot_thickness + 2))
        if size.dowels:
            tools.append(rod(size.dowels.diameter, (0, way * size.dowels.station, sole - 1), _UP, instep - sole + 2))
    return finished(cut(_faced(size), *tools, _grease_way(size, form)), axis=Location())


@lru_cache(1)
def _faced(size: Pedestal) -> Solid:
    """Return the casting with its sole, its toes and its seats machined."""
    cast, half, toe = HousingCasting(size), size.length / 2, size.foot_length / 2
    side = cast.width / 2
    wall = [Corner(0, -side, fillet=EDGE_RADIUS), Corner(cast.draft, 0), Corner(0, side, fillet=EDGE_RADIUS)]
    stock = box((-half, half), (cast.seat_start - 2, toe + 2 * STOCK), (cast.instep, cast.instep + 2 * STOCK))
    body = cut(swept(cast.blank(), wall, Plane.YZ), stock, stock.moved(_TURNED))
    body = common(body, box((-half, half), (-toe, toe), (-size.height, cast.nipple_seat)))
    if rib := cast.rib:
        depth = (cast.width - rib.thickness) / 2
        hollow = pocket(cast.pocket(rib), depth, rib.radius, draft(depth), Plane.YZ.offset(rib.thickness / 2))
        pockets = hollow, hollow.mirror(Plane.XZ)
        body = cut(body, *pockets, *(each.moved(_TURNED) for each in pockets))
    boss = pad(circle(size.boss_diameter), BOSS, BOSS_RADIUS, 0, Plane.YZ.offset(side))
    return fuse(body, boss, boss.moved(_TURNED))


def make_sole_plate(size: SolePlate, form: Form = Form.TRUE) -> Part:
    """Return the plate, with the pockets underneath that hold the bolts' heads by their flats."""
    pedestal, end, half = size.pedestal, size.length / 2, size.pedestal.length / 2
    side = [
        *(Corner(end, 0), Corner(end, size.thickness), Corner(size.stop_back, size.thickness)),
        *(Corner(size.stop_back, size.stop_top), Corner(size.stop_face, size.stop_top)),
        Corner(size.stop_face, size.thickness),
    ]
    blank = prism([*side, *(corner._replace(x=-corner.x) for corner in reversed(side))], -half, half, Plane.YZ)
    pocket, tools = prism(rectangle(size.pocket_size, size.pocket_radius), -1, size.pocket_depth), []
    for way in (1, -1):
        tools.append(pocket.moved(Pos(0, way * pedestal.bolt_station, 0)))
        for station in (pedestal.bolt_station, size.hole_station):
            tools.append(rod(pedestal.fastener.clearance_hole, (0, way * station, -2), _UP, size.thickness + 3))
        tools.append(rod(size.dowels.diameter, (0, way * size.dowels.station, -1), _UP, size.thickness + 2))
        if not size.is_lifting:
            start, length = (0, way * (size.stop_face - 1), size.screw_level), size.stop_back - size.stop_face + 2
            tools.append(rod(_tapped(pedestal.fastener, form), start, (0, way, 0), length))
    return finished(cut(blank, *tools), sole=Location())


def make_packing(dimensions: tuple[SolePlate, float]) -> Part:
    """Return a stack of plates on z = 0. Their slots are open, so that they go in from the side."""
    size, thickness = dimensions
    half, end, slot = size.pedestal.length / 2, size.packing_length / 2, size.pedestal.fastener.clearance_hole / 2
    slots = [
        box((-half - 1, slot), (y - slot, y + slot), (-1, thickness + 1))
        for y in (size.pedestal.bolt_station, -size.pedestal.bolt_station)
    ]
    return finished(cut(box((-half, half), (-end, end), (0, thickness)), *slots))


def make_inner_cap(shape: TurnedShape) -> Part:
    reach = shape.diameter / 2
    ways = rod(GREASE_WAY, (-reach, 0, GREASE_STATION), _ALONG, 2 * reach).moved(Rot(0, 0, shape.holes[0].first_angle))
    return finished(cut(drilled(turned(shape.outline), shape.holes), ways), axis=Location())


def make_nipple(size: Nipple) -> Part:
    return nipple_solid(size.thread, size.shank, size.height, size.across_flats, size.hexagon)


def make_whole_drum(size: WeldedDrum) -> Part:
    pieces = [turned(size.shell.outline)]
    for hub, way in zip(size.hubs, (1, -1), strict=True):
        end = (turned(size.disc.outline), drilled(turned(hub.outline), (), hub.keyway))
        pieces += [piece.moved(Pos(0, 0, way * size.hub_station)) for piece in end]
    return finished(fuse(*pieces), axis=Location())


def _tapped(size: Fastener, form: Form) -> float:
    return size.minor_diameter if form is Form.ALONE else size.diameter


def _grease_way(size: Pedestal, form: Form) -> Solid:
    seat, thread = (
        HousingCasting(size).nipple_seat,
        (NIPPLE.minor_diameter if form is Form.ALONE else NIPPLE.thread) / 2,
    )
    bottom = seat - NIPPLE_DEPTH
    steps = ((GREASE_WAY / 2, size.bore / 2 - 2, bottom), (thread, bottom, seat + 1))
    profile = [Corner(radius, level) for radius, *levels in steps for level in levels]
    return turned([Corner(0, profile[0].y), *profile, Corner(0, seat + 1)]).moved(Pos(size.nipple_station, 0, 0))
