"""The working drawing of the jack's cast body."""

from collections.abc import Iterator

from detmash.calc.catalogue import Language
from detmash.calc.screw_jack.dimensions import Jack
from detmash.calc.screw_jack.shapes import Body
from detmash.calc.standards.fits import geometric_tolerance
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import Wording, size_text
from detmash.drawings.drafting.leaders import Edge, Note, level, upright
from detmash.drawings.drafting.marks import Curve, Pen, heading
from detmash.drawings.drafting.projection import FRONT, section
from detmash.drawings.drafting.sided import Sided
from detmash.drawings.drafting.signs import Roughness
from detmash.drawings.drafting.threads import TAPPED
from detmash.drawings.drafting.turned import Turned
from detmash.drawings.elements import surfaces
from detmash.parts.tree import Component


def body(part: Component, jack: Jack, language: Language) -> Drawing:
    size = jack.body
    drawing = Drawing(
        part, language, least_scale=min(45 / size.bore_diameter, 500 / size.height, 2), roughness="as_cast"
    )
    view = drawing.view(section(part, FRONT).plus(*_sharp_corners(size)))
    mouth = complex(size.boss.reach if size.boss else size.neck_diameter / 2, size.set_screw.level)
    _locking_hole(drawing, view, size, mouth)
    _lead_in(drawing, view, size)
    turned, datum = Turned(view, size.outline(), language, axis=1j), drawing.letter()
    right, left = sorted(turned.cylinder(size.bore_diameter), key=lambda edge: -edge.start.real)
    view.add(Sided(left, right, Wording("Ø", jack.nut_fit.hole), datum=datum))
    turned.roughness(surfaces.NEEDS["spigot"].roughness, [right])
    for diameter, height, side in (
        (size.neck_diameter, size.height, 1),
        (size.neck_base_diameter, size.neck_bottom, -1),
        (size.cavity_diameter, size.cavity_top, -1),
        (size.opening_diameter, 0, -1),
        (size.skirt_diameter, size.foot_height, -1),
        (size.foot_diameter, 0, -1),
    ):
        ends = upright(-diameter / 2, height), upright(diameter / 2, height)
        view.add(Sided(*ends, Wording("Ø"), inside=height in (size.cavity_top, size.neck_bottom), side=1j * side))
    turned.length(0, size.height)
    turned.length(size.neck_bottom, size.height)
    turned.length(size.cavity_top, size.height)
    turned.length(0, size.foot_height)
    turned.length(0, size.rim_height)
    if size.boss:
        low, high = (mouth.imag + way * size.boss.diameter / 2 for way in (-1, 1))
        view.add(
            Sided(upright(0, high), upright(mouth.real, high), inside=True),
            Sided(level(low, mouth.real), level(high, mouth.real), Wording("Ø"), side=1),
        )
    view.add(Sided(Edge(mouth, mouth, 1j), turned.face(size.height)[1], side=1))

    top, foot = turned.face(size.height), turned.face(0)
    surfaces.mark(view, top, 3.2, [Frame("square", geometric_tolerance(size.neck_diameter, 9, "axial"), datum)])
    surfaces.mark(view, foot, 12.5, [Frame("square", geometric_tolerance(size.foot_diameter, 11, "axial"), datum)])
    drawing.require(
        "require.casting",
        "require.casting_radii",
        "require.general_tolerances",
        "require.paint",
        radius=size.casting_radius,
    )
    if size.boss and size.boss.radius != size.casting_radius:
        drawing.require("jack.boss_radius", radius=size.boss.radius)
    return drawing


def _sharp_corners(size: Body) -> Iterator[Curve]:
    """Yield thin lines to where the brim's sides would meet without their fillets, for its sizes run to there."""
    corners = [complex(corner.x, corner.y) for corner in size.outline()]
    for before, corner, after in (corners[1:4], corners[2:5]):
        ways = [(other - corner) / abs(other - corner) for other in (before, after)]
        reach = size.casting_radius * abs(ways[0] + ways[1]) / abs(ways[0] - ways[1])
        points = (corner + reach * ways[0], corner, corner + reach * ways[1])
        yield from (Curve(points, Pen.THIN), Curve([-point.conjugate() for point in points], Pen.THIN))


def _lead_in(drawing: Drawing, parent: View, size: Body) -> None:
    """Enlarge the bore's chamfer, which needs a roughness of its own on a casting."""
    rim = complex(-size.bore_diameter / 2 - size.chamfer, size.height)
    cone = Edge(rim, rim + size.chamfer * (1 - 1j), heading(45))
    text = f"{size_text(size.chamfer, drawing.language)}×45°"
    view = drawing.detail(parent, cone.at(0.5), 3.5 * size.chamfer, size=45)
    view.add(Note([cone], text, roughness=surfaces.HOLE_ROUGHNESS))


def _locking_hole(drawing: Drawing, parent: View, size: Body, mouth: complex) -> None:
    """Enlarge the set screw's tapped hole with its boss."""
    thread, wall = size.set_screw.fastener.diameter, mouth.real - size.bore_diameter / 2
    half = size.boss.diameter / 2 + size.boss.radius if size.boss else thread
    view = drawing.detail(parent, mouth - wall / 2, 1.1 * abs(complex(wall / 2, half)), size=70)
    flanks = [level(mouth.imag + way * thread / 2, mouth.real - wall, mouth.real) for way in (1, -1)]
    view.add(Length(flanks[0], flanks[1], TAPPED))
    view.add(Roughness(flanks, surfaces.HOLE_ROUGHNESS))
    if size.boss:
        low, high = (mouth.imag + way * size.boss.diameter / 2 for way in (-1, 1))
        rims = [upright(mouth.real, low, mouth.imag - thread / 2), upright(mouth.real, mouth.imag + thread / 2, high)]
        view.add(Roughness(rims, 12.5))
