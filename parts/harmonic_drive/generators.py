"""The wave generators. Each stands on z = 0 with its major axis and its keyway along x."""

from typing import Any

import numpy as np
from build123d import Face, Location, Part, Pos, Solid, Wire

from detmash.calc.catalogue import Message
from detmash.calc.geometry.outline import Corner
from detmash.calc.harmonic_drive.shapes import Cam, Flexspline, Runners
from detmash.calc.standards.materials import material
from detmash.parts.harmonic_drive.splines import closed_curve, ruled
from detmash.parts.kernel.skin import sew
from detmash.parts.kernel.solids import Form, cut, finished, fuse, rod, turned
from detmash.parts.standard.bearings import RACEWAY_GAP, ball
from detmash.parts.standard.turned import drilled, turned_part
from detmash.parts.tree import BRONZE, Component, Convention, Placement, Unit

_UP = (0, 0, 1)


def generator(size: Cam | Runners, cup: Flexspline) -> list[Placement]:
    if isinstance(size, Cam):
        axis = Convention("axis", size.bearing.bore, 0, size.width)
        cam = Component("cam", Message("part.cam"), make_cam, size, material("40Х"), has_forms=True, conventions=[axis])
        return [Placement(cam, Location()), Placement(_flexible_bearing(size, cup), Pos(0, 0, size.width / 2))]
    name = "eccentric" if size.is_disc else "carrier"
    carrier = Component(name, Message(f"part.{name}"), _carrier, size, material("45"))
    wheel = turned_part(
        *(("disc", "part.disc") if size.is_disc else ("roller", "item.roller")), size.wheel, material("40Х")
    )
    bush = turned_part("bush", "part.bush", size.bush, material("БрО10Ф1"), BRONZE)
    seats = [Pos(centre.real, centre.imag, level) for centre, level in zip(size.centres, size.levels, strict=True)]
    return [Placement(carrier, Location()), *(Placement(item, seat) for item in (wheel, bush) for seat in seats)]


def make_cam(size: Cam, form: Form = Form.TRUE) -> Part:
    if form is Form.ASSEMBLED:
        blank = rod(2 * abs(size.profile()[0]), (0, 0, 0), _UP, size.width)
    else:
        blank = Solid.extrude(Face(Wire([closed_curve(size.profile(), 0)])), (0, 0, size.width))
    return finished(_bored(blank, size), axis=Location())


def _bored(blank: Solid, size: Cam | Runners) -> Solid:
    radius, top = size.keyway.diameter / 2, size.width
    bore = [
        Corner(0, -1),
        Corner(radius + 2, -1),
        Corner(radius, 1),
        Corner(radius, top - 1),
        Corner(radius + 2, top + 1),
        Corner(0, top + 1),
    ]
    return drilled(cut(blank, turned(bore)), (), size.keyway)


def _carrier(size: Runners) -> Part:
    diameter, length = 2 * size.bush.outline[0].x, size.bush.span[1]
    journals = [
        rod(diameter, (centre.real, centre.imag, level), _UP, length)
        for centre, level in zip(size.centres, size.levels, strict=True)
    ]
    hub = [] if size.is_disc else [rod(2 * size.keyway.hub_reach + 4, (0, 0, 0), _UP, length)]
    return finished(_bored(fuse(turned(size.plate.outline), *journals, *hub), size), axis=Location())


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
    # The raceway is a shallow trough whose sides clear the ball.
    land, seat = line.parallel(track - side * 0.1 * sphere), line.parallel(cup.bore) if side > 0 else size.profile()
    trough = [
        (land, 0.28 * sphere),
        (line.parallel(track), 0.12 * sphere),
        (line.parallel(track), -0.12 * sphere),
        (land, -0.28 * sphere),
    ]
    sections: list[tuple[Any, float]] = [(seat, -half), (seat, half), (land, half), *trough, (land, -half)]
    if form is not Form.TRUE:
        return finished(turned([Corner(float(np.abs(points[0])), level) for points, level in sections]))
    return finished(sew(ruled([*sections, sections[0]])))
