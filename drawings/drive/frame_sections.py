"""Two sections of each trestle: along a row of its holes, and across its rails."""

from collections.abc import Sequence
from typing import NamedTuple

from detmash.calc.drive.frame.blocks import about, extent, lying, middle, shared, widened
from detmash.calc.drive.frame.dimensions import Base
from detmash.calc.drive.frame.joints import butts
from detmash.calc.drive.frame.members import Member, trestle_members
from detmash.calc.drive.frame.trestles import Trestle
from detmash.calc.stages.site import Block
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import Edge
from detmash.drawings.drafting.projection import section
from detmash.drawings.drafting.signs import Datum, Roughness, Tolerance
from detmash.drawings.drafting.welds import Weld
from detmash.drawings.drive.frame_views import (
    FRONT,
    PLAN,
    SIDE,
    Side,
    Welds,
    among,
    enlarge,
    largest_scale,
    nearest_trestle,
)
from detmash.parts.tree import Unit

_HEIGHT = Wording(limits=(0.5, -0.5))  # of a pad, which the machine's shims make up
_PAD_ROUGHNESS, _PAD_FLATNESS, _PAD_PARALLELISM = 6.3, 0.2, 0.3
_LARGEST_VIEW, _LARGEST_TUBE = 290, 33  # mm of paper


class Sections(NamedTuple):
    across: View
    pads: Sequence[Edge]  # their tops in that view
    welds: Welds

    def finish_pads(self, datum: str, is_datum: bool) -> None:
        """The first machine's pads are the datum, to which those of the others are parallel."""
        more = [] if is_datum else [Frame("parallel", _PAD_PARALLELISM, datum)]
        self.across.add(
            *(Roughness([pad], _PAD_ROUGHNESS) for pad in self.pads),
            Tolerance(self.pads, "flatness", _PAD_FLATNESS, more=more),
            *([Datum(self.pads, datum)] if is_datum else []),
        )


def trestle_sections(drawing: Drawing, plan: View, unit: Unit, base: Base, trestle: Trestle) -> Sections:
    axis, block, tube, members = trestle.axis, trestle.block, trestle.tube, list(trestle_members(trestle))
    feet = [foot.block for foot in base.feet if nearest_trestle(base, foot.block) == block]
    plugs = [plug.block for plug in base.plugs if plug.block.gap(block) < 0]
    pads = sorted((seat.block for seat in trestle.seats), key=lambda pad: pad[1 - axis])
    shown = among([*(each.block for each in members), *feet, *plugs, *pads])
    scale = largest_scale(_LARGEST_VIEW / max(map(extent, block)), _LARGEST_TUBE / tube.side)

    def cut(parent: View, ends: list[complex], sight: complex, side: Side, station: float) -> View:
        view = drawing.cut(parent, (ends[0], ends[1]), sight, section(unit, side.plane(station), shown), is_local=True)
        enlarge(view, scale)
        return view

    lengthwise, crosswise = (SIDE, FRONT) if axis else (FRONT, SIDE)
    low, high = widened(pads[0][axis], -tube.side / 4)
    station = min(max(middle(trestle.span), low), high)
    trace = PLAN.edge(axis, station, block[1 - axis])
    across = cut(plan, [trace.start, trace.end], 1j if axis else 1, crosswise, station)
    raised, welds = [each for each in members if each.block.z[0] >= tube.deck], Welds()
    inset = lengthwise.apart(block, pads[0], axis)
    # Where the pads lie flush on the sills there is only the tapping to show, and one trestle does for that.
    if raised or inset.value or trestle is base.mounts[-1].trestle:
        # The farthest row has nothing behind it.
        row = min(hole.real if axis else hole.imag for seat in trestle.seats for hole in seat.holes)
        trace = crosswise.edge(1 - axis, row, (0, trestle.pad[1]))
        along = cut(across, [trace.start, trace.end], -trace.normal, lengthwise, row)
        along.add(inset)
        welds += _raised_members(
            along, lengthwise, trestle, [each for each in raised if each.axis != 1 - axis], members
        )

    behind = [foot for foot in feet if foot[axis][0] < station]
    floor = crosswise.face(min(behind, key=lambda foot: (foot[1 - axis][0], foot[axis][0])), 2, 0)
    tops = [crosswise.face(pad, 2, 1) for pad in pads]
    across.add(Length(floor, tops[0], _HEIGHT))
    if trestle.upper_tie:
        between = widened(block[1 - axis], -tube.side)
        across.add(Length(floor, crosswise.edge(2, trestle.upper_tie + tube.side, between)))
    rails = [_rail(trestle, pad) for pad in pads]
    across.add(*(crosswise.apart(rail, pad, 1 - axis) for rail, pad in zip(rails, pads, strict=True)))
    if trestle is base.mounts[0].trestle:
        _tube_sizes(across, crosswise, trestle)

    welds += _raised_members(across, crosswise, trestle, [each for each in raised if each.axis == 1 - axis], members)
    corners = [
        crosswise.edge(2, trestle.pad[0], (end, end))._replace(normal=0)
        for rail, pad in zip(rails, pads, strict=True)
        for end in shared(widened(rail[1 - axis], -tube.radius), pad[1 - axis])
    ]
    welds.append((across, Weld(corners, "lap", tube.wall, is_all_round=False, count=len(corners))))
    return Sections(across, tops, welds)


def _rail(trestle: Trestle, pad: Block) -> Block:
    """Return the flat stretch of the sides of the tube that carries a pad."""
    tube, top = trestle.tube, trestle.pad[0]
    line = min(trestle.lines, key=lambda line: abs(line - middle(pad[1 - trestle.axis])))
    return lying(trestle.axis, trestle.span, about(line, tube.side), widened((top - tube.side, top), -tube.radius))


def _tube_sizes(view: View, side: Side, trestle: Trestle) -> None:
    tube, axis = trestle.tube, side.across
    flat = widened((tube.foot, tube.deck), -tube.radius)
    low, high = about(trestle.lines[-1], tube.side)
    outer, inner, far = (side.edge(axis, station, flat) for station in (high, high - tube.wall, low))
    view.add(Length(outer, far, REFERENCE, inside=True), Length(outer, inner, REFERENCE, inside=True))


def _raised_members(
    view: View, side: Side, trestle: Trestle, own: Sequence[Member], members: Sequence[Member]
) -> Welds:
    """Place the braces above the floor's tubes, and return the welds of the members that this view shows in full."""
    ends = butts(own, members)
    if not ends:
        return []
    farthest = min(end.member.block[side.depth][0] for end in ends)
    seen = [end for end in ends if end.member.block[side.depth][0] == farthest]
    for brace in dict.fromkeys(end.member for end in seen if end.member.rise):
        post = brace.block[brace.axis][brace.rise < 0]
        deck = side.edge(2, trestle.tube.deck, brace.block[brace.axis])
        view.add(Length(deck, side.edge(2, brace.block.z[0], (post, post)), inside=True))
    groups = ([end for end in ends if bool(end.member.rise) == is_brace] for is_brace in (False, True))
    return [
        (view, Weld(side.seams(end for end in group if end in seen), "bevelled_tee", count=len(group)))
        for group in groups
        if group
    ]
