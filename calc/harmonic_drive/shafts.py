"""The harmonic drive's two shafts. Each has a keyed end on either side of its two ball bearings."""

from detmash.calc.elements import shaft
from detmash.calc.elements.keys import IN_STEEL, parallel_key, working_length
from detmash.calc.elements.kinematics import power_of
from detmash.calc.standards.bearings import RadialBearing, find_radial_bearing, radial_bearings
from detmash.calc.standards.shaft_parts import END_DIAMETERS, key_section
from detmash.calc.trace.expression import Expression, cbrt, largest, next_in, pi, round_up, sqrt
from detmash.calc.trace.record import Trace

_END_SHARE = 0.14  # of the cup's bore: the least input shaft that looks in proportion and holds the generator
_KEY_ROOM, _KEY_MARGIN = 1.15, 12  # an end over its key, and in mm, which leave room to round the key down


def shafts(trace: Trace) -> None:
    """Size both shafts.

    Source: statics; the input shaft's least diameter is our own estimate.
    """
    output_shaft(trace, trace["output_torque"])
    _steps(trace, "output_shaft", trace["output_torque"])
    trace.section("input_shaft")
    torque = trace.compute(
        "drive.input_torque", trace["output_torque"] / (abs(trace["drive.ratio"]) * trace["drive.efficiency"])
    )
    trace.compute("drive.input_power", power_of(torque, trace["input_speed"]))
    least = shaft.min_diameter(trace, "input_shaft", torque)
    shaft.end_diameter(
        trace, "input_shaft", next_in(END_DIAMETERS, max(least.value, _END_SHARE * trace["flexspline.bore"].value))
    )
    _steps(trace, "input_shaft", torque)


def output_shaft(trace: Trace, torque: Expression) -> None:
    """Check the output shaft. The load on its end is not known, so it is taken to bend as much as it is twisted.

    Source: the course method.
    """
    trace.section("output_shaft")
    name = "output_shaft"
    bending_limit, torsion_limit = shaft.endurance_limits(trace, name)
    required = trace.recommend(f"{name}.required_safety", 1.5, 3, default=2.5)
    in_bending = trace.look_up(f"{name}.bending_factor", 2.8 / 0.9, "shaft_fatigue")
    in_torsion = trace.look_up(f"{name}.torsion_factor", 1.9 / (0.9 * 0.6), "shaft_fatigue")
    weakness = sqrt((2 * in_bending / bending_limit) ** 2 + (in_torsion / torsion_limit) ** 2)
    least = trace.estimate(f"{name}.min_diameter", cbrt(16000 * torque * required * weakness / pi))
    diameter = trace.choose(f"{name}.end_diameter", next_in(END_DIAMETERS, least.value), END_DIAMETERS)
    bending = trace.estimate(f"{name}.bending_stress", 32000 * torque / (pi * diameter**3))
    torsion = trace.estimate(f"{name}.torsion_stress", 16000 * torque / (pi * diameter**3))
    first = trace.estimate(f"{name}.bending_safety", bending_limit / (in_bending * bending))
    second = trace.estimate(f"{name}.torsion_safety", torsion_limit / (in_torsion * torsion))
    safety = trace.compute(f"{name}.safety", first * second / sqrt(first**2 + second**2))
    trace.check(f"{name}.fatigue", safety >= required, increase=f"{name}.end_diameter")


def bearing(trace: Trace, name: str) -> RadialBearing:
    """Of the light series. Only the load on the shaft's end, which is not given, would decide its life."""
    if f"{name}.bearing" in trace.accepted:
        return find_radial_bearing(f"{name}.bearing", str(trace.accepted[f"{name}.bearing"]))
    light = [each for each in radial_bearings() if each.designation.startswith("2")]
    return next((each for each in light if each.bore >= trace[f"{name}.seal_diameter"].value + 2), light[-1])


def _steps(trace: Trace, name: str, torque: Expression) -> None:
    """Size a shaft's keyed end, and take the bearing that passes over it.

    Source: our own estimate, with the bearings of GOST 8338.
    """
    end, seal = trace[f"{name}.end_diameter"], shaft.seal_diameter(trace, name)
    for_key = _KEY_ROOM * (working_length(torque, end, IN_STEEL) + key_section(end.value).width) + _KEY_MARGIN
    length = trace.size(f"{name}.end_length", round_up(largest(1.4 * end, for_key), 2))
    parallel_key(trace, f"{name}.end_key", torque, end, length, IN_STEEL)
    trace.state(f"{name}.bearing", bearing(trace, name).designation)
    bore = trace.look_up(f"{name}.bearing_bore", bearing(trace, name).bore, "bearing_ball_radial")
    trace.check(f"{name}.bearing_passes", bore >= seal, change=f"{name}.bearing")
