"""A size that may stand on one side of its feature only."""

from collections.abc import Iterator
from dataclasses import dataclass

from detmash.drawings.drafting.dimensions import Length
from detmash.drawings.drafting.marks import bounds
from detmash.drawings.drafting.obstacles import Option
from detmash.drawings.drafting.stage import Stage


@dataclass(frozen=True)
class Sided(Length):
    """It keeps to this `side` of its first edge's start. On the other, it would seem to belong to something else."""

    side: complex = 1j

    def options(self, stage: Stage) -> Iterator[Option]:
        start = stage.at(self.first.start)
        return (
            each for each in super().options(stage) if ((bounds(each.marks[:1]).middle - start) / self.side).real > 0
        )
