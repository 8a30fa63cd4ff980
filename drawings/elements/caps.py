"""The working drawings of a shaft's caps and sleeves."""

from collections.abc import Iterator
from typing import Any

from detmash.calc.catalogue import Language
from detmash.calc.elements.caps import Cap
from detmash.calc.elements.supports import CAP_FIELDS, HOUSING_FIELD, SLEEVE_FIT, Support
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.elements import surfaces
from detmash.drawings.elements.turned import Fits, completed, turned_drawing, turned_sheet
from detmash.parts.tree import Component

_CROWDED_BORE = 90  # mm; up to it, the sizes of a seal's seat find no room at full size


def caps(documents: Documents[Any], shaft: str, size: Support) -> Iterator[Drawing]:
    made, language = documents.product.made_parts(), documents.language
    for which, cap in (("through", size.through_cap), ("blind", size.blind_cap)):
        yield cap_sheet(made[f"{shaft}-{which}-cap"], cap, language)
    if size.has_sleeve:
        yield _sleeve(made[f"{shaft}-sleeve"], size, language)
    if size.fixed:
        yield _sleeve(made[f"{shaft}-cartridge"], size, language, size.fixed.middle - size.bearing.width)


def cap_sheet(part: Component, cap: Cap, language: Language) -> Drawing:
    """The face that presses the bearing is parallel to the flange, and the seal's seat is coaxial with the spigot."""
    fits: Fits = {cap.bore: CAP_FIELDS["blind"]}
    if cap.seal:
        fits = {cap.bore: CAP_FIELDS["through"], cap.seal.outer_diameter: ("H8", "seal_seat")}
    drawing = turned_sheet(part, language, fits, (cap.spigot, 0))
    if cap.seal and cap.bore <= _CROWDED_BORE:
        drawing.least_scale = 2
    drawing.require("cap.paint")
    return drawing


def _sleeve(part: Component, size: Support, language: Language, shoulder: float | None = None) -> Drawing:
    bore = size.bearing.outer_diameter
    fits: Fits = {size.seat_diameter: SLEEVE_FIT.shaft, bore: (HOUSING_FIELD, "bearing_bore")}
    drawing, turned, axis = turned_drawing(part, language, fits, (size.boss_face + size.boss_shim, size.flange_face))
    if shoulder is not None:
        surfaces.face(turned.view, "shoulder", turned.face(shoulder), bore, axis)
        turned.link(shoulder, size.flange_face)
    return completed(drawing, turned)
