import re

from playwright.sync_api import expect

from hazardlog.hazards.models import Sheet, Status
from hazardlog.journal.verification import first_fault
from tests.team import PASSWORD


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def from_my_work(page):
    page.goto("/")
    follow(page, "HZ-001")


def test_four_people_take_a_hazard_from_raised_to_closed(team, sign_in, tmp_path):
    engineer, authority, safety, manager = map(sign_in, ("engineer", "authority", "safety", "manager"))

    follow(engineer, "Metro")
    follow(engineer, "Raise a hazard")
    engineer.get_by_label("Title").fill("Train departs with a door open")
    engineer.get_by_role("radio", name="Initial risk 1C").check()
    press(engineer, "Raise")
    expect(engineer.get_by_role("heading", name="To be assigned")).to_be_visible()

    from_my_work(authority)
    follow(authority, "Assign")
    authority.get_by_label("Assignee").select_option("engineer")
    press(authority, "Assign")
    expect(authority.get_by_role("heading", name="To be accepted")).to_be_visible()

    from_my_work(engineer)
    press(engineer, "Accept")
    expect(engineer.get_by_role("button", name="Submit for review")).to_be_disabled()
    follow(engineer, "Edit risk")
    engineer.get_by_role("radio", name="Residual risk 2E").check()
    press(engineer, "Save")
    expect(engineer.locator("#next")).to_contain_text("The residual risk is assessed")
    follow(engineer, "Add a measure")
    engineer.get_by_label("Requirement").fill("Traction is cut while any door is unlocked.")
    press(engineer, "Add")
    press(engineer, "Mark implemented M-001")
    expect(engineer.locator("#measures")).to_contain_text("Implemented")
    follow(engineer, "Add a reference")
    (tmp_path / "door-test.txt").write_text("All 24 doors passed.")
    engineer.get_by_label("File").set_input_files(tmp_path / "door-test.txt")
    press(engineer, "Add")
    press(engineer, "Submit for review")
    expect(engineer.locator("[aria-current=step]")).to_contain_text("Pending")

    from_my_work(safety)
    press(safety, "Place under control")
    expect(safety.locator("[aria-current=step]")).to_contain_text("Pending under configuration control")

    from_my_work(manager)
    follow(manager, "Review and sign")
    expect(manager.get_by_text("Traction is cut while any door is unlocked.")).to_be_visible()
    manager.get_by_label("Your password").fill(PASSWORD)
    press(manager, "Sign")
    expect(manager.get_by_role("status")).to_contain_text("waits for the second signature")

    from_my_work(authority)
    press(authority, "Verify M-001")
    follow(authority, "Review and sign")
    authority.get_by_label("in the final product").check()
    authority.get_by_label("Your password").fill(PASSWORD)
    press(authority, "Sign")
    expect(authority.locator("[aria-current=step]")).to_contain_text("Closed")

    follow(authority, "Overview")
    expect(authority.get_by_role("heading", name="Ready for service", exact=True)).to_be_visible()
    assert Sheet.objects.get().is_closed
    assert len({entry.user_id for entry in team.log() if entry.subject}) == 4
    assert first_fault() is None


def test_the_list_filters_as_one_types_and_acts_on_a_selection(team, sign_in):
    for title in ("Door opens", "Door closes", "Points move"):
        team.sheet(Status.PENDING, title=title)
    page = sign_in("safety")
    page.goto("/p/MTC/hazards/")

    page.get_by_label("Filter by any text").press_sequentially("door")
    expect(page.locator("tbody tr")).to_have_count(2)
    expect(page).to_have_url(re.compile(r"/hazards/\?q=door$"))
    page.get_by_text("Columns").click()
    page.get_by_label("Opened").check()
    expect(page.get_by_role("columnheader", name="Opened")).to_be_visible()
    page.reload()
    expect(page.get_by_role("columnheader", name="Opened")).to_be_visible()

    page.get_by_label("Select all on this page").check()
    expect(page.get_by_text("2 selected")).to_be_visible()
    press(page, "Place under control")
    expect(page.get_by_role("heading", name="Done: 2 sheets")).to_be_visible()
    page.keyboard.press("/")
    expect(page.get_by_role("searchbox", name="Search")).to_be_focused()


def test_existing_records_are_offered_while_typing_and_unsaved_text_is_guarded(team, sign_in):
    first, second = team.sheet(), team.sheet()
    page = sign_in("engineer")
    for event in ("Wheel slides", "Sensor fails"):
        page.goto(first.get_absolute_url())
        follow(page, "Add a cause")
        page.get_by_label("Feared event").fill(event)
        press(page, "Add")
        expect(page.locator("#causes .rows").first).to_contain_text(event)

    page.goto(second.get_absolute_url())
    follow(page, "Add a cause")
    expect(page.locator("#suggestions li")).to_have_count(2)
    page.get_by_label("Feared event").press_sequentially("wheel")
    expect(page.locator("#suggestions li")).to_have_count(1)

    with page.expect_event("dialog") as asked:
        page.once("dialog", lambda dialog: dialog.dismiss())
        page.get_by_role("link", name="Overview").click(no_wait_after=True)
    assert asked.value.type == "beforeunload"
    press(page, "Use C-001")
    expect(page.locator("#causes")).to_contain_text("Change")
