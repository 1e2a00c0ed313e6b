"""A matrix while it is being typed: any text in any field, so that it can be rearranged before it is right."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import takewhile
from typing import Any, Self

from hazardlog.projects.matrix import Matrix

FEWEST, MOST = 2, 10

TEXTS = ("name", "source", "note", "rate_basis")
COLUMNS = {
    "severities": ("code", "name", "definition", "category"),
    "frequencies": ("code", "name", "definition", "from_rate"),
    "classes": ("code", "name", "rule", "colour", "from_score"),
}
BY_CELL, BY_SCORE = "cell", "score"

_COMMAND = re.compile(rf"(add|remove|up|down):({'|'.join(COLUMNS)}):([0-9])")


@dataclass
class Draft:
    """A cell holds the position of its class, not its code, so that a class can be recoded while it is in use."""

    top: dict[str, Any]
    rows: dict[str, list[dict[str, str]]]
    cells: list[list[int | None]]

    @classmethod
    def of(cls, matrix: Matrix) -> Self:
        stored = matrix.dump()
        is_additive = any(item.from_score for item in matrix.classes)
        top = {name: stored[name] for name in (*TEXTS, "human_error_is_frequent")}
        rows = {
            kind: [{name: str(row[name] or "") for name in names} for row in stored[kind]]
            for kind, names in COLUMNS.items()
        }
        cells: list[list[int | None]] = [[matrix.classes.index(c.risk_class) for c in row] for row in matrix.rows]
        return cls(top | {"classing": BY_SCORE if is_additive else BY_CELL}, rows, cells)

    @classmethod
    def posted(cls, data: Mapping[str, Any]) -> Self:
        top = {name: data.get(name, "") for name in (*TEXTS, "classing")}
        top["human_error_is_frequent"] = data.get("human_error_is_frequent", "False") != "False"
        rows = {}
        for kind, names in COLUMNS.items():
            count = max(FEWEST, len(list(takewhile(data.__contains__, (f"{kind}_{n}_code" for n in range(MOST))))))
            rows[kind] = [{name: data.get(f"{kind}_{n}_{name}", "") for name in names} for n in range(count)]
        positions = {str(n): n for n in range(len(rows["classes"]))}
        cells = [
            [positions.get(data.get(f"cells_{y}_{x}", "")) for x in range(len(rows["severities"]))]
            for y in range(len(rows["frequencies"]))
        ]
        return cls(top, rows, cells)

    def values(self) -> dict[str, Any]:
        """By the names of the form's fields, which are `read_matrix`'s paths with underscores."""
        values = dict(self.top)
        for kind, rows in self.rows.items():
            values |= {f"{kind}_{n}_{name}": text for n, row in enumerate(rows) for name, text in row.items()}
        return values | {f"cells_{y}_{x}": cell for y, row in enumerate(self.cells) for x, cell in enumerate(row)}

    def definition(self) -> dict[str, Any]:
        top = dict(self.top)
        is_additive = top.pop("classing") == BY_SCORE
        classes = [
            row | {"from_score": _whole(row["from_score"]) if is_additive else None} for row in self.rows["classes"]
        ]
        codes = {n: row["code"].strip() for n, row in enumerate(self.rows["classes"])}
        cells = [[None if cell is None else codes[cell] for cell in row] for row in self.cells]
        return top | self.rows | {"classes": classes, "cells": cells}

    def rearrange(self, command: str) -> str | None:
        """Carry out a button such as `up:classes:2`, and name the field that should have the focus."""
        match = _COMMAND.fullmatch(command)
        if not match or int(match[3]) >= len(self.rows[match[2]]):
            return None
        verb, kind, at = match[1], match[2], int(match[3])
        # For each row of the result, where it stood before. None is a new row.
        order: list[int | None] = list(range(len(self.rows[kind])))
        if verb == "add" and len(order) < MOST:
            at += 1
            order.insert(at, None)
        elif verb == "remove" and len(order) > FEWEST:
            del order[at]
            at = min(at, len(order) - 1)
        elif verb in ("up", "down") and 0 <= (to := at + (1 if verb == "down" else -1)) < len(order):
            order[at], order[to] = order[to], order[at]
            at = to
        self._reorder(kind, order)
        return f"{kind}_{at}_code"

    def _reorder(self, kind: str, order: list[int | None]) -> None:
        """Cells follow their level or class. Those of a new level or a removed class are left for a person."""
        if kind == "severities":
            self.cells = [[None if x is None else row[x] for x in order] for row in self.cells]
        elif kind == "frequencies":
            self.cells = [[None] * len(self.rows["severities"]) if y is None else self.cells[y] for y in order]
        else:
            moved: dict[int | None, int] = {old: new for new, old in enumerate(order) if old is not None}
            self.cells = [[moved.get(cell) for cell in row] for row in self.cells]
        self.rows[kind] = [dict.fromkeys(COLUMNS[kind], "") if n is None else self.rows[kind][n] for n in order]


def _whole(text: str) -> int | str:
    """Anything but a small whole number goes on as text, for `read_matrix` to refuse."""
    return int(text) if re.fullmatch(r" *[0-9]{1,3} *", text) else text
