"""An assessment's sensitivity, as a page of its own. The function's page fetches the table from it."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from hazardlog.core.database import snapshot
from hazardlog.core.errors import Refused
from hazardlog.integrity import basis, queries
from hazardlog.integrity.sensitivity import sensitivity_of
from hazardlog.integrity.views.pages import reading_page
from hazardlog.projects.access import Access


@reading_page
def read(request: HttpRequest, access: Access, number: int, pk: int) -> HttpResponse:
    with snapshot():
        function = queries.get_function(access.project, number)
        assessment = queries.get_assessment(function, pk)
        rests_on = basis.load(access.project, [function.pk])[function.pk]
    context: dict[str, Any] = {"function": function, "assessment": assessment}
    try:
        context["found"] = sensitivity_of(assessment, rests_on)
    except Refused as refusal:
        context["obstacle"] = str(refusal)
    return render(request, "integrity/sensitivity.html", context)
