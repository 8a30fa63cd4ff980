"""The belt drive's drawings: the drive, and each pulley."""

from collections.abc import Iterator
from typing import Any

from build123d import Plane, Rot

from detmash.calc.belt_drive.dimensions import PULLEY_FIT
from detmash.calc.belt_drive.shapes import BeltDrive
from detmash.calc.catalogue import Language, format_number, say
from detmash.calc.standards.belts import sections
from detmash.calc.trace.record import Trace
from detmash.drawings.belt_drive.pulley import pulley_sheet
from detmash.drawings.belt_drive.spokes import bare_spokes
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.arcs import circle
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import level, upright
from detmash.drawings.drafting.marks import Pen, arc
from detmash.drawings.drafting.projection import outside_view, section
from detmash.parts.belt_drive.assembly import frame

_OFFSET_SHARE = 0.002  # of the centre distance, by which the pulleys may lie out of one plane


def drawings(documents: Documents[BeltDrive]) -> Iterator[Drawing]:
    yield _assembly(documents, documents.dimensions)
    yield from part_drawings(documents, documents.dimensions)


def part_drawings(documents: Documents[Any], drive: BeltDrive) -> Iterator[Drawing]:
    made = documents.product.made_parts()
    for name, size in (("small-pulley", drive.small), ("large-pulley", drive.large)):
        yield pulley_sheet(made[name], size, drive.speed, documents.language)


def characteristic(trace: Trace, language: Language) -> str:
    def figures(**keys: str) -> dict[str, float]:
        return {name: float(trace[key].value) for name, key in keys.items()}

    shared = figures(small="small_pulley.diameter", large="large_pulley.diameter", speed="drive_belt.speed")
    shared["speed"] = round(shared["speed"], 1)
    if "drive_belt.section" not in trace.entries:
        return say(
            "figure.flat_belt", language, **figures(width="drive_belt.width", plies="drive_belt.plies"), **shared
        )
    own = figures(length="drive_belt.length", count="drive_belt.count")
    return say("figure.v_belts", language, section=sections()[trace.text("drive_belt.section")].title, **own, **shared)


def mounting(drawing: Drawing, drive: BeltDrive) -> None:
    """Say how to align the pulleys and to tighten the belts. The caller says that guards are needed."""
    offset = format_number(round(_OFFSET_SHARE * drive.centre_distance, 1), drawing.language)
    drawing.require("belt.alignment", offset=offset, distance=round(drive.centre_distance))
    drawing.require("belt.preload", force=round(drive.preload))
    if len(drive.stations) > 1:
        drawing.require("belt.matched")


def _assembly(documents: Documents[Any], drive: BeltDrive) -> Drawing:
    """The line of centres is drawn level, whatever its incline."""
    product, language, trace = documents.product, documents.language, documents.calculation.trace
    distance, (near, far) = drive.centre_distance, drive.reaches
    drawing = Drawing(product, language, min(260 / (near + distance + far), 1), code="assembly")
    front = drawing.view(outside_view(product, Plane(frame(drive))))
    front.add(
        Length(upright(0, 0), upright(distance, 0), REFERENCE),
        Length(upright(-near, 0), upright(distance + far, 0), REFERENCE),
        Length(level(far, distance), level(-far, distance), REFERENCE),
    )
    pulleys = (("small-pulley", drive.small, 0.0), ("large-pulley", drive.large, distance))
    picture = section(product, Plane(frame(drive) * Rot(-90, 0, 0)))
    for name, size, centre in pulleys:
        picture = bare_spokes(picture, name, size, complex(centre, size.rim_position), -1j)
    plan = drawing.view(picture, "below")
    for _, size, centre in pulleys:
        half = size.width / 2
        pitch = [upright(centre + way * size.diameter / 2, -half * bool(size.grooves), 0) for way in (-1, 1)]
        plan.add(Length(pitch[0], pitch[1], Wording("Ø", suffix="*")))
        if size.hub_length != size.width:
            hub = size.hub_diameter / 2
            faces = [level(size.rim_position - end, centre - hub, centre + hub) for end in (0, size.hub_length)]
            plan.add(Length(faces[0], faces[1], REFERENCE, inside=size.hub_length < size.width))
        front.picture = front.picture.plus(*(arc(centre, each.circle / 2, pen=Pen.CENTRE) for each in size.holes))
        front.add(circle([centre], size.keyway.diameter, Wording("Ø", PULLEY_FIT.hole, suffix="*")))
    edge, half = distance + drive.large.edge_diameter / 2, drive.large.width / 2
    plan.add(Length(level(half, edge), level(-half, edge), REFERENCE))

    stated = {"power": "drive_belt.power", "input_speed": "input_speed", "ratio": "drive_belt.ratio"}
    drawing.characteristic = [
        *(say(f"figure.{name}", language, value=float(trace[key].value)) for name, key in stated.items()),
        characteristic(trace, language),
        *([say("figure.belt_incline", language, value=float(drive.incline))] if drive.incline else []),
    ]
    drawing.require("require.reference")
    mounting(drawing, drive)
    inward, outward = (round(trace[f"drive_belt.{way}_travel"].value) for way in ("fitting", "tightening"))
    drawing.require("belt.travel", "chain.guard", inward=inward, outward=outward)
    return drawing
