"""Functions and assessments made through the real actions, by the Project Safety Engineer."""

from hazardlog.core.jobs import run_due
from hazardlog.integrity import actions

WHY = "A train is in the section for a tenth of the day."


def given(rate):
    return {"method": "thr", "inputs": {"thr": rate}}


def over_life(severity="catastrophic", conditions=(), **inputs):
    return {
        "method": "lifetime",
        "inputs": {"consequences": [{"severity": severity, "conditions": list(conditions)}], **inputs},
        "justifications": {f"consequences.0.conditions.{index}": WHY for index in range(len(conditions))},
    }


def function_for(team, *sheets, **values):
    return actions.add_function(team.project, {"name": "Supervise the speed", **values}, sheets, user=team.safety)


def condition_for(team, probability="0.1", **values):
    values = {"name": "A train is near", "probability": probability, "justification": WHY, **values}
    return actions.add_condition(team.project, values, user=team.safety)


def assess(team, function, values, mode=0):
    """Its result is still to be calculated."""
    return actions.add_assessment(function.failure_modes.order_by("pk")[mode], values, user=team.safety)


def allocated(team, values, status="assigned"):
    """A sheet in this status, with a function whose one assessment is current."""
    sheet = team.sheet()
    function = function_for(team, sheet)
    assessment = assess(team, function, values)
    run_due()
    return team.advance(sheet, status), function.fresh(), assessment.fresh()


def set_life(team, hours):
    return actions.edit_settings(team.project, {"life_hours": hours}, user=team.safety)
