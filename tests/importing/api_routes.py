"""The routes that act on what an import made."""

from tests.api.route import Route
from tests.importing.scenes import bring

ROWS = [["ID", "Hazard", "Measure"], ["ZZ-1", "Train overspeeds", "Add radar"]]


def prepare(team):
    team.imported = bring(team, ROWS, choices={"columns": {"Measure": "measures"}}).record


ROUTES = [
    Route("POST", "selection_cite-imported-file", ["MTC"], {"hazards": ["ZZ-1"]}, "safety"),
    Route("POST", "selection_implement-measures", ["MTC"], {"hazards": ["ZZ-1"]}, "safety"),
    Route("POST", "import_strike_out", lambda team: ["MTC", team.imported.number], {"reason": "Wrong file."}, "safety"),
]
