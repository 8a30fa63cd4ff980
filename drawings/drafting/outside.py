"""A size that is kept out of its view."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.stage import Stage


@dataclass(frozen=True)
class OutsideLength(Length):
    """A length whose line lies beyond the view in one of the directions `ways`, or on its edges if it is `inside`.

    With no `ways`, it may lie anywhere.
    """

    ways: Sequence[complex] = ()

    def _rows(self, stage: Stage, spans: list[list[float]]) -> Iterator[tuple[float, float]]:
        for row, cost in super()._rows(stage, spans):
            point = 1j * row * self.direction
            beyond = (all(((point - corner) / way).real > 0 for corner in stage.box.corners) for way in self.ways)
            if not self.ways or any(beyond) or (self.inside and all(low < row < high for low, high in spans)):
                yield row, cost
