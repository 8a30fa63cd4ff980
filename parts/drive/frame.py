"""The welded frame, with the shims and bolts that hold the machines, and the guards."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from build123d import Location, Part, Plane, Pos, Rot, Solid

from detmash.calc.catalogue import Message
from detmash.calc.drive.frame.blocks import extent, middle
from detmash.calc.drive.frame.dimensions import Base, Mount
from detmash.calc.drive.frame.members import Member, Plate, Reamed, pin_holes
from detmash.calc.drive.frame.sections import Tube
from detmash.calc.geometry.outline import Point, rectangle
from detmash.calc.stages.site import Block
from detmash.calc.standards.fasteners import Fastener, Stud
from detmash.calc.standards.materials import material
from detmash.parts.drive import guards, packings
from detmash.parts.kernel.solids import Form, common, cut, finished, prism, rod
from detmash.parts.standard import stock
from detmash.parts.standard.anchors import anchored
from detmash.parts.standard.dowels import dowel
from detmash.parts.standard.fasteners import bolt, nut, plain_washer, spring_washer, stud
from detmash.parts.tree import Component, Convention, Joint, Placement, Unit

_PAINT = "#8a6f55"
_UP = (0, 0, 1)


class _Drilling(NamedTuple):
    holes: tuple[Point, ...] = ()
    diameter: float = 0
    thread: Fastener | None = None
    pins: tuple[Point, ...] = ()
    pin_diameter: float = 0


class _Length(NamedTuple):
    """A tube along x, about its middle."""

    tube: Tube
    length: float  # between its ends' planes
    rise: float
    drilling: _Drilling


class _Slab(NamedTuple):
    """A plate about its middle, with its length along x."""

    length: float
    width: float
    thickness: float
    drilling: _Drilling


class _Square(NamedTuple):
    """A packer or a plug about its middle. Its corners are rounded as the tube's are."""

    side: float
    radius: float
    thickness: float


def placements(base: Base) -> list[Placement]:
    """Return all that the drive stands on and is covered by, with the floor at z = 0."""
    anchors = (Pos(hole.real, hole.imag, base.tube.foot) for foot in base.feet for hole in foot.holes)
    return [
        Placement(frame(base), Location()),
        *(each for guard in base.guards for each in guards.placements(guard)),
        *(
            each
            for mount in base.mounts
            for each in (*packings.placements(mount), *_holding_bolts(mount), *_pins(mount))
        ),
        *(each for seat in anchors for each in anchored(base.tube.anchor, seat)),
    ]


def frame(base: Base) -> Unit:
    """Return the weldment, in which members that are alike are one component."""
    known: dict[object, Component] = {}
    counts, found = Counter[str](), []

    def name(kind: str) -> str:
        counts[kind] += 1
        return f"frame-{kind}-{counts[kind]}"

    for member in (each for each in base.members if not each.is_solid):
        length, place = _length(member, base.tube)
        if length not in known:
            kind = "brace" if member.rise else "rail" if member.holes else "post" if member.axis == 2 else "beam"
            known[length] = _tube_component(name(kind), kind, length)
        found.append(Placement(known[length], place))
    packers = [("packer", each, base.tube.radius) for each in base.members if each.is_solid]
    for kind, member, radius in (*packers, *(("plug", each, base.tube.radius - base.tube.wall) for each in base.plugs)):
        block, axis = member.block, member.axis
        solid = _Square(round(extent(block[axis - 1]), 6), radius, round(extent(block[axis]), 6))
        if solid not in known:
            thickness = member.stock if kind == "packer" else solid.thickness
            sizes = [stock.rectangle(solid.side, solid.side), Message("frame.corners", radius=float(radius))]
            if thickness != solid.thickness:
                sizes.append(Message("frame.faced", thickness=float(round(solid.thickness, 1))))
            title, blank = Message(f"frame.{kind}"), stock.cut_from(stock.sheet(thickness), *sizes)
            known[solid] = Component(name(kind), title, _square, solid, material("Ст3"), _PAINT, stock=blank)
        turn = (Rot(0, 90, 0), Rot(90, 0, 0), Rot(0, 0, 0))[axis]
        found.append(Placement(known[solid], Pos(*map(middle, block)) * turn))
    for plate in base.plates:
        slab, place = _slab(plate)
        if slab not in known:
            known[slab] = Component(
                name(plate.kind),
                Message(f"frame.{plate.kind}"),
                _plate,
                slab,
                material("Ст3"),
                _PAINT,
                has_forms=bool(plate.thread),
                stock=stock.cut_from(stock.sheet(plate.stock), stock.rectangle(slab.width, slab.length)),
                conventions=_conventions(slab),
            )
        found.append(Placement(known[slab], place))
    return Unit("frame", Message("part.frame"), found, joint=Joint("weld"))


def _laid(block: Block, axis: int, holes: Sequence[complex], reamed: Reamed) -> tuple[_Drilling, Location]:
    """Return a piece's holes about its own middle, and its place. Pieces that differ by a half turn get the same."""
    centre = complex(middle(block.x), middle(block.y))

    def seen(turn: int, own: Sequence[complex] = holes) -> tuple[Point, ...]:
        points = ((hole - centre) / 1j ** (turn // 90) for hole in own)
        return tuple(sorted((round(each.real, 6), round(each.imag, 6)) for each in points))

    turn = max((90 * axis, 90 * axis + 180), key=seen)
    drilling = _Drilling(seen(turn), pins=seen(turn, reamed.holes), pin_diameter=reamed.diameter)
    return drilling, Pos(centre.real, centre.imag, middle(block.z)) * Rot(0, 0, turn)


def _length(member: Member, tube: Tube) -> tuple[_Length, Location]:
    is_post = member.axis == 2
    drilling, place = _laid(member.block, 0 if is_post else member.axis, member.holes, member.reamed)
    if member.thread:
        drilling = drilling._replace(diameter=member.thread.diameter, thread=member.thread)
    size = _Length(tube, round(extent(member.block[member.axis]), 6), round(abs(member.rise), 9), drilling)
    return size, place * Rot(0, 90 if is_post else 0, 180 if member.rise < 0 else 0)


def _slab(plate: Plate) -> tuple[_Slab, Location]:
    x, y, thickness = (round(extent(span), 6) for span in plate.block)
    drilling, place = _laid(plate.block, int(y > x), plate.holes, plate.reamed)
    if plate.kind == "shelf" and drilling.holes[0][1] < 0:  # its mirror image is the same plate turned over
        drilling, place = drilling._replace(holes=tuple((u, -v) for u, v in drilling.holes)), place * Rot(180, 0, 0)
    drilling = drilling._replace(diameter=plate.diameter, thread=plate.thread)
    return _Slab(max(x, y), min(x, y), thickness, drilling), place


def _tube_component(name: str, kind: str, size: _Length) -> Component:
    tube, slope = size.tube, math.atan2(size.rise, size.length)
    sizes = [stock.length(size.length)]
    if size.rise:
        overall = math.hypot(size.length, size.rise) + tube.side * math.tan(slope)
        sizes = [stock.length(round(overall)), Message("frame.mitred", angle=round(math.degrees(slope), 1))]
    holes, diameter = size.drilling.holes, size.drilling.diameter
    wall = tube.side / 2 - tube.wall, tube.side / 2
    return Component(
        name,
        Message(f"frame.{kind}"),
        _tube,
        size,
        material("Ст3"),
        _PAINT,
        has_forms=bool(holes),
        conventions=[Convention("tapped", diameter, *wall, Pos(x, y, 0)) for x, y in holes],
        stock=stock.cut_from(stock.square_tube(tube.side, tube.wall), *sizes),
    )


def _conventions(size: _Slab) -> list[Convention]:
    (holes, diameter, thread, pins, pin), half = size.drilling, size.thickness / 2
    axes = [Convention("axis", diameter, -half, half, Pos(x, y, 0)) for x, y in holes]
    reamed = (Convention("axis", pin, -half, half, Pos(x, y, 0)) for x, y in pins)
    return [*axes, *reamed, *(each._replace(kind="tapped") for each in axes if thread)]


def _drills(drilling: _Drilling, low: float, high: float, form: Form) -> list[Solid]:
    holes, diameter, thread, pins, pin = drilling
    diameter = thread.minor_diameter if thread and form is Form.ALONE else diameter
    sizes = ((diameter, holes), (pin, pins))
    return [rod(size, (x, y, low), _UP, high - low) for size, points in sizes for x, y in points]


def _tube(size: _Length, form: Form = Form.TRUE) -> Part:
    tube, half = size.tube, size.length / 2
    reach = math.hypot(half, size.rise / 2) + 3 * tube.side if size.rise else half
    outside = prism(rectangle((tube.side,) * 2, tube.radius), -reach, reach, Plane.YZ)
    hollow = prism(
        rectangle((tube.side - 2 * tube.wall,) * 2, tube.radius - tube.wall), -reach - 1, reach + 1, Plane.YZ
    )
    solid = cut(outside, hollow, *_drills(size.drilling, 0, tube.side, form))
    if size.rise:
        tilted = solid.moved(Rot(0, -math.degrees(math.atan2(size.rise, size.length)), 0))
        solid = common(tilted, prism(rectangle((size.length, 2 * tube.side)), -2 * reach, 2 * reach))
    return finished(solid, middle=Location())


def _square(size: _Square) -> Part:
    half = size.thickness / 2
    return finished(prism(rectangle((size.side,) * 2, size.radius), -half, half), middle=Location())


def _plate(size: _Slab, form: Form = Form.TRUE) -> Part:
    half = size.thickness / 2
    blank = prism(rectangle((size.length, size.width)), -half, half)
    return finished(cut(blank, *_drills(size.drilling, -half - 1, half + 1, form)), middle=Location())


def _pins(mount: Mount) -> Iterator[Placement]:
    """Yield each pin, driven in flush with the foot."""
    if pin := mount.trestle.footing.pin:
        for hole in pin_holes(mount.trestle, mount.trestle.seats).holes:
            yield Placement(dowel(pin), Pos(hole.real, hole.imag, mount.face))


def _holding_bolts(mount: Mount) -> Iterator[Placement]:
    size = mount.bolt.fastener
    for hole in (hole for seat in mount.trestle.seats for hole in seat.holes):
        face = Pos(hole.real, hole.imag, mount.face)
        if mount.plain_washer:
            yield Placement(plain_washer(size), face)
        yield Placement(spring_washer(size), face * Pos(0, 0, mount.plain_washer))
        top = face * Pos(0, 0, mount.plain_washer + size.washer_thickness)
        if isinstance(holder := mount.bolt, Stud):
            yield Placement(stud(holder), Pos(hole.real, hole.imag, mount.trestle.pad[1]))
            yield Placement(nut(size), top)
        else:
            yield Placement(bolt(holder), top)
