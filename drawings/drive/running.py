"""What the general view says of the drive at work: its characteristic, and which way the shafts and the belt run."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import shapely
from build123d import Vector

from detmash.calc.catalogue import format_number, say
from detmash.calc.drive.dimensions import Drive
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.leaders import Edge, Note
from detmash.drawings.drafting.marks import Curve, Mark, Pen, arc, arrow, bounds, heading
from detmash.drawings.drafting.obstacles import Option
from detmash.drawings.drafting.picture import clipped
from detmash.drawings.drafting.placer import Stage
from detmash.drawings.drive.aspects import Aspects
from detmash.parts.drive.stages import REDUCERS, placed_links

_ARROW, _HEAD = 18, 5  # mm on paper
_FREE_STRAND = 22  # mm on paper that the conveyor is drawn past its drum at least


@dataclass(frozen=True)
class Turning:
    """A bent arrow round a shaft that is seen end-on, outside `radius`. A `sense` of 1 is counter-clockwise."""

    centre: complex
    radius: float
    sense: int

    def rank(self, scale: float) -> float:
        return 0.8e6

    def options(self, stage: Stage) -> Iterator[Option]:
        centre = stage.at(self.centre)
        for step in range(12):
            radius = max(self.radius * stage.scale, 8) + 3 + 2.5 * step
            sweep = math.degrees(_ARROW / radius)
            for middle in (90, 60, 120, 30, 150, 330, 210, 300, 240, 270):
                spoke = heading(middle + self.sense * sweep / 2)
                way = 1j * self.sense * spoke * heading(self.sense * math.degrees(_HEAD / 2 / radius))
                marks: list[Mark] = [
                    arc(centre, radius, middle - sweep / 2, sweep, Pen.SIGN),
                    arrow(centre + radius * spoke + _HEAD * way, way, Pen.SIGN, _HEAD),
                ]
                yield Option(2 * step, marks, [bounds(marks[1:]).grown(0.5)])


@dataclass(frozen=True)
class Moving:
    """A straight arrow over a level strand, which runs from `start` to `end`."""

    start: complex
    end: complex

    def rank(self, scale: float) -> float:
        return 0.8e6

    def options(self, stage: Stage) -> Iterator[Option]:
        start, way = stage.at(self.start), (self.end - self.start) / abs(self.end - self.start)
        for shift in range(0, 40, 4):
            for lift in (3j, -3j):
                tail = start + shift * way + lift
                marks: list[Mark] = [
                    Curve((tail, tail + _ARROW * way), Pen.SIGN),
                    arrow(tail + _ARROW * way, way, Pen.SIGN, _HEAD),
                ]
                yield Option(0.5 * shift, marks, [bounds(marks).grown(0.5)])


def characteristic(documents: Documents[Drive]) -> list[str]:
    """Repeat the assignment, and give the speed that the drive has with its whole numbers of teeth."""
    trace, language = documents.calculation.trace, documents.language
    given, motor = documents.calculation.spec.given, documents.dimensions.motor.motor

    def number(key: str) -> str:
        return format_number(trace[key].value, language, 3)

    turn = (
        given.traction_pitch * given.traction_teeth if given.traction_pitch else math.pi * trace["drum.diameter"].value
    )
    speed = given.belt_speed or turn * trace["drive.output_speed"].value / 60_000
    pull = given.belt_force or round(1000 * trace["drive.output_power"].value / speed)
    return [
        say("figure.pull", language, value=float(pull)),
        say(f"running.speed.{_carrier(documents)}", language, value=format_number(speed, language, 3)),
        say("running.power", language, power=number("drive.output_power"), torque=number("drive.output_torque")),
        say("running.drum_speed", language, given=number("drive.output_speed"), actual=number("drum.speed")),
        say("figure.total_ratio", language, value=number("drive.ratio")),
        say("running.life", language, value=float(round(trace["drive.life"].value))),
        say("figure.motor", language, power=motor.power, speed=motor.speed),
    ]


def directions(aspects: Aspects, documents: Documents[Drive], scale: float) -> None:
    """Show the conveyor, whose upper strand runs onto the drum, and how the drum and the motor must then turn."""
    drive, radius = documents.dimensions, documents.calculation.trace["drum.diameter"].value / 2
    (first, last), leaving = placed_links(drive), Vector(drive.layout.conveyor.real, drive.layout.conveyor.imag, 0)
    drum_spin = leaving.cross(Vector(0, 0, 1))
    output = drum_spin.dot(last.ends.near.z_axis.direction)
    # No link reverses the turning of its shafts.
    motor_spin = first.ends.near.z_axis.direction * output * REDUCERS[type(drive.reducer)].input_turns(drive.reducer)
    for end, spin, hub in ((last.ends.far, drum_spin, drive.drum.end), (first.ends.far, motor_spin, drive.motor.end)):
        aspect = aspects.along(spin.normalized())
        aspect.view.add(Turning(aspect.at(end.position), hub.keyway.diameter, aspect.toward(spin.normalized())))

    aspect = aspects.along(drum_spin)
    view, centre, way = aspect.view, aspect.at(last.ends.far.position), aspect.at(leaving)
    picture = view.picture
    reach = max(*(((corner - centre) / way).real for corner in picture.box.corners), radius + _FREE_STRAND / scale)
    solids = shapely.union_all([patch.region for patch in picture.patches if patch.path[0].role != "guard"])
    air = shapely.box(*picture.box.grown(reach)).difference(solids)
    strands = [Curve((centre + side, centre + side + reach * way), Pen.THIN) for side in (1j * radius, -1j * radius)]
    view.picture = picture.plus(*(piece for strand in strands for piece in clipped(strand, air, 3 / scale)))
    start, end = strands[0].points
    stretch = Edge(end - 4 / scale * way, end - 8 / scale * way, 1j)
    view.add(Moving(end, start), Note([stretch], documents.say(f"running.strand.{_carrier(documents)}")))


def _carrier(documents: Documents[Drive]) -> str:
    return "chain" if documents.calculation.spec.given.traction_pitch else "belt"
