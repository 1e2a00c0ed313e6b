"""A definition's label and attributes.

What Open-PSA has no place for, such as a name with spaces, travels as JSON in one attribute, which other tools skip.
"""

import json
from typing import Any, NamedTuple

from allocation.fault_trees.model import Attribute
from allocation.open_psa.elements import Element

OURS = "hazardlog"
UNDEVELOPED = Attribute("flavor", "undeveloped")

_TEXTS = ("name", "label", "justification", "operator", "kind")


class Notes(NamedTuple):
    label: str
    attributes: tuple[Attribute, ...]
    extra: dict[str, Any]


_NONE = Notes("", (), {})


def read(element: Element) -> Notes:
    found = [child for child in element.children if child.tag in ("label", "attributes")]
    if not found:
        return _NONE
    if len(found) > len({child.tag for child in found}):
        raise found[-1].error(f"<{element.tag}> can have one <label> and one <attributes>.")
    label, attributes, extra = "", [], {}
    for child in found:
        if child.tag == "label":
            child.empty()
            label = child.text.strip()
            continue
        child.allow()
        for each in child.children:
            if each.tag != "attribute":
                raise each.unsupported("in <attributes>")
            each.empty("name", "value", "type")
            if each.get("name") == OURS:
                extra = _extra(each)
            else:
                attributes.append(Attribute(each.get("name"), each.attributes.get("value", "")))
    # A label that was edited in another tool wins over the copy that kept its spaces.
    if extra.get("label", "").strip() == label:
        label = extra.get("label", label)
    return Notes(label, (*attributes, *kept(extra)), extra)


def kept(extra: dict[str, Any]) -> tuple[Attribute, ...]:
    return tuple(Attribute(*pair) for pair in extra.get("attributes", ()))


def _extra(element: Element) -> dict[str, Any]:
    try:
        extra: dict[str, Any] = json.loads(element.get("value"))
        members = extra.get("members", {})
        sound = _sound({key: extra[key] for key in extra if key != "members"}) and all(map(_sound, members.values()))
    except (ValueError, RecursionError, AttributeError, TypeError):
        sound = False
    if not sound:
        raise element.error(f"The attribute “{OURS}” is not as Hazard Log writes it. Remove it, or export again.")
    return extra


def _sound(extra: dict[str, Any]) -> bool:
    return all(
        all(isinstance(pair, list) and list(map(type, pair)) == [str, str] for pair in value)
        if key == "attributes"
        else key in _TEXTS and isinstance(value, str)
        for key, value in extra.items()
    )
