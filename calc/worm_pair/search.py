"""The worm pair alone: the smallest standard centre distance, and at it the cheapest rim, that passes every check."""

from typing import Annotated

from detmash.calc.catalogue import Message
from detmash.calc.elements import shaft
from detmash.calc.elements.duty import StageDuty, given_torque
from detmash.calc.elements.keys import IN_IRON, parallel_key
from detmash.calc.elements.kinematics import power_of, ratio_error
from detmash.calc.elements.lifetime import Lifetime, hours_of_work
from detmash.calc.elements.loading import STEADY, LoadSteps
from detmash.calc.mechanism import Found, Mechanism
from detmash.calc.refusal import settle
from detmash.calc.spec.values import measured, one_of, reversal
from detmash.calc.standards.shaft_parts import END_DIAMETERS
from detmash.calc.standards.sizes import normal_size
from detmash.calc.standards.threads import Hand
from detmash.calc.standards.worms import rim_options
from detmash.calc.trace.expression import largest, next_in, round_down, round_up, smallest
from detmash.calc.trace.record import Accepted, Trace
from detmash.calc.trace.selection import Trials
from detmash.calc.worm_pair import construction, mesh, strength
from detmash.calc.worm_pair.dimensions import dimension
from detmash.calc.worm_pair.mesh import PairChoice
from detmash.calc.worm_pair.options import pairs

_CORNER_SHARE = 0.04  # of a bearing's bore, which the chamfer of its ring may reach; our own estimate
PAGES = ("ratio", "worm", "shaft:worm_shaft", "shaft:wheel_shaft", "key:worm_shaft.end_key", "key:wheel_shaft.hub_key")
_GUESSED_EFFICIENCIES = (0.65, 0.93)  # many books keep their first guess for the torques


class PairGiven(Lifetime, StageDuty):
    input_speed: Annotated[float, measured("rpm", usual=(160, 6000))]
    load_steps: LoadSteps = STEADY
    reversing: Annotated[bool, reversal] = False
    worm_hand: Annotated[Hand, one_of("right", "left")] = "right"

    def refuse_contradictions(self) -> None:
        self.refuse_missing_load("output_torque")
        super().refuse_contradictions()


def calculate(trace: Trace, given: PairGiven, choice: PairChoice) -> None:
    _begin(trace, given)
    _pair(trace, given, choice)


def search(given: PairGiven, accepted: Accepted) -> Found[PairChoice]:
    levers = {given.load_key: "down", "ratio": "either", "input_speed": "down"}
    return settle(_smallest, given, accepted, levers, ("worm.", "wheel."))


def _smallest(given: PairGiven, trials: Trials) -> Found[PairChoice] | None:
    start, rims = trials.attempt(trials.begin(), _begin, given), rim_options(trials.accepted)
    lost: list[Message] = []
    for distance, sizes in pairs(start).items() if start else ():
        for choice in (PairChoice(rim, *size, distance) for rim in rims for size in sizes):
            if start and trials.attempt(start, _pair, given, choice):
                return Found(choice, lost[-4:])
            option = Message("candidate.pair", distance=distance, module=choice.module, rim=choice.rim.material.grade)
            lost.append(trials.lost(option))
    return None


def _begin(trace: Trace, given: PairGiven) -> None:
    """Record the duty, and choose the teeth for it.

    Source: the course method; the peak factor is our own estimate of a usual motor's.
    """
    given.record(trace)
    trace.section("speeds")
    trace.compute("drive.life", hours_of_work(trace, given))
    speed = trace.compute("worm.speed", trace["input_speed"])
    trace.compute("worm.ratio", trace["ratio"])
    mesh.teeth(trace)
    ratio_error(trace, trace["worm.actual_ratio"], trace["ratio"], "wheel.teeth worm.starts worm.ratio")
    trace.compute("wheel.speed", speed / trace["worm.actual_ratio"])
    trace.compute("worm.input_torque" if given.is_load_on_input else "wheel.torque", given_torque(trace, given))
    trace.recommend("worm.peak_factor", 1, 3, default=2.2)


def _pair(trace: Trace, given: PairGiven, choice: PairChoice) -> None:
    """Calculate one pair with the torque that its efficiency gives on the other shaft.

    Source: statics.
    """
    mesh.mesh(trace, choice)
    ratio, efficiency = trace["worm.actual_ratio"], trace["worm.efficiency"]
    if given.is_load_on_input:
        lossless = trace["worm.input_torque"] * ratio
        trace.compute("wheel.torque", lossless * efficiency, *(lossless * guess for guess in _GUESSED_EFFICIENCIES))
    else:
        torque = trace["wheel.torque"]
        guesses = (torque / (ratio * guess) for guess in _GUESSED_EFFICIENCIES)
        trace.compute("worm.input_torque", torque / (ratio * efficiency), *guesses)
    trace.compute("worm.power", power_of(trace["worm.input_torque"], trace["worm.speed"]))
    mesh.geometry(trace)
    strength.allowable_stresses(trace, choice.rim, given.load_steps, given.reversing)
    strength.stresses(trace, given.load_steps, trace["worm.peak_factor"])
    mesh.forces(trace)
    _bodies(trace)


def _bodies(trace: Trace) -> None:
    """Size the shafts by torsion alone, as there is no reducer around them.

    Source: our own estimate.
    """
    construction.rim_seat(trace)
    least = shaft.min_diameter(trace, "wheel_shaft", trace["wheel.torque"])
    seat = trace["wheel.seat_diameter"]
    bore = trace.size(
        "wheel_shaft.hub_diameter",
        largest(smallest(normal_size(least + 12), round_down(smallest((seat - 3) / 1.6, seat - 9))), 6),
    )
    trace.check("wheel_shaft.torsion", bore >= least, increase="worm.centre_distance")
    construction.wheel_centre(trace)

    trace.section("worm_shaft")
    least = shaft.min_diameter(trace, "worm_shaft", trace["worm.input_torque"], construction.WORM_TORSION)
    end = shaft.end_diameter(
        trace, "worm_shaft", next_in(END_DIAMETERS, max(least.value, trace["worm.root_diameter"].value / 2))
    )
    length = trace.size("worm_shaft.end_length", normal_size(largest(1.8 * end, 20)))
    parallel_key(trace, "worm_shaft.end_key", trace["worm.input_torque"], end, length, IN_IRON)
    bore = trace.size("worm_shaft.bearing_bore", round_up(shaft.seal_diameter(trace, "worm_shaft") + 2, 5))
    width = trace.size("worm_shaft.bearing_width", round_up(0.4 * bore + 8))
    # No bearing is chosen, so the collar suits the corners of any of its bore.
    construction.worm_body(trace, max(trace["worm_shaft.bearing_bore"].value * _CORNER_SHARE, 2))
    position = trace.size(
        "worm_shaft.bearing_position", round_up(largest(trace["wheel.outer_diameter"], trace["worm.length"]) / 2 + 16)
    )
    trace.size("worm_shaft.end_position", position + width + round_up(0.5 * bore + 20))


_ANSWERS = (
    "worm.centre_distance",
    "worm.module",
    "worm.diameter_factor",
    "worm.starts",
    "wheel.teeth",
    "worm.shift",
    "wheel.material",
    "wheel.contact_stress",
    "worm.efficiency",
)
MECHANISM = Mechanism(
    PairGiven, (*PAGES, "worm_pair", "duty", "loading", "calendar"), search, calculate, dimension, _ANSWERS
)
