from playwright.sync_api import expect

from tests.browser.conftest import browser_type_launch_args, sign_in, team  # noqa: F401  (fixtures)
from tests.browser.test_accessibility import faults
from tests.event_trees.scenes import OUTLINE


def test_a_tree_is_written_with_its_figures_following_the_typing(team, sign_in):  # noqa: F811
    sheet, page = team.sheet(), sign_in("safety")
    page.goto(sheet.get_absolute_url())
    page.get_by_role("link", name="New event tree").click()
    page.get_by_label("Name", exact=True).fill("Overrun")
    page.get_by_label("frequency comes from").select_option("typed")
    page.get_by_label("Frequency per year").fill("0.01")
    page.get_by_label("Branches").fill(OUTLINE.replace("0.8", "0.7"))
    expect(page.locator("#event-status")).to_contain_text("Line 3: The branches of “Track” add up to 0.9")
    page.get_by_label("Branches").fill(OUTLINE)
    page.get_by_role("button", name="Add rows").click()
    expect(page.get_by_label("Outcome, row 2")).to_have_value("Collision")
    page.get_by_label("Fatalities, row 2").fill("2")
    page.get_by_label("Who is harmed, row 2").select_option("passengers")
    expect(page.locator("#event-status")).to_contain_text("4 × 10⁻⁴")
    assert faults(page) == []
    page.get_by_role("button", name="Save").click()
    expect(page.locator("h1")).to_have_text("ET-01 Overrun")
