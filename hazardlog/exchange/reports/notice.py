"""A customer notice (AREMA 17.3.5, H.6), with its sheets as they stood when it was recorded."""

from hazardlog.core.database import chunks
from hazardlog.core.errors import NotFound
from hazardlog.core.template_parts import moment
from hazardlog.core.text import counted, day
from hazardlog.documents.model import Block, Column, Document, Facts, Heading, Paragraph, Section, Table, cell
from hazardlog.exchange.reports.common import Pairs, document
from hazardlog.exchange.reports.log import hazard_list
from hazardlog.exchange.reports.sheets import chapter_of_sheets
from hazardlog.hazards.models import Notice, Sheet
from hazardlog.journal.queries import entries, point_at, read
from hazardlog.projects.models import Project


def get_notice(project: Project, code: str) -> Notice:
    """By its number or its code."""
    digits = code.removeprefix("N-")
    is_number = digits.isascii() and digits.isdigit() and len(digits) < 10
    notice = project.notices.select_related("recorded_by").filter(number=int(digits)).first() if is_number else None
    if notice is None:
        raise NotFound("This project has no such notice.")
    return notice


def notice_report(project: Project, code: str) -> Document:
    notice = get_notice(project, code)
    point = point_at(
        project.chain_id, Notice.history.filter(id=notice.pk).earliest("history_sequence").history_sequence
    )
    entry, then = entries(project.chain_id).get(sequence=point.sequence), read(Project, point, pk=project.pk)[0]
    items = list(notice.items.values_list("sheet", "content_digest", "sheet__content_digest", "sheet__notice"))
    digests = {pk: digest for pk, digest, *_ in items}
    changed = {pk for pk, digest, now, covered in items if digest != now or not covered}
    sheets = [sheet for ids in chunks(digests) for sheet in read(Sheet, point, pk__in=ids)]
    # The order is not part of the history, and a reference never changes.
    order = dict(notice.items.values_list("sheet", "sheet__sort_key"))
    sheets.sort(key=lambda sheet: order[sheet.pk])
    for sheet in sheets:
        sheet.project = then

    addressed = [("To", notice.recipient), ("Date", day(notice.on))]
    recorded: Pairs = [
        ("Product", then.name),
        ("Recorded by", f"{notice.recorded_by.name}, on {moment(entry.at)}"),
        ("Sheets as at", f"Entry {entry.sequence} of the change log"),
        ("Hash of that entry", cell(entry.hash, style="code")),
    ]
    blocks: list[Block] = [
        Heading("Notice of hazards", 1, "1"),
        Facts([*addressed, *recorded]),
        Paragraph(
            f"This is written notice of the {counted(len(sheets), 'hazard')} listed below. "
            "Each sheet follows in full, as it stood when the notice was recorded."
        ),
    ]
    if stale := [sheet.reference for sheet in sheets if sheet.pk in changed]:
        words = f"Changed since this notice was recorded, and no longer covered by it: {', '.join(stale)}."
        blocks.append(Paragraph(words, colour="orange"))
    blocks += [
        Heading("Hazards", 2),
        hazard_list(sheets),
        Heading("Content digests", 2),
        Paragraph("The notice covers a sheet for as long as its content has this SHA-256 digest.", "muted"),
        Table(
            [Column("Reference", 20), Column("Digest", 80)],
            [[sheet.reference, cell(digests[sheet.pk], style="code")] for sheet in sheets],
        ),
    ]
    sections = [Section("Notice", blocks), *chapter_of_sheets("2", then, sheets, point)]
    return document(project, f"Customer notice {notice.code}", sections, addressed)
