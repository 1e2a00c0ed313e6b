"""`hazardlog import` of a workbook, as a whole process, beside Doorstop's import of as many rows."""

import statistics
import subprocess
import sys
import tempfile
from argparse import ArgumentParser
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook

from benchmarks.measuring import Cost, measured, report, scratch_site
from benchmarks.peers import peer

DOORSTOP = "doorstop==3.2"
RUNS = 3

_SCENE = """
from hazardlog.site import schema
from tests.team import Team

schema.migrate()
team = Team()
"""
_SEVERITIES = ("Catastrophic", "Critical", "Marginal", "Negligible")
_FREQUENCIES = ("Frequent", "Probable", "Occasional", "Remote", "Improbable")


def hazard(number: int) -> dict[str, str]:
    """Ten rows share a cause, and four a measure."""
    return {
        "ID": f"HZ-{number:05}",
        "Hazard": f"Train {number} passes the end of its movement authority",
        "Description": f"The onboard unit of train {number} does not brake in time, and it enters the next block.",
        "Cause": f"Odometer {number // 10} under-reads on wet rail",
        "Severity": _SEVERITIES[number % 4],
        "Frequency": _FREQUENCIES[number % 5],
        "Safety requirement": f"Balise group {number // 4} shall correct the position before the signal.",
        "Residual severity": _SEVERITIES[number % 4],
        "Residual frequency": "Improbable",
    }


def write_workbook(path: Path, rows: Iterable[Sequence[Any]]) -> Path:
    with Workbook(path) as book:
        sheet = book.add_worksheet()
        for index, row in enumerate(rows):
            sheet.write_row(index, 0, row)
    return path


def ours(rows: int) -> Cost:
    """The median of a few runs, each into an empty project of a new site."""
    costs = []
    for _ in range(RUNS):
        with scratch_site() as site:
            site.python(_SCENE)
            table = [list(hazard(0)), *(list(hazard(number).values()) for number in range(1, rows + 1))]
            file = write_workbook(site.folder / "log.xlsx", table)
            command = [sys.executable, "-m", "hazardlog", "import", "MTC", file, "--as", "safety"]
            cost, output = measured(command, env=site.env, cwd=site.folder)
            if f"{rows:,} created" not in output or site.run("verify").returncode:
                raise RuntimeError(output)
            costs.append(cost)
    return Cost(*map(statistics.median, zip(*costs, strict=True)))


def doorstop(rows: int) -> Cost:
    """The same cells: the description is the item's text, and the other columns are its attributes."""
    program = peer(DOORSTOP, "doorstop")
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["git", "init", "--quiet"], cwd=folder, check=True)
        measured([program, "create", "HZ", "hazards"], cwd=folder)
        names = {"ID": "uid", "Hazard": "header", "Description": "text"}
        header = [names.get(name, name.lower().replace(" ", "_")) for name in hazard(0)]
        table = [header, *(list(hazard(number).values()) for number in range(1, rows + 1))]
        cost, _ = measured([program, "import", write_workbook(Path(folder, "log.xlsx"), table), "HZ"], cwd=folder)
        if len(list(Path(folder, "hazards").glob("HZ*.yml"))) != rows:
            raise RuntimeError("Doorstop did not import every row.")
    return cost


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--alone", action="store_true", help="without Doorstop")
    alone = parser.parse_args().alone
    small = ours(1_000)
    report("Importing 1,000 rows", small.seconds, "s")
    report("The same, in processor time", small.processor_seconds, "s")
    if not alone:
        theirs = doorstop(1_000)
        report("Doorstop importing 1,000 rows", theirs.seconds, "s")
        report("The same, in processor time", theirs.processor_seconds, "s")
        report("As fast as Doorstop", theirs.seconds / small.seconds, "×", at_least=15)
    large = ours(10_000)
    report("Importing 10,000 rows", large.seconds, "s")
    report("The same, in processor time", large.processor_seconds, "s")
    report("10,000 against 1,000", large.seconds / small.seconds, "×", at_most=12)
    report("Peak memory at 10,000", large.megabytes, "MB", at_most=500)


if __name__ == "__main__":
    main()
