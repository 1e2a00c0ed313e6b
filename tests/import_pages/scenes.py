from django.core.files.uploadedfile import SimpleUploadedFile

from hazardlog.exchange.importing.reading import Choices
from hazardlog.exchange.uploading import actions

LOG = "ID,Hazard,Cause\nL-1,Door opens in motion,Relay welds\nL-2,Fire in the tunnel,Cable overheats\n"
UNCLEAR = "ID,Hazard,Severity,Frequency,Date opened\nL-1,Door opens in motion,4,2,01/02/2026\nL-2,Fire,3,1,03/04/2026\n"


def file_of(content, name="log.csv"):
    return SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)


def uploaded(team, content, name="log.csv", *, dry_run=True):
    upload = actions.receive(team.project, file_of(content, name), user=team.safety)
    return actions.ask(upload, Choices(), user=team.safety, dry_run=dry_run)


def titles(team):
    return dict(team.project.sheets.filter(struck_out=False).values_list("reference", "title"))
