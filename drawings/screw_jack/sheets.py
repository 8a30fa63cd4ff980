"""The jack's drawings, the assembly first."""

from collections.abc import Iterator

from detmash.calc.screw_jack.dimensions import Jack
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.screw_jack import assembly, body, parts, threaded


def drawings(documents: Documents[Jack]) -> Iterator[Drawing]:
    jack = documents.dimensions
    made, language = documents.product.made_parts(), documents.language
    grease = documents.bill.of(documents.product).supply_positions[0]
    yield assembly.assembly(documents.product, jack, documents.calculation.trace, grease, language)
    yield body.body(made["body"], jack, language)
    yield threaded.screw(made["screw"], jack, language)
    designations, halves = documents.bill.designations, [made[name] for name in ("nut", "nut-mate") if name in made]
    for part, mate in zip(halves, reversed(halves), strict=True):
        drawing = threaded.nut(part, jack, language, mate if jack.nut.split else None)
        if jack.nut.split:
            drawing.require("jack.pair", designation=designations[mate])
        if part is halves[0]:
            drawing.require("jack.dimple", diameter=float(jack.nut.hole_diameter), body=designations[made["body"]])
        yield drawing
    yield parts.cup(made["cup"], jack, language)
    yield parts.handle(made["handle"], jack, language)
    yield parts.knob(made["handle-knob"], jack, language)
    yield parts.stop_washer(made["stop-washer"], jack, language)
