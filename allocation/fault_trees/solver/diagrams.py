"""One binary decision diagram for each independent module of a graph."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from relibmss import PyBDD as Manager

from allocation.fault_trees.solver.graph import FALSE, TRUE, Graph, inputs_first
from allocation.fault_trees.solver.rewriting import independent


class Module(NamedTuple):
    """A diagram's variable is named by a node's number, and stands for an event or for an earlier module.

    Below the top, a module is its gate or the gate's complement, whichever is false when no event occurs.
    Its cut sets can then take its place in those of the module above.
    """

    node: int
    variables: list[int]
    manager: Any
    root: Any


class Table(NamedTuple):
    """A diagram in lists, children first. Rows 0 and 1 are the terminals."""

    variables: list[int]
    lows: list[int]
    highs: list[int]
    root: int

    def rows(self) -> Iterator[tuple[int, int, int]]:
        """The variable and the two children of each row but the terminals."""
        return islice(zip(self.variables, self.lows, self.highs, strict=True), 2, None)


def modules(graph: Graph, top: int) -> list[Module]:
    """Each comes after those that it uses, and the top's is last."""
    alone = independent(graph, top) - {abs(top)}
    at_rest = {TRUE}
    built = []
    for node in graph.walk(top):
        at_rest.add(node if node == TRUE or (node in graph.gates and graph.holds(node, at_rest)) else -node)
        if node in alone:
            built.append(_module(graph, -node if node in at_rest else node, alone, at_rest))
    return [*built, _module(graph, top, alone, at_rest)]


def _module(graph: Graph, top: int, alone: set[int], at_rest: set[int]) -> Module:
    if top in (TRUE, FALSE):
        manager = Manager()
        return Module(TRUE, [], manager, manager._value(top == TRUE))
    root = abs(top)

    def below(node: int) -> Sequence[int]:
        return () if node in alone and node != root else graph.below(node)

    inputs = {node: below(node) for node in inputs_first(root, below)}
    order = next(_orders(root, inputs))
    manager = Manager()
    variables = [node for node in reversed(order) if not inputs[node]]
    made = {}
    for node in variables:
        variable = manager._defvar(str(node))
        made[node] = variable._not() if node in at_rest else variable
    for _ in _build(graph, manager, order, inputs, made):
        pass
    return Module(root, variables, manager, made[root] if top > 0 else made[root]._not())


def _orders(root: int, inputs: dict[int, Sequence[int]]) -> Iterator[list[int]]:
    size: dict[int, int] = {}
    for node, below in inputs.items():
        size[node] = sum([size[each] for each in below]) or 1
    yield list(inputs_first(root, lambda node: sorted(inputs[node], key=lambda each: -size[each])))


def _build(
    graph: Graph, manager: Any, order: list[int], inputs: dict[int, Sequence[int]], made: dict[int, Any]
) -> Iterator[None]:
    """Makes each gate's diagram, pausing after each step, and lets go of those that no gate still needs."""
    waiting = Counter([each for below in inputs.values() for each in below])
    for node in order:
        if inputs[node]:
            operator, literals, k = graph.gates[node]
            operands = [made[each] if each > 0 else made[-each]._not() for each in literals]
            operands.sort(key=lambda operand: operand._get_level() or 0)
            if operator == "atleast":
                # at_least[n] is true when n of the operands so far are.
                at_least = [manager._value(True)] + [manager._value(False)] * k
                for done, operand in enumerate(operands, 1):
                    for n in range(min(k, done), max(0, k - len(operands) + done - 1), -1):
                        at_least[n] = operand._ifelse(at_least[n - 1], at_least[n])
                    yield
                result = at_least[k]
            else:
                result = operands[0]
                for operand in operands[1:]:
                    result = getattr(result, f"_{operator}")(operand)
                    yield
            made[node] = result
            for each in inputs[node]:
                waiting[each] -= 1
                if not waiting[each]:
                    del made[each]


def table(root: Any) -> Table:
    """Copies a diagram, or a family of sets, out of the library."""
    rows = {0: 0, 1: 1}
    variables, lows, highs = [0, 0], [0, 1], [0, 1]
    numbers: dict[str, int] = {}
    stack = [] if root._get_id() in rows else [(root, *root._get_children())]
    while stack:
        node, low, high = stack[-1]
        if (low_row := rows.get(low._get_id())) is None:
            stack.append((low, *low._get_children()))
        elif (high_row := rows.get(high._get_id())) is None:
            stack.append((high, *high._get_children()))
        else:
            stack.pop()
            label = node._get_label()
            rows[node._get_id()] = len(variables)
            variables.append(numbers.get(label) or numbers.setdefault(label, int(label)))
            lows.append(low_row)
            highs.append(high_row)
    return Table(variables, lows, highs, rows[root._get_id()])
