"""Event trees: from a hazard through barriers to outcomes, the risk that follows, and its F-N curve."""

from allocation.event_trees.fn import Comparison, FNLimits, compare, fn_curve, read_limits
from allocation.event_trees.model import EventTree, Outcome
from allocation.event_trees.reading import read_tree
from allocation.event_trees.risk import Risk, Weights, outcome_probabilities, risk_of_tree

__all__ = [
    "Comparison",
    "EventTree",
    "FNLimits",
    "Outcome",
    "Risk",
    "Weights",
    "compare",
    "fn_curve",
    "outcome_probabilities",
    "read_limits",
    "read_tree",
    "risk_of_tree",
]
