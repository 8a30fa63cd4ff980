"""The checked line as a continuous beam, and its strength at the journals and the joints."""

from typing import Any

import numpy as np

from detmash.calc.catalogue import Message
from detmash.calc.drafting_roller.given import RollerGiven
from detmash.calc.elements.continuous import Solution, Span, solve
from detmash.calc.errors import SpecError
from detmash.calc.spec.arguments import reading
from detmash.calc.spec.options import read_option
from detmash.calc.standards.materials import Material, find_material, grades, steel_properties
from detmash.calc.standards.threads import FORMS, Hand
from detmash.calc.trace.expression import Expression, atan, cbrt, cos, largest, pi, round_up, sqrt, tan
from detmash.calc.trace.record import Trace

_GEAR_TEETH, _GEAR_PRESSURE_ANGLE = 40, 20  # of the gear that drives the line
# A span between fixed ends has the moment q l²/12 there, and the sag q l⁴/(384 E I) in its middle.
_FIXED_END_MOMENT, _FIXED_END_SAG = 12, 384
_REQUIRED_SAFETY = 2  # against fatigue
_SOCKET_WALLS = 4  # mm, both together


def steel(trace: Trace) -> Material:
    named = str(trace.accepted.get("link.material", "45"))
    found = find_material(named)
    if not found or not steel_properties(found):
        raise SpecError(
            "accept.link.material",
            named,
            Message("problem.no_steel"),
            Message("advice.one_of", names=", ".join(grades("steel"))),
        )
    return found


def hand(trace: Trace) -> Hand:
    """Running must tighten the joints, so the machine's other side takes the other hand."""
    named = str(trace.accepted.get("link.thread_hand", "right"))
    with reading("accept.link.thread_hand", named):
        return "left" if read_option(named, "right", "left") == "left" else "right"


def bending(trace: Trace, given: RollerGiven) -> None:
    """Solve the line as a continuous beam.

    Source: the course method, by the equation of three moments. The gear and the lifting off are common practice.
    """
    trace.section("beam")
    own, length, bosses = f"roller_{given.line}", trace["link.length"], trace["bosses_per_link"]
    weights = (
        (trace[f"{own}.weight"] + trace["top_roller.weight"]) * cos(trace["inclination"]) / (trace["links"] * length)
    )
    load = trace.estimate("line.load_per_length", trace[f"{own}.top_load"] * bosses / length + weights)
    base_circle = _GEAR_TEETH * trace["draft.gear_module"] * cos(_GEAR_PRESSURE_ANGLE)
    force = trace.estimate("line.gear_force", 2000 * trace["line.torque"] / base_circle)
    inertia = trace.compute(
        "line.inertia", pi * trace.size("line.section_diameter", trace["link.plain_diameter"]) ** 4 / 64
    )
    modulus = trace.look_up("line.elastic_modulus", 220_000, "roller")
    trace.compute("line.head_moment", force * trace["head_overhang"] / 1000)
    trace.compute("line.middle_moment", load * length**2 / (1000 * _FIXED_END_MOMENT))
    trace.compute("line.middle_deflection", load * length**4 / (_FIXED_END_SAG * modulus * inertia))

    found = beam(trace, given)
    trace.state("line.support_moments", _short(found.moments / 1000), "computed")
    trace.state("line.reactions", _short(found.reactions), "computed")
    trace.state(
        "line.span_deflections",
        _short([found.within(link + 1, 0.5).deflection for link in range(given.links)]),
        "computed",
    )
    trace.state("line.lifted_supports", [float(number) for number in found.lifted], "computed")
    trace.solved("line.max_deflection", float(abs(found.diagrams().deflection).max()), "beam")
    least = trace.solved("line.least_reaction", round(float(found.reactions.min()), 4), "beam")
    if given.lift_off:
        trace.check("line_rests", least >= 0, decrease="head_overhang line.gear_force", change="lift_off")
    if found.lifted:
        trace.warn("lifted", supports=", ".join(map(str, found.lifted)))


def beam(trace: Trace, given: RollerGiven) -> Solution:
    spans = [
        Span(given.head_span),
        *[Span(trace["link.length"].value, trace["line.load_per_length"].value)] * given.links,
    ]
    offsets = {round(number): offset for number, offset in given.support_offsets or []}
    return solve(
        spans,
        trace["line.elastic_modulus"].value * trace["line.inertia"].value,
        [offsets.get(number, 0) for number in range(given.links + 2)],
        (given.head_overhang, trace["line.gear_force"].value),
        given.lift_off,
    )


def strength(trace: Trace, given: RollerGiven) -> None:
    """Check the journals and the sockets in bending with torsion.

    Source: the course method; to check at the journal, against half of the endurance limit, is common practice.
    """
    trace.section("line_strength")
    torque, links, table = trace["line.torque"], trace["links"], steel_properties(steel(trace))
    polar = trace.compute("line.polar_inertia", pi * trace["line.section_diameter"] ** 4 / 32)
    twisted = trace["head_overhang"] + trace["head_span"] + links * trace["link.length"] / 2
    trace.estimate(
        "line.twist", 180_000 * torque * twisted / (pi * trace.look_up("line.shear_modulus", 80_000, "roller") * polar)
    )
    torques = torque.value * np.arange(given.links, 0, -1) / (given.links + 1)
    trace.state("line.link_torques", _short(torques), "computed")

    allowable = trace.estimate(
        "link.allowable_stress",
        trace.look_up("link.endurance", table["endurance_bending_mpa"], "steel") / _REQUIRED_SAFETY,
    )
    # 1 by the third theory of strength, 0.75 by the fourth.
    theory = trace.recommend("line.torque_weight", 0.75, 1, default=1)

    def equivalent(key: str, moment: Expression, twisting: Expression) -> Expression:
        """Combine bending and torsion. Source: the course method."""
        return trace.compute(key, sqrt(moment**2 + theory * twisting**2))

    # The journal at a support belongs to the link before it.
    moments, carried = beam(trace, given).moments[1:] / 1000, np.append(torque.value, torques)
    worst = int(np.argmax(moments**2 + theory.value * carried**2))
    support = trace.solved("line.worst_support", worst + 1, "beam")
    bending = trace.solved("line.worst_moment", float(abs(moments[worst])), "beam")
    moment = equivalent(
        "line.equivalent_moment",
        bending,
        trace.estimate("line.worst_torque", torque * (links + 2 - support) / (links + 1)),
    )
    journal, pilot, plain = (trace[f"link.{name}_diameter"] for name in ("journal", "pilot", "plain"))
    stress = trace.estimate("link.journal_stress", 32_000 * moment / (pi * journal**3))
    trace.check(
        "journal_stress", stress <= allowable, increase="link.journal_diameter", change="link.material bosses_per_link"
    )
    stress = trace.estimate("link.socket_stress", 32_000 * moment * plain / (pi * (plain**4 - pilot**4)))
    trace.check(
        "socket_wall", plain >= pilot + _SOCKET_WALLS, increase="link.plain_diameter", decrease="link.thread_diameter"
    )
    trace.check("socket_stress", stress <= allowable, increase="link.plain_diameter", change="link.material")
    _spigot(trace, table["yield_mpa"])

    moment = equivalent("head.equivalent_moment", trace["line.head_moment"], torque)
    head = trace.size("head.journal_diameter", largest(journal, round_up(cbrt(32_000 * moment / (pi * allowable)))))
    trace.check(
        "head_stress",
        trace.estimate("head.stress", 32_000 * moment / (pi * head**3)) <= allowable,
        increase="head.journal_diameter",
    )


def _spigot(trace: Trace, yield_strength: float) -> None:
    """Check the first joint, which the torque screws home as a spanner would a bolt.

    Source: common practice for a tightened bolt, by the fourth theory of strength.
    """
    form, diameter, pitch = FORMS["metric"], trace["link.thread_diameter"], trace["link.thread_pitch"]
    friction = trace.choose("joint.friction", 0.15)
    mean = trace.compute("joint.pitch_diameter", diameter - form.pitch_depth * pitch)
    core = trace.compute("joint.core_diameter", diameter - form.nut_depth * pitch)
    thread_arm = trace.compute(
        "joint.thread_arm", mean / 2 * tan(atan(pitch / (pi * mean)) + atan(friction / cos(form.working_angle)))
    )
    face_arm = trace.estimate(
        "joint.face_arm", friction * (trace["link.journal_diameter"] + trace["link.pilot_diameter"]) / 4
    )
    force = trace.estimate(
        "joint.force", 1000 * trace["line.torque"] * trace["links"] / ((trace["links"] + 1) * (thread_arm + face_arm))
    )
    stress = trace.estimate(
        "joint.stress", sqrt((4 * force / (pi * core**2)) ** 2 + 3 * (16 * force * thread_arm / (pi * core**3)) ** 2)
    )
    trace.check(
        "spigot_stress",
        stress <= trace.look_up("link.yield_strength", yield_strength, "steel"),
        increase="link.journal_diameter",
        change="link.material",
    )


def _short(values: Any) -> list[float]:
    return [float(f"{value:.7g}") + 0.0 for value in np.round(values, 10)]
