"""Sends a design to the OCP CAD Viewer, in VS Code or standing alone."""

import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import redirect_stdout, suppress
from io import StringIO
from typing import Any

import psutil
from ocp_viewer_core.state import get_ports
from ocp_viewer_core.websocket import DEFAULT_PORT, NO_VIEWER_CONFIG, WebSocketComms, port_check

from detmash.calc.catalogue import Message
from detmash.calc.errors import SpecError, speaking, suggest
from detmash.plugin.model import Model


class NoViewerError(SpecError):
    """No viewer can take a model now. The way out says how to get one."""

    def __init__(self, problem: Message, way_out: Message) -> None:
        super().__init__("", None, problem, way_out)


def find_port(asked: int | None) -> int:
    """The port that was asked for, else OCP_PORT, else that of any viewer that has registered itself."""
    named = str(asked or os.environ.get("OCP_PORT", ""))
    ports = [int(port) for port in ([named] if named else [*get_ports(), DEFAULT_PORT]) if str(port).isdecimal()]
    for port in ports:
        if _has_no_page(port):
            raise NoViewerError(Message("problem.no_page", port=port), Message("advice.open_page", port=port))
        if 0 < port < 65536 and _is_viewer(port):
            return port
    port = ports[-1] if ports else DEFAULT_PORT
    raise NoViewerError(
        Message("problem.no_viewer", port=named or port),
        Message("advice.start_viewer", line="\n  ", python=sys.executable, port=port),
    )


class Viewer:
    """Shows one design after another. Each takes over the solids that it shares with the last, and the camera."""

    def __init__(self, port: int | None, part: str | None, is_animated: bool) -> None:
        if part is not None and is_animated:
            raise SpecError("--part", part, Message("problem.part_motion"), Message("advice.part_motion"))
        self._port, self._part, self._is_animated = find_port(port), part, is_animated
        self._shown: Model | None = None

    def show(self, model: Model) -> list[str]:
        """Returns the names of the parts that had to be built."""
        with speaking(model.language):
            return self._show(model)

    def _show(self, model: Model) -> list[str]:
        product, made = model.product, model.product.made_parts()
        if self._part is not None and self._part not in made:
            raise SpecError("--part", self._part, Message("problem.no_such_part"), suggest(self._part, made))
        if self._shown:
            product.take_over(self._shown.product)
        wanted = product.components() if self._part is None else [made[self._part]]
        built = [component.name for component in wanted if not component.is_built]
        from detmash.plugin.animation import scene

        shown = product if self._part is None else made[self._part]
        shape, tracks = (
            scene(product, model.bodies, model.language) if self._is_animated else (shown.shape(model.language), [])
        )
        self._send(shape, tracks)
        self._shown = model
        return built

    def _send(self, shape: Any, tracks: Sequence[Sequence[Any]]) -> None:
        import ocp_vscode

        ocp_vscode.set_port(find_port(self._port))  # the viewer may have been closed since
        camera = ocp_vscode.Camera.KEEP if self._shown else ocp_vscode.Camera.RESET
        with warnings.catch_warnings(action="ignore"):  # it warns that the camera is kept
            ocp_vscode.show(shape, names=[shape.label], progress="", reset_camera=camera)
        if tracks:
            with redirect_stdout(StringIO()):  # it prints every path
                animation = ocp_vscode.Animation()
            for track in tracks:
                animation.add_track(*track)
            animation.animate(speed=1)


def _has_no_page(port: int) -> bool:
    """Return whether the standalone viewer listens here with no browser connected. It would drop a model unseen."""
    for process in psutil.process_iter(["cmdline"]):
        if any("ocp_viewer" in word or "ocp-viewer" in word for word in process.info["cmdline"] or ()):
            with suppress(psutil.Error):
                states = {each.status for each in process.net_connections("tcp") if each.laddr.port == port}
                if psutil.CONN_LISTEN in states:
                    return psutil.CONN_ESTABLISHED not in states
    return False


def _is_viewer(port: int) -> bool:
    with warnings.catch_warnings(action="ignore"):
        return bool(port_check(port) and WebSocketComms(port=port).workspace_config() not in (None, NO_VIEWER_CONFIG))
