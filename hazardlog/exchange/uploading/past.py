"""Imports that are done: finding them, and striking out what one brought in."""

from django.db.models import Count, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.http import FileResponse

from hazardlog.accounts.models import User
from hazardlog.core import files
from hazardlog.core.database import chunks
from hazardlog.core.errors import NotFound
from hazardlog.core.values import clean_reason
from hazardlog.exchange import tasks
from hazardlog.exchange.models import Import
from hazardlog.hazards import actions, workflow
from hazardlog.hazards.actions import Outcome
from hazardlog.hazards.actions.selection import MAX_SELECTION
from hazardlog.hazards.models import Sheet
from hazardlog.projects.access import access_to
from hazardlog.projects.models import Project
from hazardlog.projects.roles import Permission

STRUCK_OUT_AT_ONCE = 300


def imports_of(project: Project) -> QuerySet[Import]:
    """Newest first, each with the number of its sheets that are `in_log`."""
    left = project.sheets.filter(import_number=OuterRef("number"), struck_out=False).order_by().values("import_number")
    in_log = Coalesce(Subquery(left.annotate(count=Count("pk")).values("count")), 0)
    return project.imports.select_related("user").defer("rows").annotate(in_log=in_log).order_by("-number")


def get_import(project: Project, number: int) -> Import:
    done = imports_of(project).filter(number=number).first()
    if done is None:
        raise NotFound("This project has no such import.")
    return done


def download(done: Import) -> FileResponse:
    """Always an attachment, so that no browser runs what someone uploaded."""
    try:
        file = files.path_of(done.file_sha256).open("rb")
    except FileNotFoundError:
        raise NotFound("The import's file is missing from the server. Run `hazardlog verify`.") from None
    return FileResponse(file, as_attachment=True, filename=done.file_name, content_type="application/octet-stream")


def strike_out_import(done: Import, *, user: User, reason: str) -> list[Outcome] | None:
    """Strikes out the sheets that it created, and leaves those that it updated. None where a job will do it."""
    access_to(done.project.key, user).require(Permission.STRIKE_OUT)
    reason = clean_reason(reason, required=True)
    if _in_log(done).count() > STRUCK_OUT_AT_ONCE:
        tasks.strike_out_import.enqueue(import_id=done.pk, user_id=user.pk, reason=reason)
        return None
    return strike_out_now(done, user=user, reason=reason)


def strike_out_now(done: Import, *, user: User, reason: str) -> list[Outcome]:
    def strike(sheet: Sheet) -> None:
        actions.strike_out_sheet(sheet, user=user, reason=reason)

    outcomes = []
    for sheets in chunks(_in_log(done), MAX_SELECTION):
        verb = workflow.STRIKE_OUT.verb
        outcomes += actions.on_selection(done.project, sheets, verb, strike, user=user, reason=reason)
    return outcomes


def _in_log(done: Import) -> QuerySet[Sheet]:
    return done.project.sheets.filter(import_number=done.number, struck_out=False).order_by("sort_key")
