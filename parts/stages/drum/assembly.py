"""The drum's shaft as an assembly unit. It stands as its site has it."""

from dataclasses import replace

from build123d import Location, Pos, Rot

from detmash.calc.catalogue import Message
from detmash.calc.elements.caps import LIP
from detmash.calc.elements.shaft import SHAFT_STEEL
from detmash.calc.elements.shapes import TurnedShape
from detmash.calc.elements.supports import SHIM
from detmash.calc.stages.drum.carriers import WeldedDrum
from detmash.calc.stages.drum.casting import HousingCasting
from detmash.calc.stages.drum.dimensions import DrumUnit
from detmash.calc.stages.drum.pedestal import NIPPLE
from detmash.calc.standards.materials import material
from detmash.parts.chain_drive.assembly import sprocket
from detmash.parts.kernel.solids import pointing
from detmash.parts.stages.drum import mounting, solids
from detmash.parts.standard import stock
from detmash.parts.standard.bearings import radial_bearing
from detmash.parts.standard.fasteners import screwed
from detmash.parts.standard.rings import retaining_ring
from detmash.parts.standard.turned import keys, lip_seal, places, shaft_part, turned_part
from detmash.parts.tree import BRONZE, PAINT, Component, Convention, Hexagon, Joint, Placement, Supply, Unit

_REVERSED = Rot(180, 0, 0)
_LEAF = 0.1  # mm, the thinnest shim of a set, which is the limit of the play that it sets


def placements(size: DrumUnit, angle: float) -> list[Placement]:
    """Return the unit as its site has it, with the keyways turned by this angle from up about the shaft's end."""
    return [Placement(drum_unit(size, angle), Location())]


def drum_unit(size: DrumUnit, angle: float = 0, travel: float = 0) -> Unit:
    """Return the unit with its housings moved by this much of their travel, which is positive apart."""
    shift = size.mounting.shift(travel)
    axis = pointing((0, shift.real, size.mounting.axis_level + shift.imag), (1, 0, 0))
    placed = [
        *_rotor(size, axis * Rot(0, 0, angle)),
        *mounting.placements(size.mounting, travel),
        *_closures(size, axis),
    ]
    grease = Supply(Message("item.litol"), size.closure.grease, "kg")
    return Unit("drum-unit", Message("part.drum_unit"), placed, supplies=[grease])


def with_keys_up(unit: Unit) -> Unit:
    """Return the same items with the shaft turned so that an upright section passes through its keys."""
    shaft = next(place for item, place in unit.placements if item.name == "drum-shaft")
    back = pointing(shaft.position, (1, 0, 0)) * shaft.inverse()
    # The keys are the only fixings inside.
    turned = [
        Placement(item, back * place if item.role == "rotor" or (item.role == "fixing" and item.is_inside) else place)
        for item, place in unit.placements
    ]
    return replace(unit, placements=turned)


def _rotor(size: DrumUnit, axis: Location) -> list[Placement]:
    shaft, sides = size.shaft, [axis * _REVERSED, axis]
    placed = [Placement(shaft_part("drum-shaft", "part.drum_shaft", shaft, material(SHAFT_STEEL)), axis)]
    spacer = turned_part("drum-spacer", "part.spacer", size.spacer, material(SHAFT_STEEL), role="rotor")
    if isinstance(size.carrier, WeldedDrum):
        placed += [Placement(_drum(size.carrier), axis), Placement(spacer, sides[0])]
    else:
        wheel = sprocket("traction-sprocket", size.carrier)
        placed += [Placement(wheel, axis * Pos(0, 0, keyway.station)) for keyway in shaft.keyways[:-1]]
        placed += [Placement(spacer, side) for side in sides]
    rings = [Placement(retaining_ring(shaft.ring), side * Pos(0, 0, shaft.ring_station)) for side in sides]
    return [*placed, *rings, *keys(shaft.keyways, axis)]


def _drum(size: WeldedDrum) -> Unit:
    steel, title = material("Ст3"), Message("part.drum")

    def piece(name: str, phrase: str, shape: TurnedShape, blank: Message, *sizes: Message) -> Component:
        return replace(turned_part(name, phrase, shape, steel), stock=stock.cut_from(blank, *sizes))

    thickness, width, length = size.shell_blank
    shell = piece("drum-shell", "part.drum_shell", size.shell, stock.sheet(thickness), stock.rectangle(width, length))
    ring = stock.ring(size.inner_diameter, size.hub_diameter)
    disc = piece("drum-disc", "part.drum_disc", size.disc, stock.sheet(size.wall), ring)
    placed, bores = [Placement(shell, Location())], (size.keyway.diameter, size.far_bore)
    for name, shape, bore, way in zip(("drum-hub", "drum-far-hub"), size.hubs, bores, (1, -1), strict=True):
        bar, rough, length = size.hub_blank(bore)
        sizes = stock.ring(size.hub_diameter, rough), stock.length(length)
        hub = piece(name, "part.drum_hub", shape, stock.bar(bar), *sizes)
        placed += [Placement(item, Pos(0, 0, way * size.hub_station)) for item in (disc, hub)]
    whole = Component("drum", title, solids.make_whole_drum, size, steel, role="rotor")
    return Unit("drum", title, placed, role="rotor", whole=whole, joint=Joint("weld"))


def _shim(shape: TurnedShape) -> Component:
    (holes,), bore = shape.holes, 2 * min(corner.x for corner in shape.outline)
    sizes = stock.ring(shape.diameter, bore), stock.holes(holes.count, holes.diameter, holes.circle)
    blank = stock.cut_from(stock.sheet(_LEAF), *sizes, stock.shim_set(SHIM))
    return replace(turned_part("drum-shim", "part.shim", shape, material("10"), role="shim"), stock=blank)


def _closures(size: DrumUnit, axis: Location) -> list[Placement]:
    """Return what stands in both housings. Each side's z axis points outboard."""
    closure, pedestal, iron = size.closure, size.mounting.pedestal, material("СЧ15")
    inner, outer, bearing = closure.inner_cap, closure.through_cap, closure.bearing
    inner_cap = replace(
        turned_part("drum-inner-cap", "part.inner_cap", inner.shape, iron, PAINT), builder=solids.make_inner_cap
    )
    through_cap = turned_part("drum-through-cap", "part.through_cap", outer.shape(), iron, PAINT)
    blind_cap = turned_part("drum-blind-cap", "part.blind_cap", closure.blind_cap.shape(), iron, PAINT)
    shim = _shim(closure.shim)
    ring = turned_part(
        "drum-locating-ring", "part.locating_ring", closure.locating_ring, material("Ст3"), is_inside=True
    )
    nipple = Component(
        "grease-nipple",
        Message("item.grease_nipple"),
        solids.make_nipple,
        NIPPLE,
        colour=BRONZE,
        cut="across",
        conventions=[
            Convention("axis", NIPPLE.across_flats, -NIPPLE.shank, NIPPLE.height),
            Convention("root", NIPPLE.minor_diameter, -NIPPLE.shank, 0),
        ],
        role="fixing",
        hexagon=Hexagon(NIPPLE.across_flats, 0, NIPPLE.hexagon),
    )
    near, far, placed = axis, axis * _REVERSED, []
    for side, outer_cap in ((near, through_cap), (far, blind_cap)):
        inward, outward = side * Pos(0, 0, closure.inner_nose) * _REVERSED, side * Pos(0, 0, closure.outer_nose)
        placed.append(Placement(radial_bearing(bearing), side * Pos(0, 0, closure.position)))
        for item, cap, joint, nose in (
            (outer_cap, outer, closure.outer_joint, outward),
            (inner_cap, inner.like, closure.inner_joint, inward),
        ):
            placed += [Placement(item, nose), Placement(shim, nose * Pos(0, 0, cap.spigot - SHIM))]
            placed += [
                each for hole in places(cap.holes) for each in screwed(joint, nose * hole * Pos(0, 0, cap.length))
            ]
        placed.append(Placement(lip_seal(inner.seal), inward * Pos(0, 0, inner.seal_floor) * _REVERSED))
        seat = Pos(HousingCasting(pedestal).nipple_seat, 0, size.mounting.station + pedestal.nipple_station)
        placed.append(Placement(nipple, side * seat * Rot(0, 90, 0)))
    if outer.seal:
        placed.append(Placement(lip_seal(outer.seal), near * Pos(0, 0, closure.outer_nose + outer.length - LIP)))
    # A tapered bearing holds one way only, so neither of a pair can float.
    second = (
        near * Pos(0, 0, closure.outer_nose - closure.gap)
        if bearing.is_tapered
        else far * Pos(0, 0, closure.inner_nose)
    )
    return [*placed, Placement(ring, far * Pos(0, 0, closure.outer_nose - closure.gap)), Placement(ring, second)]
