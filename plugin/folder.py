"""Puts a finished build into its folder, all or nothing, and touches only files that a build wrote.

A manifest in the folder lists those files with their hashes, by which a user's edits are noticed too.
"""

import hashlib
import json
import secrets
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from detmash.calc.catalogue import Message
from detmash.calc.errors import DetmashError, os_reason
from detmash.plugin.interrupt import held_back

MANIFEST = ".detmash.json"
_STAGING = ".detmash-staging-"


class OutputError(DetmashError):
    """The folder cannot take the build. It is left as it was."""


class Record(NamedTuple):
    output: str  # the name that --only knows it by
    content: str  # the hash of the file
    design: str  # the hash of the results that it was made from


class Outcome(NamedTuple):
    files: list[Path]
    notices: list[Message]


def check_folder(folder: Path) -> None:
    """Refuses an impossible folder before the slow work."""
    try:
        blocker = next((path for path in (folder, *folder.parents) if path.exists() and not path.is_dir()), None)
    except (OSError, ValueError) as error:
        raise OutputError(
            Message("problem.bad_folder", path=folder, reason=os_reason(error) if isinstance(error, OSError) else error)
        ) from error
    if blocker:
        raise OutputError(Message("problem.file_for_folder", path=blocker))


def holds(folder: Path, outputs: Iterable[str], fingerprint: bytes) -> bool:
    """Whether these outputs of this design are there already, whole and unedited, with no trace of a killed build."""
    try:
        records = {name: record for name, record in _read_manifest(folder).items() if record.output in outputs}
        is_whole = all(record[1:] == (_hash_of(folder / name), _hash(fingerprint)) for name, record in records.items())
        return is_whole and {record.output for record in records.values()} == set(outputs) and not _leftovers(folder)
    except OSError:
        return False


def write_project(folder: Path, files: Mapping[str, Mapping[str, bytes]], fingerprint: bytes) -> Outcome:
    """`files` holds, for each output, its files by their relative names."""
    contents = {name: content for group in files.values() for name, content in group.items()}
    design = _hash(fingerprint)
    records = {
        name: Record(output, _hash(content), design)
        for output, group in files.items()
        for name, content in group.items()
    }
    try:
        earlier = _read_manifest(folder)
        edited = _edited_files(folder, records, earlier)
        kept = {
            name: record for name, record in earlier.items() if record.output not in files and (folder / name).is_file()
        }
        obsolete = [
            name
            for name, record in earlier.items()
            if name not in records and record.output in files and _hash_of(folder / name) == record.content
        ]
        manifest = {"format": 1, "files": {name: record._asdict() for name, record in (kept | records).items()}}
        copies = {name: _free_name(folder / name) for name in edited}
        # A file that would not change is left alone, for another program may hold it open.
        renewed = {
            name: content for name, content in contents.items() if _hash_of(folder / name) != records[name].content
        }
        _swap(folder, renewed | {MANIFEST: json.dumps(manifest, indent=1).encode("ascii")}, obsolete, copies)
    except OSError as error:
        names = (str(name) for name in (error.filename, error.filename2) if name and _STAGING not in str(name))
        raise OutputError(Message("problem.unwritable", path=next(names, folder), reason=os_reason(error))) from error
    notices = [Message("notice.edited", name=name, copy=copy.name) for name, copy in copies.items()]
    if stale := [name for name, record in kept.items() if record.design != design]:
        notices.append(Message("notice.stale", names=", ".join(stale)))
    return Outcome([folder / name for name in contents], notices)


def _edited_files(folder: Path, records: Mapping[str, Record], earlier: Mapping[str, Record]) -> list[str]:
    edited = []
    for name, record in records.items():
        path = folder / name
        if (path.exists() or path.is_symlink()) and (found := _hash_of(path)) != record.content:
            if name not in earlier or not found:
                raise OutputError(Message("problem.foreign_file", path=path))
            edited += [name] if found != earlier[name].content else []
    return edited


def _swap(folder: Path, contents: Mapping[str, bytes], obsolete: list[str], copies: Mapping[str, Path]) -> None:
    """Writes beside the earlier files, then exchanges them by renaming, which can be undone."""
    folder.mkdir(parents=True, exist_ok=True)
    moves: list[tuple[Path, Path]] = []

    def move(source: Path, target: Path) -> None:
        source.replace(target)
        moves.append((source, target))

    with held_back():
        # On Windows, tempfile.mkdtemp would make the files private, and would never give up in a read-only folder.
        staging = folder / f"{_STAGING}{secrets.token_hex(4)}"
        staging.mkdir()
        try:
            for index, content in enumerate(contents.values()):
                (staging / f"new-{index}").write_bytes(content)
            for index, name in enumerate([*contents, *obsolete]):
                if (folder / name).exists():
                    move(folder / name, copies.get(name, staging / f"old-{index}"))
                if name in contents:
                    (folder / name).parent.mkdir(parents=True, exist_ok=True)
                    move(staging / f"new-{index}", folder / name)
        except BaseException:
            # If undoing fails too, the staging folder stays, with the earlier files in it.
            for source, target in reversed(moves):
                target.replace(source)
            shutil.rmtree(staging, ignore_errors=True)
            raise
        for leftover in _leftovers(folder):
            shutil.rmtree(leftover, ignore_errors=True)


def _leftovers(folder: Path) -> list[Path]:
    return list(folder.glob(f"{_STAGING}*"))


def _read_manifest(folder: Path) -> dict[str, Record]:
    """A manifest that is missing or damaged claims nothing, and none may claim a file outside its folder."""
    with suppress(FileNotFoundError, ValueError, KeyError, TypeError, AttributeError):
        listed = json.loads((folder / MANIFEST).read_text(encoding="utf-8"))["files"]
        inside = (
            name for name in listed if not PureWindowsPath(name).anchor and ".." not in PureWindowsPath(name).parts
        )
        return {name: Record(*(str(listed[name][field]) for field in Record._fields)) for name in inside}
    return {}


def _free_name(path: Path) -> Path:
    names = (
        path.with_name(f"{path.stem}.edited{f'-{number}' if number > 1 else ''}{path.suffix}") for number in count(1)
    )
    return next(name for name in names if not name.exists())


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _hash_of(path: Path) -> str:
    return _hash(path.read_bytes()) if path.is_file() and not path.is_symlink() else ""


def write_new(path: Path, content: bytes) -> None:
    try:
        with path.open("xb") as file:
            file.write(content)
    except OSError as error:
        raise DetmashError(Message("problem.no_new_file", path=path, reason=os_reason(error))) from None
