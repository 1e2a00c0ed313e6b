import pytest

from hazardlog.journal.verification import first_fault


@pytest.fixture
def team(team):
    """Whatever a test does, the record has to verify afterwards."""
    yield team
    assert first_fault() is None
