"""The sheet on which a method writes its steps and warnings as it calculates."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from allocation.errors import InputError
from allocation.levels import BANDING_DIGITS, PFD_BANDS, THR_BANDS, Band, Level, find_band, snap_to_edge
from allocation.numbers import NumberError, format_number, parse_rate
from allocation.result import WORKING_DIGITS, Requirement, Step

PER_HOUR = "/h"
PER_YEAR = "/year"


def figure(number: Decimal) -> str:
    """A number as it is put into a formula, bracketed where its own × could be misread."""
    text = format_number(number, WORKING_DIGITS)
    return f"({text})" if "×" in text or number < 0 else text


class Working:
    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.warnings: list[str] = []

    def step(self, name: str, formula: str, numbers: str, value: Decimal | str, unit: str = "") -> None:
        self.steps.append(Step(name, formula, numbers, value, unit))

    def warn(self, message: str) -> None:
        self.warnings.append(message)

    def check_total(self, whose: str, probabilities: Iterable[Decimal]) -> None:
        """Warn of alternatives whose probabilities add up to more than 1. That errs on the strict side."""
        total = sum(probabilities, Decimal(0))
        if round(total, BANDING_DIGITS) > 1:
            self.warn(f"{whose} probabilities add up to {figure(total)}. If they exclude each other, one is too high.")

    def require_nothing(self, reason: str) -> Requirement:
        self.step("Safety integrity level", reason, "", Level.NO_REQUIREMENT.label)
        return Requirement(Level.NO_REQUIREMENT)

    def require_strictest(self, rates: Sequence[tuple[str, Decimal]]) -> Requirement:
        """Look up the lowest of some named hourly rates, and say which one it is."""
        name, strictest = min(rates, key=lambda named: named[1])
        if len(rates) > 1:
            numbers = f"min({', '.join(figure(rate) for _, rate in rates)})"
            self.step(f"{name} governs", "min(THR)", numbers, strictest, PER_HOUR)
        return self.require_thr(strictest)

    def require_thr(self, thr: Decimal) -> Requirement:
        """Look up an hourly rate in the SIL table, and write the look-up down."""
        thr = _reportable(thr)
        return Requirement(self._look_up("THR", thr, THR_BANDS), thr=thr)

    def require_pfd(self, pfd: Decimal) -> Requirement:
        """Look up a failure probability on demand in the SIL table. At 1 or more nothing is required."""
        pfd = _reportable(pfd) if pfd < 1 else pfd
        level = self._look_up("PFD", pfd, PFD_BANDS)
        return Requirement(level, pfd=None if level is Level.NO_REQUIREMENT else pfd)

    def _look_up(self, symbol: str, value: Decimal, bands: tuple[Band, ...]) -> Level:
        band = find_band(value, bands)
        lower = "" if band.lower is None else f"{format_number(band.lower)} ≤ "
        upper = "" if band.upper is None else f" < {format_number(band.upper)}"
        numbers = f"{lower}{format_number(value, WORKING_DIGITS)}{upper}"
        self.step("Safety integrity level", f"{lower}{symbol}{upper}", numbers, band.level.label)
        return band.level


def _reportable(target: Decimal) -> Decimal:
    """A target that agrees with its level, and that can be stored and read back like any typed number."""
    try:
        return snap_to_edge(parse_rate(target))
    except NumberError:
        message = f"These inputs give a target of {format_number(target)}. Check their exponents."
        raise InputError({"inputs": message}) from None
