"""Solve the fault trees and event trees in Open-PSA files. Needs no database."""

import gc
import json
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from hazardlog.site.cli.failure import Failure


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("files", metavar="FILE", nargs="+", help="Open-PSA XML; - is standard input")
    add("--json", action="store_true", help="print the results as JSON")
    add("--mission-time", metavar="HOURS", type=_hours, default=8760, help="default 8760")
    add("--cut-sets", metavar="N", type=_whole(0, 100_000), default=20, help="how many to list; default 20")
    add("--importance", action="store_true", help="with --cut-sets 0, give a large tree's importances too")
    add("--samples", metavar="N", type=_whole(0, 100_000), default=0, help="sample the uncertain numbers N times")
    add("--seed", metavar="N", type=_whole(0, 2**53), default=1, help="of the samples; default 1")
    add("--time-limit", metavar="SECONDS", type=_whole(1, 10**6), default=300, help="for each model; default 300")
    add("--memory-limit", metavar="MB", type=_whole(64, 2**24), default=4096, help="for each model; default 4096")


def run(arguments: Namespace) -> None:
    # Reading makes many objects and no garbage.
    gc.disable()
    try:
        _run(arguments)
    finally:
        gc.enable()


def _run(arguments: Namespace) -> None:
    from allocation import open_psa
    from allocation.errors import InputError
    from allocation.fault_trees.analysis import analyse
    from allocation.fault_trees.limits import TooHard, run_apart

    try:
        contents = [_read(name, open_psa.MAX_BYTES) for name in dict.fromkeys(arguments.files)]
        models = open_psa.read_models(contents, also=("define-initiating-event", "define-event-tree"))
        event_trees = [(model.files, tree) for model in models if model.others for tree in _event_trees(model.others)]
    except InputError as error:
        raise Failure(str(error)) from None
    results = []
    for model in (model for model in models if model.tree.gates):
        work = partial(
            analyse,
            model.tree,
            mission_hours=arguments.mission_time,
            cut_sets=arguments.cut_sets,
            importance=arguments.importance or arguments.cut_sets > 0 or None,
            samples=arguments.samples,
            seed=arguments.seed,
        )
        try:
            found = run_apart(work, seconds=arguments.time_limit, megabytes=arguments.memory_limit, fork=True)
        except InputError as error:
            raise Failure(f"{', '.join(model.files)}: {' '.join(error.errors.values())}") from None
        except TooHard as error:
            raise Failure(f"{', '.join(model.files)}: {error}") from None
        results += [(model.files, result) for result in found]
    if arguments.json:
        parts: dict[str, list[Any]] = {"results": results, "event_trees": event_trees}
        document = {name: [each.to_json() | {"files": files} for files, each in part] for name, part in parts.items()}
        print(json.dumps(document, indent=2))
    else:
        from allocation.fault_trees.report import report

        reports = [report(result, files if len(models) > 1 else ()) for files, result in results]
        print("\n\n".join([*reports, *(tree.report() for _, tree in event_trees)]))


def _event_trees(elements: list[Any]) -> list[Any]:
    from allocation.event_trees.open_psa import from_elements

    return from_elements(elements)


def _read(name: str, limit: int) -> tuple[str, bytes]:
    if name == "-":
        return "Standard input", sys.stdin.buffer.read(limit + 1)
    with Path(name).open("rb") as file:
        return name, file.read(limit + 1)


def _hours(text: str) -> float:
    from allocation.numbers import NumberError, parse_number

    try:
        hours = float(parse_number(text))
    except NumberError as error:
        raise ArgumentTypeError(str(error)) from None
    if not 0 < hours <= 1e9:
        raise ArgumentTypeError("The mission time must be above 0 and at most 1e9 hours.")
    return hours


def _whole(least: int, most: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not (text.isdecimal() and len(text) < 20 and least <= int(text) <= most):
            raise ArgumentTypeError(f"Give a whole number from {least} to {most}.")
        return int(text)

    return read
