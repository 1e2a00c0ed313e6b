from collections.abc import Iterator, Sequence
from typing import Self

from django.db import models

from hazardlog.accounts.models import User
from hazardlog.journal.changes import Account, Change, Line
from hazardlog.journal.tracked import Tracked
from hazardlog.projects.models import Project


class Import(Tracked):
    """An import that changed the log. The sheets that it made carry its number in `import_number`."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="imports", db_index=False)
    number = models.PositiveIntegerField()
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField()
    file_name = models.CharField("file", max_length=255)
    file_sha256 = models.CharField(max_length=64)
    file_size = models.PositiveBigIntegerField()
    choices = models.JSONField(default=dict)
    created = models.PositiveIntegerField()
    updated = models.PositiveIntegerField()
    unchanged = models.PositiveIntegerField()
    rows = models.JSONField(default=dict, help_text="By sheet id, what a row with no reference is known by.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "number"], name="one_import_a_number")]

    def __str__(self) -> str:
        return f"Import {self.number}"

    @classmethod
    def describe(cls, changes: Sequence[Change[Self]]) -> Iterator[Account]:
        for change in changes:
            done = change.record
            facts = {
                ("file", "file"): done.file_name,
                ("file_sha256", "SHA-256 of the file"): done.file_sha256,
                ("sheets", "sheets"): f"{done.created:,} created, {done.updated:,} updated",
            }
            path = f"imports.{done.number}"
            yield Account([Line(f"{path}.{name}", f"{done}: {what}", None, new) for (name, what), new in facts.items()])
