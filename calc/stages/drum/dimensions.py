"""Every dimension of the drum's shaft and of what closes its bearings. Stations count from the middle of the drum.

The bearing at the far end is fixed, and the one by the driven end floats. A spacer runs from each hub that has no
collar outside it to the bearing, which a retaining ring holds.
"""

import math
from dataclasses import dataclass

from detmash.calc.chain_drive.dimensions import Sprocket
from detmash.calc.elements.caps import Cap
from detmash.calc.elements.casting import RADII, draft
from detmash.calc.elements.shaft import seat_chamfer
from detmash.calc.elements.shapes import Seat, Shaft, TurnedShape, end_lock, keyway
from detmash.calc.elements.supports import SHIM
from detmash.calc.geometry.outline import Corner, ring
from detmash.calc.stages.drum.carriers import WeldedDrum, traction_sprocket, welded_drum
from detmash.calc.stages.drum.pedestal import GREASE_STATION, GREASE_WAY, Mounting
from detmash.calc.stages.drum.shaft import HUB_OVERHANG
from detmash.calc.stages.protocol import ShaftEnd, shaft_end
from detmash.calc.standards.bearings import RadialBearing
from detmash.calc.standards.fasteners import ScrewedJoint
from detmash.calc.standards.fits import Fit
from detmash.calc.standards.retaining_rings import RetainingRing, retaining_ring
from detmash.calc.standards.shaft_parts import Seal, seal
from detmash.calc.trace.expression import ceiling
from detmash.calc.trace.record import Trace

HUB_FIT, SPACER_FIT = Fit("H7", "m6"), Fit("F8", "k6")
_LEAST_STOCK, _STOCK_SHARE = 2, 0.003  # mm, and of the length over the hubs
_RECESS_RADIUS, _SPACER_CHAMFER = 3, 0.5
_GREASE_DENSITY, _GREASE_SHARE = 0.9e-6, 1 / 3  # kg/mm³, and of the ring between a housing's caps


@dataclass(frozen=True, kw_only=True)
class DrumShaft(Shaft):
    ring: RetainingRing
    ring_station: float  # of the face with which each ring holds its bearing

    @property
    def groove(self) -> tuple[float, float]:
        """Return the stations of a ring's groove. The ring bears on its outer wall."""
        outer = self.ring_station + self.ring.thickness
        return round(outer - self.ring.groove_width, 6), round(outer, 6)

    def outline(self) -> list[Corner]:
        corners = super().outline()
        seat, floor = self.ring.shaft / 2, self.ring.groove_diameter / 2
        for start, end in (sorted(way * station for station in self.groove) for way in (1, -1)):
            index = next(index for index, corner in enumerate(corners) if corner.y > start)
            corners[index:index] = [Corner(seat, start), Corner(floor, start), Corner(floor, end), Corner(seat, end)]
        return corners


@dataclass(frozen=True)
class InnerCap:
    """The cap on the drum's side, with its nose at z = 0.

    Its seal may be wider than the bearing, so it lies in the flange. The lip faces out: it keeps dust away and lets
    spent grease through. A groove round the spigot leads the grease to two holes, however the cap is turned.
    The recess in the spigot is left as cast.
    """

    like: Cap
    seal: Seal

    @property
    def seal_floor(self) -> float:
        return self.like.length - self.seal.width - 1

    @property
    def shape(self) -> TurnedShape:
        cap, opening, pocket = self.like, self.seal.shaft / 2 + 1, self.seal.outer_diameter / 2
        bore, recess, depth = cap.bore / 2, cap.recess_diameter / 2, cap.spigot - 2
        start, end = GREASE_STATION - (GREASE_WAY + 1) / 2, GREASE_STATION + (GREASE_WAY + 1) / 2
        floor = recess - draft(depth)
        radii = [radius for radius in RADII if radius <= min(_RECESS_RADIUS, floor - opening)]
        outline = (
            *(Corner(recess, 0), Corner(bore, 0, 1)),
            *(Corner(bore, start), Corner(bore - 1.5, start), Corner(bore - 1.5, end), Corner(bore, end)),
            *(Corner(bore, cap.spigot), Corner(cap.diameter / 2, cap.spigot), Corner(cap.diameter / 2, cap.length, 1)),
            *(Corner(pocket, cap.length, 1), Corner(pocket, self.seal_floor), Corner(opening, self.seal_floor)),
            *(Corner(opening, depth), Corner(floor, depth, fillet=max(radii, default=0))),
        )
        return TurnedShape(outline, (cap.holes,))


@dataclass(frozen=True)
class Closure:
    """What stands in each housing. The caps' noses stand `gap` off the bearing, and locating rings fill that gap."""

    bearing: RadialBearing
    position: float  # of the bearing's inner face
    gap: float
    inner_cap: InnerCap
    through_cap: Cap
    blind_cap: Cap
    inner_joint: ScrewedJoint
    outer_joint: ScrewedJoint

    @property
    def inner_nose(self) -> float:
        return self.position - self.gap

    @property
    def outer_nose(self) -> float:
        return self.position + self.bearing.width + self.gap

    @property
    def shim(self) -> TurnedShape:
        cap = self.blind_cap
        return TurnedShape(tuple(ring(cap.bore + 1, cap.diameter, 0, SHIM)), (cap.holes,))

    @property
    def locating_ring(self) -> TurnedShape:
        return TurnedShape(tuple(ring(self.inner_cap.like.recess_diameter, self.blind_cap.bore, 0, self.gap)))

    @property
    def grease(self) -> float:
        """Return the mass of grease in both housings, in kg."""
        length = self.outer_nose - self.inner_nose + self.blind_cap.spigot + self.inner_cap.like.spigot
        volume = math.pi / 4 * (self.bearing.outer_diameter**2 - self.bearing.bore**2) * length
        return round(ceiling(2 * _GREASE_SHARE * volume * _GREASE_DENSITY, 0.05), 2)


@dataclass(frozen=True)
class DrumUnit:
    shaft: DrumShaft
    carrier: WeldedDrum | Sprocket
    spacer: TurnedShape  # at the stations that it has toward the driven end
    closure: Closure
    mounting: Mounting

    @property
    def end(self) -> ShaftEnd:
        return shaft_end(self.shaft)

    @property
    def spacer_stock(self) -> float:
        """Return the stock for fitting on a spacer's length, which covers the general tolerances of drum and shaft."""
        hub_face, _ = self.spacer.span
        return ceiling(_LEAST_STOCK + _STOCK_SHARE * 2 * hub_face)


def drum_unit(
    trace: Trace, bearing: RadialBearing, mounting: Mounting, has_sprockets: bool, has_lock: bool
) -> DrumUnit:
    shaft, closure = _shaft(trace, bearing, has_sprockets, has_lock), _closure(trace, bearing, mounting)
    carrier = (traction_sprocket if has_sprockets else welded_drum)(trace, shaft.keyways[0])
    bore, outer, start = bearing.bore / 2, closure.inner_cap.seal.shaft / 2, trace["drum.length"].value / 2
    spacer = (
        *(Corner(bore, start), Corner(outer, start, _SPACER_CHAMFER)),
        *(Corner(outer, closure.position, seat_chamfer(bearing.bore)), Corner(bore, closure.position)),
    )
    return DrumUnit(shaft, carrier, TurnedShape(spacer), closure, mounting)


def _shaft(trace: Trace, bearing: RadialBearing, has_sprockets: bool, has_lock: bool) -> DrumShaft:
    def size(name: str) -> float:
        return trace[f"drum_shaft.{name}"].value

    bore, hub, collar, position = (
        bearing.bore,
        size("hub_diameter"),
        size("shoulder_diameter"),
        size("bearing_position"),
    )
    half, retainer = trace["drum.length"].value / 2, retaining_ring(bore)
    inside, step, ring_station = (
        half - trace["drum.hub_length"].value,
        half - HUB_OVERHANG,
        position + bearing.inner_width,
    )
    last = ceiling(ring_station + retainer.thickness + retainer.edge + seat_chamfer(bore))
    if has_sprockets:
        middle = [
            Seat("hub", hub, -step, -inside, HUB_FIT.shaft),
            Seat("collar", collar, -inside, inside),
            Seat("hub", hub, inside, step, HUB_FIT.shaft),
        ]
        keyed = [-1, 1]
    else:
        middle = [
            Seat("hub", size("far_hub_diameter"), -step, -inside, HUB_FIT.shaft),
            Seat("body", size("middle_diameter"), -inside, inside),
            Seat("hub", hub, inside, half, HUB_FIT.shaft),
            Seat("seal", collar, half, position, "h11"),
        ]
        keyed = [1]
    end = Seat("end", size("end_diameter"), size("end_position"), size("end_position") + size("end_length"), "k6")
    # A bearing slips over a seal's seat of its own size only if that is ground under size.
    land = Seat("seal", size("seal_diameter"), last, end.start, "h11" if size("seal_diameter") < bore else "d9")
    far, near = Seat("bearing", bore, -last, -step, "k6"), Seat("bearing", bore, middle[-1].end, last, "k6")
    keyways = [keyway(trace, "drum_shaft.hub_key", hub, way * trace["drum.hub_position"].value) for way in keyed]
    return DrumShaft(
        (far, *middle, near, land, end),
        (*keyways, keyway(trace, "drum_shaft.end_key", end.diameter, (end.start + end.end) / 2)),
        end_lock(end.diameter) if has_lock else None,
        ring=retainer,
        ring_station=ring_station,
    )


def _closure(trace: Trace, bearing: RadialBearing, mounting: Mounting) -> Closure:
    def size(name: str) -> float:
        return trace[f"drum_shaft.{name}"].value

    def cap(spigot: float, thickness: float, recess: float, lip_seal: Seal | None = None) -> Cap:
        return Cap(bore, size("cap_diameter"), spigot, thickness, recess, mounting.pedestal.cap_holes, lip_seal)

    bore, position, gap = bearing.outer_diameter, size("bearing_position"), size("float_gap")
    recess, outer_seal = bore - 2 * ceiling(0.13 * (bore - bearing.bore)), seal(size("seal_diameter"))
    spigot, thickness = size("boss_face") + SHIM - position - bearing.width - gap, size("cap_thickness")
    inner = cap(position - gap - size("boss_inner") + SHIM, size("inner_cap_thickness"), recess)
    return Closure(
        bearing=bearing,
        position=position,
        gap=gap,
        inner_cap=InnerCap(inner, seal(size("shoulder_diameter"))),
        through_cap=cap(spigot, thickness, max(recess, outer_seal.outer_diameter), outer_seal),
        blind_cap=cap(spigot, thickness, recess),
        inner_joint=ScrewedJoint(mounting.pedestal.cap_fastener, inner.thickness + SHIM),
        outer_joint=ScrewedJoint(mounting.pedestal.cap_fastener, thickness + SHIM),
    )
