"""ALARP: as low as reasonably practicable. Source: CLC/TR 50126-2, 8.1.2 and G.1."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from allocation.acceptance.costs import MoneyStep, Option, Risk, Weighing, product, weigh
from allocation.acceptance.verdict import PER_PERSON_YEAR, Verdict, exceeds, require_positive
from allocation.errors import InputError
from allocation.numbers import arithmetic, format_number
from allocation.working import Working, figure


class Region(StrEnum):
    INTOLERABLE = "intolerable"
    TOLERABLE = "tolerable"
    BROADLY_ACCEPTABLE = "broadly_acceptable"


_WHERE = {
    Region.INTOLERABLE: ("Above the upper limit", "IR > upper", "{risk} > {upper}"),
    Region.TOLERABLE: ("Between the limits", "lower < IR ≤ upper", "{lower} < {risk} ≤ {upper}"),
    Region.BROADLY_ACCEPTABLE: ("Within the lower limit", "IR ≤ lower", "{risk} ≤ {lower}"),
}


@dataclass(frozen=True, kw_only=True)
class Alarp(Verdict):
    """``region`` and ``individual_risk`` hold with the adopted options. Without an upper limit there is no region.

    ``alone`` weighs each option, and ``further`` gives its net value on top of the adopted ones (None for those).
    """

    region: Region | None
    individual_risk: Decimal
    alone: tuple[Weighing, ...]
    further: tuple[Decimal | None, ...]
    adopted: Weighing


def alarp(
    risk: Risk,
    options: Sequence[Option],
    *,
    individual_risk: Decimal,
    upper: Decimal | None,
    lower: Decimal | None,
    factor: Decimal = Decimal(1),
    currency: str = "",
) -> Alarp:
    """``risk`` and ``individual_risk`` are those before any option.

    The individual risk falls with the accident rate. A smaller loss may be one of property, and earns it nothing.
    """
    require_positive(individual_risk=individual_risk, upper=upper, lower=lower)
    if upper and lower and lower > upper:
        raise InputError({"lower": "The lower limit cannot be above the upper one."})
    working, chosen = Working(), [each for each in options if each.decision == "adopted"]
    alone = [weigh(risk, [each], factor=factor, currency=currency) for each in options]
    adopted = weigh(risk, chosen, factor=factor, currency=currency)
    with arithmetic():
        numbers = product(risk.rate, risk.loss, risk.years)
        working.steps.append(
            MoneyStep("Risk over the operating time", "R₀ = λ₀ × L₀ × T", numbers, risk.total, currency)
        )
        working.step("Individual risk before any option", "IR₀, as given", "", individual_risk, PER_PERSON_YEAR)
        left = individual_risk * adopted.rate / risk.rate
        if chosen:
            numbers = f"{figure(individual_risk)} × {figure(adopted.rate)} / {figure(risk.rate)}"
            working.step("With the adopted options", "IR = IR₀ × λ / λ₀", numbers, left, PER_PERSON_YEAR)
        region = _region(left, upper, lower, working) if upper else None
        further: list[Decimal | None] = []
        for option, weighed in zip(options, alone, strict=True):
            gain = adopted.risk * weighed.benefit / risk.total
            further.append(None if option.decision == "adopted" else gain - weighed.cost)
            if exceeds(weighed.rate, risk.rate) or exceeds(weighed.loss, risk.loss):
                working.warn(f"{option.name} raises the accident rate or the loss. Check its figures.")
            still_worthwhile = gain > 0 and not exceeds(weighed.cost, factor * gain)
            if region is Region.TOLERABLE and option.decision == "rejected" and still_worthwhile:
                working.warn(f"{option.name} is rejected, though its cost is not grossly disproportionate.")
    if len(chosen) > 1:
        working.warn("The effects of the adopted options are multiplied, which holds only if they are independent.")
    if region is Region.TOLERABLE and not options:
        working.warn("No option has been weighed. The argument has to say why there is none.")
    waiting = [o.name for o, w in zip(options, alone, strict=True) if o.decision == "undecided" and w.worthwhile]
    return Alarp(
        *_conclude(region, left, waiting),
        tuple(working.steps),
        tuple(working.warnings),
        region=region,
        individual_risk=left,
        alone=tuple(alone),
        further=tuple(further),
        adopted=adopted,
    )


def _region(risk: Decimal, upper: Decimal, lower: Decimal | None, working: Working) -> Region:
    """A risk on a limit is within it."""
    lower = lower or Decimal(0)
    region = Region.TOLERABLE if exceeds(risk, lower) else Region.BROADLY_ACCEPTABLE
    region = Region.INTOLERABLE if exceeds(risk, upper) else region
    words, formula, numbers = _WHERE[region]
    working.step("Region", formula, numbers.format(risk=figure(risk), upper=figure(upper), lower=figure(lower)), words)
    return region


def _conclude(region: Region | None, risk: Decimal, waiting: Sequence[str]) -> tuple[bool, str]:
    subject = f"The individual risk of {format_number(risk)} a year"
    if region is None:
        return False, "No upper limit of individual risk is set."
    if region is Region.INTOLERABLE:
        return False, f"{subject} is above the upper limit, where no cost justifies it."
    if region is Region.BROADLY_ACCEPTABLE:
        return True, f"{subject} is within the lower limit, so nothing more is needed."
    if waiting:
        return False, f"Worth the cost, and neither adopted nor rejected: {'; '.join(waiting)}."
    return True, f"{subject} is between the limits, and no worthwhile option is undecided."
