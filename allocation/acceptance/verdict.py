"""What every criterion hands back, and the checks that they share."""

from dataclasses import dataclass
from decimal import Decimal

from allocation.errors import InputError
from allocation.result import Step

PER_PERSON_YEAR = "/person-year"

# Far beyond any input's digits, and far short of the 50 that a quotient is rounded to.
_TOLERANCE = Decimal("1e-40")


@dataclass(frozen=True)
class Verdict:
    """``reason`` is a sentence that says why the criterion is met, or why not."""

    met: bool
    reason: str
    steps: tuple[Step, ...] = ()
    warnings: tuple[str, ...] = ()


def exceeds(value: Decimal, limit: Decimal) -> bool:
    """A value on its limit is within it, even where the limit is 3 × ⅓."""
    return value - limit > abs(limit) * _TOLERANCE


def require_positive(**numbers: Decimal | None) -> None:
    if wrong := [name for name, n in numbers.items() if n is not None and not (Decimal(n).is_finite() and n > 0)]:
        raise InputError(dict.fromkeys(wrong, "The number must be greater than zero."))


def require_not_negative(**numbers: Decimal | None) -> None:
    if wrong := [name for name, n in numbers.items() if n is not None and not (Decimal(n).is_finite() and n >= 0)]:
        raise InputError(dict.fromkeys(wrong, "The number cannot be negative."))
