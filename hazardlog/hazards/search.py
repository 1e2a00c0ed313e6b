"""What the site's search finds among sheets and shared records."""

from functools import partial

from django.db.models import Q

from hazardlog.core.text import folded
from hazardlog.hazards.models import KINDS, Kind, Sheet
from hazardlog.projects.extensions import Hit, Search
from hazardlog.projects.models import Project


def _matching(projects: list[Project], text: str) -> Q:
    return Q(*(Q(search_text__contains=word) for word in folded(text).split()), project__in=projects)


def _sheets(projects: list[Project], text: str, limit: int) -> list[Hit]:
    sheets = Sheet.objects.filter(_matching(projects, text), struck_out=False).select_related("project")
    return [
        Hit(sheet.project, sheet.reference, sheet.title, sheet.get_absolute_url())
        for sheet in sheets.order_by("project", "sort_key")[:limit]
    ]


def _records(kind: Kind, projects: list[Project], text: str, limit: int) -> list[Hit]:
    records = kind.model.objects.filter(_matching(projects, text)).select_related("project")
    return [
        Hit(record.project, record.code, record.summary, record.get_absolute_url())
        for record in records.order_by("project", "number")[:limit]
    ]


SEARCHES = [
    Search("Hazards", _sheets, "hazards:list", 10),
    *(Search(name.capitalize(), partial(_records, kind), f"hazards:{name}", 20) for name, kind in KINDS.items()),
]
