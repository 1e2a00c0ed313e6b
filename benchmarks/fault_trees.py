"""Top event probabilities of the Aralia trees, against SCRAM. Whole processes, one after the other."""

import argparse
import csv
import json
import math
import os
import shutil
import subprocess
import sys
from pathlib import Path

from benchmarks.measuring import Cost, measured, report

ROOT = Path(__file__).resolve().parent.parent
SECONDS, MEGABYTES = 30, 4096


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT.parent / "shared/data/fault-trees")
    parser.add_argument("--full", action="store_true", help="with cut sets and importance, and without SCRAM")
    arguments = parser.parse_args()
    if not (arguments.folder / "expected.csv").exists():
        parser.error(f"{arguments.folder} has no expected.csv")
    if not arguments.full and not shutil.which("scram"):
        parser.error("scram is not installed")
    with (arguments.folder / "expected.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["file"].startswith("aralia/")]

    # The first run writes the bytecode, as installing does.
    _ours(arguments.folder, rows[0], arguments.full)
    ours, both = {}, []
    print(f"{'Tree':<12} {'Hazard Log':>12} {'':>9} {'' if arguments.full else 'SCRAM':>10}")
    for row in rows:
        name = Path(row["file"]).stem
        cost = ours[name] = _ours(arguments.folder, row, arguments.full)
        line = f"{name:<12} {cost.seconds:>10.2f} s {cost.megabytes:>6.0f} MB"
        if not arguments.full:
            theirs = _scram(arguments.folder / row["file"])
            line += f" {theirs.seconds:>8.2f} s" if theirs else f"   not solved in {SECONDS} s"
            both += [(cost, theirs)] if theirs else []
        print(line, flush=True)

    slowest, largest = max(ours, key=lambda name: ours[name].seconds), max(ours, key=lambda name: ours[name].megabytes)
    report(f"All {len(ours)} trees", sum(cost.seconds for cost in ours.values()), "s")
    report(f"All {len(ours)} trees, processor time", sum(cost.processor_seconds for cost in ours.values()), "s")
    report(f"The slowest, {slowest}", ours[slowest].seconds, "s", at_most=None if arguments.full else SECONDS)
    report(f"The largest, {largest}", ours[largest].megabytes, "MB", at_most=MEGABYTES)
    for field, words in (("seconds", "time"), ("processor_seconds", "processor time")) if both else ():
        mine, scram = (sum(getattr(cost, field) for cost in costs) for costs in zip(*both, strict=True))
        report(f"The {len(both)} that both solve, {words}: Hazard Log", mine, "s")
        report(f"The {len(both)} that both solve, {words}: SCRAM", scram, "s")
        report(f"Hazard Log's {words} over SCRAM's", mine / scram, "", at_most=1.5)


def _ours(folder: Path, row: dict[str, str], full: bool) -> Cost:
    command = [sys.executable, "-m", "hazardlog", "fault-tree", (folder / row["file"]).resolve(), "--json"]
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    cost, output = measured(command if full else [*command, "--cut-sets", "0"], cwd=ROOT, env=environment)
    (result,) = json.loads(output)["results"]
    counted = not full or row["minimal_cut_sets"] in ("", str(result["minimal_cut_sets"]))
    if not (counted and math.isclose(result["probability"], float(row["probability"]), rel_tol=1e-5)):
        raise RuntimeError(f"{row['file']} gave {result['probability']} and {result['minimal_cut_sets']} cut sets.")
    return cost


def _scram(file: Path) -> Cost | None:
    """None if it fails, or runs out of processor time."""
    import resource

    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))

    command = ["scram", "--bdd", "--probability", "true", "--limit-order", "1", file]
    try:
        return measured(command, preexec_fn=limit, stderr=subprocess.DEVNULL)[0]
    except RuntimeError:
        return None


if __name__ == "__main__":
    main()
