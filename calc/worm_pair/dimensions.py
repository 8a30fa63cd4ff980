"""Every dimension of the worm and the wheel. Each has its own axis z, with z = 0 in the middle of the mesh."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from detmash.calc.elements.casting import RADII, draft
from detmash.calc.elements.shaft import seat_chamfer
from detmash.calc.elements.shapes import Holes, Keyway, Seat, Shaft, TurnedShape, driven_end, keyway, relief_holes
from detmash.calc.geometry.helix import HelicalThread, ThreadProfile
from detmash.calc.geometry.outline import Corner, Side, sides
from detmash.calc.mechanism import Calculation
from detmash.calc.room import NoShapeError, refuse_failed, refuse_outside, refuse_reduced
from detmash.calc.standards.fasteners import Bolt, TappedHole, fasteners, standard_length
from detmash.calc.standards.fits import Fit
from detmash.calc.standards.materials import Material
from detmash.calc.standards.sizes import CHAMFERS
from detmash.calc.standards.threads import Hand
from detmash.calc.trace.expression import ceiling
from detmash.calc.trace.record import Trace
from detmash.calc.worm_pair.mesh import PROFILE_ANGLE

RIM_FIT, HUB_FIT = Fit("H7", "s6"), Fit("H7", "p6")
RIM_STOCK = 1  # mm a side, which is turned off the rim after it is pressed on
_RECESS_PLAY = 1  # mm on the diameter of the centre's shoulder, so that only the seat centres the rim


class BottomedHole(TappedHole):
    """A blind hole on whose flat bottom a screw's dog point bears. The screw's thread enters `engaged` mm."""

    @property
    def thread_depth(self) -> float:
        return ceiling(self.engaged + self.fastener.pitch, 0.5)

    @property
    def drill_depth(self) -> float:
        return self.engaged + self.fastener.dog_length


@dataclass(frozen=True)
class Teeth:
    """The wheel's teeth, and the hob that cuts them."""

    module: float
    count: int
    starts: int
    hand: Hand
    shift: float
    centre_distance: float
    worm_diameter: float
    tip_diameter: float
    root_diameter: float
    outer_diameter: float
    width: float

    @property
    def hob_radius(self) -> float:
        return self.centre_distance - self.root_diameter / 2

    @property
    def throat_radius(self) -> float:
        return self.centre_distance - self.tip_diameter / 2

    @property
    def throat_reach(self) -> float:
        """Where along z the throat meets the outer cylinder."""
        return math.sqrt(self.throat_radius**2 - (self.centre_distance - self.outer_diameter / 2) ** 2)

    @property
    def face_height(self) -> float:
        """Of a tooth at the wheel's face, before the chamfer."""
        return (
            self.outer_diameter / 2 - self.centre_distance + math.sqrt(max(self.hob_radius**2 - self.width**2 / 4, 0))
        )

    @property
    def chamfer(self) -> float:
        """Half a module, or less where it would leave nothing of a tooth's end."""
        most = min(0.5 * self.module, self.face_height - 0.2 * self.module, 0.7 * (self.width / 2 - self.throat_reach))
        return max((size for size in (0.2, *CHAMFERS) if size <= most), default=0.1)

    @property
    def widths(self) -> tuple[float, float]:
        """The least that holds the throat, and the most at which the teeth still reach the faces."""
        gap = self.centre_distance - self.outer_diameter / 2 + 0.3 * self.module
        return 2.2 * self.throat_reach, 2 * math.sqrt(self.hob_radius**2 - gap**2)

    def crown(self) -> list[Corner]:
        """The blank's outside, before the throat is turned."""
        outer, half, reach = self.outer_diameter / 2, self.width / 2, self.throat_reach
        return [
            Corner(outer, -half, self.chamfer),
            Corner(outer, -reach),
            Corner(outer, reach),
            Corner(outer, half, self.chamfer),
        ]

    def throated(self, outline: list[Corner]) -> list[Side]:
        throat = (self.outer_diameter / 2, -self.throat_reach), (self.outer_diameter / 2, self.throat_reach)
        return [Side(*throat, (self.tip_diameter / 2, 0)) if side[:2] == throat else side for side in sides(outline)]


@dataclass(frozen=True)
class Wheel:
    """A rim pressed against the shoulder of an iron centre, and pinned by screws in the seam."""

    teeth: Teeth
    seat_diameter: float
    shoulder_diameter: float
    shoulder_width: float
    centre: TurnedShape
    hub_diameter: float
    screw: Bolt
    screws: Holes
    material: Material
    casting: str

    @property
    def bore(self) -> float:
        return 2 * min(corner.x for corner in self.centre.outline)

    @property
    def web(self) -> tuple[float, float] | None:
        """The faces of the centre's disc, if it has one. Each runs into the hub and the ring through fillets."""
        levels = sorted(corner.y for corner in self.centre.outline if corner.fillet)
        return (levels[0], levels[-1]) if len(levels) == 4 else None

    def rim_outline(self) -> list[Corner]:
        """Before the throat is turned."""
        half = self.teeth.width / 2
        seat, step = self.seat_diameter / 2, self.shoulder_width - half
        recess, height = (self.shoulder_diameter + _RECESS_PLAY) / 2, self.shoulder_diameter / 2 - seat
        return [
            Corner(recess, -half),
            *self.teeth.crown(),
            Corner(seat, half),
            Corner(seat, step, max((each for each in CHAMFERS if each <= height / 3), default=CHAMFERS[0])),
            Corner(recess, step),
        ]

    def rim_blank(self) -> TurnedShape:
        """Return the rim as it is pressed on. Its outside is turned afterwards, true to the hub's bore."""
        outer, half = ceiling(self.teeth.outer_diameter + 2 * RIM_STOCK) / 2, self.teeth.width / 2
        inside = self.rim_outline()
        return TurnedShape((inside[0], Corner(outer, -half), Corner(outer, half), *inside[-3:]))

    def rim_sides(self) -> list[Side]:
        return self.teeth.throated(self.rim_outline())


@dataclass(frozen=True)
class Worm:
    shaft: Shaft  # with the neck running right through
    helix: HelicalThread
    pitch_diameter: float
    lead_angle: float

    @property
    def chordal_thickness(self) -> tuple[float, float, float]:
        """The nominal one, and its upper and lower deviation. The model has the upper."""
        profile, share = self.helix.profile, math.cos(math.radians(self.lead_angle))
        upper = (profile.thickness - profile.pitch / 2) * share
        return profile.pitch / 2 * share, upper, upper - 0.05 - 0.004 * profile.pitch

    @property
    def chordal_height(self) -> float:
        chord, lean = self.chordal_thickness[0], math.sin(math.radians(self.lead_angle)) ** 2
        addendum = (self.helix.crest_diameter - self.pitch_diameter) / 2
        return addendum + chord / 2 * math.tan(math.asin(chord * lean / self.pitch_diameter) / 2)

    def outline(self, diameter: float | None = None) -> list[Corner]:
        plain = self.shaft.outline()
        index = next(index for index, corner in enumerate(plain) if corner.y > 0)
        return [*plain[:index], *self.helix.blank(diameter), *plain[index:]]


@dataclass(frozen=True)
class Pair:
    worm: Worm
    wheel: Wheel
    backlash: float
    accuracy_grade: int

    @property
    def centre_distance(self) -> float:
        return self.wheel.teeth.centre_distance

    @property
    def operating_diameter(self) -> float:
        """Diameter of the worm that rolls on the wheel's pitch circle. A shift parts it from the worm's own."""
        return 2 * self.centre_distance - self.wheel.teeth.module * self.wheel.teeth.count


class Journals(NamedTuple):
    """The worm's two bearing seats, each from its collar to its end, as distances from the middle."""

    near: tuple[float, float]
    far: tuple[float, float]


def dimension(calculation: Calculation) -> Pair:
    trace = calculation.trace
    position = trace["worm_shaft.bearing_position"].value
    seat = position, ceiling(position + trace["worm_shaft.bearing_width"].value)
    return pair(trace, calculation.spec.given.worm_hand, calculation.found.choice.rim.material, 8, Journals(seat, seat))


def pair(trace: Trace, hand: Hand, rim: Material, collar: float, journals: Journals) -> Pair:
    """`collar` is the width of the worm's collars."""
    _refuse_impossible(trace)
    refuse_outside(trace, "worm.length", 0, 2 * (min(journals.near[0], journals.far[0]) - collar - 1))
    worm = _worm(trace, hand, collar, journals)
    return Pair(worm, _wheel(trace, hand, rim), trace["worm.backlash"].value, round(trace["worm.cutting_grade"].value))


def worm_thread(trace: Trace, hand: Hand) -> HelicalThread:
    module, angle, length = (trace[f"worm.{name}"].value for name in ("module", "lead_angle", "length"))
    tip, pitch, root = (trace[f"worm.{name}_diameter"].value for name in ("tip", "pitch", "root"))
    # The wheel is cut by a hob of the nominal size, so the whole backlash is taken off the worm's thread.
    tilt = math.hypot(1, math.tan(math.radians(PROFILE_ANGLE)), math.tan(math.radians(angle)))
    thickness = math.pi * module / 2 - trace["worm.backlash"].value * tilt
    profile = ThreadProfile(math.pi * module, tip, pitch, root, thickness, PROFILE_ANGLE, PROFILE_ANGLE)
    starts, neck = round(trace["worm.starts"].value), trace["worm_shaft.neck_diameter"].value
    return HelicalThread(profile, starts, hand, -length / 2, length / 2, neck=neck)


def wheel_teeth(trace: Trace, hand: Hand) -> Teeth:
    module, starts, shift, distance, worm = (
        trace[f"worm.{name}"].value for name in ("module", "starts", "shift", "centre_distance", "pitch_diameter")
    )
    tip, root, outer = (trace[f"wheel.{name}_diameter"].value for name in ("tip", "root", "outer"))
    count, width = round(trace["wheel.teeth"].value), trace["wheel.width"].value
    return Teeth(module, count, round(starts), hand, shift, distance, worm, tip, root, outer, width)


def _worm(trace: Trace, hand: Hand, collar: float, journals: Journals) -> Worm:
    neck, shoulder, bore = (
        trace[f"worm_shaft.{name}"].value for name in ("neck_diameter", "shoulder_diameter", "bearing_bore")
    )
    (near, near_end), (far, far_end) = journals
    (seal, end), end_keyway = driven_end(trace, "worm_shaft", "k6")
    seats = (
        Seat("bearing", bore, -far_end, -far, "k6"),
        Seat("collar", shoulder, -far, collar - far),
        Seat("neck", neck, collar - far, near - collar),
        Seat("collar", shoulder, near - collar, near),
        Seat("bearing", bore, near, near_end, "k6"),
        seal._replace(start=near_end),
        end,
    )
    pitch, angle = trace["worm.pitch_diameter"].value, trace["worm.lead_angle"].value
    return Worm(Shaft(seats, (end_keyway,)), worm_thread(trace, hand), pitch, angle)


def _wheel(trace: Trace, hand: Hand, rim: Material) -> Wheel:
    def size(name: str) -> float:
        return trace[f"wheel.{name}"].value

    teeth, seat, thickness = wheel_teeth(trace, hand), size("seat_diameter"), size("rim_thickness")
    module, width = teeth.module, teeth.width
    refuse_outside(trace, "wheel.width", *teeth.widths)
    refuse_outside(
        trace, "wheel.seat_diameter", 0, teeth.root_diameter - max(module, 2 * ceiling(0.25 * thickness) + 2)
    )
    if any(key.startswith(("worm.", "wheel.")) for key in trace.accepted) and is_pointed(teeth):
        raise NoShapeError("pointed")
    fastener = max(
        (each for each in fasteners().values() if each.diameter <= max(min(1.25 * module, 16), 3)),
        key=lambda each: each.diameter,
    )
    screw = Bolt(fastener, standard_length(0.3 * width))
    hole = BottomedHole(fastener, screw.length - fastener.dog_length)
    # The holes lie a little toward the harder metal, or the drill would wander into the bronze.
    screws = Holes(
        4 if seat < 200 else 6,
        fastener.diameter,
        seat - 2 * (fastener.diameter >= 5),
        0,
        (width / 2 - hole.engaged, width),
        is_tapped=True,
        purpose="in_assembly",
        blind=hole,
    )
    shoulder, shoulder_width = seat + 2 * ceiling(0.25 * thickness), ceiling(0.15 * width)
    hub_keyway = keyway(trace, "wheel_shaft.hub_key", trace["wheel_shaft.hub_diameter"].value)
    centre = _centre(trace, shoulder, shoulder_width, screws, hub_keyway)
    return Wheel(
        teeth=teeth,
        seat_diameter=seat,
        shoulder_diameter=shoulder,
        shoulder_width=shoulder_width,
        centre=centre,
        hub_diameter=size("hub_diameter"),
        screw=screw,
        screws=screws,
        material=rim,
        casting=trace.text("wheel.casting"),
    )


def _centre(trace: Trace, shoulder: float, shoulder_width: float, screws: Holes, hub_keyway: Keyway) -> TurnedShape:
    seat, hub, half, half_hub, half_disc = (
        trace[f"wheel.{name}"].value / 2
        for name in ("seat_diameter", "hub_diameter", "width", "hub_length", "disc_thickness")
    )
    bore = hub_keyway.diameter / 2
    ring = seat - trace["wheel.rim_thickness"].value
    chamfer = seat_chamfer(hub_keyway.diameter)
    fillet = float(int(min(5, (ring - hub) / 3, (half - half_disc) / 2)))
    has_disc = ring - hub >= 8 and fillet >= 1

    def flank(way: int) -> list[Corner]:
        """Return one side, from the bore out to the ring. The hub and the ring have their drafts toward the disc."""
        face = [Corner(bore, way * half_hub, chamfer), Corner(hub, way * half_hub)]
        if not has_disc:
            radius = max((each for each in RADII if each <= min(half_hub - half - 1, seat - hub - 2, 3)), default=0)
            return [*face, Corner(hub, way * half, fillet=radius)]
        return [
            *face,
            Corner(hub + draft(half_hub - half_disc), way * half_disc, fillet=fillet),
            Corner(ring - draft(half - half_disc), way * half_disc, fillet=fillet),
            Corner(ring, way * half),
        ]

    step = shoulder_width - half
    outside = [
        Corner(shoulder / 2, -half),
        Corner(shoulder / 2, step),
        Corner(seat, step),
        Corner(seat, half, min(chamfer, half / 8)),
    ]
    lightening = relief_holes(2 * hub, 2 * ring) if has_disc else ()
    return TurnedShape((*flank(-1), *outside, *reversed(flank(1))), (screws, *lightening), hub_keyway)


def is_pointed(teeth: Teeth) -> bool:
    """A design's own outer diameter keeps the teeth blunt, so only users' sizes need this test and its slow import."""
    from detmash.calc.worm_pair.envelope import thinnest_tip

    return thinnest_tip(teeth) < 0.02 * teeth.module


def _refuse_impossible(trace: Trace) -> None:
    def size(key: str) -> float:
        return trace[key].value

    refuse_failed(trace, "wheel_hub")
    refuse_reduced(trace, "worm_shaft.seal_diameter", "worm_shaft.bearing_position", "worm_shaft.end_position")
    module = size("worm.module")
    distance = size("worm.centre_distance")
    tip = size("worm.tip_diameter")
    root = size("worm.root_diameter")
    shift = distance / module - (size("wheel.teeth") + size("worm.pitch_diameter") / module) / 2
    if abs(shift) > 1.25:
        refuse_failed(trace, "worm_shift")
    refuse_outside(trace, "worm.shift", shift - 0.01, shift + 0.01)
    refuse_outside(trace, "worm.pitch_diameter", 5 * module)
    refuse_outside(trace, "worm.root_diameter", size("worm.pitch_diameter") - 3.5 * module)
    refuse_outside(trace, "worm.backlash", 0.01, 0.2 * module)
    refuse_outside(
        trace, "worm.tip_diameter", size("worm.pitch_diameter") + module, size("worm.pitch_diameter") + 2.4 * module
    )
    refuse_outside(trace, "wheel.root_diameter", 2 * distance - tip - module, 2 * distance - tip - 0.1 * module)
    refuse_outside(
        trace, "wheel.tip_diameter", size("wheel.root_diameter") + 3 * module, 2 * distance - root - 0.1 * module
    )
    refuse_outside(
        trace,
        "wheel.outer_diameter",
        size("wheel.tip_diameter") + 0.2 * module,
        size("wheel.tip_diameter") + 2.2 * module,
    )
    refuse_outside(trace, "worm_shaft.neck_diameter", 1, root - 0.4)
    refuse_outside(trace, "worm.length", tip - size("worm_shaft.neck_diameter") + 2 * math.pi * module, 1000 * module)
    refuse_outside(trace, "wheel.hub_length", size("wheel.width") + 4, math.inf)
