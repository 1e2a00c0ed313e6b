"""How likely each outcome is, and the risk that follows."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal

from allocation.event_trees.checks import refuse
from allocation.event_trees.model import REST, EventTree, Fork, Outcome
from allocation.event_trees.reading import TOLERANCE
from allocation.numbers import arithmetic, format_number

# An outcome is a realistic worst case if it makes up this share of the risk. One that does not is too remote.
REALISTIC_SHARE = Decimal("0.01")


@dataclass(frozen=True)
class Weights:
    """How many injuries count as one fatality."""

    major: Decimal = Decimal(10)
    minor: Decimal = Decimal(100)

    def equivalent_fatalities(self, outcome: Outcome) -> Decimal:
        with arithmetic():
            return outcome.fatalities + outcome.major_injuries / self.major + outcome.minor_injuries / self.minor


@dataclass(frozen=True)
class OutcomeRisk:
    outcome: Outcome
    frequency: Decimal
    equivalent_fatalities: Decimal

    @property
    def risk(self) -> Decimal:
        with arithmetic():
            return self.frequency * self.equivalent_fatalities


@dataclass(frozen=True)
class Risk:
    """The outcomes of one tree or of many. Every figure is for a year, and harm is in equivalent fatalities."""

    outcomes: tuple[OutcomeRisk, ...] = ()

    @classmethod
    def together(cls, risks: Iterable["Risk"]) -> "Risk":
        return cls(tuple(each for risk in risks for each in risk.outcomes))

    @property
    def accidents(self) -> list[OutcomeRisk]:
        """The outcomes that can happen and that harm or cost something."""
        return [each for each in self.outcomes if each.frequency and each.outcome.is_accident]

    @property
    def accident_rate(self) -> Decimal:
        return total(each.frequency for each in self.accidents)

    @property
    def collective(self) -> Decimal:
        return total(each.risk for each in self.outcomes)

    @property
    def cost(self) -> Decimal:
        return total(each.frequency * each.outcome.cost for each in self.outcomes)

    @property
    def by_group(self) -> dict[str, Decimal]:
        """The collective risk of each group that is harmed."""
        groups = dict.fromkeys(each.outcome.group for each in self.outcomes if each.outcome.harms)
        return {group: total(each.risk for each in self.outcomes if each.outcome.group == group) for group in groups}

    def individual(self, sizes: Mapping[str, Decimal]) -> dict[str, Decimal | None]:
        """The risk to the average member of each group that is harmed, or None where its size is not given."""
        with arithmetic():
            return {group: risk / sizes[group] if group in sizes else None for group, risk in self.by_group.items()}

    @property
    def typical(self) -> OutcomeRisk | None:
        """The most frequent accident."""
        return max(self.accidents, key=lambda each: (each.frequency, each.equivalent_fatalities), default=None)

    @property
    def realistic_worst(self) -> OutcomeRisk | None:
        """The most harmful accident among those that make up at least 1% of the collective risk."""
        with arithmetic():
            least = self.collective * REALISTIC_SHARE
        realistic = [each for each in self.accidents if each.risk >= least] or self.accidents
        return max(realistic, key=lambda each: (each.equivalent_fatalities, each.outcome.cost), default=None)


def total(numbers: Iterable[Decimal]) -> Decimal:
    with arithmetic():
        return sum(numbers, Decimal(0))


def branch_probabilities(fork: Fork, fault_trees: Mapping[str, Decimal]) -> list[Decimal]:
    """One for each branch, in order. `fault_trees` gives the probabilities of their top events by code."""
    known: list[Decimal | None] = []
    for branch in fork.branches:
        if isinstance(branch.probability, Decimal):
            known.append(branch.probability)
        elif branch.probability == REST:
            known.append(None)
        elif branch.probability in fault_trees:
            known.append(fault_trees[branch.probability])
        else:
            refuse("fork", f"The probability of {branch.probability} is not given.")
    taken = total(each for each in known if each is not None)
    with arithmetic():
        if taken - 1 > TOLERANCE:
            refuse("fork", f"The branches of “{fork.barrier}” add up to {format_number(taken, 10)}, which is over 1.")
        return [max(1 - taken, Decimal(0)) if each is None else each for each in known]


def path_probabilities(fork: Fork, fault_trees: Mapping[str, Decimal]) -> list[tuple[Outcome, Decimal]]:
    """The end and the probability of each path from this fork, from top to bottom."""
    paths: list[tuple[Outcome, Decimal]] = []
    with arithmetic():
        for branch, share in zip(fork.branches, branch_probabilities(fork, fault_trees), strict=True):
            if isinstance(branch.then, Fork):
                paths += [(end, share * rest) for end, rest in path_probabilities(branch.then, fault_trees)]
            else:
                paths.append((branch.then, share))
    return paths


def outcome_probabilities(tree: EventTree, fault_trees: Mapping[str, Decimal] | None = None) -> dict[str, Decimal]:
    """The probability of each outcome by its name, given that the hazard has occurred."""
    found = {outcome.name: Decimal(0) for outcome in tree.outcomes}
    with arithmetic():
        for outcome, probability in path_probabilities(tree.fork, fault_trees or {}):
            found[outcome.name] += probability
    return found


def risk_of_tree(
    tree: EventTree,
    frequency: Decimal,
    *,
    weights: Weights | None = None,
    fault_trees: Mapping[str, Decimal] | None = None,
) -> Risk:
    """`frequency` is how often the hazard occurs in a year."""
    shares, weigh = outcome_probabilities(tree, fault_trees), (weights or Weights()).equivalent_fatalities
    with arithmetic():
        return Risk(tuple(OutcomeRisk(each, frequency * shares[each.name], weigh(each)) for each in tree.outcomes))
