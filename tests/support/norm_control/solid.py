"""The planes and cylinders of a part, read from the text of its STEP file with no CAD kernel."""

import re
from collections import defaultdict
from typing import NamedTuple

import numpy as np


class Plane(NamedTuple):
    normal: np.ndarray  # into the air
    points: np.ndarray  # its vertices


class Cylinder(NamedTuple):
    diameter: float
    is_hole: bool
    origin: np.ndarray  # the point of its axis that is nearest to the part's origin
    axis: np.ndarray
    points: np.ndarray
    sweep: float  # degrees, of those of its faces that lie side by side

    @property
    def span(self):
        return (self.points @ self.axis).min(), (self.points @ self.axis).max()

    def __str__(self):
        middle = self.origin + self.axis * np.mean(self.span)
        return f"{'hole' if self.is_hole else 'cylinder'} Ø{self.diameter:g} about {place_text(middle)} of the solid"


def place_text(point):
    return "({:g}, {:g}, {:g})".format(*np.round(point, 1) + 0)


class Solid:
    def __init__(self, text):
        self._entities = dict(re.findall(r"#(\d+) ?= ?([^;]*);", text))
        self.planes, pieces, corners = [], defaultdict(list), []
        for face in (body for body in self._entities.values() if body.startswith("ADVANCED_FACE")):
            *bounds, surface = self._parts(face)
            loops = [self._parts(bound)[0] for bound in bounds]
            edges = [self._parts(use)[0] for loop in loops if loop.startswith("EDGE") for use in self._parts(loop)]
            points = np.array([self._vertex(end) for edge in edges for end in self._parts(edge)[:2]])
            corners += list(points)
            sense = 1 if face.rstrip(") \n").endswith(".T.") else -1
            if surface.startswith("PLANE") and edges:
                self.planes.append(Plane(sense * self._frame(surface)[1], points))
            elif surface.startswith("CYLINDRICAL_SURFACE") and edges:
                origin, axis = self._frame(surface)
                axis = axis * np.sign(axis[abs(axis).round(6).argmax()])
                origin = origin - axis * (origin @ axis)
                key = (round(2 * self._reals(surface)[-1], 3), sense < 0, *origin.round(2), *axis.round(3))
                pieces[key].append((origin, axis, points, self._sweep(edges, origin, axis, points)))
        self.corners = np.array(corners)
        self.cylinders = [
            Cylinder(*key[:2], *faces[0][:2], np.concatenate([face[2] for face in faces]), _joint_sweep(faces))
            for key, faces in pieces.items()
        ]

    def _parts(self, body):
        return [self._entities[name] for name in re.findall(r"#(\d+)", body)]

    @staticmethod
    def _reals(body):
        return np.array(re.findall(r"-?\d+\.\d*(?:E[-+]?\d+)?", body), float)

    def _vertex(self, body):
        return self._reals(self._parts(body)[0])

    def _frame(self, body):
        origin, axis, *_ = self._parts(self._parts(body)[0])
        return self._reals(origin), self._reals(axis)

    def _sweep(self, edges, origin, axis, points):
        """Return how far round its axis a face goes: all the way if it has a seam, else as far as its edges do."""
        if len(set(edges)) < len(edges):
            return 360
        first = np.cross(axis, np.eye(3)[abs(axis).argmin()])
        first /= np.linalg.norm(first)
        second = np.cross(axis, first)

        def angle(point):
            return np.degrees(np.arctan2((point - origin) @ second, (point - origin) @ first))

        arcs = [0]
        for edge in edges:
            start, end, curve = self._parts(edge)
            curve = self._parts(curve)[0] if curve.startswith(("SURFACE_CURVE", "SEAM_CURVE")) else curve
            if curve.startswith("CIRCLE"):
                turn = np.sign(self._frame(curve)[1] @ axis) * (1 if edge.rstrip(") \n").endswith(".T.") else -1)
                arcs.append(round(turn * (angle(self._vertex(end)) - angle(self._vertex(start))), 3) % 360 or 360)
        angles = np.sort(angle(points))
        return max(*arcs, 360 - np.diff(angles, append=angles[0] + 360).max())


def _joint_sweep(faces):
    """Add up the faces at one station of their axis. The fillets of a row of ribs share an axis, but are no hole."""
    spans = [((points @ axis).min(), (points @ axis).max(), sweep) for _, axis, points, sweep in faces]
    return max(sum(sweep for low, high, sweep in spans if low <= (start + end) / 2 <= high) for start, end, _ in spans)
