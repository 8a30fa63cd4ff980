"""Plain fasteners: no helix, and the nominal diameter throughout. Each stands on z = 0; a bolt's shank goes down.

Each size is one component, however often it is asked for, and so one line of a specification.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

from build123d import Location, Part, Pos, Rot

from detmash.calc.catalogue import Message
from detmash.calc.geometry.outline import Corner, ring
from detmash.calc.standards.fasteners import USUAL_GRADE, Bolt, BoltedJoint, Fastener, ScrewedJoint, Stud, TappedHole
from detmash.parts.kernel.solids import box, common, cut, finished, fuse, hexagon, rod, tube, turned
from detmash.parts.tree import DARK_STEEL, Component, Convention, Hexagon, Joint, Placement


@cache
def bolt(size: Bolt) -> Component:
    thread, tip = size.fastener, -size.length
    if size.is_fully_threaded:
        name, title = "hexagon-screw", Message("item.hexagon_screw", diameter=thread.diameter, length=size.length)
    else:
        # GOST 7798 starts at M6; the finer accuracy class goes lower.
        standard = "7798-70" if thread.diameter >= 6 else "7805-70"
        grade = size.grade.replace(".", "")
        title = Message("item.bolt", diameter=thread.diameter, length=size.length, grade=grade, number=standard)
        name = "bolt" if size.grade == USUAL_GRADE else f"bolt-{grade}"
    conventions = [
        Convention("axis", thread.across_corners, tip, thread.head_height),
        Convention("root", thread.minor_diameter, tip, tip + size.thread_length),
        Convention("limit", thread.diameter, tip + size.thread_length, 0),
    ]
    part = _fastener(f"{name}-{thread.diameter:g}x{size.length:g}", title, _bolt, size, conventions)
    return replace(part, hexagon=Hexagon(thread.across_flats, 0, thread.head_height))


@cache
def spring_washer(size: Fastener) -> Component:
    title = Message("item.spring_washer", diameter=size.diameter)
    return replace(_fastener(f"spring-washer-{size.diameter:g}", title, _spring_washer, size), role="shim")


@cache
def plain_washer(size: Fastener) -> Component:
    title = Message("item.plain_washer", diameter=size.diameter)
    return replace(_fastener(f"plain-washer-{size.diameter:g}", title, _plain_washer, size), role="shim")


@cache
def set_screw(size: Bolt) -> Component:
    """A slotted dog-point screw that rises from its tip."""
    thread = size.fastener
    title = Message("item.set_screw", diameter=thread.diameter, length=size.length)
    conventions = [
        Convention("axis", thread.diameter, 0, size.length),
        Convention("root", thread.minor_diameter, thread.dog_length, size.length),
    ]
    screw = _fastener(f"set-screw-{thread.diameter:g}x{size.length:g}", title, _set_screw, size, conventions)
    return replace(screw, is_inside=True, joint=Joint("set_screw"))


def tapped_hole(hole: TappedHole, place: Location) -> list[Convention]:
    """The conventions of a blind threaded hole that runs along the z axis of `place`."""
    diameter = hole.fastener.diameter
    return [
        Convention("hole", diameter, 0, hole.drill_depth, place),
        Convention("tapped", diameter, 0, hole.thread_depth, place),
    ]


def _fastener(
    name: str, title: Message, builder: Callable[..., Part], size: object, conventions: Sequence[Convention] = ()
) -> Component:
    return Component(
        name, title, builder, size, colour=DARK_STEEL, cut="across", conventions=conventions, role="fixing"
    )


@cache
def chamfered_hexagon(size: Fastener, height: float) -> Part:
    corner, flat = size.across_corners / 2 + 0.01, 0.475 * size.across_flats
    crown = [Corner(0, 0), Corner(corner, 0), Corner(corner, height - 0.58 * (corner - flat)), Corner(flat, height)]
    return finished(common(hexagon(size.across_flats, 0, height), turned([*crown, Corner(0, height)])))


def _bolt(size: Bolt) -> Part:
    thread = size.fastener
    tip = Corner(thread.diameter / 2, -size.length, (thread.diameter - thread.minor_diameter) / 2)
    shank = turned([Corner(0, -size.length), tip, Corner(thread.diameter / 2, 0), Corner(0, 0)])
    return finished(fuse(chamfered_hexagon(thread, thread.head_height).solids()[0], shank), seat=Location())


def _spring_washer(size: Fastener) -> Part:
    inner, thickness = 1.02 * size.diameter, size.washer_thickness
    flattened = tube(inner, inner + 2 * thickness, 0, thickness)
    return finished(
        cut(flattened, box((-thickness / 4, thickness / 4), (-2 * inner, 0), (-1, thickness + 1))), seat=Location()
    )


def _plain_washer(size: Fastener) -> Part:
    washer = tube(size.plain_washer_bore, size.plain_washer_diameter, 0, size.plain_washer_thickness)
    return finished(washer, seat=Location())


def _set_screw(size: Bolt) -> Part:
    thread = size.fastener
    radius, dog, chamfer = thread.diameter / 2, thread.dog_diameter / 2, (thread.diameter - thread.minor_diameter) / 2
    point = [Corner(0, 0), Corner(dog, 0), Corner(dog, thread.dog_length), Corner(radius, thread.dog_length, chamfer)]
    body = turned([*point, Corner(radius, size.length, chamfer), Corner(0, size.length)])
    half_slot, slot_bottom = thread.slot_width / 2, size.length - 0.25 * thread.diameter
    slot = box((-half_slot, half_slot), (-radius - 1, radius + 1), (slot_bottom, size.length + 1))
    return finished(cut(body, slot), tip=Location())


@cache
def nut(size: Fastener) -> Component:
    thread = Convention("tapped", size.diameter, 0, size.nut_height)
    part = _fastener(f"nut-{size.diameter:g}", Message("item.nut", diameter=size.diameter), _nut, size, [thread])
    return replace(part, hexagon=Hexagon(size.across_flats, 0, size.nut_height))


@cache
def stud(size: Stud) -> Component:
    """Return a stud that stands on z = 0, with its screwed end below."""
    thread, length = size
    conventions = [
        Convention("axis", thread.diameter, -thread.diameter, length),
        Convention("root", thread.minor_diameter, -thread.diameter, 0),
        Convention("root", thread.minor_diameter, max(length - 2 * thread.diameter - 6, 0.5 * thread.diameter), length),
    ]
    title = Message("item.stud", diameter=thread.diameter, length=length)
    return _fastener(f"stud-{thread.diameter:g}x{length:g}", title, _stud, size, conventions)


def _stud(size: Stud) -> Part:
    thread, length = size
    chamfer = (thread.diameter - thread.minor_diameter) / 2
    return finished(turned(ring(0, thread.diameter, -thread.diameter, length, chamfer)), seat=Location())


def screwed(joint: ScrewedJoint, seat: Location) -> list[Placement]:
    """`seat` is on the clamped part's face, with its z pointing out."""
    head = seat * Pos(0, 0, joint.fastener.washer_thickness)
    return [Placement(spring_washer(joint.fastener), seat), Placement(bolt(joint.bolt), head)]


def bolted(joint: BoltedJoint, seat: Location) -> list[Placement]:
    """`seat` is under the bolt's head, with its z pointing out."""
    size, under = joint.fastener, seat * Pos(0, 0, -joint.grip) * Rot(180, 0, 0)
    return [
        Placement(bolt(joint.bolt), seat),
        Placement(spring_washer(size), under),
        Placement(nut(size), under * Pos(0, 0, size.washer_thickness)),
    ]


def _nut(size: Fastener) -> Part:
    blank = chamfered_hexagon(size, size.nut_height).solids()[0]
    return finished(cut(blank, rod(size.diameter, (0, 0, -1), (0, 0, 1), size.nut_height + 2)), seat=Location())
