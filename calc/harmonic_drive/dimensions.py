"""Every dimension of the harmonic drive, from its calculation."""

import math

import numpy as np

from detmash.calc.elements.shapes import Holes, Keyway, TurnedShape, seat_chamfer
from detmash.calc.geometry.outline import Corner, ring
from detmash.calc.harmonic_drive import page
from detmash.calc.harmonic_drive.casing import Nose, nose
from detmash.calc.harmonic_drive.engagement import Spline
from detmash.calc.harmonic_drive.profile import period
from detmash.calc.harmonic_drive.shapes import Cam, Flexspline, Harmonic, Ring, Runners
from detmash.calc.mechanism import Calculation
from detmash.calc.room import NoShapeError, refuse_failed, refuse_outside
from detmash.calc.spec.values import MOST_INSTANCES
from detmash.calc.standards.bearings import FlexibleBearing
from detmash.calc.standards.fasteners import Fastener, ScrewedJoint, fastener
from detmash.calc.trace.expression import ceiling
from detmash.calc.trace.record import Trace

_GAP = 4  # between a turning part and a wall


def dimension(calculation: Calculation) -> Harmonic:
    trace = calculation.trace
    bearing = calculation.found.choice.bearing
    is_ring_fixed = calculation.spec.given.fixed != "flexspline"
    refuse_failed(trace, "bearing_passes", "rim_thickness")
    bore, length, width, output = (
        trace[key].value
        for key in ("flexspline.bore", "flexspline.length", "flexspline.width", "output_shaft.end_length")
    )
    refuse_outside(trace, "circular_spline.teeth", 1, MOST_INSTANCES)
    refuse_outside(trace, "flexspline.length", 2 * width + 12, 3 * bore)
    rim = (trace["flexspline.root_diameter"].value - bore) / 2
    refuse_outside(trace, "flexspline.wall_thickness", 0.1, rim - min(0.1, 0.2 * rim))
    size, (flex_teeth, ring_teeth), middle = fastener(0.045 * bore + 1), page.splines(trace), length - width / 2
    period(flex_teeth, trace["flexspline.root_fillet"].value)  # these raise if the teeth come to a point
    period(ring_teeth)
    # The cover's bolts must also clear the cover's own boss.
    boss = nose(trace, "input_shaft" if is_ring_fixed else "output_shaft", 0, (-100, 0)).cap.diameter + 2
    circle = ceiling(
        max(ring_teeth.root_diameter + 4, boss - (0 if is_ring_fixed else 5 * size.diameter)) + 2.6 * size.diameter
    )
    holes = Holes(8 if bore < 150 else 12, size.clearance_hole, circle)
    rigid = Ring(
        ring_teeth, ceiling(circle + 2.6 * size.diameter), round(trace["circular_spline.width"].value, 2), holes
    )
    ring_span = middle - rigid.width / 2, middle + rigid.width / 2
    half = ceiling(max(bearing.width if bearing else width, trace["input_shaft.end_key.width"].value + 14) / 2)
    reach = half + (0 if bearing or calculation.spec.given.generator == "disc" else ceiling(0.08 * bore))
    wall, hub_bolt = ceiling(0.04 * bore + 6), fastener(0.04 * bore + 1)
    hub_joint = ScrewedJoint(hub_bolt, ceiling(0.06 * bore) + _wall(trace))
    clear = ceiling(max(middle + reach, ring_span[1]) + _GAP)

    if is_ring_fixed:
        rear_level, front_level = -output - _GAP, clear
        rear = nose(trace, "output_shaft", wall, (-output - _GAP, -_GAP))
        front = nose(trace, "input_shaft", wall, (middle - half - clear, middle + reach - clear))
    else:
        rear_level, front_level = -ceiling(0.06 * bore), clear + output + _GAP
        rear = nose(
            trace,
            "input_shaft",
            max(wall, hub_joint.hole.thread_depth + 3),
            (rear_level - middle - reach, rear_level - middle + half),
        )
        front = nose(trace, "output_shaft", wall, (-output - _GAP, -_GAP))
    driving = front if is_ring_fixed else rear
    flexspline = _flexspline(trace, flex_teeth, rear, hub_joint if not is_ring_fixed else None, 2 * half)
    generator = _generator(trace, flexspline, bearing, driving.shaft.keyways[0], half, reach)

    levels = (rear_level - ring_span[0], ring_span[1] - front_level) if is_ring_fixed else (rear_level - front_level, 0)
    housing, cover, joint = _castings(rigid, flexspline, (rear, front), levels, size, hub_joint, is_ring_fixed)
    ring_joint = ScrewedJoint(size, rigid.width)
    carrier = None if is_ring_fixed else _carrier(rigid, ring_joint, front, ring_span[1], clear, wall)
    angle = trace["generator.angle"].value
    return Harmonic(
        flexspline=flexspline,
        ring=rigid,
        generator=generator,
        generator_level=middle - half,
        angle=angle,
        is_ring_fixed=is_ring_fixed,
        rear=rear,
        rear_level=rear_level,
        housing=housing,
        front=front,
        front_level=front_level,
        cover=cover,
        joint=joint,
        cover_face=front_level + wall,
        carrier=carrier,
        ring_joint=ring_joint,
        hub_joint=hub_joint,
    )


def _castings(
    rigid: Ring,
    flexspline: Flexspline,
    noses: tuple[Nose, Nose],
    levels: tuple[float, float],
    size: Fastener,
    hub_joint: ScrewedJoint,
    is_ring_fixed: bool,
) -> tuple[TurnedShape, TurnedShape, ScrewedJoint]:
    """The housing, the cover and their bolts. `levels` are their joint faces, each from its own wall."""
    (rear, front), (near, far), wall = noses, levels, noses[1].wall
    seat, thick = rigid.diameter / 2, ceiling(2 * size.diameter + 4)
    if is_ring_fixed:
        # The ring is centred in a recess of each casting, and the same bolts clamp all three.
        inner = rigid.teeth.root_diameter / 2 + 2
        outer = seat + wall
        joint, bolts = ScrewedJoint(size, rigid.width + wall - far), rigid.holes
        lips = [
            [Corner(inner, 0), Corner(inner, z), Corner(seat, z), Corner(seat, z - 3), Corner(outer, z - 3)]
            for z in (near, far)
        ]
    else:
        inner = seat + _GAP
        outer, joint = inner + ceiling(2.6 * size.diameter + 2), ScrewedJoint(size, wall)
        bolts = rigid.holes._replace(circle=ceiling(inner + outer))
        lips = [
            [Corner(inner, 0), Corner(inner, near), Corner(outer, near)],
            [Corner(inner - 4, 0), Corner(inner - 4, -3), Corner(inner, -3), Corner(inner, 0), Corner(outer, 0)],
        ]
    shell = max(min(inner + wall, outer - 1), rear.cap.diameter / 2 + 3)
    flange = ceiling(shell + 3 * size.diameter)
    mounting = Holes(4, size.clearance_hole, ceiling(shell + flange), 45, (-1, rear.wall + 1))
    outside = [
        Corner(outer, near + thick),
        Corner(shell, near + thick),
        Corner(shell, 0),
        Corner(flange, 0),
        Corner(flange, rear.wall),
    ]
    tapped = [bolts._replace(diameter=size.diameter, span=(near - 1, near + joint.hole.engaged + 1))]
    tapped += [
        each._replace(diameter=hub_joint.fastener.diameter, span=(-1, hub_joint.hole.thread_depth))
        for each in flexspline.holes
    ]
    housing = rear.body([*lips[0], *outside], mounting, *tapped)
    cover = front.body([*lips[1], Corner(outer, wall)], bolts._replace(span=(far - 4, wall + 1)))
    return housing, cover, joint


def _wall(trace: Trace) -> float:
    """Such that its outer diameter is in whole hundredths."""
    return round(2 * trace["flexspline.wall_thickness"].value, 2) / 2


def _flexspline(trace: Trace, teeth: Spline, rear: Nose, joint: ScrewedJoint | None, held: float) -> Flexspline:
    bore, length, width = (round(trace[f"flexspline.{name}"].value, 2) for name in ("bore", "length", "width"))
    wall, seat, key = _wall(trace), rear.shaft.seats[0], rear.shaft.keyways[0]
    holes: tuple[Holes, ...] = ()
    if joint:
        size, hub_bore = joint.fastener, rear.bearing.bore + 2
        holes = (Holes(6, size.clearance_hole, ceiling(hub_bore + 2 * size.diameter + 2)),)
        hub, hub_length = holes[0].circle + 2 * size.diameter + 1, joint.grip - wall
    else:
        hub_bore, hub_length = seat.diameter, seat.end - seat.start
        hub = ceiling(max(0.5 * bore, 2 * key.hub_reach + 0.09 * bore))
    if hub > bore - 4:
        raise NoShapeError("hub")
    phase = -trace["generator.angle"].value * trace["circular_spline.teeth"].value / teeth.count
    held = (max(held, width) + width) / 2 + 1
    mid_radius, fillet = trace["flexspline.mid_radius"].value, trace["flexspline.root_fillet"].value
    return Flexspline(
        teeth=teeth,
        fillet=fillet,
        bore=bore,
        wall=wall,
        length=length,
        width=width,
        hub_bore=hub_bore,
        hub_diameter=hub,
        hub_length=hub_length,
        keyway=None if joint else key,
        holes=holes,
        wave=page.wave(trace),
        mid_radius=mid_radius,
        phase=phase,
        seat_length=held,
        material=page.steel(trace),
    )


def _generator(
    trace: Trace, cup: Flexspline, bearing: FlexibleBearing | None, key: Keyway, half: float, reach: float
) -> Cam | Runners:
    if bearing:
        return Cam(bearing, cup.wave, 2 * half, key)
    wall, is_disc = cup.mid_line.parallel(cup.bore, 2880), "disc.eccentricity" in trace.entries
    if is_disc:
        offset, width = trace["disc.eccentricity"].value, half - 1
        centres, levels, journal = [offset + 0j, -offset + 0j], [0, half + 1], ceiling(2 * (key.hub_reach + offset) + 5)
        plate = ring(key.diameter, journal + 2 * offset + 6, half - 1, half + 1)
    else:
        spokes = {way * math.radians(trace["roller.angle"].value) + turn for way in (1, -1) for turn in (0, math.pi)}
        spread = math.sin(math.radians(trace["roller.angle"].value)) or 1
        share = min(0.13, 0.47 * spread / (1 + spread))
        centres, width = [complex(np.exp(1j * spoke)) * (0.5 - share) * cup.bore for spoke in sorted(spokes)], 2 * half
        levels, journal = [0.0] * len(centres), ceiling(share * cup.bore)
        plate = ring(key.diameter, (1 - 2 * share) * cup.bore + journal + 2, 2 * half, half + reach)
    # The largest wheel that the bent bore holds there.
    diameter = math.floor(200 * float(np.abs(wall - centres[0]).min())) / 100
    bush = journal + 2 * ceiling(0.04 * journal, 0.5)
    wheel, sleeve, arms = (
        TurnedShape(tuple(each)) for each in (ring(bush, diameter, 0, width, 0.3), ring(journal, bush, 0, width), plate)
    )
    return Runners(is_disc, tuple(centres), tuple(levels), wheel, sleeve, arms, half + reach, key)


def _carrier(rigid: Ring, joint: ScrewedJoint, front: Nose, face: float, clear: float, wall: float) -> TurnedShape:
    seat, key = front.shaft.seats[0], front.shaft.keyways[0]
    bore = seat.diameter / 2
    inner = rigid.teeth.root_diameter / 2 + 1
    outer = rigid.diameter / 2
    hub = ceiling(0.8 * seat.diameter + 2)
    back, end = clear + wall, clear + seat.end - seat.start
    outline = (
        Corner(bore, clear),
        Corner(inner, clear),
        Corner(inner, face),
        Corner(outer, face),
        Corner(outer, back, 1),
        Corner(hub, back, fillet=2),
        Corner(hub, end, 1),
        Corner(bore, end, seat_chamfer(seat.diameter)),
    )
    return TurnedShape(outline, (rigid.holes._replace(diameter=joint.fastener.diameter),), key)
