"""What a tree does to its functions and to its hazard."""

from hazardlog.accounts.models import Notification
from hazardlog.core.errors import Forbidden, Invalid, Overtaken, Refused
from hazardlog.core.jobs import run_due
from hazardlog.hazards import substance
from hazardlog.hazards.models import Status
from hazardlog.integrity import actions
from hazardlog.integrity.target import Target
from tests.integrity.scenes import allocated, assess, function_for, given
from tests.integrity_budgets.scenes import APART, budget_for, set_thr
from tests.team import refused


def held(budget):
    return budget.function.fresh().target


def test_a_budget_joins_the_governing_result_at_once_and_leaves_it_again(team):
    elsewhere, function, assessment = allocated(team, given("1e-6"), Status.CLOSED)
    actions.select_assessment(assessment, user=team.authority, reason="Agreed.")
    sheet = team.sheet()
    set_thr(team, sheet, "1e-7")
    first = budget_for(team, sheet, function)
    assert held(first) == Target("sil_2", "1e-7")
    second = budget_for(team, sheet, weight=3)
    assert (held(first), held(second)) == (Target("sil_3", "2.5e-8"), Target("sil_3", "7.5e-8"))
    assert elsewhere.fresh().review_flag
    assert Notification.objects.filter(user=team.engineer, text="The level changed: SF-01 and SF-02").exists()

    with refused(Refused, "holds the budget B-01"):
        actions.unlink_function(sheet, function, user=team.safety)
    for budget in (first, second):
        actions.remove_budget(budget, user=team.safety)
    assert (held(first), second.function.fresh().state) == (Target("sil_1", "1e-6"), "unassessed")
    assert budget_for(team, sheet, function).code == "B-03"


def test_a_budget_that_changes_while_an_assessment_is_stale_is_not_lost(team):
    sheet, function, _ = allocated(team, given("1e-6"))
    set_thr(team, sheet, "1e-8")
    assess(team, function, given("1e-7"))
    budget = budget_for(team, sheet, function)
    assert not held(budget)
    run_due()
    assert held(budget) == Target("sil_3", "1e-8")


def test_the_parts_of_an_and_keep_its_sil_all_the_way_down_unless_they_are_independent(team):
    sheet = team.sheet()
    set_thr(team, sheet, "1e-7", **APART)
    relay = budget_for(team, sheet, function_for(team, electronic=False), down_hours=5)
    group = budget_for(team, sheet, name="Second channel", down_hours=5)
    inner = budget_for(team, sheet, parent=group.number)
    assert (held(relay), held(inner)) == (Target("no_sil", "1e-4"), Target("sil_2", "1e-4"))
    set_thr(team, sheet, "1e-7", independence="Two suppliers, two principles.")
    assert held(inner) == Target("basic_integrity", "1e-4")


def test_the_tree_is_signed_and_an_overdrawn_one_blocks_approval(team):
    sheet = team.sheet()
    plain = sheet.content_digest
    set_thr(team, sheet, "1e-8")
    set_thr(team, sheet, None, source=None)
    assert sheet.fresh().content_digest == plain
    set_thr(team, sheet, "1e-8")
    fixed, sharing = budget_for(team, sheet, fixed="4e-9"), budget_for(team, sheet)
    words = substance.readable(substance.of(team.full(sheet)))
    assert words["budgets.B-02", "Budget B-02"] == "SF-02: 6 × 10⁻⁹ /h\nPart of the THR, weight 1"
    team.sign(team.advance(sheet, Status.CONTROLLED), team.manager)

    with refused(Invalid, "Give a reason"):
        actions.edit_budget(fixed, {"fixed": "2e-8"}, user=team.safety)
    before = team.sequence
    actions.edit_budget(fixed, {"fixed": "2e-8"}, user=team.safety, reason="The supplier's figure.")
    assert not team.full(sheet).approvals
    assert "nothing is left for it" in team.log(before)[0].text
    assert sharing.function.fresh().state == "failed"
    with refused(Refused, "overdraws the hazard's THR"):
        team.sign(sheet, team.manager)

    set_thr(team, sheet, "3e-8")
    team.advance(sheet, Status.CLOSED)
    with refused(Refused, "Closed"):
        set_thr(team, sheet, "1e-6")


def test_an_empty_group_is_a_reserve_under_an_or_and_blocks_approval_under_an_and(team):
    sheet = team.sheet()
    set_thr(team, sheet, "1e-7")
    budget_for(team, sheet, name="Reserve")
    both = budget_for(team, sheet, name="Both", **APART)
    budget_for(team, sheet, parent=both.number, down_hours=5)
    budget_for(team, sheet, name="A channel to come", parent=both.number, down_hours=5)
    team.advance(sheet, Status.CONTROLLED)
    with refused(Refused, "takes credit for B-04, with"):
        team.sign(sheet, team.manager)


def test_what_makes_no_tree_is_refused(team):
    sheet, function = team.sheet(), function_for(team)
    with refused(Refused, "no THR to divide"):
        budget_for(team, sheet, function)
    with refused(Forbidden):
        actions.edit_target(sheet, {"no_thr_reason": "A procedure."}, user=team.engineer)
    set_thr(team, sheet, "1e-8")
    budget = budget_for(team, sheet, function)
    group = budget_for(team, sheet, name="Both", **APART)
    budget_for(team, sheet, parent=group.number, down_hours=1)
    for values, field in [
        ({"thr": "nan"}, "thr"),
        ({"thr": None}, "thr"),
        ({"source": ""}, "source"),
        ({"no_thr_reason": "A procedure."}, "no_thr_reason"),
        ({"gate": "and"}, "common_cause"),
        (APART, "gate"),
    ]:
        with refused(Invalid, f"{field}: "):
            actions.edit_target(sheet, values, user=team.safety)
    for values, field in [
        ({"function": 1}, "function"),
        ({"function": 99}, "function"),
        ({}, "name"),
        ({"name": "A", "parent": budget.number}, "parent"),
        ({"name": "A", "parent": group.number}, "down_hours"),
        ({"name": "A", "weight": 1, "fixed": "1e-9"}, "weight"),
    ]:
        with refused(Invalid, f"{field}: "):
            actions.add_budget(sheet, values, user=team.safety)
    with refused(Refused, "Check their exponents"):
        actions.edit_budget(budget, {"weight": "1e-99"}, user=team.safety)
    with refused(Refused, "Remove its parts first"):
        actions.remove_budget(group, user=team.safety)
    actions.edit_budget(budget, {"weight": 2}, user=team.safety, revision=budget.revision)
    with refused(Overtaken):
        actions.edit_budget(budget, {"weight": 3}, user=team.safety, revision=budget.revision)
