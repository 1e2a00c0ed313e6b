"""Customer notices. One is recorded from a selection in the list."""

from django.db.models import Count, F, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from hazardlog.core.errors import NotFound
from hazardlog.core.views import page_of
from hazardlog.projects.access import Access
from hazardlog.projects.pages import project_page


@project_page("notices")
def notice_list(request: HttpRequest, access: Access) -> HttpResponse:
    notices = access.project.notices.annotate(
        listed=Count("items"), covered=Count("items", filter=Q(items__sheet__notice=F("pk")))
    )
    return render(request, "hazards/notices.html", {"page": page_of(request, notices.order_by("-number"))})


@project_page("notices")
def read(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    notice = access.project.notices.select_related("recorded_by").filter(number=number).first()
    if notice is None:
        raise NotFound("This project has no such notice.")
    page = page_of(request, notice.items.select_related("sheet").order_by("sheet__sort_key"), 200)
    return render(request, "hazards/notice.html", {"notice": notice, "page": page})
