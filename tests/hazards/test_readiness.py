from urllib.parse import urlencode

import pytest
from django.http import QueryDict

from hazardlog.core import jobs
from hazardlog.core.errors import Invalid, Refused
from hazardlog.hazards import actions, queries
from hazardlog.hazards.filters import SheetFilter
from hazardlog.hazards.models import RISKS, Status
from hazardlog.projects.access import access_to
from hazardlog.projects.matrix_definition import preset
from tests.team import arema, refused, risk

ELIMINATED = {"disposition": "eliminated", "disposition_justification": "Designed out.", "residual": None}
OPEN, UNTOLD = Status.ASSIGNED, "open_without_notice"


def blocked_by(team):
    project = team.project.fresh()
    codes = {blocker.code for blocker in queries.blockers(project, queries.in_log(project), 100)}
    assert queries.readiness(project).is_ready == (not codes)
    return codes


def listed(team, **parameters):
    return list(SheetFilter(QueryDict(urlencode(parameters)), access_to("MTC", team.viewer)).sheets())


def test_an_empty_log_is_not_ready(team):
    readiness = queries.readiness(team.project)
    assert (readiness.is_ready, [blocker.code for blocker in readiness.general]) == (False, ["no_hazards"])


@pytest.mark.parametrize(
    ("status", "values", "at_first", "after_notice", "after_agreement"),
    [
        (OPEN, {"initial": None, "residual": None}, {"unassessed", UNTOLD}, {"unassessed"}, {"unassessed"}),
        (OPEN, {"residual": None}, {"unacceptable_risk", UNTOLD}, {"unacceptable_risk"}, {"unacceptable_risk"}),
        (OPEN, ELIMINATED, {"unacceptable_risk", UNTOLD}, {"unacceptable_risk"}, {"unacceptable_risk"}),
        (OPEN, {"residual": risk("1D")}, {"agreement_needed", UNTOLD}, {"agreement_needed"}, set()),
        (OPEN, {}, {UNTOLD}, set(), set()),
        (Status.CLOSED, {"residual": risk("1E")}, {"notice_needed"}, set(), set()),
        (Status.CLOSED, ELIMINATED | {"residual": risk("1E")}, {"notice_needed"}, set(), set()),
        (Status.CLOSED, ELIMINATED, set(), set(), set()),
        (Status.CLOSED, {}, set(), set(), set()),
    ],
)
def test_what_blocks_service_and_what_lifts_it(team, status, values, at_first, after_notice, after_agreement):
    sheet = team.sheet(status, **values)
    assert blocked_by(team) == at_first
    team.notice(sheet)
    assert blocked_by(team) == after_notice
    team.agree(sheet)
    assert blocked_by(team) == after_agreement


def test_an_agreement_counts_as_a_notice(team):
    team.agree(team.sheet(residual=risk("1D")))
    assert blocked_by(team) == set()


def test_a_notice_goes_stale_only_for_the_sheet_whose_substance_changed(team):
    changed, tagged = team.sheet(), team.sheet()
    notice = team.notice(changed, tagged)
    actions.edit_sheet(changed, {"title": "Other"}, user=team.engineer)
    actions.edit_sheet(tagged, {"tags": ["new"]}, user=team.engineer)
    assert listed(team, blocker=UNTOLD) == [changed]
    assert notice.items.get(sheet=changed).content_digest == changed.content_digest


def test_a_notice_is_refused_for_content_that_was_not_shown(team):
    sheet, values = team.sheet(), {"recipient": "Operator", "on": "2026-03-02"}
    actions.edit_sheet(sheet, {"title": "Other"}, user=team.engineer)
    with refused(Refused, "Changed since"):
        actions.record_notice(
            team.project, values, [sheet], user=team.authority, digests={"HZ-001": sheet.content_digest}
        )


def test_reclassification_and_a_flag_block_whatever_the_customer_was_told(team):
    sheet = team.agree(team.sheet(Status.CLOSED))
    team.rematrix(arema(E2="acceptable_with_review"), run=False)
    assert blocked_by(team) == {"awaiting_reclassification"}
    jobs.run_due()
    assert blocked_by(team) == {"flagged_for_review", "notice_needed"}
    team.notice(sheet)
    assert blocked_by(team) == {"flagged_for_review"}
    actions.confirm_sheet(sheet, user=team.authority, reason="Still adequate.")
    assert blocked_by(team) == set()


def assert_counts_open_their_lists(team):
    project = team.project.fresh()
    counts, readiness = queries.counts(project), queries.readiness(project)
    assert counts.total == len(listed(team)) == 9
    for status, number in counts.by_status.items():
        assert len(listed(team, status=status)) == number
    for which in RISKS:
        assert sum(counts.by_class[which].values()) == counts.total
        for code, number in counts.by_class[which].items():
            assert len(listed(team, **{f"{which}_class": code})) == number
        for cell in project.matrix:
            assert len(listed(team, **{f"{which}_cell": cell.key})) == counts.by_cell[which][cell.key]
    for code, block in queries.BLOCKS.items():
        assert len(listed(team, blocker=code)) == readiness.by_block.get(block, 0)
    blockers = queries.blockers(project, queries.in_log(project), 100)
    assert len(blockers) == readiness.blocker_count
    assert {blocker.hazard for blocker in blockers} == {sheet.reference for sheet in listed(team, view="blocking")}


def test_every_count_equals_the_list_that_it_opens_also_across_a_change_of_matrix(team):
    for status, index in zip([*Status, Status.CLOSED], ("1A", "1D", "2C", "1E", "2E"), strict=True):
        team.sheet(status, residual=risk(index))
    team.sheet(Status.CLOSED, **ELIMINATED)
    team.raised(initial=None, residual=None)
    team.notice(team.raised(residual=None), team.raised(residual=risk("1D")))
    actions.strike_out_sheet(team.raised(), user=team.safety, reason="Mistake.")
    assert queries.counts(team.project).by_cell["residual"] == {"1:A": 1, "1:D": 2, "2:C": 1, "1:E": 1, "2:E": 1, "": 3}
    assert_counts_open_their_lists(team)

    frequencies = ("not_defined", "not_defined", "occasional", "rare", "highly_improbable")
    mapping = {
        "severity": dict(zip("1234", "4321", strict=True)),
        "frequency": dict(zip("ABCDE", frequencies, strict=True)),
    }
    team.rematrix(preset("modsafe-operator-b").dump(), mapping, run=False)
    assert_counts_open_their_lists(team)
    jobs.run_due()
    assert_counts_open_their_lists(team)
    assert queries.counts(team.project).by_class["residual"] == {
        "unacceptable": 4,
        "unwanted": 0,
        "acceptable": 2,
        "unassessed": 3,
    }


def test_the_list_sorts_risks_from_the_worst_and_can_sort_by_every_column(team):
    mild, unrated, worst = (team.raised(residual=rating) for rating in (risk("4E"), None, risk("1A")))
    assert listed(team, ordering="residual") == [worst, mild, unrated]
    assert listed(team, ordering="-residual") == [mild, worst, unrated]
    for column in ("status", "assignee", "opened_on", "due_on", "signatures", "title", "subsystem", "group"):
        assert listed(team, ordering=f"-{column}") == [mild, unrated, worst]


@pytest.mark.parametrize("name", ["status", "residual_class", "initial_cell", "element", "ordering", "view", "blocker"])
def test_a_bad_filter_is_named(team, name):
    with pytest.raises(Invalid) as caught:
        listed(team, **{name: "nonsense"})
    assert list(caught.value.errors) == [name]
