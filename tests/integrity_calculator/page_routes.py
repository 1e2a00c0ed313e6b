"""The calculator's pages, and the form that draws the risk graph."""

PAGES = [("functions/1/modes/{mode}/assess/risk_graph/", "safety", 200)]

SITE_PAGES = [("/calculator/",), ("/calculator/lifetime/",), ("/calculator/risk_graph/",)]


def set_scene(team, sheet, text):
    """The function is that of `tests/integrity`."""
    return {}
