"""The top's probability and every event's importance, from one pass up the diagrams and one down.

Importance is a difference of probabilities that may agree in all the digits of a float, so these passes use decimals.
"""

from collections import defaultdict
from decimal import Context, Decimal, localcontext
from math import isfinite

from allocation.fault_trees.logic import Importance
from allocation.fault_trees.solver.diagrams import Module, Table

_ZERO, _ONE = Decimal(0), Decimal(1)
_DIGITS = Context(prec=57)
# A difference this much smaller than its terms is rounding, and stands for zero.
_NOISE = Decimal("1e-48")


class Measures:
    def __init__(self, modules: list[Module]) -> None:
        self._tables = [(module.node, module.table) for module in modules]

    def probability(self, chances: dict[int, float]) -> float:
        with localcontext(_DIGITS):
            return float(self._upward(chances)[0])

    def importance(self, chances: dict[int, float], events: dict[int, str]) -> tuple[Importance, ...]:
        """The most important first, by Fussell-Vesely and then by Birnbaum."""
        with localcontext(_DIGITS):
            top, known, values = self._upward(chances)
            slopes = defaultdict(Decimal, {self._tables[-1][0]: _ONE})
            for node, diagram in reversed(self._tables):
                _downward(diagram, slopes.pop(node, _ZERO), known, values.pop(), slopes)
            found = [_measures(name, known[event][0], slopes[event], top) for event, name in events.items()]
        return tuple(sorted(found, key=lambda each: (-(each.fussell_vesely or 0), -each.birnbaum, each.event)))

    def _upward(
        self, chances: dict[int, float]
    ) -> tuple[Decimal, dict[int, tuple[Decimal, Decimal]], list[list[Decimal]]]:
        """The top's probability, each variable's with its complement, and that of each row of each diagram."""
        known = {event: (+Decimal(chance), 1 - Decimal(chance)) for event, chance in chances.items()}
        values = []
        for node, diagram in self._tables:
            values.append(_rows(diagram, known, [_ZERO, _ONE]))
            chance = values[-1][diagram.root]
            if diagram is not self._tables[-1][1]:
                rest = 1 - chance
                known[node] = chance, rest if rest > 1e-20 else _rows(diagram, known, [_ONE, _ZERO])[diagram.root]
        return chance, known, values


def _rows(diagram: Table, known: dict[int, tuple[Decimal, Decimal]], values: list[Decimal]) -> list[Decimal]:
    for variable, low, high in diagram.rows():
        occurs, does_not = known[variable]
        values.append(occurs * values[high] + does_not * values[low])
    return values


def _downward(
    diagram: Table,
    slope: Decimal,
    known: dict[int, tuple[Decimal, Decimal]],
    values: list[Decimal],
    slopes: dict[int, Decimal],
) -> None:
    """Adds to `slopes` the derivative of the top by each variable, given the derivative by this module."""
    variables, lows, highs, root = diagram
    reached = [_ZERO] * len(values)
    reached[root] = slope
    for row in range(len(values) - 1, 1, -1):
        weight, variable, low, high = reached.pop(), variables[row], lows[row], highs[row]
        occurs, does_not = known[variable]
        reached[high] += weight * occurs
        reached[low] += weight * does_not
        slopes[variable] += weight * (values[high] - values[low])


def _measures(name: str, chance: Decimal, slope: Decimal, top: Decimal) -> Importance:
    slope = slope if abs(slope) > top * _NOISE else _ZERO
    failed, perfect = (
        each if each > top * _NOISE else _ZERO for each in (top + (1 - chance) * slope, top - chance * slope)
    )
    return Importance(
        name, float(chance), float(slope), _ratio(chance * slope, top), _ratio(failed, top), _ratio(top, perfect)
    )


def _ratio(above: Decimal, below: Decimal) -> float | None:
    return ratio if below and isfinite(ratio := float(above / below)) else None
