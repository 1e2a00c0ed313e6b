"""What `verify` checks beyond the chain: digests, signatures and stored files."""

from collections.abc import Iterator

from hazardlog.core import files
from hazardlog.core.database import chunks
from hazardlog.hazards.full_sheet import FullSheet, load
from hazardlog.hazards.models import APPROVER_ROLES, Reference
from hazardlog.journal.canonical import sha256
from hazardlog.projects.models import Project


def faults() -> Iterator[str]:
    for project in Project.objects.order_by("pk"):
        for sheets in chunks(project.sheets.order_by("pk").iterator(), 1_000):
            for full in load(project, sheets):
                for fault in _sheet_faults(full):
                    yield f"Sheet {full.sheet.reference} of {project.key} {fault}."
        for reference in Reference.objects.filter(project=project).exclude(file_sha256=""):
            if not files.is_intact(reference.file_sha256):
                yield f"The file {reference.file_name} of {reference.code} in {project.key} is missing or altered."


def _sheet_faults(full: FullSheet) -> Iterator[str]:
    sheet = full.sheet
    if full.digest != sheet.content_digest:
        yield "has content that does not match its digest"
    if any(sha256(signature.content) != signature.content_digest for signature in full.signatures):
        yield "has a signature whose content does not match its digest"
    moved_from_outside = sheet.is_closed and (sheet.review_flag or sheet.confirmed_digest == full.digest)
    if not moved_from_outside and any(s.content_digest != full.digest for s in full.approvals):
        yield "has a signature in force on other content"
    signers = {signature.user_id for signature in full.approvals}
    if sheet.is_closed and len(signers) != len(APPROVER_ROLES):
        yield "is closed without the signatures of two people"
