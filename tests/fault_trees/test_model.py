import json
import re

import pytest

from allocation import InputError
from allocation.fault_trees.model import Tree
from allocation.fault_trees.quantify import quantify
from tests.fault_trees.samples import event, gate, over
from tests.needs import ROOT


def test_the_documented_tree_is_stored_as_it_is_written():
    document = json.loads(re.search(r"```json\n(.*?)```", (ROOT / "docs/fault-trees.md").read_text("utf-8"), re.S)[1])
    tree = Tree.from_json(document)
    assert tree.to_json() == document
    assert (tree.tops, tree.unfinished) == (("No braking",), [])


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("5%", 0.05),
        ("1/20", 0.05),
        ("0,05", 0.05),
        ("5×10^-2", 0.05),
        (0.05, 0.05),
        ("0", 0),
        ("=1 - 0.5 - 0.25", 0.25),
        ("=1 / 2 / 4 + 2 * -0.125 * -(1 + 1)", 0.625),
        ("=max(0.1, min(0.3, 0.2), pow(0.5, 3))", 0.2),
        ("=mission_time * [a]] b]", 0.1),
        ("=uniform(0.1, 0.3)", 0.2),
        pytest.param("=" + "(" * 5000 + "0.5" + ")" * 5000, 0.5, id="deep"),
    ],
)
def test_numbers_and_formulas(typed, value):
    tree = over(event("a", probability=typed), parameters=[{"name": "a] b", "value": "8.76 per year"}])
    assert quantify(tree, 100).events["a"].probability == pytest.approx(value, rel=1e-15)


def events(**fields):
    return {"events": [event("a", **fields)]}


@pytest.mark.parametrize(
    ("document", "path", "words"),
    [
        ([], "tree", "object"),
        ({"gate": []}, "gate", "no such field"),
        ({"gates": {}}, "gates", "list"),
        ({"gates": [{}] * 50_001}, "gates", "50,000"),
        ({"gates": [{"name": "g"}]}, "gates.0.operator", "required"),
        ({"gates": [gate("g", "nand")]}, "gates.0.operator", "Choose"),
        ({"gates": [gate("g", "atleast", k=True)]}, "gates.0.k", "whole"),
        ({"gates": [gate("g", "atleast")]}, "gates.0.k", "how many"),
        ({"gates": [gate("g", "or", "x")]}, "gates.0.inputs.0", "no gate or event “x”"),
        ({"gates": [gate("g", "or", "h"), gate("h", "or", "g")]}, "gates.1.inputs", "g → h → g"),
        ({"gates": [gate("g", "or", "h", "h"), gate("h", "or")]}, "gates.0.inputs.1", "twice"),
        ({"gates": [gate("a", "or")], **events(model="none")}, "events.0.name", "twice"),
        ({"gates": [gate("a\tb", "or")]}, "gates.0.name", "printable"),
        ({"label": "a\0"}, "label", "U+0000"),
        ({"label": "\ud800"}, "label", "U+D800"),
        (events(probability="1.01"), "events.0.probability", "0 to 1"),
        (events(probability="=2 * 0.6"), "events.0.probability", "0 to 1"),
        (events(probability="nan"), "events.0.probability", "not a probability"),
        (events(probability="=1 / 0"), "events.0.probability", "no finite result"),
        (events(probability="=p"), "events.0.probability", "no parameter “p”"),
        (events(probability="=(0.1"), "events.0.probability", "not complete"),
        (events(probability="=min(0,1, 1)"), "events.0.probability", "with a point"),
        (events(probability="=lognormal(0.1, 1)"), "events.0.probability", "error factor"),
        (events(probability="0.1", rate="1"), "events.0.rate", "does not use"),
        (events(probability="0.1", kind="house"), "events.0.model", "house"),
        (events(model="rate", rate="-1 per year"), "events.0.rate", "greater than zero"),
        (events(model="repairable", rate="1"), "events.0.repair_hours", "either"),
        (events(model="tested", rate="1", test_interval="0"), "events.0.test_interval", "greater than zero"),
        ({"parameters": [{"name": "p", "value": "=2 * p"}]}, "parameters.0.value", "p → p"),
        ({"groups": [{"name": "g", "members": ["x"], "beta": "0.1"}]}, "groups.0.members.0", "no basic event"),
    ],
)
def test_bad_input_is_refused_by_path(document, path, words):
    with pytest.raises(InputError) as refusal:
        Tree.from_json(document)
    assert words in refusal.value.errors[path]


def test_an_unfinished_tree_is_held_and_not_solved():
    tree = Tree.from_json(
        {
            "gates": [gate("g", "or"), gate("h", "atleast", "a", "b", k=3)],
            "events": [event("a", probability="0.1"), event("b", probability="0.2")],
            "groups": [{"name": "both", "members": ["a", "b"], "beta": "0.1"}],
        }
    )
    expected = ["no inputs yet", "needs 3 inputs", "same model and numbers", "2 top events"]
    assert all(words in note for words, note in zip(expected, tree.unfinished, strict=True))
    with pytest.raises(InputError) as refusal:
        quantify(tree)
    assert list(refusal.value.errors) == ["gates.0.inputs", "gates.1.inputs", "groups.0.members"]
