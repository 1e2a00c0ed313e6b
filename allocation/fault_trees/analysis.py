"""A tree's results, one for each top event."""

from functools import partial
from typing import TYPE_CHECKING, Any

from allocation.errors import InputError
from allocation.fault_trees import cautions
from allocation.fault_trees.limits import MEGABYTES, SECONDS, TooHard, run_apart
from allocation.fault_trees.model import Event, Tree, listed
from allocation.fault_trees.quantify import Quantities
from allocation.fault_trees.results import TopResult

if TYPE_CHECKING:
    from allocation.fault_trees.uncertainty import Hypercube

__all__ = ["TooHard", "TopResult", "analyse", "analyse_apart"]

MAX_CUT_SETS = 100_000
MAX_SAMPLES = 100_000
SEED = 1


def analyse(
    tree: Tree,
    *,
    mission_hours: float = 8760,
    cut_sets: int = 20,
    importance: bool | None = True,
    samples: int = 0,
    seed: int = SEED,
) -> list[TopResult]:
    """`cut_sets` is how many to list; with 0 they are not counted either. Raises `InputError`.

    With `importance=None` a large tree gives a warning in place of its importances.
    This has no limit on time or memory. For a tree that someone else made, use `analyse_apart`.
    """
    from allocation.fault_trees import solver

    for name, value, most in (("cut_sets", cut_sets, MAX_CUT_SETS), ("samples", samples, MAX_SAMPLES)):
        if type(value) is not int or not 0 <= value <= most:
            raise InputError({name: f"Give a whole number from 0 to {most:,}."})
    quantities = Quantities(tree, mission_hours)
    logic = quantities.logic()
    hypercube = _hypercube(quantities, samples, seed)
    results = []
    for top in tree.tops:
        solution = solver.solve(logic, top, cut_sets=cut_sets, importance=importance)
        below = tree.below(top)
        events = [item for item in below if isinstance(item, Event)]
        names = _with_groups(tree, events)
        units = cautions.about_units(quantities, list(names))
        warnings = [*solution.warnings, *cautions.about_events(quantities, events), *([units] if units else [])]
        uncertainty = None
        if hypercube and solution.probability is not None:
            drawn = {name: column for name, column in hypercube.samples.items() if name in names}
            if drawn:
                rows = (dict(zip(drawn, row, strict=True)) for row in zip(*drawn.values(), strict=True))
                uncertainty = hypercube.summary(solver.probabilities(logic, top, rows))
            else:
                warnings.append("No number below this top event has a distribution, so nothing was sampled.")
            if capped := sorted(hypercube.capped & names):
                warnings.append(f"Some probabilities drawn for {listed(capped)} were above 1, and were taken as 1.")
        results.append(
            TopResult(
                top=top,
                label=below[0].label,
                mission_hours=quantities.mission_hours,
                probability=solution.probability,
                rate=None if units else solution.rate,
                no_rate=solution.no_rate or units,
                minimal_cut_sets=solution.minimal_cut_sets if cut_sets else None,
                cut_sets=solution.cut_sets,
                single_points=solution.single_points,
                importance=solution.importance if importance is not False else None,
                unjustified_and_gates=tuple(item.name for item in below if tree.lacks_justification(item)),
                uncertainty=uncertainty,
                warnings=tuple(warnings),
            )
        )
    return results


def analyse_apart(
    tree: Tree, *, seconds: float = SECONDS, megabytes: int = MEGABYTES, **options: Any
) -> list[TopResult]:
    """`analyse` in a child process, which raises `TooHard` at a limit. Any thread may call it."""
    return run_apart(partial(analyse, tree, **options), seconds=seconds, megabytes=megabytes)


def _hypercube(quantities: Quantities, samples: int, seed: int) -> "Hypercube | None":
    if not samples:
        return None
    from allocation.fault_trees.uncertainty import Hypercube

    return Hypercube(quantities, samples, seed)


def _with_groups(tree: Tree, events: list[Event]) -> set[str]:
    names = {event.name for event in events}
    return names | {group.name for group in tree.groups if not names.isdisjoint(group.members)}
