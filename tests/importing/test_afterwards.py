"""What is done in bulk to the sheets of one import."""

import pytest

from hazardlog.hazards import actions
from hazardlog.hazards.models import Status
from hazardlog.journal.verification import first_fault
from tests.api.program import PROJECT, SHEETS, Program, answer, refusal
from tests.importing.scenes import LOG, as_csv, bring, sheets
from tests.pages.reading import Page
from tests.team import PASSWORD

MADE = ["A-1", "A-2", "A-3"]


@pytest.fixture
def team(team):
    team.raised()
    bring(team, [["ID", "Hazard"], ["B-1", "Fire"]])
    bring(team, LOG, choices={"columns": {"Safety requirement": "measures"}})
    return team


def test_an_import_goes_through_the_workflow_citing_its_file(team, browse):
    def select(person, button):
        return Page.at(browse(person), "/p/MTC/hazards/?imported=2").press(button, hazards=MADE)

    listed = Page.at(browse(team.viewer), "/p/MTC/hazards/?imported=2").text
    assert "A-3" in listed
    assert "B-1" not in listed
    assert "HZ-001" not in listed
    select(team.authority, "Assign").press("Assign", assignee="engineer")
    for button in ("Accept", "Cite the imported file", "Submit"):
        assert "Done: 3 sheets" in select(team.engineer, button).text
    select(team.engineer, "Implement measures").press("Implement measures")
    select(team.safety, "Place under control")
    select(team.authority, "Verify measures").press("Verify measures")
    select(team.manager, "Sign").press("Sign 3 sheets", password=PASSWORD)
    select(team.authority, "Sign").press("Sign 3 sheets", password=PASSWORD, implementation_verified="on")

    made = [sheets(team)[reference] for reference in MADE]
    assert {full.sheet.status for full in made} == {Status.CLOSED}
    [cited] = {reference for full in made for reference in full.references}
    assert cited.summary == "log.csv (import 2)"
    download = browse(team.viewer).get(f"/p/MTC/records/references/{cited.number}/file/")
    assert download.getvalue() == as_csv(LOG)
    assert first_fault() is None


def test_a_sheet_cites_only_its_own_import_and_needs_the_right_to_edit(team):
    body = {"hazards": ["HZ-001", "B-1"]}
    by_safety = answer(Program(team.safety).post(f"{PROJECT}selection/cite-imported-file/", body))
    assert (by_safety["succeeded"], by_safety["failed"][0]["status"]) == (["B-1"], 409)
    assert sheets(team)["B-1"].references[0].version == "import 1"
    for step in ("cite-imported-file", "implement-measures"):
        outcome = answer(Program(team.colleague).post(f"{PROJECT}selection/{step}/", {"hazards": ["A-1"]}))
        assert outcome["failed"][0]["status"] == 403


def test_a_whole_import_is_struck_out_but_for_what_has_to_stay(team, browse):
    made = {reference: full.sheet for reference, full in sheets(team).items()}
    for duplicate, original in (("B-1", "A-1"), ("A-1", "A-2")):
        actions.edit_sheet(made[duplicate], {"disposition": "duplicate", "duplicate_of": original}, user=team.safety)
    page = Page.at(browse(team.safety), "/p/MTC/imported/2/strike-out/").press("Strike out", reason="Wrong file.")
    assert "Done: 1 sheet" in page.text
    assert "A-2 stands for its duplicates: A-1" in page.text

    program = Program(team.safety)
    refusal(program.post(f"{PROJECT}imports/9/strike-out/", {"reason": "None such."}), 404)
    refusal(program.post(f"{PROJECT}imports/1/strike-out/", {"reason": " "}), 400)
    for number in (1, 2):
        assert answer(program.post(f"{PROJECT}imports/{number}/strike-out/", {"reason": "Wrong."}))["failed"] == []
    assert [sheet["reference"] for sheet in program.read(SHEETS)["results"]] == ["HZ-001"]
    assert program.read(f"{SHEETS}?imported=2&view=struck_out")["count"] == 3
    assert first_fault() is None
