import random

from tests.running.processes import eventually
from tests.stored_trees.scenes import doors

TREES = "projects/MTC/fault-trees/"


def tangle():
    """Random triples of 200 events, for which no order of the variables keeps a decision diagram small."""
    draw, names = random.Random(1), [f"E{n}" for n in range(200)]
    gates = [{"name": f"G{n}", "operator": "and", "inputs": draw.sample(names, 3)} for n in range(280)]
    return {
        "gates": [{"name": "TOP", "operator": "or", "inputs": [gate["name"] for gate in gates]}, *gates],
        "events": [{"name": name, "model": "probability", "probability": "0.1"} for name in names],
    }


def test_a_tree_too_hard_for_its_limits_ends_in_a_message_while_the_site_goes_on_serving(site):
    site.env |= {"HAZARDLOG_FAULT_TREE_SECONDS": "3", "HAZARDLOG_FAULT_TREE_MEGABYTES": "512"}
    server = site.serve()
    for tree in (tangle(), doors()):
        assert server.api("POST", TREES, {"name": "A tree", "tree": tree}).status == 201

    def settled():
        answer = server.api("GET", TREES)
        assert answer.status == 200
        trees = answer.json["results"]
        return all(tree["state"] != "stale" for tree in trees) and trees

    hard, easy = eventually(settled)
    assert (hard["state"], hard["probability"]) == ("failed", None)
    assert "limit" in hard["failure"]
    assert round(easy["probability"], 9) == 0.154
