"""Assembly drawings of the loading arm and the top roller."""

from build123d import Plane

from detmash.calc.drafting_roller.shapes import SEAT, DraftingUnit
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.arcs import circle
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import level, upright
from detmash.drawings.drafting.marks import Box, Curve, Pen
from detmash.drawings.drafting.picture import freehand
from detmash.drawings.drafting.projection import LYING, TOP, outside_view, section
from detmash.parts.standard.fasteners import set_screw

_FROM_ABOVE = Plane(origin=(0, 0, 0), x_dir=(1, 0, 0), z_dir=(0, 1, 0))  # an arm's own y is up
_LEGIBLE_RINGS = 2  # the scale below which the thin rings round a bearing run together


def loading_arm(documents: Documents[DraftingUnit], unit: DraftingUnit) -> Drawing:
    size, arm = unit.arm, documents.product.unit("loading-arm")
    drawing = Drawing(arm, documents.language, 1, code="assembly")
    view, plan = drawing.view(section(arm, TOP)), drawing.view(outside_view(arm, _FROM_ABOVE), "below")
    box, bar, half = view.picture.box, size.bar, size.thickness / 2
    pocket = [
        upright(size.stations[0] + way * size.pocket / 2, size.underside, size.underside + size.depth - size.spring)
        for way in (-1, 1)
    ]
    low = min(unit.lines, key=lambda line: line.top_level)
    view.add(
        circle([bar], size.bar_diameter, Wording("Ø", "H9")),
        Length(pocket[0], pocket[1], Wording("Ø", "H9/d9"), on_seat=True),
        Length(level(box.bottom, low.station + size.pocket / 2), level(box.top, bar.real), REFERENCE),
        Length(level(size.underside, box.left), level(bar.imag, bar.real), REFERENCE),
        *(Length(upright(x, size.underside), upright(bar.real, bar.imag), REFERENCE) for x in size.stations),
    )
    plan.add(
        Length(upright(box.left, -half, half), upright(box.right, -half, half), REFERENCE),
        Length(level(-half, box.left, box.right), level(half, box.left, box.right), REFERENCE),
    )
    pack = complex(size.stations[0], size.underside + size.depth - size.spring / 2)
    drawing.detail(view, pack, 0.85 * size.spring, size=80)
    clamp = documents.bill.of(arm).positions[set_screw(size.clamp)]
    drawing.require(
        "require.reference", "roller.springs", "roller.saddles", "roller.clamp", position=clamp, count=size.discs
    )
    return drawing


def top_roller(documents: Documents[DraftingUnit], unit: DraftingUnit) -> Drawing:
    size, roller = unit.top_roller, documents.product.unit("top-roller")
    drawing = Drawing(
        roller,
        documents.language,
        min(75 / size.diameter, 240 / (size.spacing + size.sleeve[1] - size.sleeve[0])),
        code="assembly",
    )
    (start, end), top, (_, bore, near, far) = size.sleeve, size.diameter / 2, size.bearing
    middles = [Curve((complex(x, -top), complex(x, top)), Pen.CENTRE) for x in (-size.spacing / 2, size.spacing / 2)]
    pitch = (size.journal + size.bearing[0]) / 4
    needles = [
        Curve((complex(side * near, y), complex(side * far, y)), Pen.CENTRE)
        for side in (1, -1)
        for y in (pitch, -pitch)
    ]
    picture = section(roller, LYING).plus(*needles)
    view = drawing.view(picture.plus(*middles))
    if drawing.least_scale < _LEGIBLE_RINGS:
        window = Box(start - 4, -top - 2, far + 6, top + 2)
        enlarged = picture.within(freehand(window))
        drawing.detail(view, window.middle, 0.55 * window.width, enlarged, 4 * max(window.width, window.height))
    bush, cap = ([corner.y for corner in dict(size.stack)[name]] for name in ("axle_bush", "cap"))

    def diameter(value: float, low: float, high: float, fit: str) -> Length:
        return Length(
            level(value / 2, low, high),
            level(-value / 2, low, high),
            Wording("Ø", fit),
            inside=True,
            on_seat="/" in fit,
        )

    view.add(
        Length(upright(-end, -top), upright(end, -top), REFERENCE),
        Length(upright(-size.spacing / 2, top), upright(size.spacing / 2, top), REFERENCE),
        Length(upright(start, -top), upright(end, -top), REFERENCE),
        Length(upright(-SEAT / 2, size.seat / 2), upright(SEAT / 2, size.seat / 2), REFERENCE),
        diameter(size.diameter, -end + 1, -start - 1, "h9"),
        diameter(size.seat, -SEAT / 2, SEAT / 2, "h9"),
        diameter(bore, -far, -near, "N7/h6"),
        diameter(size.journal, -max(bush), -min(bush), "N7/h6"),
        Length(level(bore / 2, -max(cap), -min(cap)), level(-bore / 2, -max(cap), -min(cap)), Wording("Ø", "N7/h8")),
    )
    drawing.require(
        "require.reference", "roller.runout", "roller.sleeves", position=documents.bill.of(roller).supply_positions[0]
    )
    return drawing
