"""Finding operating conditions, and what uses them."""

from collections import defaultdict

from django.db.models import QuerySet

from hazardlog.core.errors import NotFound
from hazardlog.integrity.inputs import CONDITION_PREFIX, slots
from hazardlog.integrity.models import Assessment, OperatingCondition, SafetyFunction
from hazardlog.projects.models import Project


def conditions_of(project: Project) -> QuerySet[OperatingCondition]:
    return project.operating_conditions.order_by("number")


def get_condition(project: Project, number: int) -> OperatingCondition:
    condition = conditions_of(project).filter(number=number).first()
    if condition is None:
        raise NotFound("This project has no such operating condition.")
    return condition


def users_by_code(project: Project, among: str = CONDITION_PREFIX) -> defaultdict[str, set[int]]:
    """The ids of the functions that name each condition or fault tree whose code starts so."""
    candidates = Assessment.objects.filter(function__project=project, inputs__icontains=among)
    found = defaultdict(set)
    for assessment in candidates.only("function", "method", "inputs"):
        for slot in slots(assessment.definition.fields, assessment.inputs):
            if slot.source:
                found[slot.source].add(assessment.function_id)
    return found


def functions_using(condition: OperatingCondition) -> list[SafetyFunction]:
    ids = users_by_code(condition.project, condition.code)[condition.code]
    return [function for function in condition.project.functions.order_by("number") if function.pk in ids]
