"""The reference cases, and ways to vary them."""

import json
from copy import deepcopy
from pathlib import Path

import pytest

from allocation import InputError, get_method
from allocation.fields import Kind

CASES = json.loads(Path(__file__).with_name("allocation-cases.json").read_text(encoding="utf-8"))
NUMERIC = (Kind.RATE, Kind.PROBABILITY, Kind.NUMBER)

# Inputs that no reference case gives.
_FURTHER = [
    ("lifetime", {"life_hours": 175200, "consequences": [{"thr": "1e-8", "conditions": ["0.1"]}]}),
    ("low_demand", {"tolerable_per_year": "1e-4", "demands_per_year": "0.1", "proof_tests_per_year": 1}),
    ("reference_system", {"reference_rate": "1e-8", "factors": [{"name": "speed", "multiplier": "0.5"}]}),
]
EXAMPLES = [
    (get_method(name), get_method(name).normalise(inputs))
    for name, inputs in [*((case["method"], case["inputs"]) for case in CASES), *_FURTHER]
]


def example(method, **changes):
    return next(inputs for each, inputs in EXAMPLES if each.name == method) | changes


def places(fields, inputs, path=()):
    """Every value that is given, as its field, kind, path and itself."""
    for field in fields:
        here, value = (*path, field.name), inputs.get(field.name)
        if field.kind is Kind.GROUPS:
            for index, group in enumerate(value):
                yield from places(field.fields, group, (*here, index))
        elif field.kind is Kind.PROBABILITIES:
            yield from ((field, Kind.PROBABILITY, (*here, index), each) for index, each in enumerate(value))
        elif value is not None:
            yield field, field.kind, here, value


def changed(inputs, changes):
    inputs = deepcopy(inputs)
    for (*parents, last), value in changes.items():
        holder = inputs
        for key in parents:
            holder = holder[key]
        holder[last] = value
    return inputs


def errors_of(call, *arguments, **keywords):
    with pytest.raises(InputError) as caught:
        call(*arguments, **keywords)
    return caught.value.errors
