"""IEEE 1474.1's check: the mean time between hazardous events, over all catastrophic and critical hazards."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from functools import cache

from django.db import models

from allocation.levels import Severity
from allocation.numbers import arithmetic, format_number
from hazardlog.core.text import listing
from hazardlog.hazards.models import RISKS, Disposition
from hazardlog.integrity.models import FunctionLink
from hazardlog.integrity.models.function import code_of
from hazardlog.integrity.tree import Branch, trees
from hazardlog.projects.models import Project

REQUIRED_HOURS = Decimal("1e9")
COUNTED = (Severity.CATASTROPHIC, Severity.CRITICAL)


class Verdict(models.TextChoices):
    MET = "met", "Met"
    NOT_MET = "not_met", "Not met"
    INCOMPLETE = "incomplete", "Not shown yet"


@dataclass(frozen=True)
class Contribution:
    """One hazard's achieved rate. Without one, `lack` says why, and `excused` whether no THR applies to it."""

    reference: str
    title: str
    severity: str | None
    rate: Decimal | None = None
    lack: str = ""
    excused: bool = False


@dataclass(frozen=True)
class EventCheck:
    counted: list[Contribution]
    without_figure: list[Contribution]
    excused: list[Contribution]
    required_hours: Decimal = REQUIRED_HOURS

    @property
    def rate(self) -> Decimal | None:
        with arithmetic():
            return sum((each.rate for each in self.counted if each.rate), Decimal()) or None

    @property
    def mean_hours(self) -> Decimal | None:
        with arithmetic():
            return 1 / rate if (rate := self.rate) else None

    @property
    def mean_words(self) -> str:
        return f"{format_number(hours)} h" if (hours := self.mean_hours) else ""

    @property
    def verdict(self) -> Verdict:
        """A missing figure can only add to the sum, so it leaves a failure standing and a pass unproven."""
        hours = self.mean_hours
        if hours and hours < REQUIRED_HOURS:
            return Verdict.NOT_MET
        return Verdict.MET if hours and not self.without_figure else Verdict.INCOMPLETE


def check(project: Project) -> EventCheck:
    """Over the managed hazards that are not struck out. One that is not rated yet may belong, so it is named."""
    apportioned, carried = trees(project.pk), cache(project.carried)
    rates: defaultdict[int, dict[int, str | None]] = defaultdict(dict)
    links = FunctionLink.objects.filter(sheet__project=project).order_by("function__number")
    awaited = {}
    columns = ("sheet", "function__number", "function__achieved__rate", "function__achieved__fault_tree")
    for sheet, number, rate, fault_tree in links.values_list(*columns):
        rates[sheet][number] = rate
        if fault_tree and not rate:
            awaited[sheet] = f"{fault_tree} has no current rate for {code_of(number)}."

    found = []
    sheets = project.sheets.filter(struck_out=False, disposition=Disposition.MANAGED).order_by("sort_key")
    ratings = [f"{which}_{part}" for which in RISKS for part in ("severity", "frequency", "rate")]
    for pk, reference, title, version, *rated in sheets.values_list(
        "pk", "reference", "title", "matrix_version", *ratings
    ):
        cells = (carried(*rating, since=version) for rating in (rated[:3], rated[3:]))
        categories = {cell.severity.category for cell in cells if cell}
        severity = next((each.value for each in COUNTED if each in categories), None)
        if severity and pk in awaited:
            found.append(Contribution(reference, title, severity, lack=awaited[pk]))
        elif severity:
            found.append(Contribution(reference, title, severity, *_figure(apportioned.get(pk), rates[pk])))
        elif not categories:
            found.append(Contribution(reference, title, None, lack="Its severity is not rated yet."))
    return EventCheck(
        counted=sorted((each for each in found if each.rate), key=lambda each: each.rate or 0, reverse=True),
        without_figure=[each for each in found if not each.rate and not each.excused],
        excused=[each for each in found if each.excused],
    )


def _figure(tree: Branch | None, rates: dict[int, str | None]) -> tuple[Decimal | None, str, bool]:
    """Through its tree, plus any linked function that is not in the tree."""
    if tree and tree.record.no_thr_reason and not any(rates.values()):
        return None, tree.record.no_thr_reason, True
    if not rates:
        return None, "No safety function is linked.", False
    if lacking := [code_of(number) for number, rate in rates.items() if not rate]:
        return None, f"No achieved rate is recorded for {listing(lacking)}.", False
    terms, placed = [], set()
    if tree and tree.parts:
        if tree.achieved is None:
            return None, "A group in its tree has no figure.", False
        terms, placed = [tree.achieved], {branch.function.number for branch in tree if branch.function}
    terms += [Decimal(rate) for number, rate in rates.items() if rate and number not in placed]
    with arithmetic():
        return sum(terms, Decimal()), "", False
