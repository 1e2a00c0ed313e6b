"""The pieces of a Word file's body, as XML. python-docx takes minutes over the tables of a long report.

All text passes through `run`, which escapes it.
"""

import re
from collections.abc import Iterator, Sequence
from xml.sax.saxutils import escape

from hazardlog.documents import look
from hazardlog.documents.characters import RIGHT_TO_LEFT, printable, reads_right_to_left
from hazardlog.documents.model import Cell, Heading, Paragraph, Run, Table, as_cell, cell
from hazardlog.documents.word_styles import twips

GAP = '<w:p><w:pPr><w:pStyle w:val="TableGap"/></w:pPr></w:p>'
TAB = "<w:r><w:tab/></w:r>"
NEW_PAGE = "<w:pageBreakBefore/>"
KEEP = "<w:keepNext/>"

_STYLES = {
    "plain": "",
    "strong": "<w:b/><w:bCs/>",
    "muted": '<w:rStyle w:val="Muted"/>',
    "code": '<w:rStyle w:val="Code"/>',
}
_RIGHT_TO_LEFT_PHRASE = re.compile(f"([{RIGHT_TO_LEFT}]+(?:[ .,:!]+[{RIGHT_TO_LEFT}]+)*)")
_SHORT_ROW = 1_500  # Characters, were the cell as wide as the page.
_ROWS_KEPT_TOGETHER = 6


def run(text: str, style: str = "plain", colour: str = "") -> str:
    form = _STYLES[style] + (f'<w:color w:val="{colour}"/>' if colour else "")
    text, found = printable(text), []
    for index, phrase in enumerate([text] if text.isascii() else _RIGHT_TO_LEFT_PHRASE.split(text)):
        if phrase:
            lines = escape(phrase).replace("\n", '</w:t><w:br/><w:t xml:space="preserve">')
            direction = "<w:rtl/>" if index % 2 else ""
            found.append(f'<w:r><w:rPr>{form}{direction}</w:rPr><w:t xml:space="preserve">{lines}</w:t></w:r>')
    return "".join(found)


def paragraph(style: str, runs: str, form: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{form}</w:pPr>{runs}</w:p>'


def field(instruction: str, shown: str = "") -> str:
    code = f'<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
    return _field_mark("begin") + code + _field_mark("separate") + run(shown) + _field_mark("end")


def _field_mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def heading(block: Heading, number: int, form: str) -> str:
    """`number` is its place in the contents, if it is listed there."""
    runs = _heading_runs(block)
    if number:
        runs = f'<w:bookmarkStart w:id="{number}" w:name="_Toc{number}"/>{runs}<w:bookmarkEnd w:id="{number}"/>'
    return paragraph(f"Heading{block.level}", runs, form)


def _heading_runs(block: Heading) -> str:
    return run(block.label and f"{block.label}  ", colour=look.ACCENT) + run(block.text)


def contents(headings: Sequence[Heading]) -> Iterator[str]:
    """Links with page references, which the program that lays out the pages fills in.

    Within a TOC field, LibreOffice would leave them without numbers.
    """
    yield paragraph("TOCHeading", run("Contents"), NEW_PAGE)
    for number, block in enumerate(headings, 1):
        link = f'<w:hyperlink w:anchor="_Toc{number}">{_heading_runs(block)}</w:hyperlink>'
        yield paragraph(f"toc{block.level}", link + TAB + field(f"PAGEREF _Toc{number} \\h"))


def prose(block: Paragraph, form: str) -> str:
    fill, colour = look.COLOURS.get(block.colour, ("", ""))
    if fill:
        edges = ("top", "left", "bottom", "right")
        box = "".join(f'<w:{edge} w:val="single" w:sz="4" w:space="4" w:color="{fill}"/>' for edge in edges)
        form += f"<w:pBdr>{box}</w:pBdr>{_shade(fill)}"
    form += "<w:bidi/>" if reads_right_to_left(block.text) else ""
    form += '<w:ind w:left="90" w:right="90"/>' if fill else ""
    return paragraph("Normal", run(block.text, block.style, colour), form)


def table(block: Table) -> Iterator[str]:
    widths = [twips(share * look.TEXT_WIDTH) for share in block.shares]
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    yield (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="ReportTable"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        f'<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>'
    )
    if block.has_header:
        labels = [cell(column.label, style="strong") for column in block.columns]
        yield _row(block, widths, labels, header=True, keep=True)
    for number, row in enumerate(block.rows, 1):
        keep = number < len(block.rows) <= _ROWS_KEPT_TOGETHER
        yield _row(block, widths, [as_cell(value) for value in row], header=False, keep=keep)
    yield "</w:tbl>"


def _row(block: Table, widths: list[int], cells: list[Cell], *, header: bool, keep: bool) -> str:
    # Word cuts off a row that may not be split and is taller than the page.
    is_short = all(_bulk(each.runs) < _SHORT_ROW * share for each, share in zip(cells, block.shares, strict=True))
    found = [f"<w:tr><w:trPr>{'<w:cantSplit/>' if is_short else ''}{'<w:tblHeader/>' if header else ''}</w:trPr>"]
    for each, width, column in zip(cells, widths, block.columns, strict=True):
        fill, colour = (look.SOFT, "") if header else look.COLOURS.get(each.colour, ("", ""))
        form = (
            KEEP if keep and is_short else "",
            "<w:bidi/>" if each.runs and reads_right_to_left(each.runs[0].text) else "",
            f'<w:ind w:left="{twips(min(each.depth, look.MAX_DEPTH) * look.INDENT)}"/>' if each.depth else "",
            f'<w:jc w:val="{column.align}"/>' if column.align != "left" else "",
        )
        text = paragraph("TableText", "".join(run(*part, colour) for part in each.runs), "".join(form))
        found.append(f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{_shade(fill)}</w:tcPr>{text}</w:tc>')
    return "".join(found) + "</w:tr>"


def _bulk(runs: Sequence[Run]) -> int:
    return sum(len(text) + 100 * printable(text).count("\n") for text, _ in runs)


def _shade(fill: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>' if fill else ""
