"""Knowing a row that has no reference when it comes again.

A row is compared with the rows of earlier imports, not with the sheets, which may have been edited since.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple
from zlib import crc32

from hazardlog.exchange.importing.matching import alike, plain
from hazardlog.exchange.importing.reading import Candidate
from hazardlog.exchange.models import Import
from hazardlog.journal.canonical import sha256
from hazardlog.projects.models import Project

# A cell that more rows than this share says nothing of which row it is.
_COMMON = 20
# Retyped titles are compared pair by pair only while that is quick.
_PAIRS = 40_000


class Marks(NamedTuple):
    """What a row is known by. Only `whole` covers the ratings, which change when the scale is answered."""

    title: str
    subsystem: str
    cells: frozenset[str]
    whole: str

    def stored(self) -> list[str]:
        return [self.title, self.subsystem, " ".join(sorted(self.cells)), self.whole]


class Match(NamedTuple):
    sheet_id: int
    earlier: Marks


def marks_of(candidate: Candidate) -> Marks:
    cells = frozenset(f"{crc32(plain(text).encode(errors='replace')):x}" for text in _texts(candidate) if text)
    whole = sha256(ascii((candidate.values, candidate.records, candidate.assignee, candidate.subsystem)))[:16]
    return Marks(plain(candidate.values.get("title"))[:300], plain(candidate.subsystem)[:300], cells, whole)


def _texts(candidate: Candidate) -> Iterator[str]:
    for name, value in candidate.values.items():
        if name == "custom":
            yield from (f"{label}:{text}" for label, text in (value or {}).items() if text)
        elif name != "title" and isinstance(value, str):
            yield value
    for records in candidate.records.values():
        for record in records:
            yield from (record.get(name) or "" for name in ("event", "title", "text"))


def recognise_rows(project: Project, name: str, rows: dict[int, Marks], taken: Collection[int]) -> dict[int, Match]:
    """For those of these rows that an earlier import brought, the sheet. No sheet is given to two rows."""
    earlier: dict[int, Marks] = {}
    files: list[tuple[str, set[int]]] = []
    for file_name, stored in Import.objects.filter(project=project).order_by("number").values_list("file_name", "rows"):
        earlier |= {
            int(pk): Marks(title, part, frozenset(cells.split()), whole)
            for pk, (title, part, cells, whole) in stored.items()
        }
        files.append((file_name, set(map(int, stored))))
    pairing = _Pairing(rows, {pk: earlier[pk] for pk in sorted(earlier) if pk not in taken})
    pairing.identical(lambda marks: marks)
    pairing.identical(lambda marks: marks._replace(whole=""))
    pairing.same_title(same_file=set())
    # Looser likenesses count only within what is evidently the same file.
    seen = {match.sheet_id for match in pairing.found.values()}
    same_file = {
        pk
        for file_name, pks in files
        if file_name == name or 3 * len(pks & seen) >= min(len(pks), len(rows))
        for pk in pks
    }
    pairing.same_title(same_file)
    pairing.retitled(same_file)
    return pairing.found


class _Pairing:
    def __init__(self, rows: dict[int, Marks], earlier: dict[int, Marks]) -> None:
        self.rows, self.earlier = dict(rows), earlier
        self.found: dict[int, Match] = {}
        self.uses = Counter(cell for marks in earlier.values() for cell in marks.cells)

    def identical(self, seen_as: Callable[[Marks], Marks]) -> None:
        waiting: dict[Marks, list[int]] = {}
        for pk, marks in reversed(self.earlier.items()):
            waiting.setdefault(seen_as(marks), []).append(pk)
        self._take(
            [(0, index, pks.pop()) for index, marks in self.rows.items() if (pks := waiting.get(seen_as(marks)))]
        )

    def same_title(self, same_file: set[int]) -> None:
        by_title: dict[str, list[int]] = {}
        for pk, marks in self.earlier.items():
            by_title.setdefault(marks.title, []).append(pk)
        by_cell, pairs = self._by_cell(self.earlier), []
        for index, marks in self.rows.items():
            namesakes = by_title.get(marks.title, [])
            if len(namesakes) > _COMMON:
                sharing = {pk for cell in marks.cells for pk in by_cell.get(cell, ())}
                namesakes = [pk for pk in sharing if self.earlier[pk].title == marks.title]
            for pk in namesakes:
                old = self.earlier[pk]
                same_part, share = old.subsystem == marks.subsystem, _overlap(marks, old)
                same_cells = share > 0.5 or (share == 0.5 and self._telling(marks, old))
                if (same_part or same_cells) if pk in same_file else (same_part and same_cells):
                    pairs.append((same_part + share, index, pk))
        self._take(pairs)

    def retitled(self, same_file: set[int]) -> None:
        """The title was touched up and half the rest stands, or it was rewritten and all the rest does."""
        left = {pk: marks for pk, marks in self.earlier.items() if pk in same_file}
        by_cell, few, pairs = self._by_cell(left), len(left) * len(self.rows) <= _PAIRS, []
        for index, marks in self.rows.items():
            for pk in left if few else {pk for cell in marks.cells for pk in by_cell.get(cell, ())}:
                old = left[pk]
                if old.subsystem == marks.subsystem and (share := _overlap(marks, old)) >= 0.5:
                    telling = self._telling(marks, old)
                    if alike(old.title, marks.title):
                        pairs.append((1 + share + telling, index, pk))
                    elif telling and marks.cells == old.cells:
                        pairs.append((telling, index, pk))
        self._take(pairs)

    def _telling(self, marks: Marks, old: Marks) -> int:
        """How many cells the two share that no other earlier row has."""
        return sum(self.uses[cell] == 1 for cell in marks.cells & old.cells)

    def _by_cell(self, earlier: dict[int, Marks]) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {}
        for pk, marks in earlier.items():
            for cell in marks.cells:
                if self.uses[cell] <= _COMMON:
                    found.setdefault(cell, []).append(pk)
        return found

    def _take(self, pairs: list[tuple[float, int, int]]) -> None:
        """The likeliest first, and equals in the order of the file."""
        for _, index, pk in sorted(pairs, key=lambda pair: (-pair[0], *pair[1:])):
            if index in self.rows and pk in self.earlier:
                del self.rows[index]
                self.found[index] = Match(pk, self.earlier.pop(pk))


def _overlap(one: Marks, other: Marks) -> float:
    fewer = min(len(one.cells), len(other.cells))
    return len(one.cells & other.cells) / fewer if fewer else 1.0
