"""Putting each cell of a hazard's rows in its field, or in a custom field where it does not fit."""

import datetime
import re

from hazardlog.core.text import listing
from hazardlog.core.values import LONG_TEXT
from hazardlog.exchange.importing.fields import CUSTOM
from hazardlog.exchange.importing.reading import Candidate
from hazardlog.exchange.importing.recognise import dates
from hazardlog.exchange.importing.recognise.columns import Source
from hazardlog.exchange.importing.recognise.direction import check_direction
from hazardlog.exchange.importing.recognise.draft import Draft
from hazardlog.exchange.importing.recognise.grouping import Group
from hazardlog.exchange.importing.recognise.notes import Notes
from hazardlog.exchange.importing.recognise.questions import Doubts
from hazardlog.exchange.importing.recognise.ratings import ratings_of
from hazardlog.exchange.importing.recognise.records import KINDS, read_records
from hazardlog.exchange.importing.recognise.scales import Scales
from hazardlog.exchange.importing.recognise.words import one_line, phrase, phrases, says_nothing, shortened, words
from hazardlog.hazards.actions.sheet_values import MAX_TAGS
from hazardlog.hazards.models import ExposedGroup

LONGEST_TITLE = 300
DERIVED_TITLE = 120
LONGEST_REFERENCE = LONGEST_TAG = 60
_TEXTS = ("description", "mitigation", "no_mitigation_reason", "assumptions")
_LINES = {"operating_mode": 200, "found_by": 300, "group": 200}
_DATES = ("opened_on", "due_on")
_CLOSED = phrases(
    """closed, closure, resolved, complete, completed, done, clos, cloture, ferme, solde, geschlossen, abgeschlossen,
    erledigt"""
)
_GROUPS = {phrase(group): group for group in ExposedGroup.values} | {"neighbor": ExposedGroup.NEIGHBOURS.value}
_NOT_YET = phrases("pending, proposed, requested, awaiting")
_YES = phrases("yes, y, x, true, oui, ja")


class HazardReader:
    """For the hazards of one table. `taken` counts the references of the whole file."""

    def __init__(
        self,
        columns: list[Source],
        groups: list[Group],
        scales: Scales,
        doubts: Doubts,
        notes: Notes,
        taken: dict[str, int],
    ) -> None:
        self.notes, self.doubts, self.taken = notes, doubts, taken
        self.fields: dict[str, list[Source]] = {}
        for column in columns:
            self.fields.setdefault(column.field, []).append(column)
        self.ratings = ratings_of(columns, groups, scales, doubts.ratings)
        if len(self.ratings) == 2:
            check_direction(self.ratings[0], self.ratings[1], groups, notes)
        self.latest = datetime.date.today() + datetime.timedelta(days=1)
        cells = {
            name: {row[self.fields[name][0].index] for group in groups for row in group.rows}
            for name in _DATES
            if name in self.fields
        }
        together = dates.order_shown(cell for column in cells.values() for cell in column)
        orders = {name: (doubts.day_first, dates.order_shown(column), together) for name, column in cells.items()}
        self.day_first = {name: next((o for o in found if o is not None), None) for name, found in orders.items()}

    def read(self, sheet: str, group: Group) -> Candidate:
        draft = Draft(sheet, group, self.notes)
        for name, columns in self.fields.items():
            if name == CUSTOM:
                for column in columns:
                    draft.keep(column)
            elif name in _TEXTS:
                self._text(draft, name, columns)
            elif name in KINDS:
                part = self.fields.get(f"{name}.{KINDS[name][1]}")
                read_records(draft, name, columns, part[0] if part else None)
            elif name in _DATES:
                self._date(draft, name, columns[0])
            elif name in _LINES:
                self._line(draft, name, columns[0])
            elif name in ("assignee", "subsystem"):
                setattr(draft.candidate, name, one_line(self._first(draft, columns[0])))
            elif name == "reference":
                self._reference(draft, columns[0], is_given=bool(group.reference))
            elif name == "status":
                self._status(draft, columns[0])
            elif name == "tags":
                self._tags(draft, columns[0])
            elif name == "exposed_groups":
                self._exposed_groups(draft, columns[0])
        for rating in self.ratings:
            rating.read(draft)
        self._title(draft)
        return draft.finish()

    def _first(self, draft: Draft, column: Source) -> str:
        cells = draft.cells(column)
        if len(cells) > 1:
            draft.keep(column, "differs between the hazard's rows")
        return cells[0] if cells else ""

    def _text(self, draft: Draft, name: str, columns: list[Source]) -> None:
        text = "\n".join([cell for column in columns for cell in draft.cells(column)])
        if len(text) <= LONG_TEXT:
            draft.values[name] = text or None
            return
        for column in columns:
            draft.keep(column, "is too long for its field")

    def _line(self, draft: Draft, name: str, column: Source) -> None:
        text = one_line("; ".join(draft.cells(column)))
        if len(text) <= _LINES[name]:
            draft.values[name] = text or None
        else:
            draft.keep(column, "is too long for its field")

    def _title(self, draft: Draft) -> None:
        columns = self.fields.get("title", [])
        whole = " ".join([cells[0] for column in columns if (cells := draft.cells(column))])
        title = one_line(whole)
        if len(title) > LONGEST_TITLE:
            title = shortened(whole, DERIVED_TITLE)
            if "description" not in self.fields and len(whole) <= LONG_TEXT:
                draft.values["description"] = whole
            else:
                for column in columns:
                    draft.keep(column, "is too long for a title")
        elif not title:
            others = (column for name in (*_TEXTS[:1], *KINDS, "mitigation") for column in self.fields.get(name, ()))
            cells = [cell for column in others for cell in draft.cells(column)]
            text = next((cell for cell in cells if not says_nothing(cell)), cells[0])
            title = one_line(shortened(text, DERIVED_TITLE))
            if columns:
                draft.warn("it has no title, so one is made from its other cells.")
        draft.values["title"] = title

    def _reference(self, draft: Draft, column: Source, *, is_given: bool) -> None:
        cells = draft.cells(column)
        reference = one_line(cells[0]) if cells and is_given else ""
        if len(cells) > bool(reference):
            draft.keep(column)
        if not reference:
            if column.sample:
                draft.warn("it has no ID, so it is given a reference.")
            return
        unique, key = reference, reference.casefold()
        while unique.casefold() in self.taken:
            self.taken[key] += 1
            unique = f"{reference} ({self.taken[key]})"
        self.taken[unique.casefold()] = 1
        if len(unique) > LONGEST_REFERENCE or not unique.isprintable() or not any(map(str.isalnum, unique)):
            draft.keep(column, "cannot be a reference")
            return
        if unique != reference:
            draft.keep(column)
            draft.warn("its ID is also another hazard's, so a number in brackets is added to it.")
        draft.candidate.reference = unique

    def _date(self, draft: Draft, name: str, column: Source) -> None:
        text = self._first(draft, column)
        date = dates.read_date(text, self.day_first[name]) if text else None
        if not text:
            draft.values[name] = None
        elif date is None and dates.is_ambiguous(text):
            self.doubts.dates.setdefault(column.name, text)
            draft.keep(column)
        elif date is None:
            draft.keep(column, "" if says_nothing(text) else "is not a date")
        elif name == "opened_on" and date > self.latest:
            draft.keep(column, "is in the future")
        else:
            draft.values[name] = date.isoformat()
            if doubt := dates.readings(text).doubt:
                self.notes.say(f"In “{column.name}”, {doubt}.")

    def _status(self, draft: Draft, column: Source) -> None:
        draft.keep(column)
        asks_if_closed = not _CLOSED.isdisjoint(words(column.name))

        def is_closed(cell: str) -> bool:
            if not _NOT_YET.isdisjoint(said := words(cell[:60])):
                return False
            first = next((word for word in said if not word.isdigit()), "")
            return first in _CLOSED or (asks_if_closed and (first in _YES or dates.looks_like_date(cell)))

        cells = draft.cells(column)
        draft.candidate.closed = bool(cells) and all(map(is_closed, cells))

    def _tags(self, draft: Draft, column: Source) -> None:
        tags = _listed(draft, column)
        if len(tags) > MAX_TAGS or any(len(tag) > LONGEST_TAG for tag in tags):
            draft.keep(column, "is too long for tags")
        else:
            draft.values["tags"] = tags or None

    def _exposed_groups(self, draft: Draft, column: Source) -> None:
        groups = [_GROUPS.get(phrase(item[:40])) for item in _listed(draft, column)]
        if all(groups):
            draft.values["exposed_groups"] = groups or None
        else:
            draft.keep(column, f"names others than {listing(ExposedGroup.values)}")


def _listed(draft: Draft, column: Source) -> list[str]:
    return [item.strip() for cell in draft.cells(column) for item in re.split(r"[,;\r\n]", cell) if item.strip()]
