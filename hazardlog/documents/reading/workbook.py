"""Reads a workbook: first a survey, which holds it to the limits, and only then the values."""

import io
from typing import Any
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from hazardlog.documents.reading.archives import open_archive
from hazardlog.documents.reading.cells import cell_of, formatted
from hazardlog.documents.reading.formats import COMPOUND
from hazardlog.documents.reading.limits import MAX_UNPACKED, MEGABYTE, Limits, encrypted, foreign, too_large
from hazardlog.documents.reading.survey import Survey
from hazardlog.documents.table import Book, Cell, Span, Table

OTHERS = {
    "word/document.xml": "a Word document",
    "ppt/presentation.xml": "a presentation",
    "xl/workbook.bin": "a binary workbook (xlsb)",
    "index/document.iwa": "a document of Apple's Numbers or Pages",
}


def read_workbook(data: bytes, limits: Limits) -> Book:
    surveys = _surveys(data, Limits(limits.max_rows))
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except PasswordError:
        raise encrypted() from None
    book, characters = Book([]), 0
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet, survey = workbook.get_sheet_by_name(about.name), surveys.get(about.name, Survey())
        # Once more, since the survey cannot place a cell that does not state its address.
        if sheet.end:
            limits.take(about.name, sheet.end[0] + 1, sheet.end[1] + 1)
        table = _table(about.name, sheet.to_python(skip_empty_area=False), survey)
        table.hidden = about.visible != SheetVisibleEnum.Visible
        # A text is stored once, however many cells show it.
        characters += sum(len(cell) for row in table.rows for cell in row if isinstance(cell, str))
        if characters > MAX_UNPACKED:
            raise too_large(f"Unpacked, the file's text is larger than the limit of {MAX_UNPACKED // MEGABYTE} MB.")
        book.tables.append(table)
        book.doubts += survey.doubts(about.name)
    return book


def _surveys(data: bytes, limits: Limits) -> dict[str, Survey]:
    if data.startswith(COMPOUND):
        from hazardlog.documents.reading.xls import survey_xls

        return survey_xls(data, limits)
    archive = open_archive(data)
    names = {name.replace("\\", "/").lower() for name in archive.namelist()}
    if "xl/workbook.xml" in names:
        from hazardlog.documents.reading.xlsx import survey_xlsx

        return survey_xlsx(archive, limits)
    if "mimetype" in names:
        from hazardlog.documents.reading.ods import survey_ods

        _require_open_spreadsheet(archive)
        return survey_ods(archive, limits)
    raise foreign(next((what for name, what in OTHERS.items() if name in names), "a zip archive with no workbook"))


def _require_open_spreadsheet(archive: ZipFile) -> None:
    if b"opendocument.spreadsheet" not in archive.read("mimetype"):
        raise foreign("a document but not a spreadsheet")
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise encrypted()


def _table(name: str, values: list[list[Any]], survey: Survey) -> Table:
    for (row, column), number_format in survey.formats.items():
        if row < len(values) and column < len(values[row]):
            values[row][column] = formatted(values[row][column], number_format)
    for (row, column), error in survey.errors.items():
        values += [[] for _ in range(row + 1 - len(values))]
        values[row] += [""] * (column + 1 - len(values[row]))
        values[row][column] = error
    for index, line in enumerate(values):
        values[index] = [cell_of(value) if value != "" else "" for value in line]
    rows = _rectangle(values)
    height, width = len(rows), len(rows[0]) if rows else 0
    merged = [
        Span(top, left, min(bottom, height - 1), min(right, width - 1))
        for top, left, bottom, right in survey.merged
        if 0 <= top <= bottom and 0 <= left <= right and top < height and left < width
    ]
    hidden = {row for span in survey.hidden_rows for row in range(span.start, min(span.stop, height))}
    return Table(name, rows, merged, hidden)


def _rectangle(rows: list[list[Cell]]) -> list[list[Cell]]:
    """Cut to the last row and column that hold something."""
    while rows and not any(rows[-1]):
        rows.pop()
    width = max(map(len, rows), default=0)
    while width and not any(row[width - 1] for row in rows if len(row) >= width):
        width -= 1
    for row in rows:
        row[width:] = [""] * (width - len(row))
    return rows
