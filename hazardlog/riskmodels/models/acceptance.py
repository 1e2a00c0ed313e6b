"""The principle that a hazard is accepted under, the inputs of its argument, and the options that ALARP weighs."""

from typing import Self

from django.db import models

from hazardlog.core.errors import NotFound
from hazardlog.hazards.models import Measure
from hazardlog.hazards.models.sheet import Sheet, SheetPart
from hazardlog.journal.changes import Change, Line


class Principle(models.TextChoices):
    CODE_OF_PRACTICE = "code_of_practice", "Code of practice"
    REFERENCE_SYSTEM = "reference_system", "Reference system"
    ALARP = "alarp", "ALARP"
    GAME = "game", "GAME"
    MEM = "mem", "MEM"
    FN_LIMITS = "fn_limits", "F-N limits"


class Decision(models.TextChoices):
    UNDECIDED = "undecided"
    ADOPTED = "adopted"
    REJECTED = "rejected"


# What each principle takes, beside a justification. All of it is required but GAME's factors.
INPUTS: dict[str, tuple[str, ...]] = {
    Principle.CODE_OF_PRACTICE: ("citation",),
    Principle.REFERENCE_SYSTEM: ("citation",),
    Principle.ALARP: ("individual_risk", "accident_rate", "loss", "years"),
    Principle.GAME: ("citation", "reference_rate", "rate", "factors"),
    Principle.MEM: ("individual_risk", "share", "fatalities"),
    Principle.FN_LIMITS: ("share", "points"),
}
ARGUMENT_FIELDS = ("principle", "justification", *dict.fromkeys(name for each in INPUTS.values() for name in each))
# The inputs that are lists, with what one row is called and what it holds.
ROWS = {
    "factors": ("factor", ("name", "reference", "new", "multiplier")),
    "points": ("point", ("fatalities", "frequency")),
}
OPTION_FIGURES = ("rate", "rate_factor", "loss", "cost", "yearly_cost")
OPTION_FIELDS = ("name", *OPTION_FIGURES, "decision", "grounds", "measure")


class _Signed(SheetPart):
    class Meta:
        abstract = True

    @classmethod
    def lines(cls, change: Change[Self]) -> list[Line]:
        """All of it is signed content, whose changes the sheet logs."""
        return []


class Acceptance(_Signed):
    """With no `principle`, the hazard has no argument."""

    principle = models.CharField(max_length=20, choices=Principle, blank=True)
    justification = models.TextField(blank=True)
    citation = models.TextField(blank=True)
    individual_risk = models.TextField(blank=True)
    accident_rate = models.TextField(blank=True)
    loss = models.TextField("loss in an accident", blank=True)
    years = models.TextField("years of operation", blank=True)
    reference_rate = models.TextField("rate of the reference system", blank=True)
    rate = models.TextField("rate of the new system", blank=True)
    factors = models.JSONField(default=list, blank=True)
    share = models.TextField(blank=True)
    fatalities = models.TextField(blank=True)
    points = models.JSONField(default=list, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["sheet"], name="one_acceptance_a_sheet")]

    @classmethod
    def of(cls, sheet: Sheet) -> "Acceptance":
        """Until someone saves it, it is empty and at revision 0."""
        return cls.objects.filter(sheet=sheet).first() or cls(sheet=sheet, revision=0)


class AcceptanceOption(_Signed):
    """A way to reduce the risk. Under another principle than ALARP it is kept, and counts for nothing."""

    number = models.PositiveIntegerField()
    name = models.CharField(max_length=200)
    rate = models.TextField("new accident rate", blank=True)
    rate_factor = models.TextField("part of the rate that remains", blank=True)
    loss = models.TextField("new loss", blank=True)
    cost = models.TextField(blank=True)
    yearly_cost = models.TextField(blank=True)
    decision = models.CharField(max_length=10, choices=Decision, default=Decision.UNDECIDED.value)
    grounds = models.TextField("grounds for the decision", blank=True)
    measure = models.ForeignKey(Measure, models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        verbose_name = "option"
        constraints = [models.UniqueConstraint(fields=["sheet", "number"], name="one_option_a_number")]

    def __str__(self) -> str:
        return f"option {self.number}, {self.name}"

    @classmethod
    def on(cls, sheet: Sheet, number: int) -> "AcceptanceOption":
        option = cls.objects.filter(sheet=sheet, number=number).first()
        if option is None or Acceptance.of(sheet).principle != Principle.ALARP:
            raise NotFound(f"{sheet.reference} has no option {number}.")
        return option
