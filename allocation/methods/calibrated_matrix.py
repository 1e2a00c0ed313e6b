"""A rate from a risk matrix whose categories stand for numbers."""

from decimal import Decimal
from typing import Annotated

from pydantic import Field

from allocation.calibration import Calibration
from allocation.fields import Choice
from allocation.inputs import Inputs
from allocation.levels import Frequency, Severity
from allocation.method import Method
from allocation.numbers import format_rate
from allocation.readers import Number, OneOf, Rate
from allocation.result import Requirement
from allocation.working import PER_HOUR, Working, figure

HAZARD_RATES = {frequency: Decimal(f"1e-{power}") for power, frequency in enumerate(Frequency, start=1)}
WEIGHTS = dict(zip(Severity, map(Decimal, ("10", "1", "0.1", "0.01")), strict=True))

FREQUENCIES = OneOf(*(Choice(each, each.capitalize(), format_rate(rate)) for each, rate in HAZARD_RATES.items()))
SEVERITIES = OneOf(
    Choice(Severity.CATASTROPHIC, "Catastrophic", "Ten or more deaths. Counts as 10 fatalities."),
    Choice(Severity.CRITICAL, "Critical", "One death."),
    Choice(Severity.MARGINAL, "Marginal", "Major injuries. Counts as 0.1 fatalities."),
    Choice(Severity.INSIGNIFICANT, "Insignificant", "Minor injuries. Counts as 0.01 fatalities."),
)


class CalibratedMatrixInputs(Inputs):
    frequency: Annotated[Frequency, FREQUENCIES] = Field(
        title="Frequency",
        description="How often the hazard is estimated to occur.",
    )
    severity: Annotated[Severity, SEVERITIES] = Field(title="Severity", description="How bad the accident is.")
    exposed: Number = Field(
        title="People exposed",
        description="How many people share the risk. More people give a milder result, so do not overstate it.",
    )
    target_risk: Rate = Field(
        title="Target individual risk",
        description="The tolerable risk that one person dies of this hazard, such as 1e-9/h.",
    )


def calibrated_matrix(inputs: CalibratedMatrixInputs, calibration: Calibration, working: Working) -> Requirement:
    """Turn a frequency and a severity into one person's risk of fatality, and scale the hazard rate to a target.

    The frequency cancels out of the result. It only shows how far the estimated risk is from the target.

    Source: CLC/TR 50451, qualitative determination, as reported in MODSafe D4.1, 6.2.3 and table 5.
    """
    rate, weight = HAZARD_RATES[inputs.frequency], WEIGHTS[inputs.severity]
    working.step("Hazard rate", "HR of the frequency", str(inputs.frequency), rate, PER_HOUR)
    working.step("Weight", "Weight of the severity", str(inputs.severity), weight, "fatalities")

    risk = rate * weight / inputs.exposed
    numbers = f"{figure(rate)} × {figure(weight)} / {figure(inputs.exposed)}"
    working.step("Individual risk of fatality", "IRF = HR × weight / exposed", numbers, risk, PER_HOUR)

    thr = rate * inputs.target_risk / risk
    numbers = f"{figure(rate)} × {figure(inputs.target_risk)} / {figure(risk)}"
    working.step("Tolerable hazard rate", "THR = HR × target / IRF", numbers, thr, PER_HOUR)
    working.warn(
        "Dividing by the number of people exposed is disputed: in a collision or a derailment, a fuller train "
        "makes nobody in it safer."
    )
    return working.require_thr(thr)


METHOD = Method("Calibrated risk matrix", CalibratedMatrixInputs, calibrated_matrix)
