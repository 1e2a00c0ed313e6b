import pytest

from hazardlog.core.jobs import run_due
from hazardlog.hazards.models import Status
from hazardlog.projects.actions import change_matrix
from hazardlog.projects.matrix_definition import preset, presets
from hazardlog.projects.views import matrix_editor
from tests.pages.reading import Page
from tests.team import Team

EDITOR = "settings/matrix/edit/"
REVIEW, CONFIRM = "See the effect", "Change the matrix"
# AREMA's 2E, the residual risk of the team's sheets, one class worse.
STRICTER = {"cells_4_1": "2"}


@pytest.fixture
def editor(team, visit):
    return visit(team.authority, EDITOR)


def click(page, command, **typed):
    return page.press(REVIEW, do=command, **typed)


def saved(team, page):
    page = page.press(REVIEW).press(CONFIRM, reason="Agreed with the customer")
    assert page.address == "/p/MTC/settings/matrix/", page.text
    return team.project.fresh().matrix


@pytest.mark.parametrize("name", presets())
def test_every_preset_passes_through_the_editor_unchanged(db, visit, name):
    team = Team(matrix=name)
    assert saved(team, visit(team.authority, EDITOR)) == preset(name)
    assert team.project.fresh().matrix_version == 1


def test_a_change_is_previewed_then_saved_as_a_version_beside_the_old_one(team, editor):
    team.sheet()
    closed = team.sheet(Status.CLOSED)
    page = editor.press(REVIEW, **STRICTER)
    assert "2 sheets would change class or rule. 1 closed sheet would be flagged for review." in page.text
    assert page.press(CONFIRM).status == 400
    assert team.project.fresh().matrix_version == 1

    page = page.press(CONFIRM, reason="Safety plan, issue C")
    assert team.log()[-1].reason == "Safety plan, issue C"
    assert team.project.fresh().matrix.cell("2", "E").risk_class.code == "acceptable_with_review"
    run_due()
    assert closed.fresh().review_flag
    assert "version 1, which has been replaced" in page.follow("Version 1").text
    assert Page.at(page.client, "/p/MTC/settings/matrix/3/").status == 404


def test_a_worse_initial_risk_does_not_flag_a_closed_sheet(team, editor):
    closed = team.sheet(Status.CLOSED, initial={"severity": "1", "frequency": "D", "justification": "Rare."})
    page = editor.press(REVIEW, cells_3_0="0")
    assert "1 sheet would change class" in page.text
    assert "would be flagged" not in page.text
    page.press(CONFIRM, reason="Stricter")
    run_due()
    assert not closed.fresh().review_flag


def test_a_long_preview_is_cut_but_counts_all_and_starts_with_the_flagged(team, editor, monkeypatch):
    monkeypatch.setattr(matrix_editor, "EFFECTS_SHOWN", 2)
    team.raised(), team.raised(), team.sheet(Status.CLOSED)
    page = editor.press(REVIEW, **STRICTER)
    assert "the first 2 of their 3 ratings" in page.text
    assert [words for words, _ in page.links if words.startswith("HZ")] == ["HZ-003", "HZ-001"]


def test_a_removed_level_has_to_be_mapped_and_only_the_mapping_seen_is_saved(team, editor):
    sheet = team.sheet()
    page = click(editor, "remove:severities:1").press(REVIEW)
    assert page.text.count(" becomes ") == 1
    assert "The severity 2 Critical becomes" in page.text
    assert page.press("Show the effect", do="confirm", reason="Unmapped").status == 400

    page = page.press("Show the effect", mapping_1_severity_1="3")
    assert "No sheet would change class" in page.text
    page = page.press(CONFIRM, mapping_1_severity_1="1", reason="Fewer levels")
    assert (page.status, team.project.fresh().matrix_version) == (409, 1)
    assert "1 sheet would change class" in page.text
    page.press(CONFIRM)
    run_due()
    assert sheet.fresh().residual_severity == "1"


def test_a_sheet_rated_after_the_preview_is_shown_before_saving(team, editor):
    page = editor.press(REVIEW, **STRICTER)
    team.raised()
    page = page.press(CONFIRM, reason="Stricter")
    assert (page.status, team.project.fresh().matrix_version) == (409, 1)
    assert "HZ-001" in page.text


def test_going_back_to_the_editor_loses_nothing(team, editor):
    page = click(editor, "remove:severities:1", note="Ours", human_error_is_frequent=None).press(REVIEW)
    page = page.press("Back to the editor", mapping_1_severity_1="1", reason="Fewer levels")
    page.press(REVIEW).press(CONFIRM)
    matrix = team.project.fresh().matrix
    assert (matrix.note, matrix.human_error_is_frequent, len(matrix.severities)) == ("Ours", False, 3)
    assert team.log()[-1].reason == "Fewer levels"


def test_a_version_saved_meanwhile_is_not_overwritten_unseen(team, editor):
    page = editor.press(REVIEW, **STRICTER)
    change_matrix(team.project, team.project.matrix.dump() | {"name": "Theirs"}, user=team.authority)
    page = page.press(CONFIRM, reason="Stricter")
    assert (page.status, team.project.fresh().matrix.name) == (412, "Theirs")
    assert "<del>Theirs</del>" in page.html
    page.press(CONFIRM)
    assert (team.project.fresh().matrix_version, team.log()[-1].reason) == (3, "Stricter")


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"name": ""}, "name"),
        ({"severities_1_code": "1"}, "severities_1_code"),
        ({"severities_1_name": "a\x00b"}, "severities_1_name"),
        ({"frequencies_1_from_rate": "often"}, "frequencies_1_from_rate"),
        ({"frequencies_2_from_rate": "1"}, "frequencies_2_from_rate"),
        ({"classes_3_rule": "never"}, "classes_3_rule"),
        ({"cells_0_0": "3"}, "cells_0_0"),
        ({"classing": "score"}, "classes_2_from_score"),
        ({"classing": "score", **{f"classes_{n}_from_score": "5" for n in range(4)}}, "classes_0_from_score"),
    ],
)
def test_a_fault_is_shown_by_its_field_and_what_was_typed_is_kept(editor, typed, field):
    page = editor.press(REVIEW, source="Our safety plan", **typed)
    assert page.status == 400
    assert f'id="id_{field}_error"' in page.html
    values = page.form(REVIEW).values
    assert {name: values[name][0] for name in (*typed, "source")} == typed | {"source": "Our safety plan"}


def test_a_new_level_is_moved_into_place_and_needs_its_cells(team, editor):
    level = {"severities_4_code": "2b", "severities_4_name": "Serious", "severities_4_category": "critical"}
    page = click(click(click(editor, "add:severities:3"), "up:severities:4", **level), "up:severities:3")
    assert page.press(REVIEW).text.count("Choose a class.") == 5
    matrix = saved(team, click(page, "edit", **{f"cells_{y}_2": cell for y, cell in enumerate("00123")}))
    assert [level.code for level in matrix.severities] == ["1", "2", "2b", "3", "4"]
    assert all(matrix.by_key[cell.key] == cell for cell in preset("arema"))


def test_cells_follow_a_moved_frequency(editor):
    before, after = (page.form(REVIEW).values for page in (editor, click(editor, "down:frequencies:0")))
    assert after["frequencies_0_code"] == ["B"]
    assert (after["cells_0_2"], after["cells_1_2"]) == (before["cells_1_2"], before["cells_0_2"])


def test_cells_follow_their_class_when_it_is_recoded_or_another_is_removed(team, editor):
    page = click(editor, "remove:classes:1", classes_2_code="review")
    assert page.press(REVIEW).text.count("Choose a class.") == 4
    matrix = saved(
        team, click(page, "edit", **dict.fromkeys(("cells_0_3", "cells_1_2", "cells_2_1", "cells_3_0"), "0"))
    )
    assert [row[1] for row in matrix.cells] == ["unacceptable"] * 3 + ["review", "acceptable"]


def test_a_side_has_two_to_ten_levels(editor):
    def count(page):
        return sum(name.startswith("severities") and name.endswith("code") for name in page.form(REVIEW).values)

    grown = shrunk = editor
    for _ in range(7):
        grown = click(grown, "add:severities:0")
    for _ in range(3):
        shrunk = click(shrunk, "remove:severities:0")
    assert (count(grown), count(shrunk), count(click(editor, "remove:severities:9"))) == (10, 2, 4)


def test_an_additive_preset_takes_the_projects_thresholds_and_asks_for_every_level(team, editor):
    page = editor.follow("CLC/TR 50126-2 rapid ranking").press(REVIEW, classes_0_from_score="10")
    assert page.text.count(" becomes ") == 9
    mapping = {name: "3" for name in page.form("Show the effect").values if name.startswith("mapping")}
    page.press("Show the effect", **mapping).press(CONFIRM, reason="Ranking")
    assert team.project.fresh().matrix.keys_with_rule("never") == ["5:5"]


def test_an_empty_form_or_an_unknown_preset_is_refused(team, browse):
    client = browse(team.authority)
    assert client.post(f"/p/MTC/{EDITOR}").status_code == 400
    assert client.get(f"/p/MTC/{EDITOR}?preset=other").status_code == 400
