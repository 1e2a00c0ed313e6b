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

# The first order of variables runs alone until it has made this many nodes. From then on each rival order may make
# one node for every HANDICAP of its own, and the first to finish is kept.
HEAD_START = 500_000
HANDICAP = 8
# A step cannot be interrupted, and may make a node for each pair of its operands' nodes. So a rival's step waits
# until the first order has made one node for this many pairs.
PAIRS = 64

# Pauses before each operation, with its two operands.
Steps = Generator[tuple[Any, Any], None, Any]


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
    first = _Attempt(manager, _build(graph, manager, top, inputs, next(untried), at_rest))
    while first.nodes < HEAD_START:
        if module := first.step():
            return module
    turns = {first: 0.0}
    for order in untried:
        manager = Manager()
        turns[_Attempt(manager, _build(graph, manager, top, inputs, order, at_rest))] = 0.0
    while not (module := (attempt := min(turns, key=turns.__getitem__)).step()):
        if attempt is first:
            turns[first] = first.nodes - HEAD_START
        else:
            turns[attempt] = max(attempt.nodes * HANDICAP, attempt.pairs() / PAIRS)
    return module


class _Attempt:
    def __init__(self, manager: Any, steps: Steps) -> None:
        self._manager, self._steps = manager, steps
        self.nodes = 0

    def step(self) -> Module | None:
        before = self._manager._size()[1]
        try:
            self._operands = next(self._steps)
        except StopIteration as finished:
            return finished.value
        self.nodes += max(self._manager._size()[1] - before, 0)
        return None

    def pairs(self) -> int:
        """Those of the next step. Counting takes a pass over each operand, so a lone variable is not worth it."""
        one, other = self._operands
        if any(all(child._get_id() < 2 for child in each._get_children() or ()) for each in (one, other)):
            return 0
        return one._size()[0] * other._size()[0]


def _build(graph: Graph, manager: Any, top: int, inputs: Inputs, order: list[int], at_rest: set[int]) -> Steps:
    """Makes each gate's diagram, and lets go of those that no gate still needs."""
    variables = [node for node in reversed(order) if not inputs[node]]
    made = {}
    for node in variables:
        variable = manager._defvar(str(node))
        made[node] = variable._not() if node in at_rest else variable
    waiting = Counter([each for below in inputs.values() for each in below])
    for node in order:
        if inputs[node]:
            operator, literals, k = graph.gates[node]
            operands = [made[each] if each > 0 else made[-each]._not() for each in literals]
            # From the bottom up, so that a step leaves most of the diagram as it is.
            operands.sort(key=lambda operand: operand._get_level() or 0)
            made[node] = yield from (_at_least(manager, k, operands) if k else _joined(operator, operands))
            for each in inputs[node]:
                waiting[each] -= 1
                if not waiting[each]:
                    del made[each]
    return Module(abs(top), variables, manager, made[top] if top > 0 else made[-top]._not())


def _joined(operator: str, operands: list[Any]) -> Steps:
    result = operands[0]
    for operand in operands[1:]:
        yield result, operand
        result = getattr(result, f"_{operator}")(operand)
    return result


def _at_least(manager: Any, k: int, operands: list[Any]) -> Steps:
    # at_least[n] is true when n of the operands so far are.
    at_least = [manager._value(True)] + [manager._value(False)] * k
    for done, operand in enumerate(operands, 1):
        for n in range(min(k, done), max(0, k - len(operands) + done - 1), -1):
            with_it = yield from _joined("and", [operand, at_least[n - 1]])
            at_least[n] = yield from _joined("or", [at_least[n], with_it])
    return at_least[k]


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
