"""What people put their names to: signatures, the customer's agreement, and customer notices."""

from collections.abc import Iterator, Sequence
from typing import Self

from django.db import models

from hazardlog.accounts.models import User
from hazardlog.core.text import day
from hazardlog.hazards.models.sheet import SheetPart, subjects
from hazardlog.journal.changes import Account, Change, Line
from hazardlog.journal.tracked import Tracked
from hazardlog.projects.models import Project
from hazardlog.projects.roles import Role

APPROVER_ROLES = (Role.DEVELOPMENT_MANAGER, Role.SAFETY_AUTHORITY)


class Signature(SheetPart):
    """An approval of exactly `content`. It is never removed: a voided one stays, with what voided it."""

    role = models.CharField(max_length=30, choices=[(role.value, role.label) for role in APPROVER_ROLES])
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    name = models.CharField(max_length=150)
    signed_at = models.DateTimeField()
    meaning = models.TextField()
    content = models.TextField()
    content_digest = models.CharField(max_length=64)
    voided_at = models.DateTimeField(null=True)
    voided_in = models.PositiveBigIntegerField(null=True, help_text="The batch of the change log.")
    void_reason = models.TextField(blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["sheet", field], condition=models.Q(voided_at=None), name=f"one_signature_a_{field}"
            )
            for field in ("role", "user")
        ]

    @classmethod
    def lines(cls, change: Change[Self]) -> list[Line]:
        signature = change.record
        field, label = f"approvals.{signature.role}", f"Signature of the {signature.get_role_display()}"
        signed = f"Signed by {signature.user.username} on content {signature.content_digest[:12]}"
        now = f"Void: {signature.void_reason}" if signature.voided_at else signed
        return [Line(field, label, signed if change.old else None, now)]


class Agreement(SheetPart):
    """The customer's agreement to one content of a sheet. It is in force while the sheet points to it."""

    by = models.CharField("who agreed", max_length=300)
    on = models.DateField("date")
    document = models.CharField(max_length=300)
    content_digest = models.CharField(max_length=64)
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return f"{self.by}, {day(self.on)}, in {self.document}"

    @classmethod
    def lines(cls, change: Change[Self]) -> list[Line]:
        return []  # The sheet's own line says it all.


class Notice(Tracked):
    """A written notice to the customer (AREMA 17.3.5, H.6). It covers the sheets that point to it."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="notices", db_index=False)
    number = models.PositiveIntegerField()
    recipient = models.CharField(max_length=300)
    on = models.DateField("date")
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "number"], name="one_notice_a_number")]

    def __str__(self) -> str:
        return f"{self.code} to {self.recipient}, {day(self.on)}"

    @property
    def code(self) -> str:
        return f"N-{self.number:03}"

    @classmethod
    def describe(cls, changes: Sequence[Change[Self]]) -> Iterator[Account]:
        for change in changes:
            listed = NoticeItem.objects.filter(notice=change.record.pk).values_list("sheet", flat=True)
            yield Account([], list(subjects(listed).values()))


class NoticeItem(SheetPart):
    notice = models.ForeignKey(Notice, models.PROTECT, related_name="items")
    content_digest = models.CharField(max_length=64)

    @classmethod
    def lines(cls, change: Change[Self]) -> list[Line]:
        return []  # The sheet's own line names the notice.
