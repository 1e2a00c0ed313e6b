"""A fault tree as the solver takes it, with every number worked out, and what the solver gives back."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Operator = Literal["and", "or", "atleast", "not", "xor"]


class Node(NamedTuple):
    """A gate. Each input names a gate, an event or a constant. `k` is for "atleast"; "xor" has two inputs."""

    operator: Operator
    inputs: tuple[str, ...]
    k: int = 0


class Leaf(NamedTuple):
    """An independent event. `intensity` is how often it begins, per hour, or None if it has no rate."""

    probability: float | None
    intensity: float | None = None


@dataclass(frozen=True)
class Logic:
    """It has no cycle and no undefined name. Common-cause groups have become events, and house events constants."""

    gates: dict[str, Node]
    events: dict[str, Leaf]
    constants: dict[str, bool] = field(default_factory=dict)


class CutSet(NamedTuple):
    events: tuple[str, ...]
    probability: float | None


class Importance(NamedTuple):
    """A ratio that is infinite or undefined is None."""

    event: str
    probability: float
    birnbaum: float
    fussell_vesely: float | None
    risk_achievement: float | None
    risk_reduction: float | None


@dataclass(frozen=True)
class Solution:
    """`probability` is None if an event below the top has no number. `rate` is None with a reason in `no_rate`."""

    top: str
    probability: float | None
    rate: float | None = None
    no_rate: str = ""
    minimal_cut_sets: int | None = None
    cut_sets: tuple[CutSet, ...] = ()
    single_points: tuple[str, ...] = ()
    importance: tuple[Importance, ...] = ()
    warnings: tuple[str, ...] = ()
