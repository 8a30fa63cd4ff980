"""The fluted link's working drawing."""

import cmath
import math

import shapely

from detmash.calc.catalogue import Language, say
from detmash.calc.drafting_roller.shapes import Joint, Link
from detmash.calc.standards.flutes import Flutes
from detmash.calc.trace.record import Trace
from detmash.drawings.drafting.arcs import Radius
from detmash.drawings.drafting.dimensions import Chamfer, Length
from detmash.drawings.drafting.drawing import Drawing, View, parameters
from detmash.drawings.drafting.frames import Frame
from detmash.drawings.drafting.labels import REFERENCE, Wording, size_text
from detmash.drawings.drafting.leaders import Edge, Note, level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen, arc_through, coordinates, heading
from detmash.drawings.drafting.picture import Picture, freehand, sketch
from detmash.drawings.drafting.projection import LYING, outside_view, section
from detmash.drawings.drafting.signs import Roughness, Tolerance
from detmash.drawings.drafting.turned import Turned, counted
from detmash.drawings.elements import surfaces
from detmash.parts.tree import Component

_JOINT_RUNOUT = 0.01  # of the faces and the pilot by which two links meet


def link(part: Component, trace: Trace, language: Language) -> Drawing:
    size: Link = part.dimensions
    flutes, joint, starts, width, length = size.flutes, size.joint, size.boss_starts, size.boss_width, size.length
    rows: list[tuple[str, str, str | float]] = [
        ("flutes", "z", flutes.number),
        ("flute_pitch", "t", round(trace["link.flute_pitch"].value, 2)),
    ]
    foot, edge = flutes.period()[2]
    rows += [("flank_angle", "α", f"≈{2 * math.degrees(cmath.phase(edge - foot)):.0f}°")]
    rows += [("flute_angle", "β", f"{size_text(size.helix_angle, language)}°")] if size.helix_angle else []
    table = parameters(language, [*rows, ("flute_standard", "", say("standard", language, number="12188-66"))])
    drawing = Drawing(part, language, min(25 / flutes.diameter, 1), roughness=3.2, parameters=table)

    radius = flutes.diameter / 2
    picture = outside_view(part, LYING).revealing(
        section(part, LYING), freehand(Box(-30, -2 * radius, joint.depth, 2 * radius))
    )
    # A few thin lines on the last boss stand for the flutes.
    rise = width * math.tan(math.radians(size.helix_angle))
    picture = picture.plus(
        *(
            Curve((complex(starts[-1], y - rise / 2), complex(starts[-1] + width, y + rise / 2)), Pen.THIN)
            for y in (0.3 * radius, 0.45 * radius, 0.6 * radius)
            if y + rise / 2 < radius and size.bosses > 1
        )
    )
    whole = picture
    if size.bosses > 3:
        picture = picture.broken(
            starts[1] + width + 0.25 * (size.gauge - width), starts[-1] - 0.3 * (size.gauge - width)
        )
    view = drawing.view(picture)
    _profile(drawing, view, flutes, starts[-1] + width / 2)

    turned = Turned(view, size.outline(), language)
    socket = _enlarged(drawing, turned, whole, joint.depth / 2, 1.06 * abs(complex(joint.depth / 2, radius)))
    reach = (joint.journal_length + joint.length) / 2
    spigot = _enlarged(
        drawing, turned, whole, length + joint.length - reach, 1.06 * abs(complex(reach, size.plain / 2))
    )
    journal_datum, pilot_datum = drawing.letter(), drawing.letter()
    axis = journal_datum + pilot_datum
    _socket(socket, joint, pilot_datum, axis)
    _spigot(spigot, joint, length, journal_datum, axis)

    turned.diameter(flutes.diameter, "h9", near=starts[min(1, size.bosses - 1)] + width / 2)
    turned.diameter(size.plain, near=starts[0] + width + 2)
    turned.length(0, length + joint.length, REFERENCE)
    turned.length(0, length, Wording(limits=(0.05, -0.05)))
    turned.length(0, starts[0])
    turned.length(starts[0], starts[0] + width)
    if size.bosses > 1:
        turned.length(starts[0], starts[1], Wording(limits=(0.2, -0.2)))
    if size.bosses > 2:
        turned.length(starts[0], starts[-1], Wording(prefix=f"{size.bosses - 1}×{size_text(size.gauge, language)}="))
    boss = turned.cylinder(flutes.diameter, starts[-1] + width / 2)
    view.add(Tolerance(boss, "runout", trace["link.runout"].value, axis))

    # A link that also serves the front line must be as hard as that one.
    is_front = trace["roller_1.diameter"].value == flutes.diameter
    is_mild = size.material.grade in ("Сталь 10", "Сталь 15", "Сталь 20")
    drawing.require(
        "roller.carburised" if is_mild else "roller.induction",
        hardness=float(max(trace["link.hardness"].value, 55 * is_front)),
        journal=float(joint.journal),
    )
    drawing.require(
        "roller.bosses" if size.bosses > 1 else "roller.one_boss",
        "require.reference",
        "require.edges",
        "require.general_tolerances",
        count=size.bosses,
    )
    return drawing


def _enlarged(drawing: Drawing, parent: Turned, whole: Picture, station: float, radius: float) -> Turned:
    picture = whole.within(shapely.Point(station, 0).buffer(radius))
    return Turned(drawing.detail(parent.view, station, radius, picture, 150), parent.outline, parent.language)


def _socket(turned: Turned, joint: Joint, letter: str, axis: str) -> None:
    view, nut, half = turned.view, joint.nut(), joint.thread.diameter / 2
    turned.diameter(joint.pilot, "H8", near=joint.pilot_length / 2, datum=letter)
    turned.diameter(joint.pilot, near=joint.depth)
    walls = [level(way * half, nut.bottom + 2, nut.top - 2) for way in (1, -1)]
    view.add(Length(walls[0], walls[1], Wording(text=joint.thread.callout(turned.language, "6H")), inside=True))
    for station in (nut.bottom, nut.top, joint.depth):
        turned.length(0, station)
    # The cones at the thread's ends are as deep as the thread makes them, so their angle is given.
    cones = [(complex(one.y, -one.x), complex(other.y, -other.x)) for one, other in (nut.blank()[:2], nut.blank()[2:])]
    edges = [Edge(*cone, heading(angle)) for cone, angle in zip(cones, (135, 45), strict=True)]
    view.add(Note(edges, "45°", counted("chamfers", len(edges), turned.language)))
    mouth = [corner for corner in turned.outline if corner.y == 0 and corner.chamfer]
    chamfers = [
        Edge(1j * (corner.x + way * corner.chamfer), complex(corner.chamfer, corner.x), heading(180 + 45 * way))
        for corner, way in zip(mouth, (1, -1), strict=True)
    ]
    view.add(Chamfer(chamfers, below=counted("chamfers", len(chamfers), turned.language), on_shelf=True))
    surfaces.mark(view, turned.face(0), 0.8, [Frame("runout", _JOINT_RUNOUT, axis)])
    turned.roughness(0.8, turned.cylinder(joint.pilot, joint.pilot_length / 2))


def _spigot(turned: Turned, joint: Joint, face: float, letter: str, axis: str) -> None:
    view, screw, middle = turned.view, joint.screw(face), face + joint.pilot_length / 2
    journal, pilot = turned.cylinder(joint.journal), turned.cylinder(joint.pilot, middle)
    turned.diameter(joint.journal, "h6", datum=letter)
    turned.diameter(joint.pilot, "h7", near=middle)
    turned.diameter(screw.end_diameter)
    turned.diameter(joint.thread.diameter, wording=Wording(text=joint.thread.callout(turned.language, "6g")))
    for station in (face - joint.journal_length, face + joint.pilot_length, screw.bottom, screw.top):
        turned.length(face, station)
    arcs = [
        (centre, centre - corner.fillet * heading(45 * side))
        for corner in turned.outline
        if corner.fillet
        for side in (1, -1)
        for centre in [complex(corner.y + corner.fillet, side * (corner.x + corner.fillet))]
    ]
    view.add(Radius(arcs, Wording("R", below=say("roller.two_radii", turned.language))))
    crest, end = (complex(corner.y, corner.x) for corner in screw.blank()[2:])
    view.add(Chamfer(_mirrored(crest, end), below=counted("chamfers", 2, turned.language)))
    lead_in = next(corner for corner in turned.outline if corner.y > face and corner.chamfer)
    corner = complex(lead_in.y, lead_in.x)
    view.add(Chamfer(_mirrored(corner - lead_in.chamfer, corner - 1j * lead_in.chamfer), on_shelf=True))
    surfaces.mark(view, journal, 0.32, surfaces.frames("bearing_seat", joint.journal))
    for edges in (pilot, turned.face(face)):
        surfaces.mark(view, edges, 0.8, [Frame("runout", _JOINT_RUNOUT, axis)], on_seat=edges is pilot)


def _mirrored(start: complex, end: complex) -> list[Edge]:
    """Return both sides of a chamfer that faces right."""
    return [Edge(start, end, heading(45)), Edge(start.conjugate(), end.conjugate(), heading(-45))]


def _profile(drawing: Drawing, parent: View, flutes: Flutes, station: float) -> None:
    """Three flutes seen along the axis."""
    pieces, step, radius = flutes.period(), cmath.rect(1, math.tau / flutes.number), flutes.diameter / 2
    # A land stands at the top, so that its width is measured square.
    runs = [[1j * point * step ** (turn - 0.5) for point in piece] for turn in range(-2, 4) for piece in pieces]
    curves = [arc_through(*run) if len(run) == 3 else Curve(run) for run in runs]
    chain = [
        point
        for curve, run in zip(curves, runs, strict=True)
        for point in sorted(curve.points, key=lambda point: abs(point - run[0]))
    ]
    metal, pitch = shapely.Polygon(coordinates([*chain, 0j])).buffer(0), radius * math.tau / flutes.number
    window = Box(-1.35 * pitch, radius - flutes.depth - 0.45 * pitch, 1.35 * pitch, radius + pitch)
    ends = (complex(station, -radius), complex(station, radius))
    view = drawing.cut(parent, ends, 1, sketch(curves, [metal]).within(freehand(window)), size=95)
    bottom, flank, land = runs[9], runs[10], runs[11]
    way = bottom[1] / abs(bottom[1])
    view.add(
        Length(upright(land[0].real, land[0].imag), upright(land[2].real, land[2].imag), Wording(limits=(0.05, 0))),
        Length(Edge(bottom[1], bottom[1], way), Edge(radius * way, radius * way, way), along=way),
        Radius([(curves[index].centre or 0j, runs[index][1]) for index in (9, 13)], Wording("R", suffix="*")),
        Roughness([Edge(runs[15][0], runs[15][2], 1j), Edge(flank[0], flank[1], 0)], 0.32),
    )
    view.picture = view.picture.plus(Curve([radius * way * step**share for share in (-0.35, 0, 0.35)], Pen.THIN))
