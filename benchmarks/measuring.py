"""What the benchmarks share: a site of their own, and one way to report a figure against its target."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from tests.running.installation import Installation

PATIENCE = 600


class Cost(NamedTuple):
    seconds: float
    processor_seconds: float
    megabytes: float


def measured(command: Sequence[Any], **options: Any) -> tuple[Cost, str]:
    """What a whole process costs, and what it prints."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, used = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"{command} failed: {output}")
    megabytes = used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Cost(time.perf_counter() - start, used.ru_utime + used.ru_stime, megabytes), output


@contextmanager
def scratch_site() -> Iterator[Installation]:
    """On SQLite, or on a database of its own where DATABASE_URL names a PostgreSQL."""
    with tempfile.TemporaryDirectory() as folder, Installation(Path(folder)) as site:
        site.env.pop("PYTHONDONTWRITEBYTECODE", None)
        yield site


def wait_until(done: Callable[[], object], pause: float) -> None:
    deadline = time.monotonic() + PATIENCE
    while not done():
        if time.monotonic() > deadline:
            raise TimeoutError(f"Nothing came in {PATIENCE} s.")
        time.sleep(pause)


def report(name: str, value: float, unit: str, *, at_most: float | None = None, at_least: float | None = None) -> None:
    verdict = ""
    if at_most is not None:
        verdict = f"at most {at_most:g}: {'met' if value <= at_most else 'MISSED'}"
    elif at_least is not None:
        verdict = f"at least {at_least:g}: {'met' if value >= at_least else 'MISSED'}"
    print(f"{name:<62} {value:>9.2f} {unit:<3} {verdict}", flush=True)
