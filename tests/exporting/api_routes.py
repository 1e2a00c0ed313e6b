"""The routes that give files."""

from tests.api.route import Route

ROUTES = [Route("GET", "export", ["MTC", "xlsx"]), Route("GET", "template", ["MTC"])]
