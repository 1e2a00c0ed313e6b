import pytest

from hazardlog.core.errors import Invalid, NotFound
from hazardlog.hazards import actions, workflow
from hazardlog.hazards.models import Sheet, SheetReference, Status
from hazardlog.hazards.queries import sheet_as_of
from hazardlog.journal.actions import record
from hazardlog.journal.batch import NotJournalled
from hazardlog.journal.verification import first_fault
from hazardlog.projects.actions import create_project, edit_project, set_roles
from tests.team import COMPLETE, arema, refused, risk, stored


def lines(entry):
    return {line.field: (line.old, line.new) for line in entry.changes}


@pytest.mark.parametrize(
    "write",
    [
        lambda sheet: sheet.save(),
        lambda sheet: SheetReference.objects.get().delete(),
        lambda sheet: Sheet.objects.update(title="X"),
        lambda sheet: sheet.project.sheets.update(title="X"),
        lambda sheet: SheetReference.objects.all().delete(),
        lambda sheet: Sheet.objects.bulk_update([sheet], ["title"]),
        lambda sheet: Sheet.objects.bulk_create([Sheet()]),
        lambda sheet: Sheet.objects.save_all([sheet]),
    ],
)
def test_a_write_outside_an_action_raises(team, write):
    sheet = team.raised()
    with refused(NotJournalled):
        write(sheet)


def test_a_record_read_before_the_lock_cannot_be_saved(team):
    sheet = team.raised()
    with refused(NotJournalled), record(team.project.chain_id, workflow.EDIT.verb, user=team.safety):
        sheet.save()


def test_a_save_that_changes_nothing_logs_nothing(team):
    sheet = team.sheet(Status.CONTROLLED, description="One\ntwo")
    team.sign(sheet, team.manager)
    team.agree(sheet)
    before = stored()

    actions.edit_sheet(sheet, COMPLETE | {"description": " One\r\ntwo\r\n"}, user=team.engineer)
    actions.assign_sheet(sheet, "engineer", [], "", user=team.authority)
    actions.link_record(sheet, team.full(sheet).references[0], user=team.engineer)
    actions.edit_record(team.full(sheet).references[0], {"title": "Onboard requirements"}, user=team.engineer)
    team.agree(sheet)
    team.rematrix(arema())
    set_roles(team.project, team.viewer, ["viewer"], user=team.admin)
    edit_project(team.project, {"name": "Metro"}, user=team.admin)

    assert stored() == before


def test_a_change_undone_within_its_action_logs_nothing(team):
    sheet, before = team.raised(), stored()
    with record(team.project.chain_id, workflow.EDIT.verb, user=team.safety):
        actions.edit_sheet(sheet, {"title": "Other"}, user=team.safety)
        actions.edit_sheet(sheet, {"title": COMPLETE["title"]}, user=team.safety)
    assert stored() == before


def test_an_entry_says_who_changed_what_and_why_as_people_read_it(team):
    sheet = team.sheet()
    actions.edit_sheet(sheet, {"residual": risk("1D"), "due_on": "2026-03-02"}, user=team.safety, reason="Review.")

    entry = team.log()[-1]
    assert (entry.username, entry.action, entry.reason) == ("safety", "hazard.edit", "Review.")
    assert (entry.subject, entry.assignee) == ("HZ-001", "engineer")
    assert lines(entry) == {
        "due_on": (None, "2 Mar 2026"),
        "residual.severity": ("2 Critical", "1 Catastrophic"),
        "residual.frequency": ("E Improbable", "D Remote"),
        "residual.risk_class": ("Acceptable", "Undesirable"),
        "residual.rule": ("Nothing more is needed", "Needs the customer's agreement"),
    }


def test_removing_a_link_is_logged(team):
    sheet = team.sheet()
    cause, start = team.cause(sheet), team.sequence
    actions.unlink_record(sheet, cause, user=team.engineer)
    actions.edit_sheet(sheet, {"references": []}, user=team.engineer)

    assert [lines(entry) for entry in team.log(start)] == [
        {"causes": ("C-001 The odometer under-reads.", None)},
        {"references": ("R-001 Onboard requirements (C)", None)},
    ]


def test_a_bulk_edit_is_logged_for_each_sheet_that_took_it(team):
    sheets = [team.sheet(), team.sheet(Status.CLOSED), team.sheet()]
    start = team.sequence

    def cite(sheet):
        actions.add_reference(sheet, {"title": "Site test"}, user=team.safety)

    outcomes = actions.on_selection(team.project, sheets, workflow.EDIT.verb, cite, user=team.safety)

    assert [outcome.error is None for outcome in outcomes] == [True, False, True]
    entries = team.log(start)
    assert [(entry.subject, entry.batch) for entry in entries] == [("HZ-001", start + 1), ("HZ-003", start + 1)]
    assert all(lines(entry)["references"] == (None, "R-002 Site test") for entry in entries)
    assert first_fault() is None


def test_a_sheet_is_read_at_the_end_of_the_action_that_wrote_the_entry(team):
    first, second = team.sheet(), team.sheet()
    cause = team.cause(first)
    actions.link_record(second, cause, user=team.engineer)
    start = team.sequence
    actions.edit_record(cause, {"event": "Wheel slide."}, user=team.engineer)

    assert [entry.subject for entry in team.log(start)] == ["HZ-001", "HZ-002"]
    assert sheet_as_of(second, start).causes[0].event == "The odometer under-reads."
    then = sheet_as_of(second, start + 1)
    assert (then.causes[0].event, then.digest) == ("Wheel slide.", then.sheet.content_digest)


def test_reading_outside_a_sheets_life_says_so(team):
    sheet = team.raised()
    with pytest.raises(NotFound, match="had not been raised"):
        sheet_as_of(sheet, 1)
    with pytest.raises(Invalid, match="runs from 1 to"):
        sheet_as_of(sheet, team.sequence + 1)


def test_each_project_has_a_log_of_its_own(team):
    before = team.sequence
    other = create_project({"key": "TRAM", "name": "Tram"}, user=team.admin)
    assert (team.sequence, other.fresh().chain.sequence) == (before, 1)
    with refused(NotJournalled), record(team.project.chain_id, workflow.EDIT.verb, user=team.admin):
        edit_project(other, {"name": "Light rail"}, user=team.admin)
