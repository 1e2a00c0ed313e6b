"""Imports that are done, and their files."""

from django.db.models import Count, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.http import FileResponse

from hazardlog.core import files
from hazardlog.core.errors import NotFound
from hazardlog.exchange.models import Import
from hazardlog.projects.models import Project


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
