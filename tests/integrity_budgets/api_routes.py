"""The routes of apportionment and consolidation."""

from tests.api.route import Route
from tests.integrity_budgets.scenes import budget_for, set_thr


def prepare(team):
    team.apportioned = team.raised()
    set_thr(team, team.apportioned, "1e-7")
    team.budget = budget_for(team, team.apportioned)


def tree(team):
    return ["MTC", team.apportioned.reference]


def budget(team):
    return [*tree(team), 1]


def function(team):
    return ["MTC", team.budget.function.number]


ROUTES = [
    Route("GET", "apportionment", tree),
    Route("PATCH", "apportionment", tree, {"thr": "1e-8"}, "safety"),
    Route("POST", "budgets", tree, {"name": "Doors", "weight": 3}, "safety", 201),
    Route("GET", "budget", budget),
    Route("PATCH", "budget", budget, {"fixed": 2e-8}, "safety"),
    Route("POST", "budget_remove", budget, {}, "safety"),
    Route("GET", "achieved_rate", function),
    Route("PATCH", "achieved_rate", function, {"rate": 1e-9, "evidence": "Field data."}, "safety"),
    Route("GET", "consolidation", ["MTC"]),
    Route("GET", "hazardous_events", ["MTC"]),
]
