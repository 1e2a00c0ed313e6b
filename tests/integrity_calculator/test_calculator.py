import pytest

from allocation import allocate, list_methods
from hazardlog.integrity.target import Target
from tests.api.program import Program, answer, faults
from tests.integrity_calculator.filling import CASES, held, live, make_room, send
from tests.pages.reading import Page


def as_expected(case):
    return {k: pytest.approx(v, rel=1e-9, abs=0) if type(v) is float else v for k, v in case["expected"].items()}


def test_every_reference_case_gives_its_result_on_the_page_and_through_the_api(team, browse):
    client, program, before = browse(team.outsider), Program(team.outsider, read_only=True), team.sequence
    blank = {method.name: Page.at(client, f"/calculator/{method.name}/") for method in list_methods()}
    for case in CASES:
        page = send(*make_room(blank[case["method"]], case["inputs"]))
        assert page.status == 200, (case, page.response.context["form"].errors)
        result = page.response.context["form"].preview.result
        answered = answer(program.post("allocate/", {"method": case["method"], "inputs": case["inputs"]}))
        assert answered == result.to_json(), case
        assert {key: answered[key] for key in case["expected"]} == as_expected(case), case
        target = Target.of(result)
        for words in (f"{target.label} {target.rates}", *result.warnings, *(step.text for step in result.steps)):
            assert words.strip() in page.text, case
    assert team.sequence == before


def test_the_menu_leads_to_every_method_with_a_line_on_its_use(team, browse):
    client = browse(team.viewer)
    assert Page.at(client, "/p/MTC/").follow("SIL calculator").address == "/calculator/"
    page = Page.at(client, "/").follow("SIL calculator")
    assert {(method.title, f"/calculator/{method.name}/") for method in list_methods()} <= set(page.links)
    assert "Other methods" not in page.text


def test_bad_input_is_named_and_kept(team, browse):
    client, program = browse(team.viewer), Program(team.viewer)
    page = Page.at(client, "/calculator/lifetime/")
    for bad in ("nan", "1e999999999", "1,000", "-1", "<i>", "OC-01"):
        typed = {"inputs.consequences.0.severity": "critical", "inputs.consequences.0.conditions.0": bad}
        refused = send(page, typed)
        errors = refused.response.context["form"].errors
        assert (refused.status, set(errors)) == (400, {"inputs.life_hours", "inputs.consequences.0.conditions.0"})
        assert errors["inputs.life_hours"] == ["“Life time” is required."]
        assert (typed.items() <= held(refused).items(), "<i>" in refused.html) == (True, False)
        assert "Still to fill in: Life time Consequence 1 · Condition 1:" in live(page, typed).text
    assert faults(program.post("allocate/", {"method": "thr", "inputs": {}})) == {"thr"}

    unknown = send(Page.at(client, "/calculator/thr/"), {"inputs.thr": "3e-8"})
    unknown.address = "/calculator/guess/"
    unknown = send(unknown)
    assert (unknown.status, "no method “guess”" in unknown.text, "3e-8" in unknown.text) == (404, True, True)


def test_a_blank_form_of_any_method_says_what_it_lacks(team, browse):
    client = browse(team.viewer)
    for method in list_methods():
        page = send(Page.at(client, f"/calculator/{method.name}/"))
        form = page.response.context["form"]
        assert (page.status, form.non_field_errors(), "No result yet" in page.text) == (400, [], True), method.name


def test_the_live_result_skips_blank_rows_and_names_rows_as_the_page_does(team, browse):
    inputs = {"life_hours": "175200", "consequences": [{"severity": "critical", "conditions": ["", "5%"]}]}
    page, typed = make_room(Page.at(browse(team.viewer), "/calculator/lifetime/"), inputs)
    expected = allocate("lifetime", inputs | {"consequences": [{"severity": "critical", "conditions": ["5%"]}]})
    update = live(page, typed)
    assert (Target.of(expected).rates in update.text, "<form" in update.html) == (True, False)
    assert live(page, typed | {"remove": "consequences.0.conditions.1"}).text == update.text
    assert "Consequence 1 · Condition 2:" in live(page, typed | {"inputs.consequences.0.conditions.1": "2"}).text
