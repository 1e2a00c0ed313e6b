"""A top event's results as plain text."""

from allocation.fault_trees.model import listed
from allocation.fault_trees.results import TopResult

_MOST_IMPORTANT = 20


def report(result: TopResult, files: tuple[str, ...] = ()) -> str:
    label = " ".join("".join(each if each.isprintable() else " " for each in result.label).split())
    lines = [f"Top event: {result.top}" + (f" ({label})" if label else "")]
    if files:
        lines.append(f"From: {', '.join(files)}")
    lines.append(f"Probability at {result.mission_hours:.10g} hours: {_number(result.probability)}")
    lines.append(f"Rate: none. {result.no_rate}" if result.rate is None else f"Rate: {_number(result.rate)} per hour")
    if spread := result.uncertainty:
        lines.append(
            f"Uncertainty ({spread.samples:,} samples, seed {spread.seed}): mean {spread.mean:.3g}, "
            f"5% {spread.p5:.3g}, median {spread.p50:.3g}, 95% {spread.p95:.3g}"
        )
    if result.minimal_cut_sets is not None:
        lines.append(f"Minimal cut sets: {result.minimal_cut_sets:,}")
        lines.append(f"Single points of failure: {listed(result.single_points, 20) or 'none'}")
    if result.cut_sets:
        rows = [
            (_number(each.probability), ", ".join(each.events) or "(no failure needed)") for each in result.cut_sets
        ]
        lines += ["", *_table([("Probability", "Cut set"), *rows])]
    if result.importance:
        ranked = sorted(result.importance, key=lambda row: -(row.fussell_vesely or 0))
        heading = ("Probability", "Birnbaum", "Fussell-Vesely", "Achievement", "Reduction", "Event")
        lines += ["", *_table([heading, *((*map(_number, row[1:]), row.event) for row in ranked[:_MOST_IMPORTANT])])]
        if len(ranked) > _MOST_IMPORTANT:
            lines.append(f"These are {_MOST_IMPORTANT} of {len(ranked):,} events; the JSON has them all.")
    warnings = list(result.warnings)
    if result.unjustified_and_gates:
        warnings.append(f"No reason is given why the inputs of {listed(result.unjustified_and_gates)} are independent.")
    return "\n".join([*lines, *([""] if warnings else []), *(f"Warning: {warning}" for warning in warnings)])


def _number(value: float | None) -> str:
    return "none" if value is None else f"{value:.6g}"


def _table(rows: list[tuple[str, ...]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
