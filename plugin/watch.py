"""Follows a spec as it is edited."""

import time
from collections.abc import Iterator
from pathlib import Path

from rich.console import Console

from detmash.calc.catalogue import say
from detmash.calc.errors import DetmashError
from detmash.calc.mechanism import calculate, naming
from detmash.calc.spec.file import read_spec_bytes
from detmash.plugin.model import Model
from detmash.plugin.terminal import system_language
from detmash.plugin.viewer import Viewer
from detmash.report import console as report

_PAUSE = 0.03  # seconds
_MOST_NAMES = 8


def follow(spec: Path, viewer: Viewer, console: Console, side: Console) -> None:
    """Until Ctrl-C. A spec that is broken halfway through an edit leaves the last model in the viewer."""
    with naming(str(spec)):
        read_spec_bytes(spec)  # a wrong path is no edit in progress
    for _ in saves(spec):
        start = time.perf_counter()
        try:
            model = Model(calculate(spec))
            report.print_problems(console, model.calculation)
            built = viewer.show(model)
        except DetmashError as error:
            report.write(side, f"detmash: {error.text(error.language or system_language())}", "red")
            continue
        report.print_verdict(console, model.calculation)
        names = ", ".join(built[:_MOST_NAMES]) + ("…" if built[_MOST_NAMES:] else "")
        seconds = round(time.perf_counter() - start, 1)
        report.write(console, say("viewer.sent", model.language, seconds=seconds, names=names or "—"))


def saves(spec: Path) -> Iterator[None]:
    """Yields at once, and then whenever the file has changed and come to rest."""
    shown = _state(spec)
    yield
    while True:
        before = _state(spec)
        time.sleep(_PAUSE)
        if before != shown and before == _state(spec):
            shown = before
            yield


def _state(spec: Path) -> tuple[int, int, int] | None:
    """An editor may save by deleting and renaming, so a missing file is one more state."""
    try:
        status = spec.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
