"""What an import did, or would do."""

from collections import Counter
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

from hazardlog.core.text import listing
from hazardlog.exchange.importing.reading import Question, Reading, Skipped
from hazardlog.exchange.importing.row import Outcome, Row, state_of
from hazardlog.exchange.models import Import
from hazardlog.journal.canonical import sha256
from hazardlog.projects.models import Project

_NAMED_IN_A_WARNING = 20
_CLOSED_IN_THE_FILE = "A hazard that is closed in the file comes in as Assigned, and has to be approved here"


@dataclass
class ImportReport:
    """`changes` has a row for each candidate, in file order, with its `outcome`, `reason` and `lines`."""

    project: Project
    reading: Reading
    changes: list[Row]
    # The question that has to be answered before anything is imported. There are no changes until then.
    blocked_by: Question | None = None
    # None after a dry run, and where nothing changed.
    record: Import | None = None

    @cached_property
    def counts(self) -> Counter[Outcome]:
        return Counter(row.outcome for row in self.changes)

    @property
    def created(self) -> int:
        return self.counts[Outcome.CREATED]

    @property
    def updated(self) -> int:
        return self.counts[Outcome.UPDATED]

    @property
    def unchanged(self) -> int:
        return self.counts[Outcome.UNCHANGED]

    @property
    def questions(self) -> list[Question]:
        return [*filter(None, [self.blocked_by]), *self.reading.questions]

    @cached_property
    def skipped(self) -> list[Skipped]:
        """The rows that are no hazards, and those whose sheets are left alone."""
        left = [Skipped(row.candidate.sheet, row.number, row.reason) for row in self.changes if row.reason]
        order = {name: place for place, name in enumerate(self.reading.sheets)}
        return sorted([*self.reading.skipped, *left], key=lambda each: (order.get(each.sheet, 0), each.row))

    @cached_property
    def warnings(self) -> list[str]:
        single, several = [], len(self.reading.sheets) > 1
        shared: dict[str, list[str]] = {}
        for row in self.changes:
            if row.reason:
                continue
            where = f"Row {row.number}{f' of {row.candidate.sheet}' if several else ''} ({row.reference})"
            single += [f"{where}: {warning}" for warning in row.warnings]
            is_closed_there = row.candidate.closed and not row.is_exported and not row.result.sheet.is_closed
            for remark in dict.fromkeys([_CLOSED_IN_THE_FILE] * is_closed_there + row.remarks):
                shared.setdefault(remark, []).append(row.reference)
        remarks = [f"{remark}: {listing(sheets, most=_NAMED_IN_A_WARNING)}." for remark, sheets in shared.items()]
        return [*self.reading.warnings, *remarks, *single]

    @cached_property
    def fingerprint(self) -> str:
        """The same for two runs only if they do the same to the same sheets."""
        return sha256("".join(sha256(ascii(_effect(row))) for row in self.changes))

    def to_json(self, request: Any = None) -> dict[str, Any]:
        """Without a request, links start with the site's public address."""
        from hazardlog.hazards.api.sheet_shapes import SheetSerializer

        context = {"request": request, "project": self.project}
        sheets = SheetSerializer([row.result for row in self.changes], many=True, context=context)
        return {
            "import": self.record and self.record.number,
            "sheet": self.reading.sheets[0],
            "sheets": self.reading.sheets,
            "other_sheets": self.reading.other_sheets,
            "columns": [column._asdict() for column in self.reading.columns],
            "created": self.created,
            "updated": self.updated,
            "unchanged": self.unchanged,
            "skipped": [each._asdict() for each in self.skipped],
            "warnings": self.warnings,
            "questions": [asdict(question) for question in self.questions],
            "changes": [_change(row) for row in self.changes],
            "fingerprint": self.fingerprint,
            "hazards": sheets.data,
        }


def _effect(row: Row) -> tuple[Any, ...]:
    if not row.is_written:
        return row.reference, row.outcome.value
    voided = row.old and (row.old.sheet.status, [signature.pk for signature in row.old.signatures])
    return row.reference, row.old and state_of(row.old), state_of(row.new), voided


def _change(row: Row) -> dict[str, Any]:
    """A new sheet is in `hazards` whole, so it has no lines here."""
    lines = [{"field": line.field, "old": line.old, "new": line.new} for line in (row.lines if row.old else ())]
    where = {"sheet": row.candidate.sheet, "row": row.number}
    return where | {"reference": row.reference, "outcome": row.outcome.value, "changes": lines}
