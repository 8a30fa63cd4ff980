"""What stands in a shaft's two bores: bearings, caps, shims, sleeves, the seal and the bolts."""

from dataclasses import replace

from build123d import Location, Pos, Rot

from detmash.calc.catalogue import Message
from detmash.calc.elements.caps import LIP
from detmash.calc.elements.shapes import TurnedShape
from detmash.calc.elements.supports import Support
from detmash.calc.standards.materials import material
from detmash.parts.standard import stock
from detmash.parts.standard.bearings import radial_bearing
from detmash.parts.standard.fasteners import screwed
from detmash.parts.standard.locks import locked
from detmash.parts.standard.rings import retaining_ring
from detmash.parts.standard.turned import lip_seal, places, turned_part
from detmash.parts.tree import IRON, PAINT, Component, Placement

_LEAF = 0.05  # mm, the thinnest shim of a set


def supports(name: str, size: Support, sides: list[Location], cartridge: TurnedShape | None = None) -> list[Placement]:
    """Return all that stands in both bores. `sides` are the shaft's frame and its reverse.

    The first gets the through cap. The second gets the `cartridge` of a fixed pair, if there is one.
    """
    iron, outer = material("СЧ15"), size.bearing.outer_diameter
    on_boss = size.shim(size.seat_diameter, size.boss_shim)
    if size.has_sleeve:
        sleeve = _of(name, turned_part(f"{name}-sleeve", "part.sleeve", size.sleeve(), iron, IRON))
        far = turned_part(f"{name}-cartridge", "part.cartridge", cartridge, iron, IRON) if cartridge else sleeve
        shims = [(_shim(f"{name}-shim", size.shim(outer)), size.flange_face)]
        shims.append((_shim(f"{name}-sleeve-shim", on_boss), size.boss_face))
        placements = [Placement(sleeve, sides[0]), Placement(far, sides[1])]
    else:
        shims, placements = [(_shim(f"{name}-shim", on_boss), size.boss_face)], []
    closures = (("through", size.through_cap, size.through_joint, size.guard), ("blind", size.blind_cap, size.joint, 0))
    for side, (which, cap, joint, guard) in zip(sides, closures, strict=True):
        part = _of(name, turned_part(f"{name}-{which}-cap", f"part.{which}_cap", cap.shape(), iron, PAINT))
        stacked = [(part, size.cap_face - cap.length), *shims]
        placements += [Placement(item, side * Pos(0, 0, station)) for item, station in stacked]
        for hole in places(cap.holes):
            placements += screwed(joint, side * hole * Pos(0, 0, size.cap_face + guard))
    if size.through_cap.seal:
        placements.append(Placement(lip_seal(size.through_cap.seal), sides[0] * Pos(0, 0, size.cap_face - LIP)))
    return [*placements, *_bearings(size, *sides)]


def _of(shaft: str, part: Component) -> Component:
    """Name a part after its shaft, for each shaft has its own."""
    return replace(part, title=Message(f"part.of_{shaft}", name=part.title))


def _bearings(size: Support, near: Location, far: Location) -> list[Placement]:
    bearing, fixed = radial_bearing(size.bearing), size.fixed
    if not fixed:
        return [Placement(bearing, side * Pos(0, 0, size.position)) for side in (near, far)]
    middle = far * Pos(0, 0, fixed.middle)
    return [
        Placement(radial_bearing(fixed.floating), near * Pos(0, 0, fixed.position)),
        Placement(retaining_ring(fixed.groove.ring), near * Pos(0, 0, fixed.groove.start)),
        Placement(bearing, middle),
        Placement(bearing, middle * Rot(180, 0, 0)),
        *locked(fixed.lock, middle * Pos(0, 0, size.bearing.inner_width)),
    ]


def _shim(name: str, shape: TurnedShape) -> Component:
    (holes,), inner = shape.holes, 2 * min(corner.x for corner in shape.outline)
    sizes = stock.ring(shape.diameter, inner), stock.holes(holes.count, holes.diameter, holes.circle)
    cut = stock.cut_from(stock.sheet(_LEAF), *sizes, stock.shim_set(shape.span[1] - shape.span[0]))
    return replace(turned_part(name, "part.shim", shape, material("10"), role="shim"), stock=cut)
