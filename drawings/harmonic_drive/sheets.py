"""The harmonic drive's drawings, and those of its plain turned parts."""

from collections.abc import Iterator

from detmash.calc.catalogue import Language, say
from detmash.calc.elements.shapes import TurnedShape
from detmash.calc.harmonic_drive import fits
from detmash.calc.harmonic_drive.nose import Nose, TappedShaft
from detmash.calc.harmonic_drive.shapes import Harmonic
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.elements import surfaces
from detmash.drawings.elements.shafts import finished, shaft_sheet
from detmash.drawings.elements.turned import Fits, completed, turned_drawing, turned_sheet
from detmash.drawings.harmonic_drive.assembly import assembly_sheet
from detmash.drawings.harmonic_drive.castings import casting_sheet
from detmash.drawings.harmonic_drive.coupling import cross_sheet, hub_sheet
from detmash.drawings.harmonic_drive.generators import generator_sheets
from detmash.drawings.harmonic_drive.splines import flexspline_sheet, ring_sheet
from detmash.parts.tree import Component


def drawings(documents: Documents[Harmonic]) -> Iterator[Drawing]:
    drive = documents.dimensions
    made, language = documents.product.made_parts(), documents.language
    yield assembly_sheet(documents)
    yield casting_sheet(made["housing"], drive, drive.housing, language)
    yield casting_sheet(made["cover"], drive, drive.cover, language)
    yield flexspline_sheet(documents)
    yield ring_sheet(documents)
    if drive.carrier:
        yield _ring_carrier(made["ring-carrier"], drive.carrier, drive, language)
    yield from generator_sheets(made, drive.floating.generator, language)
    yield hub_sheet(made["cross-hub"], drive.floating.hub, language)
    yield cross_sheet(made["cross"], drive.floating.cross, language)
    for name, end in (("output", drive.housing), ("input", drive.cover)):
        yield _shaft(made[f"{name}-shaft"], end.nose.shaft, language)
        yield _cap(made[f"{name}-cap"], end.nose, language)


def _cap(part: Component, nose: Nose, language: Language) -> Drawing:
    seats: Fits = {
        nose.bearing.outer_diameter: fits.CAP.shaft,
        nose.seal.outer_diameter: (fits.SEAL_POCKET, "seal_seat"),
    }
    drawing = turned_sheet(part, language, seats, (nose.face + nose.shim.span[1] - nose.cap_level, 0))
    drawing.least_scale = min(125 / nose.cap.diameter, 2.5)
    drawing.require("cap.paint")
    return drawing


def _ring_carrier(part: Component, shape: TurnedShape, drive: Harmonic, language: Language) -> Drawing:
    seats = {drive.housing.nose.shaft.seats[0].diameter: fits.HUB.hole, drive.ring.diameter: fits.SPIGOT.hole}
    drawing, turned, axis = turned_drawing(part, language, seats, (shape.span[1], shape.outline[0].y))
    drawing.least_scale = min(220 / shape.diameter, 2)
    floor = drive.ring_level + drive.ring.width
    surfaces.face(turned.view, "shoulder", turned.face(floor), drive.ring.diameter, axis)
    drawing.require("require.hardness", hardness="235...262 HB")
    return completed(drawing, turned)


def _shaft(part: Component, shaft: TappedShaft, language: Language) -> Drawing:
    drawing, turned, _ = shaft_sheet(part, shaft, shaft.outline(), language, hole=shaft.hole)
    drawing.least_scale = max(drawing.least_scale, min(200 / turned.view.picture.box.width, 2.5))
    drawing.requirements.insert(0, say("require.hardness", language, hardness="179...207 HB"))
    return finished(drawing, turned)
