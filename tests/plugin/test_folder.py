"""A build replaces only what a build wrote, and only once it is complete."""

import json
import os
import signal
from pathlib import Path

import pytest

from detmash.plugin import DetmashError, design
from detmash.plugin.folder import MANIFEST, write_project
from support.cases import jack

FIRST = {"calc": {"results.json": b"1"}, "step": {"step/nut.step": b"nut 1", "step/mate.step": b"mate 1"}}
SECOND = {"calc": {"results.json": b"2"}, "step": {"step/nut.step": b"nut 2", "step/cup.step": b"cup 2"}}


def snapshot(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "out"
    write_project(folder, FIRST, b"first")
    (folder / "step" / "mine.step").write_bytes(b"mine")
    return folder


def test_a_rebuild_renews_its_own_files_and_leaves_the_users(folder):
    write_project(folder, SECOND, b"second")
    files = snapshot(folder)
    del files[MANIFEST]
    assert files == SECOND["calc"] | SECOND["step"] | {"step/mine.step": b"mine"}


def test_a_users_file_of_the_same_name_stops_the_build(folder):
    (folder / "step" / "cup.step").write_bytes(b"my cup")
    before = snapshot(folder)
    with pytest.raises(DetmashError, match=r"cup\.step.*Move it"):
        write_project(folder, SECOND, b"second")
    assert snapshot(folder) == before


def test_edited_files_are_not_lost(folder):
    for name in ("nut", "mate"):
        (folder / "step" / f"{name}.step").write_bytes(b"edited")
    notices = write_project(folder, SECOND, b"second").notices
    assert snapshot(folder)["step/nut.edited.step"] == snapshot(folder)["step/mate.step"] == b"edited"
    assert "nut.edited.step" in notices[0].text("en")


def test_a_partial_build_keeps_the_rest_and_says_that_it_is_stale(folder):
    notices = write_project(folder, {"calc": SECOND["calc"]}, b"second").notices
    assert snapshot(folder)["step/nut.step"] == b"nut 1" and "step/nut.step" in notices[0].text("en")


@pytest.mark.parametrize("failing", range(1, 9))
@pytest.mark.parametrize("error", [PermissionError(13, "in use by another program"), KeyboardInterrupt()])
def test_a_failure_at_any_rename_undoes_the_others(folder, monkeypatch, failing, error):
    before, replace, calls = snapshot(folder), Path.replace, []

    def faulty(source, target):
        calls.append(source)
        if len(calls) == failing:
            raise error
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", faulty)
    with pytest.raises((DetmashError, KeyboardInterrupt)):
        write_project(folder, SECOND, b"second")
    assert snapshot(folder) == before


def test_ctrl_c_during_the_exchange_waits_for_its_end(folder, monkeypatch, request):
    # A shell starts its background jobs with Ctrl-C ignored.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, inherited))
    replace = Path.replace
    monkeypatch.setattr(Path, "replace", lambda *paths: (signal.raise_signal(signal.SIGINT), replace(*paths)))
    with pytest.raises(KeyboardInterrupt):
        write_project(folder, SECOND, b"second")
    assert SECOND["step"].items() <= snapshot(folder).items()


@pytest.mark.parametrize("error", [RuntimeError, KeyboardInterrupt])
def test_a_build_that_stops_halfway_leaves_the_earlier_output_whole(tmp_path, monkeypatch, error):
    design(jack(load=5000, lift=30)).build(tmp_path, only=["step"])
    before = snapshot(tmp_path)

    def stop(_):
        raise error

    monkeypatch.setattr("detmash.parts.preview.preview", stop)
    with pytest.raises(error):
        design(jack(load=9000, lift=30)).build(tmp_path, only=["step", "preview"])
    assert snapshot(tmp_path) == before


def test_a_manifest_cannot_claim_a_file_outside_its_folder(folder):
    outside = folder.parent / "thesis.docx"
    outside.write_bytes(b"nut 1")
    manifest = json.loads((folder / MANIFEST).read_text(encoding="utf-8"))
    manifest["files"] |= dict.fromkeys(("../thesis.docx", str(outside)), manifest["files"]["step/nut.step"])
    (folder / MANIFEST).write_text(json.dumps(manifest), encoding="utf-8")
    write_project(folder, SECOND, b"second")
    assert outside.exists()


def test_a_file_that_would_not_change_is_not_touched(folder):
    before = (folder / "step" / "nut.step").stat()
    write_project(folder, FIRST | {"calc": SECOND["calc"]}, b"second")
    after = (folder / "step" / "nut.step").stat()
    assert (before.st_ino, before.st_mtime_ns) == (after.st_ino, after.st_mtime_ns)
    assert snapshot(folder)["results.json"] == b"2"


def test_an_unwritable_folder_is_refused_at_the_first_try_and_nothing_is_made_private(folder, monkeypatch):
    """On Windows, tempfile tries again for ever, and a folder made with mode 700 gets a private ACL."""
    modes, mkdir = [], os.mkdir

    def refusing(path, mode=0o777):
        if Path(path).exists():
            return mkdir(path, mode)
        modes.append(mode)
        raise PermissionError(13, "Access is denied", str(path))

    monkeypatch.setattr(os, "mkdir", refusing)
    with pytest.raises(DetmashError, match=r"out: cannot be written \(permission denied\)"):
        write_project(folder, SECOND, b"second")
    assert modes == [0o777]
