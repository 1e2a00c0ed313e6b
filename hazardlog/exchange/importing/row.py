"""One candidate on its way to a sheet, and a sheet's state in the form that is compared and previewed."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from hazardlog.core.text import day
from hazardlog.exchange.importing.reading import Candidate
from hazardlog.hazards import substance
from hazardlog.hazards.full_sheet import FullSheet
from hazardlog.journal.changes import Line


class Outcome(StrEnum):
    CREATED = "created"
    UPDATED = "updated"
    UNCHANGED = "unchanged"
    # The sheet is closed or struck out.
    CLOSED = "closed"
    CONFLICT = "conflict"


@dataclass(eq=False)
class Row:
    """`old` is the sheet that the row stands for, if there is one, and `new` is what the row would make of it."""

    candidate: Candidate
    new: FullSheet
    old: FullSheet | None = None
    outcome: Outcome = Outcome.CREATED
    # Why a closed sheet or a conflict is left alone.
    reason: str = ""
    # What the sheet would not take, by field.
    refusals: dict[str, str] = field(default_factory=dict)
    # Sentences about this row alone, and remarks that many rows may share.
    warnings: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    @property
    def number(self) -> int:
        return self.candidate.rows[0]

    @property
    def reference(self) -> str:
        return self.new.sheet.reference

    @property
    def title(self) -> str:
        return self.result.sheet.title

    @property
    def is_exported(self) -> bool:
        """Whether the row comes from this project's own export."""
        return self.candidate.exported_at is not None

    @property
    def is_written(self) -> bool:
        return self.outcome in (Outcome.CREATED, Outcome.UPDATED)

    @property
    def result(self) -> FullSheet:
        """The sheet as the import leaves it."""
        return self.new if self.is_written or self.old is None else self.old

    @property
    def lines(self) -> list[Line]:
        """Old and new values in words. For a sheet that is left alone, they are what the row would have changed."""
        if self.outcome == Outcome.UNCHANGED:
            return []
        before, after = _words(self.old) if self.old else {}, _words(self.new)
        return [
            Line(*name, before.get(name), after.get(name))
            for name in {**after, **before}
            if before.get(name) != after.get(name)
        ]


def state_of(full: FullSheet) -> tuple[dict[str, Any], dict[tuple[str, str], str]]:
    """Everything of a sheet that a row can change."""
    signed = {name: part for name, part in substance.of(full).items() if name not in full.sheet.contributed}
    return signed, _unsigned(full)


def _words(full: FullSheet) -> dict[tuple[str, str], str]:
    signed, unsigned = state_of(full)
    return substance.readable(signed) | unsigned


def _unsigned(full: FullSheet) -> dict[tuple[str, str], str]:
    sheet = full.sheet
    words = {
        ("opened_on", "Date opened"): day(sheet.opened_on),
        ("assignee", "Assignee"): sheet.assignee and sheet.assignee.username,
        ("other_assignees", "Other assignees"): ", ".join(person.username for person in full.other_assignees),
        ("group", "Responsible group"): sheet.group,
        ("found_by", "How it was found"): sheet.found_by,
        ("on_interface", "Lies on an interface"): "Yes" if sheet.on_interface else "",
        ("parent", "Parent hazard"): sheet.parent and sheet.parent.reference,
        ("due_on", "Due date"): sheet.due_on and day(sheet.due_on),
        ("tags", "Tags"): ", ".join(sheet.tags),
    }
    for measure in full.measures:
        code = measure.code
        words[f"measures.{code}.owner", f"{code}: owner"] = measure.owner and measure.owner.username
        words[f"measures.{code}.due_on", f"{code}: due date"] = measure.due_on and day(measure.due_on)
    return {name: text for name, text in words.items() if text}
