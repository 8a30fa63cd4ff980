"""The chain drive's drawings: the drive, and each sprocket."""

from collections.abc import Iterator
from typing import Any

import shapely
from build123d import Plane

from detmash.calc.catalogue import Language, format_number, say
from detmash.calc.chain_drive.chain import ChainService
from detmash.calc.chain_drive.dimensions import SPROCKET_FIT, ChainDrive, Sprocket
from detmash.calc.trace.record import Trace
from detmash.drawings.chain_drive.sprocket import bare_sprocket, sprocket_sheet
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.arcs import circle
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import level, upright
from detmash.drawings.drafting.marks import Curve, Pen, arc, arc_through, coordinates, heading
from detmash.drawings.drafting.picture import Patch, Picture
from detmash.drawings.drafting.projection import BACK, outside_view, section
from detmash.drawings.elements.turning import Turning
from detmash.parts.tree import Unit

# Common practice: the slack strand sags by these shares of the centre distance, up to this incline and above it.
_LEVEL_SAG, _STEEP_SAG, _STEEP = 0.02, 0.01, 45


def drawings(documents: Documents[ChainDrive]) -> Iterator[Drawing]:
    yield _assembly(documents, documents.dimensions)
    yield from part_drawings(documents, documents.dimensions)


def _assembly(documents: Documents[ChainDrive], drive: ChainDrive) -> Drawing:
    product, language, far = documents.product, documents.language, on_sheet(drive.large_centre, 0)
    small, large = drive.small.tip_diameter / 2, drive.large.tip_diameter / 2
    drawing = Drawing(product, language, min(300 / (small + abs(far) + large), 1), code="assembly")
    picture = outside_view(product, BACK, lambda leaf: not leaf.has_role("strand"))
    view = drawing.view(with_chain(picture, product, drive, 0))
    centres(view, drive, 0)
    left, right = min((-small, 0), (far.real - large, far.imag)), max((small, 0), (far.real + large, far.imag))
    view.add(Length(upright(*left), upright(*right), REFERENCE))
    view.add(Turning(0j, small, 1))
    sprockets = (("small-sprocket", drive.small, 0j, 0.0), ("large-sprocket", drive.large, far, drive.large_angle))
    for name, size, centre, angle in sprockets:
        _mounting_section(drawing, product, name, size, centre, heading((angle + 90) % 180 - 90))
        view.picture = view.picture.plus(*(arc(centre, each.circle / 2, pen=Pen.CENTRE) for each in size.holes))
        view.add(circle([centre], size.keyway.diameter, Wording("Ø", SPROCKET_FIT.hole, suffix="*")))
    trace = documents.calculation.trace
    stated = {"power": "chain.power", "input_speed": "input_speed", "ratio": "chain.actual_ratio"}
    drawing.characteristic = [
        *(
            say(f"figure.{name}", language, value=format_number(trace[key].value, language, 3))
            for name, key in stated.items()
        ),
        characteristic(trace, language),
    ]
    drawing.require("require.reference")
    mounting(drawing, drive)
    upkeep(drawing, drive, documents.calculation.spec.given)
    drawing.require("chain.guard")
    return drawing


def _mounting_section(
    drawing: Drawing, product: Unit, name: str, size: Sprocket, centre: complex, turn: complex
) -> None:
    """Cut a sprocket through its keyway, which leans from the upright by `turn`, and give its overall sizes."""
    tip, bore, hub = size.tip_diameter / 2, size.keyway.diameter / 2, size.hub_length / 2
    plane = Plane(origin=(-centre.real, 0, centre.imag), x_dir=(0, 1, 0), z_dir=(turn.real, 0, -turn.imag))
    picture = bare_sprocket(section(product, plane, lambda leaf: leaf.component.name == name), name, size)
    view = drawing.cut(drawing.views[0], (centre - 1j * turn * tip, centre + 1j * turn * tip), turn, picture, size=110)
    view.is_turned = abs(turn.imag) > 1e-6
    view.add(
        Length(level(tip, size.rows[0]), level(-tip, size.rows[0]), Wording("Ø", suffix="*")),
        Length(upright(-hub, -size.hub_diameter / 2, -bore), upright(hub, -size.hub_diameter / 2, -bore), REFERENCE),
    )


def part_drawings(documents: Documents[Any], drive: ChainDrive) -> Iterator[Drawing]:
    made = documents.product.made_parts()
    for name, size in (("small-sprocket", drive.small), ("large-sprocket", drive.large)):
        yield sprocket_sheet(made[name], size, drive.links.chain, documents.language)


def on_sheet(point: complex, origin: complex) -> complex:
    """A point of the chain's plane in a view from its +z side, where the small sprocket stands at `origin`."""
    return origin + 1j * point


def with_chain(picture: Picture, product: Unit, drive: ChainDrive, origin: complex) -> Picture:
    """The chain's two strands as chain lines (GOST 2.402), in a view from the back."""
    hinges = [on_sheet(hinge, origin) for hinge in drive.hinges]
    circles = (
        (origin, drive.small.pitch_diameter / 2),
        (on_sheet(drive.large_centre, origin), drive.large.pitch_diameter / 2),
    )
    is_seated = [any(abs(abs(hinge - centre) - radius) < 1e-3 for centre, radius in circles) for hinge in hinges]
    starts = [index for index in range(len(hinges) - 1) if is_seated[index] and not is_seated[index + 1]]
    tight, slack = (hinges[start : is_seated.index(True, start + 1) + 1] for start in starts)
    strands = [
        Curve((tight[0], tight[-1]), Pen.CENTRE),
        arc_through(slack[0], (slack[len(slack) // 2] + slack[(len(slack) - 1) // 2]) / 2, slack[-1])._replace(
            pen=Pen.CENTRE
        ),
    ]
    band = shapely.LineString(coordinates(tight[2:-2] if len(tight) > 7 else tight)).buffer(
        0.05 * drive.links.chain.pitch
    )
    return Picture([*picture.curves, *strands], [*picture.patches, Patch(band, (product.unit("chain"),), False)])


def centres(view: View, drive: ChainDrive, origin: complex) -> None:
    far = on_sheet(drive.large_centre, origin)
    if abs(far.real - origin.real) > 1:
        view.add(Length(upright(origin.real, origin.imag), upright(far.real, far.imag), REFERENCE))
    if abs(far.imag - origin.imag) > 1:
        view.add(Length(level(origin.imag, origin.real), level(far.imag, far.real), REFERENCE))


def characteristic(trace: Trace, language: Language) -> str:
    figures = {
        name: float(trace[key].value)
        for name, key in (
            ("small", "small_sprocket.teeth"),
            ("large", "large_sprocket.teeth"),
            ("links", "chain.links"),
        )
    }
    return say("figure.chain", language, chain=trace.text("chain.designation"), **figures)


def mounting(drawing: Drawing, drive: ChainDrive) -> None:
    distance = abs(drive.large_centre)
    offset = format_number(round(0.2 * distance**0.5 / 5, 1), drawing.language)
    drawing.require("chain.alignment", offset=offset, distance=round(distance))


def upkeep(drawing: Drawing, drive: ChainDrive, service: ChainService) -> None:
    """Say how slack the chain is to be, and how it is oiled."""
    if service.chain_adjustable:
        share = _LEVEL_SAG if service.chain_incline <= _STEEP else _STEEP_SAG
        drawing.require("chain.sag", sag=round(share * abs(drive.large_centre)))
    drawing.require(f"chain.oiling.{service.chain_lubrication}")
