"""Exact results for a fault tree, from binary decision diagrams."""

import math
import sys
import threading
from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

from allocation.fault_trees.logic import Importance, Logic, Solution
from allocation.fault_trees.solver.diagrams import Module, modules
from allocation.fault_trees.solver.graph import Graph, read
from allocation.fault_trees.solver.rewriting import simplified

__all__ = ["probabilities", "solve"]

Answer = TypeVar("Answer")

# Held while the limits on the stack, which all threads share, are raised.
_limits = threading.Lock()

APPROXIMATE_CUT_SETS = (
    "The tree has NOT or XOR gates. Its cut sets name only the events that occur, and leave out those that must not. "
    "The probability is exact."
)
# The importances of so many nodes take about a tenth of a second.
QUICK_NODES = 25_000
IMPORTANCE_LEFT_OUT = "The tree is large, so the importances and the rate were left out. --importance gives them."


def solve(logic: Logic, top: str, *, cut_sets: int = 20, importance: bool | None = True) -> Solution:
    """`cut_sets` is how many to list; 0 also leaves out their count and the single points.

    `importance=False` leaves out the importance measures, and the rate, which is made from them. None does so,
    with a warning, only where the diagrams are so large that they would take most of the time.
    """
    return _with_stack_for(logic, lambda: _solve(logic, top, cut_sets, importance))


def probabilities(logic: Logic, top: str, samples: Iterable[Mapping[str, float]]) -> list[float]:
    """The top's probability for each sample of event probabilities. An event that a sample omits keeps its own."""

    def work() -> list[float]:
        graph, literal, negations = read(logic, top)
        built = modules(graph, simplified(graph, literal))
        found = []
        for sample in samples:
            chances = _chances(logic, graph, sample)
            if chances is None:
                raise ValueError(f"An event below {top} has no probability.")
            found.append(_probability(built, chances, negations))
        return found

    return _with_stack_for(logic, work)


def _solve(logic: Logic, top: str, wanted: int, importance: bool | None) -> Solution:
    graph, literal, negations = read(logic, top)
    chances = _chances(logic, graph, {})
    built = modules(graph, simplified(graph, literal)) if wanted or chances is not None else []
    probability = None if chances is None else _probability(built, chances, negations)

    warnings: tuple[str, ...] = ()
    if importance is None:
        importance = sum(module.root._size()[0] for module in built) <= QUICK_NODES
        warnings = () if importance else (IMPORTANCE_LEFT_OUT,)

    measures: tuple[Importance, ...] = ()
    if importance and chances is not None:
        from allocation.fault_trees.solver.measures import Measures

        measures = Measures(built).importance(chances, graph.events)

    rate, no_rate = None, ""
    if negations:
        no_rate = "The tree has NOT or XOR gates, for which the sum over its events would give too low a rate."
    elif chances is None:
        no_rate = "An event has no probability."
    elif graph.occurs(literal, lambda name: logic.events[name].intensity is None):
        no_rate = "In at least one minimal cut set no event has a rate, so the sum over the events would be too low."
    elif not importance:
        no_rate = "The rate is worked out only with the importance measures."
    else:
        rate = math.fsum(each.birnbaum * (logic.events[each.event].intensity or 0) for each in measures)

    if not wanted:
        return Solution(top, probability, rate, no_rate, importance=measures, warnings=warnings)
    from allocation.fault_trees.solver.cut_sets import CutSets

    family = CutSets(built, graph.events, coherent=not negations)
    return Solution(
        top,
        probability,
        rate,
        no_rate,
        minimal_cut_sets=family.count(),
        cut_sets=family.first(wanted, chances),
        single_points=family.single_points(),
        importance=measures,
        warnings=(*warnings, APPROXIMATE_CUT_SETS) if negations else warnings,
    )


def _chances(logic: Logic, graph: Graph, sample: Mapping[str, float]) -> dict[int, float] | None:
    chances = {}
    for event, name in graph.events.items():
        if (chance := sample.get(name, logic.events[name].probability)) is None:
            return None
        chances[event] = chance
    return chances


def _probability(built: list[Module], chances: dict[int, float], negations: bool) -> float:
    known = dict(chances)
    for module in built:
        chance = known[module.node] = module.root._prob({str(each): known[each] for each in module.variables}, [True])
        if negations and chance > 0.9999 and module is not built[-1]:
            # The result may rest on this module's complement, of which a float has kept too few digits.
            from allocation.fault_trees.solver.measures import Measures

            return Measures(built).probability(chances)
    return min(chance, 1.0)


def _with_stack_for(logic: Logic, work: Callable[[], Answer]) -> Answer:
    """Work on a diagram recurses once for each variable, so a large tree gets a thread with a stack to match."""
    if len(logic.events) < 500:
        return work()
    import traceback

    answers: list[Answer] = []
    errors: list[BaseException] = []

    def run() -> None:
        try:
            answers.append(work())
        except BaseException as error:
            # The frames hold diagrams, which only the thread that made them may free.
            traceback.clear_frames(error.__traceback__)
            errors.append(error)

    thread = threading.Thread(target=run, daemon=True)
    with _limits:
        depth, size = sys.getrecursionlimit(), threading.stack_size(min(16 + len(logic.events) // 1000, 255) * 2**20)
        try:
            sys.setrecursionlimit(depth + len(logic.events))
            thread.start()
            thread.join()
        finally:
            threading.stack_size(size)
            sys.setrecursionlimit(depth)
    if errors:
        raise errors[0]
    return answers[0]
