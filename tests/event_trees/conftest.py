from tests.integrity.conftest import team  # noqa: F401  (a team whose record has to verify afterwards)
