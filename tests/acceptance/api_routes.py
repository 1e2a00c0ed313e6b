"""The routes of a hazard's acceptance argument."""

from tests.acceptance.scenes import COVER, INSTRUCTIONS, argue
from tests.api.route import Route


def prepare(team):
    team.argued = team.raised()
    argue(team, team.argued, COVER)


def argument(team):
    return ["MTC", team.argued.reference]


def option(team):
    return [*argument(team), 1]


ROUTES = [
    Route("GET", "acceptance", argument),
    Route("PATCH", "acceptance", argument, {"years": 20}, "safety"),
    Route("GET", "acceptance_combination", argument),
    Route("POST", "acceptance_options", argument, INSTRUCTIONS, "safety", 201),
    Route("GET", "acceptance_option", option),
    Route("PATCH", "acceptance_option", option, {"decision": "adopted"}, "safety"),
    Route("POST", "acceptance_option_remove", option, {}, "safety"),
]
