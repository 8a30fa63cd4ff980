import json
import os
import pathlib
import re
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest

from detmash.calc.spec.model import KINDS
from support.cases import CONVEYOR, JACK, VARIANTS, run, values


@pytest.mark.parametrize("kind", KINDS)
def test_a_new_spec_passes_as_it_is(kind, tmp_path):
    path = tmp_path / "new.toml"
    path.write_text(run("new", kind).stdout, encoding="utf-8")
    finished = run("calc", path, "--json")
    assert finished.returncode == 0 and json.loads(finished.stdout)["kind"] == kind


def test_a_failed_check_stands_on_the_last_screen_and_exits_with_1(tmp_path):
    path = tmp_path / "thin.toml"
    path.write_text(JACK.read_text(encoding="utf-8") + 'thread.designation = "Tr32x6"\n', encoding="utf-8")
    finished = run("calc", path)
    assert finished.returncode == 1
    assert "thread_pressure" in "".join(finished.stdout.splitlines()[-15:])
    assert run("build", path, "-o", tmp_path / "out", "--only", "calc").returncode == 1
    assert (tmp_path / "out" / "results.json").exists()


@pytest.mark.parametrize(
    ("arguments", "word"),
    [
        (["calc", "missing.toml"], "missing.toml: cannot be read"),
        (["new", "screw-jack", "--language", "de"], "--language"),
        (["new", "screw-jak"], "screw-jack"),
        (["build", JACK, "-o", "unused", "--only", "steps"], "имелось в виду step?"),
        (["build", JACK, "-o", JACK / "out"], "а не папка"),
    ],
)
def test_bad_input_exits_with_2_and_no_traceback(arguments, word):
    finished = run(*arguments)
    assert finished.returncode == 2 and word in finished.stderr and "Traceback" not in finished.stderr


@pytest.mark.parametrize("encoding", ["cp866", "cp1251", "cp1252"])
def test_a_console_that_is_not_utf8(encoding):
    tables, results = run("calc", JACK, encoding=encoding), run("calc", JACK, "--json", encoding=encoding)
    assert tables.returncode == 0 and "gamma" in tables.stdout
    assert values(json.loads(results.stdout))["nut_material"] == "АЧВ-1"


def test_calc_does_not_load_the_kernel():
    command = [sys.executable, "-X", "importtime", "-m", "detmash.plugin", "calc", JACK]
    imported = subprocess.run(command, capture_output=True, check=True).stderr
    assert b"pydantic" in imported and b"OCP" not in imported and b"scipy" not in imported


def test_doctor_names_each_subject_and_the_fix_for_what_is_missing(tmp_path):
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        arguments = ("doctor", "--port", reserved.getsockname()[1])
        sound = run(*arguments, PATH=str(tmp_path))
        (tmp_path / "build123d.py").write_text("raise ImportError('libGL.so.1: no such file')", encoding="utf-8")
        broken = run(*arguments, PYTHONPATH=os.pathsep.join([str(tmp_path), *sys.path]))
    assert sound.returncode == 0 and sound.stdout.startswith("ok       CAD kernel")
    assert all(words in sound.stdout for words in ("CadQuery", "Fonts", "-m ocp_viewer", "install calculix-ccx"))
    assert broken.returncode == 1 and "apt install libgl1" in broken.stdout


def test_new_saves_a_spec_but_never_over_another(tmp_path):
    path = tmp_path / "мой домкрат.toml"
    assert [run("new", kind, "-o", path).returncode for kind in ("screw-jack", "worm-pair")] == [0, 2]
    assert path.read_text(encoding="utf-8") == run("new", "screw-jack").stdout


def test_calc_ends_with_one_screen_which_brief_prints_alone():
    whole, brief = run("calc", CONVEYOR).stdout, run("calc", CONVEYOR, "--brief").stdout
    lines = [line.rstrip() for line in brief.splitlines()]
    assert whole.endswith(brief) and len(lines) <= 24 and max(map(len, lines)) <= 80
    results = json.loads(run("calc", CONVEYOR, "--json").stdout)
    heat = results["checks"]["heat"]
    margin = f"{100 * (1 - heat['value'] / heat['limit']):.1f} %".replace(".", ",")
    assert re.search(f"Тепловой баланс.*{margin}", brief) and values(results)["motor.designation"] in brief
    assert lines[-1] == "Все проверки выполнены."


@pytest.mark.parametrize(
    ("flags", "system", "documents", "word"),
    [
        (["--language", "uk"], "en", "uk", "Вихідні"),
        (["--language", "en"], "ru", "en", "assignment"),
        ([], "uk_UA", "uk", "Вихідні"),
        ([], "en", "ru", "assignment"),
    ],
)
def test_new_comments_in_the_language_asked_for_or_in_the_computers(flags, system, documents, word):
    text = run("new", "screw-jack", *flags, LANGUAGE=system).stdout
    assert f'language = "{documents}"' in text and word in text


POSIX = pytest.mark.skipif(sys.platform == "win32", reason="needs terminals and process groups")


@POSIX
def test_in_a_terminal_a_build_shows_one_bar(tmp_path):
    ours, theirs = os.openpty()
    command = [sys.executable, "-m", "detmash.plugin", "build", JACK, "-o", tmp_path, "--only", "bom"]
    process = subprocess.Popen(
        command, stdout=theirs, stderr=theirs, env=os.environ | {"TERM": "xterm", "PYTHONIOENCODING": "utf-8"}
    )
    os.close(theirs)
    shown = b""
    with (
        pathlib.os.fdopen(ours, "rb", 0) as terminal,
        suppress(OSError),
    ):  # how Linux ends it
        while chunk := terminal.read(4096):
            shown += chunk
    shares = [int(share) for share in re.findall(rb"(\d+)%", shown)]
    assert process.wait() == 0 and shares == sorted(shares) and len(set(shares)) > 5 and shown.count(b"\n") < 10


def interrupted(arguments, cpu_seconds):
    """Press Ctrl-C as a terminal does, for the whole group, once the command has worked for so long."""
    process = subprocess.Popen(
        [sys.executable, "-m", "detmash.plugin", *map(str, arguments)],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    watched = psutil.Process(process.pid)
    while sum(sum(each.cpu_times()[:2]) for each in (watched, *watched.children())) < cpu_seconds:
        assert process.poll() is None
        time.sleep(0.01)
    os.killpg(process.pid, signal.SIGINT)
    return process.communicate(timeout=60)[1], process.returncode


def moments(quick, long):
    return pytest.mark.parametrize("seconds", [*quick, *(pytest.param(each, marks=pytest.mark.long) for each in long)])


@POSIX
@moments([0.1, 1.3], [round(0.15 + step / 5, 2) for step in range(25)])
def test_ctrl_c_ends_a_build_quietly(seconds, tmp_path):
    said, code = interrupted(["build", JACK, "-o", tmp_path / "out"], seconds)
    assert code == 130 and not re.search("Traceback|Interrupt|Error|detmash:", said) and not (tmp_path / "out").exists()


@POSIX
@moments([0.7], [round(0.15 + step / 4, 2) for step in range(20)])
def test_ctrl_c_ends_a_batch_and_its_workers_quietly(seconds, tmp_path):
    said, code = interrupted(["batch", VARIANTS, "--base", JACK, "-o", tmp_path, "-j", 2], seconds)
    assert (code, said) == (130, "")
