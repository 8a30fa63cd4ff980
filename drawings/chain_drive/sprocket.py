"""A sprocket's working drawing (GOST 2.408)."""

import math

import shapely

from detmash.calc.catalogue import Language, say
from detmash.calc.chain_drive.dimensions import SPROCKET_FIT, Sprocket
from detmash.calc.standards.chains import Chain
from detmash.calc.standards.fits import deviations, geometric_tolerance
from detmash.drawings.drafting.arcs import Radius
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View, parameters
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen, heading
from detmash.drawings.drafting.picture import Picture, freehand
from detmash.drawings.drafting.projection import LYING, section
from detmash.drawings.drafting.signs import Roughness, Tolerance
from detmash.drawings.drafting.teeth import bare_teeth, with_limits
from detmash.drawings.drafting.turned import Turned
from detmash.drawings.elements import surfaces
from detmash.drawings.elements.hubs import hole_circle, keyed_bore
from detmash.drawings.elements.webs import web_thickness
from detmash.parts.tree import Component

_ROOT_FIELD = "h11"  # of the root circle and the chord, in accuracy group B
_LEAST_STEP = 2  # mm on paper; a lower step from the disc to the rim is shown in the detail


def sprocket_sheet(part: Component, size: Sprocket, chain: Chain, language: Language) -> Drawing:
    drawing = Drawing(part, language, _least_scale(size.tip_diameter), roughness=6.3)
    tip = size.tip_diameter / 2
    root = size.root_diameter / 2
    half = size.rim_width / 2
    edge = size.tip_diameter / 2 - size.side_depth
    view = drawing.view(axial_section(part, size))
    turned = Turned(view, size.outline(), language)

    row, side = size.rows[-1], size.tooth_width / 2
    low = min(size.groove_diameter / 2, root) - 0.3 * size.roller
    fine_step = size.disc if size.disc and (half - size.disc[1] / 2) * drawing.least_scale < _LEAST_STEP else None
    low = fine_step[0] / 2 - 1.2 * fine_step[1] if fine_step else low
    window = freehand(Box(-half - 2, low, half + 2, tip + 2))
    detail = drawing.detail(
        view,
        1j * (tip + low) / 2,
        max(half, (tip - low) / 2) + 6,
        view.picture.within(window),
        110 if fine_step else 60,
    )
    rounding = size.tooth_sides(row)[-1]
    middle, top = complex(*(rounding.middle or rounding.end)[::-1]), complex(*rounding.start[::-1])
    detail.add(
        Length(upright(row - side, root, edge), upright(row + side, root, edge), Wording(fit="h12")),
        Length(level(tip, row, top.real), level(edge, row + side)),
        Radius(
            [(complex(row + side - size.side_radius, edge), middle)],
            half_angle=math.degrees(math.asin(size.side_depth / size.side_radius)) / 2,
        ),
        Roughness([Edge(complex(row, size.pitch_diameter / 2), complex(row, size.pitch_diameter / 2), 0)], 3.2),
    )
    turned.given.add(2 * edge)
    turned.join(row - side, row + side)
    for near, far in zip(size.rows, size.rows[1:], strict=False):
        detail.add(
            Length(upright(near - side, root, edge), upright(far - side, root, edge), Wording(limits=(0.1, -0.1)))
        )
        turned.join(near - side, far - side)
        turned.join(near - side, near + side)
    rows: list[tuple[str, str, float]] = []
    if len(size.rows) > 1:
        detail.add(Length(upright(-half, root, edge), upright(half, root, edge), REFERENCE))
        drawing.require("require.reference")
        rows = [("chain_rows", "n", chain.rows), ("row_spacing", "A", chain.row_spacing)]

    datum = keyed_bore(drawing, turned, size.keyway, SPROCKET_FIT.hole)
    view.add(Length(level(tip, size.rows[0]), level(-tip, size.rows[0]), Wording("Ø", "h12")))
    view.add(Tolerance(turned.face(half), "runout", geometric_tolerance(size.tip_diameter, 11, "axial"), datum))
    surfaces.face(view, "hub_face", turned.face(-size.hub_length / 2), size.hub_diameter, datum)
    _middle_plane(turned, size)
    if fine_step:
        _step(detail, turned, *fine_step)
    elif size.disc:
        web_thickness(turned, (-size.disc[1] / 2, size.disc[1] / 2), size.holes)
    turned.finish()
    for holes in size.holes:
        hole_circle(drawing, turned, holes, turned.span_at(holes.circle))
    drawing.parameters = parameters(
        language,
        [
            ("teeth", "z", size.count),
            ("mating_chain", "", chain.designation),
            ("chain_pitch", "t", chain.pitch),
            ("roller", say("symbol.roller", language), chain.roller_diameter),
            ("tooth_profile", "", say("parameter.no_offset", language)),
            ("accuracy_group", "", "B"),
        ],
        inspection_rows(size, language),
        [
            ("pitch_circle", say("symbol.pitch_circle", language), round(size.pitch_diameter, 2)),
            ("plate_height", "h", chain.plate_height),
            ("inner_width", "b3", chain.inner_width),
            *rows,
        ],
    )
    tooth_requirements(drawing, size, datum)
    return drawing


def _least_scale(diameter: float) -> float:
    """A large sprocket is drawn at 1:2.5 for as long as a sheet holds it, because its disc is thin."""
    return min(max(260 / diameter, 0.4), 1) if diameter <= 1600 else 400 / diameter


def _step(detail: View, turned: Turned, diameter: float, thickness: float) -> None:
    """Give the disc's thickness, and its fillet under the rim, in the detail."""
    ring, half = diameter / 2, thickness / 2
    fillet = max(corner.fillet for corner in turned.outline if corner.x == ring)
    faces = [upright(way * half, ring - thickness, ring - fillet, way) for way in (-1, 1)]
    detail.add(Length(faces[0], faces[1], on_seat=True))
    if fillet:
        centres = {way: complex(way * (half + fillet), ring - fillet) for way in (-1, 1)}
        detail.add(Radius([(centre, centre + fillet * heading(90 + 45 * way)) for way, centre in centres.items()]))
    turned.join(-half, half)
    turned.diameter(diameter)
    turned.detailed.append(diameter)


def _middle_plane(turned: Turned, size: Sprocket) -> None:
    """Place the rim and the disc by their middle plane, which is the one that must line up with the chain."""
    tip, hub = size.tip_diameter / 2, size.hub_length / 2
    turned.view.picture = turned.view.picture.plus(Curve((-1j * tip, 1j * tip), Pen.CENTRE))
    turned.between(turned.face(-hub), [upright(0, way * size.hub_diameter / 2) for way in (1, -1)])
    turned.join(-hub, -size.rim_width / 2)
    if size.disc:
        turned.join(-hub, size.disc[1] / 2)


def inspection_rows(size: Sprocket, language: Language) -> list[tuple[str, str, str]]:
    """Return the rows by which the seats are checked. With odd teeth no two are opposite, so a chord is measured."""
    sizes = [("root_diameter", "Di", size.root_diameter), ("greatest_chord", "Lx", size.greatest_chord)]
    return [
        (name, symbol, with_limits(value, deviations(value, _ROOT_FIELD), language))
        for name, symbol, value in sizes[: 1 + size.count % 2]
    ]


def tooth_requirements(drawing: Drawing, size: Sprocket, datum: str, *own: str) -> None:
    """Give the run-out of the root circle on the main view, and the requirements, with those of its own kind."""
    root, half = size.root_diameter / 2, size.tooth_width / 2
    roots = [level(way * root, row - half, row + half, way) for row in size.rows for way in (-1, 1)]
    drawing.views[0].add(Tolerance(roots, "runout", geometric_tolerance(size.root_diameter, 10, "radial"), datum))
    drawing.require("sprocket.hardness", *own, "require.edges", "require.general_tolerances")


def axial_section(part: Component, size: Sprocket) -> Picture:
    """Return the section in which the teeth are not hatched."""
    return bare_sprocket(section(part, LYING), part.name, size)


def bare_sprocket(picture: Picture, name: str, size: Sprocket) -> Picture:
    """Leave the teeth unhatched in a section that has the sprocket's middle at its origin, and its axis level."""
    tip, root, half = size.tip_diameter / 2, size.root_diameter / 2, size.rim_width / 2
    zone = shapely.union_all(
        [shapely.box(-size.hub_length, way * root, size.hub_length, way * 2 * tip) for way in (1, -1)]
    )
    roots = [Curve((complex(-half, way * root), complex(half, way * root))) for way in (1, -1)]
    return bare_teeth(picture, name, zone, roots)
