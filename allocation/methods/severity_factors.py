"""The rate of a severity, relaxed by whole powers of ten."""

from decimal import Decimal
from typing import Annotated

from pydantic import Field

from allocation.calibration import Calibration
from allocation.categories import SEVERITIES
from allocation.fields import Choice
from allocation.inputs import Inputs
from allocation.levels import Severity
from allocation.method import Method
from allocation.readers import OneOf, TakesCredit
from allocation.result import Requirement
from allocation.working import PER_HOUR, Working, figure

_FACTORS = (Decimal(1), Decimal("0.1"), Decimal("0.01"))


def _factor(*definitions: str) -> OneOf:
    return OneOf(*(Choice(value, str(value), text) for value, text in zip(_FACTORS, definitions, strict=True)))


# The source prints the last exposure as 10², a misprint for 10⁻².
EXPOSURES = _factor(
    "People are exposed often or all the time.",
    "People are exposed rarely, as in a train that is turning back.",
    "People are exposed very rarely, as passengers in a depot.",
)
ACCIDENTS = _factor(
    "No further barrier can be relied on.",
    "One further barrier or circumstance clearly makes the accident less likely.",
    "Two independent barriers or circumstances do.",
)
CONSEQUENCES = _factor(
    "People cannot be expected to escape the harm.",
    "There is one good reason to expect that people escape the harm.",
    "There are two independent good reasons.",
)


class SeverityFactorsInputs(Inputs):
    severity: Annotated[Severity, SEVERITIES] = Field(
        title="Severity",
        description="How bad the accident is. The project's table gives the tolerable rate for it.",
    )
    exposure: Annotated[Decimal, EXPOSURES, TakesCredit] = Field(
        default=Decimal(1),
        title="Exposure factor",
        description="E: how much of the time people are exposed to the hazard.",
    )
    accident: Annotated[Decimal, ACCIDENTS, TakesCredit] = Field(
        default=Decimal(1),
        title="Accident factor",
        description="P: how likely the hazard is to become an accident.",
    )
    consequence: Annotated[Decimal, CONSEQUENCES, TakesCredit] = Field(
        default=Decimal(1),
        title="Consequence factor",
        description="C: how likely people are to suffer the accident's consequences.",
    )


def severity_factors(inputs: SeverityFactorsInputs, calibration: Calibration, working: Working) -> Requirement:
    """Relax the severity's tolerable rate by factors for exposure, accident and consequence, each 1, 0.1 or 0.01.

    The result is never milder than the rate of the insignificant severity: SIL 1 with the standard rates.

    Source: MODURBAN method 2, as reported in MODSafe D4.1, 7.1.2, with the severities of EN 50126.
    """
    target = calibration.severity_thr[inputs.severity]
    working.step("Rate of the severity", "THR_n", str(inputs.severity), target, PER_HOUR)

    relaxed = target / (inputs.exposure * inputs.accident * inputs.consequence)
    factors = " × ".join(map(figure, (inputs.exposure, inputs.accident, inputs.consequence)))
    formula, numbers = "THR = THR_n / (E × P × C)", f"{figure(target)} / ({factors})"
    working.step("Tolerable hazard rate", formula, numbers, relaxed, PER_HOUR)

    mildest = calibration.severity_thr[Severity.INSIGNIFICANT]
    if relaxed > mildest:
        formula, numbers = "min(THR, THR of insignificant)", f"min({figure(relaxed)}, {figure(mildest)})"
        working.step("Never milder than the insignificant severity", formula, numbers, mildest, PER_HOUR)

    for name, factor in (("An accident", inputs.accident), ("A consequence", inputs.consequence)):
        if factor == min(_FACTORS):
            working.warn(f"{name} factor of 0.01 rests on two independent reasons. Record both.")
    return working.require_thr(min(relaxed, mildest))


METHOD = Method("Severity with reduction factors", SeverityFactorsInputs, severity_factors)
