"""The console that a command prints to, its language where no spec sets one, and its progress bar."""

import locale
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn
from rich.table import Column

from detmash.calc.catalogue import Language
from detmash.report.console import printable

_PIPED_WIDTH = 200


class _Console(Console):
    def show_cursor(self, show: bool = True) -> bool:
        """Leave the cursor alone, for Ctrl-C may end the program before it could be shown again."""
        return False


def open_console(stderr: bool = False) -> Console:
    is_terminal = (sys.stderr if stderr else sys.stdout).isatty()
    return _Console(stderr=stderr, highlight=False, width=None if is_terminal else _PIPED_WIDTH)


def system_language() -> Language:
    """Return the computer's language if it is Russian or Ukrainian, or else English."""
    name = next(filter(None, map(os.environ.get, ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))), "")
    with suppress(ValueError):
        name = name or locale.getlocale()[0] or ""  # Windows says Russian_Russia or Ukrainian_Ukraine
    return "ru" if name.lower().startswith("ru") else "uk" if name.lower().startswith("uk") else "en"


@contextmanager
def progress_bar(console: Console) -> Iterator[Callable[[str, float], None]]:
    """Show one bar in a terminal, and none elsewhere. It is told what is being done, and what share is done."""
    doing = TextColumn("{task.description}", markup=False, table_column=Column(no_wrap=True, overflow="crop", ratio=1))
    columns = BarColumn(30), TaskProgressColumn(), TimeElapsedColumn(), doing
    with Progress(*columns, console=console, transient=True, expand=True, disable=not console.is_terminal) as bar:
        task = bar.add_task("", total=1)
        # The kernel keeps the bar's own thread waiting, so each step redraws it.
        yield lambda text, share: bar.update(
            task, description=printable(text, console.encoding), completed=share, refresh=True
        )
