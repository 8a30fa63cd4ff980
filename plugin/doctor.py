"""What is wrong with the installation, and the fix. Whatever may crash is tried in a process of its own."""

import shutil
import subprocess
import sys
from collections.abc import Iterator
from importlib import metadata
from typing import Literal, NamedTuple

from detmash.calc.catalogue import Message, joined
from detmash.calc.errors import SpecError

_PIP = f'"{sys.executable}" -m pip install'
_BUILD123D = '"build123d>=0.12,<0.13"'
_KERNEL = "import build123d; assert abs(build123d.Box(1, 2, 3).volume - 6) < 1e-6"
_CADQUERY = (
    "from detmash.parts.kernel.startup import has_vtk; import cadquery; cadquery.Workplane().box(1, 2, 3); "
    "print(has_vtk())"
)


class Finding(NamedTuple):
    subject: str  # its name is the phrase `doctor.<subject>`
    state: Literal["ok", "optional", "broken"]  # optional: absent, and all else works without it
    detail: Message
    fix: Message | None = None


def findings(port: int | None) -> Iterator[Finding]:
    yield _kernel()
    yield _cadquery()
    yield _viewer(port)
    yield _fonts()
    yield _calculix()


def _kernel() -> Finding:
    works, said = _tried(_KERNEL)
    if works:
        return Finding(
            "kernel", "ok", _as_is(f"build123d {_version('build123d')}, OCP {_version('cadquery-ocp-novtk')}")
        )
    if "libGL" in said or "libX" in said:
        return Finding("kernel", "broken", _as_is(said), Message("doctor.opengl"))
    if _version("cadquery-ocp") not in ("", _version("cadquery-ocp-novtk")):
        return Finding("kernel", "broken", _as_is(said), _matching())
    return Finding("kernel", "broken", _as_is(said), _reinstall(_BUILD123D))


def _cadquery() -> Finding:
    if not _version("cadquery"):
        return Finding("cadquery", "optional", Message("doctor.absent"), Message("doctor.add_cadquery", pip=_PIP))
    theirs, ours = _version("cadquery-ocp"), _version("cadquery-ocp-novtk")
    if theirs != ours:
        return Finding("cadquery", "broken", Message("doctor.two_kernels", theirs=theirs, ours=ours), _matching())
    works, said = _tried(_CADQUERY)
    repair = _reinstall(f"--no-deps cadquery-ocp=={theirs}")
    if not works:
        return Finding("cadquery", "broken", _as_is(said), repair)
    if said != "True":
        return Finding("cadquery", "optional", Message("doctor.no_vtk", version=_version("cadquery")), repair)
    return Finding("cadquery", "ok", _as_is(_version("cadquery")))


def _viewer(port: int | None) -> Finding:
    try:
        from detmash.plugin.viewer import find_port

        return Finding("viewer", "ok", Message("doctor.answers", port=find_port(port)))
    except ImportError as error:
        return Finding("viewer", "broken", _as_is(error), _reinstall("ocp-vscode ocp-viewer"))
    except SpecError as error:
        return Finding("viewer", "optional", error.problem, error.way_out)


def _fonts() -> Finding:
    try:
        from detmash.drawings.drafting.lettering import drawing_font, fallback_font

        drawing_font(), fallback_font()
    except Exception as error:  # a missing or damaged font file raises the font library's own errors
        return Finding("fonts", "broken", _as_is(error), _reinstall("fonttools matplotlib reportlab"))
    return Finding("fonts", "ok", Message("doctor.lettering"))


def _calculix() -> Finding:
    if found := shutil.which("ccx"):
        return Finding("calculix", "ok", _as_is(found))
    return Finding("calculix", "optional", Message("doctor.no_ccx"), Message("doctor.add_ccx"))


def _matching() -> Message:
    return joined([Message("doctor.share_kernel"), _reinstall(f'"cadquery>=2.8,<3" {_BUILD123D}')])


def _reinstall(packages: str) -> Message:
    return Message("doctor.reinstall", pip=_PIP, packages=packages)


def _as_is(said: object) -> Message:
    return Message("typed", text=str(said))


def _tried(code: str) -> tuple[bool, str]:
    """Whether the code ran, and the last line that it printed."""
    finished = subprocess.run(
        [sys.executable, "-X", "utf8", "-c", code], capture_output=True, encoding="utf-8", errors="replace"
    )
    lines = (finished.stderr if finished.returncode else finished.stdout).strip().splitlines()
    return not finished.returncode, lines[-1] if lines else f"exit code {finished.returncode}"


def _version(package: str) -> str:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return ""
