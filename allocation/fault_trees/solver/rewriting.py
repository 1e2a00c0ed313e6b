"""Rewrites that keep a graph's meaning and make its diagrams smaller."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable

from allocation.fault_trees.solver.graph import DUAL, Graph

ROUNDS = 4

# What each literal that has changed has become.
Renamed = dict[int, int]


def simplified(graph: Graph, top: int) -> int:
    top = _merged(graph, top)
    for _ in range(ROUNDS):
        before = top
        top = _merged(graph, _factored(graph, top))
        if top == before:
            break
    return _grouped(graph, top)


def _rebuilt(graph: Graph, top: int, nodes: Iterable[int], inputs_of: Callable[[int, Renamed], Iterable[int]]) -> int:
    """Makes each of these gates again, inputs first, on the inputs that `inputs_of` gives it."""
    new: Renamed = {}
    for node in nodes:
        if (gate := graph.gates.get(node)) and (inputs := tuple(inputs_of(node, new))) != gate.inputs:
            new[node] = graph.gate(gate.operator, inputs, gate.k)
            new[-node] = -new[node]
    return new.get(top, top)


def _merged(graph: Graph, top: int) -> int:
    """An OR that only another OR uses becomes part of it, and likewise an AND."""
    gates, nodes = graph.gates, graph.walk(top)
    uses = Counter([each for node in nodes for each in graph.below(node)])
    absorbed = {
        abs(literal)
        for node in nodes
        if node in gates and gates[node].operator in DUAL
        for literal in gates[node].inputs
        if abs(literal) in gates
        and uses[abs(literal)] == 1
        and gates[abs(literal)].operator == (gates[node].operator if literal > 0 else DUAL[gates[node].operator])
    }

    def inputs_of(node: int, new: Renamed) -> Iterable[int]:
        stack = list(reversed(gates[node].inputs))
        while stack:
            literal = stack.pop()
            if abs(literal) in absorbed:
                stack += [each if literal > 0 else -each for each in reversed(gates[abs(literal)].inputs)]
            else:
                yield new.get(literal, literal)

    return _rebuilt(graph, top, (node for node in nodes if node not in absorbed), inputs_of)


def _factored(graph: Graph, top: int) -> int:
    """(a AND b) OR (a AND c) becomes a AND (b OR c), a OR (a AND b) becomes a, and likewise their duals."""

    def inputs_of(node: int, new: Renamed) -> list[int]:
        operator, inputs = graph.gates[node].operator, [new.get(each, each) for each in graph.gates[node].inputs]
        return _common_inputs_taken_out(graph, operator, inputs) if operator in DUAL else inputs

    return _rebuilt(graph, top, graph.walk(top), inputs_of)


def _common_inputs_taken_out(graph: Graph, outer: str, inputs: list[int]) -> list[int]:
    gates, inner, direct = graph.gates, DUAL[outer], set(inputs)
    terms = {each: gates[each].inputs for each in inputs if each in gates and gates[each].operator == inner}
    replaced: dict[int, int | None] = {term: None for term in terms if not direct.isdisjoint(terms[term])}
    holders = defaultdict(list)
    for term in terms:
        for literal in terms[term]:
            holders[literal].append(term)
    for sharing in sorted((each for each in holders.values() if len(each) > 1), key=len, reverse=True):
        sharing = [term for term in sharing if term not in replaced]
        if len(sharing) > 1:
            common = set(terms[sharing[0]]).intersection(*(terms[term] for term in sharing))
            rests = [graph.gate(inner, [each for each in terms[term] if each not in common]) for term in sharing]
            replaced |= dict.fromkeys(sharing)
            factors = [each for each in terms[sharing[0]] if each in common]
            replaced[sharing[0]] = graph.gate(inner, [*factors, graph.gate(outer, rests)])
    return [kept for literal in inputs if (kept := replaced.get(literal, literal))]


def _grouped(graph: Graph, top: int) -> int:
    """Independent inputs that only ever appear together, all in ORs or all in ANDs, get a gate of their own."""
    gates, nodes = graph.gates, graph.walk(top)
    alone = independent(graph, top)
    places = defaultdict(list)
    for node in nodes:
        for literal in gates[node].inputs if node in gates else ():
            places[abs(literal)].append(node if literal > 0 else -node)
    together = defaultdict(list)
    for node, parents in places.items():
        if node in alone or node in graph.events:
            sign = 1 if parents[0] > 0 else -1
            together[tuple([sign * parent for parent in parents])].append(sign * node)
    groups: dict[int, tuple[str, list[int]]] = {}
    for key, members in together.items():
        operators = {gates[each].operator if each > 0 else DUAL.get(gates[-each].operator, "") for each in key}
        if len(members) > 1 and len(operators) == 1 and (operator := operators.pop()) in DUAL:
            groups[abs(members[-1])] = (operator, members)
    grouped = {abs(member) for _, members in groups.values() for member in members}

    def inputs_of(node: int, new: Renamed) -> Iterable[int]:
        """A group takes the place of its last member."""
        for literal in gates[node].inputs:
            if abs(literal) not in grouped:
                yield new.get(literal, literal)
            elif abs(literal) in groups:
                operator, members = groups[abs(literal)]
                group = graph.gate(operator, [new.get(member, member) for member in members])
                yield group if literal == members[-1] else -group

    return _rebuilt(graph, top, nodes, inputs_of)


def independent(graph: Graph, top: int) -> set[int]:
    """The gates below which nothing is used from outside, by the visiting times of Dutuit and Rauzy."""
    top = abs(top)
    first, last, left = {top: 0}, {top: 0}, {}
    stack = [(top, iter(graph.below(top)))]
    clock = 0
    while stack:
        for node in stack[-1][1]:
            last[node] = clock = clock + 1
            if node not in first:
                first[node] = clock
                stack.append((node, iter(graph.below(node))))
                break
        else:
            left[stack.pop()[0]] = clock
    found = set()
    for node, leaving in left.items():
        if below := graph.below(node):
            earliest, latest = min([first[each] for each in below]), max([last[each] for each in below])
            if earliest > first[node] and latest <= leaving:
                found.add(node)
            first[node], last[node] = min(first[node], earliest), max(last[node], latest)
    return found
