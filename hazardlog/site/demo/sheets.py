"""Writing the demonstration's breakdown and sheets, each by the person who would have."""

from dataclasses import dataclass, field
from typing import Any

from hazardlog.accounts.models import User
from hazardlog.hazards import actions
from hazardlog.hazards.models import KINDS, Measure, Sheet
from hazardlog.projects.actions import add_element
from hazardlog.projects.models import Project
from hazardlog.site.demo.files import Table, attachment, day

# What a hazard's table says about its fate, and `story` acts out. The rest is the sheet's content.
_FATE = ("key", "stage", "by", "assignee", "other_assignees", "group", "events", "agreement", "notified")


@dataclass
class Hazard:
    told: Table
    sheet: Sheet
    # Each measure that this sheet brought in, with its table.
    measures: list[tuple[Measure, Table]] = field(default_factory=list)


class Writer:
    def __init__(self, project: Project, team: dict[str, User], told: Table) -> None:
        self.project, self.team, self.told = project, team, told
        self.elements: dict[str, int] = {}
        self.shared: dict[tuple[str, str], Any] = {}
        self.references: dict[str, str] = {}

    def write(self, hazards: list[Table]) -> list[Hazard]:
        for part in self.told["breakdown"]:
            values = part | {"parent": self.elements[part["parent"]] if "parent" in part else None}
            self.elements[part["name"]] = add_element(self.project, values, user=self.team["safety"]).pk
        return [self._raise(told) for told in hazards]

    def _raise(self, told: Table) -> Hazard:
        author = self.team[told.get("by", "engineer")]
        hazard = Hazard(told, actions.raise_sheet(self.project, self._content(told), user=author))
        if "key" in told:
            self.references[told["key"]] = hazard.sheet.reference
        for kind in KINDS:
            for item in told.get(kind, ()):
                if isinstance(item, dict):
                    self._add(hazard, kind, item, author)
                elif (kind, item) in self.shared:
                    actions.link_record(hazard.sheet, self.shared[kind, item], user=author)
                else:
                    self.shared[kind, item] = self._add(hazard, kind, self.told[kind][item], author)
        return hazard

    def _content(self, told: Table) -> Table:
        values = _dated({name: value for name, value in told.items() if name not in (*_FATE, *KINDS)})
        values["element"] = self.elements[told["element"]]
        return values | {name: self.references[told[name]] for name in ("parent", "duplicate_of") if name in told}

    def _add(self, hazard: Hazard, kind: str, told: Table, author: User) -> Any:
        values = _dated({name: value for name, value in told.items() if name not in ("state", "file")})
        if "file" in told:
            return actions.add_reference(hazard.sheet, values, attachment(told["file"]), user=author)
        if kind == "measures":
            values["owner"] = self.team[told.get("owner", hazard.told.get("assignee", "engineer"))].username
        record = actions.add_record(hazard.sheet, KINDS[kind], values, user=author)
        if kind == "measures":
            hazard.measures.append((record, told))
        return record


def _dated(values: Table) -> Table:
    return {name: day(value) if name in ("opened_on", "due_on") else value for name, value in values.items()}
