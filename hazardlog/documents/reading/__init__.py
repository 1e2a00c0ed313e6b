"""Reads a spreadsheet or CSV file that a person sent. Its format is told from its content, never from its name."""

from hazardlog.documents.reading.formats import is_workbook
from hazardlog.documents.reading.limits import Limits, check_size, unreadable
from hazardlog.documents.table import Book


def read_book(data: bytes, name: str, *, max_rows: int, code_page: str = "") -> Book:
    """Raises `Invalid` for the field `file`, or `TooLarge`. A sheet may have `max_rows` rows below its first."""
    check_size(len(data))
    # Each reader is imported only when it is needed, since a command's start-up is part of its time.
    if is_workbook(data):
        from hazardlog.documents.reading.apart import read_apart

        book = read_apart(data, Limits(max_rows))
    else:
        from hazardlog.documents.reading.delimited import read_delimited

        book = read_delimited(data, name, Limits(max_rows), code_page)
    if not any(table.rows for table in book.tables):
        raise unreadable(" ".join(["The file is empty: no cell holds anything.", *book.doubts]))
    return book
