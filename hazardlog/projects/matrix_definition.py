"""Reading a matrix that a person or a preset file defines, and refusing one that makes no sense."""

import json
import re
from collections.abc import Collection, Iterator, Mapping
from decimal import Decimal
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

from allocation.numbers import NumberError
from hazardlog.core.errors import Invalid
from hazardlog.core.values import Problems, clean_text
from hazardlog.projects.matrix import (
    COLOURS,
    Category,
    Frequency,
    Matrix,
    RiskClass,
    Rule,
    Severity,
    stored_rate,
)

DEFAULT_PRESET = "arema"
UNASSESSED = "unassessed"


@cache
def presets() -> dict[str, Matrix]:
    files = sorted((Path(__file__).parent / "presets").glob("*.json"))
    return {file.stem: read_matrix(json.loads(file.read_text(encoding="utf-8"))) for file in files}


def preset(name: object) -> Matrix:
    if not isinstance(name, str) or name not in presets():
        raise Invalid({"matrix": f"Choose one of: {', '.join(presets())}."})
    return presets()[name]


class _Part:
    """One object of the definition, whose faults are reported under its path."""

    def __init__(self, data: object, path: str, kind: type, problems: Problems) -> None:
        self.path, self.problems = path, problems
        self.data: Mapping[str, Any] = data if isinstance(data, Mapping) else {}
        if not isinstance(data, Mapping):
            problems.add(path.rstrip(".") or "definition", "This has to be an object.")
        for name in self.data.keys() - kind.__dataclass_fields__:  # type: ignore[attr-defined]
            self.fault(name, "There is no such field.")

    def fault(self, name: str, message: str) -> None:
        self.problems.add(f"{self.path}{name}", message)

    def text(self, name: str, limit: int = 2_000, required: bool = False) -> str:
        with self.problems.gather():
            return clean_text(self.path + name, self.data.get(name), limit=limit, required=required, one_line=required)
        return ""

    def identity(self) -> tuple[str, str]:
        code = self.text("code", 30, required=True)
        if code and not re.fullmatch(r"[\w.+-]+", code):
            self.fault("code", "Use only letters, digits and . _ + -")
        return code, self.text("name", 100, required=True)

    def choice(self, name: str, choices: Collection[str]) -> str:
        value = self.text(name)
        if value not in choices:
            self.fault(name, f"Choose one of: {', '.join(choices)}.")
        return value

    def rate(self, name: str) -> str | None:
        if self.data.get(name) in (None, ""):
            return None
        try:
            return stored_rate(self.data[name])
        except NumberError as error:
            self.fault(name, str(error))
            return None

    def score(self, name: str) -> int | None:
        value = self.data.get(name)
        if value is not None and not (type(value) is int and 2 <= value <= 20):
            self.fault(name, "This has to be a whole number from 2 to 20.")
        return value

    def parts(self, name: str, kind: type) -> Iterator["_Part"]:
        items = self.data.get(name)
        if not isinstance(items, list) or not 2 <= len(items) <= 10:
            self.fault(name, "Give 2 to 10 of them.")
            return
        for index, item in enumerate(items):
            yield _Part(item, f"{name}.{index}.", kind, self.problems)


def read_matrix(definition: object) -> Matrix:
    problems = Problems()
    top = _Part(definition, "", Matrix, problems)
    severities = [
        Severity(*part.identity(), part.text("definition"), part.choice("category", Category.values))
        for part in top.parts("severities", Severity)
    ]
    frequencies = [
        Frequency(*part.identity(), part.text("definition"), part.rate("from_rate"))
        for part in top.parts("frequencies", Frequency)
    ]
    classes = [
        RiskClass(
            *part.identity(),
            part.choice("rule", Rule.values),
            part.choice("colour", COLOURS),
            part.score("from_score"),
        )
        for part in top.parts("classes", RiskClass)
    ]
    texts = top.text("name", 100, required=True), top.text("source"), top.text("note"), top.text("rate_basis")
    human_error = top.data.get("human_error_is_frequent", False)
    if not isinstance(human_error, bool):
        top.fault("human_error_is_frequent", "This has to be true or false.")
    problems.check()

    _check_order(severities, frequencies, classes, problems)
    problems.check()
    cells = _cells(top.data.get("cells"), len(severities), len(frequencies), classes)
    matrix = Matrix(*texts, human_error, severities, frequencies, classes, cells)
    _check_cells(matrix)
    return matrix


def _check_order(
    severities: list[Severity], frequencies: list[Frequency], classes: list[RiskClass], problems: Problems
) -> None:
    axes: dict[str, list[Any]] = {"severities": severities, "frequencies": frequencies, "classes": classes}
    for name, items in axes.items():
        for attribute in ("code", "name"):
            taken = {UNASSESSED} if name == "classes" else set()
            for index, item in enumerate(items):
                value = getattr(item, attribute)
                if value.casefold() in taken:
                    problems.add(f"{name}.{index}.{attribute}", f"“{value}” is already in use.")
                taken.add(value.casefold())
    for name, attribute, order in (
        ("severities", "category", Category.values),
        ("classes", "rule", Rule.values),
    ):
        for index, (worse, milder) in enumerate(pairwise(axes[name]), 1):
            if order.index(getattr(milder, attribute)) < order.index(getattr(worse, attribute)):
                problems.add(
                    f"{name}.{index}.{attribute}",
                    f"{milder.name} comes after {worse.name}, so its {attribute} cannot be stricter.",
                )
    *bands, rarest = frequencies
    if rarest.from_rate is not None:
        problems.add(f"frequencies.{len(bands)}.from_rate", "The rarest level has no lower bound; leave it empty.")
    if any(level.from_rate for level in bands):
        above = Decimal("Infinity")
        for index, level in enumerate(bands):
            if level.from_rate is None or Decimal(level.from_rate) >= above:
                message = "Every level but the rarest needs a rate, lower than that of the level before it."
                problems.add(f"frequencies.{index}.from_rate", message)
                break
            above = Decimal(level.from_rate)


def _cells(given: object, width: int, height: int, classes: list[RiskClass]) -> list[list[str]]:
    """The cells as given or, in an additive ranking (CLC/TR 50126-2, A.6.2), from the thresholds."""
    scores = [risk_class.from_score for risk_class in classes]
    if any(score is not None for score in scores):
        floors = [score or 2 for score in scores]
        if floors[-1] != 2 or any(worse <= milder for worse, milder in pairwise(floors)):
            raise Invalid({"classes": "The lowest scores have to fall from class to class, and end at 2."})

        def class_of(score: int) -> str:
            return next(item.code for item, floor in zip(classes, floors, strict=True) if score >= floor)

        return [[class_of(width - x + height - y) for x in range(width)] for y in range(height)]

    if not (
        isinstance(given, list)
        and len(given) == height
        and all(isinstance(row, list) and len(row) == width for row in given)
    ):
        raise Invalid({"cells": f"Give {height} rows, one for each frequency, of {width} classes each."})
    codes = [risk_class.code for risk_class in classes]
    for y, row in enumerate(given):
        for x, code in enumerate(row):
            if code not in codes:
                raise Invalid({f"cells.{y}.{x}": f"Choose one of: {', '.join(codes)}."})
    return given


def _check_cells(matrix: Matrix) -> None:
    rank = matrix.classes.index
    for y, row in enumerate(matrix.rows):
        for x, cell in enumerate(row):
            milder_neighbours = [*row[x + 1 : x + 2], *(below[x] for below in matrix.rows[y + 1 : y + 2])]
            for milder in milder_neighbours:
                if rank(milder.risk_class) < rank(cell.risk_class):
                    message = (
                        f"“{cell.words}” is a worse risk than “{milder.words}”, so it cannot be "
                        f"{cell.risk_class.name} while that is {milder.risk_class.name}."
                    )
                    raise Invalid({f"cells.{y}.{x}": message})
