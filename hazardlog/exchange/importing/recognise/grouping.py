"""Which rows make one hazard. Every row with a cell in it joins a hazard or is skipped for a reason."""

from dataclasses import dataclass, field
from itertools import islice, pairwise

from hazardlog.exchange.importing.fields import CUSTOM
from hazardlog.exchange.importing.reading import Skipped
from hazardlog.exchange.importing.recognise.asides import LEGEND, SECTION, Asides
from hazardlog.exchange.importing.recognise.columns import Source
from hazardlog.exchange.importing.recognise.grid import Grid, Row
from hazardlog.exchange.importing.recognise.header import Header
from hazardlog.exchange.importing.recognise.notes import Notes
from hazardlog.exchange.importing.recognise.words import is_number, one_line, says_nothing

_CONTEXT = frozenset({"subsystem", "system", "context", "guideword", "parameter", "operating_mode"})
_SUBSTANCE = ("description", "causes", "accidents", "measures", "mitigation")
_DITTO = frozenset({'"', "''", "〃", "”", "„", '-"-', "ditto", "dito", "idem", "as above", "same as above", "s.o."})
_DITTO |= {mark.capitalize() for mark in _DITTO} | {mark.upper() for mark in _DITTO}
# What stands in the place of a hazard to keep the numbering.
_VACANT = frozenset({"not used", "unused", "deleted", "reserved", "spare", "supprimé", "non utilisé", "gelöscht"})
# A row without a hazard continues the one above across this many empty rows at most.
WIDEST_GAP = 1


@dataclass
class Group:
    reference: str
    title: str
    numbers: list[int] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)


def _unmerged(grid: Grid, start: int, end: int) -> dict[int, dict[int, str]]:
    """For each row, the cells that it shares with a row above."""
    shared: dict[int, dict[int, str]] = {}
    for top, spans in grid.spans.items():
        for span in spans if start <= top < end else ():
            for index in range(top + 1, span.bottom + 1):
                shared.setdefault(index, {})[span.left] = grid.rows[top][span.left]
    return shared


def _key(text: str) -> str:
    return one_line(text).casefold()


class Grouping:
    def __init__(self, grid: Grid, header: Header, end: int, columns: list[Source], notes: Notes) -> None:
        self.grid, self.notes, self.start, self.end = grid, notes, header.rows[-1] + 1, end
        self.groups: list[Group] = []
        self.skipped: list[Skipped] = []
        self.current: Group | None = None
        self.by_name: dict[tuple[str, str], Group] = {}

        def indexes(*fields: str) -> list[int]:
            return [column.index for name in fields for column in columns if column.field == name]

        self.titles = indexes("title") or indexes("description")[:1]
        self.substance = indexes(*_SUBSTANCE)
        self.descriptions = indexes("description")
        self.reference = next(iter(indexes("reference")), None)
        self.context = [
            column
            for column in columns
            if (column.concept in _CONTEXT or column.field == "subsystem") and column.index < self.titles[-1]
        ]
        # Rows with one title are different hazards if they differ in one of these.
        self.distinguishing = [
            column.index
            for column in columns
            if column.concept in _CONTEXT
            or column.field in ("subsystem", "description")
            or (column.field in (CUSTOM, "opened_on") and column.index < self.titles[-1])
        ]
        body = grid.rows[self.start : end]
        titled = list(islice((row for row in body if row[self.titles[-1]]), 500))
        counts = sorted(len(row) - row.count("") for row in titled) or [1]
        usual = counts[len(counts) * 4 // 5]
        self.asides = Asides(grid, header, self.titles[-1], self.reference, usual)
        self.named_once = {column.index for column in self.context if self._is_named_once(column.index, body)}
        self.carried: dict[int, str] = {}
        self._read()

    def _is_named_once(self, column: int, body: list[Row]) -> bool:
        """Whether a blank means "as above": the column starts filled, and never says a thing twice running."""
        cells = [row[column] for row in body if row[column] or row[self.titles[-1]]]
        return bool(cells and cells[0]) and not any(cell and cell == after for cell, after in pairwise(cells))

    def _read(self) -> None:
        shared, gap, above = _unmerged(self.grid, self.start, self.end), 0, None
        for index in range(self.start, self.end):
            own = self.grid.rows[index]
            if not any(own):
                gap += index not in shared
                continue
            row = own.copy()
            for column, cell in shared.get(index, {}).items():
                row[column] = row[column] or cell
            if above and not _DITTO.isdisjoint(row):
                row = [old if cell in _DITTO and old else cell for old, cell in zip(above, row, strict=True)]
            reason = self.asides.reason(index, row, started=bool(self.groups), gap=gap)
            if reason == SECTION:
                self.current = None
                self.carried = {column: row[column] for column in self.named_once if row[column]}
            if reason := reason or self._place(index + 1, row, gap):
                self.skipped.append(Skipped(self.grid.name, index + 1, reason))
                self.current = None if gap > WIDEST_GAP or reason == LEGEND else self.current
            else:
                above = row
                if index in self.grid.table.hidden_rows:
                    self.notes.about(index + 1, "hidden in the file, and imported all the same.")
            gap = 0

    def _place(self, number: int, row: Row, gap: int) -> str:
        """Add the row to its hazard, or say why it has none."""
        reference = row[self.reference] if self.reference is not None else ""
        reference = "" if says_nothing(reference) else _key(reference)
        is_titled = any(row[column] for column in self.titles)
        inherited = self._carry(row)
        title = _key(" ".join([row[column] for column in self.titles])) if is_titled else ""
        group = self._continued(reference, title, row, gap)
        if group is None:
            if reason := self._lacks_hazard(row, title, reference, gap):
                return reason
            is_described = any(row[column] for column in self.descriptions)
            if not title and reference and self.current and self.current.title and not is_described:
                for column in self.titles:
                    row[column] = self.current.rows[0][column]
                title = self.current.title
                self.notes.about(number, "it has an ID of its own and no title, so the title above is repeated.")
            group = Group(reference, title)
            self.groups.append(group)
            if reference:
                self.by_name[reference, title] = group
            for name in inherited:
                self.notes.about(number, f"“{name}” is blank, and is taken from the row above.")
        group.numbers.append(number)
        group.rows.append(row)
        self.current = group
        return ""

    def _carry(self, row: Row) -> list[str]:
        """Fill in what is named once for several rows. A new component ends the functions of the last."""
        inherited, changed = [], False
        for column in self.context:
            if cell := row[column.index]:
                changed = changed or (cell != self.carried.get(column.index) and column.concept != "guideword")
                self.carried[column.index] = cell
            elif changed:
                self.carried.pop(column.index, None)
            elif column.index in self.named_once and (cell := self.carried.get(column.index, "")):
                row[column.index] = cell
                inherited.append(column.name)
        return inherited

    def _continued(self, reference: str, title: str, row: Row, gap: int) -> Group | None:
        current = self.current
        if reference:
            if current and current.reference == reference and not title:
                return current
            return self.by_name.get((reference, title))
        if current is None or (title and title != current.title) or (not title and gap > WIDEST_GAP):
            return None
        if current.reference and not title:
            return current
        first = current.rows[0]
        telling = self.distinguishing if title else [column.index for column in self.context]
        return current if all(not row[at] or _key(row[at]) == _key(first[at]) for at in telling) else None

    def _lacks_hazard(self, row: Row, title: str, reference: str, gap: int) -> str:
        has_substance = any(row[column] and not says_nothing(row[column]) for column in self.substance)
        if title:
            is_blank = says_nothing(title) or is_number(title) or title.strip("[]()<>.") in _VACANT
            return "It names no hazard." if is_blank and not has_substance else ""
        has_place = any(row[column.index] for column in self.context) and gap <= WIDEST_GAP
        if has_substance and (reference or has_place or any(row[column] for column in self.descriptions)):
            return ""
        if reference:
            return "It has an ID but names no hazard."
        if gap > WIDEST_GAP or (self.groups and self.current is None):
            return "It names no hazard and stands apart from any, as a lookup list or a note does."
        return "It names no hazard."
