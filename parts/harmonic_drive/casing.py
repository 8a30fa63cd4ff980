"""The castings, with their threaded holes and their nipples."""

from functools import lru_cache

from build123d import Location, Part, Pos, Rot, Solid

from detmash.calc.catalogue import Message
from detmash.calc.elements.casting import draft
from detmash.calc.geometry.outline import Corner
from detmash.calc.harmonic_drive.casing import (
    GREASE_WAY,
    NIPPLE,
    NIPPLE_FLATS,
    NIPPLE_HEIGHT,
    NIPPLE_SEAT,
    NIPPLE_SHANK,
    Casting,
    Nipple,
    Tapping,
)
from detmash.calc.standards.materials import material
from detmash.parts.kernel.casting import blended
from detmash.parts.kernel.solids import Form, cut, finished, rod, tapped, turned
from detmash.parts.standard.fasteners import tapped_hole
from detmash.parts.standard.nipples import nipple_solid
from detmash.parts.standard.turned import hole_axes, places
from detmash.parts.tree import BRONZE, PAINT, Component, Convention, Hexagon, Placement

_HEXAGON = Hexagon(NIPPLE_FLATS, 0, 3)


def cast_part(name: str, title: str, size: Casting) -> Component:
    shape = size.shape
    conventions = [Convention("axis", shape.diameter, *shape.span), *hole_axes(shape.holes, shape.span)]
    for tapping in size.tappings:
        conventions += [each for place in _mouths(tapping) for each in tapped_hole(tapping.hole, place)]
    for nipple in size.nipples:
        place = _seat(nipple)
        conventions += [
            Convention("hole", NIPPLE.diameter, nipple.inside - nipple.seat, 0, place),
            Convention("tapped", NIPPLE.diameter, -NIPPLE_SHANK, 0, place),
        ]
    return Component(
        name, Message(title), _casting, size, material("СЧ15"), PAINT, has_forms=True, conventions=conventions
    )


def nipples(size: Casting, place: Location, nipple: Component) -> list[Placement]:
    return [Placement(nipple, place * _seat(each)) for each in size.nipples]


def grease_nipple() -> Component:
    conventions = [
        Convention("axis", NIPPLE_FLATS, -NIPPLE_SHANK, NIPPLE_HEIGHT),
        Convention("root", NIPPLE.minor_diameter, -NIPPLE_SHANK, 0),
    ]
    return Component(
        "grease-nipple",
        Message("item.harmonic_nipple"),
        _nipple,
        NIPPLE.diameter,
        colour=BRONZE,
        cut="across",
        conventions=conventions,
        role="fixing",
        hexagon=_HEXAGON,
    )


def _nipple(thread: float) -> Part:
    return nipple_solid(thread, NIPPLE_SHANK, NIPPLE_HEIGHT, NIPPLE_FLATS, _HEXAGON.top)


def _casting(size: Casting, form: Form = Form.TRUE) -> Part:
    return _machined(size, Form.TRUE if form is Form.ASSEMBLED else form)


@lru_cache(4)
def _machined(size: Casting, form: Form) -> Part:
    """Return the casting with its holes. An assembly's drawing shares the true solid."""
    # The seam would run through the nipples.
    solid = turned(size.shape.outline).moved(Rot(0, 0, 180))
    tools = [tapped(each.hole, form).moved(place) for each in size.tappings for place in _mouths(each)]
    for holes in size.shape.holes:
        low, high = holes.span or size.shape.span
        tools += [rod(holes.diameter, (0, 0, low), (0, 0, 1), high - low).moved(place) for place in places(holes)]
    for nipple in size.nipples:
        if nipple.boss:
            top = NIPPLE_SEAT / 2
            boss = [
                Corner(0, -nipple.boss),
                Corner(top + draft(nipple.boss), -nipple.boss),
                Corner(top, 0),
                Corner(0, 0),
            ]
            solid = blended(solid, turned(boss).moved(_seat(nipple)), size.radius)
        tools.append(_grease_way(nipple, form))
    return finished(cut(solid, *tools), axis=Location())


def _grease_way(nipple: Nipple, form: Form) -> Solid:
    thread = (NIPPLE.minor_diameter if form is Form.ALONE else NIPPLE.diameter) / 2
    way, end = GREASE_WAY / 2, nipple.inside - nipple.seat
    mouth = (
        [Corner(thread, 1)]
        if nipple.boss
        else [Corner(NIPPLE_SEAT / 2, 3), Corner(NIPPLE_SEAT / 2, 0), Corner(thread, 0)]
    )
    hole = [Corner(thread, -NIPPLE_SHANK), Corner(way, -NIPPLE_SHANK - 1), Corner(way, end), Corner(0, end)]
    return turned([Corner(0, mouth[0].y), *mouth, *hole]).moved(_seat(nipple))


def _seat(nipple: Nipple) -> Location:
    return Rot(0, 0, nipple.angle) * Pos(nipple.seat, 0, nipple.level) * Rot(0, 90, 0)


def _mouths(tapping: Tapping) -> list[Location]:
    turn = Pos(0, 0, tapping.level) * Rot(0 if tapping.way > 0 else 180, 0, 0)
    return [place * turn for place in places(tapping.holes)]
