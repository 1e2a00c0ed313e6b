"""The shared records of a file of the product's own: which each row links to, and what was edited in them."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from django.db.models import Max

from hazardlog.documents.table import Cell
from hazardlog.exchange.exporting import record_text
from hazardlog.exchange.exporting.columns import RECORDS, Field
from hazardlog.exchange.exporting.own_table import is_cut_short, is_same, text_of
from hazardlog.exchange.exporting.own_values import Unreadable, Values
from hazardlog.exchange.exporting.rows import Cells, Rows
from hazardlog.hazards.models import KINDS
from hazardlog.journal.tracked import history_of

Record = dict[str, Any]
# Told a column's name, and why something in it was not taken.
Refuse = Callable[[str, str], None]

SHOWN_ONLY = "it differs from the log, and can be changed only in Hazard Log itself"
CUT_SHORT = "it is the log's text cut short at a cell's limit"


class Records:
    """A record of the project is given as its code, with only what was edited in it."""

    def __init__(self, rows: Rows, values: Values) -> None:
        self.rows, self.values = rows, values
        # What the file says of records whose codes are not this project's.
        self.foreign: dict[str, Mapping[str, Cell]] = {}
        self._last_changes = cache(self._read_last_changes)

    def present(self, kind: str, code: str) -> Cells | None:
        return self.rows.records[kind].get(code)

    def changed_since(self, kind: str, present: Cells, sequence: int) -> bool:
        return self._last_changes(kind).get(present["pk"], 0) > sequence

    def _read_last_changes(self, kind: str) -> dict[int, int]:
        history = history_of(KINDS[kind].model).objects.filter(history_chain_id=self.rows.project.chain_id)
        return dict(history.order_by().values_list("id").annotate(last=Max("history_sequence")))

    def new(self, kind: str, texts: Mapping[str, Cell], keep: Callable[[str, str], None]) -> Record:
        """What a new record cannot be given goes to `keep`."""
        if code := texts.get("code"):
            self.foreign[str(code)] = texts
        record = {}
        for field in RECORDS[kind]:
            if cell := texts.get(field.name):
                try:
                    if field.shown:
                        raise Unreadable
                    record[field.name] = self.values.of(field, cell)
                except Unreadable:
                    name = texts.get("code") or text_of(texts.get(RECORDS[kind][0].name))[:60]
                    keep(f"{KINDS[kind].singular.capitalize()}: {field.label.lower()}", f"{name}: {text_of(cell)}")
        return record

    def differences(self, kind: str, present: Cells, texts: Mapping[str, Cell], refuse: Refuse) -> Record:
        found = {}
        for field in RECORDS[kind]:
            if field.name in texts and not is_same(cell := texts[field.name], present[field.name]):
                try:
                    value = self._value(field, cell, present[field.name])
                    if value != self.values.of(field, present[field.name]):
                        found[field.name] = value
                except Unreadable as why:
                    refuse(f"{field.label} of {present['code']}", str(why))
        return found

    def _value(self, field: Field, cell: Cell, present: Any) -> Any:
        if field.shown:
            raise Unreadable(SHOWN_ONLY)
        if is_cut_short(cell, present):
            raise Unreadable(CUT_SHORT)
        return self.values.of(field, cell)


def in_cell(kind: str, text: str) -> list[dict[str, str]]:
    """A detail that is left out of a record's lines is empty; one that an import cannot change is not missed."""
    main, *details = RECORDS[kind]
    absent = {field.name: "" for field in details if not field.shown}
    return [absent | texts if main.name in texts else texts for texts in record_text.parsed(kind, text)]
