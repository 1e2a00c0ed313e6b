"""What was understood of a file, before it is compared with the project. Row numbers are the file's own."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple


@dataclass
class Choices:
    """What the person has decided. It is stored as JSON, and what is left empty is worked out or asked."""

    sheets: list[str] = field(default_factory=list)
    header_row: int | None = None
    # From a column's name or letter to a field's dotted name.
    columns: dict[str, str] = field(default_factory=dict)
    # That the file's ratings are the project's own codes.
    same_scale: bool = False
    # For a field, from the file's value to the project's code.
    scale: dict[str, dict[str, str]] = field(default_factory=dict)
    day_first: bool | None = None
    # For a file whose references are another log's: put before each of them. "" updates the sheets all the same.
    prefix: str | None = None
    # The code page of a text file that is not Unicode.
    encoding: str = ""


class Column(NamedTuple):
    sheet: str
    letter: str
    name: str
    field: str
    samples: tuple[str, ...] = ()


class Skipped(NamedTuple):
    sheet: str
    row: int
    reason: str


@dataclass(frozen=True)
class Question:
    """`text` says how to answer on the command line too. A scale question names its field and the unknown values."""

    kind: Literal["scale", "dates", "prefix", "encoding"]
    text: str
    field: str = ""
    values: tuple[str, ...] = ()


@dataclass
class Candidate:
    """One hazard as the file has it.

    `values` is a merge patch in the API's names, with a key for each field that the file has a column for: None
    stands for an empty cell. `records` holds, for each kind that it has a column for, the values of each record; one
    with a `code` is the project's record of that code.
    """

    sheet: str
    rows: list[int]
    reference: str = ""
    values: dict[str, Any] = field(default_factory=dict)
    records: dict[str, list[dict[str, Any]]] = field(default_factory=dict)
    # These are text as the file has it. The import looks each up, and keeps what it cannot use as a custom field.
    assignee: str | None = None
    subsystem: str | None = None
    # The class that the file states for `initial` or `residual`, as the matrix's code where it was recognised.
    stated_classes: dict[str, str] = field(default_factory=dict)
    closed: bool = False
    # In one of the product's own exports, the change log's sequence number when it was drawn.
    exported_at: int | None = None


@dataclass
class Reading:
    sheets: list[str]
    other_sheets: list[str] = field(default_factory=list)
    header_rows: dict[str, list[int]] = field(default_factory=dict)
    columns: list[Column] = field(default_factory=list)
    candidates: list[Candidate] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
