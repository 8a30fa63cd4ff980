"""The belt drive on the general view, and its pulleys' drawings."""

from detmash.calc.belt_drive.dimensions import PULLEY_FIT
from detmash.calc.belt_drive.shapes import BeltDrive
from detmash.drawings.belt_drive import sheets
from detmash.drawings.stages.protocol import GeneralView, HubSection, LinkSheets, before_key, locked_hub


def _sections(drive: BeltDrive) -> list[HubSection]:
    small, large = drive.small, drive.large
    seats = (before_key(0, 1, small.keyway),)
    return [
        HubSection("far", small.length, small.outer_diameter / 2 + 8, seats, PULLEY_FIT),
        locked_hub("near", large.hub_length, large.hub_diameter, large.keyway, PULLEY_FIT),
    ]


def _annotate(view: GeneralView, drive: BeltDrive) -> None:
    documents, drawing = view.documents, view.drawing
    drawing.characteristic.append(sheets.characteristic(documents.calculation.trace, documents.language))
    sheets.mounting(drawing, drive)


SHEETS = LinkSheets[BeltDrive](sheets.part_drawings, _sections, _annotate)
