"""The pages of a fault tree's links and drawing, and a scene for them."""

from hazardlog.core.jobs import run_due
from hazardlog.riskmodels.actions.event_links import link_event
from hazardlog.riskmodels.actions.rate_links import link_rate
from tests.tree_links.scenes import tree_for

PAGES = [
    ("fault-trees/{linked_tree}/drawing/", "viewer", 302),
    ("fault-trees/{linked_tree}/drawing/svg/", "viewer", 200),
    ("fault-trees/{linked_tree}/supply/", "safety", 200),
    ("fault-trees/{linked_tree}/links/new/?event=RELAY", "safety", 200),
    ("fault-trees/{linked_tree}/links/{event_link}/remove/", "safety", 200),
    ("hazards/HZ-001/fault-trees/", "viewer", 302),
    ("hazards/HZ-001/fault-trees/link/", "safety", 200),
    ("hazards/HZ-001/fault-trees/residual/update/", "safety", 200),
    ("hazards/HZ-001/fault-trees/residual/unlink/", "safety", 200),
]


def set_scene(team, sheet, text):
    tree = tree_for(team, text, text, rate="1e-5")
    run_due()
    link_rate(sheet, "residual", tree.number, user=team.safety)
    link = link_event(tree, {"event": "RELAY", "hazard": sheet.reference}, user=team.safety)
    return {"linked_tree": tree.number, "event_link": link.pk}
