"""Turned parts in section: their bolt holes, their keyed bores, and whole sheets of the plain ones."""

import math
from collections.abc import Mapping

from build123d import Plane

from detmash.calc.catalogue import Language
from detmash.calc.elements.shapes import Holes, Keyway, TurnedShape
from detmash.calc.standards.fits import geometric_tolerance
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import Wording
from detmash.drawings.drafting.leaders import level, upright
from detmash.drawings.drafting.marks import Curve, Pen, arc_through
from detmash.drawings.drafting.picture import sketch
from detmash.drawings.drafting.projection import section
from detmash.drawings.drafting.signs import Roughness, Tolerance
from detmash.drawings.drafting.turned import Turned, counted
from detmash.parts.tree import Component


def keyed_bore(drawing: Drawing, turned: Turned, keyway: Keyway, fit: str) -> str:
    """The bore's contour alone, beside the section. Returns the letter of its axis."""
    radius, half, top, datum = keyway.diameter / 2, keyway.key.width / 2, keyway.hub_reach, drawing.letter()
    foot = complex(half, math.sqrt(radius**2 - half**2))
    curves = [
        arc_through(foot, -1j * radius, -foot.conjugate()),
        Curve((foot, complex(half, top), complex(-half, top), -foot.conjugate())),
        Curve((-radius, radius), Pen.CENTRE),
        Curve((-1j * radius, 1j * top), Pen.CENTRE),
    ]
    view = drawing.view(sketch(curves), "right")
    walls = [upright(way * half, foot.imag, top, -way) for way in (1, -1)]
    symmetry = Frame("symmetry", geometric_tolerance(keyway.key.width, 10, "radial"), datum, "T")
    view.add(
        Length(upright(-radius, 0), upright(radius, 0), Wording("Ø", fit), datum=datum),
        Length(walls[0], walls[1], Wording(fit="JS9"), frames=[symmetry]),
        Length(level(-radius, 0), level(top, -half, half), Wording(limits=(0.2, 0))),
        Roughness(walls, 3.2),
    )
    turned.given.add(keyway.diameter)
    turned.roughness(1.6, turned.cylinder(keyway.diameter)[1:])
    return datum


def hole_circle(drawing: Drawing, turned: Turned, holes: Holes, span: tuple[float, float]) -> None:
    """Two of the holes lie in the section, between these stations."""
    middle, half = holes.circle / 2, holes.diameter / 2
    wording = Wording("Ø", below=counted("holes", holes.count, drawing.language))
    turned.view.add(
        Length(level(middle, *span), level(-middle, *span), Wording("Ø")),
        Length(
            level(middle - half, *span),
            level(middle + half, *span),
            wording,
            twin=(level(-middle - half, *span), level(half - middle, *span)),
        ),
    )
    drawing.require("require.equal_spacing")


def turned_sheet(
    part: Component, language: Language, fits: Mapping[float, str], seats: tuple[float, ...] = ()
) -> Drawing:
    """A section with every size. The first fit is the datum; `seats` are the faces that must run true to it."""
    shape: TurnedShape = part.dimensions
    drawing = Drawing(
        part, language, least_scale=1 if 125 < shape.diameter < 330 else min(170 / shape.diameter, 2), roughness=6.3
    )
    through = [holes for holes in shape.holes if not holes.span]
    angle = math.radians(through[0].first_angle if through and not shape.keyway else 0)
    view = drawing.view(
        section(part, Plane(origin=(0, 0, 0), x_dir=(0, 0, 1), z_dir=(-math.sin(angle), math.cos(angle), 0)))
    )
    turned, datum = Turned(view, shape.outline, language), ""
    for diameter, fit in fits.items():
        if shape.keyway and diameter == shape.keyway.diameter:
            datum = keyed_bore(drawing, turned, shape.keyway, fit)
            continue
        if datum:
            view.add(Tolerance(turned.cylinder(diameter), "runout", geometric_tolerance(diameter, 8, "radial"), datum))
        letter = "" if datum else drawing.letter()
        turned.diameter(diameter, fit, datum=letter)
        turned.roughness(1.6, turned.cylinder(diameter))
        datum = datum or letter
    for station in seats:
        view.add(Tolerance(turned.face(station), "runout", geometric_tolerance(shape.diameter, 7, "axial"), datum))
        turned.roughness(3.2, turned.face(station))
    if len(seats) == 2:
        turned.length(*seats)
    turned.finish()
    for holes in through:
        hole_circle(drawing, turned, holes, turned.span_at(holes.circle))
    for holes in shape.holes:
        if holes.remark:
            drawing.require(holes.remark, count=holes.count, diameter=float(holes.diameter), circle=float(holes.circle))
    if part.material and part.material.family == "iron":
        drawing.require("require.casting", "require.drafts")
    drawing.require("require.general_tolerances")
    return drawing
