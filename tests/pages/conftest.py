import pytest

from tests.pages.reading import Page


@pytest.fixture
def visit(browse):
    """`visit(person, "hazards/")` opens an address of the project MTC, or a whole path, or a record."""

    def page(person, where=""):
        address = where.get_absolute_url() if hasattr(where, "get_absolute_url") else where
        return Page.at(browse(person), address if address.startswith("/") else f"/p/MTC/{address}")

    return page
