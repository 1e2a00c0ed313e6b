"""Trees made through the real actions, by the Project Safety Engineer."""

from hazardlog.integrity import actions
from tests.integrity.scenes import function_for

APART = {"gate": "and", "common_cause": "They share no supply and no sensor."}


def set_thr(team, sheet, thr, **values):
    actions.edit_target(sheet, {"thr": thr, "source": "The contract.", **values}, user=team.safety, reason="Agreed.")


def budget_for(team, sheet, function=None, **values):
    """For a new function, unless it is given one, or a name that makes it a group."""
    if "name" not in values:
        values["function"] = (function or function_for(team)).number
    return actions.add_budget(sheet, values, user=team.safety)


def achieve(team, function, rate, evidence="Fault tree, issue B."):
    return actions.record_achieved(function, {"rate": rate, "evidence": evidence}, user=team.safety)
