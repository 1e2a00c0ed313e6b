"""The failure probability on demand of a function that is rarely called on."""

from typing import Self

from pydantic import Field, model_validator

from allocation.calibration import Calibration
from allocation.errors import InputError
from allocation.inputs import Inputs
from allocation.method import Method
from allocation.readers import YearlyRate
from allocation.result import Requirement
from allocation.working import PER_YEAR, Working, figure

_DEMANDS_PER_TEST = 2
_USE_A_RATE = "Use a method that gives a rate per hour"


class LowDemandInputs(Inputs):
    tolerable_per_year: YearlyRate = Field(
        title="Tolerable frequency",
        description="How often the hazardous event may happen with the function in place.",
    )
    demands_per_year: YearlyRate = Field(
        title="Demands",
        description="How often the function is called on to prevent the event. At most once a year.",
    )
    proof_tests_per_year: YearlyRate | None = Field(
        default=None,
        title="Proof tests",
        description="How often the function is fully tested. There may be at most two demands for each test.",
    )

    @model_validator(mode="after")
    def _is_low_demand(self) -> Self:
        if self.demands_per_year > 1:
            raise InputError({"demands_per_year": f"More than one demand a year is not low demand. {_USE_A_RATE}."})
        if self.proof_tests_per_year and self.demands_per_year > _DEMANDS_PER_TEST * self.proof_tests_per_year:
            message = f"More than two demands for each proof test is not low demand. {_USE_A_RATE}, or test more often."
            raise InputError({"proof_tests_per_year": message})
        return self


def low_demand(inputs: LowDemandInputs, calibration: Calibration, working: Working) -> Requirement:
    """Divide the tolerable frequency by that of the demands, for the tolerable failure probability on demand.

    It holds only for at most one demand a year, and at most two for each proof test. It gives no rate.

    Source: IEC 61508-5 and the definition of low demand in IEC 61508-4, as reported in MODSafe D4.1, 6.1.1.
    """
    demands, tests = inputs.demands_per_year, inputs.proof_tests_per_year
    working.step("Demands", "F_np ≤ 1 a year", f"{figure(demands)} ≤ 1", demands, PER_YEAR)
    if tests is None:
        working.warn(
            "The proof tests are not given. Low demand holds only with at most two demands for each proof test."
        )
    else:
        numbers = f"{figure(demands)} / {figure(tests)}"
        working.step("Demands for each proof test, at most 2", "F_np / tests", numbers, demands / tests)

    pfd = inputs.tolerable_per_year / demands
    numbers = f"{figure(inputs.tolerable_per_year)} / {figure(demands)}"
    working.step("Tolerable failure probability on demand", "PFD = F_t / F_np", numbers, pfd)
    return working.require_pfd(pfd)


METHOD = Method("Low demand", LowDemandInputs, low_demand)
