import json
from functools import cached_property

from django.conf import settings
from django.db import models

from hazardlog.journal.changes import Line
from hazardlog.journal.verbs import label_of

FIRST_HASH = "0" * 64


class Chain(models.Model):
    """The head of one change log. Locking this row is what makes its writers take turns."""

    name = models.CharField(max_length=20)
    sequence = models.PositiveBigIntegerField(default=0)
    head_hash = models.CharField(max_length=64, default=FIRST_HASH)


class Entry(models.Model):
    """One sealed change. `hash` is the SHA-256 of `text`; the other columns repeat it for filtering."""

    chain = models.ForeignKey(Chain, models.PROTECT, related_name="entries", db_index=False)
    sequence = models.PositiveBigIntegerField()
    batch = models.PositiveBigIntegerField(help_text="The sequence number of the action's first entry.")
    at = models.DateTimeField()
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    action = models.CharField(max_length=60)
    subject = models.CharField(max_length=100, blank=True, help_text="The hazard's reference.")
    text = models.TextField()
    hash = models.CharField(max_length=64)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["chain", "sequence"], name="one_entry_a_number")]
        indexes = [
            models.Index(fields=["chain", "subject", "sequence"]),
            models.Index(fields=["chain", "batch"]),
        ]

    @cached_property
    def sealed(self) -> dict:
        return json.loads(self.text)

    @property
    def label(self) -> str:
        return label_of(self.action)

    @property
    def username(self) -> str | None:
        return self.sealed["user"]

    @property
    def reason(self) -> str:
        return self.sealed["reason"]

    @property
    def assignee(self) -> str | None:
        return self.sealed["assignee"]

    @property
    def changes(self) -> list[Line]:
        return [Line(*line) for line in self.sealed["changes"]]
