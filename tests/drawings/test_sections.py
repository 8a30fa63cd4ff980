"""A section has its cut faces, or is not drawn at all."""

import cmath

import pytest
from build123d import Edge

from detmash.calc.elements.shapes import TurnedShape
from detmash.calc.geometry.outline import ring
from detmash.calc.standards.materials import material
from detmash.drawings.drafting import projection
from detmash.drawings.drafting.hidden_lines import edge_curves
from detmash.drawings.drafting.marks import Box
from detmash.drawings.drafting.projection import FRONT, section
from detmash.parts.standard.turned import turned_part
from detmash.parts.tree import GeometryError

RING = turned_part("ring", "part.end_washer", TurnedShape(ring(40, 80, 0, 20)), material("Ст3"))
CUT_AREA = (80 - 40) * 20


def cut_area(**options):
    return sum(patch.region.area for patch in section(RING, FRONT, **options).patches if patch.is_cut)


def spoil_edges(monkeypatch, spoil):
    edges = projection.edge_curves
    monkeypatch.setattr(projection, "edge_curves", lambda face: spoil(list(edges(face))))


def test_a_gap_between_edges_does_not_lose_the_cut_face(monkeypatch):
    spoil_edges(monkeypatch, lambda curves: [curves[0].moved(0.005 + 0.005j, 1), *curves[1:]])
    assert cut_area() == pytest.approx(CUT_AREA, rel=0.002)


def test_an_outline_that_stays_open_is_refused(monkeypatch):
    spoil_edges(monkeypatch, lambda curves: curves[1:])
    with pytest.raises(GeometryError, match="a section of ring cannot be drawn"):
        cut_area()


def test_a_cut_that_returns_nothing_is_tried_again(monkeypatch):
    boolean, failures = projection.boolean, [[], []]
    monkeypatch.setattr(projection, "boolean", lambda *given: failures.pop() if failures else boolean(*given))
    assert cut_area() == pytest.approx(CUT_AREA, rel=0.002)


def test_a_cut_that_always_returns_nothing_is_refused(monkeypatch):
    monkeypatch.setattr(projection, "boolean", lambda *_: [])
    with pytest.raises(GeometryError, match="a section of ring cannot be drawn"):
        cut_area()


def test_a_window_within_a_bore_rightly_has_no_cut_face():
    assert cut_area(window=Box(-10, 5, 10, 15)) == 0


def test_the_kernels_polygon_round_a_spot_face_is_drawn_as_a_circle():
    corners = [cmath.rect(16, step * cmath.tau / 14) for step in range(15)]
    polygon = Edge.make_bspline([(at.real, at.imag) for at in corners], knots=[0, *range(15), 14], degree=1)
    (curve,) = edge_curves(polygon.wrapped)
    assert curve.centre == pytest.approx(0, abs=1e-3) and len(curve.points) > 70
    assert [abs(point) for point in curve.points] == pytest.approx([16] * len(curve.points), abs=1e-3)
