import re

from hazardlog.accounts.actions import add_token, notify
from hazardlog.accounts.models import User
from hazardlog.accounts.queries import token_for
from tests.pages.reading import Page
from tests.team import PASSWORD

NEW = {"password": "route-locked-and-set", "password_again": "route-locked-and-set"}


def tell(team, *texts):
    for text in texts:
        notify([team.viewer], text, "/p/MTC/changes/", scope="MTC", user=None)


def test_a_person_changes_their_name_and_a_bad_address_is_named(team, visit):
    page = visit(team.viewer, "/account/").press("Save", full_name="Assessor", email="nowhere")
    assert page.status == 400
    assert 'id="id_email_error"' in page.html
    page.press("Save", email="assessor@example.invalid")
    assert User.objects.filter(username="viewer", full_name="Assessor", email="assessor@example.invalid").exists()


def test_changing_the_password_keeps_this_sign_in_and_ends_the_others(team, visit, browse):
    elsewhere = browse(team.viewer)
    page = visit(team.viewer, "/account/password/").press("Change the password", current_password=PASSWORD, **NEW)
    assert page.address == "/account/"
    assert elsewhere.get("/account/").status_code == 302
    assert User.objects.get(username="viewer").check_password(NEW["password"])


def test_changing_the_password_takes_the_present_one(team, visit):
    page = visit(team.viewer, "/account/password/").press("Change the password", current_password="guess", **NEW)
    assert page.status == 403
    assert 'id="id_current_password_error"' in page.html
    assert User.objects.get(username="viewer").check_password(PASSWORD)


def test_a_token_is_shown_once_and_stops_working_when_revoked(team, visit):
    page = visit(team.viewer, "/account/tokens/").press("Make the token", name="Dashboard")
    secret = re.search(r"hl_[\w-]+", page.text)[0]
    assert token_for(secret).read_only
    assert "no-store" in page.response["Cache-Control"]
    page = Page.at(page.client, "/account/tokens/")
    assert secret not in page.html
    assert "You have none" in page.press("Revoke Dashboard").text
    assert token_for(secret) is None


def test_a_token_cannot_expire_in_the_past(team, visit):
    page = visit(team.viewer, "/account/tokens/").press("Make the token", name="Old", expires_on="2020-01-01")
    assert "This day has passed" in page.text
    assert not team.viewer.tokens.exists()


def test_nobody_revokes_the_token_of_another(team, browse):
    token, secret = add_token({"name": "Theirs"}, user=team.engineer)
    assert browse(team.admin).post(f"/account/tokens/{token.pk}/revoke/").status_code == 404
    assert token_for(secret) == token


def test_notifications_are_paged_newest_first_and_are_ones_own(team, visit):
    tell(team, *(f"Note {n}" for n in range(51)))
    page = visit(team.viewer, "/notifications/")
    assert re.findall(r"New Note (\d+)", page.text) == [str(n) for n in range(50, 0, -1)]
    assert "Note 0" in page.follow("Next").text
    assert "No notifications" in visit(team.engineer, "/notifications/").text


def test_marking_as_read_leaves_one_that_arrived_meanwhile(team, visit):
    tell(team, "Seen")
    page = visit(team.viewer, "/notifications/")
    tell(team, "Later")
    page = page.press("Mark all as read")
    assert re.findall(r"New (Seen|Later)", page.text) == ["Later"]
    assert page.press("Mark all as read", up_to="all").status == 400
