"""Allocation from the tolerable probability of an accident over the equipment's life."""

from decimal import Decimal
from math import prod
from typing import Annotated, NamedTuple, Self

from pydantic import Field, model_validator

from allocation.calibration import Calibration
from allocation.categories import SEVERITIES
from allocation.inputs import Inputs
from allocation.levels import Severity, level_for_thr, snap_to_edge
from allocation.method import Method
from allocation.numbers import PRECISION, arithmetic, format_rate
from allocation.readers import Hours, Items, Probability, Rate, TakesCredit
from allocation.result import Requirement
from allocation.working import PER_HOUR, Working, figure


class Consequence(Inputs):
    severity: Annotated[Severity, SEVERITIES] | None = Field(
        default=None,
        title="Severity",
        description="How bad the accident is. The project's table gives the tolerable rate for it.",
    )
    thr: Rate | None = Field(
        default=None,
        title="Tolerable hazard rate",
        description="A rate for this consequence, in place of a severity.",
    )
    conditions: Annotated[tuple[Probability, ...], Items(), TakesCredit] = Field(
        default=(),
        title="Conditions",
        description=(
            "The probability of each independent situation that must also hold for the failure to end in "
            "this accident. Where they combine in another way, give only the top event of their fault tree."
        ),
    )

    @model_validator(mode="after")
    def _has_one_target(self) -> Self:
        if self.severity is None and self.thr is None:
            raise ValueError("Give a severity or a tolerable hazard rate (thr).")
        if self.severity is not None and self.thr is not None:
            raise ValueError("Give a severity or a tolerable hazard rate (thr), not both.")
        return self


class LifetimeInputs(Inputs):
    life_hours: Hours = Field(
        title="Life time",
        description="The hours that the equipment is planned to be in service. 20 years are 175200 hours.",
    )
    consequences: Annotated[tuple[Consequence, ...], Items(at_least=1)] = Field(
        title="Consequences",
        description="Each accident that the failure can lead to. The strictest governs.",
    )


class _Rates(NamedTuple):
    """One consequence's tolerable failure rate (``None`` if it needs nothing), and THR / p_c to compare."""

    tolerable: Decimal | None
    recurring: Decimal


def lifetime(inputs: LifetimeInputs, calibration: Calibration, working: Working) -> Requirement:
    """Relax each consequence's tolerable probability over the life time by the conditions it depends on.

    The method takes the conditions to be met once in the life, so it is lax where they recur. The rate
    for that case, THR / p_c, is shown beside each result.

    Source: a published quantitative hazard and risk analysis of a railway signalling remote control
    system, equations 1 to 4, with the severities of EN 50126 and the SIL table of EN 50129, annex A.
    """
    rates = [
        _assess(f"Consequence {number}", consequence, inputs.life_hours, calibration, working)
        for number, consequence in enumerate(inputs.consequences, start=1)
    ]
    needed = [(each.tolerable, number) for number, each in enumerate(rates, 1) if each.tolerable is not None]
    if needed:
        strictest, number = min(needed)
        if len(rates) > 1:
            numbers = f"min({', '.join(figure(rate) for rate, _ in needed)})"
            working.step(f"Consequence {number} governs", "min(λ)", numbers, strictest, PER_HOUR)
        required = working.require_thr(strictest)
    else:
        required = working.require_nothing("p_b ≥ 1 for every consequence")

    recurring = snap_to_edge(min(each.recurring for each in rates))
    if (level := level_for_thr(recurring)) > required.level:
        working.warn(
            f"This method is lax where the conditions recur during the life. If they do, THR / p_c applies: "
            f"{format_rate(recurring)}, which gives a higher level ({level.label})."
        )
    return required


def _assess(name: str, consequence: Consequence, life: Decimal, calibration: Calibration, working: Working) -> _Rates:
    thr = _target(name, consequence, calibration, working)
    p_c = prod(consequence.conditions, start=Decimal(1))
    with arithmetic() as context:
        # Subtracting from 1 cancels a digit for each leading zero of THR·T, and more where p_b is near 1.
        context.prec += PRECISION + max(0, -(thr * life).adjusted())
        p_h = 1 - (-thr * life).exp()
        p_b = p_h / p_c
        rate = None if p_b >= 1 else -(1 - p_b).ln() / life

    numbers = f"1 − e^(−{figure(thr)} × {figure(life)})"
    working.step(f"{name}: tolerable hazard probability", "p_h = 1 − e^(−THR × T)", numbers, p_h)
    numbers = " × ".join(map(figure, consequence.conditions)) or "no conditions"
    working.step(f"{name}: probability of the conditions", "p_c = product of the conditions", numbers, p_c)
    numbers = f"{figure(p_h)} / {figure(p_c)}"
    working.step(f"{name}: tolerable failure probability", "p_b = p_h / p_c", numbers, p_b)

    rate_step = f"{name}: tolerable failure rate"
    if p_c == 1:
        # The logarithm undoes the exponential. Calculating it would round a huge THR·T to "needs nothing".
        rate = thr
        working.step(rate_step, "λ = −ln(1 − p_b) / T = THR, since p_c = 1", "", rate, PER_HOUR)
    elif rate is None:
        verdict = "None: the target is met even if the function always fails"
        working.step(rate_step, "p_b ≥ 1", f"{figure(p_b)} ≥ 1", verdict)
    else:
        rate = +rate
        numbers = f"−ln(1 − {figure(p_b)}) / {figure(life)}"
        working.step(rate_step, "λ = −ln(1 − p_b) / T", numbers, rate, PER_HOUR)

    recurring = thr / p_c
    numbers = f"{figure(thr)} / {figure(p_c)}"
    working.step(f"{name}: for comparison, if the conditions recur", "THR / p_c", numbers, recurring, PER_HOUR)
    return _Rates(rate, recurring)


def _target(name: str, consequence: Consequence, calibration: Calibration, working: Working) -> Decimal:
    if consequence.severity is None:
        assert consequence.thr is not None
        thr, formula = consequence.thr, "THR, as given"
    else:
        thr, formula = calibration.severity_thr[consequence.severity], "THR of the severity"
    working.step(f"{name}: tolerable hazard rate", formula, str(consequence.severity or ""), thr, PER_HOUR)
    return thr


METHOD = Method("Probability over the life time", LifetimeInputs, lifetime)
