"""Write the whole site to one archive, while people go on working."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from hazardlog.site.cli.failure import Failure


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="the ZIP file to write; an earlier backup is replaced")
    parser.epilog = "The archive holds every project and the hashes of passwords, and is not encrypted."


def run(arguments: Namespace) -> None:
    from hazardlog.site.cli import site

    with site.configured():
        from django.db import connection

        from hazardlog.exchange.backup import state
        from hazardlog.exchange.backup.taking import take
        from hazardlog.site import schema

        # A database that exists is not migrated: a backup is what one takes before that.
        with schema.exclusively():
            is_new = not state.applied()
        if is_new:
            schema.migrate()
        manifest = take(arguments.file)
        if manifest.loss:
            raise Failure(f"{arguments.file} was written and holds everything else, but {manifest.loss}")
        print(f"Wrote {manifest.summary} of {connection.settings_dict['NAME']} to {arguments.file}.")
