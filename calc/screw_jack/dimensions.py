"""Every dimension of the jack's parts. Each part has its own axis z, and heights count from its own base."""

from dataclasses import dataclass

from detmash.calc.elements.casting import casting_radius, draft
from detmash.calc.geometry.helix import HelicalThread, nut_profile, screw_profile
from detmash.calc.mechanism import Calculation
from detmash.calc.room import refuse_outside
from detmash.calc.screw_jack.fittings import choose_bearing
from detmash.calc.screw_jack.given import nut_material, screw_material
from detmash.calc.screw_jack.shapes import Body, Boss, Cup, Handle, Knob, Nut, Screw, SetScrew, StopWasher
from detmash.calc.standards.bearings import ThrustBearing
from detmash.calc.standards.fasteners import Bolt, TappedHole, fastener, standard_length
from detmash.calc.standards.fits import Fit
from detmash.calc.standards.materials import Material
from detmash.calc.standards.reliefs import thread_relief
from detmash.calc.standards.sizes import NORMAL_SIZES, edge_chamfer
from detmash.calc.standards.threads import Thread
from detmash.calc.trace.expression import ceiling, next_in
from detmash.calc.trace.record import Trace

MOST_TURNS = 1000
_FLOOR_CLEARANCE = 10
_GRIP = 50  # the hand's middle is this far from the handle's end


@dataclass(frozen=True)
class Jack:
    """The parts, and where they stand with the screw lowered."""

    thread: Thread
    screw: Screw
    nut: Nut
    body: Body
    cup: Cup
    handle: Handle
    stop_washer: StopWasher
    bolt: Bolt
    bearing: ThrustBearing | None
    screw_material: Material
    nut_material: Material
    screw_hardened: bool
    lift: float
    nut_fit: Fit = Fit("H8", "h7")
    recess_fit: Fit = Fit("H8", "l0")
    handle_fit: Fit = Fit("H11", "d11")

    @property
    def spigot_fit(self) -> Fit:
        return Fit("L0", "k6") if self.bearing else Fit("H9", "d9")

    @property
    def nut_level(self) -> float:
        return self.body.height - self.nut.seat_length

    @property
    def screw_level(self) -> float:
        return self.nut_level - self.lift

    @property
    def cup_level(self) -> float:
        return self.screw_level + self.screw.head_top + (self.bearing.height if self.bearing else 0)

    @property
    def height(self) -> float:
        return self.cup_level + self.cup.top

    def screw_angle(self, raised: float) -> float:
        """How far the screw has turned, counter-clockwise from above, when it has risen by `raised`."""
        return 360 * raised / self.thread.lead * (1 if self.thread.hand == "right" else -1)

    @property
    def grease_mass(self) -> float:
        """Enough to fill the thread's grooves a third full, in kg."""
        profile = self.screw.helix.profile
        grooves = 0.4 * (profile.outer_diameter**2 - profile.inner_diameter**2) * self.screw.helix.top
        return ceiling(0.9e-6 * grooves / 3, 0.01)


def dimension(calculation: Calculation) -> Jack:
    trace, given, thread = calculation.trace, calculation.spec.given, calculation.found.choice.thread
    _refuse_impossible(trace, thread)
    bearing = choose_bearing(trace) if given.collar_type == "bearing" else None
    nut = _nut(trace, thread, given.nut_type == "split")
    bolt = fastener(min(0.22 * thread.diameter, 0.35 * trace["thread.minor_diameter"].value))
    washer = StopWasher(
        diameter=_normal(nut.helix.end_diameter + max(3, 0.12 * thread.diameter)),
        hole=bolt.clearance_hole,
        thickness=_normal(max(2, 0.12 * thread.diameter)),
    )
    bolt_length = standard_length(washer.thickness + bolt.washer_thickness + 1.25 * bolt.diameter)
    cup = _cup(trace, bearing)
    hole = TappedHole(bolt, bolt_length - washer.thickness - bolt.washer_thickness)
    screw = _screw(trace, thread, cup, bearing, hole)
    # The head can come down by the groove's width, and the bolt must still clear the ground.
    below_nut = given.lift + screw.groove_width + washer.thickness + bolt.washer_thickness + bolt.head_height
    return Jack(
        thread=thread,
        screw=screw,
        nut=nut,
        body=_body(trace, nut, below_nut + _FLOOR_CLEARANCE),
        cup=cup,
        handle=_handle(trace),
        stop_washer=washer,
        bolt=Bolt(bolt, bolt_length),
        bearing=bearing,
        screw_material=screw_material(given, trace.accepted),
        nut_material=nut_material(given, trace.fork()),
        screw_hardened=given.screw_hardened,
        lift=given.lift,
    )


def _screw(trace: Trace, thread: Thread, cup: Cup, bearing: ThrustBearing | None, hole: TappedHole) -> Screw:
    collar_height = bearing.height if bearing else 0
    profile = screw_profile(thread, trace["thread.axial_play"].value)
    # At full lift the stop washer meets the nut, and the whole nut is still engaged.
    top, neck = trace["lift"].value + trace["nut.height"].value, trace["screw.neck_diameter"].value
    helix = HelicalThread(profile, thread.starts, thread.hand, 0, top, neck=neck)
    keeper, relief = cup.set_screw, thread_relief(thread.form_name, thread.lead)
    spigot = trace["collar.inner_diameter"].value
    return Screw(
        helix=helix,
        groove_width=ceiling(relief.width),
        groove_radius=relief.radius,
        head_diameter=trace["screw.head_diameter"].value,
        head_height=trace["screw.head_height"].value,
        handle_hole=trace["handle.diameter"].value,
        spigot_diameter=spigot,
        spigot_length=collar_height + cup.bore_depth - 2,
        keeper_level=collar_height + keeper.level,
        keeper_width=ceiling(keeper.fastener.dog_diameter + 1, 1),
        keeper_diameter=-ceiling(-2 * keeper.tip_radius + 1),
        bolt_hole=hole,
        seat_radius=bearing.seat_radius if bearing else 0,
    )


def _handle(trace: Trace) -> Handle:
    diameter, reach = trace["handle.diameter"].value, trace["handle.length"].value + _GRIP
    thread, outer = fastener(diameter / 2), _normal(max(1.4 * diameter, diameter + 4))
    length = _normal(thread.diameter + thread_relief("metric", thread.pitch).width)
    knob = Knob(thread, outer, length, casting_radius(min(outer - diameter, length / 1.5)))
    return Handle(diameter, ceiling(reach + trace["screw.head_diameter"].value / 2 + diameter, 10), reach, knob)


def _nut(trace: Trace, thread: Thread, split: bool) -> Nut:
    height, outer, flange_height = (
        trace[f"nut.{name}"].value for name in ("height", "outer_diameter", "flange_height")
    )
    # The nut's thread is the screw's own helix, seen from `lift` higher up.
    profile = nut_profile(thread, trace["thread.axial_play"].value)
    helix = HelicalThread(profile, thread.starts, thread.hand, 0, height, internal=True, phase=-trace["lift"].value)
    screw = fastener(trace["lock.diameter"].value)
    return Nut(
        helix=helix,
        outer_diameter=outer,
        flange_diameter=trace["nut.flange_diameter"].value,
        flange_height=flange_height,
        chamfer=min(edge_chamfer(outer), flange_height / 2),
        hole_diameter=screw.dog_diameter,
        hole_depth=trace["lock.depth"].value,
        hole_level=-ceiling(-(height - flange_height) / 2),
        set_screw_size=screw,
        screw_diameter=thread.diameter,
        split=split,
    )


def _cup(trace: Trace, bearing: ThrustBearing | None) -> Cup:
    spigot, seat = trace["collar.inner_diameter"].value, trace["collar.outer_diameter"].value
    screw = fastener(spigot / 6)
    bore = spigot + 1 if bearing else spigot
    outer = _normal(seat + 2 * max(4, 0.08 * seat)) if bearing else seat
    top_diameter = _normal(1.25 * outer)
    level, bore_depth = ceiling(1.25 * screw.diameter), ceiling(2.5 * screw.diameter) + 2
    tip_radius = bore / 2 - screw.dog_length
    dish_depth = ceiling(max(0.04 * top_diameter, 2))
    flare_top = bore_depth + (top_diameter - outer) / 2
    return Cup(
        outer_diameter=outer,
        top_diameter=top_diameter,
        top=ceiling(max(bore_depth + 0.25 * bore + dish_depth, flare_top + max(3, dish_depth / 2 + 1))),
        bore_diameter=bore,
        bore_depth=bore_depth,
        recess_diameter=seat if bearing else 0,
        recess_depth=bearing.height // 2 if bearing else 0,
        skirt_length=bearing.height - 1 if bearing else 0,
        dish_diameter=_normal(0.7 * top_diameter),
        dish_depth=dish_depth,
        set_screw=SetScrew(screw, standard_length(outer / 2 - tip_radius - 2), level, tip_radius),
    )


def _body(trace: Trace, nut: Nut, depth_below_nut: float) -> Body:
    neck, wall, foot_height = (trace[f"body.{name}"].value for name in ("neck_diameter", "wall", "foot_height"))
    height = ceiling(nut.seat_length + max(depth_below_nut, foot_height + 3 * wall), 5)
    tip_radius = nut.outer_diameter / 2 - nut.hole_depth
    level = height - nut.seat_length + nut.hole_level
    boss = _boss(nut, neck, wall)
    length = (boss.reach if boss else neck / 2) - tip_radius
    return Body(
        height=height,
        bore_diameter=nut.outer_diameter,
        bore_length=nut.seat_length,
        chamfer=trace["body.chamfer"].value,
        neck_diameter=neck,
        wall=wall,
        opening_diameter=trace["body.opening_diameter"].value,
        foot_diameter=trace["body.foot_diameter"].value,
        foot_height=foot_height,
        set_screw=SetScrew(nut.set_screw_size, standard_length(length - 2), level, tip_radius),
        boss=boss,
    )


def _boss(nut: Nut, neck: float, wall: float) -> Boss | None:
    thread, radius = nut.set_screw_size.diameter, casting_radius(min(wall, nut.set_screw_size.diameter))
    diameter = _normal(1.5 * thread + 3)
    if diameter + 4 * radius + 4 > nut.seat_length or diameter > neck / 2:
        return None
    return Boss(diameter, ceiling(neck / 2 + draft(nut.seat_length) + radius + 1), radius)


def _refuse_impossible(trace: Trace, thread: Thread) -> None:
    def size(key: str) -> float:
        return trace[key].value

    refuse_outside(trace, "nut.height", 0, 100 * thread.pitch)
    refuse_outside(trace, "lift", 0, MOST_TURNS * thread.pitch - size("nut.height"))
    hollow = nut_profile(thread, size("thread.axial_play"))
    mouth = hollow.inner_diameter + 2 * hollow.chamfer
    unbounded, lock, ridge = float("inf"), fastener(size("lock.diameter")), screw_profile(thread, 0)
    for key, least, most in (
        ("thread.axial_play", 0.005, 0.08 * thread.pitch),
        ("nut.height", max(2 * hollow.chamfer + 1.5 * thread.pitch, 8), unbounded),
        ("nut.outer_diameter", mouth + 2 * edge_chamfer(size("nut.outer_diameter")) + 1, unbounded),
        ("body.chamfer", 0.1, 0.04 * size("nut.outer_diameter") + 0.5),
        ("nut.flange_diameter", size("nut.outer_diameter") + 2 * size("body.chamfer") + 1, unbounded),
        ("nut.flange_height", 1, min(size("nut.height") - 6, 0.7 * size("nut.height"))),
        ("screw.neck_diameter", ridge.inner_diameter - 2 * ridge.chamfer, ridge.inner_diameter - 0.2),
        ("lock.diameter", lock.diameter, max((size("nut.height") - size("nut.flange_height")) / 2, 3)),
        ("lock.depth", 0.5, min(lock.dog_length, (size("nut.outer_diameter") - hollow.outer_diameter) / 2 - 0.5)),
        ("collar.inner_diameter", 10, unbounded),
        ("collar.outer_diameter", size("collar.inner_diameter") + 8, unbounded),
        ("handle.diameter", 5, unbounded),
        (
            "screw.head_diameter",
            max(thread.diameter, size("collar.inner_diameter"), size("handle.diameter")) + 4,
            unbounded,
        ),
        ("screw.head_height", size("handle.diameter") + 2 * edge_chamfer(size("screw.head_diameter")) + 2, unbounded),
        ("handle.length", size("screw.head_diameter") / 2, unbounded),
        ("body.wall", 3, unbounded),
        ("body.neck_diameter", size("nut.outer_diameter") + 2 * size("body.wall") + 4, unbounded),
        ("body.opening_diameter", size("body.neck_diameter") - 2 * size("body.wall"), unbounded),
        ("body.foot_diameter", size("body.opening_diameter") + 4.5 * size("body.wall"), unbounded),
        ("body.foot_height", size("body.wall"), unbounded),
    ):
        refuse_outside(trace, key, least, most)
    if "collar.bearing" in trace.entries:
        bearing = choose_bearing(trace)
        for key, own in (("collar.inner_diameter", bearing.bore), ("collar.outer_diameter", bearing.outer_diameter)):
            refuse_outside(trace, key, own, own)


def _normal(size: float) -> float:
    return next_in(NORMAL_SIZES, size)
