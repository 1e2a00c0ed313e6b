"""Rates that keep one user's risk of fatality at a target."""

from decimal import Decimal
from typing import Annotated, Self

from pydantic import Field, model_validator

from allocation.calibration import Calibration
from allocation.errors import InputError
from allocation.inputs import Inputs
from allocation.method import Method
from allocation.readers import HoursOrZero, Items, ProbabilityOrZero, Rate, TakesCredit, YearlyRate
from allocation.result import Requirement
from allocation.working import PER_HOUR, PER_YEAR, Working, figure


class Accident(Inputs):
    probability: Annotated[ProbabilityOrZero, TakesCredit] = Field(
        title="Probability of the accident",
        description="C: the probability that meeting the hazard ends in this accident.",
    )
    fatality_probability: Annotated[ProbabilityOrZero, TakesCredit] = Field(
        title="Probability of fatality",
        description="F: the probability that this accident kills the person.",
    )


class Hazard(Inputs):
    rate: Rate = Field(title="Hazard rate", description="HR: how often the hazard is estimated to arise.")
    duration_hours: HoursOrZero = Field(
        title="Duration",
        description="D: how long the hazard lasts, until it is found and made safe.",
    )
    exposure_hours: HoursOrZero = Field(
        title="Exposure",
        description="E: how long the person is exposed to the hazard in one use. 9 seconds are 0.0025 hours.",
    )
    accidents: Annotated[tuple[Accident, ...], Items(at_least=1)] = Field(
        title="Accidents",
        description="Each kind of accident that the hazard can lead to.",
    )

    @model_validator(mode="after")
    def _can_be_met(self) -> Self:
        if not self.duration_hours and not self.exposure_hours:
            raise InputError({"exposure_hours": "The duration and the exposure cannot both be zero."})
        return self


class IndividualRiskInputs(Inputs):
    uses_per_year: YearlyRate = Field(title="Uses", description="N: how often one person uses the system.")
    target_risk: YearlyRate = Field(
        title="Target individual risk",
        description="The tolerable risk that this person dies of all these hazards together, such as 1e-6 per year.",
    )
    hazards: Annotated[tuple[Hazard, ...], Items(at_least=1)] = Field(
        title="Hazards",
        description="The hazards that share the target. Each gets a rate, and the strictest is the result.",
    )


def individual_risk(inputs: IndividualRiskInputs, calibration: Calibration, working: Working) -> Requirement:
    """Add up one user's yearly risk of fatality from all hazards, and scale every hazard rate to meet a target.

    The working lists each hazard's tolerable rate, and the strictest is the result.

    Source: CLC/TR 50451, quantitative determination, as reported in MODSafe D4.1, 6.2.3, formula 1.
    """
    hazards = {f"Hazard {number}": hazard for number, hazard in enumerate(inputs.hazards, start=1)}
    shares = [_risk(name, hazard, inputs.uses_per_year, working) for name, hazard in hazards.items()]
    risk = sum(shares, Decimal(0))
    working.step("Individual risk of fatality", "IRF = Σ IRF_j", " + ".join(map(figure, shares)), risk, PER_YEAR)
    if not risk:
        return working.require_nothing("IRF = 0 at any hazard rate")

    rates = []
    for name, hazard in hazards.items():
        thr = hazard.rate * inputs.target_risk / risk
        numbers = f"{figure(hazard.rate)} × {figure(inputs.target_risk)} / {figure(risk)}"
        working.step(f"{name}: tolerable hazard rate", "THR = HR × target / IRF", numbers, thr, PER_HOUR)
        rates.append((name, thr))
    return working.require_strictest(rates)


def _risk(name: str, hazard: Hazard, uses: Decimal, working: Working) -> Decimal:
    fatal = sum((each.probability * each.fatality_probability for each in hazard.accidents), Decimal(0))
    numbers = " + ".join(
        f"{figure(each.probability)} × {figure(each.fatality_probability)}" for each in hazard.accidents
    )
    working.step(f"{name}: probability that meeting it is fatal", "Σ C × F", numbers, fatal)
    working.check_total(f"{name}: the accidents'", (each.probability for each in hazard.accidents))

    risk = uses * hazard.rate * (hazard.duration_hours + hazard.exposure_hours) * fatal
    hours = f"({figure(hazard.duration_hours)} + {figure(hazard.exposure_hours)})"
    numbers = f"{figure(uses)} × {figure(hazard.rate)} × {hours} × {figure(fatal)}"
    working.step(f"{name}: individual risk", "IRF_j = N × HR × (D + E) × Σ C × F", numbers, risk, PER_YEAR)
    return risk


METHOD = Method("Individual risk of fatality", IndividualRiskInputs, individual_risk)
