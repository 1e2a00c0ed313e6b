import pytest

from hazardlog.core import jobs
from hazardlog.core.errors import Invalid, Overtaken, Refused
from hazardlog.hazards import actions
from hazardlog.hazards.actions import reclassify
from hazardlog.hazards.models import Status
from hazardlog.journal.verification import first_fault
from hazardlog.projects.actions import change_matrix, preview_matrix
from hazardlog.projects.matrix_definition import preset
from tests.team import arema, refused, risk, stored

STRICTER = arema(E2="acceptable_with_review")


def test_the_preview_lists_the_sheets_that_would_change_class_and_writes_nothing(team):
    team.sheet(Status.CLOSED)
    team.sheet(residual=risk("4E"))
    before = stored()
    (effect,) = preview_matrix(team.project, STRICTER, None, user=team.authority)
    assert (effect.reference, effect.risk, effect.closed, effect.worse) == ("HZ-001", "residual", True, True)
    assert (effect.old.risk_class.code, effect.new.risk_class.code) == ("acceptable", "acceptable_with_review")
    assert stored() == before


def test_open_sheets_are_reclassified_in_the_background_and_cannot_be_signed_meanwhile(team):
    moved, same = (team.sign(team.sheet(Status.CONTROLLED, residual=risk(r)), team.manager) for r in ("2E", "4E"))
    team.rematrix(STRICTER, run=False)
    start = team.sequence
    with refused(Refused, "being reclassified"):
        team.sign(same, team.authority)

    jobs.run_due()

    full = team.full(moved)
    assert (full.residual.cell.risk_class.code, full.approvals) == ("acceptable_with_review", [])
    cause = f"authority made version 2 of the matrix (entry {start})."
    assert [(e.subject, e.user, e.reason) for e in team.log(start)] == [(r, None, cause) for r in ("HZ-001", "HZ-002")]
    assert team.sign(same, team.authority).is_closed


def test_a_closed_sheet_keeps_the_version_it_was_signed_under_until_it_is_reopened(team):
    worse, milder = team.sheet(Status.CLOSED), team.sheet(Status.CLOSED, residual=risk("4C"))
    team.rematrix(arema(E2="acceptable_with_review", C4="acceptable"))

    full = team.full(worse)
    assert (full.sheet.matrix_version, full.residual.cell.risk_class.code) == (1, "acceptable")
    assert full.digest == worse.content_digest
    assert (bool(full.sheet.review_flag), bool(milder.fresh().review_flag), first_fault()) == (True, False, None)

    full = team.full(actions.reopen_sheet(worse, user=team.authority, reason="Stricter matrix."))
    assert (full.residual.cell.risk_class.code, full.sheet.review_flag) == ("acceptable_with_review", "")


def test_a_stricter_rule_for_the_same_class_flags_a_closed_sheet(team):
    sheet, definition = team.sheet(Status.CLOSED), arema()
    definition["classes"][3]["rule"] = "notification"
    team.rematrix(definition)
    assert "worse under version 2" in sheet.fresh().review_flag


def test_a_class_that_returns_to_what_was_signed_flags_nothing(team):
    sheet = team.advance(team.agree(team.sheet(residual=risk("1D"))), Status.CLOSED)
    team.rematrix(arema(D1="acceptable_with_review"))
    team.rematrix(arema())
    assert (sheet.fresh().review_flag, sheet.fresh().agreement) == ("", sheet.agreement)


def test_a_confirmed_sheet_is_not_flagged_again_by_a_change_that_leaves_it_be(team):
    sheet = team.sheet(Status.CLOSED)
    team.rematrix(STRICTER)
    actions.confirm_sheet(sheet, user=team.authority, reason="Still adequate.")
    team.rematrix(STRICTER | {"name": "Ours"})
    assert sheet.fresh().review_flag == ""


def test_a_removed_level_has_to_be_mapped_and_ratings_follow_through_several_versions(team):
    sheet, definition = team.sheet(), arema()
    del definition["frequencies"][4], definition["cells"][4], definition["frequencies"][3]["from_rate"]
    with refused(Invalid, "mapping.frequency.E: Say which level takes the place of E Improbable"):
        team.rematrix(definition)
    team.rematrix(definition, {"frequency": {"E": "D"}}, run=False)
    team.rematrix(arema())
    assert (sheet.fresh().residual_cell, sheet.fresh().matrix_version) == ("2:D", 3)


def test_a_shared_code_with_another_meaning_is_never_carried_over_unasked(team):
    with refused(Invalid) as caught:
        team.rematrix(preset("modsafe-operator-b").dump())
    assert {f"mapping.severity.{code}" for code in "1234"} <= set(caught.value.errors)


def test_a_stated_rate_finds_its_band_in_the_new_version(team):
    by_rate, by_level = team.raised(residual={"severity": "2", "rate": "5e-10"}), team.raised()
    definition = arema()
    definition["frequencies"][3]["from_rate"] = "1e-10"
    team.rematrix(definition)
    assert (by_rate.fresh().residual_cell, by_level.fresh().residual_cell) == ("2:D", "2:E")


def test_a_large_project_is_reclassified_in_pieces_and_a_second_run_changes_nothing(team, monkeypatch):
    monkeypatch.setattr(reclassify, "SHEETS_IN_A_BATCH", 2)
    sheets = [team.raised() for _ in range(5)]
    team.rematrix(STRICTER)
    assert {sheet.fresh().matrix_version for sheet in sheets} == {2}
    before = stored()
    assert not reclassify.reclassify_some(team.project.pk, "Again.")
    assert stored() == before


def test_a_matrix_changed_meanwhile_is_not_overwritten(team):
    team.rematrix(STRICTER)
    with refused(Overtaken):
        change_matrix(team.project, arema(), user=team.authority, version=1)


@pytest.mark.parametrize("mapping", ["E", {"colour": {}}, {"severity": []}, {"severity": {"9": "1", "1": "9"}}])
def test_a_bad_mapping_is_named(team, mapping):
    with refused(Invalid, "^mapping"):
        team.rematrix(STRICTER, mapping)
