"""The text in a tree's number fields: reading it, and the range that each field allows."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache

from allocation.fault_trees.formulas import NUMBER, Formula, Step, parse
from allocation.fault_trees.graphs import ordered
from allocation.fault_trees.laws import OutOfRange
from allocation.fault_trees.model import Parameter

SHARES = ("probability", "beta")
RATES = ("rate", "repair_rate")
_POSITIVE = ("repair_hours", "test_interval")
_PLAIN = re.compile(NUMBER)


def formula(field: str, text: str) -> Formula:
    """What a field holds, whether that is a formula or one number. Raises `OutOfRange`."""
    return parse(text[1:]) if text.startswith("=") else (Step("number", _number(field, text)),)


def in_range(field: str, value: float) -> float:
    """NaN, which stands for a value that depends on a mission time not yet known, passes."""
    if field in SHARES and (value < 0 or value > 1):
        raise OutOfRange(f"A probability must be from 0 to 1, and this is {value:.15g}.")
    if field in _POSITIVE and value <= 0:
        raise OutOfRange(f"This time must be greater than zero, and is {value:g}.")
    if field != "value" and value < 0:
        raise OutOfRange(f"A {'rate' if field in RATES else 'time'} cannot be negative, and this is {value:g}.")
    return value


def parameters_in(steps: Formula) -> list[str]:
    return [step.text for step in steps if step.operation == "parameter"]


def in_order(parameters: Iterable[Parameter]) -> dict[str, Formula]:
    """The parameters' formulas, each after those that it uses. Raises `OutOfRange` or `Cycle`."""
    found = {parameter.name: formula("value", parameter.value) for parameter in parameters}
    return {name: found[name] for name in ordered({name: parameters_in(steps) for name, steps in found.items()})}


@lru_cache(maxsize=1024)
def _number(field: str, text: str) -> str:
    """The number as `float` reads it. Files hold plain numbers, which need no decimal arithmetic."""
    if len(text) < 40 and _PLAIN.fullmatch(text.removeprefix("-")) and 1e-100 <= abs(float(text)) <= 1e100:
        return text
    from allocation.numbers import NumberError, parse_number, parse_probability, parse_rate, plain

    def share(text: str) -> object:
        return parse_probability(text, allow_zero=True)

    readers: list[Callable[[str], object]]
    readers = [share] if field in SHARES else [parse_number, parse_rate] if field in RATES else [parse_number]
    if field == "value":
        readers = [parse_rate, share, parse_number]
    for reader in readers:
        try:
            return plain(parse_number(reader(text)))
        except NumberError as error:
            message = str(error)
    hint = " To use a parameter, begin with “=”." if text[:1].isalpha() else ""
    raise OutOfRange(message + hint)
