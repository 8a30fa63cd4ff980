"""From a calculation to its dimensions and solids. A mechanism's modules are found by its name."""

from __future__ import annotations

from functools import cached_property
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any

from detmash.calc.catalogue import Message
from detmash.calc.errors import DetmashError
from detmash.calc.mechanism import Calculation, package_name

if TYPE_CHECKING:
    from detmash.parts.motion import Body
    from detmash.parts.tree import Unit


class Model:
    def __init__(self, calculation: Calculation) -> None:
        self.calculation = calculation
        self.language = calculation.spec.document.language
        self._package = package_name(calculation.spec.kind)

    @property
    def dimensions(self) -> Any:
        return self.calculation.dimensions

    @cached_property
    def product(self) -> Unit:
        dimensions = self.dimensions  # first, so that an impossible size is refused before the slow import
        product: Unit = self._assembler.assemble(dimensions)
        return product

    @property
    def posed(self) -> Unit:
        """The product in the position that shows it best."""
        pose = getattr(self._assembler, "pose", None)
        return pose(self.dimensions, self.product) if pose else self.product

    @property
    def bodies(self) -> list[Body]:
        """What moves, and how."""
        product = self.product
        return list(parts_module(f"{self._package}.motion").bodies(self.dimensions, product, self.calculation.trace))

    @property
    def _assembler(self) -> ModuleType:
        return parts_module(f"{self._package}.assembly")


def parts_module(name: str) -> ModuleType:
    """A module of `parts`, which takes seconds the first time, for it loads the CAD kernel."""
    try:
        import_module("build123d")
    except ImportError as error:
        if isinstance(error.__cause__ or error.__context__, KeyboardInterrupt):
            raise KeyboardInterrupt from None
        raise DetmashError(Message("problem.no_kernel", reason=str(error))) from error
    return import_module(f"detmash.parts.{name}")
