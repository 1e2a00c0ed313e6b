from hazardlog.core.jobs import job
from hazardlog.hazards.actions.reclassify import reclassify_some
from hazardlog.journal import batch as batches
from hazardlog.projects.models import Project


@job("hazards.reclassify", queue="quick")
def reclassify(project_id: int, cause: str) -> None:
    if reclassify_some(project_id, cause):
        # The rest goes to the back of the queue, so that other results do not wait for a large project.
        reclassify.enqueue(project_id=project_id, cause=cause)


def reclassify_later(project: Project) -> None:
    batch = batches.current()
    cause = f"{batch.user} made version {project.matrix_version} of the matrix (entry {batch.number})."
    reclassify.enqueue(project_id=project.pk, cause=cause)
