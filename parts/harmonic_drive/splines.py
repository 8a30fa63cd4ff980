"""The flexspline, round and bent, and the circular spline. Their teeth are ruled between two closed wires."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
from build123d import Edge, Face, GeomType, Location, Part, Rot, Solid, Vector, Wire
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakeVertex
from OCP.BRepFill import BRepFill
from OCP.GC import GC_MakeArcOfCircle
from OCP.Geom import Geom_BezierCurve
from OCP.gp import gp_Dir, gp_Pln, gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS, TopoDS_Shell, TopoDS_Wire

from detmash.calc.geometry.outline import Corner
from detmash.calc.harmonic_drive.profile import period
from detmash.calc.harmonic_drive.shapes import Flexspline, Ring
from detmash.parts.kernel.compatibility import Points
from detmash.parts.kernel.pattern import each, enclosed, with_bands
from detmash.parts.kernel.skin import sew
from detmash.parts.kernel.solids import Form, finished, prism, turned
from detmash.parts.standard.turned import drilled

# From four evenly spaced points of a cubic to its poles.
_TO_POLES = np.array([[6, 0, 0, 0], [-5, 18, -9, 2], [2, -9, 18, -5], [0, 0, 0, 6]]) / 6


def make_flexspline(size: Flexspline, form: Form = Form.TRUE) -> Part:
    spread = float(size.wave.at(0)) if form is Form.ASSEMBLED else 0
    solid = drilled(turned(size.outline(size.tube(spread, form is not Form.TRUE))), size.holes, size.keyway)
    if form is Form.TRUE:
        pieces = period(size.teeth, size.fillet)
        turns = np.exp(2j * np.pi * np.arange(size.teeth.count) / size.teeth.count)
        solid = _toothed(solid, size, [np.outer(turns, piece) for piece in pieces], size.teeth.root_diameter / 2)
    return finished(solid, diaphragm=Location())


def make_bent_flexspline(size: Flexspline) -> Part:
    """Over the generator. The teeth have the middle plane's shape over their whole width."""
    line, back = size.mid_line, np.exp(-1j * np.radians(size.phase))
    # The generator's major axis, from which the bent curves start.
    base = drilled(turned(size.outline(_cut_off(size))).moved(Rot(0, 0, -size.phase)), size.holes, size.keyway)
    faces = [face.wrapped for face in base.faces() if min(vertex.Z for vertex in face.vertices()) < size.bottom - 1e-6]
    blank = sew([*faces, *ruled([(back * points, level) for points, level in _bent_tube(size)])])

    angles = np.radians(size.phase) + 2 * np.pi * np.arange(size.teeth.count) / size.teeth.count
    *rigid, land = period(size.teeth, size.fillet)
    carried = [line.carry(angles, piece) for piece in rigid]
    between = line.carry(angles + np.pi / size.teeth.count, [abs(land[1])])[:, 0]
    carried.append(np.column_stack([carried[-1][:, -1], between, np.roll(carried[0][:, 0], -1)]))
    return finished(
        _toothed(blank, size, [back * piece for piece in carried], abs(line.parallel(size.teeth.root_diameter)[0])),
        diaphragm=Location(),
    )


def make_cup_base(size: Flexspline) -> Part:
    """Return the hub and the diaphragm, which stay round."""
    return finished(drilled(turned(size.outline(_cut_off(size))), size.holes, size.keyway))


def make_cup_shell(size: Flexspline) -> Part:
    """Return the bent wall and rim without their teeth, with the major axis along x."""
    sections = _bent_tube(replace(size, teeth=replace(size.teeth, tip_diameter=size.teeth.root_diameter)))
    return finished(sew(ruled([*sections, sections[0]])))


def make_cup_tooth(size: Flexspline) -> Part:
    """Return the tooth that stands on the x axis of the round cup."""
    pieces = period(size.teeth, size.fillet)
    points = [pieces[0][0], pieces[1][0], *pieces[2], pieces[3][-1], pieces[4][-1]]
    return finished(prism([Corner(point.real, point.imag) for point in points], size.length - size.width, size.length))


def _cut_off(size: Flexspline) -> list[Corner]:
    return [Corner(size.bore / 2 + size.wall, size.bottom), Corner(size.bore / 2, size.bottom)]


def _bent_tube(size: Flexspline) -> list[tuple[Any, float]]:
    """Return the closed curves of the bent wall, up its outside and down its bore."""
    circle = np.exp(2j * np.pi * np.arange(180) / 180)
    return [
        (corner.x * circle if corner.y == size.bottom else size.mid_line.parallel(2 * corner.x), corner.y)
        for corner in size.tube(1e-9, has_bevel=False)
    ]


def make_ring(size: Ring, form: Form = Form.TRUE) -> Part:
    if form is not Form.TRUE:
        # The assembly drawing adds the teeth, as far as the flexspline's do not hide them.
        bore = size.teeth.root_diameter if form is Form.ASSEMBLED else None
        return finished(drilled(turned(size.outline(bore)), [size.holes]), face=Location())
    root, turns = size.teeth.root_diameter, np.exp(2j * np.pi * np.arange(size.teeth.count) / size.teeth.count)
    # A tooth of the ring stands between two spaces, so each period starts with the floor of a space.
    rising, floor, falling, land = (np.outer(turns, piece) for piece in period(size.teeth))
    faces, rims = _band([floor, falling, land, np.roll(rising, -1, axis=0)], size.width, 0, size.bevel)
    for face in drilled(turned(size.outline(root)), [size.holes]).faces():
        if min(math.hypot(vertex.X, vertex.Y) for vertex in face.vertices()) > root / 2 + 1e-3:
            faces.append(face.wrapped)
        elif face.geom_type == GeomType.PLANE:
            is_top = size.width / 2 < face.vertices()[0].Z
            maker = BRepBuilderAPI_MakeFace(
                gp_Pln(gp_Pnt(0, 0, is_top * size.width), gp_Dir(0, 0, 1 if is_top else -1))
            )
            holes = [wire for wire in face.inner_wires() if abs(wire.length - math.pi * root) > 1e-3]
            for wire in (face.outer_wire(), *holes):
                maker.Add(wire.wrapped)
            maker.Add(TopoDS.Wire(rims[0].Reversed()) if is_top else rims[1])
            faces.append(maker.Face())
    return finished(enclosed(faces), face=Location())


def closed_curve(points: Any, level: float) -> Edge:
    return Edge.make_spline(
        [Vector(point.real, point.imag, level) for point in points],
        periodic=True,
        parameters=np.linspace(0, 1, len(points) + 1).tolist(),
    )


def ruled(sections: Sequence[tuple[Any, float]]) -> list[Any]:
    """The faces between closed curves, each given by its points and its level."""
    faces = []
    for (one, first), (other, second) in pairwise([(closed_curve(*section), section) for section in sections]):
        if first[1] == second[1]:
            small, large = (one, other) if abs(first[0][0]) < abs(second[0][0]) else (other, one)
            faces.append(Face(Wire([large]), [Wire([small])]).wrapped)
        else:
            faces.append(BRepFill.Face_s(one.wrapped, other.wrapped))
    return faces


def _toothed(blank: Solid, size: Flexspline, pieces: list[Any], root: float) -> Solid:
    faces, _ = _band(pieces, size.length - size.width, size.length, size.bevel)
    builder, band = BRep_Builder(), TopoDS_Shell()
    builder.MakeShell(band)
    for face in faces:
        builder.Add(band, face)
    return with_bands(blank, [band], root)


def _band(pieces: list[Any], start: float, end: float, bevel: float) -> tuple[list[Any], tuple[Any, Any]]:
    """Return the faces of teeth that are bevelled toward the level `end`, and their two counter-clockwise rims.

    `pieces[k][j]` are the points of the k-th piece of the j-th period, in which the pieces 1 to 3 are the tooth. Teeth
    that run up z face outward, and those that run down it face inward.
    """
    foot, toe = pieces[1][:, :1], pieces[3][:, -1:]

    def height(points: Any) -> Any:
        """Return how far each tooth's points stand from the chord across its foot."""
        return np.abs(((points - foot) / (toe - foot)).imag)

    drop = math.copysign(bevel, end - start) / height(pieces[2][:, :1])
    flat = _edges(pieces, [np.full(piece.shape, float(start)) for piece in pieces])
    bevelled = _edges(pieces, [end - drop * height(piece) * (1 <= index <= 3) for index, piece in enumerate(pieces)])
    faces = list(each(BRepFill.Shell_s(_wire(flat), _wire(bevelled)), TopAbs_ShapeEnum.TopAbs_FACE))
    rim = []
    for first in range(0, len(bevelled), len(pieces)):
        before, *tooth = bevelled[first : first + 4]
        ends = TopExp.FirstVertex_s(tooth[0]), TopExp.LastVertex_s(tooth[-1])
        chord = BRepBuilderAPI_MakeEdge(*ends).Edge()
        rim += [before, chord, *bevelled[first + 4 : first + len(pieces)]]
        left, right, tip = (BRep_Tool.Pnt_s(vertex) for vertex in (*ends, TopExp.LastVertex_s(tooth[0])))
        plane = gp_Pln(left, gp_Dir(gp_Vec(left, tip).Crossed(gp_Vec(left, right))))
        faces.append(BRepBuilderAPI_MakeFace(plane, _wire([*tooth, chord.Reversed()]), False).Face())
    return faces, (_wire(flat), _wire(rim))


def _edges(pieces: list[Any], levels: list[Any]) -> list[Any]:
    """Return the edges of all periods in their order, with shared vertices. Each point has its own level."""
    rows = []
    for piece, level in zip(pieces, levels, strict=True):
        points = np.stack([piece.real, piece.imag, level], axis=-1)
        rows.append((_TO_POLES @ points if piece.shape[1] == 4 else points).tolist())
    runs = [[gp_Pnt(*point) for point in run] for tooth in zip(*rows, strict=True) for run in tooth]
    vertices, edges = [BRepBuilderAPI_MakeVertex(run[0]).Vertex() for run in runs], []
    for run, start, end in zip(runs, vertices, [*vertices[1:], vertices[0]], strict=True):
        if len(run) == 3:
            curve = GC_MakeArcOfCircle(*run).Value()
        else:
            poles = Points(1, 4)
            for index, pole in enumerate(run, 1):
                poles.SetValue(index, pole)
            curve = Geom_BezierCurve(poles)
        edges.append(BRepBuilderAPI_MakeEdge(curve, start, end, curve.FirstParameter(), curve.LastParameter()).Edge())
    return edges


def _wire(edges: list[Any]) -> Any:
    builder, wire = BRep_Builder(), TopoDS_Wire()
    builder.MakeWire(wire)
    for edge in edges:
        builder.Add(wire, edge)
    wire.Closed(True)
    return wire
