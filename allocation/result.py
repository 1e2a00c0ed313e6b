"""What an allocation hands back."""

import sys
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from allocation.levels import Level, Outcome
from allocation.numbers import format_number

WORKING_DIGITS = 6


@dataclass(frozen=True)
class Step:
    """One line of the working. ``numbers`` is the formula again, with the figures put in."""

    name: str
    formula: str
    numbers: str
    value: Decimal | str
    unit: str = ""

    @property
    def text(self) -> str:
        """The value and its unit, for people."""
        if isinstance(self.value, str):
            return self.value
        return f"{format_number(self.value, WORKING_DIGITS)} {self.unit}".rstrip()

    def __str__(self) -> str:
        return f"{self.name}: " + "  →  ".join(filter(None, [self.formula, self.numbers, self.text]))

    def to_json(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "formula": self.formula,
            "numbers": self.numbers,
            "value": None if isinstance(self.value, str) else _json_number(self.value),
            "unit": self.unit,
            "text": self.text,
        }


@dataclass(frozen=True)
class Requirement:
    """A level, with the hourly rate or the probability on demand behind it if the method gives one."""

    level: Level
    thr: Decimal | None = None
    pfd: Decimal | None = None


@dataclass(frozen=True)
class Result:
    """One method's requirement, with the working and the warnings that an assessor needs to check it."""

    method: str
    level: Level
    thr: Decimal | None
    pfd: Decimal | None
    steps: tuple[Step, ...]
    warnings: tuple[str, ...]

    @property
    def outcome(self) -> Outcome:
        return self.level.outcome

    @property
    def sil(self) -> int | None:
        return self.level.sil

    def to_json(self) -> dict[str, Any]:
        """The result as plain data, ready for ``json.dumps``."""
        return {
            "method": self.method,
            "outcome": self.outcome.value,
            "sil": self.sil,
            "thr": _json_number(self.thr),
            "pfd": _json_number(self.pfd),
            "steps": [step.to_json() for step in self.steps],
            "warnings": list(self.warnings),
        }


def _json_number(number: Decimal | None) -> float | None:
    # A product of many factors can leave a float's range. Null is then truer than zero or infinity, and the
    # step's text still has the figure.
    if number is None or (number and abs(number.adjusted()) >= -sys.float_info.min_10_exp):
        return None
    return float(number)
