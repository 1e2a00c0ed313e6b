"""A fault tree as people write it, and as it is stored and sent.

Every number is text: as it was typed (``1e-7/h``, ``5%``), or a formula such as ``=20 * mission_time``,
``=pump_rate``, ``=lognormal(1e-5, 3)`` or ``=uniform(0.1, 0.2)``. Times are in hours and rates per hour.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

from allocation.fault_trees.logic import Operator

Kind = Literal["basic", "undeveloped", "house"]
Model = Literal["none", "probability", "rate", "repairable", "tested"]

OPERATORS = ("and", "or", "atleast", "not", "xor")
KINDS = ("basic", "undeveloped", "house")
# The numbers that each model can have. `time` is the mission time unless it is given.
MODELS: dict[str, tuple[str, ...]] = {
    "none": (),
    "probability": ("probability",),
    "rate": ("rate", "time"),
    "repairable": ("rate", "repair_hours", "repair_rate", "probability", "time"),
    "tested": ("rate", "test_interval", "first_test", "time"),
}
NUMBERS = ("probability", "rate", "repair_hours", "repair_rate", "test_interval", "first_test", "time")
UNITS = ("bool", "int", "float", "hours", "hours-1", "years", "years-1", "fit", "demands")

MAX_NAME = 200
MAX_TEXT = 10_000
MAX_ITEMS = 50_000
MAX_INPUTS = 500_000


class Attribute(NamedTuple):
    """A note from another tool, kept for export."""

    name: str
    value: str


@dataclass(frozen=True)
class Gate:
    """`k` is for "atleast". `justification` says why the inputs of an AND are independent."""

    name: str
    operator: Operator
    inputs: tuple[str, ...] = ()
    k: int = 0
    label: str = ""
    justification: str = ""
    attributes: tuple[Attribute, ...] = ()

    @property
    def unfinished(self) -> str:
        """What the gate lacks, or nothing."""
        needed = max(self.k, 2 if self.operator == "xor" else 1)
        if not self.inputs:
            return f"Gate “{self.name}” has no inputs yet."
        if len(self.inputs) < needed:
            return f"Gate “{self.name}” needs {needed} inputs and has {len(self.inputs)}."
        return ""


@dataclass(frozen=True)
class Event:
    """A house event has only its `state`. For "repairable", `probability` is that of being failed at the start."""

    name: str
    kind: Kind = "basic"
    model: Model = "none"
    label: str = ""
    probability: str = ""
    rate: str = ""
    repair_hours: str = ""
    repair_rate: str = ""
    test_interval: str = ""
    first_test: str = ""
    time: str = ""
    state: bool = False
    attributes: tuple[Attribute, ...] = ()

    @property
    def numbers(self) -> dict[str, str]:
        """Those that are filled in, by field."""
        return {field: text for field in NUMBERS if (text := getattr(self, field))}


@dataclass(frozen=True)
class Parameter:
    """A number that formulas share. As in Open-PSA, `unit` describes the value and does not convert it."""

    name: str
    value: str
    label: str = ""
    unit: str = ""
    attributes: tuple[Attribute, ...] = ()


@dataclass(frozen=True)
class Group:
    """Like events, of whose failures the share `beta` strikes them all. That common event takes the group's name."""

    name: str
    members: tuple[str, ...]
    beta: str
    label: str = ""
    attributes: tuple[Attribute, ...] = ()


@dataclass(frozen=True)
class Tree:
    """Gates, events and groups share one set of names. Making one checks nothing: `from_json` and `check` do."""

    name: str = ""
    label: str = ""
    gates: tuple[Gate, ...] = ()
    events: tuple[Event, ...] = ()
    parameters: tuple[Parameter, ...] = ()
    groups: tuple[Group, ...] = ()
    attributes: tuple[Attribute, ...] = ()

    @classmethod
    def from_json(cls, document: object) -> "Tree":
        """Raises `InputError` by dotted path, such as ``gates.2.inputs.0``."""
        from allocation.fault_trees.document import read

        return read(document).check()

    def to_json(self) -> dict[str, Any]:
        """Optional fields that are empty are left out."""
        from allocation.fault_trees.document import write

        return write(self)

    def check(self) -> "Tree":
        """The tree itself, or `InputError`. An unfinished tree passes."""
        from allocation.fault_trees.checks import check

        check(self)
        return self

    @cached_property
    def by_name(self) -> dict[str, Gate | Event]:
        return {**{gate.name: gate for gate in self.gates}, **{event.name: event for event in self.events}}

    @cached_property
    def tops(self) -> tuple[str, ...]:
        """The gates that are no gate's input."""
        used = {name for gate in self.gates for name in gate.inputs}
        return tuple(gate.name for gate in self.gates if gate.name not in used)

    def below(self, top: str) -> list[Gate | Event]:
        """`top` and all that it depends on, each once, nearest first."""
        found, seen = [self.by_name[top]], {top}
        for item in found:
            for name in item.inputs if isinstance(item, Gate) else ():
                if name not in seen:
                    seen.add(name)
                    found.append(self.by_name[name])
        return found

    def lacks_justification(self, item: object) -> bool:
        """n of n is an AND too. A house event is a switch, and claims no independence."""
        if not isinstance(item, Gate) or item.justification.strip():
            return False
        is_and = item.operator == "and" or item.k == len(item.inputs)
        return is_and and sum(getattr(self.by_name[name], "kind", "") != "house" for name in item.inputs) > 1

    @cached_property
    def obstacles(self) -> dict[str, str]:
        """What must be finished before the tree can be solved or exported, by dotted path."""
        found = {} if self.gates else {"gates": "The tree has no gate yet."}
        found |= {f"gates.{index}.inputs": lack for index, gate in enumerate(self.gates) if (lack := gate.unfinished)}
        for index, group in enumerate(self.groups):
            members = [event for name in group.members if isinstance(event := self.by_name[name], Event)]
            if len(members) < 2:
                found[f"groups.{index}.members"] = f"Group “{group.name}” needs at least two members."
            elif any((event.model, event.numbers) != (members[0].model, members[0].numbers) for event in members):
                found[f"groups.{index}.members"] = (
                    f"The members of group “{group.name}” must have the same model and numbers, written the same way."
                )
        return found

    @property
    def unfinished(self) -> list[str]:
        """The obstacles, and several tops, which can be solved but are seldom meant."""
        notes = list(self.obstacles.values())
        if len(self.tops) > 1:
            notes.append(f"The tree has {len(self.tops)} top events: {listed(self.tops)}.")
        return notes


def listed(names: tuple[str, ...] | list[str], most: int = 5) -> str:
    """Some names for a message."""
    shown = ", ".join(f"“{name}”" for name in names[:most])
    return f"{shown} and {len(names) - most:,} more" if len(names) > most else shown
