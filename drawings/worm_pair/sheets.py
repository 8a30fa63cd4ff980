"""The worm pair's drawings: the pair, the worm, the wheel, its rim and its centre."""

from collections.abc import Iterator
from typing import Any

from detmash.calc.catalogue import Language, format_number, say
from detmash.calc.elements.shaft import seat_chamfer
from detmash.calc.standards.worms import distance_deviation
from detmash.calc.trace.record import Trace
from detmash.calc.worm_pair.dimensions import HUB_FIT, Pair
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.arcs import circle
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import level, upright
from detmash.drawings.drafting.marks import Pen, arc
from detmash.drawings.drafting.picture import Picture
from detmash.drawings.drafting.projection import FRONT, LEFT, outside_view, section
from detmash.drawings.drafting.teeth import worm_in_front
from detmash.drawings.worm_pair.mesh import bare_rim, cutaway
from detmash.drawings.worm_pair.wheel import centre_sheet, rim_sheet, wheel_sheet
from detmash.drawings.worm_pair.worm import worm_sheet
from detmash.parts.tree import Unit

_MID_PLANE_SHARE = 0.8  # of the centre distance's deviation; our own estimate


def drawings(documents: Documents[Pair]) -> Iterator[Drawing]:
    yield _assembly(documents.product, documents.dimensions, documents.calculation.trace, documents.language)
    yield from part_drawings(documents, documents.dimensions)


def part_drawings(documents: Documents[Any], pair: Pair) -> Iterator[Drawing]:
    made, language, wheel = documents.product.made_parts(), documents.language, documents.product.unit("wheel")
    designations = documents.bill.designations
    yield worm_sheet(made["worm"], pair, language, designations[wheel])
    yield wheel_sheet(wheel, pair, language, designations[made["worm"]])
    assembly = f"{designations[wheel]} {documents.say('code.assembly')}"
    yield rim_sheet(made["wheel-rim"], pair.wheel, language, assembly)
    yield centre_sheet(made["wheel-centre"], pair.wheel, language, assembly)


def meshing(picture: Picture, pair: Pair, height: float) -> Picture:
    """A section through the wheel's axis, with the worm's axis at this height."""
    teeth, helix = pair.wheel.teeth, pair.worm.helix
    bare = bare_rim(picture, teeth, height + pair.centre_distance)
    return worm_in_front(
        bare, "worm", 1j * height, (helix.root_diameter, pair.operating_diameter, helix.crest_diameter)
    )


def centre_distance(view: View, pair: Pair, height: float) -> None:
    deviation = distance_deviation(pair.centre_distance, pair.accuracy_grade)
    view.add(Length(level(height, 0), level(height + pair.centre_distance, 0), Wording(limits=(deviation, -deviation))))


def characteristic(trace: Trace, language: Language) -> list[str]:
    figures = (
        ("ratio", "worm.actual_ratio"),
        ("power", "worm.power"),
        ("input_speed", "worm.speed"),
        ("torque", "wheel.torque"),
    )
    lines = [
        say(f"figure.{name}", language, value=format_number(trace[key].value, language, 3)) for name, key in figures
    ]
    sizes = {
        name: float(trace[key].value)
        for name, key in (
            ("module", "worm.module"),
            ("starts", "worm.starts"),
            ("teeth", "wheel.teeth"),
            ("factor", "worm.diameter_factor"),
        )
    }
    return [
        *lines,
        say("figure.mesh", language, shift=round(float(trace["worm.shift"].value), 3), **sizes),
        say("figure.efficiency", language, value=round(trace["worm.efficiency"].value, 2)),
    ]


def _assembly(product: Unit, pair: Pair, trace: Trace, language: Language) -> Drawing:
    size, shaft, height = pair.wheel, pair.worm.shaft, pair.centre_distance
    outer, crest = size.teeth.outer_diameter / 2, pair.worm.helix.crest_diameter / 2
    drawing = Drawing(product, language, min(65 / outer, 1), code="assembly")
    view = drawing.view(cutaway(outside_view(product, FRONT), pair, 0))
    ends = (-1j * crest, 1j * (height + outer))
    side = drawing.cut(view, ends, 1, meshing(section(product, LEFT), pair, 0), "right")
    centre_distance(side, pair, 0)
    view.add(
        Length(upright(shaft.seats[0].start, 0), upright(shaft.seats[-1].end, 0), REFERENCE),
        Length(level(-crest, 0), level(height + outer, 0), REFERENCE),
    )
    for seat in shaft.seats:
        if seat.role in ("bearing", "end"):
            # The keyway breaks the end's outline, so that one is measured past it.
            is_plain, last = seat.role == "bearing", seat.end - seat_chamfer(seat.diameter)
            sides = [level(way * seat.diameter / 2, seat.start + 3 if is_plain else last, last, way) for way in (1, -1)]
            view.add(Length(sides[0], sides[1], Wording("Ø", seat.field, suffix="*"), on_seat=is_plain))
    end, bearings = shaft.seats[-1], [seat for seat in shaft.seats if seat.role == "bearing"]
    for start, finish, radius in (
        (end.start, end.end, end.diameter / 2),
        (bearings[0].end, bearings[-1].start, bearings[0].diameter / 2),
    ):
        view.add(Length(upright(start, -radius, 0), upright(finish, -radius, 0), REFERENCE))
    faces = [upright(face, height + size.bore / 2, height + size.hub_diameter / 2) for face in size.centre.span]
    side.add(Length(faces[0], faces[1], REFERENCE))
    for pattern in size.centre.holes[1:]:
        view.picture = view.picture.plus(arc(1j * height, pattern.circle / 2, pen=Pen.CENTRE))
    view.add(circle([1j * height], size.bore, Wording("Ø", HUB_FIT.hole, suffix="*")))
    drawing.characteristic = characteristic(trace, language)
    drawing.require("require.reference", "reducer.contact", backlash=pair.backlash)
    offset = _MID_PLANE_SHARE * distance_deviation(pair.centre_distance, pair.accuracy_grade)
    drawing.require("worm.mid_plane", offset=round(offset, 2))
    return drawing
