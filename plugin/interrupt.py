"""Ctrl-C ends a command at any moment, with exit 130 and no traceback. This file must stay quick to import."""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

EXIT_CODE = 130
_GRACE = 3  # seconds in which to tidy up


class _Interrupted(BaseException):
    """Stands in for KeyboardInterrupt, which some libraries catch and report."""


@contextmanager
def ending_quietly() -> Iterator[None]:
    """Unwind on Ctrl-C, so that temporary files and workers are cleared away, and then exit."""
    watchdog = threading.Timer(_GRACE, _exit_now)  # in case a library swallows the interruption
    watchdog.daemon = True

    def unwind(_: int, frame: FrameType | None) -> None:
        signal.signal(signal.SIGINT, _exit_now)
        if _is_importing(frame):  # a compiled library may crash, or take the interruption for a broken installation
            _exit_now()
        sys.unraisablehook = _exit_now
        watchdog.start()
        raise _Interrupted

    if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
        yield
        return
    signal.signal(signal.SIGINT, unwind)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, _exit_now)
        if watchdog.ident:
            sys.exit(EXIT_CODE)


@contextmanager
def held_back() -> Iterator[None]:
    """Hold Ctrl-C and a request to terminate back until the block has ended."""
    held: list[int] = []
    numbers = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    handlers = {number: signal.signal(number, lambda number, _: held.append(number)) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for caught in held[:1]:
            signal.raise_signal(caught)


@contextmanager
def deaf_children() -> Iterator[None]:
    """Processes that are started in this block do not hear Ctrl-C, not even while they load."""
    with held_back():
        if sys.platform == "win32":
            from ctypes import windll

            windll.kernel32.SetConsoleCtrlHandler(None, True)
            try:
                yield
            finally:
                windll.kernel32.SetConsoleCtrlHandler(None, False)
        else:
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
            try:
                yield
            finally:
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _is_importing(frame: FrameType | None) -> bool:
    while frame and "importlib._bootstrap" not in frame.f_code.co_filename:
        frame = frame.f_back
    return frame is not None


def _exit_now(*_: object) -> None:
    os._exit(EXIT_CODE)
