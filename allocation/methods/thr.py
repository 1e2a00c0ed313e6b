"""The level for a tolerable hazard rate that is already known."""

from pydantic import Field

from allocation.calibration import Calibration
from allocation.inputs import Inputs
from allocation.method import Method
from allocation.readers import Rate
from allocation.result import Requirement
from allocation.working import PER_HOUR, Working


class ThrInputs(Inputs):
    thr: Rate = Field(
        title="Tolerable hazard rate",
        description="How often the function may fail dangerously, such as 1e-7/h or 8.76e-4 per year.",
    )


def thr(inputs: ThrInputs, calibration: Calibration, working: Working) -> Requirement:
    """Look up a given tolerable hazard rate in the SIL table. A rate on an edge takes the milder level.

    Source: EN 50129, annex A; the Yellow Book (Engineering Safety Management).
    """
    working.step("Tolerable hazard rate", "THR, as given", "", inputs.thr, PER_HOUR)
    return working.require_thr(inputs.thr)


METHOD = Method("Given tolerable hazard rate", ThrInputs, thr)
