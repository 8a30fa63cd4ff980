"""The motor's slide. Its x axis runs along the rails, the way that tightens the belts."""

from dataclasses import replace

from build123d import Location, Part, Pos, Rot, Solid

from detmash.calc.catalogue import Message
from detmash.calc.geometry.outline import rectangle
from detmash.calc.stages.motor.slide import GREASE, Slide
from detmash.calc.stages.site import Span
from detmash.calc.standards.materials import material
from detmash.parts.kernel.solids import Form, box, cut, finished, fuse, pointing, prism, rod, tapped
from detmash.parts.standard.fasteners import bolt, bolted, nut, plain_washer, screwed, tapped_hole
from detmash.parts.tree import PAINT, Component, Convention, Placement, Supply, Unit

_SIDES = (-1, 1)


def slide(size: Slide, shift: float = 0) -> Unit:
    """Return the slide with the motor's bolts, which stand `shift` mm from their nominal place."""
    steel, thread, end = material("Ст3"), size.fastener, size.rail[1]
    rail = Component(
        "slide-rail",
        Message("part.slide_rail"),
        _rail,
        size,
        steel,
        PAINT,
        has_forms=True,
        conventions=[
            *(Convention("hole", thread.clearance_hole, 0, size.rail_height, Pos(x, 0, 0)) for x in size.holes),
            *tapped_hole(size.end_joint.hole, _end_hole(size)),
        ],
    )
    bolt_hole = size.carried.fastener.clearance_hole
    holes = [Convention("hole", bolt_hole, 0, size.strip_thickness, Pos(0, y, 0)) for y in _pair(size.gauge)]
    threads = [
        Convention(kind, thread.diameter, 0, size.strip_width, place)
        for place in _slider_holes(size)
        for kind in ("hole", "tapped")
    ]
    strip = Component("slide-strip", Message("part.slide_strip"), _strip, size, steel, conventions=holes)
    slider = Component(
        "slide-slider", Message("part.slide_slider"), _slider, size, steel, has_forms=True, conventions=holes + threads
    )
    bores = [Convention("hole", thread.clearance_hole, 0, size.end_bar_thickness, at) for at in _bar_holes(size)]
    end_bar = Component("slide-end-bar", Message("part.slide_end_bar"), _end_bar, size, steel, PAINT, conventions=bores)
    # It is longer than the standard's screws of its diameter, so it is a made part.
    screw = replace(
        bolt(size.screw), name="slide-screw", title=Message("part.slide_screw"), material=material("Сталь 35")
    )

    near, far = (x + shift for x in size.feet)
    placements = [
        *(Placement(rail, Pos(0, y, 0)) for y in _pair(size.gauge)),
        Placement(slider, Pos(far, 0, size.rail_height)),
        Placement(strip, Pos(near, 0, size.rail_height)),
        Placement(end_bar, Pos(end, 0, 0)),
    ]
    for y in _pair(size.gauge):
        placements += screwed(size.end_joint, _along(size, end + size.end_bar_thickness, y))
        placements += [*_motor_bolt(size, near, y), *_motor_bolt(size, far, y)]
    for y in _pair(size.screw_spacing):
        placements += [
            Placement(screw, _along(size, size.screw_seat, y)),
            Placement(plain_washer(thread), _along(size, end + size.end_bar_thickness, y)),
            Placement(nut(thread), _along(size, end, y) * Rot(180, 0, 0)),
        ]
    return Unit(
        "slide", Message("part.motor_slide"), placements, supplies=[Supply(Message("item.litol"), GREASE, "kg")]
    )


def _pair(spacing: float) -> list[float]:
    return [side * spacing / 2 for side in _SIDES]


def _along(size: Slide, x: float, y: float) -> Location:
    """Return a place at the height of the screws, whose z axis points out of the far end."""
    return pointing((x, y, size.screw_height), (1, 0, 0))


def _motor_bolt(size: Slide, x: float, y: float) -> list[Placement]:
    """Return a bolt that rises from the groove, with its flats along the groove's sides."""
    washer = Placement(plain_washer(size.carried.fastener), Pos(x, y, size.height + size.carried.foot))
    return [*bolted(size.motor_joint, Pos(x, y, size.groove_depth) * Rot(180, 0, 0)), washer]


def _end_hole(size: Slide) -> Location:
    return pointing((size.rail[1], 0, size.screw_height), (-1, 0, 0))


def _slider_holes(size: Slide) -> list[Location]:
    drop = size.screw_height - size.rail_height
    return [pointing((-size.strip_width / 2, y, drop), (1, 0, 0)) for y in _pair(size.screw_spacing)]


def _bar_holes(size: Slide) -> list[Location]:
    return [_along(size, 0, y) for y in (*_pair(size.gauge), *_pair(size.screw_spacing))]


def _drill(diameter: float, depth: float, place: Location) -> Solid:
    return rod(diameter, (0, 0, -1), (0, 0, 1), depth + 2).moved(place)


def _slot(ends: Span, width: float, top: float) -> Solid:
    near, far = ends
    return prism(rectangle((far - near, width), width / 2), -1, top).moved(Pos((near + far) / 2, 0, 0))


def _rail(size: Slide, form: Form = Form.TRUE) -> Part:
    half, height = size.rail_width / 2, size.rail_height
    (near, far), slot = size.slot, size.carried.fastener.clearance_hole
    tools = [
        _slot((near - slot / 2, far + slot / 2), slot, height + 1),
        _slot(size.groove, size.groove_width, size.groove_depth),
        tapped(size.end_joint.hole, form).moved(_end_hole(size)),
        *(_drill(size.fastener.clearance_hole, height, Pos(x, 0, 0)) for x in size.holes),
    ]
    return finished(cut(box(size.rail, (-half, half), (0, height)), *tools), sole=Location())


def _drilled_strip(size: Slide) -> Solid:
    half, length, hole = size.strip_width / 2, size.width / 2, size.carried.fastener.clearance_hole
    blank = box((-half, half), (-length, length), (0, size.strip_thickness))
    return cut(blank, *(_drill(hole, size.strip_thickness, Pos(0, y, 0)) for y in _pair(size.gauge)))


def _strip(size: Slide) -> Part:
    return finished(_drilled_strip(size), seat=Location())


def _slider(size: Slide, form: Form = Form.TRUE) -> Part:
    half, length = size.strip_width / 2, size.tongue_length / 2
    bore = size.fastener.minor_diameter if form is Form.ALONE else size.fastener.diameter
    blank = fuse(_drilled_strip(size), box((-half, half), (-length, length), (-size.tongue_depth, 0)))
    return finished(cut(blank, *(_drill(bore, size.strip_width, at) for at in _slider_holes(size))), seat=Location())


def _end_bar(size: Slide) -> Part:
    thickness, length = size.end_bar_thickness, size.width / 2
    drills = [_drill(size.fastener.clearance_hole, thickness, at) for at in _bar_holes(size)]
    return finished(cut(box((0, thickness), (-length, length), (0, size.rail_height)), *drills), seat=Location())
