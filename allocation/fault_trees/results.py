"""What an analysis says about one top event."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from allocation.fault_trees.logic import CutSet, Importance


class Uncertainty(NamedTuple):
    """The spread of the top event's probability."""

    samples: int
    seed: int
    mean: float
    p5: float
    p50: float
    p95: float


@dataclass(frozen=True)
class TopResult:
    """`minimal_cut_sets` and `importance` are None where they were not asked for."""

    top: str
    label: str
    mission_hours: float
    probability: float | None
    rate: float | None
    no_rate: str
    minimal_cut_sets: int | None
    cut_sets: tuple[CutSet, ...]
    single_points: tuple[str, ...]
    importance: tuple[Importance, ...] | None
    unjustified_and_gates: tuple[str, ...]
    uncertainty: Uncertainty | None
    warnings: tuple[str, ...]

    def to_json(self) -> dict[str, Any]:
        document: dict[str, Any] = {
            "top": self.top,
            "label": self.label,
            "mission_hours": self.mission_hours,
            "probability": self.probability,
            "rate": self.rate,
            "no_rate": self.no_rate,
        }
        if self.minimal_cut_sets is not None:
            document["minimal_cut_sets"] = self.minimal_cut_sets
            document["cut_sets"] = [
                {"events": list(events), "probability": probability, "single_point": len(events) == 1}
                for events, probability in self.cut_sets
            ]
            document["single_points"] = list(self.single_points)
        if self.importance is not None:
            document["importance"] = [row._asdict() for row in self.importance]
        return document | {
            "unjustified_and_gates": list(self.unjustified_and_gates),
            "uncertainty": self.uncertainty._asdict() if self.uncertainty else None,
            "warnings": list(self.warnings),
        }
