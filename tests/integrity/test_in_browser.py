from playwright.sync_api import expect

from hazardlog.core.jobs import run_due
from hazardlog.integrity.actions import edit_assessment
from hazardlog.integrity.models import Assessment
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
    expect(page.locator("[hx-get*='poll=1']")).to_have_count(0)

    page.locator("summary", has_text="Sensitivity").click()
    expect(page.locator(".sensitivity")).to_contain_text("The level changes with: Consequence 1 · Condition 1.")
    assert faults(page) == []

    page.get_by_text("Assess by").click()
    page.get_by_role("link", name="Given tolerable hazard rate").click()
    page.get_by_label("Tolerable hazard rate").fill("5×10^-9")
    page.get_by_role("button", name="Save and calculate").click()
    page.get_by_role("link", name=sheet.reference, exact=True).click()
    expect(page.locator("#functions")).to_contain_text("Being recalculated")
    run_due()
    expect(page.locator("#functions")).to_contain_text("SIL 4 THR 5 × 10⁻⁹ /h")

    page.get_by_role("link", name="SF-01").click()
    milder, stricter = page.locator("li.compared").all()
    expect(stricter).to_contain_text("Governs level and THR")
    expect(milder).not_to_contain_text("Governs")
    # The second band from the left is that of SIL 4.
    band, dot = (stricter.locator(part).bounding_box() for part in (".band >> nth=1", ".rate"))
    assert band["x"] < dot["x"] < band["x"] + band["width"] - dot["width"]

    # Someone else's edit reaches the page that is open.
    edit_assessment(Assessment.objects.get(method="thr"), {"inputs": {"thr": "1e-6"}}, user=team.authority)
    expect(stricter).to_contain_text("Being recalculated", timeout=15_000)
    expect(page.locator(".figure, .governs")).to_have_count(0)
    run_due()
    expect(page.locator(".figure")).to_have_text("SIL 3")
