"""The minimal cut sets, counted and ranked on a zero-suppressed diagram without listing them."""

import heapq
import math
from itertools import count
from typing import Any

from allocation.fault_trees.logic import CutSet
from allocation.fault_trees.solver.diagrams import Module
from allocation.fault_trees.solver.minimal import minimal

# A set's cost is a whole number, so that equal products tie exactly: -log(probability), then its length.
_PRECISION = 2**44
_LENGTHS = 2**24
_IMPOSSIBLE = 2**120

# A linked list, which many partial sets can share.
Chain = tuple[Any, "Chain"] | None


class CutSets:
    """The families of all modules in one list of rows. Row 0 has no set, and row 1 only the empty one.

    A row's sets are those of `low`, and those of `high` joined with its event or with each set of its module.
    """

    def __init__(self, modules: list[Module], events: dict[int, str], *, coherent: bool) -> None:
        self._events = events
        self._rows = [(0, 0, 0), (0, 1, 1)]
        self._roots: dict[int, int] = {}
        for module in modules:
            family = minimal(module.table, module.variables, coherent=coherent)
            place = [0, 1, *range(len(self._rows), len(self._rows) + len(family.lows))]
            self._rows += [(variable, place[low], place[high]) for variable, low, high in family.rows()]
            self._top = self._roots[module.node] = place[family.root]
        # A top that is one event has that event's number, and is no module of its own.
        self._roots.pop(modules[-1].node)

    def count(self) -> int:
        counts, roots = [0, 1], self._roots
        for variable, low, high in self._rows[2:]:
            counts.append(counts[low] + counts[high] * (counts[roots[variable]] if variable in roots else 1))
        return counts[self._top]

    def single_points(self) -> tuple[str, ...]:
        found, stack = [], [self._top]
        while stack:
            if (row := stack.pop()) > 1:
                variable, low, high = self._rows[row]
                stack.append(low)
                if high == 1 and variable in self._roots:
                    stack.append(self._roots[variable])
                elif high == 1:
                    found.append(self._events[variable])
        return tuple(sorted(found))

    def first(self, wanted: int, chances: dict[int, float] | None) -> tuple[CutSet, ...]:
        """The most probable, or without probabilities the shortest."""
        costs = {event: 1 if chances is None else _cost(chances[event]) for event in self._events}
        sets = [
            CutSet(
                tuple(sorted(self._events[event] for event in events)),
                None if chances is None else math.prod(sorted(chances[event] for event in events), start=1.0),
            )
            for events in self._cheapest(wanted, costs)
        ]
        return tuple(sorted(sets, key=lambda each: (-(each.probability or 0), len(each.events), each.events)))

    def _cheapest(self, wanted: int, costs: dict[int, int]) -> list[list[int]]:
        """Follows the cheapest way down, and queues each turning not taken at the least that it can cost."""
        rows, roots = self._rows, self._roots
        best: list[float] = [math.inf, 0]
        taking: list[float] = [math.inf, 0]
        for variable, low, high in rows[2:]:
            taking.append(best[high] + (best[roots[variable]] if variable in roots else costs[variable]))
            best.append(min(best[low], taking[-1]))

        def take(row: int, pending: Chain, chosen: Chain) -> tuple[Chain, Chain]:
            variable, _, high = rows[row]
            if variable in roots:
                return (roots[variable], (high, pending)), chosen
            return (high, pending), (variable, chosen)

        found: list[list[int]] = []
        arrival = count()
        queue: list[tuple[float, int, Chain, Chain]] = [(best[self._top], next(arrival), (self._top, None), None)]
        while queue and len(found) < wanted and queue[0][0] < math.inf:
            cost, _, pending, chosen = heapq.heappop(queue)
            while pending:
                row, pending = pending
                if row > 1:
                    low = rows[row][1]
                    way, other = take(row, pending, chosen), ((low, pending), chosen)
                    if best[low] < taking[row]:
                        way, other = other, way
                    if (dearer := max(best[low], taking[row])) < math.inf:
                        heapq.heappush(queue, (cost - best[row] + dearer, next(arrival), *other))
                    pending, chosen = way
            found.append([])
            while chosen:
                event, chosen = chosen
                found[-1].append(event)
            if len(queue) > 4 * wanted + 1000:
                queue = heapq.nsmallest(wanted, queue)
        return found


def _cost(chance: float) -> int:
    return (round(-math.log(chance) * _PRECISION) * _LENGTHS if chance else _IMPOSSIBLE) + 1
