"""From a file's bytes to TOML's tables, whichever editor saved it."""

import codecs
import re
import tomllib
from contextlib import suppress
from pathlib import Path
from typing import Any

from detmash.calc.catalogue import Language, Message
from detmash.calc.errors import SpecError, os_reason, speaking
from detmash.calc.spec.model import language_of

_LARGEST_FILE = 1_000_000
_MARKS = ((codecs.BOM_UTF8, "utf-8-sig"), (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF16_LE, "utf-16"))

# What people type that TOML refuses. The phrase `cause.<name>` tells them.
_CAUSES = {
    "typographic_quotes": r"=\s*[“”„«»‘’]",
    "inner_quotes": r"""^[^=]*=\s*("[^"]*"\s*[^\s#].*"|"[^"]*""|'[^']*'\s*[^\s#].*'|'[^']*'')""",
    "backslash": r'=\s*"[^"]*\\',
    "open_quote": r"""=\s*("[^"]*|'[^']*)$""",
    "invisible_space": r"[\u00a0\u202f\u2007\u200b\ufeff]",
    "no_value": r"=\s*(#|$)",
    "colon": r"^[\w.]+\s*:",
    "decimal_comma": r"=\s*[+-]?\d+,\d+\s*(#|$|[,}])",
    "bare_unit": r"=\s*[+-]?[\d.,]+\s*[^\s\d.,#]|=\s*\d+ \d",
    "list": r"=\s*\[",
    "capital_flag": r"=\s*(True|False|TRUE|FALSE)",
    "bare_text": r"=\s*[^\W\d]",
}
_FOREIGN_KEY = re.compile(r"^([ \t]*\[?[ \t]*)((?=[\w .-]*[^\W\x00-\x7f])[\w .-]*\w)(?=[ \t]*[=\]])", re.M)
_LANGUAGE = re.compile(r"""^[^#\n]*\blanguage\W*=\W*(\w+)""", re.M)


def read_toml(path: Path) -> dict[str, Any]:
    text = decode(read_spec_bytes(path)).replace("\r\n", "\n").replace("\r", "\n")
    with suppress(ValueError, RecursionError):
        return tomllib.loads(text)
    try:
        # In quotes, a key with Cyrillic letters gets as far as the reader that knows which key was meant.
        return tomllib.loads(_FOREIGN_KEY.sub(r'\1"\2"', text))
    except (ValueError, RecursionError) as error:
        with speaking(_language_of_text(text)):
            raise _explain(str(error), text.split("\n")) from None


def language_in(path: Path) -> Language | None:
    """Return the language of a spec that may be broken, or None if the file cannot be read."""
    with suppress(SpecError):
        return _language_of_text(decode(read_spec_bytes(path)))
    return None


def _language_of_text(text: str) -> Language:
    named = _LANGUAGE.search(text)
    return language_of({"language": named[1]} if named else {})


def read_spec_bytes(path: Path) -> bytes:
    return read_bytes(path, _LARGEST_FILE, Message("advice.right_file"))


def read_bytes(path: Path, limit: int, way_out: Message) -> bytes:
    """`way_out` is for a file that is over the limit."""
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        advice = Message("advice.path_or_new") if path.suffix == ".toml" else Message("advice.path")
        raise SpecError("", None, Message("problem.unreadable", reason=os_reason(error)), advice) from None
    if len(content) > limit:
        raise SpecError("", None, Message("problem.large_file", size=limit / 1e6), way_out)
    return content


def decode(content: bytes) -> str:
    """By the byte-order mark; without one, as UTF-8, else as Windows' Cyrillic code page."""
    marked = [encoding for mark, encoding in (*_MARKS, (codecs.BOM_UTF16_BE, "utf-16")) if content.startswith(mark)]
    if not marked and b"\0" in content[:2]:
        marked = ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    for encoding in marked or ["utf-8", "cp1251"]:
        try:
            return content.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise SpecError("", None, Message("problem.encoding"), Message("advice.utf8"))


def _explain(message: str, lines: list[str]) -> SpecError:
    place = re.search(r"at line (\d+)", message)
    number = int(place[1]) if place else max((index for index, line in enumerate(lines, 1) if line.strip()), default=1)
    line = lines[number - 1].strip(" \t")
    cause = next((name for name, pattern in _CAUSES.items() if re.search(pattern, line)), "unknown")
    if "overwrite" in message or "twice" in message:
        cause = "twice"
    elif "array" in message:
        cause = "list"
    problem = Message("problem.broken_toml", number=number, line=line[:80])
    return SpecError("", None, problem, Message(f"cause.{cause}"))
