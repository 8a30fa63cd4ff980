"""Every dimension of the welded frame, of what holds the machines on it, and of the guards. The floor is z = 0."""

from dataclasses import dataclass
from typing import NamedTuple

from detmash.calc.drive.frame.backs import backs
from detmash.calc.drive.frame.blocks import EVERYWHERE
from detmash.calc.drive.frame.brackets import Guard, guard
from detmash.calc.drive.frame.members import Member, Plate, feet, nut_room, pads, plugs, ties, trestle_members
from detmash.calc.drive.frame.ribs import ribs
from detmash.calc.drive.frame.sections import Tube
from detmash.calc.drive.frame.steps import TUBE, conveyor_of
from detmash.calc.drive.frame.trestles import Plan, Trestle, plan_of
from detmash.calc.drive.layout import Layout
from detmash.calc.room import refuse_failed, refuse_moved
from detmash.calc.stages.site import Block
from detmash.calc.stages.steps import Chosen
from detmash.calc.standards.fasteners import Bolt, Stud, standard_length
from detmash.calc.trace.record import Trace


class Mount(NamedTuple):
    """How a machine is held on its trestle: by bolts or studs that enter the tapped pads from above."""

    trestle: Trestle
    shim_name: str

    @property
    def shim(self) -> float:
        """Return the thickness of the set of shims under each sole, which is 0 if there is none."""
        return self.trestle.sole - self.trestle.pad[1]

    @property
    def plain_washer(self) -> float:
        """Return the thickness of a washer that bridges a slot or a wide hole. A machine that never moves has none."""
        footing = self.trestle.footing
        return footing.fastener.plain_washer_thickness if footing.is_shimmed else 0

    @property
    def face(self) -> float:
        """Return the height of the top of the machine's feet."""
        return self.trestle.sole + self.trestle.footing.thickness

    @property
    def bolt(self) -> Bolt | Stud:
        size = self.trestle.footing.fastener
        grip = self.face + self.plain_washer + size.washer_thickness - self.trestle.pad[1]
        if self.trestle.footing.has_studs:
            return Stud(size, standard_length(grip + size.nut_height + size.pitch))
        return Bolt(size, standard_length(grip + size.diameter))


@dataclass(frozen=True)
class Base:
    """The frame with its shims, bolts and guards."""

    level: float  # of the reducer's soles above the floor
    tube: Tube
    mounts: tuple[Mount, ...]  # in the order of the layout's stands
    members: tuple[Member, ...]  # every tube
    ties: tuple[Member, ...]  # those of the members that join one trestle to another
    plugs: tuple[Member, ...]  # which close the ends that take a tie
    feet: tuple[Plate, ...]
    guards: tuple[Guard, ...]

    @property
    def shelves(self) -> list[Plate]:
        return [bracket.shelf for each in self.guards for bracket in each.brackets]

    @property
    def plates(self) -> list[Plate]:
        return [*(pad for mount in self.mounts for pad in pads(mount.trestle)), *self.feet, *self.shelves]


def base(trace: Trace, chosen: Chosen, layout: Layout) -> Base:
    refuse_failed(trace, "frame_room")
    refuse_moved(trace, "frame.tube_side", "frame.tube_wall", "frame.anchor_diameter")
    return base_of(plan_of(layout, conveyor_of(trace), chosen[TUBE]))


def base_of(plan: Plan) -> Base:
    trestles, tube = plan.trestles, plan.tube
    standing = feet(trestles)
    nuts = [nut_room(foot, tube) for foot in standing]
    joining = ties(trestles, nuts)
    own = [member for each in trestles for member in trestle_members(each)]
    members, closing = [*own, *joining], tuple(plugs(own, joining, tube))

    covers = [cover for each in plan.covers for cover in each]
    obstacles = [
        plan.strands,
        *(block for stand in plan.layout.stands for block in stand.blocks),
        *(seat.block for each in trestles for seat in each.seats),
        *(nut._replace(z=(0, tube.deck + tube.side)) for nut in nuts),
    ]
    guards = []
    # The highest has the fewest members to stand on, so it chooses first.
    for cover in sorted(covers, key=lambda cover: -cover.block.z[0]):
        others = [block for each in covers if each is not cover for block in each.blocks]
        guards.append(guard(cover, tube, members, [*obstacles, *others]))
        obstacles += guards[-1].taken
    guards.sort(key=lambda each: covers.index(each.cover))
    floor = Block(EVERYWHERE, EVERYWHERE, (EVERYWHERE[0], 0))
    obstacles += [*(each.block for each in members), *(each.block for each in standing), floor]
    links = [link for link, each in zip(plan.layout.passages, plan.covers, strict=True) for _ in each]
    for index, (cover, link) in enumerate(zip(covers, links, strict=True)):
        others = [block for each in covers if each is not cover for block in each.blocks]
        sheets = backs(cover, link, [*obstacles, *others])
        stiffeners = ribs(cover, [*obstacles, *others])
        guards[index] = guards[index]._replace(backs=sheets, ribs=stiffeners)
        obstacles += [rib.moved(cover.place) for rib in stiffeners]
        obstacles += [back.room(lug).moved(cover.place) for back in sheets for lug in back.lugs]
    mounts = tuple(
        Mount(trestle, "packing" if stand is plan.layout.drum else f"{trestle.name}-packing")
        for trestle, stand in zip(trestles, plan.layout.stands, strict=True)
    )
    return Base(plan.level, tube, mounts, tuple(members), tuple(joining), closing, tuple(standing), tuple(guards))
