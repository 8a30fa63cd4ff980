"""From the duty to the motor, the ratios and each shaft's torque."""

from detmash.calc.chain_drive.chain import USUAL_RATIOS
from detmash.calc.conveyor_drive.given import DriveGiven
from detmash.calc.elements.kinematics import RATIO_TOLERANCE, power_of, ratio_error, torque_of
from detmash.calc.elements.lifetime import hours_of_work
from detmash.calc.elements.loading import weighted
from detmash.calc.standards.motors import Motor
from detmash.calc.standards.worms import standard_series
from detmash.calc.trace.expression import Expression, largest, pi, smallest, sqrt
from detmash.calc.trace.record import Trace
from detmash.calc.worm_pair.mesh import teeth

_BEARING_PAIRS = 3
_EFFICIENCY_TOLERANCE = 1.02  # an accepted efficiency may be this many times the true one before it draws a warning
_RATIOS = "motor.designation worm.ratio chain.ratio"


def duty(trace: Trace, given: DriveGiven) -> None:
    """Find the power, speed and life that the conveyor asks for.

    Source: the course method.
    """
    given.record(trace)
    trace.section("duty")
    rotation = trace.compute("drive.output_speed", _drum_speed(trace, given))
    power = trace.compute("drive.output_power", _drum_power(trace, given, rotation))
    trace.compute("drive.output_torque", torque_of(power, rotation))
    trace.compute("drive.life", hours_of_work(trace, given))
    trace.compute("drive.equivalent_factor", sqrt(weighted(given.load_steps, 2)))
    trace.recommend("coupling.efficiency", 0.98, 1, default=0.99)
    trace.recommend("chain.efficiency", 0.9, 0.96)
    trace.recommend("drive.bearing_efficiency", 0.98, 0.995, default=0.99)


def _drum_speed(trace: Trace, given: DriveGiven) -> Expression:
    is_given = given.speed_key == "output_speed"
    return trace["output_speed"] if is_given else 60000 * trace["belt_speed"] / _turn(trace, given)


def _drum_power(trace: Trace, given: DriveGiven, rotation: Expression) -> Expression:
    load = trace[given.load_key]
    if given.load_key != "belt_force":
        return load if given.load_key == "output_power" else power_of(load, rotation)
    return load * (trace["belt_speed"] if given.belt_speed else _turn(trace, given) * rotation / 60000) / 1000


def _turn(trace: Trace, given: DriveGiven) -> Expression:
    """Return how far the belt or the traction chain moves in one turn of the shaft."""
    return trace["traction_teeth"] * trace["traction_pitch"] if given.traction_pitch else pi * trace["drum_diameter"]


def motor_power(trace: Trace, motor: Motor, worm_efficiency: float) -> None:
    """Check the motor, running and starting. `worm_efficiency` is what the chosen pair turns out to have.

    Source: the course method; to start with the required power, and not the equivalent one, is common practice.
    """
    trace.section("motor")
    worm = trace.choose("drive.worm_efficiency", worm_efficiency)
    if worm.value > _EFFICIENCY_TOLERANCE * worm_efficiency:
        trace.warn("worm_efficiency", value=worm.value, expected=worm_efficiency)
    stages, bearings = (
        trace["coupling.efficiency"] * worm * trace["chain.efficiency"],
        trace["drive.bearing_efficiency"],
    )
    # Books count from one to four pairs of bearings.
    efficiency = trace.compute(
        "drive.efficiency", stages * bearings**_BEARING_PAIRS, stages * bearings, stages * bearings**4
    )
    required = trace.compute("drive.required_power", trace["drive.output_power"] / efficiency)
    equivalent = trace.compute("drive.equivalent_power", trace["drive.equivalent_factor"] * required)
    trace.state("motor.designation", motor.designation)
    rated = trace.look_up("motor.power", motor.power, "motor")
    trace.check("motor_power", rated >= equivalent, change="motor.designation")
    start = trace.look_up("motor.start_ratio", motor.start_ratio, "motor")
    starting = trace.estimate("drive.start_power", required * trace["start_overload"])
    trace.check("motor_start", rated * start >= starting, change="motor.designation", decrease="start_overload")
    trace.look_up("motor.peak_ratio", motor.peak_ratio, "motor")


def ratios(trace: Trace, motor: Motor, worm_ratio: float) -> None:
    """Split the ratio: the chain takes what the worm leaves.

    Source: the course method.
    """
    trace.section("ratios")
    speed = trace.look_up("motor.speed", motor.speed, "motor")
    required = trace.compute("drive.required_ratio", speed / trace["drive.output_speed"])
    trace.choose("worm.ratio", worm_ratio, standard_series("ratio"))
    teeth(trace)
    worm, (low, high) = trace["worm.actual_ratio"], USUAL_RATIOS
    chain = trace.compute("chain.ratio", smallest(largest(required / worm, low), high), required / worm)
    error = trace.compute("drive.split_error", 100 * abs(worm * chain - required) / required)
    trace.check("ratio_split", error <= RATIO_TOLERANCE, change=_RATIOS)
    trace.compute("wheel.speed", trace.compute("worm.speed", speed) / worm)


def torques(trace: Trace) -> None:
    """Carry the required power from stage to stage. Each shaft's bearings take their share.

    Source: the course method.
    """
    trace.section("torques")
    bearings = trace["drive.bearing_efficiency"]
    power = trace["drive.required_power"] * trace["coupling.efficiency"] * bearings
    # Some books start from the motor's rated power, or leave the losses before the worm out.
    others = (torque_of(trace[key], trace["worm.speed"]) for key in ("motor.power", "drive.required_power"))
    worm = trace.compute("worm.input_torque", torque_of(power, trace["worm.speed"]), *others)
    trace.compute("worm.power", power_of(worm, trace["worm.speed"]))
    meshed = worm * trace["worm.actual_ratio"] * trace["drive.worm_efficiency"]
    wheel = trace.compute("wheel.torque", meshed * bearings, meshed)
    trace.compute("chain.power", power_of(wheel, trace["wheel.speed"]))


def output(trace: Trace) -> None:
    """Check what the drum gets, now that every tooth is counted.

    Source: the course method; the check of the torque is our own estimate, with the ratio's tolerance.
    """
    trace.section("output")
    chain, required = trace["chain.actual_ratio"], trace["drive.required_ratio"]
    ratio = trace.compute("drive.ratio", trace["worm.actual_ratio"] * chain)
    ratio_error(trace, ratio, required, f"{_RATIOS} large_sprocket.teeth")
    trace.compute("drum.speed", trace["wheel.speed"] / chain)
    torque = trace.compute(
        "drum.torque", trace["wheel.torque"] * chain * trace["chain.efficiency"] * trace["drive.bearing_efficiency"]
    )
    least = (1 - RATIO_TOLERANCE / 100) * trace["drive.output_torque"]
    trace.check("drum_torque", torque >= least, increase="worm.input_torque wheel.torque chain.ratio")
