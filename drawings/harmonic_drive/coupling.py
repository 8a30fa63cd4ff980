"""The working drawings of the generator's coupling: its hub and its cross, and the slots in which the cross slides."""

import math
from dataclasses import replace

from detmash.calc.catalogue import Language, say
from detmash.calc.harmonic_drive import fits
from detmash.calc.harmonic_drive.generators import SLEEVE_LIMITS, Cross, CrossHub
from detmash.calc.standards.fits import geometric_tolerance
from detmash.drawings.drafting.arcs import circle
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.leaders import Edge, level, upright
from detmash.drawings.drafting.projection import LYING, outside_view, section
from detmash.drawings.drafting.signs import Roughness
from detmash.drawings.drafting.turned import Turned
from detmash.drawings.elements import surfaces
from detmash.drawings.elements.hubs import bore_contour, keyed_bore
from detmash.drawings.harmonic_drive.planes import across
from detmash.parts.tree import Component

_SLIDING = 1.6  # Ra


def slot_walls(view: View, walls: list[Edge], datum: str, below: str = "") -> None:
    """Size a slot in which the cross's lugs slide, and centre it on an axis."""
    width = Length(walls[0], walls[1]).value
    symmetry = Frame("symmetry", geometric_tolerance(width, 10, "radial"), datum, "T")
    opposite = [Edge(-wall.start, -wall.end, -wall.normal) for wall in walls]  # beyond the bore
    view.add(Length(walls[0], walls[1], Wording(fit=fits.LUG.hole, below=below), frames=[symmetry]))
    view.add(Roughness([*walls, *opposite], _SLIDING))


def hub_sheet(part: Component, size: CrossHub, language: Language) -> Drawing:
    cross, shape = size.cross, size.shape
    drawing = Drawing(part, language, min(90 / cross.diameter, 2.5), roughness=6.3)
    view = drawing.view(section(part, LYING))
    end = drawing.view(outside_view(part, across(0, 1)), "right")
    # The section runs through the slots, so the flange is seen only as far as their walls reach.
    half, floor = cross.lug_width / 2, cross.lug_span[0] - cross.travel
    reach = math.sqrt(cross.diameter**2 / 4 - half**2)
    turned = Turned(view, [corner._replace(x=min(corner.x, reach)) for corner in shape.outline], language)
    turned.given.add(2 * reach)
    datum = ""
    if shape.keyway:
        # The keyway is in line with a slot, and may be as wide, so its sizes have a view of their own.
        bore = drawing.sight(view, complex(shape.span[1], shape.keyway.diameter / 4), -1, bore_contour(shape.keyway))
        bore.size = 50
        datum = keyed_bore(drawing, turned, shape.keyway, fits.HUB.hole, bore)
    walls = [upright(way * half, -floor, -reach, -way) for way in (1, -1)]
    slot_walls(end, walls, datum, say("harmonic.two_slots", language))
    end.add(replace(circle([0], cross.diameter), half_angle=20))  # clear of the slots
    view.add(Length(level(floor, 0, cross.level), level(-floor, 0, cross.level)))
    surfaces.face(view, "hub_face", turned.face(0), cross.diameter, datum)
    surfaces.face(view, "flange", turned.face(cross.level), cross.diameter, datum)
    turned.length(0, shape.span[1])
    turned.length(cross.level, shape.span[1], Wording(limits=SLEEVE_LIMITS))
    turned.finish()
    drawing.require("require.hardness", "require.edges", "require.general_tolerances", hardness="40...45 HRC")
    return drawing


def cross_sheet(part: Component, size: Cross, language: Language) -> Drawing:
    half, (near, far), height, top = size.lug_width / 2, size.lug_span, size.lug_height, size.thickness
    radius = size.diameter / 2
    drawing = Drawing(part, language, min(80 / size.diameter, 2.5), roughness=6.3)
    view = drawing.view(outside_view(part, LYING))
    left = drawing.view(outside_view(part, across(0, 1)), "right")
    right = drawing.sight(view, complex(top + height, radius / 2), -1, outside_view(part, across(0, -1)))
    lugs, face = drawing.letter(), drawing.letter()
    wording, square = Wording(fit=fits.LUG.shaft), Frame("square", geometric_tolerance(size.diameter, 9, "axial"), lugs)
    lower = [upright(way * half, near, far, way) for way in (1, -1)]
    upper = [level(way * half, near, far, way) for way in (1, -1)]
    left.add(
        circle([0], size.diameter),
        circle([0], size.bore),
        Length(lower[0], lower[1], wording, datum=lugs),
        Roughness(lower, _SLIDING),
        *(Length(level(each, -half, half), level(-each, -half, half)) for each in (near, far)),
    )
    right.add(
        Length(upper[0], upper[1], wording, frames=[square]),
        Roughness(upper, _SLIDING),
        *(Length(upright(each, -half, half), upright(-each, -half, half)) for each in (near, far)),
    )
    first = [upright(0, -near, near, -1)]
    second = [upright(top, way * half, way * radius) for way in (1, -1)]
    surfaces.face(view, "clamped_face", first, size.diameter, letter=face)
    surfaces.face(view, "clamped_face", second, size.diameter, face)
    view.add(
        Length(upright(0, far, radius), second[0], Wording(limits=(0, -0.05))),
        Length(upright(-height, -near, -far), upright(0, -far, -radius)),
        Length(second[1], upright(top + height, -half, half)),
    )
    drawing.require("require.edges", "require.general_tolerances")
    return drawing
