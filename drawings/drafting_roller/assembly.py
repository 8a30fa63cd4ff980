"""The drafting unit's assembly drawing."""

from collections.abc import Callable
from itertools import cycle, pairwise

from build123d import Plane

from detmash.calc.catalogue import format_number, say
from detmash.calc.drafting_roller.shapes import DraftingUnit, Line, Stand
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.arcs import Angle, circle
from detmash.drawings.drafting.callouts import PlaneTrace
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import REFERENCE, Wording, size_text
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen, heading
from detmash.drawings.drafting.picture import Picture, freehand
from detmash.drawings.drafting.projection import FRONT, outside_view, section
from detmash.drawings.drafting.turned import counted
from detmash.drawings.drafting.views import SCALES
from detmash.parts.drafting_roller.assembly import frame
from detmash.parts.tree import Leaf, Unit

_OUTSIDE = ("cover", "axle")  # all that is seen of a top roller from afar
_KEPT = 35  # how much of the lines is shown to each side of a stand, between two breaks
_MOST_STANDS = 5
_LONGEST_PLAN = 690  # on paper, which leaves an A1 sheet room for its sizes


def assembly(documents: Documents[DraftingUnit], unit: DraftingUnit) -> Drawing:
    trace, given, language = documents.calculation.trace, documents.calculation.spec.given, documents.language
    drawing = Drawing(documents.product, language, 1, code="assembly")
    across = _across(drawing, documents, unit)
    along = _along(drawing, documents, unit, across)

    def numbers(values: list[float]) -> str:
        return "; ".join(format_number(value, language) for value in values)

    drawing.characteristic = [
        say("figure.drafts", language, total=float(trace["draft.actual"].value), drafts=numbers(given.drafts)),
        say("figure.front_speed", language, value=float(given.front_roller_speed)),
        say("figure.top_loads", language, loads=numbers(given.top_roller_loads)),
        say("figure.line", language, links=given.links, length=float(trace["line.length"].value)),
    ]
    drawing.require("require.reference")
    if unit.links < given.links:
        drawing.require("roller.section", shown=unit.links, links=given.links)
    drawing.require("roller.grease", position=documents.bill.of(documents.product).supply_positions[0])
    drawing.require("roller.joints", "roller.settings", "roller.gears", value=float(trace["link.runout"].value))
    if len(unit.arms) > 1:
        drawing.require("roller.arms", pitch=float(2 * unit.link.gauge))
    drawing.require("roller.plan", letter=along.letter)
    drawing.require("roller.details")
    if unit.links > _MOST_STANDS:
        drawing.require("roller.stands_alternate" if unit.link.bosses % 2 else "roller.stands_alike")
    return drawing


def _cut_stand(unit: DraftingUnit) -> float:
    """Return the station of the first stand beyond the head that carries the bar."""
    return unit.support(2 + (unit.link.bosses % 2 and unit.links > 1))


def _shown_stands(unit: DraftingUnit) -> list[float]:
    """Return the stations of the fluted links' stands in the plan. A long line shows its first ones and its last."""
    stations = [unit.support(number) for number in range(2, unit.links + 2)]
    return stations if len(stations) <= _MOST_STANDS else [*stations[:2], stations[-1]]


def _farthest(picture: Picture, way: complex) -> Edge:
    points = (point for curve in picture.curves if curve.pen is Pen.OUTLINE for point in curve.points)
    point = max(points, key=lambda point: (point / way).real)
    return Edge(point, point, way)


def _across(drawing: Drawing, documents: Documents[DraftingUnit], unit: DraftingUnit) -> View:
    """Through the second stand of the fluted links, looking toward the head."""
    station, slope = _cut_stand(unit), heading(unit.inclination)
    reach = station - max(arm for arm in unit.arms if arm < station) + 1

    def shown(leaf: Leaf) -> bool:
        return leaf.path[0].name != "top-roller" or leaf.component.name in (*_OUTSIDE, "cap", "sleeve")

    picture = section(documents.product, FRONT.offset(station - 1), shown, depth=reach + unit.arm.thickness)
    ends = (-30 * slope, (unit.lines[-1].station + 30) * slope)
    picture = picture.plus(
        Curve(ends, Pen.CENTRE),
        Curve((ends[0], ends[0] - 25), Pen.THIN),
        Curve((ends[0], ends[0] - 25 * slope), Pen.THIN),
    )
    for line in unit.lines:
        top = complex(line.station, line.top_level + unit.top_roller.diameter / 2)
        picture = picture.plus(Curve((line.station * slope, top * slope), Pen.CENTRE))
    feet, half = [foot * slope for foot in unit.stand.feet], unit.stand.foot_hole / 2
    view = drawing.view(picture.plus(*(Curve((foot, foot + 1j * unit.stand.sole), Pen.CENTRE) for foot in feet)))
    walls = [upright(feet[0].real + way * half, feet[0].imag, feet[0].imag + unit.stand.sole) for way in (-1, 1)]
    count = counted("holes", len(feet) * (unit.links + 2), drawing.language)
    view.add(
        *([Angle((ends[0], ends[0] - 25), (ends[0], ends[0] - 25 * slope))] if unit.inclination > 4 else []),
        Length(upright(feet[0].real, feet[0].imag), upright(feet[1].real, feet[1].imag), REFERENCE),
        Length(level(feet[0].imag, feet[0].real), level(0, 0), REFERENCE),
        Length(level(feet[0].imag, feet[1].real), _farthest(picture, 1j), REFERENCE),
        Length(_farthest(picture, -1), _farthest(picture, 1), REFERENCE),
        Length(walls[0], walls[1], Wording("Ø", suffix="*", below=count)),
        circle([unit.arm.bar * slope], unit.arm.bar_diameter, Wording("Ø", "H9/h9")),
    )
    return view


def _along(drawing: Drawing, documents: Documents[DraftingUnit], unit: DraftingUnit, across: View) -> View:
    """The lines from above, broken between the first top rollers and the stands. The checked one is on y = 0."""
    line, own, link = unit.lines[unit.checked], frame(unit), unit.link
    plane = Plane(origin=own.origin + own.x_dir * line.station, x_dir=own.z_dir, z_dir=own.y_dir)
    stands = _shown_stands(unit)
    starts = [unit.arms[0] + unit.top_roller.sleeve[1] + 15, *(x + _KEPT + link.joint.depth for x in stands)]
    gaps = [(start, x - _KEPT) for start, x in zip(starts, stands, strict=False) if x - start > 2 * _KEPT]

    def shown(leaf: Leaf) -> bool:
        name, station = leaf.path[0].name, -leaf.location.position.Y
        if name == "top-roller":
            return leaf.component.name in _OUTSIDE and abs(station - unit.arms[0]) < 1
        # What lies wholly in a gap is left out, but for the links across its middle, which give the break its width.
        end = station + (link.length + link.joint.length) * leaf.has_role("rotor")
        is_lost = any(low < station and end < high and not station < (low + high) / 2 < end for low, high in gaps)
        return not is_lost and name not in ("loading-arm", "bar", "slot-washer") and not leaf.has_role("fixing", "shim")

    front, back = (each.station - line.station for each in (unit.lines[0], unit.lines[-1]))
    picture, radius = outside_view(documents.product, plane, shown), unit.top_roller.diameter / 2
    overall = Length(_farthest(picture, -1), _farthest(picture, 1), REFERENCE)
    low, high = front - radius - 20, back + radius + 10
    picture = picture.within(freehand(Box(picture.box.left, low, picture.box.right, high)))
    stations = [line.head.keyway.station, *map(unit.support, range(3))]
    covers = [unit.arms[0] + way * link.gauge / 2 for way in (-1, 1)]
    picture = picture.plus(
        *(
            Curve((complex(x, front - radius), complex(x, front + radius)), Pen.CENTRE)
            for x in [*stations, *stands[1:]]
        ),
        *(Curve((complex(x, back - radius), complex(x, back + radius)), Pen.CENTRE) for x in covers),
    )
    head = (stations[1] + _KEPT, stations[2] - _KEPT)
    for gap in reversed([head, *gaps] if head[1] - head[0] > _KEPT else gaps):
        picture = picture.broken(*gap)
    slope = heading(unit.inclination)
    view = drawing.sight(across, complex(-10, unit.arm.underside + 28) * slope, -1j * slope, picture)
    view.is_turned = view.may_shrink = True
    view.size = picture.box.width * max(each for each in SCALES if each <= min(_LONGEST_PLAN / picture.box.width, 1))
    letter, x = drawing.letter(), _cut_stand(unit) - 1
    across.title = f"{letter}–{letter}"
    view.add(PlaneTrace(complex(x, low), -1j, -1, letter), PlaneTrace(complex(x, high), 1j, -1, letter))
    # Each kind of line has its own detail, at a joint of its own while there are joints enough.
    kinds = {(each.link, each.slide): each for each in (*reversed(unit.lines), line)}
    joints = list(dict.fromkeys((1, unit.links - 1, *range(unit.links))))
    joints = [number for number in joints if number < unit.links and unit.support(number + 1) in (*stations, *stands)]
    for each, number in zip(reversed(kinds.values()), cycle(joints)):
        _joint(
            drawing,
            view,
            documents.product,
            each,
            complex(number * link.length, each.station - line.station),
            plane,
            shown,
        )
    axes, tip = [each.station - line.station for each in unit.lines], overall.second.start.real - 3
    for each in {each.head: each for each in reversed(unit.lines)}.values():
        middle, seat, reach = each.head.keyway.station, each.head.keyway.diameter / 2, each.head.seat_length / 2 - 1
        upper, lower = (
            level(each.station - line.station + way * seat, middle - reach, middle + reach) for way in (1, -1)
        )
        view.add(Length(upper, lower, Wording("Ø", "k6")))
    if unit.links > 1:
        pitches = Wording(prefix=f"{unit.links}×{size_text(link.length, drawing.language)}=", suffix="*")
        view.add(Length(upright(stations[2], front - radius), upright(stands[-1], front - radius), pitches))
    view.add(
        overall,
        *(Length(level(one, tip), level(other, tip), REFERENCE) for one, other in pairwise(axes)),
        *(Length(one, other, REFERENCE) for one, other in pairwise(upright(x, front - radius) for x in stations)),
        Length(upright(covers[0], back + radius), upright(covers[1], back + radius), REFERENCE),
    )
    return view


def _joint(
    drawing: Drawing, parent: View, product: Unit, line: Line, at: complex, plane: Plane, shown: Callable[[Leaf], bool]
) -> None:
    """The socket is cut, and the spigot in it is not. `at` is where their faces meet on the line's axis."""
    slide, joint, face, axis = line.slide, line.link.joint, at.real, at.imag
    radius = max(line.link.flutes.diameter, slide.width) / 2
    window = Box(face - joint.journal_length - 2, axis - radius - 2, face + joint.depth, axis + radius + 2)
    name = next(leaf.component.name for leaf in product.leaves() if leaf.component.dimensions == line.link)
    back = plane.location.inverse()

    def at_joint(leaf: Leaf) -> bool:
        is_own = abs((back * leaf.location).position.Y - axis) < slide.seat / 2
        return (
            is_own
            and shown(leaf)
            and not isinstance(leaf.component.dimensions, Stand)
            and leaf.path[0].name != "top-roller"
        )

    opened = section(product, plane, at_joint, also_cut=name, cut_after=face, window=window.grown(12))
    detail = drawing.detail(parent, window.middle, 0.55 * window.width, opened.within(freehand(window)), 170)
    for diameter, start, stop, wording in (
        (joint.journal, 1 - joint.journal_length, -1, Wording("Ø", "G6/h6" if slide.is_rolling else "F8/h6")),
        (slide.seat, 1 - joint.journal_length, -1, Wording("Ø", "H7/h6")),
        (joint.pilot, 1, joint.pilot_length - 1, Wording("Ø", "H8/h7")),
        (
            joint.thread.diameter,
            joint.screw(0).bottom + 2,
            joint.length - 2,
            Wording(text=joint.thread.callout(drawing.language, "6H/6g")),
        ),
    ):
        detail.add(
            Length(
                level(axis + diameter / 2, face + start, face + stop),
                level(axis - diameter / 2, face + start, face + stop),
                wording,
                inside=True,
                on_seat=True,
            )
        )
