"""The errors that a user can mend. The command line prints them without a traceback and exits with 2."""

import errno
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

from detmash.calc.catalogue import Language, Message, translations

_LONGEST_LIST = 30


class DetmashError(Exception):
    """Bad input, no possible design, or output that cannot be made."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message
        self.language: Language | None = None  # the spec's; whoever knows it fills this in

    def text(self, language: Language) -> str:
        return self.message.text(language)

    def __str__(self) -> str:
        return self.text(self.language or "en")


class SpecError(DetmashError):
    """A fault in a spec, told by file, key, value and a way out."""

    def __init__(self, key: str, value: object, problem: Message, way_out: Message) -> None:
        super().__init__(problem)
        self.args = key, value, problem, way_out  # by which it is passed to another process
        self.key = key
        self.value = value
        self.problem = problem
        self.way_out = way_out
        self.source = ""  # the file; whoever opened it fills this in

    def text(self, language: Language) -> str:
        subject = self.key if self.value is None else f"{self.key} = {as_typed(self.value)}"
        parts = self.source, subject, self.problem.text(language)
        return f"{': '.join(filter(None, parts))}. {self.way_out.text(language)}"


class NoDesignError(SpecError):
    """The input is well formed, but no standard option passes every check."""


class ContradictionError(SpecError):
    """Two forms of one figure disagree."""


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    """Put any error into this language, unless it has one already."""
    try:
        yield
    except DetmashError as error:
        error.language = error.language or language
        raise


def nearest_name(word: str, known: Iterable[str]) -> str:
    """Return the known name that a misspelt one comes nearest to, or "" if none is near."""
    names = list(known)
    found = get_close_matches(word.lower(), names, n=1, cutoff=0.55) or get_close_matches(word, names, n=1)
    return found[0] if found else ""


def suggest(word: str, known: Iterable[str], otherwise: Message | None = None) -> Message:
    """Return the way out of a misspelt name: the nearest known one, or the list when it is short."""
    names = list(known)
    if nearest := nearest_name(word, names):
        return Message("advice.did_you_mean", name=nearest)
    if len(names) <= _LONGEST_LIST:
        return Message("advice.one_of", names=", ".join(names))
    return otherwise or Message("advice.every_key")


def os_reason(error: OSError) -> Message:
    """Return why the system refused, in our own words where it is a usual reason."""
    phrase = f"system.{errno.errorcode.get(error.errno or 0)}"
    return Message(phrase) if translations(phrase) else Message("typed", text=error.strerror or str(error))


def as_typed(value: object) -> str:
    """Write a value as a spec would."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.10g}"
    text = f'"{value}"' if isinstance(value, str) else str(value)
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    return text if len(text) <= 80 else text[:77] + "..."
