"""The sizes of holes and of their patterns, where they are seen as circles and where they are cut."""

from collections.abc import Sequence
from typing import NamedTuple

from detmash.calc.catalogue import Language, say
from detmash.calc.elements.shapes import Holes
from detmash.calc.standards.fasteners import TappedHole, fasteners
from detmash.drawings.drafting.arcs import Angle, circle
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import View
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import Wording, size_text
from detmash.drawings.drafting.leaders import Edge, Note
from detmash.drawings.drafting.marks import Curve, Pen, arc
from detmash.drawings.drafting.signs import Roughness
from detmash.drawings.drafting.turned import counted
from detmash.drawings.elements import surfaces


class Hole(NamedTuple):
    """Some equal holes, as a drawing calls them out."""

    diameter: float
    number: int = 1
    is_tapped: bool = False
    depth: float = 0  # of a blind hole, or of its thread
    drill_depth: float = 0  # of a blind tapped hole
    spot_face: float = 0  # its diameter
    spot_depth: float = 0  # of a counterbore; a spot face is only cleaned up
    countersink: float = 0  # the depth of a 45° chamfer at the mouth
    fit: str = ""  # of a pin's hole, which is reamed
    roughness: float = 0  # where the sheet's general sign does not serve, as on a casting
    is_located: bool = True  # whether it meets a hole of another part, and so needs a tolerance of position

    @property
    def wording(self) -> Wording:
        return Wording("M", suffix="-7H") if self.is_tapped else Wording("Ø", self.fit)

    def frames(self, datums: str) -> list[Frame]:
        """Return its tolerance of position, from the clearance round the largest bolt that it takes."""
        if not self.is_located or (self.number == 1 and not datums):
            return []
        if self.fit:
            return [surfaces.position(_PIN_PLAY, datums)]
        sizes = [size for size in fasteners().values() if size.diameter <= self.diameter - 0.2 * (not self.is_tapped)]
        bolt = max(sizes, key=lambda size: size.diameter, default=fasteners()[3])
        return [surfaces.position(bolt.clearance_hole - bolt.diameter, datums)]


_PIN_PLAY = 0.125  # mm that reaming in assembly can still correct


def tapped(hole: TappedHole, number: int = 1, roughness: float = 0) -> Hole:
    """Describe blind tapped holes."""
    return Hole(hole.fastener.diameter, number, True, hole.thread_depth, hole.drill_depth, roughness=roughness)


def seen(view: View, language: Language, hole: Hole, centres: Sequence[complex], datums: str = "") -> None:
    """Call out holes that are seen as circles. What only a section could show is written under the shelf."""
    below = [counted("holes", hole.number, language)]
    for phrase, is_given in (
        ("depth", hole.depth and not hole.drill_depth),
        ("depths", hole.drill_depth),
        ("spot_face", hole.spot_face and not hole.spot_depth),
        ("counterbore", hole.spot_depth),
        ("countersink", hole.countersink),
    ):
        below += [say(f"hole.{phrase}", language, **_sizes(hole))] if is_given else []
    wording = Wording(hole.wording.prefix, hole.fit, suffix=hole.wording.suffix, below=", ".join(filter(None, below)))
    view.add(circle(centres, hole.diameter, wording, hole.frames(datums), _roughness(hole)))


def cut(
    view: View,
    language: Language,
    hole: Hole,
    mouths: Sequence[complex],
    inward: complex,
    length: float = 0,
    datums: str = "",
) -> None:
    """Size holes that a section cuts. They run from `mouths` along `inward`; through ones for this `length`.

    The depths go to the first mouth, and the diameter to whichever has room.
    """
    across, mouth, reach = 1j * inward, mouths[0], hole.depth or length

    def walls(start: complex, diameter: float, first: float, last: float) -> list[Edge]:
        sides = [(start + way * across * diameter / 2, -way * across) for way in (1, -1)]
        return [Edge(side + first * inward, side + last * inward, normal) for side, normal in sides]

    def depth(value: float, diameter: float, wording: Wording) -> Length:
        rims, floors = (
            [Edge(wall.start, wall.start, inward) for wall in walls(mouth, size, at, at)]
            for size, at in ((hole.spot_face or hole.diameter, 0), (diameter, value))
        )
        return Length(rims[0], floors[0], wording, twin=(rims[1], floors[1]), along=_readable(inward))

    start, count = hole.spot_depth + hole.countersink, counted("holes", hole.number, language)
    sides = [wall for each in mouths for wall in walls(each, hole.diameter, start, reach)]
    if _roughness(hole) and not hole.fit:
        text = hole.wording.prefix + size_text(hole.diameter, language) + hole.wording.suffix
        view.add(Note(sides, text, count, frames=hole.frames(datums), roughness=_roughness(hole)))
    else:
        wording = Wording(hole.wording.prefix, hole.fit, suffix=hole.wording.suffix, below=count)
        twin = (sides[-2], sides[-1]) if len(mouths) > 1 else None
        view.add(Length(sides[0], sides[1], wording, twin=twin, along=_readable(across), frames=hole.frames(datums)))
        view.add(*([Roughness(sides, _roughness(hole))] if hole.fit else []))
    if hole.depth:
        view.add(depth(hole.depth, hole.diameter, Wording()))
    if hole.drill_depth:
        view.add(depth(hole.drill_depth, fasteners()[hole.diameter].minor_diameter, Wording()))
    if hole.spot_face:
        first, second = walls(mouth, hole.spot_face, 0, hole.spot_depth)
        view.add(Length(first, second, Wording("Ø"), along=_readable(across)))
    if hole.spot_depth:
        view.add(depth(hole.spot_depth, hole.spot_face, Wording()))
    if hole.countersink:
        bore = fasteners()[hole.diameter].minor_diameter if hole.is_tapped else hole.diameter
        rims = walls(mouth, bore + 2 * hole.countersink, hole.spot_depth, hole.spot_depth)
        cones = [
            Edge(rim.start, wall.start, (wall.normal - inward) / 2**0.5)
            for rim, wall in zip(rims, walls(mouth, bore, start, start), strict=True)
        ]
        view.add(
            Note(cones, f"{size_text(hole.countersink, language)}×45°", counted("chamfers", hole.number, language))
        )


def bolt_circle(
    view: View,
    centre: complex,
    centres: Sequence[complex],
    start: complex = 0,
    sized: bool = True,
    is_exact: bool = True,
) -> None:
    """Draw the circle through equally spaced holes, with its diameter unless another view gives it.

    If no hole lies on the line from the centre along `start`, the nearest gets its angle from that line.
    Both sizes are boxed as exact, unless the holes have no tolerance of position.
    """
    radius = abs(centres[0] - centre)
    view.picture = view.picture.plus(arc(centre, radius, pen=Pen.CENTRE))
    if sized:
        view.add(circle([centre], 2 * radius, Wording("Ø", is_exact=is_exact)))
    if not start:
        return
    nearest = max(centres, key=lambda each: (round(((each - centre) / start).real, 6), ((each - centre) / start).imag))
    turn = (nearest - centre) / radius / start
    if abs(turn - 1) > 1e-6:
        legs = [(centre, centre + radius * start), (centre, nearest)]
        view.picture = view.picture.plus(Curve(legs[1], Pen.CENTRE))
        view.add(Angle(*(legs if turn.imag > 0 else legs[::-1]), is_exact=is_exact))


def of_pattern(holes: Holes, depth: float = 0) -> Hole:
    """Describe the holes of a turned part's pattern."""
    hole = (
        tapped(holes.blind, holes.count) if holes.blind else Hole(holes.diameter, holes.count, holes.is_tapped, depth)
    )
    return hole._replace(is_located=holes.purpose == "bolts")


def _roughness(hole: Hole) -> float:
    return hole.roughness or (surfaces.PIN_ROUGHNESS if hole.fit else 0)


def _sizes(hole: Hole) -> dict[str, float]:
    return {
        name: float(getattr(hole, name)) for name in ("depth", "drill_depth", "spot_face", "spot_depth", "countersink")
    }


def _readable(direction: complex) -> complex:
    """Return the way along a line in which its text is read: to the right, or up."""
    return max(direction, -direction, key=lambda way: (round(way.real, 6), way.imag))
