"""One hazard while its cells are being put in their fields."""

from hazardlog.core.values import LONG_TEXT
from hazardlog.exchange.importing.reading import Candidate
from hazardlog.exchange.importing.recognise.columns import Source
from hazardlog.exchange.importing.recognise.grouping import Group
from hazardlog.exchange.importing.recognise.notes import Notes


class Draft:
    def __init__(self, sheet: str, group: Group, notes: Notes) -> None:
        self.rows, self.notes = group.rows, notes
        self.custom: dict[int, tuple[str, str]] = {}
        self.candidate = Candidate(sheet, group.numbers)
        self.values = self.candidate.values

    def cells(self, column: Source) -> list[str]:
        """The different things that the hazard's rows say in this column."""
        if len(self.rows) == 1:
            cell = self.rows[0][column.index]
            return [cell] if cell else []
        return list(dict.fromkeys(row[column.index] for row in self.rows if row[column.index]))

    def keep(self, column: Source, why: str = "") -> None:
        """Keep the column's cells whole, as a custom field."""
        self.custom[column.index] = column.name, "\n".join(self.cells(column))
        if why:
            self.warn(f"“{column.name}” {why}, and is kept as a custom field.")

    def warn(self, matter: str) -> None:
        self.notes.about(self.candidate.rows[0], matter)

    def finish(self) -> Candidate:
        custom: dict[str, str | None] = {}
        for _, (name, text) in sorted(self.custom.items()):
            custom[name] = text[:LONG_TEXT] or None
            for part, start in enumerate(range(LONG_TEXT, len(text), LONG_TEXT), 2):
                custom[f"{name} (part {part})"] = text[start : start + LONG_TEXT]
                self.warn(f"“{name}” is too long for one custom field, and is kept in several.")
        if custom:
            self.values["custom"] = custom
        return self.candidate
