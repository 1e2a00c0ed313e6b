from collections.abc import Mapping
from typing import Any

from hazardlog.accounts.models import User
from hazardlog.core.errors import Invalid, Overtaken, Refused
from hazardlog.core.values import set_fields
from hazardlog.integrity.actions.assessments import drop
from hazardlog.integrity.actions.govern import govern
from hazardlog.integrity.models import Assessment, FailureMode, SafetyFunction
from hazardlog.journal.verbs import Verb
from hazardlog.projects.access import write
from hazardlog.projects.roles import Permission

ADD = Verb("failure_mode.add", "Added a failure mode")
EDIT = Verb("failure_mode.edit", "Edited a failure mode")
REMOVE = Verb("failure_mode.remove", "Removed a failure mode")

MAX_FAILURE_MODES = 50


def add_failure_mode(
    function: SafetyFunction, values: Mapping[str, Any], *, user: User, reason: str = ""
) -> FailureMode:
    """`values` holds a standard `kind`, or a `name`, or both; and may hold a `description`."""
    with write(function.project, ADD, Permission.ALLOCATE, user=user, reason=reason):
        mode = FailureMode(function=function)
        _apply(mode, {"name": "", **values})
        if FailureMode.objects.filter(function=function).count() >= MAX_FAILURE_MODES:
            raise Refused(f"A function can have {MAX_FAILURE_MODES} failure modes.")
        mode.save()
    return mode


def edit_failure_mode(
    mode: FailureMode, values: Mapping[str, Any], *, user: User, reason: str = "", revision: int | None = None
) -> FailureMode:
    with write(mode.function.project, EDIT, Permission.ALLOCATE, user=user, reason=reason):
        mode = mode.fresh()
        mode.require_unchanged(revision, values)
        _apply(mode, values)
        mode.save()
    return mode


def remove_failure_mode(mode: FailureMode, *, user: User, reason: str = "", seen: str | None = None) -> None:
    """Its assessments go with it. With `seen`, its `fingerprint`, it is refused if any of that has changed."""
    with write(mode.function.project, REMOVE, Permission.ALLOCATE, user=user, reason=reason) as access:
        mode = mode.fresh()
        if seen not in (None, mode.fingerprint()):
            raise Overtaken.on("failure mode or its assessments")
        for assessment in Assessment.objects.filter(failure_mode=mode):
            drop(access, assessment)
        mode.delete()
        govern(access.project, [mode.function_id])


def _apply(mode: FailureMode, values: Mapping[str, Any]) -> None:
    values, kind = dict(values), values.get("kind", mode.kind)
    if "name" in values and not values["name"] and kind in FailureMode.Kind.values and kind != FailureMode.Kind.OWN:
        values["name"] = FailureMode.Kind(kind).label
    set_fields(mode, values, ("kind", "name", "description"))
    others = FailureMode.objects.filter(function=mode.function_id).exclude(pk=mode.pk)
    if any(other.name.casefold() == mode.name.casefold() for other in others):
        raise Invalid({"name": f"This function already has the failure mode “{mode.name}”."})
