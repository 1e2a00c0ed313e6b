"""A hazard's two ratings. One that is unknown, halved or at odds with itself stays as the file has it."""

from dataclasses import dataclass
from decimal import Decimal

from allocation.numbers import NumberError
from hazardlog.core.values import LONG_TEXT
from hazardlog.exchange.importing.recognise.columns import Source
from hazardlog.exchange.importing.recognise.draft import Draft
from hazardlog.exchange.importing.recognise.grid import Row
from hazardlog.exchange.importing.recognise.grouping import Group
from hazardlog.exchange.importing.recognise.level_words import FRENCH, code_and_word, has_remark, rate_unit
from hazardlog.exchange.importing.recognise.rating_columns import STAGES
from hazardlog.exchange.importing.recognise.scales import AXES, Scales, class_codes
from hazardlog.exchange.importing.recognise.words import is_number, one_line, phrase, says_nothing, words
from hazardlog.projects.matrix import Cell, stored_rate

# A longer cell says more than its level.
LONGEST_LEVEL = 30
# For each field, the values that have to be asked about, and the columns that hold them.
Unknown = dict[str, tuple[dict[str, None], dict[str, None]]]
# The rating cells of each of a hazard's rows.
Cells = tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Rated:
    """What one row says. With neither a cell nor a fault, it waits for an answer."""

    cell: Cell | None = None
    rate: str = ""
    fault: str = ""


@dataclass(frozen=True)
class Verdict:
    """What a hazard's rows say together. `spent` names the parts whose cells need no custom field."""

    best: Rated | None = None
    warning: str = ""
    spent: frozenset[str] = frozenset()
    is_empty: bool = False


class Rating:
    """The columns of one stage."""

    def __init__(self, stage: str, columns: list[Source], groups: list[Group], scales: Scales, unknown: Unknown):
        self.stage, self.scales, self.matrix, self.unknown = stage, scales, scales.matrix, unknown
        self.columns = [column for column in columns if column.field.startswith(f"{stage}.")]
        self.parts = {column.field.partition(".")[2]: column for column in self.columns}
        self.reasons = [column for column in self.columns if column.field.endswith("justification")]
        self.stated = self.parts.pop("risk_class", None)
        self.parts.pop("justification", None)
        self.indexes = [column.index for column in self.parts.values()]
        self.classes = class_codes(self.matrix)
        self.whole_indexes = scales.answers_for(stage, "index")
        self.codes = {axis: self._codes(axis, columns, groups) for axis in AXES} if self.parts else {}
        self.initial: Rating | None = None
        self.seen: dict[tuple[Cells, Cells], Verdict] = {}
        # Why no row is rated, whatever it says.
        self.fault = ""
        self.missing = [
            axis for axis in AXES if not self.parts.keys() & {axis, "index", "rate" if axis == "frequency" else axis}
        ]

    def _codes(self, axis: str, columns: list[Source], groups: list[Group]) -> dict[str, str]:
        """Both stages' cells are looked at together, since they show whose scale the file uses."""
        values: set[str] = set()
        french = False
        for column in columns:
            if column.field.endswith((f".{axis}", ".index")):
                cells = {row[column.index] for group in groups for row in group.rows} - {""}
                if column.field.endswith(".index"):
                    cells = {parts[AXES.index(axis)] for parts in map(self.scales.index, cells) if parts}
                values |= cells
                french = french or not FRENCH.isdisjoint(words(column.name))
        return self.scales.read(self.stage, axis, values, french=french)

    def _read(self, said: dict[str, str]) -> Rated:
        if self.fault:
            return Rated(fault=self.fault)
        if self.missing:
            return Rated(fault=f"the file has no column for the {self.stage} {self.missing[0]}")
        found: dict[str, list[str | None]] = {axis: [] for axis in AXES}
        rate = ""
        for part, cell in said.items():
            if part == "rate" or (part == "frequency" and cell not in self.codes[part] and self._rate(part, cell)):
                if not (rate := self._rate(part, cell)):
                    return Rated(fault=f"the {self.stage} rate is not a number per hour or per year")
                if self.matrix.has_rate_bands:
                    found["frequency"].append(self.matrix.frequency_of(Decimal(rate)).code)
            elif part in AXES:
                found[part].append(self._code(part, cell, part))
            elif key := self.whole_indexes.get(one_line(cell).casefold()):
                found["severity"].append(self.matrix.by_key[key].severity.code)
                found["frequency"].append(self.matrix.by_key[key].frequency.code)
            elif not (halves := self.scales.index(cell)):
                return Rated(fault=f"the {self.stage} risk index is not a severity with a frequency")
            elif not said.keys() >= set(AXES) or all(h in self.codes[a] for a, h in zip(AXES, halves, strict=True)):
                for axis, half in zip(AXES, halves, strict=True):
                    found[axis].append(self._code(axis, half, part))
        if any(None in codes for codes in found.values()):
            return Rated()
        for axis, codes in found.items():
            if len(set(codes)) != 1:
                return Rated(fault=f"the {self.stage} rating has {'two values for its' if codes else 'no'} {axis}")
        return Rated(self.matrix.cell(str(found["severity"][0]), str(found["frequency"][0])), rate)

    def _code(self, axis: str, value: str, part: str) -> str | None:
        if value not in self.codes[axis]:
            values, names = self.unknown.setdefault(f"{self.stage}.{axis}", ({}, {}))
            values[one_line(value)] = names[self.parts[part].name] = None
        return self.codes[axis].get(value)

    def _rate(self, part: str, cell: str) -> str:
        """A number is a rate only with a unit, in its cell or its heading."""
        unit = rate_unit(self.parts[part].name) if is_number(cell) else ""
        try:
            return stored_rate(f"{cell} {unit}".strip()) if unit or rate_unit(cell) else ""
        except NumberError:
            return ""

    def _badness(self, rated: Rated) -> tuple[int, int, int]:
        cell, matrix = rated.cell, self.matrix
        assert cell is not None
        ranks = matrix.classes.index(cell.risk_class), matrix.severities.index(cell.severity)
        return (*ranks, matrix.frequencies.index(cell.frequency))

    def of_row(self, row: Row) -> Cell | None:
        rated = self._of_rows((tuple(row[index] for index in self.indexes),))[0]
        return rated.cell if rated else None

    def _cells(self, draft: Draft) -> Cells:
        return tuple([tuple([row[index] for index in self.indexes]) for row in draft.rows])

    def _of_rows(self, rows: Cells) -> list[Rated | None]:
        """A row that gives part of a rating, as each cause in an FMEA does, has the rest from the row above."""
        found, above = [], ("",) * len(self.indexes)
        for cells in rows:
            if any(cells):
                above = tuple(cell or old for cell, old in zip(cells, above, strict=True))
            said = {
                part: cell
                for part, cell in zip(self.parts, above, strict=True)
                if any(cells) and (cell in self.codes.get(part, ()) or not says_nothing(cell))
            }
            found.append(self._read(said) if said else None)
        return found

    def _verdict(self, rows: Cells, initial_rows: Cells) -> Verdict:
        each = self._of_rows(rows)
        found = [rated for rated in dict.fromkeys(each) if rated]
        faults = [rated.fault for rated in found if rated.fault]
        if self.initial and initial_rows and found:
            before = self.initial._of_rows(initial_rows)
            covered = {rated for rated, after in zip(before, each, strict=True) if after}
            if len(every := set(before) - {None}) > 1 and every - covered:
                faults.append("only some of the hazard's rated rows have a residual rating")
        if faults:
            return Verdict(warning=f"{faults[0]}, so the values are kept as custom fields and rate nothing.")
        if not found or not all(rated.cell for rated in found):
            return Verdict(is_empty=not found and not self.missing)
        if len(found) > 1:
            warning = f"the hazard's rows give several {self.stage} ratings. It takes the worst, and keeps all."
            return Verdict(min(found, key=self._badness), warning)
        columns = zip(self.parts, zip(*rows, strict=True), strict=True)
        spent = {part for part, cells in columns if self._is_spent(part, list(set(cells) - {""}))}
        return Verdict(found[0], spent=frozenset(spent))

    def read(self, draft: Draft) -> None:
        key = self._cells(draft), self.initial._cells(draft) if self.initial and len(draft.rows) > 1 else ()
        verdict = self.seen.get(key) or self.seen.setdefault(key, self._verdict(*key))
        if verdict.warning:
            draft.warn(verdict.warning)
        if verdict.is_empty:
            draft.values[self.stage] = None
        for part, column in self.parts.items():
            if part not in verdict.spent:
                draft.keep(column)
        self._write(draft, verdict.best)

    def _is_spent(self, part: str, cells: list[str]) -> bool:
        """Whether the rating says all that the column does."""
        if len(cells) != 1 or len(cells[0]) > LONGEST_LEVEL or (part in AXES and has_remark(cells[0])):
            return False
        return cells[0] in self.codes.get(part, ()) or (len(self.parts) <= 2 and not says_nothing(cells[0]))

    def _write(self, draft: Draft, best: Rated | None) -> None:
        cell = best.cell if best else None
        reason = "\n".join(text for column in self.reasons for text in draft.cells(column)) if self.reasons else ""
        fits = cell is not None and len(reason) <= LONG_TEXT
        for column in () if fits else self.reasons:
            draft.keep(column)
        if best and cell:
            risk = draft.values[self.stage] = dict[str, str | None](
                severity=cell.severity.code, frequency=cell.frequency.code
            )
            if best.rate or "rate" in self.parts:
                risk["rate"] = best.rate or None
            if self.reasons and fits:
                risk["justification"] = reason or None
        if self.stated:
            codes = [self._class(text) for text in draft.cells(self.stated)]
            if len(codes) == 1 and codes[0]:
                draft.candidate.stated_classes[self.stage] = codes[0]
            if not (cell and codes == [cell.risk_class.code]):
                draft.keep(self.stated)

    def _class(self, text: str) -> str:
        short = text[:200]
        return self.classes.get(phrase(short)) or self.classes.get(phrase(code_and_word(short)[1]), "")


def ratings_of(columns: list[Source], groups: list[Group], scales: Scales, unknown: Unknown) -> list[Rating]:
    stages = {column.field.partition(".")[0] for column in columns}
    found = [Rating(stage, columns, groups, scales, unknown) for stage in STAGES if stage in stages]
    if len(found) == 2:
        found[1].initial = found[0]
    return found
