"""From the rows of the product's own table of hazards to candidates."""

from collections import defaultdict
from functools import cache, cached_property, partial
from typing import Any

from django.db.models import Max

from hazardlog.core.text import listing
from hazardlog.exchange.exporting.columns import CUSTOM, RECORDS, Field, plain
from hazardlog.exchange.exporting.own_records import CUT_SHORT, SHOWN_ONLY, Record, Records, Refuse, in_cell
from hazardlog.exchange.exporting.own_table import OwnTable, Row, is_cut_short, is_same, text_of
from hazardlog.exchange.exporting.own_values import Unreadable, Values
from hazardlog.exchange.exporting.rows import Cells, Rows
from hazardlog.exchange.exporting.stamp import Stamp
from hazardlog.exchange.importing.reading import Candidate, Choices
from hazardlog.hazards.models import RISKS, Status
from hazardlog.hazards.risk import RISK_PARTS
from hazardlog.journal.tracked import history_of
from hazardlog.projects.models import MatrixVersion, Project


class Sheets:
    """A row of a sheet that the project has gives only the cells that differ from it. Any other gives them all."""

    def __init__(self, project: Project, choices: Choices) -> None:
        self.project, self.choices = project, choices
        self.rows = Rows(project)
        self.values = Values(project.matrix, choices)
        self.records = Records(self.rows, self.values)
        self.present = {cells["reference"]: cells for cells in self.rows.sheets(project.sheets.all())}
        self._is_ours = cache(partial(Stamp.is_from, project=project))
        self._notes: dict[tuple[str, str], list[int]] = defaultdict(list)

    def sequence_of(self, stamp: Stamp | None) -> int | None:
        """None for a row that is not this project's."""
        return stamp.sequence if stamp and not self.choices.prefix and self._is_ours(stamp) else None

    @cached_property
    def _matrix_since(self) -> int:
        versions = history_of(MatrixVersion).objects.filter(history_chain_id=self.project.chain_id)
        return versions.aggregate(last=Max("history_sequence"))["last"]

    def refusal(self, sheet: str, row: int) -> Refuse:
        return lambda what, why: self._notes[sheet, f"“{what}” was not imported: {why}."].append(row)

    def warnings(self) -> list[str]:
        return [
            f"{sheet}, row{'s' if len(rows) > 1 else ''} {listing(dict.fromkeys(rows))}: {text}"
            for (sheet, text), rows in self._notes.items()
        ]

    def read(self, own: OwnTable, rows: list[Row]) -> list[Candidate]:
        stamps = {row.stamp for row in rows if row.stamp}
        # A row that someone added goes with the oldest of the others.
        usual = min(stamps, key=lambda stamp: stamp.sequence, default=None)
        pairs = [(row, self.present.get(text_of(row.cells.get("reference")))) for row in rows]
        same_log = not (stamps or self.choices.prefix) and _titles_agree(pairs)
        dates = [name for name, field in own.fields.items() if field.kind == "date"]
        self.values.learn_dates((row.cells[name], (now or {}).get(name)) for row, now in pairs for name in dates)
        candidates = []
        for row, present in pairs:
            candidate = Candidate(own.table.name, [row.number], text_of(row.cells.get("reference")))
            candidate.exported_at = self.sequence_of(row.stamp or usual)
            ours = same_log or candidate.exported_at is not None
            _RowReader(self, own, row, candidate, present if ours else None).read()
            candidates.append(candidate)
        return candidates

    def has_own_codes(self, candidate: Candidate) -> bool:
        return candidate.exported_at is not None and candidate.exported_at >= self._matrix_since


def _titles_agree(pairs: list[tuple[Row, Cells | None]]) -> bool:
    same = [is_same(row.cells.get("title", str(now["title"])), now["title"]) for row, now in pairs if now]
    return sum(same) * 2 >= len(same) > 0


class _RowReader:
    def __init__(self, sheets: Sheets, own: OwnTable, row: Row, candidate: Candidate, present: Cells | None) -> None:
        self.sheets, self.fields, self.candidate, self.present = sheets, own.fields, candidate, present
        self.refuse = sheets.refusal(own.table.name, row.number)
        self.cells = {
            name: cell
            for name, cell in row.cells.items()
            if name != "reference" and not (present and is_same(cell, present.get(name)))
        }

    def read(self) -> None:
        if self.present:
            self.candidate.values["title"] = self.present["title"]
        for name, cell in list(self.cells.items()):
            if self.present and is_cut_short(cell, self.present.get(name)):
                self.refuse(self.fields[name].label, CUT_SHORT)
                del self.cells[name]
        for which in RISKS:
            self._risk(which)
        for name in self.cells:
            self._field(self.fields[name])

    def _keep(self, name: str, text: str) -> None:
        custom = self.candidate.values.setdefault("custom", {})
        custom[name] = f"{custom[name]}\n{text}" if custom.get(name) else text

    def _set_aside(self, field: Field, text: str, why: str) -> None:
        """A sheet that exists keeps what it has. A new one keeps the text as a custom field."""
        if self.present:
            self.refuse(field.label, why)
        elif text:
            self._keep(field.label, text)
            if not field.shown:
                self.refuse(field.label, f"{why}. It is kept as a custom field")

    def _field(self, field: Field) -> None:
        candidate, name, text = self.candidate, field.name, text_of(self.cells[field.name])
        if field.shown:
            candidate.closed |= name == "status" and not self.present and text == Status.CLOSED.label
            self._set_aside(field, text, SHOWN_ONLY)
        elif name.startswith(CUSTOM):
            candidate.values.setdefault("custom", {})[name.removeprefix(CUSTOM)] = text or None
        elif name in ("assignee", "subsystem"):
            setattr(candidate, name, text)
        elif field.kind == "records":
            read = (self._record(name, texts) for texts in in_cell(name, text))
            candidate.records[name] = [record for record in read if record]
        else:
            try:
                candidate.values[name] = self.sheets.values.of(field, self.cells[name])
            except Unreadable as why:
                self._set_aside(field, text, str(why))

    def _risk(self, which: str) -> None:
        """A rating is taken whole or not at all."""
        names = {part: name for part in RISK_PARTS if (name := f"{which}.{part}") in self.cells}
        texts = {part: text_of(self.cells.pop(name)) for part, name in names.items()}
        whole = {part: texts.get(part, (self.present or {}).get(f"{which}.{part}")) for part in RISK_PARTS}
        try:
            if any(whole[part] for part in ("severity", "frequency", "rate")):
                if texts:
                    self.candidate.values[which] = self._rating(which, texts, whole)
                if not self.present:
                    self._stated_class(which)
            elif texts.get("justification"):
                raise Unreadable("the row gives no rating for it")
            elif texts:
                self.candidate.values[which] = None
        except Unreadable as why:
            for part, text in texts.items():
                self._set_aside(self.fields[names[part]], text, str(why))

    def _rating(self, which: str, texts: dict[str, str], whole: dict[str, Any]) -> dict[str, Any]:
        values, patch = self.sheets.values, {part: text or None for part, text in texts.items()}
        own_codes, faults = self.sheets.has_own_codes(self.candidate), []
        for axis in ("severity", "frequency"):
            if texts.get(axis):
                try:
                    patch[axis] = values.level(self.fields[f"{which}.{axis}"], texts[axis], own_codes=own_codes)
                except Unreadable:
                    faults.append(f"the {axis} is not a level of this project's matrix")
            elif not whole[axis] and not (axis == "frequency" and whole["rate"] and values.matrix.has_rate_bands):
                faults.append(f"a risk needs a {axis}")
        if faults:
            raise Unreadable(listing(faults))
        if whole["rate"] and (texts.get("rate") or texts.get("frequency")):
            values.check_rate(whole["rate"], patch.get("frequency"))
        return patch

    def _stated_class(self, which: str) -> None:
        if stated := text_of(self.cells.pop(f"{which}.risk_class", "")):
            codes = {plain(each.name): each.code for each in self.sheets.values.matrix.classes}
            self.candidate.stated_classes[which] = codes.get(plain(stated), stated)

    def _record(self, kind: str, texts: dict[str, str]) -> Record | None:
        records, since = self.sheets.records, self.candidate.exported_at
        main, code = RECORDS[kind][0].name, texts.get("code", "")
        present = records.present(kind, code)
        # Unless the row is known to be this project's, its code may be another log's.
        if present and since is None and not (self.present and is_same(texts.get(main, ""), present[main])):
            present = None
        if present is None:
            if not texts.get(main):
                self.refuse(code, "it has no text, and is not known to be a record of this project")
                return None
            return records.new(kind, texts, self._keep)
        edits = records.differences(kind, present, texts, self.refuse)
        # Where the sheet has the record, the import itself finds that the row is out of date.
        linked = self.present and code in self.present["links"].get(kind, ())
        if edits and not linked and since is not None and records.changed_since(kind, present, since):
            self.refuse(f"The wording of {code}", "it was changed in Hazard Log after this file was exported")
            edits = {}
        return {"code": code, **edits}
