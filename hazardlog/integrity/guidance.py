"""When each method is the one to use, in a line."""

from typing import Any, NamedTuple

from allocation import list_methods
from allocation.method import Method

_USES = {
    "From a rate or a rule that is given": {
        "thr": "The railway or the authority has already set a tolerable hazard rate.",
        "stipulated": "A rule or a code of practice names the level outright.",
        "design_target": "A main-line technical system fails straight into a catastrophic or critical accident.",
        "reference_system": "An accepted system is in service, and the new one has to be at least as safe.",
    },
    "From the severity and what stands in the accident's way": {
        "lifetime": "The accident needs conditions that are met about once in the equipment's life.",
        "accident_context": "You have figures for each operating context and for the barriers in it.",
        "severity_factors": "Exposure, prevention and mitigation are known only to a power of ten.",
        "low_demand": "A protective function is called on once a year or less.",
    },
    "From categories": {
        "risk_graph": "There are no figures, and everyone concerned has agreed to use the graph.",
        "matrix_cell": "The operator reads the level from a table of frequency and severity.",
        "severity_only": "The operator sets the level by the worst outcome, and gives no credit for anything.",
    },
    "From a target for the risk to people": {
        "individual_risk": "The target is one user's yearly risk of death, shared by several hazards.",
        "calibrated_matrix": "The target is an individual risk, and the hazard is rated only by categories.",
        "fn_curve": "The target is collective, and weighs large accidents more heavily.",
    },
}
_OTHERS = "Other methods"


class Guide(NamedTuple):
    group: str
    method: Method[Any]
    use: str


def guides() -> list[Guide]:
    """Every method, by group. One that has no line here is offered with its own description."""
    methods = {method.name: method for method in list_methods()}
    known = [
        Guide(group, methods.pop(name), use)
        for group, uses in _USES.items()
        for name, use in uses.items()
        if name in methods
    ]
    return known + [Guide(_OTHERS, method, method.description) for method in methods.values()]
