from hazardlog.riskmodels.actions import acceptance as actions
from hazardlog.riskmodels.actions.settings import edit_risk_settings

ALARP = {
    "principle": "alarp",
    "individual_risk": "1e-5",
    "accident_rate": "4e-3",
    "loss": "1000000",
    "years": "10",
    "justification": "Annex G.1.",
}
COVER = {"name": "Cover", "loss": "500000", "cost": "6000"}
INSTRUCTIONS = {"name": "Instructions", "rate_factor": "50%", "cost": "1000"}


def configure(team, **values):
    edit_risk_settings(team.project, values, user=team.safety)


def argue(team, sheet, *options, **values):
    configure(team, individual_upper="1e-4", individual_lower="1e-6")
    actions.edit_acceptance(sheet, ALARP | values, user=team.safety, reason="Weighed.")
    return [actions.add_option(sheet, option, user=team.safety, reason="Weighed.") for option in options]
