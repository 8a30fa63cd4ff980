"""The harmonic drive's assembly drawing."""

import cmath
import math

from detmash.calc.harmonic_drive import fits
from detmash.calc.harmonic_drive.casing import NIPPLE_HEIGHT, NIPPLE_SEAT, spigot_length
from detmash.calc.harmonic_drive.generators import Cam, Runners
from detmash.calc.harmonic_drive.shapes import End, Harmonic
from detmash.calc.standards.fits import Fit
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.arcs import circle
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import REFERENCE, Wording, size_text
from detmash.drawings.drafting.leaders import Edge, Note, level, upright
from detmash.drawings.drafting.marks import Box, heading
from detmash.drawings.drafting.picture import Picture, freehand
from detmash.drawings.drafting.projection import LYING, outside_view, section
from detmash.drawings.drafting.teeth import disc
from detmash.drawings.drafting.turned import counted
from detmash.drawings.harmonic_drive.assembly_text import add_text
from detmash.drawings.harmonic_drive.planes import across, hole_centres, lengthwise, pitch_circle, seen, slanted
from detmash.drawings.harmonic_drive.wave import Wave
from detmash.parts.harmonic_drive.assembly import major_axis, unturned
from detmash.parts.tree import Component, Leaf, Unit

_LEAST_SUPPORT = 90  # mm on paper, across a support that has room for its fits


def assembly_sheet(documents: Documents[Harmonic]) -> Drawing:
    drive, product = unturned(documents.dimensions, documents.product)
    cup, wave = drive.flexspline, Wave(drive, product)
    drawing = Drawing(documents.product, documents.language, min(110 / cup.bore, 2), code="assembly")
    picture = wave.meshed(section(product, LYING, lambda leaf: not wave.is_ball(leaf) and not _is_behind(leaf)))
    for end, name in ((drive.housing, "output-shaft"), (drive.cover, "input-shaft")):
        picture = _with_end_bolt(picture, product, end, name)
    view, box = drawing.view(picture), picture.box
    _end_views(drawing, view, drive, product)
    cross_section = _cross_section(drawing, view, wave)
    mesh = drawing.detail(view, complex(wave.middle, cup.teeth.root_diameter / 2), 0.7 * drive.ring.width, size=100)
    coupling = _coupling(drawing, view, wave)
    _generator_fits(drawing, view, coupling, mesh if isinstance(wave.generator, Cam) else cross_section, wave)
    _teeth_nipples(drawing, cross_section, wave)

    _shaft_fits(view, view, drive.housing)
    _shaft_fits(view, _input_support(drawing, view, drive.cover), drive.cover)
    hub = drive.housing.nose.shaft.seats[0]
    _fit(view, hub.diameter, drive.housing.at(hub.start), drive.housing.at(hub.end), fits.HUB)
    top = drive.ring_level + drive.ring.width
    start = drive.ring_level if drive.is_ring_fixed else top - spigot_length(drive.ring.diameter)
    _fit(view, drive.ring.diameter, start, top, fits.SPIGOT)
    if not drive.is_ring_fixed:
        _fit(view, cup.hub_diameter, -cup.hub_length, spigot_length(cup.hub_diameter) - cup.hub_length, fits.SPIGOT)
        bore, plane, length = drive.housing_seat
        _fit(view, bore, drive.housing.at(plane), drive.housing.at(plane + length), fits.SPIGOT)
    _mounting(view, drive)
    view.add(Length(upright(box.left, 0), upright(box.right, 0), REFERENCE))
    widest = max(drive.housing.casting.shape.outline, key=lambda corner: corner.x)
    if widest.x > drive.mounting.diameter / 2:
        station = drive.housing.at(widest.y + 2)
        view.add(Length(level(widest.x, station), level(-widest.x, station), Wording("Ø", suffix="*")))
    add_text(documents, drawing)
    return drawing


def _is_behind(leaf: Leaf) -> bool:
    """Return whether this is a fastener off the main section's plane. Its axis would cross the parts that hide it."""
    return leaf.has_role("fixing", "shim") and not leaf.is_inside and abs(leaf.location.position.Y) > 1e-6


def _with_end_bolt(picture: Picture, product: Unit, end: End, name: str) -> Picture:
    """Return the section with a shaft's inner end cut open round its bolt."""
    shaft = end.nose.shaft
    seat, thread = shaft.seats[0], shaft.hole.fastener.diameter
    low, high = sorted(end.at(seat.start + depth) for depth in (-0.5, shaft.hole.drill_depth + 0.6 * thread))
    window = Box(low, -0.8 * thread, high, seat.diameter / 2)
    opened = section(product, LYING, also_cut=name, window=window.grown(0.3 * seat.diameter + 2), depth=seat.diameter)
    return picture.revealing(opened, freehand(window))


def _end_views(drawing: Drawing, parent: View, drive: Harmonic, product: Unit) -> None:
    """Show the mounting flange. The cover's bolts get a view too, unless they are the ring's and so are cut across."""
    made, flange = product.made_parts(), drive.mounting
    for end, name in [(drive.housing, "output"), *([] if drive.is_ring_fixed else [(drive.cover, "input")])]:
        outer = [made[each] for each in ("housing", "cover", f"{name}-cap", f"{name}-shaft")]
        sight, tip = -end.way, end.at(end.nose.shaft.seats[-1].end)

        def is_seen(leaf: Leaf, end: End = end, outer: list[Component] = outer) -> bool:
            is_near = end.way * (leaf.location.position.Z - drive.ring_level) > 0
            return leaf.component in outer or (is_near and leaf.has_role("fixing", "seal"))

        patterns = [end.nose.cap.holes[0], end.casting.shape.holes[0]]
        picture = outside_view(product, across(tip, sight), is_seen).plus(*map(pitch_circle, patterns))
        view = drawing.sight(parent, complex(tip, 0), sight, picture)
        view.size, view.may_shrink = 170, True
        if end is drive.housing:
            below = counted("holes", flange.holes.count, drawing.language)
            view.add(
                slanted(flange.spigot, Wording("Ø", fits.MOUNTING.shaft), -1),
                slanted(flange.holes.circle, Wording("Ø", suffix="*"), 1),
                circle(hole_centres(flange.holes, sight), flange.holes.diameter, Wording("Ø", suffix="*", below=below)),
            )


def _cross_section(drawing: Drawing, parent: View, wave: Wave) -> View:
    """Cut across the wave, and enlarge the teeth where they mesh fully and where they pass each other."""
    box, whole, teeth = parent.picture.box, wave.cross_section(), wave.cup.teeth
    ends = (complex(wave.station, box.bottom), complex(wave.station, box.top))
    view = drawing.cut(parent, ends, wave.sight, whole, size=230)
    true, radius = wave.teeth(whole), 7 * teeth.module
    for angle in (0, math.pi / wave.cup.wave.terms[0][0]):
        reach = (teeth.tip_diameter + teeth.root_diameter) / 4 + float(
            wave.cup.wave.at(angle) + wave.cup.wave.at(0)
        ) / 2
        centre = complex(wave.at(cmath.rect(reach, angle)))
        drawing.detail(view, centre, radius, true.within(disc(centre, radius)), 85)
    return view


def _coupling(drawing: Drawing, parent: View, wave: Wave) -> View:
    """Enlarge the coupling, with the discs' bearings if there are any."""
    floating, cover, generator = wave.drive.floating, wave.drive.cover, wave.generator
    width = floating.cross.diameter
    if isinstance(generator, Runners) and generator.is_disc:
        width = generator.bearing.outer_diameter
    centre = cover.at(cover.nose.shaft.seats[0].end - floating.length / 2)
    return drawing.detail(
        parent, complex(centre), 0.65 * math.hypot(floating.length, width), size=min(2.5 * width + 70, 180)
    )


def _generator_fits(drawing: Drawing, view: View, coupling: View, rim: View, wave: Wave) -> None:
    """Give the generator's fits. `rim` shows where it meets the flexspline."""
    generator = wave.generator

    def at(station: float) -> float:
        return wave.middle + wave.way * (station - generator.middle)

    _lugs(drawing, coupling, wave, at(generator.slot.depth / 2))
    if isinstance(generator, Cam):
        # The seat is no longer round, so its size stands on a shelf.
        radius, reach = abs(wave.cup.mid_line.parallel(wave.cup.bore)[0]), 0.4 * generator.bearing.width
        text = f"Ø{size_text(wave.cup.bore, drawing.language)}{fits.BEARING_BORE}"
        rim.add(Note([level(radius, wave.middle - reach, wave.middle + reach)], text))
        _fit(view, generator.ring.seat, at(generator.tail), at(generator.ring_level), fits.CAM_WASHER)
        return
    centre, start, way = generator.journals[0]
    host, offset = coupling, (centre * wave.major).real
    if not generator.is_disc:
        host, offset = _roller(drawing, rim, wave, generator), abs(centre)
    span = at(start), at(start + way * generator.bearing.width)
    _fit(host, generator.bearing.bore, *span, fits.JOURNAL, offset)
    _fit(host, generator.bearing.outer_diameter, *span, fits.RUNNER_BORE, offset)


def _lugs(drawing: Drawing, parent: View, wave: Wave, station: float) -> None:
    """Cut across the coupling, where the cross's lugs slide in the generator's slot."""
    cross, product = wave.drive.floating.cross, wave.product
    reach = cross.slot.length / 2 + 2
    window = Box(-reach, -reach, reach, reach)
    picture = section(product, across(station, wave.way), depth=0.1, window=window.grown(0.5 * reach))
    ends = (complex(station, -reach), complex(station, reach))
    view = drawing.cut(parent, ends, wave.way, picture.within(disc(0, reach)), size=115)
    along = complex(wave.way * wave.major.imag, wave.major.real)
    (near, far), half = cross.lug_span, cross.lug_width / 2
    sides = [Edge(along * complex(way * half, near), along * complex(way * half, far), way * along) for way in (1, -1)]
    view.add(Length(sides[0], sides[1], Wording(fit=str(fits.LUG)), along=1j if abs(along.real) < 1e-9 else along))
    view.add(circle([0], wave.drive.cover.nose.shaft.seats[0].diameter, Wording("Ø", str(fits.HUB))))


def _roller(drawing: Drawing, parent: View, wave: Wave, runners: Runners) -> View:
    """Cut along a roller, which the main section passes by."""
    centre, radius = runners.journals[0].centre, runners.wheel.diameter / 2
    angle = math.degrees(cmath.phase(centre)) + major_axis(wave.drive)
    near, far = abs(centre) - radius - 2, abs(centre) + radius - 0.01
    low, high = sorted(wave.middle + wave.way * (station - runners.middle) for station in (-1, runners.width + 1))
    window = Box(low, near - radius, high, far + radius)
    around = [wave.made[name] for name in ("flexspline", "circular-spline", "housing", "cover", "cross", "cross-hub")]
    picture = section(
        wave.product,
        lengthwise(angle),
        lambda leaf: leaf.component not in around and not leaf.has_role("fixing"),
        depth=0.1,
        window=window,
    )
    spoke = complex(wave.at(heading(angle) / wave.major))
    shown = picture.within(freehand(window._replace(bottom=near)))
    # The plane is looked at from the side on which the drive's z runs to the right.
    view = drawing.cut(parent, (near * spoke, far * spoke), 1j * wave.sight * spoke, shown, size=110, is_local=True)
    view.is_turned = bool(angle % 180)
    return view


def _teeth_nipples(drawing: Drawing, parent: View, wave: Wave) -> None:
    """Cut along each nipple that stands between two bolts, where the main section passes it by."""
    end, shown = wave.drive.housing, [wave.made["housing"], wave.made["circular-spline"]]
    for nipple in (each for each in end.casting.nipples if each.angle):
        station, angle = end.at(nipple.level), end.way * nipple.angle
        window = Box(station - NIPPLE_SEAT, nipple.inside + 1, station + NIPPLE_SEAT, nipple.seat + NIPPLE_HEIGHT + 3)
        picture = section(
            wave.product,
            lengthwise(angle),
            lambda leaf: leaf.component in shown or leaf.component.name == "grease-nipple",
            window=window.grown(8),
        ).within(freehand(window))
        spoke = seen(heading(angle), wave.sight)
        ends = (window.bottom * spoke, nipple.seat * spoke)
        size = max(50, window.height)
        drawing.cut(parent, ends, 1j * wave.sight * spoke, picture, size=size, is_local=True).is_turned = True


def _fit(view: View, diameter: float, start: float, end: float, fit: Fit | str, axis: float = 0) -> None:
    low, high = sorted((start, end))
    first, second = (level(axis + way * diameter / 2, low, high) for way in (1, -1))
    # A seal has no class of its own, so only its neighbour's is named, and without deviations.
    wording = Wording("Ø", str(fit)) if isinstance(fit, Fit) else Wording("Ø", suffix=fit)
    view.add(Length(first, second, wording, inside=True, on_seat=True))


def _input_support(drawing: Drawing, parent: View, end: End) -> View:
    """Return the view for the fits of the input shaft's bearings: a detail, if they are small on the sheet."""
    nose = end.nose
    if nose.cap.diameter * drawing.least_scale > _LEAST_SUPPORT:
        return parent
    radius = 0.5 * math.hypot(nose.cap_face - nose.lip, nose.cap.diameter)
    return drawing.detail(parent, complex(end.at((nose.lip + nose.cap_face) / 2 + 2)), radius, size=190)


def _shaft_fits(view: View, support: View, end: End) -> None:
    nose = end.nose
    outer, land, free = (nose.shaft.seat(role) for role in ("bearing", "seal", "end"))
    pocket = (nose.cap_face - nose.seal.width, nose.cap_face)
    for diameter, start, stop, fit in (
        (outer.diameter, outer.start, outer.end, Fit("L0", outer.field)),
        (nose.bearing.outer_diameter, nose.lip, nose.lip + nose.bearing.width, fits.BEARING_BORE),
        (nose.bearing.outer_diameter, nose.cap_level, nose.face, fits.CAP),
        (nose.seal.outer_diameter, *pocket, fits.SEAL_POCKET),
        (land.diameter, nose.cap_level + 1, nose.cap_face, land.field),
    ):
        _fit(support, diameter, end.at(start), end.at(stop), fit)
    low, high = sorted((end.at(free.start + 2), end.at(free.end - 1)))
    first, second = (level(way * free.diameter / 2, low, high) for way in (1, -1))
    view.add(Length(first, second, Wording("Ø", free.field)))
    tip, shoulder = (
        upright(end.at(free.end), 0, -free.diameter / 4),
        upright(end.at(free.start), -free.diameter / 2 - 1),
    )
    view.add(Length(tip, shoulder, REFERENCE))


def _mounting(view: View, drive: Harmonic) -> None:
    """Give what the machine's designer needs: the spigot, the flange, and where the shaft ends."""
    flange, end = drive.mounting, drive.housing
    tip, seat = end.at(end.nose.face), end.at(end.nose.face - flange.spigot_length)
    back, outer = seat - end.way * flange.thickness, flange.diameter / 2
    span = (min(seat, back) + 1, max(seat, back) - 1)
    view.add(
        Length(level(outer, *span), level(-outer, *span), Wording("Ø", suffix="*")),
        Length(upright(seat, 1 - outer), upright(back, 1 - outer), REFERENCE),
        Length(upright(seat, 1 - outer), upright(tip, 0.5 - flange.spigot / 2), REFERENCE),
        Length(upright(seat, outer - 1), upright(end.at(end.nose.shaft.seats[-1].end), 0), REFERENCE),
    )
