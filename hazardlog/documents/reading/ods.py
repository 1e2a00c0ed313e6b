"""Surveys an OpenDocument spreadsheet, in which one element can stand for a million repeated rows."""

import re
from itertools import product
from zipfile import ZipFile

from hazardlog.documents.reading.archives import plain_parser
from hazardlog.documents.reading.limits import Limits
from hazardlog.documents.reading.survey import Survey
from hazardlog.documents.table import Span

CELLS = ("table:table-cell", "table:covered-table-cell")


def survey_ods(archive: ZipFile, limits: Limits) -> dict[str, Survey]:
    walk, parser = Walk(limits), plain_parser()
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = walk.start, walk.end, walk.text
    with archive.open("content.xml") as stream:
        parser.ParseFile(stream)
    return walk.surveys


class Walk:
    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.surveys: dict[str, Survey] = {}
        self.name, self.survey = "", Survey()
        self.height = self.width = 0
        self.rows = self.columns = range(0)
        self.cell: dict[str, str] = {}
        self.shown = ""
        self.has_paragraph = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in CELLS:
            self.columns = _after(self.columns, attributes.get("table:number-columns-repeated"))
            self.cell, self.shown, self.has_paragraph = attributes, "", False
        elif tag == "text:p":
            self.has_paragraph = True
        elif tag == "table:table-row":
            self.rows, self.columns = _after(self.rows, attributes.get("table:number-rows-repeated")), range(0)
            if attributes.get("table:visibility", "visible") != "visible":
                self.survey.hidden_rows.append(self.rows)
        elif tag == "table:table":
            self.name, self.rows, self.height, self.width = attributes.get("table:name", ""), range(0), 0, 0
            self.survey = self.surveys[self.name] = Survey()

    def text(self, text: str) -> None:
        self.shown = text

    def end(self, tag: str) -> None:
        if tag in CELLS:
            self._note_cell()
        elif tag == "table:table":
            self.limits.take(self.name, self.height, self.width)

    def _note_cell(self) -> None:
        cell, top, left = self.cell, self.rows.start, self.columns.start
        down, across = (int(cell.get(f"table:number-{what}-spanned", 1)) for what in ("rows", "columns"))
        if down > 1 or across > 1:
            self.survey.merged.append(Span(top, left, top + down - 1, left + across - 1))
        kind = cell.get("office:value-type")
        if not (kind or "table:formula" in cell or "office:value" in cell):
            return
        self.height, self.width = self.rows.stop, max(self.width, self.columns.stop)
        self.limits.check(self.name, self.height, self.width)
        if cell.get("calcext:value-type") == "error":
            self.survey.errors |= dict.fromkeys(product(self.rows, self.columns), self.shown or "#VALUE!")
        elif not (kind or self.has_paragraph or "office:value" in cell):
            self.survey.uncalculated += product(self.rows, self.columns)
        elif number_format := self._format(kind):
            self.survey.formats |= dict.fromkeys(product(self.rows, self.columns), number_format)

    def _format(self, kind: str | None) -> str:
        """The number format, in Excel's notation, that would show the cell as it was shown."""
        if kind == "float" and (shown := re.fullmatch(r"([^\W\d][^\d\"]*|(?=0\d))(\d+)", self.shown)):
            return f'"{shown[1]}"{"0" * len(shown[2])}'
        return "0%" if kind == "percentage" else ""


def _after(last: range, repeats: str | None) -> range:
    return range(last.stop, last.stop + max(1, int(repeats or 1)))
