"""The fields that a spreadsheet's column can be mapped to, by the API's dotted name."""

CUSTOM = "custom"

_RISK_PARTS = {
    "severity": "severity",
    "frequency": "frequency",
    "index": "risk index, such as 1C",
    "rate": "rate",
    "risk_class": "risk class",
    "justification": "risk's justification",
}

FIELDS: dict[str, str] = {
    "reference": "Reference (ID)",
    "title": "Title",
    "description": "Description",
    "opened_on": "Date opened",
    "subsystem": "Subsystem",
    "operating_mode": "Operating mode",
    "exposed_groups": "Exposed groups",
    "causes": "Causes",
    "causes.entity": "Dangerous entity of a cause",
    "accidents": "Accidents",
    "accidents.damage": "Damage of an accident",
    **{f"initial.{part}": f"Initial {label}" for part, label in _RISK_PARTS.items()},
    "mitigation": "Mitigation",
    "measures": "Measures",
    "no_mitigation_reason": "Reason why no mitigation is needed",
    **{f"residual.{part}": f"Residual {label}" for part, label in _RISK_PARTS.items()},
    "references": "Referenced documents",
    "assumptions": "Assumptions",
    "assignee": "Assignee",
    "group": "Responsible group",
    "due_on": "Due date",
    "found_by": "How it was found",
    "tags": "Tags",
    "status": "Status in the file",
    CUSTOM: "Custom field",
}

# Several columns can be mapped to one of these. Any other field takes one column.
REPEATABLE = frozenset(
    {
        CUSTOM,
        "title",
        "description",
        "causes",
        "accidents",
        "measures",
        "references",
        "mitigation",
        "assumptions",
        "initial.justification",
        "residual.justification",
    }
)
