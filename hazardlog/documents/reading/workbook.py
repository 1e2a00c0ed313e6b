"""The values of xlsx, xls and ods workbooks."""

import datetime
import io

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from hazardlog.documents.reading.limits import Limits, damaged
from hazardlog.documents.table import Book, Cell, Span, Table


def read_workbook(data: bytes, limits: Limits) -> Book:
    tables = []
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for about in workbook.sheets_metadata:
            sheet = workbook.get_sheet_by_name(about.name)
            rows = [[_cell(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
            limits.take(about.name, len(rows), len(rows[0]) if rows else 0)
            merged = [Span(*start, *end) for start, end in sheet.merged_cell_ranges or ()]
            tables.append(Table(about.name, rows, merged, hidden=about.visible != SheetVisibleEnum.Visible))
    except CalamineError:
        raise damaged() from None
    return Book(tables)


def _cell(value: object) -> Cell:
    if isinstance(value, datetime.datetime):
        return value.date()
    if isinstance(value, datetime.date):
        return value
    return f"{value:.15g}" if isinstance(value, float) else str(value)
