"""The small checks that trees and limits share. Each raises `InputError` at the path that it is given."""

from collections.abc import Collection, Mapping
from decimal import Decimal
from typing import Any, NoReturn

from allocation.errors import InputError, echo
from allocation.event_trees.model import MAX_NAME
from allocation.numbers import NumberError, parse_number


def refuse(path: str, message: str) -> NoReturn:
    raise InputError({path: message})


def fields(path: str, value: object, names: Collection[str]) -> Mapping[str, Any]:
    if not isinstance(value, Mapping):
        refuse(path, f"Give an object with the fields {', '.join(names)}.")
    for key in value:
        if key not in names:
            refuse(f"{path}.{echo(key)}".lstrip("."), "There is no such field.")
    return value


def items(path: str, value: object, noun: str, most: int) -> list[Any]:
    if not isinstance(value, list) or not value:
        refuse(path, f"List the {noun}: at least one is needed.")
    if len(value) > most:
        refuse(path, f"There can be {most} {noun} at most.")
    return value


def name(path: str, value: object, noun: str) -> str:
    if not isinstance(value, str) or not value.strip():
        refuse(path, f"Name the {noun}.")
    text = " ".join(value.split())
    if len(text) > MAX_NAME:
        refuse(path, f"The name of the {noun} has {len(text):,} characters, and the limit is {MAX_NAME}.")
    if not text.isprintable():
        refuse(path, f"The name of the {noun} holds a character that cannot be shown.")
    return text


def number(path: str, value: object, *, positive: bool = False, most: int = 10**15) -> Decimal:
    try:
        read = parse_number(value)
    except NumberError as error:
        refuse(path, str(error))
    if read < 0 or (positive and not read):
        refuse(path, "The number must be greater than zero." if positive else "The number cannot be negative.")
    if read > most:
        refuse(path, f"The number can be {most:,} at most.")
    return read
