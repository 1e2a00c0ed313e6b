"""The function's page: its methods on one axis, their sensitivity, and how it keeps itself current."""

import html
import re

from hazardlog.core.jobs import run_due
from hazardlog.integrity import actions
from tests.api.program import PROJECT, Program
from tests.integrity.scenes import allocated, assess, condition_for, function_for, given, over_life, set_life

FUNCTION = "/p/MTC/functions/1/"
POLL = {"headers": {"HX-Request": "true"}}


def by(method, **inputs):
    return {"method": method, "inputs": inputs}


def drawn(client):
    """For each row of the comparison: where its dot is, where its box starts, and what it governs."""
    patterns = (r'<svg x="([\d.]+)%">', r'"level-only" x="([\d.]+)%"', r"Governs ([^<]+)")
    rows = re.findall(r'<li class="compared.*?</li>', client.get(FUNCTION).text, re.DOTALL)
    return [tuple((found := re.search(pattern, row)) and found[1] for pattern in patterns) for row in rows]


def assessed(team, *methods, **values):
    function = function_for(team, **values)
    assessments = [assess(team, function, each) for each in methods]
    run_due()
    return assessments


def test_only_a_rate_is_drawn_as_a_rate_and_each_figure_governs_by_itself(team, browse):
    assessed(
        team,
        given("1e-6"),
        by("stipulated", sil=4, source="Rule 4"),
        by("severity_only", severity="critical"),
        by("low_demand", tolerable_per_year="1e-4", demands_per_year="0.1"),
        over_life(conditions=["1e-9"], life_hours=1000),
    )
    assert drawn(browse(team.viewer)) == [
        ("66.67", None, None),
        (None, "16.67", "level"),
        ("50.00", "33.33", "THR"),
        (None, "50.00", "PFD"),
        (None, None, None),
    ]
    assert re.search(r"The THR comes from <a [^>]+>Severity alone</a>\.", browse(team.viewer).get(FUNCTION).text)


def test_a_rate_off_the_axis_is_an_arrow_at_its_end(team, browse):
    assessed(team, given("1e-30"), given("0.5"))
    client = browse(team.viewer)
    assert drawn(client) == [("0.00", None, "level and THR"), ("100.00", None, None)]
    assert client.get(FUNCTION).text.count('<path class="rate"') == 2


def test_a_function_that_is_not_electronic_has_rates_and_no_bands_of_its_own(team, browse):
    assessed(team, given("1e-7"), by("stipulated", sil=4, source="Rule 4"), electronic=False)
    assert drawn(browse(team.viewer)) == [("50.00", None, "THR"), (None, None, None)]


def test_one_that_is_set_aside_does_not_govern_even_with_the_same_result(team, browse):
    chosen, *_ = assessed(team, given("1e-7"), given("1e-7"), given("1e-9"))
    actions.select_assessment(chosen, user=team.authority, reason="Agreed.")
    assert [governs for *_, governs in drawn(browse(team.viewer))] == ["level and THR", None, None]


def test_a_stale_or_failed_result_has_no_place_and_nothing_governs_meanwhile(team, browse):
    set_life(team, 1000)
    assessed(team, over_life(), given("1e-7"))
    client, without_it = browse(team.viewer), [(None, None, None), ("50.00", None, None)]
    set_life(team, None)
    assert drawn(client) == without_it
    run_due()
    assert drawn(client) == without_it


def test_an_open_page_is_replaced_when_a_result_goes_stale_and_when_it_is_back(team, browse):
    _, _, assessment = allocated(team, given("1e-8"))
    client = browse(team.viewer)

    def poll(page):
        return client.get(html.unescape(re.search(r'hx-get="([^"]+poll=[^"]+)"', page.text)[1]), **POLL)

    page = client.get(FUNCTION)
    team.sheet()
    assert poll(page).status_code == 204
    actions.edit_assessment(assessment, {"inputs": {"thr": "1e-6"}}, user=team.safety)
    page = poll(page)
    assert ("Being recalculated" in page.text, "SIL 3</b>" in page.text, poll(page).status_code) == (True, False, 204)
    run_due()
    page = poll(page)
    assert ("SIL 1</b>" in page.text, poll(page).status_code) == (True, 204)


def sensitivity_of(assessment):
    return f"functions/1/assessments/{assessment.pk}/sensitivity/"


def test_sensitivity_scales_shared_values_too_and_writes_nothing(team, browse):
    set_life(team, 1000)
    condition = condition_for(team, "0.4")
    _, _, assessment = allocated(team, over_life("critical", [condition.code]))
    sequence, address = team.sequence, sensitivity_of(assessment)

    found = Program(team.viewer, read_only=True).read(PROJECT + address)
    life, shared = found["inputs"]
    assert (found["sil"], life["input"], life["value"], life["changes_level"]) == (3, "life_hours", 1000, False)
    assert [[trial[name] for name in ("factor", "value", "sil", "changes_level")] for trial in shared["trials"]] == [
        [0.2, 0.08, 2, True],
        [0.5, 0.2, 3, False],
        [2, 0.8, 3, False],
        [5, 2, None, False],
    ]
    assert "at most 1" in shared["trials"][-1]["refusal"]

    client = browse(team.viewer)
    page = client.get(f"/p/MTC/{address}").text
    assert "The level changes with: Consequence 1 · Condition 1." in page
    assert ("Becomes <b>SIL 2" in page, "Refused" in page) == (True, True)
    assert all(link in client.get(FUNCTION).text for link in (address, condition.get_absolute_url()))
    assert team.sequence == sequence


def test_a_stale_failed_or_oversized_assessment_says_why_it_has_no_sensitivity(team, browse):
    set_life(team, 1000)
    large = over_life(conditions=[1] * 40, life_hours=9)
    large["inputs"]["consequences"].append({"thr": "1e-9", "conditions": [1] * 40})
    assessment, oversized = assessed(team, over_life(), large)
    program, client = Program(team.viewer), browse(team.viewer)

    def refused(which, words):
        answer, page = program.get(PROJECT + sensitivity_of(which)), client.get(f"/p/MTC/{sensitivity_of(which)}")
        return answer.status_code == 409 and words in answer.json()["detail"] and words in page.text

    assert refused(oversized, "these inputs have 82")
    set_life(team, None)
    assert refused(assessment, "being recalculated")
    run_due()
    assert refused(assessment, "Give a life time")


def test_the_sensitivity_of_a_function_that_is_not_electronic_names_no_sil(team):
    (assessment,) = assessed(team, given("5e-8"), electronic=False)
    (rate,) = Program(team.viewer).read(PROJECT + sensitivity_of(assessment))["inputs"]
    assert {(trial["outcome"], trial["sil"], trial["changes_level"]) for trial in rate["trials"]} == {
        ("no_sil", None, False)
    }
