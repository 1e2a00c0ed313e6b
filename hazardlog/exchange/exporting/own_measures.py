"""Edits on a workbook's sheet of measures. They reach the log with the rows of the hazards that have the measure."""

from collections import defaultdict

from hazardlog.exchange.exporting.columns import CUSTOM, RECORDS
from hazardlog.exchange.exporting.own_records import Record, Refuse
from hazardlog.exchange.exporting.own_sheets import Sheets
from hazardlog.exchange.exporting.own_table import OwnTable, Row, is_same, text_of
from hazardlog.exchange.importing.reading import Candidate, Skipped

KIND = "measures"
_DETAILS = {field.name for field in RECORDS[KIND]}


class Measures:
    def __init__(self, sheets: Sheets, candidates: list[Candidate]) -> None:
        self.sheets, self.records = sheets, sheets.records
        self.candidates = {each.reference: each for each in candidates}
        self.linked: dict[str, list[str]] = defaultdict(list)
        for reference, cells in sheets.present.items():
            for code in cells["links"].get(KIND, ()):
                self.linked[code].append(reference)

    def read(self, own: OwnTable) -> list[Skipped]:
        skipped, name = [], own.table.name
        for row in own.rows():
            refuse = self.sheets.refusal(name, row.number)
            for field in own.fields.values():
                if field.name.startswith(CUSTOM) and row.cells[field.name]:
                    refuse(field.label, "a measure has no such field")
            if reason := (self._edit if row.cells.get("code") else self._add)(row, refuse):
                skipped.append(Skipped(name, row.number, reason))
        return skipped

    def _add(self, row: Row, refuse: Refuse) -> str:
        named = _references(row)
        if not row.cells.get("text") or not named or any(each not in self.candidates for each in named):
            return "A new measure needs a requirement, and under Hazards the references of rows of this file."
        record = self.records.new(KIND, row.cells, lambda what, _: refuse(what, "a new measure cannot be given this"))
        for reference in named:
            self._records_of(self.candidates[reference]).append(dict(record))
        return ""

    def _edit(self, row: Row, refuse: Refuse) -> str:
        code = text_of(row.cells["code"])
        since, present = self.sheets.sequence_of(row.stamp), self.records.present(KIND, code)
        if code in self.records.foreign and since is None:
            # It came whole with a hazard's row, so only an edit here can be lost.
            came = self.records.foreign[code]
            same = all(is_same(cell, came.get(name)) for name, cell in row.cells.items() if name in _DETAILS)
            return "" if same else f"{code} differs from the Measures cell of its hazard's row, which was taken."
        if present is None or (since is None and row.stamp):
            return f"{code} is neither a measure of this project nor in a hazard's row."
        # A filtered export names only its own hazards, and rows may since have been deleted.
        named, linked = set(_references(row)), set(self.linked[code])
        if "hazards" in row.cells and (named - linked or (linked & self.candidates.keys()) - named):
            refuse("Hazards", "it differs from the log; link a measure in the Measures cell of the hazard's row")
        edits = self.records.differences(KIND, present, row.cells, refuse)
        if not edits:
            return ""
        if since is None:
            return f"{code} differs from the log, and its row does not say when it was exported."
        if self.records.changed_since(KIND, present, since):
            return f"Conflict: {code} was changed in Hazard Log after this file was exported."
        rows = [self.candidates[reference] for reference in self.linked[code] if reference in self.candidates]
        holders = [record for each in rows for record in self._records_of(each) if record.get("code") == code]
        if any(record.get(name, value) != value for record in holders for name, value in edits.items()):
            return f"{code} was edited in another way in a hazard's row, which was taken."
        for record in holders:
            record.update(edits)
        return "" if holders else f"{code} was edited, but no hazard's row in this file has it."

    def _records_of(self, candidate: Candidate) -> list[Record]:
        """Where its cell was not edited, they are those that the sheet has."""
        links = self.sheets.present.get(candidate.reference, {}).get("links", {})
        return candidate.records.setdefault(KIND, [{"code": code} for code in links.get(KIND, ())])


def _references(row: Row) -> list[str]:
    """One a line, since a reference can hold a comma."""
    return [line.strip() for line in text_of(row.cells.get("hazards")).split("\n") if line.strip()]
