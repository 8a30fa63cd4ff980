"""The keyed bore of a hub."""

import math

from detmash.calc.elements.shapes import Holes, Keyway
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.leaders import level, upright
from detmash.drawings.drafting.marks import Curve, Pen, arc_through
from detmash.drawings.drafting.outside import OutsideLength
from detmash.drawings.drafting.picture import Picture, sketch
from detmash.drawings.drafting.signs import Roughness
from detmash.drawings.drafting.turned import Turned
from detmash.drawings.elements import holes, surfaces

_LEAST_BORE = 30  # mm on paper; a smaller contour is enlarged


def bore_contour(keyway: Keyway) -> Picture:
    """Return the outline of a bore alone, with its keyway up."""
    radius, half, top = keyway.diameter / 2, keyway.key.width / 2, keyway.hub_reach
    foot = complex(half, math.sqrt(radius**2 - half**2))
    curves = [
        arc_through(foot, -1j * radius, -foot.conjugate()),
        Curve((foot, complex(half, top), complex(-half, top), -foot.conjugate())),
        Curve((-radius, radius), Pen.CENTRE),
        Curve((-1j * radius, 1j * top), Pen.CENTRE),
    ]
    return sketch(curves)


def keyed_bore(drawing: Drawing, turned: Turned, keyway: Keyway, fit: str, end_view: View | None = None) -> str:
    """Size the bore on the end view, or else on its contour alone, beside the section. Return its axis's letter."""
    radius, half, top = keyway.diameter / 2, keyway.key.width / 2, keyway.hub_reach
    foot = complex(half, math.sqrt(radius**2 - half**2))
    if end_view:
        view = end_view
    elif keyway.diameter * drawing.least_scale >= _LEAST_BORE:
        view = drawing.view(bore_contour(keyway), "right")
    else:
        start = min(corner.y for corner in turned.outline)
        view = drawing.sight(turned.view, turned.at(start, radius / 2), turned.axis, bore_contour(keyway))
        view.size = 1.6 * _LEAST_BORE
    # Inside the bare contour, the diameter would look like a chord.
    datum, ways = drawing.letter(), [] if end_view else [-1j]
    view.add(
        OutsideLength(upright(-radius, 0), upright(radius, 0), Wording("Ø", fit), datum=datum, ways=ways),
        Length(level(-radius, 0), level(top, -half, half), Wording(limits=(keyway.key.depth_tolerance, 0))),
    )
    surfaces.keyway(view, [upright(way * half, foot.imag, top, -way) for way in (1, -1)], "JS9", datum)
    surfaces.keyway_corners(drawing, [keyway.key])
    if drawing.roughness == "as_cast":
        view.add(Roughness([level(top, -half, half, -1)], surfaces.HOLE_ROUGHNESS))
    turned.given.add(keyway.diameter)
    bore, roughness = turned.cylinder(keyway.diameter)[1:], surfaces.NEEDS["hub_bore"].roughness
    surfaces.mark(turned.view, bore, roughness, surfaces.frames("hub_bore", keyway.diameter))
    return datum


def hole_circle(drawing: Drawing, turned: Turned, pattern: Holes, span: tuple[float, float], datums: str = "") -> None:
    """Size a pattern of through holes, two of which lie in the section between these stations."""
    middle, hole = pattern.circle / 2, holes.of_pattern(pattern)
    turned.view.add(Length(level(middle, *span), level(-middle, *span), Wording("Ø", is_exact=hole.is_located)))
    mouths = [complex(span[0], way * middle) for way in (1, -1)]
    holes.cut(turned.view, drawing.language, hole, mouths, 1, span[1] - span[0], datums)
