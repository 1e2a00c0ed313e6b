"""Read a backup into an empty site, and verify it."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="an archive that `backup` wrote")
    parser.add_argument(
        "--despite-faults",
        action="store_true",
        help="keep the restored site even if it fails verification, as it does when a stored file was lost",
    )


def run(arguments: Namespace) -> None:
    from hazardlog.site.cli import site

    with site.configured():
        from hazardlog.core.template_parts import moment
        from hazardlog.exchange.backup import archive
        from hazardlog.exchange.backup.restoring import restore
        from hazardlog.journal.models import Chain
        from hazardlog.site import schema

        with archive.reading(arguments.file) as backup, schema.exclusively():
            faults = restore(backup, despite_faults=arguments.despite_faults)
            chains = list(Chain.objects.order_by("name"))
        print(f"Restored {backup.manifest.summary}, as they were on {moment(backup.manifest.taken_at)}.")
        if faults:
            print("hazardlog: The restored site fails verification.", *faults, file=sys.stderr)
            return
        for chain in chains:
            print(f"{chain.name}  sequence {chain.sequence}  head {chain.head_hash}")
        print("Nothing was altered.")
