import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from hazardlog.accounts.actions import edit_user
from hazardlog.accounts.models import User
from hazardlog.accounts.queries import setup_code
from tests.pages.reading import Page
from tests.team import PASSWORD

FIRST = {"username": "first", "password": PASSWORD, "password_again": PASSWORD}


@pytest.fixture
def browser(db):
    return Client(enforce_csrf_checks=True)


def signed_in(browser, name, address="/sign-in/"):
    return Page.at(browser, address).press("Sign in", username=name, password=PASSWORD)


def test_the_setup_link_makes_an_administrator_once_and_leads_to_the_first_project(browser):
    link = f"/setup/{setup_code()}/"
    rival = Page.at(Client(), link)
    page = Page.at(browser, link).press("Create the administrator", **FIRST)
    assert (page.status, page.address) == (200, "/projects/new/")
    assert rival.press("Create the administrator", **FIRST | {"username": "second"}).status == 404
    assert list(User.objects.values_list("username", "is_admin")) == [("first", True)]


def test_a_wrong_setup_link_makes_nobody(client, db):
    assert client.post("/setup/0123/", FIRST).status_code == 404
    assert not User.objects.exists()


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"password_again": "another one"}, "The two passwords differ"),
        ({"password": "short", "password_again": "short"}, "too short"),
        ({"username": "two words"}, "Start with a letter or digit"),
    ],
)
def test_a_refused_setup_says_why_and_keeps_the_rest(browser, typed, cause):
    page = Page.at(browser, f"/setup/{setup_code()}/")
    page = page.press("Create the administrator", **FIRST | typed, full_name="Site owner")
    assert page.status == 400
    assert cause in page.text
    assert page.form("Create the administrator").values["full_name"] == ["Site owner"]
    assert not User.objects.exists()


def test_an_empty_site_says_where_the_link_is_printed_and_never_shows_it(browser):
    page = Page.at(browser, "/sign-in/")
    assert "printed by hazardlog serve" in page.text
    assert setup_code() not in page.html


def test_signing_in_returns_to_the_page_asked_for(team, browser):
    assert "no administrator" not in Page.at(browser, "/sign-in/").text
    assert signed_in(browser, "Viewer", "/p/MTC/changes/?user=admin").address == "/p/MTC/changes/?user=admin"


@pytest.mark.parametrize("onward", ["https://example.invalid/", "//example.invalid/", "/\\example.invalid", "home"])
def test_signing_in_leads_only_to_this_site(team, client, onward):
    response = client.post("/sign-in/", {"username": "viewer", "password": PASSWORD, "next": onward})
    assert response["Location"] == "/"


def test_a_wrong_password_an_unknown_name_and_a_deactivated_account_read_alike(team, browser):
    edit_user(team.viewer, {"is_active": False}, user=team.admin)
    tries = [("engineer", "wrong"), ("nobody", PASSWORD), ("viewer", PASSWORD)]
    pages = [Page.at(browser, "/sign-in/").press("Sign in", username=name, password=word) for name, word in tries]
    assert len({(page.status, page.text) for page in pages}) == 1
    assert Page.at(browser, "/account/").address.startswith("/sign-in/")


def test_signing_out_twice_ends_at_sign_in(team, browser):
    page = signed_in(browser, "viewer", "/account/")
    for _ in range(2):
        after = page.press("Sign out")
        assert (after.status, after.address) == (200, "/sign-in/")
    assert browser.get("/account/").status_code == 302


def test_an_expired_sign_in_keeps_what_was_typed_through_a_mistyped_password(team, browser):
    typed = 'Two lines,\nwith "quotes" & <b>markup</b>'
    page = signed_in(browser, "authority", "/p/MTC/settings/")
    browser.session.flush()
    page = page.press("Save", description=typed)
    assert page.status == 401
    page = page.press("Sign in", username="authority", password="mistyped")
    page = page.press("Sign in", password=PASSWORD)
    assert team.project.fresh().description == ""
    assert "The details are saved" in page.press("Send it now").text
    assert team.project.fresh().description == typed


def test_an_expired_sign_in_carries_repeated_fields_but_no_password_or_file(team, client):
    sent = {"roles": ["viewer", "engineer"], "password": "not-to-be-kept", "file": SimpleUploadedFile("a.pdf", b"x")}
    page = Page(client, client.post("/p/MTC/settings/members/?user=x", sent))
    assert "choose a.pdf again" in page.text
    page = page.press("Sign in", username="admin", password=PASSWORD)
    form = page.form("Send it now")
    assert form.action == "/p/MTC/settings/members/?user=x"
    assert form.values.keys() == {"csrfmiddlewaretoken", "roles"}
    assert form.values["roles"] == ["viewer", "engineer"]
    assert "Passwords are not kept" in page.text


def test_an_altered_carried_form_is_not_offered(team, client):
    page = Page(client, client.post("/account/", {"full_name": "x"}))
    altered = "A" + page.form("Sign in").values["unsent"][0]
    assert page.press("Sign in", username="viewer", password=PASSWORD, unsent=altered).address == "/"


def test_a_signed_out_htmx_request_gets_a_bare_401(team, client):
    response = client.get("/p/MTC/changes/", headers={"HX-Request": "true"})
    assert (response.status_code, response.content) == (401, b"")
