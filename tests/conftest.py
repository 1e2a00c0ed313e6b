import pytest
from django.db.backends.base.operations import BaseDatabaseOperations
from django.test import Client
from hypothesis import settings as hypothesis_settings

from hazardlog.journal import triggers
from tests.team import Team

hypothesis_settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis_settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def _flush_past_the_triggers():
    """Emptying the database after a test is exactly what the journal's triggers refuse."""
    flush = BaseDatabaseOperations.execute_sql_flush

    def lifted(self, statements):
        triggers.lift()
        flush(self, statements)
        triggers.install()

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", lifted)
        yield


@pytest.fixture(autouse=True)
def _own_data_folder(settings, tmp_path):
    settings.DATA_DIR = tmp_path / "data"


@pytest.fixture
def team(db):
    return Team()


@pytest.fixture
def browse():
    """`browse(person)` is a test client signed in as them."""

    def signed_in(person):
        client = Client()
        client.force_login(person)
        return client

    return signed_in
