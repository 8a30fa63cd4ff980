"""Fatigue of a shaft's section: bending fully reversed, torsion pulsating."""

from typing import NamedTuple

from detmash.calc.elements.shaft import BENDING_MODULUS, TORSION_MODULUS
from detmash.calc.tables import curve
from detmash.calc.trace.expression import Expression, Operand, lift, pi, sqrt
from detmash.calc.trace.record import Trace, tabulated

_SURFACE = 1.08  # finish turning
_KEYWAY, _WORM_THREAD = (1.9, 1.55), (2.3, 1.7)  # the notch factors in bending and in torsion
# The one shoulder whose factors are known: its r/d and D/d, and its factors.
_KNOWN_RADIUS, _KNOWN_STEP, _KNOWN_BENDING, _KNOWN_TORSION = 0.032, 1.12, 2.03, 1.68
_SHARPNESS_POWER, _STEP_POWER = 0.24, 0.2
_MEAN_BENDING, _MEAN_TORSION = 0.1, 0.05  # ψ: the steel's sensitivity to a mean stress


class Notch(NamedTuple):
    """The whole factors K_D in bending and in torsion."""

    bending: Expression
    torsion: Expression


def pressed_ring(diameter: Operand) -> Notch:
    return Notch(_by_size("pressed_bending", diameter), _by_size("pressed_torsion", diameter))


def plain(diameter: Operand) -> Notch:
    return _notch(1, 1, diameter)


def keyway(diameter: Operand) -> Notch:
    """Return the factors of a keyway that is cut with an end mill.

    Source: common practice.
    """
    return _notch(*_KEYWAY, diameter)


def worm_thread(root_diameter: Operand) -> Notch:
    """Return the factors at the root of a worm's thread.

    Source: common practice.
    """
    return _notch(*_WORM_THREAD, root_diameter)


def shoulder(diameter: Operand, larger: Operand, radius: float) -> Notch:
    """Return the factors of a step with a fillet.

    Source: the course method for one step, 50→56 with r 1.6. The powers that scale it are our own estimate.

    >>> [round(factor.value, 3) for factor in shoulder(50, 56, 1.6)]
    [2.512, 2.378]
    """
    sharpness, step = _KNOWN_RADIUS * lift(diameter) / radius, larger / (_KNOWN_STEP * lift(diameter))
    bending = _KNOWN_BENDING * sharpness**_SHARPNESS_POWER * step**_STEP_POWER
    return _notch(bending, _KNOWN_TORSION * (sharpness * step) ** _STEP_POWER, diameter)


def fatigue(
    trace: Trace,
    section: str,
    diameter: Expression,
    notch: Notch,
    moment: Expression,
    torque: Expression | None,
    thrust: Expression | None = None,
    mend: str = "",
) -> None:
    """Check a section's margin against fatigue. Moments are in N·m.

    Source: the course method, which combines the two margins by the Gough–Pollard ellipse.
    """
    shaft = section.partition(".")[0]
    bending_moment = trace.estimate(f"{section}.moment", moment)
    bending_factor = trace.look_up(f"{section}.bending_factor", notch.bending, "shaft_fatigue")
    bending = trace.estimate(f"{section}.bending_stress", 1000 * bending_moment / (BENDING_MODULUS * diameter**3))
    effective = bending_factor * bending
    if thrust is not None:
        effective += _MEAN_BENDING * trace.compute(f"{section}.mean_stress", 4 * thrust / (pi * diameter**2))
    combined: Expression = trace.estimate(f"{section}.bending_safety", trace[f"{shaft}.endurance_bending"] / effective)
    if torque is not None:
        torsion_factor = trace.look_up(f"{section}.torsion_factor", notch.torsion, "shaft_fatigue")
        torsion = trace.estimate(f"{section}.torsion_stress", 1000 * torque / (2 * TORSION_MODULUS * diameter**3))
        in_torsion = trace.estimate(
            f"{section}.torsion_safety",
            trace[f"{shaft}.endurance_torsion"] / (torsion_factor * torsion + _MEAN_TORSION * torsion),
        )
        combined = combined * in_torsion / sqrt(combined**2 + in_torsion**2)
    safety = trace.compute(f"{section}.safety", combined)
    trace.check(f"{section}.fatigue", safety >= trace[f"{shaft}.required_safety"], increase=mend)


def _notch(bending: Operand, torsion: Operand, diameter: Operand) -> Notch:
    return Notch(
        (lift(bending) + _SURFACE - 1) / _by_size("size_bending", diameter),
        (lift(torsion) + _SURFACE - 1) / _by_size("size_torsion", diameter),
    )


def _by_size(column: str, diameter: Operand) -> Expression:
    return tabulated(curve("shaft_fatigue", "d_mm", column), diameter, column if "size" in column else "table")
