"""The drawings of a bearing housing's sole plate and of its packing."""

from build123d import Plane

from detmash.calc.catalogue import Language, say
from detmash.calc.stages.drum.pedestal import SolePlate
from detmash.drawings.drafting.arcs import Radius
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import level, upright
from detmash.drawings.drafting.marks import Curve, Pen, heading
from detmash.drawings.drafting.projection import LEFT, outside_view, section
from detmash.drawings.drafting.signs import Roughness
from detmash.drawings.elements import holes, surfaces
from detmash.drawings.stages.drum.pedestal import PLAN, pin_holes
from detmash.parts.tree import Component


def sole_plate(part: Component, size: SolePlate, language: Language) -> Drawing:
    drawing = Drawing(part, language, min(220 / size.length, 1), roughness=12.5)
    end, half, face, station = size.length / 2, size.pedestal.length / 2, size.stop_face, size.pedestal.bolt_station
    main = drawing.view(section(part, LEFT).plus(Curve((0j, 1j * size.thickness), Pen.CENTRE)))
    under = outside_view(part, Plane(origin=(0, 0, 0), x_dir=(0, -1, 0), z_dir=(0, 0, -1)))
    plan = drawing.sight(main, 0j, 1j, under.plus(*(Curve((-tip, tip), Pen.CENTRE) for tip in (end, 1j * half))))
    datum = drawing.letter()
    base, seat, hole = (
        level(0, -station / 2, station / 2, -1),
        level(size.thickness, -station / 2, station / 2),
        size.pedestal.fastener,
    )
    across, along = size.pocket_size
    main.add(
        Length(level(0, -end), level(size.thickness, -end), Wording(fit="h11")),
        Length(level(0, -end), level(size.stop_top, -size.stop_back)),
        Length(level(0, station - along / 2), level(size.pocket_depth, station - along / 2)),
        *(Length(upright(-x, size.stop_top), upright(x, size.stop_top)) for x in (face, size.stop_back)),
    )
    surfaces.face(main, "sole", [base], size.length, letter=datum)
    surfaces.face(main, "joint_face", [seat], 2 * face, datum)
    if size.is_lifting:
        main.add(*(Roughness([upright(way * face, size.thickness, size.stop_top, -way)], 6.3) for way in (1, -1)))
    else:
        mouths = [complex(way * face + (way < 0) * (face - size.stop_back), size.screw_level) for way in (1, -1)]
        screws = holes.Hole(hole.diameter, 2, True, roughness=surfaces.HOLE_ROUGHNESS, is_located=False)
        holes.cut(main, language, screws, mouths, 1, size.stop_back - face)
        main.add(Length(level(0, end), level(size.screw_level, size.stop_back)))
    pockets = Wording(below=say("drum.two_slots", language))
    corner = complex(-station - along / 2 + size.pocket_radius, across / 2 - size.pocket_radius)
    plan.add(
        Length(upright(-end, -half), upright(end, -half)),
        Length(level(-half, end), level(half, end)),
        *(Length(upright(-x, 0), upright(x, 0), Wording(is_exact=True)) for x in (station, size.hole_station)),
        Length(upright(-size.dowels.station, 0), upright(size.dowels.station, 0)),
        Length(upright(station - along / 2, 0), upright(station + along / 2, 0), pockets),
        Length(level(-across / 2, station), level(across / 2, station), Wording(fit="H12")),
        Radius([(corner, corner + size.pocket_radius * heading(135))]),
    )
    holes.seen(plan, language, holes.Hole(hole.clearance_hole, 4), [size.hole_station, -size.hole_station], datum)
    pin_holes(drawing, plan, size.dowels)
    drawing.require("drum.pockets", "require.edges", "require.general_tolerances", flats=hole.across_flats)
    return drawing


def packing(part: Component, size: SolePlate, language: Language) -> Drawing:
    drawing = Drawing(part, language, min(120 / size.packing_length, 1), roughness=12.5)
    end, half, station = size.packing_length / 2, size.pedestal.length / 2, size.pedestal.bolt_station
    slot = size.pedestal.fastener.clearance_hole / 2
    axes = [Curve((complex(x, -half), complex(x, slot)), Pen.CENTRE) for x in (station, -station)]
    main, plan = drawing.view(outside_view(part, LEFT)), drawing.view(outside_view(part, PLAN).plus(*axes), "below")
    slots = Wording(below=say("drum.two_slots", language))
    main.add(Length(level(0, end), level(size.closer, end), REFERENCE))
    plan.add(
        Length(upright(-end, -half), upright(end, -half)),
        Length(upright(-station, -half), upright(station, -half)),
        Length(upright(station - slot, -half, slot), upright(station + slot, -half, slot), slots),
        Length(level(-half, end), level(half, end)),
        Length(level(-half, -end), level(slot, -station - slot)),
    )
    drawing.require("require.reference", "drum.packing_set", "require.general_tolerances", total=size.stroke)
    return drawing
