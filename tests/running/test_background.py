import threading
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.db import OperationalError, connection
from django.utils import timezone

from hazardlog.core import jobs
from hazardlog.core.models import Job
from hazardlog.site.housekeeping import keep_house
from hazardlog.site.worker import Background
from tests.running.processes import PATIENCE


@pytest.mark.parametrize("through_broker", [True, False])
def test_a_quick_job_does_not_wait_behind_slow_ones(transactional_db, monkeypatch, through_broker):
    monkeypatch.setattr(jobs, "_kinds", {})
    begun, answered, release = threading.Event(), threading.Event(), threading.Event()
    report = jobs.job("report", "slow")(lambda: (begun.set(), release.wait()))
    result = jobs.job("result", "quick")(answered.set)

    with Background() as background:
        background.work(jobs.QUEUES, through_broker=through_broker)
        try:
            for _ in range(3):
                report.enqueue()
            assert begun.wait(PATIENCE)
            result.enqueue()
            assert answered.wait(PATIENCE)
        finally:
            release.set()


def test_housekeeping_removes_only_what_has_expired(db):
    now = timezone.now()
    Session.objects.create(session_key="expired", expire_date=now - timedelta(minutes=1))
    Session.objects.create(session_key="live", expire_date=now + timedelta(days=1))
    for state, days in [("done", 1), ("done", 8), ("failed", 8), ("failed", 91)]:
        Job.objects.create(kind=f"{state} {days}", state=state, finished_at=now - timedelta(days=days))
    Job.objects.create(kind="waiting 365", created_at=now - timedelta(days=365))

    keep_house()

    assert [session.pk for session in Session.objects.all()] == ["live"]
    assert {job.kind for job in Job.objects.all()} == {"done 1", "failed 8", "waiting 365"}


def test_the_health_check_fails_while_the_database_does(db, client):
    def refuse(*_):
        raise OperationalError("The server closed the connection.")

    assert client.get("/healthz").status_code == 200
    with connection.execute_wrapper(refuse):
        assert client.get("/healthz").status_code == 503
