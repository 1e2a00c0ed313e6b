from pathlib import Path
from uuid import uuid4

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from hazardlog.accounts.models import User
from hazardlog.core.models import Job
from hazardlog.core.progress import Progress
from hazardlog.exchange.models.imports import Import
from hazardlog.projects.models import Project


class Upload(models.Model):
    """One person's file on its way into the log. It is no project record, and nobody else sees it."""

    class State(models.TextChoices):
        CHECKING = "checking"
        CHECKED = "checked"
        IMPORTING = "importing"
        IMPORTED = "imported"
        FAILED = "failed"

    project = models.ForeignKey(Project, models.PROTECT, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    token = models.UUIDField(default=uuid4, help_text="Names its files.")
    file_name = models.CharField(max_length=255)
    file_sha256 = models.CharField(max_length=64)
    is_large = models.BooleanField(help_text="Whether it is read by a job.")
    keeps_report = models.BooleanField(default=False, help_text="Whether a program will ask for the whole report.")
    choices = models.JSONField(default=dict)
    expected = models.CharField(max_length=64, blank=True, help_text="The fingerprint that the import has to have.")
    state = models.CharField(max_length=10, choices=State, default=State.CHECKING)
    preview = models.JSONField(default=dict, help_text="What the page shows of the last run.")
    error = models.TextField(blank=True)
    record = models.ForeignKey(Import, models.PROTECT, null=True, related_name="uploads")
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    revision = models.PositiveIntegerField(default=0)
    asked_at = models.DateTimeField(default=timezone.now, help_text="When it was last sent to be checked or imported.")

    def get_absolute_url(self) -> str:
        return reverse("exchange:upload", args=[self.project.key, self.pk])

    @staticmethod
    def folder() -> Path:
        return Path(settings.DATA_DIR) / "uploads"

    @property
    def path(self) -> Path:
        return self.folder() / self.token.hex

    @property
    def report_path(self) -> Path:
        return self.path.with_suffix(".json")

    @property
    def progress(self) -> Progress:
        return Progress(f"upload-{self.token.hex}")

    @property
    def is_busy(self) -> bool:
        return self.state in (self.State.CHECKING, self.State.IMPORTING)


class ImportMapping(models.Model):
    """The choices made for one file, to be offered for the next that has the same headers."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="import_mappings", db_index=False)
    name = models.CharField(max_length=100)
    headers = models.JSONField(default=list)
    choices = models.JSONField(default=dict)
    saved_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    saved_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="one_import_mapping_a_name")]
