"""Plain descriptions of a method's inputs, from which forms and documentation are built."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum


class Kind(StrEnum):
    RATE = "rate"
    PROBABILITY = "probability"
    NUMBER = "number"
    CHOICE = "choice"
    BOOLEAN = "boolean"
    TEXT = "text"
    PROBABILITIES = "probabilities"
    GROUPS = "groups"


@dataclass(frozen=True)
class Choice:
    """One option. The sources use the same words differently, so each method brings its own definition."""

    value: str | int | Decimal
    label: str
    definition: str = ""


@dataclass(frozen=True)
class InputField:
    """One input of a method.

    ``takes_credit`` says that a value below 1 relaxes the requirement and so has to be justified; in a list
    of probabilities it holds for each. ``fields`` describes one member of a list of groups.
    """

    name: str
    label: str
    help: str
    kind: Kind
    unit: str = ""
    required: bool = True
    default: object = None
    choices: tuple[Choice, ...] = ()
    takes_credit: bool = False
    min_items: int | None = None
    max_items: int | None = None
    fields: tuple["InputField", ...] = ()
