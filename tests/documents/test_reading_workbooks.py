import datetime
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

from hazardlog.documents.reading import read_book
from hazardlog.documents.table import Span
from tests import needs
from tests.documents.workbooks import altered, ods, ods_row, with_rows, xlsx, xlsx_of


def read(data, name="log.xlsx"):
    return read_book(data, name, max_rows=20_000)


def everything(book, sheet):
    def shown_as(code):
        return book.add_format({"num_format": code})

    sheet.merge_range("B2:D2", "Title")
    sheet.write_row("B3", [3, 0.1 + 0.2, 1e-7, "one\r\ntwo", "_x000D_ as typed"])
    sheet.write("B4", 0.075, shown_as("0%"))
    sheet.write("C4", 7, shown_as('"HZ-"000'))
    sheet.write("D4", datetime.date(2026, 3, 2), shown_as("dd/mm/yyyy"))
    sheet.write("E4", datetime.datetime(2026, 3, 2, 14, 30), shown_as("dd/mm/yyyy hh:mm"))
    sheet.set_row(3, options={"hidden": True})
    sheet.write_formula("B5", "=1+1", value=2)
    sheet.write_formula("G6", "=1/0", value="#DIV/0!")
    sheet.write_comment("F5", "A note is not a value.")
    sheet.write_blank("IV60000", None, shown_as("0.00"))
    lists = book.add_worksheet("Lists é")
    lists.write("A1", "Minor")
    lists.hide()


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_every_format_gives_the_same_book_whatever_its_name(kind, tmp_path):
    (tmp_path / "log.xlsx").write_bytes(xlsx(everything))
    if kind != "xlsx":
        office = [needs.program("soffice"), f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"]
        subprocess.run([*office, "--convert-to", kind, "log.xlsx"], cwd=tmp_path, check=True, capture_output=True)
    book = read((tmp_path / f"log.{kind}").read_bytes(), "log.csv")
    log, lists = book.tables
    assert log.rows == [
        ["", "", "", "", "", "", ""],
        ["", "Title", "", "", "", "", ""],
        ["", "3", "0.3", "1e-07", "one\ntwo", "_x000D_ as typed", ""],
        ["", "7.5%", "HZ-007", datetime.date(2026, 3, 2), "2026-03-02 14:30", "", ""],
        ["", "2", "", "", "", "", ""],
        ["", "", "", "", "", "", "#DIV/0!"],
    ]
    assert (log.merged, log.hidden_rows, log.hidden) == ([Span(1, 1, 1, 3)], {3}, False)
    assert (lists.name, lists.rows, lists.hidden) == ("Lists é", [["Minor"]], True)
    assert book.doubts == ["In “Log”, cell G6: an error such as #DIV/0! was read as that text."]


def test_a_server_with_threads_reads_the_same():
    data = xlsx(everything)
    alone = read(data)
    with ThreadPoolExecutor() as threads:
        assert threads.submit(read, data).result() == alone


def test_a_formula_without_a_value_is_a_doubt_but_one_that_gave_no_text_is_not():
    cells = '<c r="A1"><v>1</v></c><c r="B1"><f>A1</f><v/></c><c r="C1" t="str"><f>""</f><v></v></c>'
    (doubt,) = read(with_rows(f'<row r="1">{cells}<c r="D1"><f t="shared" si="0"/></c></row>')).doubts
    assert "cells B1, D1: a formula has no stored value" in doubt


def test_formulas_that_were_never_calculated_are_a_doubt():
    assert "cell B1: a formula seems never" in read(xlsx_of([["Brakes", "=2*3"]])).doubts[0]


def test_tags_may_have_a_prefix():
    def prefixed(sheet):
        return re.sub(rb"<(/?)(?=\w)", rb"<\1x:", sheet).replace(b"xmlns=", b"xmlns:x=")

    data = xlsx(everything)
    assert read(altered(data, "xl/worksheets/sheet1.xml", prefixed)) == read(data)


def test_empty_cells_do_not_count_however_far_they_are():
    far = '<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576" s="0"/></row>'
    assert read(with_rows(far)).tables[0].rows == [["1"]]
    assert read(ods(ods_row("a", 2, 2) + ods_row("", 1_048_574, 16_384))).tables[0].rows == [["a", "a"]] * 2
