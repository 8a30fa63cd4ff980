"""The drawings of the drum's unit: its assembly, the drum or sprocket, the shaft, the housing and its small parts."""

from collections.abc import Iterator
from typing import Any

from detmash.calc.catalogue import Language, say
from detmash.calc.elements.supports import CAP_FIELDS
from detmash.calc.stages.drum.carriers import WeldedDrum
from detmash.calc.stages.drum.dimensions import SPACER_FIT, DrumShaft, DrumUnit, InnerCap
from detmash.calc.stages.drum.pedestal import GREASE_STATION, GREASE_WAY
from detmash.calc.standards.retaining_rings import GROOVE_RADIUS
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.leaders import Note, upright
from detmash.drawings.drafting.marks import Curve, Pen
from detmash.drawings.drafting.outside import OutsideLength
from detmash.drawings.drafting.projection import LYING, section
from detmash.drawings.drafting.turned import Turned, counted
from detmash.drawings.elements import surfaces
from detmash.drawings.elements.caps import cap_sheet
from detmash.drawings.elements.shafts import finished, shaft_sheet
from detmash.drawings.elements.turned import Fits, completed, turned_drawing, turned_sheet
from detmash.drawings.stages.drum import carriers, mounting
from detmash.drawings.stages.drum.assembly import assembly
from detmash.drawings.stages.drum.pedestal import pedestal
from detmash.parts.tree import Component

_SMALL_CAP = 90  # mm of spigot, up to which its steps run together at full size
_LARGE_RING = 160  # mm, over which a ring at full size would stand alone on a mostly empty A3 sheet


def drawings(documents: Documents[Any], size: DrumUnit) -> Iterator[Drawing]:
    unit, language, closure = documents.product.unit("drum-unit"), documents.language, size.closure
    made, bore = unit.made_parts(), closure.bearing.outer_diameter
    yield assembly(unit, size, documents)
    if isinstance(size.carrier, WeldedDrum):
        yield carriers.drum(unit.unit("drum"), size.carrier, language)
    else:
        pitch = documents.calculation.trace["traction_pitch"].value
        yield carriers.traction_sprocket(made["traction-sprocket"], size.carrier, pitch, language)
    yield _shaft(made["drum-shaft"], size.shaft, language)
    yield pedestal(made["pedestal"], size.mounting.pedestal, language)
    for which, cap in (("through", closure.through_cap), ("blind", closure.blind_cap)):
        yield cap_sheet(made[f"drum-{which}-cap"], cap, language)
    yield _inner_cap(made["drum-inner-cap"], closure.inner_cap, language)
    yield _spacer(made["drum-spacer"], size, language)
    ring = turned_sheet(made["drum-locating-ring"], language, {bore: CAP_FIELDS["blind"]}, closure.locating_ring.span)
    if bore > _LARGE_RING:
        ring.least_scale = min(ring.least_scale, 0.5)
    yield ring
    if plate := size.mounting.plate:
        yield mounting.sole_plate(made["drum-sole-plate"], plate, language)
        if plate.is_lifting:
            yield mounting.packing(made["drum-packing"], plate, language)


def _shaft(part: Component, shaft: DrumShaft, language: Language) -> Drawing:
    drawing, turned, _ = shaft_sheet(part, shaft, shaft.outline(), language)
    (inner, outer), shoulder = shaft.groove, shaft.seat("bearing").start
    first, last, floor = shaft.seats[0], shaft.seats[-1], shaft.ring.groove_diameter / 2
    turned.diameter(2 * floor, near=-outer, wording=Wording("Ø", "h12", below=say("drum.two_grooves", language)))
    # The sizes from this shoulder stand above, and leave the room below to the bearing's seat.
    for station, wording in ((last.end, Wording()), (outer, Wording(limits=(0.2, 0)))):
        turned.view.add(OutsideLength(turned.face(shoulder)[0], turned.face(station)[0], wording, ways=[1j]))
        turned.join(shoulder, station)
    turned.length(first.start, -outer)
    for way in (1, -1):
        turned.join(way * inner, way * outer)
    detail = drawing.detail(turned.view, complex(-inner, floor), 2.2 * (outer - inner), size=40)
    walls = [upright(-station, floor, first.diameter / 2) for station in (inner, outer)]
    detail.add(Length(walls[0], walls[1], Wording(fit="H13", below=say("drum.two_grooves", language))))
    drawing.requirements.insert(0, say("require.hardness", language, hardness="179...207 HB"))
    drawing.require("drum.ring_grooves", radius=GROOVE_RADIUS)
    return finished(drawing, turned)


def _inner_cap(part: Component, size: InnerCap, language: Language) -> Drawing:
    cap = size.like
    fits: Fits = {cap.bore: CAP_FIELDS["through"], size.seal.outer_diameter: ("H8", "seal_seat")}
    drawing, turned, _ = turned_drawing(part, language, fits, (cap.spigot, 0))
    drawing.least_scale = max(drawing.least_scale, 2 * (cap.bore <= _SMALL_CAP))
    view, inside, outside = turned.view, cap.recess_diameter / 2, cap.bore / 2 - 1.5
    axes = [
        Curve((complex(GREASE_STATION, way * inside), complex(GREASE_STATION, way * outside)), Pen.CENTRE)
        for way in (1, -1)
    ]
    view.picture = view.picture.plus(*axes)
    walls = [
        upright(GREASE_STATION + side * GREASE_WAY / 2, way * inside, way * outside, -side)
        for way in (1, -1)
        for side in (1, -1)
    ]
    view.add(Note(walls, f"Ø{GREASE_WAY}", counted("holes", 2, language)))
    completed(drawing, turned).require("drum.grease_holes", "drum.cast_recess", "cap.paint")
    return drawing


def _spacer(part: Component, size: DrumUnit, language: Language) -> Drawing:
    shape, bore = size.spacer, size.closure.bearing.bore
    drawing = Drawing(part, language, min(50 / shape.diameter, 1), roughness=3.2)
    turned, datum = Turned(drawing.view(section(part, LYING)), shape.outline, language), drawing.letter()
    surfaces.cylinder(turned.view, "spigot", turned.cylinder(bore), SPACER_FIT.hole, letter=datum)
    surfaces.cylinder(turned.view, "seal_land", turned.cylinder(shape.diameter), "h11", datum)
    turned.given |= {bore, shape.diameter}
    for end in shape.span:
        surfaces.face(turned.view, "shoulder", turned.face(end), bore, datum)
    turned.length(*shape.span, Wording(limits=(size.spacer_stock + 0.5, size.spacer_stock)))
    turned.finish()
    drawing.require("require.hardness", hardness="40...45 HRC")
    drawing.require("drum.spacer_length", "require.general_tolerances", stock=size.spacer_stock)
    return drawing
