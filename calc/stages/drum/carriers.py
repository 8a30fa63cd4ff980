"""Every dimension of what carries the conveyor: a welded drum, or two traction sprockets. Their axis is z."""

import cmath
import math
from dataclasses import dataclass

from detmash.calc.chain_drive.dimensions import Sprocket
from detmash.calc.chain_drive.tooth import traction_tooth
from detmash.calc.elements.shaft import seat_chamfer
from detmash.calc.elements.shapes import Keyway, TurnedShape
from detmash.calc.geometry.outline import Corner, Point, Side, ring
from detmash.calc.trace.expression import ceiling, next_in
from detmash.calc.trace.record import Trace

_SHEETS = (6, 8, 10, 12, 14, 16, 20, 22)  # mm, of GOST 19903
_LEAST_DISC = 4  # mm from a hub to the shell
_SHELL_STOCK, _FACE_STOCK, _BORE_STOCK = 2, 2, 3  # mm on each surface that is machined after welding


@dataclass(frozen=True)
class WeldedDrum:
    """A rolled shell on two discs and hubs, about its middle. Only the hub at +z, by the shaft's end, has a key."""

    diameter: float
    length: float
    hub_length: float
    keyway: Keyway
    far_bore: float

    @property
    def wall(self) -> float:
        return shell_wall(self.diameter)

    @property
    def inner_diameter(self) -> float:
        return self.diameter - 2 * self.wall

    @property
    def hub_diameter(self) -> float:
        return min(ceiling(1.55 * self.keyway.diameter), math.floor(self.inner_diameter - 2 * _LEAST_DISC))

    @property
    def hub_station(self) -> float:
        """Return the station of a hub's middle, where its disc stands."""
        return (self.length - self.hub_length) / 2

    @property
    def weld_leg(self) -> float:
        return min(self.wall - 2, (self.inner_diameter - self.hub_diameter) // 4)

    @property
    def shell(self) -> TurnedShape:
        return TurnedShape(tuple(ring(self.inner_diameter, self.diameter, -self.length / 2, self.length / 2, 2)))

    @property
    def shell_blank(self) -> tuple[float, float, float]:
        """Return the thickness, width and developed length of the sheet from which the shell is rolled."""
        thickness = next_in(_SHEETS, self.wall + _SHELL_STOCK)
        return thickness, self.length + 2 * _FACE_STOCK, round(math.pi * (self.inner_diameter + thickness))

    def hub_blank(self, bore: float) -> tuple[float, float, float]:
        """Return the bar from which a hub is turned, and its bore and length when it is welded in."""
        return ceiling(self.hub_diameter + 2 * _FACE_STOCK, 10), bore - 2 * _BORE_STOCK, self.hub_length + _FACE_STOCK

    @property
    def disc(self) -> TurnedShape:
        return TurnedShape(tuple(ring(self.hub_diameter, self.inner_diameter, -self.wall / 2, self.wall / 2)))

    @property
    def hubs(self) -> tuple[TurnedShape, TurnedShape]:
        """Return the keyed hub and the far one, each about its own middle."""
        return self._hub(self.keyway.diameter, self.keyway), self._hub(self.far_bore, None)

    def _hub(self, bore: float, keyway: Keyway | None) -> TurnedShape:
        half, outer, chamfer = self.hub_length / 2, self.hub_diameter / 2, seat_chamfer(bore)
        faces = [(Corner(bore / 2, level, chamfer), Corner(outer, level)) for level in (-half, half)]
        return TurnedShape((*faces[0], *reversed(faces[1])), keyway=keyway)


def shell_wall(diameter: float) -> float:
    """Return the thickness of the sheet for a drum's shell and discs."""
    return next_in(_SHEETS, 0.008 * diameter + 4)


def welded_drum(trace: Trace, keyway: Keyway) -> WeldedDrum:
    diameter, length, hub = (trace[f"drum.{name}"].value for name in ("diameter", "length", "hub_length"))
    return WeldedDrum(diameter, length, hub, keyway, trace["drum_shaft.far_hub_diameter"].value)


def traction_roller(trace: Trace) -> float:
    """Return the roller of the traction chain. The chain is not given, so this is taken as 0.3 of its pitch."""
    return min(round(0.3 * trace["traction_pitch"].value), 60)


def traction_tip(trace: Trace) -> float:
    return ceiling(trace["drum.diameter"].value + 0.5 * traction_roller(trace))


def traction_width(trace: Trace) -> float:
    return min(ceiling(0.8 * traction_roller(trace)), trace["drum.hub_length"].value - 6)


def least_traction_diameter(trace: Trace) -> float:
    """Return the least pitch diameter at which the chain's plates clear a hub with a sound wall."""
    hub = 1.3 * trace["drum_shaft.hub_diameter"].value + 6
    return ceiling((hub + 1.6 * traction_roller(trace)) / math.cos(math.pi / trace["traction_teeth"].value))


def traction_sprocket(trace: Trace, keyway: Keyway) -> Sprocket:
    """Return a sprocket whose keyway lies under the middle of a tooth, so that two of them pull in step."""
    count, diameter, roller = round(trace["traction_teeth"].value), trace["drum.diameter"].value, traction_roller(trace)
    seat, groove = 0.51 * roller, math.floor(diameter * math.cos(math.pi / count) - 1.6 * roller)

    def turned(point: Point) -> Point:
        moved = complex(*point) * cmath.rect(1, -math.pi / count)
        return moved.real, moved.imag

    profile = tuple(
        Side(turned(side.start), turned(side.end), side.middle and turned(side.middle))
        for side in traction_tooth(count, diameter, roller, seat)
    )
    return Sprocket(
        count=count,
        profile=profile,
        pitch_diameter=diameter,
        tip_diameter=traction_tip(trace),
        root_diameter=diameter - 2 * seat,
        roller=roller,
        tooth_width=traction_width(trace),
        rows=(0,),
        groove_diameter=groove,
        hub_diameter=min(ceiling(1.5 * keyway.diameter), groove),
        hub_length=trace["drum.hub_length"].value,
        keyway=keyway,
    )
