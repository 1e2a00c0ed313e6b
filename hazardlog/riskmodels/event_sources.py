"""What event trees take from fault trees."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import combinations

from hazardlog.core.text import listing
from hazardlog.journal.queries import Point
from hazardlog.projects.models import Project


@dataclass(frozen=True)
class Supply:
    """A fault tree's figures. `obstacle` says why it has none."""

    code: str
    probability: Decimal | None = None
    rate: Decimal | None = None
    events: frozenset[str] = frozenset()
    obstacle: str = ""

    def lack(self, figure: str) -> str:
        return f"{self.code} {self.obstacle or f'gives no {figure}'}."


def supplies(project: Project, codes: Collection[str], point: Point | None = None) -> dict[str, Supply]:
    return {code: Supply(code, obstacle="does not exist") for code in codes}


def shared_events(used: Sequence[Supply]) -> list[str]:
    """A warning for each two trees that are not independent."""
    return [
        f"{one.code} and {other.code} share {listing(f'“{name}”' for name in sorted(shared))}. Their figures are "
        "multiplied as if they were independent, so the risk may be understated."
        for one, other in combinations(used, 2)
        if (shared := one.events & other.events)
    ]
