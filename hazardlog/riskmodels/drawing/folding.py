"""Which gates show their inputs. The browser keeps a person's choices in a cookie, so any page can draw them."""

import re
import zlib
from copy import copy
from dataclasses import dataclass, field

from allocation.fault_trees.model import Gate, Tree

COOKIE = "folds"
# A tree that takes more symbols than this starts with its lower gates collapsed.
AT_FIRST = 36
ON_A_PAGE = 2_500

_ALL, _NONE = "all", "none"
_CHOICE = re.compile(r"([oc])([0-9a-f]{8})")


def key_of(name: str) -> str:
    """Short and plain, whatever the name."""
    return f"{zlib.crc32(name.encode(errors='replace')):08x}"


@dataclass
class Folds:
    """`start` is "all", "none" or empty. `opened` says, by key, where the person has departed from it."""

    start: str = ""
    opened: dict[str, bool] = field(default_factory=dict)

    @classmethod
    def read(cls, text: str) -> "Folds":
        start = text.partition(".")[0]
        choices = {key: way == "o" for way, key in _CHOICE.findall(text)}
        return cls(start if start in (_ALL, _NONE) else "", choices)

    def __str__(self) -> str:
        return ".".join([self.start, *(f"{'o' if way else 'c'}{key}" for key, way in self.opened.items())])


class Outline:
    """Every gate is drawn in one place, the nearest to a top: its home. Elsewhere it is a transfer."""

    def __init__(self, tree: Tree, tops: tuple[str, ...] | None = None) -> None:
        self.tree, self.tops = tree, tree.tops if tops is None else tops
        self.home: dict[str, str | None] = dict.fromkeys(self.tops)
        self.uses: dict[str, int] = {}
        self.gates = [gate for name in self.tops if isinstance(gate := tree.by_name[name], Gate)]
        for gate in self.gates:
            for name in dict.fromkeys(gate.inputs):
                self.uses[name] = self.uses.get(name, 0) + 1
                if name not in self.home:
                    self.home[name] = gate.name
                    if isinstance(below := tree.by_name[name], Gate):
                        self.gates.append(below)

    def from_gate(self, name: str) -> "Outline":
        """The part of which this gate is the top, with every gate at the same home as in the whole."""
        part = copy(self)
        part.tops, part.home, part.gates = (name,), self.home | {name: None}, []
        inside: set[str] = set()
        for gate in self.gates:
            if gate.name == name or self.home[gate.name] in inside:
                part.gates.append(gate)
                inside.add(gate.name)
        return part

    def within(self, symbols: int) -> set[str]:
        """The gates to open, from the top down, for about this many symbols."""
        opened, room = set(), symbols - len(self.tops)
        for gate in self.gates:
            home = self.home[gate.name]
            if home is None or (home in opened and len(gate.inputs) <= room):
                opened.add(gate.name)
                room -= len(gate.inputs)
        return opened

    def opened(self, folds: Folds) -> set[str]:
        usual = self.within({_ALL: ON_A_PAGE, _NONE: 0}.get(folds.start, AT_FIRST))
        return {gate.name for gate in self.gates if folds.opened.get(key_of(gate.name), gate.name in usual)}

    def reveal(self, name: str, folds: Folds) -> None:
        """Open the gates above this gate or event."""
        opened, above = self.opened(folds), self.home.get(name)
        while above is not None:
            if above not in opened:
                folds.opened.pop(key_of(above), None)
                folds.opened[key_of(above)] = True
            above = self.home[above]
