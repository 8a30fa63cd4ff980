"""The search for the best conveyor drive.

Unfinished designs wait in a queue, each under the best rank that it can still reach. The first in the queue is carried
one stage further and put back, so the first design to come out finished is the best, and most are never finished.
"""

import heapq
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from itertools import count
from typing import NamedTuple

from detmash.calc.catalogue import Message
from detmash.calc.chain_drive import chain
from detmash.calc.chain_drive import search as chain_search
from detmash.calc.chain_drive.chain import ChainChoice
from detmash.calc.chain_drive.options import RankedChain, ranked_chains
from detmash.calc.conveyor_drive import heat, layout, options, page, power, shafts
from detmash.calc.conveyor_drive.dimensions import dimension
from detmash.calc.conveyor_drive.given import DriveGiven
from detmash.calc.conveyor_drive.page import DriveChoice
from detmash.calc.conveyor_drive.ranking import Rank, has_unusual_ratios, reducer_rank
from detmash.calc.conveyor_drive.shafts import SECTIONS, ShaftChoice
from detmash.calc.mechanism import Found, Mechanism
from detmash.calc.refusal import settle
from detmash.calc.standards.motors import Motor
from detmash.calc.standards.shaft_parts import Coupling
from detmash.calc.standards.worms import rim_options
from detmash.calc.trace.record import Accepted, Trace
from detmash.calc.trace.selection import Trials
from detmash.calc.worm_pair import mesh
from detmash.calc.worm_pair import search as pair_search
from detmash.calc.worm_pair.mesh import PairChoice
from detmash.calc.worm_pair.options import least_distance, pairs

_CHOICES = ("motor.", "worm", "wheel", "chain.", "small_", "large_", "coupling.", "drum", "housing.", "heat.")
_RUNNERS_UP = 3  # of each sort
_CHAIN_BOUND = 0.9  # another reducer's chain is taken to weigh at least this share of one found for the same split


@dataclass
class _Split:
    """A synchronous speed with a worm ratio. The chain depends on little else, so those found bound the rest."""

    motors: list[Motor]
    ratio: float
    is_unusual: bool
    starts: dict[Motor, Trace | None] = field(default_factory=dict)
    chains: list[RankedChain] = field(default_factory=list)


class _Draft(NamedTuple):
    """A motor, a worm pair and a chain that pass, before their shafts and their cooling are tried."""

    trace: Trace
    rank: Rank
    option: Message
    motor: Motor
    worm_ratio: float
    pair: PairChoice
    chain: ChainChoice


class _Waiting(NamedTuple):
    rank: Rank
    order: int
    option: Message
    advance: Callable[[], DriveChoice | None]


class _Search:
    def __init__(self, given: DriveGiven, trials: Trials) -> None:
        self.given, self.trials, self.start = given, trials, trials.begin()
        self.fans = options.fans(trials.accepted)
        self.rims = rim_options(trials.accepted)
        self.queue: list[_Waiting] = []
        self.order = count()
        self.chains: dict[tuple[float, ...], list[RankedChain]] = {}
        self.failures: dict[str, Message] = {}
        power.duty(self.start, given)

    def run(self) -> Found[DriveChoice] | None:
        for motors in options.motor_families(self.given, self.start):
            for ratio in options.worm_ratios(self.trials.accepted):
                self._split(motors, ratio)
        while self.queue:
            first = heapq.heappop(self.queue)
            if choice := first.advance():
                return Found(choice, self._runners_up(first.rank))
        return None

    def _split(self, motors: list[Motor], ratio: float) -> None:
        # Motors of one synchronous speed differ in slip, so a split that misses with one may do with the next.
        tried = (self.trials.attempt(self.start, power.ratios, motor, ratio) for motor in motors[:3])
        if trace := next(filter(None, tried), None):
            split = _Split(motors, ratio, has_unusual_ratios(trace))
            torque = self.start["drive.output_torque"].value / trace["chain.ratio"].value
            sizes, least = list(pairs(trace).items()), least_distance(trace, torque)
            self._offer(split, [size for size in sizes if size[0] >= least] or sizes[-1:])

    def _offer(self, split: _Split, sizes: list[tuple[float, list[tuple[float, float]]]]) -> None:
        """Queues the smallest of these centre distances."""
        if sizes:
            rank = reducer_rank(split.motors[0], sizes[0][0], split.is_unusual)
            rank = min((rank.plus(each.broken, _CHAIN_BOUND * each.mass) for each in split.chains), default=rank)
            option = Message(
                "candidate.split", speed=split.motors[0].synchronous_speed, ratio=split.ratio, distance=sizes[0][0]
            )
            self._wait(rank, option, partial(self._pairs, split, sizes))

    def _pairs(self, split: _Split, sizes: list[tuple[float, list[tuple[float, float]]]]) -> None:
        distance, fitting = sizes[0]
        for pair in (PairChoice(rim, *size, distance) for rim in self.rims for size in fitting):
            motor, trace = self._motor(split, pair)
            option = Message(
                "candidate.drive",
                motor=motor.designation,
                ratio=split.ratio,
                distance=distance,
                module=pair.module,
                factor=pair.diameter_factor,
                rim=pair.rim.material.grade,
            )
            trace = trace and self.trials.attempt(trace, self._worm_pair, pair)
            if trace and (chains := self._chains(trace)):
                split.chains += chains
                for ranked in chains:
                    rank = reducer_rank(motor, distance, split.is_unusual).plus(ranked.broken, ranked.mass)
                    draft = _Draft(trace, rank, option, motor, split.ratio, pair, ranked.choice)
                    self._offer_reducer(draft, self.fans[0])
            elif trace:
                return  # no chain carries this split, whatever the reducer
            else:
                self._fail(option)
        self._offer(split, sizes[1:])

    def _motor(self, split: _Split, pair: PairChoice) -> tuple[Motor, Trace | None]:
        """The smallest that drives this pair."""
        for motor in split.motors:
            if motor not in split.starts:
                split.starts[motor] = self.trials.attempt(self.start, power.ratios, motor, split.ratio)
            start = split.starts[motor]
            trace = start and self.trials.attempt(start, self._powered, motor, pair)
            if trace or (start and not (self.trials.last and self.trials.last.check.key.startswith("motor_"))):
                return motor, trace
        return split.motors[-1], None

    def _powered(self, trace: Trace, motor: Motor, pair: PairChoice) -> None:
        mesh.mesh(trace, pair)
        power.motor_power(trace, motor, trace["worm.efficiency"].value)

    def _worm_pair(self, trace: Trace, pair: PairChoice) -> None:
        power.torques(trace)
        page.worm_pair(trace, self.given, pair)
        chain.service(trace, self.given)

    def _chains(self, trace: Trace) -> list[RankedChain]:
        """Return the lightest chain for each number of broken preferences. The whole mass decides between them."""
        duty = tuple(round(trace[key].value, 9) for key in ("chain.power", "wheel.speed", "chain.ratio"))
        if duty not in self.chains:
            worthy: list[RankedChain] = []
            for each in sorted(ranked_chains(self.trials, trace, page.chain_drive), key=lambda each: each.mass):
                if not worthy or len(each.broken) < len(worthy[-1].broken):
                    worthy.append(each)
            self.chains[duty] = worthy
        return self.chains[duty]

    def _offer_reducer(self, draft: _Draft, has_fan: bool) -> None:
        rank = draft.rank.plus(["no_fan"]) if has_fan else draft.rank
        self._wait(rank, draft.option, partial(self._reducer, draft, rank, has_fan))

    def _reducer(self, draft: _Draft, rank: Rank, has_fan: bool) -> None:
        given, trials, option = self.given, self.trials, draft.option

        def begin(trace: Trace) -> None:
            page.chain_drive(trace, draft.chain)
            layout.walls(trace)

        def worm_shaft(trace: Trace, choice: tuple[Coupling, ShaftChoice]) -> None:
            shafts.coupling(trace, draft.motor, choice[0], choice[1].end_diameter)
            shafts.worm_shaft(trace, given, choice[1].bearing, has_fan)
            shafts.worm_fatigue(trace)

        def wheel_shaft(trace: Trace, choice: ShaftChoice) -> None:
            shafts.wheel_shaft(trace, given, choice)
            heat.bath(trace)

        def drum_shaft(trace: Trace, choice: ShaftChoice) -> None:
            shafts.drum(trace, given, choice.bearing)
            shafts.drum_shaft(trace, given, choice)

        if not (trace := trials.attempt(draft.trace, begin)):
            return self._fail(option)
        wheel_ends = options.sprocket_shafts(trace, "wheel_shaft", "wheel.torque", tapered=True)
        drum_ends = options.sprocket_shafts(trace, "drum_shaft", "drum.torque", tapered=False)
        if not (with_worm := trials.first(trace, worm_shaft, options.worm_shafts(trace, draft.motor))):
            return self._fail(option)
        (coupling, worm), trace = with_worm
        if not (with_wheel := trials.first(trace, wheel_shaft, wheel_ends)):
            return self._fail(option)
        wheel, trace = with_wheel
        if not (cooled := trials.first(trace, heat.balance, options.coolings(trace, has_fan))):
            if has_fan != self.fans[-1]:
                self._offer_reducer(draft, has_fan=True)
            return self._fail(option)
        cooling, trace = cooled
        if not (with_drum := trials.first(trace, drum_shaft, drum_ends)):
            return self._fail(option)
        drum, _ = with_drum
        choice = DriveChoice(
            draft.motor, draft.worm_ratio, draft.pair, draft.chain, coupling, worm, wheel, drum, cooling
        )
        return self._wait(rank.plus(["bearing_step"]) if options.is_steep(worm) else rank, option, lambda: choice)

    def _wait(self, rank: Rank, option: Message, advance: Callable[[], DriveChoice | None]) -> None:
        heapq.heappush(self.queue, _Waiting(rank, next(self.order), option, advance))

    def _fail(self, option: Message) -> None:
        """Keeps the latest failure of each check, which is the nearest in rank to the winner."""
        if self.trials.last:
            key = self.trials.last.check.key
            self.failures.pop(key, None)
            self.failures[key] = self.trials.lost(option)

    def _runners_up(self, winner: Rank) -> list[Message]:
        """The nearest designs that failed, and the next one for each reason to rank lower."""
        behind: dict[object, Message] = {}
        for waiting in sorted(self.queue, key=lambda waiting: (waiting.rank.mass >= winner.mass, waiting.rank)):
            if waiting.rank.score > winner.score:
                behind.setdefault(waiting.rank.broken, waiting.rank.why_behind(winner, waiting.option))
        return [*list(self.failures.values())[-_RUNNERS_UP:], *list(behind.values())[:_RUNNERS_UP]]


def search(given: DriveGiven, accepted: Accepted) -> Found[DriveChoice]:
    levers = dict(zip(given.duty_keys, ("down", "either", "down"), strict=True))
    return settle(lambda given, trials: _Search(given, trials).run(), given, accepted, levers, _CHOICES)


_PAGES = (
    *pair_search.PAGES,
    *chain_search.PAGES,
    "conveyor_drive",
    "loading",
    "calendar",
    "shaft:drum_shaft",
    *(f"key:{shaft}.end_key" for shaft in SECTIONS),
    "key:drum_shaft.hub_key",
    *(f"supports:{shaft}" for shaft in SECTIONS),
    *(f"section:{shaft}.{section}" for shaft, sections in SECTIONS.items() for section in sections),
)
_ANSWERS = (
    "motor.designation",
    "drive.ratio",
    "worm.centre_distance",
    "worm.module",
    "worm.diameter_factor",
    "worm.starts",
    "wheel.teeth",
    "wheel.material",
    "wheel.contact_stress",
    "chain.designation",
    "small_sprocket.teeth",
    "large_sprocket.teeth",
    "chain.links",
    "heat.oil_temperature",
)
MECHANISM = Mechanism(DriveGiven, _PAGES, search, page.calculate, dimension, _ANSWERS)
