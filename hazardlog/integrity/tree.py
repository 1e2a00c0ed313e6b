"""A hazard's apportionment, read whole and worked out from the top."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any

from allocation.apportionment import Part, Split, and_rate, split_and, split_or
from allocation.errors import InputError
from allocation.levels import Level, level_for_thr
from allocation.numbers import arithmetic, plain
from hazardlog.core.errors import NotFound
from hazardlog.hazards.models import Sheet
from hazardlog.integrity.models import AchievedRate, Budget, Gate, HazardTarget, State
from hazardlog.integrity.target import Target


@dataclass
class Branch:
    """The hazard's target or one budget, with its parts. `kept` is the level that an AND above holds it to."""

    record: Any
    parts: list["Branch"] = field(default_factory=list)
    rate: Decimal | None = None
    kept: Level = Level.NO_REQUIREMENT
    split: Split | None = None

    def __iter__(self) -> Iterator["Branch"]:
        yield self
        for part in self.parts:
            yield from part

    @property
    def below(self) -> list["Branch"]:
        return list(self)[1:]

    @property
    def function(self) -> Any:
        return getattr(self.record, "function", None)

    @property
    def level(self) -> Level | None:
        return max(level_for_thr(self.rate), self.kept) if self.rate else None

    @property
    def demand(self) -> Target:
        """What the tree asks here, whether or not the function is electronic."""
        return Target(self.level.name.lower(), plain(self.rate)) if self.rate and self.level else Target()

    @property
    def target(self) -> Target:
        return self.demand.for_function(self.function.electronic) if self.function else self.demand

    @property
    def state(self) -> State:
        return State.CURRENT if self.rate else State.FAILED

    @property
    def overdrawn(self) -> bool:
        return bool(self.split and self.split.overdrawn)

    @cached_property
    def achieved(self) -> Decimal | None:
        """Its functions' achieved rates put together through its gates, if every one has a figure."""
        if self.function:
            return AchievedRate.of(self.function).value
        rates = [part.achieved for part in self.parts if part.achieved]
        if not rates or len(rates) < len(self.parts):
            return None
        if self.record.gate == Gate.OR:
            with arithmetic():
                return sum(rates, Decimal())
        try:
            return and_rate([(rate, part.record.down_hours) for rate, part in zip(rates, self.parts, strict=True)])
        except InputError:
            # An AND further down came to a rate beyond the range of numbers, which is no credible figure.
            return None

    @property
    def above_budget(self) -> bool | None:
        return self.achieved > self.rate if self.achieved and self.rate else None

    def divide(self) -> None:
        if self.rate is None or self.level is None or self.function:
            return
        is_and, records = self.record.gate == Gate.AND, [part.record for part in self.parts]
        parts = [Part(str(each), each.weight or None, each.fixed or None, each.down_hours or None) for each in records]
        self.split = (split_and if is_and else split_or)(self.rate, parts)
        # Independence further down cannot release a level that is kept from above: no rate stands behind that one.
        kept = self.level if is_and and not self.record.independence else self.kept
        for part, rate in zip(self.parts, self.split.budgets, strict=True):
            part.rate, part.kept = rate, kept
            part.divide()


def tree_of(sheet: Sheet) -> Branch:
    top = HazardTarget.of(sheet)
    top.sheet = sheet
    return _grow(top, list(_budgets().filter(sheet=sheet)))


def trees(project_id: int) -> dict[int, Branch]:
    """By sheet, for those that have a THR or a reason for none. Two queries, however many there are."""
    budgets = defaultdict(list)
    for budget in _budgets().filter(sheet__project=project_id):
        budgets[budget.sheet_id].append(budget)
    return {
        top.sheet_id: _grow(top, budgets[top.sheet_id])
        for top in HazardTarget.objects.filter(sheet__project=project_id)
    }


def branch_of(tree: Branch, number: int) -> Branch:
    branch = next((each for each in tree.below if each.record.number == number), None)
    if branch is None:
        raise NotFound("This hazard has no such budget.")
    branch.record.sheet = tree.record.sheet
    return branch


def _budgets() -> Any:
    return Budget.objects.select_related("function__achieved", "parent").order_by("number")


def _grow(top: HazardTarget, budgets: list[Budget]) -> Branch:
    """A part is always numbered after its group, so one pass builds the tree."""
    branches: dict[int | None, Branch] = {None: Branch(top, rate=Decimal(top.thr) if top.thr else None)}
    for budget in budgets:
        branches[budget.pk] = Branch(budget)
        branches[budget.parent_id].parts.append(branches[budget.pk])
    branches[None].divide()
    return branches[None]
