"""From a calculation to the solved model and the files that are handed over."""

from collections.abc import Callable
from dataclasses import dataclass

import psutil
from threadpoolctl import threadpool_limits

from detmash.calc.catalogue import Message, check_name
from detmash.calc.errors import SpecError
from detmash.calc.harmonic_drive.shapes import Harmonic
from detmash.calc.mechanism import Calculation
from detmash.fea import ansys, calculix, vtu
from detmash.fea.analysis import Analysis, analyse
from detmash.fea.density import companion, memory_estimate
from detmash.fea.problems import STUDENT_LIMIT, contact_problem, licensed_size, linear_problem, student_density
from detmash.fea.results import with_results

KIND = "harmonic-drive"


@dataclass(frozen=True)
class Study:
    calculation: Calculation  # with the section of the finite elements
    analysis: Analysis

    def decks(self) -> dict[str, bytes]:
        failed = ", ".join(check_name(check.key, "en") for check in self.calculation.trace.failed)
        remark = failed and f"Checks that fail: {failed}"
        linear = linear_problem(self.analysis)
        files = {f"{linear.name}.vtu": vtu.results_file(linear, self.analysis)}
        for problem in (linear, contact_problem(self.analysis)):
            files[f"{problem.name}.cdb"] = ansys.archive(problem, remark)
            files[f"{problem.name}.mac"] = ansys.commands(problem)
            files[f"{problem.name}.inp"] = calculix.input_file(problem, remark)
        return files

    def notices(self) -> list[Message]:
        """The model's size, and how it stands to the student licence."""
        trace, drive = self.calculation.trace, self.analysis.drive
        size, offered = licensed_size(drive, self.analysis.density), student_density(drive)
        least = licensed_size(drive, offered)
        phrase = "fea.fits" if size <= STUDENT_LIMIT else "fea.offer" if least <= STUDENT_LIMIT else "fea.too_many"
        return [
            Message("fea.size", nodes=trace["fea.nodes"].value, bricks=trace["fea.elements"].value, largest=size),
            Message(phrase, limit=STUDENT_LIMIT, size=least, density=offered),
        ]


def refuse_other_kinds(calculation: Calculation) -> None:
    if calculation.spec.kind != KIND:
        with calculation.blaming():
            way_out = Message("advice.no_fea", kind=KIND)
            raise SpecError("kind", calculation.spec.kind, Message("problem.no_fea"), way_out)


def study(calculation: Calculation, drive: Harmonic, progress: Callable[[Message], object] = str) -> Study:
    asked = calculation.spec.fea.density
    density = student_density(drive) if asked == "student" else asked
    with calculation.blaming():
        _refuse_impossible(calculation, density, drive.flexspline.teeth.count)
    torque, analyses = 1000 * calculation.trace["output_torque"].value, []
    # The blocks are too small for a second thread to do more than spin.
    with threadpool_limits(1):
        for each in (density, companion(density)):
            progress(Message("progress.fea", density=each))
            analyses.append(analyse(drive, torque, each))
    return Study(with_results(calculation, *analyses), analyses[0])


def _refuse_impossible(calculation: Calculation, density: int, teeth: int) -> None:
    needed, free = memory_estimate(density, teeth), psutil.virtual_memory().available
    if needed > free:
        fitting = [each for each in range(1, min(density, 50)) if memory_estimate(each, teeth) <= free]
        way_out = Message("advice.less_density", density=fitting[-1]) if fitting else Message("advice.free_memory")
        raise SpecError(
            "fea.density",
            density,
            Message("problem.memory", needed=round(needed / 1e9, 1), free=round(free / 1e9, 1)),
            way_out,
        )
    for check in calculation.trace.failed:
        if check.key == "engagement_depth" and calculation.trace["mid.depth"].value <= 0:
            raise SpecError(
                "accept",
                None,
                Message("problem.no_mesh", check=check.figures),
                Message("advice.decrease", keys=check.decrease),
            )
