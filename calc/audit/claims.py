"""A claim beside what its formula gives, and that formula with one of its inputs changed."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from detmash.calc.spec.names import fold
from detmash.calc.trace.expression import Expression
from detmash.calc.trace.record import Step

TOLERANCE = 0.01


class Departure(NamedTuple):
    """A claim that is not what we compute. It is either a slip or a difference."""

    key: str
    claimed: float | str
    computed: Any
    formula: Expression | None  # with the claimed values in its leaves
    reason: str = ""  # the phrase `audit.<reason>` gives it


def agrees(claimed: float | str, computed: Any, tolerance: float = TOLERANCE) -> bool:
    if isinstance(claimed, str):
        return fold(claimed) == fold(str(computed))
    # No share of a near-zero difference, such as an error of ratio, would let a plain 0 through.
    return bool(abs(claimed - computed) <= tolerance * abs(computed) + (1e-9 if claimed else 0.01))


def follows(leaf: Expression, claimed: Mapping[str, object]) -> Expression | None:
    """The formula behind a leaf, unless the author has stated its value."""
    is_open = isinstance(leaf, Step) and leaf.origin != "accepted" and leaf.key not in claimed
    return leaf.formula if isinstance(leaf, Step) and is_open else None


def inputs_of(formula: Expression, claimed: Mapping[str, object]) -> Iterator[Step]:
    """Each quantity that the formula rests on, the nearest first."""
    seen, waiting = set(), [formula]
    for each in waiting:
        for leaf in each.leaves():
            if isinstance(leaf, Step) and leaf.key not in seen:
                seen.add(leaf.key)
                yield leaf
                if (behind := follows(leaf, claimed)) is not None:
                    waiting.append(behind)


def value_with(formula: Expression, key: str, value: float, claimed: Mapping[str, object]) -> float:
    """The formula's result with one of its inputs changed, or nan."""
    results = {key: value}

    def of(leaf: Expression) -> float:
        if not isinstance(leaf, Step):
            return leaf.value
        if leaf.key not in results:
            behind = follows(leaf, claimed)
            results[leaf.key] = leaf.value if behind is None else behind.evaluate(of)
        return results[leaf.key]

    try:
        return formula.evaluate(of)
    except (ArithmeticError, ValueError):
        return float("nan")
