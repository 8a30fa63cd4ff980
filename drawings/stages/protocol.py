"""What a drive's documents ask of a link and of a reducer."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from detmash.calc.elements.shaft import seat_chamfer
from detmash.calc.elements.shapes import EndLock, Keyway, end_lock
from detmash.calc.stages.site import Span
from detmash.calc.standards.fits import Fit
from detmash.drawings.documents import Documents
from detmash.drawings.drafting.drawing import Drawing, View
from detmash.drawings.drafting.placer import Annotation

SizeT = TypeVar("SizeT")


class HubSection(NamedTuple):
    """A local section that the general view gives of the hubs on one of a link's ends."""

    end: Literal["near", "far"]
    length: float  # from the shaft's shoulder
    radius: float
    seats: tuple[tuple[Span, Keyway], ...]  # the stations between which each fit may be given, with its bore
    fit: Fit
    lock: EndLock | None = None  # the end washer, through one of whose bolts it is also cut
    # Its further sizes, for a shaft that points right (1) or left (−1) from its shoulder.
    sizes: Callable[[int], Iterable[Annotation]] = lambda way: ()


def locked_hub(end: Literal["near", "far"], length: float, diameter: float, keyway: Keyway, fit: Fit) -> HubSection:
    """Return the section of a hub with its end washer."""
    seats, lock = (((0.0, length), keyway),), end_lock(keyway.diameter)
    return HubSection(end, length + 0.6 * keyway.diameter, diameter / 2 + 6, seats, fit, lock)


def before_key(shoulder: float, way: int, keyway: Keyway) -> tuple[Span, Keyway]:
    """Return the seat between a shoulder and its key, on a shaft's end that points along `way`."""
    start = seat_chamfer(keyway.diameter) + 0.5
    return (shoulder + way * start, shoulder + way * (start + 1.5)), keyway


class GeneralView(NamedTuple):
    """The sheet, with its view from +y and its plan. Each origin is where that view has the reducer's end."""

    documents: Documents[Any]
    drawing: Drawing
    main: View
    origin: complex
    plan: View
    plan_origin: complex
    plan_way: complex  # in which that end points on the plan


@dataclass(frozen=True)
class LinkSheets(Generic[SizeT]):
    parts: Callable[[Documents[Any], SizeT], Iterable[Drawing]]
    sections: Callable[[SizeT], list[HubSection]]
    annotate: Callable[[GeneralView, SizeT], None]  # adds its lines, its characteristic and how it is mounted


ReducerSheets = Callable[[Documents[Any], SizeT], Iterable[Drawing]]
