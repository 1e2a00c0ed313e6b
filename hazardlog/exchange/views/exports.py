"""Downloading the hazard list, and a blank workbook to fill in."""

from django.http import FileResponse, HttpRequest

from hazardlog.exchange.exporting import downloads
from hazardlog.projects.access import Access
from hazardlog.projects.pages import project_page


@project_page("hazards")
def export(request: HttpRequest, access: Access, format: str) -> FileResponse:
    return downloads.export(access, format, request.GET)


@project_page("hazards")
def template(request: HttpRequest, access: Access) -> FileResponse:
    return downloads.template(access)
