"""The columns of an export. The headings are how a later import knows them, so they are kept for good."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from hazardlog.documents.workbook import Heading, continuation
from hazardlog.hazards.models import RISKS, Disposition, ExposedGroup, Measure
from hazardlog.projects.matrix import Category

YES, NO = "Yes", "No"
CUSTOM = "custom."
_CUSTOM_MARK = "Custom: "


@dataclass(frozen=True)
class Field:
    """`name` is the API's dotted name. A field that is `shown` cannot be changed by an import."""

    name: str
    label: str
    width: int = 16
    kind: Literal["text", "date", "flag", "list", "level", "records"] = "text"
    choices: Mapping[str, object] = field(default_factory=dict, hash=False)
    shown: bool = False

    @property
    def heading(self) -> Heading:
        return Heading(self.label, self.width, quiet=self.shown, dates=self.kind == "date")


def _risk(which: str) -> list[Field]:
    name = which.capitalize()
    return [
        Field(f"{which}.severity", f"{name} severity", 17, "level"),
        Field(f"{which}.frequency", f"{name} frequency", 20, "level"),
        Field(f"{which}.risk_class", f"{name} risk", 17, shown=True),
        Field(f"{which}.rate", f"{name} rate", 15),
        Field(f"{which}.justification", f"{name} justification", 36),
    ]


STAMP = Field("stamp", "Exported from", 28, shown=True)

SHEET = (
    Field("reference", "Reference", 13),
    Field("title", "Title", 38),
    Field("description", "Description", 52),
    Field("status", "Status", 18, shown=True),
    Field("subsystem", "Subsystem", 24),
    Field("causes", "Causes", 46, "records"),
    Field("accidents", "Accidents", 36, "records"),
    *_risk(RISKS[0]),
    Field("mitigation", "Mitigation", 46),
    Field("measures", "Measures", 54, "records"),
    Field("no_mitigation_reason", "Why no mitigation is needed", 30),
    *_risk(RISKS[1]),
    Field("functions", "Safety functions", 40, shown=True),
    Field("thr", "Hazard THR", 18, shown=True),
    Field("references", "References", 40, "records"),
    Field("assignee", "Assignee", 17),
    Field("other_assignees", "Other assignees", 19, "list"),
    Field("group", "Responsible group", 21),
    Field("opened_on", "Date opened", 15, "date"),
    Field("due_on", "Due date", 13, "date"),
    Field("operating_mode", "Operating mode", 19),
    Field("exposed_groups", "Exposed groups", 19, "list", dict(ExposedGroup.choices)),
    Field("assumptions", "Assumptions", 36),
    Field("found_by", "Found by", 20),
    Field("on_interface", "On an interface", 18, "flag"),
    Field("parent", "Parent hazard", 17),
    Field("tags", "Tags", 18, "list"),
    Field("disposition", "Disposition", 15, choices=dict(Disposition.choices)),
    Field("disposition_justification", "Disposition justification", 30),
    Field("duplicate_of", "Duplicate of", 15),
    Field("raised_by", "Raised by", 17, shown=True),
    Field("approvals", "Signatures", 46, shown=True),
    Field("agreement", "Customer's agreement", 28, shown=True),
    Field("notice", "Customer notice", 28, shown=True),
    Field("review_flag", "Flagged for review", 28, shown=True),
)

# For each kind of shared record, its main text and then the rest.
RECORDS = {
    "causes": (
        Field("event", "Feared event"),
        Field("entity", "Dangerous entity"),
        Field("human_error", "Human error", kind="flag"),
        Field("cots", "Bought-in part", kind="flag"),
    ),
    "accidents": (
        Field("title", "Accident"),
        Field("damage", "Damage"),
        Field("severity", "Severity", choices=dict(Category.choices)),
    ),
    "measures": (
        Field("text", "Requirement", 70),
        Field("kind", "Kind", 13, choices=dict(Measure.Effect.choices)),
        Field("source", "Source", 28, choices=dict(Measure.Source.choices)),
        Field("owner", "Owner", 17),
        Field("due_on", "Due date", 13, "date"),
        Field("state", "State", 14, choices=dict(Measure.State.choices), shown=True),
    ),
    "references": (
        Field("title", "Title"),
        Field("version", "Version"),
        Field("link", "Link"),
        Field("file_name", "File", shown=True),
    ),
}

MEASURES = (Field("code", "Measure", 12), *RECORDS["measures"], Field("hazards", "Hazards", 30, shown=True), STAMP)


def plain(heading: str) -> str:
    return " ".join(heading.split()).casefold()


BY_HEADING = {plain(each.label): each for each in (*SHEET, STAMP)}


def custom_field(name: str) -> Field:
    """Headed by its name, unless that could be taken for another column."""
    marked = plain(name) in BY_HEADING or name.startswith((_CUSTOM_MARK, "'")) or continuation(name)
    return Field(CUSTOM + name, f"{_CUSTOM_MARK}“{name}”" if marked else name, 26)


def custom_name(heading: str) -> str:
    marked = heading.startswith(f"{_CUSTOM_MARK}“") and heading.endswith("”")
    return heading[len(_CUSTOM_MARK) + 1 : -1] if marked else heading
