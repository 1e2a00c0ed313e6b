"""One action on many sheets, each of which succeeds or fails by itself."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from hazardlog.accounts.models import User
from hazardlog.core.database import chunks
from hazardlog.core.errors import DomainError, Invalid
from hazardlog.hazards.models import Sheet
from hazardlog.journal.verbs import Verb
from hazardlog.projects.access import write
from hazardlog.projects.models import Project

MAX_SELECTION = 1_000
# The project's lock is given up between batches, so that a long selection holds nobody up for long.
SHEETS_IN_A_BATCH = 50


@dataclass(frozen=True)
class Outcome:
    sheet: Sheet
    error: DomainError | None


def on_selection(
    project: Project,
    sheets: Sequence[Sheet],
    verb: Verb,
    act: Callable[[Sheet], object],
    *,
    user: User,
    reason: str = "",
) -> list[Outcome]:
    """`act` calls the action for one sheet, which does its own checks. The entries share `verb`."""
    if not 1 <= len(sheets) <= MAX_SELECTION:
        raise Invalid({"hazards": f"Select from 1 to {MAX_SELECTION:,} sheets."})
    outcomes = []
    for piece in chunks(sheets, SHEETS_IN_A_BATCH):
        with write(project, verb, None, user=user, reason=reason):
            for sheet in piece:
                try:
                    act(sheet)
                except DomainError as error:
                    outcomes.append(Outcome(sheet, error))
                else:
                    outcomes.append(Outcome(sheet, None))
    return outcomes
