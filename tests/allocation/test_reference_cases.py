import json
from pathlib import Path

import pytest

from allocation import allocate_document, list_methods

METHODS = {method.name for method in list_methods()}
CASES = json.loads(Path(__file__).with_name("allocation-cases.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['method']}: {case['name']}")
def test_a_reference_case_gives_its_result(case):
    result = allocate_document({"method": case["method"], "inputs": case["inputs"]}).to_json()

    for key, expected in case["expected"].items():
        assert result[key] == (pytest.approx(expected, rel=1e-9, abs=0) if type(expected) is float else expected)
    assert list(result) == ["method", "outcome", "sil", "thr", "pfd", "steps", "warnings"]
    assert result["steps"]
    assert json.loads(json.dumps(result, allow_nan=False)) == result


def test_every_method_has_a_reference_case():
    assert {case["method"] for case in CASES} == METHODS
