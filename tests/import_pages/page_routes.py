"""The pages of imports."""

from hazardlog.exchange.importing.reading import Choices
from hazardlog.exchange.uploading.mappings import save_mapping
from tests.documents.workbooks import xlsx_of
from tests.import_pages.scenes import uploaded

PAGES = [
    ("imports/", "safety", 200),
    ("imports/{import_number}/", "safety", 200),
    ("imports/{import_number}/file/", "viewer", 200),
    ("imports/uploads/{upload}/", "safety", 200),
    ("imports/uploads/{unclear_upload}/", "safety", 200),
    ("imports/uploads/{upload}/discard/", "safety", 405),
    ("imports/mappings/{mapping}/remove/", "safety", 405),
]


def set_scene(team, sheet, text):
    quoted = text.replace('"', '""')
    done = uploaded(team, f'ID,Hazard\nIM-1,"{quoted}"\n', "<i>.csv", dry_run=False)
    rows = [["ID", "Hazard", "Severity", "Frequency", text], ["IM-1", f"{text} too", "4", "2", text]]
    upload = uploaded(team, xlsx_of([*rows, ["IM-2", text, text, "1", text]]), "<i>.xlsx")
    unclear = uploaded(team, xlsx_of([["Zzz", "<i>"], ["1", "2"]]))
    mapping = save_mapping(
        team.project, text[:99], upload.preview["columns"], Choices(day_first=True), user=team.safety
    )
    return {
        "import_number": done.record.number,
        "upload": upload.pk,
        "unclear_upload": unclear.pk,
        "mapping": mapping.pk,
    }
