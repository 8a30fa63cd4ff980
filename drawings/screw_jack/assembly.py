"""The jack's assembly drawing."""

from dataclasses import replace

import shapely

from detmash.calc.catalogue import Language, format_number, say
from detmash.calc.screw_jack.dimensions import Jack
from detmash.calc.screw_jack.shapes import SLIT
from detmash.calc.trace.record import Trace
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import REFERENCE, Wording, size_text
from detmash.drawings.drafting.leaders import level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen, arc
from detmash.drawings.drafting.picture import Picture, freehand
from detmash.drawings.drafting.projection import FRONT, TOP, section
from detmash.drawings.drafting.teeth import disc
from detmash.drawings.drafting.views import SCALES
from detmash.parts.tree import Unit

_TEST_OVERLOAD = 1.25
_LEGIBLE_HANDLE = 28  # mm on paper, below which its fit and those above it need a detail
_TALLEST = 640  # mm on paper; a taller one leaves no room for its sizes, and is reduced
_SMALL_JACK = 210  # up to this height it is drawn enlarged


def assembly(product: Unit, jack: Jack, trace: Trace, grease_position: int, language: Language) -> Drawing:
    body, screw, thread = jack.body, jack.screw, jack.thread
    least_scale = min(40 / thread.diameter, 750 / jack.height, 2 if jack.height < _SMALL_JACK else 1)
    drawing = Drawing(product, language, least_scale, code="assembly")
    whole = _section(product, jack)
    start = body.foot_diameter / 2 + jack.handle.diameter / 4
    view = drawing.view(whole.broken(start, jack.handle.reach - 0.75 * jack.handle.diameter))
    scale = min(each for each in SCALES if each >= least_scale)
    is_legible = scale > 0.5 and jack.height * scale <= _TALLEST and jack.handle.diameter * scale >= _LEGIBLE_HANDLE
    support = view if is_legible else _support(drawing, view, whole, jack)
    at = body.set_screw.level
    across = _across(product, jack)
    drawing.cut(view, (complex(across.box.left, at), complex(across.box.right, at)), -1j, across)

    def diameter(size: float, bottom: float, top: float, wording: Wording, on: View = view) -> None:
        on.add(
            Length(upright(-size / 2, bottom, top), upright(size / 2, bottom, top), wording, on_seat=not wording.suffix)
        )

    head_top, handle_level = jack.screw_level + screw.head_top, jack.screw_level + screw.handle_level
    heights = f"{size_text(jack.height, language)}...{size_text(jack.height + jack.lift, language)}*"
    foot, cup = body.foot_diameter / 2, jack.cup.top_diameter / 2
    view.add(Length(level(0, -foot, foot), level(jack.height, -cup, cup), Wording(text=heights)))
    view.add(
        Length(upright(0, jack.height), upright(jack.handle.reach + jack.handle.knob.length, handle_level), REFERENCE)
    )
    diameter(body.foot_diameter, 0, 0, Wording("Ø", suffix="*"))
    diameter(body.bore_diameter, body.neck_bottom, body.height - body.chamfer, Wording("Ø", str(jack.nut_fit)))
    diameter(jack.cup.top_diameter, jack.cup_level + jack.cup.flare_top, jack.height, Wording("Ø", suffix="*"))
    classes = f"{thread.form.nut_class}/{thread.form.screw_class}" if thread.form.standard else ""
    diameter(
        thread.diameter,
        jack.nut_level + 2,
        jack.nut_level + jack.nut.height - screw.helix.profile.chamfer,
        Wording(text=thread.callout(language, classes)),
    )
    spigot_top = head_top + (
        jack.bearing.washer_height if jack.bearing else screw.keeper_level - screw.keeper_width / 2
    )
    spigot_foot = head_top + screw.seat_radius
    diameter(screw.spigot_diameter, spigot_foot, spigot_top, Wording("Ø", str(jack.spigot_fit)), support)
    if jack.bearing:
        diameter(
            jack.cup.recess_diameter,
            jack.cup_level - jack.cup.recess_depth + SLIT,
            jack.cup_level,
            Wording("Ø", str(jack.recess_fit)),
            support,
        )
    radius, span = jack.handle.diameter / 2, (-0.45 * screw.head_diameter, 0.45 * screw.head_diameter)
    support.add(
        Length(
            level(handle_level - radius, *span),
            level(handle_level + radius, *span),
            Wording("Ø", str(jack.handle_fit)),
            on_seat=True,
        )
    )

    def figure(key: str, digits: int = 3, factor: float = 1) -> str:
        return format_number(trace[key].value * factor, language, digits)

    force = 1000 * trace["handle.torque"].value / (trace["handle.persons"].value * trace["handle.length"].value)
    drawing.characteristic = [
        say("jack.load", language, value=figure("load", 4, 1e-3)),
        say("jack.lift", language, value=figure("lift")),
        say("jack.thread", language, value=thread.callout(language)),
        say("jack.torque", language, value=figure("handle.torque")),
        say("jack.force", language, value=format_number(round(force), language), persons=figure("handle.persons")),
        say("jack.efficiency", language, value=figure("jack.efficiency", 2)),
    ]
    drawing.require("require.reference", "jack.grease", position=grease_position)
    drawing.require(
        "jack.drill_nut",
        "jack.back_off",
        "jack.lock_threads",
        "jack.turns_freely",
        "jack.test",
        value=figure("load", 4, 1e-3 * _TEST_OVERLOAD),
    )
    if trace["thread.lowering_torque"].value < 0:
        drawing.require("jack.needs_brake")
    return drawing


def _across(product: Unit, jack: Jack) -> Picture:
    """Cut through the nut's set screw. Where a screw fills a nut, only the screw's thread is drawn (GOST 2.311)."""
    picture = section(product, TOP.offset(jack.body.set_screw.level), depth=1)
    kept = [curve for curve in picture.curves if curve.pen is not Pen.THIN or curve.centre is None]
    root = arc(0, jack.screw.helix.root_diameter / 2, 100, 270, Pen.THIN)
    axes = [Curve((picture.box.left * way, -picture.box.left * way), Pen.CENTRE) for way in (1, 1j)]
    return replace(picture, curves=[*kept, root, *axes])


def _support(drawing: Drawing, parent: View, whole: Picture, jack: Jack) -> View:
    """Enlarge the head, and the cup with its bearing and set screw."""
    half, bottom = 0.56 * jack.cup.top_diameter, jack.screw_level + jack.screw.head_bottom - jack.screw.groove_width / 3
    # The ring passes under the head, clear of the nut, and round the cup's rim.
    height = jack.height + half / 8 - bottom
    radius = (height**2 + half**2) / (2 * height)
    centre = 1j * (bottom + radius)
    return drawing.detail(parent, centre, radius, whole.within(disc(centre, radius)), 240)


def _section(product: Unit, jack: Jack) -> Picture:
    """The screw is not cut, but for local sections round its bolt and round the handle."""
    screw, hole, radius = jack.screw, jack.screw.bolt_hole, jack.handle.diameter / 2
    half, middle = 0.72 * hole.fastener.diameter, jack.screw_level + screw.handle_level
    reach = min(radius + 0.25 * screw.head_height, 0.36 * screw.head_height + 0.2 * radius)
    windows = [
        freehand(Box(-half, jack.screw_level - 3 * half, half, jack.screw_level + hole.drill_depth + half)),
        freehand(Box(-screw.head_diameter, middle - 0.82 * reach, screw.head_diameter, middle + 0.82 * reach)),
    ]
    return section(product, FRONT).revealing(section(product, FRONT, also_cut="screw"), shapely.union_all(windows))
