"""The arguments of a Python call, read by the same rules as a spec's values."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from detmash.calc.catalogue import Message
from detmash.calc.errors import SpecError
from detmash.calc.spec.units import BadValueError
from detmash.calc.spec.values import read_number

Size = float | str  # a bare number, or text with its unit


@contextmanager
def reading(name: str, value: object) -> Iterator[None]:
    """Blames this argument for whatever is refused."""
    try:
        yield
    except (BadValueError, SpecError) as error:
        raise SpecError(name, value, error.problem, error.way_out) from None


@contextmanager
def renaming(names: Mapping[str, str]) -> Iterator[None]:
    """Tells an error about a spec's key by the name of the argument that was put there."""
    try:
        yield
    except SpecError as error:
        key = error.key.partition(".")[2]
        error.key, error.source, error.language = names.get(key, key), "", "en"
        raise


def number(name: str, value: Size, unit: str, least: float, most: float = math.inf, domain: str = "any") -> float:
    with reading(name, value):
        found = read_number(value, unit, domain)
    if not least - 1e-9 <= found <= most + 1e-9:
        side, limit = ("least", least) if found < least else ("most", most)
        bound = Message(f"bound.{side}", value=f"{limit:.4g}")
        raise SpecError(name, value, Message("problem.no_part"), Message("advice.give", what=bound))
    return found


def count(name: str, value: Size, least: int, most: int) -> int:
    return round(number(name, value, "", least, most, "count"))
