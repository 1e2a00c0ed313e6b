"""An event tree offers its figures to an argument, and never changes them."""

from hazardlog.hazards.actions import edit_sheet
from hazardlog.riskmodels.actions.acceptance import edit_acceptance
from hazardlog.riskmodels.actions.event_trees import edit_event_tree
from hazardlog.riskmodels.models import Acceptance
from tests.acceptance.scenes import argue, configure
from tests.acceptance.test_ways_in import PAGE, ROUTE, send
from tests.api.program import Program
from tests.event_trees.scenes import OUTCOMES, event_tree

STALE = "The event tree no longer agrees"


def test_figures_are_offered_and_taken_only_on_saving(team, browse):
    client, program, sheet = browse(team.engineer), Program(team.viewer), team.sheet()
    argue(team, sheet)
    tree = event_tree(team, sheet, outcomes=[OUTCOMES[0], OUTCOMES[1] | {"cost": 300_000}])
    assert program.read(ROUTE)["event_tree"]["individual_risk"] is None
    configure(team, group_sizes={"passengers": 100})
    assert STALE in client.get("/p/MTC/hazards/HZ-001/").text
    assert send(client, f"{PAGE}edit/?take=1").status_code == 302
    record = Acceptance.of(sheet)
    assert (record.accident_rate, record.individual_risk, record.loss) == ("2e-4", "5.2e-6", "1000000")
    assert STALE not in client.get(PAGE).text

    digest = sheet.fresh().content_digest
    edit_event_tree(tree, {"frequency": "0.1"}, user=team.safety)
    assert "Accident rate: 2 × 10⁻⁴ /year here, and 0.002 /year in the tree." in program.read(ROUTE)["differences"]
    assert (Acceptance.of(sheet).accident_rate, sheet.fresh().content_digest) == ("2e-4", digest)
    edit_event_tree(tree, {"outcomes": [{"name": "Stop"}, {"name": "Collision"}]}, user=team.safety)
    assert "It gives no figures at present." in client.get(PAGE).text


def test_the_curve_is_taken_from_the_tree(team, browse):
    client, sheet = browse(team.engineer), team.sheet()
    tree = event_tree(team, sheet)
    assert send(client, f"{PAGE}edit/?principle=fn_limits&take=1", share="5%", justification="Tree.").status_code == 302
    assert Acceptance.of(sheet).points == [{"fatalities": "2", "frequency": "2e-4"}]
    assert STALE not in client.get(PAGE).text
    edit_event_tree(tree, {"frequency": "0.1"}, user=team.safety)
    assert "0.002 /year at N = 2" in client.get(PAGE).text


def test_the_sheet_warns_of_an_argument_whose_figures_are_left_behind(team, browse):
    sheet, program = team.sheet(), Program(team.viewer)

    def warnings():
        return " ".join(program.read(ROUTE.partition("acceptance")[0])["warnings"])

    argue(team, sheet)
    assert "argument" not in warnings()
    event_tree(team, sheet)
    assert "The acceptance argument differs from the event tree. Accident rate" in warnings()

    game = {"principle": "game", "citation": "Line 1", "reference_rate": "1e-8", "rate": "1.001e-9"}
    edit_acceptance(sheet, game, user=team.safety)
    edit_sheet(sheet, {"residual": {"rate": "1.01e-9"}}, user=team.safety)
    assert "argument" not in warnings()
    edit_sheet(sheet, {"residual": {"rate": "4e-8"}}, user=team.safety)
    words = "The GAME argument rests on 1 × 10⁻⁹ /h"
    assert words in warnings()
    assert words in browse(team.viewer).get(PAGE).text
