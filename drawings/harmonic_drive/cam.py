"""The cam's working drawing."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from detmash.calc.catalogue import Language, say
from detmash.calc.harmonic_drive import fits
from detmash.calc.harmonic_drive.generators import Cam
from detmash.calc.standards.fits import geometric_tolerance
from detmash.drawings.drafting.dimensions import Chamfer, Length
from detmash.drawings.drafting.drawing import Drawing, Parameter, View
from detmash.drawings.drafting.labels import Wording, size_text
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.lettering import LARGE
from detmash.drawings.drafting.marks import Curve, Mark, Pen, Text, arc, arrow, heading
from detmash.drawings.drafting.obstacles import Option
from detmash.drawings.drafting.projection import outside_view, section
from detmash.drawings.drafting.signs import Roughness, Tolerance
from detmash.drawings.drafting.stage import Stage
from detmash.drawings.drafting.turned import Turned
from detmash.drawings.elements import surfaces
from detmash.drawings.harmonic_drive.coupling import slot_walls
from detmash.drawings.harmonic_drive.planes import across, centre_lines, lengthwise
from detmash.parts.tree import Component

_STEP = 5  # degrees between the rows of the table


@dataclass(frozen=True)
class _Polar:
    """The letters of the table: ρ on a ray to the profile, and φ from the major axis, which points left."""

    major: float
    angle: float
    radius: float

    def rank(self, scale: float) -> float:
        return 0

    def options(self, stage: Stage) -> Iterator[Option]:
        centre, spoke, reach = stage.at(0), -heading(-self.angle), self.major * stage.scale + 12
        tip = stage.at(self.radius * spoke)
        marks: list[Mark] = [
            Curve((centre, centre + (reach + 2) * spoke), Pen.SIGN),
            Curve((stage.at(-self.major) - 4, centre - reach - 2), Pen.SIGN),
            arrow(tip, spoke, Pen.SIGN),
            arc(centre, reach, 180 - self.angle, self.angle, Pen.SIGN),
            arrow(centre + reach * spoke, -1j * spoke, Pen.SIGN),
            Text("ρ", tip - 10 * spoke - 3j * spoke, LARGE, True, -spoke, pen=Pen.SIGN),
            Text("φ", centre - (reach + 4) * heading(-self.angle / 2), LARGE, True, pen=Pen.SIGN),
        ]
        yield Option(0, marks, may_cross_part=True)


def cam_sheet(part: Component, size: Cam, language: Language) -> Drawing:
    profile, (slot, depth, length), top = size.profile(), size.slot, size.shoulder / 2
    drawing = Drawing(part, language, min(115 / size.bearing.bore, 2.5), 3.2, parameters=_table(size, language))
    # The section runs along the slot, so the major axis is level in the other views.
    view = drawing.view(section(part, lengthwise(90)))
    end = drawing.view(outside_view(part, across(0, 1, 90)), "right")
    oval = section(part, across(size.middle, 1, 90), depth=0.1).plus(*centre_lines(top))
    cut = drawing.cut(view, (complex(size.middle, -top), complex(size.middle, top)), 1, oval)
    rim = [Edge(point, point, point / abs(point)) for point in (-profile[[65, 115, 155]].conj()).tolist()]
    cut.add(_Polar(abs(profile[0]), 36, abs(profile[18])), Roughness(rim, 0.8))
    turned = Turned(view, size.outline(has_seat=False), language)
    centre = complex((size.seat + size.width) / 2 - 1, size.core / 2)
    seat = drawing.detail(view, centre, 0.55 * (size.width - size.seat) + 2, size=150)
    datum = drawing.letter()
    _seat(seat, turned, size, datum)

    surfaces.cylinder(view, "spigot", turned.cylinder(size.ring.seat, size.width), fits.CAM_WASHER.shaft, letter=datum)
    bore = [level(way * size.bore / 2, depth, size.length, -way) for way in (1, -1)]
    turned.given |= {size.ring.seat, size.bore, size.core}
    turned.diameter(size.ring.groove_diameter, "h12")
    groove = [level(way * size.core / 2, size.seat, size.seat + 1) for way in (1, -1)]
    surfaces.face(view, "flange", turned.face(0), size.shoulder, datum)
    surfaces.face(view, "flange", turned.face(size.length), size.pocket or size.ring.seat, datum)
    view.add(
        Length(bore[0], bore[1], Wording("Ø"), inside=True),
        Length(groove[0], groove[1], Wording("Ø"), on_seat=True),
        Length(upright(0, -top + 0.5, -slot), upright(depth, -min(length / 2, top), -size.bore / 2)),
    )
    turned.length(0, size.seat)
    turned.length(0, size.length, Wording(limits=(0, -0.1)))
    turned.finish()

    reach = min(size.slot.straight, size.shoulder - 2) / 2
    slot_walls(end, [upright(way * slot / 2, size.bore / 2, reach, -way) for way in (1, -1)], datum)
    if length < size.shoulder:
        end.add(Length(level(length / 2, 0), level(-length / 2, 0)))
    drawing.require("require.hardness", "harmonic.profile", hardness="45...50 HRC")
    drawing.require("require.edges", "require.general_tolerances")
    return drawing


def _seat(view: View, turned: Turned, size: Cam, datum: str) -> None:
    """Size the bearing's seat and the ring's groove, in the detail of the upper half."""
    height, start, end = size.profile()[45].imag, size.seat + 1, size.tail - size.chamfer
    cone = Edge(complex(end, height), complex(size.tail, height - size.chamfer), heading(45))
    shoulder, groove = turned.face(size.seat)[:1], size.ring_level
    surfaces.face(view, "shoulder", shoulder, size.shoulder, datum)
    view.add(
        Tolerance([level(height, start, end)], "profile", geometric_tolerance(size.bearing.bore, 5, "radial"), datum),
        Length(shoulder[0], upright(start, size.core / 2, height)),
        Chamfer([cone], below=say("harmonic.all_round", turned.language), on_shelf=True),
    )
    for first, last, wording in (
        (size.seat, size.tail, Wording(limits=(0, -0.1))),
        (size.seat, groove, Wording(limits=(0.1, 0))),
        (groove, groove + size.ring.groove_width, Wording(fit="H13")),
    ):
        view.add(Length(turned.face(first)[0], turned.face(last)[0], wording))
        turned.join(first, last)


def _table(size: Cam, language: Language) -> list[Parameter]:
    """Return a row for each radius, with all the angles at which the profile has it."""
    pitch = 360 // size.wave.terms[0][0]
    rows = [Parameter(say("harmonic.cam_angle", language), "", say("harmonic.cam_radius", language))]
    for angle in range(0, pitch // 2 + 1, _STEP):
        angles = sorted({(crest + way * angle) % 360 for crest in range(0, 360, pitch) for way in (1, -1)})
        radius = size.bearing.bore / 2 + float(size.wave.at(np.radians(angle)))
        rows.append(Parameter("; ".join(f"{each}°" for each in angles), "", size_text(radius, language), not angle))
    return rows
