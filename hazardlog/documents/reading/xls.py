"""Surveys a workbook of Excel 97 to 2003, and tells it from the other documents that share its container."""

import io
import struct
from collections.abc import Iterator

import olefile

from hazardlog.documents.reading.cells import BUILT_IN_FORMATS, changes_meaning
from hazardlog.documents.reading.limits import Limits, damaged, encrypted, foreign
from hazardlog.documents.reading.survey import Survey
from hazardlog.documents.table import Span

BEGIN, END, PASSWORD, SHEET, FORMAT, STYLE, ROW, MERGED = 0x809, 0x0A, 0x2F, 0x85, 0x41E, 0xE0, 0x208, 0xE5
FORMULA, BOOLEAN_OR_ERROR, NUMBERS = 0x06, 0x205, 0xBD
VALUES = {FORMULA, BOOLEAN_OR_ERROR, NUMBERS, 0x203, 0x204, 0x27E, 0xFD}
ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
OTHERS = {"WordDocument": "a Word document", "PowerPoint Document": "a presentation"}


def survey_xls(data: bytes, limits: Limits) -> dict[str, Survey]:
    container = olefile.OleFileIO(io.BytesIO(data))
    if container.exists("EncryptedPackage"):
        raise encrypted()
    if container.exists("Book") and not container.exists("Workbook"):
        raise foreign("a workbook of Excel 95 or older")
    if not container.exists("Workbook"):
        raise next((foreign(what) for name, what in OTHERS.items() if container.exists(name)), damaged())
    stream = container.openstream("Workbook").read()
    sheets, codes, styles = {}, dict(BUILT_IN_FORMATS), []
    for kind, body in _records(stream, 0):
        if kind == PASSWORD:
            raise encrypted()
        if kind == SHEET:
            sheets[_text(body[7:])] = _number(body[:4])
        elif kind == FORMAT:
            codes[_number(body[:2])] = _text(body[4:])
        elif kind == STYLE:
            styles.append(_number(body[2:4]))
    formats = {style: codes[code] for style, code in enumerate(styles) if changes_meaning(codes.get(code, ""))}
    return {name: _survey(name, _records(stream, start), formats, limits) for name, start in sheets.items()}


def _survey(name: str, records: Iterator[tuple[int, bytes]], formats: dict[int, str], limits: Limits) -> Survey:
    survey, height, width = Survey(), 0, 0
    for kind, body in records:
        if kind in VALUES:
            row, first = struct.unpack_from("<HH", body)
            starts = range(4, len(body) - 2, 6) if kind == NUMBERS else [4]
            for column, start in enumerate(starts, first):
                if number_format := formats.get(_number(body[start : start + 2])):
                    survey.formats[row, column] = number_format
            height, width = max(height, row + 1), max(width, first + len(starts))
            if kind == BOOLEAN_OR_ERROR and body[7]:
                survey.errors[row, first] = ERRORS.get(body[6], "#VALUE!")
            elif kind == FORMULA and body[6] == 2 and body[12:14] == b"\xff\xff":
                survey.errors[row, first] = ERRORS.get(body[8], "#VALUE!")
        elif kind == ROW and body[12] & 0x20:
            survey.hidden_rows.append(range(_number(body[:2]), _number(body[:2]) + 1))
        elif kind == MERGED:
            survey.merged += [Span(t, left, b, right) for t, b, left, right in struct.iter_unpack("<4H", body[2:])]
    limits.take(name, height, width)
    return survey


def _records(stream: bytes, position: int) -> Iterator[tuple[int, bytes]]:
    """Those of the section that begins here, without those of the charts inside it."""
    depth = 0
    while True:
        kind, size = struct.unpack_from("<HH", stream, position)
        depth += (kind == BEGIN) - (kind == END)
        if depth < 1:
            return
        if depth == 1:
            yield kind, stream[position + 4 : position + 4 + size]
        position += 4 + size


def _number(data: bytes) -> int:
    return int.from_bytes(data, "little")


def _text(data: bytes) -> str:
    return data[1:].decode("utf-16-le" if data[0] & 1 else "latin-1", "replace")
