"""Goes through a hand calculation.

The page is written again with every claimed value carried forward in place of its formula's result. A claim is then
compared with what its own formula gives from the claims before it, so a slip shows where it was made, and only there.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from detmash.calc.audit.claims import Departure, agrees, inputs_of
from detmash.calc.audit.hints import Hint, find_hints
from detmash.calc.audit.verdict import SLIPS, is_below_least, judge
from detmash.calc.catalogue import Message
from detmash.calc.errors import SpecError, speaking
from detmash.calc.mechanism import Calculation, naming, plain, solve
from detmash.calc.spec.model import Spec
from detmash.calc.spec.units import BadValueError
from detmash.calc.spec.values import read_value
from detmash.calc.trace.record import Fact, Step, Trace


@dataclass(frozen=True)
class Audit:
    corrected: Calculation  # with the author's choices, sizes and differences, and without the slips
    slips: list[Departure]
    differences: list[Departure]
    hints: list[Hint]
    choices: list[str]  # claims that no formula decides, taken as accepted
    unchecked: list[str]

    @property
    def count(self) -> int:
        return len(self.corrected.spec.claimed) - len(self.choices) - len(self.unchecked)

    def results(self) -> dict[str, Any]:
        def listed(departures: Sequence[Departure]) -> list[dict[str, object]]:
            return [
                {"key": each.key, "claimed": plain(each.claimed), "computed": plain(each.computed)}
                for each in departures
            ]

        return {
            "slips": listed(self.slips),
            "differences": listed(self.differences),
            "hints": [{"key": hint.key, "value": plain(hint.value), "slips": list(hint.slips)} for hint in self.hints],
            "failed_checks": [check.key for check in self.corrected.trace.failed],
            "unchecked": self.unchecked,
        }


def audit(spec: Spec[Any], source: str) -> Audit:
    with naming(source), speaking(spec.document.language):
        if not spec.claimed:
            raise SpecError("claimed", None, Message("problem.no_claims"), Message("advice.claims"))
        ours = _with_choices(spec, source)
    trace = _carry(ours, spec.claimed)
    choices = [key for key in ours.spec.accept if key not in spec.accept]
    departures = list(_departures(spec, ours, trace, choices))

    # What unstated inputs could excuse is a slip after all, if it fits the same wrong input as a slip does.
    sure = {each.key for each in departures if each.reason == "wrong"}
    suspects = [each for each in departures if each.reason in ("wrong", "unstated")]
    hints = [hint for hint in find_hints(suspects, ours) if sure & set(hint.slips)]
    hinted = {key for hint in hints for key in hint.slips}
    departures = [each._replace(reason="wrong") if each.key in hinted else each for each in departures]

    slips = [each for each in departures if each.reason in SLIPS]
    differences = [each for each in departures if each.reason not in SLIPS]
    unchecked = [key for key in spec.claimed if key not in trace.entries and key not in choices]
    return Audit(_corrected(ours, trace, slips, differences), slips, differences, hints, choices, unchecked)


def _departures(spec: Spec[Any], ours: Calculation, trace: Trace, choices: Sequence[str]) -> Iterator[Departure]:
    for key, entry in trace.entries.items():
        if key not in spec.claimed or key in choices:
            continue
        claim = spec.claimed[key]
        if key in spec.accept or isinstance(entry, Fact) or entry.formula is None:
            own = ours.trace.entries.get(key, entry).value
            if not agrees(claim, own):
                yield Departure(key, claim, own, None, "fixed" if key in spec.accept else "table")
        elif not agrees(claim, entry.formula.value):
            reason = judge(entry, spec.claimed, trace, ours.mechanism.quantities)
            yield Departure(key, claim, entry.formula.value, entry.formula, reason)


def _corrected(
    ours: Calculation, claimed: Trace, slips: Sequence[Departure], differences: Sequence[Departure]
) -> Calculation:
    """Return the author's design by the author's book, with the slips and all that follows from them put right."""
    claims, wrong = ours.spec.claimed, {slip.key for slip in slips}
    sizes = [key for key, step in claimed.entries.items() if isinstance(step, Step) and step.basis == "size"]
    sound = [
        each.key
        for each in differences
        if each.reason == "table"
        or each.formula is None
        or not any(step.key in wrong for step in inputs_of(each.formula, {}))
    ]
    kept = {key: claims[key] for key in (*sizes, *sound) if key in claims and key not in wrong}
    trace = _carry(ours, kept)
    # Over a size's least by the standard, a check only adds room that our own model needs.
    for check in trace.failed:
        steps = (leaf for leaf in check.condition.left.leaves() if isinstance(leaf, Step) and leaf.key in kept)
        if any(step.least is not None and not is_below_least(step, claims) for step in steps):
            del trace.checks[check.key]
    return replace(ours, trace=trace)


def _with_choices(spec: Spec[Any], source: str) -> Calculation:
    """The right calculation for the author's own choices: a module or a motor is no slip for differing from ours."""
    calculation = solve(spec, source)
    while True:
        entries, accepted = calculation.trace.entries, calculation.spec.accept
        choices = {}
        for key, value in spec.claimed.items():
            entry = entries.get(key)
            if (
                entry
                and key not in accepted
                and entry.origin == "chosen"
                and (isinstance(entry, Fact) or entry.formula is None)
            ):
                try:
                    choices[key] = read_value(value, calculation.mechanism.quantities[key])
                except BadValueError as error:
                    raise SpecError(f"claimed.{key}", value, error.problem, error.way_out) from None
        if not choices:
            return calculation
        try:
            calculation = solve(replace(spec, accept={**accepted, **choices}), source)
        except SpecError as error:
            if error.key.removeprefix("accept.") not in spec.accept:
                error.key = error.key.replace("accept", "claimed", 1)
            raise


def _carry(corrected: Calculation, claims: Mapping[str, float | str]) -> Trace:
    """A claim from which no number can follow, such as a zero diameter, is reported but not carried."""
    spec, known = corrected.spec, corrected.mechanism.quantities
    carried = {
        key: value
        for key, value in claims.items()
        if not isinstance(value, str) and (value > 0 or known[key].domain in ("any", "zero_or_more"))
    }
    while True:
        trace = Trace(spec.accept, carried=carried)
        try:
            corrected.mechanism.calculate(trace, spec.given, corrected.found.choice)
        except (ArithmeticError, ValueError, LookupError, SpecError):
            right = corrected.trace.entries
            wrong = [
                key
                for key in trace.entries
                if key in carried and not agrees(carried[key], right.get(key, trace[key]).value)
            ]
            del carried[(wrong or list(carried))[-1]]
        else:
            return trace
