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


def foundation_plan(drawing: Drawing, drive: Drive, turn: complex) -> None:
    """Place each bolt, and the conveyor's axis, from the middle of the reducer's soles. The drive's x is `turn`."""
    base, language, anchor = drive.base, drawing.language, drive.base.tube.anchor
    blocks = [*(mount.trestle.block for mount in base.mounts), *(tie.block for tie in base.ties)]
    x, y, _ = around([*blocks, *(foot.block for foot in base.feet)])
    holes, radius = [turn * hole for foot in base.feet for hole in foot.holes], anchor.fastener.diameter / 2
    axes = [
        *(Edge(turn * complex(x[0], at), turn * complex(x[1], at), 1j * turn) for at in (0, drive.layout.drum.place.y)),
        Edge(turn * complex(0, y[0]), turn * complex(0, y[1]), turn),
    ]
    names = ["input_axis", "conveyor_axis", "output_axis"]
    if abs(drum := drive.layout.drum.place.x) > 1e-6:
        axes.append(Edge(turn * complex(drum, y[0]), turn * complex(drum, y[1]), turn))
        names.append("drum_axis")
    curves = [
        *(_outline(block, turn).outline(Pen.THIN) for block in blocks),
        *(arc(hole, radius) for hole in holes),
        *(Curve((hole - way * radius, hole + way * radius), Pen.CENTRE) for hole in holes for way in (1, 1j)),
        *(Curve(axis[:2], Pen.CENTRE) for axis in axes),
    ]
    view = drawing.view(sketch(curves), "free", say("drive.foundation", language), _SIZE)
    view.may_shrink = True

    columns = {hole.real: upright(hole.real, hole.imag) for hole in sorted(holes, key=lambda hole: -hole.imag)}
    rows = {hole.imag: level(hole.imag, hole.real) for hole in sorted(holes, key=lambda hole: -hole.real)}
    for axis, edges in zip((axes[2], axes[0]) if turn.real else (axes[0], axes[2]), (columns, rows), strict=True):
        view.add(*(Length(axis, edge) for edge in edges.values()))
    view.add(Length(axes[0], axes[1], REFERENCE), *(Length(axes[2], axis, REFERENCE) for axis in axes[3:]))
    for axis, name in zip(axes, names, strict=True):
        stretches = [Edge(axis.at(share), axis.at(share + 0.2), 0) for share in (0.02, 0.4, 0.78)]
        view.add(Note(stretches, say(f"foundation.{name}", language)))
    text = say("foundation.bolts", language, diameter=float(2 * radius))
    rims = [Edge(hole + way * radius, hole + way * radius, way) for hole in holes for way in (1j, -1j)]
    view.add(Note(rims, text, say("foundation.count", language, count=len(holes))))


def _outline(block: Block, turn: complex) -> Box:
    return Box.around(turn * complex(*corner) for corner in zip(block.x, block.y, strict=True))
