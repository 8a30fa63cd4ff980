"""The conveyor drive's drawings: the general view, and then those of each stage and of the frame."""

from collections.abc import Iterator

from detmash.calc.drive.dimensions import Drive
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.drawing import Drawing
from detmash.drawings.drive import frame, guards
from detmash.drawings.drive.general_view import general_view
from detmash.drawings.drive.stages import LINKS, REDUCERS
from detmash.drawings.elements.fixings import fixings
from detmash.drawings.stages.drum import sheets as drum
from detmash.drawings.stages.motor import sheets as motor


def drawings(documents: Documents[Drive]) -> Iterator[Drawing]:
    drive = documents.dimensions
    yield general_view(documents)
    yield from REDUCERS[type(drive.reducer)](documents, drive.reducer)
    for link in (drive.first, drive.last):
        yield from LINKS[type(link)].parts(documents, link)
    yield from fixings(documents)
    yield from drum.drawings(documents, drive.drum)
    yield from motor.drawings(documents, drive.motor)
    yield from frame.drawings(documents, drive.base)
    yield from guards.drawings(documents)
