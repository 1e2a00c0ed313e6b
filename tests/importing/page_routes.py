"""The pages that act on what an import made."""

from tests.importing.scenes import bring

PAGES = [
    ("hazards/?imported={made_by}", "safety", 200),
    ("imported/{made_by}/strike-out/", "safety", 200),
]


def set_scene(team, sheet, text):
    return {"made_by": bring(team, [["ID", "Hazard"], ["ZZ-1", text]], name=f"{text}.csv").record.number}
