"""Sheets and shared records as the cells of an export. An import compares a file with the same cells."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from hazardlog.core.text import day
from hazardlog.documents.workbook import Tinted
from hazardlog.exchange.exporting import record_text
from hazardlog.exchange.exporting.columns import CUSTOM, RECORDS, YES
from hazardlog.hazards.models import (
    KINDS,
    RISKS,
    Agreement,
    Disposition,
    Notice,
    OtherAssignee,
    Sheet,
    Signature,
    Status,
)
from hazardlog.hazards.risk import RISK_PARTS
from hazardlog.integrity.models import FunctionLink, HazardTarget, SafetyFunction, State
from hazardlog.projects.matrix import rate_words
from hazardlog.projects.models import Project
from hazardlog.projects.roles import Role

# By field. What is empty may be left out.
Cells = dict[str, Any]

_AS_STORED = {
    name: name
    for name in (
        *("reference", "title", "description", "subsystem", "mitigation", "no_mitigation_reason", "group"),
        *("opened_on", "due_on", "operating_mode", "assumptions", "found_by", "disposition_justification"),
        "review_flag",
    )
} | {
    "assignee": "assignee__username",
    "raised_by": "raised_by__username",
    "parent": "parent__reference",
    "duplicate_of": "duplicate_of__reference",
}
_RATINGS = [f"{which}_{part}" for which in RISKS for part in RISK_PARTS]
_WORDED = ("pk", "status", "struck_out", "disposition", "on_interface", "tags", "exposed_groups", "custom")
_STATUSES, _DISPOSITIONS = dict(Status.choices), dict(Disposition.choices)


class Rows:
    """Read as tuples, with a query for each table: model instances would take most of a large export's time."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self._rating = cache(self._rating_cells)

    def sheets(self, sheets: QuerySet[Sheet]) -> Iterator[Cells]:
        """Each also has its `pk`, whether it is `closed`, and under `links` the codes of its records by kind."""
        columns = (*_AS_STORED.values(), *_RATINGS, *_WORDED, "matrix_version", "agreement", "notice")
        parts, links, project = self._parts(), self._links(), self.project
        agreements = {each.pk: str(each) for each in Agreement.objects.filter(sheet__project=project)}
        notices = {each.pk: str(each) for each in Notice.objects.filter(project=project)}
        texts = {
            kind: {code: record_text.written(kind, cells) for code, cells in records.items()}
            for kind, records in self.records.items()
        }
        start, end = len(_AS_STORED), len(_AS_STORED) + len(_RATINGS)
        for row in sheets.values_list(*columns):
            pk, status, struck, disposition, interface, tags, groups, custom, version, agreement, notice = row[end:]
            cells: Cells = dict(zip(_AS_STORED, row, strict=False))
            cells.update(
                pk=pk,
                closed=status == Status.CLOSED,
                links=links.get(pk, {}),
                status=f"{_STATUSES[status]}, struck out" if struck else _STATUSES[status],
                disposition=_DISPOSITIONS[disposition],
                on_interface=YES if interface else "",
                tags=", ".join(tags),
                exposed_groups=", ".join(groups).title(),
                agreement=agreements.get(agreement),
                notice=notices.get(notice),
            )
            for which, at in zip(RISKS, range(start, end, len(RISK_PARTS)), strict=True):
                severity, frequency, rate, justification = row[at : at + len(RISK_PARTS)]
                if severity:
                    cells.update(self._rating(which, version, severity, frequency, rate))
                    cells[f"{which}.justification"] = justification
            for kind, codes in cells["links"].items():
                cells[kind] = "\n".join([texts[kind][code] for code in codes])
            for name, text in custom:
                cells[CUSTOM + name] = text
            cells.update(parts.get(pk, ()))
            yield cells

    @cached_property
    def records(self) -> dict[str, dict[str, Cells]]:
        """By kind and code."""
        return {kind: {cells["code"]: cells for cells in self._records(kind)} for kind in RECORDS}

    @cached_property
    def functions(self) -> dict[int, SafetyFunction]:
        return SafetyFunction.objects.filter(project=self.project).order_by("number").in_bulk()

    def _records(self, kind: str) -> Iterator[Cells]:
        fields = RECORDS[kind]
        columns = ["owner__username" if each.name == "owner" else each.name for each in fields]
        records = KINDS[kind].model.objects.filter(project=self.project).order_by("number")
        for pk, number, *values in records.values_list("pk", "number", *columns):
            cells = {"pk": pk, "code": record_text.code_of(kind, number)}
            for each, value in zip(fields, values, strict=True):
                cells[each.name] = YES if value is True else each.choices.get(value, value) or ""
            yield cells

    def _links(self) -> dict[int, dict[str, list[str]]]:
        found: dict[int, dict[str, list[str]]] = defaultdict(dict)
        for kind, records in self.records.items():
            codes = {cells["pk"]: code for code, cells in records.items()}
            links = KINDS[kind].link.objects.filter(record__project=self.project).order_by("record__number")
            for sheet, record in links.values_list("sheet", "record"):
                found[sheet].setdefault(kind, []).append(codes[record])
        return found

    def _rating_cells(self, which: str, version: int, severity: str, frequency: str, rate: str) -> Cells:
        """The levels are the sheet's own. The class is the present matrix's, by which the sheet is counted."""
        rated = self.project.matrix_at(version).by_key[f"{severity}:{frequency}"]
        now = (self.project.carried(severity, frequency, rate, since=version) or rated).risk_class
        earlier = f" ({rated.risk_class.name} under matrix version {version})"
        return {
            f"{which}.severity": rated.severity.label,
            f"{which}.frequency": rated.frequency.label,
            f"{which}.rate": rate and rate_words(rate),
            f"{which}.risk_class": Tinted(
                now.name + (earlier if now.name != rated.risk_class.name else ""), now.colour
            ),
        }

    def _parts(self) -> dict[int, Cells]:
        found: dict[int, Cells] = defaultdict(dict)
        for name, lines in self._lines().items():
            for sheet, line in lines:
                cells = found[sheet]
                cells[name] = f"{cells[name]}\n{line}" if name in cells else line
        return found

    def _lines(self) -> dict[str, Iterable[tuple[int, str]]]:
        ours = {"sheet__project": self.project}
        others = OtherAssignee.objects.filter(**ours).order_by("user__username")
        signatures = Signature.objects.filter(voided_at=None, **ours).order_by("role")
        links = FunctionLink.objects.filter(**ours).order_by("function__number")
        return {
            "other_assignees": others.values_list("sheet", "user__username"),
            "approvals": (
                (sheet, f"{Role(role).label}: {name}, {day(timezone.localdate(at))}")
                for sheet, role, name, at in signatures.values_list("sheet", "role", "name", "signed_at")
            ),
            "functions": (
                (sheet, _function_words(self.functions[pk])) for sheet, pk in links.values_list("sheet", "function")
            ),
            "thr": (
                (sheet, rate_words(thr) if thr else reason)
                for sheet, thr, reason in HazardTarget.objects.filter(**ours).values_list(
                    "sheet", "thr", "no_thr_reason"
                )
            ),
        }


def state_words(state: str) -> str:
    return "Stale: being recalculated" if state == State.STALE else State(state).label


def _function_words(function: SafetyFunction) -> str:
    return f"{function}: {function.target.words if function.state == State.CURRENT else state_words(function.state)}"
