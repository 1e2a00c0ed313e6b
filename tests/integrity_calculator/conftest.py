from tests.integrity.conftest import team  # noqa: F401  (fixture)
