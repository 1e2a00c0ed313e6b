"""Striking out a whole import."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from hazardlog.core.text import counted
from hazardlog.core.views import form_page
from hazardlog.hazards import actions, queries
from hazardlog.hazards.actions.imported import source_of
from hazardlog.hazards.forms.steps import ReasonForm
from hazardlog.projects.access import Access
from hazardlog.projects.pages import FORM, project_page
from hazardlog.projects.roles import Permission


@project_page("hazards", FORM, Permission.STRIKE_OUT)
def strike_out(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    project, form = access.project, ReasonForm.of(request)
    source = source_of(project, number)
    context = {
        "title": f"Strike out import {number}",
        "back": reverse("hazards:list", args=[project.key], query={"imported": number}),
    }
    if form.is_valid():
        with form.reporting():
            outcomes = actions.strike_out_import(project, number, user=access.user, reason=form.cleaned_data["reason"])
            failed, done = [each for each in outcomes if each.error], [each for each in outcomes if not each.error]
            return render(request, "hazards/outcomes.html", context | {"failed": failed, "done": done})
    sheets = counted(queries.in_log(project).filter(import_number=number).count(), "sheet")
    intro = (
        f"The log has {sheets} that came from {source.name}. Those never submitted leave all counts, stay in the "
        "change log, and can be brought back. What the import changed on other sheets stays."
    )
    return form_page(request, form, button="Strike out", intro=intro, **context)
