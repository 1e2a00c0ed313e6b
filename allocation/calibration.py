"""The tables that a project may set for itself."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise, product
from typing import Any, TypeVar

from allocation.errors import InputError, echo
from allocation.levels import SEVERITY_THR, Frequency, Level, Severity
from allocation.numbers import NumberError, format_rate, parse_number, parse_rate
from allocation.tables import (
    LABELS,
    LETTERS,
    MATRIX_CELLS,
    NO_LETTER,
    PARAMETERS,
    RISK_GRAPH,
    SIL_LEVELS,
    STANDARD_LABELS,
    graph_key,
    matrix_key,
    relabel,
)

Key = TypeVar("Key", bound=str)
Value = TypeVar("Value")

_EITHER_LABELS = str.maketrans("".join(LABELS), STANDARD_LABELS * len(LABELS))


@dataclass(frozen=True, init=False)
class Calibration:
    """A project's own tables. Whatever is left out keeps its default, and a bad entry raises ``InputError``.

    Each attribute holds the whole table. None may ask less of a greater risk than of a smaller one.

    >>> Calibration(severity_thr={"critical": "5e-9"}).severity_thr[Severity.CRITICAL]
    Decimal('5E-9')
    """

    severity_thr: Mapping[Severity, Decimal]
    risk_graph: Mapping[str, str]
    risk_graph_labels: str
    matrix_cells: Mapping[str, int]

    def __init__(
        self,
        *,
        severity_thr: Mapping[Any, object] = SEVERITY_THR,
        risk_graph: Mapping[str, object] = RISK_GRAPH,
        risk_graph_labels: str = STANDARD_LABELS,
        matrix_cells: Mapping[str, object] = MATRIX_CELLS,
    ) -> None:
        object.__setattr__(self, "severity_thr", _read_severity_thr(severity_thr))
        object.__setattr__(self, "risk_graph_labels", _read_labels(risk_graph_labels))
        object.__setattr__(self, "risk_graph", _read_risk_graph(risk_graph, self.risk_graph_labels))
        object.__setattr__(self, "matrix_cells", _read_matrix_cells(matrix_cells))


def _read_severity_thr(given: object) -> dict[Severity, Decimal]:
    if not isinstance(given, Mapping):
        raise InputError({"severity_thr": "Give a rate for each severity, by its name."})
    unknown = f"Unknown severity. Use one of: {', '.join(Severity)}."
    table = _overlay("severity_thr", SEVERITY_THR, given, str.lower, parse_rate, unknown)
    errors = {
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


def _read_labels(given: object) -> str:
    labels = given.strip().upper().replace("/", "") if isinstance(given, str) else ""
    if labels not in LABELS:
        raise InputError({"risk_graph_labels": f"Choose one of: {', '.join(LABELS)}."})
    return labels


def _read_risk_graph(given: object, labels: str) -> dict[str, str]:
    if not isinstance(given, Mapping):
        raise InputError({"risk_graph": "Give a letter for each cell to change, by a name such as “C3 F2 W1”."})
    unknown = "The graph has no such cell. Name a path and a column, such as “C3 F2 W1” or “C2 F1 P2 W3”."
    table = _overlay("risk_graph", RISK_GRAPH, given, _graph_spelling, _read_letter, unknown)
    levels = {cell: LETTERS[letter] for cell, letter in table.items()}
    changed = {cell for cell in table if table[cell] != RISK_GRAPH[cell]}
    _require_order("risk_graph", levels, changed, _graph_steps(), lambda cell: relabel(cell, labels))
    return table


def _read_matrix_cells(given: object) -> dict[str, int]:
    example = "“remote catastrophic”"
    if not isinstance(given, Mapping):
        raise InputError({"matrix_cells": f"Give a SIL for each cell to change, by a name such as {example}."})
    unknown = f"The matrix has no such cell. Name a frequency and a severity, such as {example}."
    table = _overlay("matrix_cells", MATRIX_CELLS, given, str.lower, _read_sil, unknown)
    levels = {cell: SIL_LEVELS[sil] for cell, sil in table.items()}
    changed = {cell for cell in table if table[cell] != MATRIX_CELLS[cell]}
    _require_order("matrix_cells", levels, changed, _matrix_steps(), str)
    return table


def _overlay(
    keyword: str,
    standard: Mapping[Key, Value],
    given: Mapping[Any, object],
    spell: Callable[[str], str],
    read: Callable[[object], Value],
    unknown: str,
) -> dict[Key, Value]:
    """The standard table with the given entries in place of its own."""
    keys = {str(key): key for key in standard}
    own: dict[Key, Value] = {}
    errors = {}
    for name, value in given.items():
        key = keys.get(spell(" ".join(str(name).split())))
        if key is None:
            errors[f"{keyword}.{echo(name)}"] = unknown
        elif key in own:
            errors[f"{keyword}.{key}"] = "This is given twice, in different spellings."
        else:
            try:
                own[key] = read(value)
            except ValueError as error:
                errors[f"{keyword}.{key}"] = str(error)
    if errors:
        raise InputError(errors)
    return {**standard, **own}


def _graph_spelling(name: str) -> str:
    return name.upper().translate(_EITHER_LABELS)


def _read_letter(value: object) -> str:
    letter = value.strip().lower().replace("–", NO_LETTER) if isinstance(value, str) else ""
    if letter not in LETTERS:
        raise ValueError(f"Give a letter from a to h, or “{NO_LETTER}” for no requirement.")
    return letter


def _read_sil(value: object) -> int:
    try:
        sil = parse_number(value)
    except NumberError:
        sil = None
    if sil is None or sil not in range(len(SIL_LEVELS)):
        raise ValueError("Give a SIL from 1 to 4, or 0 for basic integrity.")
    return int(sil)


def _graph_steps() -> Iterator[tuple[str, str]]:
    """Each cell, with those that one milder answer leads to."""
    for answers in product(*(range(1, len(each.classes) + 1) for each in PARAMETERS)):
        for index, answer in enumerate(answers):
            if answer > 1:
                milder = [*answers[:index], answer - 1, *answers[index + 1 :]]
                yield graph_key(*answers), graph_key(*milder)


def _matrix_steps() -> Iterator[tuple[str, str]]:
    """Each cell, with its milder and its rarer neighbour."""
    for frequency, (worse, milder) in product(Frequency, pairwise(Severity)):
        yield matrix_key(frequency, worse), matrix_key(frequency, milder)
    for (likelier, rarer), severity in product(pairwise(Frequency), Severity):
        yield matrix_key(likelier, severity), matrix_key(rarer, severity)


def _require_order(
    keyword: str,
    levels: Mapping[str, Level],
    changed: set[str],
    steps: Iterable[tuple[str, str]],
    show: Callable[[str], str],
) -> None:
    """Refuse a table that asks less of a greater risk, at the cell that was changed."""
    if not changed:
        return
    errors = {
        f"{keyword}.{greater if greater in changed else smaller}": (
            f"A greater risk cannot ask for less: “{show(greater)}” has {levels[greater].label} "
            f"and “{show(smaller)}” has {levels[smaller].label}."
        )
        for greater, smaller in steps
        if levels[greater] < levels[smaller]
    }
    if errors:
        raise InputError(errors)
