"""The demonstration's safety functions, calculated before any sheet that they are linked to is signed."""

from hazardlog.accounts.models import User
from hazardlog.core import jobs
from hazardlog.core.models import Job
from hazardlog.hazards.models import Sheet
from hazardlog.integrity import actions
from hazardlog.projects.models import Project
from hazardlog.site.demo.files import Table, without


def allocate(project: Project, told: Table, elements: dict[str, int], sheets: dict[str, Sheet], *, user: User) -> None:
    actions.edit_settings(project, told["settings"], user=user)
    for table in told["function"]:
        values = without(table, "hazards", "assessments") | {"element": elements[table["element"]]}
        function = actions.add_function(project, values, [sheets[key] for key in table["hazards"]], user=user)
        modes = function.failure_modes.order_by("pk")
        for assessment in table["assessments"]:
            mode = modes.get(kind=assessment["mode"]) if "mode" in assessment else modes[0]
            actions.add_assessment(mode, without(assessment, "mode"), user=user)

    # No worker can see these jobs until the whole project is committed.
    own = Job.objects.filter(state=Job.State.WAITING, arguments__project_id=project.pk).order_by("pk")
    while (job := own.first()) and jobs.run(job.pk):
        pass
