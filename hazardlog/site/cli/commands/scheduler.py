"""Wake workers for jobs that were lost, and clear out old sessions and jobs daily."""

from argparse import ArgumentParser, Namespace
from contextlib import suppress


def add_arguments(parser: ArgumentParser) -> None:
    parser.epilog = "Needed only with REDIS_URL. Without it, `serve` does this itself."


def run(arguments: Namespace) -> None:
    from hazardlog.site.cli import site

    with suppress(KeyboardInterrupt), site.opened():
        from hazardlog.site.worker import Background

        with Background() as background:
            background.sweep()
            background.keep_house()
            print("The scheduler is running.")
            background.wait()
