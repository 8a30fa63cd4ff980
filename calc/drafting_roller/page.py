"""The drafting unit's calculation: sizes, drafts and power. Its sizes are standard, so it is a check, not a search."""

import operator
from functools import reduce
from itertools import pairwise

from detmash.calc.drafting_roller import line
from detmash.calc.drafting_roller.gears import change_gears
from detmash.calc.drafting_roller.given import RollerGiven, refuse_unknown
from detmash.calc.standards.flutes import standard_flutes
from detmash.calc.trace.expression import (
    Operand,
    apply,
    cos,
    largest,
    lift,
    pi,
    round_up,
    rounded,
    smallest,
    total,
)
from detmash.calc.trace.record import Trace

_LONGEST_LINK = 528
_STEEL_WEIGHT = 7.7e-5  # N/mm³
_THREADS = (8, 10, 12, 14, 16, 18, 20, 22, 24, 27, 30, 33, 36)
SEAT_WALLS = {"plain": 2, "rolling": 4}  # from a journal to its seat in the slide
_USUAL_INCLINATIONS = (25, 45)
_LONGEST_LINE = 20_000
_TORQUE_BY_POWER = 9550  # N·m for each kW at 1 rpm
_SIDES = 2  # of the machine, which share its motor
_JOURNAL_SHARE = 0.7  # of the plain diameter
_TOP_JOURNAL_SHARE = 0.24  # of the top roller's diameter
_MEAN_RELIEF = 1.5  # mm, by which a line's mean diameter lies under its flutes'
_SETTING_GAP = 20  # mm between two lines, by default
_FAST_DRAFT = 20  # above it, the run-out is held closer


def calculate(trace: Trace, given: RollerGiven, _: None) -> None:
    given.record(trace)
    low, high = _USUAL_INCLINATIONS
    if not low <= given.inclination <= high:
        trace.warn("outside_range", key="inclination", value=float(given.inclination), low=low, high=high)
    _link(trace, given)
    _kinematics(trace, given)
    _friction(trace, given)
    _power(trace, given)
    line.bending(trace, given)
    line.strength(trace, given)
    _settings(trace, given)


def rollers(given: RollerGiven) -> list[str]:
    return [f"roller_{number + 1}" for number in range(len(given.diameters))]


def zones(given: RollerGiven) -> list[tuple[str, str, str]]:
    """Each with its faster and its slower line."""
    return [(f"zone_{number}", fast, slow) for number, (fast, slow) in enumerate(pairwise(rollers(given)), 1)]


def plain_diameter(diameter: Operand) -> Operand:
    return diameter - 3


def journal_diameter(plain: Operand) -> Operand:
    return round_up(_JOURNAL_SHARE * plain)


def thread_diameter(journal: Operand) -> Operand:
    """The largest that leaves a shoulder round its pilot."""
    return apply("round_down", lambda room: max((size for size in _THREADS if size <= room), default=6), journal - 3)


def _link(trace: Trace, given: RollerGiven) -> None:
    """Size the link of the checked line.

    Source: GOST 12188 and the course method; the journal and the joint are common practice.
    """
    trace.section("link")
    for roller in rollers(given):
        refuse_unknown(f"accept.{roller}.diameter", trace[f"{roller}.diameter"].value, given.machine)
        if not standard_flutes(given.machine)[trace[f"{roller}.diameter"].value].is_preferred:
            trace.warn("not_preferred", diameter=float(trace[f"{roller}.diameter"].value))
    diameter, gauge = trace[f"roller_{given.line}.diameter"], trace["gauge"]
    flutes = standard_flutes(given.machine)[diameter.value]
    count = trace.look_up("link.flutes", flutes.number, "flute")
    trace.look_up("link.flute_depth", flutes.depth, "flute")
    trace.look_up("link.land", flutes.land, "flute")
    trace.look_up("link.tool_radius", flutes.tool_radius, "flute")
    trace.compute("link.flute_pitch", pi * diameter / count)
    if given.fluting == "helical":
        trace.recommend("link.helix_angle", 3, 10, default=6)
    length = trace.compute("link.length", gauge * trace["bosses_per_link"])
    trace.check("link_length", length <= _LONGEST_LINK, decrease="bosses_per_link gauge")
    whole = trace.compute("line.length", trace["head_overhang"] + trace["head_span"] + trace["links"] * length)
    if whole > _LONGEST_LINE:
        trace.warn("long_line", value=float(whole.value), limit=_LONGEST_LINE)
    trace.estimate("link.boss_width", rounded(gauge / 2))
    journal = trace.size(
        "link.journal_diameter", journal_diameter(trace.size("link.plain_diameter", plain_diameter(diameter)))
    )
    thread = trace.estimate("link.thread_diameter", thread_diameter(journal))
    trace.look_up("link.thread_pitch", thread_pitch(thread.value), "thread_fine")
    trace.state("link.thread_hand", line.hand(trace))
    trace.estimate("link.pilot_diameter", thread + 1)
    trace.state("link.material", line.steel(trace).grade)
    trace.look_up("link.hardness", 55 if given.line == 1 else 50, "roller")
    drafts = [trace[f"{zone}.draft"].value for zone, *ends in zones(given) if f"roller_{given.line}" in ends]
    trace.look_up("link.runout", 0.02 if max(drafts) > _FAST_DRAFT else 0.03 if given.line == 1 else 0.05, "roller")
    trace.size("top_roller.diameter", rounded(smallest(*(trace[f"{roller}.diameter"] for roller in rollers(given)))))


def thread_pitch(diameter: float) -> float:
    return 1 if diameter <= 10 else 1.25 if diameter <= 12 else 1.5


def _kinematics(trace: Trace, given: RollerGiven) -> None:
    """Find each line's speed from the drafts.

    Source: the course method.
    """
    trace.section("drafts")
    trace.compute("draft.total", reduce(operator.mul, (trace[f"{zone}.draft"] for zone, _, _ in zones(given))))
    trace.compute("roller_1.speed", trace["front_roller_speed"])
    trace.compute("roller_1.surface_speed", pi * trace["roller_1.diameter"] * trace["roller_1.speed"] / 60_000)
    trace.recommend("draft.gear_module", 1.5, 2.5)
    for zone, fast, slow in zones(given):
        speed = trace.compute(f"{slow}.surface_speed", trace[f"{fast}.surface_speed"] / trace[f"{zone}.draft"])
        trace.compute(f"{slow}.speed", 60_000 * speed / (pi * trace[f"{slow}.diameter"]))
        change_gears(trace, zone, fast, slow)
    trace.compute("draft.actual", reduce(operator.mul, (trace[f"{zone}.actual_draft"] for zone, _, _ in zones(given))))


def _friction(trace: Trace, given: RollerGiven) -> None:
    """Find the torque that friction and drafting ask of each line.

    Source: the course method. The weights, the top roller's journal and the fibre's friction are our own estimate.
    """
    trace.section("line_friction")
    bosses, slope = trace.compute("line.bosses", trace["links"] * trace["bosses_per_link"]), cos(trace["inclination"])
    journal_friction = trace.choose("friction.journal", 0.08 if given.bearing == "plain" else 0.01)
    top_friction, arm = trace.choose("friction.top_journal", 0.01), trace.choose("friction.rolling_arm", 0.1)
    top_radius = trace.estimate(
        "top_roller.journal_radius", rounded(_TOP_JOURNAL_SHARE * trace["top_roller.diameter"]) / 2
    )
    top_weight = trace.estimate(
        "top_roller.weight", bosses * _STEEL_WEIGHT * 0.5 * trace["top_roller.diameter"] ** 2 * trace["link.boss_width"]
    )
    for roller in rollers(given):
        diameter = trace[f"{roller}.diameter"]
        is_alike = diameter.value == trace[f"roller_{given.line}.diameter"].value
        journal = trace.estimate(
            f"{roller}.journal_diameter",
            trace["link.journal_diameter"] if is_alike else journal_diameter(plain_diameter(diameter)),
        )
        weight = trace.estimate(
            f"{roller}.weight",
            _STEEL_WEIGHT * pi * (diameter - _MEAN_RELIEF) ** 2 / 4 * trace["links"] * trace["link.length"],
        )
        load = trace.compute(f"{roller}.load", bosses * trace[f"{roller}.top_load"])
        on_stands = ((weight + top_weight) * slope + load) * journal_friction * journal / 2
        trace.estimate(
            f"{roller}.friction_torque",
            (on_stands + (top_weight * slope + load) * (top_friction * top_radius + arm)) / 1000,
        )

    fibre = trace.choose("friction.fibre_roller", 0.025) + trace.choose("friction.fibre_cover", 0.025)
    torques = {roller: lift(trace[f"{roller}.friction_torque"]) for roller in rollers(given)}
    for zone, fast, slow in zones(given):
        # The strand slips first in the weaker of its two nips.
        force = trace.estimate(f"{zone}.force", smallest(trace[f"{fast}.load"], trace[f"{slow}.load"]) * fibre)
        torques[fast] += trace.compute(f"{zone}.pull_torque", force * trace[f"{fast}.diameter"] / 2000)
        torques[slow] -= trace.compute(f"{zone}.relief_torque", force * trace[f"{slow}.diameter"] / 2000)
        trace.estimate(f"{zone}.gear_torque", trace[f"{slow}.friction_torque"] + trace[f"{zone}.relief_torque"])
    for roller, torque in torques.items():
        trace.compute(
            f"{roller}.power", trace.compute(f"{roller}.torque", torque) * trace[f"{roller}.speed"] / _TORQUE_BY_POWER
        )
    trace.compute("draft.friction_power", total(trace[f"{roller}.power"] for roller in rollers(given)))


def _power(trace: Trace, given: RollerGiven) -> None:
    """Find the line's torque: from the motor's share where its power is given, and never less than its friction.

    Source: the course method; to hold the motor against the friction is our own estimate.
    """
    trace.section("line_power")
    own = f"roller_{given.line}"
    if given.motor_power:
        power = trace.estimate(
            "draft.power", trace.recommend("draft.motor_share", 0.15, 0.25) * trace["motor_power"] / _SIDES
        )
        friction = trace["draft.friction_power"]
        turns = trace["motor_power"] >= _SIDES * friction
        trace.check("motor_power", turns, increase="motor_power", decrease="links front_roller_speed", change="bearing")
        if friction > power:
            trace.warn("motor_share", value=friction.value, expected=power.value)
        weights = {roller: trace[f"{roller}.surface_speed"] * trace[f"{roller}.top_load"] for roller in rollers(given)}
        trace.estimate(
            "line.power", largest(power * weights[own] / total(weights.values()), abs(trace[f"{own}.power"]))
        )
    else:
        trace.estimate("draft.power", trace["draft.friction_power"])
        trace.estimate("line.power", abs(trace[f"{own}.power"]))
    trace.compute("line.torque", _TORQUE_BY_POWER * trace["line.power"] / trace[f"{own}.speed"])


def _settings(trace: Trace, given: RollerGiven) -> None:
    """Check that neither the rollers nor their slides touch.

    Source: plane geometry; the default setting is common practice.
    """
    trace.section("settings")
    for index, (zone, fast, slow) in enumerate(zones(given)):
        mean = (trace[f"{fast}.diameter"] + trace[f"{slow}.diameter"]) / 2
        setting = (
            trace.given(f"{zone}.setting", given.settings[index])
            if given.settings
            else trace.estimate(f"{zone}.setting", mean + _SETTING_GAP)
        )
        least = trace.estimate(f"{zone}.touching_setting", largest(mean, trace["top_roller.diameter"]))
        trace.check(f"{zone}.setting", setting > least, increase="settings")
        journals = [
            trace["head.journal_diameter" if roller == f"roller_{given.line}" else f"{roller}.journal_diameter"]
            for roller in (fast, slow)
        ]
        room = trace.estimate(f"{zone}.least_setting", total(journals) / 2 + 2 * SEAT_WALLS[given.bearing] + 3)
        trace.check(f"{zone}.slides", setting >= room, increase="settings", change="bearing")
