"""Making an event tree from JSON data, or saying where it is wrong."""

import re
from collections.abc import Collection, Mapping
from decimal import Decimal
from graphlib import CycleError, TopologicalSorter

from allocation.errors import InputError, echo
from allocation.event_trees import checks
from allocation.event_trees.checks import refuse
from allocation.event_trees.model import (
    AMOUNTS,
    MAX_BARRIERS,
    MAX_OUTCOMES,
    MAX_PATHS,
    REST,
    Branch,
    EventTree,
    Fork,
    Outcome,
)
from allocation.numbers import NumberError, arithmetic, parse_probability, plain

# Lets three times 1/3 pass.
TOLERANCE = Decimal("1e-9")
MOST_PEOPLE = 1_000_000

_FAULT_TREE = re.compile(r"FT-?(\d{1,9})", re.ASCII | re.IGNORECASE)


def fault_tree_code(text: object) -> str | None:
    """`FT-01` for `ft-1`, or None for anything that is no such code."""
    match = _FAULT_TREE.fullmatch(text.strip()) if isinstance(text, str) else None
    return f"FT-{int(match[1]):02}" if match else None


def read_tree(document: object, *, groups: Collection[str] | None = None) -> EventTree:
    """Read `fork` and `outcomes`. With `groups`, an outcome that harms people has to name one of them."""
    given = checks.fields("", document, ("fork", "outcomes"))
    outcomes: dict[str, Outcome] = {}
    errors: dict[str, str] = {}
    for index, each in enumerate(checks.items("outcomes", given.get("outcomes"), "outcomes", MAX_OUTCOMES)):
        try:
            outcome = _outcome(f"outcomes.{index}", each, groups)
            if outcomes.setdefault(outcome.name, outcome) is not outcome:
                refuse(f"outcomes.{index}.name", f"There are two outcomes called “{outcome.name}”.")
        except InputError as error:
            errors |= error.errors
    if errors:
        raise InputError(errors)
    reader = _Forks(outcomes)
    fork = reader.fork("fork", given.get("fork"), ())
    for index, name in enumerate(outcomes):
        if name not in reader.reached:
            refuse(f"outcomes.{index}.name", f"No branch leads to “{name}”. Lead one to it, or remove it.")
    return EventTree(fork, _in_order(fork), tuple(outcomes.values()))


def _outcome(path: str, value: object, groups: Collection[str] | None) -> Outcome:
    given = checks.fields(path, value, ("name", *AMOUNTS, "group"))
    amounts = {
        name: checks.number(f"{path}.{name}", given[name], most=10**15 if name == "cost" else MOST_PEOPLE)
        for name in AMOUNTS
        if given.get(name) not in (None, "")
    }
    group = "" if given.get("group") in (None, "") else checks.name(f"{path}.group", given["group"], "exposed group")
    outcome = Outcome(checks.name(f"{path}.name", given.get("name"), "outcome"), group=group, **amounts)
    if groups is not None and (group or outcome.harms) and group not in groups:
        refuse(f"{path}.group", f"Say who is harmed: {', '.join(groups)}.")
    return outcome


class _Forks:
    def __init__(self, outcomes: Mapping[str, Outcome]) -> None:
        self.outcomes = outcomes
        self.reached: list[str] = []

    def fork(self, path: str, value: object, before: tuple[str, ...]) -> Fork:
        given = checks.fields(path, value, ("barrier", "branches"))
        barrier = checks.name(f"{path}.barrier", given.get("barrier"), "barrier")
        if barrier in before:
            refuse(f"{path}.barrier", f"The barrier “{barrier}” comes twice on one path.")
        if len(before) == MAX_BARRIERS:
            refuse(path, f"A tree can have {MAX_BARRIERS} barriers.")
        branches: dict[str, Branch] = {}
        for index, each in enumerate(checks.items(f"{path}.branches", given.get("branches"), "branches", MAX_PATHS)):
            branch = self.branch(f"{path}.branches.{index}", each, (*before, barrier))
            if branches.setdefault(branch.state, branch) is not branch:
                refuse(f"{path}.branches.{index}.state", f"“{barrier}” has two branches called “{branch.state}”.")
        fork = Fork(barrier, tuple(branches.values()))
        _check_sum(path, fork)
        return fork

    def branch(self, path: str, value: object, before: tuple[str, ...]) -> Branch:
        given = checks.fields(path, value, ("state", "probability", "fork", "outcome"))
        state = checks.name(f"{path}.state", given.get("state"), "branch")
        probability = _probability(f"{path}.probability", given.get("probability"))
        if (given.get("fork") is None) == (given.get("outcome") is None):
            refuse(path, "A branch leads either to an outcome or to a further barrier.")
        if given.get("fork") is not None:
            return Branch(state, probability, self.fork(f"{path}.fork", given["fork"], before))
        name = checks.name(f"{path}.outcome", given["outcome"], "outcome")
        if name not in self.outcomes:
            refuse(f"{path}.outcome", f"“{echo(name)}” is not among the outcomes.")
        self.reached.append(name)
        if len(self.reached) > MAX_PATHS:
            refuse(path, f"A tree can have {MAX_PATHS} paths.")
        return Branch(state, probability, self.outcomes[name])


def _probability(path: str, value: object) -> Decimal | str:
    if isinstance(value, str) and value.strip().lower() == REST:
        return REST
    try:
        return fault_tree_code(value) or parse_probability(value, allow_zero=True)
    except NumberError as error:
        refuse(path, str(error))


def _check_sum(path: str, fork: Fork) -> None:
    given = [branch.probability for branch in fork.branches]
    with arithmetic():
        total = sum((each for each in given if isinstance(each, Decimal)), Decimal(0))
        over, off = total - 1 > TOLERANCE, abs(total - 1) > TOLERANCE
    if given.count(REST) > 1:
        refuse(path, f"Only one branch of “{fork.barrier}” can take the rest.")
    if REST not in given and any(branch.fault_tree for branch in fork.branches):
        refuse(path, f"A fault tree's figure can change, so give another branch of “{fork.barrier}” the “{REST}”.")
    if over if REST in given else off:
        refuse(path, f"The branches of “{fork.barrier}” add up to {plain(total)[:20]}, and have to add up to 1.")


def _in_order(first: Fork) -> tuple[str, ...]:
    """The barriers, in an order that every path keeps."""
    sorter: TopologicalSorter[str] = TopologicalSorter({first.barrier: ()})
    for fork in first.forks():
        for branch in fork.branches:
            if isinstance(branch.then, Fork):
                sorter.add(branch.then.barrier, fork.barrier)
    try:
        barriers = tuple(sorter.static_order())
    except CycleError as error:
        circle = " before ".join(f"“{name}”" for name in error.args[1])
        refuse("fork", f"Every path has to meet the barriers in the same order, but there is {circle}.")
    if len(barriers) > MAX_BARRIERS:
        refuse("fork", f"A tree can have {MAX_BARRIERS} barriers.")
    return barriers
