"""A rate carried over from a system that is accepted as safe."""

from decimal import Decimal
from math import prod
from typing import Annotated, Self

from pydantic import Field, model_validator

from allocation.calibration import Calibration
from allocation.errors import InputError
from allocation.inputs import Inputs
from allocation.method import Method
from allocation.readers import Items, Number, Rate, TakesCreditAboveOne, Text
from allocation.result import Requirement
from allocation.working import PER_HOUR, Working, figure


class Factor(Inputs):
    name: Text = Field(title="Name", description="What differs between the systems, such as passengers a day.")
    reference: Number | None = Field(
        default=None,
        title="In the reference system",
        description="Only for a quantity that the risk grows in proportion to, such as passengers or hours.",
    )
    new: Number | None = Field(
        default=None,
        title="In the new system",
        description="The same quantity, in the same unit.",
    )
    multiplier: Annotated[Number, TakesCreditAboveOne] | None = Field(
        default=None,
        title="Multiplier",
        description="For any other difference, in place of the two quantities. Above 1 it relaxes the rate.",
    )

    @model_validator(mode="after")
    def _is_a_ratio_or_a_multiplier(self) -> Self:
        missing = [name for name in ("reference", "new") if getattr(self, name) is None]
        if self.multiplier is None and missing:
            message = "Give the quantity in both systems (reference and new), or a multiplier."
            raise InputError(dict.fromkeys(missing, message))
        if self.multiplier is not None and (self.reference or self.new):
            raise InputError({"multiplier": "Give the two quantities (reference and new) or a multiplier, not both."})
        return self


class ReferenceSystemInputs(Inputs):
    reference_rate: Rate = Field(
        title="Rate of the reference system",
        description="How often this hazard occurs in a comparable system that is accepted as safe.",
    )
    factors: Annotated[tuple[Factor, ...], Items()] = Field(
        default=(),
        title="Factors",
        description="Each way in which the new system differs from the reference.",
    )


def reference_system(inputs: ReferenceSystemInputs, calibration: Calibration, working: Working) -> Requirement:
    """Scale the hazard rate of an accepted system, so that the new one is at least as safe.

    A ratio of two quantities holds only where the risk grows in proportion to them. Any other difference takes
    a multiplier, which has to be justified.

    Source: Operator A in MODSafe D4.1, 8.1; the GAME principle; the reference system of the common safety method.
    """
    working.step("Rate of the reference system", "λ_ref, as given", "", inputs.reference_rate, PER_HOUR)
    factors = [_scale(number, factor, working) for number, factor in enumerate(inputs.factors, start=1)]
    thr = prod(factors, start=inputs.reference_rate)
    numbers = " × ".join(map(figure, [inputs.reference_rate, *factors]))
    working.step("Tolerable hazard rate", "THR = λ_ref × product of the factors", numbers, thr, PER_HOUR)
    return working.require_thr(thr)


def _scale(number: int, factor: Factor, working: Working) -> Decimal:
    name = f"Factor {number} ({factor.name})"
    if factor.multiplier is not None:
        working.step(name, "Multiplier, as given", "", factor.multiplier)
        if factor.multiplier > 1:
            working.warn(f"{name} relaxes the rate by a multiplier, which has to be justified.")
        return factor.multiplier
    assert factor.reference is not None
    assert factor.new is not None
    ratio = factor.reference / factor.new
    working.step(name, "reference / new", f"{figure(factor.reference)} / {figure(factor.new)}", ratio)
    return ratio


METHOD = Method("Reference system", ReferenceSystemInputs, reference_system)
