"""What the general view says of the drive at work: its characteristic, and which way the shafts and the belt run."""

import math

import shapely
from build123d import Vector

from detmash.calc.catalogue import format_number, say
from detmash.calc.drive.dimensions import Drive
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.leaders import Edge, Note
from detmash.drawings.drafting.marks import Curve, Pen, coordinates
from detmash.drawings.drafting.picture import clipped
from detmash.drawings.drive.aspects import Aspects
from detmash.drawings.drive.stages import LINKS
from detmash.drawings.elements.turning import Moving, Turning
from detmash.parts.drive.stages import REDUCERS, placed_links

_FREE_STRAND = 22  # mm on paper that the conveyor is drawn past its drum at least
_SECTION_MARKS = 18  # mm on paper that the strokes and letters of a hub's section take round it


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
    for link, spin, hub in ((last, drum_spin, drive.drum.end), (first, motor_spin, drive.motor.end)):
        aspect = aspects.along(spin.normalized())
        is_marked = any(each.lock and each.end == "far" for each in LINKS[type(link.size)].sections(link.size))
        clear = hub.keyway.diameter + is_marked * _SECTION_MARKS / scale
        aspect.view.add(Turning(aspect.at(link.ends.far.position), clear, aspect.toward(spin.normalized())))

    aspect = aspects.along(drum_spin)
    view, centre, way = aspect.view, aspect.at(last.ends.far.position), aspect.at(leaving)
    picture = view.picture
    solids = shapely.union_all([patch.region for patch in picture.patches if patch.path[0].role != "guard"])
    upper = shapely.LineString(coordinates([centre + 1j * radius + at * way for at in (0, picture.box.width)]))
    hidden = [((complex(*at) - centre) / way).real for at in shapely.get_coordinates(upper.intersection(solids))]
    farthest = max(((corner - centre) / way).real for corner in picture.box.corners)
    reach = max(farthest, max([radius, *hidden]) + _FREE_STRAND / scale)
    air = shapely.box(*picture.box.grown(reach)).difference(solids)
    strands = [Curve((centre + side, centre + side + reach * way), Pen.THIN) for side in (1j * radius, -1j * radius)]
    view.picture = picture.plus(*(piece for strand in strands for piece in clipped(strand, air, 3 / scale)))
    onto, tail = strands[0].points
    stretch = Edge(tail - 4 / scale * way, tail - 8 / scale * way, 1j)
    view.add(Moving(tail, onto), Note([stretch], documents.say(f"running.strand.{_carrier(documents)}")))


def _carrier(documents: Documents[Drive]) -> str:
    return "chain" if documents.calculation.spec.given.traction_pitch else "belt"
