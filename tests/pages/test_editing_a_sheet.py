import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from hazardlog.core.jobs import run_due
from hazardlog.hazards import actions
from hazardlog.hazards.forms.sheet import SECTIONS
from hazardlog.hazards.models import KINDS, Sheet, Status
from hazardlog.projects.actions import add_element, change_matrix
from hazardlog.projects.matrix_definition import preset

MEASURES = KINDS["measures"]


def test_a_title_is_enough_to_raise_a_hazard(team, visit):
    page = visit(team.engineer, "raise/").press("Raise", title="Points move under a train")
    assert "HZ-001 is raised" in page.text
    assert Sheet.objects.get().initial_severity == ""


def test_a_refused_hazard_keeps_what_was_typed_and_saves_nothing(team, visit):
    typed = {"title": "x" * 301, "description": "A long story", "initial": "1:C", "initial_rate": "often"}
    page = visit(team.engineer, "raise/").press("Raise", **typed)
    assert page.status == 400
    assert "the limit is 300" in page.text
    assert 'id="id_initial_rate_error"' in page.html
    assert {name: page.form("Raise").values[name][0] for name in typed} == typed
    assert not Sheet.objects.exists()


@pytest.mark.parametrize("part", SECTIONS)
def test_saving_a_section_untouched_logs_nothing(team, visit, part):
    element = add_element(team.project, {"name": "Onboard"}, user=team.safety)
    sheet = team.sheet(
        Status.CONTROLLED,
        description="Two\nlines",
        element=element.pk,
        parent=team.raised().reference,
        tags=["a", "b"],
        exposed_groups=["workers", "passengers"],
        on_interface=True,
        due_on="2027-01-02",
        custom={"Zone": "3"},
        residual={"severity": "2", "rate": "2e-6 per year"},
    )
    before = team.sequence
    page = visit(team.engineer, f"hazards/{sheet}/edit/{part}/").press("Save")
    assert (page.status, team.sequence) == (200, before)


def test_a_simultaneous_edit_never_silently_wins(team, visit):
    sheet = team.sheet()
    mine = visit(team.engineer, sheet).follow("Edit description")
    visit(team.safety, sheet).follow("Edit description").press("Save", description="Theirs", title="Their title")

    conflict = mine.press("Save", description="Mine")

    assert conflict.status == 412
    assert sheet.fresh().description == "Theirs"
    assert conflict.form("Save").values["description"] == ["Mine"]
    assert "Their version, now saved Theirs" in conflict.text
    conflict.press("Save")
    assert (sheet.fresh().description, sheet.fresh().title) == ("Mine", "Their title")


def test_two_people_editing_different_fields_both_keep_their_edit(team, visit):
    sheet = team.sheet()
    mine = visit(team.engineer, sheet).follow("Edit description")
    visit(team.safety, sheet).follow("Edit description").press("Save", title="Their title")
    mine.press("Save", description="Mine")
    assert (sheet.fresh().description, sheet.fresh().title) == ("Mine", "Their title")


def test_a_conflict_over_a_risk_shows_the_other_cell_in_words(team, visit):
    sheet = team.sheet()
    mine = visit(team.engineer, sheet).follow("Edit risk")
    actions.edit_sheet(sheet, {"residual": {"frequency": "D"}}, user=team.safety)
    conflict = mine.press("Save", residual="3:E")
    assert "Their version, now saved Critical, remote: Acceptable with review" in conflict.text
    assert sheet.fresh().residual_cell == "2:D"


def test_text_survives_the_sheet_closing_under_the_editor(team, visit):
    sheet = team.sheet()
    editor = visit(team.engineer, sheet).follow("Edit mitigation")
    team.advance(sheet, Status.CLOSED)
    page = editor.press("Save", mitigation="An hour of typing")
    assert page.status == 409
    assert page.form("Save").values["mitigation"] == ["An hour of typing"]


def test_a_typed_rate_chooses_the_frequency_and_a_risk_can_be_cleared(team, visit):
    sheet = team.sheet()
    page = visit(team.engineer, sheet).follow("Edit risk").press("Save", residual_rate="1×10^-7", initial="")
    assert (sheet.fresh().residual_cell, sheet.fresh().initial_cell) == ("2:C", "")
    assert "1 × 10⁻⁷ /h" in page.text


def test_a_cell_picked_in_one_matrix_is_not_saved_into_another(team, visit):
    sheet = team.raised(initial=None, residual=None)
    editor = visit(team.engineer, sheet).follow("Edit risk")
    changed = preset("arema").dump()
    changed["cells"][4][0] = "undesirable"
    change_matrix(team.project, changed, user=team.authority)
    run_due()
    page = editor.press("Save", residual="1:E")
    assert "The risk matrix has changed" in page.text
    assert sheet.fresh().residual_cell == ""
    assert "1E Undesirable" in page.press("Save").text


def test_under_control_the_form_asks_for_a_reason(team, visit):
    sheet = team.sheet(Status.CONTROLLED)
    page = visit(team.engineer, sheet).follow("Edit mitigation").press("Save", mitigation="New")
    assert 'id="id_reason_error"' in page.html
    page.press("Save", reason="Review comment 4")
    assert (sheet.fresh().mitigation, team.log()[-1].reason) == ("New", "Review comment 4")


def test_custom_fields_are_added_changed_and_removed(team, visit):
    sheet = team.sheet(custom={"Zone": "3", "Old": "x"})
    typed = {f"text_{b'Zone'.hex()}": "4", f"text_{b'Old'.hex()}": "", "new_name": "Größe", "new_text": "big"}
    visit(team.engineer, sheet).follow("Edit custom fields").press("Save", **typed)
    assert sheet.fresh().custom == [["Zone", "4"], ["Größe", "big"]]


def test_a_record_that_the_project_has_is_offered_and_linked_not_retyped(team, visit):
    first, second = team.sheet(), team.sheet()
    visit(team.engineer, first).follow("Add a cause").press("Add", event="Sensor under-reads", cots="on")
    visit(team.engineer, second).follow("Add a cause").press("Use C-001")
    assert team.full(second).causes == team.full(first).causes != []
    visit(team.engineer, second).follow("Remove from this sheet").press("Remove")
    assert team.full(second).causes == []


def test_an_uploaded_file_comes_back_only_as_a_download(team, visit, browse):
    upload = SimpleUploadedFile("proof.html", b"<script>alert(1)</script>")
    page = visit(team.engineer, team.sheet()).follow("Add a reference").press("Add", file=upload)
    response = browse(team.viewer).get(dict(page.links)["proof.html"])
    assert b"".join(response.streaming_content) == b"<script>alert(1)</script>"
    assert response["Content-Disposition"].startswith("attachment")
    assert response["Content-Type"] == "application/octet-stream"


def test_someone_who_cannot_edit_every_user_of_a_measure_takes_a_copy(team, visit):
    mine, theirs = team.sheet(), actions.raise_sheet(team.project, {"title": "Other"}, user=team.colleague)
    measure = actions.add_record(mine, MEASURES, {"text": "Brake in 1 s"}, user=team.engineer)
    actions.link_record(theirs, measure, user=team.colleague)

    refused = visit(team.engineer, mine).follow("Edit").press("Save", text="Brake in 0.5 s")
    assert refused.status == 403
    refused.press("Save as a copy for HZ-001 only")

    assert [team.full(sheet).measures[0].text for sheet in (mine, theirs)] == ["Brake in 0.5 s", "Brake in 1 s"]


def test_editing_a_measure_under_a_closed_sheet_names_it_before_reopening_it(team, visit):
    sheet = team.sheet()
    actions.add_record(sheet, MEASURES, {"text": "Brake in 1 s", "owner": "engineer"}, user=team.engineer)
    visit(team.engineer, sheet).press("Mark implemented M-001")
    visit(team.authority, sheet).press("Verify M-001")
    team.advance(sheet, Status.CLOSED)

    warned = visit(team.authority, "records/measures/1/edit/").press("Save", text="In 2 s", reason="Test result")
    assert "HZ-001" in warned.text
    assert sheet.fresh().is_closed
    warned.press("Save and reopen 1 sheet")
    assert sheet.fresh().status == Status.ASSIGNED


def test_a_measure_reworded_since_it_was_read_is_not_verified(team, visit):
    sheet = team.sheet()
    measure = actions.add_record(sheet, MEASURES, {"text": "Brake in 1 s"}, user=team.engineer)
    actions.move_measure(measure, "implemented", user=team.engineer)
    page = visit(team.authority, sheet)
    actions.edit_record(measure, {"text": "Brake in 9 s"}, user=team.engineer)
    assert page.press("Verify M-001").status == 412
    assert measure.fresh().state == "implemented"


def test_a_copy_keeps_the_initial_risk(team, visit):
    page = visit(team.colleague, team.sheet(Status.CLOSED)).press("Copy to a new sheet")
    assert "HZ-002" in page.text
    assert "1C Unacceptable" in page.text


def test_a_sheet_can_be_read_as_it_stood(team, visit):
    sheet = team.sheet(title="First title")
    then = team.sequence
    actions.edit_sheet(sheet, {"title": "Second title"}, user=team.engineer)
    page = visit(team.engineer, f"hazards/{sheet}/history/").follow(f"Entry {then}")
    assert "First title" in page.text
    assert "Second title" not in page.text
    assert not [words for words, _ in page.links if words.startswith("Edit")]
    assert [visit(team.viewer, f"hazards/{sheet}/?as_of={n}").status for n in ("x", "999", "1")] == [400, 400, 404]
