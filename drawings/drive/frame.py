"""The welded frame's assembly drawing. Like the general view it is seen from +y, and its plan is turned likewise.

The plan places the machines' holes, a section along the floor places the tubes that lie there, and two sections of
each trestle give all that stands above them.
"""

from collections.abc import Iterator

from detmash.calc.catalogue import Language, say
from detmash.calc.drive.dimensions import Drive
from detmash.calc.drive.frame.blocks import around, extent, middle
from detmash.calc.drive.frame.dimensions import Base
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import REFERENCE
from detmash.drawings.drafting.projection import outside_view
from detmash.drawings.drafting.welds import mark_welds
from detmash.drawings.drive.frame_plans import floor_section, machine_holes
from detmash.drawings.drive.frame_sections import trestle_sections
from detmash.drawings.drive.frame_shelves import shelf_details
from detmash.drawings.drive.frame_views import FRONT, PLAN, SIDE, Side, largest_scale
from detmash.parts.tree import Unit

_VENT = 6
_WIDTH, _HEIGHT = 640, 370  # mm of paper for the views that stay in projection
_TALLEST = 430  # mm of paper for one view alone


def drawings(documents: Documents[Drive], base: Base) -> Iterator[Drawing]:
    yield _frame(documents.product.unit("frame"), base, documents.language)


def _frame(unit: Unit, base: Base, language: Language) -> Drawing:
    front, top, end = (outside_view(unit, side.plane()) for side in (FRONT, PLAN, SIDE))
    # A tall frame's plan leaves its place under the main view rather than be drawn too small.
    stacked = largest_scale(_HEIGHT / (front.box.height + top.box.height), 0.25)
    scale = largest_scale(_WIDTH / front.box.width, _TALLEST / max(front.box.height, top.box.height), max(stacked, 0.2))
    drawing = Drawing(unit, language, scale, code="assembly")
    main, plan, beside = drawing.view(front), drawing.view(top, "below"), drawing.view(end, "right")
    _overall_sizes(main, beside, base)

    welds = floor_section(drawing, main, unit, base)
    sections = [trestle_sections(drawing, plan, unit, base, mount.trestle) for mount in base.mounts]
    welds += [weld for each in sections for weld in each.welds]
    welds += shelf_details(drawing, plan, [(main, FRONT), (beside, SIDE)], unit, base)
    datum = drawing.letter()
    for index, each in enumerate(sections):
        each.finish_pads(datum, is_datum=not index)
    machine_holes(plan, base, datum, language)
    seen = {patch.path[0] for view in drawing.views for patch in view.picture.patches}
    if hidden := set(unit.components()) - seen:
        picture = outside_view(unit, FRONT.plane(), lambda leaf: leaf.component in hidden)
        drawing.view(picture, "free", say("frame.hidden", language))

    drawing.require("require.reference", "frame.at_installation")
    mark_welds(drawing, welds)
    _requirements(drawing, base)
    return drawing


def _overall_sizes(main: View, beside: View, base: Base) -> None:
    blocks = [*(plate.block for plate in base.plates), *(member.block for member in base.members)]
    whole = around(blocks)

    def overall(side: Side, axis: int) -> Length:
        # Of the pieces that reach an end, the lowest and leftmost is the nearest to the dimension.
        ends = ([each for each in blocks if abs(each[axis][end] - whole[axis][end]) < 1e-6] for end in (0, 1))
        low, high = (min(each, key=lambda block: (block.z[0], -middle(block.x), extent(block.x))) for each in ends)
        return Length(side.face(low, axis, 0), side.face(high, axis, 1), REFERENCE)

    main.add(overall(FRONT, 0))
    beside.add(overall(SIDE, 1))


def _requirements(drawing: Drawing, base: Base) -> None:
    drawing.require("frame.like_welds", "frame.flush")
    if any(member.is_solid for member in base.members):
        drawing.require("frame.packers", depth=base.tube.wall)
    if base.plugs:
        drawing.require("frame.plugs")
    if any(mount.trestle.has_flare_welds for mount in base.mounts):
        drawing.require("frame.flare_welds")
    drawing.require("frame.vents", diameter=_VENT)
    drawing.require("frame.machining", "frame.left_out", "require.general_tolerances", "require.paint")
