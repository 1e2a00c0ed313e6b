"""CSV and its relatives. A record is a row, as in a spreadsheet program, however many lines it takes."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import PurePath

from hazardlog.documents.reading.encodings import decode, doubt_about
from hazardlog.documents.reading.formats import refuse_other_text
from hazardlog.documents.reading.limits import MAX_BYTES, Limits, unreadable
from hazardlog.documents.table import Book, Cell, Table

# In the order that settles a tie: commas are the likeliest to be mere punctuation.
SEPARATORS = "\t;,|"
STATED_SEPARATOR = re.compile(r'"?sep=([^\r\n"])"?[,;\t ]*(?:\r\n|\r|\n)', re.IGNORECASE)


def read_delimited(data: bytes, name: str, limits: Limits, code_page: str = "") -> Book:
    text, guess = decode(data, code_page)
    doubts = [doubt_about(guess, text)] if guess else []
    refuse_other_text(text)
    # The module's own limit is 128 kB a cell, and it has only this process-wide setting.
    csv.field_size_limit(MAX_BYTES)
    # Windows doubles the carriage return for a program that writes its own; DOS ended a file with ^Z.
    text = text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if stated := STATED_SEPARATOR.match(text):
        separator, text = stated[1], text[stated.end() :]
    else:
        separator = max(SEPARATORS, key=lambda candidate: _regularity(text[:200_000], candidate))
    sheet = PurePath(name).stem or "Sheet"
    filled: dict[int, list[str]] = {}
    height = width = 0
    for index, row in enumerate(_records(text, separator, 2 if stated else 1, doubts)):
        while row and not row[-1].strip():
            row.pop()
        if row:
            filled[index] = row
            height, width = index + 1, max(width, len(row))
            limits.check(sheet, height, width)
    rows: list[list[Cell]] = [[""] * width for _ in range(height)]
    for index, row in filled.items():
        rows[index][: len(row)] = row
    return Book([Table(sheet, rows)], doubts, guess)


def _regularity(sample: str, separator: str) -> tuple[float, int]:
    """How well a separator makes a table: many rows of one width, the header among them, and no stray quotes."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(islice(filter(None, _reader(io.StringIO(sample), separator)), 200))
    widths = [len(row) for row in rows if len(row) > 1]
    if not widths:
        return 0, 0
    # In a list of one column, a few rows have the mark, and always as punctuation.
    if len(rows[0]) == 1 and len(widths) <= len(rows) / 2 and sample.count(separator) == sample.count(f"{separator} "):
        return 0, 0
    width, count = max(Counter(widths).items(), key=lambda pair: (pair[1], pair[0]))
    strays = sum(any(cell.count('"') % 2 for cell in row) for row in rows)
    return (count + len(widths) - strays / 2) / len(rows), width


def _reader(lines: Iterator[str], separator: str) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ")


def _records(text: str, separator: str, line: int, doubts: list[str]) -> Iterator[list[str]]:
    taken: list[str] = []

    def lines() -> Iterator[str]:
        for each in io.StringIO(text):
            taken.append(each)
            yield each

    mark = re.escape(separator)
    quoted = re.compile(rf'(?:^|{mark}) *+"(?:[^"]++|"")*+(?P<end>"(?P<rest>[^{mark}\n]*+))?')
    misquoted = []
    for row in _reader(lines(), separator):
        source = "".join(taken)
        for cell in quoted.finditer(source) if '"' in source else ():
            trailing = bool(cell["end"] and cell["rest"].strip())
            if not cell["end"] or (trailing and "\n" in cell[0]):
                # Read on, such a cell would swallow the rows after it.
                opened = line + source.count("\n", 0, cell.start())
                raise unreadable(f'A quotation mark (") opens a cell on line {opened:,} and is not closed at its end.')
            if trailing:
                misquoted.append(line)
        line += len(taken)
        taken.clear()
        yield row
    if misquoted:
        doubts.append(
            f"A cell on line {misquoted[0]:,} goes on after its closing quotation mark, and was read without the "
            f"marks. Cells like this: {len(misquoted):,}."
        )
