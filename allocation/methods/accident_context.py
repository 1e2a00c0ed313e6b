"""A rate from the tolerable rate of accidents, and what stands between the hazard and them."""

from decimal import Decimal
from math import prod
from typing import Annotated, Self

from pydantic import Field, model_validator

from allocation.calibration import Calibration
from allocation.categories import SEVERITIES
from allocation.inputs import Inputs
from allocation.levels import Severity
from allocation.method import Method
from allocation.readers import Items, Probability, Rate, TakesCredit
from allocation.result import Requirement
from allocation.working import PER_HOUR, Working, figure


class Context(Inputs):
    severity: Annotated[Severity, SEVERITIES] | None = Field(
        default=None,
        title="Severity",
        description="How bad the accident is. The project's table gives the tolerable rate for it.",
    )
    tolerable_accident_rate: Rate | None = Field(
        default=None,
        title="Tolerable accident rate",
        description="A rate for this accident, in place of a severity.",
    )
    probability: Annotated[Probability, TakesCredit] = Field(
        title="Probability of the context",
        description="The share of the time spent in this mode, phase and area of operation. 1 is always.",
    )
    barriers: Annotated[tuple[Probability, ...], Items(), TakesCredit] = Field(
        default=(),
        title="Barriers",
        description="The probability that each independent barrier between the hazard and the accident fails.",
    )

    @model_validator(mode="after")
    def _has_one_target(self) -> Self:
        if (self.severity is None) == (self.tolerable_accident_rate is None):
            both = ", not both" if self.severity else ""
            raise ValueError(f"Give a severity or a tolerable accident rate (tolerable_accident_rate){both}.")
        return self


class AccidentContextInputs(Inputs):
    contexts: Annotated[tuple[Context, ...], Items(at_least=1)] = Field(
        title="Contexts",
        description="Each operating situation in which the hazard can lead to an accident. The strictest governs.",
    )


def accident_context(inputs: AccidentContextInputs, calibration: Calibration, working: Working) -> Requirement:
    """Divide each accident's tolerable rate by the probability of its context and of its barriers failing.

    The strictest context governs. The barriers are taken to fail independently of the hazard and of each other.

    Source: MODTRAIN, as reported in MODSafe D4.1, 7.2, stage 4, with the severities of EN 50126.
    """
    contexts = {f"Context {number}": context for number, context in enumerate(inputs.contexts, start=1)}
    rates = [(name, _assess(name, context, calibration, working)) for name, context in contexts.items()]
    return working.require_strictest(rates)


def _assess(name: str, context: Context, calibration: Calibration, working: Working) -> Decimal:
    if context.severity is None:
        assert context.tolerable_accident_rate is not None
        target, formula = context.tolerable_accident_rate, "TAR, as given"
    else:
        target, formula = calibration.severity_thr[context.severity], "TAR of the severity"
    working.step(f"{name}: tolerable accident rate", formula, str(context.severity or ""), target, PER_HOUR)

    failing = prod(context.barriers, start=Decimal(1))
    numbers = " × ".join(map(figure, context.barriers)) or "no barriers"
    working.step(f"{name}: probability that all barriers fail", "B = product of the barriers", numbers, failing)

    thr = target / (context.probability * failing)
    numbers = f"{figure(target)} / ({figure(context.probability)} × {figure(failing)})"
    working.step(f"{name}: tolerable hazard rate", "THR = TAR / (p × B)", numbers, thr, PER_HOUR)
    return thr


METHOD = Method("Accident contexts and barriers", AccidentContextInputs, accident_context)
