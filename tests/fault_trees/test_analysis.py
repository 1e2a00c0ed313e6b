import math
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from allocation import InputError
from allocation.fault_trees.analysis import TooHard, analyse, analyse_apart
from allocation.fault_trees.limits import run_apart
from allocation.fault_trees.model import Tree
from tests.fault_trees.samples import event, gate, hard, over


def near(value, rel=1e-12):
    return pytest.approx(value, rel=rel, abs=0)


@pytest.mark.parametrize(
    ("model", "numbers", "probability"),
    [
        ("rate", {"rate": "1e-20"}, 1e-17),
        ("rate", {"rate": "1e-4", "time": "=2 * mission_time"}, 1 - math.exp(-0.2)),
        ("repairable", {"rate": "1e-20", "repair_hours": "10"}, 1e-19),
        ("repairable", {"rate": "1e-3", "repair_rate": "3e-3", "probability": "0.5"}, 0.25 + 0.25 * math.exp(-4)),
        ("tested", {"rate": "1e-4", "test_interval": "300"}, 1 - math.exp(-0.01)),
        ("tested", {"rate": "1e-4", "test_interval": "300", "first_test": "50"}, 1 - math.exp(-0.005)),
        ("tested", {"rate": "1e-4", "test_interval": "500"}, 1 - math.exp(-0.05)),
        *(("tested", {"rate": "1e-4", "test_interval": f"=1000/{n}"}, 1 - math.exp(-0.1 / n)) for n in (3, 7, 9)),
    ],
)
def test_each_model_gives_its_probability_and_intensity(model, numbers, probability):
    [result] = analyse(over(event("a", model, **numbers)), mission_hours=1000)
    assert result.probability == near(probability)
    assert result.rate == near(float(numbers["rate"]) * (1 - probability))


def test_an_instant_that_misleads_has_a_warning():
    tested = over(event("a", "tested", rate="1e-6", test_interval="730"))
    assert analyse(tested)[0].warnings == ()
    assert "between two tests of “a”" in analyse(tested, mission_hours=8761)[0].warnings[0]
    assert "higher earlier" in analyse(over(event("a", "rate", rate="1e-3")))[0].warnings[0]


def test_a_parameter_in_other_units_gives_no_rate():
    parameters = [{"name": "p", "value": "=q"}, {"name": "q", "value": "1e-6", "unit": "years-1"}]
    [result] = analyse(over(event("a", "rate", rate="=p"), parameters=parameters))
    assert result.rate is None
    assert "“q”" in result.no_rate
    assert result.no_rate in result.warnings


def test_a_group_shares_probability_and_intensity():
    members = [event(name, "rate", rate="1e-5") for name in "ab"]
    [result] = analyse(over(*members, operator="and", groups=[{"name": "c", "members": ["a", "b"], "beta": "10%"}]))
    q = 1 - math.exp(-0.0876)
    own, common, intensity = 0.9 * q, 0.1 * q, 1e-5 * (1 - q)
    assert result.probability == near(common + (1 - common) * own**2)
    assert result.rate == near(intensity * (0.1 * (1 - own**2) + 2 * 0.9 * own * (1 - common)))
    assert [cut.events for cut in result.cut_sets] == [("c",), ("a", "b")]
    assert result.single_points == ("c",)


def test_each_top_has_its_own_result_even_without_numbers():
    gates = [
        gate("bare", "and", "a", "b"),
        gate("argued", "and", "a", "b", justification="Diverse"),
        gate("switched", "and", "b", "on"),
    ]
    events = [event("a", "none"), event("b", probability="0.5"), {"name": "on", "kind": "house", "state": True}]
    bare, argued, switched = (each.to_json() for each in analyse(Tree.from_json({"gates": gates, "events": events})))
    assert (bare["probability"], switched["probability"]) == (None, 0.5)
    assert bare["cut_sets"] == [{"events": ["a", "b"], "probability": None, "single_point": False}]
    assert "“a”" in bare["warnings"][0]
    assert [each["unjustified_and_gates"] for each in (bare, argued, switched)] == [["bare"], [], []]


@pytest.mark.parametrize(
    ("options", "path"),
    [
        ({"mission_hours": 2000}, "events.0.probability"),
        ({"mission_hours": math.nan}, "mission_hours"),
        ({"cut_sets": -1}, "cut_sets"),
        ({"samples": 10**6}, "samples"),
    ],
)
def test_options_are_checked(options, path):
    with pytest.raises(InputError) as refusal:
        analyse(over(event("a", probability="=mission_time / 1000")), **options)
    assert list(refusal.value.errors) == [path]


def test_samples_follow_the_distribution_and_the_seed():
    tree = over(event("a", probability="=lognormal(1e-4, 3)"))
    first, again, other = (analyse(tree, samples=2000, seed=seed)[0].uncertainty for seed in (1, 1, 2))
    median = 1e-4 / math.exp((math.log(3) / 1.644854) ** 2 / 2)
    assert first[2:] == near((1e-4, median / 3, median, median * 3), 0.005)
    assert first == again
    assert first.mean != other.mean


@pytest.mark.parametrize(
    ("probability", "groups", "mean"),
    [
        ("=uniform(0, 1)", [], 1 / 4),
        ("=p", [], 1 / 3),
        ("=uniform(0, 1)", [{"name": "c", "members": ["a", "b"], "beta": "0"}], 1 / 3),
    ],
)
def test_what_is_shared_is_drawn_once(probability, groups, mean):
    events = [event(name, probability=probability) for name in "ab"]
    tree = over(*events, operator="and", groups=groups, parameters=[{"name": "p", "value": "=uniform(0, 1)"}])
    assert analyse(tree, samples=2000)[0].uncertainty.mean == near(mean, 0.03)


def test_a_draw_above_one_is_capped_with_a_warning():
    [result] = analyse(over(event("a", probability="=lognormal(0.6, 3)")), samples=200)
    assert result.uncertainty.p95 == 1
    assert "taken as 1" in result.warnings[0]


def test_a_child_gives_the_same_results_and_refusals_to_any_thread():
    tree = over(event("a", "rate", rate="=lognormal(1e-6, 3)"))
    with ThreadPoolExecutor() as threads:
        good = threads.submit(analyse_apart, tree, samples=10)
        bad = threads.submit(analyse_apart, tree, mission_hours=-1)
    assert good.result() == analyse(tree, samples=10)
    assert list(bad.exception().errors) == ["mission_hours"]


@pytest.mark.parametrize(("limit", "words"), [({"seconds": 0.5}, "0.5 s"), ({"megabytes": 100}, "100 MB")])
def test_a_hard_tree_ends_in_a_message(limit, words):
    if "megabytes" in limit and sys.platform != "linux":
        pytest.skip("Only Linux limits memory")
    with pytest.raises(TooHard, match=words):
        analyse_apart(hard(), **limit)


@pytest.mark.parametrize("work", [os.abort, partial(bytearray, 2**60)])
def test_a_crash_ends_in_a_message(work):
    with pytest.raises(TooHard, match="stopped"):
        run_apart(work)


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux limits memory")
def test_no_room_for_a_large_tree_to_start_ends_in_a_message():
    wide = over(*(event(f"e{index}", probability="1e-6") for index in range(20_000)))
    with pytest.raises(TooHard, match="64 MB"):
        analyse_apart(wide, megabytes=64)
