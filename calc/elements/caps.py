"""A bolted bearing cap, blind or with a lip seal."""

from dataclasses import dataclass

from detmash.calc.elements.casting import RADII, draft
from detmash.calc.elements.shapes import Holes, TurnedShape
from detmash.calc.geometry.outline import Corner
from detmash.calc.standards.shaft_parts import Seal
from detmash.calc.trace.expression import ceiling

LIP = 3  # of a cap, outside its seal
_RECESS_RADIUS = 3


@dataclass(frozen=True)
class Cap:
    """Its spigot starts at z = 0, where it presses the bearing's outer ring."""

    bore: float
    diameter: float
    spigot: float
    thickness: float
    recess_diameter: float
    holes: Holes
    seal: Seal | None

    @property
    def length(self) -> float:
        return self.spigot + self.thickness

    @property
    def recess_depth(self) -> float:
        return self.length - (LIP + self.seal.width + 1 if self.seal else ceiling(0.8 * self.thickness))

    def shape(self) -> TurnedShape:
        bore, depth = self.bore / 2, self.recess_depth
        outside = [
            Corner(bore, 0, 1),
            Corner(bore, self.spigot),
            Corner(self.diameter / 2, self.spigot),
            Corner(self.diameter / 2, self.length, 1),
        ]
        if not self.seal:
            return TurnedShape((*outside, Corner(0, self.length), Corner(0, depth), *self._recess(0)), (self.holes,))
        opening, pocket, floor = self.seal.shaft / 2 + 1, self.seal.outer_diameter / 2, self.length - LIP
        inside = [Corner(opening, self.length), Corner(opening, floor), Corner(pocket, floor)]
        recess = self._recess(pocket + 1)
        inside += [Corner(pocket, depth, 1), *recess] if recess else [Corner(pocket, 0, _mouth(bore - pocket))]
        circle = round(0.35 * self.seal.shaft + 0.65 * self.seal.outer_diameter)
        punches = Holes(2, 3, circle, self.holes.first_angle, (floor - 1, self.length + 1), purpose="punch")
        return TurnedShape((*outside, *inside), (self.holes, punches))

    def _recess(self, within: float) -> list[Corner]:
        """Return the cast recess from its floor to its mouth, or nothing if it has no room outside this radius."""
        mouth, depth = self.recess_diameter / 2, self.recess_depth
        floor = mouth - draft(depth)
        radii = [radius for radius in RADII if radius <= min(_RECESS_RADIUS, floor - within, depth)]
        return [Corner(floor, depth, fillet=max(radii)), Corner(mouth, 0)] if radii else []


def _mouth(wall: float) -> float:
    """Return the chamfer that leads a seal into a spigot with this wall."""
    return 1 if wall >= 4 else 0
