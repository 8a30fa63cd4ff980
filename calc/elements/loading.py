"""The load graph: steps of torque, each held for its share of the time."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Annotated

from detmash.calc.catalogue import Message
from detmash.calc.spec.units import BadValueError, split_quantity
from detmash.calc.spec.values import Reader, read_number
from detmash.calc.trace.expression import Expression, lift, total

Steps = Sequence[Sequence[float]]
STEADY = [[1.0, 1.0]]
_FORM = Message("advice.steps")
_MOST_STEPS, _ROUNDING = 20, 0.0101  # three thirds are typed as 0.33 each


def weighted(steps: Steps, power: float) -> Expression:
    """Σ (Ti/T)^power · ti/t.

    >>> round(weighted([[1, 0.6], [0.6, 0.4]], 2).value, 3)
    0.744
    """
    return total((lift(torque) ** power if power != 1 else lift(torque)) * time for torque, time in steps)


def is_varying(steps: Steps) -> bool:
    return len({torque for torque, _ in steps}) > 1


def _read_steps(value: object) -> list[list[float]]:
    value = _read_cell(value) if isinstance(value, str) else value
    if not isinstance(value, list | tuple) or not 1 <= len(value) <= _MOST_STEPS:
        raise BadValueError(Message("problem.not_steps", most=_MOST_STEPS), _FORM)
    if not all(isinstance(step, list | tuple) and len(step) == 2 for step in value):
        raise BadValueError(Message("problem.not_pair"), _FORM)
    torques, times = zip(*value, strict=True)
    return [[torque, time] for torque, time in zip(_torque_shares(torques), _time_shares(times), strict=True)]


def _read_cell(text: str) -> object:
    """Read a spreadsheet's cell: as JSON, as `[1; 15 с] [0,5; 48 с]`, or as `1/15 с; 0,5/48 с`."""
    with suppress(ValueError, RecursionError):
        return json.loads(text)
    steps = re.findall(r"[\[(]([^][()]*)[])]", text) or text.split(";")
    return [re.split(r"[;/:]|,\s", step.replace('"', "")) for step in steps]


def _torque_shares(typed: Sequence[object]) -> list[float]:
    torques = [read_number(torque, "", "zero_or_more") for torque in typed]
    if max(torques) == 100 and not any(0 < torque <= 1 for torque in torques):
        return [torque / 100 for torque in torques]
    if not 0 < max(torques) <= 1:
        way_out = Message("advice.torque_shares")
        raise BadValueError(Message("problem.torque_shares", value=max(torques)), way_out)
    return torques


def _time_shares(typed: Sequence[object]) -> list[float]:
    are_durations = {split_quantity(time, "")[1] not in ("", "%") for time in typed}
    if len(are_durations) > 1:
        raise BadValueError(Message("problem.mixed_times"), _FORM)
    times = [read_number(time, "h" if True in are_durations else "") for time in typed]
    whole = sum(times) if True in are_durations else 100 if abs(sum(times) / 100 - 1) <= _ROUNDING else 1
    if abs(sum(times) / whole - 1) > _ROUNDING:
        raise BadValueError(Message("problem.time_shares", value=sum(times)), _FORM)
    return [float(f"{time / whole:.12g}") for time in times]


LoadSteps = Annotated[
    list[list[float]], Reader(_read_steps, "pairs of a torque share and a time share or duration", ("array", "string"))
]
