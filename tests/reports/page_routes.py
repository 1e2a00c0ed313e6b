"""The pages of reports, and one that is ready."""

from hazardlog.exchange.reports.requests import ask_for_report

PAGES = [
    ("reports/", "viewer", 200),
    ("reports/?q=<i>&status=closed", "viewer", 200),
    ("reports/{report}/", "viewer", 200),
    ("reports/{report}/file/", "viewer", 200),
]


def set_scene(team, sheet, text):
    return {"report": ask_for_report(team.project, "sheet", "docx", sheet.reference, user=team.viewer).pk}
