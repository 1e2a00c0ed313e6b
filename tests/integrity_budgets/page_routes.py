"""The pages of apportionment and consolidation, and a scene for them."""

from tests.integrity.scenes import function_for
from tests.integrity_budgets.scenes import achieve, budget_for, set_thr

TREE = "hazards/HZ-001/apportionment/"

PAGES = [
    (TREE, "safety", 200),
    (f"{TREE}edit/", "safety", 200),
    (f"{TREE}add-function/", "safety", 200),
    (f"{TREE}add-group/", "safety", 200),
    (f"{TREE}1/add-function/", "safety", 200),
    (f"{TREE}1/add-group/", "safety", 200),
    (f"{TREE}1/edit/", "safety", 200),
    (f"{TREE}2/remove/", "safety", 200),
    ("functions/{budgeted}/achieved/", "safety", 200),
    ("functions/consolidation/", "viewer", 200),
    ("functions/hazardous-events/", "viewer", 200),
]


def set_scene(team, sheet, text):
    set_thr(team, sheet, "1e-7", source=text)
    budget_for(team, sheet, name=text, gate="and", common_cause=text, independence=text)
    function = function_for(team, name=text)
    budget_for(team, sheet, function, parent=1, down_hours=5)
    achieve(team, function, "1e-3", text)
    return {"budgeted": function.number}
