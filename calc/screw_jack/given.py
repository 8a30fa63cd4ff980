"""The jack's assignment, and the materials that it names."""

from typing import Annotated, Literal

from detmash.calc.catalogue import Message
from detmash.calc.errors import SpecError
from detmash.calc.spec.model import Given
from detmash.calc.spec.names import latinise
from detmash.calc.spec.values import flag, measured, name, one_of
from detmash.calc.standards.materials import Material, cast_iron, find_material, grades, steel_properties
from detmash.calc.standards.threads import MOST_STARTS, FormName, Hand
from detmash.calc.trace.record import Accepted, Trace

_NUT_FAMILIES = ("tin_bronze", "tin_free_bronze", "brass", "iron")
_NUT_STRENGTHS = (
    "thread.allowable_pressure",
    "thread.friction",
    "nut.allowable_shear",
    "nut.allowable_tension",
    "nut.allowable_bearing",
)


class JackGiven(Given):
    load: Annotated[float, measured("N", usual=(500, 1e6))]
    lift: Annotated[float, measured("mm", at_most=5000, usual=(35, 3000))] = 300
    thread_form: Annotated[FormName, one_of("trapezoidal", "buttress", "square", "metric")] = "trapezoidal"
    starts: Annotated[int, measured("", "count", at_most=MOST_STARTS)] = 1
    thread_hand: Annotated[Hand, one_of("right", "left")] = "right"
    screw_material: Annotated[str, name] = "Сталь 45"
    screw_hardened: Annotated[bool, flag] = False
    nut_material: Annotated[str, name] = "БрА9Ж3Л"
    nut_type: Annotated[Literal["solid", "split"], one_of("solid", "split")] = "solid"
    self_locking: Annotated[bool, flag] = True
    orientation: Annotated[Literal["upright", "horizontal"], one_of("upright vertical", "horizontal")] = "upright"
    collar_type: Annotated[Literal["bearing", "plain"], one_of("bearing", "plain")] = "bearing"
    screw_speed: Annotated[float | None, measured("rpm", usual=(1, 3000))] = None


def screw_material(given: JackGiven, accepted: Accepted) -> Material:
    found = find_material(given.screw_material) or Material(given.screw_material, "other")
    if "yield_mpa" not in steel_properties(found) and "screw.yield_strength" not in accepted:
        raise SpecError(
            "given.screw_material",
            given.screw_material,
            Message("problem.no_steel"),
            Message("advice.own_material", keys="screw.yield_strength", names=", ".join(grades("steel"))),
        )
    return found


def nut_material(given: JackGiven, trace: Trace) -> Material:
    found = find_material(given.nut_material)
    if found and found.family in _NUT_FAMILIES:
        return found
    if iron := cast_iron(given.nut_material):
        grey, number = iron
        if grey and number > 45:
            trace.warn("not_grey_iron", number=number)
            return Material(f"СЧ{number}", "iron", 7200)
        return Material(f"{'С' if grey else 'В'}Ч{number}", "iron", 7200, "1412-85" if grey else "7293-85")
    missing = [key for key in _NUT_STRENGTHS if key not in trace.accepted]
    if missing:
        raise SpecError(
            "given.nut_material",
            given.nut_material,
            Message("problem.no_nut_material"),
            Message("advice.own_material", keys=", ".join(missing), names=", ".join(grades(*_NUT_FAMILIES))),
        )
    is_bronze = latinise(given.nut_material).startswith(("БP", "BR"))
    return found or Material(given.nut_material, "other_bronze" if is_bronze else "other", 8800 if is_bronze else 7850)
