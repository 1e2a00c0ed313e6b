from hazardlog.core.jobs import job
from hazardlog.exchange.reports.requests import draw_report as draw_report


# These import what they need when they run, since it is what enqueues them.
@job("exchange.run_upload", queue="slow")
def run_upload(upload_id: int, revision: int) -> None:
    from hazardlog.exchange.uploading.running import run

    run(upload_id, revision)


@job("exchange.strike_out_import", queue="slow")
def strike_out_import(import_id: int, user_id: int, reason: str) -> None:
    from hazardlog.accounts.models import User
    from hazardlog.exchange.models import Import
    from hazardlog.exchange.uploading.past import strike_out_now

    strike_out_now(Import.objects.get(pk=import_id), user=User.objects.get(pk=user_id), reason=reason)
