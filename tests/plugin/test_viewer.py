"""`show`, against a real viewer. Each test leaves its screenshots in its temporary folder."""

import socket
import sys

import pytest

from support.cases import JACK, run
from support.viewer import eventually, fetch, running, viewer


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    with viewer(tmp_path_factory.mktemp("viewer")) as opened:
        yield opened


def test_with_no_viewer_show_says_how_to_start_one():
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        finished = run("show", JACK, "--port", reserved.getsockname()[1])
    assert finished.returncode == 2 and "-m ocp_viewer" in finished.stderr and "VS Code" in finished.stderr


def test_a_viewer_with_no_page_open_is_refused(tmp_path):
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        port = reserved.getsockname()[1]
    with running([sys.executable, "-m", "ocp_viewer", "--host", "127.0.0.1", "--port", port], tmp_path):
        eventually(lambda: fetch(port))
        finished = run("show", JACK, "--port", port, HOME=str(tmp_path))
    assert finished.returncode == 2 and f"Откройте в браузере http://127.0.0.1:{port}" in finished.stderr


def test_the_viewer_draws_the_jack(page, tmp_path):
    finished = run("show", JACK, "--port", page.port, HOME=str(tmp_path))
    assert finished.returncode == 0, finished.stderr
    eventually(lambda: "Домкрат винтовой" in page.text() and "Гайка" in page.text())
    red, _, blue = page.picture(tmp_path / "viewer.png")
    assert (blue - red > 40).mean() > 0.01  # the body's blue paint
    refused = run("show", JACK, "--port", page.port, "--part", "nutt", HOME=str(tmp_path))
    assert refused.returncode == 2 and "имелось в виду nut?" in refused.stderr


@pytest.mark.long
def test_watch_survives_a_broken_spec_rebuilds_what_changed_and_keeps_the_camera(page, tmp_path):
    spec, log = tmp_path / "jack.toml", tmp_path / "log"
    text = JACK.read_text(encoding="utf-8").replace('"ru"', '"en"')
    spec.write_text(text, encoding="utf-8")

    def said(words, count=1):
        return eventually(
            lambda: [line for line in log.read_text(encoding="utf-8").splitlines() if words in line][count - 1]
        )

    def paint(name):
        red, _, blue = page.picture(tmp_path / f"{name}.png")
        return blue - red > 40

    command = [sys.executable, "-m", "detmash.plugin", "show", spec, "--watch", "--port", page.port]
    with log.open("wb") as output, running(command, tmp_path, output):
        assert "nut" in said("Sent")
        eventually(lambda: "Screw jack" in page.text())
        first = paint("first")
        for kind, x, y in (("mousePressed", 800, 400), ("mouseMoved", 850, 520), ("mouseReleased", 850, 520)):
            page.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", buttons=1, clickCount=1)
        turned = paint("turned")
        spec.write_text(text.replace('300 mm"', "300 mm"), encoding="utf-8")
        assert "jack.toml" in said("not TOML")
        spec.write_text(text.replace("300 mm", "304 mm"), encoding="utf-8")
        built = {word.strip(",.") for word in said("Sent", 2).split()}
        assert "screw" in built and not built & {"cup", "handle"}
        assert (paint("changed") != turned).sum() < 0.2 * (first != turned).sum()


@pytest.mark.long
def test_animate_raises_the_screw(page, tmp_path):
    finished = run("show", JACK, "--animate", "--port", page.port, HOME=str(tmp_path))
    assert finished.returncode == 0, finished.stderr
    eventually(lambda: "1. Винт" in page.text())
    resting = page.picture(tmp_path / "resting.png")
    page.evaluate("""{
        const slider = document.querySelector(".tcv_animation_slider");
        slider.value = 0.2 * slider.max;
        slider.dispatchEvent(new Event("input", {bubbles: true}));
    }""")
    moved = page.picture(tmp_path / "moved.png")
    changed = abs(moved - resting).max(axis=0) > 30
    assert changed.mean() > 0.003 and changed[resting[2] - resting[0] > 40].mean() < 0.05  # the body stands still
