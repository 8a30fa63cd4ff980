"""The worm reducer's drawings: its assembly, its castings, and its parts."""

from collections.abc import Iterator
from typing import Any

from detmash.calc.stages.worm_reducer.dimensions import WormReducer
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.elements.caps import caps
from detmash.drawings.elements.shafts import plain_shaft
from detmash.drawings.stages.worm_reducer import castings, lid, reducer, rotors, screwed
from detmash.drawings.worm_pair import sheets as worm_sheets


def drawings(documents: Documents[Any], size: WormReducer) -> Iterator[Drawing]:
    product, language, case = documents.product, documents.language, size.housing
    made, designations = product.made_parts(), documents.bill.designations
    yield reducer.reducer(product.unit("reducer"), size, documents)
    yield castings.housing(made["housing"], size, language, designations[made["cover"]])
    yield castings.cover(made["cover"], case, language, designations[made["housing"]])
    yield from worm_sheets.part_drawings(documents, size.pair)
    yield plain_shaft(made["wheel-shaft"], language)
    yield from caps(documents, "worm", case.worm)
    yield from caps(documents, "wheel", case.wheel)
    yield from rotors.drawings(documents, size)
    yield from lid.drawings(documents, case)
    yield from screwed.drawings(documents, case)
