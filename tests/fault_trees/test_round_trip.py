"""Random trees with awkward names and labels read back the same, here and in SCRAM."""

import subprocess
from dataclasses import replace
from random import Random
from xml.etree import ElementTree

import pytest

from allocation import open_psa
from allocation.fault_trees.analysis import analyse
from allocation.fault_trees.model import Tree
from tests import needs
from tests.fault_trees.samples import event, gate, over

NAMES = ["plain", "with space", "with_space", "1st", "a.b", "a--b", "Tür", "门", "<&\"'>", "x]y"]
TEXTS = ["", "", "Plain", "</label><x a='&amp;'>]]>", ' two\r\nlines\t"', " ", "门 🚆\u2028\x85"]
MODELS = [
    {"probability": "0.25"},
    {"probability": "=uniform(0.1, 0.2) / (2 - (1 - 0.5))"},
    {"model": "rate", "rate": "=[p 1]"},
    {"model": "rate", "rate": "=lognormal(1e-6, 3)", "time": "=2 * mission_time"},
    {"model": "repairable", "rate": "1e-3", "repair_hours": "80"},
    {"model": "repairable", "rate": "1e-4", "repair_rate": "2e-4", "probability": "0.3"},
    {"model": "tested", "rate": "1e-4", "test_interval": "730"},
    {"model": "tested", "rate": "1e-4", "test_interval": "1000", "first_test": "100"},
]
PARAMETERS = [{"name": "p 1", "value": "=3 * p2", "unit": "hours-1"}, {"name": "p2", "value": "1e-5", "label": "<"}]


def random_tree(seed):
    random = Random(seed)

    def notes():
        attributes = [{"name": random.choice(NAMES), "value": random.choice(TEXTS)} for _ in range(random.randrange(3))]
        return {"label": random.choice(TEXTS), "attributes": attributes}

    names = [f"{name}{seed}" for name in random.sample(NAMES, len(NAMES))]
    models = [random.choice(MODELS) for _ in range(4)]
    events = [
        event(name, kind=random.choice(["basic", "undeveloped"]), **model, **notes())
        for name, model in zip(names, [models[0], *models], strict=False)
    ]
    events.append({"name": names[5], "kind": "house", "state": random.random() < 0.5, **notes()})
    gates = []
    for index in range(6, 10):
        operator = random.choice(["and", "or", "atleast", "not", "xor"])
        count = {"not": 1, "xor": 2}.get(operator) or random.randint(1, 4)
        inputs = [names[index - 1], *random.sample(names[: index - 1], count - 1)]
        k = random.randint(1, count) if operator == "atleast" else 0
        gates.append(gate(names[index], operator, *inputs, k=k, justification=random.choice(TEXTS), **notes()))
    groups = [{"name": f"group {seed}", "members": names[:2], "beta": "0.1", **notes()}] if seed % 2 else []
    lists = {"gates": gates, "events": events, "groups": groups, "parameters": PARAMETERS}
    return Tree.from_json({"name": random.choice(["", *NAMES]), **lists, **notes()})


def test_an_exported_tree_reads_back_the_same():
    for seed in range(200):
        tree = random_tree(seed)
        assert open_psa.read(open_psa.write(tree)) == tree, seed


def test_typed_numbers_are_exported_plainly():
    tree = over(event("a", "rate", rate="8.76e-4 per year"), event("b", probability="5%"))
    assert [each.numbers for each in open_psa.read(open_psa.write(tree)).events] == [
        {"rate": "1e-7"},
        {"probability": "0.05"},
    ]


def test_scram_gives_an_exported_tree_the_same_probability(tmp_path):
    trees = [random_tree(seed) for seed in range(60)]
    lists = {kind: sum((getattr(tree, kind) for tree in trees), ()) for kind in ("gates", "events", "groups")}
    forest = replace(trees[0], **lists)
    (tmp_path / "trees.xml").write_bytes(open_psa.write(forest))
    command = [needs.program("scram"), "--bdd", "--probability", "true", "--ccf", "true", tmp_path / "trees.xml"]
    done = subprocess.run(command, capture_output=True, timeout=60, check=False)
    assert done.returncode == 0, done.stderr
    theirs = {
        each.get("name"): float(each.get("probability"))
        for each in ElementTree.fromstring(done.stdout).iter("sum-of-products")
    }
    exported = [each.get("name") for each in ElementTree.parse(tmp_path / "trees.xml").iter("define-gate")]
    names = dict(zip((each.name for each in forest.gates), exported, strict=True))
    ours = {names[result.top]: result.probability for result in analyse(forest, cut_sets=0, importance=False)}
    assert len(ours) == 60
    assert theirs == pytest.approx(ours, rel=1e-5)
