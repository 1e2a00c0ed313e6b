"""What holds for every method, tried on variations of the reference cases."""

import json
from decimal import Decimal
from itertools import pairwise, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from allocation import InputError, allocate, get_method, list_methods
from allocation.fields import Kind
from allocation.levels import Frequency, Severity
from tests.allocation.cases import EXAMPLES, NUMERIC, changed, errors_of, places

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=30)
RAISED = str.maketrans("0123456789-+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺")

# A greater value of one of these is a weaker barrier or a greater danger.
DANGERS = {
    "lifetime": {"conditions"},
    "accident_context": {"probability", "barriers"},
    "individual_risk": {"uses_per_year", "duration_hours", "exposure_hours", "probability", "fatality_probability"},
    "fn_curve": {"probability", "fatalities"},
    "low_demand": {"demands_per_year"},
    "reference_system": {"new"},
}


def examples_of(name):
    return [inputs for method, inputs in EXAMPLES if method.name == name]


def numbers_in(name, inputs):
    return [place for place in places(get_method(name).fields, inputs) if place[1] in NUMERIC]


def methods_with(wanted):
    found = {method.name for method, inputs in EXAMPLES for place in places(method.fields, inputs) if wanted(*place)}
    return pytest.mark.parametrize("name", sorted(found))


numeric_methods = methods_with(lambda field, kind, path, value: kind in NUMERIC)


def magnitudes(smallest, largest):
    return st.builds(lambda m, e: Decimal(f"{m}e{e - 3}"), st.integers(1, 1000), st.integers(smallest, largest))


def varied(data, name):
    """An example with every number made up to ten times smaller, which keeps each within its own bounds."""
    inputs = data.draw(st.sampled_from(examples_of(name)))
    factors = st.integers(10, 100).map(lambda percent: Decimal(percent) / 100)
    return changed(inputs, {path: Decimal(value) * data.draw(factors) for *_, path, value in numbers_in(name, inputs)})


def assert_no_milder(stricter, milder):
    assert stricter.level >= milder.level
    assert milder.thr is None or stricter.thr <= milder.thr * Decimal("1.000000000001")
    assert milder.pfd is None or stricter.pfd <= milder.pfd


@methods_with(lambda field, kind, path, value: field.name == "severity")
@seeded
@given(data=st.data())
def test_a_worse_severity_never_lowers_the_level(name, data):
    inputs = varied(data, name)
    for field, _, path, _ in places(get_method(name).fields, inputs):
        if field.name == "severity":
            worst_first = [each for each in Severity if each in [choice.value for choice in field.choices]]
            for worse, milder in pairwise(allocate(name, changed(inputs, {path: each})) for each in worst_first):
                assert_no_milder(worse, milder)


@pytest.mark.parametrize("name", DANGERS)
@seeded
@given(data=st.data(), factor=magnitudes(-1, 0))
def test_a_weaker_barrier_never_lowers_the_level(name, data, factor):
    inputs = varied(data, name)
    weaker = allocate(name, inputs)
    for field, _, path, value in numbers_in(name, inputs):
        if field.name in DANGERS[name]:
            assert_no_milder(weaker, allocate(name, changed(inputs, {path: value * factor})))


@pytest.mark.parametrize(
    ("name", "worst_first"),
    [
        ("risk_graph", {"consequence": [4, 3, 2, 1], "exposure": [2, 1], "avoidance": [2, 1], "occurrence": [3, 2, 1]}),
        ("matrix_cell", {"frequency": list(Frequency), "severity": list(Severity)}),
        ("severity_only", {"severity": list(Severity), "supports_line_safety": [True, False]}),
        (
            "severity_factors",
            {"severity": list(Severity)} | {key: [1, 0.1, 0.01] for key in ("exposure", "accident", "consequence")},
        ),
    ],
)
def test_no_worse_answer_lowers_the_level(name, worst_first):
    results = {row: allocate(name, dict(zip(worst_first, row, strict=True))) for row in product(*worst_first.values())}
    for row, (index, answers) in product(results, enumerate(worst_first.values())):
        for milder in answers[answers.index(row[index]) :]:
            assert_no_milder(results[row], results[(*row[:index], milder, *row[index + 1 :])])


@seeded
@given(magnitudes(-90, 90))
def test_without_any_credit_the_rate_comes_back_exactly(thr):
    context = {"tolerable_accident_rate": thr, "probability": 1}
    assert allocate("accident_context", {"contexts": [context]}).thr == thr
    assert allocate("reference_system", {"reference_rate": thr}).thr == thr


def spellings(number, field, kind):
    mantissa, exponent = f"{number:e}".split("e")
    yield from (f"{number:f}", f" {mantissa.replace('.', ',')}E{exponent} ", float(number))
    yield from (f"{mantissa}×10^{exponent}", f"{mantissa}·10{exponent.translate(RAISED)}")
    if kind is Kind.PROBABILITY:
        yield from (f"{number * 100:f}%", f"{number * 200:f}/200")
    if kind is Kind.RATE:
        yield f"{number * 8760} per year" if field.unit == "/h" else f"{number}/a"


@numeric_methods
@seeded
@given(data=st.data())
def test_all_spellings_of_a_number_agree(name, data):
    inputs = varied(data, name)
    respelled = {
        path: data.draw(st.sampled_from(list(spellings(value, field, kind))))
        for field, kind, path, value in numbers_in(name, inputs)
    }
    assert allocate(name, changed(inputs, respelled)) == allocate(name, inputs)


@pytest.mark.parametrize("method", list_methods(), ids=lambda method: method.name)
@pytest.mark.parametrize("bad", ["nan", "1e999999999", "-1", Decimal("1e999999999"), float("inf"), [1]])
def test_a_bad_value_is_refused_by_the_name_of_its_input(method, bad):
    for inputs in examples_of(method.name):
        for _, kind, path, _ in places(method.fields, inputs):
            if kind is not Kind.TEXT:
                assert list(errors_of(method.allocate, changed(inputs, {path: bad}))) == [".".join(map(str, path))]


@numeric_methods
@seeded
@given(data=st.data())
def test_extreme_numbers_give_a_result_or_a_message(name, data):
    inputs = data.draw(st.sampled_from(examples_of(name)))
    small = ["1e-100", "1", "0." + "9" * 60]
    extremes = {
        path: data.draw(st.sampled_from([value, *small] if kind is Kind.PROBABILITY else [value, *small, "1e100"]))
        for _, kind, path, value in numbers_in(name, inputs)
    }
    try:
        result = allocate(name, changed(inputs, extremes)).to_json()
    except InputError as error:
        refused = set(error.errors)
    else:
        refused = set()
        assert json.loads(json.dumps(result, allow_nan=False)) == result
    assert refused <= {"inputs", "slope", "demands_per_year", "proof_tests_per_year"}


def test_stored_inputs_give_the_same_result_and_store_alike():
    for method, inputs in EXAMPLES:
        assert method.normalise(json.loads(json.dumps(inputs))) == inputs
        assert method.allocate(inputs) == method.allocate(method.normalise(inputs))
