"""Who holds a sheet (AREMA 17.3.5, H.1 and H.2)."""

from collections.abc import Sequence

from django.db.models import Q

from hazardlog.accounts.models import User
from hazardlog.core.errors import Invalid, Refused
from hazardlog.core.values import Problems, set_fields
from hazardlog.hazards import workflow
from hazardlog.hazards.actions.begin import begin, require_same_list, taking
from hazardlog.hazards.actions.settle import settle, void
from hazardlog.hazards.actions.tell import tell
from hazardlog.hazards.full_sheet import FullSheet, load
from hazardlog.hazards.models import Measure, OtherAssignee, Sheet, Signature, Status
from hazardlog.projects.models import Project
from hazardlog.projects.queries import worker_named
from hazardlog.projects.roles import Permission, Role


def assign_sheet(
    sheet: Sheet,
    assignee: str | None,
    other_assignees: Sequence[str] | None = None,
    group: str | None = None,
    *,
    user: User,
    reason: str = "",
    revision: int | None = None,
) -> Sheet:
    """People are given by user name. `other_assignees` and `group` stay as they are when None."""
    with begin(workflow.ASSIGN, sheet, user, reason) as (access, full):
        sheet, problems = full.sheet, Problems()
        sheet.require_unchanged(revision, ["assignee", "group"])
        if other_assignees is not None:
            require_same_list(full, revision, "other_assignees")
        with problems.gather():
            if not assignee:
                raise Invalid({"assignee": "Choose who is to hold the sheet."})
            person = worker_named(access.project, assignee, "assignee")
        others = set(full.other_assignees)
        with problems.gather():
            if not isinstance(other_assignees, list | tuple | None):
                raise Invalid({"other_assignees": "Give a list of user names."})
            if other_assignees is not None:
                others = {worker_named(access.project, name, "other_assignees") for name in other_assignees}
        with problems.gather():
            set_fields(sheet, {} if group is None else {"group": group}, ["group"])
        problems.check()
        workflow.ASSIGN.require_state(access, full)

        if person != sheet.assignee:
            sheet.assignee, sheet.accepted = person, False
            tell([person], "Assigned to you", [sheet])
            void_assignees_signature(full)
        regrouped = "group" in sheet.changed_fields()
        sheet.save()
        others.discard(person)
        tell(others - set(full.other_assignees), "Also assigned to you", [sheet])
        set_others(full, others)
        if regrouped:  # The group is among the words that a search finds.
            settle(access.project, [sheet.pk], "The sheet was assigned.")
    return sheet


def accept_sheet(sheet: Sheet, *, user: User) -> Sheet:
    with taking(workflow.ACCEPT, sheet, user) as full:
        if full.sheet.accepted:
            raise Refused(f"You have already accepted {sheet.reference}.")
        full.sheet.accepted = True
    return full.sheet


def decline_sheet(sheet: Sheet, *, user: User, reason: str) -> Sheet:
    with taking(workflow.DECLINE, sheet, user, reason) as full:
        if full.sheet.accepted and full.sheet.status != Status.ASSIGNED:
            raise Refused(f"{sheet.reference} has been submitted. Ask the Safety Authority to reassign it.")
        full.sheet.assignee, full.sheet.accepted = None, False
        tell(full.project.holders(Role.SAFETY_AUTHORITY), f"Declined by {user.name}", [full.sheet])
    return full.sheet


def release_from(project: Project, person: User) -> None:
    """After someone's roles have changed: take from them what they can no longer do. Closed sheets stand."""
    theirs = (
        Q(assignee=person)
        | Q(pk__in=OtherAssignee.objects.filter(user=person).values("sheet"))
        | Q(pk__in=Signature.objects.filter(user=person, voided_at=None).values("sheet"))
    )
    sheets = list(Sheet.objects.filter(theirs, project=project).exclude(status=Status.CLOSED))
    released = []
    for full in load(project, sheets):
        if drop_absent_people(full) and not full.sheet.struck_out:
            released.append(full.sheet)
        lapsed = [signature for signature in full.approvals if signature.user not in project.holders(signature.role)]
        void(full, lapsed, "The signer no longer holds this role.")
    Sheet.objects.save_all(sheets)
    tell(project.holders(Role.SAFETY_AUTHORITY), "To assign again", released)

    if person not in project.people_who_can(Permission.RAISE):
        waiting = list(Measure.objects.filter(project=project, owner=person, state=Measure.State.PROPOSED))
        for measure in waiting:
            measure.owner = None
        Measure.objects.save_all(waiting)


def drop_absent_people(full: FullSheet) -> bool:
    """Take those who cannot edit off the sheet, and say whether that leaves it to be assigned."""
    workers = set(full.project.people_who_can(Permission.RAISE))
    set_others(full, workers.intersection(full.other_assignees))
    if full.sheet.assignee is None or full.sheet.assignee in workers:
        return False
    full.sheet.assignee, full.sheet.accepted = None, False
    return True


def void_assignees_signature(full: FullSheet) -> None:
    """The Safety Authority who signs is independent of the work."""
    own = [s for s in full.approvals if s.role == Role.SAFETY_AUTHORITY and s.user_id == full.sheet.assignee_id]
    void(full, own, "The signer became the sheet's assignee.")


def set_others(full: FullSheet, people: set[User]) -> None:
    if people == set(full.other_assignees):
        return
    if gone := set(full.other_assignees) - people:
        for link in OtherAssignee.objects.filter(sheet=full.sheet, user__in=gone):
            link.delete()
    for person in sorted(people - set(full.other_assignees), key=str):
        OtherAssignee(sheet=full.sheet, user=person).save()
    full.other_assignees = sorted(people, key=str)
    full.sheet.revise()
