import re

import pytest

from hazardlog.hazards import actions
from hazardlog.hazards.models import KINDS, Sheet, Status
from tests.team import PASSWORD


def listed(page):
    return re.findall(r'<th scope="row" class="nowrap"><a [^>]*>([^<]*)', page.html)


@pytest.fixture
def mixed(team):
    for status in Status:
        team.sheet(status)
        team.sheet(status, initial={"severity": "2", "frequency": "B"}, residual={"severity": "3", "frequency": "D"})
    team.raised(initial=None, residual=None, title="Überhitzte Achse")
    actions.strike_out_sheet(team.raised(), user=team.safety, reason="Entered twice")


def test_every_count_on_the_overview_opens_exactly_that_many_sheets(team, mixed, visit):
    overview = visit(team.viewer)
    counts = [
        (int(match[0]), href) for words, href in overview.links if "?" in href and (match := re.match(r"\d+", words))
    ]
    assert sum("_cell=" in href for _, href in counts) == 4
    assert [(len(listed(visit(team.viewer, href))), href) for _, href in counts] == counts


def test_every_tab_holds_as_many_sheets_as_it_says(team, mixed, visit):
    for person in (team.manager, team.engineer):
        page = visit(person, "hazards/")
        tabs = [words for words, href in page.links if href.startswith("?view=")]
        assert len(tabs) == 6
        assert [len(listed(page.follow(words))) for words in tabs] == [int(words.split()[-1]) for words in tabs]


def test_every_column_sorts_both_ways(team, mixed, visit):
    every = visit(team.viewer, "hazards/").html
    page = visit(team.viewer, "hazards/?columns=" + ",".join(re.findall(r'name="columns" value="(\w+)"', every)))
    for words in [words for words, href in page.links if "ordering=" in href]:
        once = page.follow(words)
        assert sorted(listed(once)) == sorted(listed(once.follow(words))) == listed(page), words
    assert listed(page.follow("Residual"))[:2] == ["HZ-002", "HZ-004"]
    assert listed(page.follow("Reference"))[0] == "HZ-009"


def test_text_is_found_whatever_its_case(team, mixed, visit):
    assert listed(visit(team.viewer, "hazards/?q=ACHSE+überhitzte")) == ["HZ-009"]
    assert "HZ-009" in visit(team.viewer, "/search/?q=überhitzte").text
    assert "HZ-009" not in visit(team.outsider, "/search/?q=überhitzte&project=MTC").text
    assert visit(team.viewer, "/search/?q=hz-009").address == "/p/MTC/hazards/HZ-009/"


@pytest.mark.parametrize("query", ["status=open", "ordering=secret", "element=1e99", "q=%00", "residual_cell=9:Z"])
def test_a_bad_filter_is_named(team, visit, query):
    page = visit(team.viewer, f"hazards/?{query}")
    assert page.status == 400
    assert query.split("=")[0] in page.text


def test_a_selection_goes_from_raised_to_closed_and_lists_those_that_fail(team, visit):
    sheets = [team.raised(references=[]), team.raised(references=[]), team.raised(residual=None)]
    measure = actions.add_record(sheets[0], KINDS["measures"], {"text": "Radar"}, user=team.engineer)
    actions.move_measure(measure, "implemented", user=team.engineer)

    def select(person, button):
        return visit(person, "hazards/").press(button, hazards=[sheet.reference for sheet in sheets])

    before = team.sequence
    select(team.authority, "Assign").press("Assign", assignee="engineer")
    assert [(entry.subject, entry.batch) for entry in team.log(before)] == [(s.reference, before + 1) for s in sheets]
    select(team.engineer, "Accept")
    select(team.engineer, "Add a reference").press("Add a reference", title="Safety plan")
    result = select(team.engineer, "Submit")
    assert "Done: 2 sheets" in result.text
    assert "HZ-003 cannot be submitted yet" in result.text
    select(team.safety, "Place under control")
    select(team.authority, "Verify measures").press("Verify measures")
    select(team.manager, "Sign").press("Sign 3 sheets", password=PASSWORD)
    select(team.authority, "Sign").press("Sign 3 sheets", password=PASSWORD, implementation_verified="on")
    assert [sheet.fresh().status for sheet in sheets] == [Status.CLOSED, Status.CLOSED, Status.ASSIGNED]


def test_in_a_signed_selection_a_sheet_that_changed_is_left_unsigned(team, visit):
    first, second = team.sheet(Status.CONTROLLED), team.sheet(Status.CONTROLLED)
    page = visit(team.manager, "hazards/").press("Sign", hazards=["HZ-001", "HZ-002"])
    actions.edit_sheet(second, {"title": "Overspeed"}, user=team.engineer, reason="Shorter")
    result = page.press("Sign 2 sheets", password=PASSWORD)
    assert [len(team.full(sheet).approvals) for sheet in (first, second)] == [1, 0]
    assert "<ins>Overspeed</ins>" in result.html


def test_everything_that_matches_can_be_selected(team, mixed, visit):
    page = visit(team.safety, "hazards/?q=achse").press("Strike out", everything="on")
    page.press("Strike out", reason="Wrong project")
    assert Sheet.objects.filter(struck_out=True).count() == 2


def test_a_notice_makes_the_project_ready_until_the_sheet_changes(team, visit):
    sheet = team.sheet()
    form = (
        visit(team.authority, "notices/").follow("Sheets that need a notice").press("Record a notice", hazards="HZ-001")
    )
    assert "Covered" in form.press("Record a notice", recipient="The operator").text
    assert "Ready for service" in visit(team.viewer).text
    actions.edit_sheet(sheet, {"title": "Overspeed"}, user=team.engineer)
    assert "Stale" in visit(team.viewer, "notices/1/").text
    assert "Not ready for service" in visit(team.viewer).text


def test_my_work_shows_each_person_their_own_duties(team, mixed, visit):
    actions.edit_sheet(Sheet.objects.get(reference="HZ-001"), {"due_on": "2020-01-01"}, user=team.engineer)

    def duties(person):
        return dict(re.findall(r'<h2>([\w ]+) <span class="count">(\d+)', visit(person, "/").html))

    assert duties(team.engineer) == {"To mitigate": "2", "Overdue": "1"}
    assert duties(team.manager) == {"To sign": "2"}
    assert duties(team.authority) == {"To sign": "2", "To review": "2", "To assign": "1", "Overdue": "1"}
    assert duties(team.viewer) == {}


def test_opening_a_notification_marks_only_that_one_read(team, visit):
    team.raised(title="First"), team.raised(title="Second")
    page = visit(team.authority, "/notifications/").press("To assign: HZ-002 Second")
    assert page.address == "/p/MTC/hazards/HZ-002/"
    assert [note.is_read for note in team.authority.notifications.order_by("pk")] == [False, True]
