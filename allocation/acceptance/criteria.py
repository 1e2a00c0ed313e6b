"""The criteria that hold a figure against a limit. Source: CLC/TR 50126-2, 8.1.3, 8.1.4 and G.2."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from allocation import compensation
from allocation.acceptance.verdict import PER_PERSON_YEAR, Verdict, exceeds, require_positive
from allocation.errors import InputError
from allocation.numbers import arithmetic, format_number
from allocation.result import WORKING_DIGITS
from allocation.working import PER_HOUR, PER_YEAR, Working, figure

MORTALITY = Decimal("2e-4")
SYSTEMS = 20


@dataclass(frozen=True)
class Factor:
    """One difference between the systems: a quantity that the risk grows with, in both, or else a multiplier."""

    name: str
    reference: Decimal | None = None
    new: Decimal | None = None
    multiplier: Decimal | None = None

    def __post_init__(self) -> None:
        require_positive(reference=self.reference, new=self.new, multiplier=self.multiplier)
        if faults := compensation.faults(self):
            raise InputError(faults)


@dataclass(frozen=True)
class FnPoint:
    """How often a year an accident takes this many lives or more, and the upper limit there, if there is one."""

    fatalities: Decimal
    frequency: Decimal
    upper: Decimal | None

    def __post_init__(self) -> None:
        require_positive(fatalities=self.fatalities, frequency=self.frequency, upper=self.upper)


def game(rate: Decimal, reference_rate: Decimal, factors: Sequence[Factor] = ()) -> Verdict:
    """At least as good as the reference system. Both rates are per hour."""
    require_positive(rate=rate, reference_rate=reference_rate)
    working = Working()
    with arithmetic():
        limit = compensation.tolerable_rate(reference_rate, factors, working)
        return _hold(working, "The new system's rate", "λ ≤ THR", rate, limit, PER_HOUR)


def mem(
    individual_risk: Decimal,
    *,
    share: Decimal = Decimal(1),
    fatalities: Decimal = Decimal(1),
    falls_from: Decimal = Decimal(100),
) -> Verdict:
    """Minimum endogenous mortality. Past ``falls_from`` fatalities in one accident, the limit falls as 1/N."""
    require_positive(individual_risk=individual_risk, fatalities=fatalities, falls_from=falls_from)
    _require_share(share)
    working = Working()
    with arithmetic():
        whole = MORTALITY / SYSTEMS
        working.step("Limit for one system", "R_m / n", f"{figure(MORTALITY)} / {SYSTEMS}", whole, PER_PERSON_YEAR)
        aversion = min(Decimal(1), Decimal(falls_from) / fatalities)
        numbers = f"min(1, {figure(falls_from)} / {figure(fatalities)})"
        working.step("Aversion to large accidents", "a = min(1, N₀ / N)", numbers, aversion)
        limit = whole * share * aversion
        numbers = " × ".join(map(figure, (whole, share, aversion)))
        working.step("Limit for this hazard", "R_m / n × share × a", numbers, limit, PER_PERSON_YEAR)
        if share == 1:
            working.warn("This hazard takes the whole system's limit, which leaves nothing for any other.")
        return _hold(working, "The individual risk", "IR ≤ limit", individual_risk, limit, PER_PERSON_YEAR)


def fn_limits(points: Sequence[FnPoint], *, share: Decimal = Decimal(1)) -> Verdict:
    """One hazard's F-N curve against its share of the upper limit, which holds for all hazards together."""
    _require_share(share)
    if not points:
        raise InputError({"points": "Give at least one point."})
    working, above, unlimited = Working(), [], []
    with arithmetic():
        for point in points:
            size = format_number(point.fatalities)
            if point.upper is None:
                unlimited.append(size)
                continue
            over = exceeds(point.frequency, share * point.upper)
            numbers = f"{figure(point.frequency)} ≤ {figure(share)} × {figure(point.upper)} {PER_YEAR}"
            working.step(f"{size} or more fatalities", "F ≤ share × upper", numbers, "Not met" if over else "Met")
            above += [size] * over
    if share == 1:
        working.warn("This hazard takes the whole project's limit, which leaves nothing for any other.")
    reason = "The curve stays within the hazard's share of the upper limit."
    if above:
        reason = f"The curve is above the hazard's share of the upper limit at N = {', '.join(above)}."
    elif unlimited:
        reason = f"No upper F-N limit is set at N = {', '.join(unlimited)}."
    return Verdict(not (above or unlimited), reason, tuple(working.steps), tuple(working.warnings))


def _require_share(share: Decimal) -> None:
    require_positive(share=share)
    if share > 1:
        raise InputError({"share": "A share cannot be more than 1 (100%)."})


def _hold(working: Working, subject: str, formula: str, value: Decimal, limit: Decimal, unit: str) -> Verdict:
    met = not exceeds(value, limit)
    working.step(subject, formula, f"{figure(value)} ≤ {figure(limit)}", "Met" if met else "Not met")
    shown, most = (format_number(number, WORKING_DIGITS) for number in (value, limit))
    reason = f"{subject} of {shown} {unit} is {'within' if met else 'above'} the limit of {most} {unit}."
    return Verdict(met, reason, tuple(working.steps), tuple(working.warnings))
