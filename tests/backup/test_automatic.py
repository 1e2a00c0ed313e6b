import shutil
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from hazardlog.core import files
from hazardlog.core.errors import Refused
from hazardlog.exchange.backup import automatic
from hazardlog.hazards import actions
from tests.backup.scenes import DIGEST, EVIDENCE


@pytest.fixture(autouse=True)
def _data_folder(settings, _own_data_folder):
    settings.DATA_DIR.mkdir()


@pytest.fixture
def wait(monkeypatch):
    now = [timezone.now()]
    monkeypatch.setattr(timezone, "now", lambda: now[0])
    return lambda **span: now.__setitem__(0, now[0] + timedelta(**span))


def names():
    return [each.path.name for each in automatic.kept()]


def test_an_empty_site_takes_none(db):
    automatic.back_up_if_due()
    assert not automatic.folder().exists()


def test_one_is_taken_a_day_and_the_last_with_every_file_outlives_the_others(team, wait, monkeypatch, browse):
    monkeypatch.setitem(automatic.KEEP, automatic.DAILY, 1)
    actions.add_reference(team.sheet(), {}, SimpleUploadedFile("<i>.bin", EVIDENCE), user=team.engineer)
    automatic.back_up_if_due()
    [first] = names()
    own = shutil.copy(automatic.folder() / first, automatic.folder() / "daily-mine.zip")
    wait(hours=23)
    automatic.back_up_if_due()
    assert names() == [first]

    wait(hours=2)
    automatic.back_up_if_due()
    [whole] = names()
    assert whole > first

    files.path_of(DIGEST).unlink()
    for _ in range(2):
        wait(days=1)
        automatic.back_up_if_due()
    newest, oldest = names()
    assert oldest == whole
    assert own.exists()
    page = browse(team.admin).get("/backups/").text
    assert newest in page
    assert "missing or altered: &lt;i&gt;.bin" in page
    assert "last two days" not in page

    wait(days=3)
    (automatic.folder() / whole).write_bytes(b"")
    page = browse(team.admin).get("/backups/").text
    assert "no daily backup from the last two days" in page
    assert "cannot be read as a backup" in page


def test_a_migration_that_is_tried_again_and_again_keeps_one_backup(team, wait):
    for _ in range(2):
        wait(minutes=1)
        automatic.back_up_before_migration()
    assert [each.manifest.taken_at for each in automatic.kept()] == [timezone.now()]


def test_a_failure_stops_a_migration_and_is_shown_until_a_backup_succeeds(team, browse):
    automatic.folder().write_text("A file is in the way.")
    with pytest.raises(Refused, match="was not migrated"):
        automatic.back_up_before_migration()
    automatic.back_up_if_due()
    assert f"failed. {automatic.folder()} cannot be used" in browse(team.admin).get("/backups/").text
    assert browse(team.authority).get("/backups/").status_code == 403

    automatic.folder().unlink()
    automatic.back_up_if_due()
    assert "failed" not in browse(team.admin).get("/backups/").text
