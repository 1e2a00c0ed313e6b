"""The demonstration's ALARP argument, made before any sheet is signed."""

from hazardlog.accounts.models import User
from hazardlog.hazards.full_sheet import load
from hazardlog.hazards.models import Sheet
from hazardlog.projects.models import Project
from hazardlog.riskmodels.actions import acceptance as actions
from hazardlog.riskmodels.actions.settings import edit_risk_settings

_FIGURES = {"individual_upper": "1e-4", "individual_lower": "1e-6", "gross_disproportion": "3", "currency": "€"}
_ARGUMENT = {
    "principle": "alarp",
    "individual_risk": "2e-5",
    "accident_rate": "0.02",
    "loss": "1500000",
    "years": "25",
    "justification": "The accident rate is that of the two curved platforms with the driver's monitor alone. The loss "
    "is the mean of a death and a major injury, with the line closed for a day. The most exposed person boards there "
    "twice a day, in the peak.",
}
_SCANNERS = {
    "name": "Scan the gap before departure",
    "rate_factor": "0.2",
    "cost": "180000",
    "yearly_cost": "4000",
    "decision": "adopted",
}
_OTHERS = [
    {
        "name": "Fit sloping fillers, so that nobody can stand in the gap",
        "rate_factor": "0.7",
        "cost": "35000",
        "decision": "adopted",
        "grounds": "They can be fitted with the platform doors, at no loss of service.",
    },
    {
        "name": "Staff both platforms throughout the service",
        "rate_factor": "0.4",
        "yearly_cost": "260000",
        "decision": "rejected",
        "grounds": "It costs fourteen times its benefit even with no scanner.",
    },
    {
        "name": "Rebuild both platforms straight",
        "rate": "2e-4",
        "cost": "14000000",
        "decision": "rejected",
        "grounds": "The tunnel would have to be widened, with both stations closed for a year.",
    },
]


def argue(project: Project, sheet: Sheet, *, user: User) -> None:
    edit_risk_settings(project, _FIGURES, user=user)
    actions.edit_acceptance(sheet, _ARGUMENT, user=user)
    scanner = load(project, [sheet.fresh()])[0].measures[0]
    actions.add_option(sheet, {**_SCANNERS, "measure": scanner.number}, user=user)
    for option in _OTHERS:
        actions.add_option(sheet, option, user=user)
