import pytest

from allocation import Calibration, InputError, allocate, allocate_document


def refusal(call, *arguments, **keywords):
    with pytest.raises(InputError) as caught:
        call(*arguments, **keywords)
    return caught.value


@pytest.mark.parametrize(
    ("document", "path", "words"),
    [
        ([], "document", "object"),
        ({"inputs": {}}, "method", "Name a method"),
        ({"method": ["thr"], "inputs": {}}, "method", "Name a method"),
        ({"method": "guess", "inputs": {}}, "method", "no method “guess”"),
        ({"method": "thr"}, "inputs", "object"),
        ({"method": "thr", "thr": 1e-7}, "thr", "goes in “inputs”"),
        ({"method": "thr", "inputs": {}}, "thr", "“Tolerable hazard rate” is required"),
        ({"method": "thr", "inputs": {"thr": " "}}, "thr", "required"),
        ({"method": "thr", "inputs": {"thr": True}}, "thr", "Enter a number"),
        ({"method": "thr", "inputs": {"thr": "nan"}}, "thr", "not a rate"),
        ({"method": "thr", "inputs": {"thr": "1e999999999"}}, "thr", "out of range"),
        ({"method": "thr", "inputs": {"thr": 1, "sil": None}}, "sil", "no input “sil”"),
        ({"method": "thr", "inputs": {"thr": 1, "\ud800" + "x" * 999: 1}}, "?" + "x" * 39 + "…", "no input"),
        ({"method": "thr", "inputs": dict.fromkeys(range(999))}, "inputs", "too many"),
    ],
)
def test_a_bad_document_is_refused_by_field_and_cause(document, path, words):
    errors = refusal(allocate_document, document).errors
    assert list(errors) == [path]
    assert words in errors[path]


@pytest.mark.parametrize(
    ("consequences", "path", "words"),
    [
        ([], "consequences", "at least 1"),
        ("critical", "consequences", "Give a list"),
        ([{"severity": "critical"}] * 51, "consequences", "at most 50"),
        (["critical"], "consequences.0", "object"),
        ([{}], "consequences.0", "severity or"),
        ([{"severity": "critical", "thr": 1e-8}], "consequences.0", "not both"),
        ([{"severity": "bad"}], "consequences.0.severity", "catastrophic, critical, marginal, insignificant"),
        ([{"thr": 1e-8, "barriers": []}], "consequences.0.barriers", "severity, thr, conditions"),
        ([{"thr": 1e-8, "conditions": [0.1, 0]}], "consequences.0.conditions.1", "greater than 0"),
        ([{"thr": 1e-8, "conditions": [0.1] * 100_000}], "consequences.0.conditions", "too long"),
    ],
)
def test_a_bad_consequence_is_refused_by_its_path(consequences, path, words):
    errors = refusal(allocate, "lifetime", {"life_hours": 8760, "consequences": consequences}).errors
    assert list(errors) == [path]
    assert words in errors[path]


def test_every_mistake_is_reported_at_once():
    error = refusal(allocate, "lifetime", {"life_hours": 0, "consequences": [{"thr": "-1"}]})
    assert str(error).splitlines() == [
        "life_hours: The number must be greater than zero.",
        "consequences.0.thr: A rate must be greater than zero.",
    ]


def test_a_target_too_extreme_to_store_is_refused():
    inputs = {"life_hours": "1e-100", "consequences": [{"thr": "1e100", "conditions": [0.7]}]}
    assert "exponents" in refusal(allocate, "lifetime", inputs).errors["inputs"]


@pytest.mark.parametrize(
    ("table", "path"),
    [
        ({"critical": "often"}, "severity_thr.critical"),
        ({"minor": "1e-7"}, "severity_thr.minor"),
        ({"catastrophic": "1e-7"}, "severity_thr.catastrophic"),
        (["1e-9"], "severity_thr"),
    ],
)
def test_a_bad_severity_table_is_refused(table, path):
    assert list(refusal(Calibration, severity_thr=table).errors) == [path]
