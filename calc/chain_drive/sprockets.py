"""The sprockets' rims and hubs."""

from detmash.calc.elements.keys import IN_STEEL, parallel_key
from detmash.calc.standards.chains import Chain
from detmash.calc.trace.expression import Expression, largest, round_down, round_up, sin, smallest, tan
from detmash.calc.trace.record import Trace

SPROCKETS = ("small_sprocket", "large_sprocket")
_LEAST_GAP = 30  # mm between the sprockets' tips
_SEAT_SHARE, _SEAT_PLAY = 0.5025, 0.05  # of a seat's radius: over the roller's diameter, and in mm
_SINGLE_TOOTH, _MULTIPLE_TOOTH, _TOOTH_PLAY = 0.93, 0.9, 0.15  # of a tooth's width: over the inner width, and in mm
_PLATE_ROOM = 1.3  # plate heights, by which the hub stays inside the chain
_HUB_RATIO, _HUB_ADDITION = 1.55, 14  # of the usual hub: over its bore, and in mm
_LEAST_HUB_RATIO = 1.35
_DISC_MASS = 3.5e-6  # kg over d² b in mm³, of a steel sprocket with a relieved disc


def rims(trace: Trace, chain: Chain) -> None:
    """Size both sprockets, and check the gap between them.

    Source: common practice.
    """
    trace.section("sprockets")
    chain_sizes(trace, chain)
    for sprocket in SPROCKETS:
        rim(trace, sprocket)
    reach = (trace["small_sprocket.tip_diameter"] + trace["large_sprocket.tip_diameter"]) / 2
    trace.check("sprocket_gap", trace["chain.mounted_distance"] >= reach + _LEAST_GAP, increase="chain.centre_pitches")


def chain_sizes(trace: Trace, chain: Chain) -> None:
    """Read the sizes of the chain that shape its sprockets.

    Source: GOST 13568 and GOST 591.
    """
    roller = trace.look_up("chain.roller_diameter", chain.roller_diameter, "chain_roller")
    trace.look_up("chain.inner_width", chain.inner_width, "chain_roller")
    trace.look_up("chain.plate_height", chain.plate_height, "chain_roller")
    trace.look_up("chain.width", chain.width, "chain_roller")
    if chain.rows > 1:
        trace.look_up("chain.row_spacing", chain.row_spacing, "chain_roller")
    trace.compute("chain.seat_radius", _SEAT_SHARE * roller + _SEAT_PLAY)
    trace.recommend("chain.tip_factor", 0.48, 0.575, default=0.5)


def rim(trace: Trace, sprocket: str) -> None:
    """Size a sprocket's teeth.

    Source: GOST 591; the tip and the greatest hub follow the course method.
    """
    pitch, rows, half_step = trace["chain.pitch"], trace["chain.rows"], 180 / trace[f"{sprocket}.teeth"]
    is_single = "chain.row_spacing" not in trace.entries
    diameter = trace.compute(f"{sprocket}.pitch_diameter", pitch / sin(half_step))
    chord, roller, plate = pitch / tan(half_step), trace["chain.roller_diameter"].value, trace["chain.plate_height"]
    # The other forms are those of other books, one of which takes the pin for the roller.
    trace.compute(
        f"{sprocket}.tip_diameter",
        pitch * (trace["chain.tip_factor"] + 1 / tan(half_step)),
        chord.value + 0.7 * pitch.value - 0.31 * roller,
    )
    trace.compute(
        f"{sprocket}.root_diameter",
        diameter - 2 * trace["chain.seat_radius"],
        diameter.value - roller / 2 + 0.175 * abs(diameter.value) ** 0.5,
        diameter.value - roller - 0.175 * abs(diameter.value) ** 0.5,
    )
    share = _SINGLE_TOOTH if is_single else _MULTIPLE_TOOTH
    tooth = trace.estimate(f"{sprocket}.tooth_width", share * trace["chain.inner_width"] - _TOOTH_PLAY)
    trace.estimate(f"{sprocket}.rim_width", tooth if is_single else (rows - 1) * trace["chain.row_spacing"] + tooth)
    trace.compute(f"{sprocket}.max_hub_diameter", chord - _PLATE_ROOM * plate, chord.value - plate.value)


def hub(trace: Trace, sprocket: str, shaft: str, torque: Expression) -> None:
    """Size the hub on the shaft's end, which stops short of the hub's face so that the end washer grips.

    Source: common practice; the least wall is our own estimate.
    """
    bore, room = trace[f"{shaft}.end_diameter"], trace[f"{sprocket}.max_hub_diameter"]
    diameter = trace.estimate(
        f"{sprocket}.hub_diameter",
        smallest(round_up(largest(_HUB_RATIO * bore, bore + _HUB_ADDITION)), round_down(room)),
    )
    trace.check(
        f"{sprocket}.hub_wall",
        diameter >= _LEAST_HUB_RATIO * bore + 4,
        increase=f"{sprocket}.teeth",
        change="chain.designation",
    )
    length = trace.size(
        f"{sprocket}.hub_length", round_up(largest(1.4 * bore + 6, trace[f"{sprocket}.rim_width"] + 6), 2)
    )
    parallel_key(trace, f"{shaft}.end_key", torque, bore, trace.estimate(f"{shaft}.end_length", length - 2), IN_STEEL)


def drive_mass(trace: Trace) -> float:
    """Estimate the mass in kg of the chain and its sprockets, by which designs are ranked.

    Source: our own estimate.
    """
    chain = trace["chain.mass"].value * trace["chain.links"].value * trace["chain.pitch"].value / 1000
    discs = (trace[f"{each}.pitch_diameter"].value ** 2 * trace[f"{each}.rim_width"].value for each in SPROCKETS)
    return chain + _DISC_MASS * sum(discs)
