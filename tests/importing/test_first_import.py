import pytest

from hazardlog.core import files
from hazardlog.core.errors import Forbidden, Invalid, Overtaken
from hazardlog.exchange.importing import storing
from hazardlog.journal.verification import first_fault
from hazardlog.projects.actions import add_element
from tests.api.program import SHEETS, Program
from tests.importing.scenes import LOG, as_csv, bring, sheets
from tests.team import refused, stored


def test_each_sheet_is_logged_once_and_the_file_is_kept_and_verified(team):
    before = team.sequence
    report = bring(team, LOG)
    assert (report.created, report.updated, report.unchanged, report.skipped) == (3, 0, 0, [])
    log = team.log(before)
    assert [entry.subject for entry in log] == ["A-1", "A-2", "A-3", ""]
    assert {(e.action, e.reason, e.batch) for e in log} == {("hazard.import", "Imported from log.csv.", before + 1)}
    assert ("title", "Title", None, "Train overspeeds") in log[0].changes
    assert [full.sheet.history.count() for full in sheets(team).values()] == [1, 1, 1]
    kept = files.path_of(report.record.file_sha256)
    assert kept.read_bytes() == as_csv(LOG)
    assert first_fault() is None
    kept.write_bytes(b"ID,Hazard")
    assert "log.csv of import 1 in MTC is missing or altered" in first_fault()


def test_a_dry_run_stores_nothing_and_shows_what_the_api_then_serves(team, settings):
    settings.PUBLIC_URL = "http://testserver"
    before = stored()
    preview = bring(team, LOG, dry_run=True)
    assert stored() == before
    assert not (settings.DATA_DIR / "files").exists()
    done = bring(team, LOG, expected=preview.fingerprint)
    program = Program(team.viewer)
    assert preview.to_json()["hazards"] == done.to_json()["hazards"] == program.read(SHEETS)["results"]
    assert [sheet["reference"] for sheet in program.read(f"{SHEETS}?q=odometer")["results"]] == ["A-1", "A-2"]


def test_an_import_that_would_differ_from_its_preview_is_refused(team):
    rows = [["Hazard", "Cause"], ["Fire", "Arcing"]]
    preview = bring(team, rows, dry_run=True)
    team.raised()
    with refused(Overtaken, "preview"):
        bring(team, rows, expected=preview.fingerprint)


def test_a_failure_half_way_leaves_nothing(team, monkeypatch):
    def fail(*arguments):
        raise OSError("The disk is full.")

    monkeypatch.setattr(storing, "finish_edit", fail)
    with refused(OSError):
        bring(team, LOG)


@pytest.mark.parametrize("dry_run", [False, True])
def test_it_takes_the_role_and_never_succeeds_with_nothing_found(team, dry_run):
    with refused(Forbidden):
        bring(team, LOG, user=team.engineer, dry_run=dry_run)
    with refused(Invalid, "(?i)no hazard"):
        bring(team, LOG[:1], dry_run=dry_run)


def test_references_are_kept_and_the_counter_skips_them(team):
    bring(team, [["ID", "Hazard"], ["HZ-2", "Fire"], ["a/1 .b", "Flood"], ["x" * 61, "Smoke"], ["y" * 61, "Ice"]])
    made = sheets(team)
    assert list(made) == ["HZ-2", "a/1 .b", "HZ-001", "HZ-003"]
    assert dict(made["HZ-001"].sheet.custom) == {"ID": "x" * 61}
    assert team.raised().reference == "HZ-004"


def test_identical_causes_and_measures_are_shared(team):
    known = team.cause(team.raised(), event="Detection lost")
    bring(team, LOG, choices={"columns": {"Safety requirement": "measures"}})
    made = sheets(team)
    assert (made["A-1"].causes, made["A-1"].measures) == (made["A-2"].causes, made["A-2"].measures)
    assert [cause.code for cause in made["A-1"].causes] == ["C-002"]
    assert made["A-3"].causes == [known]


def test_only_the_safety_authority_assigns_and_each_person_is_told_once(team):
    rows = [["ID", "Hazard", "Assignee"], *([f"A-{n}", f"Fire in car {n}", "Engineer"] for n in range(30))]
    rows.append(["B", "Fire", "J. Bloggs"])
    report = bring(team, rows)
    assert {full.sheet.assignee for full in sheets(team).values()} == {None}
    assert dict(sheets(team)["A-1"].sheet.custom) == {"Assignee": "Engineer"}
    assert any("Only a Safety Authority assigns" in warning for warning in report.warnings)
    assert team.authority.notifications.filter(text__startswith="To assign").count() == 1

    report = bring(team, rows, user=team.authority)
    made = sheets(team)
    assert (made["A-1"].sheet.assignee, made["A-1"].sheet.accepted, made["A-1"].sheet.custom) == (
        team.engineer,
        False,
        [],
    )
    assert (made["B"].sheet.assignee, dict(made["B"].sheet.custom)) == (None, {"Assignee": "J. Bloggs"})
    assert any("J. Bloggs" in warning for warning in report.warnings)
    assert team.engineer.notifications.filter(text__startswith="Assigned to you").count() == 1


def test_a_subsystem_is_looked_up_or_kept_as_text(team):
    doors = add_element(team.project, {"name": "Doors"}, user=team.safety)
    bring(team, [["ID", "Hazard", "Subsystem"], ["1", "Trap", "DOORS"], ["2", "Skid", "Brakes"]])
    one, two = (full.sheet for full in sheets(team).values())
    assert (one.element, one.subsystem, one.custom) == (doors, "Doors", [])
    assert (two.element, dict(two.custom)) == (None, {"Subsystem": "Brakes"})


def test_what_a_sheet_refuses_is_kept_as_custom_fields(team):
    rows = [
        ["ID", "Hazard", "Date opened", "Severity", "Frequency", "Mitigation"],
        ["1", "Fire", "2999-01-30", "Critical", "", "m" * 60_000],
    ]
    report = bring(team, rows)
    full = sheets(team)["1"]
    custom = dict(full.sheet.custom)
    assert (full.initial, full.sheet.mitigation) == (None, "")
    assert custom["Date opened"] == "2999-01-30"
    assert "Critical" in custom["Severity"]
    assert custom["Mitigation"] + custom["Mitigation (part 2)"] == "m" * 60_000
    assert any("in the future" in warning for warning in report.warnings)
    assert bring(team, rows).unchanged == 1


def test_a_stated_class_and_a_closed_status_are_reported_and_not_believed(team):
    header = ["ID", "Hazard", "Severity", "Frequency", "Risk class", "Status"]
    rows = [header, ["1", "Fire", "Catastrophic", "Occasional", "Acceptable", "Closed"]]
    rows.append(["2", "Flood", "Catastrophic", "Occasional", "Unacceptable", "Open"])
    report = bring(team, rows)
    [mismatch] = [warning for warning in report.warnings if "matrix gives" in warning]
    [closed] = [warning for warning in report.warnings if "closed in the file" in warning]
    assert mismatch.startswith("Row 2 (1)")
    assert closed.endswith(": 1.")
    full = sheets(team)["1"]
    assert (full.sheet.status, full.initial.cell.risk_class.code) == ("assigned", "unacceptable")
    assert {"Closed", "Acceptable"} <= set(dict(full.sheet.custom).values())
