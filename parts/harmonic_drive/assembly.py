"""The whole harmonic drive, with its flexspline bent over the generator."""

from dataclasses import replace
from typing import NamedTuple

from build123d import Location, Part, Pos, Rot

from detmash.calc.catalogue import Message
from detmash.calc.elements.shaft import SHAFT_STEEL
from detmash.calc.elements.shapes import TurnedShape
from detmash.calc.harmonic_drive.nose import SHIM_LEAF, TappedShaft
from detmash.calc.harmonic_drive.shapes import End, Flexspline, Harmonic, Ring
from detmash.calc.standards.materials import material
from detmash.parts.harmonic_drive import splines
from detmash.parts.harmonic_drive.casing import cast_part, grease_nipple, nipples
from detmash.parts.harmonic_drive.generators import generator
from detmash.parts.kernel.solids import Form, cut, finished, tapped
from detmash.parts.standard import stock
from detmash.parts.standard.bearings import radial_bearing
from detmash.parts.standard.fasteners import screwed, tapped_hole
from detmash.parts.standard.turned import hole_axes, keys, lip_seal, machined, places, shaft_part, turned_part
from detmash.parts.tree import BRONZE, DARK_STEEL, Component, Convention, Placement, Supply, Unit

_OVER = Rot(180, 0, 0)


class Members(NamedTuple):
    """The drive's parts, by what they turn with."""

    resting: list[Placement]
    input: list[Placement]
    output: list[Placement]


def assemble(drive: Harmonic) -> Unit:
    placements = [placement for member in members(drive) for placement in member]
    first = ("housing", "cover", "flexspline", "circular-spline")
    placements.sort(key=lambda each: first.index(each.item.name) if each.item.name in first else len(first))
    grease = Supply(Message("item.litol"), drive.grease_mass, "kg")
    return Unit("assembly", Message("kind.harmonic-drive"), placements, supplies=[grease])


def major_axis(drive: Harmonic) -> float:
    """Return the generator's angle. The fixed member keeps the angle 0, and the other creeps."""
    return drive.angle if drive.is_ring_fixed else -drive.flexspline.phase


def unturned(drive: Harmonic, assembly: Unit) -> tuple[Harmonic, Unit]:
    """Return the drive and its own parts with the generator turned back to the x axis, where the main section runs."""
    if not drive.angle:
        return drive, assembly
    start = replace(drive, angle=0, flexspline=replace(drive.flexspline, phase=0))
    pairs = zip(assembly.placements, assemble(start).placements, strict=True)
    placements = [Placement(item, place) for (item, _), (_, place) in pairs]
    return start, Unit(assembly.name, assembly.title, placements, supplies=assembly.supplies)


def members(drive: Harmonic) -> Members:
    cup, ring, wave = drive.flexspline, drive.ring, Rot(0, 0, major_axis(drive))
    with_cup, with_ring = wave * Rot(0, 0, cup.phase), wave * Rot(0, 0, -drive.angle)
    found, nipple = Members([], [], []), grease_nipple()
    for end, name, title in ((drive.housing, "housing", "part.casing"), (drive.cover, "cover", "part.casing_cover")):
        found.resting.append(Placement(cast_part(name, title, end.casting), _frame(end)))
        found.resting.extend(nipples(end.casting, _frame(end), nipple))
    for hole in places(drive.cover.casting.shape.holes[0]):
        found.resting.extend(screwed(drive.joint, _frame(drive.cover) * hole * Pos(0, 0, drive.cover_face)))
    found.resting.extend([*_supports(drive.housing, "output"), *_supports(drive.cover, "input")])

    hub = drive.cover.nose.shaft.seats[0]
    found.input.extend(_shaft(drive.cover, "input", wave, drive.cover.at(hub.end - drive.floating.length)))
    coupling = wave * _frame(drive.cover) * Pos(0, 0, hub.end) * _OVER
    found.input.extend(Placement(item, coupling * place) for item, place in generator(drive.floating, cup))

    flexspline, rigid = (
        Placement(_flexspline(cup), with_cup),
        Placement(_ring(ring), with_ring * Pos(0, 0, drive.ring_level)),
    )
    if not drive.carrier or not drive.hub_joint:
        found.resting.append(rigid)
        found.output.extend([*_shaft(drive.housing, "output", with_cup, cup.wall), flexspline])
        return found
    found.resting.append(flexspline)
    for hole in places(cup.holes[0]):
        found.resting.extend(screwed(drive.hub_joint, hole * Pos(0, 0, cup.wall)))
    carrier = turned_part("ring-carrier", "part.ring_carrier", drive.carrier, material("45"), role="rotor")
    found.output.extend(_shaft(drive.housing, "output", with_ring, drive.carrier.outline[0].y))
    found.output.extend([Placement(carrier, with_ring), rigid])
    for hole in places(ring.holes):
        found.output.extend(screwed(drive.ring_joint, with_ring * hole * Pos(0, 0, drive.ring_level) * _OVER))
    return found


def pose(_: Harmonic, assembly: Unit) -> Unit:
    """For the picture: lying, and without the castings that would hide everything."""
    shown = [
        each
        for each in assembly.placements
        if each.item.name not in ("housing", "cover", "ring-carrier", "input-cap", "output-cap")
        and (each.item.is_inside or each.item.role not in ("fixing", "shim"))
    ]
    return Unit(assembly.name, assembly.title, [Placement(item, Rot(0, 90, 0) * place) for item, place in shown])


def engaged(drive: Harmonic, assembly: Unit) -> Unit:
    """Return the two splines as the finite-element model has them: the wave's crest and a tooth lie on the x axis."""
    parts = assembly.made_parts()
    flexspline = parts["flexspline"]
    if drive.flexspline.phase:
        flexspline = replace(flexspline, dimensions=replace(drive.flexspline, phase=0))
    placements = [Placement(flexspline, Location()), Placement(parts["circular-spline"], Pos(0, 0, drive.ring_level))]
    return Unit("splines", Message("fea.splines"), placements)


def _flexspline(cup: Flexspline) -> Component:
    span = (-cup.hub_length, cup.length)
    return Component(
        "flexspline",
        Message("part.flexspline"),
        splines.make_flexspline,
        cup,
        cup.material,
        BRONZE,
        has_forms=True,
        conventions=[Convention("axis", cup.bore, *span), *hole_axes(cup.holes, (span[0], cup.wall))],
        installer=splines.make_bent_flexspline,
        role="rotor" if cup.keyway else "body",
    )


def _ring(ring: Ring) -> Component:
    axes = [Convention("axis", ring.diameter, 0, ring.width), *hole_axes([ring.holes], (0, ring.width))]
    return Component(
        "circular-spline",
        Message("part.circular_spline"),
        splines.make_ring,
        ring,
        material("45"),
        DARK_STEEL,
        has_forms=True,
        conventions=axes,
    )


def _frame(end: End) -> Location:
    return Pos(0, 0, end.level) * (_OVER if end.way < 0 else Location())


def _supports(end: End, name: str) -> list[Placement]:
    size, place = end.nose, _frame(end)
    collar, bearing = size.shaft.seat("collar"), radial_bearing(size.bearing)
    shim = turned_part(f"{name}-shim", "part.shim", size.shim, material("10"), role="shim")
    (pattern,) = size.shim.holes
    leaves = stock.cut_from(
        stock.sheet(SHIM_LEAF),
        _ring_sizes(size.shim),
        stock.holes(pattern.count, pattern.diameter, pattern.circle),
        stock.shim_set(size.shim.span[1]),
    )
    placements = [
        Placement(
            turned_part(f"{name}-cap", f"part.{name}_cap", size.cap, material("20")), place * Pos(0, 0, size.cap_level)
        ),
        Placement(replace(shim, stock=leaves), place * Pos(0, 0, size.face)),
        Placement(bearing, place * Pos(0, 0, collar.start) * _OVER),
        Placement(bearing, place * Pos(0, 0, collar.end)),
        Placement(lip_seal(size.seal), place * Pos(0, 0, size.cap_face)),
    ]
    for hole in places(size.cap.holes[0]):
        placements += screwed(size.joint, place * hole * Pos(0, 0, size.cap_face))
    return placements


def _shaft(end: End, name: str, turn: Location, hub_face: float) -> list[Placement]:
    """Return a shaft with its keys, and with the washer that lies on its hub at this level of the drive."""
    shaft, washer, place = end.nose.shaft, end.nose.washer, turn * _frame(end)
    part = shaft_part(f"{name}-shaft", f"part.{name}_shaft", shaft, material(SHAFT_STEEL))
    conventions = [*part.conventions, *tapped_hole(shaft.hole, Pos(0, 0, shaft.seats[0].start))]
    seat = place * Pos(0, 0, end.way * (hub_face - end.level)) * _OVER
    disc = turned_part(
        f"{name}-washer", "part.end_washer", washer.shape, material("Ст3"), role="fixing", is_inside=True
    )
    return [
        Placement(replace(part, builder=_tapped_shaft, conventions=conventions), place),
        *keys(shaft.keyways, place),
        Placement(
            replace(disc, stock=stock.cut_from(stock.sheet(washer.shape.span[1]), _ring_sizes(washer.shape))), seat
        ),
        *screwed(washer.joint, seat * Pos(0, 0, washer.shape.span[1])),
    ]


def _ring_sizes(shape: TurnedShape) -> Message:
    return stock.ring(shape.diameter, 2 * min(corner.x for corner in shape.outline))


def _tapped_shaft(shaft: TappedShaft, form: Form = Form.TRUE) -> Part:
    hole = tapped(shaft.hole, form).moved(Pos(0, 0, shaft.seats[0].start))
    solid = cut(machined(shaft, shaft.outline(), form), hole)
    return finished(solid, middle=Location(), end=Pos(0, 0, shaft.seats[-1].start))
