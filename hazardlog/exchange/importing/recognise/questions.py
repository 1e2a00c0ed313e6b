"""What the file leaves open, gathered over all its tables and put to the person once."""

from dataclasses import dataclass, field

from hazardlog.core.text import listing, natural_key
from hazardlog.exchange.importing.reading import Question
from hazardlog.exchange.importing.recognise.ratings import Unknown
from hazardlog.exchange.importing.recognise.scales import levels_of
from hazardlog.exchange.importing.recognise.words import shortened
from hazardlog.projects.matrix import Matrix

MOST_VALUES = 120


@dataclass
class Doubts:
    day_first: bool | None
    ratings: Unknown = field(default_factory=dict)
    # For each column, a date that can be read in two ways.
    dates: dict[str, str] = field(default_factory=dict)

    def questions(self, matrix: Matrix) -> list[Question]:
        found = []
        for name in ("initial.severity", "initial.frequency", "residual.severity", "residual.frequency"):
            values, columns = self.ratings.get(name, ({}, {}))
            # An answer about the initial rating holds for the residual one.
            first = name.replace("residual", "initial")
            asked = self.ratings[first][0] if first != name and first in self.ratings else {}
            if new := sorted(values.keys() - asked.keys(), key=natural_key)[:MOST_VALUES]:
                found.append(_about_scale(name, new, list(columns), matrix))
        if self.dates:
            example = next(iter(self.dates.values()))
            text = (
                f"In {_quoted(list(self.dates))}, does the day or the month come first in dates such as {example}? "
                "Until that is known they are kept as custom fields. Answer with --day-first or --month-first."
            )
            found.append(Question("dates", text, values=(example,)))
        return found


def _quoted(texts: list[str]) -> str:
    return listing(f"“{shortened(text, 60)}”" for text in texts)


def _about_scale(name: str, values: list[str], columns: list[str], matrix: Matrix) -> Question:
    axis = name.partition(".")[2]
    levels = levels_of(matrix, axis)
    text = (
        f"Which {axis} is meant by {_quoted(values)} in {_quoted(columns)}? In this project {levels[0].label} is the "
        f"worst and {levels[-1].label} the mildest, and the file's scale may differ. Until that is known the values "
        "are kept as custom fields and rate nothing. Answer with --scale same if they are the project's own codes, "
        f"or with --scale {name}:VALUE=CODE for each."
    )
    return Question("scale", text, name, tuple(values))
