"""What a model defines, and what a name means where it is used."""

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from allocation.errors import echo
from allocation.fault_trees.model import MAX_NAME
from allocation.open_psa import notes
from allocation.open_psa.elements import Element

EVENTS = ("gate", "basic-event", "house-event")
_DATA = ("define-basic-event", "define-house-event", "define-parameter")
_IN_TREE = (*_DATA, "define-gate", "define-CCF-group", "define-component")
_CONTENTS = {
    "opsa-mef": ("define-fault-tree", "define-CCF-group", "model-data"),
    "define-fault-tree": _IN_TREE,
    "define-component": _IN_TREE,
    "model-data": _DATA,
}
_MAX_PATH = 1000


class Definition(NamedTuple):
    """`scope` is the dotted path of its tree and components. `name` is what it is called in our tree."""

    kind: str
    name: str
    scope: str
    element: Element
    notes: notes.Notes


class Definitions:
    """`also` names top-level elements that the caller will read; they are left in `others`."""

    def __init__(self, roots: list[Element], also: Collection[str] = ()) -> None:
        self.all: list[Definition] = []
        self.trees: list[Definition] = []
        self.others: list[Element] = []
        self.members: dict[Element, list[Definition]] = {}
        # By kind of name, and then by public name or full path.
        self._known: dict[str, dict[str, Definition]] = {"event": {}, "parameter": {}, "CCF-group": {}}
        waiting = [(root, "", "public") for root in reversed(roots)]
        while waiting:
            element, scope, role = waiting.pop()
            if element.tag in also:
                self.others.append(element)
            elif element.tag in _CONTENTS:
                scope, role = self._enter(element, scope, role)
                children = element.body()
                for child in children:
                    if child.tag not in _CONTENTS[element.tag] and (element.tag != "opsa-mef" or child.tag not in also):
                        raise child.unsupported("in a fault tree model" if element in roots else f"in <{element.tag}>")
                waiting.extend((child, scope, role) for child in reversed(children))
            else:
                self._define(element, scope, role)

    def names(self) -> Iterator[tuple[str, str]]:
        """Every kind and spelling of name that another file could use."""
        yield from ((kind, name) for kind, known in self._known.items() for name in known)
        yield from ((other.tag.removeprefix("define-"), other.get("name")) for other in self.others)

    def resolve(self, reference: Element, scope: str) -> Definition:
        """A name means first what its own component defines, then what is public or has that full path."""
        known, name = self._known["parameter" if reference.tag == "parameter" else "event"], reference.get("name")
        found = known.get(f"{scope}.{name}") or known.get(name)
        kind = reference.attributes.get("type", "event") if reference.tag == "event" else reference.tag
        if found is None or kind not in ("event", found.kind):
            cause = f"is defined as a {found.kind.replace('-', ' ')}" if found else "is not defined"
            raise reference.error(f"The {echo(kind).replace('-', ' ')} “{echo(name)}” {cause}.")
        return found

    def _enter(self, element: Element, scope: str, role: str) -> tuple[str, str]:
        noted = notes.read(element)
        if element.tag == "model-data":
            element.allow()
        elif element.tag == "define-component":
            element.allow("name", "role")
            scope, role = f"{scope}.{element.get('name')}", _role(element, role)
        elif element.tag == "define-fault-tree":
            element.allow("name")
            scope = element.get("name")
            self.trees.append(Definition("fault-tree", noted.extra.get("name", scope), "", element, noted))
        if len(scope) > _MAX_PATH:
            raise element.error(f"The path of this component passes the limit of {_MAX_PATH:,} characters.")
        return scope, role

    def _define(self, element: Element, scope: str, role: str) -> None:
        kind = element.tag.removeprefix("define-")
        element.allow("name", "role", *{"parameter": ("unit",), "CCF-group": ("model",)}.get(kind, ()))
        role, noted = _role(element, role), notes.read(element)
        self.all.append(self._add(kind, element, scope, role, noted))
        if kind == "CCF-group":
            listing = element.only([child for child in element.children if child.tag == "members"], "<members>")
            listing.allow()
            self.members[element] = []
            for member in listing.children:
                if member.tag != "basic-event":
                    raise member.unsupported("in <members>")
                member.empty("name")
                extra: dict[str, Any] = noted.extra.get("members", {}).get(member.get("name"), {})
                own = notes.Notes(extra.get("label", ""), notes.kept(extra), extra)
                self.members[element].append(self._add("basic-event", member, scope, role, own))

    def _add(self, kind: str, element: Element, scope: str, role: str, noted: notes.Notes) -> Definition:
        name = element.get("name")
        if len(name) > MAX_NAME:
            raise element.error(f"The name “{echo(name)}” passes the limit of {MAX_NAME} characters.")
        path = f"{scope}.{name}" if scope else name
        key = name if role == "public" else path
        definition = Definition(kind, noted.extra.get("name", key), scope, element, noted)
        known = self._known["event" if kind in EVENTS else kind]
        for spelling in (key, path):
            if (first := known.setdefault(spelling, definition)) is not definition:
                raise element.error(f"“{name}” is defined twice. The first is at {first.element.place}.")
        return definition


def _role(element: Element, inherited: str) -> str:
    if (role := element.attributes.get("role", inherited)) not in ("public", "private"):
        raise element.error(f"The role “{echo(role)}” is neither public nor private.")
    return role
