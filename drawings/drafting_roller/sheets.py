"""The drafting unit's drawings: the assembly, its two units and the fluted link."""

from collections.abc import Iterator

from detmash.calc.drafting_roller.shapes import DraftingUnit
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.drafting_roller.assembly import assembly
from detmash.drawings.drafting_roller.link import link
from detmash.drawings.drafting_roller.units import loading_arm, top_roller


def drawings(documents: Documents[DraftingUnit]) -> Iterator[Drawing]:
    yield assembly(documents, documents.dimensions)
    yield loading_arm(documents, documents.dimensions)
    yield top_roller(documents, documents.dimensions)
    yield link(documents.product.made_parts()["roller-link"], documents.calculation.trace, documents.language)
