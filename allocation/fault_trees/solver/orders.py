"""Orders of a module's variables. Each is a depth-first walk, and they differ in which input they visit first."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from allocation.fault_trees.solver.graph import inputs_first

# The nodes below each node of a module, inputs first. A variable has none.
Inputs = dict[int, Sequence[int]]

DEEP = 100


def orders(top: int, inputs: Inputs) -> Iterator[list[int]]:
    """The most promising first. Each lists every node, with the variables from the top of the diagram down."""

    def walk(rank: Callable[[int], float]) -> list[int]:
        return list(inputs_first(top, lambda node: sorted(inputs[node], key=rank)))

    size: dict[int, int] = {}
    depth: dict[int, int] = {}
    for node, below in inputs.items():
        size[node] = sum([size[each] for each in below]) or 1
        depth[node] = 1 + max([depth[each] for each in below], default=0)
    if depth[top] > DEEP:
        # In a long chain each gate then adds to the top of the diagram, and does not have to make all of it again.
        yield walk(size.__getitem__)
    yield walk(lambda node: -size[node])

    # The top's weight of 1 is shared out equally at each gate, which favours what is near the top or much used.
    weight = defaultdict(float, {top: 1.0})
    for node in reversed(inputs):
        for each in inputs[node]:
            weight[each] += weight[node] / len(inputs[node])
    yield walk(lambda node: -weight[node])

    yield list(inputs)
