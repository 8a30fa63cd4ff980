"""The guards over the links, each with the bolts that hold it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from build123d import Location, Part, Plane, Pos, Rot

from detmash.calc.catalogue import Message
from detmash.calc.drive.frame.backs import LUG, LUG_JOINT, LUG_THICKNESS, Back
from detmash.calc.drive.frame.blocks import extent, middle
from detmash.calc.drive.frame.brackets import BOLT_STATION, FOOT, GUARD_BOLT, STRIP, Guard, blank_heights
from detmash.calc.drive.frame.covers import SHEET, Cover
from detmash.calc.drive.frame.ribs import RIB_HEIGHT, RIB_THICKNESS
from detmash.calc.geometry.outline import Corner, rectangle
from detmash.calc.stages.site import Span
from detmash.calc.standards.materials import material
from detmash.parts.kernel.solids import Form, cut, finished, pointing, prism, rod
from detmash.parts.stages.protocol import location
from detmash.parts.standard import stock
from detmash.parts.standard.fasteners import bolt, bolted, spring_washer
from detmash.parts.tree import Component, Convention, Joint, Placement, Unit

_PAINT = "#e0b030"


class _Bent(NamedTuple):
    heights: Span
    width: float


def placements(guard: Guard) -> list[Placement]:
    place, size = location(guard.cover.place), GUARD_BOLT.fastener
    found = [Placement(_unit(guard), place)]
    for leg, _ in guard.brackets:
        seat = place * location(leg.seat) * Pos(0, 0, STRIP)
        found.append(Placement(spring_washer(size), seat))
        found.append(Placement(bolt(GUARD_BOLT), seat * Pos(0, 0, size.washer_thickness)))
    return found


def _unit(guard: Guard) -> Unit:
    cover, steel = guard.cover, material("Ст3")
    pieces = [Placement(Component(band_name(cover), Message("guards.band"), _band, cover, steel, _PAINT), Location())]
    if cover.front:
        title = Message("guards.plate")
        plate = Component(plate_name(cover), title, _plate, cover, steel, _PAINT, joint=_welded(cover))
        pieces.append(Placement(plate, Location()))
    names = leg_names(guard)
    legs = {
        heights: Component(
            name,
            _numbered("guards.leg", number, len(names)),
            _leg,
            _Bent(heights, guard.leg_width),
            steel,
            _PAINT,
            has_forms=True,
            installer=_fitted_leg,
            conventions=[Convention("axis", GUARD_BOLT.fastener.clearance_hole, 0, STRIP, Pos(0, BOLT_STATION, 0))],
            joint=_welded(cover),
        )
        for number, (heights, name) in enumerate(names.items(), 1)
    }
    for leg, _ in guard.brackets:
        pieces.append(
            Placement(legs[leg.heights], Pos(leg.x, leg.y, leg.bottom) * Rot(0, 0, 0 if leg.way > 0 else 180))
        )
    pieces += [*_backs(guard), *_ribs(guard)]
    return Unit(cover.name, Message("guards.hood" if cover.is_hood else "guards.cover"), pieces, role="guard")


def band_name(cover: Cover) -> str:
    return f"{cover.name}-band"


def plate_name(cover: Cover) -> str:
    return f"{cover.name}-plate"


def back_name(guard: Guard, number: int) -> str:
    return f"{guard.cover.name}-back-{number}"


def leg_names(guard: Guard) -> dict[Span, str]:
    """Return the name of each different leg, by its heights."""
    different = dict.fromkeys(leg.heights for leg, _ in guard.brackets)
    return {heights: f"{guard.cover.name}-bracket-{number}" for number, heights in enumerate(different, 1)}


def _numbered(phrase: str, number: int, count: int) -> Message:
    """Return a title that tells a part from its like in the same unit."""
    return Message("guards.numbered", name=Message(phrase), number=number) if count > 1 else Message(phrase)


def _welded(cover: Cover) -> Joint:
    return Joint("weld", band_name(cover))


def _backs(guard: Guard) -> Iterator[Placement]:
    """Yield each back sheet with its lugs and bolts. The heads are on the lugs, where a bolt has room to go in."""
    steel, hole = material("Ст3"), LUG_JOINT.fastener.clearance_hole
    lug = Component(
        f"{guard.cover.name}-lug",
        Message("guards.lug"),
        _lug,
        hole,
        steel,
        _PAINT,
        joint=_welded(guard.cover),
        stock=stock.cut_from(stock.strip(LUG_THICKNESS, LUG), stock.length(LUG), stock.hole(hole)),
    )
    for number, back in enumerate(guard.backs, 1):
        title, name = _numbered("guards.back", number, len(guard.backs)), back_name(guard, number)
        holes = (pointing((back.x[0], each.hole.real, each.hole.imag), (1, 0, 0)) for each in back.lugs)
        axes = [Convention("hole", hole, 0, SHEET, place) for place in holes]
        yield Placement(Component(name, title, _back, back, steel, _PAINT, conventions=axes), Location())
        for each in back.lugs:
            origin = back.face - back.side * LUG_THICKNESS, each.hole.real, each.hole.imag
            seat = Plane(origin, x_dir=(0, each.outward.real, each.outward.imag), z_dir=(-back.side, 0, 0)).location
            yield Placement(lug, seat)
            yield from bolted(LUG_JOINT, seat)


def _ribs(guard: Guard) -> Iterator[Placement]:
    lengths = dict.fromkeys(extent(rib.z) for rib in guard.ribs)
    for number, length in enumerate(lengths, 1):
        part = Component(
            f"{guard.cover.name}-rib-{number}",
            _numbered("guards.rib", number, len(lengths)),
            _rib,
            length,
            material("Ст3"),
            _PAINT,
            joint=Joint("weld", plate_name(guard.cover)),
            stock=stock.cut_from(stock.strip(RIB_THICKNESS, RIB_HEIGHT), stock.length(length)),
        )
        for x, y, z in (rib for rib in guard.ribs if extent(rib.z) == length):
            yield Placement(part, Pos(middle(x), middle(y), z[0]))


def _rib(length: float) -> Part:
    return finished(prism(rectangle((RIB_HEIGHT, RIB_THICKNESS)), 0, length), end=Location())


def _back(back: Back) -> Part:
    (low, high), diameter = back.x, LUG_JOINT.fastener.clearance_hole
    holes = (rod(diameter, (low - 1, lug.hole.real, lug.hole.imag), (1, 0, 0), SHEET + 2) for lug in back.lugs)
    return finished(cut(prism(_corners(back.corners), low, high, Plane.YZ), *holes), shaft=Location())


def _lug(hole: float) -> Part:
    blank = prism(rectangle((LUG, LUG)), -LUG_THICKNESS, 0)
    return finished(cut(blank, rod(hole, (0, 0, 1), (0, 0, -1), LUG_THICKNESS + 2)), face=Location())


def _corners(points: Sequence[complex]) -> list[Corner]:
    return [Corner(point.real, point.imag) for point in points]


def _band(cover: Cover) -> Part:
    (low, high), outer, inner = cover.band_span, _corners(cover.corners), _corners(cover.inner_corners)
    if cover.is_closed:
        solid = cut(prism(outer, low, high, Plane.YZ), prism(inner, low - 1, high + 1, Plane.YZ))
    else:
        solid = prism([*outer, *reversed(inner)], low, high, Plane.YZ)
    return finished(solid, shaft=Location())


def _plate(cover: Cover) -> Part:
    start = cover.band_span[1] if cover.front > 0 else cover.x[0]
    return finished(prism(_corners(cover.corners), start, start + SHEET, Plane.YZ), shaft=Location())


def _leg(size: _Bent, form: Form = Form.TRUE) -> Part:
    return _fitted_leg(size if form is Form.ASSEMBLED else size._replace(heights=blank_heights(size.heights)))


def _fitted_leg(size: _Bent) -> Part:
    (back, face), width = size
    outline = [
        Corner(0, 0, fillet=2 * STRIP),
        Corner(FOOT, 0),
        Corner(FOOT, STRIP),
        Corner(STRIP, STRIP, fillet=STRIP),
        Corner(STRIP, face),
        Corner(0, back),
    ]
    hole = rod(GUARD_BOLT.fastener.clearance_hole, (0, BOLT_STATION, -1), (0, 0, 1), STRIP + 2)
    return finished(cut(prism(outline, -width / 2, width / 2, Plane.YZ), hole), sole=Location())
