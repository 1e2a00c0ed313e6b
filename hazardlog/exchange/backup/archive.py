"""The ZIP file: written whole or not at all, and checked before anything in it is used."""

import hashlib
import os
import tempfile
import time
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from pydantic import ValidationError

from hazardlog.core.errors import Refused
from hazardlog.exchange.backup.manifest import FORMAT, VERSION, Heading, Manifest, Member

MANIFEST, CHECKSUM = "manifest.json", "manifest.sha256"
PARTIAL = ".partial"
MAX_MANIFEST_BYTES = 64 * 2**20
MAX_ROW_BYTES = 256 * 2**20

# What `zipfile` raises, according to which byte is wrong.
_UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OverflowError, OSError)


class Writer:
    def __init__(self, file: zipfile.ZipFile) -> None:
        self._zip = file

    def add(self, name: str, pieces: Iterable[bytes]) -> Member:
        entry = zipfile.ZipInfo(name, time.localtime()[:6])
        entry.compress_type = zipfile.ZIP_DEFLATED
        digest, size = hashlib.sha256(), 0
        with self._zip.open(entry, "w", force_zip64=True) as member:
            for piece in pieces:
                digest.update(piece)
                size += member.write(piece)
        return Member(sha256=digest.hexdigest(), size=size)

    def finish(self, manifest: Manifest) -> None:
        written = self.add(MANIFEST, [manifest.model_dump_json(indent=1).encode()])
        self.add(CHECKSUM, [_checksum_line(written.sha256)])


@contextmanager
def writing(path: Path) -> Iterator[Writer]:
    """The file takes its name only once it is whole and on the disk. Only its owner can read it."""
    handle, name = tempfile.mkstemp(PARTIAL, ".hazardlog-", path.parent)
    try:
        with os.fdopen(handle, "wb") as output:
            with zipfile.ZipFile(output, "w") as file:
                yield Writer(file)
            output.flush()
            os.fsync(output.fileno())
        Path(name).replace(path)
    finally:
        Path(name).unlink(missing_ok=True)
    if os.name == "posix":
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


class Reader:
    def __init__(self, path: Path, file: IO[bytes]) -> None:
        self.path = path
        try:
            self._zip = zipfile.ZipFile(file)
        except _UNREADABLE:
            raise Refused(f"{path} is not a Hazard Log backup, or is damaged or cut short.") from None
        self.manifest = self._manifest()

    def damaged(self, cause: str) -> Refused:
        return Refused(f"{self.path} is damaged or was altered: {cause}.")

    def check(self) -> None:
        """It holds exactly what the manifest lists."""
        listed = dict(self.manifest.members())
        present = self._zip.namelist()
        if odd := set(present) ^ {*listed, MANIFEST, CHECKSUM}:
            name = min(odd)
            raise self.damaged(f"{name[:100]!r} {'does not belong in it' if name in present else 'is missing'}")
        if len(present) != len(set(present)):
            raise self.damaged("two of its members have the same name")
        for name, member in listed.items():
            if self._zip.getinfo(name).file_size != member.size or self._digest(name) != member.sha256:
                raise self.damaged(f"{name} does not match its checksum")
        for name, member in self.manifest.files.items():
            if name != member.sha256:
                raise self.damaged(f"the file {name} has other content than its name says")

    def open(self, name: str) -> IO[bytes]:
        return self._zip.open(name)

    def lines(self, name: str) -> Iterator[bytes]:
        with self.open(name) as member:
            while line := member.readline(MAX_ROW_BYTES):
                yield line

    def _manifest(self) -> Manifest:
        if not {MANIFEST, CHECKSUM} & set(self._zip.namelist()):
            raise Refused(f"{self.path} is not a Hazard Log backup.")
        content = self._small(MANIFEST)
        try:
            heading = Heading.model_validate_json(content)
        except ValidationError:
            heading = None
        if heading is None or heading.format != FORMAT:
            raise Refused(f"{self.path} is not a Hazard Log backup, or its manifest is damaged.")
        if heading.version > VERSION:
            raise Refused(
                f"{self.path} is from a newer release of Hazard Log: its format is version {heading.version}, "
                f"and this release reads up to {VERSION}. Upgrade, and restore it then."
            )
        if self._small(CHECKSUM) != _checksum_line(hashlib.sha256(content).hexdigest()):
            raise self.damaged(f"{MANIFEST} does not match its checksum")
        try:
            return Manifest.model_validate_json(content)
        except ValidationError as error:
            where = ".".join(map(str, error.errors()[0]["loc"]))
            raise self.damaged(f"{MANIFEST} is wrong at {where[:100]!r}") from None

    def _small(self, name: str) -> bytes:
        with self._member(name) as member:
            return member.read(MAX_MANIFEST_BYTES)

    def _digest(self, name: str) -> str:
        with self._member(name) as member:
            return hashlib.file_digest(member, "sha256").hexdigest()  # type: ignore[call-overload]

    @contextmanager
    def _member(self, name: str) -> Iterator[IO[bytes]]:
        try:
            # `zipfile` unpacks the other methods with no bound on memory.
            if self._zip.getinfo(name).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise self.damaged(f"{name} is not compressed with Deflate")
            with self.open(name) as member:
                yield member
        except KeyError:
            raise self.damaged(f"{name} is missing") from None
        except _UNREADABLE:
            raise self.damaged(f"{name} cannot be unpacked") from None


@contextmanager
def reading(path: Path) -> Iterator[Reader]:
    with path.open("rb") as file:
        yield Reader(path, file)


def manifest_of(path: Path) -> Manifest | None:
    """None unless this release can read the file as a backup."""
    try:
        with reading(path) as archive:
            return archive.manifest
    except (Refused, OSError):
        return None


def _checksum_line(digest: str) -> bytes:
    return f"{digest}  {MANIFEST}\n".encode()
