"""Running a calculation in a child process, so that too hard a one ends in a message."""

import math
import os
import pickle
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import BinaryIO, NoReturn, TypeVar

from allocation.errors import InputError

T = TypeVar("T")

SECONDS = 60
MEGABYTES = 4096
MAX_SECONDS = 1_000_000
MIN_MEGABYTES = 64
MAX_MEGABYTES = 2**24

_CHILD = (
    "import sys; sys.path[:] = sys.argv[3:]; from allocation.fault_trees.limits import _serve; "
    "_serve(float(sys.argv[1]), int(sys.argv[2]))"
)
_ADVICE = "Split the tree, ask for less, or raise the limit."


class TooHard(Exception):
    """The calculation did not finish within its limits. The message is for the person who asked."""


def run_apart(work: Callable[[], T], *, seconds: float = SECONDS, megabytes: int = MEGABYTES, fork: bool = False) -> T:
    """What `work` returns or raises, or `TooHard`.

    It runs in a new interpreter, so it must be fit to pickle, as a `functools.partial` of a module's function is.
    `fork` starts sooner, but is safe only in a process that has no other threads.
    """
    if not 0 < seconds <= MAX_SECONDS:
        raise InputError({"seconds": f"The time limit must be above 0 and at most {MAX_SECONDS:,} seconds."})
    if not MIN_MEGABYTES <= megabytes <= MAX_MEGABYTES:
        raise InputError({"megabytes": f"The memory limit must be from {MIN_MEGABYTES} to {MAX_MEGABYTES:,} MB."})
    start = _forked if fork and sys.platform == "linux" else _spawned
    status, answer = start(work, seconds, int(megabytes))
    if status is None or (sys.platform != "win32" and status == -signal.SIGALRM):
        raise TooHard(f"The calculation did not finish within the limit of {seconds:g} s. {_ADVICE}")
    if status:
        raise TooHard(f"The solver stopped, most likely at the memory limit of {megabytes:,} MB. {_ADVICE}")
    result: T
    result, error = pickle.loads(answer)
    if error is not None:
        raise error
    return result


def _spawned(work: Callable[[], object], seconds: float, megabytes: int) -> tuple[int | None, bytes]:
    import subprocess

    command = [sys.executable, "-c", _CHILD, str(seconds), str(megabytes), *map(str, sys.path)]
    try:
        done = subprocess.run(command, input=pickle.dumps(work), capture_output=True, timeout=seconds, check=False)
    except subprocess.TimeoutExpired:
        return None, b""
    if done.returncode == 1:
        raise RuntimeError(f"The solver's process did not start: {done.stderr.decode(errors='replace')[-2000:]}")
    return done.returncode, done.stdout


def _forked(work: Callable[[], object], seconds: float, megabytes: int) -> tuple[int | None, bytes]:
    reading, writing = os.pipe()
    child = os.fork()
    if not child:
        os.close(reading)
        _answer(work, os.fdopen(writing, "wb"), seconds, megabytes)
    try:
        os.close(writing)
        with os.fdopen(reading, "rb") as pipe:
            answer = pipe.read()
    except BaseException:
        os.kill(child, signal.SIGKILL)
        raise
    finally:
        status = os.waitpid(child, 0)[1]
    return os.waitstatus_to_exitcode(status), answer


def _serve(seconds: float, megabytes: int) -> NoReturn:
    _answer(lambda: pickle.load(sys.stdin.buffer)(), os.fdopen(os.dup(1), "wb"), seconds, megabytes)


def _answer(work: Callable[[], object], pipe: BinaryIO, seconds: float, megabytes: int) -> NoReturn:
    status = 3
    try:
        # Native code that runs out of memory says so on its own, in words that help nobody.
        quiet = os.open(os.devnull, os.O_WRONLY)
        os.dup2(quiet, 1)
        os.dup2(quiet, 2)
        _confine(seconds, megabytes)
        try:
            outcome: tuple[object, Exception | None] = (work(), None)
        except Exception as error:
            # A thread that cannot start has found no memory for its stack.
            if isinstance(error, MemoryError | RecursionError) or str(error) == "can't start new thread":
                raise
            import traceback

            error.add_note(traceback.format_exc())
            outcome = (None, error)
        pickle.dump(outcome, pipe)
        pipe.flush()
        status = 0
    finally:
        os._exit(status)


def _confine(seconds: float, megabytes: int) -> None:
    """The system enforces both limits, so they hold in native code and after the parent has gone."""
    if sys.platform == "win32":
        import faulthandler

        faulthandler.dump_traceback_later(seconds + 1, exit=True)
        return
    import resource

    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGALRM])
    signal.setitimer(signal.ITIMER_REAL, max(seconds, 1e-6))
    for kind, limit in ((resource.RLIMIT_CORE, 0), (resource.RLIMIT_AS, megabytes * 2**20)):
        present = resource.getrlimit(kind)[0]
        if limit < (math.inf if present == resource.RLIM_INFINITY else present):
            # macOS does not take a limit on memory.
            with suppress(ValueError, OSError):
                resource.setrlimit(kind, (limit, limit))
