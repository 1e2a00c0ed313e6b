"""What is stored, what is refused, and which result governs."""

import pytest

from hazardlog.core.errors import Forbidden, Invalid, Overtaken, Refused
from hazardlog.core.jobs import run_due
from hazardlog.integrity import actions
from hazardlog.integrity.target import Target, strictest
from tests.integrity.scenes import WHY, allocated, assess, function_for, given, over_life, set_life


def refused_fields(act, *arguments, **options):
    with pytest.raises(Invalid) as refusal:
        act(*arguments, **options)
    return set(refusal.value.errors)


def test_a_result_comes_from_the_job_with_its_working(team):
    function = function_for(team)
    assessment = assess(team, function, over_life("critical", ["5%"], life_hours="175 200"))
    assert assessment.inputs == {
        "life_hours": "175200",
        "consequences": [{"severity": "critical", "conditions": ["0.05"]}],
    }
    assert (assessment.state, function.fresh().state) == ("stale", "stale")
    run_due()
    assert function.fresh().target == Target("sil_2", "2.03406613604e-7")
    assert assessment.fresh().steps[-1]["text"] == "SIL 2"


@pytest.mark.parametrize(
    ("purpose", "kinds"),
    [(None, ["own"]), ("command", ["wrong_object", "wrong_function", "unintended"]), ("indication", ["faulty"])],
)
def test_a_new_function_starts_with_its_failure_modes(team, purpose, kinds):
    function = function_for(team, purpose=purpose)
    assert (function.code, function_for(team).code) == ("SF-01", "SF-02")
    assert [mode.kind for mode in function.failure_modes.order_by("pk")] == kinds


def test_bad_input_is_refused_by_field_and_leaves_no_trace(team):
    function, before = function_for(team), team.sequence
    unjustified = over_life("critical", ["1", "0.1"], life_hours=1000) | {"justifications": {"elsewhere": "Text."}}
    for values, fields in [
        (given("nan"), {"inputs.thr"}),
        ({"method": "guess", "inputs": {}}, {"method"}),
        ({"method": "thr"}, {"inputs"}),
        (over_life("critical", ["2"]), {"inputs.life_hours", "inputs.consequences.0.conditions.0"}),
        (over_life("hazards", life_hours=1000), {"inputs.consequences.0.severity"}),
        (unjustified, {"justifications.consequences.0.conditions.1", "justifications.elsewhere"}),
    ]:
        assert refused_fields(assess, team, function, values) == fields
    settings = {"life_hours": "0", "severity_thr": {"catastrophic": "1e-3"}}
    assert refused_fields(actions.edit_settings, team.project, settings, user=team.safety) == {
        "life_hours",
        "severity_thr.catastrophic",
    }
    assert refused_fields(actions.add_failure_mode, function, {"name": "DANGEROUS failure"}, user=team.safety) == {
        "name"
    }
    assert team.sequence == before


def test_a_justification_does_not_pass_to_another_factor(team):
    assessment = assess(team, function_for(team), over_life("critical", ["0.1", "0.2"], life_hours=1000))
    longer = over_life("critical", ["0.1", "0.2"], life_hours=2000)["inputs"]
    kept = actions.edit_assessment(assessment, {"inputs": longer}, user=team.safety)
    assert list(kept.justifications.values()) == [WHY, WHY]
    shifted = {"inputs": over_life("critical", ["0.2"], life_hours=2000)["inputs"]}
    assert refused_fields(actions.edit_assessment, kept, shifted, user=team.safety) == {
        "justifications.consequences.0.conditions.0"
    }


def test_level_rate_and_probability_each_govern_by_themselves():
    results = [Target("sil_4"), Target("sil_2", thr="9e-7"), Target("sil_2", thr="1e-7"), Target("sil_1", pfd="0.05")]
    assert strictest(results) == Target("sil_4", "1e-7", "0.05")
    assert strictest([Target("sil_3"), Target("no_requirement")]) == Target("sil_3")


def test_a_function_takes_the_strictest_of_its_failure_modes(team):
    function = function_for(team, purpose="command")
    assess(team, function, given("1e-6"))
    worst = assess(team, function, given("2e-8"), mode=1)
    run_due()
    assert function.fresh().target == Target("sil_3", "2e-8")
    actions.remove_failure_mode(worst.failure_mode, user=team.safety)
    assert function.fresh().target == Target("sil_1", "1e-6")
    removed = {line.label: line.old for line in team.log()[-1].changes}
    assert removed["SF-01, Command of the wrong function: Tolerable hazard rate"] == "2 × 10⁻⁸ /h"


def test_a_function_that_is_not_electronic_has_a_rate_and_no_sil(team):
    _, function, assessment = allocated(team, given("1e-8"))
    assert actions.edit_function(function, {"electronic": False}, user=team.safety).target == Target("no_sil", "1e-8")
    assert assessment.fresh().target == Target("no_sil", "1e-8")


def test_the_safety_authority_selects_one_assessment_and_says_why(team):
    _, function, strict = allocated(team, given("1e-9"))
    mild = assess(team, function, given("1e-7"))
    with pytest.raises(Refused):
        actions.select_assessment(mild, user=team.authority, reason="Too early.")
    run_due()
    with pytest.raises(Forbidden):
        actions.select_assessment(mild, user=team.safety, reason="Mine.")
    assert refused_fields(actions.select_assessment, mild, user=team.authority, reason=" ") == {"reason"}

    actions.select_assessment(strict, user=team.authority, reason="To begin with.")
    actions.select_assessment(mild, user=team.authority, reason="The operator's own figure.")
    assert (function.fresh().target.label, strict.fresh().selection_reason) == ("SIL 2", "")
    actions.unselect_assessment(mild, user=team.authority)
    assert function.fresh().target.label == "SIL 4"


def test_a_selection_lapses_when_its_inputs_are_changed(team):
    _, function, _ = allocated(team, given("1e-9"))
    mild = assess(team, function, given("1e-7"))
    run_due()
    actions.select_assessment(mild, user=team.authority, reason="The operator's own figure.")
    assert actions.edit_assessment(mild, {"note": "From the contract."}, user=team.safety).selection_reason
    actions.edit_assessment(mild, {"inputs": {"thr": "1e-5"}}, user=team.safety)
    run_due()
    assert function.fresh().target.label == "SIL 4"
    assert team.authority.notifications.filter(text__startswith="The selected assessment").exists()


def test_a_simultaneous_edit_is_refused_but_a_new_result_is_no_conflict(team):
    function = function_for(team)
    seen = assess(team, function, given("1e-8"))
    fingerprint = seen.failure_mode.fingerprint()
    run_due()
    assert seen.failure_mode.fingerprint() == fingerprint
    actions.edit_assessment(seen, {"inputs": {"thr": "1e-9"}}, user=team.authority, revision=seen.revision)
    actions.edit_function(function, {"name": "Theirs"}, user=team.authority)
    set_life(team, 1000)
    for late in (
        lambda: actions.edit_assessment(seen, {"inputs": {"thr": "1e-6"}}, user=team.safety, revision=seen.revision),
        lambda: actions.remove_assessment(seen, user=team.safety, revision=seen.revision),
        lambda: actions.select_assessment(seen, user=team.authority, reason="As seen.", revision=seen.revision),
        lambda: actions.remove_failure_mode(seen.failure_mode, user=team.safety, seen=fingerprint),
        lambda: actions.edit_function(function, {"name": "Mine"}, user=team.safety, revision=function.revision),
        lambda: actions.edit_settings(team.project, {"life_hours": 5}, user=team.safety, revision=0),
    ):
        with pytest.raises(Overtaken):
            late()


@pytest.mark.parametrize("role", ["viewer", "engineer", "manager", "admin"])
def test_only_those_who_allocate_may_write(team, role):
    sheet, function, assessment = allocated(team, given("1e-8"))
    mode, before = assessment.failure_mode, team.sequence
    for act, *arguments in [
        (actions.add_function, team.project, {"name": "Another"}),
        (actions.edit_function, function, {"name": "Another"}),
        (actions.link_function, sheet, function),
        (actions.unlink_function, sheet, function),
        (actions.add_failure_mode, function, {"kind": "faulty"}),
        (actions.edit_failure_mode, mode, {"name": "Another"}),
        (actions.remove_failure_mode, mode),
        (actions.add_assessment, mode, given("1e-6")),
        (actions.edit_assessment, assessment, {"note": "Mine."}),
        (actions.remove_assessment, assessment),
        (actions.unselect_assessment, assessment),
        (actions.edit_settings, team.project, {"life_hours": 1}),
    ]:
        with pytest.raises(Forbidden):
            act(*arguments, user=getattr(team, role))
    assert team.sequence == before
