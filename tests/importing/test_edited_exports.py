"""The rules of an edit, when it is made in the project's own export."""

import csv
import io

from hazardlog.core.errors import Invalid
from hazardlog.hazards import actions
from hazardlog.hazards.models import Status
from hazardlog.journal.verification import first_fault
from tests.api.program import PROJECT, ROOT, Program
from tests.importing.scenes import bring, edited, outcomes, sheets
from tests.team import refused


def exported(team):
    text = Program(team.viewer).client.get(f"{ROOT}{PROJECT}export/csv/").getvalue().decode("utf-8-sig")
    return list(csv.reader(io.StringIO(text, newline="")))


def reworded(rows, *numbers):
    return [
        [cell.replace("Supervise", "Limit") for cell in row] if number in numbers else row
        for number, row in enumerate(rows)
    ]


def test_a_shared_measure_is_reworded_only_where_every_row_asks_for_it(team):
    one, two = team.sheet(), team.sheet()
    measure = team.measure(one, "verified")
    actions.link_record(two, measure, user=team.safety)
    assert bring(team, reworded(exported(team), 1, 2)).updated == 2
    assert (measure.fresh().text, measure.fresh().state) == ("Limit the speed.", "implemented")
    assert team.full(one).measures == team.full(two).measures == [measure]
    assert first_fault() is None


def test_a_closed_sheet_keeps_a_measure_that_the_file_rewords(team):
    one, two = team.sheet(), team.sheet()
    measure = team.measure(one, "verified")
    actions.link_record(two, measure, user=team.safety)
    team.advance(two, Status.CLOSED)
    rows = reworded(exported(team), 1, 2)
    assert outcomes(bring(team, rows)) == [("HZ-001", "updated"), ("HZ-002", "closed")]
    [own], [kept] = team.full(one).measures, team.full(two).measures
    assert (own.code, own.text, own.state, own.owner) == ("M-002", "Limit the speed.", "proposed", team.engineer)
    assert (kept.text, kept.state, two.fresh().review_flag) == ("Supervise the speed.", "verified", "")
    assert outcomes(bring(team, rows)) == [("HZ-001", "unchanged"), ("HZ-002", "closed")]
    assert first_fault() is None


def test_a_later_edit_is_never_overwritten_and_a_comment_is_no_edit(team):
    made = [team.sheet() for _ in range(3)]
    rows = edited(edited(exported(team), 2, Title="Second"), 3, Title="Third")
    for sheet in made[:2]:
        actions.edit_sheet(sheet, {"description": "Newer."}, user=team.safety)
    actions.add_comment(made[2], "Seen.", user=team.viewer)
    assert outcomes(bring(team, rows)) == [("HZ-001", "unchanged"), ("HZ-002", "conflict"), ("HZ-003", "updated")]
    assert [sheet.fresh().description for sheet in made[:2]] == ["Newer.", "Newer."]


def test_a_submitted_sheet_stays_complete(team):
    sheet = team.sheet(Status.PENDING)
    report = bring(team, edited(exported(team), 1, Mitigation=""))
    assert "has to stay complete" in report.skipped[0].reason
    assert sheet.fresh().mitigation


def test_a_slip_is_refused_by_row_and_column(team):
    team.sheet()
    rows = edited(exported(team), 1, Title="")
    with refused(Invalid, r"Row 2, Title: This is required"):
        bring(team, rows)


def test_a_row_can_name_a_parent_that_a_later_row_makes(team):
    team.sheet()
    rows = edited(exported(team), 1, Parent_hazard="N-1")
    rows += [[""] * len(rows[0])] * 2
    rows = edited(rows, 2, Reference="N-1", Title="Overspeed", Parent_hazard="N-2")
    bring(team, edited(rows, 3, Reference="N-2", Title="Derailment"))
    assert [str(full.sheet.parent) for full in sheets(team).values()] == ["N-1", "N-2", "None"]
    assert first_fault() is None
