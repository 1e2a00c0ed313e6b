"""One binary decision diagram for each independent module of a graph."""

from collections import Counter
from collections.abc import Generator, Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

from allocation.fault_trees.solver.graph import FALSE, TRUE, Graph, inputs_first
from allocation.fault_trees.solver.orders import Inputs, orders
from allocation.fault_trees.solver.rewriting import independent

try:
    from relibmss import PyBDD as Manager
except ImportError:
    from allocation.fault_trees.solver.plain import Manager

# The first order of variables runs alone until it has made this many nodes. From then on each other order may make
# one node for every HANDICAP of its own, and the first to finish is kept.
HEAD_START = 500_000
HANDICAP = 8


class Table(NamedTuple):
    """A diagram in lists, children first. Rows 0 and 1 are the terminals."""

    variables: list[int]
    lows: list[int]
    highs: list[int]
    root: int

    def rows(self) -> Iterator[tuple[int, int, int]]:
        """The variable and the two children of each row but the terminals."""
        return islice(zip(self.variables, self.lows, self.highs, strict=True), 2, None)


class Module:
    """A diagram's variable is named by a node's number, and stands for an event or for an earlier module.

    Below the top, a module is its gate or the gate's complement, whichever is false when no event occurs.
    Its cut sets can then take its place in those of the module above.
    """

    def __init__(self, node: int, variables: list[int], manager: Any, root: Any) -> None:
        self.node, self.variables, self.root = node, variables, root
        # The diagram lives only as long as its manager.
        self._manager = manager

    @cached_property
    def table(self) -> Table:
        return _copied(self.root)


def modules(graph: Graph, top: int) -> list[Module]:
    """Each comes after those that it uses, and the top's is last."""
    manager = Manager()
    if top in (TRUE, FALSE):
        return [Module(TRUE, [], manager, manager._value(top == TRUE))]
    alone = independent(graph, top) - {abs(top)}
    at_rest: set[int] = set()
    built = []
    for node in graph.walk(top):
        at_rest.add(node if node in graph.gates and graph.holds(node, at_rest) else -node)
        if node in alone:
            built.append(_module(graph, manager, -node if node in at_rest else node, alone, at_rest))
    return [*built, _module(graph, manager, top, alone, at_rest)]


def _module(graph: Graph, manager: Any, top: int, alone: set[int], at_rest: set[int]) -> Module:
    """No order of variables suits every tree, so where the first proves costly the others race it."""

    def below(node: int) -> Sequence[int]:
        return () if node in alone and node != abs(top) else graph.below(node)

    inputs = {node: below(node) for node in inputs_first(abs(top), below)}
    untried = orders(abs(top), inputs)
    runners = [_build(graph, manager, top, inputs, next(untried), at_rest)]
    spent = [-HEAD_START]
    while True:
        turn = spent.index(min(spent))
        try:
            spent[turn] += next(runners[turn]) * (HANDICAP if turn else 1)
        except StopIteration as finished:
            return finished.value
        if min(spent) > 0 and (order := next(untried, None)):
            runners.append(_build(graph, Manager(), top, inputs, order, at_rest))
            spent.append(0)


def _build(
    graph: Graph, manager: Any, top: int, inputs: Inputs, order: list[int], at_rest: set[int]
) -> Generator[int, None, Module]:
    """Makes each gate's diagram, and pauses after each step to say how many nodes that took."""
    variables = [node for node in reversed(order) if not inputs[node]]
    made = {}
    for node in variables:
        variable = manager._defvar(str(node))
        made[node] = variable._not() if node in at_rest else variable
    waiting = Counter([each for below in inputs.values() for each in below])
    size = manager._size()[1]
    for node in order:
        if inputs[node]:
            operator, literals, k = graph.gates[node]
            operands = [made[each] if each > 0 else made[-each]._not() for each in literals]
            for made[node] in _steps(manager, operator, operands, k):
                before, size = size, manager._size()[1]
                yield max(size - before, 0)
            for each in inputs[node]:
                waiting[each] -= 1
                if not waiting[each]:
                    del made[each]
    return Module(abs(top), variables, manager, made[top] if top > 0 else made[-top]._not())


def _steps(manager: Any, operator: str, operands: list[Any], k: int) -> Iterator[Any]:
    """The last is the gate's diagram. It grows from the bottom, so that a step leaves most of it as it is."""
    operands.sort(key=lambda operand: operand._get_level() or 0)
    if operator == "atleast":
        # at_least[n] is true when n of the operands so far are.
        at_least = [manager._value(True)] + [manager._value(False)] * k
        for done, operand in enumerate(operands, 1):
            for n in range(min(k, done), max(0, k - len(operands) + done - 1), -1):
                at_least[n] = operand._ifelse(at_least[n - 1], at_least[n])
            yield at_least[k]
    else:
        result = operands[0]
        for operand in operands[1:]:
            result = getattr(result, f"_{operator}")(operand)
            yield result


def _copied(root: Any) -> Table:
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
