"""A coupling is bought, so it has only a section and its requirements on the general view."""

from collections.abc import Iterator

from detmash.calc.stages.coupling.dimensions import COUPLING_FIT, CouplingParts
from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.labels import REFERENCE, Wording
from detmash.drawings.drafting.leaders import level, upright
from detmash.drawings.drafting.threads import TAPPED
from detmash.drawings.stages.protocol import GeneralView, HubSection, LinkSheets, before_key

_CHAMFER = 1  # of the flanges and the hubs


def _sections(size: CouplingParts) -> list[HubSection]:
    halves = size.near_half.shape, size.far_half.shape
    ends = zip(halves, (0, size.length), (1, -1), strict=True)
    seats = tuple(before_key(shoulder, way, half.keyway) for half, shoulder, way in ends if half.keyway)
    radius = halves[0].diameter / 2 + 5
    return [HubSection("near", size.length, radius, seats, COUPLING_FIT, sizes=lambda way: _sizes(size, way))]


def _sizes(size: CouplingParts, way: int) -> Iterator[Length]:
    """Yield its outer sizes, the gap between its halves, and the holes that the fitter taps for the set screws."""
    near, far = size.near_half, size.far_half
    radius, hub = near.shape.diameter / 2, min(half.screw.span[1] for half in (near, far)) - _CHAMFER
    faces = way * near.shape.span[1], way * far.shape.span[0]
    rim = faces[1] + way * _CHAMFER, faces[1] + 4 * way * _CHAMFER
    yield Length(level(-radius, *rim, -1), level(radius, *rim), Wording("Ø", suffix="*"))
    yield Length(upright(0, -hub), upright(way * size.length, -hub), REFERENCE)
    yield Length(upright(faces[0], _CHAMFER - radius), upright(faces[1], _CHAMFER - radius), REFERENCE)
    for half, back in ((near, 0), (far, size.length)):
        station, top, thread = way * half.screw.station, half.screw.span[1], half.screw.bolt.fastener.diameter / 2
        yield Length(upright(way * back, top - _CHAMFER), upright(station, top))
        yield Length(upright(station - thread, top), upright(station + thread, top), TAPPED)


def _annotate(view: GeneralView, size: CouplingParts) -> None:
    coupling = view.documents.product.unit(size.part_name)
    position = view.documents.bill.of(view.documents.product).positions[coupling]
    view.drawing.require("drive.coupling", "coupling.set_screws", offset=size.radial_offset, position=position)


SHEETS = LinkSheets[CouplingParts](lambda documents, size: (), _sections, _annotate)
