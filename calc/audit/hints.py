"""Finds one wrong input that explains several slips."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from detmash.calc.audit.claims import Departure, agrees, inputs_of, value_with
from detmash.calc.mechanism import Calculation
from detmash.calc.trace.expression import Expression
from detmash.calc.trace.record import Step

_HINT_TOLERANCE = 0.004  # tighter than a claim's, for among many inputs some would fit two slips by chance


class Hint(NamedTuple):
    """One wrong input that explains several slips."""

    key: str
    value: float
    right: float
    slips: tuple[str, ...]


def find_hints(slips: Sequence[Departure], corrected: Calculation) -> list[Hint]:
    known, claimed = corrected.mechanism.quantities, corrected.spec.claimed
    left = [(slip.key, slip.formula, float(slip.claimed)) for slip in slips if slip.formula is not None]
    hints = []
    while len(left) > 1:
        inputs = {key: {step.key: step for step in inputs_of(formula, claimed)} for key, formula, _ in left}
        found = []
        for key, formula, target in left:
            for step in inputs[key].values():
                sharing = [each for each in left if step.key in inputs[each[0]]]
                value = _solve(formula, step, target, claimed) if len(sharing) > 1 else None
                if value is not None:
                    value = (
                        round(value)
                        if known[step.key].domain in ("count", "teeth", "starts")
                        else float(f"{value:.4g}")
                    )
                    fitting = tuple(
                        name
                        for name, own, aim in sharing
                        if agrees(aim, value_with(own, step.key, value, claimed), _HINT_TOLERANCE)
                    )
                    found.append(Hint(step.key, value, step.value, fitting))
        # Of equals, the roundest number is the likeliest to have been typed.
        best = max(found, key=lambda hint: (len(hint.slips), -len(f"{hint.value:g}".strip("0."))), default=None)
        if best is None or len(best.slips) < 2:
            break
        hints.append(best)
        left = [each for each in left if each[0] not in best.slips]
    return hints


def _solve(formula: Expression, step: Step, target: float, claimed: Mapping[str, object]) -> float | None:
    """The input's value with which the formula gives the target, by secants."""
    before, missed, value = step.value, formula.value - target, 1.05 * step.value or 0.1
    for _ in range(20):
        miss = value_with(formula, step.key, value, claimed) - target
        if abs(miss) <= 1e-6 * abs(target):
            return value if value * step.value >= 0 else None
        if not abs(miss - missed) > 0:
            break
        before, missed, value = value, miss, value - miss * (value - before) / (miss - missed)
    return None
