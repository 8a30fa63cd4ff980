"""The shelves on which the guards stand: their places, heights, holes and welds on the frame's drawing."""

import math
from collections.abc import Sequence

import shapely

from detmash.calc.drive.frame.blocks import around, extent, shared
from detmash.calc.drive.frame.dimensions import Base
from detmash.calc.drive.frame.members import Plate
from detmash.calc.stages.site import Block
from detmash.drawings.drafting.arcs import circle
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.leaders import Edge
from detmash.drawings.drafting.marks import Curve, Pen
from detmash.drawings.drafting.picture import lines_of
from detmash.drawings.drafting.projection import outside_view
from detmash.drawings.drafting.turned import counted
from detmash.drawings.drafting.welds import Weld
from detmash.drawings.drive.frame_views import (
    AT_INSTALLATION,
    PLAN,
    Side,
    Welds,
    among,
    beside,
    laps,
    nearest_trestle,
    plan_detail,
    through,
)
from detmash.parts.tree import Unit

Sides = Sequence[tuple[View, Side]]
_SHARES = (0.02, 0.25, 0.5, 0.75, 0.98)  # of an edge, at which it is looked for


def shelf_details(drawing: Drawing, plan: View, sides: Sides, unit: Unit, base: Base) -> Welds:
    """Place each shelf, and enlarge one of each kind with its hole and its weld."""
    kinds: dict[object, list[Plate]] = {}
    for shelf in base.shelves:
        kinds.setdefault(_kind(base, shelf), []).append(shelf)
    welds = [_detail(drawing, plan, unit, base, alike) for alike in kinds.values()]
    for block in {each.block.z[1]: each.block for each in base.shelves if not _is_on_top(base, each.block)}.values():
        _height(sides, base, block)
    return welds


def _detail(drawing: Drawing, plan: View, unit: Unit, base: Base, alike: Sequence[Plate]) -> tuple[View, Weld]:
    shelf, tube, count = alike[0], base.tube, len(alike)
    block, host, is_on_top = shelf.block, _host(base, shelf.block), _is_on_top(base, shelf.block)
    places = []
    for axis in (0, 1):
        # The detail takes in the edge from which it is placed if one is near. Else the plan places it.
        bases = [nearest_trestle(base, block), *([host] if host.z[0] < tube.deck else [])]
        near = [PLAN.apart(block, beside(each, block, axis), axis) for each in bases if each.gap(block) < tube.side]
        if near := [size for size in near if size.value <= tube.side]:
            places.append(min(near, key=lambda size: size.value))
        else:
            for each in {other.block[axis]: other.block for other in alike}.values():
                plan.add(PLAN.apart(beside(nearest_trestle(base, each), each, axis), each, axis))
    ends = [-point for size in places for point in size.second[:2]]
    window = around([block, *(Block((at.real, at.real), (at.imag, at.imag), block.z) for at in ends)])
    tubes = [
        each.block
        for each in base.members
        if each.block._replace(z=block.z).gap(window) < tube.side and not (is_on_top and each.block.z[0] > host.z[0])
    ]
    view = plan_detail(drawing, plan, window, whole=outside_view(unit, PLAN.plane(), among([block, *tubes])))
    wording = Wording("M", suffix=f"-7H{AT_INSTALLATION}", below=counted("holes", count, drawing.language))
    view.add(
        *places,
        *(PLAN.offset([through(shelf.hole, axis)], block, axis) for axis in (0, 1)),
        circle([-shelf.hole], shelf.diameter, wording),
    )
    if is_on_top:
        return view, Weld(laps(host, [block]), "lap", tube.wall, is_open=True, count=count)
    axis = int(extent(shared(host.x, block.x)) > 1e-6)
    seam = PLAN.edge(axis, shared(host[axis], block[axis])[0], shared(host[1 - axis], block[1 - axis]))
    return view, Weld([seam._replace(normal=0)], "double_tee", tube.wall, is_all_round=False, count=count)


def _host(base: Base, shelf: Block) -> Block:
    """Return the member to which a shelf is welded: that which it touches over the largest area."""

    def area(block: Block) -> float:
        _, *sizes = sorted(extent(shared(one, other)) for one, other in zip(block, shelf, strict=True))
        return math.prod(sizes)

    return max((each.block for each in base.members if not each.rise and each.block.gap(shelf) < 1e-6), key=area)


def _is_on_top(base: Base, shelf: Block) -> bool:
    return abs(_host(base, shelf).z[1] - shelf.z[0]) < 1e-6


def _kind(base: Base, shelf: Plate) -> object:
    """Return what two shelves share if one is the other's mirror image, with its hole and on its member."""
    block, host = shelf.block, _host(base, shelf.block)
    sizes = [
        *map(extent, block),
        *(PLAN.offset([through(shelf.hole, axis)], block, axis).value for axis in (0, 1)),
        *(PLAN.apart(block, host, axis).value for axis in (0, 1)),
    ]
    return block.z, *(round(size, 3) for size in sizes)


def _height(sides: Sides, base: Base, shelf: Block) -> None:
    """Give the height of a shelf's top in the view that shows most of it."""

    def seen(view: View, edge: Edge) -> list[complex]:
        lines = shapely.multilinestrings(lines_of(view.picture.curves))
        points = (edge.at(share) for share in _SHARES)
        return [at for at in points if shapely.dwithin(lines, shapely.Point(at.real, at.imag), 0.01)]

    view, side = max(sides, key=lambda each: len(seen(each[0], each[1].face(shelf, 2, 1))))
    if not (points := seen(view, side.face(shelf, 2, 1))):
        # It is drawn through what hides it.
        view, side = sides[0]
        top, bottom = side.face(shelf, 2, 1), side.face(shelf, 2, 0)
        view.picture = view.picture.plus(Curve((top.start, top.end, bottom.end, bottom.start, top.start), Pen.THIN))
        points = [top.start, top.end]
    floors = [side.face(foot.block, 2, 0) for foot in base.feet]
    floor = min(floors, key=lambda edge: abs(edge.at(0.5) - points[0]))
    view.add(Length(floor, Edge(points[0], points[-1], 1j), inside=True))
