from decimal import Decimal as D
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from allocation.errors import InputError
from allocation.event_trees import (
    Outcome,
    Risk,
    Weights,
    compare,
    fn_curve,
    outcome_probabilities,
    read_limits,
    read_tree,
    risk_of_tree,
)
from allocation.event_trees.outline import read_outline, write_outline
from allocation.event_trees.risk import OutcomeRisk
from tests.event_trees.scenes import OUTCOMES, OUTLINE

COPENHAGEN = {"upper": "4e-2", "lower": "4e-5", "slope": "1.5"}
BY_CLASS = [(1, "4e-2", "4e-5"), (3, "1.3e-3", "1.3e-6"), (31, "4e-5", "4e-8"), (301, "1.3e-6", "1.3e-9")]


def tree(outline=OUTLINE, outcomes=OUTCOMES):
    return read_tree({"fork": read_outline(outline).fork, "outcomes": outcomes}, groups=["passengers"])


def accidents(*pairs):
    return Risk(tuple(OutcomeRisk(Outcome(str(n), D(n)), D(f), D(n)) for n, f in pairs))


def test_two_major_and_forty_minor_injuries_are_six_tenths_of_a_fatality():
    outcome = Outcome("Derailment", major_injuries=D(2), minor_injuries=D(40))
    assert Weights().equivalent_fatalities(outcome) == D("0.6")
    assert Weights(D(10), D(200)).equivalent_fatalities(outcome) == D("0.4")


def test_frequencies_and_risks():
    risk = risk_of_tree(tree(), D("0.01"))
    assert [each.frequency for each in risk.outcomes] == [D("0.0098"), D("0.0002")]
    assert (risk.accident_rate, risk.collective) == (D("2e-4"), D("5.2e-4"))
    assert risk.individual({"passengers": D(100)}) == {"passengers": D("5.2e-6")}
    assert risk.individual({}) == {"passengers": None}


def test_the_realistic_worst_is_neither_the_typical_nor_the_remotest():
    risk = accidents(("0.1", "1e-2"), (10, "1e-5"), (500, "1e-12"))
    assert (risk.typical.outcome.name, risk.realistic_worst.outcome.name) == ("0.1", "10")


@pytest.mark.parametrize(("size", "upper", "lower"), [(1, *BY_CLASS[0][1:]), (10, *BY_CLASS[1][1:]),
                                                     (100, *BY_CLASS[2][1:]), (1000, *BY_CLASS[3][1:])])  # fmt: skip
def test_the_lines_of_annex_g2_give_its_table(size, upper, lower):
    assert [D(f"{each:.1e}") for each in read_limits(COPENHAGEN).at(D(size))] == [D(upper), D(lower)]


def test_the_curve_counts_n_or_more_and_a_figure_on_a_limit_is_within_it():
    risk = accidents((100, "4e-5"), (10, "1e-3"), (10, "1e-3"), ("0.5", "1e-3"))
    assert fn_curve(risk) == [(1, D("2.54e-3")), (10, D("2.04e-3")), (100, D("4e-5"))]
    assert [each.region for each in compare(risk, read_limits(COPENHAGEN))] == ["alarp", "intolerable", "alarp"]


def test_classes_hold_only_their_own_accidents():
    limits = read_limits({"classes": [{"from": n, "upper": upper, "lower": lower} for n, upper, lower in BY_CLASS]})
    found = compare(accidents((2, "4e-5"), ("2.5", "1e-3"), (30, "1e-3"), (1000, "1e-7")), limits)
    assert [(each.least, each.most, each.value, each.region) for each in found] == [
        (1, 2, D("4e-5"), "negligible"),
        (3, 30, D("2e-3"), "intolerable"),
        (31, 300, 0, "negligible"),
        (301, None, D("1e-7"), "alarp"),
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.8", "0.7", "add up to 0.9"),
        ("0.8", "1.2", "from 0 to 1"),
        ("0.1", "rest", "Only one branch"),
        ("0.8", "FT-1", "give another branch"),
        ("Track", "Brake", "comes twice"),
        ("occupied", "clear", "two branches called"),
        ("| Collision", "| Crash", "not among the outcomes"),
        ("| Collision", "| Stop", "No branch leads to"),
        ("0.1", "0.1 | Stop", "either to an outcome"),
        ("  Track | occ", " Track | occ", "Line 4: It is indented"),
        ("Brake | fails", "Horn | fails", "Line 2: It names another"),
        ("| works |", "works", "Line 1: Write"),
    ],
)
def test_a_wrong_tree_is_refused(old, new, message):
    with pytest.raises(InputError, match=message):
        tree(OUTLINE.replace(old, new))


def test_paths_keep_one_order_of_barriers():
    crossed = "A|y|.5\n B|y|1\n  C|y|1|Stop\nA|n|.5\n C|y|1\n  B|y|1|Collision"
    with pytest.raises(InputError, match="same order"):
        tree(crossed)


def test_a_fault_tree_cannot_take_more_than_is_left():
    shared = tree("A|x|ft-1|Stop\n|y|0.6|Stop\n|z|rest|Collision")
    assert outcome_probabilities(shared, {"FT-01": D("0.1")})["Collision"] == D("0.3")
    with pytest.raises(InputError, match="over 1"):
        outcome_probabilities(shared, {"FT-01": D("0.5")})


@settings(max_examples=40)
@given(st.data())
def test_random_trees_agree_with_exact_fractions_and_survive_the_outline(data):
    expected = {}

    def fork(depth, so_far):
        parts = data.draw(st.lists(st.integers(0, 30), max_size=2))
        branches = []
        for index, percent in enumerate([*parts, 100 - sum(parts)]):
            branch = {"state": f"a|{index}\\", "probability": f"{percent}%" if index < len(parts) else "rest"}
            reached = so_far * Fraction(percent, 100)
            if depth < 3 and data.draw(st.booleans()):
                branch["fork"] = fork(depth + 1, reached)
            else:
                branch["outcome"] = name = data.draw(st.sampled_from(["x", "y\\|", "z"]))
                expected[name] = expected.get(name, 0) + reached
            branches.append(branch)
        return {"barrier": f"B{depth}", "branches": branches}

    made = read_tree({"fork": fork(0, 1), "outcomes": [{"name": name} for name in expected]})
    assert {name: Fraction(each) for name, each in outcome_probabilities(made).items()} == expected
    assert tree(write_outline(made.document()["fork"]), made.document()["outcomes"]) == made
