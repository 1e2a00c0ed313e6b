"""Many sheets at once, through the journal but past the workflow, which would take minutes."""

from itertools import cycle

from django.db.models import Max
from django.utils import timezone

from hazardlog.core.text import natural_key
from hazardlog.hazards.actions.edit import RAISE
from hazardlog.hazards.models import Comment, Measure, Sheet, SheetMeasure, Status
from hazardlog.journal.actions import record


def add_sheets(team, number):
    """Sheets in the open statuses, all citing the first measure. The first sheets gain measures and comments."""
    project, cells = team.project, cycle(team.project.matrix)
    people = cycle([team.engineer, team.colleague, None])
    statuses = cycle([Status.ASSIGNED, Status.ASSIGNED, Status.PENDING, Status.CONTROLLED])
    with record(project.chain_id, RAISE, user=team.safety):
        earlier = list(Sheet.objects.filter(project=project).order_by("pk")[:2])
        last = Sheet.objects.aggregate(last=Max("number"))["last"] or 0
        sheets = [
            Sheet(
                project=project,
                number=index,
                reference=f"HZ-{index:03}",
                sort_key=natural_key(f"HZ-{index:03}"),
                title=f"Hazard {index} in bulk",
                search_text=f"hazard {index} in bulk",
                opened_on=timezone.localdate(),
                raised_by=team.safety,
                assignee=next(people),
                status=next(statuses),
                matrix_version=1,
                cells_version=1,
                residual_severity=cell.severity.code,
                residual_frequency=cell.frequency.code,
                residual_cell=cell.key,
            )
            for index, cell in zip(range(last + 1, last + 1 + number), cells, strict=False)
        ]
        Sheet.objects.create_all(sheets)

        shared = Measure.objects.filter(project=project).order_by("pk").first()
        some = range(last + 100, last + 100 + min(number, 60))
        measures = [Measure(project=project, number=last * 100 + n, text="Rule", owner=team.colleague) for n in some]
        Measure.objects.create_all(measures)
        links = [SheetMeasure(sheet=sheet, record=shared) for sheet in sheets[:200] if shared]
        SheetMeasure.objects.create_all(links + [SheetMeasure(sheet=s, record=m) for s in earlier for m in measures])
        Comment.objects.create_all(
            [
                Comment(sheet=s, author=team.viewer, written_at=timezone.now(), text="Seen")
                for s in earlier
                for _ in some
            ]
        )
