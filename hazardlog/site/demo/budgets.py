"""The demonstration's apportionment, made before any sheet is signed."""

from hazardlog.accounts.models import User
from hazardlog.hazards.models import Sheet
from hazardlog.integrity import actions
from hazardlog.projects.models import Element, Project
from hazardlog.site.demo import files
from hazardlog.site.demo.files import Table, without


def apportion(project: Project, sheets: dict[str, Sheet], *, user: User) -> None:
    tables = files.budgets()
    for name, values in tables["achieved"].items():
        actions.record_achieved(project.functions.get(name=name), values, user=user)
    for key, told in tables["hazard"].items():
        actions.edit_target(sheets[key], without(told, "parts"), user=user)
        _divide(project, sheets[key], None, told.get("parts", []), user)


def _divide(project: Project, sheet: Sheet, parent: int | None, parts: list[Table], user: User) -> None:
    for told in parts:
        values = without(told, "parts", "achieved") | {"parent": parent}
        if described := told.get("function"):
            element = Element.objects.get(project=project, name=described["element"])
            function = actions.add_function(project, described | {"element": element.pk}, user=user)
            actions.record_achieved(function, told["achieved"], user=user)
            values["function"] = function.number
        budget = actions.add_budget(sheet, values, user=user)
        _divide(project, sheet, budget.number, told.get("parts", []), user)
