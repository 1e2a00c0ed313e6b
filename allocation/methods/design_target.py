"""The harmonised design targets of the common safety method on risk assessment."""

from decimal import Decimal
from typing import Annotated

from pydantic import Field

from allocation.calibration import Calibration
from allocation.fields import Choice
from allocation.inputs import Inputs
from allocation.levels import Severity
from allocation.method import Method
from allocation.readers import OneOf
from allocation.result import Requirement
from allocation.working import PER_HOUR, Working

SEVERITIES = OneOf(
    Choice(Severity.CATASTROPHIC, "Catastrophic", "Typically many people are affected, and several die."),
    Choice(Severity.CRITICAL, "Critical", "Typically very few people are affected, and at least one dies."),
    otherwise="The regulation has no design target for any other severity.",
)

_TARGETS = {
    Severity.CATASTROPHIC: (Decimal("1e-9"), "Regulation 352/2009"),
    Severity.CRITICAL: (Decimal("1e-7"), "Regulation 2015/1136"),
}


class DesignTargetInputs(Inputs):
    severity: Annotated[Severity, SEVERITIES] = Field(
        title="Severity",
        description="The accident that the technical system's failure can lead to directly.",
    )


def design_target(inputs: DesignTargetInputs, calibration: Calibration, working: Working) -> Requirement:
    """Take the European design target for a failure that leads directly to a catastrophic or critical accident.

    The targets are the regulation's, and do not follow a project's rates.

    Source: the common safety method on risk assessment, Regulations 352/2009 and 2015/1136.
    """
    thr, regulation = _TARGETS[inputs.severity]
    working.step("Tolerable hazard rate", f"Design target of {regulation}", str(inputs.severity), thr, PER_HOUR)
    working.warn(
        "The design target is for a technical system's failure that leads directly to such an accident. "
        "The regulation does not cover metros and trams."
    )
    return working.require_thr(thr)


METHOD = Method("CSM design target", DesignTargetInputs, design_target)
