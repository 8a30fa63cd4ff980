"""The life of a shaft's two like bearings. A is beside the shaft's end, and takes the thrust."""

from detmash.calc.elements.loading import Steps, is_varying, weighted
from detmash.calc.standards.bearings import RadialBearing
from detmash.calc.tables import curve
from detmash.calc.trace.expression import Expression, largest, lift
from detmash.calc.trace.record import Trace, tabulated

_INDUCED_SHARE = 0.83  # a tapered bearing pushes along its axis with this share of e Fr
_TAPERED_RADIAL_FACTOR, _BALL_RADIAL_FACTOR = 0.4, 0.56  # X, when the axial load exceeds e Fr
_ROLLER_EXPONENT, _BALL_EXPONENT = 10 / 3, 3
_OFFSET_DIVISOR = 6  # the reaction lies (d + D) e over this beyond the bearing's middle


def bearing_sizes(trace: Trace, shaft: str, bearing: RadialBearing) -> None:
    """Read a bearing's figures, and find where its reaction acts.

    Source: GOST 333 and GOST 8338 for the figures; the course method for the reaction.
    """
    trace.state(f"{shaft}.bearing", bearing.designation)
    bore = trace.look_up(f"{shaft}.bearing_bore", bearing.bore, bearing.table)
    outer = trace.look_up(f"{shaft}.bearing_outer_diameter", bearing.outer_diameter, bearing.table)
    width = trace.look_up(f"{shaft}.bearing_width", bearing.width, bearing.table)
    trace.look_up(f"{shaft}.bearing_rating", bearing.rating, bearing.table)
    if bearing.is_tapered:
        limit = trace.look_up(f"{shaft}.limit_ratio", bearing.limit_ratio, bearing.table)
        trace.compute(f"{shaft}.reaction_offset", width / 2 + (bore + outer) * limit / _OFFSET_DIVISOR)
    else:
        trace.compute(f"{shaft}.reaction_offset", width / 2)


def bearing_life(
    trace: Trace,
    shaft: str,
    bearing: RadialBearing,
    thrust: Expression | None,
    speed: Expression,
    steps: Steps,
    safety: float,
) -> None:
    """Check the rating life of the worse loaded bearing.

    Source: GOST 18855; the equivalent load over the load steps is common practice.
    """
    radial_a, radial_b = trace[f"{shaft}.reaction_a"], trace[f"{shaft}.reaction_b"]
    safety_factor = trace.recommend(f"{shaft}.load_factor", 1.0, 1.8, default=safety)
    heat_factor = trace.recommend(f"{shaft}.temperature_factor", 1.0, 1.4, default=1)
    external = lift(0) if thrust is None else thrust
    if bearing.is_tapered:
        limit = trace[f"{shaft}.limit_ratio"]
        induced_a = trace.compute(f"{shaft}.induced_a", _INDUCED_SHARE * limit * radial_a)
        induced_b = trace.compute(f"{shaft}.induced_b", _INDUCED_SHARE * limit * radial_b)
        axial_a = trace.compute(f"{shaft}.axial_a", largest(induced_a, induced_b + external))
        axial_b = trace.compute(f"{shaft}.axial_b", axial_a - external)
        axial_factor = trace.look_up(f"{shaft}.axial_factor", bearing.axial_factor, bearing.table)
        loads = [
            _TAPERED_RADIAL_FACTOR * radial + axial_factor * axial if axial > limit * radial else radial
            for radial, axial in ((radial_a, axial_a), (radial_b, axial_b))
        ]
    else:
        loads = [radial_a, radial_b]
        if thrust is not None:
            share = thrust / trace.look_up(f"{shaft}.bearing_static_rating", bearing.static_rating, bearing.table)
            limit, axial_factor = (
                trace.look_up(
                    f"{shaft}.{name}",
                    tabulated(curve("bearing_ball_xy", "fa_over_c0", column), share),
                    "bearing_ball_xy",
                )
                for name, column in (("limit_ratio", "e"), ("axial_factor", "y_above_e"))
            )
            if thrust > limit * radial_a:
                loads[0] = _BALL_RADIAL_FACTOR * radial_a + axial_factor * thrust
    load_a = trace.compute(f"{shaft}.equivalent_load_a", loads[0] * safety_factor * heat_factor)
    load_b = trace.compute(f"{shaft}.equivalent_load_b", loads[1] * safety_factor * heat_factor)

    exponent, load = _ROLLER_EXPONENT if bearing.is_tapered else _BALL_EXPONENT, largest(load_a, load_b)
    if is_varying(steps):
        load = trace.estimate(f"{shaft}.duty_factor", weighted(steps, exponent) ** (1 / lift(exponent))) * load
    life = trace.estimate(f"{shaft}.life", (trace[f"{shaft}.bearing_rating"] / load) ** exponent * 1e6 / (60 * speed))
    trace.check(f"{shaft}.bearing_life", life >= trace["drive.life"], change=f"{shaft}.bearing")
