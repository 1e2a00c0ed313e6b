"""Real processes: from SQLite to the suite's database and back, and from one release to the next."""

import json
import shutil
import stat
import threading
from types import SimpleNamespace

import pytest

from tests.backup.scenes import (
    AWKWARD,
    EVIDENCE,
    ROWS,
    SCENE,
    heads,
    manifest_of,
    members_of,
    on_sqlite,
    stored_files,
    succeeded,
)
from tests.needs import ROOT
from tests.running.installation import POSTGRES, Installation, assert_failed_in_one_line
from tests.running.processes import eventually

pytestmark = pytest.mark.xdist_group("moving")

_USE = """
from django.contrib.auth import authenticate
from django.db import DatabaseError, connection
from hazardlog.accounts.models import User
from hazardlog.hazards.models import Sheet
from hazardlog.journal.verification import first_fault
from tests.team import PASSWORD, Team

team = Team.__new__(Team)
vars(team).update({user.username: user for user in User.objects.all()})
closed, other = Sheet.objects.order_by("pk")[:2]
team.project = closed.project
assert authenticate(username="engineer", password=PASSWORD) == team.engineer
assert len(team.full(closed).approvals) == 2
team.cause(other)
assert team.sheet("closed").is_closed
assert first_fault() is None, first_fault()
try:
    connection.cursor().execute("DELETE FROM journal_entry")
except DatabaseError as error:
    print(str(error).splitlines()[0])
"""

# Renames a column, changes its rows, and then alters the same table again.
_LATER = """
from django.db import migrations, models

def shout(apps, editor):
    apps.get_model("accounts", "Token").objects.update(name=models.functions.Upper("name"))

class Migration(migrations.Migration):
    dependencies = [("accounts", {last!r})]
    operations = [
        migrations.AlterField("token", "name", models.CharField(max_length=100, db_column="label")),
        migrations.AddField("token", "uses", models.IntegerField(default=7)),
        migrations.RunPython(shout),
    ]
"""


@pytest.fixture(scope="module")
def origin(tmp_path_factory):
    """A site on SQLite, and a backup of it that was taken while its server was being written to."""
    with on_sqlite(tmp_path_factory.mktemp("origin")) as site:
        site.token = site.python(SCENE)
        server, stop, statuses = site.serve(), threading.Event(), []

        def write():
            while not stop.wait(0.02):
                statuses.append(server.api("POST", "projects/MTC/hazards/", {"title": "Meanwhile"}).status)

        writer = threading.Thread(target=write)
        writer.start()
        try:
            eventually(lambda: statuses)
            succeeded(site.run("backup", "site.zip"))
            seen = len(statuses)
            eventually(lambda: len(statuses) > seen + 1)
        finally:
            stop.set()
            writer.join()
        assert set(statuses) == {201}
        eventually(lambda: list(site.data.glob("backups/daily-*.zip")), lambda: server.process.output)
        assert server.process.stop() == 0
        yield SimpleNamespace(site=site, archive=site.folder / "site.zip", rows=json.loads(site.python(ROWS)))


def test_a_backup_taken_during_writes_moves_to_the_other_database_and_back(origin, tmp_path_factory):
    """In the suite's pass on SQLite there is no other database, and the way back would repeat the way there."""
    with Installation(tmp_path_factory.mktemp("there")) as there, on_sqlite(tmp_path_factory.mktemp("back")) as back:
        [head] = heads(succeeded(there.run("restore", origin.archive)))
        if POSTGRES:
            succeeded(there.run("backup", "again.zip"))
            assert heads(succeeded(back.run("restore", there.folder / "again.zip"))) == [head]
        sites = [there, back] if POSTGRES else [there]
        found = []
        for site in sites:
            text, refusal = site.python(ROWS + _USE).splitlines()
            found.append(json.loads(text))
            assert refusal == "The change log cannot be altered"
            assert stored_files(site.data) == stored_files(origin.site.data)

    rows, entries = found[-1], origin.rows["journal_entry"]
    assert rows == found[0]
    count = len(rows["journal_entry"])
    assert count < len(entries)
    assert head == f"MTC  sequence {count}  head {entries[count - 1]['hash']}"
    assert rows["hazards_sheet"][0]["description"] == AWKWARD
    assert rows["hazards_sheet"][-1]["title"] == "Meanwhile"
    for table in ("journal_entry", "hazards_signature", "hazards_historicalsheet", "accounts_user", "accounts_token"):
        assert rows[table]
        assert rows[table] == origin.rows[table][: len(rows[table])]
    [owed] = [job for job in origin.rows["core_job"] if job["kind"] == "owed"]
    assert owed in rows["core_job"]
    assert list(stored_files(there.data).values()) == [EVIDENCE]


def test_an_archive_is_private_and_holds_every_table_but_not_the_secret_key(origin):
    assert stat.S_IMODE(origin.archive.stat().st_mode) == 0o600
    assert set(manifest_of(origin.archive)["tables"]) == set(origin.rows)
    key = (origin.site.data / "secret-key").read_bytes()
    assert not any(key in content for content in members_of(origin.archive).values())


def test_a_later_release_backs_up_before_it_migrates_and_reads_what_the_earlier_wrote(origin, tmp_path_factory):
    release = tmp_path_factory.mktemp("release")
    shutil.copytree(ROOT / "hazardlog", release / "hazardlog")
    migrations = release / "hazardlog/accounts/migrations"
    (migrations / "9999_later.py").write_text(_LATER.format(last=max(migrations.glob("0*.py")).stem))
    later = {"PYTHONPATH": f"{release}:{ROOT}"}

    with on_sqlite(tmp_path_factory.mktemp("upgraded")) as upgraded:
        shutil.copytree(origin.site.data, upgraded.data)
        before = heads(succeeded(upgraded.run("verify", **later)))
        [automatic] = upgraded.data.glob("backups/before-migration-*.zip")
        assert "name" in manifest_of(automatic)["tables"]["accounts_token"]["columns"]
        assert_failed_in_one_line(upgraded.run("backup", "old.zip"), "accounts.9999_later of a newer release")

    with Installation(tmp_path_factory.mktemp("fresh")) as fresh:
        fresh.env |= later
        succeeded(fresh.run("verify"))  # It has been started, so its tables are newer than the archive's.
        assert heads(succeeded(fresh.run("restore", automatic))) == before
        succeeded(fresh.run("backup", "new.zip"))

    columns = manifest_of(fresh.folder / "new.zip")["tables"]["accounts_token"]["columns"]
    token = dict(
        zip(columns, json.loads(members_of(fresh.folder / "new.zip")["tables/accounts_token.jsonl"]), strict=True)
    )
    assert (token["label"], token["uses"]) == ("TESTS", 7)
    assert not (fresh.data / "backups").exists()
