"""Whether a risk can be accepted, by ALARP, GAME, MEM or F-N limits, with the working shown."""

from allocation.acceptance.costs import Option, Risk, Weighing, weigh
from allocation.acceptance.criteria import Factor, FnPoint, fn_limits, game, mem
from allocation.acceptance.practicable import Alarp, Region, alarp
from allocation.acceptance.verdict import Verdict

__all__ = [
    "Alarp",
    "Factor",
    "FnPoint",
    "Option",
    "Region",
    "Risk",
    "Verdict",
    "Weighing",
    "alarp",
    "fn_limits",
    "game",
    "mem",
    "weigh",
]
