"""One section of the drafting unit, or its whole length. Up is z; the lines run along −y from the head."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import TypeVar

from build123d import Plane, Pos, Rot

from detmash.calc.catalogue import Message
from detmash.calc.drafting_roller.shapes import DraftingUnit, Head, Joint, Link, Slide
from detmash.calc.elements.shapes import TurnedShape
from detmash.calc.geometry.outline import ring
from detmash.calc.standards.materials import material
from detmash.parts.drafting_roller import supports
from detmash.parts.drafting_roller.links import make_head, make_link
from detmash.parts.drafting_roller.top_roller import needle_bearing, top_roller
from detmash.parts.kernel.solids import pointing
from detmash.parts.standard import stock
from detmash.parts.standard.fasteners import screwed
from detmash.parts.standard.turned import turned_part
from detmash.parts.tree import BRONZE, Component, Convention, Placement, Supply, Unit

_SizeT = TypeVar("_SizeT")


def frame(unit: DraftingUnit) -> Plane:
    """In which the parts are stated: x runs up the drafting plane, and z along the lines."""
    slope = math.radians(unit.inclination)
    return Plane(origin=(0, 0, 0), x_dir=(math.cos(slope), 0, math.sin(slope)), z_dir=(0, -1, 0))


def assemble(unit: DraftingUnit) -> Unit:
    placements = [*_lines(unit), *_supports(unit), *_loading(unit)]
    return Unit(
        "assembly",
        Message("kind.drafting-roller"),
        [Placement(item, frame(unit).location * place) for item, place in placements],
        supplies=[Supply(Message("item.litol"), unit.grease_mass, "kg")],
    )


def link(name: str, size: Link) -> Component:
    nut, joint = size.joint.nut(), size.joint
    conventions = [
        Convention("axis", size.flutes.diameter, 0, size.length + joint.length),
        *_thread(joint, size.length),
        Convention("tapped", joint.thread.diameter, nut.bottom, nut.top),
    ]
    return Component(
        name,
        Message("part.link", diameter=size.flutes.diameter),
        make_link,
        size,
        size.material,
        cut="across",
        has_forms=True,
        conventions=conventions,
        role="rotor",
    )


def _head(name: str, size: Head) -> Component:
    conventions = [Convention("axis", size.body, size.outline()[0].y, size.joint.length), *_thread(size.joint, 0)]
    return Component(
        name,
        Message("part.head_link", journal=float(size.journal), diameter=float(size.body)),
        make_head,
        size,
        size.material,
        cut="across",
        has_forms=True,
        conventions=conventions,
        role="rotor",
    )


def _thread(joint: Joint, face: float) -> list[Convention]:
    screw = joint.screw(face)
    return [Convention("root", screw.root_diameter, screw.bottom, screw.top)]


def _named(name: str, sizes: list[_SizeT]) -> list[tuple[str, _SizeT]]:
    """Equal sizes are one part. The first keeps the plain name."""
    return [(f"{name}-{number}" if number > 1 else name, size) for number, size in enumerate(dict.fromkeys(sizes), 1)]


def _lines(unit: DraftingUnit) -> Iterator[Placement]:
    lines = [unit.lines[unit.checked], *unit.lines]
    links = {size: link(name, size) for name, size in _named("roller-link", [line.link for line in lines])}
    heads = {size: _head(name, size) for name, size in _named("head-link", [line.head for line in lines])}
    for line in unit.lines:
        yield Placement(heads[line.head], Pos(line.station, 0, 0))
        yield from (
            Placement(links[line.link], Pos(line.station, 0, index * line.link.length)) for index in range(unit.links)
        )


def _supports(unit: DraftingUnit) -> Iterator[Placement]:
    joint = unit.stand.joint
    sizes = [*(line.slide for line in unit.lines), *(line.head_slide for line in unit.lines)]
    slides = {size: supports.slide(name, size, joint.hole) for name, size in _named("slide", sizes)}
    bearings = {size: _bearing(name, size) for name, size in _named("bush", sizes)}
    tall, low = supports.stand("stand", unit.stand), supports.stand("low-stand", unit.low_stand)
    washer = turned_part(
        "slot-washer",
        "part.slot_washer",
        TurnedShape(tuple(ring(joint.fastener.clearance_hole, 17, 0, 2))),
        material("Ст3"),
    )
    washer.stock = stock.flat_ring(washer.dimensions.outline)
    for number in range(unit.links + 2):
        station = unit.support(number)
        yield Placement(tall if _carries_bar(unit, number) else low, Pos(0, 0, station))
        for line in unit.lines:
            size, place = line.slide if number else line.head_slide, Pos(line.station, 0, station)
            under = place * pointing((0, -size.height - unit.stand.rail, 0), (0, -1, 0))
            yield from (
                Placement(slides[size], place),
                Placement(bearings[size], place * Pos(0, 0, -size.length / 2)),
                Placement(washer, under),
            )
            yield from screwed(joint, under * Pos(0, 0, 2))


def _carries_bar(unit: DraftingUnit, support: int) -> bool:
    """With an odd number of bosses, an arm stands over every other stand."""
    return support > 0 and ((support - 1) * unit.link.bosses % 2 == 0 or support == unit.links + 1)


def _bearing(name: str, size: Slide) -> Component | Unit:
    if size.is_rolling:
        return needle_bearing(size.journal, size.journal + 5, size.seat, size.length)
    shape = TurnedShape(tuple(ring(size.journal, size.seat, 0, size.length)))
    bush = turned_part(name, "", shape, material("БрО10Ф1"), BRONZE)
    return replace(bush, title=Message("part.line_bush", diameter=float(size.journal)))


def _loading(unit: DraftingUnit) -> Iterator[Placement]:
    arm, roller, bar = supports.arm(unit), top_roller(unit.top_roller), unit.arm.bar
    start, end = unit.support(1) - unit.stand.thickness / 2, unit.support(unit.links + 1) + unit.stand.thickness / 2
    shape = TurnedShape(tuple(ring(0, unit.arm.bar_diameter, start, end, 1)))
    cut = stock.cut_from(stock.bar(unit.arm.bar_diameter, is_drawn=True), stock.length(end - start))
    yield Placement(
        replace(turned_part("bar", "part.arm_bar", shape, material("45")), stock=cut), Pos(bar.real, bar.imag)
    )
    for station in unit.arms:
        yield Placement(arm, Pos(0, 0, station))
        yield from (Placement(roller, Pos(line.station, line.top_level, station)) for line in unit.lines)


def pose(unit: DraftingUnit, assembly: Unit) -> Unit:
    """For the picture: the head, and at most two links, from the front."""
    reach = 2 * unit.link.length - 1
    near = [
        (item, place)
        for item, place in assembly.placements
        if reach > -place.position.Y and (unit.links < 3 or item.name != "bar")
    ]
    return Unit(assembly.name, assembly.title, [Placement(item, Rot(0, 0, 90) * place) for item, place in near])
