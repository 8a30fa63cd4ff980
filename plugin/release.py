"""Tells one state of the program from another, so that output of an earlier one is never taken for current."""

import hashlib
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path

_FOLDERS = ("calc", "parts", "drawings", "fea", "report", "plugin")
_SOURCES = (".py", ".csv", ".toml", ".txt")


@cache
def code_hash() -> str:
    """Return a hash of the code, its tables and phrases, and the versions of the libraries that it uses.

    The version number alone would miss an upgrade from the repository between two releases.
    """
    digest, root = hashlib.sha256(), Path(__file__).parents[1]
    files = (path for folder in _FOLDERS for path in (root / folder).rglob("*") if path.suffix in _SOURCES)
    for name in sorted(path.relative_to(root).as_posix() for path in files):
        digest.update(name.encode("utf-8") + b"\0" + (root / name).read_bytes())
    digest.update(" ".join(_versions()).encode("utf-8"))
    return digest.hexdigest()


def _versions() -> Iterator[str]:
    with suppress(metadata.PackageNotFoundError):
        yield metadata.version("detmash")
        for requirement in metadata.requires("detmash") or ():
            if "extra ==" not in requirement:
                yield metadata.version(re.split(r"[^\w.-]", requirement)[0])
