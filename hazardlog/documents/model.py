"""What a report says, whichever format it is drawn in. Every string here is text, never markup."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Literal, NamedTuple

from hazardlog.core.errors import Refused

Style = Literal["plain", "strong", "muted", "code"]


class NotDrawn(Refused):
    """The file could not be made. The message is for the person who asked for it."""


class Run(NamedTuple):
    text: str
    style: Style = "plain"


class Cell(NamedTuple):
    """`colour` is a key of `look.COLOURS`, and `depth` indents the cell as part of a tree."""

    runs: Sequence[Run]
    colour: str = ""
    depth: int = 0


def cell(text: str, note: str = "", *, style: Style = "plain", colour: str = "", depth: int = 0) -> Cell:
    """`note` stands below the text, and is quieter."""
    below = [Run(f"\n{note}" if text else note, "muted")] if note else []
    return Cell([Run(text, style), *below], colour, depth)


def as_cell(value: Cell | str) -> Cell:
    return Cell([Run(value)]) if isinstance(value, str) else value


@dataclass(frozen=True)
class Heading:
    """Levels run from 1 to 4, and the first two are listed in the contents. `label` is a number or a reference."""

    text: str
    level: int = 1
    label: str = ""


@dataclass(frozen=True)
class Paragraph:
    """With a colour, it stands out in a box."""

    text: str
    style: Style = "plain"
    colour: str = ""


class Column(NamedTuple):
    """`width` counts against those of the other columns."""

    label: str
    width: float
    align: Literal["left", "center", "right"] = "left"


@dataclass(frozen=True)
class Table:
    """The columns' labels repeat on every page. Without any, there is no header row."""

    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell | str]]

    @property
    def has_header(self) -> bool:
        return any(column.label for column in self.columns)

    @property
    def shares(self) -> list[float]:
        whole = sum(column.width for column in self.columns)
        return [column.width / whole for column in self.columns]


@dataclass(frozen=True)
class Facts:
    """Labels with their values. Short ones may stand two abreast."""

    pairs: Sequence[tuple[str, Cell | str]]
    abreast: bool = False

    def as_table(self) -> Table:
        rows: list[list[Cell | str]] = [[cell(label, style="muted"), value] for label, value in self.pairs]
        if not self.abreast:
            return Table([Column("", 20), Column("", 80)], rows)
        rows.append(["", ""])
        doubled = [left + right for left, right in zip(rows[::2], rows[1::2], strict=False)]
        return Table([Column("", 20), Column("", 30)] * 2, doubled)


@dataclass(frozen=True)
class Figure:
    """A drawing that carries its own colours, since no stylesheet reaches it. It shrinks to fit the page."""

    svg: str
    caption: str


Block = Heading | Paragraph | Table | Facts | Figure


@dataclass(frozen=True)
class Section:
    """It starts on a new page. `name` stands at the head of its pages."""

    name: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Document:
    """`subject` heads every page and `footer` ends it. With `cover`, there is a title page and a table of contents."""

    title: str
    subject: str
    footer: str
    sections: Sequence[Section] = field(default_factory=list)
    cover: Facts | None = None

    def blocks(self) -> Iterator[Block]:
        return (block for section in self.sections for block in section.blocks)

    def contents(self) -> list[Heading]:
        return [block for block in self.blocks() if isinstance(block, Heading) and block.level <= 2]


def texts_of(block: Block) -> Iterator[str]:
    match block:
        case Facts():
            yield from texts_of(block.as_table())
        case Table():
            yield from (column.label for column in block.columns)
            for value in chain.from_iterable(block.rows):
                yield from (value,) if isinstance(value, str) else [run.text for run in value.runs]
        case Figure():
            yield block.caption
        case Heading():
            yield from (block.label, block.text)
        case Paragraph():
            yield block.text
