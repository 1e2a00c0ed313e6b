"""Work out a safety integrity level from a JSON file. Needs no database."""

import json
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from hazardlog.site.cli.documents import read_json
from hazardlog.site.cli.failure import Failure

if TYPE_CHECKING:
    from allocation import Result


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help='holds {"method": ..., "inputs": ...}; - is standard input')
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def run(arguments: Namespace) -> None:
    from allocation import InputError, allocate_document

    try:
        result = allocate_document(read_json(arguments.file))
    except InputError as error:
        raise Failure(str(error)) from None
    print(json.dumps(result.to_json(), indent=2) if arguments.json else _report(result))


def _report(result: "Result") -> str:
    from allocation import get_method
    from allocation.numbers import format_number, format_rate

    lines = [f"Result: {result.level.label}"]
    if result.thr is not None:
        lines.append(f"Tolerable hazard rate: {format_rate(result.thr)}")
    if result.pfd is not None:
        lines.append(f"Tolerable probability of failure on demand: {format_number(result.pfd)}")
    lines += [f"Method: {get_method(result.method).title}", "", "Working"]
    lines += [f"{number:>3}. {step}" for number, step in enumerate(result.steps, start=1)]
    lines += [f"\nWarning: {warning}" for warning in result.warnings]
    return "\n".join(lines)
