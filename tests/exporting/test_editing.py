"""An export that people have worked in."""

import datetime

import pytest

from hazardlog.documents.table import Book, Table
from hazardlog.exchange.exporting.own import read_own
from hazardlog.exchange.importing.reading import Choices
from hazardlog.hazards import actions
from hazardlog.hazards.models import Measure
from hazardlog.projects.actions import add_member, create_project
from hazardlog.projects.matrix_definition import preset
from tests.exporting.scenes import Opened, assert_no_change, exported, fill, imported


@pytest.fixture
def sheets(team):
    words = (f"Text {number}" for number in range(1_000))
    return fill(team, words.__next__, ["assigned", "assigned"])


@pytest.fixture
def opened(team, sheets):
    return Opened(exported(team, "xlsx"))


def changes(team, opened, format="xlsx", **choices):
    """The report, and what the log gained."""
    before = team.sequence
    report = imported(team, opened.saved(format), f"log.{format}", **choices)
    return report, {
        (entry.subject, line.field) for entry in team.log(before) for line in entry.changes if entry.subject
    }


@pytest.mark.parametrize("format", ["xlsx", "csv"])
def test_only_the_edited_cells_change(team, sheets, format):
    opened = Opened(exported(team, format), f"log.{format}")
    opened.row("HZ-001").update({"Description": "Reworded", "Assumptions": "", "Supplier": "Acme"})
    opened.row("HZ-002").update({"Residual severity": "marginal", "Due date": "2031-12-24"})
    opened.rows.reverse()
    opened.delete_columns("Mitigation", "Causes", "Initial frequency")
    report, changed = changes(team, opened, format)
    assert (report.updated, report.warnings, report.skipped) == (2, [], [])
    assert changed == {
        *(("HZ-001", field) for field in ("description", "assumptions", "custom.Supplier")),
        *(("HZ-002", field) for field in ("residual.severity", "due_on")),
    }
    assert (sheets[1].fresh().residual_cell, sheets[0].fresh().assumptions) == ("3:E", "")


def test_linked_controls_do_not_vanish_on_re_import(team, sheets, opened):
    opened.row("HZ-001")["Title"] = "Renamed"
    opened.row("HZ-002")["Measures"] += "\nTest the brakes\n  every day.\n· Kind: protective"
    changes(team, opened)
    first, second = (team.full(sheet).measures for sheet in sheets)
    assert [(each.code, each.state) for each in first] == [("M-001", "verified")]
    assert second[0] == first[0]
    assert (second[1].text, second[1].kind) == ("Test the brakes\nevery day.", "protective")

    opened = Opened(exported(team, "xlsx"))
    opened.delete_columns("Measures")
    del opened.sheets["Measures"], opened.rows[0]
    assert changes(team, opened)[1] == set()


def test_a_line_taken_from_a_cell_unlinks_and_a_code_alone_links(team, sheets, opened):
    opened.row("HZ-001")["Causes"] = "C-002"
    changes(team, opened)
    assert [[cause.code for cause in team.full(sheet).causes] for sheet in sheets] == [["C-002"], ["C-002"]]


def test_a_row_exported_before_a_later_edit_is_a_conflict(team, sheets, opened):
    for sheet in sheets:
        actions.edit_sheet(sheet.fresh(), {"description": "Newer"}, user=team.safety)
    opened.row("HZ-001")["Mitigation"] = "Mine"
    report, changed = changes(team, opened)
    assert (changed, report.unchanged) == (set(), 1)
    assert [(each.row, each.reason[:8]) for each in report.skipped] == [(2, "Conflict")]


def test_an_added_row_is_a_new_sheet(team, opened):
    opened.rows.append({"Title": "New", "Initial severity": "2", "Initial frequency": "B", "Measures": "M-001"})
    assert changes(team, opened)[0].created == 1
    full = team.full(team.project.sheets.get(title="New"))
    assert (full.sheet.initial_cell, [each.code for each in full.measures]) == ("2:B", ["M-001"])


def test_edits_on_the_sheet_of_measures_are_applied(team, sheets, opened):
    opened.sheets["Measures"][0].update({"Requirement": "Reworded", "Owner": "colleague"})
    opened.sheets["Measures"].append({"Requirement": "Added", "Hazards": "HZ-002"})
    report, _ = changes(team, opened)
    assert (report.warnings, report.skipped) == ([], [])
    assert [[each.text for each in team.full(s).measures] for s in sheets] == [["Reworded"], ["Reworded", "Added"]]
    assert Measure.objects.get(number=1).owner == team.colleague


def test_a_measure_edited_since_the_export_is_not_overwritten(team, opened):
    actions.edit_record(Measure.objects.get(), {"text": "Newer"}, user=team.safety, reason="Clearer.")
    opened.sheets["Measures"][0]["Requirement"] = "Mine"
    report, changed = changes(team, opened)
    assert changed == set()
    assert [(each.sheet, each.reason[:8]) for each in report.skipped] == [("Measures", "Conflict")]


def test_edits_that_cannot_be_applied_are_each_reported(team, opened):
    edits = {"Status": "Closed", "Initial risk": "Acceptable", "Due date": "soon", "Residual severity": "Bad"}
    opened.row("HZ-002").update(edits)
    opened.sheets["Measures"][0].update({"State": "Proposed", "Hazards": "HZ-001", "Cost": "5"})
    opened.sheets["Measures"].append({"Requirement": "For nobody"})
    opened.sheets["Allocation"][0]["Level"] = "SIL 1"
    report, changed = changes(team, opened)
    assert changed == set()
    for name in (*edits, "State of M-001", "Hazards", "Cost"):
        assert sum(f"“{name}” was not imported" in warning for warning in report.warnings) == 1, name
    assert [(each.sheet, each.row) for each in report.skipped] == [("Measures", 3)]
    assert "Allocation" in report.reading.other_sheets


def test_dates_that_a_program_respelt_are_read_in_its_order(team, sheets, opened):
    for row in opened.rows:
        row.update({"Date opened": "01/02/2026", "Due date": "04/03/2031"})
    opened.row("HZ-001")["Due date"] = "05/06/2031"
    assert changes(team, opened, "csv")[1] == {("HZ-001", "due_on")}
    assert sheets[0].fresh().due_on == datetime.date(2031, 6, 5)


def test_a_file_that_lost_its_stamps_still_changes_nothing(team, opened):
    opened.delete_columns("Exported from")
    assert_no_change(team, opened.saved())


def test_text_cut_at_a_cells_limit_is_not_taken_for_an_edit(team):
    team.raised(description="word " * 9_000 + "end")
    opened = Opened(exported(team, "xlsx"))
    opened.delete_columns("Description (continued 1)")
    report, changed = changes(team, opened)
    assert changed == set()
    assert "cut short" in report.warnings[0]


def move_to(team, matrix):
    team.project = create_project({"key": "NEW", "name": "New", "matrix": "arema"}, user=team.admin)
    for person, role in ((team.authority, "safety_authority"), (team.engineer, "engineer")):
        add_member(team.project, person, [role], user=team.admin)
    if matrix:
        team.rematrix(matrix)


def test_in_another_project_it_is_a_plain_import(team, sheets, opened):
    move_to(team, None)
    report, _ = changes(team, opened)
    assert (report.created, report.skipped, report.questions) == (2, [], [])
    first, second = (team.full(sheet) for sheet in team.project.sheets.order_by("pk"))
    assert first.measures == second.measures
    assert (first.measures[0].state, first.measures[0].source) == ("proposed", "warning")
    assert (first.sheet.initial_rate, first.sheet.residual_cell) == (sheets[0].initial_rate, "2:E")
    assert (second.sheet.parent, first.causes[0].cots) == (first.sheet, True)
    assert dict(first.sheet.custom)["Measure: state"] == "M-001: Verified"


def test_ratings_under_another_matrix_are_not_guessed(team, opened):
    other = preset("arema").dump()
    for level, name in zip(other["severities"], ("Worst", "Worse", "Milder", "Mildest"), strict=True):
        level["name"] = name
    move_to(team, other)
    report, _ = changes(team, opened)
    assert {(each.field, each.values) for each in report.questions} == {
        ("initial.severity", ("1 Catastrophic",)),
        ("residual.severity", ("2 Critical",)),
    }
    sheet = team.project.sheets.get(reference="HZ-001")
    assert (sheet.residual_cell, dict(sheet.custom)["Residual severity"]) == ("", "2 Critical")

    changes(team, opened, scale={"residual.severity": {"2 Critical": "3"}})
    assert sheet.fresh().residual_cell == "3:E"


def test_any_other_file_is_left_to_the_general_reader(team):
    rows = [["Reference", "Title", "Description", "Exported from"], ["H1", "Fire", "Smoke", "Another tool"]]
    assert read_own(Book([Table("Log", rows)]), team.project, Choices()) is None
