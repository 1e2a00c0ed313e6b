from datetime import timedelta

import pytest
from django.utils import timezone

from hazardlog.core.jobs import run_due
from hazardlog.documents import typesetter
from hazardlog.exchange.models import Report
from hazardlog.exchange.reports import requests
from hazardlog.projects.actions import remove_member
from hazardlog.site.housekeeping import keep_house
from tests.api.program import Program, answer, faults, refusal
from tests.bulk import add_sheets

PAGE, ROUTE = "/p/MTC/reports/", "projects/MTC/reports/"
LOG = {"kind": "log", "format": "docx"}


@pytest.fixture
def large(team):
    add_sheets(team, 25)
    return team


def test_a_viewer_gets_a_sheet_at_once_from_its_page(team, browse):
    client, sheet = browse(team.viewer), team.raised()
    assert f'action="{PAGE}"' in client.get(sheet.get_absolute_url()).text
    response = client.post(PAGE, {"kind": "sheet", "format": "pdf", "subject": "HZ-001"}, follow=True)
    assert response.getvalue().startswith(b"%PDF")
    assert (
        response["Content-Disposition"] == f'attachment; filename="MTC-hazard-sheet-hz-001-entry-{team.sequence}.pdf"'
    )


def test_a_missing_font_is_told_before_the_download(team, browse):
    team.raised(title="Sign \U0010fffd")
    response = browse(team.viewer).post(PAGE, {"kind": "sheet", "format": "pdf", "subject": "HZ-001"}, follow=True)
    assert "no font" in response.text
    assert "Download" in response.text


def test_a_long_report_shows_progress_and_then_its_download(large, browse):
    client = browse(large.viewer)
    address = client.post(PAGE, LOG)["Location"]
    assert client.post(PAGE, LOG)["Location"] == address
    assert "<progress" in client.get(address).text
    assert client.get(f"{address}file/").status_code == 409
    assert (run_due("quick"), run_due("slow")) == (0, 1)
    page = client.get(address).text
    assert "<progress" not in page
    assert f"{address}file/" in page
    assert client.get(f"{address}file/").getvalue().startswith(b"PK")
    assert browse(large.engineer).get(f"{address}file/").status_code == 404


def test_the_filtered_list_leads_to_a_report_of_its_selection(large, browse):
    client = browse(large.viewer)
    assert f"{PAGE}?status=pending" in client.get("/p/MTC/hazards/?status=pending").text
    page = client.get(f"{PAGE}?status=pending").text
    assert "A selection of 6 sheets" in page
    assert 'name="subject" value="status=pending"' in page


def test_a_program_waits_for_a_long_report(large):
    program = Program(large.viewer, read_only=True)
    asked = answer(program.post(ROUTE, LOG), 201)
    assert (asked["state"], asked["file"], asked["sequence"]) == ("waiting", None, None)
    large.raised()
    run_due()
    done, head = program.read(asked["url"]), large.log()[-1]
    assert (done["state"], done["sequence"], done["head_hash"]) == ("ready", head.sequence, head.hash)
    assert len(program.get(done["file"]).getvalue()) == done["size"]


def test_bad_requests_name_their_field_and_leave_nothing(team):
    program = Program(team.viewer)
    for body, field in (
        ({"kind": "poster"}, "kind"),
        ({"format": "odt"}, "format"),
        ({"kind": "sheet", "subject": "HZ-999"}, "subject"),
        ({"kind": "notice", "subject": "9" * 30}, "subject"),
        ({"kind": "allocation", "subject": "SF-01"}, "subject"),
        ({"subject": "colour=red"}, "subject"),
        ({"subject": "q=" + "x" * 5_000}, "subject"),
        ({"subject": "status=lost"}, "status"),
        ({"subject": "q=%00"}, "q"),
    ):
        assert faults(program.post(ROUTE, LOG | body)) == {field}
    assert not Report.objects.exists()


def test_one_person_cannot_fill_the_queue(large):
    program = Program(large.viewer)
    for ordering in ("title", "status", "group"):
        answer(program.post(ROUTE, LOG | {"subject": f"ordering={ordering}"}), 201)
    assert "still being drawn" in refusal(program.post(ROUTE, LOG), 409)["detail"]


def test_a_failure_is_told_plainly_and_leaves_no_file(large, browse, monkeypatch):
    monkeypatch.setattr(typesetter, "SECONDS_A_RUN", 0.001)
    client = browse(large.viewer)
    address = client.post(PAGE, LOG | {"format": "pdf"})["Location"]
    assert run_due() == 1
    assert "The report was not drawn. Laying out the pages took over" in client.get(address).text
    assert list(Report.folder().iterdir()) == []


def test_nothing_is_drawn_for_someone_who_has_left(large):
    report = requests.ask_for_report(large.project, "log", "docx", user=large.viewer)
    remove_member(large.project, large.viewer, user=large.authority)
    run_due()
    report.refresh_from_db()
    assert (report.state, report.path.exists()) == ("failed", False)


def test_old_reports_are_cleared_away(team):
    old, new = (requests.ask_for_report(team.project, "log", "docx", user=team.viewer) for _ in range(2))
    Report.objects.filter(pk=old.pk).update(asked_at=timezone.now() - timedelta(days=8))
    keep_house()
    assert (list(Report.objects.all()), list(Report.folder().iterdir())) == ([new], [new.path])
