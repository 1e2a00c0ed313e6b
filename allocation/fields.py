"""Plain descriptions of a method's inputs, from which forms and documentation are built."""

import re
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
    """One option. The sources use the same words differently, so each method brings its own definition.

    ``spellings`` are other words that are read as this option.
    """

    value: str | int | Decimal
    label: str
    definition: str = ""
    spellings: tuple[str, ...] = ()


@dataclass(frozen=True)
class InputField:
    """One input of a method.

    ``takes_credit`` says that a value below 1 relaxes the requirement and so has to be justified; in a list
    of probabilities it holds for each. With ``credit_above_one`` it is a value above 1 that does. ``fields``
    describes one member of a list of groups.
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
    credit_above_one: bool = False
    min_items: int | None = None
    max_items: int | None = None
    fields: tuple["InputField", ...] = ()

    def relaxes(self, value: Decimal) -> bool:
        """Whether this value takes credit."""
        return self.takes_credit and (value > 1 if self.credit_above_one else value < 1)


def fold(word: str) -> str:
    """A word without what people vary in typing it: letter case, spaces, hyphens and underscores."""
    return re.sub(r"(?<=[^\W_])[\s_‐‑–-]+(?=[^\W_])", "", word.strip()).lower()
