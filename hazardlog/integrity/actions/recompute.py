"""The job's work: compute outside the lock, then write what no newer edit has overtaken."""

import logging
from dataclasses import dataclass, field
from decimal import Decimal

from django.db.models import QuerySet

from allocation import InputError
from allocation.numbers import plain
from allocation.result import Step
from hazardlog.core.database import snapshot
from hazardlog.integrity import basis
from hazardlog.integrity.actions.govern import govern
from hazardlog.integrity.basis import Calculation
from hazardlog.integrity.inputs import slots
from hazardlog.integrity.models import Assessment
from hazardlog.integrity.target import Target
from hazardlog.journal.verbs import Verb
from hazardlog.projects.access import write_in_background
from hazardlog.projects.models import Project

logger = logging.getLogger(__name__)

RECOMPUTE = Verb("allocation.recompute", "Calculated the allocation")

ASSESSMENTS_IN_A_BATCH = 250


@dataclass(frozen=True)
class _Outcome:
    target: Target = field(default_factory=Target)
    steps: list[dict[str, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    failure: str = ""


def recompute_some(project_id: int) -> bool:
    """Refresh one batch of the assessments that went stale for one cause, and say whether any are left."""
    with snapshot():
        # The newest first, so that an edit's result does not wait for the end of a large refresh.
        cause = _stale(project_id).order_by("-stale_since").values_list("stale_cause", flat=True).first()
        if cause is None:
            return False
        waiting = _stale(project_id).filter(stale_cause=cause).order_by("function", "pk").defer("steps")
        read = list(waiting[:ASSESSMENTS_IN_A_BATCH])
        bases = basis.load(Project.objects.get(pk=project_id), {each.function_id for each in read})
    calculations = {each.pk: bases[each.function_id].calculation(each.definition, each.inputs) for each in read}
    outcomes = {pk: _compute(calculation) for pk, calculation in calculations.items()}
    awaited = {each.pk: each.awaited_digest for each in read}

    with write_in_background(project_id, RECOMPUTE, cause=cause) as project:
        standing = [
            each for each in Assessment.objects.filter(pk__in=awaited) if each.awaited_digest == awaited[each.pk]
        ]
        for assessment in standing:
            outcome = outcomes[assessment.pk]
            assessment.hold(outcome.target)
            assessment.steps, assessment.warnings, assessment.failure = outcome.steps, outcome.warnings, outcome.failure
            assessment.result_digest = calculations[assessment.pk].digest
            assessment.awaited_digest, assessment.stale_cause, assessment.stale_since = "", "", None
        Assessment.objects.save_all(standing)
        govern(project, {each.function_id for each in standing})
        return _stale(project_id).exists()


def _stale(project_id: int) -> QuerySet[Assessment]:
    """One that waits for a fault tree is queued when the tree has its result."""
    stale = Assessment.objects.filter(function__project=project_id).exclude(awaited_digest="")
    return stale.exclude(awaited_digest=basis.AWAITS_TREE)


def _compute(calculation: Calculation) -> _Outcome:
    try:
        result = calculation.run()
        return _Outcome(Target.of(result), [_stored(step) for step in result.steps], list(result.warnings))
    except InputError as error:
        labels = {slot.path: f"{slot.label}: " for slot in slots(calculation.method.fields, calculation.inputs)}
        return _Outcome(failure=" ".join(labels.get(path, "") + message for path, message in error.errors.items()))
    except Exception:
        # A fault in one method must not keep the other results of its batch stale for ever.
        logger.exception("The method %s failed", calculation.method.name)
        return _Outcome(failure="The method met a fault of its own, which is in the server's log. Save to try again.")


def _stored(step: Step) -> dict[str, str]:
    """Strings only, since a database may respell a JSON number."""
    shown = step.to_json()
    return shown | {"value": "" if shown["value"] is None else plain(Decimal(step.value))}
