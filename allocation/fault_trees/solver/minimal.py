"""From a module's diagram to the zero-suppressed diagram of its minimal cut sets, by Rauzy's recursion."""

from allocation.fault_trees.solver.diagrams import Table


def minimal(diagram: Table, order: list[int], *, coherent: bool) -> Table:
    """The least sets of variables that make the diagram true while the others are false.

    `order` lists the variables from the bottom of the diagram up.
    """
    level_of = {variable: level for level, variable in enumerate(order)}
    rows = [(-1, 0, 0), (-1, 1, 1)]
    unique: dict[tuple[int, int, int], int] = {}
    done: dict[int, int] = {}

    def row(level: int, low: int, high: int) -> int:
        if not high:
            return low
        key = level, low, high
        found = unique.setdefault(key, len(rows))
        if found == len(rows):
            rows.append(key)
        return found

    def without(sets: int, others: int) -> int:
        """Those of `sets` that contain none of `others`. In a coherent diagram only an equal one can be contained."""
        if sets < 2:
            return 0 if others == 1 else sets
        level, low, high = rows[sets]
        other = rows[others]
        while other[0] > level:
            other = rows[others := other[1]]
        if not others:
            return sets
        if sets == others or others == 1:
            return 0
        found = done.get(key := sets << 32 | others)
        if found is None:
            if other[0] < level:
                found = row(level, without(low, others), high if coherent else without(high, others))
            else:
                high = without(high, other[2])
                found = row(level, without(low, other[1]), high if coherent else without(high, other[1]))
            done[key] = found
        return found

    made = [0, 1]
    for variable, low, high in diagram.rows():
        made.append(row(level_of[variable], made[low], without(made[high], made[low])))
    # `without` refers to itself, so these would otherwise wait for the garbage collector.
    done.clear()
    unique.clear()
    return _reachable(rows, made[diagram.root], order)


def _reachable(rows: list[tuple[int, int, int]], root: int, order: list[int]) -> Table:
    needed = {0, 1, root}
    for row in range(root, 1, -1):
        if row in needed:
            needed.update(rows[row][1:])
    place = {row: new for new, row in enumerate(sorted(needed))}
    kept = [rows[row] for row in place][2:]
    return Table(
        [0, 0, *(order[level] for level, _, _ in kept)],
        [0, 1, *(place[low] for _, low, _ in kept)],
        [0, 1, *(place[high] for _, _, high in kept)],
        place[root],
    )
