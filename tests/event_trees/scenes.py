from hazardlog.riskmodels.actions.event_trees import add_event_tree
from hazardlog.riskmodels.actions.fault_trees import add_fault_tree

OUTLINE = """Brake | works | rest | Stop
Brake | fails | 0.1
  Track | clear | 0.8 | Stop
  Track | occupied | 0.2 | Collision"""
OUTCOMES = [
    {"name": "Stop"},
    {"name": "Collision", "fatalities": 2, "major_injuries": 2, "minor_injuries": 40, "group": "passengers"},
]
TYPED = {"name": "Overrun", "source": "typed", "frequency": "0.01", "outline": OUTLINE, "outcomes": OUTCOMES}

XML = """<opsa-mef>
<define-event-tree name="Fire">
<define-functional-event name="Alarm"/>
<define-sequence name="Out"/><define-sequence name="Spreads"/>
<define-branch name="Late"><sequence name="Spreads"/></define-branch>
<initial-state><fork functional-event="Alarm">
<path state="yes"><collect-expression><float value="0.75"/></collect-expression><sequence name="Out"/></path>
<path state="no"><collect-expression><float value="0.25"/></collect-expression><branch name="Late"/></path>
</fork></initial-state>
</define-event-tree>
</opsa-mef>"""


def event_tree(team, sheet=None, **values):
    """A collision that counts as 2.6 fatalities, 2e-4 times a year."""
    return add_event_tree(sheet or team.raised(), TYPED | values, user=team.safety)


def logic(event="Valve", **numbers):
    numbers = numbers or {"model": "probability", "probability": "0.05"}
    return {"gates": [{"name": "TOP", "operator": "or", "inputs": [event]}], "events": [{"name": event, **numbers}]}


def fault_tree(team, event="Valve", **numbers):
    return add_fault_tree(team.project, {"name": "Brake fails", "tree": logic(event, **numbers)}, user=team.safety)
