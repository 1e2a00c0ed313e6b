"""Rows that are no hazard: repeated headers, guidance, section headings, totals, legends."""

import re

from hazardlog.exchange.importing.recognise.grid import Grid, Row
from hazardlog.exchange.importing.recognise.header import Header, is_one_of_a_series
from hazardlog.exchange.importing.recognise.headings import is_heading, meaning
from hazardlog.exchange.importing.recognise.level_words import is_level_word
from hazardlog.exchange.importing.recognise.words import is_code, is_number

SECTION = "It is a section heading."
LEGEND = "It belongs to a legend, a lookup list or notes."

_TOTAL = re.compile(
    r"(?:(?:sub|grand|sous)[- ]?)?(?:totals?|totaux|sum|count|average|mean|moyenne|summe|zwischensumme|gesamt|anzahl"
    r"|number|nombre)(?: (?:of|de|des|number|no\.?|open|closed|hazards?|risks?|rpn|score|items|dangers|risques"
    r"|gefährdungen|risiken))*\s*[:=]?\s*[\d.,]*",
    re.IGNORECASE,
)
_LEGEND = re.compile(
    r"(?:legend|légende|legende|key|notes?|nb|abbreviations|definitions|risk matrix|lookup lists?|hinweise?|remarques?"
    r"|revision history|signatures?|(?:prepared|approved|checked|reviewed|assessed|signed|completed) by|approuvé par"
    r"|erstellt von|end of (?:the )?\w+(?: \w+)?|page \d+(?: of \d+)?)\s*(?::.*)?",
    re.IGNORECASE | re.DOTALL,
)
_SIGN_OFF = frozenset({"signed:", "date:", "name:", "nom:", "datum:", "unterschrift:"})
_GUIDANCE = re.compile(
    r"(?:describe|enter|list|select|state|identify|insert|specify|choose|what|how|who|e\.g\.|décrire|indiquer)\s.*"
    r"|.*\?|\[.*\]|<[^<>]*>|\(.*\)",
    re.IGNORECASE | re.DOTALL,
)
_HEADING = re.compile(r"(?:\d+(?:\.\d+)*[.)]?|[A-Z][.)]|section|part|node|chapitre|abschnitt)\s.*|.*:", re.IGNORECASE)


class Asides:
    def __init__(self, grid: Grid, header: Header, title: int, reference: int | None, usual: int) -> None:
        """`usual` is how many cells a row of this table fills."""
        self.grid, self.title, self.reference, self.usual = grid, title, reference, usual
        self.first = next((index for index, path in enumerate(header.paths) if path), 0)
        self.headings = [{heading.casefold() for heading in path} for path in header.paths]
        self.in_legend = self.has_sections = False

    def reason(self, index: int, row: Row, *, started: bool, gap: int) -> str:
        """Why the row is skipped, if it is. `started` is whether a hazard has been seen, `gap` the empty rows above."""
        after_gap = gap > 0
        count = len(row) - row.count("")
        at, lead = next((column, cell) for column, cell in enumerate(row) if cell)
        title = row[self.title]
        if lead.casefold() in self.headings[at] or title.casefold() in self.headings[self.title]:
            same = sum(cell.casefold() in headings for cell, headings in zip(row, self.headings, strict=True))
            if same >= min(2, self.usual) and same >= count * 0.6:
                self.in_legend = False
                return "It repeats the header."
        if not started and not is_one_of_a_series(self.grid, index) and (reason := self._under_header(row)):
            return reason
        has_reference = self.reference is not None and is_code(row[self.reference])
        if len(lead) < 50 and _TOTAL.fullmatch(lead) and (title == lead or not title or is_code(title[:20].strip())):
            return "It is a total."
        if not has_reference and at <= self.title and (after_gap or count < self.usual) and _LEGEND.fullmatch(lead):
            self.in_legend = after_gap
            return LEGEND
        if not has_reference and count == 1 and self.reference is not None and self.usual > 3 and gap > 1 and title:
            self.in_legend = self.in_legend or not self.grid.row(index + 1)[self.reference]
        if not has_reference and count <= 2 < self.usual and started and lead.lower() in _SIGN_OFF:
            return LEGEND
        if self.in_legend and count < self.usual and not (has_reference and len(lead) > 2):
            return LEGEND
        if (self.in_legend or count < self.usual or after_gap) and is_level_word(title):
            self.in_legend = self.in_legend or after_gap
            return LEGEND
        self.in_legend = False
        if count <= 2 and self._is_section(index, row, at, count, started):
            self.has_sections = True
            return SECTION
        return ""

    def _under_header(self, row: Row) -> str:
        cells = [cell for cell in row if cell]
        same = sum(
            is_heading(cell) and any(meaning(cell).concept == meaning(heading).concept for heading in headings)
            for cell, headings in zip(row, self.headings, strict=True)
        )
        if same >= max(2, len(cells) * 0.6):
            return "It repeats the header in other words."
        if len(cells) > 2 and [cell.strip("()") for cell in cells] == [str(n + 1) for n in range(len(cells))]:
            return "It numbers the columns."
        if len(cells) > 1 and not is_code(cells[0]) and not any(map(is_number, cells)):
            hints = sum(bool(_GUIDANCE.fullmatch(cell)) for cell in cells)
            if hints >= 2 and hints * 2 > len(cells):
                return "It says how to fill in the columns."
        return ""

    def _is_section(self, index: int, row: Row, at: int, count: int, started: bool) -> bool:
        if any(
            span.right - span.left >= 2 and span.left <= self.title <= span.right and row[span.left]
            for span in self.grid.spans.get(index, ())
        ):
            return count == 1 or self.usual > 3
        if count == 2:
            if self.reference is None or not (row[self.reference] and row[self.title]):
                return False
            # "2  Rail side" above 2.1 and 2.2.
            below = self.grid.row(index + 1)
            return below[self.reference].startswith(row[self.reference].rstrip(".") + ".") and self.usual > 2
        if at != self.title:
            return at == self.first and at < self.title and not (at == self.reference and is_code(row[at]))
        below = self.grid.row(index + 1)
        stands_out = row[at].isupper() and not (below[at] or self.grid.row(index - 1)[at]).isupper()
        if self.usual > 2 and (stands_out or _HEADING.fullmatch(row[at])):
            return True
        # A few words alone above a full row are a heading only in a table that starts with one.
        is_above_hazard = bool(below[self.title]) and len(below) - below.count("") > 3
        return is_above_hazard and len(row[at].split()) <= 3 and (self.has_sections or not started)
