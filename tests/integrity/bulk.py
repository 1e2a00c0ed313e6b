"""Many assessments at once, through the journal."""

from itertools import cycle

from hazardlog.hazards.models import Sheet
from hazardlog.integrity.actions.assessments import ADD
from hazardlog.integrity.actions.stale import follow_project
from hazardlog.integrity.models import Assessment, FailureMode, FunctionLink, SafetyFunction
from hazardlog.journal.actions import record
from tests.integrity.scenes import over_life


def add_assessments(team, modes):
    """A function for each sheet of a project that has none, with one assessment by `lifetime` for each mode."""
    project = team.project
    kinds = cycle([over_life("catastrophic", ["0.1", "0.5"]), over_life("critical", ["0.2"]), over_life("hazards")])
    with record(project.chain_id, ADD, user=team.safety):
        sheets = list(Sheet.objects.filter(project=project).order_by("pk"))
        functions = [
            SafetyFunction(project=project, number=n + 1, name=f"Function {n + 1}") for n in range(len(sheets))
        ]
        SafetyFunction.objects.create_all(functions)
        FunctionLink.objects.create_all(
            [FunctionLink(sheet=s, function=f) for s, f in zip(sheets, functions, strict=True)]
        )
        made = [FailureMode(function=f, kind="own", name=f"Mode {n + 1}") for f in functions for n in range(modes)]
        FailureMode.objects.create_all(made)
        Assessment.objects.create_all([Assessment(function=m.function, failure_mode=m, **next(kinds)) for m in made])
        follow_project(project.fresh())
