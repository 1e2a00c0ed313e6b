"""Where the symbols stand. Open gates go side by side while there is room; other inputs are stacked in columns."""

import math
from collections.abc import Collection
from dataclasses import dataclass, field

from allocation.fault_trees.model import Gate
from hazardlog.riskmodels.drawing.folding import Outline, key_of
from hazardlog.riskmodels.drawing.symbols import STEM, WIDTH, Symbol

MARGIN, _GAP, _DROP, _TRUNK, _BETWEEN = 16, 14, 24, 10, 8
ROOM, _STACK = 1_600, 4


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


def draw(
    outline: Outline, opened: Collection[str], results: dict[str, tuple[str, ...]] | None = None, room: int = ROOM
) -> Drawing:
    """`results` are lines of text for gates, by name. Inputs wider than `room` go one below another."""
    tops, symbols = _symbols(outline, opened, results or {})
    columns: dict[Symbol, list[list[Symbol]]] = {}
    widths: dict[Symbol, int] = {}
    heights: dict[Symbol, int] = {}

    def breadth(column: list[Symbol]) -> int:
        return max(widths[each] for each in column) + _indent(column) + _GAP

    for symbol in reversed(symbols):
        columns[symbol] = _columns(symbol.inputs)
        if sum(map(breadth, columns[symbol])) > room:
            columns[symbol] = _narrow_columns(symbol.inputs)
        widths[symbol] = max(WIDTH, sum(map(breadth, columns[symbol])) - _GAP)
        depths = (_DROP + sum(heights[each] for each in column) for column in columns[symbol])
        # Without more room below a gate, the next in its column would look like its input.
        heights[symbol] = symbol.height + max(depths, default=_BETWEEN * (3 if symbol.collapsed else 1))

    lefts, right = {}, MARGIN
    for top in tops:
        lefts[top], top.y = right, MARGIN
        right += widths[top] + 3 * _GAP
    for symbol in symbols:
        left = lefts[symbol]
        for column in columns[symbol]:
            y, inside = symbol.y + symbol.height + _DROP, left + _indent(column)
            for each in column:
                lefts[each], each.y = inside, y
                y += heights[each]
            left += breadth(column)
    for symbol in reversed(symbols):
        heads = [column[0].x if len(column) == 1 else lefts[column[0]] for column in columns[symbol]]
        symbol.x = (heads[0] + heads[-1]) // 2 if heads else lefts[symbol]

    ordered, waiting = [], tops[::-1]
    while waiting:
        ordered.append(symbol := waiting.pop())
        waiting += [each for column in columns[symbol] for each in column][::-1]
    return Drawing(
        ordered,
        "".join(_lines(symbol, columns[symbol], lefts) for symbol in symbols),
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
        uses, unjustified = outline.uses.get(name, 1), outline.tree.lacks_justification(item)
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
    rows = math.ceil(len(ends) / math.ceil(len(ends) / max(_STACK, math.isqrt(2 * len(ends)))))
    stacks = [ends[start : start + rows] for start in range(0, len(ends), rows)]
    return [*([each] for each in inputs if each.inputs), *stacks]


def _narrow_columns(inputs: list[Symbol]) -> list[list[Symbol]]:
    ends, gates = [each for each in inputs if not each.inputs], [each for each in inputs if each.inputs]
    if len(ends) <= 2 * _STACK:
        return [ends + gates]
    return [*_columns(ends), gates] if gates else _columns(ends)


def _indent(column: list[Symbol]) -> int:
    """The room for the line that runs down beside a stack."""
    return 0 if len(column) == 1 else 2 * _TRUNK if column[-1].inputs else _TRUNK


def _lines(symbol: Symbol, columns: list[list[Symbol]], lefts: dict[Symbol, int]) -> str:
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
            drops.append(lefts[column[0]] - _indent(column))
            parts.append(f"M{drops[-1]} {bus}V{column[-1].y + 12}")
            parts += [f"M{drops[-1]} {each.y + 12}H{each.x}" for each in column]
    return "".join([*parts, f"M{middle} {symbol.y + symbol.height - 6}V{bus}M{min(drops)} {bus}H{max(drops)}"])
