"""The working drawings of the flexspline and the circular spline."""

import numpy as np
import shapely

from detmash.calc.catalogue import say
from detmash.calc.harmonic_drive import fits
from detmash.calc.harmonic_drive.engagement import Spline
from detmash.calc.harmonic_drive.inspection import pin_size
from detmash.calc.harmonic_drive.profile import period
from detmash.calc.harmonic_drive.shapes import Flexspline, Harmonic
from detmash.calc.standards.fits import geometric_tolerance
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.arcs import Radius
from detmash.drawings.drafting.dimensions import Chamfer, Length
from detmash.drawings.drafting.drawing import Drawing, Parameter, View, parameters
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen, arc_through, coordinates, heading
from detmash.drawings.drafting.picture import freehand, sketch
from detmash.drawings.drafting.projection import LYING, section
from detmash.drawings.drafting.signs import Roughness, Tolerance
from detmash.drawings.drafting.teeth import with_limits
from detmash.drawings.drafting.turned import Turned
from detmash.drawings.elements import surfaces
from detmash.drawings.elements.hubs import hole_circle, keyed_bore
from detmash.drawings.harmonic_drive.wave import with_bare_teeth

_STANDARD_ANGLE, _COARSE_MODULE = 20, 1


def flexspline_sheet(documents: Documents[Harmonic]) -> Drawing:
    drive, language = documents.dimensions, documents.language
    size, teeth, part = drive.flexspline, drive.flexspline.teeth, documents.product.made_parts()["flexspline"]
    table = _table(documents, teeth, drive.ring.teeth, "circular-spline")
    drawing = Drawing(part, language, min(140 / size.bore, 2.5), roughness=3.2, parameters=table)
    span, outside = (size.length - size.width, size.length), size.bore + 2 * size.wall
    view = drawing.view(with_bare_teeth(section(part, LYING), part.name, teeth.root_diameter / 2, 1, span))
    turned = Turned(view, size.outline(), language)
    _teeth(drawing, view, teeth, size.fillet, span, size.bore / 2)
    _mouth(drawing, turned, size)
    _bend(drawing, turned, size)
    if size.keyway:
        datum = keyed_bore(drawing, turned, size.keyway, fits.HUB.hole)
    else:
        datum = drawing.letter()
        surfaces.cylinder(view, "spigot", turned.cylinder(size.hub_diameter), fits.SPIGOT.shaft, letter=datum)
        turned.given.add(size.hub_diameter)
    surfaces.face(view, "flange", turned.face(-size.hub_length), size.hub_diameter, datum)
    surfaces.cylinder(view, "shaft_end", turned.cylinder(teeth.tip_diameter), "h7", datum)
    turned.given.add(teeth.tip_diameter)
    turned.diameter(size.bore, fits.BEARING_BORE.hole)
    turned.diameter(outside, "h7")
    _root(view, teeth, span, "h9")
    turned.length(0, size.length)
    turned.roughness(0.8, turned.cylinder(size.bore), turned.cylinder(outside))
    turned.roughness(1.6, turned.face(0), turned.face(size.wall))
    form = Frame("cylindricity", geometric_tolerance(size.bore, 8, "form"))
    view.add(
        Tolerance(turned.cylinder(size.bore), "runout", geometric_tolerance(size.bore, 7, "radial"), datum, [form])
    )
    turned.finish()
    for holes in size.holes:
        hole_circle(drawing, turned, holes, (-size.hub_length, size.wall), datum)
        drawing.require("require.equal_spacing")
    drawing.require("require.reference", "require.hardness", hardness="32...37 HRC")
    drawing.require("harmonic.wall", "harmonic.even_bend", value=round(0.03 * size.wall + 0.005, 2))
    drawing.require("harmonic.on_mandrel", "require.general_tolerances")
    return drawing


def ring_sheet(documents: Documents[Harmonic]) -> Drawing:
    drive, language = documents.dimensions, documents.language
    size, teeth, part = drive.ring, drive.ring.teeth, documents.product.made_parts()["circular-spline"]
    table = _table(documents, teeth, drive.flexspline.teeth, "flexspline")
    drawing = Drawing(part, language, min(150 / size.diameter, 2), roughness=3.2, parameters=table)
    root, tip, span = teeth.root_diameter / 2, teeth.tip_diameter / 2, (0, size.width)
    view = drawing.view(with_bare_teeth(section(part, LYING), part.name, root, -1, span))
    turned = Turned(view, size.outline(), language)
    _teeth(drawing, view, teeth, 0, span)
    mouth = drawing.detail(view, complex(size.bevel, -(root + tip) / 2), 4 * teeth.module, size=40)
    mouth.add(Length(upright(0, -root), upright(size.bevel, -tip)))
    drawing.require("harmonic.bevel", letter=mouth.letter)
    datum, base = drawing.letter(), drawing.letter()
    surfaces.cylinder(view, "spigot", turned.cylinder(size.diameter), fits.SPIGOT.shaft, letter=datum)
    surfaces.cylinder(view, "shaft_end", turned.cylinder(teeth.tip_diameter), "H7", datum)
    turned.given |= {size.diameter, teeth.tip_diameter}
    turned.detailed.append(teeth.tip_diameter)
    _root(view, teeth, span, "H11")
    surfaces.face(view, "shoulder", turned.face(size.width), size.diameter, datum, base)
    surfaces.face(view, "clamped_face", turned.face(0), size.diameter, base)
    turned.length(0, size.width, Wording(fit="h11"))
    turned.finish()
    hole_circle(drawing, turned, size.holes, span, datum)
    drawing.require(
        "require.hardness",
        "require.equal_spacing",
        "require.edges",
        "require.general_tolerances",
        hardness="269...302 HB",
    )
    return drawing


def _root(view: View, teeth: Spline, span: tuple[float, float], field: str) -> None:
    first, second = (level(way * teeth.root_diameter / 2, *span) for way in (1, -1))
    view.add(Length(first, second, Wording("Ø", field), inside=True))


def _bend(drawing: Drawing, turned: Turned, size: Flexspline) -> None:
    """Enlarge the bend, with the two thin walls that it joins. Its outer radius follows from the inner one."""
    wall, bore, radius = size.wall, size.bore / 2, size.bend_radius
    centre, run = complex(wall + radius, bore - radius), 2 * wall + 0.5
    view = drawing.detail(turned.view, centre + 0.4 * radius * heading(135), radius + 2 * run, size=60)
    down, along = (centre.imag - run, centre.imag), (centre.real, centre.real + run)
    view.add(
        Radius([(centre, centre + radius * heading(135))]),
        Length(upright(0, *down), upright(wall, *down), Wording(limits=(0.05, 0))),
        Length(level(bore, *along), level(bore + wall, *along), REFERENCE),
    )
    turned.join(0, wall)
    turned.sides = [
        side
        for side in turned.sides
        if not (side.middle and side.middle[0] > centre.imag and side.middle[1] < centre.real)
    ]


def _mouth(drawing: Drawing, turned: Turned, size: Flexspline) -> None:
    """Enlarge the lead-ins of the teeth and of the bore."""
    inner, tip, end, chamfer = size.bore / 2, size.teeth.tip_diameter / 2, size.length, size.bore_chamfer
    view = drawing.detail(turned.view, complex(end - size.bevel, -(inner + tip) / 2), 1.3 * (tip - inner), size=45)
    cone = Edge(complex(end - chamfer, -inner), complex(end, -inner - chamfer), (1 + 1j) / 2**0.5)
    view.add(Length(upright(end - size.bevel, -tip), upright(end, -size.teeth.root_diameter / 2)), Chamfer([cone]))
    drawing.require("harmonic.bevel", letter=view.letter)
    turned.detailed += [size.bore + 2 * chamfer, size.teeth.tip_diameter]


def _teeth(
    drawing: Drawing, parent: View, teeth: Spline, fillet: float, span: tuple[float, float], bore: float = 0
) -> None:
    """Cut across three teeth at the top of the spline. A thin rim is shown down to the radius `bore`."""
    pieces, step, module = period(teeth, fillet), np.exp(2j * np.pi / teeth.count), teeth.module
    runs = [[1j * point * complex(step**turn) for point in piece] for turn in range(-3, 4) for piece in pieces]
    curves = [arc_through(*run) if len(run) == 3 else Curve(run) for run in runs]
    root, tip = teeth.root_diameter / 2, teeth.tip_diameter / 2
    into_metal = np.sign(root - tip)
    chain = [
        point
        for curve, run in zip(curves, runs, strict=True)
        for point in sorted(curve.points, key=lambda point: abs(point - run[0]))
    ]
    far = bore or root + 4 * module
    start, end = (point / abs(point) for point in (chain[-1], chain[0]))
    back = arc_through(far * start, far * (start + end) / abs(start + end), far * end)
    metal = shapely.Polygon(coordinates([*chain, *back.points])).buffer(0)
    edge = far - module if bore else root + 1.2 * module
    window = Box.around((complex(-4.4 * module, edge), complex(4.4 * module, tip - 3 * into_metal * module)))
    picture = sketch([*curves, back], [metal]).within(freehand(window))
    picture = picture.plus(Curve((1j * picture.box.bottom, 1j * picture.box.top), Pen.CENTRE))
    station, (low, high) = span[0] + 0.4 * (span[1] - span[0]), sorted((bore or root, tip))
    view = drawing.cut(parent, (complex(station, low), complex(station, high)), 1, picture, size=90, is_local=True)
    flanks = [run for run in runs[2 * len(pieces) : 5 * len(pieces)] if len(run) == 4]
    view.add(Roughness([Edge(flank[1], flank[2], 0) for flank in flanks], 1.25))
    if fillet:
        roundings = [index * len(pieces) for index in (3, 4)]
        view.add(
            Radius([(curves[index].centre or 0j, runs[index][1]) for index in roundings], Wording("R", suffix="*"))
        )


def _table(documents: Documents[Harmonic], teeth: Spline, mate: Spline, mate_name: str) -> list[Parameter]:
    language, is_fine = documents.language, teeth.module < _COARSE_MODULE
    pins = pin_size(teeth, teeth.root_diameter > teeth.tip_diameter)
    rack = ("fine_rack" if is_fine else "coarse_rack") if teeth.pressure_angle == _STANDARD_ANGLE else "special_rack"
    return parameters(
        language,
        [
            ("module", "m", teeth.module),
            ("teeth", "z", teeth.count),
            ("spline_rack", "—", say(f"harmonic.{rack}", language)),
            ("rack_angle", "α", f"{teeth.pressure_angle:g}°"),
            ("profile_shift", "x", teeth.shift),
            ("fine_accuracy" if is_fine else "coarse_accuracy", "—", "7-H"),
        ],
        [
            ("over_pins", "M", with_limits(pins.size, pins.limits, language)),
            ("pin", "D", pins.pin),
        ],
        [
            ("pitch_diameter", "d", teeth.module * teeth.count),
            ("mating_teeth", "z", mate.count),
            ("mating_spline", "—", documents.bill.designations[documents.product.made_parts()[mate_name]]),
        ],
    )
