"""A problem for ANSYS: an archive in the blocked format, and the APDL commands that load and solve it."""

from collections.abc import Iterator

import numpy as np

from detmash.calc.standards.materials import STEEL_DENSITY, STEEL_MODULUS
from detmash.fea.brick import POISSON_RATIO
from detmash.fea.problems import CONTACT_PAIRS, UNITS, Problem, Step
from detmash.fea.text import deck, rows, wrapped


def archive(problem: Problem, remark: str = "") -> bytes:
    mesh, nodes, bricks = problem.mesh, len(problem.mesh.points), len(problem.mesh.bricks)
    # Material, type, real set and section are 1; then four unused fields, the count of nodes, and one more unused.
    header = "".join(f"{field:9d}" for field in (1, 1, 1, 1, 0, 0, 0, 0, 20, 0))
    components = [(name, "NODE", members) for name, members in mesh.sets.items() if name not in problem.bodies]
    components += [(body, "ELEM", problem.bricks_of(body)) for body in problem.bodies]
    return deck(
        [
            f"/COM, {problem.title}\n/COM, {UNITS}",
            remark and f"/COM, {remark}",
            "/PREP7\n/UNITS,MPA\nSHPP,WARN\nET,1,186\nKEYOPT,1,2,1",
            f"MP,EX,1,{STEEL_MODULUS}\nMP,NUXY,1,{POISSON_RATIO}\nMP,DENS,1,{STEEL_DENSITY / 1e12:G}",
            f"NBLOCK,6,SOLID,{nodes:10d},{nodes:10d}\n(3i9,6e21.13e3)",
            rows(f"%9d{0:9d}{0:9d}" + "%21.13E" * 3, np.arange(nodes) + 1, problem.places),
            "N,R5.3,LOC,       -1,",
            f"EBLOCK,19,SOLID,{bricks:10d},{bricks:10d}\n(19i9)",
            rows(header + "%9d" * 9 + "\n" + "%9d" * 12, np.arange(bricks) + 1, mesh.bricks + 1),
            f"{-1:9d}",
            *(
                f"CMBLOCK,{name.upper()},{kind},{len(members):8d}\n(8i10)\n{wrapped('%10d', members + 1, 8)}"
                for name, kind, members in components
            ),
            "FINISH",
        ]
    )


def commands(problem: Problem) -> bytes:
    return deck(
        [
            *_preparation(problem),
            *(line for index in range(len(problem.steps)) for line in _step(problem, index)),
            "FINISH\n/POST1\nSET,LAST\nRSYS,1\nPLNSOL,S,EQV",
        ]
    )


def _preparation(problem: Problem) -> Iterator[str]:
    yield f"! {problem.title}\n! {UNITS}\n! Run it in an empty database, with {problem.name}.cdb in the working folder."
    yield f"/PREP7\nCDREAD,DB,'{problem.name}','cdb'\n/PREP7\nCSYS,1"
    yield from (f"CMSEL,S,{name.upper()}\nNROTAT,ALL" for name in problem.cylindrical)
    yield "CSYS,0\nALLSEL,ALL"
    if problem.contact_stiffness:
        # A pure penalty, whose stiffness is not updated. FKN is the third constant, and is absolute when negative.
        yield "ET,2,CONTA174\nKEYOPT,2,2,1\nKEYOPT,2,10,1\nET,3,TARGE170\nMAT,1\nMP,MU,1,0"
        for number, pair in enumerate(CONTACT_PAIRS, 2):
            yield f"R,{number},,,{-problem.contact_stiffness:.1f}\nREAL,{number}"
            for kind, name in enumerate(pair, 2):
                yield f"TYPE,{kind}\nCMSEL,S,{name.upper()}\nESLN,S,0\nESEL,R,TYPE,,1\nESURF\nALLSEL,ALL"
    yield "FINISH\n/SOLU\nANTYPE,STATIC\nNLGEOM,OFF\nKBC,0\nOUTRES,ALL,LAST"
    yield "AUTOTS,ON\nNSUBST,4,100,1" if problem.contact_stiffness else ""


def _step(problem: Problem, index: int) -> Iterator[str]:
    step, before = problem.steps[index], problem.steps[max(index - 1, 0)]
    yield f"! {step.title}\n/TITLE,{step.title}\n/NOPR\nFDELE,ALL,ALL"
    yield from (f"D,{name.upper()},U{'XYZ'[axis]},0" for name, axes in step.held.items() for axis in axes)
    yield from (rows(f"D,%d,U{'XYZ'[each.axis]},%.10E", each.nodes + 1, each.values) for each in step.moved)
    yield from (rows(f"F,%d,F{'XYZ'[each.axis]},%.10E", each.nodes + 1, each.values) for each in step.forces)
    # FORCE ramps a freed node's load from its reaction, and not from zero, so the teeth stay in contact.
    for axis in range(3):
        freed = np.setdiff1d(_constrained(problem, before, axis), _constrained(problem, step, axis))
        yield rows(f"DDELE,%d,U{'XYZ'[axis]},,,FORCE", freed + 1)
    yield "/GOPR\nSOLVE"


def _constrained(problem: Problem, step: Step, axis: int) -> list[int]:
    held = [problem.mesh.sets[name] for name, axes in step.held.items() if axis in axes]
    return [node for nodes in (*held, *(each.nodes for each in step.moved if each.axis == axis)) for node in nodes]
