"""Trees, consolidation and the IEEE 1474.1 check through pages and routes."""

from hazardlog.core.jobs import run_due
from hazardlog.integrity import actions
from hazardlog.projects.actions import add_element
from tests.api.program import PROJECT, SHEET, Program, answer, faults
from tests.integrity.scenes import assess, function_for, given
from tests.integrity_budgets.scenes import APART, achieve, budget_for, set_thr
from tests.pages.reading import Page
from tests.team import risk

TREE = "/p/MTC/hazards/HZ-001/apportionment/"


def send(client, address, **typed):
    form = Page(client, client.get(address)).forms[-1]
    return client.post(address, {name: given[-1] for name, given in form.values.items()} | typed)


def test_an_engineer_builds_a_tree_on_its_pages(team, browse):
    client, _ = browse(team.safety), team.sheet()
    first, second = function_for(team), function_for(team)
    assert f"{TREE}edit/" in client.get("/p/MTC/hazards/HZ-001/").text
    refusal = send(client, f"{TREE}edit/", thr="1e-7 or so", source="Clause 4")
    assert (refusal.status_code, "Clause 4" in refusal.text) == (400, True)
    for address, typed in [
        (f"{TREE}edit/", {"thr": "1e-7", "source": "Clause 4"}),
        (f"{TREE}add-group/", {"name": "Both channels", **APART}),
        (f"{TREE}1/add-function/", {"function": first.number, "down_hours": "5"}),
        (f"{TREE}1/add-function/", {"function": second.number, "down_hours": "5"}),
        ("/p/MTC/functions/1/achieved/", {"rate": "2e-4", "evidence": "Field data."}),
    ]:
        assert send(client, address, **typed).status_code == 302, address
    page = client.get(TREE).text
    assert all(words in page for words in ("THR 1 × 10⁻⁴ /h", "keeps the SIL", "Above its budget", "Σ(1/Tᵢ)"))
    assert "kept from an AND" in client.get("/p/MTC/functions/1/").text
    assert "Above its THR" in client.get("/p/MTC/functions/").text

    assert send(client, f"{TREE}1/edit/", fixed="2e-7").status_code == 302
    assert "Overdrawn" in client.get("/p/MTC/hazards/HZ-001/").text
    assert send(client, f"{TREE}3/remove/").status_code == 302
    assert "gains nothing" in client.get(TREE).text


def test_a_program_builds_a_tree(team):
    program, _, function = Program(team.safety), team.sheet(), function_for(team)
    tree = f"{SHEET}apportionment/"
    assert faults(program.patch(tree, {"thr": 1e-7})) == {"source"}
    answer(program.patch(tree, {"thr": 1e-7, "source": "Clause 4"}))
    budget = answer(program.post(f"{tree}budgets/", {"function": function.number, "fixed": "4e-8"}), 201)
    assert (budget["thr"], budget["sil"], program.read(tree)["left"]) == (4e-8, 3, 6e-8)
    assert answer(program.patch(budget["url"], budget | {"fixed": None}))["thr"] == 1e-7
    held = program.read(f"{PROJECT}functions/1/")
    assert (held["sil"], held["hazards"], held["budgets"][0]["url"]) == (2, ["HZ-001"], budget["url"])
    assert faults(program.patch(f"{PROJECT}functions/1/achieved-rate/", {"rate": 1e-9})) == {"evidence"}


def test_an_element_carries_its_parts_highest_level_and_never_a_stale_one(team):
    def element(name, **values):
        return add_element(team.project, {"name": name, **values}, user=team.authority).pk

    def carried():
        return {row["path"] and row["path"].split()[-1]: row for row in viewer.read(address)["results"]}

    viewer, address = Program(team.viewer), f"{PROJECT}consolidation/"
    train = element("Train")
    unit, brake = (element(name, parent=train) for name in ("Unit", "Brake"))
    element("Radio")
    vital = function_for(team, element=unit)
    assess(team, vital, given("1e-9"))
    assess(team, function_for(team, element=train), given("1e-6"))
    assess(team, function_for(team, element=brake, electronic=False), given("1e-9"))
    function_for(team)
    run_due()
    assert (achieve(team, vital, "1e-9").above_thr, achieve(team, vital, "1.1e-9").above_thr) == (False, True)
    rows = carried()
    assert {name: row["words"] for name, row in rows.items()} == {
        "Radio": "Carries no safety functions",
        "Train": "Carries SIL 4 functions",
        "Brake": "Carries functions with a THR and no SIL",
        "Unit": "Carries SIL 4 functions",
        None: "Carries no assessed functions",
    }
    assert (rows["Train"]["deciding"], rows["Train"]["above_thr"]) == ([1], [1])
    assess(team, vital, given("1e-10"))
    assert [carried()["Train"][name] for name in ("state", "sil", "deciding")] == ["stale", None, [1]]


def test_the_ieee_check_sums_through_trees_and_names_hazards_without_a_figure(team):
    def check():
        found = viewer.read(f"{PROJECT}hazardous-events/")
        return found["verdict"], found["rate"], [each["hazard"] for each in found["without_figure"]]

    viewer, divided, plain, procedural = Program(team.viewer), team.raised(), team.raised(), team.raised()
    team.raised(initial=risk("3C"), residual=risk("3E"))
    assert check() == ("incomplete", None, ["HZ-001", "HZ-002", "HZ-003"])
    actions.edit_target(procedural, {"no_thr_reason": "A rule of work."}, user=team.safety)
    set_thr(team, divided, "1e-9", **APART)
    for _ in range(2):
        achieve(team, budget_for(team, divided, down_hours=5).function, "5e-6")
    function = function_for(team, plain)
    assert check() == ("incomplete", 2.5e-10, ["HZ-002"])
    achieve(team, function, "7.5e-10")
    assert check() == ("met", 1e-9, [])
    achieve(team, function_for(team, divided), "1e-12")
    team.raised(initial=None, residual=None)
    assert check() == ("not_met", 1.001e-9, ["HZ-005"])
