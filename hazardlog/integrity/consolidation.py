"""What each element of the breakdown carries."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from hazardlog.integrity import queries
from hazardlog.integrity.models import AchievedRate, SafetyFunction, State
from hazardlog.integrity.target import NO_SIL, Target, strictest
from hazardlog.projects.models import Element, Project
from hazardlog.projects.queries import breakdown

_WITHOUT_A_SIL = {
    "": "Carries no assessed functions",
    NO_SIL: "Carries functions with a THR and no SIL",
    "no_requirement": "Carries functions with no requirement",
    "basic_integrity": "Carries basic integrity functions",
    "beyond_sil_4": "Carries functions beyond SIL 4",
}


@dataclass
class Carrier:
    """An element with its own functions and those of its parts. No element stands for the functions without one."""

    element: Element | None
    functions: list[SafetyFunction] = field(default_factory=list)

    @cached_property
    def state(self) -> State:
        states = {function.state for function in self.functions}
        return next((each for each in (State.STALE, State.FAILED, State.CURRENT) if each in states), State.UNASSESSED)

    @cached_property
    def target(self) -> Target:
        """The highest level, and none while any result cannot be trusted. Rates belong to functions alone."""
        if self.state != State.CURRENT:
            return Target()
        level = strictest(function.target for function in self.functions).level
        # A rate that has to be met says more than a function that needs nothing.
        rated = level == "no_requirement" and any(function.target.level == NO_SIL for function in self.functions)
        return Target(NO_SIL if rated else level)

    @property
    def words(self) -> str:
        if not self.functions:
            return "Carries no safety functions"
        if self.state in (State.STALE, State.FAILED):
            return str(self.state.label)
        return _WITHOUT_A_SIL.get(self.target.level, f"Carries {self.target.label} functions")

    @cached_property
    def deciding(self) -> list[SafetyFunction]:
        """The functions that give it its level, or that keep it from having one."""
        return [f for f in self.functions if f.state == self.state and f.target.level == self.target.level]

    @cached_property
    def unassessed(self) -> list[SafetyFunction]:
        return [function for function in self.functions if function.state == State.UNASSESSED]

    @cached_property
    def above_thr(self) -> list[SafetyFunction]:
        return [function for function in self.functions if AchievedRate.of(function).above_thr]

    @cached_property
    def without_current_rate(self) -> list[SafetyFunction]:
        """Those whose achieved rate comes from a fault tree that gives none at present."""
        return [function for function in self.functions if AchievedRate.of(function).lack]


def consolidate(project: Project) -> list[Carrier]:
    elements = {element.pk: element for element in breakdown(project)}
    carried = defaultdict(list)
    for function in queries.functions_of(project).defer("description", "search_text"):
        pk = function.element_id
        carried[pk].append(function)
        while pk and (pk := elements[pk].parent_id):
            carried[pk].append(function)
    rows = [Carrier(element, carried[pk]) for pk, element in elements.items()]
    return [*rows, Carrier(None, carried[None])] if carried[None] else rows
