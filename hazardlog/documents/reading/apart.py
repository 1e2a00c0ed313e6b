"""Reads a workbook in a process of its own.

calamine is native code. When a file makes it ask for more memory than there is, it aborts the process, and no
exception handler is run. That process must not be the server.
"""

import os
import pickle
import signal
import subprocess
import sys
from pathlib import Path

from hazardlog.documents.reading.limits import MAX_SECONDS, Limits, damaged, out_of_memory, too_large, unreadable
from hazardlog.documents.table import Book

# Isolated and without `site`, which makes it start sooner: it is told where to look instead.
START = "import sys; sys.path[:] = sys.argv[2:]; from hazardlog.documents.reading.child import main; main()"


def read_apart(data: bytes, limits: Limits) -> Book:
    try:
        status, output = _forked(data, limits) if _has_one_thread() else _started(data, limits)
    except TimeoutError:
        raise too_large(f"Reading the file takes longer than the limit of {MAX_SECONDS} seconds.") from None
    if status == 1:
        raise RuntimeError("The reader of workbooks could not run. Its error is on standard error.")
    if status:
        raise out_of_memory() if status == -signal.SIGABRT else damaged()
    answer = pickle.loads(output)
    if isinstance(answer, Book):
        return answer
    oversized, why = answer
    raise too_large(why) if oversized else unreadable(why)


def _has_one_thread() -> bool:
    """Only then is it safe to fork, which spares a command the start of a second Python."""
    threads = Path("/proc/self/task")
    return threads.is_dir() and len(list(threads.iterdir())) == 1


def _forked(data: bytes, limits: Limits) -> tuple[int, bytes]:
    from hazardlog.documents.reading.child import answer

    receiver, sender = os.pipe()
    if not (child := os.fork()):
        try:
            os.close(receiver)
            # What Rust prints as it gives up is no part of a command's output.
            os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.alarm(MAX_SECONDS)
            with os.fdopen(sender, "wb") as output:
                answer(data, limits, output)
            os._exit(0)
        finally:
            os._exit(2)
    os.close(sender)
    with os.fdopen(receiver, "rb") as received:
        sent = received.read()
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if status == -signal.SIGALRM:
        raise TimeoutError
    return status, sent


def _started(data: bytes, limits: Limits) -> tuple[int, bytes]:
    places = [str(Path(__file__).parents[3]), *filter(None, sys.path)]
    command = [sys.executable, "-I", "-S", "-c", START, str(limits.max_rows), *places]
    try:
        child = subprocess.run(command, input=data, stdout=subprocess.PIPE, timeout=MAX_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        raise TimeoutError from None
    return child.returncode, child.stdout
