"""The risk matrix, and its earlier versions."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from hazardlog.core.errors import NotFound
from hazardlog.projects.access import Access
from hazardlog.projects.models import MatrixVersion
from hazardlog.projects.pages import project_page


@project_page("settings")
def show(request: HttpRequest, access: Access, number: int | None = None) -> HttpResponse:
    project = access.project
    number = project.matrix_version if number is None else number
    if number not in project.versions:
        raise NotFound(f"The matrix has no version {number}.")
    # A version is written once, so its one history row says who made it and when.
    versions = MatrixVersion.history.filter(project=project).select_related("history_user").order_by("-number")
    context = {"tab": "matrix", "number": number, "matrix": project.matrix_at(number), "versions": versions}
    return render(request, "projects/matrix.html", context)
