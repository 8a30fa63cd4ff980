"""The motor, to its catalogue's outer and mounting sizes."""

from build123d import Location, Part, Rot

from detmash.calc.catalogue import Message
from detmash.calc.elements.shapes import Shaft
from detmash.calc.stages.motor.dimensions import (
    MotorUnit,
    body_outline,
    foot_margin,
    motor_foot,
    motor_keyway,
    motor_shaft,
    shaft_outline,
)
from detmash.calc.standards.motors import Motor
from detmash.parts.kernel.solids import Form, box, cut, finished, fuse, pointing, rod, turned
from detmash.parts.stages.motor.slide import slide
from detmash.parts.stages.protocol import location
from detmash.parts.standard.turned import keys, machined
from detmash.parts.tree import Component, Convention, Placement, Unit

_MOTOR_PAINT = "#4d8a72"
_ROTOR_SHARE = 0.25  # of the catalogue's mass


def placements(unit: MotorUnit, shift: float = 0) -> list[Placement]:
    """Return the motor and any slide as their site has them, or moved by `shift` mm to tighten the belts."""
    placed = [Placement(motor(unit.motor), pointing((0, unit.away * shift, unit.axis_height), (1, 0, 0)))]
    if unit.slide:
        placed.append(Placement(slide(unit.slide, shift), location(unit.slide_place)))
    return placed


def motor(size: Motor) -> Unit:
    """Its shaft rises along z from its shoulder, and +x is up."""
    axis = Convention("axis", size.body_diameter, size.shaft_length - size.length, size.shaft_length)
    body = Component(
        "motor-body",
        Message("item.motor_body"),
        _motor,
        size,
        colour=_MOTOR_PAINT,
        conventions=[axis],
        stated_mass=(1 - _ROTOR_SHARE) * size.mass,
    )
    shaft = Component(
        "motor-shaft",
        Message("item.motor_shaft"),
        _shaft,
        motor_shaft(size),
        cut="across",
        has_forms=True,
        stated_mass=_ROTOR_SHARE * size.mass,
        role="rotor",
        freedoms=("turn",),
    )
    title = Message(
        "item.motor", designation=size.designation, number="19523-81" if size.series == "4А" else "31606-2012"
    )
    note = Message("item.motor_rating", power=size.power, speed=size.speed)
    pieces = [Placement(body, Location()), Placement(shaft, Location()), *keys([motor_keyway(size)], Location())]
    return Unit("motor", title, pieces, bought=True, note=note)


def _shaft(size: Shaft, form: Form = Form.TRUE) -> Part:
    return finished(machined(size, shaft_outline(size), form), shoulder=Location())


def _motor(size: Motor) -> Part:
    outline = body_outline(size)
    body, radius = turned(outline).moved(Rot(0, 0, 180)), max(corner.x for corner in outline)
    sole = -size.axis_height
    across = size.holes_across / 2
    margin = foot_margin(size)
    thickness = motor_foot(size)
    holes = (-size.first_hole, -size.first_hole - size.holes_along)
    along, middle = (holes[0] + margin, holes[1] - margin), sum(holes) / 2
    feet = [box((sole, sole + thickness), (way * 0.35 * across, way * (across + margin)), along) for way in (1, -1)]
    webs = [box((sole + 1, -0.5 * radius), (way * 0.4 * across, way * 0.65 * across), along) for way in (1, -1)]
    terminals = box(
        (0.8 * radius, size.height - size.axis_height),
        (-0.42 * radius, 0.42 * radius),
        (middle - 0.4 * radius, middle + 0.4 * radius),
    )
    drills = [
        rod(size.hole_diameter, (sole - 1, way * across, z), (1, 0, 0), thickness + 2) for way in (1, -1) for z in holes
    ]
    return finished(cut(fuse(body, *feet, *webs, terminals), *drills), shoulder=Location())
