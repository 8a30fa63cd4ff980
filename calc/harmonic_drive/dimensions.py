"""Every dimension of the harmonic drive, from its calculation."""

import math
from dataclasses import replace
from typing import NamedTuple

from detmash.calc.elements.casting import draft
from detmash.calc.elements.shaft import seat_chamfer
from detmash.calc.elements.shapes import Holes, TurnedShape, keyway
from detmash.calc.geometry.outline import Corner
from detmash.calc.harmonic_drive import page, shafts
from detmash.calc.harmonic_drive.bolts import BOLT_CLASS, NECK
from detmash.calc.harmonic_drive.casing import Mounting, Tapping, Walls, bell, casting, holder, lid, spigot_length
from detmash.calc.harmonic_drive.engagement import Spline
from detmash.calc.harmonic_drive.generators import Floating, floating
from detmash.calc.harmonic_drive.nose import EndWasher, end_washer, nose, opening
from detmash.calc.harmonic_drive.profile import period
from detmash.calc.harmonic_drive.shapes import End, Flexspline, Harmonic, Ring
from detmash.calc.mechanism import Calculation
from detmash.calc.room import NoShapeError, refuse_failed, refuse_moved, refuse_outside, refuse_reduced
from detmash.calc.spec.values import MOST_INSTANCES
from detmash.calc.standards.fasteners import Fastener, ScrewedJoint, fastener
from detmash.calc.trace.expression import ceiling
from detmash.calc.trace.record import Trace

_GAP = 3  # between a turning part and a cast wall
_CAP_SIZES = ("cap_bolt", "bolt_circle", "cap_diameter", "min_spigot", "cap_thickness")
_SHAFT_SIZES = ("seal_length", "collar_length", "hub_length", *_CAP_SIZES)
_LEAST_SIZES = (
    *(f"{shaft}_shaft.{size}" for shaft in ("input", "output") for size in _SHAFT_SIZES),
    *(f"{name}_bolts.circle" for name in ("ring", "cup", "mounting")),
    *(f"housing.{size}" for size in ("wall", "spigot_diameter", "flange_diameter")),
    *(f"cross.{size}" for size in ("sleeve_diameter", "diameter")),
    "circular_spline.diameter",
    *(f"flexspline.{size}" for size in ("hub_diameter", "face_width", "made_wall")),
)
_ROOM_CHECKS = ("bearing_passes", "rim_thickness", "runner_room", "runner_journal", "roller_room", "cup_hub")


class _Core(NamedTuple):
    """What is sized before the castings."""

    cup: Flexspline
    ring: Ring
    generator: Floating
    walls: Walls
    mounting: Mounting
    bolt: Fastener  # of the ring

    @property
    def middle(self) -> float:
        return self.cup.length - self.cup.width / 2

    def shoulder(self, way: int) -> float:
        """Return the level of the input shaft's shoulder, which lies this way from the teeth, in half millimetres."""
        return math.floor(2 * (self.middle + way * self.generator.middle)) / 2

    @property
    def ring_span(self) -> tuple[float, float]:
        return self.middle - self.ring.width / 2, self.middle + self.ring.width / 2


def dimension(calculation: Calculation) -> Harmonic:
    trace, is_ring_fixed = calculation.trace, calculation.spec.given.fixed != "flexspline"
    refuse_failed(trace, *_ROOM_CHECKS)
    refuse_reduced(trace, *_LEAST_SIZES)
    refuse_moved(trace, "cross.bore")
    refuse_outside(trace, "cross.float", 0, 2)
    for name in ("input_shaft", "output_shaft"):
        refuse_outside(trace, f"{name}.hub_diameter", 0, trace[f"{name}.bearing_bore"].value - 6)
        if not shafts.seats(shafts.bearing(trace, name)):
            raise NoShapeError("groove")
    cup, ring = splines(trace, is_ring_fixed)
    generator = floating(trace, calculation.found.choice.bearing, is_ring_fixed)
    # The cup is straight for as far as the generator reaches into it.
    depth = generator.end - generator.middle if is_ring_fixed else generator.middle - generator.cross.top
    cup = replace(cup, seat_length=max(depth, cup.width / 2) + cup.width / 2 + 1)
    refuse_outside(trace, "flexspline.length", cup.seat_length + cup.bottom + 1)
    bolt = fastener(trace["ring_bolts.diameter"].value)
    core = _Core(cup, ring, generator, Walls(trace["housing.wall"].value), _mounting(trace), bolt)
    return _with_ring_fixed(trace, core) if is_ring_fixed else _with_cup_fixed(trace, core)


def splines(trace: Trace, is_ring_fixed: bool = True) -> tuple[Flexspline, Ring]:
    """Return the cup and the ring. The diameters of their teeth are in hundredths, rounded away from the mate."""
    bore, length, width = (round(trace[f"flexspline.{name}"].value, 2) for name in ("bore", "length", "face_width"))
    refuse_outside(trace, "circular_spline.teeth", 1, MOST_INSTANCES)
    refuse_outside(trace, "flexspline.length", 2 * width + 12, 3 * bore)
    rim = (trace["flexspline.root_diameter"].value - bore) / 2
    for name in ("wall_thickness", "made_wall"):
        refuse_outside(trace, f"flexspline.{name}", 0.1, rim - min(0.1, 0.2 * rim))
    refuse_outside(trace, "circular_spline.face_width", 2 * spigot_length(trace["circular_spline.diameter"].value) + 1)
    teeth, ring_teeth = (_as_made(each, way) for each, way in zip(page.splines(trace), (-1, 1), strict=True))
    period(teeth, trace["flexspline.root_fillet"].value)  # these raise if the teeth come to a point
    period(ring_teeth)

    wall, key = round(trace["flexspline.made_wall"].value, 2), None
    holes: tuple[Holes, ...] = ()
    if is_ring_fixed:
        hub_bore, hub_length = trace["output_shaft.hub_diameter"].value, trace["output_shaft.hub_length"].value
        key = keyway(trace, "output_shaft.hub_key", hub_bore)
        hub = ceiling(max(0.5 * bore, 2 * key.hub_reach + 0.09 * bore))
    else:
        hub_bore, hub_length = trace["input_shaft.hub_diameter"].value + NECK + 2, ceiling(0.04 * bore + 4)
        hub, holes = trace["flexspline.hub_diameter"].value, (_holes(trace, "cup_bolts"),)
    if hub > bore - 4:
        raise NoShapeError("hub")
    cup = Flexspline(
        teeth=teeth,
        fillet=trace["flexspline.root_fillet"].value,
        bore=bore,
        wall=wall,
        length=length,
        width=width,
        hub_bore=hub_bore,
        hub_diameter=hub,
        hub_length=hub_length,
        keyway=key,
        holes=holes,
        wave=page.wave(trace),
        mid_radius=trace["flexspline.mid_radius"].value,
        phase=-trace["generator.angle"].value * ring_teeth.count / teeth.count,
        seat_length=width + 1,
        material=page.steel(trace),
    )
    diameter, ring_width = (trace[f"circular_spline.{name}"].value for name in ("diameter", "face_width"))
    return cup, Ring(ring_teeth, diameter, ring_width, _holes(trace, "ring_bolts"))


def _as_made(teeth: Spline, way: int) -> Spline:
    tip = way * ceiling(way * teeth.tip_diameter, 0.01)
    return replace(teeth, tip_diameter=tip, root_diameter=round(teeth.root_diameter, 2))


def _holes(trace: Trace, name: str) -> Holes:
    size = fastener(trace[f"{name}.diameter"].value)
    return Holes(round(trace[f"{name}.count"].value), size.clearance_hole, trace[f"{name}.circle"].value)


def _mounting(trace: Trace) -> Mounting:
    bolt, walls = fastener(trace["mounting_bolts.diameter"].value), Walls(trace["housing.wall"].value)
    spigot, diameter = (trace[f"housing.{name}_diameter"].value for name in ("spigot", "flange"))
    thickness = max(walls.thickness, bolt.diameter) + walls.pad
    return Mounting(spigot, diameter, bolt, _holes(trace, "mounting_bolts"), thickness, spigot_length(spigot) + 1)


def _output_washer(trace: Trace) -> EndWasher:
    seat = trace["output_shaft.hub_diameter"].value
    return end_washer(seat, ceiling(1.1 * seat + 5))


def _shoulder(trace: Trace, walls: Walls, hub: float) -> float:
    """Return the station of the output shaft's shoulder. A hub that has room enters the bearing's lip."""
    return walls.thickness - 2 if hub / 2 + 2 <= opening(shafts.bearing(trace, "output_shaft")) else -_GAP


def _recess(ring: Ring, inner: float, level: float) -> list[Corner]:
    """Return a rim that takes the ring in a recess, whose floor is at this level and faces down."""
    seat, mouth = ring.diameter / 2, level - spigot_length(ring.diameter)
    outer = seat + ceiling(0.01 * ring.diameter + 2)
    return [Corner(inner, level), Corner(seat, level), Corner(seat, mouth, 0.5), Corner(outer, mouth, 0.5)]


def _with_ring_fixed(trace: Trace, core: _Core) -> Harmonic:
    """The ring is centred in a recess of each casting, and the same bolts clamp all three."""
    cup, ring, generator, walls, mounting, bolt = core
    (low, high), inner, washer = core.ring_span, ceiling(ring.teeth.root_diameter / 2 + 1.5), _output_washer(trace)
    inside = max(generator.end, generator.length + generator.washer.height) - generator.middle
    refuse_outside(trace, "flexspline.length", cup.wall + washer.height + 1 + inside + cup.width / 2)

    # The coupling stands in the lip of the input shaft's bearings, if it has room there.
    shoulder, cross = core.shoulder(1), generator.cross
    is_sunk = cross.diameter / 2 + cross.travel + 1 <= opening(shafts.bearing(trace, "input_shaft"))
    depth = ceiling(max((shoulder - cross.top if is_sunk else shoulder) + _GAP - high, walls.radius + 1))
    cover_face = walls.thickness + walls.pad
    joint = ScrewedJoint(bolt, ring.width + depth + cover_face, BOLT_CLASS)
    start = shoulder - high - depth
    lip = max(walls.thickness, ceiling(start + 2))
    # Level with the bolts' seats, the lip's face could not be told from them on the cover's drawing.
    lip += 1 if lip == cover_face else 0
    fast = nose(trace, "input_shaft", lip, (start - generator.length, start), generator.washer)
    cover = casting(fast, walls, lid(fast, walls, _recess(ring, inner, -depth), ring.holes, bolt))

    start = _shoulder(trace, walls, cup.hub_diameter)
    level = start - cup.hub_length
    slow = nose(trace, "output_shaft", walls.thickness, (level, start), _clamping(washer, cup.wall))
    knee = Corner(max(inner - draft(low), ceiling(cup.bore / 2 + cup.wall + 2, 0.5)), level + 1)
    tapping = Tapping(ring.holes, joint.hole, level - low, 1)
    housing = casting(slow, walls, bell(slow, walls, knee, _recess(ring, inner, level - low), tapping, True), mounting)
    return Harmonic(
        flexspline=cup,
        ring=ring,
        floating=generator,
        angle=trace["generator.angle"].value,
        housing=End(slow, housing, level, -1),
        cover=End(fast, cover, high + depth, 1),
        mounting=mounting,
        joint=joint,
        cover_face=cover_face,
        carrier=None,
        ring_joint=joint,
        hub_joint=None,
    )


def _clamping(washer: EndWasher, diaphragm: float) -> EndWasher:
    """Return the washer as it lies on the diaphragm, which adds to its bolt's grip."""
    return replace(washer, joint=washer.joint._replace(grip=washer.joint.grip + diaphragm))


def _with_cup_fixed(trace: Trace, core: _Core) -> Harmonic:
    """The cup is centred in a recess of the cover, and the ring in one of its carrier on the output shaft."""
    cup, ring, generator, walls, mounting, bolt = core
    (low, high), wall, washer = core.ring_span, walls.thickness, _output_washer(trace)
    shoulder = core.shoulder(-1)
    hub_joint = ScrewedJoint(fastener(trace["cup_bolts.diameter"].value), cup.hub_length + cup.wall, BOLT_CLASS)
    heads = cup.wall + hub_joint.fastener.washer_thickness + hub_joint.fastener.head_height
    refuse_outside(trace, "flexspline.length", cup.length - shoulder + heads + 1)

    ring_joint = ScrewedJoint(bolt, ring.width, BOLT_CLASS)
    reach = shoulder + max(generator.end, generator.length + generator.washer.height) + 2 + washer.height
    web = high + ceiling(max(reach - high, ring_joint.hole.engaged + 1))
    carrier, hub, back = _carrier(trace, ring, ring_joint, high, web)
    start = _shoulder(trace, walls, hub)
    level = carrier.span[1] - start
    slow = nose(trace, "output_shaft", wall, (web - level, start), washer)

    # The castings meet just behind the heads of the ring's bolts.
    bore = ceiling(carrier.diameter / 2 + _GAP)
    plane = low - ceiling(bolt.washer_thickness + bolt.head_height + _GAP)
    holes = ring.holes._replace(circle=ceiling(2 * (bore + 1.5 + 1.2 * bolt.diameter)))
    joint = ScrewedJoint(bolt, wall + walls.pad, BOLT_CLASS)
    rim = [
        Corner(bore, plane - level + spigot_length(2 * bore) + 1),
        Corner(bore, plane - level, 0.5),
        Corner(ceiling(holes.circle / 2 + 1.2 * bolt.diameter), plane - level, 0.5),
    ]
    knee = Corner(bore - draft(back - plane), min(back + _GAP - level, -wall))
    housing = casting(
        slow, walls, bell(slow, walls, knee, rim, Tapping(holes, joint.hole, plane - level, 1), False), mounting
    )

    hole, recess = hub_joint.hole, spigot_length(cup.hub_diameter)
    height = max(ceiling(hole.drill_depth + 0.3 * hole.fastener.diameter + 4 - wall), walls.radius + 1)
    base, seat = -cup.hub_length - height, cup.hub_diameter / 2
    inside = max(math.floor(cup.holes[0].circle / 2 - 1.3 * hole.fastener.diameter), cup.hub_bore / 2)
    pad = [
        Corner(inside, -height),
        Corner(seat, -height),
        Corner(seat, -height - recess, 0.5),
        Corner(seat + recess, -height - recess, 0.5),
    ]
    seat_span = base - shoulder - generator.length, base - shoulder
    fast = nose(trace, "input_shaft", wall, seat_span, generator.washer, cup.hub_bore - 2)
    mouth = Corner(ceiling(ring.teeth.root_diameter / 2 + 1.5), base - plane)
    body = holder(fast, walls, pad, Tapping(cup.holes[0], hole, -height, 1), mouth, bore, holes, bolt)
    return Harmonic(
        flexspline=cup,
        ring=ring,
        floating=generator,
        angle=trace["generator.angle"].value,
        housing=End(slow, housing, level, 1),
        cover=End(fast, casting(fast, walls, body), base, -1),
        mounting=mounting,
        joint=joint,
        cover_face=base - plane + joint.grip,
        carrier=carrier,
        ring_joint=ring_joint,
        hub_joint=hub_joint,
    )


def _carrier(
    trace: Trace, ring: Ring, joint: ScrewedJoint, face: float, web: float
) -> tuple[TurnedShape, float, float]:
    """Return the bell that carries a turning ring, the diameter of its hub, and the level of its web's back."""
    seat, bolt = trace["output_shaft.hub_diameter"].value, joint.fastener.diameter
    inner, shell = ceiling(ring.teeth.root_diameter / 2 + 0.5, 0.5), math.floor(ring.holes.circle - bolt - 1) / 2
    back, end = web + ceiling(0.025 * ring.diameter + 1), web + trace["output_shaft.hub_length"].value
    hub, flange, rim = ceiling(0.75 * seat + 2), face + ceiling(joint.hole.engaged), _recess(ring, inner, face)
    outline = (
        Corner(seat / 2, web),
        Corner(inner, web, fillet=1),
        *rim,
        Corner(rim[-1].x, flange, 0.5),
        Corner(shell, flange),
        Corner(shell, back, 1),
        Corner(hub, back, fillet=2),
        Corner(hub, end, 0.5),
        Corner(seat / 2, end, seat_chamfer(seat)),
    )
    tapped = ring.holes._replace(diameter=bolt, span=(face - 1, flange + 1), is_tapped=True)
    return TurnedShape(outline, (tapped,), keyway(trace, "output_shaft.hub_key", seat)), 2 * hub, back
