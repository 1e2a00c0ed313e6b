"""How a change to a sheet's own fields reads in the log."""

from typing import Any

from hazardlog.hazards.extensions import contributed_words
from hazardlog.hazards.risk import RISKS, risk_of
from hazardlog.journal.changes import Change, Line, differences
from hazardlog.projects.models import Project

_LOGGED = (
    "title",
    "status",
    "opened_on",
    "assignee",
    "accepted",
    "group",
    "description",
    "subsystem",
    "operating_mode",
    "exposed_groups",
    "assumptions",
    "mitigation",
    "no_mitigation_reason",
    "disposition",
    "disposition_justification",
    "duplicate_of",
    "found_by",
    "on_interface",
    "parent",
    "due_on",
    "tags",
    "review_flag",
    "struck_out",
    "agreement",
    "notice",
)


def sheet_lines(change: Change[Any], project: Project) -> list[Line]:
    lines = change.lines(_LOGGED)
    for which in RISKS:
        old, new = (_risk_words(sheet, which, project) for sheet in (change.old, change.new))
        lines += [
            Line(field, label.replace("_", " "), before, after)
            for field, label, before, after in differences(which, f"{which.capitalize()} risk", old, new)
        ]
    old_custom, new_custom = change.values("custom")
    lines += differences("custom", "", dict(old_custom or ()), dict(new_custom or ()))
    old_parts, new_parts = (contributed_words(parts) if parts else {} for parts in change.values("contributed"))
    lines += [
        Line(key, label, old_parts.get((key, label)), new_parts.get((key, label)))
        for key, label in {**old_parts, **new_parts}
        if old_parts.get((key, label)) != new_parts.get((key, label))
    ]
    old_version, new_version = change.values("cells_version")
    if old_version not in (None, new_version):
        label = "Counted under matrix version" if change.record.is_closed else "Matrix version"
        lines.append(Line("matrix_version", label, str(old_version), str(new_version)))
    return lines


def _risk_words(sheet: Any, which: str, project: Project) -> dict[str, str]:
    risk = sheet and risk_of(sheet, which, project.matrix_at(sheet.matrix_version))
    if not risk:
        return {}
    words = {
        "severity": risk.cell.severity.label,
        "frequency": risk.cell.frequency.label,
        "rate": risk.rate_words,
        "risk_class": risk.cell.risk_class.name,
        "rule": risk.cell.risk_class.rule_label,
        "justification": risk.justification,
    }
    now = project.matrix_at(sheet.cells_version).by_key[getattr(sheet, f"{which}_cell")].risk_class
    if (now.code, now.rule) != (risk.cell.risk_class.code, risk.cell.risk_class.rule):
        words["current_risk_class"] = f"{now.name}. {now.rule_label}."
    return {name: text for name, text in words.items() if text}
