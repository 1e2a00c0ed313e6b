"""The routes of a fault tree's links and drawing."""

from hazardlog.riskmodels.actions.event_links import link_event
from tests.api.route import Route
from tests.tree_links.scenes import resting_on_a_tree


def prepare(team):
    team.resting, team.linked_tree = resting_on_a_tree(team)
    values = {"event": "RELAY", "hazard": team.resting.reference}
    team.event_link = link_event(team.linked_tree, values, user=team.safety)


def sheet(team):
    return ["MTC", team.resting.reference]


def tree(team):
    return ["MTC", team.linked_tree.number]


def link(team):
    return [*tree(team), team.event_link.pk]


def initial(team):
    return {"which": "initial", "fault_tree": team.linked_tree.number}


ROUTES = [
    Route("GET", "fault_tree_drawing", tree),
    Route("GET", "event_links", tree),
    Route("POST", "event_links", tree, lambda team: {"event": "TOP", "hazard": team.resting.reference}, "safety", 201),
    Route("GET", "event_link", link),
    Route("DELETE", "event_link", link, None, "safety", 204),
    Route("GET", "hazard_fault_trees", sheet),
    Route("POST", "hazard_fault_tree_link", sheet, initial, "safety"),
    Route("POST", "hazard_fault_tree_unlink", sheet, {"which": "residual"}, "safety"),
    Route("POST", "hazard_fault_tree_update", sheet, {"which": "residual", "rate": 2e-10}, "safety"),
]
