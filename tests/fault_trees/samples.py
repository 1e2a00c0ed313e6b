"""Small trees and files for the tests."""

from random import Random

from allocation.fault_trees.model import Tree


def gate(name, operator, *inputs, **more):
    return {"name": name, "operator": operator, "inputs": list(inputs), **more}


def event(name, model="probability", **numbers):
    return {"name": name, "model": model, **numbers}


def over(*events, operator="or", **more):
    """One gate over these events."""
    top = gate("Top", operator, *(each["name"] for each in events))
    return Tree.from_json({"gates": [top], "events": list(events), **more})


def xml(content, after=""):
    """The content begins on line 2."""
    return f'<opsa-mef><define-fault-tree name="T">\n{content}\n</define-fault-tree>{after}</opsa-mef>'.encode()


def define(kind, name, content="", more=""):
    return f'<define-{kind} name="{name}"{more}>{content}</define-{kind}>'


def basic(name, value):
    return define("basic-event", name, floats(value))


def floats(*values):
    return "".join(f'<float value="{value}"/>' for value in values)


def uses(*names):
    return "".join(f'<event name="{name}"/>' for name in names)


def hard():
    """A tree whose diagram is huge in any order: each event is tied to several others at random."""
    random = Random(1)
    names = [f"e{index}" for index in range(400)]
    terms = [gate(f"g{index}", "and", *random.sample(names, 3)) for index in range(1600)]
    top = gate("Top", "or", *(term["name"] for term in terms))
    return Tree.from_json({"gates": [top, *terms], "events": [event(name, probability="0.01") for name in names]})
