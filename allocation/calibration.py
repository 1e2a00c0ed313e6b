"""The tables that a project may set for itself."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import Any

from allocation.errors import InputError, echo
from allocation.levels import SEVERITY_THR, Severity
from allocation.numbers import NumberError, format_rate, parse_rate


@dataclass(frozen=True, init=False)
class Calibration:
    """A project's own tables. Whatever is left out keeps its default, and a bad entry raises ``InputError``.

    >>> Calibration(severity_thr={"critical": "5e-9"}).severity_thr[Severity.CRITICAL]
    Decimal('5E-9')
    """

    severity_thr: Mapping[Severity, Decimal]

    def __init__(self, *, severity_thr: Mapping[Any, object] = SEVERITY_THR) -> None:
        object.__setattr__(self, "severity_thr", _read_severity_thr(severity_thr))


def _read_severity_thr(given: object) -> dict[Severity, Decimal]:
    if not isinstance(given, Mapping):
        raise InputError({"severity_thr": "Give a rate for each severity, by its name."})
    table = dict(SEVERITY_THR)
    errors = {}
    for name, rate in given.items():
        if name not in table:
            errors[f"severity_thr.{echo(name)}"] = f"Unknown severity. Use one of: {', '.join(Severity)}."
            continue
        try:
            table[Severity(name)] = parse_rate(rate)
        except NumberError as error:
            errors[f"severity_thr.{name}"] = str(error)
    errors = errors or {
        f"severity_thr.{worse}": (
            f"A worse severity cannot be tolerated more often: {worse} has {format_rate(table[worse])} "
            f"and {milder} has {format_rate(table[milder])}."
        )
        for worse, milder in pairwise(Severity)
        if table[worse] > table[milder]
    }
    if errors:
        raise InputError(errors)
    return table
