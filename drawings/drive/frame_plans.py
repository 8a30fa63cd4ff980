"""What the frame's drawing shows from above: the machines' holes, the tubes on the floor and the feet."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, product

from detmash.calc.catalogue import Language
from detmash.calc.drive.frame.blocks import extent, middle
from detmash.calc.drive.frame.dimensions import Base
from detmash.calc.drive.frame.joints import butts
from detmash.calc.drive.frame.members import Member, Plate, pin_holes, trestle_members
from detmash.calc.drive.frame.trestles import Trestle
from detmash.calc.stages.site import Block
from detmash.drawings.drafting.arcs import circle
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import Edge
from detmash.drawings.drafting.projection import section
from detmash.drawings.drafting.turned import counted
from detmash.drawings.drafting.welds import Weld
from detmash.drawings.drive.frame_views import (
    AT_INSTALLATION,
    PLAN,
    Welds,
    among,
    beside,
    enlarge,
    laps,
    largest_scale,
    nearest_trestle,
    plan_detail,
    through,
)
from detmash.drawings.elements import holes, surfaces
from detmash.parts.tree import Unit

_BETWEEN = Wording(limits=(0.5, -0.5))  # from one machine's holes to another's
_PITCH = Wording(is_exact=True)
_FLOOR_WIDTH, _FLOOR_HEIGHT = 670, 400  # mm of paper


def machine_holes(view: View, base: Base, datum: str, language: Language) -> None:
    """Place the first machine's holes from its trestle, and the others' from those."""

    def holes_of(trestle: Trestle) -> list[complex]:
        return [hole for seat in trestle.seats for hole in seat.holes]

    first = base.mounts[0].trestle
    for trestle in (mount.trestle for mount in base.mounts):
        centres, screw = holes_of(trestle), trestle.footing.fastener
        for axis in (0, 1):
            rows = {hole.imag if axis else hole.real: through(hole, axis) for hole in centres}
            view.add(*(Length(rows[one], rows[other], _PITCH) for one, other in pairwise(sorted(rows))))
            if trestle is first:
                view.add(PLAN.offset(list(rows.values()), first.block, axis))
            else:
                one, other = min(product(holes_of(first), centres), key=lambda pair: abs(pair[0] - pair[1]))
                view.add(Length(through(one, axis), through(other, axis), _BETWEEN))
        tapped = holes.Hole(screw.diameter, len(centres), is_tapped=True)
        holes.seen(view, language, tapped, [-centre for centre in centres], datum)
        if (pins := pin_holes(trestle, trestle.seats)).holes:
            count = counted("holes", len(pins.holes), language)
            wording = Wording("Ø", "H7", suffix=AT_INSTALLATION, below=count)
            ends = (through(pin, trestle.axis) for pin in trestle.seats[0].pins)
            view.add(
                circle([-pin for pin in pins.holes], pins.diameter, wording, roughness=surfaces.PIN_ROUGHNESS),
                *(Length(one, other, Wording(suffix=AT_INSTALLATION)) for one, other in pairwise(ends)),
            )


def floor_section(drawing: Drawing, main: View, unit: Unit, base: Base) -> Welds:
    """Cut through the tubes that lie on the feet. Size each trestle, and place it and the ties."""
    tube, height = base.tube, base.tube.foot + base.tube.side / 2
    lying = [member for member in base.members if member.block.z[0] < height]
    blocks = [*(each.block for each in (*lying, *base.plugs)), *(foot.block for foot in base.feet)]
    picture = section(unit, PLAN.plane(height), among(blocks))
    box = main.picture.box
    view = drawing.cut(main, (complex(box.left, height), complex(box.right, height)), -1j, picture)
    enlarge(view, largest_scale(_FLOOR_WIDTH / picture.box.width, _FLOOR_HEIGHT / picture.box.height, 0.25))

    def sized(size: Length, axis: int, makers: Sequence[Member]) -> Length:
        # The specification already gives the length of each tube.
        is_given = any(each.axis == axis and abs(extent(each.block[axis]) - size.value) < 1e-6 for each in makers)
        return replace(size, wording=REFERENCE) if is_given else size

    first = base.mounts[0].trestle.block
    for trestle in (mount.trestle for mount in base.mounts):
        block, across = trestle.block, 1 - trestle.axis
        for axis in (0, 1):
            view.add(sized(Length(*PLAN.size(block, axis)), axis, list(trestle_members(trestle))))
            view.add(*([] if block == first else [sized(PLAN.apart(first, block, axis), axis, base.ties)]))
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
        landing = min((each.block for each in base.ties), key=plug.block.gap)
        detail = plan_detail(drawing, view, plug.block, margin=0.45 * tube.side)
        mouth = int(middle(landing[plug.axis]) > middle(plug.block[plug.axis]))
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
        trestle, view = nearest_trestle(base, foot.block), plan_detail(drawing, parent, foot.block)
        for axis in (0, 1):
            view.add(
                PLAN.apart(foot.block, beside(trestle, foot.block, axis), axis),
                PLAN.offset([through(foot.hole, axis)], foot.block, axis),
            )
        view.add(circle([-foot.hole], foot.diameter, Wording("Ø", below=count), roughness=12.5))
        seams = laps(foot.block, [each.block for each in base.members if each.block.z[0] == foot.block.z[1]])
        welds.append((view, Weld(seams, "lap", base.tube.wall, is_open=True, count=len(feet))))
    return welds


def _point(hole: complex) -> Block:
    return Block((hole.real, hole.real), (hole.imag, hole.imag), (0, 0))
