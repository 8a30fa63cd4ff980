"""Whether a casting looks cast, and whether a sheet's sizes are round.

    for part in castings(product):
        assert rounded_share(part, product) >= 0.9, sharp_edges(part, product)
    assert odd_sizes(drawing) <= {pitch_diameter, keyway_depth}

The edges are read from the kernel's finished solid. A face is machined if a neighbour in the product lies against it,
or if it is part of a drilled hole: a `hole` or `tapped` convention. A fastener must cover a tenth of the face. Only
edges between unmachined faces count.
"""

import math
from functools import lru_cache

import numpy as np
from build123d import Compound
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.BRepLProp import BRepLProp_SLProps
from OCP.GCPnts import GCPnts_AbscissaPoint
from OCP.gp import gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_Orientation, TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from detmash.calc.standards.sizes import CHAMFERS
from detmash.drawings.drafting.arcs import Radius
from detmash.drawings.drafting.dimensions import Chamfer, Length
from detmash.parts.kernel.solids import DRILL_POINT, Form
from detmash.parts.mesh import tessellate
from support.bodies import DEFLECTION, PUSH, frame_of, moved, moved_box
from support.solids import manifold

SMOOTH = math.radians(8)  # two drafts meet at a smaller angle than this
RADII = (0.9, 40)  # a smaller blend is as good as sharp, and a larger one is a wall
_SAMPLES = (0.1, 0.3, 0.5, 0.7, 0.9)
_SMALL_RADII = (0.1, 0.2, 0.3, 0.4, 0.6, 0.8, 1.2, 1.6)  # GOST 10948-64


def castings(product):
    """Return the made parts of cast iron."""
    return [part for part in product.components() if part.material and part.material.family == "iron"]


def rounded_share(component, product):
    """Return the rounded length of the concave unmachined edges over their whole length; 1 if there are none."""
    rounded, sharp = concave_edges(component, product)
    whole = rounded + sum(length for length, _ in sharp)
    return rounded / whole if whole else 1.0


def sharp_edges(component, product):
    """Return the sharp concave unmachined edges in words, the longest first, in the part's own coordinates."""
    return [f"{length:.0f} mm through {point}" for length, point in sorted(concave_edges(component, product)[1])[::-1]]


@lru_cache(8)
def concave_edges(component, product):
    """Return the length of the blends, and the length and middle of each sharp edge."""
    solid = component.solid()
    machined, sides = _machined(component, product), {}
    for index, face in enumerate(map(TopoDS.Face, _each(solid.wrapped, TopAbs_ShapeEnum.TopAbs_FACE))):
        for edge in map(TopoDS.Edge, _each(face, TopAbs_ShapeEnum.TopAbs_EDGE)):
            if index not in machined and not BRep_Tool.Degenerated_s(edge) and not BRep_Tool.IsClosed_s(edge, face):
                sides.setdefault(hash(edge), []).append((edge, face))
    rounded, sharp = 0.0, []
    for pair in (pair for pair in sides.values() if len(pair) == 2):
        curve = BRepAdaptor_Curve(pair[0][0])
        first, last = curve.FirstParameter(), curve.LastParameter()
        kinds = [_kind(curve, first + share * (last - first), pair) for share in _SAMPLES]
        length = GCPnts_AbscissaPoint.Length_s(curve) / len(kinds)
        # A blend has a tangent edge on either side.
        rounded += length * kinds.count("blend") / 2
        if "sharp" in kinds:
            middle = tuple(round(each, 1) + 0.0 for each in curve.Value((first + last) / 2).Coord())
            sharp.append((length * kinds.count("sharp"), middle))
    return rounded, sharp


def _each(shape, kind):
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def _kind(curve, parameter, pair):
    point, velocity = gp_Pnt(), gp_Vec()
    curve.D1(parameter, point, velocity)
    is_reversed = pair[0][0].Orientation() == TopAbs_Orientation.TopAbs_REVERSED
    tangent = np.array(velocity.Normalized().Coord()) * (-1 if is_reversed else 1)
    (one, *bends), (other, *others) = (_surface(edge, face, parameter, tangent) for edge, face in pair)
    if one @ other < math.cos(SMOOTH):
        return "sharp" if np.cross(one, other) @ tangent < 0 else ""
    (across, along), (beside, _) = sorted((bends, others), reverse=True)
    # Where one blend runs on into the next, the edge lies across both, and bends as they do.
    if across < 1 / RADII[1] or across < 1.2 * beside or across < 0.99 * along:
        return ""
    return "blend" if across < 1 / RADII[0] else "sharp"


def _surface(edge, face, parameter, tangent):
    """Return a face's outward normal at a point of its edge, and how hollow it is across the edge and along it."""
    place = BRepAdaptor_Curve2d(edge, face).Value(parameter)
    local = BRepLProp_SLProps(BRepAdaptor_Surface(face), place.X(), place.Y(), 2, 1e-7)
    normal = np.array(local.Normal().Coord()) * (-1 if face.Orientation() == TopAbs_Orientation.TopAbs_REVERSED else 1)
    basis = np.array([local.D1U().Coord(), local.D1V().Coord()]).T
    uu, uv, vv = (normal @ each.Coord() for each in (local.D2U(), local.DUV(), local.D2V()))
    ways = (np.linalg.lstsq(basis, way, rcond=None)[0] for way in (np.cross(normal, tangent), tangent))
    return normal, *(float(uu * u * u + 2 * uv * u * v + vv * v * v) for u, v in ways)


def _machined(component, product):
    """Return the numbers of the machined faces."""
    mesh = tessellate(component.solid(), DEFLECTION, 0.3)
    corners, found = mesh.points[mesh.triangles], set()
    for hole in (each for each in component.conventions if each.kind in ("hole", "tapped")):
        inverse = np.linalg.inv(frame_of(hole.place))
        local, (low, high) = corners @ inverse[:3, :3].T + inverse[:3, 3], sorted((hole.start, hole.end))
        beyond = DRILL_POINT * hole.diameter + 1
        is_within = np.hypot(local[..., 0], local[..., 1]) < hole.diameter / 2 + 0.6
        is_within &= (low - beyond < local[..., 2]) & (local[..., 2] < high + beyond)
        found |= set(mesh.faces.tolist()) - set(mesh.faces[~is_within.all(axis=1)].tolist())
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    areas, random = np.linalg.norm(normals, axis=1) / 2, np.random.default_rng(0)
    # A point to each 4 mm², and at least thirty to a face.
    weights = areas * np.maximum(1 / 4, 30 / np.bincount(mesh.faces, areas)[mesh.faces])
    chosen = np.searchsorted(np.cumsum(weights), np.arange(0.5, weights.sum() - 0.5))
    points = np.einsum("ij,ijk->ik", random.dirichlet((1, 1, 1), len(chosen)), corners[chosen])
    points, faces = points + PUSH * normals[chosen] / (2 * areas[chosen, None]), mesh.faces[chosen]
    leaves = [leaf for leaf in product.leaves() if not leaf.has_role("strand")]
    own = next(leaf for leaf in leaves if leaf.component is component)
    counts = np.bincount(faces)
    for leaf in (leaf for leaf in leaves if leaf is not own):
        place = frame_of(own.location.inverse() * leaf.location)
        box = moved_box(_plain_box(leaf.component), place)
        near = np.flatnonzero(((box[:3] < points) & (points < box[3:])).all(axis=1) & ~np.isin(faces, list(found)))
        if len(near):
            is_inside = np.array(moved(_plain(leaf.component), place).winding_number(points[near])) != 0
            touched = np.bincount(faces[near[is_inside]], minlength=len(counts))
            # A few points are only the edge of a face beside the one that is touched.
            # And a washer makes a spot face, but no more: the rest of a large face stays as it was cast.
            is_fastener = leaf.component.role in ("fixing", "shim") and not leaf.component.material
            least = 0.1 * counts if is_fastener else np.minimum(0.1 * counts, 5)
            found |= set(np.flatnonzero(touched > least).tolist())
    return found


@lru_cache(512)
def _plain_box(component):
    box = Compound(component.solid(Form.ASSEMBLED).wrapped).bounding_box(optimal=False)
    return np.array([*box.min, *box.max])


@lru_cache(512)
def _plain(component):
    return manifold(component.solid(Form.ASSEMBLED), DEFLECTION)


def odd_sizes(drawing):
    """Return the sizes on a sheet that are no whole or half millimetres, nor standard chamfers or radii.

    A size for reference, with its star, is made by no one and is left out.
    """
    sizes = [
        (round(each.value, 3), isinstance(each, Chamfer) or (isinstance(each, Radius) and each.kind == "radius"))
        for view in drawing.views
        for each in view.annotations
        if isinstance(each, Chamfer) or (isinstance(each, Length | Radius) and "*" not in each.wording.suffix)
    ]
    return {size for size, is_edge in sizes if size % 0.5 and not (is_edge and size in (*CHAMFERS, *_SMALL_RADII))}
