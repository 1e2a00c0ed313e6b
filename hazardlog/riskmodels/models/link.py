"""What ties a fault tree to the log: a top event that supplies a rate, and an event that stands for a record."""

from collections.abc import Iterator, Sequence
from typing import Self

from django.db import models

from hazardlog.hazards.models import KINDS, Cause
from hazardlog.hazards.models.sheet import Sheet, SheetPart, subjects
from hazardlog.journal.changes import Account, Change, Line
from hazardlog.journal.tracked import Tracked
from hazardlog.riskmodels.models.fault_tree import FaultTree


class RateLink(SheetPart):
    """The sheet's initial or residual rate rests on this tree. The rate itself is the sheet's own."""

    class Which(models.TextChoices):
        INITIAL = "initial", "The initial rate"
        RESIDUAL = "residual", "The residual rate"

    which = models.CharField(max_length=8, choices=Which)
    tree = models.ForeignKey(FaultTree, models.PROTECT, related_name="rate_links")
    trouble = models.TextField(blank=True, help_text="Why the tree's last result does not bear out the sheet.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["sheet", "which"], name="one_fault_tree_a_rate")]

    @classmethod
    def lines(cls, change: Change[Self]) -> list[Line]:
        """The link is signed content, whose changes the sheet logs."""
        old, new = change.values("trouble")
        if change.new is None or (old or "") == new:
            return []
        which, agrees = change.record.which, "They agree."
        old = None if change.old is None else old or agrees
        return [Line(f"{which}.fault_tree", f"The {which} rate and its fault tree", old, new or agrees)]


class EventLink(Tracked):
    """A gate or an event that stands for a hazard or for a cause."""

    history_indexes = ("tree",)

    tree = models.ForeignKey(FaultTree, models.PROTECT, related_name="event_links")
    event = models.CharField(max_length=200)
    sheet = models.ForeignKey(Sheet, models.PROTECT, null=True, related_name="+")
    cause = models.ForeignKey(Cause, models.PROTECT, null=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["tree", "event", "sheet"], name="one_link_of_event_and_sheet"),
            models.UniqueConstraint(fields=["tree", "event", "cause"], name="one_link_of_event_and_cause"),
        ]

    @property
    def target(self) -> Sheet | Cause:
        target = self.sheet or self.cause
        assert target is not None
        return target

    @property
    def target_code(self) -> str:
        return self.target.reference if isinstance(self.target, Sheet) else self.target.code

    @property
    def target_name(self) -> str:
        return self.target.title if isinstance(self.target, Sheet) else self.target.summary

    @classmethod
    def describe(cls, changes: Sequence[Change[Self]]) -> Iterator[Account]:
        for change in changes:
            link = change.record
            sharing = KINDS["causes"].link.objects.filter(record=link.cause_id).values_list("sheet", flat=True)
            code, target = link.tree.code, link.target_code
            line = Line(
                f"fault_trees.{code}.links.{target}", f"{code}: event linked to {target}", *change.values("event")
            )
            yield Account([line], list(subjects([link.sheet_id] if link.sheet_id else sharing).values()))
