"""The routes of reports."""

from hazardlog.exchange.reports.requests import ask_for_report
from tests.api.route import Route


def prepare(team):
    team.report = ask_for_report(team.project, "sheet", "docx", team.raised().reference, user=team.viewer)


def report(team):
    return ["MTC", team.report.pk]


def request(team):
    return {"kind": "sheet", "format": "docx", "subject": team.report.subject}


ROUTES = [
    Route("GET", "reports", ["MTC"]),
    Route("POST", "reports", ["MTC"], request, status=201, computes_only=True),
    Route("GET", "report", report),
    Route("GET", "report_file", report),
]
