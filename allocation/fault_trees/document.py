"""A tree's JSON: its shape and types. What it means is checked in `checks`."""

from dataclasses import MISSING, fields
from decimal import Decimal
from typing import Any

from allocation.errors import InputError, echo
from allocation.fault_trees.model import MAX_INPUTS, MAX_ITEMS, NUMBERS, Attribute, Event, Gate, Group, Parameter, Tree
from allocation.numbers import NumberError, parse_number, plain

MAX_ERRORS = 50

_LISTS: dict[str, type] = {"gates": Gate, "events": Event, "parameters": Parameter, "groups": Group}
_DEFAULTS: dict[type, dict[str, Any]] = {
    Attribute: {"name": MISSING, "value": MISSING},
    **{kind: {field.name: field.default for field in fields(kind)} for kind in (Tree, Gate, Event, Parameter, Group)},
}
_ALWAYS = {"name", "inputs", "kind", "model", *_LISTS}


def write(item: Any) -> dict[str, Any]:
    document = {}
    for name, default in _DEFAULTS[type(item)].items():
        value = getattr(item, name)
        if value != default or name in _ALWAYS or (name == "state" and item.kind == "house"):
            if isinstance(value, tuple):
                value = [each if isinstance(each, str) else write(each) for each in value]
            document[name] = value
    return document


def read(document: object) -> Tree:
    errors: dict[str, str] = {}
    tree: Tree = _object(Tree, document, "", errors)
    if errors:
        raise InputError(errors)
    return tree


def _refuse(errors: dict[str, str], path: str, message: str) -> None:
    errors[path or "tree"] = message
    if len(errors) >= MAX_ERRORS:
        raise InputError(errors)


def _object(kind: type, given: object, path: str, errors: dict[str, str]) -> Any:
    if not isinstance(given, dict):
        _refuse(errors, path, "This must be an object.")
        return None
    defaults, prefix, values = _DEFAULTS[kind], f"{path}." if path else "", {}
    for name, value in given.items():
        if name not in defaults:
            _refuse(errors, prefix + echo(name), f"There is no such field. Use {', '.join(defaults)}.")
        elif value is not None:
            values[name] = _value(kind, name, value, prefix + name, errors)
    for name, default in defaults.items():
        if default is MISSING and name not in values:
            _refuse(errors, prefix + name, "This is required.")
    return None if errors else kind(**values)


def _value(kind: type, name: str, value: object, path: str, errors: dict[str, str]) -> object:
    if name in _LISTS or name in ("attributes", "inputs", "members"):
        return _list(name, value, path, errors)
    if name == "k":
        if type(value) is not int:
            _refuse(errors, path, "This must be a whole number.")
    elif name == "state":
        if not isinstance(value, bool):
            _refuse(errors, path, "This must be true or false.")
    elif name in NUMBERS or name == "beta" or (name == "value" and kind is Parameter):
        if isinstance(value, str):
            return value.strip()
        try:
            number: Decimal = parse_number(value)
            return plain(number)
        except NumberError as error:
            _refuse(errors, path, str(error))
    elif not isinstance(value, str):
        _refuse(errors, path, "This must be text.")
    return value


def _list(name: str, value: object, path: str, errors: dict[str, str]) -> tuple[object, ...]:
    of_names = name in ("inputs", "members")
    limit = MAX_INPUTS if of_names else MAX_ITEMS
    if not isinstance(value, list | tuple):
        _refuse(errors, path, "This must be a list.")
    elif len(value) > limit:
        _refuse(errors, path, f"There can be at most {limit:,}.")
    elif of_names:
        for index, each in enumerate(value):
            if not isinstance(each, str):
                _refuse(errors, f"{path}.{index}", "This must be a name.")
        return tuple(value)
    else:
        kind = _LISTS.get(name, Attribute)
        return tuple(_object(kind, each, f"{path}.{index}", errors) for index, each in enumerate(value))
    return ()
