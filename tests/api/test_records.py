"""Shared records and their files."""

import hashlib

from django.core.files.uploadedfile import SimpleUploadedFile

from hazardlog.core import files
from hazardlog.hazards.models import Status
from tests.api.program import PROJECT, SHEET, SHEETS, Program, answer, faults, refusal


def test_a_cause_is_shared_copied_and_unlinked(team):
    team.sheet()
    team.sheet()
    engineer, other = Program(team.engineer), f"{SHEETS}HZ-002/"
    cause = answer(
        engineer.post(f"{SHEET}causes/", {"entity": "Driver", "event": "Misreads", "human_error": True}), 201
    )
    assert answer(engineer.post(f"{other}causes/1/link/"))["warnings"]
    assert answer(engineer.patch(cause["url"], {"event": "Misses a signal"}))["hazards"] == ["HZ-001", "HZ-002"]

    copy = answer(engineer.post(f"{other}causes/1/copy/", {"entity": "Shunter"}), 201)

    assert (copy["code"], copy["event"], copy["hazards"]) == ("C-002", "Misses a signal", ["HZ-002"])
    assert answer(engineer.post(f"{SHEET}causes/1/unlink/"))["causes"] == []
    assert engineer.read(f"{PROJECT}causes/?q=driver")["results"] == [
        cause | {"event": "Misses a signal", "hazards": []}
    ]


def test_changing_a_record_under_a_closed_sheet_names_the_sheet_first(team):
    team.sheet(Status.CLOSED)
    authority, address, patch = Program(team.authority), f"{PROJECT}references/1/", {"title": "Requirements"}
    assert refusal(Program(team.safety).patch(address, patch), 403)

    closed = refusal(authority.patch(address, patch), 409)["reopen"]
    assert closed == ["HZ-001"]
    assert faults(authority.patch(address, patch | {"reopen": closed})) == {"reason"}
    answer(authority.patch(address, patch | {"reopen": closed, "reason": "Retitled."}))

    assert authority.read(SHEET)["status"] == "assigned"


def test_an_upload_comes_back_only_as_an_attachment(team):
    team.sheet()
    content = b"<script>alert(1)</script>"
    form = {"version": "B", "file": SimpleUploadedFile("report.html", content, "text/html")}
    reference = answer(Program(team.engineer).upload(f"{SHEET}references/", form), 201)
    assert (reference["title"], reference["file_sha256"]) == ("report.html", hashlib.sha256(content).hexdigest())
    viewer = Program(team.viewer)

    download = viewer.get(reference["file_url"], headers={"Accept": "text/html"})

    assert download.getvalue() == content
    assert download["Content-Disposition"] == 'attachment; filename="report.html"'
    assert (download["Content-Type"], download["X-Content-Type-Options"]) == ("application/octet-stream", "nosniff")
    files.path_of(reference["file_sha256"]).unlink()
    assert "missing" in refusal(viewer.get(reference["file_url"]), 404)["detail"]
    assert "no file" in refusal(viewer.get(f"{PROJECT}references/1/file/"), 404)["detail"]


def test_a_bad_upload_is_refused_and_leaves_nothing(team, monkeypatch, settings):
    team.sheet()
    monkeypatch.setattr(files, "MAX_BYTES", 4)
    engineer, address, before = Program(team.engineer), f"{SHEET}references/", team.sequence

    assert refusal(engineer.upload(address, {"file": SimpleUploadedFile("a.txt", b"12345")}), 413)
    assert faults(engineer.upload(address, {"file": SimpleUploadedFile("a.txt", b"")})) == {"file"}
    assert faults(engineer.upload(address, {"file": [SimpleUploadedFile(n, b"1") for n in "ab"]})) == {"file"}
    assert faults(engineer.upload(address, {"title": "Plan", "file": "not a file"})) == {"file"}
    assert refusal(engineer.post(address, b"--", content_type="multipart/form-data"), 400)
    assert team.sequence == before
    assert not (settings.DATA_DIR / "files").exists()


def test_another_projects_records_cannot_be_reached_through_ones_own(team):
    team.sheet()
    admin = Program(team.admin)
    element = answer(Program(team.safety).post(f"{PROJECT}breakdown/", {"name": "Doors"}), 201)
    answer(admin.post("projects/", {"key": "TRAM", "name": "Tram"}), 201)
    answer(admin.post("projects/TRAM/members/", {"user": "outsider", "roles": ["safety_authority"]}), 201)
    outsider = Program(team.outsider)

    for address in ("hazards/HZ-001/", "references/1/", f"breakdown/{element['id']}/", "members/engineer/"):
        assert refusal(outsider.get(f"projects/TRAM/{address}"), 404)
    raised = outsider.post("projects/TRAM/hazards/", {"title": "a", "element": element["id"], "parent": "HZ-001"})
    assert faults(raised) == {"element", "parent"}
