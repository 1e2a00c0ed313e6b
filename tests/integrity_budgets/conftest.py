from tests.integrity.conftest import team

__all__ = ["team"]
