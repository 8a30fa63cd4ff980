"""The sizes of a generator and its coupling.

Their z runs from the input shaft's shoulder toward its inner end, and x lies along the major axis. A generator's own
parts stand on z = 0, the face in which the cross's lugs slide.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from detmash.calc.elements.shaft import ABUTMENT, seat_chamfer
from detmash.calc.elements.shapes import Keyway, TurnedShape, keyway
from detmash.calc.geometry.outline import Corner, ring
from detmash.calc.harmonic_drive import page, shafts
from detmash.calc.harmonic_drive.nose import EndWasher, abutment, end_washer, opening
from detmash.calc.harmonic_drive.wave import MidLine, Wave
from detmash.calc.room import NoShapeError
from detmash.calc.standards.bearings import FlexibleBearing, RadialBearing
from detmash.calc.standards.snap_rings import RING_SHAFTS, SnapRing, bore_ring, shaft_ring
from detmash.calc.trace.expression import ceiling
from detmash.calc.trace.record import Trace

# Of the generator, between the cross and the end washer; and the limits of the hub's sleeve, which take some of it up.
END_PLAY, SLEEVE_LIMITS = 0.5, (-0.3, -0.4)
_CLEAR = 0.5  # between parts that must not rub


class Slot(NamedTuple):
    """The slot along y in a generator's face. An end mill leaves it round ends, which its length includes."""

    width: float
    depth: float
    length: float

    @property
    def straight(self) -> float:
        return self.length - self.width

    def in_face(self, diameter: float) -> "Slot":
        """Return the slot as it is cut in a face: right across, if its ends would leave no wall."""
        return self if self.length + 2 <= diameter else self._replace(length=diameter + 2 * self.width)


@dataclass(frozen=True)
class Cross:
    """It stands on z = 0, with two lugs below along x and two above along y."""

    bore: float
    diameter: float
    lug_length: float
    lug_height: float
    travel: float

    @property
    def thickness(self) -> float:
        return self.lug_height + 0.5

    @property
    def lug_width(self) -> float:
        """Return the width at which the lugs' corners still lie within the rim."""
        return math.floor(math.sqrt(1.8 * self.diameter))

    @property
    def lug_span(self) -> tuple[float, float]:
        return self.bore / 2 + _CLEAR, self.bore / 2 + _CLEAR + self.lug_length

    @property
    def level(self) -> float:
        """Return the thickness of the hub's flange, on which it lies."""
        return self.lug_height + 1

    @property
    def top(self) -> float:
        return self.level + self.thickness

    @property
    def slot(self) -> Slot:
        straight = ceiling(self.diameter + 2 * self.travel)
        return Slot(self.lug_width, self.lug_height + _CLEAR, straight + self.lug_width)


@dataclass(frozen=True)
class CrossHub:
    """A sleeve that is keyed to the shaft, with a flange that is slotted along x."""

    shape: TurnedShape
    cross: Cross


@dataclass(frozen=True)
class Cam:
    """The flexible bearing stands between its shoulder and a washer, which a retaining ring holds on its tail."""

    bearing: FlexibleBearing
    wave: Wave
    bore: float
    length: float  # of the bore
    slot: Slot
    shoulder: float  # its diameter
    seat: float  # its level
    core: float  # the diameter of the relief groove, which lies within the profile
    chamfer: float  # of the profile
    washer: TurnedShape
    ring: SnapRing
    width: float
    pocket: float  # the diameter of the recess in the tail, if there is one

    @property
    def middle(self) -> float:
        return self.seat + self.bearing.width / 2

    @property
    def tail(self) -> float:
        return self.seat + self.bearing.width

    @property
    def ring_level(self) -> float:
        return self.tail + self.washer.span[1]

    def profile(self, count: int = 180, inward: float = 0) -> np.ndarray[tuple[int], np.dtype[np.complex128]]:
        angles = np.arange(count) * 2 * np.pi / count
        return (self.bearing.bore / 2 - inward + self.wave.at(angles)) * np.exp(1j * angles)  # type: ignore[no-any-return]

    def outline(self, has_seat: bool = True) -> list[Corner]:
        """Return its section on the major axis, or only what is turned."""
        major, core, tail, bore = abs(self.profile()[0]), self.core / 2, self.ring.seat / 2, self.bore / 2
        seat = [Corner(core, self.seat + 1), Corner(major, self.seat + 1), Corner(major, self.tail, self.chamfer)]
        recess = [Corner(self.pocket / 2, self.width), Corner(self.pocket / 2, self.length, fillet=1)]
        return [
            Corner(bore, 0),
            Corner(self.shoulder / 2, 0, 0.5),
            Corner(self.shoulder / 2, self.seat),
            Corner(core, self.seat),
            *(seat if has_seat else [Corner(core, self.tail)]),
            Corner(tail, self.tail),
            *self.ring.groove(self.ring_level),
            Corner(tail, self.width, 0.5),
            *(recess if self.pocket else []),
            Corner(bore, self.length),
        ]


class Journal(NamedTuple):
    """Where a disc or a roller runs. From `level` its own z runs `way` along the generator's."""

    centre: complex
    level: float
    way: int


@dataclass(frozen=True)
class Runners:
    """Discs or rollers on ball bearings. All levels of one count from its journal's shoulder."""

    is_disc: bool
    journals: tuple[Journal, ...]
    journal: tuple[Corner, ...]  # its outline, with its shoulder and its groove
    body: TurnedShape | None  # the plate and the hub that carry rollers
    wheel: TurnedShape
    bearing: RadialBearing
    bearing_levels: tuple[float, ...]
    shaft_ring: SnapRing
    bore_ring: SnapRing | None
    bore: float
    slot: Slot
    middle: float
    width: float
    length: float  # of the bore

    @property
    def ring_level(self) -> float:
        return self.bearing_levels[-1] + self.bearing.width


@dataclass(frozen=True)
class Floating:
    """A generator on its coupling."""

    generator: Cam | Runners
    hub: CrossHub
    washer: EndWasher

    @property
    def cross(self) -> Cross:
        return self.hub.cross

    @property
    def length(self) -> float:
        """Return the length of the hub."""
        return self.hub.shape.span[1]

    @property
    def middle(self) -> float:
        return self.cross.top + self.generator.middle

    @property
    def end(self) -> float:
        """Return the level of the generator's far face."""
        return self.cross.top + self.generator.width


def floating(trace: Trace, bearing: FlexibleBearing | None, is_ring_fixed: bool) -> Floating:
    bore, diameter, lug_length, lug_height, travel, sleeve = (
        trace[f"cross.{key}"].value
        for key in ("bore", "diameter", "lug_length", "lug_height", "float", "sleeve_diameter")
    )
    cross, seat = Cross(bore, diameter, lug_length, lug_height, travel), trace["input_shaft.hub_diameter"].value
    least = trace["input_shaft.hub_length"].value - cross.top
    generator: Cam | Runners
    if bearing:
        generator = _cam(bearing, page.wave(trace), cross, least)
    elif "disc.eccentricity" in trace.entries:
        generator = _discs(trace, cross, least)
    else:
        generator = _rollers(trace, cross, least, is_ring_fixed)
    length = cross.top + generator.length + END_PLAY
    outline = (
        Corner(seat / 2, 0, seat_chamfer(seat)),
        Corner(diameter / 2, 0),
        Corner(diameter / 2, cross.level),
        Corner(sleeve / 2, cross.level),
        Corner(sleeve / 2, length),
        Corner(seat / 2, length),
    )
    key: Keyway = keyway(trace, "input_shaft.hub_key", seat)
    return Floating(generator, CrossHub(TurnedShape(outline, (), key), cross), end_washer(seat, diameter))


def _cam(bearing: FlexibleBearing, wave: Wave, cross: Cross, least: float) -> Cam:
    size, rise = bearing.bore, float(np.abs(wave.samples[0]).max())
    chamfer = 0.3 if size < 50 else 0.5 if size < 120 else 1
    core = size - 2 * ceiling(rise + chamfer + 0.2, 0.5)
    if cross.slot.straight + 2 > core or core < RING_SHAFTS[0]:
        raise NoShapeError("cross")
    # The shoulder and the washer cover the inner ring's whole face, even on the major axis.
    face = (bearing.outer_diameter - size) / 4 - 0.4 * bearing.ball_diameter
    shoulder = size + 2 * ceiling(rise + max(face, ABUTMENT), 0.5)
    snap = shaft_ring(max(each for each in RING_SHAFTS if each <= core))
    seat, washer = ceiling(0.03 * size + 1.5, 0.5), ceiling(0.015 * size + 0.5, 0.5)
    if cross.slot.length + 2 > core:
        seat = max(seat, cross.slot.depth + 1)  # the slot must not break through the shoulder
    width = max(seat + bearing.width + washer + snap.length, least)
    pocket = math.floor(snap.groove_diameter - 2 * max(3, 0.04 * size))
    length = ceiling(max(least, cross.slot.depth + 0.04 * size + 3))
    if pocket < cross.diameter + 2 * cross.travel + 3 or length > width - 3:
        pocket, length = 0, width
    return Cam(
        bearing=bearing,
        wave=wave,
        bore=cross.bore,
        length=length,
        slot=cross.slot.in_face(shoulder),
        shoulder=shoulder,
        seat=seat,
        core=core,
        chamfer=chamfer,
        washer=TurnedShape(tuple(ring(snap.seat, shoulder, 0, washer))),
        ring=snap,
        width=width,
        pocket=pocket,
    )


def _discs(trace: Trace, cross: Cross, least: float) -> Runners:
    """Return two discs whose rims lie side by side under the teeth, with their bearings further out."""
    bearing, offset = shafts.bearing(trace, "runner"), round(trace["disc.eccentricity"].value, 2)
    outer, inner = bore_ring(bearing.outer_diameter), shaft_ring(bearing.bore)
    lip, seat = ceiling(0.02 * bearing.outer_diameter + 0.5, 0.5), bearing.outer_diameter / 2
    # The slot must not reach the groove.
    stub = max(inner.length, ceiling(inner.groove_width + cross.slot.depth + 1, 0.5))
    half = max(_CLEAR + lip + bearing.width + stub, ceiling(least / 2))
    radius = math.floor(200 * float(np.abs(_bent_bore(trace) - offset).min())) / 200
    rim, end = ceiling(trace["flexspline.face_width"].value / 2, 0.5) - _CLEAR - lip, bearing.width + outer.length
    # The journal's end stands a little out of the disc, so that the cross and the washer rub only on the journal.
    half = max(half, _CLEAR + lip + end + _CLEAR)
    boss = min(ceiling(seat - outer.groove_depth + max(2, 0.05 * seat), 0.5), math.floor(2 * radius - 1) / 2)
    back = (
        [Corner(radius, rim, 0.3), Corner(boss, rim), Corner(boss, end)]
        if rim < end - 1
        else [Corner(radius, end, 0.3)]
    )
    disc = (
        Corner(opening(bearing), -lip),
        Corner(radius, -lip, 0.3),
        *back,
        Corner(seat, end, 0.5),
        *reversed(outer.groove(bearing.width)),
        Corner(seat, 0),
        Corner(opening(bearing), 0),
    )
    shoulder = _CLEAR + lip
    return Runners(
        is_disc=True,
        journals=(Journal(offset, half - shoulder, -1), Journal(-offset, half + shoulder, 1)),
        journal=_journal(bearing, abutment(bearing), shoulder, bearing.width, inner, half - shoulder),
        body=None,
        wheel=TurnedShape(disc),
        bearing=bearing,
        bearing_levels=(0,),
        shaft_ring=inner,
        bore_ring=outer,
        bore=cross.bore,
        slot=cross.slot.in_face(bearing.bore),
        middle=half,
        width=2 * half,
        length=2 * half,
    )


def _rollers(trace: Trace, cross: Cross, least: float, is_ring_fixed: bool) -> Runners:
    """Return rollers that each stand on two bearings, with a lip between them. Their plate lies inside the cup."""
    bearing, radius = shafts.bearing(trace, "runner"), trace["roller.diameter"].value / 2
    angle, snap, seat = math.radians(trace["roller.angle"].value), shaft_ring(bearing.bore), bearing.outer_diameter / 2
    # A small bearing's rings are thinner than the usual shoulder is high.
    height = min(abutment(bearing), math.floor(0.4 * (bearing.outer_diameter - bearing.bore)) / 2)
    lip, reach, wall = ceiling(0.15 * bearing.width + 0.5, 0.5), trace["flexspline.bore"].value / 2, _bent_bore(trace)
    for _ in range(8):
        reach += float(np.abs(wall - min(reach, abs(wall[0]) - radius) * np.exp(1j * angle)).min()) - radius
        reach = min(reach, abs(wall[0]) - radius)
    reach = math.floor(100 * reach) / 100
    width = 2 * bearing.width + lip
    # Beyond the teeth the tyre falls away, for the cup narrows there.
    idle = max(math.floor(width - trace["flexspline.face_width"].value) / 2, 0.5)
    tyre = (
        Corner(seat, 0),
        Corner(radius - 0.5, 0),
        Corner(radius, idle),
        Corner(radius, width - idle),
        Corner(radius - 0.5, width),
        Corner(seat, width),
        Corner(seat, bearing.width + lip),
        Corner(seat - height, bearing.width + lip),
        Corner(seat - height, bearing.width),
        Corner(seat, bearing.width),
    )
    # With the cup fixed, the slot is cut in the plate.
    shoulder, plate = 1.5, ceiling(max(0.1 * reach + 2, 0 if is_ring_fixed else cross.slot.depth + 1))
    pin = width + snap.length
    total = max(plate + shoulder + pin, least, plate + cross.slot.depth + 1)
    hub, rim = cross.diameter / 2, ceiling(reach + bearing.bore / 2 + height + 0.5)
    outline = [
        Corner(0, 0),
        Corner(rim, 0, 0.5),
        Corner(rim, plate),
        Corner(hub, plate),
        Corner(hub, total),
        Corner(0, total),
    ]
    level, way = (total - plate - shoulder, -1) if is_ring_fixed else (plate + shoulder, 1)
    body = [corner._replace(y=total - corner.y) for corner in outline] if is_ring_fixed else outline
    spokes = sorted({side * angle + turn for side in (1, -1) for turn in (0, math.pi)})
    return Runners(
        is_disc=False,
        journals=tuple(Journal(reach * complex(np.exp(1j * spoke)), level, way) for spoke in spokes),
        journal=_journal(bearing, height, shoulder, width, snap, pin),
        body=TurnedShape(tuple(body)),
        wheel=TurnedShape(tyre),
        bearing=bearing,
        bearing_levels=(0, bearing.width + lip),
        shaft_ring=snap,
        bore_ring=None,
        bore=cross.bore,
        slot=cross.slot.in_face(2 * (hub if is_ring_fixed else rim)),
        middle=level + way * width / 2,
        width=total,
        length=total,
    )


def _journal(
    bearing: RadialBearing, height: float, shoulder: float, groove: float, snap: SnapRing, end: float
) -> tuple[Corner, ...]:
    radius = bearing.bore / 2
    return (
        Corner(0, -shoulder),
        Corner(radius + height, -shoulder),
        Corner(radius + height, 0),
        Corner(radius, 0),
        *snap.groove(groove),
        Corner(radius, end, 0.3),
        Corner(0, end),
    )


def _bent_bore(trace: Trace) -> np.ndarray[tuple[int, ...], np.dtype[np.complex128]]:
    line = MidLine(page.wave(trace), trace["flexspline.mid_radius"].value)
    return line.parallel(trace["flexspline.bore"].value, 2880)
