"""Views and sections, cut from the plain forms of the parts.

The kernel's hidden-line removal is slow on solids that touch, so it sees one solid at a time. All their edges then
divide the sheet into cells, a ray through each cell finds the solid that is seen there, and a solid keeps only the
edges that border its own cells. That is exact, because the solids do not run through one another.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
import shapely
from build123d import GeomType, Location, Plane, Solid
from OCP.Bnd import Bnd_Box
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepClass3d import BRepClass3d_SolidClassifier
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from OCP.TopAbs import TopAbs_State

from detmash.calc.catalogue import Message
from detmash.calc.elements.shapes import Key
from detmash.drawings.drafting.conventions import Sight, conventional
from detmash.drawings.drafting.hidden_lines import DEFLECTION, edge_curves, tidied, visible_edges
from detmash.drawings.drafting.keys import with_key_revealed, with_keyway_rounded
from detmash.drawings.drafting.marks import Box, Curve, Region, coordinates, points_of, polygons
from detmash.drawings.drafting.picture import Patch, Picture, all_clipped, lines_of
from detmash.parts.kernel.solids import Form, boolean, box
from detmash.parts.mesh import matrix
from detmash.parts.tree import Component, GeometryError, Leaf, Unit

# A plane's x runs to the right on the sheet, and its normal points at the viewer.
FRONT = Plane(origin=(0, 0, 0), x_dir=(1, 0, 0), z_dir=(0, -1, 0))
BACK = Plane(origin=(0, 0, 0), x_dir=(-1, 0, 0), z_dir=(0, 1, 0))
TOP = Plane(origin=(0, 0, 0), x_dir=(1, 0, 0), z_dir=(0, 0, 1))
LEFT = Plane(origin=(0, 0, 0), x_dir=(0, -1, 0), z_dir=(-1, 0, 0))
LYING = Plane(origin=(0, 0, 0), x_dir=(0, 0, 1), z_dir=(0, 1, 0))  # a turned part: z to the right, x up

_NEAR = 1e-3
_FAR = 1e5
_SEEN: WeakKeyDictionary[Component, dict[object, list[Curve]]] = WeakKeyDictionary()


@dataclass(eq=False)
class _Body:
    """A solid in the viewer's frame, or what the cutting plane has left of it."""

    leaf: Leaf
    place: Location
    solids: Sequence[Solid]
    form: Form
    is_whole: bool = True
    cut_faces: list[Region] = field(default_factory=list)
    cut_edges: list[Curve] = field(default_factory=list)
    cells: list[Region] = field(default_factory=list)

    @cached_property
    def extent(self) -> tuple[Box, float, float]:
        """Its box on the sheet, and its farthest and nearest depth."""
        bounding = Bnd_Box()
        for solid in self.solids:
            BRepBndLib.Add_s(solid.wrapped, bounding, False)
        (left, bottom, back), (right, top, front) = bounding.CornerMin().Coord(), bounding.CornerMax().Coord()
        return Box(left, bottom, right, top), back, front

    @cached_property
    def _intersectors(self) -> list[Any]:
        intersectors = [IntCurvesFace_ShapeIntersector() for _ in self.solids]
        for intersector, solid in zip(intersectors, self.solids, strict=True):
            intersector.Load(solid.wrapped, 1e-6)
        return intersectors

    def depth_at(self, x: float, y: float) -> float:
        """The depth of its nearest point behind a point of the sheet."""
        depth = -_FAR
        for intersector in self._intersectors:
            intersector.Perform(gp_Lin(gp_Pnt(x, y, 0), gp_Dir(0, 0, 1)), -_FAR, _FAR)
            depth = max([depth, *(intersector.WParameter(hit) for hit in range(1, intersector.NbPnt() + 1))])
        return depth


def outside_view(item: Component | Unit, plane: Plane, shown: Callable[[Leaf], bool] | None = None) -> Picture:
    return _picture(list(_bodies(item, plane, shown)))


def section(
    item: Component | Unit,
    plane: Plane,
    shown: Callable[[Leaf], bool] | None = None,
    *,
    also_cut: str = "",
    cut_after: float = -_FAR,
    depth: float = _FAR,
    window: Box | None = None,
) -> Picture:
    """What lies in the plane and up to `depth` behind it. Shafts and bolts stay whole, but for the one named.

    Of that one, only instances that start at `cut_after` or further right are cut.
    A `window` spares the work of cutting what will not be shown.
    """
    kept, bodies = [], list(_bodies(item, plane, shown))
    for body in bodies:
        extent, back, front = body.extent
        is_named = body.leaf.component.name == also_cut and extent.left > cut_after - 1
        how = "always" if is_named or isinstance(item, Component) else body.leaf.component.cut
        if back > -_NEAR or front < -depth or (window and not shapely.box(*window).intersects(shapely.box(*extent))):
            continue
        if how == "always" or (how == "across" and abs(matrix(body.place)[2, 2]) > 0.9):
            if front > _NEAR or back < -depth:
                body = _cut(body, window or extent.grown(1), max(back - 1, -depth))
        elif (back + front) / 2 > 0.25 * (front - back) or (
            how == "never" and abs(back + front) > 0.1 * (front - back)
        ):
            # It stands before the plane, or is a ball off it, which drawings leave out.
            continue
        kept += [body] if body.solids else []
    return _with_keys(_picture(kept), bodies)


def _with_keys(picture: Picture, bodies: Sequence[_Body]) -> Picture:
    for body in (body for body in bodies if isinstance(body.leaf.component.dimensions, Key)):
        # A key runs along its own z, and rises along x.
        rows = matrix(body.place)
        floor, along, up = (complex(*rows[:2, column]) for column in (3, 2, 0))
        if np.abs(rows[2, [0, 2, 3]]).max() < _NEAR:
            picture = with_key_revealed(picture, body.leaf, floor, along, up)
        elif rows[2, 0] > 1 - _NEAR and rows[2, 3] > 0:
            picture = with_keyway_rounded(picture, body.leaf, floor, along)
    return picture


def _bodies(item: Component | Unit, plane: Plane, shown: Callable[[Leaf], bool] | None) -> Iterator[_Body]:
    # The tapped holes of a weldment are empty, as those of a part are.
    is_one_piece = isinstance(item, Component) or (item.joint is not None and item.joint.kind == "weld")
    form = Form.ALONE if is_one_piece else Form.ASSEMBLED
    for leaf in [Leaf(item, Location(), (item,))] if isinstance(item, Component) else item.leaves():
        if shown is None or shown(leaf):
            place = plane.location.inverse() * leaf.location
            solid = leaf.component.solid(form).solids()[0]
            yield _Body(leaf, place, [Solid(solid.wrapped.Moved(place.wrapped))], form)


def _cut(body: _Body, window: Box, back: float) -> _Body:
    # Where the plane runs exactly through a vertex of a fillet, the kernel may silently return nothing.
    for front in (0, -_NEAR / 2, _NEAR / 2):
        kept = box((window.left, window.right), (window.bottom, window.top), (back, front))
        solids = boolean(BRepAlgoAPI_Common(), body.solids[0], [kept])
        result, is_closed = _Body(body.leaf, body.place, solids, body.form, is_whole=False), True
        for face in (face for solid in solids for face in solid.faces() if face.geom_type == GeomType.PLANE):
            if abs(face.position_at(0.5, 0.5).Z) < _NEAR and face.normal_at().Z > 0.999:
                curves = list(edge_curves(face.wrapped))
                region, area = _enclosed(curves), face.area
                # Chords stand for curves, so the areas may differ by a thin strip along the outline.
                is_closed &= abs(region.area - area) < 0.05 * area + 5 * DEFLECTION * sum(
                    shapely.length(lines_of(curves))
                )
                result.cut_edges += curves
                result.cut_faces.append(region)
        if result.cut_faces and is_closed:
            return result
        if not result.cut_faces and (solids or front) and not _crosses_plane(body, window):
            return result
    raise GeometryError(Message("problem.no_section", name=body.leaf.component.name))


def _enclosed(curves: Sequence[Curve]) -> Region:
    """The region within the edges of a face. The kernel's edges meet only within its tolerance, so gaps are bridged."""
    # Noise would send the two ends at a corner that lies midway between grid points to different ones.
    lines = [np.round(coordinates(curve.points), 7) for curve in curves]
    ends = np.array([line[end] for line in lines for end in (0, -1)]).reshape(-1, 2)
    loose, counts = np.unique(ends, axis=0, return_counts=True)
    loose = loose[counts == 1]
    for index, end in enumerate(loose):
        gaps = np.where(np.arange(len(loose)) == index, np.inf, np.hypot(*(loose - end).T))
        if gaps.min() < 5 * DEFLECTION:
            lines.append(np.array([end, loose[gaps.argmin()]]))
    return shapely.build_area(shapely.union_all([shapely.LineString(line) for line in lines], grid_size=_NEAR))


def _crosses_plane(body: _Body, window: Box) -> bool:
    """Whether there is metal on both sides of the cutting plane, at any of a grid of points in the window."""
    (left, bottom, right, top), back, front = body.extent
    low = complex(max(left, window.left), max(bottom, window.bottom))
    span = complex(min(right, window.right), min(top, window.top)) - low
    if back > -0.1 or front < 0.1:
        return False
    classifier, shares = BRepClass3d_SolidClassifier(body.solids[0].wrapped), (0.13, 0.38, 0.61, 0.86)

    def is_metal(x: float, y: float, z: float) -> bool:
        classifier.Perform(gp_Pnt(low.real + x * span.real, low.imag + y * span.imag, z), 1e-6)
        return bool(classifier.State() == TopAbs_State.TopAbs_IN)

    return any(all(is_metal(x, y, z) for z in (0, -0.1, 0.1)) for x in shares for y in shares)


def _picture(bodies: list[_Body]) -> Picture:
    cut = shapely.union_all([face for body in bodies for face in body.cut_faces]).buffer(DEFLECTION)
    bodies = [
        body
        for body in bodies
        if body.cut_faces or body.extent[2] > _NEAR or not cut.covers(shapely.box(*body.extent[0]))
    ]
    edges = [_own_edges(body) for body in bodies]
    _share_out([curve for curves in edges for curve in curves], bodies)
    before = [body for body in bodies if body.extent[2] > 0.1 and not body.cut_faces and not cut.is_empty]
    protruding = shapely.union_all([cell for body in before for cell in body.cells]).buffer(
        -3.5 * DEFLECTION, quad_segs=2
    )
    curves, patches = [], []
    for body, own in zip(bodies, edges, strict=True):
        if body.cells:
            whole = shapely.union_all(body.cells)
            # The kernel lets an edge show through the cut where it is seen exactly along a fillet's tangent.
            metal = shapely.union_all(body.cut_faces).buffer(-5 * DEFLECTION, quad_segs=1)
            visible = all_clipped(own, whole if metal.is_empty else whole.difference(metal), shortest=0.15)
            cut, seen = shapely.union_all(body.cut_faces).difference(protruding), whole
            if not cut.is_empty:
                seen = shapely.union_all([cell for cell in body.cells if not cut.contains(cell.point_on_surface())])
            curves += visible
            patches += [Patch(region, body.leaf.path, region is cut) for region in (cut, seen) if not region.is_empty]
            rims = shapely.multilinestrings(lines_of(visible))
            for convention in body.leaf.component.conventions:
                curves += conventional(convention, body.place, Sight(cut, seen, whole, rims, body.extent[2]))
    return Picture(tidied(curves), patches)


def _own_edges(body: _Body) -> list[Curve]:
    """A solid's edges as if it stood alone. Instances that are seen from the same side share the work."""
    rows, component = matrix(body.place), body.leaf.component
    origin = complex(*rows[:2, 3])
    if not body.is_whole:
        is_halved = component.is_ring and body.cut_faces and abs(rows[2, 2]) + abs(rows[2, 3]) < 1e-6
        return tidied(
            _ring_edges(body, origin, complex(*rows[:2, 2]))
            if is_halved
            else visible_edges(solid.wrapped for solid in body.solids)
        )
    # How it is turned on the sheet, by whichever of its own axes lies flattest there.
    axis = complex(*rows[:2, np.abs(rows[2, :3]).round(6).argmin()])
    turn = axis / abs(axis)
    known, key = _SEEN.setdefault(component, {}), (body.form, *rows[2, :3].round(6))
    if key not in known:
        known[key] = [
            curve.moved(-origin / turn, 1 / turn) for curve in tidied(visible_edges([body.solids[0].wrapped]))
        ]
    return [curve.moved(origin, turn) for curve in known[key]]


def _ring_edges(body: _Body, origin: complex, along: complex) -> list[Curve]:
    """Of a ring that is cut through its axis, where the kernel would labour over each rounded corner.

    Each corner of the section is a circle seen edge-on, and shows from there toward the axis until metal hides it.
    """
    metal, edges = shapely.union_all(body.cut_faces).buffer(-_NEAR), list(body.cut_edges)
    for corner in {
        complex(*(round(part, 4) for part in (end.real, end.imag)))
        for edge in body.cut_edges
        for end in (edge.points[0], edge.points[-1])
    }:
        foot = origin + along * ((corner - origin) / along).real
        if abs(foot - corner) > _NEAR:
            line = shapely.LineString(coordinates([corner, foot]))
            hidden = [abs(point - corner) for point in points_of(line.intersection(metal))]
            edges.append(Curve((corner, corner + (foot - corner) * min(hidden, default=line.length) / line.length)))
    return edges


def _share_out(edges: list[Curve], bodies: list[_Body]) -> None:
    """Gives each cell between the edges to the solid that is seen through it."""
    if not bodies:
        return
    lines = lines_of(tidied(edges) if len(bodies) > 1 else edges)
    # Thin walls close the small gaps that the kernel leaves between edges.
    walls = shapely.union_all(shapely.buffer(lines, 2 * DEFLECTION, cap_style="square", join_style="bevel"))
    nearest_first = sorted(bodies, key=lambda body: -body.extent[2])
    cells = np.array([cell for cell in polygons(walls.envelope.difference(walls)) if cell.area >= 0.01], dtype=object)
    # Far enough to reach its own edge where a hidden one runs close beside it, and so thickens the wall.
    grown = shapely.buffer(
        shapely.simplify(cells, DEFLECTION / 2, preserve_topology=False), 5 * DEFLECTION, quad_segs=1
    )
    left, bottom, right, top = np.array([body.extent[0] for body in nearest_first]).T
    for cell, (x, y) in zip(grown, shapely.get_coordinates(shapely.point_on_surface(cells)).tolist(), strict=True):
        owner, depth = None, -_FAR
        for index in np.flatnonzero((left < x) & (x < right) & (bottom < y) & (y < top)):
            body = nearest_first[index]
            if body.extent[2] <= depth + _NEAR:
                break
            own = 0 if any(shapely.contains_xy(face, x, y) for face in body.cut_faces) else body.depth_at(x, y)
            owner, depth = (body, own) if own > depth else (owner, depth)
        if owner and not cell.is_empty:
            owner.cells.append(cell)
