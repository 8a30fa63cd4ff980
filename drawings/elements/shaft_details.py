"""The small views of a shaft: sections of its keyways, its relief grooves, the seal's lead-in and the end holes."""

import math
from collections.abc import Sequence
from itertools import pairwise

from build123d import Plane

from detmash.calc.catalogue import Language
from detmash.calc.elements.shaft import LEAD_IN, LEAD_IN_LENGTH
from detmash.calc.elements.shapes import EndLock, Keyway, Seat, Shaft
from detmash.calc.standards.fasteners import TappedHole
from detmash.calc.standards.shaft_parts import Groove, groove
from detmash.drawings.drafting.arcs import Angle, Radius
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen, arc, heading
from detmash.drawings.drafting.picture import Picture, freehand
from detmash.drawings.drafting.projection import section
from detmash.drawings.drafting.signs import Roughness
from detmash.drawings.drafting.turned import Turned, counted
from detmash.drawings.elements import holes, surfaces
from detmash.parts.tree import Component

KEYWAYS_UP = Plane(origin=(0, 0, 0), x_dir=(0, 0, 1), z_dir=(1, 0, 0))
_LEAD_IN_ROUGHNESS = 1.6


def keyway_section(
    drawing: Drawing, part: Component, keyway: Keyway, threads: Sequence[tuple[float, float]] = ()
) -> View:
    """Cut the shaft across a keyway. It is seen from the left, so the keyway is on the right.

    Each of `threads` runs along the axis from the left face, and is given as its diameter and its last station.
    """
    radius, station = keyway.diameter / 2, keyway.station - 0.2 * (keyway.key.length - keyway.key.width)
    cut = section(part, Plane(origin=(0, 0, station), x_dir=(1, 0, 0), z_dir=(0, 0, -1)), depth=0.1)
    outline = [curve for curve in cut.curves if curve.pen is Pen.OUTLINE]
    outline += [arc(0, diameter / 2, 100, 270, Pen.THIN) for diameter, end in threads if station < end]
    picture = Picture([*outline, *(Curve((-radius * way, radius * way), Pen.CENTRE) for way in (1, 1j))], cut.patches)
    return drawing.cut(drawing.views[0], (complex(station, -radius), complex(station, radius)), 1, picture, size=35)


def size_keyway(view: View, keyway: Keyway, datum: str) -> None:
    radius, half = keyway.diameter / 2, keyway.key.width / 2
    walls = [level(way * half, keyway.floor, math.sqrt(radius**2 - half**2), -way) for way in (1, -1)]
    surfaces.keyway(view, walls, "N9", datum)
    view.add(
        Length(
            upright(-radius, 0), upright(keyway.floor, -half, half), Wording(limits=(0, -keyway.key.depth_tolerance))
        )
    )


def grooves(drawing: Drawing, turned: Turned, shaft: Shaft) -> None:
    """Draw one enlarged detail for each size of relief groove."""
    shown: set[Groove] = set()
    for before, after in pairwise(shaft.seats):
        thin, away = (before, -1) if before.diameter < after.diameter else (after, 1)
        size, radius, station = groove(thin.diameter), thin.diameter / 2, before.end
        if not any(abs(corner.x - radius + size.depth) < 1e-9 and corner.y == station for corner in turned.outline):
            continue
        turned.relieved.append(thin.diameter - 2 * size.depth)
        if size in shown:
            continue
        shown.add(size)
        view = drawing.detail(turned.view, complex(station + 0.4 * away * size.width, -radius), 1.3 * size.width)
        floor, edge = size.depth - radius, station + away * size.width
        centre, foot = complex(station + away * size.radius, floor - size.radius), edge - away * size.depth
        lip = complex(edge, -radius)
        legs = [(complex(foot, floor), lip), (lip, lip + 0.3 * away * size.width)]
        view.add(
            Length(upright(edge, -radius), upright(station, floor - size.radius)),
            Length(level(-radius, edge, edge + 0.3 * away * size.width), level(floor, centre.real, foot)),
            Radius([(centre, centre + size.radius * heading(90 + 45 * away))]),
            Angle(*(legs if away > 0 else legs[::-1])),
        )
        drawing.require("require.grooves", width=size.width, letter=view.title)


def lead_in(drawing: Drawing, turned: Turned, shaft: Shaft) -> None:
    """Enlarge the cone over which a seal's lip is pushed. All such cones are alike, so the others are only counted."""
    cones = []
    for before, after in pairwise(shaft.seats):
        land, away = (after, -1) if before.diameter < after.diameter else (before, 1)
        point = (land.diameter / 2 - LEAD_IN, before.end)
        if land.role == "seal" and any(math.dist(corner[:2], point) < 1e-9 for corner in turned.outline):
            cones.append((complex(point[1], point[0]), away))
    if not cones:
        return
    nose, away = cones[-1]
    heel = nose + complex(-away * LEAD_IN_LENGTH, LEAD_IN)
    view = drawing.detail(turned.view, (nose + heel) / 2, 2 * LEAD_IN_LENGTH, size=40)
    count = Wording(below=counted("chamfers", len(cones), drawing.language))
    view.add(
        Length(upright(heel.real, heel.imag), upright(nose.real, nose.imag), count),
        Length(level(heel.imag, heel.real), level(nose.imag, nose.real)),
        Roughness([Edge(nose, heel, -1j * away * (heel - nose) / abs(heel - nose))], _LEAD_IN_ROUGHNESS),
    )


def opened_end(drawing: Drawing, part: Component, seat: Seat, hole: TappedHole, way: int, across: View | None) -> View:
    """Return a view that cuts the holes in the shaft's right (1) or left (−1) face.

    A keyed end gets a section of its own, marked on the section `across` its keyway. Any other is broken out.
    """
    end, radius = seat.end if way > 0 else seat.start, seat.diameter / 2
    left, right = sorted((end - way * (hole.drill_depth + 0.7 * hole.fastener.diameter), end + way * radius))
    window = freehand(Box(left, -1.2 * radius, right, 1.2 * radius))
    cut = section(part, KEYWAYS_UP, window=Box(*window.bounds).grown(2))
    if across:
        return drawing.cut(across, (-1j * radius, 1j * radius), -1, cut.within(window), size=60)
    view = drawing.views[0]
    view.picture = view.picture.revealing(cut, window)
    return view


def end_holes(view: View, language: Language, seat: Seat, lock: EndLock, way: int, datums: str) -> None:
    end, middle, hole = seat.end if way > 0 else seat.start, lock.spacing / 2, lock.hole
    view.add(Length(level(middle, end), level(-middle, end), Wording(is_exact=True)))
    mouths = [complex(end, side * middle) for side in (-1, 1)]
    holes.cut(view, language, holes.tapped(hole, 2)._replace(countersink=hole.chamfer), mouths, -way, 0, datums)
