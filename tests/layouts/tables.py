"""Worksheets written as text, with a bar between cells and ¶ for a line break in one."""

from hazardlog.documents.table import Book, Span, Table
from hazardlog.exchange.importing.reading import Choices
from hazardlog.exchange.importing.recognise import recognise
from hazardlog.projects.matrix_definition import preset


def table(text, name="Sheet1", merged="", **more):
    """`merged` is such as "A1:C1 D2:D4"."""
    rows = [[cell.strip().replace("¶", "\n") for cell in line.split("|")] for line in text.strip().split("\n")]
    width = max(map(len, rows))
    corners = [[(int(cell[1:]) - 1, ord(cell[0]) - 65) for cell in span.split(":")] for span in merged.split()]
    spans = [Span(*first, *last) for first, last in corners]
    return Table(name, [row + [""] * (width - len(row)) for row in rows], spans, **more)


def read(*tables, matrix="arema", **choices):
    book = Book([table(each) if isinstance(each, str) else each for each in tables])
    return recognise(book, preset(matrix), Choices(**choices))


def fields(reading):
    return " ".join(column.field for column in reading.columns)


def titles(reading):
    return [hazard.values["title"] for hazard in reading.candidates]


def ratings(reading, stage="initial"):
    risks = [hazard.values.get(stage) for hazard in reading.candidates]
    return [risk and risk["severity"] + risk["frequency"] for risk in risks]


def custom(hazard):
    return {name: text for name, text in hazard.values.get("custom", {}).items() if text}


def texts(hazard, kind):
    return [next(iter(record.values())) for record in hazard.records[kind]]


def skipped(reading):
    return [skip.row for skip in reading.skipped]
