"""Imported at start-up with every app's tasks, so that any process that writes a job can wake a worker."""

from hazardlog.site.celery import make_app

make_app().set_default()
