"""The largest hazard rate that stays under a limit line of societal risk."""

from decimal import Decimal
from typing import Annotated

from pydantic import Field

from allocation.calibration import Calibration
from allocation.fields import Kind
from allocation.inputs import Inputs
from allocation.method import Method
from allocation.numbers import HOURS_PER_YEAR, NumberError, format_number, parse_number
from allocation.readers import Items, NumberOrZero, Probability, ProbabilityOrZero, Quantity, TakesCredit, YearlyRate
from allocation.result import WORKING_DIGITS, Requirement
from allocation.working import PER_HOUR, PER_YEAR, Working, figure

# Limit lines in use have slopes from 1 to 2. The bound keeps N^slope within what can be calculated.
MAX_SLOPE = 10


def _parse_slope(value: object) -> Decimal:
    slope = parse_number(value)
    if not 0 <= slope <= MAX_SLOPE:
        raise NumberError(f"Give the slope without its minus sign, from 0 to {MAX_SLOPE}.")
    return slope


class Outcome(Inputs):
    probability: Annotated[ProbabilityOrZero, TakesCredit] = Field(
        title="Probability",
        description="The probability of this outcome once the hazard has occurred.",
    )
    fatalities: NumberOrZero = Field(title="Fatalities", description="How many people die in this outcome.")


class FnCurveInputs(Inputs):
    limit_per_year: YearlyRate = Field(
        title="Limit at one fatality",
        description="How often an accident with one or more fatalities is tolerable.",
    )
    slope: Annotated[Decimal, Quantity(Kind.NUMBER, _parse_slope)] = Field(
        title="Slope",
        description="How fast the limit falls: at 1, ten times the fatalities are tolerable a tenth as often.",
    )
    outcomes: Annotated[tuple[Outcome, ...], Items(at_least=1)] = Field(
        title="Outcomes",
        description="The ways in which the hazard can end, which exclude each other. The rest counts as harmless.",
    )
    share: Probability = Field(
        default=Decimal(1),
        title="Share of the limit",
        description="The part of the limit that this hazard may use, such as 5%.",
    )


def fn_curve(inputs: FnCurveInputs, calibration: Calibration, working: Working) -> Requirement:
    """Find the largest hazard rate that keeps accidents with N or more fatalities under a limit line, for every N.

    Source: after Operator E in MODSafe D4.1, 8.5, which gives only an outline.
    """
    working.warn("The source gives only an outline of this method. The formula is this product's reading of it.")
    if inputs.share == 1:
        working.warn("This hazard takes the whole limit, which leaves nothing for any other. Give it a share.")
    working.check_total("The outcomes'", (outcome.probability for outcome in inputs.outcomes))

    # The curve is flat between two outcomes while the limit falls, so it can only touch at an outcome.
    sizes = sorted({each.fatalities for each in inputs.outcomes if each.fatalities and each.probability})
    if not sizes:
        return working.require_nothing("No possible outcome has a fatality")
    return working.require_strictest([_largest_rate(size, inputs, working) for size in sizes])


def _largest_rate(size: Decimal, inputs: FnCurveInputs, working: Working) -> tuple[str, Decimal]:
    name = f"N = {format_number(size, WORKING_DIGITS)}"
    terms = [each.probability for each in inputs.outcomes if each.fatalities >= size]
    reached = sum(terms, Decimal(0))
    formula = "P = Σ probability, where fatalities ≥ N"
    working.step(f"{name}: probability of N or more fatalities", formula, " + ".join(map(figure, terms)), reached)

    limit = inputs.share * inputs.limit_per_year / size**inputs.slope
    numbers = f"{figure(inputs.share)} × {figure(inputs.limit_per_year)} / {figure(size)}^{figure(inputs.slope)}"
    working.step(f"{name}: tolerable frequency", "F = share × limit / N^slope", numbers, limit, PER_YEAR)

    rate = limit / reached / HOURS_PER_YEAR
    numbers = f"{figure(limit)} / ({figure(reached)} × {HOURS_PER_YEAR})"
    working.step(f"{name}: tolerable hazard rate", f"THR = F / (P × {HOURS_PER_YEAR})", numbers, rate, PER_HOUR)
    return name, rate


METHOD = Method("F-N curve", FnCurveInputs, fn_curve)
