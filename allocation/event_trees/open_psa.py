"""Event trees from the Open-PSA Model Exchange Format. Whatever is refused raises `InputError`, by line."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from allocation.errors import InputError, echo
from allocation.event_trees.model import MAX_BARRIERS, MAX_PATHS, EventTree
from allocation.event_trees.reading import read_tree
from allocation.event_trees.risk import outcome_probabilities
from allocation.numbers import NumberError, arithmetic, parse_probability
from allocation.open_psa import expressions, notes, read_models
from allocation.open_psa.elements import Element

TAGS = ("define-initiating-event", "define-event-tree")
MAX_JUMPS = 100

_DEFINED = {"define-functional-event": "fork", "define-sequence": "sequence", "define-branch": "branch"}
_STEPS = ("collect-expression", "fork", "sequence", "branch")
# Each element's attributes, and the elements that it may hold.
_SHAPES: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "define-initiating-event": (("name", "event-tree"), ()),
    "define-event-tree": (("name",), (*_DEFINED, "initial-state")),
    "define-functional-event": (("name",), ()),
    "define-sequence": (("name",), ()),
    "define-branch": (("name",), _STEPS),
    "initial-state": ((), _STEPS),
    "fork": (("functional-event",), ("path",)),
    "path": (("state",), _STEPS),
    "collect-expression": ((), ("float", "int")),
    "float": (("value",), ()),
    "int": (("value",), ()),
    "sequence": (("name",), ()),
    "branch": (("name",), ()),
}


@dataclass(frozen=True)
class Imported:
    """Its outcomes are the sequences that a path reaches. The format gives them no harm."""

    name: str
    label: str
    initiating_events: tuple[str, ...]
    tree: EventTree

    def to_json(self) -> dict[str, Any]:
        sequences = {name: float(probability) for name, probability in outcome_probabilities(self.tree).items()}
        return {"name": self.name, "initiating_events": list(self.initiating_events), "sequences": sequences}

    def report(self) -> str:
        lines = [f"Event tree: {self.name}", *(f"Initiating event: {echo(name)}" for name in self.initiating_events)]
        rows = (f"{float(each):<11.6g}  {name}" for name, each in outcome_probabilities(self.tree).items())
        return "\n".join([*lines, "", "Probability  Sequence", *rows])


def read(content: bytes) -> list[Imported]:
    """All the event trees of one file."""
    return from_elements(read_models([("", content)], also=TAGS)[0].others)


def from_elements(elements: Sequence[Element]) -> list[Imported]:
    """`elements` are those of a model that `TAGS` names."""
    for element in elements:
        _check_shape(element)
    trees = _by_name(each for each in elements if each.tag == "define-event-tree")
    starts: dict[str, list[str]] = {name: [] for name in trees}
    for name, event in _by_name(each for each in elements if each.tag == "define-initiating-event").items():
        if event.get("event-tree") not in trees:
            raise event.error(f"The event tree “{echo(event.get('event-tree'))}” is not defined.")
        starts[event.get("event-tree")].append(name)
    return [
        Imported(name, notes.read(each).label, tuple(starts[name]), _Reader(each).tree())
        for name, each in trees.items()
    ]


def _check_shape(top: Element) -> None:
    waiting = [top]
    while waiting:
        element = waiting.pop()
        attributes, tags = _SHAPES[element.tag]
        element.allow(*attributes)
        children = element.children
        if element.tag.startswith("define-"):
            notes.read(element)
            children = element.body()
        for child in children:
            if child.tag not in tags:
                raise child.unsupported(f"in <{element.tag}>")
        waiting.extend(reversed(children))


def _by_name(elements: Iterable[Element]) -> dict[str, Element]:
    found: dict[str, Element] = {}
    for element in elements:
        if not (name := element.get("name")).isprintable():
            raise element.error(f"The name “{echo(name)}” holds a character that cannot be shown.")
        if found.setdefault(name, element) is not element:
            raise element.error(f"“{echo(name)}” is defined twice.")
    return found


class _Reader:
    """Writes named branches out wherever they are used, and keeps the element behind each part for messages."""

    def __init__(self, element: Element) -> None:
        self.element = element
        self.defined = {
            use: _by_name(each for each in element.children if each.tag == tag) for tag, use in _DEFINED.items()
        }
        self.order = {name: index for index, name in enumerate(self.defined["fork"])}
        self.places: dict[str, Element] = {}
        self.ends: list[str] = []
        self.followed: dict[Element, tuple[Decimal, Element]] = {}

    def tree(self) -> EventTree:
        start = self.element.only(
            [each for each in self.element.children if each.tag == "initial-state"], "<initial-state>"
        )
        probability, first = self.follow(start)
        if probability != 1:
            raise start.error("<collect-expression> is not supported before the first fork.")
        if first.tag != "fork":
            raise first.error("An event tree needs at least one <fork>.")
        fork = self.fork(first, "fork", ())
        reached = set(self.ends)
        sequences = [(name, each) for name, each in self.defined["sequence"].items() if name in reached]
        self.places |= {f"outcomes.{index}": each for index, (_, each) in enumerate(sequences)}
        try:
            return read_tree({"fork": fork, "outcomes": [{"name": name} for name, _ in sequences]})
        except InputError as error:
            path, message = next(iter(error.errors.items()))
            while path and path not in self.places:
                path = path.rpartition(".")[0]
            raise self.places.get(path, self.element).error(message) from None

    def fork(self, element: Element, path: str, before: tuple[str, ...]) -> dict[str, Any]:
        barrier = self.named(element, "functional-event")
        if before and self.order[barrier] <= self.order[before[-1]]:
            raise element.error(f"“{echo(barrier)}” follows “{echo(before[-1])}”, but is not defined after it.")
        if len(before) == MAX_BARRIERS:
            raise element.error(f"A tree can have {MAX_BARRIERS} barriers.")
        if not element.children:
            raise element.error("<fork> needs at least one <path>.")
        self.places[path], branches = element, []
        for index, child in enumerate(element.children):
            at = f"{path}.branches.{index}"
            self.places[at], (probability, end) = child, self.follow(child)
            branch: dict[str, Any] = {"state": child.get("state"), "probability": probability}
            if end.tag == "fork":
                branch["fork"] = self.fork(end, f"{at}.fork", (*before, barrier))
            else:
                branch["outcome"] = self.named(end, "name")
                self.ends.append(branch["outcome"])
                if len(self.ends) > MAX_PATHS:
                    raise end.error(f"A tree can have {MAX_PATHS} paths.")
            branches.append(branch)
        return {"barrier": barrier, "branches": branches}

    def follow(self, element: Element, through: tuple[str, ...] = ()) -> tuple[Decimal, Element]:
        """The product of what is collected from here, up to the next fork or sequence, and that element."""
        if element not in self.followed:
            steps = element.body()
            end = element.only([each for each in steps if each.tag != "collect-expression"], "fork, sequence or branch")
            if end is not steps[-1]:
                raise steps[-1].error(f"<collect-expression> has to come before the <{end.tag}>.")
            product = Decimal(1)
            if end.tag == "branch":
                name = self.named(end, "name")
                if name in through:
                    raise end.error(f"The branch “{echo(name)}” leads back to itself.")
                if len(through) == MAX_JUMPS:
                    raise end.error(f"More than {MAX_JUMPS} named branches follow each other without a fork.")
                product, end = self.follow(self.defined["branch"][name], (*through, name))
            with arithmetic():
                for step in steps[:-1]:
                    product *= _probability(step.only(step.children, "number"))
            self.followed[element] = product, end
        return self.followed[element]

    def named(self, element: Element, attribute: str) -> str:
        if (name := element.get(attribute)) not in self.defined[element.tag]:
            kind = "functional event" if element.tag == "fork" else element.tag
            raise element.error(f"The {kind} “{echo(name)}” is not defined.")
        return name


def _probability(number: Element) -> Decimal:
    try:
        return parse_probability(expressions.read(number, lambda parameter: parameter.get("name")), allow_zero=True)
    except NumberError as error:
        raise number.error(str(error)) from None
