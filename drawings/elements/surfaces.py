"""What a surface does decides its roughness and its tolerances of form and position.

The grades are those of GOST 24643. Which surface gets which is the usual practice of course projects.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

import shapely

from detmash.calc.catalogue import say
from detmash.calc.elements.shapes import Key
from detmash.calc.standards.fits import deviations, geometric_tolerance
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.frames import Frame, Symbol, roughness_marks, roughness_text
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.leaders import Edge
from detmash.drawings.drafting.marks import Curve, Pen, bounds, coordinates
from detmash.drawings.drafting.obstacles import Option
from detmash.drawings.drafting.outside import OutsideLength
from detmash.drawings.drafting.signs import Datum, Roughness, Tolerance
from detmash.drawings.drafting.stage import Stage

Round = Literal[
    "bearing_seat",
    "bearing_bore",
    "hub_seat",
    "shaft_end",
    "hub_bore",
    "spigot",
    "loose",
    "seal_land",
    "seal_seat",
    "rim",
]
Flat = Literal["shoulder", "hub_face", "flange", "clamped_face", "joint_face", "boss_face", "sole", "sealing_face"]


class Need(NamedTuple):
    """A surface's Ra, and the grades of its tolerances. That of position applies only where there is a datum."""

    roughness: float
    form: tuple[Symbol, int] | None = None
    position: tuple[Symbol, int] | None = None


NEEDS: dict[Round | Flat, Need] = {
    "bearing_seat": Need(0.8, ("cylindricity", 6), ("coaxial", 6)),
    "bearing_bore": Need(1.6, ("cylindricity", 7), ("coaxial", 7)),
    "hub_seat": Need(0.8, ("cylindricity", 7), ("coaxial", 7)),
    "shaft_end": Need(1.6, None, ("runout", 7)),
    "hub_bore": Need(1.6, ("cylindricity", 7), ("coaxial", 7)),
    "spigot": Need(1.6, None, ("coaxial", 7)),  # either side of any fit that centres a part
    "loose": Need(3.2),  # a fit that centres nothing
    "seal_land": Need(0.4, None, ("runout", 8)),
    "seal_seat": Need(1.6, None, ("coaxial", 8)),
    "rim": Need(3.2, None, ("runout", 8)),  # the outside of a wheel's blank
    "shoulder": Need(1.6, None, ("runout", 7)),  # a bearing's ring bears on it
    "hub_face": Need(3.2, None, ("runout", 8)),  # and the shoulder on which a hub bears
    "flange": Need(1.6, None, ("runout", 8)),
    "clamped_face": Need(1.6, None, ("parallel", 7)),  # of a ring, a spacer or a cap, to its other face
    "joint_face": Need(1.6, ("flatness", 8), ("parallel", 9)),
    "boss_face": Need(3.2, None, ("square", 8)),
    "sole": Need(6.3, ("flatness", 9), ("parallel", 10)),
    "sealing_face": Need(3.2, ("flatness", 10), ("square", 10)),  # under a gasket
}
KEYWAY_ROUGHNESS, PIN_ROUGHNESS, HOLE_ROUGHNESS = 3.2, 1.6, 6.3
_LINES = (Pen.LEADER, Pen.EXTENSION)
_SERIES = (
    0.01,
    0.012,
    0.016,
    0.02,
    0.025,
    0.03,
    0.04,
    0.05,
    0.06,
    0.08,
    0.1,
    0.12,
    0.16,
    0.2,
    0.25,
    0.3,
    0.4,
    0.5,
    0.6,
    0.8,
    1,
    1.2,
    1.6,
    2,
)


def frames(kind: Round | Flat, size: float, datums: str = "") -> list[Frame]:
    """Return the tolerances of a surface of this diameter, or of this length if it is flat."""
    need, found = NEEDS[kind], []
    is_round = kind in get_args(Round)
    if need.form:
        symbol, grade = need.form
        found.append(Frame(symbol, geometric_tolerance(size, grade, "form" if is_round else "axial")))
    if need.position and datums:
        symbol, grade = need.position
        value = geometric_tolerance(size, grade, "radial" if is_round else "axial")
        found.append(Frame(symbol, value, datums, "Ø" if symbol == "coaxial" else ""))
    return found


def cylinder(
    view: View,
    kind: Round,
    sides: Sequence[Edge],
    fit: str | Wording,
    datums: str = "",
    letter: str = "",
    inside: bool = True,
    on_seat: bool = False,
    ways: Sequence[complex] = (),
) -> None:
    """Give a round surface, seen as two `sides`, its diameter, roughness and tolerances.

    It must run true to `datums`. Its own axis is named `letter`. `on_seat` keeps the size on the surface itself,
    and `ways` are the only directions in which it may leave it.
    """
    wording = Wording("Ø", fit) if isinstance(fit, str) else fit
    needed = frames(kind, Length(sides[0], sides[1]).value, datums)
    of_axis = [frame for frame in needed if frame.symbol == "coaxial"]
    view.add(OutsideLength(sides[0], sides[1], wording, inside, letter, on_seat=on_seat, frames=of_axis, ways=ways))
    mark(view, sides, NEEDS[kind].roughness, [frame for frame in needed if frame not in of_axis], on_seat)


def face(view: View, kind: Flat, edges: Sequence[Edge], size: float, datums: str = "", letter: str = "") -> None:
    """Give a flat surface of this diameter or length its roughness and tolerances, and name it `letter`."""
    mark(view, edges, NEEDS[kind].roughness, frames(kind, size, datums))
    if letter:
        view.add(Datum(edges, letter))


def collar(view: View, edges: Sequence[Edge], size: float, datums: str) -> None:
    """Hold true a low face on which a hub or a rim bears. An arrow on the face itself would merge with the seat."""
    first = frames("hub_face", size, datums)[0]
    tolerance = Tolerance(edges, first.symbol, first.value, first.datums)
    view.add(_Finish(tolerance, NEEDS["hub_face"].roughness, on_seat=False, on_extension=True))


def keyway(view: View, walls: Sequence[Edge], fit: str, datums: str) -> None:
    """Give a keyway its width and roughness, and hold its mid-plane to the axis of its seat.

    Parallelism takes half of the width's tolerance, and symmetry twice that tolerance.
    """
    upper, lower = deviations(Length(walls[0], walls[1]).value, fit)
    needed = [
        Frame("parallel", _preferred(0.5 * (upper - lower)), datums),
        Frame("symmetry", _preferred(2 * (upper - lower)), datums, "T"),
    ]
    view.add(Length(walls[0], walls[1], Wording(fit=fit), frames=needed), Roughness(walls, KEYWAY_ROUGHNESS))


def keyway_corners(drawing: Drawing, keys: Sequence[Key]) -> None:
    """Require the radii in the corners of keyways, which are too small to be drawn."""
    widths = {key.width: key.keyway_radii for key in keys}
    for width, (least, most) in widths.items():
        phrase = "keyway.corners" if len(set(widths.values())) == 1 else "keyway.corners_by_width"
        text = say(phrase, drawing.language, width=float(width), least=float(least), most=float(most))
        drawing.requirements += [] if text in drawing.requirements else [text]


def position(clearance: float, datums: str = "") -> Frame:
    """Return the tolerance of holes whose bolts have this clearance. Each of the two parts takes 0.4 of it.

    >>> position(9 - 8).value, position(18 - 16).value
    (0.4, 0.8)
    """
    return Frame("position", _preferred(0.4 * clearance), datums, "Ø")


def _preferred(value: float) -> float:
    """Round a tolerance down to the standard's series."""
    return max((each for each in _SERIES if each <= value + 1e-9), default=_SERIES[0])


def mark(view: View, edges: Sequence[Edge], roughness: float, needed: Sequence[Frame], on_seat: bool = False) -> None:
    """Give a surface this Ra and these tolerances, on one leader. `on_seat` keeps it off extension lines."""
    if needed:
        first = needed[0]
        view.add(_Finish(Tolerance(edges, first.symbol, first.value, first.datums, needed[1:]), roughness, on_seat))
    else:
        view.add(Roughness(edges, roughness))


@dataclass(frozen=True)
class _Finish:
    """A tolerance with the sign of roughness standing on its frame, as GOST 2.309 allows. That saves a leader."""

    tolerance: Tolerance
    roughness: float
    on_seat: bool
    on_extension: bool = False

    def rank(self, scale: float) -> float:
        # It has little room to choose from, so it comes before the lengths.
        return 1 if self.on_seat else self.tolerance.rank(scale)

    def options(self, stage: Stage) -> Iterator[Option]:
        text = roughness_text(self.roughness, stage.language)
        is_wide = any(abs(edge.end - edge.start) * stage.scale > 5 for edge in self.tolerance.edges)
        for option in self.tolerance.options(stage):
            leader, *extensions = (each for each in option.marks if isinstance(each, Curve) and each.pen in _LINES)
            if (self.on_seat and is_wide) if extensions else self.on_extension:
                continue
            frame = option.signs[0].grown(-0.4)
            sign = roughness_marks(complex(frame.left + 2.5, frame.top), 1, text)
            room = bounds(sign).grown(0.8)
            # Neither its leader nor its own extension line may run through it.
            own = shapely.MultiLineString([coordinates(line.points) for line in (leader, *extensions)])
            if not any(own.intersects(shapely.box(*box)) for box in (room, frame.grown(-0.1))):
                yield option._replace(marks=[*option.marks, *sign], signs=[*option.signs, room])
