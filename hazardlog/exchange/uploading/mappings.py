"""Saved mappings. They belong to the project, and change nothing in it until someone uses one."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, replace
from typing import Any

from django.utils import timezone

from hazardlog.accounts.models import User
from hazardlog.core.errors import Invalid, NotFound
from hazardlog.core.text import folded
from hazardlog.core.values import clean_text, storable
from hazardlog.exchange.importing.reading import Choices
from hazardlog.exchange.models import ImportMapping
from hazardlog.projects.access import access_to
from hazardlog.projects.models import Project
from hazardlog.projects.roles import Permission

# The other choices are about one file, not about its layout.
SAVED = ("columns", "scale", "same_scale", "day_first")
Columns = Iterable[Mapping[str, Any]]


def get_mapping(project: Project, number: int) -> ImportMapping:
    mapping = project.import_mappings.filter(pk=number).first()
    if mapping is None:
        raise NotFound("This project has no such saved mapping.")
    return mapping


def save_mapping(project: Project, name: str, columns: Columns, choices: Choices, *, user: User) -> ImportMapping:
    """It replaces one of the same name."""
    access_to(project.key, user).require(Permission.IMPORT)
    if not (name := clean_text("name", name, limit=100, one_line=True)):
        raise Invalid({"name": "Give the mapping a name."})
    values = {"headers": _headers(columns), "choices": _saved(choices), "saved_by": user, "saved_at": timezone.now()}
    return project.import_mappings.update_or_create(name=name, defaults=values)[0]


def remove_mapping(mapping: ImportMapping, *, user: User) -> None:
    access_to(mapping.project.key, user).require(Permission.IMPORT)
    mapping.delete()


def offered(project: Project, columns: Columns, choices: Choices) -> list[ImportMapping]:
    """Those saved for the same headers that would make a difference."""
    headers, now = _headers(columns), _saved(choices)
    saved = project.import_mappings.select_related("saved_by").order_by("-saved_at")
    return [mapping for mapping in saved if mapping.headers == headers and mapping.choices != now]


def applied(mapping: ImportMapping, choices: Choices) -> Choices:
    return replace(choices, **mapping.choices)


def _saved(choices: Choices) -> dict[str, Any]:
    return {name: value for name, value in asdict(choices).items() if name in SAVED}


def _headers(columns: Columns) -> list[str]:
    """In order, since a column without a name of its own is mapped by its letter."""
    return list(dict.fromkeys(" ".join(folded(storable(column["name"])).split()) for column in columns))
