"""Other tools to measure against, each from PyPI in an environment of its own, kept outside the checkout."""

import os
import re
import subprocess
import venv
from pathlib import Path

from filelock import FileLock
from platformdirs import user_cache_path


def peer(requirement: str, program: str) -> Path:
    """The path of a peer's program, such as `peer("doorstop==3.1", "doorstop")`. The first call installs it."""
    folder = user_cache_path("hazardlog", appauthor=False) / "peers" / re.sub(r"[^\w.]+", "-", requirement)
    scripts, installed = folder / ("Scripts" if os.name == "nt" else "bin"), folder / "installed"
    folder.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(f"{folder}.lock"):
        if not installed.exists():
            venv.create(folder, with_pip=True, clear=True)
            subprocess.run([scripts / "python", "-m", "pip", "install", "--quiet", requirement], check=True)
            installed.touch()
    return scripts / program
