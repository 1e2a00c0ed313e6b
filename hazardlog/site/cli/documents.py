"""Reading a JSON file that a person wrote, with its numbers exactly as they were typed."""

import json
import sys
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any

from allocation.errors import echo
from hazardlog.site.cli.failure import Failure

MAX_BYTES = 1024 * 1024


def read_json(name: str) -> object:
    """`name` is a path, or - for standard input."""
    if name == "-":
        name, content = "Standard input", sys.stdin.buffer.read(MAX_BYTES + 1)
    else:
        with Path(name).open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    if len(content) > MAX_BYTES:
        raise Failure(f"{name} is larger than the limit of {MAX_BYTES // 2**20} MB.")
    if not content.strip():
        raise Failure(f"{name} is empty.")
    try:
        # Given bytes, `loads` tells UTF-8, UTF-16 and UTF-32 apart, with or without a byte-order mark.
        return json.loads(
            content, parse_float=Decimal, parse_int=Decimal, parse_constant=Decimal, object_pairs_hook=_object
        )
    except UnicodeDecodeError:
        raise Failure(f"{name} is not text in UTF-8 or UTF-16. Save it as UTF-8.") from None
    except json.JSONDecodeError as error:
        raise Failure(f"{name} is not JSON, at line {error.lineno}, column {error.colno}: {error.msg}.") from None
    except InvalidOperation:
        raise Failure(f"{name} holds a number whose exponent is out of range.") from None
    except RecursionError:
        raise Failure(f"{name} is nested too deeply.") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON readers let the last of two equal keys win, which here would be a silently wrong number."""
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise Failure(f"“{echo(key)}” is given twice in one object. Remove one.")
        found[key] = value
    return found
