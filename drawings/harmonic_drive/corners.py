"""Enlarged details of a large casting's flanges, which take over the signs that would crowd its section."""

from dataclasses import replace

import shapely

from detmash.calc.harmonic_drive.casing import Casting
from detmash.drawings.drafting.arcs import Radius
from detmash.drawings.drafting.dimensions import Chamfer, Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.leaders import Edge, Note
from detmash.drawings.drafting.marks import Box, polygons
from detmash.drawings.drafting.placer import Annotation
from detmash.drawings.drafting.signs import Roughness, Tolerance

_FITTED = 1.6  # Ra
_MARGIN = 2.2  # of a hole's diameter, to each side of it


class Corners:
    """One detail for each group of holes, in the lower half of the section."""

    def __init__(self, drawing: Drawing, parent: View, size: Casting) -> None:
        spans = [(each.holes, (each.level, each.level + each.way * each.hole.drill_depth)) for each in size.tappings]
        spans += [(holes, holes.span or size.shape.span) for holes in size.shape.holes]
        boxes = [
            shapely.box(
                min(span) - 4,
                -holes.circle / 2 - _MARGIN * holes.diameter,
                max(span) + 4,
                -holes.circle / 2 + _MARGIN * holes.diameter,
            )
            for holes, span in spans
        ]
        self.drawing, self.parent, self.details = drawing, parent, []
        for group in polygons(shapely.union_all(boxes)):
            box = Box(*group.bounds)
            radius = abs(box.corners[0] - box.middle)
            self.details.append((drawing.detail(parent, box.middle, radius, size=125), box.middle, radius))

    def showing(self, edge: Edge) -> View:
        """Return the detail that shows this edge, or else a new one."""
        for view, centre, radius in self.details:
            if max(abs(edge.start - centre), abs(edge.end - centre)) < radius:
                return view
        return self.drawing.detail(self.parent, edge.at(0.5), 2 * abs(edge.end - edge.start), size=45)

    def take_over(self) -> None:
        """Move each annotation that a detail can show into that detail."""
        for view, centre, radius in self.details:
            kept = []
            for annotation in self.parent.annotations:
                if moved := _within(annotation, centre, radius):
                    view.add(moved)
                else:
                    kept.append(annotation)
            self.parent.annotations = kept


def _within(annotation: Annotation, centre: complex, radius: float) -> Annotation | None:
    def is_inside(edge: Edge) -> bool:
        return max(abs(edge.start - centre), abs(edge.end - centre)) < radius

    if isinstance(annotation, Roughness) and annotation.micrometres <= _FITTED:
        return None  # it stays beside its fit
    if isinstance(annotation, Roughness | Tolerance | Note | Chamfer):
        edges = [edge for edge in annotation.edges if is_inside(edge)]
        return replace(annotation, edges=edges) if edges else None
    if isinstance(annotation, Radius):
        arcs = [arc for arc in annotation.arcs if abs(arc[1] - centre) < 0.9 * radius]
        return replace(annotation, arcs=arcs) if arcs else None
    if isinstance(annotation, Length):
        for first, second in filter(None, ((annotation.first, annotation.second), annotation.twin)):
            if is_inside(first) and is_inside(second):
                return replace(annotation, first=first, second=second, twin=None)
    return None
