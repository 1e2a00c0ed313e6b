"""Open-PSA's Boolean formulas as gates. A nested formula becomes a gate of its own, such as ``Top/1``."""

from allocation.errors import echo
from allocation.fault_trees.logic import Operator
from allocation.fault_trees.model import MAX_ITEMS, MAX_NAME, Event, Gate
from allocation.open_psa import expressions
from allocation.open_psa.definitions import EVENTS, Definitions
from allocation.open_psa.elements import Element

_REFERENCES = frozenset(("event", *EVENTS))
_DIRECT: dict[str, Operator] = {"and": "and", "or": "or", "atleast": "atleast", "not": "not", "xor": "xor"}
_NEGATED: dict[str, Operator] = {"nand": "and", "nor": "or", "iff": "xor"}
_COUNTS = {"not": 1, "iff": 2, "imply": 2}

Shape = tuple[Operator, tuple[str, ...], int]


class Formulas:
    """`gates` and `constants` gather what had to be made, each with the element that it came from."""

    def __init__(self, definitions: Definitions) -> None:
        self.definitions = definitions
        self.gates: list[tuple[Gate, Element]] = []
        self.constants: dict[bool, tuple[Event, Element]] = {}
        members = (member for group in definitions.members.values() for member in group)
        self._taken = {each.name for each in (*definitions.all, *members) if each.kind in EVENTS}
        self._numbers: dict[str, int] = {}
        self._negations: dict[str, str] = {}

    def free_name(self, wanted: str) -> str:
        stem = name = wanted if len(wanted) <= MAX_NAME else wanted[: MAX_NAME - 8].rstrip()
        while name in self._taken:
            self._numbers[stem] = self._numbers.get(stem, 0) + 1
            name = f"{stem[: MAX_NAME - 8]}/{self._numbers[stem]}"
        self._taken.add(name)
        return name

    def read(self, root: Element, owner: str, scope: str = "") -> Shape:
        """The operator, inputs and k of the gate `owner`, whose formula this is."""
        if root.tag in _REFERENCES or root.tag == "constant":
            return "or", (self._leaf(root, scope),), 0
        path: list[tuple[Element, list[str]]] = [(root, [])]
        _check(root)
        while True:
            element, inputs = path[-1]
            if len(inputs) == len(element.children):
                shape = self._shape(element, inputs, owner)
                path.pop()
                if not path:
                    return shape
                path[-1][1].append(self._gate(shape, owner, element))
            elif (child := element.children[len(inputs)]).tag in _REFERENCES or child.tag == "constant":
                inputs.append(self._leaf(child, scope))
            else:
                _check(child)
                path.append((child, []))

    def _leaf(self, element: Element, scope: str) -> str:
        if element.tag == "constant":
            if (state := expressions.boolean(element)) not in self.constants:
                event = Event(self.free_name("always" if state else "never"), "house", state=state)
                self.constants[state] = event, element
            return self.constants[state][0].name
        if element.children or len(element.attributes) > 1:
            element.empty("name", "type" if element.tag == "event" else "name")
        return self.definitions.resolve(element, scope).name

    def _shape(self, element: Element, inputs: list[str], owner: str) -> Shape:
        tag = element.tag
        if tag == "imply":
            tag, inputs = "or", [self._gate(("not", (inputs[0],), 0), owner, element), inputs[1]]
        operator = _DIRECT.get(tag) or _NEGATED[tag]
        distinct = tuple(dict.fromkeys(inputs))
        if len(distinct) < len(inputs) and operator not in ("and", "or"):
            raise element.error(f"<{tag}> in “{owner}” has the same input twice.")
        if operator == "xor" and len(inputs) > 2:
            odd = inputs[0]
            for name in inputs[1:-1]:
                odd = self._gate(("xor", (odd, name), 0), owner, element)
            distinct = (odd, inputs[-1])
        shape = operator, distinct, _minimum(element) if tag == "atleast" else 0
        return ("not", (self._gate(shape, owner, element),), 0) if tag in _NEGATED else shape

    def _gate(self, shape: Shape, owner: str, element: Element) -> str:
        operator, inputs, k = shape
        if operator == "not" and inputs[0] in self._negations:
            return self._negations[inputs[0]]
        if len(self.gates) >= MAX_ITEMS:
            raise element.error(f"A tree can have at most {MAX_ITEMS:,} gates, counting nested formulas.")
        name = self.free_name(owner)
        if operator == "not":
            self._negations[inputs[0]] = name
        self.gates.append((Gate(name, operator, inputs, k), element))
        return name


def _check(element: Element) -> None:
    tag, count = element.tag, len(element.children)
    if tag not in _DIRECT and tag not in _NEGATED and tag != "imply":
        raise element.unsupported("as a gate's formula")
    element.allow(*(("min",) if tag == "atleast" else ()))
    if count != _COUNTS.get(tag, count):
        raise element.error(f"<{tag}> has {count} inputs, and needs {_COUNTS[tag]}.")
    if count < (fewest := 2 if tag == "xor" else 1):
        raise element.error(f"<{tag}> has {count} inputs, and needs at least {fewest}.")


def _minimum(element: Element) -> int:
    text, count = element.get("min"), len(element.children)
    if not (text.isascii() and text.isdigit() and len(text) < 10 and 1 <= int(text) <= count):
        raise element.error(f"<atleast> needs a min from 1 to its {count} inputs, not “{echo(text)}”.")
    return int(text)
