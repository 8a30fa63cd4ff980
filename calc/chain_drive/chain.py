"""The roller chain: wear of its hinges, strength, and length."""

import math
from dataclasses import dataclass, replace
from typing import Annotated, Literal

from detmash.calc.elements.lifetime import HOURS_A_DAY, HOURS_A_SHIFT, SHIFTS, Lifetime
from detmash.calc.elements.loading import STEADY, LoadSteps, is_varying
from detmash.calc.spec.values import flag, measured, one_of
from detmash.calc.standards.chains import ROW_FACTORS, Chain, allowable_pressures, least_safety_factors
from detmash.calc.tables import curve
from detmash.calc.trace.expression import Expression, cbrt, pi, round_up, rounded, sqrt
from detmash.calc.trace.record import Trace, tabulated

USUAL_RATIOS = (2, 6)
_SAG_FACTORS = ((0, 6), (45, 1.5), (90, 1))
_CHAIN = "chain.designation"
_HARDER, _POORLY_OILED, _SHIFT_FACTORS = 1.25, 1.5, (1, 1.25, 1.45)  # the parts of the service factor
_SHORT_DRIVE, _STEEP_DRIVE = 30, 60  # pitches; degrees
_MOST_TEETH = 120  # a worn chain climbs a larger sprocket's teeth
_PITCH_CONSTANT, _HINGE_AREA_SHARE = 183, 0.28  # of the pitch's estimate; a hinge bears on 0.28 t²
_OILING_CONSTANT, _WEAR_CONSTANT = 1.4, 5200  # of the life in hours
_GRAVITY = 9.81
_SERIES_CONSTANT = 8  # from the quadratic that the count of links gives for the centre distance


class ChainService(Lifetime):
    """How the chain is loaded, laid and kept."""

    load_steps: LoadSteps = STEADY
    shifts: Annotated[int, SHIFTS] = 1
    chain_incline: Annotated[float, measured("deg", "upright")] = 0
    chain_lubrication: Annotated[Literal["grease", "periodic"], one_of("grease", "periodic")] = "grease"
    chain_adjustable: Annotated[bool, flag] = True


@dataclass(frozen=True)
class ChainChoice:
    chain: Chain
    small_teeth: int


def service(trace: Trace, given: ChainService) -> None:
    """Find the service factor from how the chain is loaded, laid and kept.

    Source: the course method.
    """
    trace.section("chain")
    if given.day_use and HOURS_A_DAY * given.day_use > (given.shift_hours or HOURS_A_SHIFT) * given.shifts + 1:
        trace.warn("shifts", hours=HOURS_A_DAY * given.day_use, shifts=given.shifts)
    pitches = trace.recommend("chain.centre_pitches", 30, 50)
    product: Expression | None = None
    for name, value in (
        ("load", _HARDER if is_varying(given.load_steps) else 1),
        ("adjustment", 1 if given.chain_adjustable else _HARDER),
        ("length", 1 if pitches >= _SHORT_DRIVE else _HARDER),
        ("incline", 1 if given.chain_incline <= _STEEP_DRIVE else _HARDER),
        ("lubrication", 1 if given.chain_lubrication == "grease" else _POORLY_OILED),
        ("shift", _SHIFT_FACTORS[given.shifts - 1]),
    ):
        factor = trace.look_up(f"chain.{name}_factor", value, "chain_service")
        product = factor if product is None else product * factor
    trace.compute("chain.service_factor", product or 1)


def wear(trace: Trace, choice: ChainChoice, speed: Expression) -> None:
    """Check the hinges' pressure and life. `speed` is the small sprocket's.

    Source: the course method, with the chains of GOST 13568. The row factors, and the service factor in the check of
    the pressure, are common practice.
    """
    chain, power, service_factor = choice.chain, trace["chain.power"], trace["chain.service_factor"]
    small = trace.choose("small_sprocket.teeth", choice.small_teeth)
    wanted = small * trace["chain.ratio"]
    large = trace.compute("large_sprocket.teeth", rounded(wanted), wanted.value - 2, wanted.value + 2)
    trace.check("sprocket_teeth", large <= _MOST_TEETH, decrease="small_sprocket.teeth chain.ratio")
    ratio = trace.compute("chain.actual_ratio", large / small)

    trace.state(_CHAIN, chain.designation)
    pitch = trace.choose("chain.pitch", chain.pitch)
    listed = len(chain.listed_loads)
    trace.check("chain_rows", trace.choose("chain.rows", chain.rows) <= listed, decrease="chain.rows", change=_CHAIN)
    rows = trace.look_up("chain.row_factor", ROW_FACTORS[chain.rows], "chain_roller")
    limit = trace.look_up(
        "chain.max_speed", tabulated(curve("chain_max_speed", "pitch_mm", "n1_max_rpm"), pitch), "chain_max_speed"
    )
    trace.check("chain_speed", speed <= limit, change=_CHAIN)
    allowable = trace.interpolate(
        "chain.allowable_pressure", allowable_pressures(chain.pitch), speed, "chain_allowable_pressure"
    )
    capacity = _HINGE_AREA_SHARE * allowable * small * speed * rows
    trace.estimate("chain.min_pitch", _PITCH_CONSTANT * cbrt(10 * power * service_factor / capacity))

    velocity = trace.compute("chain.speed", small * speed * pitch / 60000)
    force = trace.compute("chain.force", 1000 * power / velocity)
    area = trace.look_up("chain.hinge_area", chain.hinge_area, "chain_roller")
    nominal = force / (area * rows)
    pressure = trace.compute("chain.pressure", nominal, nominal * service_factor)
    pressure.factor = service_factor
    trace.check(
        "chain_pressure", pressure * service_factor <= allowable, increase="small_sprocket.teeth", change=_CHAIN
    )

    stretch = trace.recommend("chain.allowable_stretch", 2, 3, default=3)
    oiling = trace.estimate("chain.oiling_factor", _OILING_CONSTANT / sqrt(velocity))
    resistance = _WEAR_CONSTANT * stretch * oiling * sqrt(small) * cbrt(trace["chain.centre_pitches"] * ratio)
    life = trace.estimate("chain.life", resistance / (pressure * cbrt(velocity) * service_factor))
    trace.check("chain_life", life >= trace["drive.life"], increase="chain.centre_pitches", change=_CHAIN)


def length(trace: Trace) -> None:
    """Count the links, and find the centre distance at which they close with a little sag.

    Source: the course method; its correction is plane geometry.
    """
    trace.section("chain_length")
    small, large, pitches = trace["small_sprocket.teeth"], trace["large_sprocket.teeth"], trace["chain.centre_pitches"]
    mean, spread = (small + large) / 2, ((large - small) / (2 * pi)) ** 2
    exact = trace.compute("chain.links_exact", 2 * pitches + mean + spread / pitches)
    links = trace.compute("chain.links", round_up(exact, 2), exact.value - 2, exact.value + 2)
    if links.value % 2:
        trace.warn("odd_links")
    root = sqrt((links - mean) ** 2 - _SERIES_CONSTANT * spread)
    distance = trace.compute("chain.centre_distance", trace["chain.pitch"] / 4 * (links - mean + root))
    # That formula is a series cut short. On a short drive with a high ratio, its error would take up all of the sag.
    excess = trace["chain.pitch"].value * _series_error((links - mean).value, math.sqrt(spread.value))
    correction = trace.solved("chain.distance_correction", round(excess, 2), "chain_wrap")
    sagging = trace.recommend("chain.mounting_factor", 0.996, 0.998)
    trace.compute("chain.mounted_distance", sagging * (distance - correction))


def strength(trace: Trace, chain: Chain, speed: Expression) -> None:
    """Check the chain against breaking, and find its pull on the shafts.

    Source: the course method, with the breaking loads of GOST 13568. The sag of an inclined chain is common practice.
    """
    trace.section("chain_strength")
    force = trace["chain.force"]
    breaking = trace.look_up("chain.breaking_load", 1000 * chain.breaking_load, "chain_roller")
    if not math.isclose(chain.breaking_load, chain.standard_load):
        trace.warn("chain_load", value=chain.breaking_load, listed=replace(chain, own_load=0).designation)
    mass = trace.look_up("chain.mass", chain.rows * chain.row_mass, "chain_roller")
    sag_factor = trace.look_up("chain.sag_factor", tabulated(_SAG_FACTORS, trace["chain_incline"]), "chain_service")
    sag = trace.compute("chain.sag_tension", sag_factor * mass * _GRAVITY * trace["chain.centre_distance"] / 1000)
    # Other books count the useful pull alone, or the whole service factor and the centrifugal pull.
    most = sag.value + force.value * trace["chain.service_factor"].value + mass.value * trace["chain.speed"].value ** 2
    safety = trace.compute(
        "chain.safety_factor", breaking / (sag + force * trace["chain.load_factor"]), breaking / force, breaking / most
    )
    least = trace.interpolate("chain.required_safety", least_safety_factors(chain.pitch), speed, "chain_safety_factor")
    trace.check("chain_strength", safety >= least, change=_CHAIN)
    pull = trace.recommend("chain.shaft_factor", 1.15, 1.2, default=1.2) * force
    trace.compute("chain.shaft_load", pull, force, pull + 2 * sag)


def _series_error(free_links: float, offset: float) -> float:
    """Return by how many pitches the series overstates the centre distance.

    `free_links` is L − (z1 + z2)/2, and `offset` is the difference of the sprockets' radii in pitches. The exact length
    is 2 a cos β + 2 β · offset with sin β = offset / a, which Newton's method solves for a.
    """
    series = distance = (free_links + math.sqrt(free_links**2 - _SERIES_CONSTANT * offset**2)) / 4
    if free_links <= math.pi * offset:
        return 0  # one sprocket would lie inside the other, which `sprocket_gap` reports
    for _ in range(6):
        lean = math.asin(offset / distance)
        distance -= (2 * distance * math.cos(lean) + 2 * lean * offset - free_links) / (2 * math.cos(lean))
    return series - distance
