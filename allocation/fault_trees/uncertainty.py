"""A seeded Latin hypercube over a tree's distributions."""

import math
from array import array
from collections.abc import Iterator
from random import Random

from allocation.errors import InputError
from allocation.fault_trees import values
from allocation.fault_trees.formulas import DEVIATES, Formula, evaluate
from allocation.fault_trees.laws import OutOfRange
from allocation.fault_trees.quantify import Quantities, leaf, shares
from allocation.fault_trees.results import Uncertainty


class Hypercube:
    """`samples` holds each uncertain event's probabilities. A parameter is drawn once for all that use it."""

    def __init__(self, quantities: Quantities, size: int, seed: int) -> None:
        self.quantities, self.size, self.seed = quantities, size, seed
        self.samples: dict[str, list[float]] = {}
        self.capped: set[str] = set()
        self._parameters: dict[str, list[float]] = {}
        for name, formula in quantities.formulas.items():
            if drawn := self._draw(name, "value", formula):
                self._parameters[name] = drawn
        tree = quantities.tree
        groups = {group.members[0]: group for group in tree.groups}
        followers = {member for group in tree.groups for member in group.members[1:]}
        for event in tree.events:
            if event.name in followers or event.model == "none":
                continue
            group = groups.get(event.name)
            fields = quantities.fields[event.name] | (quantities.fields[group.name] if group else {})
            columns = {
                field: drawn for field, steps in fields.items() if (drawn := self._draw(event.name, field, steps))
            }
            numbers = quantities.numbers[event.name] | (quantities.numbers[group.name] if group else {})
            if group and event.name in self.capped:
                self.capped.add(group.name)
            for row in zip(*columns.values(), strict=True):
                numbers.update(zip(columns, row, strict=True))
                whole = leaf(event, numbers, quantities.mission_hours)
                for name, part in shares(group, whole, numbers["beta"]) if group else [(event.name, whole)]:
                    self.samples.setdefault(name, []).append(part.probability or 0.0)

    def _draw(self, name: str, field: str, formula: Formula) -> list[float]:
        """Nothing if the number is certain."""
        deviates = sum(step.operation in DEVIATES for step in formula)
        used = values.parameters_in(formula)
        varied = [parameter for parameter in used if parameter in self._parameters]
        if not deviates and not varied:
            return []
        # Seeded by name, so that adding or moving one event leaves the others' draws as they were.
        random = Random(f"{self.seed}\t{name}\t{field}")
        strata = [self._strata(random) for _ in range(deviates)]
        parameters = {parameter: self.quantities.parameters[parameter] for parameter in used}
        drawn = []
        try:
            for index in range(self.size):
                for parameter in varied:
                    parameters[parameter] = self._parameters[parameter][index]
                value = evaluate(formula, parameters, self.quantities.mission_hours, map(next, strata))
                if field in values.SHARES and value > 1:
                    self.capped.add(name)
                    value = 1.0
                drawn.append(values.in_range(field, value))
        except OutOfRange as error:
            raise InputError({"samples": f"A value drawn for “{name}” cannot be used. {error}"}) from None
        return drawn

    def _strata(self, random: Random) -> Iterator[float]:
        """One point from each of `size` equal slices, in random order."""
        # Only `random()` is promised to give the same numbers in every version of Python; `shuffle` is not.
        order = sorted(range(self.size), key=lambda _: random.random())
        points = ((index + random.random()) / self.size for index in order)
        return iter(array("d", (min(max(point, 1e-16), 1 - 1e-16) for point in points)))

    def summary(self, probabilities: list[float]) -> Uncertainty:
        ranked = sorted(probabilities)
        percentiles = (_percentile(ranked, share) for share in (0.05, 0.5, 0.95))
        return Uncertainty(self.size, self.seed, math.fsum(ranked) / len(ranked), *percentiles)


def _percentile(ranked: list[float], share: float) -> float:
    """Each value stands in the middle of its slice, with straight lines between."""
    place = min(max(share * len(ranked) - 0.5, 0), len(ranked) - 1)
    low, high = ranked[math.floor(place)], ranked[math.ceil(place)]
    return low + (high - low) * (place % 1)
