"""The drum's two housings, with their sole plates, holding bolts and adjusting screws."""

from build123d import Location, Pos, Rot

from detmash.calc.catalogue import Message
from detmash.calc.stages.drum.casting import HousingCasting
from detmash.calc.stages.drum.pedestal import NIPPLE, NIPPLE_DEPTH, Mounting, Pedestal, SolePlate
from detmash.calc.standards.materials import material
from detmash.parts.kernel.solids import pointing
from detmash.parts.stages.drum import solids
from detmash.parts.standard.fasteners import bolt, nut, plain_washer, spring_washer
from detmash.parts.tree import IRON, PAINT, Component, Convention, Placement


def placements(size: Mounting, travel: float) -> list[Placement]:
    shift, housing, rows = size.shift(travel), _pedestal(size.pedestal), (size.station, -size.station)
    placed = [
        Placement(housing, Pos(row, shift.real, size.axis_level + shift.imag) * Rot(0, 0, turn))
        for row, turn in zip(rows, (0, 180), strict=True)
    ]
    if plate := size.plate:
        own = [Placement(_sole_plate(plate), Location()), *_adjusters(plate, shift)]
        placed += [Placement(item, Pos(row, plate.middle, 0) * place) for row in rows for item, place in own]
    return placed


def _adjusters(size: SolePlate, shift: complex) -> list[Placement]:
    """Return all that stands on one plate but its housing, in the plate's own frame."""
    pedestal, thread, placed = size.pedestal, size.pedestal.fastener, []
    sole = size.seat_level + shift.imag
    instep = sole + pedestal.foot_thickness
    if sole > size.thickness:
        title, stack = Message("part.lift_packing"), (size, sole - size.thickness)
        packing = Component(
            "drum-packing", title, solids.make_packing, stack, material("Ст3"), note=Message("item.set")
        )
        placed.append(Placement(packing, Pos(0, 0, size.thickness)))
    for way in (1, -1):
        # The flats of a head lie along the sides of its pocket.
        at, washers = Pos(0, way * pedestal.bolt_station, 0) * Rot(0, 0, 90), thread.plain_washer_thickness
        placed += [
            Placement(bolt(size.bolt), at * Pos(0, 0, size.pocket_depth) * Rot(180, 0, 0)),
            Placement(plain_washer(thread), at * Pos(0, 0, instep)),
            Placement(spring_washer(thread), at * Pos(0, 0, instep + washers)),
            Placement(nut(thread), at * Pos(0, 0, instep + washers + thread.washer_thickness)),
        ]
        if size.is_lifting:
            tip, locked = Pos(0, way * pedestal.jack_station, size.thickness) * Rot(0, 0, 90), instep - size.thickness
        else:
            toe = pedestal.foot_length / 2 + way * (shift.real - size.middle)
            tip, locked = pointing((0, way * toe, size.screw_level), (0, way, 0)), size.stop_back - toe
        placed += [
            Placement(bolt(size.screw), tip * Pos(0, 0, size.screw.length)),
            Placement(nut(thread), tip * Pos(0, 0, locked)),
        ]
    return placed


def _pedestal(size: Pedestal) -> Component:
    half, seat = size.length / 2, HousingCasting(size).nipple_seat
    along, nipple = pointing((0, 0, 0), (1, 0, 0)), Pos(size.nipple_station, 0, seat) * Rot(180, 0, 0)
    conventions = [
        Convention("axis", size.boss_diameter, -half, half, along),
        Convention("hole", NIPPLE.thread, 0, seat - size.bore / 2, nipple),
        Convention("tapped", NIPPLE.thread, 0, NIPPLE_DEPTH, nipple),
    ]
    for place in solids.cap_hole_places(size):
        conventions += _tapped(size.cap_fastener.diameter, size.length, place)
    for way in (1, -1):
        place = Pos(0, way * size.bolt_station, -size.height)
        conventions.append(Convention("hole", size.fastener.clearance_hole + size.slot, 0, size.foot_thickness, place))
        if size.dowels:
            place = Pos(0, way * size.dowels.station, -size.height)
            conventions.append(Convention("hole", size.dowels.diameter, 0, size.foot_thickness, place))
        if size.has_jacks:
            conventions += _tapped(
                size.fastener.diameter, size.foot_thickness, Pos(0, way * size.jack_station, -size.height)
            )
    title, iron = Message("part.pedestal"), material("СЧ20")
    return Component(
        "pedestal", title, solids.make_pedestal, size, iron, PAINT, has_forms=True, conventions=conventions
    )


def _sole_plate(size: SolePlate) -> Component:
    thread, conventions = size.pedestal.fastener, []
    for way in (1, -1):
        for station in (size.pedestal.bolt_station, size.hole_station):
            conventions.append(Convention("hole", thread.clearance_hole, 0, size.thickness, Pos(0, way * station, 0)))
        place = Pos(0, way * size.dowels.station, 0)
        conventions.append(Convention("hole", size.dowels.diameter, 0, size.thickness, place))
        if not size.is_lifting:
            stop = pointing((0, way * size.stop_face, size.screw_level), (0, way, 0))
            conventions += _tapped(thread.diameter, size.stop_back - size.stop_face, stop)
    title, steel = Message("part.sole_plate"), material("Ст3")
    return Component(
        "drum-sole-plate", title, solids.make_sole_plate, size, steel, IRON, has_forms=True, conventions=conventions
    )


def _tapped(diameter: float, length: float, place: Location) -> list[Convention]:
    return [Convention("hole", diameter, 0, length, place), Convention("tapped", diameter, 0, length, place)]
