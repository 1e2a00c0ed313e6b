"""What an archive says of itself. Every later release has to read this, so it may only gain parts with defaults."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import AwareDatetime, BaseModel, Field

from hazardlog.core.text import counted

FORMAT = "hazardlog-backup"
VERSION = 1
SHA256 = "[0-9a-f]{64}"

Digest = Annotated[str, Field(pattern=f"^{SHA256}$")]


class Heading(BaseModel):
    """The part that is the same in every version of the format."""

    format: str
    version: int


class Member(BaseModel):
    sha256: Digest
    size: int


class Table(Member):
    columns: list[str]
    rows: int
    # The highest key ever given out. A removed record lives on in the history, so its key is never used again.
    last_key: int = Field(ge=0, lt=2**63)


class Manifest(Heading):
    taken_at: AwareDatetime
    migrations: list[tuple[str, str]]
    tables: dict[str, Table]
    files: dict[Digest, Member]
    altered_files: dict[Digest, Member]
    # The stored files that were missing or altered, with the names under which they were uploaded.
    lost_files: dict[Digest, str]

    def members(self) -> Iterator[tuple[str, Member]]:
        yield from ((table_member(name), table) for name, table in self.tables.items())
        yield from ((file_member(name), file) for name, file in self.files.items())
        yield from ((altered_member(name), file) for name, file in self.altered_files.items())

    @property
    def summary(self) -> str:
        rows = sum(table.rows for table in self.tables.values())
        return f"{counted(rows, 'row')} and {counted(len(self.files), 'file')}"

    @property
    def loss(self) -> str:
        return loss_of(self.lost_files)


def loss_of(lost_files: dict[str, str]) -> str:
    """A sentence that names the first few, or nothing."""
    if not lost_files:
        return ""
    named = [f"{name} ({digest})" if name else digest for digest, name in list(lost_files.items())[:5]]
    rest = f" and {len(lost_files) - len(named)} more" if len(lost_files) > len(named) else ""
    were = "was" if len(lost_files) == 1 else "were"
    return f"{counted(len(lost_files), 'stored file')} {were} missing or altered: {', '.join(named)}{rest}."


def table_member(table: str) -> str:
    return f"tables/{table}.jsonl"


def file_member(digest: str) -> str:
    return f"files/{digest}"


def altered_member(digest: str) -> str:
    return f"altered/{digest}"
