"""What makes a tree unfit even to be held: bad names, cycles and numbers out of range."""

import math
import re

from allocation.errors import InputError, echo
from allocation.fault_trees import values
from allocation.fault_trees.formulas import evaluate
from allocation.fault_trees.graphs import Cycle, ordered
from allocation.fault_trees.laws import OutOfRange
from allocation.fault_trees.model import (
    KINDS,
    MAX_INPUTS,
    MAX_ITEMS,
    MAX_NAME,
    MAX_TEXT,
    MODELS,
    OPERATORS,
    UNITS,
    Event,
    Gate,
    Group,
    Parameter,
    Tree,
)

MAX_ERRORS = 50

_REQUIRED = {
    "none": (),
    "probability": ("probability",),
    "rate": ("rate",),
    "repairable": ("rate",),
    "tested": ("rate", "test_interval"),
}
_UNSTORABLE = "[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"


def check(tree: Tree) -> None:
    checker = _Checker(tree)
    for stage in (checker.sizes, checker.names, checker.contents):
        stage()
        if checker.errors:
            raise InputError(checker.errors)


class _Checker:
    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.errors: dict[str, str] = {}
        self.parameters = dict.fromkeys((parameter.name for parameter in tree.parameters), math.nan)
        self.lists: dict[str, tuple[Gate | Event | Group | Parameter, ...]] = {
            "gates": tree.gates,
            "events": tree.events,
            "groups": tree.groups,
            "parameters": tree.parameters,
        }

    def refuse(self, path: str, message: str) -> None:
        self.errors.setdefault(path, message)
        if len(self.errors) >= MAX_ERRORS:
            raise InputError(self.errors)

    def sizes(self) -> None:
        for name, items in self.lists.items():
            if len(items) > MAX_ITEMS:
                self.refuse(name, f"A tree can have at most {MAX_ITEMS:,} {name}.")
        if sum(len(gate.inputs) for gate in self.tree.gates) > MAX_INPUTS:
            self.refuse("gates", f"A tree's gates can have at most {MAX_INPUTS:,} inputs in all.")

    def names(self) -> None:
        self.text("name", self.tree.name)
        self.notes("", self.tree)
        seen: set[str] = set()
        for kind, items in self.lists.items():
            if kind == "parameters":
                seen = set()
            for index, item in enumerate(items):
                name = item.name
                if not 0 < len(name) <= MAX_NAME or not name.isprintable() or name != name.strip():
                    self.refuse(
                        f"{kind}.{index}.name",
                        f"A name has 1 to {MAX_NAME} printable characters, and no space at either end.",
                    )
                elif name in seen:
                    self.refuse(f"{kind}.{index}.name", f"“{name}” is defined twice.")
                seen.add(name)
                if item.label or item.attributes:
                    self.notes(f"{kind}.{index}.", item)

    def notes(self, prefix: str, item: Tree | Gate | Event | Group | Parameter) -> None:
        self.text(f"{prefix}label", item.label)
        for index, attribute in enumerate(item.attributes):
            self.text(f"{prefix}attributes.{index}.name", attribute.name)
            self.text(f"{prefix}attributes.{index}.value", attribute.value)

    def text(self, path: str, text: str) -> None:
        if len(text) > MAX_TEXT:
            self.refuse(path, f"Use at most {MAX_TEXT:,} characters.")
        elif not text.isprintable() and (found := re.search(_UNSTORABLE, text)):
            self.refuse(path, f"The character U+{ord(found[0]):04X} cannot be stored. Remove it.")

    def contents(self) -> None:
        tree = self.tree
        self.evaluate_parameters()
        for index, gate in enumerate(tree.gates):
            self.gate(f"gates.{index}", gate)
        for index, event in enumerate(tree.events):
            self.event(f"events.{index}", event)
        grouped: set[str] = set()
        for index, group in enumerate(tree.groups):
            self.group(f"groups.{index}", group, grouped)
        inputs = {gate.name: gate.inputs for gate in tree.gates}
        try:
            ordered(inputs)
        except Cycle as cycle:
            self.refuse(f"gates.{list(inputs).index(cycle.names[-1])}.inputs", str(cycle))

    def gate(self, path: str, gate: Gate) -> None:
        if gate.operator not in OPERATORS:
            self.refuse(f"{path}.operator", f"Choose from {', '.join(OPERATORS)}.")
        elif gate.operator == "atleast" and not 1 <= gate.k <= MAX_INPUTS:
            self.refuse(f"{path}.k", "Say how many of the inputs must occur: 1 or more.")
        elif gate.operator != "atleast" and gate.k:
            self.refuse(f"{path}.k", "Only an “atleast” gate has k.")
        elif gate.operator == "not" and len(gate.inputs) > 1:
            self.refuse(f"{path}.inputs", "A NOT gate has one input.")
        elif gate.operator == "xor" and len(gate.inputs) > 2:
            self.refuse(f"{path}.inputs", "An XOR gate has two inputs.")
        if gate.justification:
            self.text(f"{path}.justification", gate.justification)
        known, seen = self.tree.by_name, set()
        for index, name in enumerate(gate.inputs):
            if name not in known:
                self.refuse(f"{path}.inputs.{index}", f"There is no gate or event “{echo(name)}”.")
            elif name in seen:
                self.refuse(f"{path}.inputs.{index}", f"“{name}” is an input of this gate twice.")
            seen.add(name)

    def event(self, path: str, event: Event) -> None:
        if event.kind not in KINDS:
            self.refuse(f"{path}.kind", f"Choose from {', '.join(KINDS)}.")
        if event.state and event.kind != "house":
            self.refuse(f"{path}.state", "Only a house event has a state.")
        if event.model not in MODELS:
            self.refuse(f"{path}.model", f"Choose from {', '.join(MODELS)}.")
            return
        if event.kind == "house" and event.model != "none":
            self.refuse(f"{path}.model", "A house event is true or false, and has no number.")
        for field in _REQUIRED[event.model]:
            if not getattr(event, field):
                self.refuse(f"{path}.{field}", "Enter a number.")
        if event.model == "repairable" and bool(event.repair_hours) == bool(event.repair_rate):
            self.refuse(f"{path}.repair_hours", "Give either the mean time to repair or the repair rate.")
        for field, text in event.numbers.items():
            if field in MODELS[event.model]:
                self.number(path, field, text)
            else:
                self.refuse(f"{path}.{field}", f"The model “{event.model}” does not use this number.")

    def group(self, path: str, group: Group, grouped: set[str]) -> None:
        self.number(path, "beta", group.beta)
        for index, name in enumerate(group.members):
            member = self.tree.by_name.get(name)
            if not isinstance(member, Event) or member.kind == "house":
                self.refuse(f"{path}.members.{index}", f"There is no basic event “{echo(name)}”.")
            elif name in grouped:
                self.refuse(f"{path}.members.{index}", f"“{name}” is already in a common-cause group.")
            grouped.add(name)

    def number(self, path: str, field: str, text: str) -> float:
        try:
            return values.in_range(field, evaluate(values.formula(field, text), self.parameters, math.nan))
        except OutOfRange as error:
            self.refuse(f"{path}.{field}", str(error))
            return math.nan

    def evaluate_parameters(self) -> None:
        places = {parameter.name: (f"parameters.{i}", parameter) for i, parameter in enumerate(self.tree.parameters)}
        for path, parameter in places.values():
            self.number(path, "value", parameter.value)
            if parameter.unit and parameter.unit not in UNITS:
                self.refuse(f"{path}.unit", f"Choose from {', '.join(UNITS)}.")
        if self.errors:
            return
        try:
            for name in values.in_order(self.tree.parameters):
                path, parameter = places[name]
                self.parameters[name] = self.number(path, "value", parameter.value)
        except Cycle as cycle:
            self.refuse(f"{places[cycle.names[-1]][0]}.value", str(cycle))
