from hazardlog.core.jobs import job
from hazardlog.exchange.reports.requests import draw_report as draw_report


@job("exchange.run_upload", queue="slow")
def run_upload(upload_id: int, revision: int) -> None:
    # Here, so that a process that imports nothing does not load the importer.
    from hazardlog.exchange.uploading.running import run

    run(upload_id, revision)
