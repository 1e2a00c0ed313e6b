import json

import pytest

from allocation import allocate_document, list_methods
from hazardlog.site.cli import main
from tests.allocation.cases import CASES


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['method']}: {case['name']}")
def test_a_reference_case_gives_its_result_from_the_library_and_the_command(case, tmp_path, capsys, monkeypatch):
    document = {"method": case["method"], "inputs": case["inputs"]}
    result = allocate_document(document).to_json()

    for key, expected in case["expected"].items():
        assert result[key] == (pytest.approx(expected, rel=1e-9, abs=0) if type(expected) is float else expected)
    assert list(result) == ["method", "outcome", "sil", "thr", "pfd", "steps", "warnings"]
    assert result["steps"]

    (tmp_path / "case.json").write_text(json.dumps(document))
    monkeypatch.setattr("signal.signal", lambda number, handler: None)
    assert not main(["allocate", str(tmp_path / "case.json"), "--json"])
    assert json.loads(capsys.readouterr().out) == result


def test_every_method_has_a_reference_case():
    assert {case["method"] for case in CASES} == {method.name for method in list_methods()}
