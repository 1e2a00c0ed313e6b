import pytest

from tests.running.installation import Installation
from tests.running.processes import Redis

_SEED = """
from hazardlog.accounts.actions import add_token, edit_own_account
from hazardlog.site import schema
from tests.team import Team

schema.migrate()
team = Team()
team.raised()
edit_own_account({"email": "engineer@example.org"}, user=team.engineer)
print(add_token({"name": "Tests"}, user=team.authority)[1])
"""


@pytest.fixture
def empty_site(tmp_path_factory):
    """An installation on which no command has run."""
    with Installation(tmp_path_factory.mktemp("site")) as site:
        yield site


@pytest.fixture(scope="session")
def seed(tmp_path_factory):
    """Made once and then copied, since creating the tables is the slow part."""
    with Installation(tmp_path_factory.mktemp("seed")) as site:
        site.token = site.python(_SEED)
        yield site


@pytest.fixture
def site(seed, tmp_path_factory):
    """The project of `tests.team` with one sheet, and a token of its Safety Authority."""
    with Installation(tmp_path_factory.mktemp("site"), copy_of=seed) as site:
        yield site


@pytest.fixture
def redis(tmp_path):
    server = Redis(tmp_path)
    yield server
    server.kill()


@pytest.fixture
def site_on_redis(redis, site):
    """`serve()` leaves its jobs to `work()`, which starts a Celery worker. On PostgreSQL the server is granian."""
    site.env["REDIS_URL"] = redis.url
    return site
