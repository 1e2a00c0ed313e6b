"""The risk graph laid out for drawing: a tree of answers that leads to a table of letters."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from allocation import Calibration
from allocation.levels import Level
from allocation.tables import COLUMNS, LETTERS, NO_LETTER, PARAMETERS, PATHS, RISK_GRAPH, STANDARD_LABELS, relabel

METHOD = "risk_graph"

_TOP, _ROW = 36, 36
_START, _STEP = 4, 52
_TABLE, _COLUMN = 176, 76
_SHORT = {Level.NO_REQUIREMENT: "none", Level.BASIC_INTEGRITY: "basic", Level.BEYOND_SIL_4: "> SIL 4"}
_PARAMETERS = dict(zip(STANDARD_LABELS, PARAMETERS, strict=True))


@dataclass(frozen=True)
class Mark:
    """An answer or a cell, by its centre. `answers` are the inputs that lead to it: `consequence=3&exposure=2`."""

    x: int
    y: int
    text: str
    meaning: str
    answers: str
    chosen: bool
    line: str = ""


@dataclass(frozen=True)
class Drawing:
    """The graph of a calibration, with the path that these inputs take, as far as they go."""

    calibration: Calibration
    inputs: Mapping[str, object]

    width = _TABLE + _COLUMN * len(COLUMNS)
    height = _TOP + _ROW * len(PATHS)

    @cached_property
    def branches(self) -> list[Mark]:
        steps = (path.split() for path in PATHS)
        names = dict.fromkeys(" ".join(each[:length]) for each in steps for length in range(1, len(each) + 1))
        marks = []
        for name in names:
            (x, y), (from_x, from_y) = _place(name), _place(name.rpartition(" ")[0])
            line = f"M{from_x} {from_y}H{x - _STEP // 2}V{y}H{_TABLE if name in PATHS else x}"
            marks.append(self._answer(name, x, y, line))
        return marks

    @cached_property
    def answers(self) -> list[Mark]:
        return self.branches + [self._answer(name, _column_x(name), _TOP // 2) for name in COLUMNS]

    @cached_property
    def cells(self) -> list[Mark]:
        return [self._cell(path, column) for path in PATHS for column in COLUMNS]

    @property
    def chosen(self) -> Mark | None:
        return next((cell for cell in self.cells if cell.chosen), None)

    @property
    def calibrated(self) -> bool:
        return self.calibration.risk_graph != RISK_GRAPH

    @property
    def level(self) -> Level | None:
        return next((LETTERS[letter] for cell, letter in self.calibration.risk_graph.items() if self._on(cell)), None)

    def _answer(self, name: str, x: int, y: int, line: str = "") -> Mark:
        last = name.split()[-1]
        parameter = _PARAMETERS[last[0]]
        meaning = f"{parameter.title}: {parameter.classes[int(last[1]) - 1]}"
        return Mark(x, y, self._label(last), meaning, _query(name), self._on(name), line)

    def _cell(self, path: str, column: str) -> Mark:
        name = f"{path} {column}"
        letter = self.calibration.risk_graph[name]
        level, own = LETTERS[letter], letter != RISK_GRAPH[name]
        text = f"{_SHORT.get(level, level.label)}{'*' if own else ''}"
        return Mark(
            _column_x(column),
            _place(path)[1],
            text if letter == NO_LETTER else f"{letter} · {text}",
            f"{self._label(name)}: {letter_words(letter)}{', set by the project' if own else ''}",
            _query(name),
            self._on(name),
        )

    def _label(self, name: str) -> str:
        return relabel(name, self.calibration.risk_graph_labels)

    def _on(self, name: str) -> bool:
        return all(str(self.inputs.get(parameter)) == answer for parameter, answer in _inputs(name).items())


def choices(name: str, labels: str) -> list[tuple[str, str]]:
    """The answers to one question, in a project's labels."""
    letter, parameter = next(pair for pair in zip(labels, PARAMETERS, strict=True) if pair[1].name == name)
    return [(str(number), f"{letter}{number} · {meaning}") for number, meaning in enumerate(parameter.classes, 1)]


def letter_words(letter: str) -> str:
    return LETTERS[letter].label if letter == NO_LETTER else f"{letter} · {LETTERS[letter].label}"


def _inputs(name: str) -> dict[str, str]:
    return {_PARAMETERS[answer[0]].name: answer[1:] for answer in name.split()}


def _query(name: str) -> str:
    return "&".join(f"{parameter}={answer}" for parameter, answer in _inputs(name).items())


def _place(name: str) -> tuple[int, int]:
    """Level with the middle of the rows that it leads to. The empty name is the root."""
    rows = [row for row, path in enumerate(PATHS) if path.startswith(name)]
    x = _START + _STEP * len(name.split()) - _STEP // 4 if name else _START
    return x, _TOP + _ROW * (rows[0] + rows[-1] + 1) // 2


def _column_x(column: str) -> int:
    return _TABLE + _COLUMN * COLUMNS.index(column) + _COLUMN // 2
