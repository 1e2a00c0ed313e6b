"""A site worth backing up, and ways to look into one and into its archive."""

import hashlib
import json
import zipfile

from tests.running.installation import Installation

EVIDENCE = bytes(range(256)) * 40
DIGEST = hashlib.sha256(EVIDENCE).hexdigest()
AWKWARD = 'Zürich 駅 🚆 \\N \\. \t"quoted" %s\nsecond line\u2028third'

SCENE = f"""
from django.core.files.uploadedfile import SimpleUploadedFile
from hazardlog.accounts.actions import add_token
from hazardlog.core.models import Job
from hazardlog.hazards import actions
from hazardlog.site import schema
from tests.integrity.scenes import assess, function_for, given
from tests.team import Team

schema.migrate()
team = Team()
sheet = team.sheet(description={AWKWARD!r}, custom={{"Zone": "1.10", "Area": {AWKWARD!r}}})
upload = SimpleUploadedFile("evidence.bin", bytes(range(256)) * 40)
actions.add_reference(sheet, {{"title": "Test record"}}, upload, user=team.engineer)
team.advance(sheet, "closed")
other = team.sheet()
assess(team, function_for(team, other), given("1e-8"))
actions.unlink_record(other, team.cause(other), user=team.safety, reason="Wrong sheet.")
Job.objects.create(kind="owed", queue="none", arguments={{"z": [1.5, None, 2**60, "1e-8"], "a": {{}}}})
print(add_token({{"name": "Tests"}}, user=team.authority)[1])
"""

# Through today's models, so that it shares no code with the backup.
ROWS = """
import json
from django.apps import apps
ours = [model for model in apps.get_models() if model._meta.app_config.name.startswith("hazardlog.")]
rows = {model._meta.db_table: list(model._base_manager.order_by("pk").values()) for model in ours}
print(json.dumps(rows, default=repr))
"""


def on_sqlite(folder):
    """An installation on SQLite, whichever database the suite runs on."""
    site = Installation(folder)
    site.env.pop("DATABASE_URL", None)
    return site


def succeeded(done):
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def heads(output):
    return [line for line in output.splitlines() if "  head " in line]


def stored_files(data):
    return {path.relative_to(data): path.read_bytes() for path in data.glob("files/**/*") if path.is_file()}


def members_of(archive):
    with zipfile.ZipFile(archive) as file:
        return {name: file.read(name) for name in file.namelist()}


def manifest_of(archive):
    return json.loads(members_of(archive)["manifest.json"])


def pack(path, members):
    with zipfile.ZipFile(path, "w") as file:
        for name, content in members.items():
            file.writestr(name, content)
    return path


def resealed(members, **changes):
    """With checksums that fit, as someone who knows the format would leave it."""
    manifest = json.loads(members["manifest.json"]) | changes
    for name, table in manifest["tables"].items():
        content = members[f"tables/{name}.jsonl"]
        table.update(sha256=hashlib.sha256(content).hexdigest(), size=len(content))
    text = json.dumps(manifest).encode()
    return members | {"manifest.json": text, "manifest.sha256": f"{hashlib.sha256(text).hexdigest()}  manifest.json\n"}
