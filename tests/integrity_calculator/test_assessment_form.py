from allocation import allocate, list_methods
from hazardlog.core.jobs import run_due
from hazardlog.integrity import actions
from hazardlog.integrity.models import Assessment
from hazardlog.integrity.target import Target
from tests.integrity.scenes import WHY, condition_for, function_for, set_life
from tests.integrity_calculator.filling import CASES, assessing, held, live, make_room, send
from tests.pages.reading import Page

CONDITION = "inputs.consequences.0.conditions.0"


def test_each_method_is_stored_through_its_form_and_opens_again_unchanged(team, browse):
    client, function = browse(team.safety), function_for(team)
    for method in list_methods():
        inputs = max((case["inputs"] for case in CASES if case["method"] == method.name), key=lambda i: len(str(i)))
        page = send(*make_room(assessing(client, function, method.name), inputs))
        if page.status == 400:
            lacking = page.response.context["form"].errors
            assert all(name.startswith("justifications.") and name in held(page) for name in lacking), lacking
            page = send(page, dict.fromkeys(lacking, WHY))
        assert page.status == 302, method.name
        run_due()
        stored, before = Assessment.objects.get(method=method.name), team.sequence
        assert (stored.inputs, stored.target) == (method.normalise(inputs), Target.of(allocate(method.name, inputs)))

        again = Page.at(client, f"{function.get_absolute_url()}assessments/{stored.pk}/edit/")
        assert f"Preview, not saved · not up to date {stored.target.label}" in again.text
        assert (send(again).status, team.sequence) == (302, before), method.name
    assert Page.at(client, function.get_absolute_url()).status == 200


def test_the_preview_uses_what_the_project_supplies_and_saves_nothing(team, browse):
    set_life(team, 175200)
    actions.edit_settings(team.project, {"severity_thr": {"critical": "1e-9"}}, user=team.safety)
    condition_for(team, "10%")
    page = assessing(browse(team.safety), function_for(team), "lifetime")
    assert '<option value="OC-01">A train is near (0.1)</option>' in page.html
    typed = {"inputs.consequences.0.severity": "critical", CONDITION: "oc 1"}

    for shown in (live(page, typed), send(page, typed | {"preview": "1"})):
        assert "SIL 3 THR 1 × 10⁻⁸ /h" in shown.text
        assert "OC-01 is 0.1: A train is near" in shown.text
        assert "justify" not in shown.text
    assert held(shown)[CONDITION] == "oc 1"
    assert "To save it, justify: Consequence 1 · Condition 1" in live(page, typed | {CONDITION: "0.1"}).text
    assert "no operating condition OC-07" in live(page, typed | {CONDITION: "OC-7"}).text
    assert not Assessment.objects.exists()


def test_the_preview_gives_no_sil_to_a_function_that_is_not_electronic(team, browse):
    page = assessing(browse(team.safety), function_for(team, electronic=False), "thr")
    assert "No SIL (not electronic) THR 1 × 10⁻⁸ /h" in live(page, {"inputs.thr": "1e-8"}).text


def test_a_multiplier_needs_a_justification_whichever_way_it_goes(team, browse):
    page = send(assessing(browse(team.safety), function_for(team), "reference_system"), {"add": "factors"})
    typed = {"inputs.reference_rate": "1e-8", "inputs.factors.0.name": "Platform doors"}
    for multiplier in ("10", "0.5"):
        refused = send(page, typed | {"inputs.factors.0.multiplier": multiplier})
        assert set(refused.response.context["form"].errors) == {"justifications.factors.0.multiplier"}
    assert send(refused, {"justifications.factors.0.multiplier": WHY}).status == 302
