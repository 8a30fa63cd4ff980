"""The welded frame's assembly drawing. Like the general view it is seen from +y, and its plan is turned likewise."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from build123d import Plane

from detmash.calc.catalogue import Language, say
from detmash.calc.drive.dimensions import Drive
from detmash.calc.drive.frame.blocks import around, middle
from detmash.calc.drive.frame.brackets import GUARD_BOLT
from detmash.calc.drive.frame.dimensions import Base
from detmash.calc.drive.frame.members import pin_holes
from detmash.calc.drive.frame.sections import WELD_ROOM
from detmash.calc.drive.frame.trestles import Trestle
from detmash.calc.stages.site import Block, Span
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import REFERENCE, Wording, size_text
from detmash.drawings.drafting.leaders import Edge, Note, level, upright
from detmash.drawings.drafting.marks import Pen
from detmash.drawings.drafting.projection import BACK, outside_view
from detmash.drawings.drafting.signs import Roughness, Tolerance
from detmash.drawings.drafting.turned import counted
from detmash.drawings.drafting.welds import Weld
from detmash.drawings.drive.guards import guard_drawing
from detmash.parts.tree import Unit

_TOP = Plane(origin=(0, 0, 0), x_dir=(-1, 0, 0), z_dir=(0, 0, 1))
_SIDE = Plane(origin=(0, 0, 0), x_dir=(0, 1, 0), z_dir=(1, 0, 0))
_HALF = Wording(limits=(0.5, -0.5))  # of a pad's height, and from one machine's holes to another's
_PITCH = Wording(limits=(0.3, -0.3))  # between the holes of one machine
_PAD_ROUGHNESS, _PAD_FLATNESS = 6.3, 0.2
_VENT = 6


def drawings(documents: Documents[Drive], base: Base) -> Iterator[Drawing]:
    product, language = documents.product, documents.language
    yield _frame(product.unit("frame"), base, language)
    for guard in base.guards:
        yield guard_drawing(product.unit(guard.cover.name), guard, language)


def _frame(unit: Unit, base: Base, language: Language) -> Drawing:
    front, plan, side = (outside_view(unit, plane) for plane in (BACK, _TOP, _SIDE))
    scale = min(480 / (front.box.width + side.box.width), 300 / (front.box.height + plan.box.height))
    drawing = Drawing(unit, language, scale, code="assembly")
    main, below, beside = drawing.view(front), drawing.view(plan, "below"), drawing.view(side, "right")
    seen = {patch.path[0] for picture in (front, plan, side) for patch in picture.patches}
    if hidden := set(unit.components()) - seen:
        drawing.view(
            outside_view(unit, BACK, lambda leaf: leaf.component in hidden), "free", say("frame.hidden", language)
        )

    main.add(Length(upright(front.box.left, 0), upright(front.box.right, 0), REFERENCE))
    beside.add(Length(upright(side.box.left, 0), upright(side.box.right, 0), REFERENCE))
    _members(below, base)
    _holes(below, base, language)
    _heights(main, beside, base)
    _welds(main, base)
    drawing.require("require.reference")
    if any(mount.trestle.footing.pin for mount in base.mounts):
        drawing.require("frame.pin_holes")
    drawing.require("frame.welds", "frame.flush")
    if any(member.rise for member in base.members):
        drawing.require("frame.braces", gap=WELD_ROOM)
    if any(member.is_solid for member in base.members):
        drawing.require("frame.packers", depth=base.tube.wall)
    if base.plugs:
        drawing.require("frame.plugs")
    if any(mount.trestle.has_flare_welds for mount in base.mounts):
        drawing.require("frame.flare_welds")
    drawing.require("frame.vents", diameter=_VENT)
    drawing.require("frame.feet", margin=WELD_ROOM, arm=base.tube.anchor_arm)
    drawing.require("frame.machining", "require.general_tolerances", "require.paint")
    return drawing


def _edge(axis: int, station: float, across: Span) -> Edge:
    """Return the line of the plan that crosses this axis at a station."""
    low, high = across
    return level(-station, -high, -low) if axis else upright(-station, -high, -low)


def _face(block: Block, axis: int, end: int) -> Edge:
    return _edge(axis, block[axis][end], block[1 - axis])


def _through(point: complex, axis: int) -> Edge:
    return level(-point.imag, -point.real) if axis else upright(-point.real, -point.imag)


def _offset(edges: Sequence[Edge], block: Block, axis: int) -> Length:
    """Return the shortest size from one of these edges to a face of the block."""
    sizes = (Length(edge, _face(block, axis, end)) for edge in edges for end in (0, 1))
    return min(sizes, key=lambda size: size.value)


def _apart(one: Block, other: Block, axis: int) -> Length:
    return _offset([_face(one, axis, end) for end in (0, 1)], other, axis)


def _nearest(base: Base, block: Block) -> Block:
    return min((mount.trestle.block for mount in base.mounts), key=block._replace(z=(0, 0)).gap)


def _members(view: View, base: Base) -> None:
    """Size each trestle and place it from the first. Place each tie and pad from its trestle."""
    first = base.mounts[0].trestle
    for trestle in (mount.trestle for mount in base.mounts):
        block = trestle.block
        for axis in (0, 1):
            view.add(Length(_face(block, axis, 0), _face(block, axis, 1)), _apart(first.block, block, axis))
        view.add(_apart(block, around(seat.block for seat in trestle.seats), trestle.axis))
        view.add(*(_apart(block, seat.block, 1 - trestle.axis) for seat in trestle.seats))
    view.add(*(_apart(_nearest(base, tie.block), tie.block, 1 - tie.axis) for tie in base.ties))


def _holes(view: View, base: Base, language: Language) -> None:
    """Place the first machine's holes from its trestle, and the others' from those."""

    def holes_of(trestle: Trestle) -> list[complex]:
        return [hole for seat in trestle.seats for hole in seat.holes]

    first = base.mounts[0].trestle
    for trestle in (mount.trestle for mount in base.mounts):
        holes = holes_of(trestle)
        for axis in (0, 1):
            rows = {hole.imag if axis else hole.real: _through(hole, axis) for hole in holes}
            view.add(*(Length(rows[one], rows[other], _PITCH) for one, other in pairwise(sorted(rows))))
            if trestle is first:
                view.add(_offset(list(rows.values()), first.block, axis))
            else:
                one, other = min(((one, other) for one in holes_of(first) for other in holes), key=_distance)
                view.add(Length(_through(one, axis), _through(other, axis), _HALF))
        _name_holes(view, holes, f"M{trestle.footing.fastener.diameter:g}-7H", language)
        if (pins := pin_holes(trestle, trestle.seats)).holes:
            _name_holes(view, pins.holes, f"Ø{pins.diameter:g}H7**", language)
    for shelf in base.shelves:
        view.add(*(_offset([_through(shelf.hole, axis)], _nearest(base, shelf.block), axis) for axis in (0, 1)))
    tapped, anchors = ([hole for plate in plates for hole in plate.holes] for plates in (base.shelves, base.feet))
    _name_holes(view, tapped, f"M{GUARD_BOLT.fastener.diameter:g}-7H", language)
    _name_holes(view, anchors, f"Ø{size_text(base.tube.anchor.hole, language)}", language)
    for foot in (foot for foot in base.feet if _nearest(base, foot.block).gap(_point(foot.hole)) <= 0):
        # This foot had no room outside its trestle.
        view.add(*(_offset([_through(foot.hole, axis)], _nearest(base, foot.block), axis) for axis in (0, 1)))


def _point(hole: complex) -> Block:
    return Block((hole.real, hole.real), (hole.imag, hole.imag), (0, 0))


def _distance(pair: tuple[complex, complex]) -> float:
    one, other = pair
    return abs(one - other)


def _name_holes(view: View, holes: Sequence[complex], text: str, language: Language) -> None:
    view.add(Note([Edge(-hole, -hole, 0) for hole in holes], text, counted("holes", len(holes), language)))


def _heights(main: View, beside: View, base: Base) -> None:
    """Give the height of each machine's pads with their finish, and that of each upper tie and shelf."""

    def top(block: Block, height: float) -> tuple[View, Edge]:
        """Return the view that shows this level of a block, and its edge there."""
        left, right = -block.x[1], -block.x[0]
        is_seen = any(
            abs(start.imag - height) + abs(end.imag - height) < 0.01 and left < (start + end).real / 2 < right
            for curve in main.picture.curves
            if curve.pen is Pen.OUTLINE
            for start, end in pairwise(curve.points)
        )
        return (main, level(height, left, right)) if is_seen else (beside, level(height, *block.y))

    def from_floor(view: View, edge: Edge, wording: Wording) -> Length:
        spans = [(-foot.block.x[1], -foot.block.x[0]) if view is main else foot.block.y for foot in base.feet]
        return Length(level(0, *min(spans, key=lambda span: abs(middle(span) - edge.at(0.5).real))), edge, wording)

    for trestle in (mount.trestle for mount in base.mounts):
        view, edge = top(trestle.seats[-1].block, trestle.pad[1])
        view.add(from_floor(view, edge, _HALF), Roughness([edge], _PAD_ROUGHNESS))
        view.add(Tolerance([edge], "flatness", _PAD_FLATNESS))
        if trestle.upper_tie:
            view, span = (
                (main, (-trestle.block.x[1], -trestle.block.x[0])) if trestle.axis else (beside, trestle.block.y)
            )
            view.add(from_floor(view, level(trestle.upper_tie + base.tube.side, *span), Wording()))
    for height, shelf in {shelf.block.z[1]: shelf for shelf in base.shelves}.items():
        view, edge = top(shelf.block, height)
        view.add(from_floor(view, edge, Wording()))


def _welds(view: View, base: Base) -> None:
    """Name one weld between tubes and one of a plate, both in the row that is nearest to the viewer."""
    tube = base.tube
    foot = max(base.feet, key=lambda foot: foot.block.y[1]).block
    sill = _nearest(base, foot)
    lap = max(foot.x[0], sill.x[0]), min(foot.x[1], sill.x[1])
    view.add(Weld([Edge(complex(-lap[1], tube.foot), complex(-lap[0], tube.foot), 0)], "lap", tube.wall))
    if posts := [member.block for member in base.members if member.axis == 2]:
        front = max(post.y[1] for post in posts)
        ends = [(post.x, z) for post in posts if post.y[1] == front for z in post.z]
        joints = [Edge(complex(-high, z), complex(-low, z), 0) for (low, high), z in ends]
    else:
        joints = [Edge(complex(-x, tube.foot), complex(-x, tube.deck), 0) for x in base.ties[0].block.x]
    view.add(Weld(joints, "bevelled_tee"))
