"""What the benchmarks share: a site of their own, and one way to report a figure against its target."""

import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from tests.running.installation import Installation

PATIENCE = 600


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
