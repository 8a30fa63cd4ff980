"""The three sides from which the frame is drawn, and where a face or a hole of the model lies in each."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import shapely
from build123d import Plane

from detmash.calc.drive.frame.blocks import extent, middle, shared, widened
from detmash.calc.drive.frame.dimensions import Base
from detmash.calc.drive.frame.joints import Butt
from detmash.calc.stages.site import Block, Span
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.picture import Picture
from detmash.drawings.drafting.teeth import disc
from detmash.drawings.drafting.views import SCALES
from detmash.drawings.drafting.welds import Weld
from detmash.parts.tree import Leaf

Welds = list[tuple[View, Weld]]
AT_INSTALLATION = "**"  # marks a size that is made together with the unit that is fixed there
_DETAIL = 85  # mm of paper


class Side(NamedTuple):
    """The model's axes that run to the right and up on the sheet, and whether each runs forward (1) or back (−1)."""

    across: int
    up: int
    ways: tuple[int, int]

    @property
    def depth(self) -> int:
        """Return the axis that points at the viewer."""
        return 3 - self.across - self.up

    def plane(self, station: float = 0) -> Plane:
        def along(axis: int, size: float) -> tuple[float, float, float]:
            return size * (axis == 0), size * (axis == 1), size * (axis == 2)

        return Plane(along(self.depth, station), along(self.across, self.ways[0]), along(self.depth, 1))

    def edge(self, axis: int, station: float, span: Span, facing: int = 1) -> Edge:
        """Return the line that crosses an axis at a station, and covers a span of the view's other axis."""
        own, other = self.ways if axis == self.across else self.ways[::-1]
        low, high = sorted(other * end for end in span)
        return (upright if axis == self.across else level)(own * station, low, high, own * facing)

    def face(self, block: Block, axis: int, end: int) -> Edge:
        return self.edge(axis, block[axis][end], block[self.across + self.up - axis], 2 * end - 1)

    def size(self, block: Block, axis: int) -> tuple[Edge, Edge]:
        return self.face(block, axis, 0), self.face(block, axis, 1)

    def offset(self, edges: Sequence[Edge], block: Block, axis: int) -> Length:
        """Return the shortest size from one of these edges to a face of the block."""
        sizes = (Length(edge, face) for edge in edges for face in self.size(block, axis))
        return min(sizes, key=lambda size: round(size.value, 6))

    def apart(self, one: Block, other: Block, axis: int) -> Length:
        return self.offset(self.size(one, axis), other, axis)

    def seams(self, butts: Iterable[Butt]) -> list[Edge]:
        """Return the lines along which these ends meet their neighbours. A leader may leave them either way."""
        edges = []
        for member, station in butts:
            span = member.block[self.across + self.up - member.axis]
            if member.rise:
                (bottom, top), is_low = span, (member.rise > 0) == (station == member.block[member.axis][0])
                span = (bottom, top - abs(member.rise)) if is_low else (bottom + abs(member.rise), top)
            edges.append(self.edge(member.axis, station, span)._replace(normal=0))
        return edges


FRONT, SIDE, PLAN = Side(0, 2, (-1, 1)), Side(1, 2, (1, 1)), Side(0, 1, (-1, -1))


def largest_scale(*limits: float) -> float:
    return next((scale for scale in SCALES if scale <= min(limits)), SCALES[-1])


def enlarge(view: View, scale: float) -> None:
    view.size = scale * max(view.picture.box.width, view.picture.box.height)


def among(blocks: Iterable[Block]) -> Callable[[Leaf], bool]:
    """Return the test for the pieces that fill these blocks. Each piece has its origin in its middle."""
    middles = [tuple(map(middle, block)) for block in blocks]

    def is_among(leaf: Leaf) -> bool:
        origin = tuple(leaf.location.position)
        return any(math.dist(origin, each) < 1e-3 for each in middles)

    return is_among


def nearest_trestle(base: Base, block: Block) -> Block:
    return min((mount.trestle.block for mount in base.mounts), key=block._replace(z=(0, 0)).gap)


def plan_detail(drawing: Drawing, parent: View, block: Block, margin: float = 12, whole: Picture | None = None) -> View:
    """Enlarge a block of a view from above. With `whole`, the detail is taken from that picture instead."""
    centre = -complex(middle(block.x), middle(block.y))
    radius = abs(complex(extent(block.x), extent(block.y))) / 2 + margin
    view = drawing.detail(parent, centre, radius, whole.within(disc(centre, radius)) if whole else None)
    enlarge(view, largest_scale(_DETAIL / (2 * radius), 1))
    return view


def beside(block: Block, other: Block, axis: int) -> Block:
    """Return the block with only that stretch of its faces across this axis which lies by the other."""
    span = shared(block[1 - axis], widened(other[1 - axis], 5))
    return block if extent(span) < 0 else block._replace(x=span) if axis else block._replace(y=span)


def laps(lower: Block, uppers: Sequence[Block]) -> list[Edge]:
    """Return the edges of the upper pieces that lie free on the lower one."""
    boxes = [shapely.box(-each.x[1], -each.y[1], -each.x[0], -each.y[0]) for each in (lower, *uppers)]
    lines = shapely.get_parts(shapely.union_all(boxes[1:]).boundary.intersection(boxes[0].buffer(-1)))
    return [Edge(complex(*start), complex(*end), 0) for line in lines for start, end in pairwise(line.coords)]


def through(point: complex, axis: int) -> Edge:
    """Return a hole's centre as an edge of the plan that crosses this axis."""
    return level(-point.imag, -point.real) if axis else upright(-point.real, -point.imag)
