"""The demonstration's event tree, and limits to hold it against."""

from hazardlog.accounts.models import User
from hazardlog.hazards.models import Sheet
from hazardlog.projects.models import Project
from hazardlog.riskmodels.actions.event_trees import add_event_tree
from hazardlog.riskmodels.actions.settings import edit_risk_settings

SETTINGS = {
    "items": 28,
    "hours_per_year": 5000,
    "group_sizes": {"passengers": 40_000, "workers": 120},
    "individual_upper": "1e-4",
    "individual_lower": "1e-6",
    "fn_limits": {"upper": "2e-2", "lower": "2e-5", "slope": "1.5"},
}

OUTLINE = """
Overlap is long enough | yes | 0.7 | Stops safely
| no | rest
  Driver brakes in time | yes | 0.4 | Hard stop
  | no | rest
    Track ahead | clear | rest | Stops safely
    | staff at work | 0.01 | Track worker is struck
    | train standing | 0.35
      Impact speed | under 25 km/h | rest | Low-speed collision
      | 25 to 50 km/h | 0.17 | Collision
      | over 50 km/h | 0.03 | Collision with overriding
"""

HARMS = ("name", "fatalities", "major_injuries", "minor_injuries", "cost", "group")
OUTCOMES = [
    ("Stops safely", 0, 0, 0, 0, ""),
    ("Hard stop", 0, 0, 2, 2_000, "passengers"),
    ("Track worker is struck", 1, 1, 0, 300_000, "workers"),
    ("Low-speed collision", 0, 2, 40, 900_000, "passengers"),
    ("Collision", 3, 15, 80, 6_000_000, "passengers"),
    ("Collision with overriding", 20, 60, 150, 9_000_000, "passengers"),
]


def follow_hazards(project: Project, sheets: dict[str, Sheet], *, user: User) -> None:
    edit_risk_settings(project, SETTINGS, user=user, reason="Example figures. A real project derives its own limits.")
    values = {
        "name": "Overrun of the movement authority",
        "description": "The probabilities and the harm are example figures, for a train in peak service.",
        "outline": OUTLINE,
        "outcomes": [dict(zip(HARMS, row, strict=True)) for row in OUTCOMES],
    }
    add_event_tree(sheets["overrun"], values, user=user)
