"""The working drawings of a generator's own parts."""

import cmath
from collections.abc import Iterator, Mapping

from detmash.calc.catalogue import Language, say
from detmash.calc.elements.shapes import TurnedShape
from detmash.calc.harmonic_drive import fits
from detmash.calc.harmonic_drive.generators import Cam, Journal, Runners
from detmash.calc.standards.fits import geometric_tolerance
from detmash.drawings.drafting.arcs import Angle, circle
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.leaders import level, upright
from detmash.drawings.drafting.marks import Curve, Pen, arc
from detmash.drawings.drafting.projection import LYING, outside_view, section
from detmash.drawings.drafting.signs import Tolerance
from detmash.drawings.drafting.turned import Turned
from detmash.drawings.elements import surfaces
from detmash.drawings.elements.turned import Fits, completed, turned_drawing
from detmash.drawings.harmonic_drive.cam import cam_sheet
from detmash.drawings.harmonic_drive.coupling import slot_walls
from detmash.drawings.harmonic_drive.planes import across, centre_lines, seen
from detmash.parts.tree import Component

# The distance across the generator sets the wave's height.
_WAVE_LIMITS = (0.01, -0.01)


def generator_sheets(made: Mapping[str, Component], size: Cam | Runners, language: Language) -> Iterator[Drawing]:
    if isinstance(size, Cam):
        yield cam_sheet(made["cam"], size, language)
        yield _washer(made["cam-washer"], size, language)
    else:
        carrier, wheel = ("eccentric", "disc") if size.is_disc else ("carrier", "roller")
        yield _carrier(made[carrier], size, language)
        yield _wheel(made[wheel], size, language)


def _washer(part: Component, size: Cam, language: Language) -> Drawing:
    """Its thickness must leave the retaining ring its groove."""
    drawing, turned, _ = turned_drawing(part, language, {size.ring.seat: fits.CAM_WASHER.hole})
    drawing.least_scale, base = min(100 / size.shoulder, 2), drawing.letter()
    first, second = size.washer.span
    surfaces.face(turned.view, "clamped_face", turned.face(first), size.shoulder, letter=base)
    surfaces.face(turned.view, "clamped_face", turned.face(second), size.shoulder, base)
    turned.length(first, second, Wording(limits=(0, -0.05)))
    return completed(drawing, turned)


def _wheel(part: Component, size: Runners, language: Language) -> Drawing:
    """Draw a disc or a roller."""
    bore, width = size.bearing.outer_diameter, size.bearing.width
    seats: Fits = {bore: (fits.RUNNER_BORE.hole, "bearing_bore"), size.wheel.diameter: ("h6", "hub_seat")}
    drawing, turned, axis = turned_drawing(part, language, seats)
    drawing.least_scale = min(200 / size.wheel.diameter, 2.5)
    if ring := size.bore_ring:
        surfaces.face(turned.view, "shoulder", turned.face(0), bore, axis)
        turned.diameter(ring.groove_diameter, "H12")
        turned.length(0, width, Wording(limits=(0.1, 0)))
        turned.length(width, width + ring.groove_width, Wording(fit="H13"))
    else:
        lip, first = (width, size.bearing_levels[-1]), turned.cylinder(bore)[0].at(0.5).real
        other = turned.cylinder(bore, size.wheel.span[1] - first)
        surfaces.cylinder(turned.view, "bearing_bore", other, fits.RUNNER_BORE.hole, axis)
        for station in lip:
            surfaces.face(turned.view, "shoulder", turned.face(station), bore, axis)
        turned.length(*lip, Wording(limits=(0, -0.1)))
        _tapers(turned, size.wheel)
    drawing.require("require.hardness", hardness="48...53 HRC")
    return completed(drawing, turned)


def _tapers(turned: Turned, roller: TurnedShape) -> None:
    """Size the ends at which a roller's tread falls away, unless they are plain chamfers."""
    edge, start = roller.outline[1:3]
    if start.x - edge.x != start.y - edge.y:
        turned.diameter(2 * edge.x)
        for face, station in zip(roller.span, (start.y, roller.span[1] - start.y), strict=True):
            turned.between(turned.face(face), [upright(station, way * start.x) for way in (1, -1)])


def _carrier(part: Component, size: Runners, language: Language) -> Drawing:
    """Draw the discs' eccentric or the rollers' carrier. Both have a bore, a slotted face and journals."""
    (slot, depth, length), bore, end = size.slot, size.bore / 2, size.width
    reach = size.body.diameter if size.body else size.bearing.bore
    drawing = Drawing(part, language, min(130 / reach, 2.5), roughness=6.3)
    axes = {(round(each.centre.real, 6), each.level, each.way) for each in size.journals}
    lines = [
        Curve([complex(start + way * size.journal[index].y, x) for index in (0, -1)], Pen.CENTRE)
        for x, start, way in sorted(axes)
    ]
    view = drawing.view(section(part, LYING).plus(*lines))
    left = drawing.view(outside_view(part, across(0, 1)), "right")
    journals_view, sight = left, 1
    if size.body and size.journals[0].way > 0:
        sight = -1
        journals_view = drawing.sight(view, complex(end, reach / 4), -1, outside_view(part, across(0, -1)))
    axis, base = drawing.letter(), drawing.letter()
    surfaces.cylinder(view, "loose", [level(way * bore, depth, end, -way) for way in (1, -1)], "", letter=axis)

    if size.body:
        body = Turned(view, [corner._replace(x=max(corner.x, bore)) for corner in size.body.outline], language)
        first, last = body.face(0), body.face(end)
        journal = max(size.journals, key=lambda each: each.centre.real)
        pin = _journal(view, size, journal, base, language)
        body.between(body.face(journal.level + journal.way * size.journal[0].y), pin.face(journal.level))
        tip = journal.level + journal.way * size.journal[-1].y
        if 0 < tip < end:
            body.between(pin.face(journal.level), pin.face(tip))
        body.given.add(size.bore)
        body.length(0, end, Wording(limits=(0, -0.1)))
        body.finish()
        _pins(journals_view, size, sight)
        face_width = 2 * max(corner.x for corner in size.body.outline if not corner.y)
    else:
        near, far = (_journal(view, size, each, base, language) for each in size.journals)
        (one, start, _), (other, stop, _) = size.journals
        collar = size.journal[1].x
        first, last = (
            [upright(station, way * bore, x + way * (size.bearing.bore / 2 - 0.3), facing) for way in (1, -1)]
            for station, x, facing in ((0, one.real, -1), (end, other.real, 1))
        )
        near.between(first, last, Wording(limits=(0, -0.1)))
        near.between(first, near.face(start))
        near.between(near.face(start), far.face(stop), Wording(limits=(0, -0.1)))
        view.add(
            Length(upright(start, collar + one.real), upright(size.middle, collar + other.real, collar + one.real)),
            Length(level(one.real, 0, start), level(other.real, stop, end), Wording(limits=_WAVE_LIMITS)),
            Length(level(one.real, 0, start), level(0, 0, end), Wording(limits=(0.05, -0.05))),
        )
        left.picture = left.picture.plus(*centre_lines(size.bearing.bore / 2, seen(one, 1))[:1])
        face_width = size.bearing.bore
    surfaces.face(view, "clamped_face", first, face_width, letter=base)
    surfaces.face(view, "clamped_face", last, face_width, base)

    view.add(Length(upright(0, -slot / 2, slot / 2), upright(depth, -slot / 2, slot / 2), inside=True))
    wall_end = min(size.slot.straight, face_width - 1) / 2
    slot_walls(left, [level(way * slot / 2, bore, wall_end, -way) for way in (1, -1)], axis)
    if length < face_width:
        left.add(Length(upright(length / 2, 0), upright(-length / 2, 0)))
    drawing.require("require.hardness", "require.edges", "require.general_tolerances", hardness="269...302 HB")
    return drawing


def _journal(view: View, size: Runners, journal: Journal, base: str, language: Language) -> Turned:
    """Size a journal with its shoulder and its groove. Its axis is square to the face `base`."""
    (centre, start, way), bore, ring = journal, size.bearing.bore, size.shaft_ring
    outline = [corner._replace(y=start + way * corner.y) for corner in size.journal]
    turned = Turned(view, outline, language, origin=1j * centre.real)
    square = Frame("square", geometric_tolerance(size.ring_level, 7, "axial"), base)
    count = say("harmonic.journals", language, count=len(size.journals)) if size.body else ""
    turned.diameter(bore, wording=Wording("Ø", fits.JOURNAL.shaft, below=count), frames=[square])
    (form,) = surfaces.frames("bearing_seat", bore)
    view.add(Tolerance(turned.cylinder(bore), form.symbol, form.value))
    turned.roughness(surfaces.NEEDS["bearing_seat"].roughness, turned.cylinder(bore))
    surfaces.face(view, "clamped_face", turned.face(start), 2 * size.journal[1].x, base)
    turned.diameter(2 * size.journal[1].x)
    turned.diameter(ring.groove_diameter, "h12")
    groove = start + way * size.ring_level
    turned.length(start, groove, Wording(limits=(0.1, 0)))
    turned.length(groove, groove + way * ring.groove_width, Wording(fit="H13"))
    turned.chamfers()
    return turned


def _pins(view: View, size: Runners, sight: int) -> None:
    """Place the rollers' journals, which stand alone or in pairs on each end of the major axis."""
    centres = sorted((seen(each.centre, sight) for each in size.journals), key=cmath.phase)
    radius = abs(centres[0])
    spokes = [Curve((0, each * (1 + size.bearing.bore / radius)), Pen.CENTRE) for each in centres]
    view.picture = view.picture.plus(arc(0, radius, pen=Pen.CENTRE), *spokes)
    view.add(circle([0], 2 * radius, Wording("Ø", limits=_WAVE_LIMITS)))
    for pair in (centres[:2], centres[2:]) if len(centres) > 2 else ():
        view.add(Angle((0, pair[0]), (0, pair[1]), limits="±5'"))
