from hazardlog.core.jobs import run_due
from hazardlog.integrity import actions
from hazardlog.integrity.models import AllocationSettings
from tests.api.program import PROJECT, Program, answer, faults
from tests.integrity.scenes import assess, function_for, given
from tests.integrity_calculator.filling import assessing, held, live, send
from tests.pages.reading import Page

PAGE, ROUTE = "/p/MTC/functions/settings/", f"{PROJECT}allocation-settings/"
PATH = {"consequence": 3, "exposure": 2, "avoidance": 1, "occurrence": 2}
BY_GRAPH = {"method": "risk_graph", "inputs": PATH}
BY_CELL = {"method": "matrix_cell", "inputs": {"frequency": "remote", "severity": "catastrophic"}}


def test_a_table_makes_only_its_own_methods_results_stale_and_then_changes_them(team):
    function, program = function_for(team), Program(team.safety)
    assessments = [assess(team, function, values) for values in (BY_GRAPH, BY_CELL, given("1e-8"))]
    run_due()
    for patch, stale, levels in (
        ({"risk_graph": {"C3 F2 W2": "g"}}, [0], "433"),
        ({"matrix_cells": {"remote catastrophic": 2}}, [1], "423"),
        ({"risk_graph_labels": "SAGW"}, [0], "423"),
        ({"risk_graph": {"C3 F2 W2": None}, "matrix_cells": None, "risk_graph_labels": None}, [0, 1], "333"),
    ):
        answer(program.patch(ROUTE, patch))
        assert [n for n, each in enumerate(assessments) if each.fresh().state == "stale"] == stale
        run_due()
        assert "".join(str(each.fresh().target.integrity.sil) for each in assessments) == levels
    assert not any(AllocationSettings.of(team.project).tables.values())


def test_the_api_gives_whole_tables_and_names_a_bad_cell(team):
    program = Program(team.safety)
    whole, before = program.read(ROUTE), team.sequence
    assert (len(whole["risk_graph"]), len(whole["matrix_cells"]), whole["risk_graph_labels"]) == (24, 24, "CFPW")
    assert (answer(program.patch(ROUTE, whole)), team.sequence) == (whole, before)
    for patch, name in (
        ({"risk_graph": {"C9 W1": "a"}}, "risk_graph.C9 W1"),
        ({"risk_graph": {"C4 W1": ["z"]}}, "risk_graph.C4 W1"),
        ({"risk_graph": {"C4 W3": "a"}}, "risk_graph.C4 W3"),
        ({"risk_graph_labels": "ABCD"}, "risk_graph_labels"),
        ({"matrix_cells": {"remote critical": "nan"}}, "matrix_cells.remote critical"),
        ({"matrix_cells": 3}, "matrix_cells"),
    ):
        assert faults(program.patch(ROUTE, patch)) == {name}
    assert team.sequence == before


def test_the_grids_calibrate_the_graph_that_the_form_draws(team, browse):
    client = browse(team.safety)
    typed = {"risk_graph_C3_F2_W2": "g", "risk_graph_labels": "SAGW", "matrix_cells_improbable_critical": "0"}
    page = send(Page.at(client, PAGE), typed | {"risk_graph_C4_W3": "b"})
    assert (page.status, set(page.response.context["form"].errors)) == (400, {"risk_graph_C4_W3"})
    assert "A greater risk cannot ask for less" in page.text
    assert send(page, {"risk_graph_C4_W3": "h"}).status == 302
    assert typed.items() <= held(Page.at(client, PAGE)).items()
    log = Page.at(client, "/p/MTC/changes/").text
    assert all(words in log for words in ("Risk graph: C3 F2 W2", "SAGW", "improbable critical"))

    form = assessing(client, function_for(team), "risk_graph")
    assert "S3 A2 W2: g · SIL 4, set by the project" in form.text
    assert "C3" not in form.text
    assert "SIL 4" in live(form, {f"inputs.{name}": value for name, value in PATH.items()}).text


def test_a_cell_that_someone_else_changed_meanwhile_is_kept(team, browse):
    page = Page.at(browse(team.safety), PAGE)
    actions.edit_settings(team.project, {"risk_graph": {"C3 F2 W2": "g"}}, user=team.authority)
    page = send(page, {"risk_graph_C4_W1": "g"})
    assert (page.status, send(page).status) == (412, 302)
    assert AllocationSettings.of(team.project).risk_graph == {"C3 F2 W2": "g", "C4 W1": "g"}


def test_a_stored_path_is_drawn_only_while_its_result_is_current(team, browse):
    function, client = function_for(team), browse(team.viewer)
    assess(team, function, BY_GRAPH)
    run_due()
    assert "with the path C3 F2 W2: f · SIL 3" in client.get(function.get_absolute_url()).text
    actions.edit_settings(team.project, {"risk_graph": {"C3 F2 W2": "g"}}, user=team.safety)
    assert "with the path" not in client.get(function.get_absolute_url()).text
    run_due()
    assert "with the path C3 F2 W2: g · SIL 4" in client.get(function.get_absolute_url()).text
