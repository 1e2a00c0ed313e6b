"""Bringing a function's result into line with its assessments and budgets, and what follows for its hazards."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from django.urls import reverse

from hazardlog.accounts.actions import notify
from hazardlog.core.text import listing
from hazardlog.hazards.actions import settle
from hazardlog.integrity.models import Assessment, Budget, FunctionLink, SafetyFunction, State, governing, state_of
from hazardlog.integrity.target import Target, strictest
from hazardlog.journal import batch as batches
from hazardlog.projects.models import Project
from hazardlog.projects.roles import Permission


def govern(project: Project, function_ids: Collection[int]) -> None:
    """A function with a stale assessment keeps what it had until the job comes. One with a failed one has none.

    Selecting an assessment sets aside the other assessments of its failure mode, and never a budget.
    """
    assessments = defaultdict(list)
    for assessment in Assessment.objects.filter(function__in=function_ids).defer("steps"):
        assessments[assessment.function_id].append(assessment)
    budgets = defaultdict(list)
    for budget in Budget.objects.filter(function__in=function_ids):
        budgets[budget.function_id].append(budget)
    functions = list(SafetyFunction.objects.filter(pk__in=function_ids).order_by("number"))
    before = {function: function.last_target for function in functions}
    for function in functions:
        function.project = project
        function.state = state_of([*assessments[function.pk], *budgets[function.pk]]).value
        if function.state == State.CURRENT:
            demands = [governing(assessments[function.pk]), *(each.last_target for each in budgets[function.pk])]
            function.hold(strictest(demands).for_function(function.electronic))
        elif function.state != State.STALE:
            function.hold(Target())
    SafetyFunction.objects.save_all(functions)

    moved = [function for function in functions if function.last_target != before[function]]
    if moved:
        links = list(
            FunctionLink.objects.filter(function__in=moved).values_list("function", "sheet", "sheet__assignee")
        )
        which = moved[0].code if len(moved) == 1 else "one of its safety functions"
        settle(project, [sheet for _, sheet, _ in links], f"The THR or SIL of {which} changed.")
        changed = {function: before[function] for function in moved if function.level != before[function].level}
        _tell(project, changed, {(function, assignee) for function, _, assignee in links})


def _tell(project: Project, changed: dict[SafetyFunction, Target], held: set[tuple[int, int]]) -> None:
    """The assignees of its hazards hear of any new level; those who allocate, when one replaces another."""
    allocators = project.people_who_can(Permission.ALLOCATE)
    audiences = defaultdict(list)
    for person in (member.user for member in project.team):
        theirs = tuple(f for f, old in changed.items() if (f.pk, person.pk) in held or (old and person in allocators))
        if theirs:
            audiences[theirs].append(person)
    for functions, people in audiences.items():
        notify(people, *_news(project, functions), scope=project.key, user=batches.current().user)


def _news(project: Project, functions: Sequence[SafetyFunction]) -> tuple[str, str]:
    if len(functions) > 1:
        return f"The level changed: {listing(f.code for f in functions)}", reverse("integrity:list", args=[project.key])
    function = functions[0]
    now = function.last_target.label if function.level else State(function.state).label
    return f"{now}: {function}", function.get_absolute_url()
