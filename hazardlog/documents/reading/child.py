"""The process that `apart` starts: a file comes in, and a book or a refusal goes out."""

import faulthandler
import gc
import pickle
import sys
from contextlib import suppress
from typing import BinaryIO

from hazardlog.core.errors import DomainError, TooLarge
from hazardlog.documents.reading.limits import MAX_MEMORY, Limits, damaged, out_of_memory
from hazardlog.documents.reading.workbook import read_workbook


def main() -> None:
    answer(sys.stdin.buffer.read(), Limits(int(sys.argv[1])), sys.stdout.buffer)


def answer(data: bytes, limits: Limits, output: BinaryIO) -> None:
    """A book, or whether the file is too large and why it is refused."""
    _limit_memory()
    faulthandler.disable()
    gc.disable()
    try:
        result = pickle.dumps(read_workbook(data, limits))
    except DomainError as refusal:
        result = _refused(refusal)
    except MemoryError:
        result = _refused(out_of_memory())
    except ImportError:
        raise
    except BaseException:
        # Each parser has errors of its own, and a panic of Rust's is not even an `Exception`.
        result = _refused(damaged())
    output.write(result)


def _refused(refusal: DomainError) -> bytes:
    return pickle.dumps((isinstance(refusal, TooLarge), refusal.errors["file"]))


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if soft == resource.RLIM_INFINITY or soft > MAX_MEMORY:
            # macOS may refuse.
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY, hard))
