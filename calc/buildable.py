"""Whatever passes its checks can be built. What cannot be built fails the check `buildable`, which names the cause."""

from collections.abc import Callable
from dataclasses import fields, is_dataclass
from typing import Any, NamedTuple

from detmash.calc.blame import accepted_cause, inputs
from detmash.calc.catalogue import Message
from detmash.calc.errors import SpecError
from detmash.calc.geometry.outline import Corner, sides
from detmash.calc.room import FailedRoomError, NoRoomError, NoShapeError
from detmash.calc.spec.model import Spec
from detmash.calc.trace.expression import NO_VALUE, Condition, lift
from detmash.calc.trace.record import Step, Trace, remedies

# An outline whose corners cross, or a list of standard sizes in which none fits, raises one of the last two.
OBSTACLES = (NoRoomError, FailedRoomError, *NO_VALUE)


class Obstacle(NamedTuple):
    key: str  # the user's own, given or accepted
    condition: Condition
    problem: Message
    way_out: Message


def try_outlines(dimensions: object) -> None:
    """Raise ValueError if a chamfer or fillet of any part does not fit on its outline."""
    if isinstance(dimensions, tuple) and dimensions and all(isinstance(each, Corner) for each in dimensions):
        sides(dimensions)
    elif isinstance(dimensions, tuple):
        for each in dimensions:
            try_outlines(each)
    elif is_dataclass(dimensions):
        if callable(outline := getattr(dimensions, "outline", None)):
            sides(outline())
        for field in fields(dimensions):
            try_outlines(getattr(dimensions, field.name))


def report(
    error: Exception, spec: Spec[Any], trace: Trace, obstacle_in: Callable[[Spec[Any]], Exception | None]
) -> SpecError:
    """Record why the parts cannot be made, and return the error with which a build is then refused."""
    if isinstance(error, FailedRoomError):
        problem = Message("problem.no_assembly", check=error.check.figures)
        return SpecError("accept", None, problem, Message("advice.ways_out", ways=remedies(error.check, trace.failed)))
    key, condition, problem, way_out = _obstacle(error, spec, obstacle_in)
    is_direct = isinstance(condition.left, Step) and condition.left.key == key
    way = "change" if not is_direct else "increase" if condition.relation in "≥>" else "decrease"
    trace.check("buildable", condition, **{way: key})
    trace.warn("unbuildable", key=key, problem=problem, way_out=way_out)
    table, value = ("accept", spec.accept[key]) if key in spec.accept else ("given", getattr(spec.given, key))
    return SpecError(f"{table}.{key}", value, problem, way_out)


def _obstacle(error: Exception, spec: Spec[Any], obstacle_in: Callable[[Spec[Any]], Exception | None]) -> Obstacle:
    doubted = next((doubt.key for doubt in spec.doubts if doubt.is_likely), "")
    if isinstance(error, NoRoomError) and (
        error.size.key in (*spec.accept, doubted) or (hasattr(spec.given, error.size.key) and not doubted)
    ):
        way_out = Message("advice.take", **_bounds(error))
        return Obstacle(error.size.key, error.condition, Message("problem.no_room", **_bounds(error)), way_out)

    # With only some of the keys accepted, a design may have other faults. Only this one counts.
    cause = accepted_cause(spec, lambda other: _sort(obstacle_in(other)) != _sort(error))
    if isinstance(error, NoRoomError):
        nearest = next((step.key for step in inputs(error.size) if step.key in spec.given.model_fields_set), "")
        key = cause or doubted or nearest or _first_given(spec)
        return Obstacle(
            key, error.condition, Message("problem.no_room_by", **_bounds(error)), Message("advice.change", key=key)
        )

    key, reason = (
        cause or doubted or _first_given(spec),
        error.reason if isinstance(error, NoShapeError) else Message("obstacle.fit"),
    )
    way_out = Message("advice.nearer") if cause else Message("advice.change_and_report")
    problem = Message("problem.no_shape", reason=reason)
    return Obstacle(key, lift(1) <= 0, problem, way_out)  # no bound is known, so the check counts the obstacles


def _sort(error: Exception | None) -> object:
    return str(error) if isinstance(error, NoRoomError | NoShapeError) else type(error)


def _bounds(error: NoRoomError) -> dict[str, object]:
    side = "least" if error.condition.relation == "≥" else "most"
    bound = Message(f"bound.{side}", value=float(error.condition.right.value))
    return {"key": error.size.key, "value": float(error.size.value), "bound": bound}


def _first_given(spec: Spec[Any]) -> str:
    """Return the first figure of the assignment that has no default, which is as a rule its load."""
    known = type(spec.given).model_fields
    return next(str(key) for key, value in spec.given if value and (known[key].is_required() or not known[key].default))
