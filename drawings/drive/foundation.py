"""The plan of the foundation bolts. It is turned as the drive's own plan is."""

from detmash.calc.catalogue import say
from detmash.calc.drive.dimensions import Drive
from detmash.calc.drive.frame.blocks import around
from detmash.calc.stages.site import Block
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.drafting.labels import REFERENCE
from detmash.drawings.drafting.leaders import Edge, Note, level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen, arc
from detmash.drawings.drafting.picture import sketch

_SIZE = 270  # on paper


def foundation_plan(drawing: Drawing, drive: Drive) -> None:
    """Place each bolt, and the conveyor's axis, from the middle of the reducer's soles."""
    base, language, anchor = drive.base, drawing.language, drive.base.tube.anchor
    blocks = [*(mount.trestle.block for mount in base.mounts), *(tie.block for tie in base.ties)]
    whole = _outline(around([*blocks, *(foot.block for foot in base.feet)]))
    holes, radius = [-hole for foot in base.feet for hole in foot.holes], anchor.fastener.diameter / 2
    conveyor = -drive.layout.drum.place.y
    axes = [
        *(Edge(complex(whole.left, y), complex(whole.right, y), 1j) for y in (0, conveyor)),
        Edge(complex(0, whole.bottom), complex(0, whole.top), 1),
    ]
    curves = [
        *(_outline(block).outline(Pen.THIN) for block in blocks),
        *(arc(hole, radius) for hole in holes),
        *(Curve((hole - way * radius, hole + way * radius), Pen.CENTRE) for hole in holes for way in (1, 1j)),
        *(Curve(axis[:2], Pen.CENTRE) for axis in axes),
    ]
    view = drawing.view(sketch(curves), "free", say("drive.foundation", language), _SIZE)
    view.may_shrink = True

    columns = {hole.real: upright(hole.real, hole.imag) for hole in sorted(holes, key=lambda hole: -hole.imag)}
    rows = {hole.imag: level(hole.imag, hole.real) for hole in sorted(holes, key=lambda hole: -hole.real)}
    for axis, edges in ((axes[2], columns), (axes[0], rows)):
        view.add(*(Length(axis, edge) for edge in edges.values()))
    view.add(Length(axes[0], axes[1], REFERENCE))
    for axis, name in zip(axes, ("reducer_axis", "conveyor_axis", "reducer_axis"), strict=True):
        stretches = [Edge(axis.at(share), axis.at(share + 0.2), 0) for share in (0.02, 0.4, 0.78)]
        view.add(Note(stretches, say(f"foundation.{name}", language)))
    text = say("foundation.bolts", language, diameter=float(2 * radius))
    rims = [Edge(hole + way * radius, hole + way * radius, way) for hole in holes for way in (1j, -1j)]
    view.add(Note(rims, text, say("foundation.count", language, count=len(holes))))


def _outline(block: Block) -> Box:
    return Box(-block.x[1], -block.y[1], -block.x[0], -block.y[0])
