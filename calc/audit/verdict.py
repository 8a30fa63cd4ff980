"""Tells a slip, which is wrong by every book, from a difference, which another book or another rounding explains."""

import math
from collections.abc import Iterator, Mapping
from decimal import Decimal

from detmash.calc.audit.claims import TOLERANCE, follows, value_with
from detmash.calc.catalogue import Quantity
from detmash.calc.spec.values import DOMAINS
from detmash.calc.trace.expression import Condition, Expression, lift
from detmash.calc.trace.record import Step, Trace

# How far, as a share, another book's value may lie from ours where the author does not state it. These are our own
# estimates: a catalogue's editions differ little, and a course's tables and factors differ much.
_CATALOGUE_SPREAD, _BOOK_SPREAD = 0.05, 0.3
_SIZE_SPREAD = 3  # times, either way, for a size is the designer's own
_LEAST_SPREAD = 0.15  # by which other books' least sizes fall short of a standard's
_CATALOGUES = ("motor", "chain_roller", "bearing_", "thread_form", "key", "worm_series", "flute")
_COARSEST_ROUNDING = 0.05
SLIPS = ("wrong", "below_least", "passes_check", "fixed")


def judge(step: Step, claimed: Mapping[str, object], trace: Trace, known: Mapping[str, Quantity]) -> str:
    """Return why a claim departs from its formula. The reasons in `SLIPS` make it a slip.

    `trace` is the page with every claim carried forward.
    """
    claim = float(str(claimed[step.key]))
    if claim < 0 and not DOMAINS.get(known[step.key].domain, DOMAINS["any"])(claim):
        return "wrong"
    if step.basis == "size":
        return "size" if missed_least(step, claimed) is None else "below_least"
    if step.basis == "table" or step.formula is None:
        return "table"
    reason = "empirical" if step.basis == "empirical" else _explain(step, step.formula, claim, claimed, known)
    return (
        "passes_check"
        if reason not in ("wrong", "unstated") and _passes_only_as_claimed(step, step.formula, trace)
        else reason
    )


def missed_least(size: Step, claimed: Mapping[str, object]) -> Expression | None:
    """Return the least that a size is below: the one that the author has found, or else a standard's."""
    leaves = size.formula.leaves() if size.formula is not None else ()
    if own := [leaf for leaf in leaves if isinstance(leaf, Step) and ".min_" in leaf.key and leaf.key in claimed]:
        return next((least for least in own if size.value < (1 - TOLERANCE) * least.value), None)
    return size.least if size.least is not None and size.value < (1 - _LEAST_SPREAD) * size.least.value else None


def _explain(
    step: Step, formula: Expression, claim: float, claimed: Mapping[str, object], known: Mapping[str, Quantity]
) -> str:
    """Explain an exact formula's claim by a rounding, by another form, or by inputs that the author does not state."""
    last, miss = _last_digit(claim), abs(claim - formula.value)
    is_rounded = miss < last if last <= 1 else miss <= last / 2
    if is_rounded and miss <= _COARSEST_ROUNDING * abs(claim):
        return "rounding"
    forms, slack = [formula, *map(lift, step.others)], TOLERANCE * abs(claim)
    if min(form.value for form in forms) - slack <= claim <= max(form.value for form in forms) + slack:
        return "form"
    # Another form only widens the reach on its own side of ours.
    low = min(_reach(form, claimed, known)[0] for form in forms if form is formula or form.value < formula.value)
    high = max(_reach(form, claimed, known)[1] for form in forms if form.value >= formula.value)
    return "unstated" if low - slack <= claim <= high + slack else "wrong"


def _reach(formula: Expression, claimed: Mapping[str, object], known: Mapping[str, Quantity]) -> tuple[float, float]:
    """Return the least and the greatest result that the open inputs allow, by adding up what each can do alone."""
    low = high = formula.value
    for key, values in _open_inputs(formula, claimed, known):
        moves = [value_with(formula, key, value, claimed) - formula.value for value in values]
        moves = [0, *filter(math.isfinite, moves)]
        low, high = low + min(moves), high + max(moves)
    return low, high


def _open_inputs(
    formula: Expression, claimed: Mapping[str, object], known: Mapping[str, Quantity]
) -> Iterator[tuple[str, list[float]]]:
    """Yield each input whose value the author may have taken otherwise, with the furthest such values."""
    seen, waiting = set(), [formula]
    for each in waiting:
        for leaf in each.leaves():
            if isinstance(leaf, Step) and leaf.key not in seen and leaf.origin not in ("given", "accepted"):
                seen.add(leaf.key)
                yield leaf.key, _other_values(leaf, leaf.key in claimed, known[leaf.key])
                if leaf.basis == "exact" and (behind := follows(leaf, claimed)) is not None:
                    waiting.append(behind)


def _other_values(step: Step, is_claimed: bool, quantity: Quantity) -> list[float]:
    others = [lift(other).value for other in step.others]
    if is_claimed:  # the author may have gone on with more digits than were written down
        half = _last_digit(step.value) / 2
        return [step.value - half, step.value + half] if half < 0.5 else []
    if step.basis == "exact":
        return others
    if step.basis == "choice" and others:  # a recommended range, which other books draw wider
        low, high = others
        return [max(2 * low - high, low / 2), 2 * high - low]
    if step.basis == "choice" and (quantity.unit or not 0 < step.value < 1):
        return []  # a standard size or a count, unlike a coefficient, must be stated if it is not ours
    if step.basis == "size":
        return [step.value / _SIZE_SPREAD, step.value * _SIZE_SPREAD]
    spread = _CATALOGUE_SPREAD if step.source.startswith(_CATALOGUES) else _BOOK_SPREAD
    return [(1 - spread) * step.value, (1 + spread) * step.value]


def _passes_only_as_claimed(step: Step, formula: Expression, trace: Trace) -> bool:
    """Return whether a check passes with the claim, and fails with what the author's own inputs give."""
    if "allowable" in step.key:
        return False  # a limit is the book's own, and is no result

    def own(side: Expression) -> Expression:
        return lift(side.evaluate(lambda leaf: formula.value if leaf is step else leaf.value))

    conditions = (check.condition for check in trace.checks.values() if check.passed)
    return any(not Condition(own(each.left), each.relation, own(each.right)) for each in conditions)


def _last_digit(number: float) -> float:
    """Return the worth of a number's last significant digit.

    >>> _last_digit(1.36), _last_digit(2840.0)
    (0.01, 10.0)
    """
    return float(f"1e{Decimal(repr(number)).normalize().as_tuple().exponent}")
