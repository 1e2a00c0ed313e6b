"""Making the checkout's virtual environment. Uses the standard library alone, in syntax that old Pythons read."""

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(f"Hazard Log needs Python 3.11 or newer, and {sys.executable} is {sys.version.split()[0]}.")

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(*requirements: str) -> None:
    """Install Hazard Log and these requirements files, but only what has changed since the last time."""
    try:
        if not _succeeds(PYTHON, "-c", "import pip, sys; sys.exit(sys.version_info < (3, 11))"):
            _make_venv()
        pending = [name for name in requirements if not _is_installed(name)]
        if pending:
            _pip(pending, *(f"--requirement={name}" for name in pending))
        if not _is_installed("pyproject.toml"):
            _pip(["pyproject.toml"], "--no-deps", "--editable", ".")
    except KeyboardInterrupt:
        sys.exit("Interrupted. Run this again to finish installing.")
    except OSError as error:
        sys.exit(f"Cannot install into {VENV}: {error}")


def hand_over(*arguments: str) -> None:
    """Become the environment's Python, so that signals and the exit status are its own."""
    command = [str(PYTHON), *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    # Windows cannot replace a process. Ctrl-C reaches the child too, which decides when to end.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))


def _make_venv() -> None:
    print(f"Making {VENV}", file=sys.stderr, flush=True)
    if not _succeeds(sys.executable, "-m", "venv", "--clear", VENV):
        sys.exit(f"Python could not make {VENV}. Is the folder writable? On Debian or Ubuntu, install python3-venv.")


def _pip(sources: list[str], *arguments: str) -> None:
    print(f"Installing from {' and '.join(sources)}; this happens once.", file=sys.stderr, flush=True)
    command = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *arguments]
    if subprocess.call(command, cwd=ROOT):
        sys.exit("The installation failed; pip gives the cause above. Run this again once that is put right.")
    for name in sources:
        _stamp(name).write_text(_fingerprint(name))


def _is_installed(name: str) -> bool:
    return _stamp(name).exists() and _stamp(name).read_text() == _fingerprint(name)


def _stamp(name: str) -> Path:
    return VENV / f"{name}.installed"


def _fingerprint(name: str) -> str:
    # With the path, because an installed command points at the checkout, which may have been moved.
    return hashlib.sha256(bytes(ROOT) + (ROOT / name).read_bytes()).hexdigest()


def _succeeds(*command: object) -> bool:
    try:
        return subprocess.run([str(part) for part in command], capture_output=True).returncode == 0
    except OSError:
        return False
