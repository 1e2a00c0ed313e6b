"""What one symbol looks like and says. Shapes hang from their top centre, and are `SHAPE` high."""

import unicodedata
from dataclasses import dataclass, field

from allocation.fault_trees.model import Event, Gate
from hazardlog.riskmodels.drawing.folding import key_of

WIDTH, LINE, SHAPE, STEM = 144, 14, 30, 6
# Letters of average width on a line of the label, and on one of the smaller lines below it.
_LETTERS, _SMALL_LETTERS, _LABEL_LINES = 22, 24, 4

_OR = "M-16 30Q-17 10 0 0Q17 10 16 30Q0 20-16 30Z"
SHAPES = {
    "and": "M-16 30V16a16 16 0 0 1 32 0V30Z",
    "or": _OR,
    "atleast": "M-21 30Q-22 8 0 0Q22 8 21 30Q0 23-21 30Z",
    "xor": "M-16 25Q-17 8 0 0Q17 8 16 25Q0 16-16 25ZM-16 30Q0 21 16 30Q0 21-16 30",
    "not": "M0 0a4 4 0 0 0 0 8a4 4 0 0 0 0-8M0 8L15 30H-15Z",
    "basic": "M0 0a13 13 0 0 0 0 26a13 13 0 0 0 0-26Z",
    "undeveloped": "M0 0L19 13L0 26L-19 13Z",
    "house": "M0 0L14 10V26H-14V10Z",
    "transfer": "M0 0L16 26H-16Z",
}
_MEANINGS = {
    "and": "AND gate",
    "or": "OR gate",
    "xor": "XOR gate",
    "not": "NOT gate",
    "basic": "basic event",
    "undeveloped": "undeveloped event",
    "house": "house event",
    "transfer": "transfer to a gate that is shown elsewhere",
}
_NUMBERS = {
    "probability": "p {}",
    "rate": "λ {}",
    "repair_hours": "repair {}",
    "repair_rate": "μ {}",
    "test_interval": "test {}",
    "first_test": "first {}",
    "time": "time {}",
}


@dataclass(frozen=True)
class Text:
    words: str
    y: int
    small: bool


@dataclass(eq=False)
class Symbol:
    """A box of text with its shape beneath. `x` is the box's left edge. `place` tells repeats apart."""

    item: Gate | Event
    kind: str
    place: str
    uses: int = 1
    result: tuple[str, ...] = ()
    collapsed: bool = False
    unjustified: bool = False
    inputs: list["Symbol"] = field(default_factory=list)
    x: int = 0
    y: int = 0

    def __post_init__(self) -> None:
        label = wrapped(self.item.label or self.item.name, _LETTERS, _LABEL_LINES)
        below = wrapped(self.item.name, _SMALL_LETTERS, 1) if self.item.label else []
        below += [line for figure in self.figures for line in wrapped(figure, _SMALL_LETTERS, 2)]
        self.texts = [Text(line, LINE * n + 2, n > len(label)) for n, line in enumerate(label + below, 1)]
        self.box = LINE * len(self.texts) + 10
        self.height = self.box + STEM + SHAPE

    @property
    def key(self) -> str:
        return key_of(self.item.name)

    @property
    def shape(self) -> str:
        return SHAPES[self.kind]

    @property
    def foldable(self) -> bool:
        return self.collapsed or bool(self.inputs)

    @property
    def vote(self) -> str:
        item = self.item
        return f"{item.k}/{len(item.inputs)}" if isinstance(item, Gate) and self.kind == "atleast" else ""

    @property
    def figures(self) -> list[str]:
        item = self.item
        if isinstance(item, Gate):
            return list(self.result)
        if item.kind == "house":
            return ["True" if item.state else "False"]
        return [_NUMBERS[name].format(_with_unit(name, text)) for name, text in item.numbers.items()]

    @property
    def description(self) -> str:
        notes = [
            f"{self.vote.replace('/', ' of ')} gate" if self.vote else _MEANINGS[self.kind],
            *self.figures,
            f"used in {self.uses} places" if self.uses > 1 else "",
            "independence not justified" if self.unjustified else "",
        ]
        name = f"{self.item.label[:300]} ({self.item.name})" if self.item.label else self.item.name
        return _printable(f"{name}: {', '.join(filter(None, notes))}")


def _with_unit(name: str, text: str) -> str:
    """As it was typed. A bare number gets its unit."""
    if text.startswith("=") or not text[-1].isdigit() or "/" in text or name == "probability":
        return text
    return f"{text}/h" if name.endswith("rate") else f"{text} h"


def _printable(text: str) -> str:
    """XML cannot hold control characters."""
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def _breadth(letter: str) -> float:
    if letter in "mwMW@%" or unicodedata.east_asian_width(letter) in "WF":
        return 1.6 if letter.isascii() else 1.9
    return 0.6 if letter in " iljtfr.,:;'()" else 1.3 if letter.isupper() else 1.08


def wrapped(text: str, letters: int, most: int) -> list[str]:
    """Broken at spaces where there are any, and cut short with an ellipsis."""
    lines: list[str] = []
    rest = _printable(text[: letters * most * 2 + 1])
    while rest and len(lines) < most:
        end, used = 0, 0.0
        while end < len(rest) and (used := used + _breadth(rest[end])) <= letters:
            end += 1
        if end < len(rest) and len(lines) == most - 1:
            return [*lines, f"{rest[: end - 1].rstrip()}…"]
        if end < len(rest):
            end = max(rest.rfind(" ", 1, end + 1), *(rest.rfind(mark, 1, end) + 1 for mark in "-_")) or end
        lines.append(rest[:end].strip())
        rest = rest[end:].strip()
    return lines
