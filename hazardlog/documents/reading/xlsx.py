"""Surveys an xlsx or xlsm workbook.

Worksheets are searched with patterns, since parsing them in Python takes many times as long as calamine's whole
reading. Text cannot be taken for a tag, because XML escapes every < in it.
"""

import posixpath
import re
from collections.abc import Iterator
from functools import cache
from zipfile import ZipFile

from hazardlog.documents.reading.archives import plain_parser
from hazardlog.documents.reading.cells import BUILT_IN_FORMATS, changes_meaning
from hazardlog.documents.reading.limits import MEGABYTE, Limits
from hazardlog.documents.reading.survey import Place, Survey
from hazardlog.documents.table import Span

WORKBOOK = "xl/workbook.xml"
PREFIX = re.compile(rb"<(/?)\w+:")
FILLED = re.compile(rb"""<c\s(?:[^<>]*?\s)??r=["']([A-Z]+)(\d+)[^<>]*+(?<!/)>\s*+<[vif]""")
FORMULA = re.compile(rb"<c\s([^<>]*+)>\s*+<f\b[^<>]*+>(?:[^<]*+</f>)?\s*+(?:<v\b[^<>]*+>([^<]*+)|(<is))?")
ERROR = re.compile(rb"""<c\s([^<>]*?\bt=["']e["'][^<>]*+)>\s*+(?:<f\b[^<>]*+>(?:[^<]*+</f>)?\s*+)?<v>([^<]++)""")
HIDDEN_ROW = re.compile(rb"""<row\s([^<>]*?\bhidden=["'](?:1|true)[^<>]*+)""")
MERGED = re.compile(rb"""<mergeCell\s+ref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)""")
ADDRESS = re.compile(rb"""\br=["']([A-Z]*)(\d+)""")


def survey_xlsx(archive: ZipFile, limits: Limits) -> dict[str, Survey]:
    parts = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
    workbook = _elements(archive, parts[WORKBOOK])
    relations = _elements(archive, parts["xl/_rels/workbook.xml.rels"])
    targets = {found["Id"]: found["Target"] for path, found in relations if path.endswith("/Relationship")}
    formats = _formats(_elements(archive, parts["xl/styles.xml"])) if "xl/styles.xml" in parts else {}
    recalculates = any(found.get("fullCalcOnLoad") in ("1", "true") for _, found in workbook)
    surveys = {}
    for sheet in (found for path, found in workbook if path.endswith("/sheets/sheet")):
        target = targets.get(sheet.get("id", ""), "").lower()
        part = parts.get(posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")) or parts.get(target)
        pieces = _pieces(archive, part) if part else iter(())
        surveys[sheet["name"]] = _survey(sheet["name"], pieces, formats, recalculates, limits)
    return surveys


def _survey(
    name: str, pieces: Iterator[bytes], formats: dict[bytes, str], recalculates: bool, limits: Limits
) -> Survey:
    survey, height, width, calculated = Survey(), 0, 0, not recalculates
    styled = re.compile(rb"""<c\s([^<>]*?\bs=["'](%b)["'][^<>]*+)(?<!/)>""" % b"|".join(formats))
    for xml in pieces:
        if filled := FILLED.findall(xml):
            columns, rows = zip(*filled, strict=True)
            height, width = max(height, *map(int, set(rows))), max(width, *map(_column, set(columns)))
            limits.check(name, height, width)
        for attributes, value, inline in FORMULA.findall(xml) if b"<f" in xml else ():
            if value == b"0":
                survey.placeholders += _place(attributes)
            elif value or inline or re.search(rb"""t=["']str""", attributes):
                calculated = True
            else:
                survey.uncalculated += _place(attributes)
        for attributes, value in ERROR.findall(xml) if b">#" in xml else ():
            survey.errors |= dict.fromkeys(_place(attributes), value.decode())
        for attributes in HIDDEN_ROW.findall(xml) if b"hidden=" in xml else ():
            survey.hidden_rows += [range(row, row + 1) for row, _ in _place(attributes)]
        for attributes, style in styled.findall(xml) if formats else ():
            survey.formats |= dict.fromkeys(_place(attributes), formats[style])
        for left, top, right, bottom in MERGED.findall(xml):
            survey.merged.append(Span(int(top) - 1, _column(left) - 1, int(bottom) - 1, _column(right) - 1))
    if calculated:
        survey.placeholders.clear()
    limits.take(name, height, width)
    return survey


def _pieces(archive: ZipFile, part: str) -> Iterator[bytes]:
    """The part's XML, a few megabytes at a time, cut between rows and with no prefixes on its tags."""
    with archive.open(part) as stream:
        rest = stream.read(4 * MEGABYTE)
        prefixed = b":sheetData" in rest
        while rest:
            more = stream.read(max(4 * MEGABYTE, len(rest)))
            cut = rest.rfind(b"row>") + 1 if more else len(rest)
            yield PREFIX.sub(rb"<\1", rest[:cut]) if prefixed else rest[:cut]
            rest = rest[cut:] + more


def _place(attributes: bytes) -> list[Place]:
    """One place, or none for a cell that does not state its own."""
    address = ADDRESS.search(attributes)
    return [(int(address[2]) - 1, _column(address[1]) - 1)] if address else []


@cache
def _column(letters: bytes) -> int:
    """Counting from 1."""
    return 26 * _column(letters[:-1]) + letters[-1] - ord("A") + 1 if letters else 0


def _formats(styles: list[tuple[str, dict[str, str]]]) -> dict[bytes, str]:
    """By the number of the style."""
    own = (found for path, found in styles if path.endswith("/numFmts/numFmt"))
    codes = BUILT_IN_FORMATS | {int(found["numFmtId"]): found.get("formatCode", "") for found in own}
    used = (codes.get(int(found.get("numFmtId", 0)), "") for path, found in styles if path.endswith("/cellXfs/xf"))
    return {b"%d" % number: code for number, code in enumerate(used) if changes_meaning(code)}


def _elements(archive: ZipFile, part: str) -> list[tuple[str, dict[str, str]]]:
    """Each element of a small part: its parent's name and its own, and its attributes, all without prefixes."""
    elements, open_tags = [], [""]

    def start(tag: str, attributes: dict[str, str]) -> None:
        open_tags.append(tag.rpartition(":")[2])
        elements.append(("/{}/{}".format(*open_tags[-2:]), {k.rpartition(":")[2]: v for k, v in attributes.items()}))

    parser = plain_parser()
    parser.StartElementHandler, parser.EndElementHandler = start, lambda tag: open_tags.pop()
    parser.Parse(archive.read(part), True)
    return elements
