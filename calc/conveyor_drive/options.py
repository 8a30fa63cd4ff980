"""The standard motors, ratios, couplings, shaft ends and bearings to try, narrowed by what is accepted."""

from collections.abc import Iterator
from itertools import groupby

from detmash.calc.conveyor_drive.given import DriveGiven
from detmash.calc.conveyor_drive.heat import LEAST_FINS, Cooling
from detmash.calc.conveyor_drive.ranking import LARGEST_STEP
from detmash.calc.conveyor_drive.shafts import ShaftChoice
from detmash.calc.elements.shaft import least_bore, min_diameter
from detmash.calc.errors import SpecError
from detmash.calc.spec.units import BadValueError
from detmash.calc.spec.values import read_flag
from detmash.calc.standards.bearings import RadialBearing, find_radial_bearing, radial_bearings
from detmash.calc.standards.motors import Motor, find_motor, motors
from detmash.calc.standards.shaft_parts import END_DIAMETERS, Coupling, couplings, find_coupling
from detmash.calc.standards.worms import standard_series
from detmash.calc.tables import nearest
from detmash.calc.trace.record import Accepted, Trace


def motor_families(given: DriveGiven, start: Trace) -> list[list[Motor]]:
    """For each synchronous speed, the motors that might do, by rising power."""
    accepted = start.accepted
    if "motor.designation" in accepted:
        return [[find_motor(str(accepted["motor.designation"]), given.motor_series)]]
    found = [motor for motor in motors() if motor.series == given.motor_series]
    if "motor.speed" in accepted:
        speed = nearest((motor.synchronous_speed for motor in found), 1.04 * float(accepted["motor.speed"]))
        found = [motor for motor in found if motor.synchronous_speed == speed]
    if "motor.power" in accepted:
        power = nearest((motor.power for motor in found), float(accepted["motor.power"]))
        found = [motor for motor in found if motor.power == power]
    lossless = start["drive.output_power"].value * start["drive.equivalent_factor"].value
    families = [list(family) for _, family in groupby(found, key=lambda motor: motor.synchronous_speed)]
    return [[motor for motor in family if motor.power >= lossless] or family[-1:] for family in families]


def worm_ratios(accepted: Accepted) -> list[float]:
    if "worm.ratio" in accepted:
        return [float(accepted["worm.ratio"])]
    if "wheel.teeth" in accepted:
        starts = [float(accepted["worm.starts"])] if "worm.starts" in accepted else [4, 2, 1]
        return [float(accepted["wheel.teeth"]) / count for count in starts]
    return standard_series("ratio")


def worm_shafts(trace: Trace, motor: Motor) -> Iterator[tuple[Coupling, ShaftChoice]]:
    """The smallest coupling that suits, with each bearing and the thinnest end that keeps the step to it preferred."""
    accepted, torque = trace.accepted, trace["worm.input_torque"]
    least = min_diameter(trace.fork(), "worm_shaft", torque).value
    fixed = float(accepted.get("worm_shaft.end_diameter", 0))
    if named := find_coupling(str(accepted.get("coupling.designation", ""))):
        size, bores = named
        fixed = fixed or max(bores, key=lambda bore: bore != motor.shaft_diameter, default=0)
    elif "coupling.rated_torque" in accepted:
        wanted = float(accepted["coupling.rated_torque"])
        size = min(couplings(), key=lambda size: abs(size.torque - wanted))
    else:
        needed = float(accepted.get("coupling.service_factor", 2)) * torque.value
        bore = max(fixed or least, motor.shaft_diameter)
        size = next((size for size in couplings() if size.torque >= needed and size.bores[-1] >= bore), couplings()[-1])
    ends = [fixed] if fixed else [bore for bore in size.bores if bore >= max(least, 0.8 * motor.shaft_diameter)]
    ends = ends or size.bores[-1:]
    options = []
    for bearing in _bearings(accepted, "worm_shaft", least_bore(ends[0]), 6, tapered=True):
        fitting = [end for end in ends if least_bore(end) <= bearing.bore] or ends[:1]
        end = next((end for end in fitting if bearing.bore - end <= LARGEST_STEP), fitting[-1])
        options.append(ShaftChoice(end, bearing))
    options.sort(key=is_steep)
    return ((size, option) for option in options)


def is_steep(worm_shaft: ShaftChoice) -> bool:
    return worm_shaft.bearing.bore - worm_shaft.end_diameter > LARGEST_STEP


def sprocket_shafts(trace: Trace, shaft: str, torque_key: str, tapered: bool) -> Iterator[ShaftChoice]:
    """From the thinnest end that torsion allows."""
    least, key = min_diameter(trace.fork(), shaft, trace[torque_key]).value, f"{shaft}.end_diameter"
    ends = (
        [float(trace.accepted[key])]
        if key in trace.accepted
        else [end for end in END_DIAMETERS if end >= max(least, 18)]
    )
    for end in ends[:8] or END_DIAMETERS[-1:]:
        for bearing in _bearings(trace.accepted, shaft, least_bore(end), 2 if len(ends) > 1 else 4, tapered):
            yield ShaftChoice(end, bearing)


def fans(accepted: Accepted) -> list[bool]:
    try:
        return [read_flag(accepted["heat.fan"])] if "heat.fan" in accepted else [False, True]
    except BadValueError as error:
        raise SpecError("accept.heat.fan", accepted["heat.fan"], error.problem, error.way_out) from None


def coolings(trace: Trace, has_fan: bool) -> list[Cooling]:
    """The fewest fins first; a fan comes only on top of all of them."""
    most = round(trace["housing.max_fins"].value)
    return [Cooling(fins, has_fan) for fins in range(most if has_fan else LEAST_FINS, most + 1, 2)]


def _bearings(accepted: Accepted, shaft: str, least: float, bores: int, tapered: bool) -> list[RadialBearing]:
    key = f"{shaft}.bearing"
    if key in accepted:
        return [find_radial_bearing(key, str(accepted[key]))]
    listed = [bearing for bearing in radial_bearings() if bearing.is_tapered == tapered]
    wanted = sorted({bearing.bore for bearing in listed if bearing.bore >= least})[:bores] or [listed[-1].bore]
    if f"{shaft}.bearing_bore" in accepted:
        wanted = [nearest((bearing.bore for bearing in listed), float(accepted[f"{shaft}.bearing_bore"]))]
    return [bearing for bearing in listed if bearing.bore in wanted]
