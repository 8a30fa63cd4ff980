"""The sheets of what is screwed into the castings: the dipstick with its parts, and the drain plug."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from build123d import Plane

from detmash.calc.catalogue import Language, say
from detmash.calc.elements.shapes import TurnedShape
from detmash.calc.stages.worm_reducer import fittings
from detmash.calc.stages.worm_reducer.fittings import (
    NECK_DIAMETER,
    ROD_DIAMETER,
    ROD_FIT,
    RUN_OUT,
    RUN_OUT_DEPTH,
    SCREWED_LENGTH,
)
from detmash.calc.stages.worm_reducer.housing import DIPSTICK_THREAD, PLUG_PITCH, PLUG_THREAD, Housing
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.drafting.labels import REFERENCE, Wording, size_text
from detmash.drawings.drafting.leaders import Edge, Note, level, upright
from detmash.drawings.drafting.marks import Curve, Pen, arc
from detmash.drawings.drafting.obstacles import Option
from detmash.drawings.drafting.picture import Picture
from detmash.drawings.drafting.projection import LYING, outside_view, section
from detmash.drawings.drafting.stage import Stage
from detmash.drawings.drafting.turned import Turned
from detmash.drawings.elements import surfaces
from detmash.drawings.elements.housings import tall
from detmash.drawings.elements.turned import completed
from detmash.parts.tree import Component, Unit

_SHOWN = 12  # mm of the plain rod that are drawn on each side of its break


@dataclass(frozen=True)
class _Brazed(Note):
    """The leader of a brazed joint, which carries the half ring of GOST 2.313."""

    def options(self, stage: Stage) -> Iterator[Option]:
        for option in super().options(stage):
            tip, knee, _ = next(mark for mark in option.marks if isinstance(mark, Curve)).points
            way = (knee - tip) / abs(knee - tip)
            if abs(knee - tip) > 11:
                sign = arc(0, 2, 90, 180, Pen.OUTLINE).moved((knee + tip) / 2, way)
                yield option._replace(marks=[*option.marks, sign._replace(pen=Pen.SIGN)])


def drawings(documents: Documents[Any], case: Housing) -> Iterator[Drawing]:
    made, language = documents.product.made_parts(), documents.language
    yield _dipstick(documents.product.unit("dipstick"), case, language)
    yield _knob(made["dipstick-knob"], language)
    yield _rod(made["dipstick-rod"], case, language)
    yield _plug(made["plug"], language)


def plug_thread(language: Language, fit: str) -> Wording:
    return Wording("M", suffix=f"×{size_text(PLUG_PITCH, language)}-{fit}")


def _marks(case: Housing) -> tuple[float, float]:
    """Return the stations of the lower and upper marks, from the knob's seat."""
    seat = case.wheel_height + case.dipstick_level
    return case.oil_level - seat, case.upper_oil_level - seat


def _shortened(picture: Picture, case: Housing) -> Picture:
    return picture.broken(_marks(case)[1] + _SHOWN, -SCREWED_LENGTH - _SHOWN)


def _dipstick(unit: Unit, case: Housing, language: Language) -> Drawing:
    drawing, whole = Drawing(unit, language, 4, code="assembly"), section(unit, LYING)
    view, box, rod, (lower, upper) = drawing.view(_shortened(whole, case)), whole.box, ROD_DIAMETER / 2, _marks(case)
    shank, joint = NECK_DIAMETER / 2, complex(-SCREWED_LENGTH, rod)
    requirements = "require.reference", "dipstick.solder", "dipstick.marks"  # in the order in which they are printed
    view.add(
        Length(upright(box.left, 0), upright(box.right, 0), REFERENCE),
        replace(tall(DIPSTICK_THREAD / 2, 1 - SCREWED_LENGTH, -RUN_OUT, Wording("M", suffix="-8g*")), on_seat=True),
        tall(box.top, box.right - 2, box.right - 1, Wording("Ø", suffix="*")),
        Length(
            level(shank, -SCREWED_LENGTH, 1),
            level(-shank, -SCREWED_LENGTH, 1),
            Wording("Ø", str(ROD_FIT)),
            on_seat=True,
        ),
        Length(upright(upper, -rod), upright(0, 1 - box.top), Wording(limits=(1, -1))),
        Length(upright(lower, -rod), upright(upper, -rod), REFERENCE),
        Note([Edge(complex(lower, rod), complex(lower, rod), (1j - 1) / 2**0.5)], say("reducer.oil_level", language)),
        Note(
            [Edge(complex(upper, rod), complex(upper, rod), (1j + 1) / 2**0.5)],
            say("reducer.upper_oil_level", language),
        ),
        _Brazed(
            [Edge(point, point, (point.imag / rod * 1j - 1) / 2**0.5) for point in (joint, joint.conjugate())],
            say("dipstick.braze", language, number=requirements.index("dipstick.solder") + 1),
        ),
    )
    drawing.require(*requirements)
    return drawing


def _thread(turned: Turned, diameter: float, wording: Wording) -> None:
    """Size a thread with its groove, and the face that it is screwed home against."""
    first, second = turned.cylinder(diameter)
    turned.view.add(Length(first, second, wording, on_seat=True))
    turned.given.add(diameter)
    turned.length(-SCREWED_LENGTH, 0)
    turned.length(-RUN_OUT, 0)
    turned.roughness(3.2, turned.cylinder(diameter))


def _groove(turned: Turned, diameter: float, near: float) -> None:
    """Give a groove's diameter in the groove. Carried out through the part, it would read as a bore."""
    first, second = turned.cylinder(diameter, near)
    turned.view.add(Length(first, second, Wording("Ø"), on_seat=True))
    turned.given.add(diameter)


def _knob(part: Component, language: Language) -> Drawing:
    drawing = Drawing(part, language, 2.5, 6.3)
    turned = Turned(drawing.view(section(part, LYING)), fittings.DIPSTICK_KNOB.outline, language)
    _thread(turned, DIPSTICK_THREAD, Wording("M", suffix="-8g"))
    turned.diameter(NECK_DIAMETER, ROD_FIT.hole)
    turned.length(-SCREWED_LENGTH, fittings.SOCKET_END)
    _groove(turned, DIPSTICK_THREAD - 2 * RUN_OUT_DEPTH, 0)
    _groove(turned, fittings.KNOB_WAIST, 0)
    turned.roughness(3.2, turned.cylinder(NECK_DIAMETER), turned.face(0))
    return completed(drawing, turned)


def _rod(part: Component, case: Housing, language: Language) -> Drawing:
    drawing, shape, (lower, upper) = Drawing(part, language, 2, 6.3), fittings.dipstick_rod(case), _marks(case)
    turned = Turned(drawing.view(_shortened(outside_view(part, LYING), case)), shape.outline, language)
    turned.diameter(NECK_DIAMETER, ROD_FIT.shaft, near=0)
    _groove(turned, NECK_DIAMETER, lower)
    turned.diameter(ROD_DIAMETER, near=shape.span[0])
    turned.roughness(3.2, turned.cylinder(NECK_DIAMETER, 0))
    turned.length(upper, -SCREWED_LENGTH, Wording(limits=(0.5, -0.5)))
    turned.length(lower, upper)
    turned.length(-SCREWED_LENGTH, shape.span[1])
    return completed(drawing, turned)


def _plug(part: Component, language: Language) -> Drawing:
    drawing, shape, top = Drawing(part, language, 2, 6.3), TurnedShape(fittings.PLUG), fittings.PLUG_HEAD
    turned = Turned(drawing.view(outside_view(part, LYING)), shape.outline, language)
    head = outside_view(part, Plane((0, 0, 0), x_dir=(0, -1, 0), z_dir=(0, 0, 1)))
    head = replace(head, curves=[curve for curve in head.curves if curve.pen is not Pen.THIN])  # the hidden thread
    end, axis = drawing.sight(turned.view, complex(top, 0), -1, head), drawing.letter()
    wording = plug_thread(language, "8g")
    turned.diameter(PLUG_THREAD, wording=wording, datum=axis)
    _groove(turned, PLUG_THREAD - 2 * RUN_OUT_DEPTH, 0)
    turned.length(-SCREWED_LENGTH, 0)
    turned.length(-RUN_OUT, 0)
    turned.length(0, shape.span[1])
    turned.view.add(Length(turned.face(-SCREWED_LENGTH)[0], upright(top, 0, fittings.PLUG_FLATS / 4)))
    surfaces.face(turned.view, "sealing_face", turned.face(0), shape.diameter, axis)
    flats = fittings.PLUG_FLATS / 2
    end.add(Length(upright(-flats, -flats / 2, flats / 2), upright(flats, -flats / 2, flats / 2), Wording(fit="h13")))
    return completed(drawing, turned)
