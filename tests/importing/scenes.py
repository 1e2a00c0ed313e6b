"""Small files, imported through the action."""

import csv
import io

from hazardlog.exchange.importing.actions import import_file
from hazardlog.exchange.importing.reading import Choices
from hazardlog.hazards.full_sheet import load

LOG = [
    ["ID", "Hazard", "Cause", "Severity", "Frequency", "Residual severity", "Residual frequency", "Safety requirement"],
    ["A-1", "Train overspeeds", "Odometer drifts", "Catastrophic", "Occasional", "Marginal", "Improbable", "Add radar"],
    ["A-2", "Doors open in motion", "Odometer drifts", "Critical", "Remote", "Marginal", "Improbable", "Add radar"],
    ["A-3", "Points move under a train", "Detection lost", "Critical", "Remote", "Marginal", "Improbable", "Lock them"],
]


def as_csv(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue().encode()


def bring(team, rows, *, name="log.csv", user=None, choices=None, **options):
    data = rows if isinstance(rows, bytes) else as_csv(rows)
    return import_file(team.project, name, data, Choices(**choices or {}), user=user or team.safety, **options)


def outcomes(report):
    return [(row.reference, row.outcome) for row in report.changes]


def sheets(team):
    """Every sheet in full, by reference."""
    project = team.project.fresh()
    return {full.sheet.reference: full for full in load(project, list(project.sheets.order_by("pk")))}


def edited(rows, number, **cells):
    """`number` counts from the first row below the header, and `cells` are named after their columns."""
    rows = [list(row) for row in rows]
    for column, text in cells.items():
        rows[number][rows[0].index(column.replace("_", " "))] = text
    return rows
