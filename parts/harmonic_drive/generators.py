"""The wave generators and their coupling, in the frame of calc/harmonic_drive/generators.py."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
from build123d import Location, Part, Pos, Rot, Solid

from detmash.calc.catalogue import Message
from detmash.calc.geometry.outline import Corner
from detmash.calc.harmonic_drive.generators import Cam, Cross, CrossHub, Floating, Runners
from detmash.calc.harmonic_drive.shapes import Flexspline
from detmash.calc.standards.materials import material
from detmash.calc.standards.snap_rings import SnapRing
from detmash.parts.harmonic_drive.splines import ruled
from detmash.parts.kernel.skin import sew
from detmash.parts.kernel.solids import Form, box, cut, finished, fuse, rod, tube, turned
from detmash.parts.standard.bearings import RACEWAY_GAP, ball, radial_bearing
from detmash.parts.standard.rings import split_ring
from detmash.parts.standard.turned import drilled, turned_part
from detmash.parts.tree import BRONZE, DARK_STEEL, Component, Convention, Placement, Unit


def generator(size: Floating, cup: Flexspline) -> list[Placement]:
    cross, own = size.cross, size.generator
    hub = _rotor("cross-hub", "part.cross_hub", _hub, size.hub, cross.diameter, 0, size.length)
    middle = _rotor(
        "cross", "part.cross", _cross, cross, cross.diameter, -cross.lug_height, cross.thickness + cross.lug_height
    )
    middle = replace(middle, material=material("БрА9Ж3Л"), colour=BRONZE)
    parts = _cam(own, cup) if isinstance(own, Cam) else _runners(own)
    return [
        Placement(hub, Location()),
        Placement(middle, Pos(0, 0, cross.level)),
        *(Placement(item, Pos(0, 0, cross.top) * place) for item, place in parts),
    ]


def _rotor(
    name: str, title: str, builder: Callable[..., Part], size: object, diameter: float, *span: float
) -> Component:
    axis = Convention("axis", diameter, span[0], span[1])
    return Component(name, Message(title), builder, size, material("45"), conventions=[axis], role="rotor")


def _hub(size: CrossHub) -> Part:
    cross = size.cross
    half, floor = cross.lug_width / 2, cross.lug_span[0] - cross.travel
    slots = [box((way * floor, way * cross.diameter), (-half, half), (-1, cross.level + 1)) for way in (1, -1)]
    return finished(drilled(cut(turned(size.shape.outline), *slots), (), size.shape.keyway), axis=Location())


def _cross(size: Cross) -> Part:
    half, (near, far), height, top = size.lug_width / 2, size.lug_span, size.lug_height, size.thickness
    lugs = [box((way * near, way * far), (-half, half), (-height, 0)) for way in (1, -1)]
    lugs += [box((-half, half), (way * near, way * far), (top, top + height)) for way in (1, -1)]
    return finished(fuse(tube(size.bore, size.diameter, 0, top), *lugs), axis=Location())


def _cam(size: Cam, cup: Flexspline) -> list[Placement]:
    axis = Convention("axis", size.shoulder, 0, size.width)
    cam = Component(
        "cam", Message("part.cam"), make_cam, size, material("40Х"), has_forms=True, conventions=[axis], role="rotor"
    )
    return [
        Placement(cam, Location()),
        Placement(_flexible_bearing(size, cup), Pos(0, 0, size.middle)),
        Placement(turned_part("cam-washer", "part.cam_washer", size.washer, material("45")), Pos(0, 0, size.tail)),
        Placement(_snap_ring(size.ring), Pos(0, 0, size.ring_level)),
    ]


def make_cam(size: Cam, form: Form = Form.TRUE) -> Part:
    if form is Form.ASSEMBLED:
        return finished(_slotted(turned(size.outline()), size), axis=Location())
    start, inside = size.seat + 1, (size.core / 2 - 0.5) * np.exp(2j * np.pi * np.arange(180) / 180)
    sections = [
        (inside, start),
        (size.profile(), start),
        (size.profile(), size.tail - size.chamfer),
        (size.profile(inward=size.chamfer), size.tail),
        (inside, size.tail),
    ]
    blank = fuse(turned(size.outline(has_seat=False)), sew(ruled([*sections, sections[0]])))
    return finished(_slotted(blank, size), axis=Location())


def _slotted(blank: Solid, size: Cam | Runners) -> Solid:
    half, end = size.slot.width / 2, size.slot.straight / 2
    ends = [rod(2 * half, (0, way * end, -1), (0, 0, 1), size.slot.depth + 1) for way in (1, -1)]
    return cut(blank, fuse(box((-half, half), (-end, end), (-1, size.slot.depth)), *ends))


def _runners(size: Runners) -> list[Placement]:
    name = "eccentric" if size.is_disc else "carrier"
    carrier = _rotor(name, f"part.{name}", _carrier, size, size.bore, 0, size.width)
    wheel = turned_part(
        *(("disc", "part.disc") if size.is_disc else ("roller", "item.roller")), size.wheel, material("40Х")
    )
    stack: list[tuple[Component | Unit, float]] = [
        (replace(wheel, freedoms=("turn",)), 0),
        *((radial_bearing(size.bearing), level) for level in size.bearing_levels),
        *((_snap_ring(ring), size.ring_level) for ring in (size.shaft_ring, size.bore_ring) if ring),
    ]
    placed = [Placement(item, seat * Pos(0, 0, level)) for seat in _journals(size) for item, level in stack]
    return [Placement(carrier, Location()), *placed]


def _journals(size: Runners) -> list[Location]:
    return [
        Rot(0, 0, np.degrees(np.angle(centre))) * Pos(abs(centre), 0, level) * Rot(0 if way > 0 else 180, 0, 0)
        for centre, level, way in size.journals
    ]


def _carrier(size: Runners) -> Part:
    first, *others = [
        *([turned(size.body.outline)] if size.body else []),
        *(turned(size.journal).moved(place) for place in _journals(size)),
    ]
    bore = rod(size.bore, (0, 0, -1), (0, 0, 1), size.width + 2)
    return finished(_slotted(cut(fuse(first, *others), bore), size), axis=Location())


@cache
def _snap_ring(size: SnapRing) -> Component:
    name = "bore" if size.is_internal else "shaft"
    title = Message(f"item.{name}_ring", diameter=size.seat)
    return Component(f"{name}-ring-{size.seat:g}", title, _split_ring, size, colour=DARK_STEEL, freedoms=("turn",))


def _split_ring(size: SnapRing) -> Part:
    inner, outer = sorted((size.groove_diameter, size.groove_diameter + 2 * size.height * np.sign(size.groove_depth)))
    return split_ring(inner, outer, size.thickness)


def _flexible_bearing(size: Cam, cup: Flexspline) -> Unit:
    """Bent with the cup, about its own middle plane."""
    bearing = size.bearing
    name = f"bearing-{bearing.designation}"
    circle = (bearing.bore + bearing.outer_diameter) / 2
    count = round(bearing.ball_count)
    rings = [
        Component(
            f"{name}-{which}", Message(f"item.{which}"), _bent_ring, (size, cup, side), has_forms=True, is_ring=True
        )
        for which, side in (("inner_ring", -1), ("outer_ring", 1))
    ]
    sphere = ball(name, bearing.ball_diameter)
    balls = [Placement(sphere, Pos(centre.real, centre.imag)) for centre in cup.mid_line.parallel(circle, count)]
    title = Message("item.bearing", designation=bearing.designation, number="23179-78")
    return Unit(name, title, [*(Placement(ring, Location()) for ring in rings), *balls], bought=True, is_fitted=True)


def _bent_ring(dimensions: tuple[Cam, Flexspline, int], form: Form = Form.TRUE) -> Part:
    size, cup, side = dimensions
    bearing, line, half = size.bearing, cup.mid_line, size.bearing.width / 2
    sphere = bearing.ball_diameter
    track = (bearing.bore + bearing.outer_diameter) / 2 + side * (sphere + 2 * RACEWAY_GAP)
    # The raceway is a shallow trough whose sides just clear the ball.
    land, seat = line.parallel(track - side * 0.1 * sphere), line.parallel(cup.bore) if side > 0 else size.profile()
    trough = [
        (land, 0.245 * sphere),
        (line.parallel(track), 0.08 * sphere),
        (line.parallel(track), -0.08 * sphere),
        (land, -0.245 * sphere),
    ]
    sections: list[tuple[Any, float]] = [(seat, -half), (seat, half), (land, half), *trough, (land, -half)]
    if form is not Form.TRUE:
        return finished(turned([Corner(float(np.abs(points[0])), level) for points, level in sections]))
    return finished(sew(ruled([*sections, sections[0]])))
