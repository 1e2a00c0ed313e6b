"""The level from the severity alone, on one operator's own scale."""

from decimal import Decimal
from typing import Annotated

from pydantic import Field

from allocation.calibration import Calibration
from allocation.fields import Choice
from allocation.inputs import Inputs
from allocation.levels import Level
from allocation.method import Method
from allocation.readers import Boolean, OneOf
from allocation.result import Requirement
from allocation.working import PER_HOUR, Working

# Plain words, not `Severity` members: they mean something else here, so a hazard's severity must not fill them in.
SEVERITIES = OneOf(
    Choice("catastrophic", "Catastrophic", "One death or more."),
    Choice("critical", "Critical", "Severe injury or permanent disability, or very costly damage."),
    Choice("marginal", "Marginal", "Only minor injuries or cheap damage. The operator calls it minor."),
    Choice("insignificant", "Insignificant", "No consequence."),
)

_TARGETS = {"catastrophic": (Level.SIL_4, Decimal("1e-9")), "critical": (Level.SIL_3, Decimal("1e-7"))}


class SeverityOnlyInputs(Inputs):
    severity: Annotated[str, SEVERITIES] = Field(
        title="Severity",
        description="Choose it afresh: here a single death is already catastrophic, whatever the hazard's sheet says.",
    )
    supports_line_safety: Boolean = Field(
        default=False,
        title="Supports the line's safety",
        description="Whether the whole line's safety rests on this function's availability. It counts below critical.",
    )


def severity_only(inputs: SeverityOnlyInputs, calibration: Calibration, working: Working) -> Requirement:
    """Take the level from the severity alone, on a scale where a single death is already catastrophic.

    Its two rates are the bounds of the operator's risk matrix. They are not bands of the SIL table, and do not
    follow a project's rates.

    Source: Operator B in MODSafe D4.1, 8.2, tables 11 to 14.
    """
    if inputs.severity in _TARGETS:
        level, thr = _TARGETS[inputs.severity]
        formula = "Bound of the operator's matrix, not a band of the SIL table"
        working.step("Tolerable hazard rate", formula, inputs.severity, thr, PER_HOUR)
        working.step("Safety integrity level", "Level of the severity", inputs.severity, level.label)
        return Requirement(level, thr=thr)

    level = Level.SIL_2 if inputs.supports_line_safety else Level.BASIC_INTEGRITY
    formula = "Below critical: SIL 2 if the line's safety rests on the function's availability"
    answer = "it does" if inputs.supports_line_safety else "it does not"
    working.step("Safety integrity level", formula, f"{inputs.severity}, and {answer}", level.label)
    return Requirement(level)


METHOD = Method("Severity alone", SeverityOnlyInputs, severity_only)
