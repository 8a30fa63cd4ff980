"""The drawings of the motor's slide and of its parts. The motor itself is bought."""

from collections.abc import Iterator, Sequence
from typing import Any

from build123d import Plane

from detmash.calc.catalogue import Language
from detmash.calc.stages.motor.dimensions import MotorUnit, foot_margin
from detmash.calc.stages.motor.slide import Slide
from detmash.calc.standards.fits import geometric_tolerance
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.arcs import Radius, circle
from detmash.drawings.drafting.dimensions import Chamfer, Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen
from detmash.drawings.drafting.projection import BACK, FRONT, LEFT, LYING, TOP, outside_view, section
from detmash.drawings.drafting.signs import Datum, Roughness, Tolerance
from detmash.drawings.drafting.turned import counted
from detmash.drawings.elements import holes, surfaces
from detmash.parts.tree import Component, Unit

_FROM_TIP = Plane(origin=(0, 0, 0), x_dir=(0, 1, 0), z_dir=(0, 0, -1))
_FROM_BELOW = Plane(origin=(0, 0, 0), x_dir=(1, 0, 0), z_dir=(0, 0, -1))
_ACROSS = Plane(origin=(0, 0, 0), x_dir=(0, -1, 0), z_dir=(0, 0, 1))  # the plan of a part that is seen from the left
_MACHINED, _THREADED, _SLIDING = 12.5, 6.3, 3.2  # Ra
_LEVEL = 9  # the grade of parallelism of the faces that lie one on another under the motor
_EXACT = Wording(is_exact=True)  # of holes that have a tolerance of position
_SPACING = Wording(limits=(0.2, -0.2))  # of a hole whose bolt must also pass through another part


def drawings(documents: Documents[Any], unit: MotorUnit) -> Iterator[Drawing]:
    if (size := unit.slide) is None:
        return
    slide, language = documents.product.unit("slide"), documents.language
    made = slide.made_parts()
    yield _assembly(slide, size, language, *documents.bill.of(slide).supply_positions)
    yield _rail(made["slide-rail"], size, language)
    yield _slider(made["slide-slider"], size, language)
    yield _strip(made["slide-strip"], size, language)
    yield _end_bar(made["slide-end-bar"], size, language)
    yield _screw(made["slide-screw"], size, language)


def _assembly(slide: Unit, size: Slide, language: Language, grease: int) -> Drawing:
    (start, end), (near, far), (first, last) = size.reach, size.feet, size.holes
    row, side, top = size.gauge / 2, size.width / 2, size.height
    drawing = Drawing(slide, language, min(1, max(230 / (end - start), 0.5)), code="assembly")
    margin, foot = foot_margin(size.carried.motor), top + size.carried.foot
    feet = [Box(x - margin, top, x + margin, foot).outline(Pen.THIN) for x in size.feet]
    limits = [_centre_line(x, 0, top) for x in size.slot]
    cut = section(slide, FRONT.offset(row), depth=size.rail_width / 2)
    plan = drawing.view(outside_view(slide, TOP), "below")
    main = drawing.cut(plan, (complex(start, -row), complex(end, -row)), 1j, cut.plus(*feet, *limits), "main")
    drawing.views = [main, plan]
    bolt = size.groove_depth + size.motor_joint.bolt.length
    main.add(
        Length(upright(start, 0, size.rail_height, -1), upright(end, size.screw_height), REFERENCE),
        Length(upright(near, bolt), upright(far, bolt), REFERENCE),
        Length(upright(size.slot[0], 0), upright(near, 0), REFERENCE),
        Length(upright(far, 0), upright(size.slot[1], 0), REFERENCE),
        Length(level(0, start, facing=-1), level(top, near - size.strip_width / 2), REFERENCE),
        Length(level(0, start, facing=-1), level(bolt, near), REFERENCE),
    )
    bolts = [complex(x, y) for x in size.holes for y in (-row, row)]
    plan.add(
        circle(bolts, size.fastener.clearance_hole, Wording("Ø", suffix="*", below=counted("holes", 4, language))),
        Length(upright(first, -row), upright(last, -row), REFERENCE),
        Length(upright(first, -row), upright(near, -row), REFERENCE),
        Length(level(-row, first), level(row, first), REFERENCE),
        Length(level(-side, start, facing=-1), level(side, start), REFERENCE),
    )
    across = section(slide, LEFT.offset(-far), depth=size.strip_width / 2 + 1)
    view = drawing.cut(plan, (complex(far, -side), complex(far, side)), 1, across)
    x, radius = size.screw_spacing / 2, size.fastener.diameter / 2
    view.add(circle([complex(way * x, size.screw_height) for way in (1, -1)], 2 * radius, Wording("M", "7H/8g")))
    drawing.require(
        "require.reference",
        "slide.travel_note",
        "slide.bolts_first",
        "slide.grease",
        "slide.tension",
        position=grease,
        travel=size.travel,
        closer=size.closer,
        apart=size.apart,
    )
    return drawing


def _part(part: Component, size: Slide, language: Language, length: float) -> Drawing:
    drawing = Drawing(part, language, min(8 / size.fastener.diameter, 330 / length), _MACHINED)
    drawing.require("require.general_tolerances", "require.edges")
    return drawing


def _slides(view: View, drawing: Drawing, sole: Sequence[Edge], top: Sequence[Edge], length: float) -> str:
    """Mark the two faces that carry the motor's weight, and return the letter of the lower one."""
    letter = drawing.letter()
    surfaces.face(view, "sole", sole, length, letter=letter)
    view.add(Roughness(top, _SLIDING), Tolerance(top, "parallel", geometric_tolerance(length, _LEVEL, "axial"), letter))
    return letter


def _centre_line(x: float, bottom: float, top: float) -> Curve:
    return Curve((complex(x, bottom), complex(x, top)), Pen.CENTRE)


def _centres(view: View, spacing: float, height: float) -> None:
    view.add(Length(upright(-spacing / 2, height), upright(spacing / 2, height), _EXACT))


def _rail(part: Component, size: Slide, language: Language) -> Drawing:
    """Its second view is from below, which shows both the slot and the groove."""
    (start, end), (first, last), (near, far) = size.rail, size.holes, size.slot
    height, half, hole, axis = size.rail_height, size.rail_width / 2, size.end_joint.hole, size.screw_height
    slot, groove, depth = size.carried.fastener.clearance_hole / 2, size.groove_width / 2, size.groove_depth
    drawing = _part(part, size, language, end - start)
    main = drawing.view(section(part, FRONT))
    middle = Curve((complex(start, 0), complex(end, 0)), Pen.CENTRE)
    ends = size.groove[0] + groove, size.groove[1] - groove
    axes = (_centre_line(x, -slot, slot) for x in size.slot)
    under = outside_view(part, _FROM_BELOW).plus(middle, *axes)
    plan = drawing.sight(main, complex((first + near) / 2, 0), 1j, under)
    cut = section(part, LEFT, depth=1).plus(_centre_line(0, 0, height))
    across = drawing.cut(main, (0j, complex(0, height)), 1, cut, size=2 * size.rail_width)

    face, clear = upright(end, 0, height), size.fastener.clearance_hole
    groove_start, groove_end = (upright(x, 0, depth) for x in size.groove)
    main.add(
        Length(upright(start, 0, height, -1), face),
        Length(groove_end, face),
        Length(groove_start, groove_end),
        Length(level(0, end, facing=-1), level(axis, end), _SPACING),
        Length(level(0, start, facing=-1), level(height, start), Wording(fit="h11")),
    )
    tapped = holes.tapped(hole)._replace(countersink=hole.chamfer, is_located=False)
    holes.cut(main, language, tapped, [complex(end, axis)], -1)
    solid = [(first + clear, size.groove[0]), (size.groove[1], last - clear)]
    letter = _slides(
        main, drawing, [level(0, *span, -1) for span in solid], [level(height, *span) for span in solid], end - start
    )
    holes.seen(plan, language, holes.Hole(clear, 2), [complex(x, 0) for x in size.holes], letter)
    plan.add(
        Length(upright(last, 0), upright(end, -half, half)),
        Length(upright(first, 0), upright(last, 0), _EXACT),
        Length(upright(far, -slot, slot), upright(end, -half, half)),
        Length(upright(near, -slot, slot), upright(far, -slot, slot)),
        Radius([(ends[0], ends[0] - groove), (ends[1], ends[1] + groove)], Wording(text="R")),
        Radius([(near, near - slot), (far, far + slot)], Wording(text="R")),
    )
    across.add(
        Length(upright(-half, 0, height, -1), upright(half, 0, height)),
        Length(upright(-slot, depth, height), upright(slot, depth, height, -1)),
        Length(upright(-groove, 0, depth), upright(groove, 0, depth, -1), Wording(fit="H12")),
        Length(level(0, groove, half, -1), level(depth, slot, groove, -1)),
    )
    drawing.require("slide.paint_rail")
    return drawing


def _strip_views(part: Component, size: Slide, language: Language, bottom: float) -> tuple[Drawing, View, str]:
    """Draw what the strip and the slider share: a section through the bolts' holes, and a plan. Also name the sole."""
    side, half, top, row = size.width / 2, size.strip_width / 2, size.strip_thickness, size.gauge / 2
    drawing, hole = _part(part, size, language, size.width), size.carried.fastener.clearance_hole
    main = drawing.view(section(part, LEFT).plus(_centre_line(0, bottom, top)))
    axes = _centre_line(0, -half, half), Curve((-side, side), Pen.CENTRE)
    plan = drawing.view(outside_view(part, _ACROSS).plus(*axes), "below")
    main.add(Length(level(0, -side, facing=-1), level(top, -side), Wording(fit="h11")))
    soles = [level(0, way * (row + hole / 2), way * side, -1) for way in (1, -1)]
    letter = _slides(main, drawing, soles, [level(top, hole - row, row - hole)], size.width)
    plan.add(
        Length(upright(-side, -half, half, -1), upright(side, -half, half)),
        Length(level(-half, -side, side, -1), level(half, -side, side)),
    )
    _centres(plan, size.gauge, 0)
    holes.seen(plan, language, holes.Hole(hole, 2), [complex(-row), complex(row)], letter)
    return drawing, main, letter


def _strip(part: Component, size: Slide, language: Language) -> Drawing:
    return _strip_views(part, size, language, 0)[0]


def _slider(part: Component, size: Slide, language: Language) -> Drawing:
    bottom, half, axis = -size.tongue_depth, size.tongue_length / 2, size.screw_height - size.rail_height
    drawing, main, letter = _strip_views(part, size, language, bottom)
    x = size.screw_spacing / 2
    main.add(
        Length(upright(-half, bottom, 0, -1), upright(half, bottom, 0), Wording(fit="h12")),
        Length(level(bottom, half, facing=-1), level(size.strip_thickness, size.width / 2)),
        Length(level(axis, -x), level(0, -size.width / 2, -half, -1), _EXACT),
    )
    _centres(main, size.screw_spacing, axis)
    threads = holes.Hole(size.fastener.diameter, 2, is_tapped=True)
    holes.seen(main, language, threads, [complex(way * x, axis) for way in (1, -1)], letter)
    drawing.require("slide.through")
    return drawing


def _end_bar(part: Component, size: Slide, language: Language) -> Drawing:
    side, height, axis = size.width / 2, size.rail_height, size.screw_height
    drawing = _part(part, size, language, size.width)
    drawing.least_scale = min(drawing.least_scale, 0.5)  # so plain a bar is better small than lost on an A3
    main = drawing.view(outside_view(part, LEFT).plus(_centre_line(0, 0, height)))
    # The plane passes through a hole, and the bar's own middle has none.
    x, back = -size.gauge / 2, -size.end_bar_thickness
    end = drawing.cut(main, (complex(x, 0), complex(x, height)), 1, section(part, BACK.offset(-x)), "right")
    main.add(
        Length(upright(-side, 0, height, -1), upright(side, 0, height)),
        Length(level(0, side, facing=-1), level(axis, size.gauge / 2), _EXACT),
    )
    _centres(main, size.gauge, axis)
    _centres(main, size.screw_spacing, axis)
    letter = drawing.letter()
    centres = [complex(way * spacing / 2, axis) for spacing in (size.gauge, size.screw_spacing) for way in (1, -1)]
    holes.seen(main, language, holes.Hole(size.fastener.clearance_hole, 4), centres, letter)
    faces = upright(back, 0, height, -1), upright(0, 0, height)
    end.add(Length(*faces), Length(level(0, back, 0, -1), level(height, back, 0)))
    main.add(Datum([level(0, -side, side, -1)], letter))
    drawing.require("slide.paint_bar")
    return drawing


def _screw(part: Component, size: Slide, language: Language) -> Drawing:
    screw, thread = size.screw, size.fastener
    tip, head, radius, flat = -screw.length, thread.head_height, thread.diameter / 2, thread.across_flats / 2
    drawing = _part(part, size, language, screw.length)
    drawing.roughness, drawing.least_scale = _THREADED, 8 / thread.diameter
    shank = outside_view(part, LYING).broken(tip + 3 * radius + 5, -3 * radius - 10)
    main, end = drawing.view(shank), drawing.view(outside_view(part, _FROM_TIP), "right")
    point, seat, run_out = upright(tip, -radius, radius, -1), upright(0, -flat, flat, -1), tip + screw.thread_length
    chamfer = (thread.diameter - thread.minor_diameter) / 2
    main.add(
        Length(point, seat),
        Length(upright(run_out, -radius, radius), seat, Wording(suffix=" max")),
        Length(seat, upright(head, -flat, flat)),
        Length(level(-radius, tip, run_out, -1), level(radius, tip, run_out), Wording("M", suffix="-8g")),
        Chamfer([Edge(complex(tip, radius - chamfer), complex(tip + chamfer, radius), (1j - 1) / abs(1j - 1))]),
    )
    end.add(Length(upright(-flat, -radius, radius, -1), upright(flat, -radius, radius), Wording(fit="h13")))
    drawing.require("slide.screw_head", "slide.screw_coating")
    return drawing
