"""Turned parts with holes and keyways, shafts, and keys."""

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from typing import Literal

from build123d import Location, Part, Plane, Pos, Rot, Solid

from detmash.calc.catalogue import Message
from detmash.calc.elements.shapes import Holes, Key, Keyway, Shaft, TurnedShape
from detmash.calc.geometry.outline import Corner, Outline
from detmash.calc.standards.fasteners import TappedHole, fastener
from detmash.calc.standards.materials import Material
from detmash.calc.standards.shaft_parts import Seal
from detmash.parts.kernel.holes import pierced
from detmash.parts.kernel.solids import Form, box, cut, finished, prism, rod, tapped, turned
from detmash.parts.standard.fasteners import tapped_hole
from detmash.parts.tree import DARK_STEEL, RUBBER, STEEL, Component, Convention, Joint, Placement, Role

_TAPPED: tuple[Literal["hole"], Literal["tapped"]] = ("hole", "tapped")


def turned_part(
    name: str,
    title: str,
    shape: TurnedShape,
    material: Material | None,
    colour: str = STEEL,
    role: Role = "body",
    is_inside: bool = False,
) -> Component:
    conventions = [Convention("axis", shape.diameter, *shape.span), *hole_axes(shape.holes, shape.span)]
    return Component(
        name,
        Message(title),
        make_turned,
        shape,
        material,
        colour,
        has_forms=any(holes.is_tapped for holes in shape.holes),
        conventions=conventions,
        is_ring=not shape.holes and not shape.keyway,
        role=role,
        is_inside=is_inside,
    )


def make_turned(shape: TurnedShape, form: Form = Form.TRUE) -> Part:
    return finished(drilled(turned(shape.outline), shape.holes, shape.keyway, form), axis=Location())


def drilled(blank: Solid, patterns: Iterable[Holes], keyway: Keyway | None = None, form: Form = Form.TRUE) -> Solid:
    levels, tools = [vertex.Z for vertex in blank.vertices()], []
    through = (min(levels) - 1, max(levels) + 1)
    for holes in patterns:
        if holes.blind:
            tool = _seam_tool(holes.blind) if holes.purpose == "in_assembly" else tapped(holes.blind, form)
            tools += [tool.moved(mouth) for mouth in _mouths(holes, holes.blind)]
            continue
        if form is Form.ALONE and holes.is_tapped:
            # A part's own sheet shows a thread by its crests.
            holes = holes._replace(diameter=fastener(holes.diameter).minor_diameter)
        if not holes.span and (done := pierced(blank, holes)):
            blank = done
            continue
        low, high = holes.span or through
        tools += [rod(holes.diameter, (0, 0, low), (0, 0, 1), high - low).moved(place) for place in places(holes)]
    if keyway:
        half = keyway.key.width / 2
        tools.append(box((0, keyway.hub_reach), (-half, half), through))
    return cut(blank, *tools)


def places(holes: Holes) -> list[Location]:
    radius = holes.circle / 2
    return [Pos(radius * math.cos(angle), radius * math.sin(angle)) for angle in map(math.radians, holes.angles)]


def _seam_tool(hole: TappedHole) -> Solid:
    """Return the tool for a hole in the seam of two parts. It ends flat, for the kernel fails on a split cone."""
    major, minor = hole.fastener.diameter / 2, hole.fastener.minor_diameter / 2
    steps = ((0, -1), (major, -1), (major, hole.engaged), (minor, hole.engaged), (minor, hole.drill_depth))
    return turned([*(Corner(*step) for step in steps), Corner(0, hole.drill_depth)])


def _mouths(holes: Holes, blind: TappedHole) -> list[Location]:
    level = min(holes.span or (0,)) + blind.engaged
    return [place * Pos(0, 0, level) * Rot(180, 0, 0) for place in places(holes)]


def hole_axes(patterns: Iterable[Holes], span: tuple[float, float]) -> list[Convention]:
    found = []
    for holes in patterns:
        if holes.blind:
            found += [each for mouth in _mouths(holes, holes.blind) for each in tapped_hole(holes.blind, mouth)]
            continue
        start, end = max((holes.span or span)[0], span[0]), min((holes.span or span)[1], span[1])
        kinds = _TAPPED if holes.is_tapped else _TAPPED[:1]
        found += [Convention(kind, holes.diameter, start, end, place) for kind in kinds for place in places(holes)]
    return found


def shaft_part(name: str, title: str, shaft: Shaft, material: Material) -> Component:
    conventions = [
        Convention("axis", max(seat.diameter for seat in shaft.seats), shaft.seats[0].start, shaft.seats[-1].end)
    ]
    conventions += [each for hole, place in lock_holes(shaft) for each in tapped_hole(hole, place)]
    return Component(
        name,
        Message(title),
        make_shaft,
        shaft,
        material,
        cut="across",
        has_forms=True,
        conventions=conventions,
        role="rotor",
        freedoms=("turn",),
    )


def make_shaft(shaft: Shaft, form: Form = Form.TRUE) -> Part:
    return finished(machined(shaft, shaft.outline(), form), middle=Location(), end=Pos(0, 0, shaft.seats[-1].start))


def machined(shaft: Shaft, outline: Outline, form: Form) -> Solid:
    """The turned outline with the shaft's keyways and holes."""
    # Assembly drawings leave out small radii and a keyway's round ends, which would take most of the time to draw.
    is_plain = form is Form.ASSEMBLED
    outline = [corner._replace(fillet=0) for corner in outline] if is_plain else outline
    tools = [keyway_tool(each, form) for each in shaft.keyways]
    tools += [tapped(hole, form).moved(place) for hole, place in lock_holes(shaft)]
    if dimple := shaft.dimple:
        tools.append(rod(dimple.diameter, (dimple.floor, 0, dimple.station), (1, 0, 0), dimple.floor))
    # The seam would run through the keyways.
    return cut(turned(outline).moved(Rot(0, 0, 180)), *tools)


def keyway_tool(keyway: Keyway, form: Form) -> Solid:
    return _key_solid(keyway.key._replace(height=2 * keyway.key.height), form is Form.ASSEMBLED).moved(
        _key_place(keyway)
    )


def lock_holes(shaft: Shaft) -> list[tuple[TappedHole, Location]]:
    """Return the holes in a shaft's two faces, each with the place from which it runs along z."""
    faces = (
        (shaft.lock, Pos(0, 0, shaft.seats[-1].end) * Rot(180, 0, 0)),
        (shaft.far_lock, Pos(0, 0, shaft.seats[0].start)),
    )
    return [(lock.hole, face * Pos(0, way * lock.spacing / 2, 0)) for lock, face in faces if lock for way in (1, -1)]


def keys(keyways: Iterable[Keyway], shaft: Location) -> list[Placement]:
    return [Placement(key(each.key), shaft * _key_place(each)) for each in keyways]


@cache
def key(size: Key) -> Component:
    name, title = f"key-{size.width:g}x{size.length:g}", Message("item.key", **size._asdict())
    return Component(
        name,
        title,
        lambda size: finished(_key_solid(size)),
        size,
        colour=DARK_STEEL,
        cut="across",
        role="fixing",
        is_inside=True,
    )


def _key_solid(size: Key, is_square: bool = False) -> Solid:
    """It lies along z, and rises from x = 0."""
    half, reach = size.width / 2, size.length / 2
    outline = [
        Corner(y, z, fillet=0 if is_square else half)
        for y, z in ((-half, -reach), (half, -reach), (half, reach), (-half, reach))
    ]
    return prism(outline, 0, size.height, Plane.YZ)


def _key_place(keyway: Keyway) -> Location:
    return Pos(keyway.floor, 0, keyway.station)


@cache
def lip_seal(size: Seal) -> Component:
    """Its back is on z = 0, and its lip points down, toward the oil."""
    shaft, outer, width = size.shaft / 2, size.outer_diameter / 2, size.width
    height = outer - shaft
    profile = ((0.3, 0), (1, 0), (1, 1), (0.75, 1), (0.75, 0.3), (0.45, 0.3), (0.4, 0.85), (0.15, 0.85), (0, 0.65))
    shape = TurnedShape(tuple(Corner(shaft + share * height, -depth * width) for share, depth in profile))
    part = turned_part(f"seal-{size.shaft:g}", "", shape, None, RUBBER, "seal", is_inside=True)
    title = Message("item.seal", shaft=size.shaft, outer=size.outer_diameter)
    return replace(part, title=title, hatch="other", joint=Joint("seat"))
