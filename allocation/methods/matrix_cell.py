"""The level written in a cell of the risk matrix."""

from typing import Annotated

from pydantic import Field

from allocation.calibration import Calibration
from allocation.categories import FREQUENCIES, SEVERITIES
from allocation.inputs import Inputs
from allocation.levels import Frequency, Severity
from allocation.method import Method
from allocation.result import Requirement
from allocation.tables import MATRIX_CELLS, SIL_LEVELS, matrix_key
from allocation.working import Working


class MatrixCellInputs(Inputs):
    frequency: Annotated[Frequency, FREQUENCIES] = Field(
        title="Frequency",
        description="How often the hazard would occur without this function.",
    )
    severity: Annotated[Severity, SEVERITIES] = Field(title="Severity", description="How bad the accident is.")


def matrix_cell(inputs: MatrixCellInputs, calibration: Calibration, working: Working) -> Requirement:
    """Read the level from a matrix that has one for each frequency and severity. It gives no rate.

    The standard matrix is the source's illustration, and a project can set each cell.

    Source: Operator D in MODSafe D4.1, 8.4 and table 15, with the categories of EN 50126.
    """
    cell = matrix_key(inputs.frequency, inputs.severity)
    level, standard = SIL_LEVELS[calibration.matrix_cells[cell]], SIL_LEVELS[MATRIX_CELLS[cell]]
    table = "MODSafe table 15" if level is standard else f"The project's matrix (standard: {standard.label})"
    working.step("Safety integrity level", table, f"{inputs.frequency}, {inputs.severity}", level.label)
    return Requirement(level)


METHOD = Method("Level by matrix cell", MatrixCellInputs, matrix_cell)
