"""What an event tree is made of. `reading.read_tree` makes one, and holds the rules."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from allocation.numbers import plain

MAX_BARRIERS = 20
MAX_PATHS = 500
MAX_OUTCOMES = 100
MAX_NAME = 120

# In place of a probability: what the fork's other branches leave.
REST = "rest"
HARMS = ("fatalities", "major_injuries", "minor_injuries")
AMOUNTS = (*HARMS, "cost")


@dataclass(frozen=True)
class Outcome:
    """Where paths end. The amounts are those of one occurrence, and may be averages."""

    name: str
    fatalities: Decimal = Decimal(0)
    major_injuries: Decimal = Decimal(0)
    minor_injuries: Decimal = Decimal(0)
    cost: Decimal = Decimal(0)
    group: str = ""

    @property
    def harms(self) -> bool:
        return any(getattr(self, name) for name in HARMS)

    @property
    def is_accident(self) -> bool:
        return self.harms or bool(self.cost)

    def document(self) -> dict[str, str]:
        return {"name": self.name, **{name: plain(getattr(self, name)) for name in AMOUNTS}, "group": self.group}


@dataclass(frozen=True)
class Branch:
    """`probability` is a number, `REST`, or the code of a fault tree."""

    state: str
    probability: Decimal | str
    then: "Fork | Outcome"

    @property
    def fault_tree(self) -> str | None:
        return self.probability if isinstance(self.probability, str) and self.probability != REST else None

    def document(self) -> dict[str, Any]:
        probability = self.probability if isinstance(self.probability, str) else plain(self.probability)
        then = {"fork": self.then.document()} if isinstance(self.then, Fork) else {"outcome": self.then.name}
        return {"state": self.state, "probability": probability, **then}


@dataclass(frozen=True)
class Fork:
    barrier: str
    branches: tuple[Branch, ...]

    def forks(self) -> Iterator["Fork"]:
        """This one and all after it, depth first."""
        yield self
        for branch in self.branches:
            if isinstance(branch.then, Fork):
                yield from branch.then.forks()

    def repeated_fault_trees(self, before: set[str]) -> Iterator[str]:
        """The codes that some path meets again, after those `before` or at an earlier fork."""
        here = {branch.fault_tree for branch in self.branches if branch.fault_tree}
        yield from here & before
        for branch in self.branches:
            if isinstance(branch.then, Fork):
                yield from branch.then.repeated_fault_trees(before | here)

    def document(self) -> dict[str, Any]:
        return {"barrier": self.barrier, "branches": [branch.document() for branch in self.branches]}


@dataclass(frozen=True)
class EventTree:
    fork: Fork
    barriers: tuple[str, ...]
    outcomes: tuple[Outcome, ...]

    @property
    def fault_trees(self) -> list[str]:
        """The codes of those that give a branch its probability."""
        codes = (branch.fault_tree for fork in self.fork.forks() for branch in fork.branches)
        return list(dict.fromkeys(code for code in codes if code))

    def document(self) -> dict[str, Any]:
        """As JSON data that `read_tree` reads back the same."""
        return {"fork": self.fork.document(), "outcomes": [outcome.document() for outcome in self.outcomes]}
