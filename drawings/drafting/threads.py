"""The enlarged profile of a thread, and the sizes of threaded holes."""

import shapely

from detmash.calc.geometry.helix import HelicalThread
from detmash.calc.geometry.outline import Side
from detmash.calc.standards.fasteners import Fastener
from detmash.drawings.drafting.arcs import Angle, Radius
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import Wording, size_text
from detmash.drawings.drafting.leaders import Edge, Note, level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen, arc_through, coordinates
from detmash.drawings.drafting.picture import freehand, sketch
from detmash.drawings.drafting.signs import Roughness

TAPPED = Wording("M", suffix="-7H")


def profile_detail(
    drawing: Drawing,
    parent: View,
    thread: HelicalThread,
    station: float,
    side: int,
    is_standard: bool,
    roughness: float = 1.6,
) -> None:
    """Three ridges in section, called out at `station` of a view whose axis is y = 0, above (1) or below (−1) it.

    The sizes of a standard profile are for reference.
    """
    profile, language = thread.profile, drawing.language
    pitch, inner, outer = profile.pitch, profile.inner_diameter / 2, profile.outer_diameter / 2
    # A ridge of the profile is metal on a screw, and air in a nut.
    into_metal, depth = (1 if thread.internal else -1) * side, outer - inner

    def at(point: tuple[float, float]) -> complex:
        return complex(point[1] - 2 * pitch, side * point[0])

    def curve(piece: Side) -> Curve:
        start, end = at(piece.start), at(piece.end)
        return arc_through(start, at(piece.middle), end) if piece.middle else Curve((start, end))

    curves = [curve(piece) for piece in profile.sides(5)]
    chain = [point for piece in curves for point in piece.points]
    far = side * (inner + outer) / 2 + into_metal * 5 * pitch
    metal = shapely.Polygon(coordinates([*chain, complex(chain[-1].real, far), complex(chain[0].real, far)])).buffer(0)
    root = side * thread.root_diameter / 2
    corners = (
        complex(-1.35 * pitch, root + into_metal * 0.45 * pitch),
        complex(1.35 * pitch, root - into_metal * 3 * depth),
    )
    picture = sketch(curves, [metal]).within(freehand(Box.around(corners)))
    middle = side * profile.pitch_diameter / 2
    picture = picture.plus(Curve((complex(picture.box.left, middle), complex(picture.box.right, middle)), Pen.CENTRE))
    view = drawing.detail(parent, complex(station, middle), max(0.9 * pitch, 0.1 * outer), picture, 70)

    star = "*" if is_standard else ""
    root_left, crest_left, crest_right, root_right = (
        at((corner.x, corner.y + 2 * pitch)) for corner in profile.corners()
    )
    # The two corners of the tooth's tip, and the feet of the flanks that lead to them.
    tips = (root_right - pitch, root_left) if thread.internal else (crest_left - pitch, crest_right - pitch)
    feet = (crest_right - pitch, crest_left) if thread.internal else (root_left - pitch, root_right - pitch)
    view.add(
        Length(upright(tips[1].real, tips[1].imag), upright(tips[1].real + pitch, tips[1].imag), Wording(suffix=star))
    )
    if profile.lower_angle or profile.upper_angle:
        flanks = [(feet[1], tips[1]), (feet[0] + pitch, tips[0] + pitch)]
        if profile.lower_angle == profile.upper_angle:
            view.add(Angle(*(flanks if into_metal > 0 else flanks[::-1])))
        else:
            for foot, tip in flanks:
                legs = [(foot, tip), (foot, complex(foot.real, tip.imag))]
                view.add(Angle(*(legs if ((tip - foot).real > 0) == (into_metal < 0) else legs[::-1])))
    else:
        view.add(
            Length(upright(tips[0].real, tips[0].imag), upright(tips[1].real, tips[1].imag), Wording(limits=(0, -0.1)))
        )
    for diameter, edge in (
        (profile.pitch_diameter, level(middle, picture.box.left, picture.box.left + 0.1 * pitch, 0)),
        (thread.crest_diameter, Edge(tips[0] + 2 * pitch, tips[1] + 2 * pitch, -1j * into_metal)),
        (thread.root_diameter, Edge(feet[1] + pitch, feet[0] + 2 * pitch, 0)),
    ):
        ends = (
            [edge, edge._replace(start=edge.start - pitch, end=edge.end - pitch)]
            if diameter != profile.pitch_diameter
            else [edge]
        )
        view.add(Note(ends, f"Ø{size_text(round(diameter, 2), language)}*"))
    rounded = [piece for piece in curves if piece.centre is not None and abs(piece.centre.real) < pitch]
    if rounded:
        arcs = [(piece.centre or 0, piece.points[len(piece.points) // 2]) for piece in rounded]
        view.add(Radius(arcs, Wording("R", suffix="*")))
    # Of two unlike flanks, the steeper one carries the load.
    index = min((0, 1), key=lambda each: round(abs((tips[each] - feet[each]).real), 6))
    foot, tip = feet[index], tips[index]
    way = (tip - foot) / abs(tip - foot)
    facing = 1j * way if ((1j * way).real > 0) == bool(index) else -1j * way
    view.add(Roughness([Edge(foot + turn * pitch, tip + turn * pitch, facing) for turn in (1, 0)], roughness))


def radial_hole(view: View, fastener: Fastener, mouth: complex, outward: complex) -> list[Edge]:
    """Gives the thread of a through hole in a section. Returns its centre line, from which to locate it."""
    across = 1j * outward * fastener.diameter / 2
    view.add(
        Length(
            Edge(mouth - across, mouth - across, 1j * outward),
            Edge(mouth + across, mouth + across, 1j * outward),
            TAPPED,
        )
    )
    return [Edge(mouth, mouth, 1j * outward)]
