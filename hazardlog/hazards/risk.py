"""A sheet's initial or residual rating."""

from dataclasses import dataclass
from operator import attrgetter
from typing import Any

from hazardlog.projects.matrix import Cell, Matrix, rate_words

RISKS = ("initial", "residual")
RISK_PARTS = ("severity", "frequency", "rate", "justification")
_PARTS_OF = {which: attrgetter(*(f"{which}_{part}" for part in RISK_PARTS)) for which in RISKS}


@dataclass(frozen=True)
class Risk:
    cell: Cell
    rate: str  # Per hour, as a decimal string; empty where a level was picked.
    justification: str

    @property
    def rate_words(self) -> str:
        return rate_words(self.rate) if self.rate else ""


def risk_values(sheet: Any, which: str) -> dict[str, str]:
    return dict(zip(RISK_PARTS, _PARTS_OF[which](sheet), strict=True))


def risk_of(sheet: Any, which: str, matrix: Matrix) -> Risk | None:
    severity, frequency, rate, justification = _PARTS_OF[which](sheet)
    cell = matrix.cell(severity, frequency)
    return Risk(cell, rate, justification) if cell else None


def current_cell(sheet: Any, which: str) -> Cell | None:
    """Where the rating falls in the project's present matrix, whichever version it was made under."""
    values = risk_values(sheet, which)
    return sheet.project.carried(values["severity"], values["frequency"], values["rate"], since=sheet.matrix_version)


def deciding_risk(sheet: Any) -> str | None:
    """The rating that gives a sheet its class for service: the residual, or else the initial one.

    A hazard closed as eliminated, transferred, duplicate or not applicable has left its initial risk behind.
    """
    if sheet.residual_severity:
        return "residual"
    disposed = sheet.is_closed and sheet.disposition != "managed"
    return "initial" if sheet.initial_severity and not disposed else None


def is_worse_than_signed(sheet: Any, counted: Cell, new: Cell, matrix: Matrix) -> bool:
    """Whether a closed sheet's cell in a new matrix is worse than what was signed, and than where it was counted."""
    signed = risk_of(sheet, deciding_risk(sheet) or "residual", sheet.project.matrix_at(sheet.matrix_version))
    return signed is not None and all(matrix.is_worse(new.risk_class, old.risk_class) for old in (signed.cell, counted))
