"""Accounts, projects, members and the matrix."""

from django.test import Client

from hazardlog.core.jobs import run_due
from tests.api.program import PROJECT, SHEET, SHEETS, Program, answer, faults, refusal
from tests.team import PASSWORD


def test_a_new_token_takes_the_password_and_is_shown_once(team):
    viewer = Program(team.viewer)
    assert refusal(viewer.post("account/tokens/", {"name": "Poller", "password": "wrong"}), 403)
    issued = answer(viewer.post("account/tokens/", {"name": "Poller", "password": PASSWORD, "read_only": True}), 201)
    poller = Client(headers={"Authorization": f"Bearer {issued['token']}"})
    assert poller.get("/api/v1/account/").json()["username"] == "viewer"
    assert issued["token"] not in viewer.get("account/tokens/").text

    assert refusal(Program(team.admin).send("DELETE", f"account/tokens/{issued['id']}/"), 404)
    viewer.send("DELETE", f"account/tokens/{issued['id']}/")

    assert poller.get("/api/v1/account/").status_code == 401


def test_nobody_makes_themselves_an_administrator(team):
    assert faults(Program(team.viewer).patch("account/", {"is_admin": True})) == {"is_admin"}


def test_a_password_keeps_its_spaces(team):
    body = {"username": "newcomer", "password": " two spaces around "}
    answer(Program(team.admin).post("users/", body), 201)
    assert Client().login(**body)


def test_notifications_are_ones_own_and_can_be_marked_read(team):
    team.sheet()
    engineer = Program(team.engineer)
    [note] = engineer.read("account/notifications/")["results"]
    assert (note["project"], note["is_read"]) == ("MTC", False)
    assert Program(team.viewer).read("account/notifications/")["count"] == 0

    engineer.post("account/notifications/read/", {"up_to": note["id"]})

    assert engineer.read("account/notifications/")["results"] == [note | {"is_read": True}]


def test_taking_a_role_away_frees_the_sheets_and_keeps_an_authority(team):
    team.sheet()
    admin, member = Program(team.admin), f"{PROJECT}members/engineer/"
    assert refusal(admin.patch(member, {"roles": ["viewer"]}, etag=None), 428)
    assert faults(admin.patch(member, {"roles": []})) == {"roles"}

    assert answer(admin.patch(member, {"roles": ["viewer"]}))["roles"] == ["viewer"]

    assert admin.read(SHEET)["assignee"] is None
    assert refusal(admin.send("DELETE", f"{PROJECT}members/authority/"), 409)


def test_an_archived_project_is_read_only_until_it_is_taken_out(team):
    authority = Program(team.authority)
    assert answer(authority.post(f"{PROJECT}archive/"))["archived"]
    assert refusal(authority.post(SHEETS, {"title": "Late"}), 409)
    assert not answer(authority.post(f"{PROJECT}unarchive/"))["archived"]
    assert answer(authority.post(SHEETS, {"title": "Late"}), 201)


def test_renaming_an_element_reaches_the_sheets_beneath_it(team):
    safety = Program(team.safety)
    system = answer(safety.post(f"{PROJECT}breakdown/", {"name": "Train", "kind": "system"}), 201)
    part = answer(safety.post(f"{PROJECT}breakdown/", {"name": "Doors", "parent": system["id"]}), 201)
    team.raised(element=part["id"])

    answer(safety.patch(system["url"], system | {"name": "Vehicle"}))

    assert safety.read(SHEET)["subsystem"] == "Vehicle › Doors"
    assert refusal(safety.send("DELETE", part["url"]), 409)


def test_a_matrix_sent_back_unchanged_makes_no_version(team):
    authority, address = Program(team.authority), f"{PROJECT}matrix/"
    matrix = authority.read(address)
    assert answer(authority.patch(address, matrix)) == matrix

    matrix["frequencies"][0]["name"] = "Very frequent"

    assert answer(authority.patch(address, matrix))["frequencies"] == matrix["frequencies"]


def test_changing_to_a_preset_needs_each_removed_level_mapped(team):
    team.raised()
    authority, address = Program(team.authority), f"{PROJECT}matrix/"
    presets = {item["code"]: item["definition"] for item in authority.read("matrix-presets/")["results"]}
    preset = presets["en50126-1999"]
    assert "mapping.severity.1" in faults(authority.patch(address, preset))
    mapping = {
        "severity": dict(zip("1234", (level["code"] for level in preset["severities"]), strict=True)),
        "frequency": dict(zip("ABCDE", (level["code"] for level in preset["frequencies"]), strict=False)),
    }

    changed = answer(authority.patch(address, preset | {"mapping": mapping}))
    run_due()

    assert changed == preset | {"version": 2, "level_map": mapping}
    assert authority.read(SHEET)["initial"]["risk_class"] == "intolerable"
    assert authority.read(f"{address}versions/1/")["name"] == presets["arema"]["name"]
