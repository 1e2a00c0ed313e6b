"""The routes of imports."""

from hazardlog.exchange.importing.reading import Choices
from hazardlog.exchange.uploading.mappings import save_mapping
from tests.api.route import Route
from tests.import_pages.scenes import LOG, uploaded


def prepare(team):
    team.past_import = uploaded(team, LOG, dry_run=False).record
    team.spreadsheet = uploaded(team, LOG)
    team.import_mapping = save_mapping(team.project, "Supplier", [], Choices(), user=team.safety)


def done(team):
    return ["MTC", team.past_import.number]


def upload(team):
    return ["MTC", team.spreadsheet.pk]


def mapping(team):
    return ["MTC", team.import_mapping.pk]


ROUTES = [
    Route("GET", "imports", ["MTC"]),
    Route("POST", "imports", ["MTC"], lambda team: {"upload": team.spreadsheet.pk, "dry_run": True}, "safety", 202),
    Route("GET", "import", done),
    Route("GET", "import_file", done),
    Route("GET", "import_upload", upload, None, "safety"),
    Route("DELETE", "import_upload", upload, None, "safety", 204),
    Route("GET", "import_mappings", ["MTC"]),
    Route(
        "POST", "import_mappings", ["MTC"], {"name": "A", "headers": ["X"], "columns": {"X": "title"}}, "safety", 201
    ),
    Route("GET", "import_mapping", mapping),
    Route("DELETE", "import_mapping", mapping, None, "safety", 204),
]
