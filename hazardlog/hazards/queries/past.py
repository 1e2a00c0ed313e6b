"""A sheet as it stood, and how its substance has changed since."""

from hazardlog.accounts.models import User
from hazardlog.core.errors import NotFound
from hazardlog.core.values import is_storable
from hazardlog.hazards.full_sheet import FullSheet, load_one
from hazardlog.hazards.models import Sheet
from hazardlog.hazards.substance import difference
from hazardlog.journal.changes import Line
from hazardlog.journal.models import Entry
from hazardlog.journal.queries import entries, point_at, read
from hazardlog.projects.models import Project


def sheet_as_of(sheet: Sheet, sequence: int) -> FullSheet:
    point = point_at(sheet.project.chain_id, sequence)
    full = load_one(read(Project, point, pk=sheet.project_id)[0], sheet.pk, point)
    if full is None:
        raise NotFound(f"{sheet.reference} had not been raised at entry {sequence}.")
    return full


def changes_since_digest(full: FullSheet, digest: str) -> list[Line]:
    """Empty if the sheet never had that digest."""
    versions = Sheet.history.filter(id=full.sheet.pk, content_digest=digest)
    version = versions.order_by("history_sequence").last() if is_storable(digest) else None
    if version is None:
        return []
    return difference(sheet_as_of(full.sheet, version.history_sequence).substance, full.substance)


def changes_since_last_action(full: FullSheet, user: User, *, among: list[str]) -> tuple[Entry | None, list[Line]]:
    """This person's last entry on the sheet with one of these actions, and what has changed since."""
    own = entries(full.project.chain_id).filter(subject=full.sheet.reference, user=user, action__in=among)
    entry = own.last()
    if entry is None:
        return None, []
    return entry, difference(sheet_as_of(full.sheet, entry.sequence).substance, full.substance)
