import hashlib
import json

from hazardlog.accounts.actions import OPERATOR, add_user
from hazardlog.hazards.models import Status
from hazardlog.journal.verification import first_fault
from tests.api.program import PROJECT, SHEET, SHEETS, Program, answer, faults, refusal
from tests.team import COMPLETE, PASSWORD

ROLES = ("engineer", "project_safety_engineer", "development_manager", "safety_authority")


def sha256(text):
    return hashlib.sha256(text.encode()).hexdigest()


def signature(digest, role="development_manager", **more):
    return {"role": role, "password": PASSWORD, "content_digest": digest, **more}


def test_four_people_take_a_hazard_from_raised_to_closed(db):
    admin = Program(add_user({"username": "admin", "is_admin": True}, PASSWORD, user=OPERATOR))
    answer(admin.post("projects/", {"key": "MTC", "name": "Metro", "matrix": "arema"}), 201)
    people = [add_user({"username": role}, PASSWORD, user=OPERATOR) for role in ROLES]
    for role in ROLES:
        answer(admin.post(f"{PROJECT}members/", {"user": role, "roles": [role]}), 201)
    engineer, safety, manager, authority = map(Program, people)

    raised = engineer.post(SHEETS, {"title": "Overspeed"})
    url = answer(raised, 201)["url"]
    assert raised["Location"] == url == f"http://testserver/api/v1/{SHEET}"
    assert answer(authority.post(f"{url}assign/", {"assignee": "engineer", "other_assignees": []}))["assignee"]
    accepted = engineer.post(f"{url}accept/", {})
    assert "residual risk" in refusal(engineer.post(f"{url}submit/", {}), 409)["detail"]
    sheet = answer(engineer.patch(url, COMPLETE, etag=accepted["ETag"]))
    assert (sheet["initial"]["risk_class"], sheet["residual"]["risk_class"]) == ("unacceptable", "acceptable")
    measure = answer(engineer.post(f"{url}measures/", {"text": "Brake on overspeed", "owner": "engineer"}), 201)
    answer(engineer.post(f"{measure['url']}state/", {"state": "implemented"}))
    assert answer(engineer.post(f"{url}submit/", {}))["status"] == "pending"
    assert answer(safety.post(f"{url}control/", {}))["status"] == "pending_under_configuration_control"

    digest = manager.read(url)["content_digest"]
    assert len(answer(manager.post(f"{url}approve/", signature(digest)))["approvals"]) == 1
    assert not manager.read(f"{PROJECT}status/")["ready_for_service"]
    answer(authority.post(f"{url}verify-measures/", {"content_digest": digest}))
    closed = answer(authority.post(f"{url}approve/", signature(digest, ROLES[3], implementation_verified=True)))

    assert closed["status"] == "closed"
    assert [(approval["role"], approval["user"]) for approval in closed["approvals"]] == [(r, r) for r in ROLES[2:]]
    assert manager.read(f"{PROJECT}status/")["ready_for_service"]
    assert refusal(safety.patch(url, {"title": "Other"}), 409)
    assert first_fault() is None


def test_signing_content_that_has_changed_is_refused_with_the_difference(team):
    seen = team.sheet(Status.CONTROLLED).content_digest
    answer(Program(team.safety).patch(SHEET, {"mitigation": "None after all.", "reason": "Design change."}))

    problem = refusal(Program(team.manager).post(f"{SHEET}approve/", signature(seen)), 409)

    assert problem["changes"] == [{"field": "mitigation", "old": COMPLETE["mitigation"], "new": "None after all."}]


def test_a_voided_signature_stays_readable_with_what_was_signed(team):
    team.sign(team.sheet(Status.CONTROLLED), team.manager)
    safety = Program(team.safety)
    assert faults(safety.patch(SHEET, {"title": "Other"})) == {"reason"}
    assert answer(safety.patch(SHEET, {"title": "Other", "reason": "Clearer."}))["approvals"] == []

    [voided] = safety.read(f"{SHEET}signatures/")["results"]

    assert voided["voided_in"] == team.sequence
    assert json.loads(voided["content"])["title"] == COMPLETE["title"]
    assert sha256(voided["content"]) == voided["content_digest"]


def test_a_selection_lists_its_successes_and_its_failures(team):
    sheets = [team.sheet(Status.CONTROLLED), team.sheet(Status.CONTROLLED), team.sheet(Status.PENDING)]
    digests = {sheet.reference: sheet.content_digest for sheet in sheets} | {"HZ-002": "0" * 64}
    body = {"hazards": list(digests), "digests": digests, "role": "development_manager", "password": PASSWORD}
    manager, address = Program(team.manager), f"{PROJECT}selection/approve/"
    assert refusal(manager.post(address, body | {"password": "wrong"}), 403)
    assert faults(manager.post(address, body | {"hazards": ["HZ-001"]})) == {"digests"}

    result = answer(manager.post(address, body))

    assert result["succeeded"] == ["HZ-001"]
    assert [(failure["hazard"], failure["status"]) for failure in result["failed"]] == [
        ("HZ-002", 409),
        ("HZ-003", 409),
    ]
    assert [len(team.full(sheet).approvals) for sheet in sheets] == [1, 0, 0]


def test_a_selection_with_a_blank_reason_is_bad_input(team):
    team.raised()
    body = {"hazards": ["HZ-001"], "reason": " "}
    assert faults(Program(team.safety).post(f"{PROJECT}selection/strike-out/", body)) == {"reason"}


def test_an_agreement_and_a_notice_lapse_with_the_content(team):
    digest = team.sheet(residual={"severity": "1", "frequency": "D"}).content_digest
    authority = Program(team.authority)
    agreed = {"by": "Operator", "on": "2026-01-05", "document": "L-7", "content_digest": digest}
    told = {"recipient": "Operator", "on": "2026-01-06", "hazards": ["HZ-001"]}
    assert answer(authority.post(f"{SHEET}agreement/", agreed))["agreement"] == agreed
    assert refusal(authority.post(f"{PROJECT}notices/", told | {"digests": {"HZ-001": "0" * 64}}), 409)
    notice = answer(authority.post(f"{PROJECT}notices/", told), 201)
    assert (notice["covers"], authority.read(SHEET)["notice"]["code"]) == (["HZ-001"], "N-001")

    sheet = answer(authority.patch(SHEET, {"title": "Other"}))

    assert (sheet["agreement"], sheet["notice"]) == (None, None)
    assert authority.read(notice["url"]) == notice | {"covers": []}


def test_a_sheet_reads_as_it_stood_at_any_entry(team):
    before = team.sequence
    team.sheet()
    engineer, then = Program(team.engineer), team.sequence
    shown = engineer.read(SHEET)
    answer(engineer.patch(SHEET, {"title": "Other", "references": [], "residual": None}))

    assert engineer.read(f"{SHEET}?as_of={then}") == shown
    assert refusal(engineer.get(f"{SHEET}?as_of={before}"), 404)
    for wrong in ("0", "999999999999999999999", "then"):
        assert faults(engineer.get(f"{SHEET}?as_of={wrong}")) == {"as_of"}
