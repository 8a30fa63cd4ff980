"""When no option passes: the least bad design if the user has tied the search's hands, else a refusal."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import product
from typing import TypeVar

from pydantic import ValidationError

from detmash.calc.catalogue import Message, joined
from detmash.calc.errors import NoDesignError, SpecError, as_typed
from detmash.calc.spec.model import GivenT
from detmash.calc.trace.record import Accepted
from detmash.calc.trace.selection import Trials, least_bad

ResultT = TypeVar("ResultT")
Changes = Mapping[str, object]
_FACTORS = (1.3, 2, 4, 10, 100, 1000)
_PAIRED_FACTORS = (2, 10, 1000)
_BISECTIONS = 4


def settle(
    search: Callable[[GivenT, Trials], ResultT | None],
    given: GivenT,
    accepted: Accepted,
    levers: Mapping[str, str],
    choices: tuple[str, ...],
    others: Sequence[Changes] = (),
    ranges: Mapping[str, Sequence[float]] | None = None,
) -> ResultT:
    """Return the search's result, or refuse with changes that were tried and work.

    `levers` are the given keys that a refusal may propose to move, each "down" or "either" way. `choices` are the
    beginnings of the keys by which the user takes the choice over. `others` are further changes to propose. `ranges`
    holds optional keys with the values to try for each; one that alone blocks the design is named as the cause.
    """
    trials = Trials(accepted)
    if (result := search(given, trials)) is not None:
        return result
    is_tied = accepted and (any(key.startswith(choices) for key in accepted) or search(given, Trials({})) is not None)
    if is_tied or not trials.furthest:
        return least_bad(partial(search, given), trials)

    def works(changes: Changes) -> bool:
        duty = changed(given, changes)
        return duty is not None and search(duty, Trials(accepted)) is not None

    problem = Message("problem.no_design", check=trials.furthest.check.figures)
    for key, values in (ranges or {}).items():
        if (value := getattr(given, key)) is not None and works({key: None}):
            raise NoDesignError(f"given.{key}", value, problem, _within_range(key, value, values, works))

    duty, options = nearest_duty(given, levers, works), working(others, works)
    ways = [Message("advice.nearest_duty", changes=spelt(duty))] if duty else []
    for each in options:
        ways.append(
            Message("advice.also_works", changes=spelt(each)) if ways else Message("advice.works", changes=spelt(each))
        )
    key = next(key for way in (duty, *options, levers) for key in way if key in given.model_fields_set)
    way_out = joined(ways) if ways else Message("advice.nothing_near", keys=", ".join(levers))
    raise NoDesignError(f"given.{key}", getattr(given, key), problem, way_out)


def changed(given: GivenT, changes: Changes) -> GivenT | None:
    """Return the assignment with these changes, or None if a spec would be refused for them. None leaves a key out."""
    table = given.model_dump(exclude_unset=True) | dict(changes)
    try:
        duty = given.model_validate({key: value for key, value in table.items() if value is not None})
        duty.refuse_contradictions()
    except ValidationError:
        return None
    except SpecError as error:
        # Where a figure is given in two forms, the user will move its other form too.
        return None if error.key.removeprefix("given.") in changes else duty
    return duty


def defaults(given: GivenT, *keys: str) -> list[Changes]:
    """Return the changes that put these options back to their defaults: one at a time, and then all together."""
    fields = type(given).model_fields
    unusual = {key: fields[key].default for key in keys if getattr(given, key) != fields[key].default}
    singly: list[Changes] = [{key: value} for key, value in unusual.items()]
    return [*singly, unusual] if len(unusual) > 1 else singly


def working(ways: Sequence[Changes], works: Callable[[Changes], bool]) -> list[Changes]:
    """Return the changes that work, without any that only adds to an earlier one."""
    found: list[Changes] = []
    for way in ways:
        if not any(earlier.items() <= way.items() for earlier in found) and works(way):
            found.append(way)
    return found


def nearest_duty(given: GivenT, levers: Mapping[str, str], works: Callable[[Changes], bool]) -> dict[str, float]:
    """Return the smallest move of the levers that was found to work. It is empty if none was."""
    changes = next(filter(works, _nearby(given, levers)), {})
    if key := next(iter(changes), ""):
        failing = getattr(given, key)
        for _ in range(_BISECTIONS):
            between = float(f"{(failing * changes[key]) ** 0.5:.3g}")
            if works(changes | {key: between}):
                changes[key] = between
            else:
                failing = between
    return changes


def spelt(changes: Changes) -> Message:
    """Write the changes as a spec would."""
    return joined(
        (
            Message("quantity.left_out", key=key)
            if value is None
            else Message("typed", text=f"{key} = {as_typed(value)}")
            for key, value in changes.items()
        ),
        "and",
    )


def _within_range(key: str, value: float, values: Sequence[float], works: Callable[[Changes], bool]) -> Message:
    passing = [each for each in values if works({key: each})]
    if not passing:
        return Message("advice.leave_out", key=key)
    best = min(passing, key=lambda each: abs(each - value))
    bound = "least" if best == passing[0] > value else "greatest" if best == passing[-1] < value else "nearest"
    return Message("advice.working_value", bound=Message(f"extreme.{bound}"), changes=spelt({key: best}))


def _nearby(given: GivenT, levers: Mapping[str, str]) -> Iterator[dict[str, float]]:
    """Yield duties ever further from the given one: with one figure moved, then with the first and another."""

    def moves(key: str, factor: float) -> list[dict[str, float]]:
        value = getattr(given, key)
        return [
            {key: float(f"{moved:.3g}")} for moved in [value / factor, value * factor][: 1 + (levers[key] == "either")]
        ]

    first, *others = levers
    for factor in _FACTORS:
        for key in levers:
            yield from moves(key, factor)
    for factor in _PAIRED_FACTORS:
        for other in _PAIRED_FACTORS:
            for key in others:
                yield from (one | two for one, two in product(moves(first, factor), moves(key, other)))
