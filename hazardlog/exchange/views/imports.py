"""Sending a file, and the imports that are done."""

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from hazardlog.core.errors import Invalid
from hazardlog.core.views import form_page, page_of
from hazardlog.exchange.forms.imports import UploadForm
from hazardlog.exchange.importing.reading import Choices
from hazardlog.exchange.importing.source import max_rows
from hazardlog.exchange.models import Upload
from hazardlog.exchange.uploading import actions, mappings, past
from hazardlog.projects.access import Access
from hazardlog.projects.pages import FORM, POST, project_page
from hazardlog.projects.roles import Permission


@project_page("imports", FORM)
def start(request: HttpRequest, access: Access) -> HttpResponse:
    project, user, form = access.project, access.user, UploadForm.of(request)
    if form.is_bound:
        access.require(Permission.IMPORT)
    if form.is_valid():
        with form.reporting():
            upload = actions.receive(project, form.cleaned_data["file"], user=user)
            upload = actions.ask(upload, Choices(), user=user, dry_run=True)
            if upload.state == Upload.State.FAILED and not upload.preview:
                actions.discard(upload)
                raise Invalid({"file": upload.error})
            return redirect(upload)
    return form_page(
        request,
        form,
        "exchange/imports.html",
        max_rows=max_rows(),
        page=page_of(request, past.imports_of(project)),
        unfinished=actions.uploads_of(project, user).exclude(state=Upload.State.IMPORTED).defer("preview")[:10],
        mappings=project.import_mappings.select_related("saved_by").order_by("name"),
    )


@project_page("imports")
def read(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    done = past.get_import(access.project, number)
    preview = done.uploads.values_list("preview", flat=True).first()
    return render(request, "exchange/import.html", {"done": done, "preview": preview})


@project_page("imports")
def source(request: HttpRequest, access: Access, number: int) -> FileResponse:
    return past.download(past.get_import(access.project, number))


@project_page("imports", POST, Permission.IMPORT)
def remove_mapping(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    mappings.remove_mapping(mappings.get_mapping(access.project, number), user=access.user)
    return redirect("exchange:imports", access.project.key)
