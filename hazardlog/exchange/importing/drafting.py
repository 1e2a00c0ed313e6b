"""Putting a row's values on its sheet, in memory. What the sheet will not take is kept as a custom field."""

import datetime
import re
from collections.abc import Callable
from textwrap import shorten
from typing import Any

from hazardlog.core.errors import Invalid
from hazardlog.core.values import LONG_TEXT, clean_field, clean_past_day, storable
from hazardlog.exchange.importing.lookups import Lookups
from hazardlog.exchange.importing.matching import plain
from hazardlog.exchange.importing.row import Row
from hazardlog.hazards.actions import sheet_values
from hazardlog.hazards.actions.reclassify import adopt_matrix
from hazardlog.hazards.models import RISKS, Disposition, Sheet
from hazardlog.hazards.risk import RISK_PARTS, risk_values

TITLE_LENGTH = 120
_EMPTY: tuple[object, ...] = (None, "", [], {})
_OTHER_SHEETS = ("parent", "duplicate_of")
_NOT_ERASED = "An empty cell erases nothing unless the file is this project's own export, so these keep their “{}”"
_MAY_NOT_ASSIGN = "Only a Safety Authority assigns, so “{}” is kept as a custom field"


class Drafter:
    """`find` gives the sheet of a reference, which may be one that the same import makes."""

    def __init__(self, row: Row, lookups: Lookups, find: Callable[[str], Sheet | None]) -> None:
        self.row, self.lookups, self.find = row, lookups, find
        self.candidate, self.full, self.sheet = row.candidate, row.new, row.new.sheet

    def draft(self) -> None:
        values = dict(self.candidate.values)
        self._custom(values.pop("custom", None) or {})
        self._title(values.pop("title", None))
        self._risks({which: values.pop(which) for which in RISKS if which in values})
        self._assignment(values.pop("other_assignees", None))
        self._subsystem()
        disposition = self.sheet.disposition
        for name, value in values.items():
            if value in _EMPTY and not self._erases(name, getattr(self.sheet, name, None)):
                continue
            try:
                before = getattr(self.sheet, name, None)
                self._set(name, value)
                if getattr(self.sheet, name) != before:
                    self._taken(name)
            except Invalid as error:
                self.refuse(name, value, " ".join(error.errors.values()))
        if self.sheet.disposition != Disposition.DUPLICATE:
            self.sheet.duplicate_of = None
        elif self.sheet.duplicate_of is None:
            self.sheet.disposition = disposition
            self.refuse("disposition", Disposition.DUPLICATE.label, "Name the sheet that this one duplicates.")
        self._stated_classes()

    def label(self, field: str) -> str:
        return self.lookups.label(self.candidate.sheet, field)

    def refuse(self, field: str, value: Any, why: str) -> None:
        self.row.refusals[field] = why
        self.row.warnings.append(f"“{self.label(field)}” is kept as a custom field. {why}")
        self.keep(self.label(field), value)

    def keep(self, label: str, value: Any) -> None:
        """Put any value in a custom field, or in several if it is too long for one."""
        label = " ".join(storable(label).split())[:180] or "Unnamed column"
        if self._given_as_custom(label) not in (None, "", value):
            label += " (file)"
        text = storable(", ".join(map(str, value)) if isinstance(value, list) else str(value))
        pieces = (text[start : start + LONG_TEXT] for start in range(0, len(text), LONG_TEXT))
        patch = {f"{label} (part {number})" if number > 1 else label: piece for number, piece in enumerate(pieces, 1)}
        sheet_values.set_value(self.sheet, "custom", patch)

    def _given_as_custom(self, label: str) -> str | None:
        return (self.candidate.values.get("custom") or {}).get(label)

    def _taken(self, *fields: str) -> None:
        """What an earlier import had to keep as custom fields has now found its place."""
        if self.row.old and not self.row.is_exported:
            stale = {label for label in map(self.label, fields) if not self._given_as_custom(label)}
            self.sheet.custom = [pair for pair in self.sheet.custom if pair[0] not in stale]

    def _erases(self, field: str, present: Any) -> bool:
        if self.row.old is None or not present or field == "opened_on":
            return False
        if not self.row.is_exported and present != Disposition.MANAGED:
            self.row.remarks.append(_NOT_ERASED.format(self.label(field)))
        return self.row.is_exported

    def _erases_custom(self, label: str, present: str | None) -> bool:
        """In another's layout a mapped column has no custom text because its value fits the field."""
        return (self.row.is_exported or not self.lookups.is_mapped(label)) and self._erases(label, present)

    def _set(self, name: str, value: Any) -> None:
        sheet = self.sheet
        if name in _OTHER_SHEETS:
            setattr(sheet, name, self._other_sheet(name, str(value)) if value else None)
        elif name == "opened_on":
            sheet.opened_on = clean_past_day(sheet, name, value)
        elif name != "group":
            is_day = isinstance(value, datetime.date) and name != "due_on"
            sheet_values.set_value(sheet, name, value.isoformat() if is_day else value)
        elif (group := clean_field(sheet, name, value)) != sheet.group:
            if self.lookups.may_assign:
                sheet.group = group
            else:
                self._keep_unassigned(name, group, _MAY_NOT_ASSIGN.format(self.label(name)))

    def _other_sheet(self, name: str, reference: str) -> Sheet:
        if (present := getattr(self.sheet, name)) and present.reference == reference:
            return present
        other = self.find(reference)
        if other is None or other.struck_out:
            raise Invalid({name: f"The log has no sheet {reference[:60]}."})
        link: Sheet | None = other
        while link is not None:
            if link.reference == self.sheet.reference:
                raise Invalid({name: f"{reference} leads back to this sheet."})
            link = (following := getattr(link, name)) and self.find(following.reference)
        return other

    def _custom(self, given: dict[str, Any]) -> None:
        if not given:
            return
        present = dict(self.sheet.custom)
        patch = {
            label: text or None
            for label, text in given.items()
            if text or self._erases_custom(label, present.get(label))
        }
        try:
            sheet_values.set_value(self.sheet, "custom", patch)
        except Invalid:
            for label, text in patch.items():
                if text is not None:
                    self.keep(label, text)

    def _title(self, given: Any) -> None:
        if not given and self.sheet.title:
            if self.row.is_exported and "title" in self.candidate.values:
                self.row.refusals["title"] = "This is required."
            return
        text = storable(str(given or self.candidate.values.get("description") or "")).strip()
        try:
            sheet_values.set_value(self.sheet, "title", re.sub(r"\r\n?|\n", " ", text) or f"Row {self.row.number}")
        except Invalid as error:
            self.sheet.title = shorten(text, TITLE_LENGTH, placeholder="…").removeprefix("…") or text[:TITLE_LENGTH]
            self.sheet.title = " ".join(self.sheet.title.split())
            if given:
                self.refuse("title", text, error.errors["title"])
        if not text:
            self.row.remarks.append("A row with no title is named after its number")

    def _risks(self, given: dict[str, Any]) -> None:
        """An export has the codes of the matrix that the sheet is rated under, and any other file today's."""
        sheet = self.sheet
        if self.row.is_exported:
            given = {which: patch for which, patch in given.items() if not self._is_rated(which, patch)}
        if given and sheet.matrix_version != sheet.project.matrix_version:
            adopt_matrix(sheet)
        for which, patch in given.items():
            filled: Any = {part: value for part, value in (patch or {}).items() if value not in _EMPTY}
            if not filled and not self._erases(which, getattr(sheet, f"{which}_severity")):
                continue
            if self.row.is_exported:
                # Emptying both levels takes the rating away, with its justification.
                emptied = not patch or ("severity" in patch and filled.keys() <= {"justification"})
                filled = None if emptied and getattr(sheet, f"{which}_severity") else patch
            try:
                was_rated = getattr(sheet, f"{which}_severity")
                self._rate(which, filled)
                if not was_rated:
                    self._taken(*(f"{which}.{part}" for part in (*RISK_PARTS, "index", "risk_class")))
            except Invalid as error:
                why = " ".join(error.errors.values())
                self.row.refusals[which] = why
                self.row.remarks.append(f"{why} What the row has of the {which} risk is kept in custom fields")
                for part, value in (filled or {}).items():
                    if value not in _EMPTY:
                        self.keep(self.label(f"{which}.{part}"), value)

    def _rate(self, which: str, patch: dict[str, Any] | None) -> None:
        """Most new sheets are given just a severity and a frequency, in the matrix's own codes."""
        sheet, levels = self.sheet, patch or {}
        is_bare = self.row.old is None and levels.keys() == {"severity", "frequency"}
        if is_bare and (cell := self.lookups.project.matrix.cell(levels["severity"], levels["frequency"])):
            sheet_values.place(sheet, which, cell)
        else:
            sheet_values.set_value(sheet, which, patch)

    def _is_rated(self, which: str, patch: dict[str, Any] | None) -> bool:
        present = risk_values(self.sheet, which)
        return all(present.get(part) == (value or "") for part, value in (patch or dict.fromkeys(present)).items())

    def _assignment(self, others: list[str] | None) -> None:
        sheet, full = self.sheet, self.full
        if name := self.candidate.assignee:
            person = self.lookups.person(name, [sheet.assignee])
            if self._may_assign("assignee", {name: person}, person != sheet.assignee):
                sheet.assignee, sheet.accepted = person, False
                self._taken("assignee")
        elif name is not None and sheet.assignee_id and self.row.is_exported:
            self.row.remarks.append("An empty cell takes no sheet from its assignee")
        if others or (self.row.is_exported and "other_assignees" in self.candidate.values):
            people = {name: self.lookups.person(name, full.other_assignees) for name in others or ()}
            if self._may_assign("other_assignees", people, set(people.values()) != set(full.other_assignees)):
                full.other_assignees = sorted(filter(None, set(people.values())), key=lambda each: each.username)
        full.other_assignees = [person for person in full.other_assignees if person != sheet.assignee]

    def _may_assign(self, field: str, people: dict[str, Any], differs: bool) -> bool:
        if unknown := [name for name, person in people.items() if person is None]:
            remark = f"“{unknown[0][:80]}” is not a member who can edit, and is kept as a custom field"
        elif differs and not self.lookups.may_assign:
            remark = _MAY_NOT_ASSIGN.format(self.label(field))
        else:
            return differs
        self._keep_unassigned(field, ", ".join(people), remark)
        return False

    def _keep_unassigned(self, field: str, text: str, remark: str) -> None:
        self.row.remarks.append(remark)
        self.keep(self.label(field), text)

    def _subsystem(self) -> None:
        sheet, text = self.sheet, self.candidate.subsystem
        if text is None or plain(text) == plain(sheet.subsystem):
            return
        if not text.strip():
            if self._erases("subsystem", sheet.subsystem):
                sheet.element, sheet.subsystem = None, ""
        elif element := self.lookups.element(text):
            sheet.element, sheet.subsystem = element, element.path
            self._taken("subsystem")
        else:
            self.row.remarks.append("A subsystem that is not in the breakdown is kept as a custom field")
            self.keep(self.label("subsystem"), text)

    def _stated_classes(self) -> None:
        for which, stated in self.candidate.stated_classes.items():
            risk = getattr(self.full, which)
            given = risk and risk.cell.risk_class
            if not stated or (given and plain(stated) in (plain(given.code), plain(given.name))):
                continue
            name = next((each.name for each in self.full.matrix.classes if each.code == stated), stated)
            if given:
                self.row.warnings.append(
                    f"The file states the {which} risk class {name}, but the matrix gives {given.name}, which counts."
                )
            label = self.label(f"{which}.risk_class")
            if not self.row.is_exported and not self._given_as_custom(label):
                self.keep(label, name)
