"""The drawings of each guard: the weldment, seen from its closed side, and then its parts."""

from collections.abc import Iterator

from build123d import Plane, Vector

from detmash.calc.catalogue import Language
from detmash.calc.drive.dimensions import Drive
from detmash.calc.drive.frame.backs import LUG, LUG_THICKNESS
from detmash.calc.drive.frame.blocks import ordered
from detmash.calc.drive.frame.brackets import GUARD_BOLT, STRIP, Guard, Leg, blank_heights
from detmash.calc.drive.frame.covers import SHEET
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import REFERENCE, size_text
from detmash.drawings.drafting.leaders import Edge, Note, upright
from detmash.drawings.drafting.marks import Box
from detmash.drawings.drafting.picture import Picture, freehand
from detmash.drawings.drafting.projection import outside_view, section
from detmash.drawings.drafting.turned import counted
from detmash.drawings.drafting.welds import Stitches, Weld, mark_welds
from detmash.drawings.drive.aspects import outermost
from detmash.drawings.drive.guard_parts import (
    face_planes,
    legible_scale,
    on_face,
    ordinate,
    part_drawings,
    seam,
    stations,
)
from detmash.parts.tree import Unit

_WELD_LEG = 2
_STITCHES = Stitches(25, 100)  # a continuous weld would buckle so thin a sheet
_BOLT_ROOM = 22  # mm to each side of the band that a lug's section shows
_JOINT = 22  # mm round a leg's joint that its section shows

_Welds = Iterator[tuple[View, Weld]]


def drawings(documents: Documents[Drive]) -> Iterator[Drawing]:
    for guard in documents.dimensions.base.guards:
        unit = documents.product.unit(guard.cover.name)
        yield _weldment(unit, guard, documents.language)
        yield from part_drawings(unit, guard, documents.language)


def _weldment(unit: Unit, guard: Guard, language: Language) -> Drawing:
    cover, legs = guard.cover, [bracket.leg for bracket in guard.brackets]
    face, side = (outside_view(unit, plane) for plane in face_planes(cover))
    for leg in legs if cover.is_hood else ():  # at a larger guard's scale, the holes are too small to be broken out
        face = _with_hole(face, unit, guard, leg)
    drawing = Drawing(unit, language, legible_scale(face.box.corners), code="assembly")
    main, beside = drawing.view(face), drawing.view(side, "right")
    _sizes(main, beside, guard, language)

    welds = list(_lug_section(drawing, main, unit, guard))
    for leg in {(leg.is_lapped, leg.heights): leg for leg in legs}.values():
        count = sum((each.is_lapped, each.heights) == (leg.is_lapped, leg.heights) for each in legs)
        welds += _leg_section(drawing, main, unit, guard, leg, count)
    if cover.front:
        x = cover.front * cover.band_span[cover.front > 0]
        rim = upright(x, *ordered(*(way(each.imag for each in cover.corners) for way in (min, max))))
        welds.append((beside, Weld([rim], "corner", stitches=_STITCHES, is_all_round=cover.is_closed)))
    if cover.is_closed:
        corner = seam(guard)
        welds.append((main, Weld([Edge(corner, corner, 0)], "corner", is_all_round=False)))
    if guard.ribs:
        sides = [upright(cover.front * y, *rib.z, 0) for rib in guard.ribs for y in rib.y]
        welds.append((main, Weld(sides, "tee", _WELD_LEG, False, stitches=_STITCHES, count=len(guard.ribs))))
    drawing.require("require.reference")
    mark_welds(drawing, welds)
    if any(blank_heights(leg.heights) != leg.heights for leg in legs):
        drawing.require("guards.fit_legs")
    drawing.require(*(["guards.ribs"] if guard.ribs else []))
    drawing.require(*(["guards.lugs"] if guard.backs else []), "require.general_tolerances", "guards.paint")
    return drawing


def _with_hole(face: Picture, unit: Unit, guard: Guard, leg: Leg) -> Picture:
    """Break out a leg's foot round its hole."""
    cover, hole = guard.cover, complex(leg.seat.y, leg.bottom + STRIP / 2)
    window = Box.around([on_face(cover, hole)]).grown(GUARD_BOLT.fastener.clearance_hole + 1)
    plane = face_planes(cover)[0].offset((cover.front or 1) * leg.x)
    return face.revealing(section(unit, plane, window=window.grown(6)), freehand(window))


def _sizes(main: View, beside: View, guard: Guard, language: Language) -> None:
    """Give the overall sizes, and place each leg, lug and rib on the band."""
    cover, legs = guard.cover, [bracket.leg for bracket in guard.brackets]
    corners = [on_face(cover, each) for each in cover.corners]
    bases = {way: (edges[0], edges[-1]) for way in (1, 1j) for edges in [stations(corners, way)]}

    for view, way in ((main, 1), (main, 1j), (beside, 1)):
        view.add(Length(outermost(view.picture, -way), outermost(view.picture, way), REFERENCE))
    holes = sorted((on_face(cover, complex(leg.seat.y, leg.bottom)) for leg in legs), key=lambda hole: hole.real)
    axes = [upright(hole.real, hole.imag, hole.imag + STRIP) for hole in holes]
    # A leg that laps the band's side is placed by that side.
    lapped = {round(on_face(cover, leg.seat.y).real, 3) for leg in legs if leg.is_lapped}
    main.add(*(ordinate(bases[1], axis) for axis in axes if round(axis.start.real, 3) not in lapped))
    main.add(*([Length(axes[0], axes[-1], REFERENCE)] if lapped else []))
    main.add(*(ordinate(bases[1j], edge) for edge in stations(holes, 1j)))
    for way, own in bases.items():
        lugs = (on_face(cover, lug.hole) for back in guard.backs for lug in back.lugs if lug.measured == way)
        main.add(*(ordinate(own, edge, REFERENCE) for edge in stations(lugs, way)))
    for rib in guard.ribs:
        main.add(ordinate(bases[1], upright(cover.front * rib.y[0], *rib.z)))
    diameter = size_text(GUARD_BOLT.fastener.clearance_hole, language)
    main.add(Note([Edge(at, at, -1j) for at in holes], f"Ø{diameter}*", counted("holes", len(holes), language)))

    way, (bottom, top) = cover.front or 1, (edge.start.imag for edge in bases[1j])
    low, high = (upright(x, bottom, top) for x in ordered(*(way * x for x in cover.x)))
    beside.add(*([] if cover.is_hood else [Length(low, high, REFERENCE)]))
    nearest = sorted(legs, key=lambda leg: -way * leg.y)
    for leg in {leg.x: leg for leg in nearest}.values():
        beside.add(Length(high, upright(way * leg.x + leg.width / 2, leg.bottom, leg.bottom + STRIP)))


def _lug_section(drawing: Drawing, parent: View, unit: Unit, guard: Guard) -> _Welds:
    """Cut across the band through one lug and its bolt, and yield the weld of the lugs."""
    cover, way = guard.cover, guard.cover.front or 1
    lugs = [(back, lug) for back in guard.backs for lug in back.lugs]
    if not lugs:
        return
    back, lug = max(lugs, key=lambda each: each[1].outward.imag)
    along, up = Vector(way, 0, 0), Vector(0, lug.outward.real, lug.outward.imag)
    low, high = ordered(*(way * x for x in cover.x))
    window = Box(low - _BOLT_ROOM, -10, high + _BOLT_ROOM, LUG + 5)
    plane = Plane((0, lug.root.real, lug.root.imag), along, along.cross(up))
    picture = section(unit, plane, depth=LUG / 2 + 1, window=window.grown(15)).within(freehand(window))
    root, outward = on_face(cover, lug.root), on_face(cover, lug.outward)
    size = max(picture.box.width, picture.box.height)
    view = drawing.cut(parent, (root, root + LUG * outward), -1j * outward, picture, size=size, is_local=True)
    view.is_turned = abs(outward - 1j) > 1e-6
    toe = complex(way * (back.face - back.side * LUG_THICKNESS), 0)
    corner = Edge(toe, toe, (1j - way * back.side) / 2**0.5)
    yield view, Weld([corner], "tee", _WELD_LEG, is_all_round=False, count=len(lugs))


def _leg_section(drawing: Drawing, parent: View, unit: Unit, guard: Guard, leg: Leg, count: int) -> _Welds:
    """Cut along a leg where it meets the band, and yield their weld."""
    cover, way = guard.cover, guard.cover.front or 1
    joint = on_face(cover, complex(leg.y, leg.tops[0]))
    toe = on_face(cover, complex(leg.y + leg.way * STRIP, leg.tops[1]))
    window = Box.around([joint - 0.5j * _JOINT if leg.is_lapped else (joint + 3 * toe) / 4]).grown(_JOINT)
    plane = face_planes(cover)[0].offset(way * leg.x)
    picture = section(unit, plane, depth=SHEET, window=window.grown(12)).within(freehand(window))
    view = drawing.detail(parent, window.middle, _JOINT, picture, max(picture.box.width, picture.box.height))
    outward = way * leg.way
    if leg.is_lapped:
        weld = Weld([Edge(joint, joint, (outward + 1j) / 2**0.5)], "lap", _WELD_LEG, is_open=True, count=count)
    else:
        weld = Weld([Edge(toe, toe, (outward - 0.4j) / abs(1 - 0.4j))], "tee", _WELD_LEG, count=count)
    yield view, weld
