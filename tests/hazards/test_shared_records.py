import hashlib

import pytest
from django.core.files.base import ContentFile

from hazardlog.core import files
from hazardlog.core.errors import Invalid, NotFound, Overtaken, Refused, TooLarge
from hazardlog.hazards import actions, queries
from hazardlog.hazards.models import KINDS, Status
from hazardlog.projects.actions import add_member, create_project
from tests.team import refused


def test_someone_who_cannot_edit_every_sheet_that_uses_a_record_takes_a_copy(team):
    mine, theirs = team.sheet(), actions.assign_sheet(team.raised(), "colleague", user=team.authority)
    measure = team.measure(theirs, "verified")
    actions.link_record(mine, measure, user=team.engineer)
    with refused(actions.UsedByOthers, "HZ-002"):
        actions.edit_record(measure, {"text": "Mine."}, user=team.engineer)

    actions.copy_record(mine, measure, {"text": "Mine."}, user=team.engineer)

    assert [[(m.text, m.state) for m in team.full(sheet).measures] for sheet in (mine, theirs)] == [
        [("Mine.", "proposed")],
        [("Supervise the speed.", "verified")],
    ]


def test_rewording_a_measure_takes_its_verification_and_the_signatures_away(team):
    sheet = team.sheet(Status.CONTROLLED)
    measure = team.measure(sheet, "verified")
    team.sign(sheet, team.manager)
    assert actions.edit_record(measure, {"due_on": "2027-01-01"}, user=team.engineer).state == "verified"
    assert len(team.full(sheet).approvals) == 1
    with refused(Invalid, "Give a reason"):
        actions.edit_record(measure, {"text": "New."}, user=team.engineer)

    assert actions.edit_record(measure, {"text": "New."}, user=team.engineer, reason="Clearer.").state == "implemented"
    assert team.full(sheet).approvals == []


@pytest.mark.parametrize(
    ("signer", "state", "stands"),
    [("manager", "implemented", True), ("manager", "proposed", False), ("authority", "implemented", False)],
)
def test_moving_a_measure_back_voids_the_signatures_that_relied_on_it(team, signer, state, stands):
    sheet = team.sheet(Status.CONTROLLED)
    measure = team.measure(sheet, "verified")
    team.sign(sheet, getattr(team, signer))
    actions.move_measure(measure, state, user=team.authority, reason="The test was wrong.")
    assert bool(team.full(sheet).approvals) == stands


@pytest.mark.parametrize(
    ("change", "to"), [(actions.edit_record, {"text": "New."}), (actions.move_measure, "proposed")]
)
def test_changing_what_closed_sheets_rest_on_names_them_first_and_then_reopens_them(team, change, to):
    first, second = team.sheet(), team.sheet()
    measure = team.measure(first, "verified")
    actions.link_record(second, measure, user=team.engineer)
    for sheet in (first, second):
        team.advance(sheet, Status.CLOSED)

    for agreed in (None, ["HZ-001"], "HZ-0010 HZ-0020"):
        with refused(actions.RestsOnClosed, "HZ-001 and HZ-002"):
            change(measure, to, user=team.authority, reason="Wrong.", reopen=agreed)
    with refused(Invalid, "Give a reason"):
        change(measure, to, user=team.authority, reopen=["HZ-001", "HZ-002"])
    change(measure, to, user=team.authority, reason="Wrong.", reopen=["HZ-001", "HZ-002"])

    for full in map(team.full, (first, second)):
        assert (full.sheet.status, full.approvals, full.sheet.review_flag) == (Status.ASSIGNED, [], "")


def test_a_sheets_measures_are_verified_all_together_or_not_at_all(team):
    sheet = team.sheet()
    team.measure(sheet, "implemented")
    team.measure(sheet)
    with refused(Refused, "M-002 has to be implemented"):
        actions.verify_measures(sheet, user=team.authority)


def test_a_measure_reworded_meanwhile_is_neither_verified_nor_overwritten(team):
    sheet = team.sheet()
    measure = team.measure(sheet, "implemented")
    shown = sheet.fresh().content_digest
    actions.edit_record(measure, {"text": "New."}, user=team.engineer)
    with refused(Overtaken):
        actions.move_measure(measure, "verified", user=team.authority, revision=measure.revision)
    with refused(Overtaken):
        actions.edit_record(measure, {"text": "Mine."}, user=team.safety, revision=measure.revision)
    with refused(Refused, "has changed"):
        actions.verify_measures(sheet, user=team.authority, content_digest=shown)


def test_a_measure_waits_in_its_owners_work_until_it_is_implemented(team):
    measure = team.measure(team.sheet(), owner="colleague")
    assert list(queries.measures_to_implement(team.colleague)) == [measure]
    assert team.colleague.notifications.get().text.startswith("Yours to implement")
    actions.move_measure(measure, "implemented", user=team.colleague)
    assert not queries.measures_to_implement(team.colleague)


def test_a_reference_is_shared_by_title_and_version_and_a_new_version_is_a_new_record(team):
    first, second = (team.full(team.sheet()).references[0] for _ in range(2))
    assert first == second
    with refused(Invalid, "new version is a new reference"):
        actions.edit_record(first, {"version": "D"}, user=team.safety)


def test_a_file_is_stored_under_its_hash_which_is_signed_and_is_never_replaced(team):
    sheet, digest = team.sheet(), hashlib.sha256(b"Passed").hexdigest()
    actions.add_reference(sheet, {"title": "Test"}, ContentFile(b"Passed", "test.txt"), user=team.engineer)
    assert digest in team.full(sheet).content
    with refused(Invalid, "another version"):
        actions.add_reference(sheet, {"title": "Test"}, ContentFile(b"Failed", "test.txt"), user=team.engineer)
    assert files.path_of(digest).read_bytes() == b"Passed"


def test_a_refused_upload_stores_no_file(team, settings, monkeypatch):
    closed, sheet = team.sheet(Status.CLOSED), team.sheet()
    with refused(Refused, "is Closed"):
        actions.add_reference(closed, {}, ContentFile(b"Passed", "test.txt"), user=team.engineer)
    monkeypatch.setattr(files, "MAX_BYTES", 5)
    with refused(TooLarge):
        actions.add_reference(sheet, {}, ContentFile(b"Passed", "test.txt"), user=team.engineer)
    assert not (settings.DATA_DIR / "files").exists()


def test_records_and_sheets_of_another_project_cannot_be_used(team):
    other = create_project({"key": "TRAM", "name": "Tram"}, user=team.admin)
    add_member(other, team.safety, ["engineer"], user=team.admin)
    foreign, sheet = actions.raise_sheet(other, {"title": "Tram"}, user=team.safety), team.sheet()
    cause = actions.add_record(foreign, KINDS["causes"], {"event": "Slip"}, user=team.safety)
    with refused(NotFound):
        actions.link_record(sheet, cause, user=team.safety)
    with refused(Invalid, "its own project"):
        team.notice(sheet, foreign)
