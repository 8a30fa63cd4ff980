"""The drive from the front, from above and from its end, and where a point of the drive lies in each.

The front is seen from +y, so the sheet's x runs against the drive's.
"""

from collections.abc import Iterator
from typing import NamedTuple

import shapely
from build123d import Plane, Pos, Vector

from detmash.calc.drive.frame.backs import LUG_JOINT, LUG_THICKNESS, Back
from detmash.calc.drive.frame.brackets import FOOT, STRIP, Guard
from detmash.calc.stages.site import Span
from detmash.drawings.drafting.drawing import View
from detmash.drawings.drafting.leaders import Edge
from detmash.drawings.drafting.marks import Curve, Pen, Region, coordinates, heading, points_of, polygons
from detmash.drawings.drafting.picture import Patch, Picture
from detmash.drawings.drafting.projection import outside_view
from detmash.parts.stages.protocol import location
from detmash.parts.tree import Leaf, Unit

END = Plane(origin=(0, 0, 0), x_dir=(0, 1, 0), z_dir=(1, 0, 0))


class Aspect(NamedTuple):
    view: View
    plane: Plane

    def at(self, point: Vector) -> complex:
        return seen(self.plane, point)

    def toward(self, direction: Vector) -> int:
        """Return 1 for a direction that points at the viewer, −1 for the opposite, and 0 for one along the sheet."""
        return round(direction.dot(self.plane.z_dir))


class Aspects(NamedTuple):
    front: Aspect
    plan: Aspect
    end: Aspect

    def along(self, axis: Vector) -> Aspect:
        """Return the view in which a shaft is seen end-on."""
        return next(each for each in self if each.toward(axis))

    def across(self, axis: Vector) -> Aspect:
        """Return the upright view in which a shaft is seen from its side."""
        return self.end if self.front.toward(axis) else self.front


def plane_above(upright: Plane) -> Plane:
    """Return the plane of the plan that stands in projection under an upright view."""
    return Plane((0, 0, 0), upright.x_dir, (0, 0, 1))


def seen(plane: Plane, point: Vector) -> complex:
    return complex(round(point.dot(plane.x_dir), 9), round(point.dot(plane.y_dir), 9))


def outermost(picture: Picture, way: complex) -> Edge:
    """Return the drawn edge or corner that lies farthest in a level or upright direction."""
    points = [point for curve in picture.curves if curve.pen is not Pen.CENTRE for point in curve.points]
    tip = max(points, key=lambda point: (round((point / way).real, 3), -point.imag, -point.real))
    return Edge(tip, tip, way)


def with_guards(product: Unit, guards: tuple[Guard, ...], plane: Plane) -> Picture:
    """Return the drive with each guard as a thin outline, through which what it covers is seen."""

    def is_shown(leaf: Leaf) -> bool:
        is_chain = leaf.has_role("strand") and len(leaf.path) > 1  # a convention stands for its links
        return not (leaf.is_inside or is_chain or leaf.has_role("shim", "guard"))

    picture = outside_view(product, plane, is_shown)
    curves, patches = list(picture.curves), list(picture.patches)
    for guard in guards:
        cover, *others = _shadows(guard, plane)
        outlines = (region.exterior.simplify(0.01) for region in polygons(shapely.union_all([cover, *others])))
        curves += [Curve(tuple(points_of(outline)), Pen.THIN) for outline in outlines]
        patches.append(Patch(cover.exterior.buffer(1), (product.unit(guard.cover.name),), False))
    return Picture(curves, patches)


def _shadows(guard: Guard, plane: Plane) -> list[Region]:
    """Return the outline of a cover, and then those of its ribs, backs and legs' pieces. Each is a convex prism."""
    cover = guard.cover
    prisms = [(cover.x, list(cover.corners))]
    prisms += [(rib.x, [complex(y, z) for y in rib.y for z in rib.z]) for rib in guard.ribs]
    prisms += [prism for back in guard.backs for prism in _back_prisms(back)]
    for leg, _ in guard.brackets:
        heel, span = complex(leg.y, leg.bottom), leg.block.x
        for width, height in ((FOOT, STRIP), (STRIP, leg.height)):
            prisms.append((span, [heel + complex(leg.way * y, z) for y in (0, width) for z in (0, height)]))
    place = location(cover.place)
    clouds = (
        [seen(plane, (place * Pos(x, each.real, each.imag)).position) for x in span for each in corners]
        for span, corners in prisms
    )
    return [shapely.multipoints(coordinates(cloud)).convex_hull for cloud in clouds]


def _back_prisms(back: Back) -> Iterator[tuple[Span, list[complex]]]:
    """Yield a removable sheet, and each of its lugs with the bolt's head, the nut and the bolt's end."""
    size, seat = LUG_JOINT.fastener, back.face - back.side * LUG_THICKNESS
    yield back.x, list(back.outline)
    for lug in back.lugs:
        # It reaches into the band, so that no crack parts their outlines.
        yield (seat, seat + back.side * LUG_JOINT.grip), [*lug.corners, *(at - lug.outward for at in lug.corners)]
        for width, end in (
            (size.across_flats, LUG_JOINT.grip + size.washer_thickness + size.nut_height),
            (size.diameter, LUG_JOINT.bolt.length),
        ):
            ring = [lug.hole + width / 2 * heading(angle) for angle in range(0, 360, 30)]
            yield (seat - back.side * size.head_height, seat + back.side * end), ring
