"""The pages of fault trees, as (address within the project, who may open it, status), and a scene for them."""

from hazardlog.core.jobs import run_due
from tests.stored_trees.scenes import doors, tree_for

PAGES = [
    ("fault-trees/", "viewer", 200),
    ("fault-trees/new/", "safety", 200),
    ("fault-trees/import/", "safety", 200),
    ("fault-trees/{stored_tree}/", "viewer", 200),
    ("fault-trees/{stored_tree}/?chosen=E2", "safety", 200),
    ("fault-trees/{stored_tree}/?chosen=G1&do=reuse", "safety", 200),
    ("fault-trees/{stored_tree}/edit/", "safety", 200),
    ("fault-trees/{stored_tree}/open-psa/", "viewer", 200),
    ("fault-trees/{stored_tree}/retry/", "safety", 405),
    ("fault-trees/{stored_tree}/remove/", "safety", 200),
]


def set_scene(team, sheet, text):
    tree = tree_for(team, doors(text), name=text, description=text)
    run_due()
    return {"stored_tree": tree.number}
