from playwright.sync_api import expect

from tests.browser.conftest import browser_type_launch_args, sign_in, team  # noqa: F401  (fixtures)
from tests.browser.test_accessibility import faults
from tests.integrity.scenes import condition_for, function_for, set_life


def test_results_follow_clicks_keys_and_typing(team, sign_in):  # noqa: F811
    page = sign_in("safety")
    level = page.locator("#preview-level")
    page.goto("/calculator/risk_graph/")
    page.get_by_role("radio", name="C3 F2 W3").click()
    expect(level).to_have_text("SIL 4")
    page.keyboard.press("ArrowUp")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    expect(page.get_by_role("radio", name="C3 F1 W1")).to_be_checked()
    expect(level).to_have_text("SIL 2")
    page.locator(".answer", has_text="C4").click()
    expect(level).to_have_text("SIL 3")
    page.get_by_label("Occurrence").select_option("3")
    expect(page.get_by_role("radio", name="C4 W3")).to_be_checked()
    expect(level).to_have_text("Beyond SIL 4")
    expect(page.locator("#preview[data-behind]")).to_have_count(0)
    assert faults(page) == []

    set_life(team, 175200)
    condition_for(team)
    function = function_for(team)
    page.goto(f"{function.get_absolute_url()}modes/{function.failure_modes.get().pk}/assess/lifetime/")
    page.get_by_label("Severity").select_option("catastrophic")
    page.get_by_label("Condition 1", exact=True).fill("OC-01")
    expect(level).to_contain_text("SIL 3")
    expect(page.locator(".condition-note")).to_have_text("OC-01 is 0.1: A train is near")

    page.context.set_offline(True)
    page.get_by_label("Condition 1", exact=True).fill("1")
    expect(page.get_by_text("The server does not answer")).to_be_visible()
    expect(page.get_by_text("not up to date")).to_be_visible()
