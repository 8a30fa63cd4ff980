"""The duty of a stage that stands alone: its speed and ratio, and a torque or a power on either shaft."""

import math
from typing import Annotated

from detmash.calc.catalogue import Message
from detmash.calc.elements.kinematics import torque_of
from detmash.calc.errors import ContradictionError, SpecError
from detmash.calc.spec.forms import agree
from detmash.calc.spec.model import Given
from detmash.calc.spec.values import measured
from detmash.calc.trace.expression import Expression
from detmash.calc.trace.record import Trace

POWER = measured("kW", usual=(0.01, 100))
_LOADS = ("output_torque", "output_power", "power", "input_torque")


class StageDuty(Given):
    output_torque: Annotated[float | None, measured("N·m", usual=(5, 30_000))] = None
    output_power: Annotated[float | None, POWER] = None
    power: Annotated[float | None, POWER] = None
    input_torque: Annotated[float | None, measured("N·m", usual=(0.1, 10_000))] = None
    input_speed: Annotated[float, measured("rpm", usual=(10, 6000))]
    ratio: Annotated[float, measured("", usual=(1, 100))]

    @property
    def load_key(self) -> str:
        """Return the key by which this spec gives its load."""
        return next(key for key in _LOADS if getattr(self, key))

    @property
    def is_load_on_input(self) -> bool:
        return self.load_key in ("power", "input_torque")

    def refuse_missing_load(self, usual_key: str) -> None:
        if not any(getattr(self, key) for key in _LOADS):
            way_out = Message("advice.load", keys=", ".join(_LOADS))
            raise SpecError(f"given.{usual_key}", None, Message("problem.missing"), way_out)

    def refuse_contradictions(self) -> None:
        super().refuse_contradictions()
        if (self.power or self.input_torque) and not self.is_load_on_input:
            key = "power" if self.power else "input_torque"
            problem = Message("problem.both_shafts", key=self.load_key)
            raise ContradictionError(f"given.{key}", getattr(self, key), problem, Message("advice.one_form"))
        per_torque = math.pi * self.input_speed / 30_000
        if self.input_torque:
            agree(self, "power", self.input_torque * per_torque, "input_torque", "input_speed")
        if self.output_torque:
            implied = self.output_torque * per_torque / self.ratio
            agree(self, "output_power", implied, "output_torque", "input_speed", "ratio")


def given_torque(trace: Trace, given: StageDuty) -> Expression:
    """Return the torque on that shaft whose load is given."""
    load, speed = trace[given.load_key], trace["input_speed"]
    if given.load_key.endswith("torque"):
        return load
    return torque_of(load, speed if given.is_load_on_input else speed / trace["ratio"])
