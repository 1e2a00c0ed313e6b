"""The standard risk graph and SIL matrix. ``Calibration`` holds those that a project uses.

A cell is known by its name: ``C3 F2 W1`` in the graph, whatever the labels, and ``remote catastrophic`` in
the matrix.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType

from allocation.levels import Frequency, Level, Severity

# The letters of the four parameters: those of IEC 61508-5 and VDV 331, and those of MODURBAN.
LABELS = ("CFPW", "SAGW")
STANDARD_LABELS = LABELS[0]
NO_LETTER = "-"


@dataclass(frozen=True)
class Parameter:
    """One question of the risk graph. ``name`` is its input; ``classes`` define its answers, from 1."""

    name: str
    title: str
    classes: tuple[str, ...]


# MODSafe D4.1, 7.1.1.
PARAMETERS = (
    Parameter(
        "consequence",
        "Consequence",
        (
            "Minor injury",
            "Serious permanent injuries, or one death",
            "Several deaths",
            "Very many deaths, beyond a transport accident",
        ),
    ),
    Parameter("exposure", "Exposure", ("Rare or infrequent", "Frequent or constant")),
    Parameter("avoidance", "Avoidance", ("Possible", "Hardly possible")),
    Parameter(
        "occurrence",
        "Occurrence",
        ("Very low: two independent further barriers", "Low: one further barrier", "High: no further barrier"),
    ),
)

# MODSafe D4.1, table 8.
LETTERS: Mapping[str, Level] = MappingProxyType(
    {
        NO_LETTER: Level.NO_REQUIREMENT,
        "a": Level.BASIC_INTEGRITY,
        "b": Level.SIL_1,
        "c": Level.SIL_1,
        "d": Level.SIL_2,
        "e": Level.SIL_3,
        "f": Level.SIL_3,
        "g": Level.SIL_4,
        "h": Level.BEYOND_SIL_4,
    }
)

# Each path's letters under W3, W2 and W1. MODSafe's figure is missing, so these follow secondary accounts.
_GRAPH_ROWS = {
    "C1": "a--",
    "C2 F1 P1": "ba-",
    "C2 F1 P2": "cba",
    "C2 F2 P1": "dcb",
    "C2 F2 P2": "edc",
    "C3 F1": "fed",
    "C3 F2": "gfe",
    "C4": "hgf",
}
PATHS = tuple(_GRAPH_ROWS)
COLUMNS = ("W3", "W2", "W1")
RISK_GRAPH: Mapping[str, str] = MappingProxyType(
    {
        f"{path} {column}": letter
        for path, letters in _GRAPH_ROWS.items()
        for column, letter in zip(COLUMNS, letters, strict=True)
    }
)

# The level of a SIL that is given as a number, from 0 to 4.
SIL_LEVELS = (Level.BASIC_INTEGRITY, Level.SIL_1, Level.SIL_2, Level.SIL_3, Level.SIL_4)

# MODSafe D4.1, table 15, from catastrophic to insignificant.
_MATRIX_ROWS = {
    Frequency.FREQUENT: (4, 3, 3, 2),
    Frequency.PROBABLE: (4, 3, 2, 1),
    Frequency.OCCASIONAL: (4, 2, 2, 1),
    Frequency.REMOTE: (3, 2, 1, 0),
    Frequency.IMPROBABLE: (2, 1, 0, 0),
    Frequency.INCREDIBLE: (0, 0, 0, 0),
}


def matrix_key(frequency: str, severity: str) -> str:
    return f"{frequency} {severity}"


MATRIX_CELLS: Mapping[str, int] = MappingProxyType(
    {
        matrix_key(frequency, severity): sil
        for frequency, sils in _MATRIX_ROWS.items()
        for severity, sil in zip(Severity, sils, strict=True)
    }
)


def graph_key(consequence: int, exposure: int, avoidance: int, occurrence: int) -> str:
    """The cell that four answers lead to. It leaves out the questions that its path does not ask."""
    answers = [f"C{consequence}", f"F{exposure}", f"P{avoidance}"]
    path = next(path for length in (1, 2, 3) if (path := " ".join(answers[:length])) in PATHS)
    return f"{path} W{occurrence}"


def relabel(name: str, labels: str) -> str:
    """A cell, a path or one answer in a project's labels: ``C3 F2`` is ``S3 A2`` in ``SAGW``."""
    return name.translate(str.maketrans(STANDARD_LABELS, labels))
