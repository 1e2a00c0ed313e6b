"""A tree's logic as a graph of numbers, in which equal gates are one gate and no constant is left.

A literal is a node's number, negative for its complement. Nothing here recurses, so depth is no limit.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from allocation.fault_trees.logic import Logic

TRUE, FALSE = 1, -1
DUAL = {"and": "or", "or": "and"}

Key = TypeVar("Key", bound=Hashable)


class Gate(NamedTuple):
    operator: str
    inputs: tuple[int, ...]
    k: int = 0


def inputs_first(top: Key, below: Callable[[Key], Iterable[Key]]) -> Iterator[Key]:
    """Everything that `top` reaches, depth first, each once and after what is below it."""
    seen = {top}
    stack = [(top, iter(below(top)))]
    while stack:
        for node in stack[-1][1]:
            if node not in seen:
                seen.add(node)
                stack.append((node, iter(below(node))))
                break
        else:
            yield stack.pop()[0]


class Graph:
    """Gates are only ever added, so a rewritten graph is a new top in the same store."""

    def __init__(self) -> None:
        self.events: dict[int, str] = {}
        self.gates: dict[int, Gate] = {}
        self._below: list[Sequence[int]] = [(), ()]
        self._known: dict[Hashable, int] = {}

    def event(self, name: str) -> int:
        self.events[len(self._below)] = name
        self._below.append(())
        return len(self._below) - 1

    def gate(self, operator: str, inputs: Iterable[int], k: int = 0) -> int:
        if operator == "atleast":
            return self._at_least(list(inputs), k)
        if operator == "xor":
            return self._differ(*inputs)
        decisive = TRUE if operator == "or" else FALSE
        kept = dict.fromkeys(inputs)
        kept.pop(-decisive, None)
        if decisive in kept or any(-literal in kept for literal in kept):
            return decisive
        if len(kept) < 2:
            return next(iter(kept), -decisive)
        return self._store(operator, tuple(kept))

    def walk(self, top: int) -> list[int]:
        """The nodes at and below a literal, inputs first."""
        return list(inputs_first(abs(top), self._below.__getitem__))

    def below(self, node: int) -> Sequence[int]:
        return self._below[node]

    def occurs(self, top: int, events: Callable[[str], bool]) -> bool:
        """Whether the literal is true when just these events occur."""
        true = {TRUE}
        for node in self.walk(top):
            holds = self.holds(node, true) if node in self.gates else node == TRUE or events(self.events[node])
            true.add(node if holds else -node)
        return top in true

    def holds(self, node: int, true: set[int]) -> bool:
        operator, inputs, k = self.gates[node]
        count = sum(literal in true for literal in inputs)
        return count == 1 if operator == "xor" else count >= {"and": len(inputs), "or": 1}.get(operator, k)

    def _at_least(self, inputs: list[int], k: int) -> int:
        """An input that is named twice counts twice."""
        k -= inputs.count(TRUE)
        inputs = [literal for literal in inputs if abs(literal) != TRUE]
        if not 0 < k <= len(inputs):
            return TRUE if k <= 0 else FALSE
        if k in (1, len(inputs)):
            return self.gate("or" if k == 1 else "and", inputs)
        return self._store("atleast", tuple(inputs), k)

    def _differ(self, one: int, other: int) -> int:
        if abs(one) == abs(other):
            return FALSE if one == other else TRUE
        if TRUE in (abs(one), abs(other)):
            return -one * other
        return self._store("xor", (one, other))

    def _store(self, operator: str, inputs: tuple[int, ...], k: int = 0) -> int:
        node = self._known.setdefault((operator, k, *sorted(inputs)), len(self._below))
        if node == len(self._below):
            self.gates[node] = Gate(operator, inputs, k)
            self._below.append([abs(literal) for literal in inputs])
        return node


def read(logic: Logic, top: str) -> tuple[Graph, int, bool]:
    """The graph below `top`, the top's literal, and whether there is a NOT or XOR below it."""
    graph = Graph()
    literals: dict[str, int] = {}
    negations = False
    for name in inputs_first(top, lambda name: logic.gates[name].inputs if name in logic.gates else ()):
        if name in logic.gates:
            operator, inputs, k = logic.gates[name]
            negations |= operator in ("not", "xor")
            below = [literals[each] for each in inputs]
            literals[name] = -below[0] if operator == "not" else graph.gate(operator, below, k)
        elif name in logic.constants:
            literals[name] = TRUE if logic.constants[name] else FALSE
        else:
            literals[name] = graph.event(name)
    return graph, literals[top], negations
