"""The pages of a hazard's acceptance argument, and a scene for them."""

from tests.acceptance.scenes import COVER, INSTRUCTIONS, argue

ARGUMENT = "hazards/HZ-001/acceptance/"

PAGES = [
    (ARGUMENT, "viewer", 200),
    (f"{ARGUMENT}edit/", "safety", 200),
    (f"{ARGUMENT}withdraw/", "safety", 200),
    (f"{ARGUMENT}options/new/", "safety", 200),
    (f"{ARGUMENT}options/1/edit/", "safety", 200),
    (f"{ARGUMENT}options/1/remove/", "safety", 200),
]


def set_scene(team, sheet, text):
    rejected = COVER | {"name": text, "decision": "rejected", "grounds": text}
    argue(team, sheet, rejected, INSTRUCTIONS | {"decision": "adopted"}, justification=text)
    return {}
