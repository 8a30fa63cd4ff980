"""The assembly drawing of the drum's unit: an axial section, each support enlarged, and an end view."""

from typing import Any

import shapely
from build123d import Plane

from detmash.calc.catalogue import say
from detmash.calc.elements.supports import CAP_FIELDS, HOUSING_FIELD
from detmash.calc.stages.drum.carriers import WeldedDrum
from detmash.calc.stages.drum.dimensions import HUB_FIT, SPACER_FIT, DrumUnit
from detmash.calc.stages.drum.pedestal import VALLEY, SolePlate
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import REFERENCE, Wording, size_text
from detmash.drawings.drafting.leaders import Note, level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen
from detmash.drawings.drafting.picture import Picture, freehand
from detmash.drawings.drafting.projection import FRONT, LEFT, outside_view, section
from detmash.drawings.drafting.teeth import bare_teeth, disc
from detmash.drawings.drafting.turned import counted
from detmash.parts.stages.drum.assembly import with_keys_up
from detmash.parts.tree import Leaf, Unit

_IN_PLANE = 1e-6  # mm


def assembly(unit: Unit, size: DrumUnit, documents: Documents[Any]) -> Drawing:
    shaft, turned = size.shaft, with_keys_up(unit)
    length = shaft.seats[-1].end - shaft.seats[0].start
    drawing = Drawing(unit, documents.language, min(200 / length, 0.5), code="assembly")
    along = _axial_section(turned, size)
    main = drawing.view(along)
    _main_sizes(main, size)
    end = drawing.view(_end_view(turned, size), "right")
    _end_sizes(end, size, drawing)
    for way in (-1, 1):
        _support(drawing, main, along, size, way)
    _key_section(drawing, main, turned, size)
    if size.mounting.plate:
        _take_up(drawing, end, size.mounting.plate)
    _notes(drawing, size, documents)
    return drawing


def _axial_section(unit: Unit, size: DrumUnit) -> Picture:
    height, boss = size.mounting.axis_level, size.mounting.pedestal.radius

    def is_shown(leaf: Leaf) -> bool:
        depth = leaf.location.position.Y
        return abs(depth) < _IN_PLANE if leaf.has_role("bearing") else depth < boss or leaf.component.role == "body"

    whole = section(unit, FRONT, is_shown)
    if not isinstance(size.carrier, WeldedDrum):
        root = size.carrier.root_diameter / 2
        zone = shapely.box(*whole.box.grown(1)).difference(shapely.box(-1e5, height - root, 1e5, height + root))
        roots = [
            Curve((complex(whole.box.left, y), complex(whole.box.right, y))) for y in (height - root, height + root)
        ]
        whole = bare_teeth(whole, "traction-sprocket", zone, roots)
    return whole


def _end_view(unit: Unit, size: DrumUnit) -> Picture:
    """Return the far support from outside, with one end of its foot and plate broken out."""
    pedestal, station = size.mounting.pedestal, size.mounting.station

    def is_seen(leaf: Leaf) -> bool:
        at = leaf.location.position.X
        return not leaf.is_inside and (at <= _IN_PLANE - station or (leaf.has_role("rotor") and at <= _IN_PLANE))

    def is_cut(leaf: Leaf) -> bool:
        return is_seen(leaf) and _IN_PLANE - station > leaf.location.position.X > -_IN_PLANE - station

    outside = outside_view(unit, LEFT, is_seen)
    boss, instep = pedestal.radius + VALLEY, size.mounting.axis_level - pedestal.height + pedestal.foot_thickness
    end = outside.box.right + 20
    window = freehand(Box(boss, -10, boss + 2 * instep, instep)).union(
        shapely.box(boss + 0.5, -10, end, outside.box.top)
    )
    plane = Plane(origin=(-station, 0, 0), x_dir=LEFT.x_dir, z_dir=LEFT.z_dir)
    cut = section(unit, plane, is_cut, window=Box(*window.bounds).grown(5))
    # Only the parts that are cut change, so whatever lies behind them stays.
    return outside.revealing(cut, window.intersection(cut.silhouette.buffer(0.1)))


def _diameter(diameter: float, span: tuple[float, float], height: float, fit: str) -> Length:
    low, high = sorted(span)
    edges = [level(height + way * diameter / 2, low, high) for way in (1, -1)]
    return Length(edges[0], edges[1], Wording("Ø", fit), inside=True, on_seat="/" in fit)


def _main_sizes(view: View, size: DrumUnit) -> None:
    shaft, carrier, height, row = size.shaft, size.carrier, size.mounting.axis_level, size.mounting.station
    end, half = shaft.seats[-1], size.spacer.span[0]
    outline = (point for curve in view.picture.curves if curve.pen is Pen.OUTLINE for point in curve.points)
    left = min(outline, key=lambda point: (round(point.real, 2), point.imag))
    for seat in shaft.seats:
        # A keyed seat has its fit in the section across its key.
        if seat.role == "hub" and not any(seat.start < keyway.station < seat.end for keyway in shaft.keyways):
            view.add(_diameter(seat.diameter, (seat.start + 4, seat.end - 4), height, str(HUB_FIT)))
    view.picture = view.picture.plus(*(Curve((complex(x, 0), complex(x, height / 4)), Pen.CENTRE) for x in (-row, row)))
    below = height - end.diameter / 2
    if isinstance(carrier, WeldedDrum):
        rim, outer = height + carrier.diameter / 2, half
        view.add(
            Length(level(rim, -half, half), level(2 * height - rim, -half, half), Wording("Ø", suffix="*"), inside=True)
        )
    else:
        rim, outer = height + carrier.tip_diameter / 2, shaft.keyways[1].station
        view.picture = view.picture.plus(
            *(Curve((complex(x, rim - carrier.roller), complex(x, rim)), Pen.CENTRE) for x in (-outer, outer))
        )
    view.add(
        _diameter(end.diameter, (end.start, end.end), height, end.field),
        Length(upright(end.start, below), upright(end.end, below), REFERENCE),
        Length(upright(-outer, rim), upright(outer, rim), REFERENCE),
        Length(upright(outer, rim), upright(end.start, 2 * height - below), REFERENCE),
        Length(upright(-row, 0), upright(row, 0)),
        Length(upright(row, 0), upright(end.start, below), REFERENCE),
        Length(upright(left.real, left.imag), upright(end.end, below), REFERENCE),
    )


def _end_sizes(view: View, size: DrumUnit, drawing: Drawing) -> None:
    pedestal, plate, height, language = (
        size.mounting.pedestal,
        size.mounting.plate,
        size.mounting.axis_level,
        drawing.language,
    )
    middle, reach = (-plate.middle, plate.length / 2) if plate else (0, pedestal.foot_length / 2)
    hole, top = (plate.hole_station, plate.thickness) if plate else (pedestal.bolt_station, pedestal.foot_thickness)
    diameter = pedestal.fastener.clearance_hole
    view.picture = view.picture.plus(Curve((complex(middle - hole, 0), complex(middle - hole, top)), Pen.CENTRE))
    walls = [upright(middle + hole + way * diameter / 2, 0, top, -way) for way in (1, -1)]
    view.add(
        Length(level(0, middle - reach, middle + reach), level(height, -pedestal.boss_diameter / 2, 0), REFERENCE),
        Length(upright(middle - hole, 0), upright(middle + hole, 0), REFERENCE),
        Length(upright(middle - reach, 0), upright(middle + reach, 0), REFERENCE),
        Note(walls, f"Ø{size_text(diameter, language)}*", counted("holes", 4, language)),
    )
    if middle:
        view.add(Length(upright(middle - hole, 0), upright(0, height - pedestal.boss_diameter / 2), REFERENCE))


def _support(drawing: Drawing, main: View, along: Picture, size: DrumUnit, way: int) -> None:
    """Add one support enlarged, with its fits. `way` is 1 for the one by the driven end."""
    closure, height, row = size.closure, size.mounting.axis_level, size.mounting.station
    bearing, cap, boss = closure.bearing, closure.through_cap, size.mounting.pedestal.radius
    face, back = closure.outer_nose + cap.length, closure.position + bearing.width
    key = size.shaft.keyways[-1]
    # The window takes in the start of the end's key, which it would otherwise only graze.
    reach = key.station - key.key.length / 2 + key.key.width / 2 if way > 0 else face + 8
    left, right = sorted((way * (size.spacer.span[0] - 8), way * reach))
    window = freehand(Box(left, height - boss - 6, right, height + boss + 16))
    view = drawing.detail(main, complex(way * row, height), 1.15 * boss, along.within(window), 220)

    def add(diameter: float, start: float, end: float, fit: str) -> None:
        view.add(_diameter(diameter, (way * start, way * end), height, fit))

    inner_face = closure.inner_nose - closure.inner_cap.like.length
    if way < 0:
        add(
            bearing.outer_diameter,
            closure.outer_nose,
            face - cap.thickness - 1,
            f"{HOUSING_FIELD}/{CAP_FIELDS['blind']}",
        )
        add(bearing.bore, closure.position, back, f"L0/{size.shaft.seat('bearing').field}")
        add(bearing.bore, size.spacer.span[0] + 4, closure.inner_nose - 20, str(SPACER_FIT))
        spigot = closure.inner_nose - closure.inner_cap.like.spigot
        add(bearing.outer_diameter, spigot + 1, closure.inner_nose - 8, f"{HOUSING_FIELD}/{CAP_FIELDS['through']}")
        return
    add(bearing.outer_diameter, closure.position, back, f"{HOUSING_FIELD}/l0")
    add(closure.inner_cap.seal.shaft, inner_face - 8, inner_face + 8, "h11")
    land = size.shaft.seat("seal")
    add(land.diameter, face - 8, min(face + 14, land.end), land.field)
    if not bearing.is_tapered:
        rim = height + bearing.outer_diameter / 2 - 3
        view.add(Length(upright(back, rim), upright(closure.outer_nose, rim), Wording(limits=(1, -1))))


def _key_section(drawing: Drawing, main: View, unit: Unit, size: DrumUnit) -> None:
    """Cut across the key of the hub by the driven end, and give the fits of both."""
    keyway, height, hub = size.shaft.keyways[-2], size.mounting.axis_level, size.carrier.hub_diameter / 2
    # The plane misses the disc or the web, which stands in the middle of the hub.
    station = keyway.station - 0.4 * (keyway.key.length - keyway.key.width)
    window = Box(-hub, height - hub, hub, height + hub)
    plane = Plane(origin=(station, 0, 0), x_dir=LEFT.x_dir, z_dir=LEFT.z_dir)
    picture = section(unit, plane, _is_turning, also_cut="drum-shaft", depth=0.5, window=window.grown(0.3 * hub))
    ends = complex(station, height - hub), complex(station, height + hub)
    view = drawing.cut(main, ends, 1, picture.within(disc(1j * height, 1.15 * hub)), size=75, is_local=True)
    sides = [upright(way * keyway.diameter / 2, height) for way in (-1, 1)]
    view.add(Length(sides[0], sides[1], Wording("Ø", str(HUB_FIT))))
    half, top = keyway.key.width / 2, height + keyway.floor + keyway.key.height
    for fit, span in (("JS9/h9", (height + keyway.diameter / 2, top)), ("N9/h9", (height + keyway.floor,) * 2)):
        view.add(Length(upright(-half, *span), upright(half, *span), Wording(fit=fit)))


def _is_turning(leaf: Leaf) -> bool:
    return leaf.has_role("rotor") or (leaf.component.role == "fixing" and leaf.is_inside)


def _take_up(drawing: Drawing, end: View, plate: SolePlate) -> None:
    """Enlarge the holding bolt and the adjusting screw, where the end view is broken out."""
    pedestal = plate.pedestal
    left, right = pedestal.radius + VALLEY, plate.reach - plate.middle
    box = Box(left, 0, right, plate.top)
    drawing.detail(end, box.middle, 0.55 * box.width, end.picture.within(freehand(box)), 130)


def _notes(drawing: Drawing, size: DrumUnit, documents: Documents[Any]) -> None:
    trace, plate, bill = documents.calculation.trace, size.mounting.plate, documents.bill
    lines = bill.of(documents.product.unit("drum-unit")).lines
    positions = {line.item.name: line.position for line in lines if line.item}
    drawing.characteristic = [
        say(f"figure.drum_{name}", drawing.language, value=float(trace[f"drum.{name}"].value))
        for name in ("torque", "speed")
    ]
    drawing.require(
        "require.reference",
        "drum.drum_order" if isinstance(size.carrier, WeldedDrum) else "drum.sprockets_order",
        "drum.spacer_fitting",
        "drum.tapered_order" if size.closure.bearing.is_tapered else "drum.order",
        "drum.tapered_play" if size.closure.bearing.is_tapered else "drum.fixed_play",
        "drum.aligned" if size.closure.bearing.is_spherical else "drum.rigid",
        "drum.grease",
        "drum.pinning",
        sole=positions["drum-sole-plate" if plate else "pedestal"],
        spacer=positions["drum-spacer"],
        ring=positions["drum-locating-ring"],
        cap=positions["drum-inner-cap"],
        housing=positions["pedestal"],
        shim=positions["drum-shim"],
        grease=lines[-1].position,
    )
    if plate:
        travel = {"closer": plate.closer, "apart": plate.apart}
        drawing.characteristic.append(say("figure.drum_travel", drawing.language, **travel))
        drawing.require("drum.lift" if plate.is_lifting else "drum.slide", packing=positions.get("drum-packing"))
