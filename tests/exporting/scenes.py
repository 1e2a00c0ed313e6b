"""Projects to export, and ways to work on the files as a person would."""

import csv
import io

import xlsxwriter

from hazardlog.core.jobs import run_due
from hazardlog.documents.reading import read_book
from hazardlog.exchange.exporting.files import write_export
from hazardlog.exchange.importing.actions import import_file
from hazardlog.exchange.importing.reading import Choices
from hazardlog.hazards import actions
from hazardlog.hazards.models import KINDS, Status
from hazardlog.projects.actions import add_element
from tests.integrity.scenes import assess, function_for, given
from tests.team import risk

AWKWARD = [
    *("=1+1", "<script>", '#include "x"', "+1", "-x", "@SUM(A1)", "＝1", "'", "'=1", "''007", "'tis"),
    *("007", "1E5", "1.10", "3/4", "MAR-01", "TRUE", "12345678901234567890", "0", "5%", "2026-03-02", "#N/A"),
    *("a\n  indented\n\n· Owner: x\nM-001: y", "a\tb  c", "a\x01b\x1bc\x0bd", "a\x85b\u2028c", "a\ufffeb"),
    *("_x000D_", "_x005F_x000D_", "_x0041\x02", "<r>a</r>", 'a,"b";c', "Title", "Custom: “x”", "Title (continued 1)"),
    *("列車 قطار 🚆", "https://example.org/a", "{=A1}", "a \nb"),
]


def exported(team, format, **options):
    file = io.BytesIO()
    write_export(file, team.project, format, **options)
    return file.getvalue()


def imported(team, data, name="log.xlsx", **choices):
    return import_file(team.project.fresh(), name, data, Choices(**choices), user=team.authority)


def assert_no_change(team, data, name="log.xlsx"):
    before, report = team.sequence, imported(team, data, name)
    said = [*(line for row in report.changes for line in row.lines), *report.skipped, *report.warnings]
    assert (said, report.questions, team.sequence) == ([], [], before), (name, ascii(said)[:3_000])
    assert report.unchanged == team.project.sheets.filter(struck_out=False).count()


def fill(team, text, statuses=tuple(Status)):
    """A sheet in each status, with `text()` in every field and records that they share."""

    def line(limit=60):
        return text().replace("\n", " ")[:limit].strip() or "x"

    element, sheets = add_element(team.project, {"name": "Onboard"}, user=team.safety), []
    for _ in statuses:
        values = {name: text() for name in ("description", "assumptions", "mitigation", "disposition_justification")}
        values |= {name: line() for name in ("title", "operating_mode", "found_by")}
        values |= {
            "initial": {"severity": "1", "rate": "1.25e-4", "justification": text()},
            "residual": risk("2E", justification=text()),
            "references": [{"title": line(), "version": line(), "link": "https://example.org/spec"}],
            "custom": {line(): text(), line(): text()},
            "tags": [line().replace(",", "") or "x", "brakes"],
            "exposed_groups": ["passengers", "workers"],
            "parent": sheets[0].reference if sheets else None,
        }
        sheet = team.sheet(**values, element=element.pk, on_interface=True, due_on="2031-03-04", opened_on="2026-02-01")
        team.cause(sheet, event=text(), entity=line(), cots=True)
        accident = {"title": line(), "damage": text(), "severity": "critical"}
        actions.add_record(sheet, KINDS["accidents"], accident, user=team.safety)
        sheets.append(sheet)
    shared = team.measure(sheets[0], "verified", text=text(), kind="protective", source="warning", due_on="2031-05-06")
    for sheet in sheets[1:]:
        actions.link_record(sheet, shared, user=team.safety)
    assess(team, function_for(team, *sheets, name=line()), given("1e-8"))
    run_due()
    actions.assign_sheet(sheets[0].fresh(), "engineer", ["colleague"], user=team.authority)
    return [team.advance(sheet, status) for sheet, status in zip(sheets, statuses, strict=True)]


class Opened:
    """A file as in a spreadsheet program: each worksheet's rows are dictionaries by heading."""

    def __init__(self, data, name="log.xlsx"):
        tables = read_book(data, name, max_rows=20_000).tables
        self.sheets = {t.name: [dict(zip(t.rows[0], row, strict=True)) for row in t.rows[1:]] for t in tables}
        self.headings = {t.name: t.rows[0] for t in tables}
        self.rows = next(iter(self.sheets.values()))

    def row(self, reference):
        return next(row for row in self.rows if row["Reference"] == reference)

    def delete_columns(self, *headings):
        for row in self.rows:
            for heading in headings:
                row.pop(heading)

    def saved(self, format="xlsx"):
        grids = {name: _grid(rows) for name, rows in self.sheets.items()}
        if format == "csv":
            csv.writer(text := io.StringIO()).writerows(next(iter(grids.values())))
            return text.getvalue().encode()
        with xlsxwriter.Workbook(file := io.BytesIO()) as workbook:
            for name, grid in grids.items():
                page = workbook.add_worksheet(name)
                for y, row in enumerate(grid):
                    for x, cell in enumerate(row):
                        page.write_string(y, x, str(cell))
        return file.getvalue()


def _grid(rows):
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    return [headings, *([row.get(heading, "") for heading in headings] for row in rows)]
