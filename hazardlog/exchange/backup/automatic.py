"""The backups that a site takes by itself. The folder is their only record, as the database may be what is lost."""

import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from django.conf import settings
from django.db import connection
from django.utils import timezone
from filelock import FileLock

from hazardlog.core.errors import Refused
from hazardlog.exchange.backup import archive, state
from hazardlog.exchange.backup.manifest import Manifest
from hazardlog.exchange.backup.taking import take

logger = logging.getLogger(__name__)

DAILY, BEFORE_MIGRATION = "daily", "before-migration"
KEEP = {DAILY: 7, BEFORE_MIGRATION: 3}
INTERVAL = timedelta(days=1)

_STAMP = "%Y%m%dT%H%M%SZ"
_NAME = re.compile(rf"({DAILY}|{BEFORE_MIGRATION})-\d{{8}}T\d{{6}}Z\.zip")


@dataclass(frozen=True)
class Kept:
    path: Path
    kind: str
    size: int
    manifest: Manifest | None  # None if it cannot be read.


@dataclass(frozen=True)
class Failure:
    at: datetime
    cause: str


def is_on() -> bool:
    """A team installation has an operator, and its data folder may have no room for copies of the database."""
    return not (settings.REDIS_URL and connection.vendor == "postgresql")


def folder() -> Path:
    return Path(settings.DATA_DIR) / "backups"


def kept() -> list[Kept]:
    """The newest first. A file under any other name is someone's own, and is left alone."""
    found = []
    for path in sorted(folder().glob("*.zip"), key=lambda path: path.name.rpartition("-")[2], reverse=True):
        if match := _NAME.fullmatch(path.name):
            with suppress(FileNotFoundError):
                found.append(Kept(path, match[1], path.stat().st_size, archive.manifest_of(path)))
    return found


def last_failure() -> Failure | None:
    """Unless a backup has succeeded since."""
    try:
        at = datetime.fromtimestamp(_failure_file().stat().st_mtime, UTC)
        return Failure(at, _failure_file().read_text("utf-8", "replace") or "The disk may be full.")
    except OSError:
        return None


def has_daily_within(age: timedelta, backups: list[Kept]) -> bool:
    """One dated in the future is from a wrong clock, and must not hold up the next."""
    now = timezone.now()
    return any(each.kind == DAILY and each.manifest and now - age < each.manifest.taken_at <= now for each in backups)


def back_up_if_due() -> None:
    try:
        with _attempt():
            if not has_daily_within(INTERVAL, kept()):
                _back_up(DAILY)
    except Refused as error:
        logger.error("The daily backup failed, and will be tried again: %s", error)
    except Exception:
        logger.exception("The daily backup failed, and will be tried again")


def back_up_before_migration() -> None:
    try:
        with _attempt():
            _back_up(BEFORE_MIGRATION)
    except Refused as error:
        raise Refused(f"The database was not migrated, because it could not be backed up first. {error}") from None


@contextmanager
def _attempt() -> Iterator[None]:
    """One process at a time, and a failure is recorded for the administrators' page."""
    try:
        try:
            with FileLock(Path(settings.DATA_DIR) / "backup.lock"):
                yield
        except OSError as error:
            raise Refused(f"{error.filename or folder()} cannot be used: {error.strerror}.") from None
    except Exception as error:
        with suppress(OSError):
            _failure_file().write_text(str(error) or repr(error), "utf-8")
        raise


def _back_up(kind: str) -> None:
    if not state.holds_data(state.models_at(state.applied())):
        return
    folder().mkdir(mode=0o700, exist_ok=True)
    for left_by_a_crash in folder().glob(f".*{archive.PARTIAL}"):
        if left_by_a_crash.stat().st_mtime < (timezone.now() - timedelta(minutes=10)).timestamp():
            left_by_a_crash.unlink()
    path = folder() / f"{kind}-{timezone.now():{_STAMP}}.zip"
    manifest = take(path)
    _failure_file().unlink(missing_ok=True)
    if manifest.loss:
        logger.error("%s was written, but %s", path, manifest.loss)
    for surplus in _surplus(Kept(path, kind, 0, manifest)):
        surplus.path.unlink()


def _surplus(new: Kept) -> list[Kept]:
    assert new.manifest
    older = [each for each in kept() if each.kind == new.kind and each.path != new.path]
    staying = [new, *older]
    if new.kind == BEFORE_MIGRATION:
        # A migration that fails at every start must not push out the last backup that the old release can read.
        state_now = new.manifest.migrations
        staying = [new, *(each for each in older if not each.manifest or each.manifest.migrations != state_now)]
    # The last that lacks no file may hold the only good copy of one.
    whole = [each for each in (new, *older) if each.manifest and not each.manifest.lost_files]
    staying = staying[: KEEP[new.kind]] + whole[:1]
    return [each for each in older if each not in staying]


def _failure_file() -> Path:
    """Outside the folder, which may be the trouble."""
    return Path(settings.DATA_DIR) / "backup-failure"
