"""Writing an xlsx workbook of plain tables. Text is only ever written as text, and none is cut short."""

import datetime
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import IO, Any, NamedTuple

from hazardlog.core.errors import TooLarge

MAX_ROWS = 1_048_576
MAX_COLUMNS = 16_384
# In UTF-16 units, which is how Excel counts.
MAX_CELL = 32_767

# Background and text.
_TINTS = {
    "red": ("#FBD9D6", "#8F1710"),
    "orange": ("#FDE3C3", "#7D3F00"),
    "yellow": ("#FAF1BD", "#5F4E00"),
    "green": ("#D8EFDC", "#175C2B"),
    "blue": ("#DBE7FD", "#193F9C"),
    "purple": ("#EADCF8", "#582A8C"),
    "grey": ("#E6E8ED", "#39414E"),
}
_CONTINUED = re.compile(r"(.+) \(continued (\d{1,4})\)", re.DOTALL)
# A workbook spells control characters as _x0001_. XlsxWriter protects text that only looks so, but not where
# the closing underscore belongs to a further such spelling.
_CHAINED_ESCAPE = re.compile(r"_x[0-9a-fA-F]{4}(?:_x[0-9a-fA-F]{4}|[\x00-\x08\x0b-\x1f\ufffe\uffff])")
# In points.
_LINE_HEIGHT, _MAX_HEIGHT = 15, 409
_FIRST_DAY = datetime.date(1900, 3, 1)


class Tinted(NamedTuple):
    text: str
    colour: str


Value = str | int | datetime.date | Tinted | None


@dataclass(frozen=True)
class Heading:
    """A `quiet` column has a grey heading. `choices` make a drop-down list."""

    name: str
    width: int = 16
    quiet: bool = False
    dates: bool = False
    choices: Sequence[str] = ()


@dataclass
class Worksheet:
    """A `listing` has filters, and keeps its header and its first column in view."""

    name: str
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Value]] = field(default_factory=list)
    listing: bool = True


def continuation(name: str) -> tuple[str, int] | None:
    """For the heading of a column that takes over where cells are full: whose, and which part."""
    match = _CONTINUED.fullmatch(name)
    return (match[1], int(match[2])) if match else None


def write_workbook(file: IO[bytes], worksheets: Iterable[Worksheet], *, title: str) -> None:
    from xlsxwriter import Workbook  # Here, since a command's start-up is part of its time.

    fitted = [_fitted(worksheet) for worksheet in worksheets]
    workbook = Workbook(file, {"in_memory": True})
    workbook.set_properties({"title": "".join(filter(str.isprintable, title))})
    writer = _Writer(workbook)
    for worksheet in fitted:
        writer.add(worksheet)
    writer.add_lists()
    workbook.close()


class _Writer:
    def __init__(self, workbook: Any) -> None:
        self.workbook = workbook
        self.lists: list[Sequence[str]] = []
        # As text, so that 007 and =1+1 also stay as they are when someone edits the cell.
        self.text = self._style(num_format="@")
        self.number = self._style(num_format="0")
        self.date = self._style(num_format="yyyy-mm-dd")
        self.tints = {
            name: self._style(num_format="@", bg_color=back, font_color=ink) for name, (back, ink) in _TINTS.items()
        }
        self.head = self._style(num_format="@", bold=True, bg_color="#1A41A6", font_color="#FFFFFF")
        self.quiet_head = self._style(num_format="@", bold=True, bg_color="#5B6575", font_color="#FFFFFF")

    def _style(self, **properties: object) -> Any:
        return self.workbook.add_format({"text_wrap": True, "valign": "top", "align": "left", **properties})

    def add(self, worksheet: Worksheet) -> None:
        page = self.workbook.add_worksheet(worksheet.name)
        for x, heading in enumerate(worksheet.headings):
            page.set_column(x, x, heading.width, self.date if heading.dates else self.text)
            _write_text(page, 0, x, heading.name, self.quiet_head if heading.quiet else self.head)
            if heading.choices:
                page.data_validation(1, x, MAX_ROWS - 1, x, {"validate": "list", "source": self._list(heading.choices)})
        # Breaking at words leaves part of each line empty.
        widths = [heading.width * 9 // 10 for heading in worksheet.headings]
        for y, row in enumerate(worksheet.rows, 1):
            lines = self._write_row(page, y, row, widths)
            # LibreOffice does not fit rows to their text when it opens a workbook.
            if lines > 1:
                page.set_row(y, min(lines * _LINE_HEIGHT, _MAX_HEIGHT))
        if any(len(heading.name) > heading.width for heading in worksheet.headings):
            page.set_row(0, 2 * _LINE_HEIGHT)
        page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        page.set_landscape()
        page.set_footer("&L&A&RPage &P of &N")
        if worksheet.listing:
            page.freeze_panes(1, 1)
            page.autofilter(0, 0, len(worksheet.rows), len(worksheet.headings) - 1)
            page.repeat_rows(0)
            page.repeat_columns(0)
        else:
            page.fit_to_pages(1, 0)

    def _write_row(self, page: Any, y: int, row: Sequence[Value], widths: Sequence[int]) -> int:
        """Returns about how many lines its tallest cell takes."""
        lines = 1
        for x, value in enumerate(row):
            if value is None or value == "":
                continue
            if isinstance(value, (str, Tinted)):
                text, style = (value, self.text) if isinstance(value, str) else (value.text, self.tints[value.colour])
                _write_text(page, y, x, text, style)
                if "\n" in text:
                    lines = max(lines, sum(len(line) // widths[x] + 1 for line in text.split("\n")))
                elif len(text) > widths[x] * lines:
                    lines = len(text) // widths[x] + 1
            elif isinstance(value, int):
                page.write_number(y, x, value, self.number)
            elif value < _FIRST_DAY:
                page.write_string(y, x, value.isoformat(), self.text)
            else:
                page.write_datetime(y, x, value, self.date)
        return lines

    def _list(self, choices: Sequence[str]) -> str:
        """A list in the rule itself could hold no comma, and 255 characters in all."""
        from xlsxwriter.utility import xl_range_abs

        x = len(self.lists)
        self.lists.append(choices)
        return f"=Lists!{xl_range_abs(0, x, len(choices) - 1, x)}"

    def add_lists(self) -> None:
        if self.lists:
            page = self.workbook.add_worksheet("Lists")
            page.hide()
            for x, choices in enumerate(self.lists):
                for y, choice in enumerate(choices):
                    _write_text(page, y, x, choice, self.text)


def _write_text(page: Any, y: int, x: int, text: str, style: Any) -> None:
    if "_x" in text and _CHAINED_ESCAPE.search(text):
        # Each run of a cell is decoded by itself, and none of these holds a whole spelling.
        # In a run, XlsxWriter leaves a true control character spelt out.
        runs = [run for run in re.split(r"(?<=_)(?=x)|(?<=_x)", text) if run]
        page.write_rich_string(y, x, *runs, style)
    else:
        page.write_string(y, x, text, style)


def _fitted(worksheet: Worksheet) -> Worksheet:
    """With further columns after each that has more text than a cell holds."""
    safe = MAX_CELL // 2
    long = {
        (y, x): _pieces(value)
        for y, row in enumerate(worksheet.rows)
        for x, value in enumerate(row)
        if type(value) is str and len(value) > safe
    }
    spans = [1] * len(worksheet.headings)
    for (_, x), pieces in long.items():
        spans[x] = max(spans[x], len(pieces))
    if len(worksheet.rows) >= MAX_ROWS or sum(spans) > MAX_COLUMNS:
        raise TooLarge(
            f"The worksheet {worksheet.name} would pass a workbook's limit of {MAX_ROWS:,} rows and "
            f"{MAX_COLUMNS:,} columns. Export less, or as JSON."
        )
    if max(spans) == 1:
        return worksheet
    headings = [
        Heading(f"{heading.name} (continued {part})", heading.width, heading.quiet) if part else heading
        for heading, span in zip(worksheet.headings, spans, strict=True)
        for part in range(span)
    ]
    rows = [
        [piece for x, value in enumerate(row) for piece in [*long.get((y, x), [value]), *[None] * spans[x]][: spans[x]]]
        for y, row in enumerate(worksheet.rows)
    ]
    return Worksheet(worksheet.name, headings, rows, worksheet.listing)


def _pieces(text: str) -> list[str]:
    pieces = []
    while text:
        end = len(text[:MAX_CELL].encode("utf-16-le")[: MAX_CELL * 2].decode("utf-16-le", "ignore"))
        if end < len(text):
            # Within a word where there is one, since programs trim the space at a cell's edge.
            end = next((at for at in range(end, end - 200, -1) if text[at - 1 : at + 1].isalnum()), end)
        pieces.append(text[:end])
        text = text[end:]
    return pieces
