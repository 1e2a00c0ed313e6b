"""The downloads of the hazard list."""

PAGES = [("export.csv", "viewer", 200), ("template.xlsx", "viewer", 200)]


def set_scene(team, sheet, text):
    return {}
