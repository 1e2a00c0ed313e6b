"""Merge patches and ETags."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from hazardlog.core.jobs import run_due
from hazardlog.hazards import actions
from hazardlog.hazards.actions.edit import RAISE
from hazardlog.hazards.models import KINDS, Status
from hazardlog.projects.access import write
from hazardlog.projects.actions import change_matrix
from tests.api.program import PROJECT, SHEET, SHEETS, Program, answer, faults, refusal
from tests.team import COMPLETE, Team


@pytest.fixture
def engineer(team):
    team.sheet(custom={"Zone": "North", "Phase": "2"}, tags=["speed", "brakes"])
    return Program(team.engineer)


def test_objects_merge_lists_are_replaced_and_null_clears(engineer):
    patch = {
        "initial": {"frequency": "E"},
        "residual": None,
        "custom": {"Zone": None, "Line": "4"},
        "tags": ["doors"],
        "references": [{"title": "Door specification", "version": "A"}],
        "description": None,
    }

    sheet = answer(engineer.patch(SHEET, patch, content_type="application/merge-patch+json"))

    assert sheet["initial"].items() >= (COMPLETE["initial"] | {"frequency": "E"}).items()
    assert sheet["initial"]["risk_class"] == "acceptable_with_review"
    assert (sheet["residual"], sheet["description"], sheet["tags"]) == (None, "", ["doors"])
    assert sheet["custom"] == {"Phase": "2", "Line": "4"}
    assert [(item["title"], item["version"]) for item in sheet["references"]] == [("Door specification", "A")]
    assert sheet["mitigation"] == COMPLETE["mitigation"]


@pytest.mark.parametrize("rate", [1e-7, "1e-7"])
def test_a_rate_chooses_the_frequency_and_reads_back_as_a_number(engineer, rate):
    risk = answer(engineer.patch(SHEET, {"residual": {"rate": rate}}))["residual"]
    assert (risk["rate"], risk["frequency"], risk["risk_class"]) == (1e-7, "C", "undesirable")


def test_the_whole_document_can_be_sent_back(team, engineer):
    actions.add_record(team.project.sheets.get(), KINDS["causes"], {"event": "Slip"}, user=team.engineer)
    read, before = engineer.get(SHEET), team.sequence
    sheet = read.json()
    assert engineer.patch(SHEET, sheet)["ETag"] == read["ETag"]
    assert team.sequence == before

    sheet["initial"]["severity"] = "4"
    sheet["references"] = [sheet["references"][0] | {"version": "D"}, *sheet["references"], {"title": "Plan"}]
    edited = answer(engineer.patch(SHEET, sheet))

    assert edited["initial"]["risk_class"] == "acceptable_with_review"
    assert [item["version"] for item in edited["references"]] == ["C", "D", ""]


def test_a_document_sent_back_while_the_scale_is_being_reversed_keeps_its_meaning(team, engineer):
    reversed_scale = team.project.matrix.dump()
    for level, code in zip(reversed_scale["severities"], "4321", strict=True):
        level["code"] = code
    change_matrix(
        team.project, reversed_scale, {"severity": dict(zip("1234", "4321", strict=True))}, user=team.authority
    )
    sheet = engineer.read(SHEET)
    assert (sheet["awaits_reclassification"], sheet["initial"]["severity"]) == (True, "1")

    initial = answer(engineer.patch(SHEET, sheet | {"title": "Other"}))["initial"]

    assert (initial["severity"], initial["risk_class"]) == ("4", "unacceptable")


@pytest.mark.parametrize(
    ("patch", "field"),
    [
        ({"status": "closed"}, "status"),
        ({"assignee": "colleague"}, "assignee"),
        ({"accepted": 1}, "accepted"),
        ({"approvals": [{"role": "safety_authority"}]}, "approvals"),
        ({"initial": {"risk_class": "acceptable"}}, "initial.risk_class"),
        ({"references": [{"title": "Plan", "file_sha256": "0" * 64}]}, "references.0.file_sha256"),
        ({"titel": None}, "titel"),
    ],
)
def test_a_changed_read_only_field_or_an_unknown_one_is_refused(team, engineer, patch, field):
    before = team.sequence
    assert faults(engineer.patch(SHEET, patch | {"description": "Other"})) == {field}
    assert team.sequence == before


def test_a_patch_needs_the_present_etag(engineer):
    etag = engineer.get(SHEET)["ETag"]
    assert refusal(engineer.patch(SHEET, {"title": "First"}, etag=None), 428)
    edited = engineer.patch(SHEET, {"title": "First"}, etag=f'"other", W/{etag}')

    assert refusal(engineer.patch(SHEET, {"title": "Second"}, etag=etag), 412)
    assert refusal(engineer.post(f"{SHEET}submit/", {}, etag=etag), 412)
    assert engineer.get(SHEET, headers={"If-None-Match": edited["ETag"]}).status_code == 304
    assert answer(engineer.post(f"{SHEET}submit/", {}, etag=edited["ETag"]))["title"] == "First"


def test_the_etag_moves_with_a_linked_measure(engineer):
    measure = answer(engineer.post(f"{SHEET}measures/", {"text": "Brake"}), 201)
    etag = engineer.get(SHEET)["ETag"]
    answer(engineer.post(f"{measure['url']}state/", {"state": "implemented"}))
    assert refusal(engineer.patch(SHEET, {"title": "Other"}, etag=etag), 412)


def test_a_closed_sheet_keeps_its_signed_class_beside_the_current_one(team):
    team.sheet(Status.CLOSED)
    authority, matrix = Program(team.authority), f"{PROJECT}matrix/"
    cells = authority.read(matrix)["cells"]
    cells[4][1] = "acceptable_with_review"
    [effect] = answer(authority.post(f"{matrix}preview/", {"cells": cells}))["effects"]
    assert (effect["hazard"], effect["new_class"], effect["worse"]) == ("HZ-001", "acceptable_with_review", True)

    assert answer(authority.patch(matrix, {"cells": cells, "reason": "Stricter."}))["version"] == 2
    run_due()

    sheet = authority.read(SHEET)
    assert (sheet["residual"]["risk_class"], sheet["residual"]["current_risk_class"]) == (
        "acceptable",
        "acceptable_with_review",
    )
    assert sheet["review_flag"]
    assert authority.read(f"{PROJECT}changes/?after={team.sequence - 1}")["results"][0]["user"] is None


@pytest.mark.parametrize(("address", "field"), [(SHEET, "title"), (PROJECT, "name"), ("account/", "full_name")])
def test_of_simultaneous_patches_with_one_etag_exactly_one_wins(transactional_db, address, field):
    team = Team()
    team.raised()
    programs = [Program(team.authority) for _ in range(4)]
    etag, start = programs[0].get(address)["ETag"], Barrier(len(programs))

    def edit(number):
        try:
            start.wait()
            return programs[number].patch(address, {field: f"Edit {number}"}, etag=etag).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(len(programs)) as pool:
        statuses = list(pool.map(edit, range(len(programs))))

    assert sorted(statuses) == [200, 412, 412, 412]
    assert programs[0].read(address)[field] == f"Edit {statuses.index(200)}"


@pytest.mark.parametrize("reference", ["A/1", "4.2.1", "HZ 7 (old)", "..", "a~2Fb", "50%?#&", "Ü\\1", "copy"])
def test_any_reference_can_be_reached_by_its_url(team, reference):
    sheet = team.raised()
    with write(team.project, RAISE, None, user=team.safety):
        sheet = sheet.fresh()
        sheet.reference = reference
        sheet.save()
    safety = Program(team.safety)

    [listed] = safety.read(SHEETS)["results"]

    assert answer(safety.patch(listed["url"], {"title": "Other"}))["reference"] == reference
    assert answer(safety.post(f"{listed['url']}strike-out/", {"reason": "A slip."}))["struck_out"]
