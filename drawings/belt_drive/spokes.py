"""The spokes of a pulley: along their length, from the end, and across."""

import shapely
from build123d import Plane

from detmash.calc.belt_drive.shapes import Pulley, Spokes
from detmash.calc.geometry.boundary import Run
from detmash.calc.geometry.outline import Corner, sides
from detmash.drawings.drafting.arcs import Radius
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.marks import Curve, Pen, arc_through, coordinates
from detmash.drawings.drafting.picture import Picture, clipped, sketch
from detmash.drawings.drafting.projection import outside_view
from detmash.drawings.drafting.signs import Roughness
from detmash.drawings.drafting.teeth import bare_teeth
from detmash.drawings.drafting.turned import counted
from detmash.parts.tree import Component

_FROM_BEHIND = Plane(origin=(0, 0, 0), x_dir=(0, 1, 0), z_dir=(0, 0, -1))  # with the keyway up


def bare_spokes(picture: Picture, name: str, size: Pulley, origin: complex, axis: complex) -> Picture:
    """Leave spokes that are cut along their length unhatched (GOST 2.305). The pulley's z runs along `axis`."""
    if not size.spokes:
        return picture
    (start, end), radii = size.web_span, size.window_radii

    def across(radius: float, margin: float = 0) -> tuple[complex, complex]:
        return origin + axis * complex(start - margin, radius), origin + axis * complex(end + margin, radius)

    zones = [
        shapely.Polygon(coordinates([*across(way * radii[0], 0.5), *across(way * radii[1], 0.5)[::-1]]))
        for way in (1, -1)
    ]
    ends = [Curve(across(way * radius)) for way in (1, -1) for radius in radii]
    # The kernel lets outlines of the windows' rounded corners show through the cut.
    seen = shapely.box(*picture.box.grown(1)).difference(shapely.union_all(zones).buffer(-0.6))
    curves = [
        each for curve in picture.curves for each in ([curve] if curve.pen is Pen.CENTRE else clipped(curve, seen))
    ]
    return bare_teeth(Picture(curves, picture.patches), name, shapely.union_all(zones), ends)


def spoke_views(drawing: Drawing, view: View, part: Component, size: Pulley, spokes: Spokes) -> None:
    """Size the windows and the spokes on an end view, and cut one spoke across."""
    end = drawing.sight(view, complex(size.back, size.rim_bore / 3), 1, outside_view(part, _FROM_BEHIND))
    end.size, end.may_shrink = 200, True
    # The part's x is up, and its y runs to the right.
    arcs = [
        (1j * Run.of(side).centre.conjugate(), 1j * complex(*side.middle).conjugate())
        for side in size.window(spokes)
        if side.middle
    ]
    end.add(Radius([(centre, middle) for centre, middle in arcs if abs(centre) > 1]))
    end.add(*(Radius([(0j, middle)], half_angle=2) for centre, middle in arcs if abs(centre) <= 1))
    root, tip = (1j * point.conjugate() for point in size.spoke_edge(spokes))
    corners = [complex(*side.start[::-1]) for side in size.window(spokes)]
    straight = [each for each in corners if abs(((each - root) / (tip - root)).imag) < 1e-6]
    for point in (root, tip):
        # Each width is taken where the edge would meet the arc, so thin lines carry the edges on to there.
        foot = min(straight, key=lambda each: abs(each - point))
        lines = [[complex(side * each.real, -each.imag) for each in (point, foot)] for side in (1, -1)]
        end.picture = end.picture.plus(*(Curve(line, Pen.THIN) for line in lines))
        end.add(Length(upright(-point.real, -point.imag), upright(point.real, -point.imag), on_seat=True))
    end.add(Roughness([Edge(root + 0.6 * (tip - root), root + 0.9 * (tip - root), 1)], 0))
    _cross_section(drawing, end, size, spokes, (root + tip) / 2)


def _cross_section(drawing: Drawing, end: View, size: Pulley, spokes: Spokes, edge: complex) -> None:
    """Cut the upper spoke through this point of its right edge."""
    half, middle = edge.real, sum(size.web_span) / 2
    flank = [Corner(half - each.x, each.y - middle, fillet=each.fillet) for each in size.window_wall()[2:-2]]
    curves = [
        arc_through(complex(*side.start), complex(*side.middle), complex(*side.end))
        if side.middle
        else Curve((complex(*side.start), complex(*side.end)))
        for side in sides([*flank, *(each._replace(x=-each.x) for each in reversed(flank))])
    ]
    metal = shapely.MultiPoint(coordinates([point for curve in curves for point in curve.points])).convex_hull
    top = size.web_thickness / 2
    picture = sketch([*curves, *(Curve((-way, way), Pen.CENTRE) for way in (half, 1j * top))], [metal])
    view = drawing.cut(end, (-edge.conjugate(), edge), -1j, picture, size=50, is_local=True)
    number = Wording(suffix="*", below=counted("spokes", spokes.number, drawing.language))
    view.add(
        Length(upright(-half, 0), upright(half, 0), number),
        Length(level(-top, 0, half / 2), level(top, 0, half / 2), REFERENCE),
        Radius([(each.centre, each.points[len(each.points) // 2]) for each in curves if each.centre is not None]),
    )
