import pytest

from hazardlog.core.errors import Invalid, Overtaken, Refused
from hazardlog.core.jobs import run_due
from hazardlog.integrity import actions
from hazardlog.journal.verification import first_fault
from tests.integrity.scenes import allocated, assess, condition_for, function_for, over_life


def resting_on(*codes):
    return over_life(conditions=codes, life_hours=175200) | {"justifications": {}}


def test_a_changed_condition_refreshes_all_that_use_it_and_nothing_else(team):
    condition, _ = condition_for(team, "10%"), condition_for(team, "10%")
    sheet, first, _ = allocated(team, resting_on("OC-01"), "closed")
    second, other = (allocated(team, resting_on(code))[1] for code in (" oc 1", "OC-02"))
    assert [each.target.label for each in (first, second, other)] == ["SIL 3"] * 3

    actions.edit_condition(condition, {"probability": 1}, user=team.safety)

    assert [each.fresh().state for each in (first, second, other)] == ["stale", "stale", "current"]
    run_due()
    assert [each.fresh().target.label for each in (first, second, other)] == ["SIL 4", "SIL 4", "SIL 3"]
    assert sheet.fresh().review_flag
    assert first_fault() is None


def test_rewording_a_condition_leaves_its_results_current(team):
    condition = condition_for(team)
    function = allocated(team, resting_on("OC-01"))[1]
    actions.edit_condition(condition, {"justification": "Counted over a year."}, user=team.safety)
    assert function.fresh().state == "current"


@pytest.mark.parametrize(
    ("codes", "cause"), [(["OC-01", "OC-07"], "no operating condition OC-07"), (["OC-01", "oc1"], "cannot count twice")]
)
def test_an_unknown_or_repeated_condition_is_refused_by_its_input(team, codes, cause):
    condition_for(team)
    with pytest.raises(Invalid) as refused:
        assess(team, function_for(team), resting_on(*codes))
    assert cause in refused.value.errors["inputs.consequences.0.conditions.1"]


@pytest.mark.parametrize("probability", ["", "0", "1.5", "nan", "1e999999999", "1,000", "often", True])
def test_a_bad_probability_is_refused_by_name(team, probability):
    with pytest.raises(Invalid) as refused:
        condition_for(team, probability, justification="")
    assert set(refused.value.errors) == {"probability", "justification"}


def test_a_condition_is_removed_only_when_unused_and_its_code_is_not_given_again(team):
    condition = condition_for(team)
    assessment = allocated(team, resting_on("OC-01"))[2]
    with pytest.raises(Refused, match="used by SF-01"):
        actions.remove_condition(condition, user=team.safety)
    actions.remove_assessment(assessment, user=team.safety)
    actions.remove_condition(condition, user=team.safety)
    assert condition_for(team).code == "OC-02"


def test_two_people_editing_a_condition_do_not_overwrite_each_other(team):
    condition = condition_for(team)
    actions.edit_condition(condition, {"probability": "0.5"}, user=team.authority, revision=1)
    with pytest.raises(Overtaken):
        actions.edit_condition(condition, {"probability": "0.01"}, user=team.safety, revision=1)
    assert condition.fresh().probability == "0.5"
