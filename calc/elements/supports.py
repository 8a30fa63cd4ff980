"""What closes a bearing's bore: caps, shims, sleeves and rings. Their z is the shaft's own station."""

from dataclasses import dataclass, replace

from detmash.calc.elements.caps import Cap
from detmash.calc.elements.shaft import seat_chamfer
from detmash.calc.elements.shapes import EndLock, Holes, RingGroove, TurnedShape, end_lock
from detmash.calc.geometry.outline import Corner, ring
from detmash.calc.standards.bearings import RadialBearing
from detmash.calc.standards.fasteners import ScrewedJoint, TappedHole, fastener
from detmash.calc.standards.fits import Fit
from detmash.calc.standards.retaining_rings import retaining_ring
from detmash.calc.standards.shaft_parts import seal
from detmash.calc.trace.expression import Operand, apply, ceiling, largest, round_up
from detmash.calc.trace.record import Trace

SHIM = 1  # mm, a whole set
FLOAT = 2  # mm between a floating bearing and its cap
HOUSING_FIELD, SLEEVE_FIT = "H7", Fit("H7", "js6")
CAP_FIELDS = {"through": "h8", "blind": "d11"}  # only the seal needs its cap well centred


@dataclass(frozen=True)
class FixedAndFloating:
    """Two tapered bearings in a cartridge hold the shaft's far end both ways. The bearing by its end floats."""

    middle: float  # of the pair, and of the floating bearing, from the shaft's middle
    floating: RadialBearing
    lock: EndLock  # it clamps the pair's cones

    @property
    def position(self) -> float:
        """Return the station of the floating bearing's inner face."""
        return ceiling(self.middle - self.floating.width / 2)

    @property
    def groove(self) -> RingGroove:
        return RingGroove(retaining_ring(self.floating.bore), self.position + self.floating.width)

    @property
    def seat_end(self) -> float:
        return ceiling(self.groove.end + self.groove.ring.edge)


@dataclass(frozen=True)
class Support:
    """A shaft's two supports. Their bores and bosses are alike, and the stations of both count outward."""

    bearing: RadialBearing
    position: float  # of the bearing's inner face
    seat_diameter: float
    boss_diameter: float
    boss_face: float
    blind_cap: Cap
    through_cap: Cap
    joint: ScrewedJoint
    boss_shim: float  # the set that lies on the boss; it takes up the odd quarter of a bearing's width
    fixed: FixedAndFloating | None = None
    guard: float = 0  # the thickness of a sheet that the through cap's bolts also hold

    @property
    def has_sleeve(self) -> bool:
        return self.seat_diameter > self.bearing.outer_diameter

    @property
    def flange_face(self) -> float:
        """Return the outer face of the flange that lies on the boss: a sleeve's, or else a cap's."""
        return self.boss_face + self.boss_shim + self.blind_cap.thickness

    @property
    def cap_face(self) -> float:
        return self.flange_face + (SHIM + self.blind_cap.thickness) * self.has_sleeve

    @property
    def through_joint(self) -> ScrewedJoint:
        return self.joint._replace(grip=self.joint.grip + self.guard)

    @property
    def hole(self) -> TappedHole:
        return max(self.joint.hole, self.through_joint.hole, key=lambda hole: hole.engaged)

    @property
    def shoulders(self) -> tuple[float, float]:
        """Return the stations that the inner rings bear on, by the through cap and by the blind one."""
        if self.fixed:
            return self.fixed.position, self.fixed.middle - self.bearing.inner_width
        return self.position, self.position

    def shim(self, inner: float, thickness: float = SHIM) -> TurnedShape:
        """Return a whole set, on z = 0."""
        return TurnedShape(tuple(ring(inner + 1, self.blind_cap.diameter, 0, thickness)), (self.blind_cap.holes,))

    def sleeve(self) -> TurnedShape:
        start = self._whole_length_from((self.fixed.position if self.fixed else self.position) - 3)
        return self._flanged([Corner(self.bearing.outer_diameter / 2, start)])

    def cartridge(self, fixed: FixedAndFloating, start: float) -> TurnedShape:
        """Return the sleeve of the fixed pair. Its shoulder, from `start` on, holds the inner cup."""
        bore, opening = self.bearing.outer_diameter / 2, self.blind_cap.recess_diameter / 2
        shoulder = fixed.middle - self.bearing.width
        inside = [Corner(bore, shoulder), Corner(opening, shoulder), Corner(opening, self._whole_length_from(start))]
        return self._flanged(inside)

    def _whole_length_from(self, station: float) -> float:
        return self.flange_face - int(self.flange_face - station)

    def _flanged(self, inside: list[Corner]) -> TurnedShape:
        """Return a sleeve with this bore. Two screws in its flange push it out of the housing."""
        seat, flange, holes = self.seat_diameter / 2, self.blind_cap.diameter / 2, self.blind_cap.holes
        under, top = self.boss_face + self.boss_shim, self.flange_face
        outside = [Corner(seat, inside[-1].y, 1.6), Corner(seat, under), Corner(flange, under), Corner(flange, top, 1)]
        angle, thread = holes.first_angle + 180 / holes.count, self.joint.fastener.diameter
        jacks = Holes(2, thread, holes.circle, angle, (under - 0.5, top + 0.5), True, "jacking")
        return TurnedShape((*outside, Corner(self.bearing.outer_diameter / 2, top, 1), *inside), (holes, jacks))

    def grease_ring(self, start: float) -> TurnedShape:
        """Return the ring from the collar at `start` to the bearing. Its grooves keep the grease in and the oil out."""
        bore = self.bearing.bore / 2
        rim = self.bearing.outer_diameter / 2 - 0.25
        neck = self.bearing.bore / 2 + 2 * self.bearing.chamfer
        width = self.position - start - 4
        crest = [Corner(rim - 1.5 * (index % 2), start + 0.5 + (width - 1) * index / 6) for index in range(7)]
        chamfer = seat_chamfer(self.bearing.bore)
        ends = [
            Corner(rim, start + width),
            Corner(neck, start + width),
            Corner(neck, self.position),
            Corner(bore, self.position),
        ]
        return TurnedShape((Corner(bore, start, chamfer), Corner(rim, start), *crest, *ends))


def cap(trace: Trace, shaft: str, seat: Operand, around: Operand | None = None) -> None:
    """Size the bolted cap of a bore, and the boss under it. The bolts stand `around` a wider diameter, if given.

    Source: common practice.
    """
    bore = trace.estimate(f"{shaft}.seat_diameter", seat)
    bolt = trace.look_up(f"{shaft}.cap_bolt", apply("table", _cap_bolt, bore), "bolt_flange")
    thickness = trace.size(f"{shaft}.cap_thickness", round_up(0.6 * bolt + 4))
    circle = trace.size(f"{shaft}.bolt_circle", round_up((bore if around is None else around) + 2.5 * bolt))
    flange = trace.size(f"{shaft}.cap_diameter", circle + 2 * bolt + 2)
    trace.size(f"{shaft}.boss_diameter", round_up(flange + 4, 2))
    # The spigot must hold the seal and keep it off the bearing.
    width = seal(trace[f"{shaft}.seal_diameter"].value).width
    trace.size(f"{shaft}.min_spigot", largest(width + 8 - thickness, 10))


def lock_room(bore: float) -> float:
    """Return how far a cap's spigot must stand off to clear the washer and bolts on a shaft's face."""
    lock = end_lock(bore)
    return ceiling(lock.washer.span[1] + lock.plate_thickness + lock.bolt.fastener.head_height + 1)


def support(trace: Trace, shaft: str, bearing: RadialBearing, floating: RadialBearing | None = None) -> Support:
    """Return a shaft's supports: face to face, or with a fixed pair if there is a `floating` bearing."""

    def size(name: str) -> float:
        return trace[f"{shaft}.{name}"].value

    bore, seat, thickness = bearing.outer_diameter, size("seat_diameter"), size("cap_thickness")
    bolt, count = fastener(size("cap_bolt")), 4 if seat <= 95 else 6
    holes = Holes(count, bolt.clearance_hole, size("bolt_circle"), 45 if count == 4 else 0)
    fixed = FixedAndFloating(size("pair_position"), floating, end_lock(bearing.bore)) if floating else None
    cup_face = (fixed.middle if fixed else size("bearing_position")) + bearing.width
    shim = SHIM - (size("boss_face") - cup_face) % 0.5
    stack = shim + (thickness + SHIM) * (seat > bore)
    flange, lip_seal = size("boss_face") + stack, seal(size("seal_diameter"))
    recess = max(bore - 2 * ceiling(0.13 * (bore - bearing.bore)), lip_seal.outer_diameter)
    blind = Cap(bore, size("cap_diameter"), flange - cup_face, thickness, recess, holes, None)
    spigot = int(flange - fixed.groove.start - FLOAT) if fixed else blind.spigot
    return Support(
        bearing=bearing,
        position=size("bearing_position"),
        seat_diameter=seat,
        boss_diameter=size("boss_diameter"),
        boss_face=size("boss_face"),
        blind_cap=blind,
        through_cap=replace(blind, spigot=spigot, seal=lip_seal),
        joint=ScrewedJoint(bolt, thickness + stack),
        boss_shim=shim,
        fixed=fixed,
    )


def _cap_bolt(bore: float) -> float:
    return 6 if bore <= 62 else 8 if bore <= 95 else 10 if bore <= 145 else 12
