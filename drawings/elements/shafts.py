"""A shaft's working drawing: its seats, its shoulders and their lengths."""

from itertools import pairwise

from detmash.calc.catalogue import Language, say
from detmash.calc.elements.shapes import Seat, Shaft
from detmash.calc.geometry.helix import HelicalThread
from detmash.calc.geometry.outline import Outline
from detmash.calc.standards.fasteners import TappedHole
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import Wording, size_text
from detmash.drawings.drafting.leaders import Edge, upright
from detmash.drawings.drafting.marks import Curve, Pen
from detmash.drawings.drafting.outside import OutsideLength
from detmash.drawings.drafting.projection import outside_view
from detmash.drawings.drafting.threads import profile_detail
from detmash.drawings.drafting.turned import Turned
from detmash.drawings.elements import holes, shaft_details, surfaces
from detmash.parts.tree import Component

_SEATS: dict[str, surfaces.Round] = {
    "bearing": "bearing_seat",
    "hub": "hub_seat",
    "end": "shaft_end",
    "seal": "seal_land",
}
_SHOULDERS: dict[str, surfaces.Flat] = {"bearing": "shoulder", "hub": "hub_face", "end": "hub_face"}
_LONGEST_UNBROKEN, _LONGEST_AT_FULL_SIZE, _STUB = 400, 720, 25  # mm; a stub is left on each side of a break
_SHORT, _LONGEST_ENLARGED, _THIN = 235, 340, 25  # mm; a short shaft is enlarged, and so is one with a thin step


def plain_shaft(part: Component, language: Language) -> Drawing:
    shaft: Shaft = part.dimensions
    drawing, turned, _ = shaft_sheet(part, shaft, shaft.outline(), language)
    drawing.requirements.insert(0, say("require.hardness", language, hardness="179...207 HB"))
    return finished(drawing, turned)


def shaft_sheet(
    part: Component,
    shaft: Shaft,
    outline: Outline,
    language: Language,
    thread: HelicalThread | None = None,
    hole: TappedHole | None = None,
) -> tuple[Drawing, Turned, str]:
    """All that shafts share. Also returns the letters of the bearings' common axis.

    `hole` is a tapped one on the axis, in the left face.
    """
    first, last = shaft.seats[0], shaft.seats[-1]
    drawing = Drawing(part, language, least_scale=1, roughness=6.3)
    view = drawing.view(outside_view(part, shaft_details.KEYWAYS_UP))
    turned = Turned(view, outline, language)
    turned.sizes_each_fillet = True
    threads = [(hole.fastener.diameter, first.start + hole.thread_depth)] if hole else []
    sections = [shaft_details.keyway_section(drawing, part, keyway, threads) for keyway in shaft.keyways]
    locks = [(lock, seat, way) for lock, seat, way in ((shaft.lock, last, 1), (shaft.far_lock, first, -1)) if lock]
    keyed = [_seat_at(shaft, keyway.station) for keyway in shaft.keyways]
    across = dict(zip(keyed, sections, strict=True))
    opened = [
        shaft_details.opened_end(drawing, part, seat, lock.hole, way, across.get(seat)) for lock, seat, way in locks
    ]
    if hole:
        end_view = shaft_details.opened_end(drawing, part, first, hole, -1, across.get(first))
        holes.cut(end_view, language, holes.tapped(hole)._replace(countersink=hole.chamfer), [complex(first.start)], 1)
    shaft_details.grooves(drawing, turned, shaft)
    shaft_details.lead_in(drawing, turned, shaft)
    if thread:
        profile_detail(drawing, view, thread, 0.15 * thread.top, 1, is_standard=True, roughness=0.8)

    bearings = [seat for seat in shaft.seats if seat.role == "bearing"]
    letters = {seat: drawing.letter() for seat in dict.fromkeys((*bearings, *keyed))}
    axis = "".join(letters[seat] for seat in bearings)
    for seat in shaft.seats:
        if seat.field:
            kind, sides = _SEATS.get(seat.role, "spigot"), _surface(turned, seat)
            # A single seat cannot be held to its own axis.
            datums = "" if bearings == [seat] else axis
            surfaces.cylinder(view, kind, sides, seat.field, datums, letters.get(seat, ""), on_seat=True)
            turned.given.add(seat.diameter)
    _free_steps(turned, shaft)
    _shoulders(turned, shaft, axis)
    for section, keyway, seat in zip(sections, shaft.keyways, keyed, strict=True):
        shaft_details.size_keyway(section, keyway, letters[seat])
    surfaces.keyway_corners(drawing, [keyway.key for keyway in shaft.keyways])
    for end_view, (lock, seat, way) in zip(opened, locks, strict=True):
        shaft_details.end_holes(end_view, language, seat, lock, way, letters.get(seat, axis))
    if dimple := shaft.dimple:
        depth, reach = shaft.seat("seal").diameter / 2 - dimple.floor, 0.5j * dimple.diameter
        view.picture = view.picture.plus(Curve((dimple.station - reach, dimple.station + reach), Pen.CENTRE))
        holes.seen(view, language, holes.Hole(dimple.diameter, depth=depth), [dimple.station])
        turned.between([upright(dimple.station, 0)], turned.face(last.start))

    turned.length(first.start, last.end)
    _seal_lands(drawing, turned, shaft)
    if ring := shaft.ring_groove:
        shoulder = bearings[-1].start
        turned.length(shoulder, last.end)
        turned.length(shoulder, ring.end, Wording(limits=(0.1, 0)))
        turned.length(ring.start, ring.end, Wording(fit="H13"))
        turned.diameter(ring.ring.groove_diameter, "h12")
    for keyway, seat in zip(shaft.keyways, keyed, strict=True):
        ends = [upright(keyway.station + way * keyway.key.length / 2, 0) for way in (-1, 1)]
        view.add(OutsideLength(ends[0], ends[1], Wording(fit="H15"), ways=(1j, -1j)))
        if keyway.station - seat.start < seat.end - keyway.station - 1e-6:
            turned.between(turned.face(seat.start), ends[:1])
        else:
            turned.between(ends[1:], turned.face(seat.end))
    _shorten(view, shaft, thread)
    drawing.least_scale = _least_scale(view.picture.box.width, min(seat.diameter for seat in shaft.seats))
    return drawing, turned, axis


def _least_scale(length: float, thinnest: float) -> float:
    if length <= (_LONGEST_ENLARGED if thinnest < _THIN else _SHORT):
        return 2
    return 1 if length < _LONGEST_AT_FULL_SIZE else 0.5


def _free_steps(turned: Turned, shaft: Shaft) -> None:
    """Give each step that has no fit its own diameter, even if another is as thick."""
    for seat in (seat for seat in shaft.seats if not seat.field):
        for first, second in turned.cylinders(seat.diameter):
            if seat.start < (first.start + first.end).real / 2 < seat.end:
                turned.view.add(Length(first, second, Wording("Ø"), on_seat=True))
                turned.given.add(seat.diameter)


def finished(drawing: Drawing, turned: Turned) -> Drawing:
    turned.finish()
    drawing.require("require.centres", "require.general_tolerances")
    return drawing


def _shorten(view: View, shaft: Shaft, thread: HelicalThread | None) -> None:
    """Break the long plain stretches of a shaft that would need a large sheet at full size."""
    stretches = []
    for seat in shaft.seats:
        if thread and seat.start < thread.bottom < seat.end:
            stretches += [(seat.start, thread.bottom), (thread.top, seat.end)]
        elif not seat.field:
            stretches.append((seat.start, seat.end))
    if view.picture.box.width > _LONGEST_UNBROKEN:
        for start, end in reversed(stretches):
            if end - start > 4 * _STUB:
                view.picture = view.picture.broken(start + _STUB, end - _STUB)


def _seat_at(shaft: Shaft, station: float) -> Seat:
    return next(seat for seat in shaft.seats if seat.start < station < seat.end)


def _shoulders(turned: Turned, shaft: Shaft, axis: str) -> None:
    """Hold square each face that rises from a bearing's or a hub's seat, and give the distances between them.

    The step up to a hub's seat bears nothing, for the hub overhangs it. The seat's own length makes sure of that.
    """
    chain = []
    for before, after in pairwise(shaft.seats):
        thin, thick = sorted((before, after), key=lambda seat: seat.diameter)
        if thin.role in _SHOULDERS and thick.diameter > thin.diameter and thick.role != "hub":
            surfaces.face(turned.view, _SHOULDERS[thin.role], turned.face(before.end), thick.diameter, axis)
            chain += [before.end] if thin.role != "end" else []
    for start, end in pairwise(chain):
        turned.link(start, end)
    for seat in shaft.seats:
        # A collar that is flush with its neighbour has only one face.
        is_flush = any(
            each.diameter == seat.diameter and (each.end == seat.start or each.start == seat.end)
            for each in shaft.seats
        )
        if seat.role in ("hub", "collar") and not is_flush and not turned.is_known(seat.start, seat.end):
            turned.length(seat.start, seat.end)


def _surface(turned: Turned, seat: Seat) -> list[Edge]:
    """Return both sides of a seat, without a neighbour of the same diameter."""
    edges = turned.cylinder(seat.diameter, (seat.start + seat.end) / 2)

    def within(point: complex) -> complex:
        return complex(min(max(point.real, seat.start), seat.end), point.imag)

    return [edge._replace(start=within(edge.start), end=within(edge.end)) for edge in edges]


def _seal_lands(drawing: Drawing, turned: Turned, shaft: Shaft) -> None:
    """Harden the lands, and part a land from a bearing's seat of the same diameter."""
    for before, after in pairwise(shaft.seats):
        if before.diameter == after.diameter and before.field != after.field:
            ends = [turned.at(before.end, way * before.diameter / 2) for way in (1, -1)]
            turned.view.picture = turned.view.picture.plus(Curve(ends, Pen.THIN))
            starts, borders = turned.face(before.start), turned.face(before.end, before.diameter)
            turned.view.add(OutsideLength(starts[0], borders[0], twin=(starts[1], borders[1]), ways=(1j, -1j)))
    lands = sorted({(seat.diameter, seat.field) for seat in shaft.seats if seat.role == "seal"})
    if lands:
        sizes = ", ".join(f"Ø{size_text(diameter, drawing.language)}{field}" for diameter, field in lands)
        drawing.require("shaft.seal_land", lands=sizes)
