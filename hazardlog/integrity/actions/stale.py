"""Marking results as out of date, in the transaction of the change that makes them so."""

from collections.abc import Iterable

from hazardlog.core.database import chunks
from hazardlog.integrity import basis, tasks
from hazardlog.integrity.actions.recompute import RECOMPUTE
from hazardlog.integrity.models import Assessment, FunctionLink, SafetyFunction, State
from hazardlog.journal import batch as batches
from hazardlog.projects.models import Project


def mark_stale(project: Project, function_ids: Iterable[int]) -> None:
    """Queue those of these functions' assessments that now rest on something else. Naming too many does no harm."""
    batch = batches.current()
    cause = f"Follows from entry {batch.number}: {batch.verb.label}{f', by {batch.user}' if batch.user else ''}."
    any_stale = False
    for ids in chunks(sorted(set(function_ids)), 1_000):
        bases, stale = basis.load(project, ids), []
        for assessment in Assessment.objects.filter(function__in=ids):
            digest = bases[assessment.function_id].calculation(assessment.definition, assessment.inputs).digest
            if digest != (assessment.awaited_digest or assessment.result_digest):
                assessment.awaited_digest, assessment.stale_cause, assessment.stale_since = digest, cause, batch.number
            if assessment.awaited_digest:
                stale.append(assessment)
        Assessment.objects.save_all(stale)
        functions = list(SafetyFunction.objects.filter(pk__in={each.function_id for each in stale}))
        for function in functions:
            function.state = State.STALE.value
        SafetyFunction.objects.save_all(functions)
        any_stale = any_stale or any(each.awaited_digest != basis.AWAITS_TREE for each in stale)
    if any_stale:
        tasks.recompute.enqueue(project_id=project.pk)


def follow_project(project: Project) -> None:
    """After a change of the settings, or of the matrix, which gives each severity its category."""
    mark_stale(project, SafetyFunction.objects.filter(project=project).values_list("pk", flat=True))


def follow_sheets(project: Project, sheet_ids: list[int]) -> None:
    """After a change of these sheets' content, which may have been their severity."""
    if batches.current().verb == RECOMPUTE:
        # It changes no severity, and looking anyway would make a large refresh quadratic.
        return
    links = (FunctionLink.objects.filter(sheet__in=ids) for ids in chunks(sheet_ids))
    mark_stale(project, [pk for piece in links for pk in piece.values_list("function", flat=True)])
