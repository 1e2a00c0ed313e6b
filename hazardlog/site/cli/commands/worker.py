"""Do background jobs: woken through Redis or, without REDIS_URL, by watching the database."""

from argparse import ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--queue", choices=["quick", "slow"], help="serve only this queue (default: both)")
    parser.add_argument("--heartbeat", metavar="FILE", type=Path, help="touch this file while the database answers")


def run(arguments: Namespace) -> None:
    from hazardlog.site.cli import site

    with suppress(KeyboardInterrupt), site.opened():
        from django.conf import settings

        from hazardlog.core import jobs
        from hazardlog.site.worker import Background

        queues = [arguments.queue] if arguments.queue else jobs.QUEUES
        with Background() as background:
            background.work(queues, through_broker=bool(settings.REDIS_URL))
            background.sweep(arguments.heartbeat)
            source = "Redis" if settings.REDIS_URL else "the database"
            print(f"The worker is taking {' and '.join(queues)} jobs from {source}.")
            background.wait()
