from collections.abc import Mapping
from typing import Any

from allocation import Calibration, InputError
from allocation.levels import SEVERITY_THR
from allocation.numbers import NumberError, parse_number, plain
from hazardlog.accounts.models import User
from hazardlog.core.errors import Invalid, Overtaken
from hazardlog.core.values import Problems
from hazardlog.integrity.actions.stale import follow_project
from hazardlog.integrity.models import AllocationSettings
from hazardlog.journal.verbs import Verb
from hazardlog.projects.access import write
from hazardlog.projects.models import Project
from hazardlog.projects.roles import Permission

EDIT = Verb("allocation.settings", "Changed the allocation settings")


def edit_settings(
    project: Project, values: Mapping[str, Any], *, user: User, reason: str = "", revision: int | None = None
) -> AllocationSettings:
    """A merge patch of `life_hours` and `severity_thr` (rates by severity). None restores the standard."""
    with write(project, EDIT, Permission.ALLOCATE, user=user, reason=reason) as access:
        settings = AllocationSettings.of(access.project)
        if revision == 0 and settings.pk:
            raise Overtaken.on("allocation settings")
        settings.require_unchanged(revision, values)
        problems = Problems()
        for name, value in values.items():
            with problems.gather():
                if name == "life_hours":
                    settings.life_hours = _life_hours(value)
                elif name == "severity_thr":
                    settings.severity_thr = _severity_thr(settings.severity_thr, value)
                else:
                    problems.add(name, "There is no such field, or it cannot be written.")
        problems.check()
        if settings.pk or settings.life_hours or settings.severity_thr:
            settings.revision = settings.revision or 1
            settings.save()
            follow_project(access.project)
    return settings


def _life_hours(value: object) -> str:
    if value in (None, ""):
        return ""
    try:
        hours = parse_number(value)
    except NumberError as error:
        raise Invalid({"life_hours": str(error)}) from None
    if hours <= 0:
        raise Invalid({"life_hours": "The number must be greater than zero."})
    return plain(hours)


def _severity_thr(own: dict[str, str], patch: object) -> dict[str, str]:
    if patch is None:
        return {}
    if not isinstance(patch, Mapping):
        raise Invalid({"severity_thr": "Give a rate for each severity, by its name."})
    merged = {
        name: rate for name, rate in {**own, **patch}.items() if rate not in (None, "") or name not in SEVERITY_THR
    }
    try:
        table = Calibration(severity_thr=merged).severity_thr
    except InputError as error:
        raise Invalid(error.errors) from None
    return {str(severity): plain(rate) for severity, rate in table.items() if rate != SEVERITY_THR[severity]}
