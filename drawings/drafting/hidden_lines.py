"""The visible edges of solids that are seen down the z axis, as lines, arcs and polylines."""

import cmath
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepLib import BRepLib
from OCP.GCPnts import GCPnts_TangentialDeflection
from OCP.GeomAbs import GeomAbs_CurveType
from OCP.gp import gp_Ax2
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from detmash.drawings.drafting.marks import Box, Curve, arc

DEFLECTION = 0.01


def visible_edges(shapes: Iterable[Any]) -> list[Curve]:
    """Sharp edges and silhouettes. Where two faces meet smoothly, a drawing shows no line."""
    algorithm = HLRBRep_Algo()
    for shape in shapes:
        BRepLib.EncodeRegularity_s(shape, 1e-3)
        algorithm.Add(shape)
    algorithm.Projector(HLRAlgo_Projector(gp_Ax2()))
    algorithm.Update()
    algorithm.Hide()
    result = HLRBRep_HLRToShape(algorithm)
    return [curve for group in (result.VCompound(), result.OutLineVCompound()) for curve in edge_curves(group)]


def edge_curves(shape: Any) -> Iterator[Curve]:
    """The edges of a flat shape."""
    if shape.IsNull():
        return
    explorer = TopExp_Explorer(shape, TopAbs_ShapeEnum.TopAbs_EDGE)
    while explorer.More():
        edge = BRepAdaptor_Curve(TopoDS.Edge(explorer.Current()))
        points = _points(edge)
        is_arc = edge.GetType() == GeomAbs_CurveType.GeomAbs_Circle and len(points) > 2
        if edge.GetType() == GeomAbs_CurveType.GeomAbs_BSplineCurve and (rounded := _as_arc(points)):
            yield rounded
        elif len(points) > 1:
            yield Curve(points, centre=complex(*edge.Circle().Location().Coord()[:2]) if is_arc else None)
        explorer.Next()


def _points(edge: Any) -> list[complex]:
    if edge.GetType() == GeomAbs_CurveType.GeomAbs_BSplineCurve and edge.Degree() == 1:
        # Only the corners of a polygon lie on the curve that it stands for.
        spline, first, last = edge.BSpline(), edge.FirstParameter(), edge.LastParameter()
        knots = (spline.Knot(index) for index in range(1, spline.NbKnots() + 1))
        found = [edge.Value(at) for at in (first, *(at for at in knots if first + 1e-9 < at < last - 1e-9), last)]
    else:
        samples = GCPnts_TangentialDeflection(edge, 0.15, DEFLECTION)
        found = [samples.Value(index) for index in range(1, samples.NbPoints() + 1)]
    return [complex(*point.Coord()[:2]) for point in found]


def _as_arc(points: Sequence[complex]) -> Curve | None:
    """The kernel returns the rim of a hole in a slanting face as a polygon. Return its arc, if it has one."""
    if len(points) < 5:
        return None
    at = np.array(points) - points[0]
    rows = np.column_stack([2 * at.real, 2 * at.imag, np.ones(len(at))])
    x, y, _ = np.linalg.lstsq(rows, abs(at) ** 2, rcond=None)[0]
    spokes = at - complex(x, y)
    angles = np.degrees(np.unwrap(np.angle(spokes)))
    steps = np.diff(angles) * np.sign(angles[-1] - angles[0])
    if np.ptp(abs(spokes)) > 2 * DEFLECTION or np.ptp(angles) < 60 or not 0 < steps.min() <= steps.max() < 40:
        return None
    rounded = arc(points[0] + complex(x, y), float(abs(spokes).mean()), angles[0], angles[-1] - angles[0])
    # Its ends stay exactly where they were, or the outline of a cut face would not close.
    return rounded._replace(points=[points[0], *rounded.points[1:-1], points[-1]])


def tidied(curves: Sequence[Curve]) -> list[Curve]:
    """Each line once: pieces of one straight line are joined, and curves that repeat are dropped."""
    straight: dict[tuple[object, ...], list[tuple[float, float, complex, complex]]] = defaultdict(list)
    others: dict[tuple[object, ...], Curve] = {}
    for curve in curves:
        points = curve.points
        first = max(points, key=lambda point: abs(point - points[0]))
        chord = max(points, key=lambda point: abs(point - first)) - first
        if abs(chord) < DEFLECTION:
            continue
        angle = round(cmath.phase(chord) % cmath.pi, 5) % round(cmath.pi, 5)
        back = cmath.rect(1, -angle)
        across = [(point * back).imag for point in points]
        if max(across) - min(across) < DEFLECTION:
            start, end = sorted((first, first + chord), key=lambda point: (point * back).real)
            run = ((start * back).real, (end * back).real, start, end)
            straight[curve.pen, angle, round(sum(across) / len(across) + 1e-4, 2)].append(run)
        else:
            ends = points[0] + points[-1] if abs(points[0] - points[-1]) > DEFLECTION else 0j
            others.setdefault(
                (curve.pen, *(round(each, 1) for each in (*Box.around(points), ends.real, ends.imag))), curve
            )
    joined = [Curve(ends, key[0]) for key, runs in straight.items() for ends in _joined(runs)]  # type: ignore[arg-type]
    return [*joined, *others.values()]


def _joined(runs: list[tuple[float, float, complex, complex]]) -> Iterator[tuple[complex, complex]]:
    (_, reach, start, end), *rest = sorted(runs, key=lambda run: run[:2])
    for low, high, first, last in rest:
        if low > reach + DEFLECTION:
            yield start, end
            reach, start, end = high, first, last
        elif high > reach:
            reach, end = high, last
    yield start, end
