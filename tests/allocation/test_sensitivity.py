import json
from copy import deepcopy
from decimal import Decimal
from pathlib import Path

import pytest

from allocation import Calibration, InputError, allocate
from allocation.sensitivity import MAX_NUMBERS, sensitivity

CASES = json.loads(Path(__file__).with_name("allocation-cases.json").read_text(encoding="utf-8"))
LAST_OF_EACH_METHOD = {case["method"]: case["inputs"] for case in CASES}


def levels(variation):
    return [trial.result and trial.result.level.label for trial in variation.trials]


def over_life(*conditions):
    return {"life_hours": 1000, "consequences": [{"severity": "critical", "conditions": list(conditions)}]}


def test_a_value_scaled_on_to_a_band_edge_is_banded_exactly():
    (rate,) = sensitivity("thr", {"thr": "5e-8"}).variations
    assert [trial.value for trial in rate.trials] == [Decimal(each) for each in ("1e-8", "2.5e-8", "1e-7", "2.5e-7")]
    assert levels(rate) == ["SIL 3", "SIL 3", "SIL 2", "SIL 2"]
    assert [trial.changes_level for trial in rate.trials] == [False, False, True, True]


def test_it_tells_the_inputs_that_change_the_level_and_shows_a_probability_over_one_as_refused():
    life, condition = sensitivity("lifetime", over_life("40%")).variations
    assert (life.path, life.changes_level) == ("life_hours", False)
    assert (condition.path, condition.changes_level) == ("consequences.0.conditions.0", True)
    assert levels(condition) == ["SIL 2", "SIL 3", "SIL 3", None]
    refused = condition.trials[-1]
    assert (refused.value, refused.changes_level, "at most 1" in refused.refusal) == (2, False, True)


def test_the_calibration_holds_in_every_trial():
    found = sensitivity("lifetime", over_life(), Calibration(severity_thr={"critical": "5e-9"}))
    assert [found.result.level.label, *levels(found.variations[0])] == ["SIL 4"] * 5


def test_a_factor_from_a_list_is_scaled_and_refused():
    found = sensitivity("severity_factors", {"severity": "critical", "exposure": "0.1"})
    assert {each.path: each.value for each in found.variations} == {
        "exposure": Decimal("0.1"),
        "accident": 1,
        "consequence": 1,
    }
    assert all("Choose one of" in trial.refusal for each in found.variations for trial in each.trials)


@pytest.mark.parametrize("method", ["risk_graph", "stipulated", "matrix_cell", "severity_only", "design_target"])
def test_ranks_are_not_scaled(method):
    assert sensitivity(method, LAST_OF_EACH_METHOD[method]).variations == ()


@pytest.mark.parametrize(("method", "inputs"), LAST_OF_EACH_METHOD.items())
def test_each_trial_is_what_the_method_gives_for_that_one_change(method, inputs):
    untouched = deepcopy(inputs)
    found = sensitivity(method, inputs)
    assert (inputs, found.result) == (untouched, allocate(method, inputs))
    for variation in found.variations:
        *outer, last = (int(part) if part.isdigit() else part for part in variation.path.split("."))
        for trial in variation.trials:
            holder = changed = deepcopy(inputs)
            for part in outer:
                holder = holder[part]
            holder[last] = trial.value
            if trial.result:
                assert trial.result == allocate(method, changed)
            else:
                with pytest.raises(InputError):
                    allocate(method, changed)


def test_bad_inputs_and_too_many_numbers_are_refused_by_name():
    with pytest.raises(InputError, match=r"^thr: "):
        sensitivity("thr", {"thr": "nan"})
    with pytest.raises(InputError, match=r"^method: "):
        sensitivity("guess", {})
    many = over_life(*[1] * 50)
    many["consequences"] *= 50
    with pytest.raises(InputError, match=f"up to {MAX_NUMBERS} numbers, and these inputs have 2501"):
        sensitivity("lifetime", many)
