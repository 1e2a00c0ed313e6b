"""The tables of one hazard sheet."""

from hazardlog.core.template_parts import moment
from hazardlog.core.text import day
from hazardlog.documents.model import Block, Cell, Column, Facts, Paragraph, Run, Table, cell
from hazardlog.exchange.reports.common import NONE, NOT_ASSESSED, dotted, given
from hazardlog.hazards.full_sheet import FullSheet
from hazardlog.hazards.models import Measure, Reference, Signature
from hazardlog.hazards.models.approval import APPROVER_ROLES
from hazardlog.hazards.risk import Risk

Row = list[Cell | str]


def causes(full: FullSheet) -> list[Block]:
    rows: list[Row] = [
        [each.code, each.summary, dotted(each.human_error and "Human error", each.cots and "Bought-in (COTS) part")]
        for each in full.causes
    ]
    return (
        [Table([Column("Cause", 20), Column("Entity and feared event", 60), Column("Marked as", 20)], rows)]
        if rows
        else []
    )


def accidents(full: FullSheet) -> list[Block]:
    rows: list[Row] = [
        [each.code, cell(each.title, each.damage), each.get_severity_display()] for each in full.accidents
    ]
    return (
        [Table([Column("Accident", 20), Column("What may follow", 60), Column("Severity", 20)], rows)] if rows else []
    )


def risks(full: FullSheet) -> list[Block]:
    labels = ("Class", "Severity", "Frequency", "Justification")
    initial, residual = _risk(full.initial, "Unmitigated: {}"), _risk(full.residual, "{}")
    rows: list[Row] = [
        [cell(label, style="muted"), *both] for label, *both in zip(labels, initial, residual, strict=True) if any(both)
    ]
    blocks: list[Block] = [Table([Column("", 20), Column("Initial risk", 40), Column("Residual risk", 40)], rows)]
    if full.sheet.matrix_version != full.project.matrix_version and (full.initial or full.residual):
        versions = f"version {full.sheet.matrix_version} of the matrix, which is now at {full.project.matrix_version}"
        blocks.append(Paragraph(f"Rated under {versions}.", "muted"))
    return blocks


def _risk(risk: Risk | None, rule: str) -> Row:
    if risk is None:
        return [NOT_ASSESSED, "", "", ""]
    rated = risk.cell.risk_class
    return [
        cell(rated.name, rule.format(rated.rule_label).capitalize(), style="strong", colour=rated.colour),
        risk.cell.severity.label,
        dotted(risk.cell.frequency.label, risk.rate_words),
        risk.justification,
    ]


def mitigation(full: FullSheet) -> list[Block]:
    sheet = full.sheet
    blocks: list[Block] = []
    if pairs := given([("Mitigation", sheet.mitigation), ("Why none is needed", sheet.no_mitigation_reason)]):
        blocks.append(Facts(pairs))
    if full.measures:
        columns = [Column("Measure", 20), Column("Requirement", 60), Column("Progress", 20)]
        blocks.append(Table(columns, [_measure(each) for each in full.measures]))
    return blocks or [Paragraph("None is recorded.", "muted")]


def _measure(measure: Measure) -> Row:
    notes = (measure.owner and measure.owner.name, measure.due_on and f"Due {day(measure.due_on)}")
    return [
        measure.code,
        cell(measure.text, dotted(measure.get_kind_display(), measure.get_source_display())),
        cell(measure.get_state_display(), "\n".join(note for note in notes if note)),
    ]


def references(full: FullSheet) -> list[Block]:
    if not full.references:
        return [Paragraph("None.", "muted")]
    rows: list[Row] = [[each.code, _reference(each)] for each in full.references]
    return [Table([Column("", 20), Column("", 80)], rows)]


def _reference(reference: Reference) -> Cell:
    runs = [Run(reference.summary)]
    if reference.link:
        runs.append(Run(f"\n{reference.link}", "muted"))
    if reference.file_name:
        runs += [Run(f"\n{reference.file_name}, with SHA-256\n", "muted"), Run(reference.file_sha256, "code")]
    return Cell(runs)


def approval(full: FullSheet) -> list[Block]:
    sheet = full.sheet
    pairs: list[tuple[str, Cell | str]] = [(role.label, _signed(full.approval_as(role))) for role in APPROVER_ROLES]
    pairs += [
        (f"Void: {signature.get_role_display()}", _void(signature))
        for signature in full.signatures
        if signature.voided_at
    ]
    needs_agreement = full.residual and full.residual.cell.risk_class.rule == "agreement"
    pairs += given(
        [
            ("Customer's agreement", str(sheet.agreement) if sheet.agreement else NONE if needs_agreement else ""),
            ("Customer notice", str(sheet.notice or "")),
            ("Content digest", cell(full.digest, style="code")),
        ]
    )
    if any(signature.content_digest != full.digest for signature in full.approvals):
        caution = "The content has changed since it was signed. The signatures stand for the digest beside them."
        return [Paragraph(caution, colour="orange"), Facts(pairs)]
    return [Facts(pairs)]


def _signed(signature: Signature | None) -> Cell:
    if signature is None:
        return cell("Not signed", style="muted")
    said = Run(f", signed on {moment(signature.signed_at)}\n{signature.meaning}\n")
    return Cell(
        [Run(signature.name, "strong"), said, Run("Signed content ", "muted"), Run(signature.content_digest, "code")]
    )


def _void(signature: Signature) -> Cell:
    signed = f"{signature.name} signed content {signature.content_digest[:12]} on {moment(signature.signed_at)}."
    return cell(f"{signed} Void since {moment(signature.voided_at)}: {signature.void_reason}", style="muted")
