"""What differs on Windows. `.ci/wine` runs these with a Windows Python; elsewhere they are skipped."""

import sys
from contextlib import contextmanager

import pytest

from detmash.plugin.terminal import system_language
from support.cases import JACK, VARIANTS, run

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")


@contextmanager
def held_open(path):
    """Holds a file as Word does: others may read it, but not replace it."""
    with path.open("rb"):
        with pytest.raises(PermissionError):
            path.rename(path.with_suffix(".moved"))
        yield


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_whole_jack_builds_into_a_cyrillic_folder(tmp_path):
    folder = tmp_path / "Курсовой проєкт" / "домкрат"
    finished = run("build", JACK, "-o", folder, encoding="cp866")
    assert finished.returncode == 0 and "Все проверки выполнены" in finished.stdout, finished.stderr
    starts = {
        "step/nut.step": b"ISO-10303-21",
        "note.pdf": b"%PDF",
        "note.docx": b"PK",
        "drawings/drawings.pdf": b"%PDF",
    }
    assert all((folder / name).read_bytes().startswith(start) for name, start in starts.items())
    assert len(contents(folder)) > 20


def test_a_batch_runs_in_two_processes(tmp_path):
    folder = tmp_path / "группа 1"
    finished = run("batch", VARIANTS, "--base", JACK, "-o", folder, "--only", "calc", "-j", 2)
    assert finished.returncode == 0, finished.stderr
    assert len(list(folder.glob("*/results.json"))) == len(VARIANTS.read_text(encoding="utf-8").splitlines()) - 1


def test_an_open_file_stops_only_a_build_that_would_change_it(tmp_path):
    other, folder = tmp_path / "другой.toml", tmp_path / "итог"
    other.write_text(JACK.read_text(encoding="utf-8").replace("300 mm", "200 mm"), encoding="utf-8")
    assert run("build", JACK, "-o", folder, "--only", "calc").returncode == 0
    before = contents(folder)
    with held_open(folder / "results.json"):
        same, changed = (run("build", spec, "-o", folder, "--only", "calc") for spec in (JACK, other))
    assert (same.returncode, changed.returncode) == (0, 2) and contents(folder) == before
    assert "results.json" in changed.stderr and "закройте" in changed.stderr


@pytest.mark.parametrize(
    ("name", "language"), [("Russian_Russia", "ru"), ("Ukrainian_Ukraine", "uk"), ("Polish_Poland", "en")]
)
def test_the_computers_language(name, language, monkeypatch):
    for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setattr("locale.getlocale", lambda: (name, "1251"))
    assert system_language() == language
