"""Runs a command in the project's own environment, which it sets up first: `python run.py detmash --help`.

It needs only Python with pip, and installs nothing outside this folder and uv's cache. So it also works where the
system's pip refuses to install, as on Debian and with Homebrew.
"""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
TOOLS = FOLDER / ".tools"


def own_uv() -> str | None:
    return shutil.which("uv", path=os.pathsep.join(str(TOOLS / name) for name in ("bin", "Scripts")))


def find_uv() -> str:
    if not own_uv():
        install = [sys.executable, "-m", "pip", "install", "--quiet", "--upgrade", "--target", str(TOOLS), "uv"]
        subprocess.run(install, check=False, env={**os.environ, "PIP_USER": "0"})
    return own_uv() or shutil.which("uv") or sys.exit("uv could not be installed. On Debian: apt install python3-pip")


def main() -> int:
    command = [find_uv(), "run", "--project", str(FOLDER), *(sys.argv[1:] or ["detmash", "--help"])]
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is the command's own business
    return subprocess.run(command, check=False).returncode


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
