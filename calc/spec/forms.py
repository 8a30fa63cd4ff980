"""A figure that an assignment may give in several forms."""

from detmash.calc.catalogue import Message
from detmash.calc.errors import ContradictionError, SpecError
from detmash.calc.spec.model import Given

_AGREEMENT = 0.02  # two forms of one figure may differ by their rounding


def agree(given: Given, key: str, implied: float, *sources: str) -> None:
    """Refuse a key whose value is not what the keys `sources` imply."""
    value = getattr(given, key)
    if value is not None and abs(value / implied - 1) > _AGREEMENT:
        problem = Message("problem.contradicts", keys=", ".join(sources), value=f"{implied:.5g}")
        raise ContradictionError(f"given.{key}", value, problem, Message("advice.one_form"))


def require_together(given: Given, *keys: str) -> None:
    missing = [key for key in keys if getattr(given, key) is None]
    if 0 < len(missing) < len(keys):
        raise SpecError(
            f"given.{missing[0]}", None, Message("problem.missing"), Message("advice.together", keys=", ".join(keys))
        )
