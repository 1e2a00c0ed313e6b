"""What each exported row says of where it came from. It is in the row, so that it survives sorting and copying."""

import re
from typing import NamedTuple

from hazardlog.journal.queries import entries
from hazardlog.projects.models import Project

_HASH_DIGITS = 10
_STAMP = re.compile(rf"([\w-]+) #(\d{{1,15}}) ([0-9a-f]{{{_HASH_DIGITS}}})( csv)?")


class Stamp(NamedTuple):
    """`guarded` rows were written as CSV, with apostrophes that stay when the file is saved as a workbook."""

    key: str
    sequence: int
    hash: str
    guarded: bool

    @classmethod
    def of(cls, project: Project, *, guarded: bool = False) -> "Stamp":
        return cls(project.key, project.chain.sequence, project.chain.head_hash[:_HASH_DIGITS], guarded)

    @classmethod
    def read(cls, text: str) -> "Stamp | None":
        match = _STAMP.fullmatch(text.strip())
        return cls(match[1], int(match[2]), match[3], bool(match[4])) if match else None

    def __str__(self) -> str:
        return f"{self.key} #{self.sequence} {self.hash}{' csv' if self.guarded else ''}"

    def is_from(self, project: Project) -> bool:
        """By the hash, since another site can have a project with the same key."""
        return entries(project.chain_id).filter(sequence=self.sequence, hash__startswith=self.hash).exists()
