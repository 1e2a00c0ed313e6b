"""The hazard log report of 1,000 sheets, as one whole process with its children. It needs Linux, for /proc."""

import os
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pikepdf

from benchmarks.measuring import report, scratch_site
from tests.running.installation import Installation

SHEETS = 1_000
PAUSE = 0.1

_FILL = "from benchmarks.reports import fill_site; fill_site()"
_DRAW = """
from hazardlog.exchange.reports import write_log_report
from hazardlog.projects.models import Project

write_log_report(Project.objects.get(), {path!r}, {format!r})
"""


def fill_site() -> None:
    """The demonstration's sheets over and over, each with its whole story, through the real actions."""
    from django.db import transaction

    from hazardlog.hazards.queries import in_log
    from hazardlog.site import schema
    from hazardlog.site.demo import files
    from hazardlog.site.demo.sheets import Writer
    from hazardlog.site.demo.story import Story
    from tests.team import PASSWORD, Team

    schema.migrate()
    with transaction.atomic():
        team, told = Team(), files.project()
        people = {name: getattr(team, name) for name in ("engineer", "safety", "authority", "manager", "viewer")}
        writer, hazards = Writer(team.project, people, told), []
        while in_log(team.project).count() < SHEETS * 1.03:  # The story strikes a few out.
            hazards += writer.write(files.hazards())
            told["breakdown"] = []
        Story(team.project, people, lambda _: PASSWORD).play(hazards, told["notice"])
    print(in_log(team.project).count(), team.sequence)


def resident_megabytes(pid: int) -> float:
    """Of a process and all that it has started."""
    with suppress(OSError):
        process = Path("/proc", str(pid))
        pages = int((process / "statm").read_text().split()[1])
        children = [int(child) for file in process.glob("task/*/children") for child in file.read_text().split()]
        return pages * os.sysconf("SC_PAGE_SIZE") / 2**20 + sum(map(resident_megabytes, children))
    return 0


def draw(env: dict[str, str], path: Path) -> tuple[float, float, float]:
    """Seconds by the clock, seconds of processor time, and the most megabytes held at once."""
    code = _DRAW.format(path=str(path), format=path.suffix[1:])
    before, start, peak = os.times(), time.perf_counter(), 0.0
    with subprocess.Popen([sys.executable, "manage.py", "shell", "--no-imports", "--command", code], env=env) as child:
        while child.poll() is None:
            peak = max(peak, resident_megabytes(child.pid))
            time.sleep(PAUSE)
    if child.returncode:
        raise RuntimeError("The report was not drawn.")
    after = os.times()
    used = after.children_user + after.children_system - before.children_user - before.children_system
    return time.perf_counter() - start, used, peak


def fill(site: Installation) -> str:
    command = [sys.executable, "manage.py", "shell", "--no-imports", "--command", _FILL]
    sheets, entries = map(int, subprocess.check_output(command, env=site.env).split())
    return f"{sheets:,} sheets and {entries:,} entries"


def main() -> None:
    with scratch_site() as site:
        print(f"The log has {fill(site)}.")
        seconds, used, peak = draw(site.env, site.folder / "log.pdf")
        with pikepdf.open(site.folder / "log.pdf") as pdf:
            report(f"PDF of {len(pdf.pages):,} pages", seconds, "s", at_most=30)
        report("Its processor time", used, "s")
        report("Its memory, children included", peak, "MB", at_most=2_000)
        seconds, _, peak = draw(site.env, site.folder / "log.docx")
        report("The same in Word", seconds, "s")
        report("Its memory", peak, "MB")


if __name__ == "__main__":
    main()
