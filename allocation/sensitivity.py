"""How far a level rests on each number: every one is scaled in turn while the others stay."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from allocation.calibration import Calibration
from allocation.catalogue import get_method
from allocation.errors import InputError
from allocation.fields import InputField, Kind
from allocation.method import Method
from allocation.numbers import arithmetic
from allocation.result import Result

FACTORS = (Decimal("0.2"), Decimal("0.5"), Decimal(2), Decimal(5))
# The work grows with the square of this: four calculations for each number, each over all the numbers.
MAX_NUMBERS = 60


@dataclass(frozen=True)
class Trial:
    """One input scaled by one factor. It has a result, or else the method's reason for refusing the value."""

    factor: Decimal
    value: Decimal
    result: Result | None
    refusal: str = ""
    changes_level: bool = False


@dataclass(frozen=True)
class Variation:
    """One numeric input, by its dotted path, with a trial for each of ``FACTORS``."""

    path: str
    value: Decimal
    trials: tuple[Trial, ...]

    @property
    def changes_level(self) -> bool:
        return any(trial.changes_level for trial in self.trials)


@dataclass(frozen=True)
class Sensitivity:
    result: Result
    variations: tuple[Variation, ...]


def sensitivity(method: str, inputs: object, calibration: Calibration | None = None) -> Sensitivity:
    """Scale each numeric input by 2 and by 5, both ways. Ranks, such as a severity or a SIL, are left alone.

    Inputs that ``allocate`` refuses raise the same ``InputError``, as do more than ``MAX_NUMBERS`` numbers.

    >>> [trial.result.level.label for trial in sensitivity("thr", {"thr": "3e-8"}).variations[0].trials]
    ['SIL 4', 'SIL 3', 'SIL 3', 'SIL 2']
    """
    return vary(get_method(method), inputs, calibration)


def vary(method: Method[Any], inputs: object, calibration: Calibration | None = None) -> Sensitivity:
    """The same, for a method that is already at hand."""
    given = method.normalise(inputs)
    numbers = list(_numbers(method.fields, given))
    if len(numbers) > MAX_NUMBERS:
        message = f"Sensitivity is calculated for up to {MAX_NUMBERS} numbers, and these inputs have {len(numbers)}."
        raise InputError({"inputs": message})
    base = method.allocate(given, calibration)

    def trial(path: str, value: Decimal, factor: Decimal) -> Trial:
        with arithmetic():
            scaled = value * factor
        try:
            result = method.allocate(_replaced(given, path.split("."), scaled), calibration)
        except InputError as error:
            return Trial(factor, scaled, None, " ".join(error.errors.values()))
        return Trial(factor, scaled, result, changes_level=result.level is not base.level)

    return Sensitivity(
        base,
        tuple(Variation(path, value, tuple(trial(path, value, each) for each in FACTORS)) for path, value in numbers),
    )


def _numbers(
    fields: tuple[InputField, ...], inputs: Mapping[str, Any], prefix: str = ""
) -> Iterator[tuple[str, Decimal]]:
    for field in fields:
        path, value = prefix + field.name, inputs.get(field.name)
        if value is None:
            continue
        if field.kind is Kind.GROUPS:
            for index, group in enumerate(value):
                yield from _numbers(field.fields, group, f"{path}.{index}.")
        elif field.kind is Kind.PROBABILITIES:
            yield from ((f"{path}.{index}", Decimal(each)) for index, each in enumerate(value))
        elif _is_quantity(field):
            yield path, Decimal(value)


def _is_quantity(field: InputField) -> bool:
    """A choice among decimals is a factor. One among whole numbers or words is a rank, and twice a rank is nothing."""
    if field.kind is Kind.CHOICE:
        return all(isinstance(choice.value, Decimal) for choice in field.choices)
    return field.kind in (Kind.RATE, Kind.PROBABILITY, Kind.NUMBER)


def _replaced(holder: Any, path: list[str], value: Decimal) -> object:
    if not path:
        return value
    copy, key = holder.copy(), int(path[0]) if isinstance(holder, list) else path[0]
    copy[key] = _replaced(holder[key], path[1:], value)
    return copy
