"""A tree's forks as indented text, one branch a line: `Barrier | branch | probability | outcome`."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NoReturn

from allocation.event_trees.checks import refuse
from allocation.event_trees.model import MAX_BARRIERS, MAX_PATHS

MAX_LINES = 4 * MAX_PATHS

_BAR = re.compile(r"(?<!\\)\|")


@dataclass
class Outline:
    """`fork` is for `read_tree`, and `lines` says on which line each of its parts was written."""

    fork: dict[str, Any]
    lines: dict[str, int] = field(default_factory=dict)
    outcomes: list[str] = field(default_factory=list)

    def located(self, path: str, message: str) -> str:
        """One of `read_tree`'s messages, with its line."""
        while path and path not in self.lines:
            path = path.rpartition(".")[0]
        return f"Line {self.lines[path]}: {message}" if path else message


def write_outline(fork: Mapping[str, Any]) -> str:
    return "\n".join(_written(fork, 0))


def _written(fork: Mapping[str, Any], depth: int) -> Iterator[str]:
    for branch in fork["branches"]:
        cells = [fork["barrier"], branch["state"], branch["probability"], *filter(None, [branch.get("outcome")])]
        yield "  " * depth + " | ".join(cell.replace("|", "\\|") for cell in cells)
        if "fork" in branch:
            yield from _written(branch["fork"], depth + 1)


def read_outline(text: str) -> Outline:
    """A line that leaves its barrier out has that of the branch above it."""
    rows = [(number, line.expandtabs(4)) for number, line in enumerate(text.splitlines(), 1) if line.strip()]
    if not rows or len(rows) > MAX_LINES:
        refuse("fork", f"Write one branch a line, on at most {MAX_LINES:,} lines.")
    outline = Outline({})
    # The forks that are still open, from the first to the latest: indent, path and data.
    opened: list[tuple[int, str, dict[str, Any]]] = []
    for number, line in rows:
        indent = len(line) - len(line.lstrip())
        cells = [" ".join(cell.replace("\\|", "|").split()) for cell in _BAR.split(line)]
        if len(cells) not in (3, 4):
            _wrong(number, "Write barrier | branch | probability, and then | outcome where the path ends.")
        if not opened or indent > opened[-1][0]:
            opened.append((indent, *_open(outline, opened, number, cells[0])))
        while len(opened) > 1 and indent < opened[-1][0]:
            opened.pop()
        level, path, fork = opened[-1]
        if indent != level:
            _wrong(number, "It is indented differently from the other branches of its barrier.")
        if cells[0] not in ("", fork["barrier"]):
            _wrong(number, "It names another barrier than the branch above it. Indent it under the branch it follows.")
        outline.lines[f"{path}.branches.{len(fork['branches'])}"] = number
        fork["branches"].append({"state": cells[1], "probability": cells[2]})
        if len(cells) == 4 and cells[3]:
            fork["branches"][-1]["outcome"] = cells[3]
            outline.outcomes.append(cells[3])
    return outline


def _open(
    outline: Outline, opened: list[tuple[int, str, dict[str, Any]]], number: int, barrier: str
) -> tuple[str, dict[str, Any]]:
    if len(opened) == MAX_BARRIERS:
        _wrong(number, f"A tree can have {MAX_BARRIERS} barriers.")
    path, fork = "fork", outline.fork
    if opened:
        _, above, parent = opened[-1]
        path = f"{above}.branches.{len(parent['branches']) - 1}.fork"
        fork = parent["branches"][-1]["fork"] = {}
    fork.update(barrier=barrier, branches=[])
    outline.lines[path] = number
    return path, fork


def _wrong(number: int, message: str) -> NoReturn:
    refuse("fork", f"Line {number}: {message}")
