"""The action that is being written: who does it, and which records it has touched so far."""

import datetime
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from hazardlog.journal.verbs import Verb

HistoryType = Literal["+", "~", "-"]


class NotJournalled(RuntimeError):
    """Code tried to change project data in a way that would slip past the change log."""


class Touch(NamedTuple):
    model: Any
    pk: int
    kind: HistoryType
    values: dict[str, Any]


@dataclass(eq=False)
class Batch:
    chain_id: int
    number: int
    at: datetime.datetime
    verb: Verb
    user: Any
    reason: str
    touches: list[Touch] = field(default_factory=list)


active: ContextVar[Batch | None] = ContextVar("batch", default=None)


def current() -> Batch:
    batch = active.get()
    if batch is None:
        raise NotJournalled("Project data is written only inside an action.")
    return batch
