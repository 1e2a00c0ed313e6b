"""How every action on one sheet begins, and how every edit of one ends."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from hazardlog.accounts.models import User
from hazardlog.core.errors import Invalid, Overtaken
from hazardlog.core.text import listing
from hazardlog.core.values import clean_reason
from hazardlog.hazards import requirements, workflow
from hazardlog.hazards.actions.settle import settle
from hazardlog.hazards.full_sheet import FullSheet, load_one
from hazardlog.hazards.models import Sheet, Status
from hazardlog.hazards.queries import sheet_as_of
from hazardlog.hazards.workflow import Step
from hazardlog.journal import batch as batches
from hazardlog.journal.verbs import Verb
from hazardlog.projects.access import Access, write
from hazardlog.projects.models import Project


@contextmanager
def begin(
    step: Step, sheet: Sheet, user: User, reason: str = "", verb: Verb | None = None
) -> Iterator[tuple[Access, FullSheet]]:
    """Lock, read the sheet afresh and check the person. The block checks its input, then the state."""
    with write(sheet.project, verb or step.verb, None, user=user, reason=reason) as access:
        full = load_one(access.project, sheet.pk)
        assert full is not None
        step.require_person(access, full)
        clean_reason(reason, required=step.needs_reason)
        yield access, full


@contextmanager
def taking(step: Step, sheet: Sheet, user: User, reason: str = "") -> Iterator[FullSheet]:
    """A step that has no input but a reason. The sheet is saved when the block ends."""
    with begin(step, sheet, user, reason) as (access, full):
        step.require_state(access, full)
        yield full
        full.sheet.save()


@contextmanager
def editing(sheet: Sheet, user: User, reason: str, verb: Verb | None = None) -> Iterator[tuple[Access, FullSheet]]:
    """Any change to what a sheet says, its links included."""
    with begin(workflow.EDIT, sheet, user, reason, verb) as (access, full):
        touches = batches.current().touches
        before = len(touches)
        yield access, full
        workflow.EDIT.require_state(access, full)
        if len(touches) > before:
            finish_edit(access.project, [full.sheet], reason)


def require_same_list(full: FullSheet, revision: int | None, name: str) -> None:
    """Before one of the sheet's lists is replaced: refuse if it has changed since the revision that was seen."""
    if revision in (None, full.sheet.revision):
        return
    seen = Sheet.history.filter(id=full.sheet.pk, revision=revision).first()
    then = seen and getattr(sheet_as_of(full.sheet, seen.history_sequence), name)
    if then is None or list(map(str, then)) != list(map(str, getattr(full, name))):
        raise Overtaken.on(name.replace("_", " "))


def require_reason_under_control(sheets: Sequence[Sheet], reason: str) -> None:
    controlled = [sheet for sheet in sheets if sheet.status == Status.CONTROLLED]
    if controlled and not clean_reason(reason, required=False):
        raise Invalid({"reason": f"Give a reason: this changes {listing(controlled)}, under configuration control."})


def finish_edit(project: Project, sheets: Sequence[Sheet], reason: str) -> None:
    """Under control an edit needs a reason, and a sheet that has been submitted has to stay complete."""
    require_reason_under_control(sheets, reason)
    for full in settle(project, [sheet.pk for sheet in sheets], "The content was edited."):
        if full.sheet.status in (Status.PENDING, Status.CONTROLLED):
            refusal = f"{full.sheet.reference} is {full.sheet.get_status_display()}, and has to stay complete."
            requirements.require(requirements.completeness(full), refusal)
