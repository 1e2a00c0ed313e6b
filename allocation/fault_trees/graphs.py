"""Putting definitions in order, without recursion."""

from collections.abc import Iterable, Mapping


class Cycle(ValueError):
    def __init__(self, names: list[str]) -> None:
        self.names = names
        shown = names if len(names) <= 20 else [*names[:10], f"({len(names) - 15:,} more)", *names[-5:]]
        super().__init__(f"There is a cycle: {' → '.join([*shown, names[0]])}.")


def ordered(needs: Mapping[str, Iterable[str]]) -> list[str]:
    """The keys, each after those that it needs. A name that is no key needs nothing. Raises `Cycle`."""
    done: dict[str, None] = {}
    for start in needs:
        if start in done:
            continue
        path, waiting = {start: None}, [iter(needs[start])]
        while waiting:
            for name in waiting[-1]:
                if name in path:
                    names = list(path)
                    raise Cycle(names[names.index(name) :])
                if name in needs and name not in done:
                    path[name] = None
                    waiting.append(iter(needs[name]))
                    break
            else:
                waiting.pop()
                done[path.popitem()[0]] = None
    return list(done)
