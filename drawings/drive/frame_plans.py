"""What the frame's drawing shows from above: the machines' holes, the tubes on the floor, the feet and the shelves."""

from collections.abc import Sequence
from itertools import pairwise, product

import shapely

from detmash.calc.catalogue import Language
from detmash.calc.drive.frame.blocks import extent, middle, shared, widened
from detmash.calc.drive.frame.dimensions import Base
from detmash.calc.drive.frame.joints import butts
from detmash.calc.drive.frame.members import Plate, pin_holes
from detmash.calc.drive.frame.trestles import Trestle
from detmash.calc.stages.site import Block
from detmash.drawings.drafting.dimensions import Length, circle
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.picture import Picture
from detmash.drawings.drafting.projection import outside_view, section
from detmash.drawings.drafting.turned import counted
from detmash.drawings.drafting.welds import Weld
from detmash.drawings.drive.frame_views import PLAN, Side, Welds, among, enlarge, largest_scale, nearest_trestle
from detmash.drawings.elements import holes, surfaces
from detmash.parts.tree import Unit

_BETWEEN = Wording(limits=(0.5, -0.5))  # from one machine's holes to another's
_PITCH = Wording(is_exact=True)
_AT_INSTALLATION = "**"
_FLOOR_WIDTH, _FLOOR_HEIGHT, _DETAIL = 670, 400, 85  # mm of paper


def machine_holes(view: View, base: Base, datum: str, language: Language) -> None:
    """Place the first machine's holes from its trestle, and the others' from those."""

    def holes_of(trestle: Trestle) -> list[complex]:
        return [hole for seat in trestle.seats for hole in seat.holes]

    first = base.mounts[0].trestle
    for trestle in (mount.trestle for mount in base.mounts):
        centres, screw = holes_of(trestle), trestle.footing.fastener
        for axis in (0, 1):
            rows = {hole.imag if axis else hole.real: _through(hole, axis) for hole in centres}
            view.add(*(Length(rows[one], rows[other], _PITCH) for one, other in pairwise(sorted(rows))))
            if trestle is first:
                view.add(PLAN.offset(list(rows.values()), first.block, axis))
            else:
                one, other = min(product(holes_of(first), centres), key=lambda pair: abs(pair[0] - pair[1]))
                view.add(Length(_through(one, axis), _through(other, axis), _BETWEEN))
        tapped = holes.Hole(screw.diameter, len(centres), is_tapped=True)
        holes.seen(view, language, tapped, [-centre for centre in centres], datum)
        if (pins := pin_holes(trestle, trestle.seats)).holes:
            count = counted("holes", len(pins.holes), language)
            wording = Wording("Ø", suffix=f"H7{_AT_INSTALLATION}", below=count)
            ends = (_through(pin, trestle.axis) for pin in trestle.seats[0].pins)
            view.add(
                circle([-pin for pin in pins.holes], pins.diameter, wording, roughness=surfaces.PIN_ROUGHNESS),
                *(Length(one, other, Wording(suffix=_AT_INSTALLATION)) for one, other in pairwise(ends)),
            )


def floor_section(drawing: Drawing, main: View, unit: Unit, base: Base) -> Welds:
    """Cut through the tubes that lie on the feet. Size each trestle, and place it and the ties."""
    tube, height = base.tube, base.tube.foot + base.tube.side / 2
    lying = [member for member in base.members if member.block.z[0] < height]
    picture = section(unit, PLAN.plane(height), among(each.block for each in (*lying, *base.plugs, *base.feet)))
    box = main.picture.box
    view = drawing.cut(main, (complex(box.left, height), complex(box.right, height)), -1j, picture)
    enlarge(view, largest_scale(_FLOOR_WIDTH / picture.box.width, _FLOOR_HEIGHT / picture.box.height, 0.25))

    first = base.mounts[0].trestle.block
    for trestle in (mount.trestle for mount in base.mounts):
        block, across = trestle.block, 1 - trestle.axis
        for axis in (0, 1):
            view.add(Length(*PLAN.size(block, axis)))
            view.add(*([] if block == first else [PLAN.apart(first, block, axis)]))
        for line in trestle.lines[1:-1]:
            view.add(Length(PLAN.face(block, across, 0), PLAN.edge(across, line - tube.side / 2, trestle.span)))
    for tie in base.ties:
        # A tie that is flush with either of its trestles needs no size.
        ends = [mount.trestle.block for mount in base.mounts if mount.trestle.block.gap(tie.block) < 1e-6]
        offsets = (PLAN.apart(block, tie.block, 1 - tie.axis) for block in ends or [first])
        view.add(min(offsets, key=lambda size: size.value))

    welds = []
    for members in ([each for each in lying if each not in base.ties], base.ties):
        ends_welded = butts(members, base.members)
        welds.append((view, Weld(PLAN.seams(ends_welded), "bevelled_tee", count=len(ends_welded))))
    if base.plugs:
        plug = base.plugs[0]
        tie = min((each.block for each in base.ties), key=plug.block.gap)
        detail = _detail(drawing, view, plug.block, margin=0.45 * tube.side)
        mouth = int(middle(tie[plug.axis]) > middle(plug.block[plug.axis]))
        corners = [Edge(at, at, 0) for at in PLAN.face(plug.block, plug.axis, mouth)[:2]]
        detail.add(Length(*PLAN.size(plug.block, plug.axis), REFERENCE, inside=True))
        welds.append((detail, Weld(corners, "bevelled_corner", is_flush=True, count=len(base.plugs))))
    return [*welds, *_foot_details(drawing, view, base)]


def _foot_details(drawing: Drawing, parent: View, base: Base) -> Welds:
    """Enlarge one foot of each kind: those that stand out of their trestle, and those that had room only inside it."""
    kinds: dict[bool, list[Plate]] = {}
    for foot in base.feet:
        is_inside = nearest_trestle(base, foot.block).gap(_point(foot.hole)) <= 0
        kinds.setdefault(is_inside, []).append(foot)
    welds = []
    for feet in kinds.values():
        # The one that is farthest from any tie is the plainest.
        foot = max(feet, key=lambda each: min(tie.block.gap(each.block) for tie in base.ties))
        count = counted("holes", len(feet), drawing.language)
        trestle, view = nearest_trestle(base, foot.block), _detail(drawing, parent, foot.block)
        for axis in (0, 1):
            view.add(
                PLAN.apart(foot.block, _over(trestle, foot.block, axis), axis),
                PLAN.offset([_through(foot.hole, axis)], foot.block, axis),
            )
        view.add(circle([-foot.hole], foot.diameter, Wording("Ø", below=count), roughness=12.5))
        seams = _laps(foot.block, [each.block for each in base.members if each.block.z[0] == foot.block.z[1]])
        welds.append((view, Weld(seams, "lap", base.tube.wall, is_open=True, count=len(feet))))
    return welds


def shelf_details(drawing: Drawing, plan: View, sides: Sequence[tuple[View, Side]], unit: Unit, base: Base) -> Welds:
    """Place each shelf for a guard, and enlarge it with its hole and its weld."""
    welds, heights = [], set[float]()
    kinds: dict[object, list[Plate]] = {}
    for shelf in base.shelves:
        kinds.setdefault(_kind(base, shelf), []).append(shelf)
    for alike in kinds.values():
        shelf, count = alike[0], len(alike)
        block, hosts = shelf.block, _hosts(base, shelf.block)
        view = _detail(drawing, plan, block)
        for axis in (0, 1):
            # A shelf is placed from an edge of the member that holds it if one is near, and else from its trestle.
            offsets = [PLAN.apart(block, _over(host, block, axis), axis) for host in hosts]
            if near := [size for size in offsets if size.value < base.tube.side / 2 and _shows(view, size)]:
                view.add(min(near, key=lambda size: size.value))
            else:
                places = {each.block[axis]: each.block for each in alike}.values()
                plan.add(*(PLAN.apart(nearest_trestle(base, each), each, axis) for each in places))
            view.add(PLAN.offset([_through(shelf.hole, axis)], block, axis))
        wording = Wording("M", suffix=f"-7H{_AT_INSTALLATION}", below=counted("holes", count, drawing.language))
        view.add(circle([-shelf.hole], shelf.diameter, wording))
        if under := [host for host in hosts if abs(host.z[1] - block.z[0]) < 1e-6]:
            welds.append((view, Weld(_laps(under[0], [block]), "lap", base.tube.wall, is_open=True, count=count)))
            continue
        axis = int(extent(shared(hosts[0].x, block.x)) > 1e-6)
        station, span = shared(hosts[0][axis], block[axis])[0], shared(hosts[0][1 - axis], block[1 - axis])
        seam = PLAN.edge(axis, station, span)._replace(normal=0)
        welds.append((view, Weld([seam], "double_tee", base.tube.wall, is_all_round=False, count=count)))
        if block.z[1] not in heights:
            _shelf_height(drawing, sides, unit, base, block)
            heights.add(block.z[1])
    return welds


def _hosts(base: Base, shelf: Block) -> list[Block]:
    """Return the members that a shelf touches. Those that it meets side on come first."""
    touched = (each.block for each in base.members if not each.rise and each.block.gap(shelf) < 1e-6)
    return sorted(touched, key=lambda block: -extent(shared(block.z, shelf.z)))


def _kind(base: Base, shelf: Plate) -> object:
    """Return what two shelves share if one is the other's mirror image, with its hole and on its member."""
    block, host = shelf.block, _hosts(base, shelf.block)[0]
    sizes = [
        (extent(block[axis]), PLAN.offset([_through(shelf.hole, axis)], block, axis).value, offset.value)
        for axis in (0, 1)
        for offset in [PLAN.apart(block, host, axis)]
    ]
    return block.z, *(round(size, 3) for each in sizes for size in each)


def _shelf_height(drawing: Drawing, sides: Sequence[tuple[View, Side]], unit: Unit, base: Base, shelf: Block) -> None:
    """Give the height of a shelf's top in the first view that shows it, or else in a view of its own."""
    for view, side in sides:
        top = side.face(shelf, 2, 1)
        if any(_lies_on(view.picture, top.at(share)) for share in (0.02, 0.98)):
            break
    else:
        (main, side), host = sides[0], nearest_trestle(base, shelf)
        behind = [each.block for each in (*base.members, *base.plates) if each.block.gap(host) < 1e-6]
        picture = outside_view(
            unit, side.plane(), among([shelf, *(each for each in behind if each.y[1] <= shelf.y[1])])
        )
        top = side.face(shelf, 2, 1)
        view = drawing.detail(main, top.at(0.5), extent(shelf.x), picture, size=0)
    feet = [foot.block for foot in base.feet if _lies_on(view.picture, side.face(foot.block, 2, 0).at(0.5))]
    floors = [side.face(foot, 2, 0) for foot in feet] or [level(0, top.start.real)]
    view.add(Length(min(floors, key=lambda floor: abs(floor.at(0.5) - top.at(0.5))), top, inside=True))


def _detail(drawing: Drawing, parent: View, block: Block, margin: float = 12) -> View:
    centre = -complex(middle(block.x), middle(block.y))
    radius = abs(complex(extent(block.x), extent(block.y))) / 2 + margin
    view = drawing.detail(parent, centre, radius)
    enlarge(view, largest_scale(_DETAIL / (2 * radius), 1))
    return view


def _shows(view: View, size: Length) -> bool:
    return all(_lies_on(view.picture, edge.at(0.5)) for edge in (size.first, size.second))


def _lies_on(picture: Picture, point: complex) -> bool:
    lines = shapely.MultiLineString([[(at.real, at.imag) for at in curve.points] for curve in picture.curves])
    return bool(shapely.dwithin(lines, shapely.Point(point.real, point.imag), 0.01))


def _over(block: Block, other: Block, axis: int) -> Block:
    """Return the block with only that stretch of its faces across this axis which lies by the other."""
    low, high = shared(block[1 - axis], widened(other[1 - axis], 5))
    return block._replace(y=(low, high)) if axis == 0 else block._replace(x=(low, high))


def _laps(lower: Block, uppers: Sequence[Block]) -> list[Edge]:
    """Return the edges of the upper pieces that lie free on the lower one."""
    boxes = [shapely.box(-each.x[1], -each.y[1], -each.x[0], -each.y[0]) for each in (lower, *uppers)]
    lines = shapely.get_parts(shapely.union_all(boxes[1:]).boundary.intersection(boxes[0].buffer(-1)))
    return [Edge(complex(*start), complex(*end), 0) for line in lines for start, end in pairwise(line.coords)]


def _through(point: complex, axis: int) -> Edge:
    return level(-point.imag, -point.real) if axis else upright(-point.real, -point.imag)


def _point(hole: complex) -> Block:
    return Block((hole.real, hole.real), (hole.imag, hole.imag), (0, 0))
