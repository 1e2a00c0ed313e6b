"""The job's row is the truth: no failure of a worker or of the broker loses work."""

import threading
from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.db import transaction
from django.utils import timezone

from hazardlog.core import jobs
from hazardlog.core.models import Job

pytestmark = pytest.mark.django_db

calling = jobs.job("test.calling", queue="quick")


def due_now():
    Job.objects.update(due_at=timezone.now())


@pytest.fixture
def broker(monkeypatch, settings):
    """Stands in for Celery, and takes messages while it is up."""
    broker = SimpleNamespace(up=True, messages=[])

    def send_task(name, arguments, **options):
        if not broker.up:
            raise ConnectionError("The broker is down.")
        broker.messages += arguments

    settings.REDIS_URL = "set"
    monkeypatch.setattr(jobs, "current_app", SimpleNamespace(send_task=send_task))
    return broker


def test_a_job_runs_once_however_often_it_is_woken():
    done = []
    row = calling(lambda number: done.append(number)).enqueue(number=7)
    assert [jobs.run_due("slow"), jobs.run(row.pk), jobs.run(row.pk), jobs.run_due()] == [0, True, False, 0]
    assert (done, Job.objects.get().state) == ([7], "done")


def test_a_job_is_owed_only_if_its_change_is_committed(broker, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True), transaction.atomic():
        calling(list).enqueue()
        transaction.set_rollback(True)
    assert (Job.objects.count(), broker.messages) == (0, [])


def test_a_failed_job_is_tried_again_later():
    outcomes = [None, OSError("No mail server.")]

    def work():
        if error := outcomes.pop():
            raise error

    row = calling(work).enqueue()
    started = timezone.now()
    jobs.run(row.pk)
    row.refresh_from_db()
    assert (row.state, row.error) == ("waiting", "OSError('No mail server.')")
    assert row.due_at >= started + timedelta(seconds=1)
    due_now()
    jobs.run_due()
    assert Job.objects.values_list("state", "attempts", "error").get() == ("done", 2, "")


def test_a_job_that_always_fails_is_given_up():
    calling(lambda: 1 / 0).enqueue()
    for _ in range(jobs.MAX_ATTEMPTS + 2):
        due_now()
        jobs.run_due()
    assert Job.objects.values_list("state", "attempts").get() == ("failed", jobs.MAX_ATTEMPTS)


def test_a_held_job_is_left_alone_until_its_lease_runs_out():
    runs = []

    def work():
        runs.append(jobs.run_due())
        if len(runs) == 1:
            raise SystemExit  # The worker is stopped in mid-job.

    calling(work).enqueue()
    with pytest.raises(SystemExit):
        jobs.run_due()
    assert (jobs.run_due(), Job.objects.get().state) == (0, "running")
    due_now()
    assert (jobs.run_due(), runs, Job.objects.get().state) == (1, [0, 0], "done")


def test_a_worker_that_lost_its_lease_cannot_undo_its_successors_result():
    def work():
        if Job.objects.get().attempts == 1:
            due_now()
            jobs.run_due()
            raise TimeoutError

    calling(work).enqueue()
    jobs.run_due()
    assert Job.objects.values_list("state", "attempts").get() == ("done", 2)


@pytest.mark.django_db(transaction=True)
def test_the_lease_is_renewed_while_the_work_goes_on(monkeypatch):
    monkeypatch.setattr(jobs, "LEASE", timedelta(seconds=0.06))
    leases = set()

    def work():
        for _ in range(1_000):
            leases.add(Job.objects.get().due_at)
            if len(leases) > 1:
                return
            threading.Event().wait(0.01)

    jobs.run(calling(work).enqueue().pk)
    assert len(leases) > 1


def test_a_dead_broker_fails_nothing_and_the_sweeper_makes_up_for_it(broker, django_capture_on_commit_callbacks):
    broker.up = False
    with django_capture_on_commit_callbacks(execute=True):
        row = calling(list).enqueue()
    jobs.sweep()
    broker.up = True
    jobs.sweep()
    jobs.sweep()
    assert broker.messages == [row.pk]

    Job.objects.update(woken_at=timezone.now() - jobs.WAKE_AGAIN_AFTER)  # That message was lost too.
    jobs.sweep()
    assert broker.messages == [row.pk, row.pk]
