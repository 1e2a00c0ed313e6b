from celery import shared_task

from hazardlog.core import jobs


@shared_task(name=jobs.TASK, ignore_result=True)
def run_job(job_id: int) -> None:
    jobs.run(job_id)
