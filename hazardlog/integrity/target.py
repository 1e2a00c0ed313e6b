"""What is asked of a function, and which of several results governs."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Self

from allocation import Result
from allocation.levels import Level
from allocation.numbers import format_number, format_rate
from hazardlog.projects.matrix import RATE_DIGITS, stored_rate

NO_SIL = "no_sil"
NOT_ASSESSED = "Not assessed yet"

# The codes are stored and signed, so they never change. The mildest comes first.
LEVELS = {NO_SIL: "No SIL (not electronic)"} | {level.name.lower(): level.label for level in Level}


@dataclass(frozen=True)
class Target:
    """A level's code, with decimal strings for the hourly rate and the probability on demand. Empty is none."""

    level: str = ""
    thr: str = ""
    pfd: str = ""

    @classmethod
    def of(cls, result: Result) -> Self:
        """Rounded to the digits that were banded, so the stored figure always agrees with its level."""
        thr, pfd = ("" if number is None else stored_rate(number) for number in (result.thr, result.pfd))
        return cls(result.level.name.lower(), thr, pfd)

    def __bool__(self) -> bool:
        return bool(self.level)

    @property
    def label(self) -> str:
        return LEVELS.get(self.level, NOT_ASSESSED)

    @property
    def integrity(self) -> Level | None:
        return Level.__members__.get(self.level.upper())

    def for_function(self, electronic: bool) -> Self:
        """A function that is not electronic keeps its rates and has no SIL."""
        keeps = electronic or self.integrity in (None, Level.NO_REQUIREMENT)
        return self if keeps else replace(self, level=NO_SIL)

    def figures(self, digits: int) -> str:
        thr = self.thr and f"THR {format_rate(Decimal(self.thr), digits)}"
        pfd = self.pfd and f"PFD {format_number(Decimal(self.pfd), digits)}"
        return ", ".join(filter(None, (thr, pfd)))

    @property
    def rates(self) -> str:
        return self.figures(3)

    @property
    def words(self) -> str:
        """With every stored digit, since this is what is logged and signed."""
        return ", ".join(filter(None, (self.label, self.figures(RATE_DIGITS))))


def strictest(targets: Iterable[Target]) -> Target:
    """The highest level, the lowest THR and the lowest PFD, each by itself. No rate is derived from a level."""
    given = [target for target in targets if target]
    return Target(
        level=max((target.level for target in given), key=list(LEVELS).index, default=""),
        thr=min((target.thr for target in given if target.thr), key=Decimal, default=""),
        pfd=min((target.pfd for target in given if target.pfd), key=Decimal, default=""),
    )
