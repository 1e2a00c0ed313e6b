from playwright.sync_api import expect

from hazardlog.core.jobs import run_due
from hazardlog.exchange.uploading import actions
from tests.browser.conftest import browser_type_launch_args, sign_in, team  # noqa: F401  (fixtures)
from tests.browser.test_accessibility import faults
from tests.import_pages.scenes import UNCLEAR


def test_from_an_empty_project_to_a_rated_log(team, sign_in, monkeypatch):  # noqa: F811
    monkeypatch.setattr(actions, "LARGE_LINES", 1)
    page = sign_in("safety")

    def wait_for_the_job():
        expect(page.locator("progress")).to_be_visible()
        run_due()

    page.goto(team.project.get_absolute_url())
    page.get_by_role("link", name="Import a spreadsheet").click()
    file = {"name": "log.csv", "mimeType": "text/csv", "buffer": UNCLEAR.encode()}
    page.get_by_label("Spreadsheet or CSV file").set_input_files(file)
    page.get_by_role("button", name="Upload and preview").click()
    wait_for_the_job()
    expect(page.locator(".new-hazards")).to_contain_text("Not assessed")
    assert faults(page) == []

    for value, code in {"4": "1", "3": "2", "2": "B", "1": "E"}.items():
        page.get_by_label(value, exact=True).select_option(code)
    page.get_by_label("The day").check()
    page.get_by_label("Header row").press("Enter")
    wait_for_the_job()
    expect(page.locator(".new-hazards")).to_contain_text("1B")

    page.get_by_role("button", name="Import", exact=True).click()
    wait_for_the_job()
    page.get_by_role("link", name="See these hazards").click()
    expect(page.locator("#results")).to_contain_text("Door opens in motion")
