from playwright.sync_api import expect

from hazardlog.core.jobs import run_due
from tests.browser.conftest import browser_type_launch_args, sign_in, team  # noqa: F401  (fixtures)
from tests.browser.test_accessibility import faults
from tests.integrity.scenes import WHY


def test_a_function_assessed_by_two_methods_shows_its_sil_on_the_hazard_without_a_reload(team, sign_in):  # noqa: F811
    sheet, page = team.sheet(), sign_in("safety")
    page.goto(sheet.get_absolute_url())
    page.get_by_role("link", name="New safety function").click()
    page.get_by_label("Name").fill("Supervise the speed")
    page.get_by_role("button", name="Add the function").click()

    page.get_by_text("Assess by").click()
    page.get_by_role("link", name="Probability over the life time").click()
    page.get_by_label("Life time").fill("175200")
    page.get_by_label("Condition 1", exact=True).fill("10%")
    page.get_by_role("button", name="Add condition").click()
    expect(page.get_by_label("Condition 2", exact=True)).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator(".field-error")).to_contain_text("Say why it holds")
    assert faults(page) == []
    page.get_by_label("Justification of condition 1").fill(WHY)
    page.get_by_role("button", name="Save and calculate").click()
    expect(page.locator(".assessment")).to_contain_text("Being recalculated")
    run_due()
    expect(page.locator(".figure")).to_have_text("SIL 3")
    expect(page.locator("[hx-get]")).to_have_count(0)

    page.get_by_text("Assess by").click()
    page.get_by_role("link", name="Given tolerable hazard rate").click()
    page.get_by_label("Tolerable hazard rate").fill("5×10^-9")
    page.get_by_role("button", name="Save and calculate").click()
    page.get_by_role("link", name=sheet.reference, exact=True).click()
    expect(page.locator("#functions")).to_contain_text("Being recalculated")
    run_due()
    expect(page.locator("#functions")).to_contain_text("SIL 4 THR 5 × 10⁻⁹ /h")
