"""The worm pair's drawings: the pair, the worm, the wheel, its rim and its centre."""

import math
from collections.abc import Iterator
from typing import Any

import shapely

from detmash.calc.catalogue import Language, format_number, say
from detmash.calc.standards.fits import geometric_tolerance
from detmash.calc.standards.worms import distance_deviation
from detmash.calc.trace.record import Trace
from detmash.calc.worm_pair.dimensions import HUB_FIT, RIM_FIT, Pair, Teeth
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.dimensions import Length, Radius
from detmash.drawings.drafting.drawing import Drawing, Parameter, View, parameters
from detmash.drawings.drafting.labels import REFERENCE, Wording, angle_text, size_text
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.marks import Curve, Pen, arc, heading
from detmash.drawings.drafting.picture import Picture, clipped
from detmash.drawings.drafting.projection import FRONT, LEFT, LYING, outside_view, section
from detmash.drawings.drafting.signs import Roughness, Tolerance
from detmash.drawings.drafting.teeth import bare_teeth, disc, worm_in_front
from detmash.drawings.drafting.turned import Turned
from detmash.drawings.elements import shafts
from detmash.drawings.elements.turned import turned_sheet
from detmash.parts.tree import Component, Unit


def drawings(documents: Documents[Pair]) -> Iterator[Drawing]:
    yield _assembly(documents.product, documents.dimensions, documents.calculation.trace, documents.language)
    yield from part_drawings(documents, documents.dimensions)


def part_drawings(documents: Documents[Any], pair: Pair) -> Iterator[Drawing]:
    made, language, wheel = documents.product.made_parts(), documents.language, documents.product.unit("wheel")
    designations, half_hub = documents.bill.designations, pair.wheel.centre.span[1]
    yield _worm(made["worm"], pair, language, designations[wheel])
    table = _wheel_table(pair, language, designations[made["worm"]])
    yield _wheel(wheel, pair, language, table)
    yield _rim(made["wheel-rim"], pair, language, table, designations[wheel])
    fits = {pair.wheel.bore: HUB_FIT.hole, pair.wheel.seat_diameter: RIM_FIT.shaft}
    centre = turned_sheet(made["wheel-centre"], language, fits, (-half_hub, half_hub))
    centre.require("wheel.holes_later")
    yield centre


def meshing(picture: Picture, pair: Pair, height: float) -> Picture:
    """A section through the wheel's axis, with the worm's axis at this height."""
    teeth, helix = pair.wheel.teeth, pair.worm.helix
    bare = _bare_rim(picture, teeth, height + pair.centre_distance)
    return worm_in_front(
        bare, "worm", 1j * height, (helix.root_diameter, pair.worm.pitch_diameter, helix.crest_diameter)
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
        say("figure.mesh", language, **sizes),
        say("figure.efficiency", language, value=round(trace["worm.efficiency"].value, 2)),
    ]


def _assembly(product: Unit, pair: Pair, trace: Trace, language: Language) -> Drawing:
    drawing = Drawing(product, language, min(170 / pair.wheel.teeth.outer_diameter, 2), code="assembly")
    view, seats = drawing.view(outside_view(product, FRONT)), pair.worm.shaft.seats
    drawing.view(meshing(section(product, LEFT), pair, 0), "right")
    centre_distance(view, pair, 0)
    view.add(Length(upright(seats[0].start, 0), upright(seats[-1].end, 0), REFERENCE))
    drawing.characteristic = characteristic(trace, language)
    drawing.require("require.reference", "reducer.contact", backlash=pair.backlash)
    return drawing


def _worm(part: Component, pair: Pair, language: Language, wheel: str) -> Drawing:
    size, helix, teeth = pair.worm, pair.worm.helix, pair.wheel.teeth
    drawing, turned, axis = shafts.shaft_sheet(part, size.shaft, size.outline(), language, helix)
    turned.diameter(helix.crest_diameter, "h8")
    turned.length(helix.bottom, helix.top)
    turned.largest_chamfer = helix.crest_diameter
    turned.view.add(
        Tolerance(
            turned.cylinder(helix.crest_diameter),
            "runout",
            geometric_tolerance(helix.crest_diameter, 7, "radial"),
            axis,
        )
    )
    thickness, upper, lower = (size_text(round(value, 2), language) for value in size.chordal_thickness)
    drawing.parameters = parameters(
        language,
        [
            ("module", "m", teeth.module),
            ("starts", "z1", teeth.starts),
            ("worm_kind", "", "ZA"),
            ("lead_angle", "γ", angle_text(size.lead_angle)),
            ("thread_hand", "", say(f"option.{teeth.hand}", language)),
            ("basic_worm", "", say("standard", language, number="19036-94")),
            ("accuracy", "", f"{pair.accuracy_grade}-B"),
        ],
        [
            ("chordal_thickness", "sa1", f"{thickness} ({upper}; {lower})"),
            ("chordal_height", "ha1", round(size.chordal_height, 2)),
        ],
        [("pitch_diameter", "d1", size.pitch_diameter), ("lead", "pz1", helix.lead), ("mating_wheel", "", wheel)],
    )
    drawing.requirements.insert(0, say("worm.hardness", language))
    drawing.require("require.reference", "worm.blunt", value=round(0.3 * teeth.module, 1))
    return shafts.finished(drawing, turned)


def _wheel_table(pair: Pair, language: Language, worm: str) -> list[Parameter]:
    teeth = pair.wheel.teeth
    return parameters(
        language,
        [
            ("module", "m", teeth.module),
            ("teeth", "z2", teeth.count),
            ("tooth_hand", "", say(f"option.{teeth.hand}", language)),
            ("shift", "x", teeth.shift),
            ("generating_worm", "", say("standard", language, number="19036-94")),
            ("accuracy", "", f"{pair.accuracy_grade}-B"),
        ],
        [
            ("centre_distance", "aw", teeth.centre_distance),
            ("pitch_diameter", "d2", teeth.module * teeth.count),
            ("mating_kind", "", "ZA"),
            ("mating_starts", "z1", teeth.starts),
            ("mating_worm", "", worm),
        ],
    )


def _bare_rim(picture: Picture, teeth: Teeth, height: float = 0) -> Picture:
    """With the wheel's axis level at this height."""
    centres = [1j * (height + way * teeth.centre_distance) for way in (1, -1)]
    zone = shapely.union_all([disc(centre, teeth.hob_radius) for centre in centres])
    pitch = teeth.centre_distance - teeth.module * teeth.count / 2
    near = shapely.box(
        -teeth.width / 2, height - teeth.outer_diameter / 2 - 2, teeth.width / 2, height + teeth.outer_diameter / 2 + 2
    )
    lines = [piece for centre in centres for piece in clipped(arc(centre, pitch, pen=Pen.CENTRE), near)]
    return bare_teeth(picture, "wheel-rim", zone, [arc(centre, teeth.hob_radius) for centre in centres]).plus(*lines)


def _teeth_sizes(view: View, teeth: Teeth, datum: str) -> None:
    tip, outer, reach = teeth.tip_diameter / 2, teeth.outer_diameter / 2, teeth.width / 2 - teeth.chamfer
    throats = [
        (1j * way * teeth.centre_distance, 1j * way * teeth.centre_distance + teeth.throat_radius * heading(-90 * way))
        for way in (1, -1)
    ]
    tops = [level(way * outer, teeth.throat_reach, reach, way) for way in (1, -1)]
    view.add(
        Length(level(tip, 0), level(-tip, 0), Wording("Ø", "h9")),
        Radius(throats, half_angle=math.degrees(math.asin(teeth.throat_reach / teeth.throat_radius))),
        Tolerance(tops, "runout", geometric_tolerance(teeth.outer_diameter, 8, "radial"), datum),
    )


def _wheel(unit: Unit, pair: Pair, language: Language, table: list[Parameter]) -> Drawing:
    size, teeth = pair.wheel, pair.wheel.teeth
    drawing = Drawing(unit, language, min(200 / teeth.outer_diameter, 2), code="assembly", parameters=table)
    view, datum = drawing.view(_bare_rim(section(unit, LYING), teeth)), drawing.letter()
    half = teeth.width / 2
    hub = size.centre.span[1]
    outer = teeth.outer_diameter / 2
    seat = size.seat_diameter / 2
    bore = size.bore / 2
    span = (size.shoulder_width - half, half - size.screw.length)
    deviation = round(0.75 * distance_deviation(pair.centre_distance, pair.accuracy_grade), 2)
    _teeth_sizes(view, teeth, datum)
    pitch = teeth.module * teeth.count / 2
    view.add(
        Length(
            level(bore, -hub, hub),
            level(-bore, -hub, hub),
            Wording("Ø", HUB_FIT.hole, suffix="*"),
            inside=True,
            datum=datum,
        ),
        Length(level(seat, *span), level(-seat, *span), Wording("Ø", str(RIM_FIT)), inside=True),
        Length(
            level(outer, teeth.throat_reach, half), level(-outer, teeth.throat_reach, half), Wording("Ø", suffix="*")
        ),
        Length(upright(-half, seat, outer - teeth.chamfer), upright(half, seat, outer - teeth.chamfer), REFERENCE),
        Length(
            upright(-hub, -bore, -size.hub_diameter / 2),
            upright(hub, -bore, -size.hub_diameter / 2),
            REFERENCE,
        ),
        Length(
            upright(0, -teeth.tip_diameter / 2),
            upright(hub, -bore, -size.hub_diameter / 2),
            Wording(limits=(deviation, -deviation)),
        ),
        Roughness([Edge(1j * way * pitch, 1j * way * pitch, 0) for way in (1, -1)], 1.6),
    )
    view.picture = view.picture.plus(*(Curve((1j * way * seat, 1j * way * outer), Pen.CENTRE) for way in (1, -1)))
    screws = {"count": size.screws.count, "thread": size.screws.diameter, "circle": float(size.screws.circle)}
    drawing.require("require.reference", "wheel.cut_assembled", "wheel.screws", "require.general_tolerances", **screws)
    return drawing


def _rim(part: Component, pair: Pair, language: Language, table: list[Parameter], wheel: str) -> Drawing:
    size, teeth = pair.wheel, pair.wheel.teeth
    drawing = Drawing(part, language, min(200 / teeth.outer_diameter, 2), roughness=6.3, parameters=table)
    view, datum = drawing.view(_bare_rim(section(part, LYING), teeth)), drawing.letter()
    turned = Turned(view, size.rim_outline(), language)
    turned.diameter(size.seat_diameter, RIM_FIT.hole, datum=datum)
    turned.roughness(1.6, turned.cylinder(size.seat_diameter))
    _teeth_sizes(view, teeth, datum)
    turned.finish()
    drawing.require(
        "wheel.casting",
        "wheel.finish_assembled",
        "require.general_tolerances",
        casting=say(f"option.{size.casting}", language)
        if size.casting in ("chill", "sand", "sand_or_chill", "centrifugal")
        else size.casting,
        designation=wheel,
    )
    return drawing
