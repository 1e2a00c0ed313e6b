"""The few parts of relibmss's diagrams that the solver uses, in Python, for machines that it has no wheel for."""

from typing import Any

from allocation.fault_trees.solver.graph import inputs_first


class Manager:
    def __init__(self) -> None:
        self.labels: list[str] = []
        self.rows = [(-1, 0, 0), (-1, 1, 1)]
        self.unique: dict[tuple[int, int, int], int] = {}
        self.done: dict[tuple[int, int, int], int] = {}

    def _defvar(self, label: str) -> "Node":
        self.labels.append(label)
        return Node(self, self.row(len(self.labels) - 1, 0, 1))

    def _value(self, value: bool) -> "Node":
        return Node(self, int(value))

    def _size(self) -> tuple[int, int, int]:
        return len(self.labels), len(self.rows), len(self.done)

    def row(self, level: int, low: int, high: int) -> int:
        if low == high:
            return low
        key = level, low, high
        found = self.unique.setdefault(key, len(self.rows))
        if found == len(self.rows):
            self.rows.append(key)
        return found

    def choose(self, condition: int, then: int, otherwise: int) -> int:
        if condition < 2 or then == otherwise:
            return then if condition else otherwise
        if then in (1, condition) and otherwise in (0, condition):
            return condition
        found = self.done.get(key := (condition, then, otherwise))
        if found is None:
            (a, a0, a1), (b, b0, b1), (c, c0, c1) = self.rows[condition], self.rows[then], self.rows[otherwise]
            level = max(a, b, c)
            if a < level:
                a0 = a1 = condition
            if b < level:
                b0 = b1 = then
            if c < level:
                c0 = c1 = otherwise
            found = self.done[key] = self.row(level, self.choose(a0, b0, c0), self.choose(a1, b1, c1))
        return found


class Node:
    def __init__(self, manager: Manager, row: int) -> None:
        self.manager, self.row = manager, row

    def _ifelse(self, then: "Node", otherwise: "Node") -> "Node":
        if len(self.manager.done) > 2**20:
            self.manager.done.clear()
        return Node(self.manager, self.manager.choose(self.row, then.row, otherwise.row))

    def _and(self, other: "Node") -> "Node":
        return self._ifelse(other, self.manager._value(False))

    def _or(self, other: "Node") -> "Node":
        return self._ifelse(self.manager._value(True), other)

    def _not(self) -> "Node":
        return self._ifelse(self.manager._value(False), self.manager._value(True))

    def _xor(self, other: "Node") -> "Node":
        return self._ifelse(other._not(), other)

    def _size(self) -> tuple[int]:
        return (sum(1 for _ in inputs_first(self.row, lambda row: self.manager.rows[row][1:])),)

    def _get_id(self) -> int:
        return self.row

    def _get_level(self) -> int:
        return self.manager.rows[self.row][0]

    def _get_label(self) -> str:
        return self.manager.labels[self._get_level()]

    def _get_children(self) -> tuple["Node", "Node"]:
        _, low, high = self.manager.rows[self.row]
        return Node(self.manager, low), Node(self.manager, high)

    def _prob(self, chances: dict[str, float], _: Any) -> float:
        known = {0: 0.0, 1: 1.0}

        def of(row: int) -> float:
            if row not in known:
                level, low, high = self.manager.rows[row]
                chance = chances[self.manager.labels[level]]
                known[row] = chance * of(high) + (1 - chance) * of(low)
            return known[row]

        return of(self.row)
