"""`hazardlog export` to xlsx, beside StrictDoc's Excel export of the same content. Whole processes are timed."""

import statistics
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Cost, measured, report, scratch_site
from benchmarks.peers import peer
from hazardlog.documents.csv_writing import csv_lines
from tests.needs import ROOT
from tests.running.installation import Installation

STRICTDOC = "strictdoc==0.30.4"
RUNS = 5

_SEVERITIES = ("Catastrophic", "Critical", "Marginal", "Negligible")
_FREQUENCIES = ("Frequent", "Probable", "Occasional", "Remote", "Improbable")
_FIELDS = {"Reference": "UID", "Description": "STATEMENT"}

_SCENE = """
from pathlib import Path
from hazardlog.exchange.importing.actions import import_file
from hazardlog.exchange.importing.reading import Choices
from hazardlog.site import schema
from tests.team import Team

schema.migrate()
team = Team()
done = import_file(team.project, "log.csv", Path("log.csv").read_bytes(), Choices(), user=team.authority)
assert done.created == team.project.sheets.exclude(residual_cell="").count() == {count}, done.warnings
"""


def hazards(count: int) -> Iterator[dict[str, str]]:
    for n in range(1, count + 1):
        yield {
            "Reference": f"HZ-{n:05}",
            "Title": f"Train passes signal {n} at danger",
            "Description": f"The onboard unit does not brake before signal {n}, and enters an occupied block.",
            "Causes": f"The odometer under-reads on section {n}.",
            "Initial severity": _SEVERITIES[n % 4],
            "Initial frequency": _FREQUENCIES[n % 3],
            "Mitigation": f"Speed is supervised continuously on the approach to signal {n}.",
            "Measures": f"The unit shall apply the emergency brake within one second in zone {n % 500}.",
            "Residual severity": _SEVERITIES[n % 4],
            "Residual frequency": _FREQUENCIES[3 + n % 2],
        }


def fill(site: Installation, count: int) -> None:
    rows = list(hazards(count))
    text = "".join(csv_lines([list(rows[0]), *(list(row.values()) for row in rows)]))
    (site.folder / "log.csv").write_bytes(text.encode())
    cost(site, sys.executable, ROOT / "manage.py", "shell", "--no-imports", "--command", _SCENE.format(count=count))


def field_names() -> dict[str, str]:
    return {heading: _FIELDS.get(heading, heading.upper().replace(" ", "_")) for heading in next(hazards(1))}


def write_document(path: Path, count: int) -> None:
    rows = list(hazards(count))
    names = field_names()
    lines = ["[DOCUMENT]", "TITLE: Hazards", "", "[GRAMMAR]", "ELEMENTS:", "- TAG: REQUIREMENT", "  FIELDS:"]
    lines += [f"  - TITLE: {name}\n    TYPE: String\n    REQUIRED: True" for name in names.values()]
    for row in rows:
        lines += ["", "[REQUIREMENT]", *(f"{names[heading]}: {text}" for heading, text in row.items())]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def cost(site: Installation, *command: str | Path) -> Cost:
    return measured(command, cwd=site.folder, env=site.env)[0]


def ours(site: Installation) -> Cost:
    return cost(site, sys.executable, "-m", "hazardlog", "export", "MTC", "log.xlsx")


def theirs(site: Installation, program: Path) -> Cost:
    """With the cache that its earlier runs left, which is the peer at its quickest."""
    fields = f"--fields={','.join(field_names().values())}"
    return cost(site, program, "export", "hazards.sdoc", "--formats=excel", fields, "--output-dir", "output")


def median(costs: tuple[Cost, ...]) -> float:
    return statistics.median(each.seconds for each in costs)


def main() -> None:
    strictdoc = peer(STRICTDOC, "strictdoc")
    with scratch_site() as small, scratch_site() as large:
        fill(small, 1_000)
        fill(large, 10_000)
        write_document(large.folder / "hazards.sdoc", 10_000)
        first = theirs(large, strictdoc)
        # In turns, so that whatever else the machine does falls on all alike.
        rounds = [(ours(small), ours(large), theirs(large, strictdoc)) for _ in range(RUNS)]
    few, many, peers = zip(*rounds, strict=True)
    report("StrictDoc exports 10,000 requirements, first run", first.seconds, "s")
    report("StrictDoc exports 10,000 requirements, with its cache", median(peers), "s")
    report("Exporting 1,000 sheets to xlsx", median(few), "s")
    report("Exporting 10,000 sheets to xlsx", median(many), "s", at_most=round(median(peers), 2))
    report("10,000 against 1,000", median(many) / median(few), "×", at_most=12)
    report("Peak memory for 10,000", max(each.megabytes for each in many), "MB", at_most=500)


if __name__ == "__main__":
    main()
