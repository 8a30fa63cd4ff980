"""The pin-bush coupling, to its catalogue's outer and mounting sizes."""

from dataclasses import replace

from build123d import Location, Part

from detmash.calc.catalogue import Message
from detmash.calc.stages.coupling.dimensions import CouplingParts, Half
from detmash.parts.kernel.solids import Form, cut, finished
from detmash.parts.stages.protocol import Ends, LinkParts
from detmash.parts.standard.set_screws import screw_hole, screw_on_key, screw_thread
from detmash.parts.standard.turned import make_turned, places, turned_part
from detmash.parts.tree import DARK_STEEL, IRON, RUBBER, Component, Placement, Unit


def coupling(size: CouplingParts) -> Unit:
    own = size.part_name
    halves = [_half(f"{own}-near-half", size.near_half), _half(f"{own}-far-half", size.far_half)]
    pin = replace(turned_part(f"{own}-pin", "item.coupling_pin", size.pin, None, DARK_STEEL, "shim"), cut="across")
    nut = replace(turned_part(f"{own}-nut", "item.coupling_nut", size.nut, None, DARK_STEEL, "shim"), cut="across")
    bush = turned_part(f"{own}-bush", "item.coupling_bush", size.bush, None, RUBBER, is_inside=True)
    bush.hatch = "other"
    placements = [
        *(Placement(half, Location()) for half in halves),
        *(Placement(item, place) for place in places(size.pins) for item in (pin, bush, nut)),
    ]
    # A designation of the user's own may be another maker's, or already name its standard.
    is_bare = size.designation.startswith("МУВП") and "21424" not in size.designation
    title = (
        Message("item.coupling", designation=size.designation)
        if is_bare
        else Message("item.own", name=size.designation)
    )
    return Unit(own, title, placements, bought=True, is_fitted=True, role="rotor")


def _half(name: str, size: Half) -> Component:
    plain = turned_part(name, "item.coupling_half", size.shape, None, IRON)
    conventions = [*plain.conventions, *screw_thread(size.screw)]
    return replace(plain, builder=_make_half, dimensions=size, conventions=conventions)


def _make_half(size: Half) -> Part:
    (plain,) = make_turned(size.shape).solids()
    return finished(cut(plain, screw_hole(size.screw, Form.TRUE)), axis=Location())


def _placements(size: CouplingParts, ends: Ends) -> list[Placement]:
    screws = (screw_on_key(half.screw, ends.near) for half in (size.near_half, size.far_half))
    return [Placement(coupling(size), ends.near), *screws]


PARTS = LinkParts[CouplingParts](_placements)
