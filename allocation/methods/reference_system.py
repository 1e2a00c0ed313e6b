"""A rate carried over from a system that is accepted as safe."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from allocation import compensation
from allocation.calibration import Calibration
from allocation.errors import InputError
from allocation.inputs import Inputs
from allocation.method import Method
from allocation.readers import Items, Number, Rate, TakesCreditAboveOne, Text
from allocation.result import Requirement
from allocation.working import Working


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
        if faults := compensation.faults(self):
            raise InputError(faults)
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
    return working.require_thr(compensation.tolerable_rate(inputs.reference_rate, inputs.factors, working))


METHOD = Method("Reference system", ReferenceSystemInputs, reference_system)
