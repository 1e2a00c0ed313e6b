import pytest
from django.core.files.base import ContentFile
from django.http import QueryDict

from hazardlog.core.errors import Invalid, Overtaken, Refused
from hazardlog.hazards import actions, queries, requirements
from hazardlog.hazards.filters import SheetFilter
from hazardlog.hazards.models import KINDS, Status
from hazardlog.projects.access import access_to
from hazardlog.projects.actions import add_element, edit_project
from tests.team import PASSWORD, refused, risk


def test_references_count_on_and_are_never_reused(team):
    first = team.raised()
    actions.strike_out_sheet(first, user=team.safety, reason="Mistake.")
    second = team.raised()
    edit_project(team.project, {"prefix": "SIG"}, user=team.authority)
    assert [sheet.fresh().reference for sheet in (first, second, team.raised())] == ["HZ-001", "HZ-002", "SIG-003"]


def test_a_copy_keeps_both_risks_and_all_links_but_nobodys_name(team):
    element = add_element(team.project, {"name": "Onboard"}, user=team.safety)
    source = team.sheet(initial={"severity": "1", "rate": "2e-6", "justification": "Field data."}, element=element.pk)
    team.cause(source)
    team.measure(source, "verified")
    team.advance(source, Status.CLOSED)

    copy = team.full(actions.copy_sheet(source, user=team.colleague))

    assert (copy.initial.cell.index, copy.initial.rate, copy.initial.justification) == ("1C", "2e-6", "Field data.")
    assert copy.substance == team.full(source).substance | {"reference": "HZ-002"}
    assert (copy.sheet.status, copy.sheet.assignee, copy.signatures) == (Status.ASSIGNED, None, [])
    assert queries.counts(team.project).by_cell["initial"]["1:C"] == 2


@pytest.mark.parametrize(
    ("theirs", "mine"),
    [
        ({"description": "Theirs"}, {"description": "Mine"}),
        ({"residual": {"frequency": "D"}}, {"residual": {"justification": "Mine"}}),
        ({"tags": ["theirs"]}, {"tags": ["mine"]}),
        ({"references": [{"title": "Theirs"}]}, {"references": [{"title": "Mine"}]}),
    ],
)
def test_an_edit_of_what_someone_else_has_changed_overwrites_nothing(team, theirs, mine):
    sheet = team.sheet()
    now = actions.edit_sheet(sheet, theirs, user=team.safety, revision=sheet.revision)
    with refused(Overtaken, "Someone else changed"):
        actions.edit_sheet(sheet, mine, user=team.engineer, revision=sheet.revision)
    assert actions.edit_sheet(sheet, mine, user=team.engineer, revision=now.revision).revision > now.revision


def test_edits_of_different_fields_are_both_kept(team):
    sheet = team.sheet()
    actions.edit_sheet(sheet, {"description": "Theirs"}, user=team.safety, revision=sheet.revision)
    now = actions.edit_sheet(sheet, {"title": "Mine", "references": []}, user=team.engineer, revision=sheet.revision)
    assert (now.title, now.description) == ("Mine", "Theirs")


def test_other_assignees_are_not_overwritten_either(team):
    sheet = team.sheet()
    now = actions.assign_sheet(sheet, "engineer", ["colleague"], user=team.authority, revision=sheet.revision)
    with refused(Overtaken, "other assignees"):
        actions.assign_sheet(sheet, "engineer", ["manager"], user=team.authority, revision=sheet.revision)
    actions.assign_sheet(sheet, "engineer", ["manager"], user=team.authority, revision=now.revision)
    assert team.full(sheet).other_assignees == [team.manager]


def test_a_search_finds_the_group_that_an_assignment_set(team):
    sheet = actions.assign_sheet(team.raised(), "engineer", group="Rolling stock", user=team.authority)
    assert list(SheetFilter(QueryDict("q=ROLLING"), access_to("MTC", team.viewer)).sheets()) == [sheet]


@pytest.mark.parametrize(
    ("rate", "level"),
    [
        *[("1e-3", "A"), ("9.99e-4", "B"), (1e-5, "B"), ("9.99e-6", "C"), ("0.0000001", "C")],
        *[("8.76e-4 per year", "C"), ("9.99e-8", "D"), ("1e-9", "D"), ("9.9999999e-10", "E")],
    ],
)
def test_a_rate_on_a_boundary_takes_the_more_frequent_level(team, rate, level):
    assert team.raised(initial={"severity": "1", "rate": rate}).initial_frequency == level


def test_a_frequency_that_contradicts_the_rate_is_refused(team):
    sheet = team.raised(initial={"severity": "1", "rate": "2e-6"})
    with refused(Invalid, "is C Occasional"):
        actions.edit_sheet(sheet, {"initial": {"frequency": "E"}}, user=team.engineer)
    assert actions.edit_sheet(sheet, {"initial": {"rate": "2e-8"}}, user=team.engineer).initial_cell == "1:D"


@pytest.mark.parametrize(
    ("initial", "residual", "warns"),
    [("2D", "2C", True), ("2D", "1D", True), ("3C", "1D", True), ("2D", "2D", False), ("1C", "2E", False)],
)
def test_a_residual_risk_above_the_initial_one_draws_a_warning(team, initial, residual, warns):
    sheet = team.raised(initial=risk(initial), residual=risk(residual))
    assert requirements.warnings(team.full(sheet)) == ["The residual risk is higher than the initial risk."] * warns


@pytest.mark.parametrize("values", [{}, {"disposition": "transferred", "disposition_justification": "Operator's."}])
def test_human_error_rated_below_frequent_draws_a_warning_and_needs_a_justification(team, values):
    sheet = team.sheet(initial=risk("1A"), residual=risk("2E"), **values)
    team.cause(sheet, human_error=True)

    (warning,) = requirements.warnings(team.full(sheet))
    assert "the residual frequency is Improbable" in warning
    with refused(Refused, "residual frequency needs a justification"):
        actions.submit_sheet(sheet, user=team.engineer)
    actions.edit_sheet(sheet, {"residual": {"justification": "The system checks the entry."}}, user=team.engineer)
    assert actions.submit_sheet(sheet, user=team.engineer).status == Status.PENDING


def test_sheets_cannot_be_each_others_parent_or_duplicate(team):
    first = team.raised()
    team.raised(parent="HZ-001", disposition="duplicate", duplicate_of="HZ-001")
    for values in ({"parent": "HZ-002"}, {"disposition": "duplicate", "duplicate_of": "HZ-002"}):
        with refused(Invalid, "leads back"):
            actions.edit_sheet(first, values, user=team.safety)


BAD_VALUES = [
    *(({"title": title}, "title") for title in ("", None, 7, "a\nb", "x" * 301, "\x00", "\ud800")),
    *(({"due_on": day}, "due_on") for day in ("2026-02-30", "soon", 3, [], "\ud800")),
    *(({"initial": {"rate": rate}}, "initial.rate") for rate in ("0", "-1", "often", True, float("nan"), [])),
    *(({"initial": {"severity": code}}, "initial.severity") for code in ("9", None, ["1"])),
    *(({"element": pk}, "element") for pk in (999_999, 10**30, "1", True)),
    ({"initial": "1C"}, "initial"),
    ({"initial": {"risk_class": "acceptable"}}, "initial.risk_class"),
    ({"status": "closed"}, "status"),
    ({"reference": "HZ-9"}, "reference"),
    ({"on_interface": "perhaps"}, "on_interface"),
    ({"disposition": "gone"}, "disposition"),
    ({"disposition": "duplicate"}, "duplicate_of"),
    ({"parent": "HZ-404"}, "parent"),
    ({"tags": "one"}, "tags"),
    ({"exposed_groups": ["cattle"]}, "exposed_groups"),
    ({"custom": {"Line": 3}}, "custom.Line"),
    ({"custom": {" ": "North"}}, "custom"),
    ({"references": "Manual"}, "references"),
    ({"references": [{"title": "Good"}, {"version": "2"}]}, "references.1.title"),
    ({"references": [{"title": "Link", "link": "file:report"}]}, "references.0.link"),
]


def assert_named(field, call, *arguments, **options):
    with refused(Invalid) as caught:
        call(*arguments, **options)
    assert field in caught.value.errors, arguments
    assert caught.value.detail.encode(), "the message has to be fit to send"


def test_a_bad_value_is_named_and_nothing_is_saved(team):
    sheet = team.raised()
    for values, field in BAD_VALUES:
        assert_named(field, actions.edit_sheet, sheet, {"description": "Good"} | values, user=team.engineer)
    for values, field in [*BAD_VALUES, ({"opened_on": "2999-01-01"}, "opened_on")]:
        assert_named(field, actions.raise_sheet, team.project, {"title": "Good"} | values, user=team.engineer)


def test_all_bad_fields_are_named_at_once(team):
    with pytest.raises(Invalid) as caught:
        team.raised(title="", due_on="soon", initial={"severity": "9"})
    assert set(caught.value.errors) == {"title", "due_on", "initial.severity"}


def test_bad_input_to_the_other_actions_is_named(team):
    sheet = team.sheet()
    measure, a, role = team.measure(sheet), actions, "safety_authority"
    agreement = {"by": "Operator", "on": "2026-03-02", "document": "Letter", "content_digest": "0"}
    for field, call, *arguments in [
        *(("assignee", a.assign_sheet, sheet, name) for name in (None, "viewer", "outsider", 3, "\ud800")),
        *(("other_assignees", a.assign_sheet, sheet, "engineer", names) for names in (3, "manager", ["viewer"])),
        ("group", a.assign_sheet, sheet, "engineer", None, "x" * 201),
        *(("text", a.add_comment, sheet, text) for text in (" ", None, "\x00")),
        ("event", a.add_record, sheet, KINDS["causes"], {}),
        ("severity", a.add_record, sheet, KINDS["accidents"], {"title": "Fire", "severity": "1"}),
        ("state", a.add_record, sheet, KINDS["measures"], {"text": "Test.", "state": "verified"}),
        ("owner", a.edit_record, measure, {"owner": "viewer"}),
        ("source", a.copy_record, sheet, measure, {"source": "luck"}),
        *(("state", a.move_measure, measure, state) for state in ("", "done", None, [1])),
        ("file", a.add_reference, sheet, {}, ContentFile(b"", "empty.txt")),
        ("role", a.approve_sheet, sheet, "engineer", PASSWORD, "0", True),
        *(("content_digest", a.approve_sheet, sheet, role, PASSWORD, digest, True) for digest in ("", 3)),
        ("password", a.approve_sheet, sheet, role, "", "0", True),
        ("implementation_verified", a.approve_sheet, sheet, role, PASSWORD, "0", "yes"),
        ("hazards", a.approve_sheets, team.project, {}, role, PASSWORD, True),
        *((name, a.record_agreement, sheet, agreement | {name: ""}) for name in agreement),
        ("on", a.record_agreement, sheet, agreement | {"on": "2999-01-01"}),
        ("recipient", a.record_notice, team.project, {"on": "2026-03-02"}, [sheet]),
        ("hazards", a.record_notice, team.project, {"on": "2026-03-02", "recipient": "Operator"}, []),
    ]:
        assert_named(field, call, *arguments, user=team.authority)
    for references in ("HZ-001", [["HZ-001"]], ["\x00"]):
        assert_named("hazards", queries.find_sheets, team.project, references)
    for step in (a.return_sheet, a.reopen_sheet, a.confirm_sheet, a.strike_out_sheet):
        assert_named("reason", step, sheet, user=team.authority, reason=" ")
    assert_named("reason", a.decline_sheet, sheet, user=team.engineer, reason=None)
