"""A method's inputs while they are being typed: the same tree, with text that has not been checked yet."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import count, takewhile
from typing import Any

from allocation.fields import InputField, Kind
from hazardlog.integrity.inputs import item_label

Fields = tuple[InputField, ...]
Draft = dict[str, Any]

_TRUTHS = {"true": True, "false": False}


@dataclass
class Typed:
    """One value, and its justification. They move together when a row above them goes."""

    value: str = ""
    why: str = ""

    @property
    def blank(self) -> bool:
        return not (self.value.strip() or self.why.strip())


def as_text(value: object) -> str:
    return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def from_stored(fields: Fields, inputs: Mapping[str, Any], reasons: Mapping[str, str], path: str = "") -> Draft:
    """With empty `inputs`, a blank draft: as many groups as are needed, and one row of each list."""
    draft: Draft = {}
    for field in fields:
        here, given = path + field.name, inputs.get(field.name)
        if field.kind is Kind.GROUPS:
            groups = given or [{}] * (field.min_items or 0)
            draft[field.name] = [from_stored(field.fields, g, reasons, f"{here}.{n}.") for n, g in enumerate(groups)]
        elif field.kind is Kind.PROBABILITIES:
            rows = enumerate(given or [None])
            draft[field.name] = [Typed(as_text(value), reasons.get(f"{here}.{n}", "")) for n, value in rows]
        else:
            draft[field.name] = Typed(as_text(field.default if given is None else given), reasons.get(here, ""))
    return draft


def from_post(fields: Fields, data: Mapping[str, Any], path: str = "") -> Draft:
    """Each member of a list sends something under its own name, so a draft is never larger than the request."""

    def typed(name: str) -> Typed:
        return Typed(data.get(f"inputs.{name}", ""), data.get(f"justifications.{name}", ""))

    draft: Draft = {}
    for field in fields:
        here = path + field.name
        members = takewhile(lambda name: f"inputs.{name}" in data, (f"{here}.{n}" for n in count()))
        if field.kind is Kind.GROUPS:
            draft[field.name] = [from_post(field.fields, data, f"{name}.") for name in members]
        elif field.kind is Kind.PROBABILITIES:
            draft[field.name] = [typed(name) for name in members]
        else:
            draft[field.name] = typed(here)
    return draft


def add_member(fields: Fields, draft: Draft, path: str) -> str:
    """Lengthen the list of this dotted name, and return the name of its new member."""
    for name, field, members in _lists(fields, draft):
        if name == path and len(members) < (field.max_items or 0):
            members.append(from_stored(field.fields, {}, {}) if field.kind is Kind.GROUPS else Typed())
            return f"{name}.{len(members) - 1}"
    return ""


def remove_member(fields: Fields, draft: Draft, path: str) -> str:
    """Take out the member of this dotted name, and return the name of its list."""
    for name, _, members in _lists(fields, draft):
        for index in range(len(members)):
            if f"{name}.{index}" == path:
                del members[index]
                return name
    return ""


def drop_blank_rows(fields: Fields, draft: Draft) -> None:
    for _, field, members in _lists(fields, draft):
        if field.kind is Kind.PROBABILITIES:
            members[:] = [row for row in members if not row.blank]


def to_inputs(fields: Fields, draft: Draft) -> dict[str, Any]:
    inputs: dict[str, Any] = {}
    for field in fields:
        part = draft[field.name]
        if field.kind is Kind.GROUPS:
            inputs[field.name] = [to_inputs(field.fields, group) for group in part]
        elif field.kind is Kind.PROBABILITIES:
            inputs[field.name] = [row.value for row in part]
        else:
            inputs[field.name] = _TRUTHS.get(part.value, part.value) if field.kind is Kind.BOOLEAN else part.value
    return inputs


def list_labels(fields: Fields, draft: Draft, path: str = "", label: str = "") -> Iterator[tuple[str, str]]:
    """The dotted name and the full label of each list, and of each group in one."""
    for field in fields:
        if field.kind in (Kind.GROUPS, Kind.PROBABILITIES):
            yield path + field.name, label + field.label
        if field.kind is Kind.GROUPS:
            for index, group in enumerate(draft[field.name]):
                place, name = f"{path}{field.name}.{index}", label + item_label(field, index)
                yield place, name
                yield from list_labels(field.fields, group, f"{place}.", f"{name} · ")


def _lists(fields: Fields, draft: Draft, path: str = "") -> Iterator[tuple[str, InputField, list[Any]]]:
    for field in fields:
        if field.kind in (Kind.GROUPS, Kind.PROBABILITIES):
            yield path + field.name, field, draft[field.name]
        if field.kind is Kind.GROUPS:
            for index, group in enumerate(draft[field.name]):
                yield from _lists(field.fields, group, f"{path}{field.name}.{index}.")
