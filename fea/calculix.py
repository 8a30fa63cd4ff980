"""A problem as one input file for CalculiX. Its syntax is that of Abaqus, but for some requests of output."""

from collections.abc import Iterator

import numpy as np

from detmash.calc.standards.materials import STEEL_DENSITY, STEEL_MODULUS
from detmash.fea.brick import POISSON_RATIO
from detmash.fea.problems import CONTACT_PAIRS, UNITS, Problem, Step, Values
from detmash.fea.text import deck, rows, wrapped


def input_file(problem: Problem, remark: str = "") -> bytes:
    return deck([*_model(problem, remark), *(line for step in problem.steps for line in _step(problem, step))])


def _model(problem: Problem, remark: str) -> Iterator[str]:
    mesh = problem.mesh
    yield f"*HEADING\n{problem.title}\n** {UNITS}"
    yield remark and f"** {remark}"
    # CalculiX reads 20 characters of a number, and 16 numbers of a line.
    yield "*NODE, NSET=NALL\n" + rows("%d,%.12g,%.12g,%.12g", np.arange(len(mesh.points)) + 1, problem.places)
    for body in problem.bodies:
        bricks = problem.bricks_of(body)
        yield f"*ELEMENT, TYPE=C3D20, ELSET={body.upper()}\n" + rows(
            "%d," * 16 + "\n%d" + ",%d" * 4, bricks + 1, mesh.bricks[bricks] + 1
        )
    for name, nodes in mesh.sets.items():
        yield "" if name in problem.bodies else f"*NSET, NSET={name.upper()}\n" + wrapped("%d,", nodes + 1, 12)
    yield f"*MATERIAL, NAME=STEEL\n*ELASTIC\n{STEEL_MODULUS},{POISSON_RATIO}\n*DENSITY\n{STEEL_DENSITY / 1e12:g}"
    yield from (f"*SOLID SECTION, ELSET={body.upper()}, MATERIAL=STEEL" for body in problem.bodies)
    yield from (f"*TRANSFORM, NSET={name.upper()}, TYPE=C\n0.,0.,0.,0.,0.,1." for name in problem.cylindrical)
    if problem.contact_stiffness:
        yield "*SURFACE INTERACTION, NAME=TEETH"
        yield f"*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR\n{problem.contact_stiffness:.1f}"
        for pair in CONTACT_PAIRS:
            yield from (
                f"*SURFACE, NAME=S_{name.upper()}, TYPE=ELEMENT\n" + rows("%d,S%d", mesh.faces(mesh.sets[name]) + 1)
                for name in pair
            )
            yield "*CONTACT PAIR, INTERACTION=TEETH, TYPE=SURFACE TO SURFACE\n" + ",".join(
                f"S_{name.upper()}" for name in pair
            )


def _step(problem: Problem, step: Step) -> Iterator[str]:
    yield f"** {step.title}\n*STEP\n*STATIC\n*BOUNDARY, OP=NEW"
    yield from (f"{name.upper()},{axis + 1},{axis + 1}" for name, axes in step.held.items() for axis in axes)
    yield from (_values(each, f"{each.axis + 1},{each.axis + 1}") for each in step.moved)
    yield "*CLOAD, OP=NEW"
    yield from (_values(each, f"{each.axis + 1}") for each in step.forces)
    yield "*NODE FILE\nU, RF\n*EL FILE\nS"
    yield "*CONTACT FILE\nCSTR" if problem.contact_stiffness else ""
    yield "*END STEP"


def _values(given: Values, axes: str) -> str:
    return rows(f"%d,{axes},%.10e", given.nodes + 1, given.values)
