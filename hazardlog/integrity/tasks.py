from hazardlog.core.jobs import job
from hazardlog.integrity.actions.recompute import recompute_some


@job("integrity.recompute", queue="quick")
def recompute(project_id: int) -> None:
    if recompute_some(project_id):
        # The rest goes to the back of the queue, so that other results do not wait for a large project.
        recompute.enqueue(project_id=project_id)
