"""The benefit of reducing a risk, against its cost. Source: CLC/TR 50126-2, G.1."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from math import prod
from typing import Literal

from allocation.acceptance.verdict import exceeds, require_not_negative, require_positive
from allocation.errors import InputError
from allocation.numbers import arithmetic, format_number
from allocation.result import Step
from allocation.working import PER_YEAR, Working, figure


@dataclass(frozen=True)
class Risk:
    """Accidents a year, the mean loss in one, and the years of operation."""

    rate: Decimal
    loss: Decimal
    years: Decimal

    def __post_init__(self) -> None:
        require_positive(rate=self.rate, loss=self.loss, years=self.years)

    @property
    def total(self) -> Decimal:
        with arithmetic():
            return self.rate * self.loss * self.years


@dataclass(frozen=True)
class Option:
    """With it alone, the accident rate is ``rate`` or is multiplied by ``rate_factor``, and the loss is ``loss``."""

    name: str
    rate: Decimal | None = None
    rate_factor: Decimal | None = None
    loss: Decimal | None = None
    cost: Decimal = Decimal(0)
    yearly_cost: Decimal = Decimal(0)
    decision: Literal["undecided", "adopted", "rejected"] = "undecided"

    def __post_init__(self) -> None:
        require_not_negative(
            rate=self.rate, rate_factor=self.rate_factor, loss=self.loss, cost=self.cost, yearly_cost=self.yearly_cost
        )
        if self.rate is not None and self.rate_factor is not None:
            raise InputError({"rate_factor": "Give the new accident rate or the part that remains, not both."})
        if self.rate is None and self.rate_factor is None and self.loss is None:
            raise InputError({"rate": "Say what the option changes: the accident rate, the loss, or both."})
        if self.decision not in ("undecided", "adopted", "rejected"):
            raise InputError({"decision": "Choose one of: undecided, adopted, rejected."})


@dataclass(frozen=True)
class Weighing:
    """``rate``, ``loss`` and ``risk`` are what remains. ``worthwhile`` is a benefit at no gross disproportion."""

    rate: Decimal
    loss: Decimal
    risk: Decimal
    benefit: Decimal
    cost: Decimal
    net: Decimal
    worthwhile: bool
    steps: tuple[Step, ...]


def money(amount: Decimal, currency: str = "") -> str:
    """Whole units, in groups of three digits. An amount too small or too large for that is written as any number."""
    with arithmetic():
        whole = amount.to_integral_value(ROUND_HALF_UP)
        text = f"{whole:,f}".replace(",", "\u00a0") if 2 <= amount.adjusted() < 15 else format_number(amount)
    return f"{text.replace('-', '−')}\u00a0{currency}".rstrip()


class MoneyStep(Step):
    @property
    def text(self) -> str:
        return money(Decimal(self.value), self.unit)


def product(rate: Decimal, loss: Decimal, years: Decimal) -> str:
    return f"{figure(rate)} × {money(loss)} × {figure(years)}"


def weigh(risk: Risk, options: Sequence[Option], *, factor: Decimal = Decimal(1), currency: str = "") -> Weighing:
    """One option, or several together, whose effects are then taken to be independent and multiply.

    A cost of more than ``factor`` times the benefit is grossly disproportionate.
    """
    require_positive(factor=factor)
    working = Working()
    with arithmetic():
        parts = [each.rate_factor if each.rate is None else each.rate / risk.rate for each in options]
        rate = _reduced(working, "Accident rate", "λ", risk.rate, parts, PER_YEAR)
        parts = [None if each.loss is None else each.loss / risk.loss for each in options]
        loss = _reduced(working, "Loss in an accident", "L", risk.loss, parts, currency)
        left = rate * loss * risk.years
        benefit = risk.total - left
        once = sum((each.cost for each in options), Decimal(0))
        yearly = sum((each.yearly_cost for each in options), Decimal(0))
        cost = once + yearly * risk.years
        net, bearable = benefit - cost, factor * benefit
        disproportionate = exceeds(cost, bearable)
        worthwhile = exceeds(risk.total, left) and not disproportionate
    for name, formula, numbers, amount in (
        ("Risk that remains", "R = λ × L × T", product(rate, loss, risk.years), left),
        ("Benefit", "B = R₀ − R", f"{money(risk.total)} − {money(left)}", benefit),
        ("Cost", "C = once + yearly × T", f"{money(once)} + {money(yearly)} × {figure(risk.years)}", cost),
        ("Net value", "B − C", f"{money(benefit)} − {money(cost)}", net),
    ):
        working.steps.append(MoneyStep(name, formula, numbers, amount, currency))
    test = f"{money(cost)} > {figure(factor)} × {money(benefit)}"
    working.step("Grossly disproportionate", "C > factor × B", test, "Yes" if disproportionate else "No")
    return Weighing(rate, loss, left, benefit, cost, net, worthwhile, tuple(working.steps))


def _reduced(
    working: Working, name: str, symbol: str, before: Decimal, parts: Sequence[Decimal | None], unit: str
) -> Decimal:
    given = [part for part in parts if part is not None]
    if not given:
        return before
    # Rounded short of the working precision, so that 3 × (1 / 3) is 1 again.
    after = Decimal(f"{prod(given, start=before):.44e}").normalize()
    numbers = " × ".join(map(figure, [before, *given]))
    working.step(name, f"{symbol} = {symbol}₀ × the part that each option leaves", numbers, after, unit)
    return after
