"""The sheets of the inspection lid, of its parts and of its gasket."""

from collections.abc import Iterator
from typing import Any

from detmash.calc.catalogue import Language, say
from detmash.calc.stages.worm_reducer import fittings
from detmash.calc.stages.worm_reducer.fittings import VENT_FIT, VENT_NECK
from detmash.calc.stages.worm_reducer.housing import GASKET, HATCH_RADIUS, LID_THICKNESS, OPENING_RADIUS, Housing
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.arcs import circle
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.labels import REFERENCE, Wording, size_text
from detmash.drawings.drafting.leaders import Edge, Note, level, upright
from detmash.drawings.drafting.projection import FRONT, TOP, outside_view, section
from detmash.drawings.drafting.turned import counted
from detmash.drawings.drafting.welds import Weld, mark_welds
from detmash.drawings.elements import holes, surfaces
from detmash.drawings.elements.cast_holes import walls
from detmash.drawings.elements.housings import EXACT, corner_radius, tall, wide, with_axes
from detmash.drawings.elements.turned import completed, turned_drawing
from detmash.parts.tree import Component, Unit

_GRINDING = 0.5  # mm that grinding may take off the plate


def drawings(documents: Documents[Any], case: Housing) -> Iterator[Drawing]:
    made, language = documents.product.made_parts(), documents.language
    yield _lid(documents.product.unit("lid"), case, language)
    yield _plate(made["lid-plate"], case, language)
    yield _breather(made["breather"], language)
    yield _gasket(made["lid-gasket"], case, language)


def _lid(unit: Unit, case: Housing, language: Language) -> Drawing:
    drawing, (length, width) = Drawing(unit, language, 1, code="assembly"), case.hatch_size
    view = drawing.view(section(unit, FRONT))
    plan = drawing.view(with_axes(outside_view(unit, TOP), 1, 1j), "below")
    neck, underside = walls(0, VENT_NECK, 0, LID_THICKNESS), level(0, -length / 2, length / 2, -1)
    view.add(
        Length(underside, level(view.picture.box.top, 0), REFERENCE),
        Length(neck[0], neck[1], Wording("Ø", str(VENT_FIT))),
    )
    surfaces.face(view, "sealing_face", [underside], max(length, width))
    _outline(plan, case, REFERENCE, REFERENCE)
    count = counted("holes", len(case.hatch_holes), language)
    plan.add(circle(_holes(case), case.hatch_joint.fastener.clearance_hole, Wording("Ø", suffix="*", below=count)))
    stem = fittings.VENT_STEM / 2
    roots = [
        Edge(point, point, complex(way, 1) / 2**0.5)
        for way in (1, -1)
        for point in [complex(way * stem, LID_THICKNESS)]
    ]
    mark_welds(drawing, [(view, Weld(roots, "tee", LID_THICKNESS))])
    drawing.require("lid.tight", "require.reference", "lid.enamel", thickness=LID_THICKNESS - _GRINDING)
    return drawing


def _plate(part: Component, case: Housing, language: Language) -> Drawing:
    drawing, view = _flat(part, case, language, "stock.sheet", LID_THICKNESS, 12.5)
    view.add(circle([0j], VENT_NECK, Wording("Ø", VENT_FIT.hole), roughness=6.3))
    drawing.require("require.reference", "require.edges", "require.general_tolerances")
    return drawing


def _gasket(part: Component, case: Housing, language: Language) -> Drawing:
    (drawing, view), (length, width) = _flat(part, case, language, "stock.gasket", GASKET, 25), case.hatch_opening
    view.add(
        wide(length / 2, OPENING_RADIUS - width / 2, width / 2 - OPENING_RADIUS),
        tall(width / 2, OPENING_RADIUS - length / 2, length / 2 - OPENING_RADIUS),
        corner_radius(case.hatch_opening, OPENING_RADIUS),
    )
    drawing.require("require.reference", "require.general_tolerances")
    return drawing


def _flat(
    part: Component, case: Housing, language: Language, stock: str, thickness: float, roughness: float
) -> tuple[Drawing, View]:
    """Start the one view of a part that is cut from sheet to the shape of the hatch. Its cut edges have this Ra."""
    drawing = Drawing(part, language, 1, "as_cast")
    view = drawing.view(with_axes(outside_view(part, TOP), 1, 1j))
    _outline(view, case, Wording(), EXACT)
    spots = [complex(way * (case.hatch_size[0] / 2 - 8), case.hatch_size[1] / 8) for way in (1, -1)]
    view.add(
        corner_radius(case.hatch_size, HATCH_RADIUS),
        Note([Edge(spot, spot, 0) for spot in spots], f"s{size_text(thickness, language)}*", tip="dot"),
    )
    holes.seen(
        view,
        language,
        holes.Hole(case.hatch_joint.fastener.clearance_hole, len(case.hatch_holes), roughness=roughness),
        _holes(case),
    )
    drawing.require("lid.blank", "lid.contour", stock=say(stock, language, thickness=thickness), value=roughness)
    return drawing, view


def _outline(view: View, case: Housing, wording: Wording, pitches: Wording) -> None:
    (length, width), (x, y) = case.hatch_size, case.hatch_holes[0]
    view.add(
        wide(length / 2, HATCH_RADIUS - width / 2, width / 2 - HATCH_RADIUS, wording),
        tall(width / 2, HATCH_RADIUS - length / 2, length / 2 - HATCH_RADIUS, wording),
        wide(x, -y, wording=pitches),
        tall(y, x, wording=pitches),
    )


def _holes(case: Housing) -> list[complex]:
    return [complex(*hole) for hole in case.hatch_holes]


def _breather(part: Component, language: Language) -> Drawing:
    drawing, turned, _ = turned_drawing(part, language, {VENT_NECK: VENT_FIT.shaft})
    vent, stem = holes.Hole(fittings.VENT_DIAMETER, is_located=False), fittings.VENT_STEM / 2
    holes.cut(turned.view, language, vent, [complex(fittings.VENT_LEVEL, stem)], -1j, stem / 2)
    turned.length(-LID_THICKNESS, fittings.VENT_END)
    turned.view.add(Length(turned.face(0)[-1], upright(fittings.VENT_LEVEL, -stem)))
    return completed(drawing, turned)
