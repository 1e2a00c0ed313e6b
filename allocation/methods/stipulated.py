"""A level that a rule lays down."""

from typing import Annotated

from pydantic import Field

from allocation.calibration import Calibration
from allocation.fields import Choice
from allocation.inputs import Inputs
from allocation.method import Method
from allocation.readers import OneOf, Text
from allocation.result import Requirement
from allocation.tables import SIL_LEVELS
from allocation.working import Working

SILS = OneOf(*(Choice(sil, level.label, spellings=(level.label, f"SIL {sil}")) for sil, level in enumerate(SIL_LEVELS)))


class StipulatedInputs(Inputs):
    sil: Annotated[int, SILS] = Field(
        title="Safety integrity level",
        description="The level that is laid down. Basic integrity is the SIL 0 of older editions.",
    )
    source: Text = Field(
        title="Source",
        description="The rule, contract or code of practice that lays it down, with its edition and clause.",
    )


def stipulated(inputs: StipulatedInputs, calibration: Calibration, working: Working) -> Requirement:
    """Record a level that a rule, a contract or a code of practice lays down. It gives no rate.

    Source: Operator C in MODSafe D4.1, 8.3; TR SIG ZA; the codes of practice of the common safety method.
    """
    level = SIL_LEVELS[inputs.sil]
    working.step("Safety integrity level", "As stipulated", inputs.source, level.label)
    return Requirement(level)


METHOD = Method("Stipulated level", StipulatedInputs, stipulated)
