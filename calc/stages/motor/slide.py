"""The slide on which a motor moves to tighten its belts.

The motor's feet stand on a strip and a slider, which lie across two rails. Its bolts rise through the rails' slots,
and a groove keeps their heads from turning. Two screws bear on a bar at the rails' far end and draw the slider toward
it, so nothing but the rails' ends stands on the reducer's side.

The origin lies on the frame, under the middle of the motor's feet. The x axis runs the way that tightens the belts.
"""

from dataclasses import dataclass

from detmash.calc.room import refuse_outside, refuse_reduced
from detmash.calc.stages.protocol import Link
from detmash.calc.stages.site import Span
from detmash.calc.standards.fasteners import Bolt, BoltedJoint, Fastener, ScrewedJoint, fastener, fasteners
from detmash.calc.standards.materials import STEEL_DENSITY
from detmash.calc.standards.motors import Motor
from detmash.calc.trace.expression import ceiling, largest, lift, round_up
from detmash.calc.trace.record import Trace

_THINNEST_THREAD = 8
_LONGEST_TRAVEL = 600
_PULLEY_ROOM = 8  # mm behind the shaft's shoulder
_SLIDER_PLAY, _UNDER_GAP, _HEAD_PLAY, _WALL = 1, 2, 0.5, 3  # mm
GREASE = 0.02  # kg, our own estimate for the screws and the sliding faces
# Proportions, in diameters of the slide's thread.
_RAIL_WIDTH, _RAIL_HEIGHT, _TALLEST_RAIL = 3.5, 2.5, 6
_SPANNER_ROOM, _SCREW_SPACING, _EDGE = 1.6, 3, 1.5
_STRIP_WIDTH, _STRIP_THICKNESS, _END_BAR_THICKNESS = 2.5, 0.6, 1.2


@dataclass(frozen=True)
class Carried:
    """What a slide needs to know of its motor."""

    motor: Motor
    fastener: Fastener
    foot: float  # its thickness
    half_width: float  # of the body or the feet, whichever is wider


@dataclass(frozen=True)
class Slide:
    carried: Carried
    closer: float
    apart: float
    fastener: Fastener  # of the tension screws, the end bar's bolts and the bolts that hold the rails
    rail_width: float
    rail_height: float

    @property
    def travel(self) -> float:
        return self.closer + self.apart

    @property
    def gauge(self) -> float:
        """Return the distance between the middles of the rails."""
        return self.carried.motor.holes_along

    @property
    def width(self) -> float:
        return self.gauge + self.rail_width

    @property
    def height(self) -> float:
        """Return the height of the motor's soles above the frame."""
        return self.rail_height + self.strip_thickness

    @property
    def feet(self) -> Span:
        """Return where the strip and the slider stand at the nominal centre distance."""
        return -self.carried.motor.holes_across / 2, self.carried.motor.holes_across / 2

    @property
    def slot(self) -> Span:
        """Return the centres of the slot's round ends."""
        near, far = self.feet
        return near - self.closer, far + self.apart

    @property
    def groove(self) -> Span:
        """Return the groove's ends. They are round, so its straight sides run on for half a flat of a bolt's head."""
        (near, far), bolt = self.slot, self.carried.fastener
        beyond = ceiling(bolt.across_corners / 4 + self.groove_width / 2)
        return near - beyond, far + beyond

    @property
    def groove_width(self) -> float:
        flats = self.carried.fastener.across_flats
        return flats + min(_HEAD_PLAY, flats / 20)  # with more play, a small head would turn in it

    @property
    def groove_depth(self) -> float:
        return ceiling(self.carried.fastener.head_height + 1)

    @property
    def spanner_room(self) -> float:
        return ceiling(_SPANNER_ROOM * self.fastener.diameter)

    @property
    def holes(self) -> Span:
        """Return where the rails are bolted to the frame, which is beyond the motor at each end of its travel."""
        near, far = self.slot
        beyond = ceiling(self.carried.half_width - self.carried.motor.holes_across / 2) + self.spanner_room
        return near - beyond, far + beyond

    @property
    def rail(self) -> Span:
        near, far = self.holes
        start = near - ceiling(_EDGE * self.fastener.diameter)
        # The drill's point lies within a radius of the tapped hole's bottom.
        end = far + self.fastener.clearance_hole + _WALL + self.end_joint.hole.drill_depth
        return start, start + ceiling(end - start, 5)

    @property
    def reach(self) -> Span:
        """Return how far the slide reaches, with the heads of its screws."""
        start, end = self.rail
        washer = max(self.fastener.washer_thickness, self.fastener.plain_washer_thickness)
        return start, end + self.end_bar_thickness + washer + self.fastener.head_height

    @property
    def strip_width(self) -> float:
        return ceiling(_STRIP_WIDTH * self.fastener.diameter)

    @property
    def strip_thickness(self) -> float:
        return ceiling(_STRIP_THICKNESS * self.fastener.diameter)

    @property
    def tongue_length(self) -> float:
        """Return the length of the slider's part that hangs between the rails and keeps it square."""
        return self.gauge - self.rail_width - _SLIDER_PLAY

    @property
    def tongue_depth(self) -> float:
        return self.rail_height - _UNDER_GAP

    @property
    def end_bar_thickness(self) -> float:
        return ceiling(_END_BAR_THICKNESS * self.fastener.diameter, 2)

    @property
    def end_joint(self) -> ScrewedJoint:
        return ScrewedJoint(self.fastener, self.end_bar_thickness)

    @property
    def motor_joint(self) -> BoltedJoint:
        """Return a motor's bolt, whose grip includes the plain washer on the foot."""
        bolt = self.carried.fastener
        return BoltedJoint(bolt, self.height - self.groove_depth + self.carried.foot + bolt.plain_washer_thickness)

    @property
    def screw_spacing(self) -> float:
        return self.gauge - self.rail_width - 2 * self.spanner_room

    @property
    def screw_height(self) -> float:
        return self.rail_height / 2

    @property
    def screw_seat(self) -> float:
        """Return where a tension screw's head bears on its washer."""
        return self.rail[1] + self.end_bar_thickness + self.fastener.plain_washer_thickness

    @property
    def screw(self) -> Bolt:
        """Return a tension screw, which passes right through the slider even with the belts slack."""
        tip = self.feet[1] - self.closer - self.strip_width / 2 - self.fastener.pitch
        return Bolt(self.fastener, ceiling(self.screw_seat - tip, 5), is_fully_threaded=True)

    @property
    def mass(self) -> float:
        """Return an estimate in kg, as if the rails were solid and one more lay across them."""
        start, end = self.rail
        return 2 * (end - start + self.gauge / 2) * self.rail_width * self.rail_height * STEEL_DENSITY * 1e-9


def size_slide(trace: Trace, link: Link, carried: Carried) -> None:
    """Size the slide, if the link needs the motor to move.

    Source: our own estimate of the proportions; the travel is the link's.
    """
    if (needed := link.travel(trace)) is None:
        return
    trace.section("slide")
    least = round_up(needed.closer) + needed.apart
    travel = trace.size("slide.travel", round_up(least, 5), least)
    trace.check("slide_travel", travel >= least, increase="slide.travel")
    bolt = trace.look_up("slide.motor_bolt", carried.fastener.diameter, "motor")
    thread = trace.size("slide.thread", largest(bolt, _THINNEST_THREAD))
    trace.size("slide.rail_width", round_up(_RAIL_WIDTH * thread, 2))
    trace.size("slide.rail_height", round_up(_RAIL_HEIGHT * thread))


def slide_of(trace: Trace, link: Link, carried: Carried) -> Slide | None:
    """Return the slide as it is recorded, whether or not it has room. Any spare travel goes to tightening."""
    if (needed := link.travel(trace)) is None:
        return None
    closer = ceiling(lift(needed.closer).value)
    travel, thread, width, height = (
        trace[f"slide.{key}"].value for key in ("travel", "thread", "rail_width", "rail_height")
    )
    return Slide(carried, closer, travel - closer, fastener(thread), width, height)


def refuse_cramped(trace: Trace, slide: Slide) -> None:
    """Refuse accepted sizes with which the slide cannot be made."""
    motor, bolt, thread = slide.carried.motor, slide.carried.fastener.diameter, slide.fastener.diameter

    def widest_rail(diameter: float) -> float:
        screws = _SCREW_SPACING * diameter + 2 * ceiling(_SPANNER_ROOM * diameter)
        return min(motor.holes_along - screws, 2 * (motor.first_hole - _PULLEY_ROOM))

    refuse_outside(trace, "slide.travel", slide.closer, _LONGEST_TRAVEL)
    refuse_outside(trace, "slide.motor_bolt", bolt, bolt)
    refuse_reduced(trace, "slide.thread", "slide.rail_width", "slide.rail_height")
    thickest = max(size for size in fasteners() if ceiling(_RAIL_WIDTH * size, 2) <= widest_rail(size))
    refuse_outside(trace, "slide.thread", 0, thickest)
    refuse_outside(trace, "slide.thread", thread)
    refuse_outside(trace, "slide.rail_width", 0, widest_rail(thread))
    refuse_outside(trace, "slide.rail_height", 0, _TALLEST_RAIL * thread)
