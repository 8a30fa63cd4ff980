"""Working drawings of the screw and the nut."""

from build123d import Plane

from detmash.calc.catalogue import Language, Message, say
from detmash.calc.screw_jack.dimensions import Jack
from detmash.calc.standards.fits import geometric_tolerance
from detmash.calc.trace.expression import ceiling
from detmash.drawings.drafting.arcs import circle
from detmash.drawings.drafting.dimensions import Chamfer, Length
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.marks import Box, Pen
from detmash.drawings.drafting.picture import freehand
from detmash.drawings.drafting.projection import LYING, outside_view, section
from detmash.drawings.drafting.threads import TAPPED, profile_detail
from detmash.drawings.drafting.turned import Turned
from detmash.drawings.elements import surfaces
from detmash.parts.tree import Component

_ALONG_CROSS_HOLE = Plane(origin=(0, 0, 0), x_dir=(0, 0, 1), z_dir=(1, 0, 0))
_FROM_BELOW = Plane(origin=(0, 0, 0), x_dir=(0, 1, 0), z_dir=(0, 0, -1))  # with x up, as a lying part has it


def screw(part: Component, jack: Jack, language: Language) -> Drawing:
    size, helix, hole = jack.screw, jack.screw.helix, jack.screw.bolt_hole
    diameter, bolt = jack.thread.diameter, hole.fastener
    drawing = Drawing(part, language, least_scale=min(36 / size.spigot_diameter, 1), roughness=6.3)
    hole_end = hole.drill_depth + 0.5 * bolt.diameter
    window = freehand(Box(-diameter, -0.72 * bolt.diameter, hole_end, 0.72 * bolt.diameter))
    picture = outside_view(part, _ALONG_CROSS_HOLE).revealing(section(part, _ALONG_CROSS_HOLE), window)
    kept = hole_end + 0.9 * diameter
    view = drawing.view(picture.broken(kept, helix.top - 1.3 * diameter))
    profile_detail(drawing, view, helix, helix.top - 0.7 * diameter, -1, bool(jack.thread.form.standard))

    turned = Turned(view, size.outline(), language)
    datum = drawing.letter()
    turned.diameter(diameter, wording=_thread(jack, jack.thread.form.screw_class, language), datum=datum)
    turned.diameter(helix.end_diameter)
    if not jack.thread.form.standard:
        roots = [level(way * helix.root_diameter / 2, hole_end, kept) for way in (1, -1)]
        view.add(Length(roots[0], roots[1], Wording("Ø"), inside=True))
    turned.diameter(size.head_diameter)
    turned.diameter(size.spigot_diameter, jack.spigot_fit.shaft, near=size.head_top)
    turned.diameter(size.keeper_diameter)
    turned.length(0, size.length)
    turned.length(0, size.head_bottom)
    turned.length(helix.top, size.head_bottom)
    turned.length(size.head_top, size.length)
    turned.length(size.head_top, size.keeper_bottom)
    turned.length(size.keeper_bottom, size.keeper_bottom + size.keeper_width)
    turned.chamfers(largest=diameter)
    turned.fillets()

    centre, radius = size.handle_level, size.handle_hole / 2
    view.add(
        circle(
            [centre],
            size.handle_hole,
            Wording("Ø", jack.handle_fit.hole, below=say("jack.through", language)),
            roughness=3.2,
        )
    )
    turned.between([upright(centre, radius), upright(centre, -radius)], turned.face(size.head_top))
    view.add(Length(level(bolt.diameter / 2, 0), level(-bolt.diameter / 2, 0), TAPPED))
    for depth, half in ((hole.thread_depth, bolt.diameter / 2), (hole.drill_depth, bolt.minor_diameter / 2)):
        turned.between(turned.face(0), [upright(depth, half), upright(depth, -half)])
    mouth, throat = complex(0, bolt.minor_diameter / 2 + hole.chamfer), complex(hole.chamfer, bolt.minor_diameter / 2)
    view.add(Chamfer([Edge(mouth, throat, -1), Edge(mouth.conjugate(), throat.conjugate(), -1)], on_shelf=True))

    seat, shoulder = turned.cylinder(size.spigot_diameter, size.head_top), turned.face(size.head_top)
    # The datum is a thread, which cannot be held to the grades of a shaft's journals.
    form = surfaces.frames("bearing_seat", size.spigot_diameter) if jack.bearing else []
    runout = Frame("runout", geometric_tolerance(size.spigot_diameter, 9, "radial"), datum)
    surfaces.mark(view, seat, 0.8 if jack.bearing else 1.6, [runout, *form], on_seat=True)
    surfaces.mark(view, shoulder, 1.6, [Frame("runout", geometric_tolerance(size.head_diameter, 9, "axial"), datum)])

    if jack.screw_hardened:
        drawing.require("require.hardness", hardness="40...45 HRC")
    drawing.require("require.centres")
    _thread_requirements(drawing, jack)
    return drawing


def nut(part: Component, jack: Jack, language: Language, mate: Component | None = None) -> Drawing:
    """With a `mate`, one half of a split nut. The other half is then drawn in thin lines, as it is machined with it."""
    size, helix = jack.nut, jack.nut.helix
    drawing = Drawing(part, language, least_scale=75 / size.flange_diameter, roughness=6.3)
    picture = section(part, LYING)
    if mate:
        picture = picture.plus(
            *(curve._replace(pen=Pen.THIN) for curve in section(mate, LYING).curves if curve.pen is not Pen.CENTRE)
        )
    view = drawing.view(picture)
    is_drilled, side = part.name == "nut", 1 if mate and part.name == "nut" else -1
    profile_detail(drawing, view, helix, 0.7 * size.height, side, bool(jack.thread.form.standard))

    turned, datum = Turned(view, size.outline(), language), drawing.letter()
    root, lead_in = helix.root_diameter / 2, (helix.end_diameter - helix.root_diameter) / 2
    wording = _thread(jack, jack.thread.form.nut_class, language)
    span = (lead_in, size.height - lead_in)
    view.add(Length(level(root, *span), level(-root, *span), wording, inside=True, datum=datum))
    turned.diameter(size.outer_diameter, jack.nut_fit.shaft)
    turned.diameter(size.flange_diameter)
    if not jack.thread.form.standard:
        turned.diameter(helix.crest_diameter)
    turned.length(0, size.height)
    turned.length(size.seat_length, size.height)
    turned.chamfers(largest=size.height)
    if is_drilled:
        outer, half = size.outer_diameter / 2, size.hole_diameter / 2
        left, right = size.hole_level - half, size.hole_level + half
        view.add(Length(upright(left, outer), upright(right, outer), Wording("Ø")))
        view.add(Length(level(outer - size.hole_depth, left, right), level(outer, size.chamfer, left)))
        turned.between([upright(size.hole_level, outer)], turned.face(size.seat_length)[:1], REFERENCE)

    def own(edges: list[Edge]) -> list[Edge]:
        return [edge for edge in edges if not mate or edge.start.imag * side > 0]

    seat, shoulder = own(turned.cylinder(size.outer_diameter)), own(turned.face(size.seat_length))
    surfaces.mark(view, seat, 1.6, [Frame("runout", geometric_tolerance(size.outer_diameter, 8, "radial"), datum)])
    surfaces.mark(view, shoulder, 3.2, [Frame("runout", geometric_tolerance(size.flange_diameter, 9, "axial"), datum)])
    if mate:
        inner, flange = helix.crest_diameter / 2, size.flange_diameter / 2
        faces = [level(0, way * inner, way * flange, -side) for way in (1, -1)]
        end = drawing.view(outside_view(part, _FROM_BELOW), "right")
        surfaces.face(end, "joint_face", faces, size.height)
        end.add(Length(faces[0], level(side * flange, 0), REFERENCE))
    _thread_requirements(drawing, jack)
    return drawing


def _thread(jack: Jack, tolerance_class: str, language: Language) -> Wording:
    """A square thread has no designation in the standards, so its diameter is given."""
    return Wording(text=jack.thread.callout(language, tolerance_class)) if jack.thread.form.standard else Wording("Ø")


def _thread_requirements(drawing: Drawing, jack: Jack) -> None:
    thread = jack.thread
    drawing.require("require.reference")
    if thread.form.standard:
        drawing.require("jack.thread_standard", standard=Message("standard", number=thread.form.standard))
    else:
        drawing.require(
            "jack.square_thread", starts=thread.starts, lead=thread.lead, hand=Message(f"option.{thread.hand}")
        )
    drawing.require("jack.blunt", value=float(ceiling(0.1 * thread.pitch, 0.1)))
    drawing.require("require.general_tolerances")
