"""Bad requests, and the order in which they are refused."""

import datetime

import pytest

from hazardlog.accounts.actions import edit_user, revoke_token
from hazardlog.accounts.models import Token
from hazardlog.hazards import queries
from hazardlog.hazards.models import Status
from tests.api.program import PROJECT, ROOT, SHEET, SHEETS, Program, answer, faults, refusal
from tests.team import PASSWORD


def test_checks_go_sign_in_membership_role_etag_body_password_state(team):
    sheet = team.sheet(Status.PENDING)
    manager, address = Program(team.manager), f"{SHEET}approve/"
    body = {"role": "development_manager", "password": "wrong", "content_digest": sheet.content_digest}

    for program, status in ((Program(), 401), (Program(team.outsider), 404), (Program(team.engineer), 403)):
        assert refusal(program.post(address, b"{", etag='"stale"'), status)
    assert refusal(manager.post(address, b"{", etag='"stale"'), 412)
    assert faults(manager.post(address, body | {"content_digest": ""})) == {"content_digest"}
    assert set(refusal(manager.post(address, body), 403)["errors"]) == {"password"}
    assert "Pending" in refusal(manager.post(address, body | {"password": PASSWORD}), 409)["detail"]


def test_a_patch_is_checked_for_role_then_etag_then_body_then_state(team):
    team.sheet(Status.CLOSED)
    engineer = Program(team.engineer)

    assert refusal(Program(team.colleague).patch(SHEET, b"{", etag=None), 403)
    assert refusal(engineer.patch(SHEET, b"{", etag=None), 428)
    assert refusal(engineer.patch(SHEET, b"{", etag='"stale"', content_type="text/plain"), 412)
    assert faults(engineer.patch(SHEET, {"initial": {"severity": "9"}})) == {"initial.severity"}
    assert refusal(engineer.patch(SHEET, {"initial": {"severity": "2"}}), 409)


def test_a_token_stops_working_when_it_expires_is_revoked_or_its_owner_is_deactivated(team):
    expired, revoked, orphaned = Program(team.viewer), Program(team.viewer), Program(team.colleague)
    assert [program.get("account/").status_code for program in (expired, revoked, orphaned)] == [200] * 3

    Token.objects.filter(pk=expired.token.pk).update(expires_on=datetime.date(2020, 1, 1))
    revoke_token(revoked.token.pk, user=team.viewer)
    edit_user(team.colleague, {"is_active": False}, user=team.admin)

    assert [program.get("account/").status_code for program in (expired, revoked, orphaned)] == [401] * 3
    for header in ("Bearer", "Bearer hl_wrong", "Bearer é", "Basic dTpw"):
        assert refusal(Program().get("account/", headers={"Authorization": header}), 401)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b'{"title": ', "not JSON"),
        (b'["title"]', "JSON object"),
        (b"null", "JSON object"),
        (b'{"title": "\xff"}', "UTF-8"),
        (b'{"title": "a", "initial": {"rate": NaN}}', "NaN"),
        (b'{"title": "a", "initial": {"rate": 1e999}}', "finite"),
        (b'{"title": "a", "initial": {"rate": 1e-999}}', "too small"),
        (b'{"title": "a", "title": "b"}', "twice"),
        pytest.param(b'{"element": ' + b"9" * 5_000 + b"}", "digits", id="long number"),
        pytest.param(b'{"tags": ' + b"[" * 40 + b"]" * 40 + b"}", "nested", id="deep"),
        pytest.param(b'{"tags": ' + b"[" * 100_000 + b"]" * 100_000 + b"}", "nested", id="very deep"),
    ],
)
def test_a_body_that_cannot_be_read_is_refused_with_the_cause(team, body, cause):
    assert cause in refusal(Program(team.engineer).post(SHEETS, body), 400)["detail"]


def test_every_field_of_the_wrong_type_is_named(team):
    body = {
        "title": 7,
        "initial": {"severity": 1, "rate": True},
        "residual": "2E",
        "references": [{"title": "Plan"}, {"version": "B"}, "Report"],
        "custom": {"Zone": ["North"]},
        "tags": "speed",
        "on_interface": "yes",
        "due_on": "2026-02-30",
        "element": 1.5,
    }
    nested = {"initial.severity", "initial.rate", "references.1.title", "references.2", "custom.Zone"}
    assert faults(Program(team.engineer).post(SHEETS, body)) == nested | body.keys() - {
        "initial",
        "references",
        "custom",
    }


def test_an_actions_refusal_names_its_fields_in_lists_and_stores_nothing(team):
    before = team.sequence
    body = {"title": "a\x00", "initial": {"severity": "9", "frequency": "C"}}

    errors = refusal(Program(team.engineer).post(SHEETS, body), 400)["errors"]

    assert errors.keys() == {"title", "initial.severity"}
    assert "Catastrophic" in errors["initial.severity"][0]
    assert team.sequence == before


def test_a_missing_reason_and_a_duplicate_key_are_bad_input(team):
    team.sheet(Status.PENDING)
    for body in (None, {"reason": " "}):
        assert faults(Program(team.safety).post(f"{SHEET}return/", body)) == {"reason"}
    assert faults(Program(team.admin).post("projects/", {"key": "mtc", "name": "Again"})) == {"key"}


def test_what_http_itself_refuses_is_a_problem_document_too(team, settings):
    engineer = Program(team.engineer)
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 2**20

    assert refusal(engineer.get("nothing/here/"), 404)
    assert "slash" in refusal(engineer.post(SHEETS.rstrip("/"), {"title": "a"}), 404)["detail"]
    assert refusal(Program().post("nothing/"), 404)
    assert refusal(engineer.get(f"{SHEETS}%00/"), 404)
    assert refusal(engineer.post(SHEETS, {"title": "a" * 2**20}), 413)
    assert refusal(engineer.post(SHEETS, b"title=a", content_type="application/x-www-form-urlencoded"), 415)
    assert refusal(engineer.client.post(ROOT + SHEETS, CONTENT_LENGTH="", HTTP_TRANSFER_ENCODING="chunked"), 411)
    assert refusal(engineer.get(f"{SHEETS}?{'a=1&' * 6_000}"), 400)
    wrong_method = engineer.send("PUT", SHEETS, {})
    assert refusal(wrong_method, 405)
    assert wrong_method["Allow"] == "GET, HEAD, POST"
    assert answer(engineer.get(PROJECT, headers={"Accept": "text/html"}))["key"] == "MTC"


def test_a_failure_of_the_server_is_logged_and_answered_without_its_details(team, monkeypatch, caplog):
    monkeypatch.setattr(queries, "counts", lambda project: {}["a secret"])
    client = Program(team.viewer).client
    client.raise_request_exception = False

    problem = refusal(client.get(f"{ROOT}{PROJECT}status/"), 500)

    assert "a secret" not in str(problem)
    assert "a secret" in caplog.text
