"""The chain drive alone, with sprockets bored for shafts that are sized by torsion."""

from detmash.calc.catalogue import Message
from detmash.calc.chain_drive import chain, sprockets
from detmash.calc.chain_drive.chain import ChainChoice, ChainService
from detmash.calc.chain_drive.dimensions import dimension
from detmash.calc.chain_drive.options import chain_stage, ranked_chains, warn_of_preferences
from detmash.calc.elements import shaft
from detmash.calc.elements.duty import StageDuty, given_torque
from detmash.calc.elements.kinematics import power_of, ratio_error, torque_of
from detmash.calc.elements.lifetime import hours_of_work
from detmash.calc.errors import SpecError
from detmash.calc.mechanism import Found, Mechanism
from detmash.calc.refusal import settle
from detmash.calc.standards.shaft_parts import END_DIAMETERS
from detmash.calc.trace.expression import next_in
from detmash.calc.trace.record import Accepted, Trace
from detmash.calc.trace.selection import Trials

PAGES = ("ratio", "chain", "sprocket:small_sprocket", "sprocket:large_sprocket")
_SHAFTS = {"small_sprocket": "driving_shaft", "large_sprocket": "driven_shaft"}


class ChainGiven(ChainService, StageDuty):
    def refuse_contradictions(self) -> None:
        self.refuse_missing_load("power")
        super().refuse_contradictions()
        if self.ratio < 1:
            way_out = Message("advice.chain_ratio")
            raise SpecError("given.ratio", self.ratio, Message("problem.chain_ratio"), way_out)


def calculate(trace: Trace, given: ChainGiven, choice: ChainChoice) -> None:
    _begin(trace, given)
    _drive(trace, choice)
    warn_of_preferences(trace, (given.load_key, "input_speed", "ratio", given.life_key))


def search(given: ChainGiven, accepted: Accepted) -> Found[ChainChoice]:
    levers = {given.load_key: "down", "input_speed": "either", "ratio": "down", given.life_key: "down"}
    return settle(_lightest, given, accepted, levers, ("chain.", "small_sprocket.", "large_sprocket."))


def _lightest(given: ChainGiven, trials: Trials) -> Found[ChainChoice] | None:
    start = trials.begin()
    _begin(start, given)
    ranked = ranked_chains(trials, start, _drive)
    if not ranked:
        return None
    best, *others = ranked
    lost = [
        Message(
            "lost.preference", option=other.choice.chain.designation, preference=Message(f"prefer.{other.broken[-1]}")
        )
        if len(other.broken) > len(best.broken)
        else Message("lost.mass", option=other.choice.chain.designation, mass=max(round(other.mass - best.mass), 1))
        for other in others
    ]
    return Found(best.choice, lost)


def _begin(trace: Trace, given: ChainGiven) -> None:
    """Record the duty and the conditions of service.

    Source: the course method.
    """
    given.record(trace)
    trace.section("speeds")
    trace.compute("drive.life", hours_of_work(trace, given))
    efficiency, torque = trace.recommend("chain.efficiency", 0.9, 0.96), given_torque(trace, given)
    driving = torque if given.is_load_on_input else torque / (trace["ratio"] * efficiency)
    trace.compute("chain.power", trace["power"] if given.power else power_of(driving, trace["input_speed"]))
    ratio = trace.compute("chain.ratio", trace["ratio"])
    low, high = chain.USUAL_RATIOS
    if not low <= ratio.value <= high:
        trace.warn("outside_range", key="chain.ratio", value=ratio.value, low=low, high=high)
    chain.service(trace, given)


def _drive(trace: Trace, choice: ChainChoice) -> None:
    """Calculate one chain, with the torques on its sprockets and their shafts.

    Source: statics; the efficiency follows the course method.
    """
    speed = trace["input_speed"]
    chain_stage(trace, choice, speed)
    trace.section("hubs")
    ratio = trace["chain.actual_ratio"]
    ratio_error(trace, ratio, trace["ratio"], "small_sprocket.teeth large_sprocket.teeth chain.ratio")
    trace.compute("large_sprocket.speed", speed / ratio)
    driving = trace.compute("small_sprocket.torque", torque_of(trace["chain.power"], speed))
    driven = trace.compute("large_sprocket.torque", driving * ratio * trace["chain.efficiency"])
    for (sprocket, name), torque in zip(_SHAFTS.items(), (driving, driven), strict=True):
        shaft.end_diameter(trace, name, next_in(END_DIAMETERS, shaft.min_diameter(trace, name, torque).value))
        sprockets.hub(trace, sprocket, name, torque)


_OWN = [page for name in _SHAFTS.values() for page in (f"shaft:{name}", f"key:{name}.end_key")]
_ANSWERS = (
    "chain.designation",
    "small_sprocket.teeth",
    "large_sprocket.teeth",
    "chain.links",
    "chain.centre_distance",
    "chain.pressure",
    "chain.safety_factor",
)
MECHANISM = Mechanism(
    ChainGiven, (*PAGES, *_OWN, "chain_drive", "duty", "loading", "calendar"), search, calculate, dimension, _ANSWERS
)
