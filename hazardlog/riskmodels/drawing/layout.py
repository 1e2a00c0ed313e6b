"""Where the symbols stand. Open gates go side by side; the other inputs of a gate are stacked in columns."""

import math
from collections.abc import Collection
from dataclasses import dataclass, field

from allocation.fault_trees.model import Gate
from hazardlog.riskmodels.drawing.folding import Outline, key_of
from hazardlog.riskmodels.drawing.symbols import STEM, WIDTH, Symbol
from hazardlog.riskmodels.fault_tree_outline import lacks_justification

MARGIN, _GAP, _DROP, _TRUNK, _BETWEEN = 16, 14, 24, 10, 8


@dataclass
class Drawing:
    """`symbols` are in reading order, and `lines` is one SVG path."""

    symbols: list[Symbol] = field(default_factory=list)
    lines: str = ""
    width: int = 0
    height: int = 0

    @property
    def collapsed(self) -> int:
        return sum(symbol.collapsed for symbol in self.symbols)


def draw(outline: Outline, opened: Collection[str], results: dict[str, tuple[str, ...]] | None = None) -> Drawing:
    """`results` are lines of text for gates, by name."""
    tops, symbols = _symbols(outline, opened, results or {})
    columns = {symbol: _columns(symbol.inputs) for symbol in symbols}
    widths: dict[Symbol, int] = {}

    def breadth(column: list[Symbol]) -> int:
        return widths[column[0]] if len(column) == 1 else WIDTH + _TRUNK

    for symbol in reversed(symbols):
        widths[symbol] = max(WIDTH, sum(breadth(column) + _GAP for column in columns[symbol]) - _GAP)

    lefts, right = {}, MARGIN
    for top in tops:
        lefts[top], top.y = right, MARGIN
        right += widths[top] + 3 * _GAP
    for symbol in symbols:
        left = lefts[symbol]
        for column in columns[symbol]:
            y = symbol.y + symbol.height + _DROP
            for each in column:
                lefts[each], each.y = left + (_TRUNK if len(column) > 1 else 0), y
                y += each.height + _BETWEEN
            left += breadth(column) + _GAP
    for symbol in reversed(symbols):
        heads = [column[0].x for column in columns[symbol]]
        symbol.x = (heads[0] + heads[-1]) // 2 if heads else lefts[symbol]

    ordered, waiting = [], tops[::-1]
    while waiting:
        ordered.append(symbol := waiting.pop())
        waiting += [each for column in columns[symbol] for each in column][::-1]
    return Drawing(
        ordered,
        "".join(_lines(symbol, columns[symbol]) for symbol in symbols),
        max((symbol.x + WIDTH for symbol in symbols), default=0) + MARGIN,
        max((symbol.y + symbol.height for symbol in symbols), default=0) + MARGIN,
    )


def _symbols(
    outline: Outline, opened: Collection[str], results: dict[str, tuple[str, ...]]
) -> tuple[list[Symbol], list[Symbol]]:
    """The tops, and all that is shown, with every gate before its inputs."""

    def symbol_of(name: str, under: str | None) -> Symbol:
        item, place = outline.tree.by_name[name], key_of(name) + key_of(under or "")
        if not isinstance(item, Gate):
            return Symbol(item, item.kind, place, outline.uses.get(name, 1))
        if outline.home[name] != under:
            return Symbol(item, "transfer", place, outline.uses[name])
        collapsed = bool(item.inputs) and name not in opened
        uses, unjustified = outline.uses.get(name, 1), lacks_justification(outline.tree, item)
        return Symbol(item, item.operator, place, uses, results.get(name, ()), collapsed, unjustified)

    tops = [symbol_of(name, None) for name in outline.tops]
    symbols = list(tops)
    for symbol in symbols:
        if isinstance(gate := symbol.item, Gate) and symbol.kind != "transfer" and not symbol.collapsed:
            symbol.inputs = [symbol_of(name, gate.name) for name in dict.fromkeys(gate.inputs)]
            symbols += symbol.inputs
    return tops, symbols


def _columns(inputs: list[Symbol]) -> list[list[Symbol]]:
    ends = [each for each in inputs if not each.inputs]
    if len(ends) < 2:
        return [[each] for each in inputs]
    rows = math.ceil(len(ends) / math.ceil(len(ends) / max(4, math.isqrt(2 * len(ends)))))
    stacks = [ends[start : start + rows] for start in range(0, len(ends), rows)]
    return [*([each] for each in inputs if each.inputs), *stacks]


def _lines(symbol: Symbol, columns: list[list[Symbol]]) -> str:
    middle = symbol.x + WIDTH // 2
    parts = [f"M{middle} {symbol.y + symbol.box}v{STEM}"]
    if not columns:
        return parts[0]
    bus, drops = symbol.y + symbol.height + _DROP // 2, [middle]
    for column in columns:
        if len(column) == 1:
            drops.append(column[0].x + WIDTH // 2)
            parts.append(f"M{drops[-1]} {bus}V{column[0].y}")
        else:
            drops.append(column[0].x - _TRUNK)
            parts.append(f"M{drops[-1]} {bus}V{column[-1].y + 12}")
            parts += [f"M{drops[-1]} {each.y + 12}h{_TRUNK}" for each in column]
    return "".join([*parts, f"M{middle} {symbol.y + symbol.height - 6}V{bus}M{min(drops)} {bus}H{max(drops)}"])
