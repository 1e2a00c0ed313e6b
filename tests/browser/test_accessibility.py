import pytest
from axe_playwright_python.sync_playwright import Axe

from hazardlog.accounts.queries import setup_code
from tests.pages import routes
from tests.running.installation import POSTGRES

DESK = {"viewport": {"width": 1440, "height": 900}, "color_scheme": "light"}
PHONE = {"viewport": {"width": 390, "height": 800}, "color_scheme": "dark"}

pytestmark = pytest.mark.skipif(bool(POSTGRES), reason="The markup is the same as on SQLite, where this runs.")


def faults(page):
    found = [
        f"{violation['id']}: {violation['nodes'][0]['html'][:120]}"
        for violation in Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    ]
    if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
        found.append("the page scrolls sideways")
    return [f"{page.url} {fault}" for fault in found]


@pytest.mark.parametrize("screen", [DESK, PHONE], ids=["light on a desk", "dark on a phone"])
def test_axe_finds_nothing_on_any_page(team, sign_in, screen):
    values, tabs, found = routes.set_scene(team), {}, []
    for row in routes.SIGNED_IN + routes.ADMINISTRATION + routes.IN_PROJECT:
        if row.status == 200:
            if row.person not in tabs:
                tabs[row.person] = sign_in(row.person, **screen)
            tab, address = tabs[row.person], row.address.format(**values)
            if "attachment" not in tab.request.get(address).headers.get("content-disposition", ""):
                assert tab.goto(address).status == 200, row
                found += faults(tab)

    page = tabs["authority"]
    for address in ("/no/such/page/", "/p/MTC/hazards/HZ-999/"):
        page.goto(address)
        found += faults(page)
    count = team.project.sheets.filter(struck_out=False).count()
    for button, heading in (("Assign", f"Assign: {count}"), ("Sign", f"Sign: {count}"), ("Accept", "Not done")):
        page.goto("/p/MTC/hazards/")
        page.get_by_label("Select all on this page").check()
        found += faults(page)
        page.get_by_role("button", name=button, exact=True).click()
        page.get_by_role("heading", name=heading).wait_for()
        found += faults(page)
    page.goto("/p/MTC/raise/")
    page.get_by_label("Title").fill("x" * 400)
    page.get_by_role("button", name="Raise", exact=True).click()
    page.locator(".field-error").wait_for()
    assert found + faults(page) == []


@pytest.mark.parametrize("screen", [DESK, PHONE], ids=["light on a desk", "dark on a phone"])
def test_axe_finds_nothing_on_a_new_site(sign_in, screen):
    page, found = sign_in(**screen), []
    for address in ("/sign-in/", f"/setup/{setup_code()}/"):
        assert page.goto(address).status == 200
        found += faults(page)
    assert found == []
