"""The drive's general view, with sections of its hubs and bolts, and the plan of the foundation bolts."""

from build123d import Vector

from detmash.calc.drive.dimensions import Drive
from detmash.calc.stages.site import Place
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.layout import SCALES
from detmash.drawings.drafting.leaders import Edge, level
from detmash.drawings.drafting.marks import Box, Curve, Pen
from detmash.drawings.drive.aspects import PLANES, Aspect, Aspects, outermost, with_guards
from detmash.drawings.drive.fixings import fixing_sections
from detmash.drawings.drive.foundation import foundation_plan
from detmash.drawings.drive.hubs import hub_section
from detmash.drawings.drive.running import characteristic, directions
from detmash.drawings.drive.stages import LINKS
from detmash.drawings.stages.protocol import GeneralView
from detmash.parts.drive.stages import placed_links

# What an A1 sheet leaves for the views without their dimensions, mm. The plan must pass the requirements.
_PLAN_WIDTH, _ROW_WIDTH, _COLUMN_HEIGHT = 565, 640, 430
_LARGEST_SCALE = 0.4


def general_view(documents: Documents[Drive]) -> Drawing:
    product, drive = documents.product, documents.dimensions
    front, plan, end = (with_guards(product, drive.base.guards, plane) for plane in PLANES)
    scale, is_in_row = _scale(front.box, plan.box, end.box)
    drawing = Drawing(product, documents.language, scale, code="general_view")
    main, below = drawing.view(front), drawing.view(plan, "below")
    beside = drawing.view(end, "right") if is_in_row else drawing.sight(main, outermost(front, -1).start, 1, end)
    aspects = Aspects(*(Aspect(view, plane) for view, plane in zip((main, below, beside), PLANES, strict=True)))

    drawing.characteristic = characteristic(documents)
    drawing.require("require.reference", "frame.grouting")
    _overall_sizes(aspects, drive)
    _drum_sizes(aspects, documents)
    for link in placed_links(drive):
        sheets, shoulder = LINKS[type(link.size)], link.ends.near.position
        origins = aspects.front.at(shoulder), aspects.plan.at(shoulder)
        sheets.annotate(GeneralView(documents, drawing, main, origins[0], below, origins[1]), link.size)
        for hubs in sheets.sections(link.size):
            hub_section(drawing, aspects, product, link, hubs)
    fixing_sections(drawing, aspects, documents)
    foundation_plan(drawing, drive)
    directions(aspects, documents, scale)
    drawing.require("drive.guards", "running.arrows")
    return drawing


def _scale(front: Box, plan: Box, end: Box) -> tuple[float, bool]:
    """Return the scale, and whether the end view has room beside the front one.

    The end view leaves the row only where the next scale would be half as large.
    """
    most = min(_LARGEST_SCALE, _PLAN_WIDTH / front.width, _COLUMN_HEIGHT / (front.height + plan.height))
    alone, in_row = (
        next((scale for scale in SCALES if scale <= limit), SCALES[-1])
        for limit in (most, min(most, _ROW_WIDTH / (front.width + end.width)))
    )
    return (in_row, True) if in_row > 0.6 * alone else (alone, False)


def _point(place: Place, drive: Drive) -> Vector:
    return Vector(place.x, place.y, drive.base.level + place.z)


def _overall_sizes(aspects: Aspects, drive: Drive) -> None:
    """Give the length, height and width, and the height of each shaft above the floor."""
    front, plan, _ = aspects
    picture = front.view.picture
    feet = [-x for foot in drive.base.feet for x in foot.block.x]
    floors = level(0, min(feet), facing=-1), level(0, max(feet), facing=-1)

    def height(edge: Edge) -> Length:
        return Length(min(floors, key=lambda floor: abs(floor.start - edge.start)), edge, REFERENCE)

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
    axis = -layout.drum.place.heading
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
