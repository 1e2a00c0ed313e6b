import random

from hazardlog.hazards import actions
from hazardlog.hazards.models import Status
from hazardlog.journal.verification import first_fault
from tests.importing.scenes import LOG, as_csv, bring, edited, outcomes, sheets
from tests.team import COMPLETE, stored

TITLE = COMPLETE["title"]
FMEA = [
    ["Subsystem", "Failure mode", "Cause", "Remark"],
    ["Pump", "Fails to start", "Motor burnt out", "Seen in 2019"],
    ["Fan", "Fails to start", "Bearing seized", ""],
    ["Valve", "Sticks open", "Corrosion", "Coastal depots"],
    ["Valve", "Sticks closed", "Ice", ""],
    ["Valve", "Leaks at the stem", "Worn gland", "Inspected yearly"],
]


def test_only_what_differs_changes_and_a_missing_row_deletes_nothing(team):
    bring(team, LOG)
    before = stored()
    assert bring(team, LOG).unchanged == 3
    assert stored() == before

    sequence = team.sequence
    report = bring(team, edited(LOG, 2, Hazard="Doors open at speed")[:3])
    assert outcomes(report) == [("A-1", "unchanged"), ("A-2", "updated")]
    line = ("title", "Title", "Doors open in motion", "Doors open at speed")
    assert report.changes[1].lines == [line]
    assert [entry.changes for entry in team.log(sequence) if entry.subject] == [[line]]
    assert list(sheets(team)) == ["A-1", "A-2", "A-3"]
    assert first_fault() is None


def test_linked_controls_and_values_survive_a_file_that_lacks_them(team):
    sheet = team.sheet()
    measure, cause = team.measure(sheet, "verified"), team.cause(sheet)
    header = ["ID", "Hazard", "Cause", "Measure", "Severity", "Frequency", "Description"]
    for rows in ([header[:2], ["HZ-001", TITLE]], [header, ["HZ-001", TITLE, "", "", "", "", ""]]):
        assert bring(team, rows, choices={"columns": {"B": "title"}}).unchanged == 1
    rows = [header, ["HZ-001", TITLE, "Slip", "Add radar", "", "", ""]]
    report = bring(team, rows, choices={"columns": {"Measure": "measures"}})
    full = team.full(sheet)
    assert (full.causes[0], full.measures[0], full.measures[0].state) == (cause, measure, "verified")
    assert (full.causes[1].event, full.measures[1].text, len(full.references)) == ("Slip", "Add radar", 1)
    assert (full.initial.cell.index, full.sheet.description) == ("1C", COMPLETE["description"])
    assert any("erases nothing" in warning for warning in report.warnings)


def test_an_update_under_control_has_a_reason_and_voids_signatures(team):
    signed = [team.sign(team.sheet(Status.CONTROLLED), team.manager) for _ in range(2)]
    rows = [["ID", "Hazard", "Assumptions"], *([sheet.reference, TITLE, "Dry rail."] for sheet in signed)]
    preview = bring(team, rows, dry_run=True)
    assert any("voids the signatures" in warning for warning in preview.warnings)
    before = team.sequence
    report = bring(team, rows, reason="Review 4.", expected=preview.fingerprint)
    assert preview.to_json()["hazards"] == report.to_json()["hazards"]
    assert [team.full(sheet).approvals for sheet in signed] == [[], []]
    assert team.log(before)[0].reason == "Imported from log.csv. Review 4."
    assert team.manager.notifications.filter(text__startswith="Your signature").count() == 1
    assert first_fault() is None


def test_closed_and_struck_out_sheets_are_left_alone_and_listed(team):
    team.sheet(Status.CLOSED)
    actions.strike_out_sheet(team.raised(), user=team.safety, reason="A slip.")
    before = stored()
    report = bring(team, [["ID", "Hazard", "Cause"], ["HZ-001", TITLE, "Slip"], ["HZ-002", TITLE, "Slide"]])
    assert stored() == before
    assert [(each.row, each.reason) for each in report.skipped] == [
        (2, "HZ-001 is closed, and is left alone."),
        (3, "HZ-002 is struck out, and is left alone."),
    ]


def test_another_log_with_the_same_numbering_is_asked_about(team):
    bring(team, LOG)
    other = [["ID", "Hazard"], ["A-1", "Fire in a tunnel"], ["A-2", "Flooded track"], ["A-9", "Ice"]]
    before = stored()
    report = bring(team, other)
    assert stored() == before
    assert (report.blocked_by.values, report.to_json()["questions"][0]["kind"]) == (("B-",), "prefix")
    assert [row.reference for row in bring(team, other, choices={"prefix": "B-"}).changes] == [
        "B-A-1",
        "B-A-2",
        "B-A-9",
    ]
    assert bring(team, other, choices={"prefix": "B-"}).unchanged == 3
    assert bring(team, other, choices={"prefix": ""}).updated == 2


def test_a_reference_that_lost_its_zeros_is_known_by_its_title(team):
    bring(team, [["ID", "Hazard"], ["007", "Fire"], ["1.01", "Flood"]])
    report = bring(team, [["ID", "Hazard"], ["7", "Fire"], ["1.1", "Ice"]])
    assert outcomes(report) == [("007", "unchanged"), ("1.1", "created")]


def test_rows_without_references_are_known_after_saving_again_in_any_order(team):
    first = {(row.candidate.subsystem, row.title): row.reference for row in bring(team, FMEA).changes}
    shuffled = random.Random(4).sample(FMEA[1:], 5)
    report = bring(team, as_csv([FMEA[0], *shuffled], delimiter=";", lineterminator="\n"), name="other name.csv")
    assert outcomes(report) == [(first[row[0], row[1]], "unchanged") for row in shuffled]


def test_rows_without_references_are_known_after_small_edits(team):
    bring(team, FMEA)
    rows = edited(FMEA, 1, Remark="Seen twice")
    rows = edited(rows, 3, Failure_mode="Sticks half open")
    rows = edited(rows, 5, Failure_mode="Gland weeps")
    rows[4] = ["Valve", "Sticks shut", "Silt", "New"]
    rows.insert(1, ["Heater", "Fails to start", "Fuse blown", ""])
    assert outcomes(bring(team, rows, name="second.csv")) == [
        ("HZ-006", "created"),
        ("HZ-001", "updated"),
        ("HZ-002", "unchanged"),
        ("HZ-003", "updated"),
        ("HZ-007", "created"),
        ("HZ-005", "updated"),
    ]
    assert bring(team, rows).unchanged == 6


def test_an_unchanged_row_without_a_reference_does_not_undo_an_edit(team):
    bring(team, FMEA)
    actions.edit_sheet(sheets(team)["HZ-001"].sheet, {"title": "No coolant flow"}, user=team.safety)
    assert bring(team, FMEA).unchanged == 5
    assert sheets(team)["HZ-001"].sheet.title == "No coolant flow"


def test_a_like_row_of_another_file_is_another_hazard(team):
    bring(team, FMEA)
    rows = [FMEA[0], ["Pump", "Fails to start", "No fuel", "Diesel set"], ["Valve", "Sticks opens", "Corrosion", ""]]
    assert bring(team, rows, name="generator.csv").created == 2


def test_answering_the_scale_later_rates_the_same_sheets(team):
    rows = [["Hazard", "Severity", "Frequency"], ["Fire", "1", "C"], ["Flood", "2", "D"]]
    assert bring(team, rows).questions
    assert bring(team, rows, choices={"same_scale": True}).updated == 2
    assert [(f.initial.cell.index, f.sheet.custom) for f in sheets(team).values()] == [("1C", []), ("2D", [])]
    assert bring(team, rows).created == 0
    assert [full.initial.cell.index for full in sheets(team).values()] == ["1C", "2D"]


def test_a_rating_changed_in_the_file_reaches_a_sheet_that_was_edited_here(team):
    rows = [["Hazard", "Severity", "Frequency"], ["Fire", "Marginal", "Remote"]]
    bring(team, rows)
    actions.edit_sheet(sheets(team)["HZ-001"].sheet, {"assumptions": "In a tunnel."}, user=team.safety)
    report = bring(team, edited(rows, 1, Severity="Catastrophic"))
    full = sheets(team)["HZ-001"]
    assert (full.initial.cell.index, full.sheet.assumptions) == ("1D", "In a tunnel.")
    assert any("last edited here" in warning for warning in report.warnings)
