"""Small workbooks, sound and unsound."""

import io
import zipfile

import xlsxwriter


def xlsx(fill):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        fill(book, book.add_worksheet("Log"))
    return output.getvalue()


def xlsx_of(rows):
    return xlsx(lambda book, sheet: [sheet.write_row(index, 0, row) for index, row in enumerate(rows)])


def zipped(parts):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return output.getvalue()


def altered(data, part, change):
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = {name: archive.read(name) for name in archive.namelist()}
    return zipped(parts | {part: change(parts[part])})


def with_rows(xml):
    rows = f"<sheetData>{xml}</sheetData>".encode()
    return altered(xlsx_of([]), "xl/worksheets/sheet1.xml", lambda sheet: sheet.replace(b"<sheetData/>", rows))


def ods(rows, manifest=""):
    body = f'<office:spreadsheet><table:table table:name="Log">{rows}</table:table></office:spreadsheet>'
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": f"<manifest:manifest>{manifest}</manifest:manifest>",
            "content.xml": f"<office:document-content><office:body>{body}</office:body></office:document-content>",
        }
    )


def ods_row(text, down=1, across=1):
    value = f' office:value-type="string"><text:p>{text}</text:p></table:table-cell>' if text else "/>"
    cell = f'<table:table-cell table:number-columns-repeated="{across}"{value}'
    return f'<table:table-row table:number-rows-repeated="{down}">{cell}</table:table-row>'
