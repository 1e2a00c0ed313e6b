"""From a tree and a mission time to the numbers that the solver takes."""

import math
from collections.abc import Iterator, Mapping

from allocation.errors import InputError
from allocation.fault_trees import laws, values
from allocation.fault_trees.formulas import Formula, evaluate
from allocation.fault_trees.laws import OutOfRange
from allocation.fault_trees.logic import Leaf, Logic, Node
from allocation.fault_trees.model import Event, Group, Tree

MAX_MISSION_HOURS = 1e9

Numbers = Mapping[str, float]


def quantify(tree: Tree, mission_hours: float = 8760) -> Logic:
    """Raises `InputError` if the tree is unfinished, or a number is out of range at this mission time.

    A member of a common-cause group keeps its name for its own failures; the common event has the group's.
    """
    return Quantities(tree, mission_hours).logic()


class Quantities:
    """Every number of a checked tree, with each distribution at its mean."""

    def __init__(self, tree: Tree, mission_hours: float) -> None:
        if isinstance(mission_hours, bool) or not 0 < mission_hours <= MAX_MISSION_HOURS:
            raise InputError({"mission_hours": "The mission time must be above 0 and at most 1e9 hours."})
        if tree.obstacles:
            raise InputError(tree.obstacles)
        self.tree, self.mission_hours = tree, float(mission_hours)
        self.formulas = values.in_order(tree.parameters)
        self.parameters: dict[str, float] = {}
        places = {parameter.name: index for index, parameter in enumerate(tree.parameters)}
        for name, formula in self.formulas.items():
            self.parameters[name] = self._value(f"parameters.{places[name]}", name, "value", formula)
        lists: dict[str, tuple[Event | Group, ...]] = {"events": tree.events, "groups": tree.groups}
        self.fields = {item.name: _formulas(item) for items in lists.values() for item in items}
        self.numbers = {
            item.name: {
                field: self._value(f"{kind}.{index}", item.name, field, formula)
                for field, formula in self.fields[item.name].items()
            }
            for kind, items in lists.items()
            for index, item in enumerate(items)
        }

    def _value(self, path: str, name: str, field: str, formula: Formula) -> float:
        try:
            return values.in_range(field, evaluate(formula, self.parameters, self.mission_hours))
        except OutOfRange as error:
            message = f"“{name}”, at a mission time of {self.mission_hours:g} hours: {error}"
            raise InputError({f"{path}.{field}": message}) from None

    def logic(self) -> Logic:
        tree = self.tree
        events = {
            event.name: leaf(event, self.numbers[event.name], self.mission_hours)
            for event in tree.events
            if event.kind != "house"
        }
        gates, either = {}, {}
        for group in tree.groups:
            events.update(shares(group, events[group.members[0]], self.numbers[group.name]["beta"]))
            for member in group.members:
                # No name can hold a tab, so this one is free.
                either[member] = f"{member}\tor {group.name}"
                gates[either[member]] = Node("or", (member, group.name))
        for gate in tree.gates:
            inputs = tuple(either.get(name, name) for name in gate.inputs) if either else gate.inputs
            gates[gate.name] = Node(gate.operator, inputs, gate.k)
        return Logic(gates, events, {event.name: event.state for event in tree.events if event.kind == "house"})


def leaf(event: Event, numbers: Numbers, mission_hours: float) -> Leaf:
    """A part can fail only while it works, so its intensity is its rate times the probability that it does."""
    if event.model in ("none", "probability"):
        return Leaf(numbers.get("probability"))
    rate, time = numbers["rate"], numbers.get("time", mission_hours)
    if event.model == "repairable":
        repair_rate = numbers["repair_rate"] if event.repair_rate else 1 / numbers["repair_hours"]
        probability = laws.repairable(numbers.get("probability", 0), rate, repair_rate, time)
        return Leaf(probability, rate * (1 - probability))
    if event.model == "tested":
        time = laws.since_test(numbers["test_interval"], numbers.get("first_test", 0), time)
    return Leaf(laws.exponential(rate, time), rate * math.exp(-rate * time))


def shares(group: Group, whole: Leaf, beta: float) -> Iterator[tuple[str, Leaf]]:
    for name, share in ((group.name, beta), *((member, 1 - beta) for member in group.members)):
        probability, intensity = (None if number is None else number * share for number in whole)
        yield name, Leaf(probability, intensity)


def _formulas(item: Event | Group) -> dict[str, Formula]:
    texts = item.numbers if isinstance(item, Event) else {"beta": item.beta}
    return {field: values.formula(field, text) for field, text in texts.items()}
