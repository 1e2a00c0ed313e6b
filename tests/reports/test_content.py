import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from hazardlog.core.jobs import run_due
from hazardlog.documents.model import Paragraph
from hazardlog.exchange.reports import write_log_report
from hazardlog.hazards import actions, extensions, substance
from hazardlog.hazards.models import KINDS, Status
from hazardlog.projects.actions import add_element
from tests.integrity.scenes import allocated, assess, function_for, given, over_life, set_life
from tests.integrity_budgets.scenes import APART, achieve, budget_for, set_thr
from tests.reports.reading import absent, body_of, drawn, pdf_pages, squeezed
from tests.team import risk

FORMATS = ("pdf", "docx")
TEXTS = ("title", "description", "assumptions", "mitigation", "found_by", "operating_mode")

# Where the signed content holds a code, the words that are printed for it.
WORDS = {
    ("initial", "risk_class", "code"): "Unacceptable",
    ("initial", "rule"): "cannot be approved",
    ("residual", "risk_class", "code"): "Acceptable with review",
    ("residual", "rule"): "The customer has to be told",
    ("initial", "rate"): "2 × 10⁻⁶ /h",
    ("residual", "rate"): "3 × 10⁻¹⁰ /h",
    ("disposition",): "Duplicate",
    ("exposed_groups",): "Passengers, workers",
    ("causes", "C-001", "human_error"): "Human error",
    ("causes", "C-001", "cots"): "COTS",
    ("accidents", "A-001", "severity"): "Marginal",
    ("measures", "M-001", "kind"): "Protective",
    ("measures", "M-001", "source"): "Warning in a manual",
    ("functions", "SF-01", "level"): "SIL 3",
    ("functions", "SF-01", "thr"): "THR 4 × 10⁻⁸ /h",
    ("target", "THR", "thr"): "4 × 10⁻⁸ /h",
    ("target", "THR", "gate"): "Divided by OR",
    ("budgets", "B-01", "thr"): "SF-01: 4 × 10⁻⁸ /h",
}


def leaves(value, path=()):
    if isinstance(value, dict):
        return [leaf for name, part in value.items() for leaf in leaves(part, (*path, name))]
    return [(path, value)]


def filled_sheet(team):
    other = team.raised()
    values = {name: f'The {name} =1+1 <script> #include "x"' for name in TEXTS} | {
        "description": " ".join(f"word{number}" for number in range(1_500)),
        "element": add_element(team.project, {"name": "Odometry"}, user=team.safety).pk,
        "exposed_groups": ["passengers", "workers"],
        "custom": {"Line": "Northern"},
        "tags": ["winter"],
        "due_on": "2031-05-04",
        "disposition": "duplicate",
        "duplicate_of": other.reference,
        "disposition_justification": "Found twice.",
        "no_mitigation_reason": "The other sheet has it.",
        "initial": {"severity": "1", "rate": "2e-6", "justification": "Nothing guards it."},
        "residual": {"severity": "1", "rate": "3e-10", "justification": "Two channels guard it."},
        "references": [],
    }
    sheet = team.sheet(**values)
    team.cause(sheet, entity="Wheel", human_error=True, cots=True)
    accident = {"title": "Derailment", "damage": "Torn track", "severity": "marginal"}
    actions.add_record(sheet, KINDS["accidents"], accident, user=team.safety)
    team.measure(sheet, "verified", kind="protective", source="warning", due_on="2032-06-07")
    cited = {"title": "Brake tests", "version": "Rev. 7"}
    actions.add_reference(sheet, cited, SimpleUploadedFile("runs.csv", b"1"), user=team.safety)
    actions.add_reference(sheet, {"title": "Rules", "link": "https://example.org/rules"}, None, user=team.safety)
    actions.add_comment(sheet, "Seen on site.", user=team.viewer)
    set_thr(team, sheet, "4e-8")
    budget_for(team, sheet)
    run_due()
    return team.advance(sheet, Status.CLOSED)


def test_a_report_omits_no_field_of_a_sheet_and_cuts_no_long_text(team, monkeypatch):
    full = team.full(filled_sheet(team))
    # The scene leaves no signed field empty, so one that is added has to be filled here, and then printed.
    with monkeypatch.context() as patch:
        patch.setattr(substance, "without_empty", lambda content: content)
        assert set(substance.of(full)) == set(full.substance)
    for name, kind in KINDS.items():
        assert {field for record in full.substance[name].values() for field in record} == set(kind.model.SUBSTANCE)

    signed = [WORDS.get(path, value) for path, value in leaves(full.substance) if path != ("project",)]
    signatures = [text for each in full.approvals for text in (each.name, each.meaning, each.content_digest)]
    beside = ["Metro", "Line", "Closed", "engineer", "winter", "4 May 2031", "7 Jun 2032", "Verified", "Seen on site."]
    assert len(signatures) == 6
    for format in FORMATS:
        body = drawn(team, "sheet", format, full.sheet.reference)
        assert absent([*signed, *signatures, *beside, full.sheet.found_by], body) == []


def test_a_void_signature_is_never_shown_as_an_approval(team):
    sheet = team.sheet(Status.CONTROLLED)
    team.sign(sheet, team.manager)
    actions.edit_sheet(sheet, {"title": "Reworded"}, user=team.safety, reason="Clearer.")
    body = drawn(team, "sheet", "docx", sheet.reference)
    assert (body.count("Notsigned"), body.count("Void:DevelopmentManager")) == (2, 1)


def test_the_log_report_has_its_chapters_and_names_its_source_on_every_page(team, tmp_path):
    team.sheet(Status.CLOSED)
    actions.edit_sheet(team.raised(residual=risk("1B")), {"title": "New title"}, user=team.safety)
    for format in FORMATS:
        assert write_log_report(team.project, tmp_path / format, format) == []
        expected = [
            "The whole log: 2 sheets",
            "Unacceptable Cannot be approved 2 1",
            "Not ready for service: 2 blockers.",
            "With a risk that cannot be accepted 1 HZ-002",
            "Title: New title (was: Train exceeds the permitted speed)",
            *(f"{entry.sequence} · {entry.label}" for entry in team.log()),
        ]
        assert absent(expected, body_of(tmp_path / format, format)) == []
    head = team.log()[-1]
    for page in pdf_pages(tmp_path / "pdf"):
        assert absent([f"entry {head.sequence}", head.hash], squeezed(page)) == []


def test_a_selection_holds_only_its_sheets_and_says_that_readiness_counts_all(team):
    team.sheet(Status.CLOSED, title="Chosen")
    team.raised(title="Left out")
    body = drawn(team, "log", "docx", "status=closed")
    assert (
        absent(["Chosen", "A selection of 1 sheet: status “Closed”", "The log has 2 sheets", "Not ready"], body) == []
    )
    assert "Leftout" not in body


def test_an_empty_project_has_reports_too(team):
    assert "Theloghasnosheetsyet." in drawn(team, "log", "pdf")
    assert "Theprojecthasnosafetyfunctions." in drawn(team, "allocation", "pdf")


def test_a_notice_shows_its_sheets_as_they_stood(team):
    sheet, _, _ = allocated(team, given("2e-8"))
    digest, notice = sheet.content_digest, team.notice(sheet)
    actions.edit_sheet(sheet, {"title": "Later title", "residual": risk("3C")}, user=team.safety)
    actions.add_comment(sheet, "Later remark", user=team.viewer)
    body = drawn(team, "notice", "pdf", notice.code)
    expected = ["Train exceeds the permitted speed", "To Operator", "SIL 3", "no longer covered by it: HZ-001"]
    assert (absent(expected, body), body.count(digest)) == ([], 2)
    assert "Later" not in body
    assert "Marginal" not in body


def test_the_allocation_report_shows_the_working_and_never_a_stale_figure(team):
    set_life(team, 175_200)
    sheet, function, assessment = allocated(team, over_life(conditions=["0.3"]))
    divided = team.sheet()
    set_thr(team, divided, "1e-9", **APART)
    achieve(team, budget_for(team, divided, down_hours=5).function, "1e-2")
    budget_for(team, divided, down_hours=7)
    assess(team, function_for(team), given("3e-7"))
    run_due()
    working = [step[part] for step in assessment.steps for part in ("name", "formula", "text")]
    expected = [*working, *assessment.justifications.values(), APART["common_cause"], "Above its budget"]
    for format in FORMATS:
        assert absent([*expected, function.target.rates], drawn(team, "allocation", format)) == []

    set_life(team, 350_400)
    body = drawn(team, "allocation", "pdf")
    assert absent(["1 stale", "Stale: being recalculated", "THR 3 × 10⁻⁷ /h"], body) == []
    assert squeezed(function.target.rates.removeprefix("THR")) not in body
    assert "Beingrecalculated:thisisthelastresult" in drawn(team, "sheet", "docx", sheet.reference)


@pytest.mark.parametrize(("reference", "shown"), [("HZ-001", True), ("HZ-002", False)])
def test_another_app_adds_a_section(team, monkeypatch, reference, shown):
    first, _ = team.raised(), team.raised()
    section = extensions.ReportSection("Risk model", lambda sheets, point: {first.pk: [Paragraph("One gate")]})
    monkeypatch.setattr(extensions, "report_sections", [section])
    assert ("RiskmodelOnegate" in drawn(team, "sheet", "docx", reference)) is shown
