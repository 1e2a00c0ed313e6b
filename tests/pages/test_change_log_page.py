import csv
import io
import re
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from django.utils.http import urlencode

from hazardlog.core.template_parts import moment
from hazardlog.hazards import actions
from hazardlog.projects.actions import create_project, edit_project


@pytest.fixture
def found(team, visit):
    return lambda **filters: shown(visit(team.viewer, f"changes/?{urlencode(filters)}"))


def shown(page):
    return [int(number) for number in re.findall(r'id="entry-(\d+)"', page.html)]


def download(page, words):
    response = page.client.get(next(href for text, href in page.links if text.startswith(words)))
    assert response["Content-Disposition"].startswith("attachment")
    return b"".join(response.streaming_content).decode("utf-8-sig")


def test_the_log_is_paged_newest_first_under_its_head_in_a_fixed_number_of_queries(team, visit):
    def opened():
        with CaptureQueriesContext(connection) as queries:
            return visit(team.viewer, "changes/"), len(queries)

    _, few = opened()
    for n in range(50):
        edit_project(team.project, {"description": str(n)}, user=team.authority)
    page, many = opened()
    assert many == few
    assert shown(page) + shown(page.follow("Next")) == list(range(team.sequence, 0, -1))
    assert f"entry {team.sequence}, with the hash {team.log()[-1].hash}" in page.text


def test_the_log_is_filtered_by_hazard_person_action_and_batch(team, found):
    start = team.sequence
    team.sheet()
    team.raised()
    create_project({"key": "TRAM", "name": "Tram"}, user=team.admin)
    raised, assigned, accepted, second = team.log(start)
    assert found(hazard="hz-001") == [accepted.sequence, assigned.sequence, raised.sequence]
    assert found(user="authority") == found(batch=assigned.batch) == [assigned.sequence]
    assert found(action=raised.action) == [second.sequence, raised.sequence]
    assert found(action=raised.action, hazard="HZ-002") == [second.sequence]
    assert found(hazard="HZ-00") == found(user="nobody") == found(q="Tram") == []


def test_a_date_range_includes_both_its_days(team, found):
    first, last = (timezone.localdate(team.log()[n].at) for n in (0, -1))
    assert len(found(since=first, until=last)) == team.sequence
    assert found(since=last + timedelta(1)) == found(until=first - timedelta(1)) == []


def test_text_is_found_in_any_case_and_never_in_the_seal(team, found):
    edit_project(team.project, {"description": 'Türen "öffnen" at 100% in Straße C:\\1'}, user=team.authority)
    for text in ("TÜREN", '"ÖFFNEN"', "100%", "straße", "c:\\1", "Ö"):
        assert found(q=text) == [team.sequence], text
    for text in ("previous", team.log()[0].hash[:12], "1_0", "project.description"):
        assert found(q=text) == [], text


@pytest.mark.parametrize(
    "query", ["since=yesterday", "since=2026-03-02&until=2026-03-01", "batch=x", f"batch={2**70}", "action=x", "q=%00"]
)
def test_a_bad_filter_is_refused_and_not_ignored(team, visit, query):
    page = visit(team.viewer, f"changes/?{query}")
    assert (page.status, shown(page)) == (400, [])
    assert 'class="field-error"' in page.html
    assert visit(team.viewer, f"changes.csv?{query}").status == 400


def test_the_text_file_holds_appendix_c_for_the_filtered_entries(team, visit):
    sheet = team.sheet()
    actions.edit_sheet(sheet, {"mitigation": "Two channels.\nEntry 1\nDate: never"}, user=team.engineer)
    text = download(visit(team.viewer, "changes/?hazard=HZ-001"), "Text file")
    assert re.findall(r"^Entry (\d+)$", text, re.MULTILINE) == [str(e.sequence) for e in team.log() if e.subject]
    assert "Only those with Hazard: HZ-001" in text
    assert team.log()[-1].hash in text
    assert text.splitlines()[-8:-1] == [
        f"Date:     {moment(team.log()[-1].at)}",
        "Hazard:   HZ-001",
        "Assignee: engineer",
        "New:      Mitigation: Two channels.",
        "            Entry 1",
        "            Date: never",
        "Old:      Mitigation: Continuous speed supervision.",
    ]


def test_the_csv_has_a_row_for_each_value_and_formulas_stay_text(team, visit):
    texts = ["=1+1", "+1", "-1", "@A1", 'Plain, "quoted"\nü']
    for text in texts:
        edit_project(team.project, {"description": text}, user=team.authority)
    text = download(visit(team.viewer, "changes/?user=authority"), "CSV")
    rows = list(csv.DictReader(io.StringIO(text)))
    assert [row["New"] for row in rows] == ["'=1+1", "'+1", "'-1", "'@A1", texts[-1]]
    assert [row["Old"] for row in rows] == ["", "'=1+1", "'+1", "'-1", "'@A1"]
    assert (rows[-1]["Person"], rows[-1]["Hash"]) == ("authority", team.log()[-1].hash)


def test_a_download_stops_at_the_head_that_it_names(team, browse):
    response = browse(team.viewer).get("/p/MTC/changes.txt")
    edit_project(team.project, {"description": "Meanwhile"}, user=team.authority)
    text = b"".join(response.streaming_content).decode()
    assert f"Head:     Entry {team.sequence - 1}," in text
    assert "Meanwhile" not in text
