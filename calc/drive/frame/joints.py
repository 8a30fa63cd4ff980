"""Where the ends of the frame's tubes are welded to other members."""

from collections.abc import Sequence
from typing import NamedTuple

from detmash.calc.drive.frame.blocks import meet
from detmash.calc.drive.frame.members import Member

_NOISE = 1e-6


class Butt(NamedTuple):
    """The end of a member that is welded all round to the side of another, or to its plugged end."""

    member: Member
    station: float  # along the member's own axis


def butts(members: Sequence[Member], others: Sequence[Member]) -> list[Butt]:
    """Return the welded ends of these members. Where two ends meet, the weld is that of the later among `others`."""

    def lands_on(member: Member, end: int, other: Member) -> bool:
        axis = member.axis
        return (
            not other.rise
            and abs(other.block[axis][1 - end] - member.block[axis][end]) < _NOISE
            and all(meet(member.block[each], other.block[each]) for each in range(3) if each != axis)
            and (other.axis != axis or others.index(other) < others.index(member))
        )

    return [
        Butt(member, member.block[member.axis][end])
        for member in members
        for end in (0, 1)
        if any(lands_on(member, end, other) for other in others)
    ]
