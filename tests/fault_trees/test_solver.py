import math
import random
from fractions import Fraction
from itertools import combinations

import pytest

from allocation.fault_trees.logic import Leaf, Logic, Node
from allocation.fault_trees.solver import diagrams, plain, probabilities, solve


def close(value, rel=1e-11):
    return value if value is None else pytest.approx(float(value), rel=rel, abs=1e-40)


def random_tree(seed):
    draw = random.Random(seed)
    chances = [0.5, 0.1, 0.1, 0.93, 1e-3, 1e-7, 1 - 1e-7, draw.random(), draw.random()] + [0.0, 1.0] * (seed % 5 == 0)
    events = {
        f"e{n}": Leaf(draw.choice(chances), draw.random() * 1e-4 if draw.random() < 0.8 else None)
        for n in range(draw.randint(2, 7))
    }
    constants = {"on": True, "off": False} if seed % 4 == 0 else {}
    operators = ["and", "or", "and", "or", "atleast"] + ["not", "not", "xor"] * (seed % 2)
    gates, unused = {}, list(events)
    for n in range(draw.randint(1, 9)):
        operator = draw.choice(operators)
        inputs = [
            unused.pop(draw.randrange(len(unused)))
            if unused and draw.random() < 0.6
            else draw.choice([*events, *gates, *constants])
            for _ in range({"not": 1, "xor": 2}.get(operator) or draw.randint(2, 4))
        ]
        gates[f"g{n}"] = Node(operator, tuple(inputs), draw.randint(1, len(inputs)) if operator == "atleast" else 0)
        unused.append(f"g{n}")
    return Logic(gates, events, constants), f"g{n}"


def reached(logic, name):
    return {name}.union(*(reached(logic, each) for each in logic.gates[name].inputs)) if name in logic.gates else {name}


def occurs(logic, top, failed):
    state = {name: name in failed for name in logic.events} | logic.constants
    for name, (operator, inputs, k) in logic.gates.items():
        n = sum(state[each] for each in inputs)
        state[name] = {"and": n == len(inputs), "or": n > 0, "atleast": n >= k, "not": n == 0, "xor": n == 1}[operator]
    return state[top]


def check_against_enumeration(logic, top):
    below = reached(logic, top)
    chance = {name: Fraction(leaf.probability) for name, leaf in logic.events.items() if name in below}
    states = [set(each) for size in range(len(chance) + 1) for each in combinations(chance, size)]
    failing = [state for state in states if occurs(logic, top, state)]
    minimal = {tuple(sorted(state)) for state in failing if not any(other < state for other in failing)}

    def total(states, but=None):
        return sum(math.prod(p if e in state else 1 - p for e, p in chance.items() if e != but) for state in states)

    solution, whole = solve(logic, top, cut_sets=1000), total(failing)
    assert solution.probability == close(whole)
    assert solve(logic, top, cut_sets=0, importance=False).probability == solution.probability

    assert solution.minimal_cut_sets == len(solution.cut_sets) == len(minimal)
    assert {each.events for each in solution.cut_sets} == minimal
    assert solution.single_points == tuple(sorted(each[0] for each in minimal if len(each) == 1))
    ranked = sorted((math.prod(chance[name] for name in each) for each in minimal), reverse=True)
    assert [each.probability for each in solution.cut_sets] == [close(each) for each in ranked]
    assert [each.probability for each in solve(logic, top, cut_sets=2).cut_sets] == [close(p) for p in ranked[:2]]
    bare = Logic(logic.gates, dict.fromkeys(logic.events, Leaf(None)), logic.constants)
    assert [len(each.events) for each in solve(bare, top, cut_sets=3).cut_sets] == sorted(map(len, minimal))[:3]

    rate = 0
    assert sorted(each.event for each in solution.importance) == sorted(chance)
    for each in solution.importance:
        failed = total([state for state in failing if each.event in state], but=each.event)
        perfect = total([state for state in failing if each.event not in state], but=each.event)
        assert each.birnbaum == close(failed - perfect)
        assert each.fussell_vesely == close(1 - perfect / whole if whole else None)
        assert each.risk_achievement == close(failed / whole if whole else None)
        assert each.risk_reduction == close(whole / perfect if perfect else None)
        rate += (failed - perfect) * Fraction(logic.events[each.event].intensity or 0)

    negations = any(logic.gates[name].operator in ("not", "xor") for name in below & logic.gates.keys())
    unrated = any(all(logic.events[name].intensity is None for name in each) for each in minimal)
    assert solution.rate == close(None if negations or unrated else rate)
    assert bool(solution.no_rate) == (negations or unrated)
    assert bool(solution.warnings) == negations


@pytest.mark.parametrize("batch", range(4))
def test_random_trees_agree_with_enumeration(batch):
    for seed in range(batch * 150, (batch + 1) * 150):
        print("seed", seed)
        check_against_enumeration(*random_tree(seed))


def test_the_diagrams_in_plain_python_agree_with_enumeration(monkeypatch):
    monkeypatch.setattr(diagrams, "Manager", plain.Manager)
    for seed in range(1000, 1150):
        check_against_enumeration(*random_tree(seed))


@pytest.mark.parametrize("manager", [diagrams.Manager, plain.Manager])
def test_whichever_order_wins_the_race_agrees_with_enumeration(manager, monkeypatch):
    monkeypatch.setattr(diagrams, "Manager", manager)
    monkeypatch.setattr(diagrams, "HEAD_START", 0)
    monkeypatch.setattr(diagrams, "HANDICAP", 0.5)
    for seed in range(2000, 2150):
        check_against_enumeration(*random_tree(seed))


def test_samples_agree_with_solving_each():
    for seed in range(40):
        logic, top = random_tree(seed)
        draw = random.Random(seed)
        samples = [{name: draw.random() for name in draw.sample(list(logic.events), 2)} for _ in range(3)]
        changed = [logic.events | {name: Leaf(p) for name, p in sample.items()} for sample in samples]
        expected = [solve(Logic(logic.gates, events, logic.constants), top).probability for events in changed]
        assert probabilities(logic, top, samples) == expected


def test_a_tree_without_numbers_has_cut_sets_only():
    logic = Logic({"top": Node("or", ("a", "b"))}, {"a": Leaf(0.1, 1e-5), "b": Leaf(None)})
    solution = solve(logic, "top")
    assert (solution.probability, solution.rate, solution.importance) == (None, None, ())
    assert solution.cut_sets == ((("a",), None), (("b",), None))
    with pytest.raises(ValueError, match="no probability"):
        probabilities(logic, "top", [{}])


def test_what_is_not_asked_for_is_left_out():
    logic = Logic({"top": Node("or", ("a", "b"))}, {"a": Leaf(0.1, 1e-5), "b": Leaf(0.2, 1e-5)})
    solution = solve(logic, "top", cut_sets=0)
    assert (solution.minimal_cut_sets, solution.cut_sets, solution.rate) == (None, (), close(1.7e-5))
    solution = solve(logic, "top", cut_sets=0, importance=False)
    assert (solution.probability, solution.importance, solution.rate) == (close(0.28), (), None)


def test_the_complement_of_a_nearly_certain_module_keeps_its_digits():
    events = {f"e{n}": Leaf(0.875) for n in range(80)}
    gates = {"any": Node("or", tuple(events)), "top": Node("xor", ("any", "sure"))}
    solution = solve(Logic(gates, events | {"sure": Leaf(1.0)}), "top")
    assert solution.probability == pytest.approx(0.125**80, rel=1e-12, abs=0)


def test_billions_of_cut_sets_are_counted_and_ranked_and_one_of_them_stops_the_rate():
    events = {f"e{n}.{m}": Leaf(0.1 / (m + 1), None if m == 9 else 1e-5) for n in range(25) for m in range(10)}
    gates = {f"g{n}": Node("or", tuple(f"e{n}.{m}" for m in range(10))) for n in range(25)}
    solution = solve(Logic(gates | {"top": Node("and", tuple(gates))}, events), "top", cut_sets=26)
    assert solution.minimal_cut_sets == 10**25
    assert [each.probability for each in solution.cut_sets] == [close(1e-25)] + [close(5e-26)] * 25
    assert "no event has a rate" in solution.no_rate


@pytest.mark.parametrize("operators", [("or",), ("and",), ("and", "or")])
@pytest.mark.parametrize("shared", [False, True])
def test_a_chain_of_5000_gates(operators, shared):
    chance = {("or",): 1e-4, ("and",): 0.9999}.get(operators, 0.3)
    gates = {f"g{n}": Node(operators[n % len(operators)], (f"g{n + 1}", f"e{n}")) for n in range(5000)}
    events = {name: Leaf(chance, 1e-6) for name in [*(f"e{n}" for n in range(5000)), "g5000"]}
    expected = chance
    for gate in reversed(gates.values()):
        expected = expected * chance if gate.operator == "and" else expected + chance - expected * chance
    # Where all events occur the chain does too, so this changes nothing but leaves no gate independent.
    gates |= {"all": Node("and", tuple(events)), "top": Node("or", ("g0", "all") if shared else ("g0",))}
    solution = solve(Logic(gates, events), "top")
    assert solution.probability == close(expected, rel=1e-9)
    assert solution.minimal_cut_sets == {("or",): 5001, ("and",): 1}.get(operators, 2501)
    assert len(solution.importance) == 5001
