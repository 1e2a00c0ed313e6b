"""Unsound files, read by one process that has little memory and has to outlive them all."""

import json
import random
import struct
import subprocess
import sys

import pytest

from tests import needs
from tests.documents.workbooks import altered, ods, ods_row, with_rows, xlsx_of, zipped

READER = """
import json, pathlib, resource, sys, threading
from hazardlog.core.errors import DomainError
from hazardlog.documents.reading import read_book
resource.setrlimit(resource.RLIMIT_AS, (400 * 2**20, 400 * 2**20))
def outcome(path):
    try:
        return [200, repr(read_book(path.read_bytes(), "log.xlsx", max_rows=200_000).tables[0].rows)]
    except DomainError as error:
        return [error.status, error.errors["file"]]
found = {path.name: outcome(path) for path in pathlib.Path(sys.argv[1]).iterdir()}
threading.Thread(target=threading.Event().wait, daemon=True).start()
print(json.dumps(found | {"with threads": outcome(pathlib.Path(sys.argv[1], "abort"))}))
"""
SOUND = xlsx_of([["ID", "Hazard"], ["1", "Fire"]])


def claiming(size):
    """An archive whose directory gives this size for a part of a megabyte."""
    data = bytearray(zipped({"xl/workbook.xml": " " * 2**20}))
    struct.pack_into("<I", data, data.rindex(b"PK\x01\x02") + 24, size)
    return bytes(data)


def compound(name, content=b""):
    """The container of the older Office formats, with one stream in it."""

    def entry(name, kind, child, start, size):
        title = f"{name}\0".encode("utf-16-le")
        return struct.pack("<64sHBBiii36xiQ", title, len(title), kind, 1, -1, -1, child, start, size)

    fields = struct.pack("<16x5H6x9i", 62, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, -2, 0, -2, 0)
    header = (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + fields + bytes(4)).ljust(512, b"\xff")
    sectors = struct.pack("<10i", -3, -2, *range(3, 10), -2).ljust(512, b"\xff")
    directory = (entry("Root Entry", 5, 1, -2, 0) + entry(name, 2, -1, 2, 4096)).ljust(512, b"\0")
    return header + sectors + directory + content.ljust(4096, b"\0")


def cell_at(address):
    return with_rows(f'<row r="1"><c r="A1"><v>1</v></c></row><row><c r="{address}"><v>1</v></c></row>')


def repeated_text():
    data = xlsx_of([["a"]] * 20_000)
    return altered(data, "xl/sharedStrings.xml", lambda strings: strings.replace(b">a<", b">%b<" % (b"a" * 32_000)))


CASES = {
    "nothing": (lambda: b"", 400, "is empty"),
    "blank lines": (lambda: b"\r\n,,\r\n", 400, "is empty"),
    "no cells": (lambda: xlsx_of([]), 400, "is empty"),
    "cut short": (lambda: SOUND[:-300], 400, "damaged"),
    "broken XML": (lambda: altered(SOUND, "xl/worksheets/sheet1.xml", lambda xml: xml[:-150]), 400, "damaged"),
    "noise": (lambda: random.Random(1).randbytes(5000), 400, "neither a spreadsheet nor text"),
    "PDF": (lambda: b"%PDF-1.7\n", 400, "a PDF document"),
    "HTML": (lambda: "<html><table><tr><td>Fire".encode("utf-16"), 400, "a web page"),
    "docx": (lambda: zipped({"word/document.xml": ""}), 400, "a Word document"),
    "doc": (lambda: compound("WordDocument"), 400, "a Word document"),
    "zip": (lambda: zipped({"log.csv": "a,b"}), 400, "a zip archive"),
    "encrypted xlsx": (lambda: compound("EncryptedPackage"), 400, "password"),
    "encrypted xls": (lambda: compound("Workbook", struct.pack("<4H", 0x809, 0, 0x2F, 0)), 400, "password"),
    "encrypted ods": (lambda: ods("", "<manifest:encryption-data/>"), 400, "password"),
    "broken xls": (lambda: compound("Workbook", struct.pack("<2H", 0x809, 9999)), 400, "damaged"),
    "large": (lambda: b"a" * (50 * 2**20 + 1), 413, "limit of 50 MB"),
    "bomb": (lambda: claiming(501 * 2**20), 413, "limit of 500 MB"),
    "lying header": (lambda: claiming(100), 400, "damaged"),
    "last cell": (lambda: cell_at("XFD1048576"), 413, "limit is 500 columns"),
    "last row": (lambda: cell_at("A1048576"), 413, "limit is 200,000 rows"),
    "far corner": (lambda: cell_at("SF200000"), 413, "limit of 20,000,000 cells"),
    "repeated rows": (lambda: ods(ods_row("a", down=10**9)), 413, "limit is 200,000 rows"),
    "repeated columns": (lambda: ods(ods_row("a", across=10**9)), 413, "limit is 500 columns"),
    "abort": (repeated_text, 413, "memory"),
}


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    if sys.platform != "linux":
        pytest.skip("Only Linux enforces a cap on memory.")
    folder = tmp_path_factory.mktemp("files")
    for name, (make, _, _) in CASES.items():
        (folder / name).write_bytes(make())
    chance = random.Random(2)
    for number in range(30):
        data = bytearray(SOUND)
        data[chance.randrange(len(data))] ^= 1 << chance.randrange(8)
        (folder / f"flipped {number}").write_bytes(data)
    return json.loads(subprocess.check_output([sys.executable, "-c", READER, folder], cwd=needs.ROOT))


@pytest.mark.parametrize("name", CASES)
def test_it_is_refused_by_name(outcomes, name):
    (status, message), (_, expected, words) = outcomes[name], CASES[name]
    assert words in message
    assert status == expected


def test_a_server_outlives_an_abort_too(outcomes):
    assert outcomes["with threads"] == outcomes["abort"]


def test_a_flipped_bit_is_refused_or_harmless(outcomes):
    read = {text for name, (status, text) in outcomes.items() if name.startswith("flipped") and status == 200}
    assert read <= {"[['ID', 'Hazard'], ['1', 'Fire']]"}
