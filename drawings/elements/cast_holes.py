"""Local sections through the holes of a cast housing that stands upright along z."""

from collections.abc import Callable, Sequence

from build123d import Plane

from detmash.calc.standards.fasteners import Fastener, FlangeBolt, TappedHole, fastener
from detmash.drawings.drafting.dimensions import Chamfer, Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.marks import Box
from detmash.drawings.drafting.picture import Picture, freehand
from detmash.drawings.drafting.projection import section
from detmash.drawings.drafting.signs import Roughness
from detmash.drawings.drafting.turned import counted
from detmash.drawings.elements import surfaces
from detmash.parts.tree import Leaf

_SMALL = 50  # mm; a local section up to this size is drawn at 2:1


def across(x: float) -> Plane:
    """Return the upright plane at this x, seen from the left. The sheet's x is the part's −y."""
    return Plane(origin=(x, 0, 0), x_dir=(0, -1, 0), z_dir=(-1, 0, 0))


def along(y: float) -> Plane:
    """Return the upright plane at this y, seen from the front."""
    return Plane(origin=(0, y, 0), x_dir=(1, 0, 0), z_dir=(0, -1, 0))


def paper_size(picture: Picture, scale: float) -> float:
    """Return the `size` that gives a view this scale."""
    return scale * max(picture.box.width, picture.box.height)


def local_section(
    drawing: Drawing,
    parent: View,
    trace: tuple[complex, complex],
    plane: Plane,
    window: Box,
    depth: float,
    shown: Callable[[Leaf], bool] | None = None,
) -> View:
    """Add the section of one small place. The line of sight is to the right of the way that its trace runs."""
    picture = _broken_out(drawing, plane, window, depth, shown)
    sight = -1j * (trace[1] - trace[0]) / abs(trace[1] - trace[0])
    size = paper_size(picture, 2 if max(window.width, window.height) <= _SMALL else 1)
    return drawing.cut(parent, trace, sight, picture, size=size, is_local=True)


def plan_section(
    drawing: Drawing,
    plan: View,
    x: float,
    span: tuple[float, float],
    levels: tuple[float, float],
    depth: float,
    shown: Callable[[Leaf], bool] | None = None,
) -> View:
    """Add the section at this x of a plan, over a span of y and between two levels."""
    (near, far), (bottom, top) = sorted(span), sorted(levels)
    trace = complex(x, near), complex(x, far)
    return local_section(drawing, plan, trace, across(x), Box(-far, bottom, -near, top), depth, shown)


def end_section(
    drawing: Drawing,
    plan: View,
    x: float,
    span: tuple[float, float],
    levels: tuple[float, float],
    depth: float,
    shown: Callable[[Leaf], bool] | None = None,
) -> View:
    """Add the section right across a flange's end at this x. It shows this span of y on both sides of the axis."""
    (near, far), (bottom, top) = span, sorted(levels)
    picture = _broken_out(drawing, across(x), Box(-far, bottom, far, top), depth, shown).broken(-near, near)
    size = paper_size(picture, 2 if top - bottom <= _SMALL else 1)
    return drawing.cut(plan, (complex(x, -far), complex(x, far)), 1, picture, size=size)


def _broken_out(
    drawing: Drawing, plane: Plane, window: Box, depth: float, shown: Callable[[Leaf], bool] | None
) -> Picture:
    edge = freehand(window)
    return section(drawing.item, plane, shown, depth=depth, window=Box(*edge.bounds).grown(1)).within(edge)


def position(bolt: Fastener, datums: str) -> Frame:
    return surfaces.position(bolt.clearance_hole - bolt.diameter, datums)


def walls(middle: float, diameter: float, start: float, end: float) -> list[Edge]:
    """Return both sides of an upright hole."""
    return [upright(middle + way * diameter / 2, start, end, -way) for way in (-1, 1)]


def spot_faced(
    drawing: Drawing, view: View, bolt: FlangeBolt, middle: float, levels: tuple[float, float], count: int, datums: str
) -> None:
    """Size an upright bolt hole in its section. It runs from a machined face to its spot face, at these levels."""
    (face, seat), size = levels, fastener(bolt.diameter)
    way, radius = 1 if seat > face else -1, size.clearance_hole / 2
    hole = walls(middle, size.clearance_hole, face, seat)
    seats = [level(seat, middle + side * radius, middle + side * bolt.spot_face / 2, way) for side in (-1, 1)]
    wording = Wording("Ø", below=counted("holes", count, drawing.language))
    view.add(
        Length(hole[0], hole[1], wording, frames=[position(size, datums)]),
        Length(upright(seats[0].end.real, seat), upright(seats[1].end.real, seat), Wording("Ø")),
        Length(level(face, seats[0].start.real, seats[0].end.real), seats[0]),
        Roughness(hole, 12.5),
        # From the seat's rim, the leader gets out under the line of its diameter.
        Roughness([seat._replace(start=seat.at(0.9)) for seat in seats], 6.3),
    )


def blind_tapped(
    drawing: Drawing,
    view: View,
    hole: TappedHole,
    mouth: complex,
    inward: complex,
    count: int,
    datums: str,
    is_through: bool = False,
) -> None:
    """Size a tapped hole in its section. One that runs right through has no depths."""
    size, chamfer = hole.fastener, hole.chamfer

    def edge(start: complex, end: complex, normal: complex) -> Edge:
        """Return an edge from points that are given as depth + i·radius."""
        return Edge(mouth + start * inward, mouth + end * inward, normal / abs(normal) * inward)

    def floor(depth: float, radius: float) -> Edge:
        return edge(depth + 1j * radius, depth - 1j * radius, -1)

    major, minor = size.diameter / 2, size.minor_diameter / 2
    sides: Sequence[complex] = (1j, -1j)
    thread = [edge(side * major, hole.thread_depth + side * major, -side) for side in sides]
    wording = Wording("M", suffix="-7H", below=counted("holes", count, drawing.language))
    face = floor(0, minor + chamfer)
    ends = [] if is_through else [floor(hole.thread_depth, major), floor(hole.drill_depth, minor)]
    view.add(
        Length(thread[0], thread[1], wording, frames=[position(size, datums)]),
        *(Length(face, end) for end in ends),
        Chamfer([edge(side * (minor + chamfer), chamfer + side * minor, -1 - side) for side in sides], on_shelf=True),
        Roughness(thread, surfaces.HOLE_ROUGHNESS),
    )
