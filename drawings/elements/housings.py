"""What the sheets of any split cast housing share: its joint, its bores and their caps' holes, and its requirements.

The housing stands upright along z. Its split bores run along y, in the plane of the joint.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, Protocol

from build123d import Plane

from detmash.calc.catalogue import say
from detmash.calc.elements.supports import HOUSING_FIELD, Support
from detmash.calc.geometry.outline import Point
from detmash.calc.standards.fasteners import BoltedJoint, FlangeBolt
from detmash.drawings.drafting.arcs import Angle, Radius, circle
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.leaders import Edge, Note, level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen, arc, heading
from detmash.drawings.drafting.picture import Picture
from detmash.drawings.drafting.signs import Roughness, Tolerance
from detmash.drawings.drafting.turned import counted
from detmash.drawings.elements import surfaces
from detmash.drawings.elements.cast_holes import (
    blind_tapped,
    end_section,
    local_section,
    plan_section,
    spot_faced,
    walls,
)

EXACT = Wording(is_exact=True)  # a size that a tolerance of position limits
TOGETHER = "**"  # marks what is machined with both halves bolted together


class Flange(Protocol):
    """The flange of a joint, which is symmetric about x and y. The first hole of each list lies toward +x and +y."""

    @property
    def flange_size(self) -> Point: ...
    @property
    def at_bearings(self) -> FlangeBolt: ...
    @property
    def at_ends(self) -> FlangeBolt: ...
    @property
    def bearing_joint(self) -> BoltedJoint: ...
    @property
    def end_joint(self) -> BoltedJoint: ...
    @property
    def bearing_holes(self) -> list[Point]: ...
    @property
    def end_holes(self) -> list[Point]: ...
    @property
    def pin_holes(self) -> list[Point]: ...
    @property
    def pin_size(self) -> Point: ...


class Half(NamedTuple):
    """One of the two castings. Its metal lies above (1) or below (−1) the level of its joint."""

    joint: float
    way: int

    def at(self, height: float) -> float:
        return self.joint + self.way * height


def wide(half: float, y: float, top: float | None = None, wording: Wording | None = None) -> Length:
    """Return the distance between two upright edges that are mirrored about x = 0."""
    return Length(upright(-half, y, top), upright(half, y, top), wording or Wording())


def tall(half: float, x: float, right: float | None = None, wording: Wording | None = None) -> Length:
    """Return the distance between two level edges that are mirrored about y = 0."""
    return Length(level(-half, x, right), level(half, x, right), wording or Wording())


def corner_radius(size: Point, radius: float) -> Radius:
    """Return the radius of the corners of a rectangle that is centred on the origin."""
    corners = [
        (complex(x * (size[0] / 2 - radius), y * (size[1] / 2 - radius)), complex(x, y))
        for x in (1, -1)
        for y in (1, -1)
    ]
    return Radius([(centre, centre + radius * way / abs(way)) for centre, way in corners])


def with_axes(picture: Picture, *ways: complex) -> Picture:
    """Draw the level (1) or upright (1j) axis of symmetry through the origin, in place of its pieces."""
    curves = list(picture.curves)
    for way in ways:
        reach = [(corner / way).real for corner in picture.box.corners]
        curves = [
            curve
            for curve in curves
            if curve.pen is not Pen.CENTRE or any(abs((point / way).imag) > 1e-3 for point in curve.points)
        ]
        curves.append(Curve((way * min(reach), way * max(reach)), Pen.CENTRE))
    return replace(picture, curves=curves)


def coaxial(support: Support, datum: str) -> Frame:
    """Return how far each of a shaft's two bores may lie off their common axis."""
    return surfaces.frames("bearing_bore", support.seat_diameter, datum)[-1]


def bore_surfaces(
    view: View, support: Support, bore: Sequence[Edge], faces: Sequence[Edge], datum: str, mark: str = ""
) -> None:
    """Give a pair of bores and their bosses' two faces what a bearing and its cap need, in a section along them."""
    form = surfaces.frames("bearing_bore", support.seat_diameter)[0]
    view.add(
        Length(faces[0], faces[1], Wording(fit="h11", suffix=mark)),
        Tolerance(bore, form.symbol, form.value),
        *(Roughness([edge], surfaces.NEEDS["bearing_bore"].roughness) for edge in bore),
    )
    for face in faces:
        surfaces.face(view, "boss_face", [face], support.boss_diameter, datum)


def split_bore(
    drawing: Drawing,
    face: View,
    cut: View,
    support: Support,
    half: Half,
    station: float,
    reach: Point,
    datum: str,
    frames: Sequence[Frame] = (),
) -> None:
    """Size a shaft's bores at this station of the front view, and in the section along them.

    `reach` is where the bores start from the middle, and the radius of the machined ring on their bosses.
    """
    radius, (start, ring) = support.seat_diameter / 2, reach
    bore = [level(half.at(radius), way * start, way * support.boss_face, -half.way) for way in (1, -1)]
    faces = [upright(way * support.boss_face, half.at(radius), half.at(ring), way) for way in (1, -1)]
    bore_surfaces(cut, support, bore, faces, datum, TOGETHER)
    wording = Wording("Ø", HOUSING_FIELD, suffix=TOGETHER, below=counted("holes", 2, drawing.language))
    ends = [upright(station + way * radius, half.joint) for way in (-1, 1)]
    centre = complex(station, half.joint)
    face.add(
        Length(ends[0], ends[1], wording, datum=datum, frames=[coaxial(support, datum), *frames]),
        *(
            Radius([(centre, centre + size * heading(90 * half.way + way * swing)) for way in (1, -1)], half_angle=12)
            for size, swing in ((support.boss_diameter / 2, 25), (ring, 75))
        ),
    )


def cap_pattern(view: View, support: Support, centre: complex, way: int = 0) -> list[complex]:
    """Place a cap's holes on a boss's face: all, or those above (1) or below (−1) a joint. Return their centres."""
    holes, radius = support.blind_cap.holes, support.blind_cap.holes.circle / 2
    first = 180 if way < 0 else 0
    angles = sorted(
        angle for angle in ((90 + each - first) % 360 for each in holes.angles) if not way or 0 < angle < 180
    )
    spokes = [heading(first + angle) for angle in angles]
    # The legs run to the boss's edge, so that the angles' arcs stand clear of it.
    reach = radius - holes.diameter / 2, support.boss_diameter / 2
    legs = [(centre + reach[0] * spoke, centre + reach[1] * spoke) for spoke in spokes]
    view.picture = view.picture.plus(
        arc(centre, radius, first, 180 if way else 360, Pen.CENTRE),
        *(Curve((centre, leg[1]), Pen.CENTRE) for leg, angle in zip(legs, angles, strict=True) if angle % 90),
    )
    base = tuple(centre + each * heading(first) for each in reach)
    between = [(centre, centre + radius * spoke * heading(swing)) for spoke in spokes for swing in (20, -20)]
    view.add(
        Radius(between, Wording("R", is_exact=True), half_angle=6)
        if way
        else circle([centre], holes.circle, Wording("Ø", is_exact=True)),
        Angle((base[0], base[1]), legs[0], is_exact=True),
        Angle(legs[0], legs[1], is_exact=True),
    )
    return [centre + radius * spoke for spoke in spokes]


def cap_hole_section(
    drawing: Drawing, face: View, support: Support, hole: complex, *, is_front: bool
) -> tuple[View, complex]:
    """Cut one of a cap's holes on the view of a boss from the front or from the left. Also return its mouth there."""
    size = support.hole.fastener.diameter
    # The trace is level, for an upright one would take the row by the joint in which the bore's size stands.
    trace = hole - 1.2 * size, hole + 1.2 * size
    mouth = complex(hole.real, -support.boss_face)
    window = Box.around((mouth - 1.2 * size - 2j, mouth + 1.2 * size + 1j * (support.hole.drill_depth + 0.6 * size)))
    plane = Plane((0, 0, hole.imag), x_dir=(1, 0, 0) if is_front else (0, -1, 0), z_dir=(0, 0, 1))
    return local_section(drawing, face, trace, plane, window, 0.6 * size), mouth


def cap_holes(drawing: Drawing, cut: tuple[View, complex], support: Support, count: int, datums: str) -> None:
    """Size the hole that `cap_hole_section` has cut."""
    view, mouth = cut
    blind_tapped(drawing, view, support.hole, mouth, 1j, count, datums)


def flange_sections(drawing: Drawing, plan: View, flange: Flange, half: Half) -> tuple[View, View]:
    """Cut a bolt hole by a bearing, and the holes of the bolts and the pin at one end."""
    edge, (pin, _), pin_y = flange.flange_size[1] / 2, flange.pin_size, flange.pin_holes[0][1]
    (x, y), (end_x, end_y), bolt, end = flange.bearing_holes[0], flange.end_holes[0], flange.at_bearings, flange.at_ends
    heights = [(half.at(-2), half.at(joint.grip / 2 + 6)) for joint in (flange.bearing_joint, flange.end_joint)]
    return (
        plan_section(drawing, plan, x, (y - bolt.offset - 2, edge + 1), heights[0], bolt.spot_face / 2 + 1),
        end_section(drawing, plan, end_x, (pin_y - 1.5 * pin, end_y + end.spot_face), heights[1], end.width),
    )


def flange_sizes(
    drawing: Drawing, plan: View, cuts: tuple[View, View], flange: Flange, half: Half, datums: str
) -> None:
    """Size the flange and place its holes in the plan, and size them in their `flange_sections`."""
    (length, width), pin_y, radius = flange.flange_size, flange.pin_holes[0][1], flange.at_ends.width
    plan.add(
        wide(length / 2, radius - width / 2, width / 2 - radius),
        tall(width / 2, length / 2 - radius - 1, length / 2 - radius),
        corner_radius(flange.flange_size, radius),
    )
    for view, holes, bolt, joint in (
        (cuts[0], flange.bearing_holes, flange.at_bearings, flange.bearing_joint),
        (cuts[1], flange.end_holes, flange.at_ends, flange.end_joint),
    ):
        x, y = holes[0]
        plan.add(wide(x, -y, wording=EXACT), tall(y, -x, wording=EXACT))
        spot_faced(
            drawing, view, bolt, y if view is cuts[1] else -y, (half.joint, half.at(joint.grip / 2)), len(holes), datums
        )
    language, pins = drawing.language, len(flange.pin_holes)
    hole = walls(-pin_y, flange.pin_size[0] * 1.03, half.joint, half.at(flange.end_joint.grip / 2))
    text = say("casting.pin", language, diameter=flange.pin_size[0])
    cuts[1].add(
        Note(hole, text, counted("holes", pins, language), roughness=surfaces.PIN_ROUGHNESS),
        Length(upright(-flange.end_holes[0][1], half.joint), upright(-pin_y, half.joint)),
    )


def casting_requirements(drawing: Drawing, fillet: float, mate: str, axes: Sequence[str]) -> None:
    """State how the half is cast, and how it is machined with its `mate`. `axes` are the datums of its bores."""
    drawing.require("require.casting", "casting.ageing", "require.casting_radii", radius=float(fillet))
    drawing.require("require.reference", "casting.together", "casting.bores", designation=mate)
    drawing.require("casting.axes" if len(axes) > 1 else "casting.axis", letters=", ".join(axes))
    drawing.require("casting.spacing", "require.general_tolerances", "casting.paint")
