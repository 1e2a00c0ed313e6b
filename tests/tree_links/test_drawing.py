"""What is drawn, and that nothing is drawn over anything else."""

import random
from itertools import combinations
from xml.etree import ElementTree

import pytest

from allocation.fault_trees.model import Event, Gate, Tree
from hazardlog.projects.models import Project
from hazardlog.riskmodels.drawing import pictures
from hazardlog.riskmodels.drawing.folding import AT_FIRST, Folds, Outline, key_of
from hazardlog.riskmodels.drawing.layout import ROOM, draw
from hazardlog.riskmodels.drawing.symbols import WIDTH, wrapped
from hazardlog.riskmodels.models import FaultTree


def grown(seed, gates=40):
    chance = random.Random(seed)
    events = [Event(f"E{n}", label="a long word " * chance.randrange(9)) for n in range(2 * gates)]
    inputs = [[event.name for event in chance.sample(events, chance.randint(1, 6))] for _ in range(gates)]
    for n in range(1, gates):
        for above in {chance.randrange(n) for _ in range(chance.randint(1, 2))}:
            inputs[above].append(f"G{n}")
    return Tree(gates=tuple(Gate(f"G{n}", "or", tuple(each)) for n, each in enumerate(inputs)), events=tuple(events))


def stored(tree):
    return FaultTree(
        project=Project(key="MTC"), number=1, name="<b>", tree=tree.to_json(), top=tree.tops[0], digest="x"
    )


def fully(tree):
    return draw(Outline(tree), tree.by_name)


@pytest.mark.parametrize("seed", range(5))
def test_each_gate_is_drawn_once_with_all_its_inputs_and_no_symbols_overlap(seed):
    tree = grown(seed)
    drawing = fully(tree)
    drawn = [(each.item.name, tuple(i.item.name for i in each.inputs)) for each in drawing.symbols if each.inputs]
    assert sorted(drawn) == sorted((gate.name, gate.inputs) for gate in tree.gates)
    for a, b in combinations(drawing.symbols, 2):
        assert abs(a.x - b.x) >= WIDTH or a.y + a.height <= b.y or b.y + b.height <= a.y
    assert drawing.width < 2 * ROOM
    assert all(0 <= each.x <= drawing.width - WIDTH for each in drawing.symbols)


def test_a_large_tree_starts_collapsed_and_opens_down_to_what_is_chosen():
    outline, folds = Outline(grown(1, 100)), Folds.read("nonsense.o12")
    first, deepest = draw(outline, outline.opened(folds)), outline.gates[-1].name
    assert first.collapsed
    assert len(first.symbols) <= AT_FIRST
    outline.reveal(deepest, folds)
    shown = draw(outline, outline.opened(Folds.read(str(folds)))).symbols
    assert deepest in [each.item.name for each in shown if each.kind != "transfer"]
    assert len(draw(outline, outline.opened(Folds.read(f"all.c{key_of('G0')}"))).symbols) == 1


def test_the_parts_for_paper_open_every_gate_once():
    parts = [svg for _, svg in pictures.for_paper(stored(grown(2)))]
    assert len(parts) > 1
    assert sum(svg.count('class="symbol or') - svg.count(" inputs</text>") for svg in parts) == 40


def test_a_chain_of_5000_gates_is_drawn():
    gates = [Gate(f"G{n}", "or", (f"G{n + 1}",)) for n in range(5000)]
    assert len(fully(Tree(gates=tuple(gates), events=(Event("G5000"),))).symbols) == 5001


def test_the_file_is_xml_with_each_kind_of_symbol_and_keeps_text_as_text():
    gates = (
        Gate("TOP", "and", ("VOTE", "EITHER", "SURE"), label="<script>&"),
        Gate("VOTE", "atleast", ("A", "B", "NEVER"), k=2),
        Gate("EITHER", "xor", ("A", "NEVER")),
        Gate("NEVER", "not", ("H",)),
        Gate("SURE", "and", ("B", "H"), justification="Apart."),
    )
    events = (Event("A", model="rate", rate="1e-6"), Event("B", "undeveloped"), Event("H", "house", state=True))
    root = ElementTree.fromstring(pictures.download(stored(Tree(gates=gates, events=events))).content)
    assert {each.text for each in root.iterfind(".//{*}title")} == {
        "FT-01 <b>",
        "<script>& (TOP): AND gate, independence not justified",
        "VOTE: 2 of 3 gate",
        "EITHER: XOR gate",
        "SURE: AND gate",
        "NEVER: NOT gate, used in 2 places",
        "NEVER: transfer to a gate that is shown elsewhere, used in 2 places",
        "A: basic event, λ 1e-6/h, used in 2 places",
        "B: undeveloped event, used in 2 places",
        "H: house event, True, used in 2 places",
    }


def test_labels_break_at_spaces_and_a_cut_is_marked():
    assert wrapped("Brake pipe\x0bpressure is lost", 14, 3) == ["Brake pipe", "pressure is lost"]
    assert wrapped("x" * 100, 11, 2) == ["x" * 10, "x" * 9 + "…"]
