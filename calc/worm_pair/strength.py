"""The wheel's teeth in contact and in bending. The worm is steel 45, hardened to 45–50 HRC and ground."""

from detmash.calc.elements.loading import Steps, is_varying, weighted
from detmash.calc.standards.worms import Rim
from detmash.calc.tables import curve
from detmash.calc.trace.expression import Expression, Operand, cbrt, cos, largest, lift, smallest, sqrt
from detmash.calc.trace.record import Trace

_LARGER = "worm.centre_distance worm.module"
_SLIDING_ESTIMATE = 0.0004  # m/s for each rpm and ∛(N·m)
_CONTACT_CONSTANT = 170  # √MPa: Hertz's constant of a steel worm on a bronze or iron rim
_FACE_ARC = 1.2  # the loaded width of a tooth over the worm's diameter
# Each fatigue curve: its base number of cycles, its exponent, and the limits of its life factor.
_CONTACT_BASE, _CONTACT_EXPONENT, _CONTACT_LIMITS = 1e7, 8, (0.67, 1.15)
_BENDING_BASE, _BENDING_EXPONENT, _BENDING_LIMITS = 1e6, 9, (0.54, 1)
# The limits at the peak torque, over the yield strength; iron's is over its ultimate strength.
_PEAK_CONTACT_WITH_TIN, _PEAK_CONTACT_WITHOUT_TIN, _PEAK_BENDING, _PEAK_BENDING_OF_IRON = 4, 2, 0.8, 0.6
_DYNAMIC_BASE, _DYNAMIC_BY_GRADE, _DYNAMIC_BY_SPEED = 0.3, 0.1, 0.02
_GRADE_SPEEDS, _FINEST_GRADE = {9: 2, 8: 5, 7: 10}, 6  # m/s of sliding up to which a grade serves, by common practice


def allowable_stresses(trace: Trace, rim: Rim, steps: Steps, reversing: bool) -> None:
    """Find what the rim may carry over its life, and at the peak torque.

    Source: the course method. Tin bronze's life factor and peak limit, and iron's peak limits, are common practice.
    """
    trace.section("rim")
    speed, life, family = trace["wheel.speed"], trace["drive.life"], rim.material.family
    trace.estimate("worm.speed_estimate", _SLIDING_ESTIMATE * trace["worm.speed"] * cbrt(trace["wheel.torque"]))
    if family == "tin_bronze":
        base = trace.look_up("wheel.base_contact", rim.contact, "worm_rim_materials")
        cycles = trace.estimate("wheel.contact_cycles", 60 * speed * life * weighted(steps, _CONTACT_EXPONENT / 2))
        unbounded = (_CONTACT_BASE / cycles) ** (1 / lift(_CONTACT_EXPONENT))
        factor = trace.estimate("wheel.contact_life_factor", _within(unbounded, *_CONTACT_LIMITS))
        trace.look_up("wheel.allowable_contact", factor * base, "")
    else:
        limits = rim.scuffing_limits or ((0, 0),)  # a material of the user's own has its limit accepted
        trace.interpolate("wheel.allowable_contact", limits, trace["worm.sliding_speed"], "worm_allowable_contact")

    base = trace.look_up(
        "wheel.base_bending", rim.bending_reversed if reversing else rim.bending_one_way, "worm_rim_materials"
    )
    cycles = trace.estimate("wheel.bending_cycles", 60 * speed * life * weighted(steps, _BENDING_EXPONENT))
    unbounded = (_BENDING_BASE / cycles) ** (1 / lift(_BENDING_EXPONENT))
    factor = trace.estimate("wheel.bending_life_factor", _within(unbounded, *_BENDING_LIMITS))
    trace.estimate("wheel.allowable_bending", factor * base)

    if family == "iron":
        ultimate = trace.look_up("wheel.ultimate_strength", rim.ultimate_strength, "worm_rim_materials")
        trace.look_up("wheel.allowable_peak_contact", 260, "worm_rim_materials")
        trace.estimate("wheel.allowable_peak_bending", _PEAK_BENDING_OF_IRON * ultimate)
    else:
        yield_strength = trace.look_up("wheel.yield_strength", rim.yield_strength, "worm_rim_materials")
        peak = _PEAK_CONTACT_WITH_TIN if family == "tin_bronze" else _PEAK_CONTACT_WITHOUT_TIN
        trace.estimate("wheel.allowable_peak_contact", peak * yield_strength)
        trace.estimate("wheel.allowable_peak_bending", _PEAK_BENDING * yield_strength)


def min_centre_distance(proportion: Operand, allowable: Operand, torque: Operand) -> Expression:
    """Return the least centre distance for z2/q, the allowable contact stress and the design torque in N·m."""
    return (lift(proportion) + 1) * cbrt((_CONTACT_CONSTANT / (lift(allowable) * proportion)) ** 2 * 1000 * torque)


def stresses(trace: Trace, steps: Steps, peak: Expression) -> None:
    """Check the wheel's teeth in contact and in bending. `peak` is the greatest torque over the nominal one.

    Source: the course method, after Hertz for contact and Lewis for bending.
    """
    trace.section("teeth_strength")
    count, factor, torque = trace["wheel.teeth"], trace["worm.diameter_factor"], trace["wheel.torque"]
    factors = curve("worm_theta", "q", "theta", z1=f"{min(max(round(trace['worm.starts'].value), 1), 4)}")
    stiffness = trace.interpolate("worm.deformation_factor", factors, factor, "worm_theta")
    # With no load graph, other books take this from a table.
    mean = trace.compute("wheel.load_mean", weighted(steps, 1), *([] if is_varying(steps) else [0]))
    face = trace.estimate("wheel.face_factor", 1 + (count / stiffness) ** 3 * (1 - mean))
    grade = trace.recommend("worm.accuracy_grade", 7, 9, default=8)
    sliding = trace["worm.sliding_speed"]
    # A fast pair is cut finer than its strength was found for, which errs on the safe side.
    coarsest = max((each for each, most in _GRADE_SPEEDS.items() if sliding.value <= most), default=_FINEST_GRADE)
    cut = grade.value if "worm.accuracy_grade" in trace.accepted else min(grade.value, coarsest)
    trace.recommend("worm.cutting_grade", min(_FINEST_GRADE, cut), grade.value, default=cut)
    dynamic = trace.estimate(
        "wheel.dynamic_factor", _DYNAMIC_BASE + _DYNAMIC_BY_GRADE * grade + _DYNAMIC_BY_SPEED * sliding
    )

    allowable, proportion = trace["wheel.allowable_contact"], count / factor
    trace.estimate("worm.min_centre_distance", min_centre_distance(proportion, allowable, torque * face * dynamic))
    contact = trace.estimate(
        "wheel.contact_stress",
        _CONTACT_CONSTANT
        / proportion
        * sqrt(((proportion + 1) / trace["worm.centre_distance"]) ** 3 * 1000 * torque * face * dynamic),
    )
    trace.check("wheel_contact", contact <= allowable, increase=_LARGER, change="wheel.material")
    peak_contact = trace.estimate("wheel.peak_contact_stress", contact * sqrt(peak))
    trace.check("wheel_peak_contact", peak_contact <= trace["wheel.allowable_peak_contact"], increase=_LARGER)

    angle = trace["worm.lead_angle"]
    virtual = trace.compute("wheel.virtual_teeth", count / cos(angle) ** 3)
    form = trace.interpolate("wheel.form_factor", curve("worm_form_factor", "zv", "y_f"), virtual, "worm_form_factor")
    section = _FACE_ARC * trace["worm.operating_diameter"] * trace["wheel.pitch_diameter"] * trace["worm.module"]
    bending = trace.estimate("wheel.bending_stress", 2000 * torque * cos(angle) * form * face * dynamic / section)
    trace.check("wheel_bending", bending <= trace["wheel.allowable_bending"], increase=_LARGER, change="wheel.material")
    peak_bending = trace.estimate("wheel.peak_bending_stress", bending * peak)
    trace.check("wheel_peak_bending", peak_bending <= trace["wheel.allowable_peak_bending"], increase=_LARGER)


def _within(value: Expression, low: float, high: float) -> Expression:
    return smallest(largest(value, low), high)
