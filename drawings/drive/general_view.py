"""The drive's general view, with sections of its hubs and bolts, and the plan of the foundation bolts."""

from collections.abc import Iterator
from dataclasses import dataclass

from build123d import Vector

from detmash.calc.drive.dimensions import Drive
from detmash.calc.stages.site import Place
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, Slot, View
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import Edge, level
from detmash.drawings.drafting.marks import Box, Curve, Pen
from detmash.drawings.drafting.obstacles import Option
from detmash.drawings.drafting.picture import Picture
from detmash.drawings.drafting.projection import BACK
from detmash.drawings.drafting.stage import Stage
from detmash.drawings.drafting.views import SCALES
from detmash.drawings.drive.aspects import END, Aspect, Aspects, outermost, plane_above, with_guards
from detmash.drawings.drive.fixings import fixing_sections
from detmash.drawings.drive.foundation import foundation_plan
from detmash.drawings.drive.hubs import hub_section
from detmash.drawings.drive.running import characteristic, directions
from detmash.drawings.drive.stages import LINKS
from detmash.drawings.stages.protocol import GeneralView
from detmash.parts.drive.stages import placed_links

# What an A1 sheet leaves for the views without their dimensions, mm. The plan must pass the requirements.
_PLAN_WIDTH, _ROW_WIDTH, _ROW_HEIGHT, _COLUMN_HEIGHT = 565, 640, 360, 430
_MUCH_LONGER = 1.25
_LARGEST_SCALE = 0.4


@dataclass(frozen=True)
class _Height(Length):
    """A size from the floor. It stands beside the view at its floor's end, though a frame's gaps leave room within."""

    def options(self, stage: Stage) -> Iterator[Option]:
        box = stage.box
        side = 1 if stage.at(self.first.start).real > box.middle.real else -1
        return (
            each
            for each in super().options(stage)
            if not each.line or side * (each.line[0] - box.middle).real > box.width / 2
        )


def general_view(documents: Documents[Drive]) -> Drawing:
    product, drive = documents.product, documents.dimensions
    drawing, aspects, main = _outside_views(documents)

    drawing.characteristic = characteristic(documents)
    drawing.require("require.reference", "frame.grouting")
    _overall_sizes(main, aspects.plan, drive)
    _drum_sizes(aspects, documents)
    for link in placed_links(drive):
        sheets, shoulder = LINKS[type(link.size)], link.ends.near.position
        front, plan, axis = aspects.front, aspects.plan, link.ends.near.z_axis.direction
        views = front.view, front.at(shoulder), plan.view, plan.at(shoulder), plan.at(axis)
        sheets.annotate(GeneralView(documents, drawing, *views), link.size)
        for hubs in sheets.sections(link.size):
            hub_section(drawing, aspects, product, link, hubs)
    if any(hubs.lock for link in placed_links(drive) for hubs in LINKS[type(link.size)].sections(link.size)):
        drawing.require("running.lock_plates")
    fixing_sections(drawing, aspects, documents)
    foundation_plan(drawing, drive, aspects.plan.at(Vector(1, 0, 0)))
    directions(aspects, documents, drawing.least_scale)
    drawing.require("drive.guards", "running.arrows")
    return drawing


def _outside_views(documents: Documents[Drive]) -> tuple[Drawing, Aspects, Aspect]:
    """Start the drawing with its three views. The main one, which is returned last, shows the drive's longer side."""
    product, guards = documents.product, documents.dimensions.base.guards
    front, end = (with_guards(product, guards, plane) for plane in (BACK, END))
    is_turned = end.box.width > _MUCH_LONGER * front.box.width
    main, other = (end, front) if is_turned else (front, end)
    above = plane_above(END if is_turned else BACK)
    plan = with_guards(product, guards, above)
    scale, slots = _arrangement(main.box, plan.box, other.box, may_join_row=not is_turned)
    drawing = Drawing(product, documents.language, scale, code="general_view")
    first = drawing.view(main)

    def seen_from(way: complex, picture: Picture, slot: Slot) -> View:
        if slot in slots:
            return drawing.view(picture, slot)
        box = main.box
        return drawing.sight(first, box.middle + way * (box.width if way.real else box.height) / 2, -way, picture)

    below, second = seen_from(1j, plan, "below"), seen_from(1 if is_turned else -1, other, "right")
    views = (second, below, first) if is_turned else (first, below, second)
    aspects = Aspects(*(Aspect(view, plane) for view, plane in zip(views, (BACK, above, END), strict=True)))
    return drawing, aspects, aspects.end if is_turned else aspects.front


def _arrangement(main: Box, plan: Box, side: Box, may_join_row: bool) -> tuple[float, tuple[Slot, ...]]:
    """Return the scale, and the slots of the views that stay in projection.

    A view leaves its slot only where the scale would otherwise be half as large.
    """
    column = min(_PLAN_WIDTH / main.width, _COLUMN_HEIGHT / (main.height + plan.height))
    row = min(_ROW_WIDTH / (main.width + side.width), _ROW_HEIGHT / main.height) * may_join_row
    limits: dict[tuple[Slot, ...], float] = {("below", "right"): min(column, row), ("below",): column, ("right",): row}
    scales = {
        slots: next((scale for scale in SCALES if scale <= min(limit, _LARGEST_SCALE)), 0)
        for slots, limit in limits.items()
    }
    return next((scale or SCALES[-1], slots) for slots, scale in scales.items() if scale >= 0.6 * max(scales.values()))


def _point(place: Place, drive: Drive) -> Vector:
    return Vector(place.x, place.y, drive.base.level + place.z)


def _overall_sizes(front: Aspect, plan: Aspect, drive: Drive) -> None:
    """Give the length, height and width, and the height of each shaft above the floor."""
    picture = front.view.picture
    feet = [front.at(Vector(*corner)).real for foot in drive.base.feet for corner in zip(*foot.block, strict=True)]
    floors = level(0, min(feet), facing=-1), level(0, max(feet), facing=-1)

    def height(edge: Edge) -> Length:
        return _Height(min(floors, key=lambda floor: abs(floor.start - edge.start)), edge, REFERENCE)

    axes = [front.at(_point(each.far, drive)) for each in drive.layout.passages]
    front.view.add(
        Length(outermost(picture, -1), outermost(picture, 1), REFERENCE),
        height(outermost(picture, 1j)),
        *(height(level(axis.imag, axis.real)) for axis in axes),
    )
    plan.view.add(Length(outermost(plan.view.picture, -1j), outermost(plan.view.picture, 1j), REFERENCE))


def _drum_sizes(aspects: Aspects, documents: Documents[Drive]) -> None:
    """Give what the conveyor joins: the drum's diameter and length, and its middle from the reducer's."""
    drive, trace, plan = documents.dimensions, documents.calculation.trace, aspects.plan
    layout, radius, half = drive.layout, trace["drum.diameter"].value / 2, trace["drum.length"].value / 2
    middle, motor = (plan.at(_point(place, drive)) for place in (layout.drum.place, layout.first.far))
    axis = plan.at(Vector(layout.drum.place.heading.real, layout.drum.place.heading.imag, 0))
    across = 1j * axis

    def on_axis(point: complex) -> Edge:
        return Edge(point, point, axis)

    input_end = plan.at(_point(layout.first.place, drive))
    # The input's axis is drawn on as far as the drum's, from which the conveyor is set out.
    crossing = middle + axis * ((input_end - middle) / axis).real
    lines = (middle - radius * across, middle + radius * across), (input_end, crossing)
    plan.view.picture = plan.view.picture.plus(*(Curve(line, Pen.CENTRE) for line in lines))
    mid_plane = Edge(middle - radius * across, middle + radius * across, axis)
    plan.view.add(Length(Edge(input_end, crossing, axis), mid_plane, REFERENCE, inside=True))
    if layout.first.join.pull:
        plan.view.add(Length(on_axis(input_end), on_axis(motor), REFERENCE))
    if not documents.calculation.spec.given.traction_pitch:
        sides = (middle + way * radius * across for way in (-1, 1))
        faces = (middle + way * half * axis for way in (-1, 1))
        rims = [Edge(side - half * axis, side + half * axis, across) for side in sides]
        ends = [Edge(face - radius * across, face + radius * across, axis) for face in faces]
        plan.view.add(
            Length(rims[0], rims[1], Wording("Ø", suffix="*"), inside=True),
            Length(ends[0], ends[1], REFERENCE, inside=True),
        )
