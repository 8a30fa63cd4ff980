"""The chain on the general view, and its sprockets' drawings."""

from detmash.calc.chain_drive.dimensions import SPROCKET_FIT, ChainDrive
from detmash.drawings.chain_drive import sheets
from detmash.drawings.drafting.marks import Curve, Pen
from detmash.drawings.stages.protocol import GeneralView, HubSection, LinkSheets, locked_hub


def _sections(drive: ChainDrive) -> list[HubSection]:
    return [
        locked_hub("near", drive.small.hub_length, drive.small.hub_diameter, drive.small.keyway, SPROCKET_FIT),
        locked_hub("far", drive.large.hub_length, drive.large.hub_diameter, drive.large.keyway, SPROCKET_FIT),
    ]


def _annotate(view: GeneralView, drive: ChainDrive) -> None:
    documents, drawing, main, origin, plan, shoulder, way = view
    start = shoulder + 0.5 * way * drive.small.hub_length
    if abs(reach := drive.large_centre.imag) > 1:
        plan.picture = plan.picture.plus(Curve((start, start - 1j * way * reach), Pen.CENTRE))
    main.picture = sheets.with_chain(main.picture, documents.product, drive, origin)
    sheets.centres(main, drive, origin)
    drawing.characteristic.append(sheets.characteristic(documents.calculation.trace, documents.language))
    sheets.mounting(drawing, drive)
    sheets.upkeep(drawing, drive, documents.calculation.spec.given)


SHEETS = LinkSheets[ChainDrive](sheets.part_drawings, _sections, _annotate)
